#include "report/probe.h"

#include "base/i18n.h"
#include "report/formula.h"

const char *class_of_point(const Problem *problem, Reason reason)
{
    bool is_max = problem->goal == GOAL_MAXIMIZE;
    switch (reason) {
    case REASON_CONVEX:
        return _("a global optimum, since the problem is convex");
    case REASON_SECOND_ORDER:
        return is_max ? _("a local maximum") : _("a local minimum");
    case REASON_SADDLE:
        return _("a saddle point");
    case REASON_WRONG_EXTREME:
        return is_max ? _("no maximum") : _("no minimum");
    default:
        return _("the second derivatives do not decide");
    }
}

static const char *mark(bool holds)
{
    return holds ? "✓" : "✗";
}

static void add_multipliers(Passage *passage, const Notation *notation, const Probe *probe)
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
        passage_add(passage, "%s", _("No constraint is active."));
    else
        passage_add(passage, _("Active: %s, with $%s$"), show_constraint_numbers(notation, active, count),
                    show_list(notation, items, count));
}

static void add_second_order(Passage *passage, const Notation *notation, const Probe *probe)
{
    const Outcome *outcome = &probe->outcome;
    if (probe->violated >= 0 || !probe->balances || probe->negative >= 0) {
        passage_add(
            passage, "%s",
            probe->irregular && probe->violated < 0
                ? _("No KKT point, but the active gradients are dependent, so it may still be optimal.")
                : _("No KKT point."));
        return;
    }
    if (outcome->curvature_count > 0)
        passage_add(passage, _("Second order: $Z^T∇^2LZ$ has the eigenvalues $%s$."),
                    show_point(notation, outcome->curvatures, outcome->curvature_count));
    else if (outcome->curvatures)
        passage_add(passage, "%s", _("Second order: the active constraints leave no direction to test."));
    passage_add(passage, _("A KKT point: %s."), class_of_point(notation->problem, outcome->reason));
}

Passage probe_checklist(Arena *arena, const Problem *problem, const Probe *probe)
{
    Passage passage = passage_new(arena);
    Notation notation = notation_for(arena, problem);
    notation.digits = 4;
    passage_add_math(&passage, "x = %s%s", show_point(&notation, probe->at.x, problem->n),
                     problem->goal == GOAL_MAXIMIZE
                         ? arena_printf(arena, "\\quad f = −%s", show_objective_name(&notation))
                         : "");
    if (!probe->at.finite) {
        passage_add(&passage, "%s", _("The problem or its derivatives are not defined here."));
        return passage;
    }
    add_multipliers(&passage, &notation, probe);
    int bad = probe->violated;
    passage_add(&passage, "%s KKT1: $%s$", mark(bad < 0),
                bad < 0 ? "g_i ≤ 0"
                        : arena_printf(arena, "g_{%d} = %s %s 0", bad + 1,
                                       show_number(&notation, probe->at.g[bad]),
                                       constraint_is_equality(&problem->constraints[bad]) ? "≠" : ">"));
    passage_add(&passage, "%s KKT2: $u_ig_i = 0$", mark(true));
    passage_add(&passage, "%s KKT3: $∇f + Σu_i∇g_i = %s$", mark(probe->balances),
                probe->balances
                    ? "0"
                    : arena_printf(arena, "%s ≠ 0", show_point(&notation, probe->residual, problem->n)));
    passage_add(&passage, "%s KKT4: $%s$", mark(probe->negative < 0),
                probe->negative < 0 ? "u_i ≥ 0" : arena_printf(arena, "u_{%d} < 0", probe->negative + 1));
    add_second_order(&passage, &notation, probe);
    return passage;
}
