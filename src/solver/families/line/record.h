/* The steps and the record of the methods that step along a line. Only the family's own files include this.
 */
#pragma once

#include "solver/method_list.h"
#include "solver/nlp/trials.h"
#include "solver/trace.h"

enum {
    STEP_GRADIENT,
    STEP_DIRECTION,
    STEP_LONGEST_STEP,
    STEP_LINE_SEARCH,
    STEP_BACKTRACKING,
    STEP_TRIALS,
    STEP_CONSTANT,
    STEP_MOMENTUM,
    STEP_MOVE,
};

extern const Family line_family;
extern const StepKind line_steps[];

/* This is one iteration. What the method did not compute is NULL or NaN. */
typedef struct {
    const double *gradient;
    const int *active;     /* It is NULL without constraints. */
    const double *hessian; /* It is kept only if there are few variables. */
    double least_eigenvalue, shift;
    const double *direction;
    double t_max, t;        /* t_max may be ∞. */
    const Trial *trials;    /* These are the Armijo or the Wolfe rule's. */
    const double *momentum; /* The move adds this, which is β(x − x₋). */
    int active_count, trial_count, halvings;
    int blocking; /* This constraint sets t_max; or it is -1. */

    double beta;                        /* Conjugate gradients add this multiple of the last direction. */
    const double *residuals, *jacobian; /* These are h and ∇h, which are kept if they are small. */
    const double *target, *ray;         /* These are the solution of Frank–Wolfe's LP, or its ray. */
    const double *multipliers; /* They are the working set's before any release, or the SQP subproblem's. */
    const double *hessian_multipliers; /* They give the Lagrangian whose Hessian the SQP subproblem has. */
    double share;                      /* The SQP subproblem removes this share of each violation. */
    const int *released;
    int released_count;

    bool tied; /* The direction LP has several solutions, or a degenerate vertex needed another direction. */
    bool leaves_domain; /* A constant step would end where f is not defined, and so is not taken. */
    bool is_singular;   /* A plain Newton method has no direction. */
    bool restarted;     /* The method began again with d = −∇f. */
    bool is_estimated;  /* The Hessian's multipliers are a least-squares estimate. */
    bool is_flat;       /* The active-set direction has no curvature. */
    bool is_modified;   /* The SQP subproblem's Hessian was modified to be positive definite. */
    bool is_corrected;  /* Its step has a second-order correction. */
    bool is_escape;     /* The direction leaves a saddle point. */
} LineStep;

/* Returns NULL for an iterate of another family. */
static inline const LineStep *line_step_of(const Iterate *iterate)
{
    return iterate_record(iterate, &line_family);
}

/* Returns whether, in iteration k, a method for constraints zigzags where none is active. */
bool line_iteration_zigzags(const Trace *trace, int k);
/* Returns whether it was doing so when the run ended. */
bool line_run_zigzags(const Trace *trace);
