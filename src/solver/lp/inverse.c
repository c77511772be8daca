/* The inverse is kept explicitly. An exchange in row p divides that row by āₚ, and subtracts āᵢ times the
 * result from each other row i. */
#include "solver/lp/inverse.h"

#include "solver/outcome.h"

Inverse inverse_new(Arena *arena, const StandardForm *form)
{
    Inverse inverse = {.form = form, .rows = arena_array(arena, FractionRow *, form->rows)};
    for (int i = 0; i < form->rows; i++) {
        inverse.rows[i] = fraction_row_new(arena, form->rows);
        mpz_set_ui(&inverse.rows[i]->numerators[i], 1);
    }
    return inverse;
}

void inverse_solve_column(const Inverse *inverse, int k, Rational *column)
{
    for (int i = 0; i < inverse->form->rows; i++)
        standard_form_product(inverse->form, inverse->rows[i], k, &column[i]);
}

void inverse_solve_row(const Inverse *inverse, int row, int count, Rational *entries)
{
    for (int j = 0; j < count; j++)
        standard_form_product(inverse->form, inverse->rows[row], j, &entries[j]);
}

void inverse_solve_values(const Inverse *inverse, Rational *values)
{
    g_autoptr(Arena) scratch = arena_new();
    const StandardForm *form = inverse->form;
    const FractionRow *b = fraction_row_of(scratch, form->b, form->rows);
    for (int i = 0; i < form->rows; i++)
        fraction_row_dot(inverse->rows[i], b, NULL, NULL, form->source.rounded, &values[i]);
}

void inverse_add_row(const Inverse *inverse, int row, const Rational *factor, FractionRow *y)
{
    fraction_row_add(y, 1, factor, inverse->rows[row], inverse->form->source.rounded);
}

void inverse_exchange(Inverse *inverse, int row, const Rational *column)
{
    fraction_row_divide(inverse->rows[row], &column[row]);
    for (int i = 0; i < inverse->form->rows; i++)
        if (i != row)
            fraction_row_add(inverse->rows[i], -1, &column[i], inverse->rows[row],
                             inverse->form->source.rounded);
}

/* This is Gauss–Jordan elimination. Columns with one entry come first, since they cause no fill-in. */
bool inverse_load(Inverse *inverse, const int *basis)
{
    const StandardForm *form = inverse->form;
    g_autoptr(Arena) scratch = arena_new();
    int m = form->rows;
    Rational *column = rationals_new(scratch, m);
    FractionRow **ordered = arena_array(scratch, FractionRow *, m);
    bool *taken = arena_array(scratch, bool, m);
    for (int pass = 0; pass < 2 * m; pass++) {
        int place = pass % m, k = basis[place], row = 0;
        if ((standard_form_only_row(form, k) >= 0) != (pass < m))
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
