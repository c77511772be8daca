#include "report/probe.h"

#include "base/i18n.h"
#include "report/formula.h"
#include "report/number_form.h"
#include "solver/tolerances.h"
#include "solver/verify/critical_cone.h"

#include <math.h>

/* The checklist stands beside a figure, where room is short. */
enum { PROBE_DIGITS = 4 };
enum { LARGEST_HESSIAN_SHOWN = 5 };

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

static bool is_kkt_point(const Probe *probe)
{
    return probe->at.finite && probe->violated < 0 && probe->balances && probe->negative < 0;
}

static void add_second_order(Section *section, const Notation *notation, const Probe *probe)
{
    const Outcome *outcome = &probe->outcome;
    if (!is_kkt_point(probe)) {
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

static const char *show_vector(const Notation *notation, const double *values)
{
    int n = notation->problem->n;
    return show_column(notation, show_point(notation, values, n), n);
}

static void add_conditions(Section *section, const Notation *notation, const Probe *probe)
{
    const Problem *problem = notation->problem;
    int n = problem->n, m = problem->m;
    if (m > 0) {
        section_add(section, "%s KKT1: $g = %s$", tick_or_cross(probe->violated < 0),
                    show_point(notation, probe->at.g, m));
        if (probe->violated >= 0)
            section_add(section, _("(%d) is violated."), probe->violated + 1);
        section_add(section, _("%s KKT2: $u_i = 0$ for each constraint that is not active"),
                    tick_or_cross(true));
    }
    section_add_math(section, "∇f = %s", show_vector(notation, probe->at.gradient));
    for (int i = 0; i < m; i++)
        if (probe->active[i])
            section_add_math(section, "∇g_{%d} = %s", i + 1,
                             show_vector(notation, matrix_row(probe->at.jacobian, i, n)));
    if (m > 0)
        add_multipliers(section, notation, probe);
    if (probe->balances)
        section_add(section, "%s KKT3: $∇f + Σu_i∇g_i = 0$", tick_or_cross(true));
    else
        section_add(section, _("%s KKT3: no multipliers give $∇f + Σu_i∇g_i = 0$. The nearest is $%s$."),
                    tick_or_cross(false), show_vector(notation, probe->residual));
    if (probe->negative >= 0)
        section_add(section, "%s KKT4: $u_{%d} = %s < 0$", tick_or_cross(false), probe->negative + 1,
                    show_number(notation, probe->multipliers[probe->negative]));
    else if (m > 0)
        section_add(section, "%s %s", tick_or_cross(true), _("KKT4: $u_i ≥ 0$ for each inequality"));
}

static void add_critical_cone(Section *section, const Notation *notation, const Program *program,
                              const Probe *probe)
{
    Arena *arena = notation->arena;
    const double *hessian = program_hessian(arena, program, probe->at.x, probe->multipliers);
    bool *strong = arena_array(arena, bool, program->m);
    GPtrArray *conditions = arena_pointers(arena);
    for (int i = 0; i < program->m; i++) {
        strong[i] = probe->active[i] && (program->constraints[i].equality || probe->multipliers[i] > 0);
        if (probe->active[i])
            g_ptr_array_add(conditions, arena_printf(arena, "∇g_{%d}^Td %s 0", i + 1, strong[i] ? "=" : "≤"));
    }
    ConeCurvature cone = critical_cone_curvature(arena, program, &probe->at, hessian, probe->active, strong);
    if (!cone.is_known)
        return;
    if (program->n <= LARGEST_HESSIAN_SHOWN)
        section_add_math(section, "∇^2L = ∇^2f + Σu_i∇^2g_i = %s",
                         show_computed_matrix(notation, hessian, program->n, program->n));
    if (conditions->len > 0)
        section_add(section, _("The critical cone has the directions $d$ with $%s$."),
                    show_list(notation, (const char *const *)conditions->pdata, (int)conditions->len));
    if (!cone.direction)
        section_add(section, "%s", _("Second order: the active constraints leave no direction to test."));
    else
        section_add(
            section,
            _("Second order: among the critical directions of length 1, $d = %s$ has the least curvature, $d^T∇^2Ld = %s$."),
            show_vector(notation, cone.direction),
            show_number(notation,
                        without_noise(cone.least, vector_max_norm(hessian, program->n * program->n))));
}

static Probe probe_of_setting(Arena *arena, const Trace *trace)
{
    return probe_at(arena, &trace->program, trace->problem->settings.probe, PROBE_TOLERANCE);
}

static void write_worked(Section *section, const Notation *notation, const void *data)
{
    const Trace *trace = data;
    const Problem *problem = trace->problem;
    Probe probe = probe_of_setting(notation->arena, trace);
    section_add(section, _("The KKT conditions at the point $x = %s$:"),
                show_point(notation, probe.at.x, problem->n));
    if (!probe.at.finite) {
        section_add(section, "%s", _("The problem or its derivatives are not defined here."));
        return;
    }
    if (problem->goal == GOAL_MAXIMIZE)
        section_add_math(section, "f = −%s", show_objective_name(notation));
    add_conditions(section, notation, &probe);
    if (!is_kkt_point(&probe)) {
        add_second_order(section, notation, &probe);
        return;
    }
    add_critical_cone(section, notation, &trace->program, &probe);
    section_add(section, _("A KKT point: %s."), class_of_point(problem, probe.outcome.reason));
}

Section probe_worked(Arena *arena, const Trace *trace)
{
    return section_in_one_form(arena, trace->problem, write_worked, trace);
}

void probe_write_json(JsonWriter *writer, const Trace *trace)
{
    g_autoptr(Arena) arena = arena_new();
    Probe probe = probe_of_setting(arena, trace);
    double *active = vector_new(arena, trace->problem->m + 1);
    int count = 0;
    for (int i = 0; probe.active && i < trace->problem->m; i++)
        if (probe.active[i])
            active[count++] = i + 1;
    json_open(writer, "probe", '{');
    json_numbers(writer, "x", trace->problem->settings.probe, trace->problem->n);
    json_numbers(writer, "active", active, count);
    json_numbers(writer, "multipliers", probe.multipliers, trace->problem->m);
    json_word(writer, "kkt", is_kkt_point(&probe) ? "true" : "false");
    json_close(writer, '}');
}
