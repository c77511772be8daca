/* The internal solver's part for smooth programs. */
#pragma once

#include "solver/outcome.h"
#include "solver/program.h"

/* Goes on from x, where a descent has stalled. Its outcome has no x if it finds no feasible point. */
typedef Outcome (*Continuation)(Arena *arena, const Program *program, const double *x);

/* Returns a minimum in the arena, or the reason why none was found. `go_on` may be NULL. */
Outcome multistart(Arena *arena, const Program *program, const double *start, Continuation go_on);
/* Returns whether the point of `a` is feasible, and clearly better than that of `b`, which may have none. */
bool has_better_point(const Program *program, const Outcome *a, const Outcome *b);
