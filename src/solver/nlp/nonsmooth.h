/* The internal solver's part for programs with kinks or roots. All results are in the arena. */
#pragma once

#include "solver/nlp/pieces.h"
#include "solver/outcome.h"

typedef struct {
    Outcome outcome;                       /* It has the piece's variables and constraints. */
    double value;                          /* This is the piece's objective at its x, or NaN. */
    const Rational *exact_x, *exact_value; /* They are set for the optimum of an LP with rational data. */
} PieceSolution;

typedef struct {
    Outcome outcome;
    PieceSolution *solutions; /* There is one for each piece. */
    int best;                 /* This piece gave the point; or it is -1. */
} PiecewiseSolution;

/* Minimises each of the program's Pieces, and judges the best of their points in the program itself. */
PiecewiseSolution minimize_pieces(Arena *arena, const Program *program, const GArray *pieces,
                                  const double *start);
/* Minimises a program, also where roots vanish at the minimum. It descends on abs, min and max as they stand.
 */
Outcome minimize_with_roots(Arena *arena, const Program *program, const double *start);
