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
    int first_cut = source->m - source->cut_count;
    for (int i = 0; i < first_cut; i++) {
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
    for (int i = first_cut; i < source->m; i++) {
        form->column[form->columns++] = (Column){.kind = COLUMN_SLACK, .owner = form->rows, .constraint = i};
        form->row_constraint[form->rows++] = i;
    }
}

static int *feasible_slack_basis(Arena *arena, const StandardForm *form)
{
    int *basis = arena_array(arena, int, form->rows);
    for (int i = 0; i < form->rows; i++) {
        const LinearRow *row = &form->source.rows[form->row_constraint[i]];
        if (row->equality || mpq_sgn(&row->coefficients[form->source.n]) > 0)
            return NULL;
    }
    for (int j = 0; j < form->columns; j++)
        if (form->column[j].kind == COLUMN_SLACK)
            basis[form->column[j].owner] = j;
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

/* Returns A's entry as the result times `sign`; or NULL if it is 0. */
static const Rational *entry_of(const StandardForm *form, Column column, int row, const Rational *one,
                                int *sign)
{
    *sign = column.kind == COLUMN_NEGATIVE_PART ? -form->row_sign[row] : form->row_sign[row];
    if (column.kind == COLUMN_ARTIFICIAL)
        *sign = 1;
    if (column.kind == COLUMN_SLACK || column.kind == COLUMN_ARTIFICIAL)
        return row == column.owner ? one : NULL;
    const Rational *value = &form->source.rows[form->row_constraint[row]].coefficients[column.owner];
    return mpq_sgn(value) != 0 ? value : NULL;
}

static void fill_columns(Arena *arena, StandardForm *form, int from, int to)
{
    g_autoptr(Arena) scratch = arena_new();
    const Rational *one = expr_whole(scratch, 1)->exact;
    Rational *values = rationals_new(scratch, form->rows);
    int *rows = arena_array(scratch, int, form->rows);
    for (int j = from; j < to; j++) {
        int count = 0, sign = 1;
        for (int i = 0; i < form->rows; i++) {
            const Rational *value = entry_of(form, form->column[j], i, one, &sign);
            if (!value)
                continue;
            rational_set_signed(&values[count], sign, value);
            rows[count++] = i;
        }
        form->entries[j] = (SparseColumn){.values = fraction_row_of(arena, values, count),
                                          .rows = arena_copy(arena, rows, sizeof(int) * count)};
    }
}

int standard_form_only_row(const StandardForm *form, int column)
{
    return form->entries[column].values->count == 1 ? form->entries[column].rows[0] : -1;
}

/* A slack variable is preferred, and then the last unit column, where a slack written by hand would stand. A
 * surplus variable can serve too if b = 0. */
static void find_unit_columns(Arena *arena, StandardForm *form)
{
    int *units = form->unit_columns = arena_array(arena, int, form->rows);
    for (int i = 0; i < form->rows; i++)
        units[i] = -1;
    for (int j = 0; j < form->columns; j++) {
        int row = standard_form_only_row(form, j);
        if (row < 0 || (units[row] >= 0 && form->column[units[row]].kind == COLUMN_SLACK))
            continue;
        const FractionRow *entry = form->entries[j].values;
        if (mpz_cmp(&entry->numerators[0], entry->denominator) == 0 ||
            (form->column[j].kind == COLUMN_SLACK && mpq_sgn(&form->b[row]) == 0))
            units[row] = j;
    }
}

/* The artificial variables that phase 1 uses come first. */
static void number_artificials(StandardForm *form, bool has_few)
{
    int unused = form->rows;
    for (int i = 0; i < form->rows; i++) {
        int place = has_few && form->unit_columns[i] >= 0 ? --unused : form->artificials++;
        form->column[form->columns + place] =
            (Column){.kind = COLUMN_ARTIFICIAL, .owner = i, .constraint = -1};
    }
}

static void fill_dense_matrix(Arena *arena, StandardForm *form)
{
    form->a = rationals_new(arena, form->rows * (form->columns + form->rows));
    for (int j = 0; j < form->columns + form->rows; j++)
        for (int k = 0; k < form->entries[j].values->count; k++)
            fraction_row_get(form->entries[j].values, k,
                             standard_form_entry(form, form->entries[j].rows[k], j));
}

static const StandardForm *build(Arena *arena, const LinearProgram *program, bool keep_signs,
                                 bool has_few_artificials)
{
    StandardForm *form = arena_item(arena, StandardForm);
    *form = (StandardForm){.source = *program,
                           .column = arena_array(arena, Column, 2 * (program->n + program->m)),
                           .entries = arena_array(arena, SparseColumn, 2 * (program->n + program->m)),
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
    fill_columns(arena, form, 0, form->columns);
    find_unit_columns(arena, form);
    number_artificials(form, has_few_artificials);
    fill_columns(arena, form, form->columns, form->columns + form->rows);
    if (form->rows <= MAX_ROWS_WRITTEN_OUT)
        fill_dense_matrix(arena, form);
    for (int j = 0; j < form->columns; j++)
        if (form->column[j].kind != COLUMN_SLACK)
            rational_set_signed(&form->c[j], form->column[j].kind == COLUMN_VARIABLE ? 1 : -1,
                                &program->cost[form->column[j].owner]);
    return form;
}

const StandardForm *standard_form_of(Arena *arena, const LinearProgram *program, bool keep_signs)
{
    return build(arena, program, keep_signs, false);
}

const StandardForm *standard_form_with_few_artificials(Arena *arena, const LinearProgram *program)
{
    return build(arena, program, false, true);
}

void standard_form_product(const StandardForm *form, const FractionRow *y, int j, Rational *product)
{
    fraction_row_dot(y, form->entries[j].values, form->entries[j].rows, NULL, form->source.rounded, product);
}

void standard_form_reduce_costs(const StandardForm *form, const Rational *c, const FractionRow *y, int count,
                                Rational *r)
{
    for (int j = 0; j < count; j++)
        fraction_row_dot(y, form->entries[j].values, form->entries[j].rows, &c[j], form->source.rounded,
                         &r[j]);
}

Rational *standard_form_variables(Arena *arena, const StandardForm *form, const Rational *values)
{
    Rational *x = rationals_copy(arena, values, form->source.n);
    for (int j = form->source.n; j < form->columns; j++)
        if (form->column[j].kind == COLUMN_NEGATIVE_PART)
            mpq_sub(&x[form->column[j].owner], &x[form->column[j].owner], &values[j]);
    return x;
}
