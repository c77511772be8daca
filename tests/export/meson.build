names = [
  'carried_text',
  'export',
  'slides',
]
foreach name : names
  test_programs += [['export-' + name, files('test_@0@.c'.format(name)), [figure_support, solver_support, json]]]
endforeach
