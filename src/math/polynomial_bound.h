/* Lower bounds on an expression over a box that reaches to infinity, where plain interval arithmetic gets
 * ∞ − ∞ for x⁴ − x². */
#pragma once

#include "math/enclosure.h"

typedef struct PolynomialBound PolynomialBound;

/* Expands the polynomial part of an expression in at most MAX_BOX_VARIABLES variables, in the arena. */
const PolynomialBound *polynomial_bound_of(Arena *arena, const Expr *expr);
/* Returns a lower bound on sign·expr in a box of n intervals. It is −∞ if none is found. */
double polynomial_bound_in(const PolynomialBound *bound, int sign, const Interval *box, int n);
