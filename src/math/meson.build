math_uses = [base_layer, gsl, gmp]
math_library = static_library(
  'math',
  'exact.c',
  'expr.c',
  'function.c',
  'interval.c',
  'least_squares.c',
  'linalg.c',
  'operator.c',
  'quadratic.c',
  'rational.c',
  'tape.c',
  dependencies: math_uses,
)
math_layer = declare_dependency(link_with: math_library, dependencies: math_uses)
