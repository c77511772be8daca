#include "report/probe.h"

#include "base/i18n.h"
#include "report/formula.h"

/* The checklist stands beside a figure, where room is short. */
enum { PROBE_DIGITS = 4 };

const char *class_of_point(const Problem *problem, Reason reason)
{
    bool is_max = problem->goal == GOAL_MAXIMIZE;
    switch (reason) {
    case REASON_CONVEX:
    case REASON_CONVEX_ON_REGION:
    case REASON_SUBGRADIENT:
        return _("a global optimum, since the problem is convex");
    case REASON_SECOND_ORDER:
    case REASON_LOCAL_AT_KINK:
        return is_max ? _("a local maximum") : _("a local minimum");
    case REASON_SADDLE:
        return _("a saddle point");
    case REASON_WRONG_EXTREME:
        return is_max ? _("no maximum") : _("no minimum");
    case REASON_UNDECIDED:
        return _("the second derivatives do not decide");
    case REASON_KINK:
    case REASON_INFINITE_DERIVATIVE:
        return _("a function has no derivative here, so that proves nothing");
    default:
        return reason_status(reason) == STATUS_OPTIMAL ? _("a global optimum") : _("its kind is not known");
    }
}

static const char *tick_or_cross(bool holds)
{
    return holds ? "✓" : "✗";
}

static void add_multipliers(Section *section, const Notation *notation, const Probe *probe)
{
    int m = notation->problem->m, count = 0;
    const char **items = arena_array(notation->arena, const char *, m);
    int *active = arena_array(notation->arena, int, m);
    for (int i = 0; i < m; i++)
        if (probe->active[i]) {
            items[count] = arena_printf(notation->arena, "u_{%d} = %s", i + 1,
                                        show_number(notation, probe->multipliers[i]));
            active[count++] = i;
        }
    if (count == 0)
        section_add(section, "%s", _("No constraint is active."));
    else
        section_add(section, _("Active: %s, with $%s$"), show_constraint_numbers(notation, active, count),
                    show_list(notation, items, count));
}

static void add_second_order(Section *section, const Notation *notation, const Probe *probe)
{
    const Outcome *outcome = &probe->outcome;
    if (probe->violated >= 0 || !probe->balances || probe->negative >= 0) {
        section_add(
            section, "%s",
            probe->irregular && probe->violated < 0
                ? _("No KKT point, but the active gradients are dependent, so it may still be optimal.")
                : _("No KKT point."));
        return;
    }
    if (outcome->curvature_count > 0)
        section_add(section, _("Second order: $Z^T∇^2LZ$ has the eigenvalues $%s$."),
                    show_point(notation, outcome->curvatures, outcome->curvature_count));
    else if (outcome->curvatures)
        section_add(section, "%s", _("Second order: the active constraints leave no direction to test."));
    section_add(section, _("A KKT point: %s."), class_of_point(notation->problem, outcome->reason));
}

Section probe_checklist(Arena *arena, const Problem *problem, const Probe *probe)
{
    Section section = section_new(arena);
    Notation notation = notation_for(arena, problem);
    notation.digits = PROBE_DIGITS;
    section_add_math(&section, "x = %s%s", show_point(&notation, probe->at.x, problem->n),
                     problem->goal == GOAL_MAXIMIZE
                         ? arena_printf(arena, "\\quad f = −%s", show_objective_name(&notation))
                         : "");
    if (!probe->at.finite) {
        section_add(&section, "%s", _("The problem or its derivatives are not defined here."));
        return section;
    }
    add_multipliers(&section, &notation, probe);
    int violated = probe->violated;
    section_add(&section, "%s KKT1: $%s$", tick_or_cross(violated < 0),
                violated < 0
                    ? "g_i ≤ 0"
                    : arena_printf(arena, "g_{%d} = %s %s 0", violated + 1,
                                   show_number(&notation, probe->at.g[violated]),
                                   constraint_is_equality(&problem->constraints[violated]) ? "≠" : ">"));
    section_add(&section, "%s KKT2: $u_ig_i = 0$", tick_or_cross(true));
    section_add(&section, "%s KKT3: $∇f + Σu_i∇g_i = %s$", tick_or_cross(probe->balances),
                probe->balances
                    ? "0"
                    : arena_printf(arena, "%s ≠ 0", show_point(&notation, probe->residual, problem->n)));
    section_add(&section, "%s KKT4: $%s$", tick_or_cross(probe->negative < 0),
                probe->negative < 0 ? "u_i ≥ 0" : arena_printf(arena, "u_{%d} < 0", probe->negative + 1));
    add_second_order(&section, &notation, probe);
    return section;
}
