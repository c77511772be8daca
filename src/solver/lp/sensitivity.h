/* What an optimal basis tells of a linear program, in the user's own terms. */
#pragma once

#include "problem/problem.h"
#include "solver/lp/bases.h"

/* A NULL end is infinite. */
typedef struct {
    const Rational *value, *low, *high;
} Range;

/* This is a row of the standard form as the user wrote it: aᵀx ≤, ≥ or = b. */
typedef struct {
    int constraint;
    Relation relation;
    const Rational *a;
    Range b;
    const Rational *price; /* This is the shadow price, the objective's change per unit of b. */
    int y_sign;            /* The price is this multiple of the row's y. */
} PricedRow;

typedef struct {
    const PricedRow *rows;
    const Range *costs; /* There is one for each variable's coefficient in the user's objective. */
    bool degenerate;    /* The prices may then hold on one side only. */
    /* If there are many optima, one of these is set: another optimum, or a ray of them. */
    const Rational *other_optimum, *optimal_ray;
} Sensitivity;

/* Returns 1 or −1: the shadow price of a row is this multiple of its y. */
int row_price_sign(const Problem *problem, const StandardForm *form, int row);
/* Returns the ranges over which the basis stays optimal as one number changes, in the arena; or NULL if the
 * work is cancelled. */
const Sensitivity *sensitivity_of(Arena *arena, const Problem *problem, const StandardForm *form,
                                  const Pivot *optimum);

static inline bool has_many_optima(const Sensitivity *sensitivity)
{
    return sensitivity && (sensitivity->other_optimum || sensitivity->optimal_ray);
}
