math_uses = [base_layer, gsl, gmp]
math_library = static_library(
  'math',
  'asymptotics.c',
  'curvature.c',
  'enclosure.c',
  'exact.c',
  'expr.c',
  'fast_integer.c',
  'fraction_row.c',
  'function.c',
  'interval.c',
  'least_squares.c',
  'linalg.c',
  'operator.c',
  'polynomial_bound.c',
  'quadratic.c',
  'rational.c',
  'tape.c',
  'terms.c',
  dependencies: math_uses,
)
math_layer = declare_dependency(link_with: math_library, dependencies: math_uses)
