/* The steps and the record of Lagrangian relaxation. Only the family's own files include this. */
#pragma once

#include "solver/method_list.h"
#include "solver/trace.h"

enum {
    STEP_RELAXATION = 100,
    STEP_SUBPROBLEM,
    STEP_BOUNDS,
    STEP_SUBGRADIENT,
    STEP_MULTIPLIERS,
};

extern const Family dual_family;
extern const StepKind dual_steps[];

/* Values belong to the minimised form. */
typedef struct {
    const double *u;
    double dual; /* φ(u), or -∞ */
    bool proven; /* the subproblem's minimum is global, or it has a ray */
    const double *subgradient;
    const double *used;     /* the part of the subgradient that sets the step */
    const double *feasible; /* x̄, or its repair, or NULL */
    bool repaired;
    double lower, upper; /* the bounds after this iteration */
    StepRule rule;
    double lambda, t; /* t is NaN where u goes halfway back */
} DualStep;

/* Returns NULL for an iterate of another family. */
static inline const DualStep *dual_step_of(const Iterate *iterate)
{
    return iterate_record(iterate, &dual_family);
}

/* What holds for a whole run. */
typedef struct {
    bool bounds_proven;
    double gap,
        best_dual; /* The gap v* − max φ is 0 unless it is proven to be positive; then max φ is set. */
    bool lacks_control; /* No vertex of X that the subproblem chose is optimal, and x* is no vertex. */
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
