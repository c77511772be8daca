/* Polynomials of degree at most 2, with exact coefficients. */
#pragma once

#include "math/expr.h"

enum { NO_VARIABLE = -1 };

/* coefficient · x_i · x_j with i ≤ j. A linear term has i = NO_VARIABLE, and the constant has both. */
typedef struct {
    int i, j;
    const Rational *coefficient;
} Term;

typedef struct {
    int count;
    const Term *terms; /* They are sorted, each monomial occurs once, and none is 0. */
    int degree;
    bool exact; /* It is false if an irrational constant was rounded. */
} Quadratic;

/* Expands an expression, in the arena. Returns NULL if it is no such polynomial, or is too large to expand.
 */
const Quadratic *quadratic_of(Arena *arena, const Expr *expr);

/* Returns the n coefficients of the linear terms, followed by the constant. */
Rational *quadratic_linear_part(Arena *arena, const Quadratic *q, int n);
/* q(x + t·d) = along[0] + along[1]·t + along[2]·t² */
Rational *quadratic_along(Arena *arena, const Quadratic *q, const Rational *x, const Rational *d);
/* Returns whether sign·q is proven convex: its matrix is positive semidefinite. */
bool quadratic_is_convex(const Quadratic *q, int sign);
/* Returns whether q ≥ 0 is proven everywhere. Then √q is a norm of an affine function. */
bool quadratic_is_nonnegative(const Quadratic *q);
