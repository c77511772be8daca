/* A problem as it was read, so that a misreading is visible. */
#pragma once

#include "problem/problem.h"
#include "report/section.h"

/* The title is its class: "Convex quadratic objective, 5 linear constraints". At most `most` constraints are
 * listed. */
Section statement_of(Arena *arena, const Problem *problem, int most);
/* With every constraint, and with the parameters, which the window shows as sliders. */
Section statement_in_full(Arena *arena, const Problem *problem);
