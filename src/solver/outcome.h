/* How a run ends. The reason is what was shown, and the status is what may be claimed from it. */
#pragma once

#include <gio/gio.h>
#include <stdbool.h>

typedef enum {
    STATUS_OPTIMAL,
    STATUS_LOCAL_OPTIMUM,
    STATUS_STATIONARY,
    STATUS_UNBOUNDED,
    STATUS_INFEASIBLE,
    STATUS_STOPPED,
} Status;

/* Grouped by status, in the order above. */
typedef enum {
    REASON_REDUCED_COSTS,
    REASON_CONVEX,
    REASON_REDUCED_HESSIAN,
    REASON_ZERO_RESIDUAL,
    REASON_ZERO_GAP,

    REASON_SECOND_ORDER,

    REASON_SADDLE,
    REASON_WRONG_EXTREME, /* a maximum of what is minimised */
    REASON_UNDECIDED,

    REASON_RAY,

    REASON_PHASE_ONE,
    REASON_CONFLICT,

    REASON_LIMIT,
    REASON_STALLED,
    REASON_KINK,
    REASON_NO_MULTIPLIERS,
    REASON_NO_KKT_POINT,
    REASON_LP_UNBOUNDED, /* Frank–Wolfe's */
    REASON_DIVERGED,
    REASON_LAST_MU,
    REASON_NO_MINIMUM,
    REASON_GAP,
    REASON_UNPROVEN_BOUND,
    REASON_NO_FEASIBLE_POINT,
    REASON_FRACTIONAL,
    REASON_RELAXATION_UNBOUNDED,
    REASON_AWAITING_CHOICE,
    REASON_UNUSABLE_CHOICE,
    REASON_LEFT_REGION,
} Reason;

static inline Status reason_status(Reason reason)
{
    return (reason >= REASON_SECOND_ORDER) + (reason >= REASON_SADDLE) + (reason >= REASON_RAY) +
           (reason >= REASON_PHASE_ONE) + (reason >= REASON_LIMIT);
}

typedef struct {
    Reason reason;
    const double *x; /* NULL if there is no point to report */
    const double
        *multipliers; /* one per constraint, or NULL; if infeasible, non-zero for those that conflict */
    const double *ray;
    const double *curvatures; /* ascending eigenvalues of the Hessian along the active constraints, or NULL */
    int curvature_count;
    const double *escape; /* a direction of negative curvature, or NULL */
} Outcome;

static inline bool outcome_is_minimum(const Outcome *outcome)
{
    return reason_status(outcome->reason) <= STATUS_LOCAL_OPTIMUM;
}

static inline bool outcome_is_kkt_point(const Outcome *outcome)
{
    return reason_status(outcome->reason) <= STATUS_STATIONARY;
}

/* Every iterate is kept for display, and a run ends when they take this much. */
enum { MAX_BYTES_KEPT = 500 << 20 };

/* Long loops end early when the thread's current GCancellable is cancelled; the result is then of no use. */
static inline bool work_is_cancelled(void)
{
    return g_cancellable_is_cancelled(g_cancellable_get_current());
}
