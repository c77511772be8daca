names = [
  'base',
]
foreach name : names
  test_programs += [['base-' + name, files('test_@0@.c'.format(name)), [base_layer]]]
endforeach
