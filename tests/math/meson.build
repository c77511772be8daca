math_support = declare_dependency(
  link_with: static_library('math-support', 'random_expr.c', dependencies: math_layer),
  dependencies: math_layer,
)
names = [
  'derivatives',
  'enclosure',
  'linalg',
  'rational',
]
foreach name : names
  test_programs += [['math-' + name, files('test_@0@.c'.format(name)), [math_support]]]
endforeach
