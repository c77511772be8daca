/* An inequality gets a slack variable, a free variable is split as x⁺ − x⁻, and a row xⱼ ≥ 0 becomes the sign
 * of its column. Gaussian elimination finds the equations that follow from earlier ones, or contradict them.
 */
#include "solver/lp/standard_form.h"

#include "base/cancel.h"

static const Rational *linear_part(Arena *arena, const Function *function, int n)
{
    return function_is_linear(function) ? quadratic_linear_part(arena, function->quadratic, n)
                                        : rationals_new(arena, n + 1);
}

LinearProgram linear_program_of(Arena *arena, const Program *program)
{
    LinearProgram linear = {.n = program->n,
                            .m = program->m,
                            .cost = linear_part(arena, &program->f, program->n),
                            .rows = arena_array(arena, LinearRow, program->m),
                            .rounded = program_is_rounded(program)};
    for (int i = 0; i < program->m; i++)
        linear.rows[i] =
            (LinearRow){.coefficients = linear_part(arena, &program->constraints[i].g, program->n),
                        .equality = program->constraints[i].equality};
    return linear;
}

/* Returns j if the row says xⱼ ≥ 0, and otherwise -1. */
static int nonnegative_variable_of(const LinearRow *row, int n)
{
    int variable = -1;
    for (int j = 0; j <= n; j++) {
        int sign = mpq_sgn(&row->coefficients[j]);
        if (sign != 0 && (sign > 0 || j == n || variable >= 0))
            return -1;
        variable = sign ? j : variable;
    }
    return row->equality ? -1 : variable;
}

/* These are the equations that are kept so far, in echelon form. Each row ends with its weights on the
 * original equations. */
typedef struct {
    int n, count;
    Rational **rows;
    int *pivots, *constraints;
} Echelon;

/* Makes the source's row i the next row. Returns its first column that is not 0, or n + 1. */
static int reduce_equation(Arena *arena, const LinearProgram *source, int i, Echelon *echelon)
{
    int n = echelon->n, last = echelon->count, pivot = 0;
    if (!echelon->rows[last])
        echelon->rows[last] = rationals_new(arena, n + 2 + last);
    Rational *row = echelon->rows[last], *factor = rationals_new(arena, 1);
    for (int j = 0; j <= n; j++)
        mpq_set(&row[j], &source->rows[i].coefficients[j]);
    for (int k = 0; k <= last; k++)
        mpq_set_si(&row[n + 1 + k], k == last, 1);
    for (int k = 0; k < last && !work_is_cancelled(); k++) {
        mpq_div(factor, &row[echelon->pivots[k]], &echelon->rows[k][echelon->pivots[k]]);
        for (int j = 0; j <= n + 1 + k && mpq_sgn(factor) != 0; j++)
            rational_accumulate(&row[j], -1, factor, &echelon->rows[k][j], source->rounded);
    }
    while (pivot <= n && mpq_sgn(&row[pivot]) == 0)
        pivot++;
    echelon->constraints[last] = i;
    return echelon->pivots[last] = pivot;
}

static void find_dependent_rows(Arena *arena, StandardForm *form, bool *skipped)
{
    g_autoptr(Arena) scratch = arena_new();
    const LinearProgram *source = &form->source;
    int n = source->n;
    Echelon echelon = {.n = n,
                       .count = 0,
                       .rows = arena_array(scratch, Rational *, n + 1),
                       .pivots = arena_array(scratch, int, n + 1),
                       .constraints = arena_array(scratch, int, n + 1)};
    for (int i = 0; i < source->m && !form->contradiction; i++) {
        if (!source->rows[i].equality)
            continue;
        int pivot = reduce_equation(scratch, source, i, &echelon);
        const Rational *weights = echelon.rows[echelon.count] + n + 1;
        if (work_is_cancelled())
            return;
        if (pivot < n) {
            echelon.count++;
        } else if (pivot == n) {
            Rational *contradiction = rationals_new(arena, source->m);
            for (int k = 0; k <= echelon.count; k++)
                mpq_set(&contradiction[echelon.constraints[k]], &weights[k]);
            form->contradiction = contradiction;
        } else {
            skipped[i] = true;
            form->dropped[form->dropped_count++] = i;
            for (int k = 0; k <= echelon.count; k++)
                form->is_dependent[echelon.constraints[k]] |= mpq_sgn(&weights[k]) != 0;
        }
    }
}

static void number_rows_and_columns(Arena *arena, StandardForm *form)
{
    const LinearProgram *source = &form->source;
    bool *skipped = arena_array(arena, bool, source->m);
    for (int j = 0; j < source->n; j++)
        form->column[form->columns++] = (Column){.kind = COLUMN_VARIABLE, .owner = j, .constraint = -1};
    find_dependent_rows(arena, form, skipped);
    for (int i = 0; i < source->m; i++) {
        int variable = nonnegative_variable_of(&source->rows[i], source->n);
        if (variable >= 0 && form->column[variable].constraint < 0)
            form->column[variable].constraint = i;
        if (variable >= 0 || skipped[i])
            continue;
        if (!source->rows[i].equality)
            form->column[form->columns++] =
                (Column){.kind = COLUMN_SLACK, .owner = form->rows, .constraint = i};
        form->row_constraint[form->rows++] = i;
    }
    for (int j = 0; j < source->n; j++)
        if (form->column[j].constraint < 0)
            form->column[form->columns++] =
                (Column){.kind = COLUMN_NEGATIVE_PART, .owner = j, .constraint = -1};
    for (int i = 0; i < form->rows; i++)
        form->column[form->columns + i] = (Column){.kind = COLUMN_ARTIFICIAL, .owner = i, .constraint = -1};
}

static int *feasible_slack_basis(Arena *arena, const StandardForm *form)
{
    int *basis = arena_array(arena, int, form->rows);
    for (int i = 0; i < form->rows; i++) {
        const LinearRow *row = &form->source.rows[form->row_constraint[i]];
        if (row->equality || mpq_sgn(&row->coefficients[form->source.n]) > 0)
            return NULL;
        basis[i] = form->source.n + i;
    }
    return basis;
}

static void orient_row(StandardForm *form, int i, bool nonnegative_b)
{
    const LinearRow *row = &form->source.rows[form->row_constraint[i]];
    const Rational *constant = &row->coefficients[form->source.n];
    int sign = row->written_reversed ? -1 : 1;
    if (nonnegative_b && sign * mpq_sgn(constant) > 0)
        sign = -sign;
    form->row_sign[i] = sign;
    rational_set_signed(&form->b[i], -sign, constant);
}

static void add_entry(Arena *arena, GArray *entries, int row, int sign, const Rational *value)
{
    if (mpq_sgn(value) == 0)
        return;
    Rational *entry = rationals_new(arena, 1);
    rational_set_signed(entry, sign, value);
    g_array_append_vals(entries, &(Entry){.row = row, .value = entry}, 1);
}

static void fill_columns(Arena *arena, StandardForm *form)
{
    int width = form->columns + form->rows;
    const Rational *one = expr_whole(arena, 1)->exact;
    GArray *entries = arena_list(arena, sizeof(Entry));
    guint *starts = arena_array(arena, guint, width + 1);
    for (int j = 0; j < width; j++) {
        Column column = form->column[j];
        if (column.kind == COLUMN_SLACK || column.kind == COLUMN_ARTIFICIAL)
            add_entry(arena, entries, column.owner,
                      column.kind == COLUMN_SLACK ? form->row_sign[column.owner] : 1, one);
        else
            for (int i = 0; i < form->rows; i++)
                add_entry(arena, entries, i,
                          column.kind == COLUMN_VARIABLE ? form->row_sign[i] : -form->row_sign[i],
                          &form->source.rows[form->row_constraint[i]].coefficients[column.owner]);
        starts[j + 1] = entries->len;
    }
    form->entries = arena_array(arena, const Entry *, width + 1);
    for (int j = 0; j <= width; j++)
        form->entries[j] = &g_array_index(entries, Entry, starts[j]);
}

static void fill_dense_matrix(Arena *arena, StandardForm *form)
{
    form->a = rationals_new(arena, form->rows * (form->columns + form->rows));
    for (int j = 0; j < form->columns + form->rows; j++)
        for (const Entry *it = form->entries[j]; it < form->entries[j + 1]; it++)
            mpq_set(standard_form_entry(form, it->row, j), it->value);
}

const StandardForm *standard_form_of(Arena *arena, const LinearProgram *program, bool keep_signs)
{
    StandardForm *form = arena_item(arena, StandardForm);
    *form = (StandardForm){.source = *program,
                           .column = arena_array(arena, Column, 2 * (program->n + program->m)),
                           .row_constraint = arena_array(arena, int, program->m),
                           .row_sign = arena_array(arena, int, program->m),
                           .dropped = arena_array(arena, int, program->m),
                           .is_dependent = arena_array(arena, bool, program->m)};
    number_rows_and_columns(arena, form);
    form->slack_basis = feasible_slack_basis(arena, form);
    form->b = rationals_new(arena, form->rows);
    form->c = rationals_new(arena, form->columns);
    for (int i = 0; i < form->rows; i++)
        orient_row(form, i, !form->slack_basis && !keep_signs);
    fill_columns(arena, form);
    if (form->rows <= MAX_ROWS_WRITTEN_OUT)
        fill_dense_matrix(arena, form);
    for (int j = 0; j < form->columns; j++)
        if (form->column[j].kind != COLUMN_SLACK)
            rational_set_signed(&form->c[j], form->column[j].kind == COLUMN_VARIABLE ? 1 : -1,
                                &program->cost[form->column[j].owner]);
    return form;
}

void standard_form_subtract_rows(const StandardForm *form, const Rational *y, int count, Rational *r)
{
    for (int j = 0; j < count; j++)
        for (const Entry *it = form->entries[j]; it < form->entries[j + 1]; it++)
            rational_accumulate(&r[j], -1, it->value, &y[it->row], form->source.rounded);
}

Rational *standard_form_variables(Arena *arena, const StandardForm *form, const Rational *values)
{
    Rational *x = rationals_copy(arena, values, form->source.n);
    for (int j = form->source.n; j < form->columns; j++)
        if (form->column[j].kind == COLUMN_NEGATIVE_PART)
            mpq_sub(&x[form->column[j].owner], &x[form->column[j].owner], &values[j]);
    return x;
}
