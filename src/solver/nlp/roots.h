/* Roots and other fractional powers, which are not smooth where their operand is 0. A distance is the root of
 * a quadratic that is never negative. */
#pragma once

#include "solver/program.h"

typedef struct {
    bool any;
    bool has_distance; /* One of them is a distance, with its cone's apex there. */
    bool has_corner; /* One of them is no distance, and has no derivative there, as √(xy) at the origin. */
    bool has_infinite_slope; /* One of them has an infinite first derivative there. */
} VanishingRoots;

/* Describes the roots whose operands are at most `margin` at x. With a NULL x, it describes them all. */
VanishingRoots vanishing_roots(const Function *function, int n, const double *x, double margin);
/* Does the same for the objective and all constraints together. */
VanishingRoots program_vanishing_roots(const Program *program, const double *x, double margin);
/* Returns the program in which those roots are 0, with equations that keep them so, in the arena. */
Program program_on_roots(Arena *arena, const Program *program, const double *x, double margin);
/* Returns the program with each distance √q replaced by √(q + ε²), in the arena. */
Program program_smoothed(Arena *arena, const Program *program, double epsilon);
