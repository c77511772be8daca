/* Finds the equations that define something: f(x) = …, A = [1 2; 3 4], and a = 4 above the objective. */
#pragma once

#include "problem/read/statement.h"

/* Returns a new array of Statement in the arena, in which each such equation is a function, a parameter or a
 * set. */
GArray *classify_definitions(Arena *arena, const GArray *statements);
