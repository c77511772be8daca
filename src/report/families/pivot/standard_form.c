/* The first step of a worked solution: the standard form, its matrices, and where the method starts. */
#include "report/families/pivot/shared.h"

enum { MAX_MATRIX_COLUMNS = 12 };

static const char *variables_of_kind(const ExplanationContext *context, ColumnKind kind)
{
    const StandardForm *form = pivot_record(context->trace)->form;
    const char **names = arena_array(context->arena, const char *, form->columns + form->rows);
    int count = 0;
    for (int j = 0; j < form->columns + form->artificials; j++)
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

static void add_scaled_rows(const ExplanationContext *context)
{
    const PivotRecord *record = pivot_record(context->trace);
    for (int i = 0, shown = 0; record->scales && i < record->form->rows && shown < MAX_ROWS_SHOWN; i++) {
        int constraint = record->form->row_constraint[i];
        if (mpq_cmp_si(&record->scales[constraint], 1, 1) == 0)
            continue;
        section_add(context->section, _("(%d) is multiplied by $%s$, so that its numbers are integers."),
                    constraint + 1, show_rational(context->notation, &record->scales[constraint], false));
        shown++;
    }
}

static void add_matrices(const ExplanationContext *context)
{
    const StandardForm *form = pivot_record(context->trace)->form;
    const Notation *notation = context->notation;
    if (form->rows == 0 || form->columns > MAX_MATRIX_COLUMNS)
        return;
    const char **cells = arena_array(context->arena, const char *, form->rows * form->columns);
    for (int i = 0; i < form->rows * form->columns; i++)
        cells[i] =
            show_rational(notation, standard_form_entry(form, i / form->columns, i % form->columns), false);
    section_add_math(context->section, "A = %s", show_matrix(notation, cells, form->rows, form->columns));
    section_add_math(
        context->section, "b = %s\\quad c = %s",
        show_column(notation, show_exact_point(notation, form->b, form->rows), form->rows),
        show_column(notation, show_exact_point(notation, form->c, form->columns), form->columns));
}

static void add_equations(const ExplanationContext *context)
{
    const StandardForm *form = pivot_record(context->trace)->form;
    if (form->rows > MAX_ROWS_SHOWN || form->columns > MAX_COLUMNS_SHOWN) {
        section_add(context->section, _("$\\text{min} c^Tx$ with $Ax = b$, where $A$ is $%d × %d$."),
                    form->rows, form->columns);
        return;
    }
    section_add_math(context->section, "\\text{min} c^Tx = %s",
                     sum_finish(sum_of_columns(context, form->c, form->columns)));
    for (int i = 0; i < form->rows; i++)
        section_add_math(context->section, "%s = %s",
                         sum_finish(sum_of_columns(context, standard_form_entry(form, i, 0), form->columns)),
                         show_rational(context->notation, &form->b[i], true));
    add_matrices(context);
}

/* Returns the variables that could be basic at the start of phase 1, or NULL if there are none. */
static const char *unit_variables(const ExplanationContext *context)
{
    const StandardForm *form = pivot_record(context->trace)->form;
    const char **names = arena_array(context->arena, const char *, form->rows);
    int count = 0;
    for (int i = 0; i < form->rows; i++)
        if (form->unit_columns[i] >= 0)
            names[count++] = show_variable(context, form->unit_columns[i]);
    return count ? show_names(context->notation, names, count) : NULL;
}

static void add_phase_one(const ExplanationContext *context)
{
    const StandardForm *form = pivot_record(context->trace)->form;
    const char *artificials = variables_of_kind(context, COLUMN_ARTIFICIAL), *units = unit_variables(context);
    if (form->artificials < form->rows) {
        section_add(
            context->section,
            _("The basis starts with $%s$. The other rows get the artificial variables $%s$, and phase 1 minimises their sum $w$."),
            units, artificials);
        return;
    }
    section_add(
        context->section,
        _("There is no feasible slack basis, so phase 1 minimises the sum $w$ of the artificial variables $%s$, one for each row."),
        artificials);
    if (units)
        section_add(context->section,
                    _("Fewer would do: with “artificial: needed”, the basis starts with $%s$."), units);
}

static void add_start(const ExplanationContext *context)
{
    const PivotRecord *record = pivot_record(context->trace);
    const Pivot *first = pivot_of(context->iterate);
    Section *section = context->section;
    const char *basis = show_basis(context->notation, first->basis, record->form->rows);
    if (record->rounds)
        section_add(
            section, "%s",
            _("At an integer point the slack variables are integers too. The LP without the integer conditions is solved first, by the simplex method."));
    else if (first->is_dual)
        section_add(
            section,
            _("The start is the basis $β = %s$. It need not be feasible, but it is dual feasible: no reduced cost is negative."),
            basis);
    else if (first->phase == 1)
        add_phase_one(context);
    else if (record->starts_at_vertex)
        section_add(section, _("The start is the vertex $%s$, whose basis is $β = %s$."),
                    show_exact_point(context->notation, first->x, context->problem->n), basis);
    else if (context->problem->settings.basis)
        section_add(section, _("The start is the given basis $β = %s$, which is feasible."), basis);
    else if (!record->form->slack_basis)
        section_add(section, _("The unit columns form the feasible basis $β = %s$, so no phase 1 is needed."),
                    basis);
    else if (record->form->rows > 0)
        section_add(section, "%s", _("The start is the slack basis, which is feasible."));
}

void explain_standard_form(const ExplanationContext *context)
{
    const StandardForm *form = pivot_record(context->trace)->form;
    Section *section = context->section;
    section->title = _("Standard form");
    if (context->problem->goal == GOAL_MAXIMIZE)
        section_add(section, _("Maximising $%s$ is minimising $−%s$."),
                    show_objective_name(context->notation), show_objective_name(context->notation));
    add_scaled_rows(context);
    add_equations(context);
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
    add_start(context);
}
