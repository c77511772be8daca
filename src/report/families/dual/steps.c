/* The worked steps of Lagrangian relaxation. Values are shown in the user's sense: for a max, L = v − Σuᵢgᵢ
 * and φ is an upper bound. */
#include "report/families/dual/shared.h"
#include "report/structure.h"
#include "solver/families/dual/relaxation.h"
#include "solver/families/dual/separation.h"
#include "solver/families/dual/slopes.h"
#include "solver/families/dual/step_rule.h"

#include <math.h>

enum { MAX_TERMS_SHOWN = 5, MAX_VARIABLES_SHOWN = 8, MAX_CONSTRAINTS_SHOWN = 3 };

/* A smaller relative fall in φ may be the error of the subproblem's solution, and gets no remark. */
static const double SETBACK_TOLERANCE = 1e-10;

/* Bounds that are this close share so many digits that only their difference is worth showing. */
static const double CLOSE_BOUNDS = 1e-3;

static int sign_of(const ExplanationContext *context)
{
    return problem_sign(context->problem);
}

static const char *multipliers(const ExplanationContext *context, const double *values)
{
    return show_point(context->notation, values, context->problem->settings.relaxed_count);
}

static void explain_relaxation(const ExplanationContext *context)
{
    const Problem *problem = context->problem;
    const Settings *settings = &problem->settings;
    Section *section = context->section;
    const char *sign = sign_of(context) < 0 ? "−" : "+";
    GString *terms = arena_string(section->arena);
    section->title = _("Lagrangian relaxation");
    for (int k = 0; k < settings->relaxed_count && settings->relaxed_count <= MAX_TERMS_SHOWN; k++)
        g_string_append_printf(
            terms, " %s u%s(%s)", sign,
            settings->relaxed_count > 1 ? arena_printf(section->arena, "_{%d}", k + 1) : "",
            show_function(context->notation, &problem->constraints[settings->relaxed[k]].g));
    if (settings->relaxed_count > MAX_TERMS_SHOWN)
        g_string_append_printf(terms, " %s Σ u_ig_i(x)", sign);
    section_add_math(section, "L(x, u) = %s(x)%s", show_objective_name(context->notation), terms->str);
    section_add_math(section, "φ(u) = \\text{%s}_{x∈X} L(x, u)", sign_of(context) < 0 ? "max" : "min");
    int *kept = arena_array(section->arena, int, problem->m), count = 0;
    for (int i = 0; i < problem->m; i++)
        if (!relaxation_relaxes(problem, i))
            kept[count++] = i;
    if (settings->relaxed_count > 0)
        section_add(section, _("Relaxed: %s"),
                    show_constraint_numbers(context->notation, settings->relaxed, settings->relaxed_count));
    if (count > 0)
        section_add(section, _("Kept in $X$: %s"), show_constraint_numbers(context->notation, kept, count));
    if (problem_is_on_graph(problem))
        section_add(
            section, "%s",
            problem->structure->kind == STRUCTURE_PATH
                ? _("$X$ is the set of paths, so the subproblem is to find a shortest path.")
                : _("$X$ is the set of spanning trees, so the subproblem is to find a cheapest one."));
    else if (problem_has_integers(problem))
        section_add(section, "%s", _("The integer conditions are kept in $X$."));
}

static void add_closed_form(const ExplanationContext *context)
{
    const DualFunction *function = dual_record(context->trace)->function;
    const DualPiece *piece = function && !dual_is_piecewise_linear(context->problem)
                                 ? dual_function_piece(function, dual_step_of(context->iterate)->u[0])
                                 : NULL;
    if (piece)
        add_dual_piece(context, piece);
}

/* Returns a ≤ x ≤ b if the part's constraints are a lower and an upper bound on its one variable; else NULL.
 */
static const char *show_interval(const ExplanationContext *context, const Part *part)
{
    double low = NAN, high = NAN, *origin = vector_new(context->arena, context->problem->n),
           *gradient = vector_new(context->arena, context->problem->n);
    for (int k = 0; k < 2; k++) {
        const Constraint *constraint = &context->problem->constraints[part->constraints[k]];
        if (constraint_bounded_variable(constraint) != part->variables[0])
            return NULL;
        double value = tape_gradient(constraint->g.tape, origin, context->problem->n, gradient),
               slope = gradient[part->variables[0]];
        if (slope < 0)
            low = 0 - value / slope;
        else
            high = 0 - value / slope;
    }
    if (isnan(low) || isnan(high))
        return NULL;
    return arena_printf(context->arena, "$%s ≤ %s ≤ %s$", show_number(context->notation, low),
                        show_name(context->notation, context->problem->names[part->variables[0]]),
                        show_number(context->notation, high));
}

/* A few constraints are written out, and more are given by their numbers. */
static const char *show_part_constraints(const ExplanationContext *context, const Part *part, int count)
{
    if (count > MAX_CONSTRAINTS_SHOWN)
        return show_constraint_numbers(context->notation, part->constraints, count);
    if (count == 2 && part->variable_count == 1 && show_interval(context, part))
        return show_interval(context, part);
    const char *written[MAX_CONSTRAINTS_SHOWN];
    for (int k = 0; k < count; k++)
        written[k] = show_constraint(context->notation, &context->problem->constraints[part->constraints[k]]);
    return arena_printf(context->arena, "$%s$", show_list(context->notation, written, count));
}

static void add_part(const ExplanationContext *context, const Part *part)
{
    Arena *arena = context->arena;
    const char **values = arena_array(arena, const char *, part->variable_count);
    for (int k = 0; k < part->variable_count; k++)
        values[k] = arena_printf(arena, "%s = %s",
                                 show_name(context->notation, context->problem->names[part->variables[k]]),
                                 show_number(context->notation, context->iterate->x[part->variables[k]]));
    const char *task = arena_printf(arena, "$\\text{%s} %s$", sign_of(context) < 0 ? "max" : "min",
                                    show_expr(context->notation, part->objective));
    const char *solution = show_list(context->notation, values, part->variable_count);
    int written = 0;
    while (written < part->constraint_count && part->constraints[written] < context->problem->written_count)
        written++;
    if (written > 0)
        section_add(context->section, _("%s subject to %s gives $%s$"), task,
                    show_part_constraints(context, part, written), solution);
    else
        section_add(context->section, _("%s gives $%s$"), task, solution);
}

static void add_parts(const ExplanationContext *context)
{
    double constant = 0;
    const GArray *parts =
        context->problem->n <= MAX_VARIABLES_SHOWN
            ? separation_of(context->arena, context->problem, dual_step_of(context->iterate)->u, &constant)
            : NULL;
    if (!parts || parts->len < 2)
        return;
    if (constant != 0)
        section_add(context->section, _("It separates into the constant $%s$ and these parts:"),
                    show_number(context->notation, constant));
    else
        section_add(context->section, "%s", _("It separates into these parts:"));
    for (guint k = 0; k < parts->len; k++)
        add_part(context, &g_array_index(parts, Part, k));
}

static void remark_on_setback(const ExplanationContext *context)
{
    const DualStep *step = dual_step_of(context->iterate),
                   *earlier = dual_step_of(trace_iterate(context->trace, context->k - 1));
    if (!earlier || !(step->dual < earlier->dual - SETBACK_TOLERANCE * fabs(earlier->dual)))
        return;
    section_add(context->section,
                sign_of(context) > 0 ? _("$φ$ fell, from $%s$: a step along $ξ$ need not improve the bound.")
                                     : _("$φ$ rose, from $%s$: a step along $ξ$ need not improve the bound."),
                show_number(context->notation, sign_of(context) * earlier->dual));
}

static void explain_subproblem(const ExplanationContext *context)
{
    const DualStep *step = dual_step_of(context->iterate);
    Section *section = context->section;
    section->title = _("Subproblem");
    section_add_math(section, "u^{(%d)} = %s", context->k + 1, multipliers(context, step->u));
    if (!context->iterate->x) {
        section_add(section,
                    step->proven ? _("The subproblem is unbounded, so $φ(u) = %s$.")
                                 : _("The subproblem appears to be unbounded, so $φ(u)$ is taken as $%s$."),
                    show_number(context->notation, sign_of(context) * step->dual));
        return;
    }
    if (relaxation_is_constant(context->problem, step->u))
        section_add(section, _("$L = %s$ is constant: every $x$ in $X$ solves the subproblem."),
                    show_number(context->notation, sign_of(context) * step->dual));
    else
        add_parts(context);
    section_add(section, "%s$\\quad φ(u) = %s$",
                show_solution(context->notation, context->iterate->x, "\\bar{x}"),
                show_number(context->notation, sign_of(context) * step->dual));
    remark_on_setback(context);
    if (!step->proven)
        section_add(section, "%s",
                    _("The subproblem was solved only locally, so the dual bound is not proven."));
    add_closed_form(context);
}

const char *show_bounds(const Notation *notation, const Trace *trace, int iterate)
{
    double lower = 0, upper = 0;
    trace_bounds(trace, iterate, &lower, &upper);
    const char *low = show_bound(notation, lower, -1), *high = show_bound(notation, upper, 1);
    if (dual_record(trace)->bounds_proven)
        return arena_printf(notation->arena, "%s ≤ v^* ≤ %s", low, high);
    if (problem_sign(trace->problem) > 0)
        return arena_printf(notation->arena, "v^* ≤ %s", high);
    return arena_printf(notation->arena, "%s ≤ v^*", low);
}

static void explain_bounds(const ExplanationContext *context)
{
    const Problem *problem = context->problem;
    const DualStep *step = dual_step_of(context->iterate);
    Section *section = context->section;
    section->title = _("Bounds");
    const char *value =
        step->feasible ? show_number(context->notation, function_value(&problem->objective, step->feasible))
                       : NULL;
    if (!step->feasible)
        section_add(section, "%s", _("$\\bar{x}$ is infeasible, and could not be repaired."));
    else if (step->repaired)
        section_add(section, _("$\\bar{x}$ is infeasible. It is repaired to %s, with the value $%s$."),
                    show_solution(context->notation, step->feasible, "x"), value);
    else
        section_add(section, _("$\\bar{x}$ is feasible, with the value $%s$."), value);
    section_add_math(section, "%s", show_bounds(context->notation, context->trace, context->k));
}

static void explain_subgradient(const ExplanationContext *context)
{
    context->section->title = _("Subgradient");
    section_add_math(context->section, "ξ = g(\\bar{x}) = %s",
                     multipliers(context, dual_step_of(context->iterate)->subgradient));
    if (dual_remark_on_best(context)) {
        section_add(context->section, "%s", dual_remark_on_best(context));
        return;
    }
    const Settings *settings = &context->problem->settings;
    const DualStep *step = dual_step_of(context->iterate);
    for (int k = 0; k < settings->relaxed_count && settings->relaxed_count <= MAX_TERMS_SHOWN; k++) {
        bool is_equality = constraint_is_equality(&context->problem->constraints[settings->relaxed[k]]);
        Slopes slopes = relaxation_slopes(context->problem, context->iterate, k);
        if (slopes.before > 0 && slopes.after <= 0 && step->subgradient[k] != 0)
            section_add(
                context->section,
                _("The subproblem has other solutions at this price of (%d), and changing it alone does not improve $φ$."),
                settings->relaxed[k] + 1);
        else if (step->subgradient[k] > 0)
            section_add(context->section, _("(%d) is violated: its price is too low."),
                        settings->relaxed[k] + 1);
        else if (step->subgradient[k] < 0 && (is_equality || step->u[k] > 0))
            section_add(context->section,
                        is_equality ? _("(%d) is violated the other way: its price is too high.")
                                    : _("(%d) has room to spare: its price is too high."),
                        settings->relaxed[k] + 1);
    }
}

static void add_step_length(const ExplanationContext *context)
{
    const Settings *settings = &context->problem->settings;
    const DualStep *step = dual_step_of(context->iterate);
    const Notation *notation = context->notation;
    double length = vector_norm(step->used, settings->relaxed_count);
    const char *t = show_number(notation, step->t), *a = show_number(notation, settings->step);
    if (step->rule == STEP_RULE_POLYAK) {
        bool is_max = sign_of(context) < 0;
        const char *gap =
            fabs(step->upper - step->dual) < CLOSE_BOUNDS * fabs(step->upper)
                ? show_number(notation, step->upper - step->dual)
                : arena_printf(
                      context->arena, "%s − %s", show_number(notation, is_max ? -step->dual : step->upper),
                      show_operand(notation, show_number(notation, is_max ? -step->upper : step->dual)));
        section_add_math(context->section, "t = λ\\frac{%s}{|ξ|^2} = %s·\\frac{%s}{%s} = %s",
                         is_max ? "φ − \\bar{v}" : "\\bar{v} − φ", show_number(notation, step->lambda), gap,
                         show_number(notation, length * length), t);
        if (vector_distance(step->used, step->subgradient, settings->relaxed_count) > 0)
            section_add(context->section, "%s",
                        _("$|ξ|$ leaves out the components that the projection blocks."));
    } else if (step->rule == STEP_RULE_HARMONIC) {
        section_add_math(context->section, "t = \\frac{a}{k|ξ|} = \\frac{%s}{%d·%s} = %s", a, context->k + 1,
                         show_number(notation, length), t);
    } else {
        section_add_math(context->section, "t = a = %s", a);
    }
}

static void explain_multipliers(const ExplanationContext *context)
{
    const Problem *problem = context->problem;
    const DualStep *step = dual_step_of(context->iterate),
                   *next = dual_step_of(trace_iterate(context->trace, context->k + 1));
    Section *section = context->section;
    section->title = _("New multipliers");
    if (!step->used)
        section_add(section, "%s", _("$u$ goes halfway back to the last one with a finite $φ$."));
    else if (step->subgradient && !vector_is_finite(step->subgradient, problem->settings.relaxed_count))
        section_add(
            section, "%s",
            _("A relaxed constraint is not defined at $\\bar{x}$, so its multiplier is raised by a harmonic step."));
    else if (!context->iterate->x)
        section_add(section, "%s", _("$ξ$ is taken as $g$ at a far point of the subproblem’s ray."));
    else if (step->rule != dual_step_rule_chosen(&problem->settings))
        section_add(section, "%s", _("No feasible point is known yet, so the step is harmonic."));
    if (step->used)
        add_step_length(context);
    bool projected = false;
    for (int k = 0; k < problem->settings.relaxed_count; k++)
        projected = projected || !constraint_is_equality(&problem->constraints[problem->settings.relaxed[k]]);
    const char *rule = "";
    if (step->used && projected)
        rule = arena_printf(context->arena, "\\text{max}(0%su + tξ) = ", list_separator());
    else if (step->used)
        rule = "u + tξ = ";
    if (next)
        section_add_math(section, "u^{(%d)} = %s%s", context->k + 2, rule, multipliers(context, next->u));
}

const StepWording dual_wordings[] = {
    {.kind = STEP_RELAXATION, .explain = explain_relaxation},
    {.kind = STEP_SUBPROBLEM, .explain = explain_subproblem},
    {.kind = STEP_BOUNDS, .explain = explain_bounds},
    {.kind = STEP_SUBGRADIENT, .explain = explain_subgradient},
    {.kind = STEP_MULTIPLIERS, .explain = explain_multipliers},
    {.kind = STEP_DUAL_FUNCTION, .explain = explain_dual_function},
    {0},
};
