#include "report/verdict.h"

#include "base/i18n.h"
#include "report/explanation.h"
#include "report/formula.h"
#include "report/sign.h"
#include "report/structure.h"
#include "solver/families/dual/record.h"
#include "solver/families/equality/record.h"
#include "solver/families/kkt/record.h"
#include "solver/families/line/record.h"
#include "solver/families/pivot/record.h"

#include <math.h>

enum { MAX_IN_BRIEF = 8 }; /* variables */

const char *status_id(Status status)
{
    static const char *const ids[] = {"optimal",   "local-optimum", "stationary",
                                      "unbounded", "infeasible",    "stopped"};
    return ids[status];
}

static const char *claim_of(const Trace *trace)
{
    static const char *const claims[] = {N_("Global optimum"),    N_("Local optimum"),
                                         N_("Stationary point"),  N_("Unbounded"),
                                         N_("No feasible point"), N_("Stopped")};
    if (trace->outcome.reason == REASON_AWAITING_CHOICE)
        return _("Your choice");
    if (trace->problem->structure && equality_record(trace)->qp &&
        reason_status(trace->outcome.reason) != STATUS_STOPPED)
        return trace->outcome.x ? _("Equilibrium") : _("No equilibrium");
    return _(claims[reason_status(trace->outcome.reason)]);
}

static const char *stop_reason(const Trace *trace)
{
    switch (trace->outcome.reason) {
    case REASON_LIMIT:
        return _("The iteration limit was reached before the run converged.");
    case REASON_KINK:
        return _("The method cannot go on from here, where a function has no derivative.");
    case REASON_NO_MULTIPLIERS:
        return _(
            "The gradients of the active constraints are dependent here, as at a cusp, and no multipliers satisfy the KKT conditions. The point may still be optimal.");
    case REASON_NO_KKT_POINT:
        return _("No case gave a KKT point. There may be no optimum, or one at which no multipliers exist.");
    case REASON_LP_UNBOUNDED:
        return _(
            "The method’s LP is unbounded, so it gives no point to move towards. Bounds on the variables would help.");
    case REASON_DIVERGED:
        return _("The objective keeps improving as the iterates run away; the problem may be unbounded.");
    case REASON_LAST_MU:
        return _("This is $x(μ)$ for the last $μ$ of the list, which is not yet a solution of the problem.");
    case REASON_NO_MINIMUM:
        return _("No optimum of the subproblem was found: it keeps improving as $x$ runs away.");

    case REASON_UNPROVEN_BOUND:
        return _("The bounds meet, but the subproblem was solved only locally, so they prove nothing.");
    case REASON_NO_FEASIBLE_POINT:
        return _("No feasible point was found, though there may be one.");
    case REASON_FRACTIONAL:
        return _("The solution is fractional, so its value is only a bound on the optimum.");
    case REASON_AWAITING_CHOICE:
        return pivot_of(trace_iterate(trace, trace_iterate_count(trace) - 1))->entering < 0
                   ? _("Choose the variable that enters the basis.")
                   : _("Choose the variable that leaves the basis.");
    case REASON_UNUSABLE_CHOICE:
        return _(
            "The next of your choices cannot be made here: the entering variable must be non-basic, and the leaving one basic and changed by it.");
    case REASON_LEFT_REGION:
        return _("That choice led out of the feasible region. Take it back, and try another.");
    case REASON_RELAXATION_UNBOUNDED:
        return _("Without the integer conditions the problem is unbounded.");
    default:
        return _("The method makes no more progress, and the point is not shown to be optimal.");
    }
}

static const char *conflict_reason(const Notation *notation, const Trace *trace)
{
    if (trace->problem->structure && equality_record(trace)->qp)
        return structure_conflict(notation->arena, trace);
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

static const char *ray_reason(const Notation *notation, const Trace *trace)
{
    const char *reason = _("The objective improves without end along a feasible ray.");
    for (int j = 0; pivot_record(trace)->form && trace->outcome.ray && j < trace->problem->n; j++)
        if (pivot_record(trace)->form->column[j].constraint < 0 && trace->outcome.ray[j] < 0)
            return arena_printf(notation->arena,
                                _("%s Variables are free unless constrained; is $%s ≥ 0$ missing?"), reason,
                                show_name(notation, trace->problem->names[j]));
    return reason;
}

static const char *gap_reason(const Notation *notation, const Trace *trace)
{
    double lower = 0, upper = 0;
    trace_bounds(trace, trace_iterate_count(trace) - 1, &lower, &upper);
    return arena_printf(notation->arena, _("A gap of $%s$ remains between the bounds."),
                        show_number(notation, upper - lower));
}

static const char *main_reason(const Notation *notation, const Trace *trace)
{
    bool constrained = trace->problem->m > 0, is_max = trace->problem->goal == GOAL_MAXIMIZE;
    switch (trace->outcome.reason) {
    case REASON_REDUCED_COSTS:
        return _("No reduced cost is negative.");
    case REASON_REDUCED_HESSIAN:
        return !trace->problem->structure
                   ? _("The KKT conditions hold, and the problem is convex along the constraints.")
               : trace->problem->structure->kind == STRUCTURE_TRUSS
                   ? _("Of all forces that balance the load, these store the least energy.")
                   : _("The currents balance at every node, and the voltages around every loop.");
    case REASON_CONVEX:
        return constrained ? _("A KKT point of a convex problem.")
                           : _("The gradient is zero, and the problem is convex.");
    case REASON_ZERO_RESIDUAL:
        return _("The residual is zero.");
    case REASON_GAP:
        return gap_reason(notation, trace);
    case REASON_ZERO_GAP:
        return _("The lower and upper bounds meet.");
    case REASON_SECOND_ORDER:
        return _("The second-order sufficient conditions hold. There may be a better point elsewhere.");
    case REASON_SADDLE:
        return _("A saddle point: the curvature has both signs.");
    case REASON_WRONG_EXTREME:
        return is_max ? _("Not a maximum: the objective curves upwards here.")
                      : _("Not a minimum: the objective curves downwards here.");
    case REASON_UNDECIDED:
        return _(
            "The first-order conditions hold, but the second derivatives do not decide whether it is an optimum.");
    case REASON_RAY:
        return ray_reason(notation, trace);
    case REASON_PHASE_ONE:
        return arena_printf(notation->arena, "%s %s",
                            _("Phase 1 ends with an artificial variable above zero."),
                            conflict_reason(notation, trace));
    case REASON_CONFLICT:
        return conflict_reason(notation, trace);
    default:
        return stop_reason(trace);
    }
}

static bool zigzags_inside(const Trace *trace)
{
    const LineStep *line = line_step_of(trace_iterate(trace, trace_iterate_count(trace) - 1));
    return trace->method == &zoutendijk_method && line && line->active_count == 0 &&
           trace_iterate_count(trace) > 5;
}

static const char *remark_on_uniqueness(const Trace *trace)
{
    if (has_many_optima(pivot_record(trace)->sensitivity))
        return _("There are many optima.");
    if (trace->outcome.reason != REASON_REDUCED_HESSIAN || !equality_record(trace)->qp)
        return NULL;
    if (trace->problem->structure)
        return structure_freedom(trace);
    bool dependent = equality_record(trace)->qp->equations.rank < trace->problem->m;
    if (equality_record(trace)->qp->definiteness == POSITIVE_SEMIDEFINITE)
        return dependent ? _("There are many optima, and many multipliers.") : _("There are many optima.");
    return dependent ? _("The multipliers are not unique.") : NULL;
}

const char *verdict_reason(Arena *arena, const Trace *trace)
{
    Notation notation = notation_for(arena, trace->problem);
    GString *out = arena_string(arena);
    if (trace->ignores_integers)
        g_string_append_printf(out, "%s ",
                               _("This method ignores the integer conditions, so it solved the relaxation."));
    g_string_append(out, main_reason(&notation, trace));
    if (remark_on_uniqueness(trace))
        g_string_append_printf(out, " %s", remark_on_uniqueness(trace));
    if (trace->method == &subgradient_method && !dual_record(trace)->bounds_proven &&
        trace->outcome.reason != REASON_UNPROVEN_BOUND)
        g_string_append_printf(out, " %s",
                               _("The subproblem was solved only locally, so the dual bound is not proven."));
    if (trace->outcome.reason == REASON_GAP && trace_met_unbounded_subproblem(trace))
        g_string_append_printf(
            out, " %s",
            _("The subproblem is unbounded for some $u$; bounds on the variables may narrow the gap."));
    if (trace->problem->goal == GOAL_SOLVE && outcome_is_kkt_point(&trace->outcome) &&
        trace->outcome.reason != REASON_ZERO_RESIDUAL)
        g_string_append_printf(out, " %s", _("The residual is not zero, so this is no root."));
    if (dual_record(trace)->gap > 0)
        g_string_append_printf(
            g_string_append_c(out, ' '),
            _("No $u$ gives a better bound than $%s$, so there is a duality gap of $%s$."),
            show_number(&notation, problem_sign(trace->problem) * dual_record(trace)->best_dual),
            show_number(&notation, dual_record(trace)->gap));
    if (dual_record(trace)->lacks_control)
        g_string_append_printf(
            out, " %s",
            _("Lack of controllability: the subproblem picks vertices of $X$, and $x^*$ is not one."));
    if (kkt_record(trace)->cases && trace_iterate_count(trace) > 1)
        g_string_append_printf(g_string_append_c(out, ' '),
                               _("It is the best of the %d KKT points that were found."),
                               trace_iterate_count(trace));
    if (trace->outcome.reason == REASON_LIMIT && zigzags_inside(trace))
        g_string_append_printf(
            out, " %s",
            _("No constraint is active, and here the method zigzags: a method without constraints would finish sooner."));
    return out->str;
}

/* What lies within the tolerance of 0 is shown as 0 once the run has converged. */
static const char *show_final(const Notation *notation, const Trace *trace, const double *values, int count)
{
    double *clean = arena_doubles(notation->arena, values, count);
    bool approximate = outcome_is_kkt_point(&trace->outcome) && !pivot_record(trace)->form;
    for (int i = 0; approximate && i < count; i++)
        clean[i] = fabs(clean[i]) <= 4 * fmin(1e-8, trace->problem->settings.tolerance) ? 0 : clean[i];
    return show_point(notation, clean, count);
}

/* A long fraction is also given in decimals. */
static const char *final_value(const Notation *notation, const Trace *trace)
{
    if (!trace->exact_objective)
        return show_number(notation, fabs(trace->objective) < 1e-14 && outcome_is_minimum(&trace->outcome)
                                         ? 0
                                         : trace->objective);
    const char *exact = show_rational(notation, trace->exact_objective, false);
    return strchr(exact, '/') && strlen(exact) > 8
               ? arena_printf(notation->arena, "%s ≈ %s", exact, show_decimal(notation, trace->objective))
               : exact;
}

static void add_point(Section *section, const Notation *notation, const Trace *trace)
{
    const Problem *problem = trace->problem;
    const char *star = outcome_is_minimum(&trace->outcome) ? "^*" : "";
    const char **names = arena_array(notation->arena, const char *, problem->n);
    bool numbered = problem->n > 1,
         is_truss = problem->structure && problem->structure->kind == STRUCTURE_TRUSS;
    for (int j = 0; j < problem->n; j++) {
        names[j] = show_name(notation, problem->names[j]);
        numbered = numbered && g_str_equal(problem->names[j], arena_printf(notation->arena, "x%d", j + 1));
    }
    const char *left = is_truss   ? "f"
                       : numbered ? "x"
                       : problem->n == 1
                           ? names[0]
                           : arena_printf(notation->arena, "(%s)", show_list(notation, names, problem->n));
    const char *point = trace->exact_x ? show_exact_point(notation, trace->exact_x, problem->n)
                                       : show_final(notation, trace, trace->outcome.x, problem->n);
    section_add_math(section, "%s%s = %s%s\\quad %s%s = %s", left, star, point,
                     g_strchomp(arena_printf(notation->arena, "%s", list_separator())),
                     show_objective_name(notation), star, final_value(notation, trace));
}

/* Σuᵢgᵢ is at most 0 at any feasible point, but is a positive constant. */
static void add_contradiction(Section *section, const Notation *notation, const Trace *trace)
{
    enum { MAX_TERMS = 8 };
    const Problem *problem = trace->problem;
    const double *u = trace->outcome.multipliers, *origin = vector_new(notation->arena, problem->n);
    double constant = 0, least = INFINITY;
    int count = 0;
    for (int i = 0; i < problem->m; i++) {
        constant += u[i] * function_value(&problem->constraints[i].g, origin);
        least = u[i] != 0 ? fmin(least, fabs(u[i])) : least;
        count += u[i] != 0;
    }
    GString *sum = arena_string(notation->arena);
    for (int i = 0; i < problem->m && count <= MAX_TERMS; i++)
        if (u[i] != 0) {
            const Constraint *constraint = &problem->constraints[i];
            section_add_math(section, "g_{%d} = %s %s 0", i + 1,
                             show_quadratic(notation, constraint->g.quadratic),
                             constraint_is_equality(constraint) ? "=" : "≤");
            sum_append(sum, show_stacked(notation, u[i] / copysign(least, constant)),
                       arena_printf(notation->arena, "g_{%d}", i + 1));
        }
    if (count <= MAX_TERMS)
        section_add(section, _("But $%s = %s > 0$ for every $x$."), sum_finish(sum),
                    show_stacked(notation, fabs(constant) / least));
}

static void add_multipliers(Section *section, const Notation *notation, const Trace *trace)
{
    double *shown = vector_new(notation->arena, trace->problem->m);
    vector_axpy(shown, shown, multiplier_factor(trace), trace->outcome.multipliers, trace->problem->m);
    section_add(section, _("Multipliers: $u = %s$"), show_final(notation, trace, shown, trace->problem->m));
}

Section verdict_of(Arena *arena, const Trace *trace, bool details)
{
    Section section = section_new(arena);
    Notation notation = notation_for(arena, trace->problem);
    const Outcome *outcome = &trace->outcome;
    int n = trace->problem->n, m = trace->problem->m;
    section.title = claim_of(trace);
    bool is_brief = !details && n > MAX_IN_BRIEF;
    if (outcome->x && problem_is_on_graph(trace->problem))
        section_add(&section, "%s", show_solution(&notation, outcome->x, "x"));
    if (outcome->x && (is_brief || problem_is_on_graph(trace->problem)))
        section_add_math(&section, "%s%s = %s", show_objective_name(&notation),
                         outcome_is_minimum(outcome) ? "^*" : "", final_value(&notation, trace));
    else if (outcome->x)
        add_point(&section, &notation, trace);
    if (outcome->ray && !is_brief)
        section_add(&section, _("Ray: $x + td$ with $d = %s$"), show_point(&notation, outcome->ray, n));
    if (trace->method == &subgradient_method && trace_iterate_count(trace) > 0 &&
        reason_status(outcome->reason) == STATUS_STOPPED)
        section_add_math(&section, "%s", show_bounds(&notation, trace, trace_iterate_count(trace) - 1));
    if (details && m > 0 && outcome->multipliers && outcome_is_kkt_point(outcome))
        add_multipliers(&section, &notation, trace);
    if (details && (pivot_record(trace)->form || equality_record(trace)->qp) && !trace->problem->structure &&
        reason_status(outcome->reason) == STATUS_INFEASIBLE)
        add_contradiction(&section, &notation, trace);
    if (details && m == 0 && outcome->curvatures)
        section_add(&section, _("Eigenvalues of the Hessian: $%s$"),
                    show_point(&notation, outcome->curvatures, outcome->curvature_count));
    section_add(&section, "%s", verdict_reason(arena, trace));
    return section;
}
