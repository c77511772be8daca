/* How a run ends. The reason is what was shown, and the status is what may be claimed from it. */
#pragma once

#include "base/cancel.h"

typedef enum {
    STATUS_OPTIMAL,
    STATUS_LOCAL_OPTIMUM,
    STATUS_STATIONARY,
    STATUS_UNBOUNDED,
    STATUS_INFEASIBLE,
    STATUS_STOPPED,
    STATUS_COUNT,
} Status;

typedef struct {
    bool is_minimum;
    bool is_kkt_point;
    bool is_conclusive; /* The problem has an answer, so no other start or method need be tried. */
} StatusType;

/* Each reason has a row in the table of outcome.c, which gives its status. */
typedef enum {
    REASON_REDUCED_COSTS,        /* No reduced cost is negative. */
    REASON_CONVEX,               /* It is a KKT point of a convex problem. */
    REASON_REDUCED_HESSIAN,      /* The reduced Hessian of a QP is positive semidefinite. */
    REASON_ZERO_RESIDUAL,        /* A sum of squares is 0. */
    REASON_ZERO_GAP,             /* The lower and upper bounds meet. */
    REASON_CONVEX_ON_REGION,     /* It is a KKT point, and the problem is convex within its bounds. */
    REASON_CONVEX_LAGRANGIAN,    /* It is a KKT point at whose multipliers the Lagrangian is convex. */
    REASON_GEOMETRIC,            /* It is a KKT point of a problem that is convex in ln x. */
    REASON_SUBGRADIENT,          /* The KKT conditions of a convex problem hold with subgradients. */
    REASON_BEST_PIECE,           /* It is the best of the proven optima of all smooth pieces. */
    REASON_LEAST_VALUE,          /* Every term of f is at its least, as in a sum of squares at 0. */
    REASON_INTERVAL_BOUND,       /* A search by intervals has excluded every better point. */
    REASON_LOCAL_AT_KINK,        /* It is a local minimum of each smooth piece that meets there. */
    REASON_SECOND_ORDER,         /* The second-order sufficient conditions hold. */
    REASON_SADDLE,               /* The curvature at a KKT point has both signs. */
    REASON_WRONG_EXTREME,        /* f curves downwards along a critical direction. */
    REASON_UNDECIDED,            /* The second-order test does not decide. */
    REASON_RAY,                  /* f falls without limit along a feasible ray. */
    REASON_CURVE,                /* f falls without limit along a feasible parabola. */
    REASON_POLE,                 /* f falls without limit as feasible points approach x. */
    REASON_PHASE_ONE,            /* Phase 1 ends with a positive cost. */
    REASON_CONFLICT,             /* Some constraints are proven to have no common point. */
    REASON_INTERVAL_CONFLICT,    /* A search by intervals has excluded every point. */
    REASON_LIMIT,                /* The iterations or the memory ran out, or the work was cancelled. */
    REASON_STALLED,              /* No step makes progress. */
    REASON_KINK,                 /* A function has no derivative at the point. */
    REASON_INFINITE_DERIVATIVE,  /* A derivative is infinite at the point, so there are no multipliers. */
    REASON_NO_MULTIPLIERS,       /* The constraints are irregular, and no multipliers exist. */
    REASON_NO_KKT_POINT,         /* No case gave a KKT point. */
    REASON_LP_UNBOUNDED,         /* The linear subproblem is unbounded. */
    REASON_DIVERGED,             /* The iterates grow without limit, but no ray is proven. */
    REASON_LAST_MU,              /* The user’s list of μ has ended. */
    REASON_NO_MINIMUM,           /* A subproblem has no minimum. */
    REASON_GAP,                  /* The bounds have not met. */
    REASON_UNPROVEN_BOUND,       /* The bounds meet, but one rests on a local minimum. */
    REASON_NO_FEASIBLE_POINT,    /* None was found, but one may exist. */
    REASON_FRACTIONAL,           /* The continuous relaxation’s optimum is not integer. */
    REASON_RELAXATION_UNBOUNDED, /* Only the continuous relaxation is proven unbounded. */
    REASON_AWAITING_CHOICE,      /* The user is to choose the next pivot. */
    REASON_UNUSABLE_CHOICE,      /* The user’s pivot cannot be made. */
    REASON_LEFT_REGION,          /* The user’s pivot left the feasible region. */
    REASON_COUNT,
} Reason;

typedef struct {
    const char *id; /* It names the reason in tests and messages for developers. */
    Status status;
    bool is_unfinished;   /* The method gave up without learning anything of the point. */
    bool concerns_choice; /* The run ended because of the user's own pivots. */
} ReasonType;

const StatusType *status_type(Status status);
const ReasonType *reason_type(Reason reason);

static inline Status reason_status(Reason reason)
{
    return reason_type(reason)->status;
}

/* Each pointer is NULL where the run has nothing to report. */
typedef struct {
    Reason reason;
    const double *x;
    /* There is one for each constraint. In an infeasible problem, those of the conflicting ones are not 0. */
    const double *multipliers;
    const double *ray;
    const double *curve;      /* This is d followed by e, for the parabola x + td + t²e. */
    const double *curvatures; /* These are the reduced Hessian's eigenvalues, in ascending order. */
    int curvature_count;
    const double *escape; /* This is the direction of least curvature, at a point that may be no minimum. */
} Outcome;

static inline bool outcome_is_minimum(const Outcome *outcome)
{
    return status_type(reason_status(outcome->reason))->is_minimum;
}

static inline bool outcome_is_kkt_point(const Outcome *outcome)
{
    return status_type(reason_status(outcome->reason))->is_kkt_point;
}

static inline bool outcome_is_conclusive(const Outcome *outcome)
{
    return status_type(reason_status(outcome->reason))->is_conclusive;
}

/* Every iterate is kept for display, and a run ends when they take this much. */
enum { MAX_BYTES_KEPT = 500 << 20 };
