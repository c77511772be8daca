/* The report's table for the null-space method and Lagrange's method. */
#include "report/families/equality/shared.h"

static const char *word_claim(const Trace *trace)
{
    if (!trace->problem->structure || !equality_record(trace)->qp ||
        reason_status(trace->outcome.reason) == STATUS_STOPPED)
        return NULL;
    return trace->outcome.x ? _("Equilibrium") : _("No equilibrium");
}

/* Returns NULL if the optimum and its multipliers are unique. */
static const char *remark_on_uniqueness(const Trace *trace)
{
    const EqualityQp *qp = equality_record(trace)->qp;
    if (trace->problem->structure)
        return structure_freedom(trace);
    bool dependent = qp->equations.rank < trace->problem->m;
    if (qp->definiteness == POSITIVE_SEMIDEFINITE)
        return dependent ? _("There are many optima, and many multipliers.") : _("There are many optima.");
    return dependent ? _("The multipliers are not unique.") : NULL;
}

static const char *word_reason(const Notation *notation, const Trace *trace, const char *general)
{
    if (!equality_record(trace)->qp)
        return general;
    if (trace->outcome.reason == REASON_CONFLICT && trace->problem->structure)
        return structure_conflict(notation->arena, trace);
    const char *remark = trace->outcome.reason == REASON_REDUCED_HESSIAN ? remark_on_uniqueness(trace) : NULL;
    return remark ? arena_printf(notation->arena, "%s %s", general, remark) : general;
}

const FamilyReport equality_report = {
    .steps = equality_wordings,
    .verdict = {.claim = word_claim, .reason = word_reason, .shows_contradiction = true},
};
