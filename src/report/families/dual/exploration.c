/* What is said about one value of u. Values are shown in the user's sense, as in the worked steps. */
#include "report/exploration.h"

#include "report/families/dual/shared.h"
#include "report/structure.h"
#include "solver/families/dual/relaxation.h"
#include "solver/families/dual/slopes.h"
#include "solver/tolerances.h"

#include <math.h>

enum { MAX_MULTIPLIERS_SHOWN = 5, MAX_VARIABLES_SHOWN = 8 };

static const char *name_of(const ExplanationContext *context, int multiplier)
{
    return context->problem->settings.relaxed_count == 1
               ? "u"
               : arena_printf(context->arena, "u_{%d}", multiplier + 1);
}

/* Returns whether φ(u) equals a value that the run has proven to be the best. */
static bool is_best(const ExplanationContext *context)
{
    const DualStep *step = dual_step_of(context->iterate);
    const DualRecord *record = dual_record(context->trace);
    double best =
        record->gap > 0 ? record->best_dual : problem_sign(context->problem) * context->trace->objective;
    return step->proven && (record->gap > 0 || context->trace->outcome.reason == REASON_ZERO_GAP) &&
           best - step->dual <= context->problem->settings.tolerance * (1 + fabs(best));
}

const char *dual_remark_on_best(const ExplanationContext *context)
{
    if (!is_best(context))
        return NULL;
    const DualStep *step = dual_step_of(context->iterate);
    const DualFunction *function = dual_record(context->trace)->function;
    bool is_near = function ? function->maximum != MAXIMUM_FLAT &&
                                  fabs(step->u[0] - function->u) > STALLED_TOLERANCE * fabs(function->u)
                            : !dual_is_piecewise_linear(context->problem) && step->dual < step->upper;
    if (is_near)
        return _("This $u$ gives the best bound, within the tolerance.");
    return relaxation_is_constant(context->problem, step->u)
               ? _("This $u$ is optimal. $ξ$ belongs to just one of the subproblem’s many solutions.")
               : _("This $u$ is optimal: no other gives a better bound.");
}

static void advise_on(GString *text, const ExplanationContext *context, int k)
{
    const DualStep *step = dual_step_of(context->iterate);
    int constraint = context->problem->settings.relaxed[k];
    bool is_equality = constraint_is_equality(&context->problem->constraints[constraint]);
    Slopes slopes = relaxation_slopes(context->problem, context->iterate, k);
    const char *name = name_of(context, k);
    if (slopes.after > 0)
        sentence_append(text, _("(%d) is violated: raise $%s$."), constraint + 1, name);
    else if (slopes.before < 0 && is_equality)
        sentence_append(text, _("(%d) is violated the other way: lower $%s$."), constraint + 1, name);
    else if (slopes.before < 0 && step->u[k] > 0)
        sentence_append(text, _("(%d) has room to spare: lower $%s$."), constraint + 1, name);
    else
        sentence_append(text, _("Changing $%s$ alone does not improve $φ$."), name);
}

static const char *advice_of(const ExplanationContext *context)
{
    int count = context->problem->settings.relaxed_count;
    if (!context->iterate->x)
        return _("This $u$ gives no bound. Try another.");
    if (dual_remark_on_best(context))
        return dual_remark_on_best(context);
    if (count > MAX_MULTIPLIERS_SHOWN || count == 0)
        return _("Raise the multipliers where $ξ$ is positive, and lower those where it is negative.");
    GString *text = arena_string(context->arena);
    for (int k = 0; k < count; k++)
        advise_on(text, context, k);
    return text->str;
}

static const char *show_lagrangian(const ExplanationContext *context)
{
    const Problem *problem = context->problem;
    const Settings *settings = &problem->settings;
    const char *sign = problem_sign(problem) < 0 ? "−" : "+";
    GString *text = arena_string(context->arena);
    g_string_printf(text, "L(x, u) = %s(x)", show_objective_name(context->notation));
    if (settings->relaxed_count > MAX_MULTIPLIERS_SHOWN)
        g_string_append_printf(text, " %s Σ u_ig_i(x)", sign);
    for (int k = 0; k < settings->relaxed_count && settings->relaxed_count <= MAX_MULTIPLIERS_SHOWN; k++)
        g_string_append_printf(
            text, " %s %s(%s)", sign, name_of(context, k),
            show_function(context->notation, &problem->constraints[settings->relaxed[k]].g));
    return text->str;
}

/* Adds L with the numbers of u put in, if it is a polynomial of few terms. */
static void add_expanded(const ExplanationContext *context)
{
    const Problem *problem = context->problem;
    const DualStep *step = dual_step_of(context->iterate);
    if (context->iterate->x && relaxation_is_constant(problem, step->u)) {
        section_add(context->section, _("$L = %s$ is constant: every $x$ in $X$ solves the subproblem."),
                    show_number(context->notation, problem_sign(problem) * step->dual));
        return;
    }
    Function lagrangian = relaxation_lagrangian(context->arena, problem, step->u);
    const Quadratic *q =
        quadratic_of(context->arena, expr_scaled(context->arena, problem_sign(problem), lagrangian.expr));
    if (!q || problem->n > MAX_VARIABLES_SHOWN)
        return;
    GString *sum = arena_string(context->arena);
    for (int degree = 2; degree >= 0; degree--)
        for (const Term *term = q->terms; term < q->terms + q->count; term++) {
            if ((term->i != NO_VARIABLE) + (term->j != NO_VARIABLE) != degree)
                continue;
            const char *first = degree == 2 ? show_name(context->notation, problem->names[term->i]) : "",
                       *second = degree > 0 ? show_name(context->notation, problem->names[term->j]) : "";
            double coefficient = without_noise(rational_to_double(term->coefficient),
                                               vector_max_norm(step->u, problem->settings.relaxed_count));
            if (coefficient != 0)
                sum_append(sum, show_decimal(context->notation, coefficient),
                           degree == 2 && term->i == term->j
                               ? arena_printf(context->arena, "%s^2", first)
                               : arena_printf(context->arena, "%s%s", first, second));
        }
    section_add_math(context->section, "L = %s", sum_finish(sum));
}

void dual_explore(const ExplanationContext *context, Exploration *exploration)
{
    const Problem *problem = context->problem;
    const DualStep *step = dual_step_of(context->iterate);
    Section *section = context->section;
    int count = problem->settings.relaxed_count;
    Notation decimal = *context->notation;
    decimal.fractions = decimal.roots = false; /* The sliders show decimals. */
    exploration->heading = arena_printf(context->arena, "u = %s", show_point(&decimal, step->u, count));
    exploration->advice = advice_of(context);
    section->title = _("Subproblem");
    section_add_math(section, "%s", show_lagrangian(context));
    add_expanded(context);
    const char *value = show_number(context->notation, problem_sign(problem) * step->dual);
    if (context->iterate->x) {
        section_add(section, "%s", show_solution(context->notation, context->iterate->x, "\\bar{x}(u)"));
        section_add_math(section, "φ(u) = %s", value);
        section_add_math(section, "ξ = g(\\bar{x}) = %s",
                         show_point(context->notation, step->subgradient, count));
        if (!step->proven)
            section_add(section, "%s",
                        _("The subproblem was solved only locally, so the dual bound is not proven."));
    } else {
        section_add(section,
                    step->proven ? _("The subproblem is unbounded, so $φ(u) = %s$.")
                                 : _("The subproblem appears to be unbounded, so $φ(u)$ is taken as $%s$."),
                    value);
    }
    section_add(section, "%s", exploration->advice);
}
