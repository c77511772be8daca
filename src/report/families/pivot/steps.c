/* The worked steps of the simplex method, and those that the other methods of its family share with it. */
#include "report/families/pivot/shared.h"

enum { LARGEST_BASIS_MATRIX = 5, MAX_NONBASIC_COLUMNS = 10, MAX_COLUMNS_ON_A_LINE = 7 };
/* A longer list of ratios gets plain braces, so that its line can be broken. */
enum { MAX_FENCED_RATIOS = 5 };

GString *sum_of_columns(const ExplanationContext *context, const Rational *coefficients, int count)
{
    GString *sum = arena_string(context->arena);
    for (int j = 0; j < count; j++)
        if (mpq_sgn(&coefficients[j]) != 0)
            sum_append(sum, show_rational(context->notation, &coefficients[j], true),
                       show_variable(context, j));
    return sum;
}

const char *show_basis_value(const Notation *notation, const Pivot *pivot)
{
    Rational *value = rationals_new(notation->arena, 1);
    rational_set_signed(value, pivot->phase == 2 ? problem_sign(notation->problem) : 1, pivot->cost);
    return show_rational(notation, value, false);
}

void add_least_ratio(const ExplanationContext *context, const char *name, const char *const *ratios,
                     int count, const Rational *least)
{
    section_add_math(context->section,
                     count <= MAX_FENCED_RATIOS ? "%s = \\text{min}\\fence{\\{}{%s}{\\}} = %s"
                                                : "%s = \\text{min}\\{%s\\} = %s",
                     name, show_list(context->notation, ratios, count),
                     show_rational(context->notation, least, true));
}

static const char *column_vector(const ExplanationContext *context, const Rational *values, int count)
{
    return show_column(context->notation, show_exact_point(context->notation, values, count), count);
}

static const char *show_columns(const ExplanationContext *context, const StandardForm *form,
                                const int *columns, int count)
{
    const char **cells = arena_array(context->arena, const char *, form->rows *count);
    for (int i = 0; i < form->rows * count; i++)
        cells[i] =
            show_rational(context->notation, standard_form_entry(form, i / count, columns[i % count]), false);
    return show_matrix(context->notation, cells, form->rows, count);
}

static void add_basis_matrices(const ExplanationContext *context, const int *nonbasic, int count)
{
    const Pivot *pivot = pivot_of(context->iterate);
    int m = pivot->form->rows;
    if (m == 0 || m > LARGEST_BASIS_MATRIX)
        return;
    const char *basic = show_columns(context, pivot->form, pivot->basis, m);
    if (count > 0 && m + count <= MAX_COLUMNS_ON_A_LINE) {
        section_add_math(context->section, "A_β = %s\\quad A_ν = %s", basic,
                         show_columns(context, pivot->form, nonbasic, count));
        return;
    }
    section_add_math(context->section, "A_β = %s", basic);
    if (count > 0 && count <= MAX_NONBASIC_COLUMNS)
        section_add_math(context->section, "A_ν = %s", show_columns(context, pivot->form, nonbasic, count));
}

static int first_with_same_basis(const ExplanationContext *context)
{
    const StandardForm *form = pivot_record(context->trace)->form;
    for (int k = context->k - 1; k > 0; k--) {
        int row = 0;
        while (row < form->rows && basis_row_of(form, pivot_of(trace_iterate(context->trace, k)),
                                                pivot_of(context->iterate)->basis[row]) >= 0)
            row++;
        if (row == form->rows)
            return k;
    }
    return 0;
}

const char *remark_on_cycling(const ExplanationContext *context)
{
    if (!pivot_of(context->iterate)->cycling)
        return NULL;
    return arena_printf(
        context->arena,
        _("This is the basis of iteration %d again: the method is cycling, and Bland’s rule takes over."),
        first_with_same_basis(context) + 1);
}

static void add_remarks_on_basis(const ExplanationContext *context)
{
    const Pivot *pivot = pivot_of(context->iterate);
    Section *section = context->section;
    if (pivot->infeasible)
        section_add(section, "%s",
                    _("A basic variable is negative, so this basic solution is not feasible."));
    if (pivot->dual_infeasible)
        section_add(section, "%s", _("A reduced cost is negative, so this basis is not dual feasible."));
    bool degenerate = false;
    for (int i = 0; i < pivot->form->rows; i++)
        degenerate = degenerate || mpq_sgn(&pivot->values[i]) == 0;
    if (degenerate)
        section_add(section, "%s", _("The solution is degenerate: a basic variable is 0."));
    if (pivot->cycling)
        section_add(section, "%s", remark_on_cycling(context));
}

static void add_relaxed_optimum(const ExplanationContext *context)
{
    const Pivot *pivot = pivot_of(context->iterate);
    const char *name = show_objective_name(context->notation),
               *value = show_basis_value(context->notation, pivot);
    context->section->title = _("Optimum of the LP");
    if (cut_round(context->trace, context->k)->entered_free_variable)
        section_add(context->section, "%s",
                    _("A free variable has entered the basis at no cost, so that the point is a vertex."));
    section_add(context->section, _("The LP has its optimum at $x^{(%d)} = %s$, so $%s^* %s %s$."),
                context->k + 1, show_exact_point(context->notation, pivot->x, context->problem->n), name,
                problem_sign(context->problem) > 0 ? "≥" : "≤", value);
}

static void explain_basis(const ExplanationContext *context)
{
    const Pivot *pivot = pivot_of(context->iterate);
    Arena *arena = context->arena;
    int m = pivot->form->rows, count = 0;
    bool *basic = arena_array(arena, bool, pivot->columns);
    for (int i = 0; i < m; i++)
        basic[pivot->basis[i]] = true;
    int *nonbasic = arena_array(arena, int, pivot->columns);
    Rational *reduced = rationals_new(arena, pivot->columns);
    for (int j = 0; j < pivot->columns; j++)
        if (!basic[j]) {
            mpq_set(&reduced[count], &pivot->reduced_costs[j]);
            nonbasic[count++] = j;
        }
    context->section->title = _("Basic solution and reduced costs");
    if (pivot_record(context->trace)->rounds)
        add_relaxed_optimum(context);
    section_add_math(context->section, "β = %s\\quad ν = %s", show_basis(context->notation, pivot->basis, m),
                     show_basis(context->notation, nonbasic, count));
    const char *objective =
        arena_printf(arena, "%s = %s", pivot->phase == 1 ? "w" : show_objective_name(context->notation),
                     show_basis_value(context->notation, pivot));
    if (tableau_is_shown(context, pivot)) {
        add_tableau(context, pivot, false);
        section_add_math(context->section, "%s\\quad y = %s", objective, column_vector(context, pivot->y, m));
    } else {
        add_basis_matrices(context, nonbasic, count);
        section_add_math(context->section, "A_β\\bar{b} = b ⇒ \\bar{b} = %s\\quad %s",
                         column_vector(context, pivot->values, m), objective);
        section_add_math(context->section, "A_β^Ty = c_β ⇒ y = %s", column_vector(context, pivot->y, m));
        section_add_math(context->section, "r_ν = c_ν − A_ν^Ty = %s", column_vector(context, reduced, count));
        if (context->problem->settings.tableaux)
            section_add(context->section, "%s", _("The tableau is too large to show."));
    }
    add_remarks_on_basis(context);
}

static void explain_chosen_entering(const ExplanationContext *context)
{
    const Pivot *pivot = pivot_of(context->iterate);
    const Rational *r = &pivot->reduced_costs[pivot->entering];
    section_add(context->section, _("You let $%s$ enter, with $r_{%d} = %s$."),
                show_variable(context, pivot->entering), pivot->entering + 1,
                show_rational(context->notation, r, false));
    if (mpq_sgn(r) < 0)
        section_add(context->section, "%s",
                    _("That is negative, so the objective improves along this edge."));
    else if (mpq_sgn(r) > 0)
        section_add(context->section, "%s", _("That is positive, so the objective worsens along this edge."));
    else
        section_add(context->section, "%s", _("So the objective is constant along this edge."));
}

void add_other_optima(const ExplanationContext *context)
{
    const Sensitivity *sensitivity = pivot_record(context->trace)->sensitivity;
    int n = context->problem->n;

    if (sensitivity && sensitivity->other_optimum)
        section_add(context->section,
                    _("A reduced cost is 0, and $%s$ is optimal too, as is every point between the two."),
                    show_exact_point(context->notation, sensitivity->other_optimum, n));
    else if (sensitivity && sensitivity->optimal_ray)
        section_add(
            context->section,
            _("A reduced cost is 0, and every point $x + td$ with $t ≥ 0$ and $d = %s$ is optimal too."),
            show_exact_point(context->notation, sensitivity->optimal_ray, n));
}

static void explain_entering(const ExplanationContext *context)
{
    const Pivot *pivot = pivot_of(context->iterate);
    Section *section = context->section;
    section->title = pivot->entering >= 0 ? _("Entering variable") : _("Optimality test");
    if (pivot->driving_out) {
        section_add(
            section,
            _("$w = 0$, but the artificial variable $%s$ is still basic, at 0. It is exchanged for $%s$."),
            show_variable(context, pivot->basis[pivot->leaving_row]),
            show_variable(context, pivot->entering));
    } else if (pivot->chosen) {
        explain_chosen_entering(context);
    } else if (pivot->entering >= 0) {
        section_add(section,
                    pivot->bland ? _("$r_{%d} = %s$ is the first negative one, so $%s$ enters.")
                                 : _("$r_{%d} = %s$ is the most negative, so $%s$ enters."),
                    pivot->entering + 1,
                    show_rational(context->notation, &pivot->reduced_costs[pivot->entering], false),
                    show_variable(context, pivot->entering));
    } else if (context->trace->outcome.reason == REASON_LIMIT && is_last_iteration(context)) {
        section_add(section, "%s", _("A reduced cost is negative, but no iterations are left."));
    } else if (reason_type(context->trace->outcome.reason)->concerns_choice && is_last_iteration(context)) {
        section->title = _("Entering variable");
        section_add(section, "%s", _("The choice is yours."));
    } else if (pivot->phase == 2) {
        section_add(section, "%s", _("$r_ν ≥ 0$, so the basis is optimal."));
        add_other_optima(context);
    } else {
        section_add(section, "%s",
                    mpq_sgn(pivot->cost) == 0
                        ? _("$w = 0$, so the basis is feasible, and phase 2 starts from it.")
                        : _("$r_ν ≥ 0$ while $w > 0$, so there is no feasible point."));
    }
}

static void explain_chosen_leaving(const ExplanationContext *context)
{
    const Pivot *pivot = pivot_of(context->iterate);
    section_add(context->section, _("You let $%s$ leave, which gives $t = %s$."),
                show_variable(context, pivot->basis[pivot->leaving_row]),
                show_rational(context->notation, pivot->t, false));
    if (mpq_sgn(pivot->t) < 0)
        section_add(context->section, _("That makes $%s$ negative, so the point leaves the region."),
                    show_variable(context, pivot->entering));
    else if (pivot->t_max && mpq_cmp(pivot->t, pivot->t_max) > 0)
        section_add(
            context->section, "%s",
            _("That is beyond $t_{\\text{max}}$, so another variable turns negative, and the point leaves the region."));
}

static void explain_leaving(const ExplanationContext *context)
{
    const Pivot *pivot = pivot_of(context->iterate);
    const char *leaving = show_variable(context, pivot->basis[pivot->leaving_row]);
    Rational *ratio = rationals_new(context->arena, 1);
    int tied = 0;
    for (int i = 0; i < pivot_record(context->trace)->form->rows; i++)
        tied += pivot_ratio(pivot, i, ratio) && mpq_equal(ratio, pivot->t_max);
    if (tied == 1)
        section_add(context->section, _("$%s$ reaches 0 first, and leaves."), leaving);
    else if (pivot->bland)
        section_add(context->section,
                    _("The ratios tie. $%s$ has the lowest index and leaves; the next basis is degenerate."),
                    leaving);
    else
        section_add(
            context->section,
            _("The ratios tie. $%s$ is in the first of those rows and leaves; the next basis is degenerate."),
            leaving);
}

static void explain_ratio_test(const ExplanationContext *context)
{
    const Pivot *pivot = pivot_of(context->iterate);
    int m = pivot_record(context->trace)->form->rows, k = pivot->entering + 1, count = 0;
    context->section->title = _("Ratio test");
    section_add_math(context->section, "A_β\\bar{a}_{%d} = a_{%d} ⇒ \\bar{a}_{%d} = %s", k, k, k,
                     column_vector(context, pivot->column, m));
    if (tableau_is_shown(context, pivot) && pivot->leaving_row >= 0)
        add_tableau(context, pivot, true);
    if (!pivot->t_max) {
        section_add(context->section, _("No component is positive, so $%s$ can grow without end."),
                    show_variable(context, pivot->entering));
        section_add(context->section, _("Ray: $x + td$ with $d = %s$"),
                    show_exact_point(context->notation, pivot->direction, context->problem->n));
        if (pivot->leaving_row >= 0)
            explain_chosen_leaving(context);
        return;
    }
    if (pivot->leaving_row < 0) {
        section_add(context->section, "%s", _("The choice is yours."));
        return;
    }
    const char **ratios = arena_array(context->arena, const char *, m);
    for (int i = 0; i < m; i++)
        if (mpq_sgn(&pivot->column[i]) > 0)
            ratios[count++] = arena_printf(context->arena, "\\frac{%s}{%s}",
                                           show_rational(context->notation, &pivot->values[i], false),
                                           show_rational(context->notation, &pivot->column[i], false));
    add_least_ratio(context, "t_{\\text{max}}", ratios, count, pivot->t_max);
    if (pivot->chosen)
        explain_chosen_leaving(context);
    else
        explain_leaving(context);
}

static void explain_exchange(const ExplanationContext *context)
{
    const Pivot *pivot = pivot_of(context->iterate),
                *next = pivot_of(trace_iterate(context->trace, context->k + 1));
    context->section->title = _("Change of basis");
    section_add(context->section, _("$%s$ takes the place of $%s$."), show_variable(context, pivot->entering),
                show_variable(context, pivot->basis[pivot->leaving_row]));
    section_add_math(context->section, "β = %s\\quad x^{(%d)} = %s",
                     show_basis(context->notation, next->basis, pivot_record(context->trace)->form->rows),
                     context->k + 2, show_exact_point(context->notation, next->x, context->problem->n));
    if (mpq_sgn(pivot->t) == 0)
        section_add(context->section, "%s", _("The step is 0: the basis changes, but the point does not."));
    else if (pivot->is_dual && !next->dual_infeasible && mpq_cmp(next->cost, pivot->cost) > 0)
        section_add(context->section, _("The bound tightens to $%s^* %s %s$."),
                    show_objective_name(context->notation), problem_sign(context->problem) > 0 ? "≥" : "≤",
                    show_basis_value(context->notation, next));
    else if (mpq_cmp(next->cost, pivot->cost) > 0)
        section_add(context->section, "%s", _("The objective has become worse."));
}

const StepWording pivot_wordings[] = {
    {.kind = STEP_STANDARD_FORM, .explain = explain_standard_form, .restates_problem = true},
    {.kind = STEP_BASIS, .explain = explain_basis},
    {.kind = STEP_ENTERING, .explain = explain_entering},
    {.kind = STEP_RATIO_TEST, .explain = explain_ratio_test},
    {.kind = STEP_EXCHANGE, .explain = explain_exchange},
    {.kind = STEP_BASIC_SOLUTIONS, .explain = explain_basic_solutions},
    {.kind = STEP_DUAL_PROGRAM, .explain = explain_dual_program},
    {.kind = STEP_RANGES, .explain = explain_ranges},
    {.kind = STEP_LEAVING, .explain = explain_dual_leaving},
    {.kind = STEP_DUAL_RATIO_TEST, .explain = explain_dual_ratio_test},
    {.kind = STEP_SOURCE_ROW, .explain = explain_source_row},
    {.kind = STEP_SPLIT, .explain = explain_split},
    {.kind = STEP_CUT, .explain = explain_cut},
    {.kind = STEP_DUAL_PIVOT, .explain = explain_dual_pivot},
    {0},
};
