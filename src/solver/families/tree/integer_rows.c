#include "solver/families/tree/integer_rows.h"

void scale_to_integers(Rational *values, int count, Rational *scale)
{
    mpq_set_ui(scale, 1, 1);
    for (int k = 0; k < count; k++)
        mpz_lcm(mpq_numref(scale), mpq_numref(scale), mpq_denref(&values[k]));
    for (int k = 0; k < count; k++)
        mpq_mul(&values[k], &values[k], scale);
}

static bool has_only_integer_variables(const Problem *problem, const Quadratic *q)
{
    if (!q || !q->exact)
        return false;
    for (const Term *term = q->terms; term < q->terms + q->count; term++)
        if ((term->i != NO_VARIABLE && !problem->integer[term->i]) ||
            (term->j != NO_VARIABLE && !problem->integer[term->j]))
            return false;
    return true;
}

const Indivisible *find_indivisible(Arena *arena, const Problem *problem)
{
    int n = problem->n;
    for (int i = 0; i < problem->m; i++) {
        const Constraint *constraint = &problem->constraints[i];
        if (!constraint_is_equality(constraint) || !function_is_linear(&constraint->g) ||
            !has_only_integer_variables(problem, constraint->g.quadratic))
            continue;
        g_autoptr(Arena) scratch = arena_new();
        Rational *row = quadratic_linear_part(scratch, constraint->g.quadratic, n),
                 *divisor = rationals_new(scratch, 1);
        scale_to_integers(row, n + 1, rationals_new(scratch, 1));
        for (int j = 0; j < n; j++)
            mpz_gcd(mpq_numref(divisor), mpq_numref(divisor), mpq_numref(&row[j]));
        if (mpq_sgn(divisor) == 0 || mpz_divisible_p(mpq_numref(&row[n]), mpq_numref(divisor)))
            continue;
        mpq_neg(&row[n], &row[n]);
        Indivisible *found = arena_item(arena, Indivisible);
        *found = (Indivisible){.constraint = i,
                               .coefficients = rationals_copy(arena, row, n),
                               .limit = rationals_copy(arena, &row[n], 1),
                               .divisor = rationals_copy(arena, divisor, 1)};
        return found;
    }
    return NULL;
}

bool objective_is_integer_valued(const Problem *problem)
{
    const Quadratic *q = problem->f.quadratic;
    if (!has_only_integer_variables(problem, q))
        return false;
    for (int k = 0; k < q->count; k++)
        if (!rational_is_whole(q->terms[k].coefficient))
            return false;
    return true;
}
