/* What interval arithmetic shows of a program within one box. */
#pragma once

#include "math/polynomial_bound.h"
#include "solver/program.h"

typedef struct {
    Interval sides[MAX_BOX_VARIABLES];
    double bound; /* No feasible point in it has a smaller f. It is ∞ if there is no such point. */
    int split;    /* This side is the best one to halve. */
} Box;

typedef struct BoxBounder BoxBounder;

/* The program has at most MAX_BOX_VARIABLES variables, and must outlive the result, which is in the arena. */
BoxBounder *box_bounder_new(Arena *arena, const Program *program);
/* Raises the box's bound, and sets its split. The work may end once the bound is above `enough`. */
void box_bound(BoxBounder *bounder, Box *box, double enough);
bool box_is_finite(const Box *box, int n);
/* Writes the point at which the box's sides are split. */
void box_centre(const Box *box, int n, double *centre);
