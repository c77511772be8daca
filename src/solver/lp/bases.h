/* A linear program seen from one of its bases, and all of its basic solutions. */
#pragma once

#include "math/exact.h"
#include "solver/lp/pivoting.h"

/* Returns the tableau A_β⁻¹A, with the columns of the pivot's phase. */
Matrix tableau_of(Arena *arena, const StandardForm *form, const Pivot *pivot);
/* Returns the change of the user's variables when a non-basic variable rises by 1. */
const Rational *edge_direction(Arena *arena, const StandardForm *form, const Pivot *pivot, Matrix tableau,
                               int column);
/* Returns the same from that column of the tableau alone, whose entries are `stride` apart. */
const Rational *edge_direction_of(Arena *arena, const StandardForm *form, const Pivot *pivot,
                                  const Rational *rates, int stride, int column);
/* Returns the row of a basic variable, or -1 for a non-basic one. */
int basis_row_of(const StandardForm *form, const Pivot *pivot, int column);

typedef struct {
    const int *basis;
    const Rational *x;
    bool feasible;
} BasicSolution;

enum { MAX_BASES = 1000 };

/* Returns every BasicSolution, in lexicographic order; or NULL if there are more than MAX_BASES sets of
 * columns to try. */
GArray *basic_solutions_of(Arena *arena, const StandardForm *form);
