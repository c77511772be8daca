/* A problem as it was read, so that a misreading is visible. The results are in the arena. */
#pragma once

#include "problem/problem.h"
#include "report/section.h"

/* The title is the problem's class, such as “Convex quadratic objective, 5 linear constraints”. At most
 * `max_rows` constraints are listed. */
Section statement_of(Arena *arena, const Problem *problem, int max_rows);
/* This lists every constraint, and also the parameters, which the window shows as sliders. */
Section statement_in_full(Arena *arena, const Problem *problem);
