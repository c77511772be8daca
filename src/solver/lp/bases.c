#include "solver/lp/bases.h"

#include "solver/lp/inverse.h"

Matrix tableau_of(Arena *arena, const StandardForm *form, const Pivot *pivot)
{
    g_autoptr(Arena) scratch = arena_new();
    Matrix tableau = exact_zero(arena, form->rows, pivot->columns, false);
    Inverse inverse = inverse_new(scratch, form);
    Rational *column = rationals_new(scratch, form->rows);
    inverse_load(&inverse, pivot->basis);
    for (int j = 0; j < pivot->columns && !work_is_cancelled(); j++) {
        inverse_solve_column(&inverse, j, column);
        for (int i = 0; i < form->rows; i++)
            mpq_swap(exact_at(tableau, i, j), &column[i]);
    }
    return tableau;
}

const Rational *edge_direction_of(Arena *arena, const StandardForm *form, const Pivot *pivot,
                                  const Rational *rates, int stride, int column)
{
    g_autoptr(Arena) scratch = arena_new();
    Rational *all = rationals_new(scratch, form->columns + form->rows);
    for (int i = 0; i < form->rows; i++)
        mpq_neg(&all[pivot->basis[i]], &rates[i * stride]);
    mpq_set_si(&all[column], 1, 1);
    return standard_form_variables(arena, form, all);
}

const Rational *edge_direction(Arena *arena, const StandardForm *form, const Pivot *pivot, Matrix tableau,
                               int column)
{
    return edge_direction_of(arena, form, pivot, form->rows ? exact_at(tableau, 0, column) : NULL,
                             tableau.columns, column);
}

int basis_row_of(const StandardForm *form, const Pivot *pivot, int column)
{
    for (int row = 0; row < form->rows; row++)
        if (pivot->basis[row] == column)
            return row;
    return -1;
}

static void add_if_basis(Arena *arena, const StandardForm *form, const int *basis, GArray *solutions)
{
    g_autoptr(Arena) scratch = arena_new();
    int m = form->rows;
    Inverse inverse = inverse_new(scratch, form);
    if (!inverse_load(&inverse, basis))
        return;
    Rational *values = rationals_new(scratch, m), *all = rationals_new(scratch, form->columns + m);
    inverse_solve_values(&inverse, values);
    BasicSolution solution = {.basis = arena_copy(arena, basis, sizeof(int) * m), .feasible = true};
    for (int i = 0; i < m; i++) {
        mpq_set(&all[basis[i]], &values[i]);
        solution.feasible = solution.feasible && mpq_sgn(&values[i]) >= 0;
    }
    solution.x = standard_form_variables(arena, form, all);
    g_array_append_val(solutions, solution);
}

GArray *basic_solutions_of(Arena *arena, const StandardForm *form)
{
    enum { MAX_ROWS = 45 };
    int m = form->rows, *basis = arena_array(arena, int, m);
    double count = 1;
    for (int i = 0; i < m; i++) {
        basis[i] = i;
        count = count * (form->columns - i) / (i + 1);
    }
    if (count > MAX_BASES + 0.5 || m > MAX_ROWS)
        return NULL;
    GArray *solutions = arena_list(arena, sizeof(BasicSolution));
    for (int last = 0; last >= 0 && !work_is_cancelled();) {
        add_if_basis(arena, form, basis, solutions);
        for (last = m - 1; last >= 0 && basis[last] == form->columns - m + last;)
            last--;
        for (int i = last; last >= 0 && i < m; i++)
            basis[i] = i == last ? basis[i] + 1 : basis[i - 1] + 1;
    }
    return solutions;
}
