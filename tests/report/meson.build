names = [
  'formats',
  'json',
  'linear',
  'notation',
  'quiz',
  'step_rules',
  'steps',
  'tables',
  'text',
  'worked',
]
foreach name : names
  test_programs += [['report-' + name, files('test_@0@.c'.format(name)), [io_layer, solver_support, json]]]
endforeach
