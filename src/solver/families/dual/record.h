/* The steps and the record of Lagrangian relaxation. Only the family's own files include this. */
#pragma once

#include "solver/families/dual/dual_function.h"
#include "solver/method_list.h"
#include "solver/trace.h"

enum {
    STEP_RELAXATION,
    STEP_SUBPROBLEM,
    STEP_BOUNDS,
    STEP_SUBGRADIENT,
    STEP_MULTIPLIERS,
    STEP_DUAL_FUNCTION,
};

extern const Family dual_family;
extern const StepKind dual_steps[];

/* This is one iteration. Its values are those of the minimised form. */
typedef struct {
    const double *u;
    double dual; /* φ(u), or -∞ */
    bool proven; /* The subproblem's minimum is global, or it has a ray. */
    const double *subgradient;
    const double *used;     /* This part of the subgradient sets the step length. */
    const double *feasible; /* This is x̄, or the feasible point that it was repaired to, or NULL. */
    bool repaired;
    double lower, upper; /* These are the bounds after this iteration. */
    StepRule rule;
    double lambda, t; /* t is NaN where u goes halfway back to the last u with a finite φ. */
} DualStep;

/* Returns NULL for an iterate of another family. */
static inline const DualStep *dual_step_of(const Iterate *iterate)
{
    return iterate_record(iterate, &dual_family);
}

/* This is kept for a whole run. */
typedef struct {
    const DualFunction *function; /* It is NULL unless there is one multiplier, and a formula is found. */
    bool bounds_proven;
    double gap;       /* This is v* − max φ if that is proven to be positive, and otherwise 0. */
    double best_dual; /* This is max φ, where there is a gap. */
    bool
        lacks_controllability; /* No vertex of X that the subproblem chose is optimal, and x* is no vertex. */
} DualRecord;

/* It is empty for a trace of another family. */
static inline const DualRecord *dual_record(const Trace *trace)
{
    static const DualRecord none;
    return trace->method->family == &dual_family ? trace->record : &none;
}

bool trace_met_unbounded_subproblem(const Trace *trace);
/* Gives the bounds on the optimum in the user's sense, after an iteration. */
void trace_bounds(const Trace *trace, int iterate, double *lower, double *upper);
