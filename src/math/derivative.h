/* Derivatives as formulas, for reading. Computation uses the tape. */
#pragma once

#include "math/expr.h"

/* Returns the simplified partial derivative in the arena; `decimals` is as for expr_simplified. Returns NULL
 * if the variable is inside an abs, a min or a max, or if the formula is too long to be read. */
const Expr *expr_derivative(Arena *arena, const Expr *expr, int variable, bool decimals);
