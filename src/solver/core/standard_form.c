#include "solver/core/standard_form.h"

static const Rational *linear_part(Arena *arena, const Function *function, int n)
{
    return function_is_linear(function) ? quadratic_linear_part(arena, function->quadratic, n)
                                        : rationals_new(arena, n + 1);
}

LinearProgram linear_program_of(Arena *arena, const Program *program)
{
    LinearProgram linear = {program->n, program->m, linear_part(arena, &program->f, program->n),
                            arena_array(arena, LinearRow, program->m)};
    for (int i = 0; i < program->m; i++)
        linear.rows[i] = (LinearRow){linear_part(arena, &program->conditions[i].g, program->n),
                                     program->conditions[i].equality};
    return linear;
}

/* The j of a row that says xⱼ ≥ 0, or -1. */
static int sign_condition_of(const LinearRow *row, int n)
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

/* Gaussian elimination on the equations, each followed by its weights on the original ones. */
static void find_dependent_rows(Arena *arena, StandardForm *form, bool *skipped)
{
    const LinearProgram *source = &form->source;
    int n = source->n, width = n + 1 + source->m, kept = 0;
    g_autoptr(Arena) scratch = arena_new();
    Rational **reduced = arena_array(scratch, Rational *, source->m), *factor = rationals_new(scratch, 1);
    int *pivots = arena_array(scratch, int, source->m);
    for (int i = 0; i < source->m && !form->contradiction; i++) {
        if (!source->rows[i].equality)
            continue;
        Rational *row = rationals_new(scratch, width);
        for (int j = 0; j <= n; j++)
            mpq_set(&row[j], &source->rows[i].coefficients[j]);
        mpq_set_si(&row[n + 1 + i], 1, 1);
        for (int k = 0; k < kept; k++) {
            mpq_div(factor, &row[pivots[k]], &reduced[k][pivots[k]]);
            for (int j = 0; j < width && mpq_sgn(factor) != 0; j++)
                rational_add_product(&row[j], -1, factor, &reduced[k][j]);
        }
        int pivot = 0;
        while (pivot <= n && mpq_sgn(&row[pivot]) == 0)
            pivot++;
        if (pivot < n) {
            reduced[kept] = row;
            pivots[kept++] = pivot;
        } else if (pivot == n) {
            form->contradiction = rationals_copy(arena, row + n + 1, source->m);
        } else {
            skipped[i] = true;
            form->dropped[form->dropped_count++] = i;
            for (int k = 0; k < source->m; k++)
                form->entangled[k] = form->entangled[k] || mpq_sgn(&row[n + 1 + k]) != 0;
        }
    }
}

static void number_rows_and_columns(Arena *arena, StandardForm *form)
{
    const LinearProgram *source = &form->source;
    bool *skipped = arena_array(arena, bool, source->m);
    for (int j = 0; j < source->n; j++)
        form->column[form->columns++] = (Column){COLUMN_VARIABLE, j, -1};
    find_dependent_rows(arena, form, skipped);
    for (int i = 0; i < source->m; i++) {
        int variable = sign_condition_of(&source->rows[i], source->n);
        if (variable >= 0 && form->column[variable].constraint < 0)
            form->column[variable].constraint = i;
        if (variable >= 0 || skipped[i])
            continue;
        if (!source->rows[i].equality)
            form->column[form->columns++] = (Column){COLUMN_SLACK, form->rows, i};
        form->row_constraint[form->rows++] = i;
    }
    for (int j = 0; j < source->n; j++)
        if (form->column[j].constraint < 0)
            form->column[form->columns++] = (Column){COLUMN_NEGATIVE_PART, j, -1};
    for (int i = 0; i < form->rows; i++)
        form->column[form->columns + i] = (Column){COLUMN_ARTIFICIAL, i, -1};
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

static void set_signed(Rational *to, int sign, const Rational *from)
{
    (sign < 0 ? mpq_neg : mpq_set)(to, from);
}

static void fill_row(StandardForm *form, int i, bool nonnegative_b)
{
    const LinearRow *row = &form->source.rows[form->row_constraint[i]];
    const Rational *constant = &row->coefficients[form->source.n];
    int sign = row->written_reversed ? -1 : 1;
    if (nonnegative_b && sign * mpq_sgn(constant) > 0)
        sign = -sign;
    form->row_sign[i] = sign;
    set_signed(&form->b[i], -sign, constant);
    for (int j = 0; j < form->columns + form->rows; j++) {
        Column column = form->column[j];
        if (column.kind == COLUMN_VARIABLE || column.kind == COLUMN_NEGATIVE_PART)
            set_signed(standard_form_entry(form, i, j), column.kind == COLUMN_VARIABLE ? sign : -sign,
                       &row->coefficients[column.owner]);
        else if (column.owner == i)
            mpq_set_si(standard_form_entry(form, i, j), column.kind == COLUMN_SLACK ? sign : 1, 1);
        if (mpq_sgn(standard_form_entry(form, i, j)) != 0)
            g_array_append_vals(form->entries, &(Entry){i, j}, 1);
    }
}

const StandardForm *standard_form_of(Arena *arena, const LinearProgram *program, bool keep_signs)
{
    StandardForm *form = arena_item(arena, StandardForm);
    *form = (StandardForm){.source = *program,
                           .column = arena_array(arena, Column, 2 * (program->n + program->m)),
                           .row_constraint = arena_array(arena, int, program->m),
                           .row_sign = arena_array(arena, int, program->m),
                           .dropped = arena_array(arena, int, program->m),
                           .entangled = arena_array(arena, bool, program->m)};
    number_rows_and_columns(arena, form);
    form->slack_basis = feasible_slack_basis(arena, form);
    form->a = rationals_new(arena, form->rows * (form->columns + form->rows));
    form->entries = arena_list(arena, sizeof(Entry));
    form->b = rationals_new(arena, form->rows);
    form->c = rationals_new(arena, form->columns);
    for (int i = 0; i < form->rows; i++)
        fill_row(form, i, !form->slack_basis && !keep_signs);
    for (int j = 0; j < form->columns; j++)
        if (form->column[j].kind != COLUMN_SLACK)
            set_signed(&form->c[j], form->column[j].kind == COLUMN_VARIABLE ? 1 : -1,
                       &program->cost[form->column[j].owner]);
    return form;
}

Rational *standard_form_variables(Arena *arena, const StandardForm *form, const Rational *values)
{
    Rational *x = rationals_copy(arena, values, form->source.n);
    for (int j = form->source.n; j < form->columns; j++)
        if (form->column[j].kind == COLUMN_NEGATIVE_PART)
            mpq_sub(&x[form->column[j].owner], &x[form->column[j].owner], &values[j]);
    return x;
}
