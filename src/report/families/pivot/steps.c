#include "report/explanation.h"
#include "solver/families/pivot/record.h"

enum { MAX_ROWS_SHOWN = 8, MAX_COLUMNS_SHOWN = 24 };

/* Added variables continue x₁ … xₙ if those are the user's; otherwise they take a letter that is not in use.
 */
static char added_letter(const Problem *problem)
{
    bool numbered = true;
    for (int j = 0; j < problem->n; j++) {
        g_autofree char *expected = g_strdup_printf("x%d", j + 1);
        numbered = numbered && g_str_equal(problem->names[j], expected);
    }
    for (const char *letter = "swvqpkmn"; *letter && !numbered; letter++) {
        bool used = false;
        for (int j = 0; j < problem->n; j++)
            used = used || (problem->names[j][0] == *letter && g_ascii_isdigit(problem->names[j][1]));
        if (!used)
            return *letter;
    }
    return 'x';
}

const char *show_standard_variable(const Notation *notation, const StandardForm *form, int column)
{
    Column it = form->column[column];
    if (it.kind == COLUMN_SLACK || it.kind == COLUMN_ARTIFICIAL)
        return arena_printf(notation->arena, "%c_{%d}", added_letter(notation->problem), column + 1);
    const char *part = it.kind == COLUMN_NEGATIVE_PART ? "^−" : it.constraint < 0 ? "^+" : "";
    return arena_printf(notation->arena, "%s%s", show_name(notation, notation->problem->names[it.owner]),
                        part);
}

static const char *variable(const ExplanationContext *w, int column)
{
    return show_standard_variable(w->notation, pivot_record(w->trace)->form, column);
}

static const char *linear_form(const ExplanationContext *w, const Rational *coefficients)
{
    GString *sum = arena_string(w->notation->arena);
    for (int j = 0; j < pivot_record(w->trace)->form->columns; j++)
        sum_append(sum, show_rational(w->notation, &coefficients[j], true), variable(w, j));
    return sum_finish(sum);
}

static const char *variables_of_kind(const ExplanationContext *w, ColumnKind kind)
{
    const StandardForm *form = pivot_record(w->trace)->form;
    const char **names = arena_array(w->notation->arena, const char *, form->columns + form->rows);
    int count = 0;
    for (int j = 0; j < form->columns + form->rows; j++)
        if (form->column[j].kind == kind)
            names[count++] = variable(w, j);
    return count ? show_names(w->notation, names, count) : NULL;
}

static void add_negated_rows(const ExplanationContext *w)
{
    const StandardForm *form = pivot_record(w->trace)->form;
    int *negated = arena_array(w->notation->arena, int, form->rows), count = 0;
    for (int i = 0; i < form->rows; i++)
        if ((form->row_sign[i] < 0) != form->source.rows[form->row_constraint[i]].written_reversed)
            negated[count++] = form->row_constraint[i];
    if (count > 0)
        section_add(w->section, _("Multiplied by $−1$, so that $b ≥ 0$: %s"),
                    show_constraint_numbers(w->notation, negated, count));
}

static void explain_standard_form(const ExplanationContext *w)
{
    const StandardForm *form = pivot_record(w->trace)->form;
    Section *section = w->section;
    section->title = _("Standard form");
    if (w->trace->problem->goal == GOAL_MAXIMIZE)
        section_add(section, _("Maximising $%s$ is minimising $−%s$."), show_objective_name(w->notation),
                    show_objective_name(w->notation));
    if (form->rows <= MAX_ROWS_SHOWN && form->columns <= MAX_COLUMNS_SHOWN) {
        section_add_math(section, "\\text{min} c^Tx = %s", linear_form(w, form->c));
        for (int i = 0; i < form->rows; i++)
            section_add_math(section, "%s = %s", linear_form(w, standard_form_entry(form, i, 0)),
                             show_rational(w->notation, &form->b[i], true));
    } else {
        section_add(section, _("$\\text{min} c^Tx$ with $Ax = b$, where $A$ is $%d × %d$."), form->rows,
                    form->columns);
    }
    section_add(section, "%s", _("All variables are $≥ 0$."));
    if (variables_of_kind(w, COLUMN_SLACK))
        section_add(section, _("Slack and surplus: $%s$"), variables_of_kind(w, COLUMN_SLACK));
    for (int j = 0, shown = 0; j < form->columns; j++)
        if (form->column[j].kind == COLUMN_NEGATIVE_PART && shown++ < MAX_ROWS_SHOWN)
            section_add(section, _("Free: $%s = %s − %s$, with the negative part as variable %d"),
                        show_name(w->notation, w->trace->problem->names[form->column[j].owner]),
                        variable(w, form->column[j].owner), variable(w, j), j + 1);
    add_negated_rows(w);
    if (form->dropped_count > 0)
        section_add(section, _("Dropped, since it follows from the other equations: %s"),
                    show_constraint_numbers(w->notation, form->dropped, form->dropped_count));
    if (pivot_of(w->iterate)->phase == 1)
        section_add(
            section,
            _("There is no feasible slack basis, so phase 1 minimises the sum $w$ of the artificial variables $%s$, one for each row."),
            variables_of_kind(w, COLUMN_ARTIFICIAL));
    else if (w->trace->problem->settings.basis)
        section_add(section, _("The start is the given basis $β = %s$, which is feasible."),
                    show_basis(w->notation, pivot_of(w->iterate)->basis, form->rows));
    else if (form->rows > 0)
        section_add(section, "%s", _("The start is the slack basis, which is feasible."));
}

const char *show_basis(const Notation *notation, const int *columns, int count)
{
    const char **items = arena_array(notation->arena, const char *, count);
    for (int i = 0; i < count; i++)
        items[i] = arena_printf(notation->arena, "%d", columns[i] + 1);
    return arena_printf(notation->arena, "(%s)", show_list(notation, items, count));
}

static const char *indices(const ExplanationContext *w, const int *columns, int count)
{
    return show_basis(w->notation, columns, count);
}

static const char *column_vector(const ExplanationContext *w, const Rational *values, int count)
{
    return show_column(w->notation, show_exact_point(w->notation, values, count), count);
}

static void add_basis_matrix(const ExplanationContext *w)
{
    const StandardForm *form = pivot_record(w->trace)->form;
    int m = form->rows;
    if (m == 0 || m > 5)
        return;
    const char **cells = arena_array(w->notation->arena, const char *, m *m);
    for (int i = 0; i < m * m; i++)
        cells[i] = show_rational(w->notation,
                                 standard_form_entry(form, i / m, pivot_of(w->iterate)->basis[i % m]), false);
    section_add_math(w->section, "A_β = %s", show_matrix(w->notation, cells, m, m));
}

static int first_with_same_basis(const ExplanationContext *w)
{
    const StandardForm *form = pivot_record(w->trace)->form;
    for (int k = w->k - 1; k > 0; k--) {
        int row = 0;
        while (row < form->rows && basis_row_of(form, pivot_of(trace_iterate(w->trace, k)),
                                                pivot_of(w->iterate)->basis[row]) >= 0)
            row++;
        if (row == form->rows)
            return k;
    }
    return 0;
}

static void explain_basis(const ExplanationContext *w)
{
    const Pivot *pivot = pivot_of(w->iterate);
    Arena *arena = w->notation->arena;
    int m = pivot_record(w->trace)->form->rows, count = 0;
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
    if (pivot->phase == 2 && problem_sign(w->trace->problem) < 0)
        mpq_neg(value, value);
    w->section->title = _("Basic solution and reduced costs");
    section_add_math(w->section, "β = %s\\quad ν = %s", indices(w, pivot->basis, m),
                     indices(w, nonbasic, count));
    const char *objective =
        arena_printf(arena, "%s = %s", pivot->phase == 1 ? "w" : show_objective_name(w->notation),
                     show_rational(w->notation, value, false));
    if (tableau_is_shown(w)) {
        add_tableau(w, false);
        section_add_math(w->section, "%s\\quad y = %s", objective, column_vector(w, pivot->y, m));
    } else {
        add_basis_matrix(w);
        section_add_math(w->section, "A_β\\bar{b} = b ⇒ \\bar{b} = %s\\quad %s",
                         column_vector(w, pivot->values, m), objective);
        section_add_math(w->section, "A_β^Ty = c_β ⇒ y = %s", column_vector(w, pivot->y, m));
        section_add_math(w->section, "r_ν = c_ν − A_ν^Ty = %s", column_vector(w, reduced, count));
        if (w->trace->problem->settings.tableaux)
            section_add(w->section, "%s", _("The tableau is too large to show."));
    }
    if (pivot->infeasible)
        section_add(w->section, "%s",
                    _("A basic variable is negative, so this basic solution is not feasible."));
    if (degenerate)
        section_add(w->section, "%s", _("The solution is degenerate: a basic variable is 0."));
    if (pivot->cycling)
        section_add(
            w->section,
            _("This is the basis of iteration %d again: the method is cycling, and Bland’s rule takes over."),
            first_with_same_basis(w) + 1);
}

static void explain_chosen_entering(const ExplanationContext *w)
{
    const Pivot *pivot = pivot_of(w->iterate);
    const Rational *r = &pivot->reduced_costs[pivot->entering];
    section_add(w->section, _("You let $%s$ enter, with $r_{%d} = %s$."), variable(w, pivot->entering),
                pivot->entering + 1, show_rational(w->notation, r, false));
    section_add(w->section, "%s",
                mpq_sgn(r) < 0   ? _("That is negative, so the objective improves along this edge.")
                : mpq_sgn(r) > 0 ? _("That is positive, so the objective worsens along this edge.")
                                 : _("So the objective is constant along this edge."));
}

static void explain_optimality(const ExplanationContext *w)
{
    const Sensitivity *sensitivity = pivot_record(w->trace)->sensitivity;
    int n = w->trace->problem->n;
    section_add(w->section, "%s", _("$r_ν ≥ 0$, so the basis is optimal."));
    if (sensitivity && sensitivity->other_optimum)
        section_add(w->section,
                    _("A reduced cost is 0, and $%s$ is optimal too, as is every point between the two."),
                    show_exact_point(w->notation, sensitivity->other_optimum, n));
    else if (sensitivity && sensitivity->optimal_ray)
        section_add(
            w->section,
            _("A reduced cost is 0, and every point $x + td$ with $t ≥ 0$ and $d = %s$ is optimal too."),
            show_exact_point(w->notation, sensitivity->optimal_ray, n));
}

static void explain_entering(const ExplanationContext *w)
{
    const Pivot *pivot = pivot_of(w->iterate);
    Section *section = w->section;
    section->title = pivot->entering >= 0 ? _("Entering variable") : _("Optimality test");
    if (pivot->driving_out) {
        section_add(
            section,
            _("$w = 0$, but the artificial variable $%s$ is still basic, at 0. It is exchanged for $%s$."),
            variable(w, pivot->basis[pivot->leaving_row]), variable(w, pivot->entering));
    } else if (pivot->chosen) {
        explain_chosen_entering(w);
    } else if (pivot->entering >= 0) {
        section_add(section,
                    pivot->bland ? _("$r_{%d} = %s$ is the first negative one, so $%s$ enters.")
                                 : _("$r_{%d} = %s$ is the most negative, so $%s$ enters."),
                    pivot->entering + 1,
                    show_rational(w->notation, &pivot->reduced_costs[pivot->entering], false),
                    variable(w, pivot->entering));
    } else if (w->trace->outcome.reason == REASON_LIMIT && w->k == trace_iterate_count(w->trace) - 1) {
        section_add(section, "%s", _("A reduced cost is negative, but no iterations are left."));
    } else if (w->trace->outcome.reason >= REASON_AWAITING_CHOICE &&
               w->k == trace_iterate_count(w->trace) - 1) {
        section->title = _("Entering variable");
        section_add(section, "%s", _("The choice is yours."));
    } else if (pivot->phase == 2) {
        explain_optimality(w);
    } else {
        section_add(section, "%s",
                    mpq_sgn(pivot->cost) == 0
                        ? _("$w = 0$, so the basis is feasible, and phase 2 starts from it.")
                        : _("$r_ν ≥ 0$ while $w > 0$, so there is no feasible point."));
    }
}

static void explain_chosen_leaving(const ExplanationContext *w)
{
    const Pivot *pivot = pivot_of(w->iterate);
    section_add(w->section, _("You let $%s$ leave, which gives $t = %s$."),
                variable(w, pivot->basis[pivot->leaving_row]), show_rational(w->notation, pivot->t, false));
    if (mpq_sgn(pivot->t) < 0)
        section_add(w->section, _("That makes $%s$ negative, so the point leaves the region."),
                    variable(w, pivot->entering));
    else if (pivot->t_max && mpq_cmp(pivot->t, pivot->t_max) > 0)
        section_add(
            w->section, "%s",
            _("That is beyond $t_{\\text{max}}$, so another variable turns negative, and the point leaves the region."));
}

static void explain_leaving(const ExplanationContext *w)
{
    const Pivot *pivot = pivot_of(w->iterate);
    Rational *ratio = rationals_new(w->notation->arena, 1);
    int tied = 0;
    for (int i = 0; i < pivot_record(w->trace)->form->rows; i++) {
        mpq_mul(ratio, pivot->t_max, &pivot->column[i]);
        tied += mpq_sgn(&pivot->column[i]) > 0 && mpq_equal(ratio, &pivot->values[i]);
    }
    section_add(
        w->section,
        tied == 1 ? _("$%s$ reaches 0 first, and leaves.")
        : pivot->bland
            ? _("The ratios tie. $%s$ has the lowest index and leaves; the next basis is degenerate.")
            : _("The ratios tie. $%s$ is in the first of those rows and leaves; the next basis is degenerate."),
        variable(w, pivot->basis[pivot->leaving_row]));
}

static void explain_ratio_test(const ExplanationContext *w)
{
    const Pivot *pivot = pivot_of(w->iterate);
    int m = pivot_record(w->trace)->form->rows, k = pivot->entering + 1, count = 0;
    w->section->title = _("Ratio test");
    section_add_math(w->section, "A_β\\bar{a}_{%d} = a_{%d} ⇒ \\bar{a}_{%d} = %s", k, k, k,
                     column_vector(w, pivot->column, m));
    if (tableau_is_shown(w) && pivot->leaving_row >= 0)
        add_tableau(w, true);
    if (!pivot->t_max) {
        section_add(w->section, _("No component is positive, so $%s$ can grow without end."),
                    variable(w, pivot->entering));
        section_add(w->section, _("Ray: $x + td$ with $d = %s$"),
                    show_exact_point(w->notation, pivot->direction, w->trace->problem->n));
        if (pivot->leaving_row >= 0)
            explain_chosen_leaving(w);
        return;
    }
    if (pivot->leaving_row < 0) {
        section_add(w->section, "%s", _("The choice is yours."));
        return;
    }
    const char **ratios = arena_array(w->notation->arena, const char *, m);
    for (int i = 0; i < m; i++)
        if (mpq_sgn(&pivot->column[i]) > 0)
            ratios[count++] = arena_printf(w->notation->arena, "\\frac{%s}{%s}",
                                           show_rational(w->notation, &pivot->values[i], false),
                                           show_rational(w->notation, &pivot->column[i], false));
    const char *list = show_list(w->notation, ratios, count);
    section_add_math(w->section,
                     count <= 5 ? "t_{\\text{max}} = \\text{min}\\fence{\\{}{%s}{\\}} = %s"
                                : "t_{\\text{max}} = \\text{min}\\{%s\\} = %s",
                     list, show_rational(w->notation, pivot->t_max, true));
    (pivot->chosen ? explain_chosen_leaving : explain_leaving)(w);
}

static void explain_exchange(const ExplanationContext *w)
{
    const Pivot *pivot = pivot_of(w->iterate), *next = pivot_of(trace_iterate(w->trace, w->k + 1));
    w->section->title = _("Change of basis");
    section_add(w->section, _("$%s$ takes the place of $%s$."), variable(w, pivot->entering),
                variable(w, pivot->basis[pivot->leaving_row]));
    section_add_math(w->section, "β = %s\\quad x^{(%d)} = %s",
                     indices(w, next->basis, pivot_record(w->trace)->form->rows), w->k + 2,
                     show_exact_point(w->notation, next->x, w->trace->problem->n));
    if (mpq_sgn(pivot->t) == 0)
        section_add(w->section, "%s", _("The step is 0: the basis changes, but the point does not."));
    else if (mpq_cmp(next->cost, pivot->cost) > 0)
        section_add(w->section, "%s", _("The objective has become worse."));
}

void explain_simplex(const ExplanationContext *context)
{
    static void (*const explainers[])(const ExplanationContext *) = {
        [STEP_STANDARD_FORM] = explain_standard_form, [STEP_BASIS] = explain_basis,
        [STEP_ENTERING] = explain_entering,           [STEP_RATIO_TEST] = explain_ratio_test,
        [STEP_EXCHANGE] = explain_exchange,           [STEP_BASIC_SOLUTIONS] = explain_basic_solutions,
        [STEP_DUAL_PROGRAM] = explain_dual_program,   [STEP_RANGES] = explain_ranges,
    };
    explainers[context->kind](context);
}
