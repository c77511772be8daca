/* Simplification of a formula that is to be read. */
#pragma once

#include "math/expr.h"

/* Returns an expression in the arena that has the same value wherever `expr` is defined. Like terms and
 * powers are collected, and brackets are opened or put in where that is shorter. With `decimals`, a
 * coefficient or an exponent stays one number, and is not split into a numerator and a denominator. */
const Expr *expr_simplified(Arena *arena, const Expr *expr, bool decimals);
