/* The worked steps of the simplex method. */
#include "report/families/pivot/shared.h"

enum { MAX_ROWS_SHOWN = 8, MAX_COLUMNS_SHOWN = 24, LARGEST_BASIS_MATRIX = 5 };
/* A longer list of ratios gets plain braces, so that its line can be broken. */
enum { MAX_FENCED_RATIOS = 5 };

static const char *linear_form(const ExplanationContext *context, const Rational *coefficients)
{
    GString *sum = arena_string(context->arena);
    for (int j = 0; j < pivot_record(context->trace)->form->columns; j++)
        sum_append(sum, show_rational(context->notation, &coefficients[j], true), show_variable(context, j));
    return sum_finish(sum);
}

static const char *variables_of_kind(const ExplanationContext *context, ColumnKind kind)
{
    const StandardForm *form = pivot_record(context->trace)->form;
    const char **names = arena_array(context->arena, const char *, form->columns + form->rows);
    int count = 0;
    for (int j = 0; j < form->columns + form->rows; j++)
        if (form->column[j].kind == kind)
            names[count++] = show_variable(context, j);
    return count ? show_names(context->notation, names, count) : NULL;
}

static void add_negated_rows(const ExplanationContext *context)
{
    const StandardForm *form = pivot_record(context->trace)->form;
    int *negated = arena_array(context->arena, int, form->rows), count = 0;
    for (int i = 0; i < form->rows; i++)
        if ((form->row_sign[i] < 0) != form->source.rows[form->row_constraint[i]].written_reversed)
            negated[count++] = form->row_constraint[i];
    if (count > 0)
        section_add(context->section, _("Multiplied by $−1$, so that $b ≥ 0$: %s"),
                    show_constraint_numbers(context->notation, negated, count));
}

static void explain_standard_form(const ExplanationContext *context)
{
    const StandardForm *form = pivot_record(context->trace)->form;
    Section *section = context->section;
    section->title = _("Standard form");
    if (context->problem->goal == GOAL_MAXIMIZE)
        section_add(section, _("Maximising $%s$ is minimising $−%s$."),
                    show_objective_name(context->notation), show_objective_name(context->notation));
    if (form->rows <= MAX_ROWS_SHOWN && form->columns <= MAX_COLUMNS_SHOWN) {
        section_add_math(section, "\\text{min} c^Tx = %s", linear_form(context, form->c));
        for (int i = 0; i < form->rows; i++)
            section_add_math(section, "%s = %s", linear_form(context, standard_form_entry(form, i, 0)),
                             show_rational(context->notation, &form->b[i], true));
    } else {
        section_add(section, _("$\\text{min} c^Tx$ with $Ax = b$, where $A$ is $%d × %d$."), form->rows,
                    form->columns);
    }
    section_add(section, "%s", _("All variables are $≥ 0$."));
    if (variables_of_kind(context, COLUMN_SLACK))
        section_add(section, _("Slack and surplus: $%s$"), variables_of_kind(context, COLUMN_SLACK));
    for (int j = 0, shown = 0; j < form->columns; j++)
        if (form->column[j].kind == COLUMN_NEGATIVE_PART && shown++ < MAX_ROWS_SHOWN)
            section_add(section, _("Free: $%s = %s − %s$, with the negative part as variable %d"),
                        show_name(context->notation, context->problem->names[form->column[j].owner]),
                        show_variable(context, form->column[j].owner), show_variable(context, j), j + 1);
    add_negated_rows(context);
    if (form->dropped_count > 0)
        section_add(section, _("Dropped, since it follows from the other equations: %s"),
                    show_constraint_numbers(context->notation, form->dropped, form->dropped_count));
    if (pivot_of(context->iterate)->phase == 1)
        section_add(
            section,
            _("There is no feasible slack basis, so phase 1 minimises the sum $w$ of the artificial variables $%s$, one for each row."),
            variables_of_kind(context, COLUMN_ARTIFICIAL));
    else if (context->problem->settings.basis)
        section_add(section, _("The start is the given basis $β = %s$, which is feasible."),
                    show_basis(context->notation, pivot_of(context->iterate)->basis, form->rows));
    else if (form->rows > 0)
        section_add(section, "%s", _("The start is the slack basis, which is feasible."));
}

static const char *column_vector(const ExplanationContext *context, const Rational *values, int count)
{
    return show_column(context->notation, show_exact_point(context->notation, values, count), count);
}

static void add_basis_matrix(const ExplanationContext *context)
{
    const StandardForm *form = pivot_record(context->trace)->form;
    int m = form->rows;
    if (m == 0 || m > LARGEST_BASIS_MATRIX)
        return;
    const char **cells = arena_array(context->arena, const char *, m *m);
    for (int i = 0; i < m * m; i++)
        cells[i] =
            show_rational(context->notation,
                          standard_form_entry(form, i / m, pivot_of(context->iterate)->basis[i % m]), false);
    section_add_math(context->section, "A_β = %s", show_matrix(context->notation, cells, m, m));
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

static void explain_basis(const ExplanationContext *context)
{
    const Pivot *pivot = pivot_of(context->iterate);
    Arena *arena = context->arena;
    int m = pivot_record(context->trace)->form->rows, count = 0;
    bool *basic = arena_array(arena, bool, pivot->columns), degenerate = false;
    for (int i = 0; i < m; i++) {
        basic[pivot->basis[i]] = true;
        degenerate = degenerate || mpq_sgn(&pivot->values[i]) == 0;
    }
    int *nonbasic = arena_array(arena, int, pivot->columns);
    Rational *reduced = rationals_new(arena, pivot->columns), *value = rationals_copy(arena, pivot->cost, 1);
    for (int j = 0; j < pivot->columns; j++)
        if (!basic[j]) {
            mpq_set(&reduced[count], &pivot->reduced_costs[j]);
            nonbasic[count++] = j;
        }
    if (pivot->phase == 2 && problem_sign(context->problem) < 0)
        mpq_neg(value, value);
    context->section->title = _("Basic solution and reduced costs");
    section_add_math(context->section, "β = %s\\quad ν = %s", show_basis(context->notation, pivot->basis, m),
                     show_basis(context->notation, nonbasic, count));
    const char *objective =
        arena_printf(arena, "%s = %s", pivot->phase == 1 ? "w" : show_objective_name(context->notation),
                     show_rational(context->notation, value, false));
    if (tableau_is_shown(context)) {
        add_tableau(context, false);
        section_add_math(context->section, "%s\\quad y = %s", objective, column_vector(context, pivot->y, m));
    } else {
        add_basis_matrix(context);
        section_add_math(context->section, "A_β\\bar{b} = b ⇒ \\bar{b} = %s\\quad %s",
                         column_vector(context, pivot->values, m), objective);
        section_add_math(context->section, "A_β^Ty = c_β ⇒ y = %s", column_vector(context, pivot->y, m));
        section_add_math(context->section, "r_ν = c_ν − A_ν^Ty = %s", column_vector(context, reduced, count));
        if (context->problem->settings.tableaux)
            section_add(context->section, "%s", _("The tableau is too large to show."));
    }
    if (pivot->infeasible)
        section_add(context->section, "%s",
                    _("A basic variable is negative, so this basic solution is not feasible."));
    if (degenerate)
        section_add(context->section, "%s", _("The solution is degenerate: a basic variable is 0."));
    if (pivot->cycling)
        section_add(
            context->section,
            _("This is the basis of iteration %d again: the method is cycling, and Bland’s rule takes over."),
            first_with_same_basis(context) + 1);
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

static void explain_optimality(const ExplanationContext *context)
{
    const Sensitivity *sensitivity = pivot_record(context->trace)->sensitivity;
    int n = context->problem->n;
    section_add(context->section, "%s", _("$r_ν ≥ 0$, so the basis is optimal."));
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
        explain_optimality(context);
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
    if (tableau_is_shown(context) && pivot->leaving_row >= 0)
        add_tableau(context, true);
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
    const char *list = show_list(context->notation, ratios, count);
    section_add_math(context->section,
                     count <= MAX_FENCED_RATIOS ? "t_{\\text{max}} = \\text{min}\\fence{\\{}{%s}{\\}} = %s"
                                                : "t_{\\text{max}} = \\text{min}\\{%s\\} = %s",
                     list, show_rational(context->notation, pivot->t_max, true));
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
    else if (mpq_cmp(next->cost, pivot->cost) > 0)
        section_add(context->section, "%s", _("The objective has become worse."));
}

const StepWording pivot_wordings[] = {
    {.kind = STEP_STANDARD_FORM, .explain = explain_standard_form},
    {.kind = STEP_BASIS, .explain = explain_basis},
    {.kind = STEP_ENTERING, .explain = explain_entering},
    {.kind = STEP_RATIO_TEST, .explain = explain_ratio_test},
    {.kind = STEP_EXCHANGE, .explain = explain_exchange},
    {.kind = STEP_BASIC_SOLUTIONS, .explain = explain_basic_solutions},
    {.kind = STEP_DUAL_PROGRAM, .explain = explain_dual_program},
    {.kind = STEP_RANGES, .explain = explain_ranges},
    {0},
};
