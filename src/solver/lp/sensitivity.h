/* What an optimal basis tells of a linear program, in the user's own terms. */
#pragma once

#include "problem/problem.h"
#include "solver/lp/bases.h"

/* A NULL end is infinite. */
typedef struct {
    const Rational *value, *low, *high;
} Range;

/* A row of the standard form as the user wrote it, aᵀx ≤, ≥ or = b. */
typedef struct {
    int constraint;
    Relation relation;
    const Rational *a;
    Range b;
    const Rational *price; /* the objective's change per unit of b: the dual variable */
} PricedRow;

typedef struct {
    const PricedRow *rows;
    const Range *costs; /* of each variable in the user's objective */
    bool degenerate;    /* the prices may then hold on one side only */
    /* Where there are many optima: another one, or a ray of them. */
    const Rational *other_optimum, *optimal_ray;
} Sensitivity;

/* The ranges are those over which the basis stays optimal, one number at a time. */
/* NULL if the work is cancelled. */
const Sensitivity *sensitivity_of(Arena *arena, const Problem *problem, const StandardForm *form,
                                  const Pivot *optimum);

static inline bool has_many_optima(const Sensitivity *sensitivity)
{
    return sensitivity && (sensitivity->other_optimum || sensitivity->optimal_ray);
}
