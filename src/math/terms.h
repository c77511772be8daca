/* An expression taken apart into the terms of a sum, or into the factors of a product. */
#pragma once

#include "math/expr.h"

/* As a term this is weight·expr, and as a factor it is expr to the power `weight`. */
typedef struct {
    const Expr *expr;
    double weight;
} Weighted;

/* Returns the Weighted terms, in the arena. Signs and constant factors go into the weights, and brackets are
 * opened. */
GArray *terms_of(Arena *arena, const Expr *expr);
/* Returns the Weighted factors that are not constant, in the arena, and writes the product of the others.
 * Roots and powers are distributed over products, which is right only where the factors are not negative. */
GArray *factors_of(Arena *arena, const Expr *expr, double *coefficient);
