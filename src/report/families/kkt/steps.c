/* The KKT conditions, case by case. */
#include "report/explanation.h"
#include "report/probe.h"
#include "solver/families/kkt/record.h"
#include "solver/verify/optimality.h"

enum { MAX_WRITTEN = 10 };

/* The jth derivative of a quadratic. */
static const char *derivative_of(const ExplanationContext *w, const Function *function, int j)
{
    Arena *arena = w->notation->arena;
    GString *sum = arena_string(arena);
    Rational *coefficient = rationals_new(arena, 1);
    for (int constant = 0; constant <= 1; constant++)
        for (const Term *term = function->quadratic->terms;
             term < function->quadratic->terms + function->quadratic->count; term++) {
            int other = term->i == j ? term->j : term->i;
            if ((term->i != j && term->j != j) || (other == NO_VARIABLE) != constant)
                continue;
            mpq_mul_2exp(coefficient, term->coefficient, term->i == term->j);
            sum_append(sum, show_rational(w->notation, coefficient, true),
                       constant ? "" : show_name(w->notation, w->trace->problem->names[other]));
        }
    return sum_finish(sum);
}

/* Row j of ∇f + Σuᵢ∇gᵢ. */
static const char *stationarity_row(const ExplanationContext *w, int j)
{
    const Problem *problem = w->trace->problem;
    Arena *arena = w->notation->arena;
    const char *own = derivative_of(w, &problem->f, j);
    GString *sum = g_string_append(arena_string(arena), g_str_equal(own, "0") ? "" : own);
    for (int i = 0; i < problem->m; i++) {
        const char *slope = derivative_of(w, &problem->constraints[i].g, j);
        sum_append(sum, strchr(slope, ' ') ? arena_printf(arena, "(%s)", slope) : slope,
                   arena_printf(arena, "u_{%d}", i + 1));
    }
    return sum_finish(sum);
}

static void explain_conditions(const ExplanationContext *w)
{
    const Problem *problem = w->trace->problem;
    bool quadratic = problem->f.quadratic && problem->m <= MAX_WRITTEN;
    w->section->title = _("The KKT conditions");
    if (problem->goal == GOAL_MAXIMIZE)
        section_add(w->section, _("The method minimises $f = −%s$."), show_objective_name(w->notation));
    for (int i = 0; i < MIN(problem->m, MAX_WRITTEN); i++) {
        quadratic = quadratic && problem->constraints[i].g.quadratic;
        section_add(w->section, "KKT1: $g_{%d} = %s %s 0$", i + 1,
                    show_function(w->notation, &problem->constraints[i].g),
                    constraint_is_equality(&problem->constraints[i]) ? "=" : "≤");
    }
    section_add(w->section, "KKT2: $u_ig_i = 0$");
    section_add(w->section, "KKT3: $∇f + Σu_i∇g_i = 0$");
    for (int j = 0; quadratic && j < problem->n; j++)
        section_add_math(w->section, "\\quad %s = 0", stationarity_row(w, j));
    section_add(w->section, "%s", _("KKT4: $u_i ≥ 0$ for each inequality"));
    section_add(
        w->section, "%s",
        _("In each case some constraints are active, and the others have $u_i = 0$, so that KKT2 holds."));
}

static void add_candidate(const ExplanationContext *w, const KktCase *it, const KktCandidate *candidate)
{
    const Problem *problem = w->trace->problem;
    GString *line = arena_string(w->notation->arena);
    g_string_append_printf(line, "x = %s", show_point(w->notation, candidate->x, problem->n));
    for (int k = 0; k < it->active_count; k++)
        g_string_append_printf(line, "\\quad u_{%d} = %s", it->active[k] + 1,
                               show_number(w->notation, candidate->u[it->active[k]]));
    section_add_math(w->section, "%s", line->str);
    if (candidate->violated >= 0)
        section_add(w->section, _("✗ KKT1 fails: $g_{%d} = %s$"), candidate->violated + 1,
                    show_number(w->notation,
                                function_value(&problem->constraints[candidate->violated].g, candidate->x)));
    if (candidate->negative >= 0)
        section_add(w->section, _("✗ KKT4 fails: $u_{%d} < 0$"), candidate->negative + 1);
    if (candidate->violated < 0 && candidate->negative < 0)
        section_add(w->section, "%s", _("✓ A KKT point"));
}

static void explain_case(const ExplanationContext *w)
{
    const KktCase *it = &g_array_index(kkt_record(w->trace)->cases, KktCase, w->part);
    w->section->title =
        it->active_count == 0
            ? arena_printf(w->notation->arena, _("Case %d: none active"), w->part + 1)
            : arena_printf(w->notation->arena, _("Case %d: %s active"), w->part + 1,
                           show_constraint_numbers(w->notation, it->active, it->active_count));
    for (guint k = 0; k < it->candidates->len; k++)
        add_candidate(w, it, &g_array_index(it->candidates, KktCandidate, k));
    if (it->candidates->len == 0)
        section_add(w->section, "%s",
                    it->is_linear ? _("✗ KKT3 and the active constraints have no common solution.")
                                  : _("✗ No common solution of KKT3 and the active constraints was found."));
}

static void explain_points(const ExplanationContext *w)
{
    const Problem *problem = w->trace->problem;
    Arena *arena = w->notation->arena;
    bool searched = false;
    w->section->title = _("The KKT points");
    for (int k = 0; k < trace_iterate_count(w->trace); k++) {
        const Iterate *point = trace_iterate(w->trace, k);
        Outcome outcome = optimality_check(arena, &w->trace->program, point->x, 1e-7);
        section_add(w->section, "$%s\\quad %s = %s$: %s", show_point(w->notation, point->x, problem->n),
                    show_objective_name(w->notation), show_number(w->notation, point->objective),
                    class_of_point(problem, outcome.reason));
    }
    for (guint k = 0; k < kkt_record(w->trace)->cases->len; k++)
        searched = searched || !g_array_index(kkt_record(w->trace)->cases, KktCase, k).is_linear;
    if (searched)
        section_add(
            w->section, "%s",
            _("The nonlinear cases were solved numerically, from many starts, so there may be more."));
}

void explain_kkt(const ExplanationContext *context)
{
    (context->kind == STEP_CONDITIONS ? explain_conditions
     : context->kind == STEP_CASE     ? explain_case
                                      : explain_points)(context);
}
