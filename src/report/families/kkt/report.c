/* The report's table for the KKT conditions, case by case. */
#include "report/derivatives.h"
#include "report/families/kkt/reformulation.h"
#include "report/family.h"
#include "report/probe.h"
#include "solver/families/kkt/record.h"

enum { MAX_WRITTEN = 10 };

/* Returns row j of ∇f + Σuᵢ∇gᵢ as markup, or NULL if a derivative has no readable formula. */
static const char *stationarity_row(const ExplanationContext *context, int j)
{
    const Problem *problem = context->problem;
    Arena *arena = context->arena;
    const char *own = show_derivative(context->notation, problem->f.expr, j);
    if (!own)
        return NULL;
    GString *sum = g_string_append(arena_string(arena), g_str_equal(own, "0") ? "" : own);
    for (int i = 0; i < problem->m; i++) {
        const char *slope = show_derivative(context->notation, problem->constraints[i].g.expr, j);
        if (!slope)
            return NULL;
        bool is_compound = strchr(slope, ' ') || strstr(slope, "\\text");
        sum_append(sum, is_compound ? arena_printf(arena, "(%s)", slope) : slope,
                   arena_printf(arena, "u_{%d}", i + 1));
    }
    return sum_finish(sum);
}

static void explain_conditions(const ExplanationContext *context)
{
    const Problem *problem = context->problem;
    context->section->title = _("The KKT conditions");
    if (problem->goal == GOAL_MAXIMIZE)
        section_add(context->section, _("The method minimises $f = −%s$."),
                    show_objective_name(context->notation));
    add_derivatives(context->section, context->notation);
    for (int i = 0; i < MIN(problem->m, MAX_WRITTEN); i++)
        section_add(context->section, "KKT1: $g_{%d} = %s %s 0$", i + 1,
                    show_function(context->notation, &problem->constraints[i].g),
                    constraint_is_equality(&problem->constraints[i]) ? "=" : "≤");
    section_add(context->section, "KKT2: $u_ig_i = 0$");
    section_add(context->section, "KKT3: $∇f + Σu_i∇g_i = 0$");
    for (int j = 0; problem->m <= MAX_WRITTEN && j < problem->n; j++) {
        const char *row = stationarity_row(context, j);
        section_add_math(context->section, "\\quad %s = 0", row ? row : "…");
    }
    section_add(context->section, "%s", _("KKT4: $u_i ≥ 0$ for each inequality"));
    section_add(
        context->section, "%s",
        _("In each case some constraints are active, and the others have $u_i = 0$, so that KKT2 holds."));
}

static void add_candidate(const ExplanationContext *context, const KktCase *kkt_case,
                          const KktCandidate *candidate)
{
    const Problem *problem = context->problem;
    GString *line = arena_string(context->arena);
    g_string_append_printf(line, "x = %s", show_point(context->notation, candidate->x, problem->n));
    for (int k = 0; k < kkt_case->active_count; k++)
        g_string_append_printf(line, "\\quad u_{%d} = %s", kkt_case->active[k] + 1,
                               show_number(context->notation, candidate->u[kkt_case->active[k]]));
    section_add_math(context->section, "%s", line->str);
    if (candidate->violated >= 0)
        section_add(context->section, _("✗ KKT1 fails: $g_{%d} = %s$"), candidate->violated + 1,
                    show_number(context->notation,
                                function_value(&problem->constraints[candidate->violated].g, candidate->x)));
    if (candidate->negative >= 0)
        section_add(context->section, _("✗ KKT4 fails: $u_{%d} < 0$"), candidate->negative + 1);
    if (candidate->violated < 0 && candidate->negative < 0)
        section_add(context->section, "%s", _("✓ A KKT point"));
}

static void explain_case(const ExplanationContext *context)
{
    const KktCase *kkt_case = &g_array_index(kkt_record(context->trace)->cases, KktCase, context->part);
    context->section->title = kkt_case->active_count == 0
                                  ? arena_printf(context->arena, _("Case %d: none active"), context->part + 1)
                                  : arena_printf(context->arena, _("Case %d: %s active"), context->part + 1,
                                                 show_constraint_numbers(context->notation, kkt_case->active,
                                                                         kkt_case->active_count));
    for (guint k = 0; k < kkt_case->candidates->len; k++)
        add_candidate(context, kkt_case, &g_array_index(kkt_case->candidates, KktCandidate, k));
    if (kkt_case->candidates->len == 0)
        section_add(context->section, "%s",
                    kkt_case->is_linear
                        ? _("✗ KKT3 and the active constraints have no common solution.")
                        : _("✗ No common solution of KKT3 and the active constraints was found."));
}

static void explain_points(const ExplanationContext *context)
{
    const Problem *problem = context->problem;
    bool searched = false;
    context->section->title = _("The KKT points");
    for (int k = 0; k < trace_iterate_count(context->trace); k++) {
        const Iterate *point = trace_iterate(context->trace, k);
        section_add(
            context->section, "$%s\\quad %s = %s$: %s", show_point(context->notation, point->x, problem->n),
            show_objective_name(context->notation),
            show_number(context->notation, vanishes_at(&context->problem->f, point->x, context->problem->n)
                                               ? 0
                                               : point->objective),
            class_of_point(problem, kkt_point_of(point)->reason));
    }
    for (guint k = 0; k < kkt_record(context->trace)->cases->len; k++)
        searched = searched || !g_array_index(kkt_record(context->trace)->cases, KktCase, k).is_linear;
    if (searched)
        section_add(
            context->section, "%s",
            _("The nonlinear cases were solved numerically, from many starts, so there may be more."));
}

static void add_remarks(GString *text, const Notation *notation, const Trace *trace)
{
    if (trace_iterate_count(trace) > 1)
        sentence_append(text, _("It is the best of the %d KKT points that were found."),
                        trace_iterate_count(trace));
}

static const StepWording wordings[] = {
    {.kind = STEP_CONDITIONS, .explain = explain_conditions},
    {.kind = STEP_CASE, .explain = explain_case},
    {.kind = STEP_KKT_POINTS, .explain = explain_points},
    {.kind = STEP_REWRITING, .explain = explain_rewriting},
    {.kind = STEP_PIECE, .explain = explain_piece},
    {0},
};

const FamilyReport kkt_report = {
    .steps = wordings,
    .verdict = {.add_lines = add_subdifferential, .add_remarks = add_remarks},
};
