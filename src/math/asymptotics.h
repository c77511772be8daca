/* How an expression behaves along a path x(t), as t → ∞ or t → 0⁺. */
#pragma once

#include "math/expr.h"

/* The path is xⱼ = origin[j] + t·velocity[j] + t²·bend[j]. The bend is NULL for a straight one. */
typedef struct {
    const Rational *origin, *velocity, *bend;
} Path;

/* Returns the expression along the path, in the arena, with t as variable 0. Its polynomial parts are
 * expanded exactly, so what cancels along the path is gone. */
const Expr *expr_along(Arena *arena, const Expr *expr, Path path);

/* The function is coefficient·s^order·(1 + o(1)) as s → ∞, where s is t or 1/t. A logarithm counts as a tiny
 * order, and an exponential as a huge one. The coefficient is NaN if only O(s^order) is known. */
typedef struct {
    double coefficient, order;
} LeadingTerm;

/* Takes a result of expr_along. The order is ∞ if nothing is known, and −∞ for the constant 0. */
LeadingTerm leading_term(const Expr *along, bool towards_zero);
