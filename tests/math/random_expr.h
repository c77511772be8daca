#pragma once

#include "math/expr.h"

/* A tree of any operators over these variables, whose constant parts are all finite and not 0. */
const Expr *random_expr(Arena *arena, GRand *random, const Expr *const *variables, int n, int depth);
/* A fraction such as -7/4 or 2/3, which is not 0. */
const Expr *random_number(Arena *arena, GRand *random);
