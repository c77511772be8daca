figure_support = declare_dependency(
  link_with: static_library('figure-support', 'support.c', dependencies: io_layer),
  dependencies: io_layer,
)
names = [
  'drag',
  'duality',
  'exploring',
  'families',
  'figures',
  'geometry',
  'hard_input',
  'landscapes',
  'marks',
  'plane',
  'raster',
  'tools',
  'value',
]
foreach name : names
  test_programs += [['figure-' + name, files('test_@0@.c'.format(name)), [figure_support]]]
endforeach
