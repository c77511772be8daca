#include "report/reasons.h"

#include "base/i18n.h"

#include <math.h>

static const char *convex_reason(const Notation *notation, const Trace *trace)
{
    return trace->problem->m > 0 ? _("A KKT point of a convex problem.")
                                 : _("The gradient is zero, and the problem is convex.");
}

static const char *reduced_hessian_reason(const Notation *notation, const Trace *trace)
{
    const Structure *structure = trace->problem->structure;
    if (!structure)
        return _("The KKT conditions hold, and the problem is convex along the constraints.");
    if (structure->kind == STRUCTURE_TRUSS)
        return _("Of all forces that balance the load, these store the least energy.");
    return _("The currents balance at every node, and the voltages around every loop.");
}

static const char *wrong_extreme_reason(const Notation *notation, const Trace *trace)
{
    return trace->problem->goal == GOAL_MAXIMIZE ? _("Not a maximum: the objective curves upwards here.")
                                                 : _("Not a minimum: the objective curves downwards here.");
}

static const char *conflict_reason(const Notation *notation, const Trace *trace)
{
    int *conflicting = arena_array(notation->arena, int, trace->problem->m), count = 0;
    for (int i = 0; trace->outcome.multipliers && i < trace->problem->m; i++)
        if (fabs(trace->outcome.multipliers[i]) > 0)
            conflicting[count++] = i;
    if (problem_is_on_graph(trace->problem))
        return trace->problem->structure->kind == STRUCTURE_PATH
                   ? _("There is no path that satisfies the constraints.")
                   : _("There is no spanning tree that satisfies the constraints.");
    if (count == 0)
        return problem_has_integers(trace->problem)
                   ? _("No point satisfies the constraints and the integer conditions together.")
                   : _("No point satisfies the constraints that are kept.");
    return arena_printf(notation->arena,
                        translate_plural("No point satisfies constraint %s.",
                                         "No point satisfies the constraints %s together.", count),
                        show_constraint_numbers(notation, conflicting, count));
}

static const char *phase_one_reason(const Notation *notation, const Trace *trace)
{
    return arena_printf(notation->arena, "%s %s", _("Phase 1 ends with an artificial variable above zero."),
                        conflict_reason(notation, trace));
}

static const char *second_order_reason(const Notation *notation, const Trace *trace)
{
    return trace->better.x
               ? _("The second-order sufficient conditions hold.")
               : _("The second-order sufficient conditions hold. There may be a better point elsewhere.");
}

static const char *curve_reason(const Notation *notation, const Trace *trace)
{
    int n = trace->problem->n;
    return arena_printf(
        notation->arena,
        _("The objective improves without end along the feasible curve $x + td + t^2e$, with $d = %s$ and $e = %s$."),
        show_point(notation, trace->outcome.curve, n), show_point(notation, trace->outcome.curve + n, n));
}

/* A reason has a fixed text, or a function that words it for the problem. */
static const struct {
    const char *text;
    const char *(*word)(const Notation *notation, const Trace *trace);
} wordings[REASON_COUNT] = {
    [REASON_REDUCED_COSTS] = {.text = N_("No reduced cost is negative.")},
    [REASON_CONVEX] = {.word = convex_reason},
    [REASON_REDUCED_HESSIAN] = {.word = reduced_hessian_reason},
    [REASON_ZERO_RESIDUAL] = {.text = N_("The residual is zero.")},
    [REASON_ZERO_GAP] = {.text = N_("The lower and upper bounds meet.")},
    [REASON_CONVEX_ON_REGION] =
        {.text = N_("A KKT point, and the problem is convex within the bounds of its variables.")},
    [REASON_CONVEX_LAGRANGIAN] =
        {.text = N_(
             "A KKT point, and with these multipliers the Lagrangian is convex, so no feasible point is better.")},
    [REASON_GEOMETRIC] = {.text = N_(
                              "A KKT point, and the problem is convex in the logarithms of its variables.")},
    [REASON_SUBGRADIENT] =
        {.text = N_(
             "The problem is convex, and the optimality conditions hold with a subgradient in place of the gradient at the kink.")},
    [REASON_BEST_PIECE] = {.text = N_(
                               "Each case was solved to its global optimum, and this is the best of them.")},
    [REASON_LEAST_VALUE] =
        {.text = N_("Every term of the objective has its best possible value here, as a square has at 0.")},
    [REASON_INTERVAL_BOUND] =
        {.text = N_("A search of the whole region with interval arithmetic shows that no point is better.")},
    [REASON_LOCAL_AT_KINK] =
        {.text =
             N_("The point lies at a kink, and is a local optimum of each smooth piece that meets there.")},
    [REASON_SECOND_ORDER] = {.word = second_order_reason},
    [REASON_SADDLE] = {.text = N_("A saddle point: the curvature has both signs.")},
    [REASON_WRONG_EXTREME] = {.word = wrong_extreme_reason},
    [REASON_UNDECIDED] =
        {.text = N_(
             "The first-order conditions hold, but the second derivatives do not decide whether it is an optimum.")},
    [REASON_RAY] = {.text = N_("The objective improves without end along a feasible ray.")},
    [REASON_CURVE] = {.word = curve_reason},
    [REASON_POLE] =
        {.text = N_(
             "The objective improves without end as feasible points approach this one, where it is not defined.")},
    [REASON_PHASE_ONE] = {.word = phase_one_reason},
    [REASON_CONFLICT] = {.word = conflict_reason},
    [REASON_INTERVAL_CONFLICT] =
        {.text = N_("A search with interval arithmetic shows that every point violates some constraint.")},
    [REASON_LIMIT] = {.text = N_("The iteration limit was reached before the run converged.")},
    [REASON_STALLED] = {.text = N_(
                            "The method makes no more progress, and the point is not shown to be optimal.")},
    [REASON_KINK] = {.text = N_("The method cannot go on from here, where a function has no derivative.")},
    [REASON_INFINITE_DERIVATIVE] =
        {.text = N_(
             "A derivative is infinite here, so the KKT conditions do not apply and there are no multipliers. The point may still be optimal.")},
    [REASON_NO_MULTIPLIERS] =
        {.text = N_(
             "The gradients of the active constraints are dependent here, as at a cusp, and no multipliers satisfy the KKT conditions. The point may still be optimal.")},
    [REASON_NO_KKT_POINT] =
        {.text =
             N_("No case gave a KKT point. There may be no optimum, or one at which no multipliers exist.")},
    [REASON_LP_UNBOUNDED] =
        {.text = N_(
             "The method’s LP is unbounded, so it gives no point to move towards. Bounds on the variables would help.")},
    [REASON_DIVERGED] =
        {.text = N_("The objective keeps improving as the iterates run away; the problem may be unbounded.")},
    [REASON_LAST_MU] =
        {.text =
             N_("This is $x(μ)$ for the last $μ$ of the list, which is not yet a solution of the problem.")},
    [REASON_NO_MINIMUM] =
        {.text = N_("No optimum of the subproblem was found: it keeps improving as $x$ runs away.")},
    [REASON_GAP] = {.text = N_("A gap remains between the bounds.")},
    [REASON_UNPROVEN_BOUND] =
        {.text = N_("The bounds meet, but the subproblem was solved only locally, so they prove nothing.")},
    [REASON_NO_FEASIBLE_POINT] = {.text = N_("No feasible point was found, though there may be one.")},
    [REASON_FRACTIONAL] = {.text = N_(
                               "The solution is fractional, so its value is only a bound on the optimum.")},
    [REASON_RELAXATION_UNBOUNDED] = {.text = N_("Without the integer conditions the problem is unbounded.")},
    [REASON_AWAITING_CHOICE] = {.text = N_("The choice is yours.")},
    [REASON_UNUSABLE_CHOICE] =
        {.text = N_(
             "The next of your choices cannot be made here: the entering variable must be non-basic, and the leaving one basic and changed by it.")},
    [REASON_LEFT_REGION] =
        {.text = N_("That choice led out of the feasible region. Take it back, and try another.")},
};

bool reason_has_wording(Reason reason)
{
    return wordings[reason].text || wordings[reason].word;
}

const char *reason_wording(const Notation *notation, const Trace *trace)
{
    Reason reason = trace->outcome.reason;
    return wordings[reason].word ? wordings[reason].word(notation, trace) : _(wordings[reason].text);
}
