/* What a method did: every step with its numbers, and the verdict. It is immutable and counted once solved.
 */
#pragma once

#include "solver/core/equality_qp.h"
#include "solver/sensitivity.h"

typedef enum {
    METHOD_SIMPLEX,
    METHOD_NULL_SPACE,
    METHOD_LAGRANGE,
    METHOD_STEEPEST_DESCENT,
    METHOD_NEWTON,
    METHOD_CONJUGATE_GRADIENT,
    METHOD_QUASI_NEWTON,
    METHOD_NEWTON_RAPHSON,
    METHOD_GAUSS_NEWTON,
    METHOD_KKT,
    METHOD_ZOUTENDIJK,
    METHOD_FRANK_WOLFE,
    METHOD_GRADIENT_PROJECTION,
    METHOD_ACTIVE_SET,
    METHOD_SQP,
    METHOD_PENALTY,
    METHOD_BARRIER,
    METHOD_SUBGRADIENT,
    METHOD_COUNT,
} Method;

/* In the order in which they come within an iteration. */
typedef enum {
    STEP_STANDARD_FORM,
    STEP_BASIC_SOLUTIONS,
    STEP_BASIS,
    STEP_ENTERING,
    STEP_RATIO_TEST,
    STEP_EXCHANGE,
    STEP_DUAL_PROGRAM,
    STEP_RANGES,

    STEP_QP_FORM,
    STEP_KKT_SYSTEM,
    STEP_ELIMINATION,
    STEP_KKT_SOLUTION,
    STEP_CURVATURE,
    STEP_ALSO_BY_NULL_SPACE,
    STEP_NULL_SPACE,
    STEP_TO_FEASIBLE,
    STEP_REDUCED_HESSIAN,
    STEP_REDUCED_SYSTEM,
    STEP_ALONG_NULL_SPACE,
    STEP_QP_MULTIPLIERS,
    STEP_ALSO_BY_ELIMINATION,
    STEP_READING, /* of forces and displacements, or currents and potentials */

    STEP_CONDITIONS,
    STEP_CASE,
    STEP_KKT_POINTS,

    STEP_GRADIENT,
    STEP_DIRECTION,
    STEP_LONGEST_STEP,
    STEP_LINE_SEARCH,
    STEP_HALVING,
    STEP_MOVE,

    STEP_LANDSCAPE,
    STEP_INNER,
    STEP_LANDSCAPE_MINIMUM,

    STEP_RELAXATION,
    STEP_SUBPROBLEM,
    STEP_BOUNDS,
    STEP_SUBGRADIENT,
    STEP_MULTIPLIERS,

    STEP_VERDICT,
} StepKind;

typedef struct {
    StepKind kind;
    int iterate; /* whose iteration it belongs to; -1 if there are none */
    int reached; /* the iterate at which the method stands after it; -1 before the first */
    int part;    /* of STEP_CASE, which one; of STEP_INNER, the inner iterate that it moves to */
} Step;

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

/* A solution of one case's equations. */
typedef struct {
    const double *x, *u;
    int violated, negative; /* the first constraint that fails KKT1, and KKT4; or -1 */
} KktCandidate;

typedef struct {
    const int *active;
    int active_count;
    bool is_linear; /* else the equations are solved numerically, from many starts */
    GArray *candidates;
} KktCase;

typedef struct Trace Trace;

typedef struct {
    double mu;
    double value;       /* of the penalty or barrier function at x(μ) */
    bool settled;       /* x(μ) is a minimum to full accuracy */
    const Trace *inner; /* where the setting `inner` opens it; else NULL */
} LandscapeStep;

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

typedef struct {
    const double *x;  /* NULL where a subproblem has no minimum */
    double objective; /* in the user's sense */
    const Pivot *pivot;
    const LineStep *line;
    const LandscapeStep *landscape;
    const DualStep *dual;
} Iterate;

struct Trace {
    Arena *arena;
    const Problem *problem;
    Program program;
    Method method;
    bool named;          /* by the user, and not the default */
    const double *start; /* NULL if the method takes none */
    int restarts;        /* default starts that were tried before this one */
    GArray *iterates, *steps;

    Outcome outcome;
    double objective;                          /* at outcome.x, in the user's sense */
    const Rational *exact_x, *exact_objective; /* or NULL */
    bool ignores_integers;

    const StandardForm *form;       /* simplex */
    const Sensitivity *sensitivity; /* at its optimum, or NULL */
    const GArray *basic_solutions;  /* where they are asked for and few enough, or NULL */
    const EqualityQp *qp;           /* null-space and lagrange */
    GArray *cases;                  /* kkt, whose iterates are the KKT points, best first */
    const double *given_start;      /* the text's or the caller's, or NULL */
    bool is_careful; /* a second try: Gauss–Newton in a trust region; SQP scaled, from a feasible start */
    bool is_quick;   /* one of many runs, for which the region is not proven empty or unbounded */
    bool bounds_proven;    /* subgradient */
    double gap, best_dual; /* v* − max φ where it is proven to be positive, else 0; and max φ then */
    bool lacks_control;    /* no vertex of X that the subproblem chose is optimal, and x* is no vertex */
};

Trace *trace_new(const Problem *problem, Method method);
Trace *trace_ref(const Trace *trace);
void trace_unref(Trace *trace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Trace, trace_unref)

/* Copies x. The pointer holds until the next iterate is added. */
Iterate *trace_add_iterate(Trace *trace, const double *x);
/* A step of the latest iterate. */
void trace_add_step(Trace *trace, StepKind kind);
/* Sets the verdict, with copies of the outcome's vectors. */
void trace_conclude(Trace *trace, Outcome outcome);
/* After that, the final point and the minimised form's value there, as fractions. */
void trace_set_exact(Trace *trace, const Rational *x, const Rational *value);

/* The work is cancelled, or there is no room for more iterates. */
static inline bool trace_must_stop(const Trace *trace)
{
    return arena_size(trace->arena) > MOST_BYTES_KEPT || work_is_cancelled();
}

/* Such a method does not iterate, and all its steps count as iteration 0. */
static inline bool trace_is_direct(const Trace *trace)
{
    return trace->qp || trace->cases;
}

static inline int trace_iteration_count(const Trace *trace)
{
    return trace_is_direct(trace) ? 1 : (int)trace->iterates->len;
}

static inline int trace_iterate_count(const Trace *trace)
{
    return (int)trace->iterates->len;
}

static inline int trace_step_count(const Trace *trace)
{
    return (int)trace->steps->len;
}

/* An empty iterate for an index out of range. */
const Iterate *trace_iterate(const Trace *trace, int index);
/* The nearest step for an index out of range. */
Step trace_step(const Trace *trace, int index);
/* The first step of an iteration. */
int trace_first_step_of(const Trace *trace, int iterate);
bool trace_met_unbounded_subproblem(const Trace *trace);
/* The bounds on the optimum in the user's sense, after an iteration of the subgradient method. */
void trace_bounds(const Trace *trace, int iterate, double *lower, double *upper);
