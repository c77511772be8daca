/* The inverse is kept explicitly. An exchange in row p divides that row by āₚ, and subtracts āᵢ times the
 * result from each other row i. */
#include "solver/lp/inverse.h"

#include "solver/outcome.h"

static Rational *writable_entry(Inverse *inverse, int row, int column)
{
    if (!inverse->rows[row][column])
        inverse->rows[row][column] = rationals_new(inverse->arena, 1);
    return inverse->rows[row][column];
}

Inverse inverse_new(Arena *arena, const StandardForm *form)
{
    int m = form->rows;
    Inverse inverse = {.arena = arena,
                       .form = form,
                       .rows = arena_array(arena, Rational **, m),
                       .zero = rationals_new(arena, 1)};
    Rational **entries = arena_array(arena, Rational *, m * m);
    for (int i = 0; i < m; i++) {
        inverse.rows[i] = entries + i * m;
        mpq_set_si(writable_entry(&inverse, i, i), 1, 1);
    }
    return inverse;
}

static void clear(Rational *values, int count)
{
    for (int i = 0; i < count; i++)
        if (mpq_sgn(&values[i]) != 0)
            mpq_set_si(&values[i], 0, 1);
}

void inverse_solve_column(const Inverse *inverse, int k, Rational *column)
{
    const StandardForm *form = inverse->form;
    clear(column, form->rows);
    for (int i = 0; i < form->rows; i++)
        for (const Entry *it = form->entries[k]; it < form->entries[k + 1]; it++)
            if (inverse->rows[i][it->row])
                rational_accumulate(&column[i], 1, inverse->rows[i][it->row], it->value,
                                    form->source.rounded);
}

void inverse_solve_values(const Inverse *inverse, Rational *values)
{
    const StandardForm *form = inverse->form;
    clear(values, form->rows);
    for (int i = 0; i < form->rows; i++)
        for (int j = 0; j < form->rows; j++)
            if (inverse->rows[i][j])
                rational_accumulate(&values[i], 1, inverse->rows[i][j], &form->b[j], form->source.rounded);
}

void inverse_add_row(const Inverse *inverse, int row, const Rational *factor, Rational *y)
{
    for (int j = 0; j < inverse->form->rows && mpq_sgn(factor) != 0; j++)
        if (inverse->rows[row][j])
            rational_accumulate(&y[j], 1, factor, inverse->rows[row][j], inverse->form->source.rounded);
}

void inverse_exchange(Inverse *inverse, int row, const Rational *column)
{
    int m = inverse->form->rows;
    for (int j = 0; j < m; j++) {
        Rational *lead = inverse->rows[row][j];
        if (!lead || mpq_sgn(lead) == 0)
            continue;
        mpq_div(lead, lead, &column[row]);
        for (int i = 0; i < m; i++)
            if (i != row && mpq_sgn(&column[i]) != 0)
                rational_accumulate(writable_entry(inverse, i, j), -1, &column[i], lead,
                                    inverse->form->source.rounded);
    }
}

/* This is Gauss–Jordan elimination. Columns with one entry come first, since they cause no fill-in. */
bool inverse_load(Inverse *inverse, const int *basis)
{
    const StandardForm *form = inverse->form;
    g_autoptr(Arena) scratch = arena_new();
    int m = form->rows;
    Rational *column = rationals_new(scratch, m), ***ordered = arena_array(scratch, Rational **, m);
    bool *taken = arena_array(scratch, bool, m);
    for (int pass = 0; pass < 2 * m; pass++) {
        int place = pass % m, k = basis[place], row = 0;
        if ((form->entries[k + 1] - form->entries[k] == 1) != (pass < m))
            continue;
        inverse_solve_column(inverse, k, column);
        while (row < m && (taken[row] || mpq_sgn(&column[row]) == 0))
            row++;
        if (row == m || work_is_cancelled())
            return false;
        inverse_exchange(inverse, row, column);
        taken[row] = true;
        ordered[place] = inverse->rows[row];
    }
    for (int i = 0; i < m; i++)
        inverse->rows[i] = ordered[i];
    return true;
}
