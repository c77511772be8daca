#include "solver/lp/vertex.h"

#include "solver/lp/bases.h"
#include "solver/lp/inverse.h"

#include <math.h>

/* A typed point is rounded to doubles, and so misses its constraints by at most this share of their terms. */
static const double ON_CONSTRAINT = 1e-12;

/* Returns the sign of g(x). */
static int side_of(const LinearRow *row, const double *x, int n)
{
    double sum = rational_to_double(&row->coefficients[n]), size = fabs(sum);
    for (int j = 0; j < n; j++) {
        double term = rational_to_double(&row->coefficients[j]) * x[j];
        sum += term;
        size += fabs(term);
    }
    if (isfinite(sum) && fabs(sum) <= ON_CONSTRAINT * size)
        return 0;
    return sum < 0 ? -1 : 1;
}

/* A variable is basic if it is positive, and a free one is basic at every vertex. */
static bool must_be_basic(const StandardForm *form, int j, const double *x)
{
    Column column = form->column[j];
    if (column.constraint >= 0)
        return side_of(&form->source.rows[column.constraint], x, form->source.n) < 0;
    return (x[column.owner] < 0) == (column.kind == COLUMN_NEGATIVE_PART);
}

/* Makes the column basic in the first row that has no variable yet. Returns false if it depends on those
 * before it. */
static bool add_to_basis(Inverse *inverse, int *basis, int j, Rational *column)
{
    inverse_solve_column(inverse, j, column);
    for (int i = 0; i < inverse->form->rows; i++)
        if (basis[i] < 0 && mpq_sgn(&column[i]) != 0) {
            inverse_exchange(inverse, i, column);
            basis[i] = j;
            return true;
        }
    return false;
}

const int *basis_at_vertex(Arena *arena, const StandardForm *form, const double *x)
{
    for (int i = 0; i < form->source.m; i++) {
        int side = side_of(&form->source.rows[i], x, form->source.n);
        if (side > 0 || (side < 0 && form->source.rows[i].equality))
            return NULL;
    }
    g_autoptr(Arena) scratch = arena_new();
    Inverse inverse = inverse_new(scratch, form);
    Rational *column = rationals_new(scratch, form->rows);
    int *basis = arena_array(arena, int, form->rows), count = 0;
    for (int i = 0; i < form->rows; i++)
        basis[i] = -1;
    static const struct {
        bool is_needed, is_slack;
    } passes[] = {{.is_needed = true, .is_slack = true}, {.is_needed = true}, {.is_slack = true}, {0}};
    for (size_t pass = 0; pass < G_N_ELEMENTS(passes); pass++)
        for (int j = 0; j < form->columns && !work_is_cancelled(); j++) {
            if ((form->column[j].kind == COLUMN_SLACK) != passes[pass].is_slack ||
                must_be_basic(form, j, x) != passes[pass].is_needed)
                continue;
            if (add_to_basis(&inverse, basis, j, column))
                count++;
            else if (passes[pass].is_needed)
                return NULL;
        }
    return count == form->rows && basis_check(form, basis).is_feasible ? basis : NULL;
}

int other_part_of(const StandardForm *form, int column)
{
    if (form->column[column].kind == COLUMN_NEGATIVE_PART)
        return form->column[column].owner;
    for (int j = form->source.n; column < form->source.n && j < form->columns; j++)
        if (form->column[j].kind == COLUMN_NEGATIVE_PART && form->column[j].owner == column)
            return j;
    return -1;
}

/* This is the ratio test, except that a free variable sets no limit: its other part takes over if it turns
 * negative. */
static const int *enter_past_free_variables(Arena *arena, const Pivot *optimum, int entering,
                                            const Rational *column)
{
    const StandardForm *form = optimum->form;
    const Pivot working = {.values = optimum->values, .column = column};
    Rational *least = rationals_new(arena, 2), *ratio = least + 1;
    int leaving = -1;
    for (int i = 0; i < form->rows; i++)
        if (form->column[optimum->basis[i]].constraint >= 0 && pivot_ratio(&working, i, ratio) &&
            (leaving < 0 || mpq_cmp(ratio, least) < 0)) {
            leaving = i;
            mpq_set(least, ratio);
        }
    if (leaving < 0)
        return NULL;
    int *basis = arena_copy(arena, optimum->basis, sizeof(int) * form->rows);
    for (int i = 0; i < form->rows; i++)
        if (pivot_ratio(&working, i, ratio) && mpq_cmp(ratio, least) < 0)
            basis[i] = other_part_of(form, basis[i]);
    basis[leaving] = entering;
    return basis;
}

const int *basis_with_free_variable(Arena *arena, const Pivot *optimum)
{
    const StandardForm *form = optimum->form;
    for (int j = 0; j < form->columns; j++) {
        if (form->column[j].constraint >= 0 || basis_row_of(form, optimum, j) >= 0 ||
            basis_row_of(form, optimum, other_part_of(form, j)) >= 0)
            continue;
        g_autoptr(Arena) scratch = arena_new();
        Inverse inverse = inverse_new(scratch, form);
        if (!inverse_load(&inverse, optimum->basis))
            return NULL;
        Rational *column = rationals_new(scratch, form->rows);
        inverse_solve_column(&inverse, j, column);
        const int *basis = enter_past_free_variables(arena, optimum, j, column);
        if (basis)
            return basis;
    }
    return NULL;
}
