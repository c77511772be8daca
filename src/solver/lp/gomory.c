/* A row xₚ + Σāⱼxⱼ = b̄ is split as xₚ + Σ⌊āⱼ⌋xⱼ − ⌊b̄⌋ = f₀ − Σfⱼxⱼ. At an integer point the left side is an
 * integer, and the right side is less than 1, so both are at most 0. The basic solution, where the right side
 * is f₀ > 0, is cut off. */
#include "solver/lp/gomory.h"

#include "solver/lp/inverse.h"

const Rational *scale_rows_to_integers(Arena *arena, LinearProgram *program)
{
    Rational *scales = rationals_new(arena, program->m);
    for (int i = 0; i < program->m; i++) {
        g_autoptr(Arena) scratch = arena_new();
        const FractionRow *whole = fraction_row_of(scratch, program->rows[i].coefficients, program->n + 1);
        Rational *coefficients = rationals_new(arena, program->n + 1);
        for (int j = 0; j <= program->n; j++)
            mpq_set_z(&coefficients[j], &whole->numerators[j]);
        program->rows[i].coefficients = coefficients;
        mpq_set_z(&scales[i], whole->denominator);
    }
    return scales;
}

void fractional_part(Rational *fraction, const Rational *value)
{
    mpz_fdiv_r(mpq_numref(fraction), mpq_numref(value), mpq_denref(value));
    mpq_set_den(fraction, mpq_denref(value));
}

/* Returns f₀ − Σfⱼxⱼ in the user's variables, where each slack variable is −g of its constraint. */
static const Rational *in_own_variables(Arena *arena, const StandardForm *form, const Rational *fractions)
{
    int n = form->source.n;
    Rational *g = rationals_new(arena, n + 1);
    mpq_set(&g[n], &fractions[form->columns]);
    for (int j = 0; j < form->columns; j++) {
        if (form->column[j].kind == COLUMN_VARIABLE)
            mpq_sub(&g[j], &g[j], &fractions[j]);
        for (int k = 0; form->column[j].kind == COLUMN_SLACK && k <= n; k++)
            rational_add_product(&g[k], 1, &fractions[j],
                                 &form->source.rows[form->column[j].constraint].coefficients[k]);
    }
    return g;
}

/* Returns a and b of aᵀx ≤ b, from g ≤ 0. */
static const Rational *in_lowest_integers(Arena *arena, const Rational *g, int n)
{
    g_autoptr(Arena) scratch = arena_new();
    const FractionRow *whole = fraction_row_of(scratch, g, n + 1);
    Rational *lowest = rationals_new(arena, n + 1);
    mpz_ptr common = mpq_numref(rationals_new(scratch, 1));
    for (int j = 0; j <= n; j++)
        mpz_gcd(common, common, &whole->numerators[j]);
    for (int j = 0; j <= n; j++)
        mpz_divexact(mpq_numref(&lowest[j]), &whole->numerators[j], common);
    mpq_neg(&lowest[n], &lowest[n]);
    return lowest;
}

const GomoryCut *gomory_cut_from(Arena *arena, const Pivot *optimum, int row)
{
    g_autoptr(Arena) scratch = arena_new();
    const StandardForm *form = optimum->form;
    Inverse inverse = inverse_new(scratch, form);
    if (rational_is_whole(&optimum->values[row]) || !inverse_load(&inverse, optimum->basis))
        return NULL;
    int count = form->columns + 1;
    Rational *entries = rationals_new(arena, 3 * count), *floors = entries + count,
             *fractions = floors + count;
    inverse_solve_row(&inverse, row, form->columns, entries);
    mpq_set(&entries[form->columns], &optimum->values[row]);
    for (int j = 0; j < count; j++) {
        if (j < form->columns && form->column[j].constraint < 0 && !rational_is_whole(&entries[j]))
            return NULL;
        fractional_part(&fractions[j], &entries[j]);
        mpq_sub(&floors[j], &entries[j], &fractions[j]);
    }
    const Rational *g = in_own_variables(arena, form, fractions);
    GomoryCut *cut = arena_item(arena, GomoryCut);
    *cut = (GomoryCut){.row = row,
                       .entries = entries,
                       .floors = floors,
                       .fractions = fractions,
                       .lowest = in_lowest_integers(arena, g, form->source.n),
                       .added = {.coefficients = g}};
    return cut;
}

const GomoryCut *gomory_cut_by_rule(Arena *arena, const Pivot *optimum)
{
    g_autoptr(Arena) scratch = arena_new();
    int rows = optimum->form->rows;
    Rational *fractions = rationals_new(scratch, rows);
    for (int i = 0; i < rows; i++)
        fractional_part(&fractions[i], &optimum->values[i]);
    for (int tried = 0; tried < rows && !work_is_cancelled(); tried++) {
        int best = 0;
        for (int i = 1; i < rows; i++)
            if (mpq_cmp(&fractions[i], &fractions[best]) > 0)
                best = i;
        if (mpq_sgn(&fractions[best]) == 0)
            return NULL;
        const GomoryCut *cut = gomory_cut_from(arena, optimum, best);
        if (cut)
            return cut;
        mpq_set_si(&fractions[best], 0, 1);
    }
    return NULL;
}

const StandardForm *standard_form_with_cut(Arena *arena, const StandardForm *form, const GomoryCut *cut)
{
    LinearProgram program = form->source;
    program.rows =
        memcpy(arena_array(arena, LinearRow, program.m + 1), program.rows, sizeof(LinearRow) * program.m);
    program.rows[program.m++] = cut->added;
    program.cut_count++;
    return standard_form_of(arena, &program, true);
}
