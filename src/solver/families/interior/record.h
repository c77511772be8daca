/* The steps and the record of the interior-point method. Only the family's own files include this. */
#pragma once

#include "solver/method_list.h"
#include "solver/trace.h"

enum {
    STEP_TARGET,
    STEP_NEWTON,
    STEP_BOUNDARY,
    STEP_ADVANCE,
};

extern const Family interior_family;
extern const StepKind interior_steps[];

/* This is a point (x, s, u), or a direction among such points. s and u have an entry for each constraint, and
 * an equality has sᵢ = 0. */
typedef struct {
    double *x, *s, *u;
} PrimalDual;

/* This is one iteration. What the method did not compute is NULL or NaN. */
typedef struct {
    PrimalDual point;
    const double *products; /* These are sᵢuᵢ. */
    double mean;            /* This is their mean over the inequalities, or 0 if there are none. */
    double mu;              /* The step from this iterate aims at this μ. */
    const double *aim;      /* This is x(μ) on the central path. It is sought only in small problems. */

    /* These are ∇f + Σuᵢ∇gᵢ and g + s. */
    const double *stationarity, *infeasibility;
    const double *hessian, *jacobian; /* They are kept only if they are small. */
    double shift;                     /* This multiple of I is added to the Lagrangian's Hessian. */
    PrimalDual direction;

    double t_max; /* It may be ∞. */
    int blocking; /* The slack or the multiplier of this constraint sets t_max; or it is -1. */
    bool is_blocked_by_multiplier;
    double first_t; /* This is min(1, 0.99·t_max). */
    int halvings;
    double t;
} InteriorStep;

/* Returns NULL for an iterate of another family. */
static inline const InteriorStep *interior_step_of(const Iterate *iterate)
{
    return iterate_record(iterate, &interior_family);
}

/* Returns the number of inequalities. */
int interior_slack_count(const Problem *problem);
