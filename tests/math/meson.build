test_programs += [
  ['test-derivatives', files('test_derivatives.c', 'random_expr.c'), [math_layer]],
  ['test-linalg', files('test_linalg.c'), [math_layer]],
  ['test-rational', files('test_rational.c'), [math_layer]],
]
