/* The steps and the record of the methods that step along a line. Only the family's own files include this.
 */
#pragma once

#include "solver/method_list.h"
#include "solver/trace.h"

enum {
    STEP_GRADIENT = 60,
    STEP_DIRECTION,
    STEP_LONGEST_STEP,
    STEP_LINE_SEARCH,
    STEP_HALVING,
    STEP_MOVE,
};

extern const Family line_family;
extern const StepKind line_steps[];

/* A step along a line. What the method did not come to is NULL or NaN. */
typedef struct {
    const double *gradient;
    const int *active; /* NULL without constraints */
    int active_count;
    const double *hessian; /* kept for a few variables only */
    double least_eigenvalue, shift;
    const double *direction;
    bool tied; /* the direction LP has several solutions; or a degenerate vertex needed another direction */
    double t_max; /* may be ∞ */
    int blocking; /* the constraint that sets t_max, or -1 */
    int halvings;
    double t;

    double beta;                        /* conjugate gradients */
    bool restarted;                     /* with −∇f; or BFGS with B = I */
    const double *residuals, *jacobian; /* h and ∇h, kept if they are small */
    const double *target, *ray;         /* Frank–Wolfe: the LP's solution, or its ray */
    const double *multipliers;          /* of the working set before any release, or of the SQP subproblem */
    const int *released;
    int released_count;
    bool is_flat;                   /* the active-set direction has no curvature */
    double share;                   /* SQP: of the violations, what the subproblem removes */
    bool is_modified, is_corrected; /* its Hessian, to be convex; its step, for the constraints' curvature */
    bool is_escape;                 /* the direction leaves a saddle */
} LineStep;

/* Returns NULL for an iterate of another family. */
static inline const LineStep *line_step_of(const Iterate *iterate)
{
    return iterate_record(iterate, &line_family);
}

const char *unconstrained_check_applicable(const Problem *problem);
const char *linear_constraints_check_applicable(const Problem *problem);

/* Returns whether, in iteration k, a method for constraints zigzags where none is active. */
bool line_iteration_zigzags(const Trace *trace, int k);
/* Returns whether it was doing so when the run ended. */
bool line_run_zigzags(const Trace *trace);
