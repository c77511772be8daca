names = [
  'output',
]
foreach name : names
  test_programs += [['io-' + name, files('test_@0@.c'.format(name)), [io_layer]]]
endforeach
