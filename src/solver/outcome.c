#include "solver/outcome.h"

static const StatusType status_types[STATUS_COUNT] = {
    [STATUS_OPTIMAL] = {.is_minimum = true, .is_kkt_point = true, .is_conclusive = true},
    [STATUS_LOCAL_OPTIMUM] = {.is_minimum = true, .is_kkt_point = true, .is_conclusive = true},
    [STATUS_STATIONARY] = {.is_kkt_point = true},
    [STATUS_UNBOUNDED] = {.is_conclusive = true},
    [STATUS_INFEASIBLE] = {.is_conclusive = true},
    [STATUS_STOPPED] = {.is_conclusive = false},
};

static const ReasonType reason_types[REASON_COUNT] = {
    [REASON_REDUCED_COSTS] = {.id = "reduced-costs", .status = STATUS_OPTIMAL},
    [REASON_CONVEX] = {.id = "convex", .status = STATUS_OPTIMAL},
    [REASON_REDUCED_HESSIAN] = {.id = "reduced-hessian", .status = STATUS_OPTIMAL},
    [REASON_ZERO_RESIDUAL] = {.id = "zero-residual", .status = STATUS_OPTIMAL},
    [REASON_ZERO_GAP] = {.id = "zero-gap", .status = STATUS_OPTIMAL},
    [REASON_CONVEX_ON_REGION] = {.id = "convex-on-region", .status = STATUS_OPTIMAL},
    [REASON_CONVEX_LAGRANGIAN] = {.id = "convex-lagrangian", .status = STATUS_OPTIMAL},
    [REASON_GEOMETRIC] = {.id = "geometric", .status = STATUS_OPTIMAL},
    [REASON_SUBGRADIENT] = {.id = "subgradient", .status = STATUS_OPTIMAL},
    [REASON_BEST_PIECE] = {.id = "best-piece", .status = STATUS_OPTIMAL},
    [REASON_LEAST_VALUE] = {.id = "least-value", .status = STATUS_OPTIMAL},
    [REASON_INTERVAL_BOUND] = {.id = "interval-bound", .status = STATUS_OPTIMAL},
    [REASON_LOCAL_AT_KINK] = {.id = "local-at-kink", .status = STATUS_LOCAL_OPTIMUM},
    [REASON_SECOND_ORDER] = {.id = "second-order", .status = STATUS_LOCAL_OPTIMUM},
    [REASON_SADDLE] = {.id = "saddle", .status = STATUS_STATIONARY},
    [REASON_WRONG_EXTREME] = {.id = "wrong-extreme", .status = STATUS_STATIONARY},
    [REASON_UNDECIDED] = {.id = "undecided", .status = STATUS_STATIONARY},
    [REASON_RAY] = {.id = "ray", .status = STATUS_UNBOUNDED},
    [REASON_CURVE] = {.id = "curve", .status = STATUS_UNBOUNDED},
    [REASON_POLE] = {.id = "pole", .status = STATUS_UNBOUNDED},
    [REASON_PHASE_ONE] = {.id = "phase-one", .status = STATUS_INFEASIBLE},
    [REASON_CONFLICT] = {.id = "conflict", .status = STATUS_INFEASIBLE},
    [REASON_INTERVAL_CONFLICT] = {.id = "interval-conflict", .status = STATUS_INFEASIBLE},
    [REASON_LIMIT] = {.id = "limit", .status = STATUS_STOPPED, .is_unfinished = true},
    [REASON_STALLED] = {.id = "stalled", .status = STATUS_STOPPED, .is_unfinished = true},
    [REASON_KINK] = {.id = "kink", .status = STATUS_STOPPED},
    [REASON_INFINITE_DERIVATIVE] = {.id = "infinite-derivative", .status = STATUS_STOPPED},
    [REASON_NO_MULTIPLIERS] = {.id = "no-multipliers", .status = STATUS_STOPPED},
    [REASON_NO_KKT_POINT] = {.id = "no-kkt-point", .status = STATUS_STOPPED},
    [REASON_LP_UNBOUNDED] = {.id = "lp-unbounded", .status = STATUS_STOPPED},
    [REASON_DIVERGED] = {.id = "diverged", .status = STATUS_STOPPED},
    [REASON_LAST_MU] = {.id = "last-mu", .status = STATUS_STOPPED},
    [REASON_NO_MINIMUM] = {.id = "no-minimum", .status = STATUS_STOPPED},
    [REASON_GAP] = {.id = "gap", .status = STATUS_STOPPED},
    [REASON_UNPROVEN_BOUND] = {.id = "unproven-bound", .status = STATUS_STOPPED},
    [REASON_NO_FEASIBLE_POINT] = {.id = "no-feasible-point", .status = STATUS_STOPPED, .is_unfinished = true},
    [REASON_FRACTIONAL] = {.id = "fractional", .status = STATUS_STOPPED},
    [REASON_RELAXATION_UNBOUNDED] = {.id = "relaxation-unbounded", .status = STATUS_STOPPED},
    [REASON_AWAITING_CHOICE] = {.id = "awaiting-choice", .status = STATUS_STOPPED, .concerns_choice = true},
    [REASON_UNUSABLE_CHOICE] = {.id = "unusable-choice", .status = STATUS_STOPPED, .concerns_choice = true},
    [REASON_LEFT_REGION] = {.id = "left-region", .status = STATUS_STOPPED, .concerns_choice = true},
};

const StatusType *status_type(Status status)
{
    return &status_types[status];
}

const ReasonType *reason_type(Reason reason)
{
    return &reason_types[reason];
}
