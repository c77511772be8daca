#include "report/steps/steps.h"

enum { MOST_ROWS_SHOWN = 8, MOST_COLUMNS_SHOWN = 24 };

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

static const char *variable(const Working *w, int column)
{
    return show_standard_variable(w->notation, w->trace->form, column);
}

static const char *linear_form(const Working *w, const Rational *coefficients)
{
    GString *sum = arena_string(w->notation->arena);
    for (int j = 0; j < w->trace->form->columns; j++)
        sum_append(sum, show_rational(w->notation, &coefficients[j], true), variable(w, j));
    return sum_finish(sum);
}

static const char *variables_of_kind(const Working *w, ColumnKind kind)
{
    const StandardForm *form = w->trace->form;
    const char **names = arena_array(w->notation->arena, const char *, form->columns + form->rows);
    int count = 0;
    for (int j = 0; j < form->columns + form->rows; j++)
        if (form->column[j].kind == kind)
            names[count++] = variable(w, j);
    return count ? show_names(w->notation, names, count) : NULL;
}

static void explain_standard_form(const Working *w)
{
    const StandardForm *form = w->trace->form;
    Passage *passage = w->passage;
    passage->title = _("Standard form");
    if (w->trace->problem->goal == GOAL_MAXIMIZE)
        passage_add(passage, _("Maximising $%s$ is minimising $−%s$."), show_objective_name(w->notation),
                    show_objective_name(w->notation));
    if (form->rows <= MOST_ROWS_SHOWN && form->columns <= MOST_COLUMNS_SHOWN) {
        passage_add_math(passage, "\\text{min} c^Tx = %s", linear_form(w, form->c));
        for (int i = 0; i < form->rows; i++)
            passage_add_math(passage, "%s = %s", linear_form(w, standard_form_entry(form, i, 0)),
                             show_rational(w->notation, &form->b[i], true));
    } else {
        passage_add(passage, _("$\\text{min} c^Tx$ with $Ax = b$, where $A$ is $%d × %d$."), form->rows,
                    form->columns);
    }
    passage_add(passage, "%s", _("All variables are $≥ 0$."));
    if (variables_of_kind(w, COLUMN_SLACK))
        passage_add(passage, _("Slack and surplus: $%s$"), variables_of_kind(w, COLUMN_SLACK));
    for (int j = 0, shown = 0; j < form->columns; j++)
        if (form->column[j].kind == COLUMN_NEGATIVE_PART && shown++ < MOST_ROWS_SHOWN)
            passage_add(passage, _("Free: $%s = %s − %s$, with the negative part as variable %d"),
                        show_name(w->notation, w->trace->problem->names[form->column[j].owner]),
                        variable(w, form->column[j].owner), variable(w, j), j + 1);
    if (form->dropped_count > 0)
        passage_add(passage, _("Dropped, since it follows from the other equations: %s"),
                    show_constraint_numbers(w->notation, form->dropped, form->dropped_count));
    if (w->iterate->pivot->phase == 1)
        passage_add(
            passage,
            _("There is no feasible slack basis, so phase 1 minimises the sum $w$ of the artificial variables $%s$, one for each row."),
            variables_of_kind(w, COLUMN_ARTIFICIAL));
}

static const char *indices(const Working *w, const int *columns, int count)
{
    const char **items = arena_array(w->notation->arena, const char *, count);
    for (int i = 0; i < count; i++)
        items[i] = arena_printf(w->notation->arena, "%d", columns[i] + 1);
    return arena_printf(w->notation->arena, "(%s)", show_list(w->notation, items, count));
}

static const char *column_vector(const Working *w, const Rational *values, int count)
{
    return show_column(w->notation, show_exact_point(w->notation, values, count), count);
}

static void add_basis_matrix(const Working *w)
{
    const StandardForm *form = w->trace->form;
    int m = form->rows;
    if (m == 0 || m > 5)
        return;
    const char **cells = arena_array(w->notation->arena, const char *, m *m);
    for (int i = 0; i < m * m; i++)
        cells[i] = show_rational(w->notation,
                                 standard_form_entry(form, i / m, w->iterate->pivot->basis[i % m]), false);
    passage_add_math(w->passage, "A_β = %s", show_matrix(w->notation, cells, m, m));
}

static void explain_basis(const Working *w)
{
    const Pivot *pivot = w->iterate->pivot;
    Arena *arena = w->notation->arena;
    int m = w->trace->form->rows, count = 0;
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
    w->passage->title = _("Basic solution and reduced costs");
    passage_add_math(w->passage, "β = %s\\quad ν = %s", indices(w, pivot->basis, m),
                     indices(w, nonbasic, count));
    add_basis_matrix(w);
    passage_add_math(
        w->passage, "A_β\\bar{b} = b ⇒ \\bar{b} = %s\\quad %s = %s", column_vector(w, pivot->values, m),
        pivot->phase == 1 ? "w" : show_objective_name(w->notation), show_rational(w->notation, value, false));
    passage_add_math(w->passage, "A_β^Ty = c_β ⇒ y = %s", column_vector(w, pivot->y, m));
    passage_add_math(w->passage, "r_ν = c_ν − A_ν^Ty = %s", column_vector(w, reduced, count));
    if (degenerate)
        passage_add(w->passage, "%s", _("The solution is degenerate: a basic variable is 0."));
    if (pivot->cycling)
        passage_add(w->passage, "%s",
                    _("This basis has been met before: the method is cycling, and Bland’s rule takes over."));
}

static void explain_entering(const Working *w)
{
    const Pivot *pivot = w->iterate->pivot;
    Passage *passage = w->passage;
    passage->title = pivot->entering >= 0 ? _("Entering variable") : _("Optimality test");
    if (pivot->driving_out) {
        passage_add(
            passage,
            _("$w = 0$, but the artificial variable $%s$ is still basic, at 0. It is exchanged for $%s$."),
            variable(w, pivot->basis[pivot->leaving_row]), variable(w, pivot->entering));
    } else if (pivot->entering >= 0) {
        passage_add(passage,
                    pivot->bland ? _("$r_{%d} = %s$ is the first negative one, so $%s$ enters.")
                                 : _("$r_{%d} = %s$ is the most negative, so $%s$ enters."),
                    pivot->entering + 1,
                    show_rational(w->notation, &pivot->reduced_costs[pivot->entering], false),
                    variable(w, pivot->entering));
    } else if (w->trace->outcome.reason == REASON_LIMIT && w->k == trace_iterate_count(w->trace) - 1) {
        passage_add(passage, "%s", _("A reduced cost is negative, but no iterations are left."));
    } else if (pivot->phase == 2) {
        passage_add(passage, "%s", _("$r_ν ≥ 0$, so the basis is optimal."));
    } else {
        passage_add(passage, "%s",
                    mpq_sgn(pivot->cost) == 0
                        ? _("$w = 0$, so the basis is feasible, and phase 2 starts from it.")
                        : _("$r_ν ≥ 0$ while $w > 0$, so there is no feasible point."));
    }
}

static void explain_ratio_test(const Working *w)
{
    const Pivot *pivot = w->iterate->pivot;
    int m = w->trace->form->rows, k = pivot->entering + 1, count = 0;
    w->passage->title = _("Ratio test");
    passage_add_math(w->passage, "A_β\\bar{a}_{%d} = a_{%d} ⇒ \\bar{a}_{%d} = %s", k, k, k,
                     column_vector(w, pivot->column, m));
    if (pivot->leaving_row < 0) {
        passage_add(w->passage, _("No component is positive, so $%s$ can grow without end."),
                    variable(w, pivot->entering));
        return;
    }
    const char **ratios = arena_array(w->notation->arena, const char *, m);
    for (int i = 0; i < m; i++)
        if (mpq_sgn(&pivot->column[i]) > 0)
            ratios[count++] = arena_printf(w->notation->arena, "\\frac{%s}{%s}",
                                           show_rational(w->notation, &pivot->values[i], false),
                                           show_rational(w->notation, &pivot->column[i], false));
    const char *list = show_list(w->notation, ratios, count);
    passage_add_math(w->passage,
                     count <= 5 ? "t_{\\text{max}} = \\text{min}\\fence{\\{}{%s}{\\}} = %s"
                                : "t_{\\text{max}} = \\text{min}\\{%s\\} = %s",
                     list, show_rational(w->notation, pivot->t_max, true));
    passage_add(w->passage, _("$%s$ reaches 0 first, and leaves."),
                variable(w, pivot->basis[pivot->leaving_row]));
}

static void explain_exchange(const Working *w)
{
    const Pivot *pivot = w->iterate->pivot, *next = trace_iterate(w->trace, w->k + 1)->pivot;
    w->passage->title = _("Change of basis");
    passage_add(w->passage, _("$%s$ takes the place of $%s$."), variable(w, pivot->entering),
                variable(w, pivot->basis[pivot->leaving_row]));
    passage_add_math(w->passage, "β = %s\\quad x^{(%d)} = %s", indices(w, next->basis, w->trace->form->rows),
                     w->k + 2, show_exact_point(w->notation, next->x, w->trace->problem->n));
}

void explain_simplex(const Working *working)
{
    static void (*const explainers[])(const Working *) = {
        [STEP_STANDARD_FORM] = explain_standard_form, [STEP_BASIS] = explain_basis,
        [STEP_ENTERING] = explain_entering,           [STEP_RATIO_TEST] = explain_ratio_test,
        [STEP_EXCHANGE] = explain_exchange,
    };
    explainers[working->kind](working);
}
