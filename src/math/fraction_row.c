#include "math/fraction_row.h"

#include "math/tolerances.h"

#include <math.h>

static void clear_row(void *data)
{
    FractionRow *row = data;
    mpz_clear(row->denominator);
    for (int j = 0; j < row->count; j++)
        mpz_clear(&row->numerators[j]);
}

FractionRow *fraction_row_new(Arena *arena, int count)
{
    FractionRow *row = arena_alloc(arena, sizeof(FractionRow) + sizeof(__mpz_struct) * (size_t)count);
    row->count = count;
    mpz_init_set_ui(row->denominator, 1);
    for (int j = 0; j < count; j++)
        mpz_init(&row->numerators[j]);
    return arena_own(arena, row, clear_row);
}

FractionRow *fraction_row_of(Arena *arena, const Rational *values, int count)
{
    FractionRow *row = fraction_row_new(arena, count);
    for (int j = 0; j < count; j++)
        if (!mpz_divisible_p(row->denominator, mpq_denref(&values[j])))
            mpz_lcm(row->denominator, row->denominator, mpq_denref(&values[j]));
    for (int j = 0; j < count; j++)
        if (mpq_sgn(&values[j]) != 0) {
            mpz_divexact(&row->numerators[j], row->denominator, mpq_denref(&values[j]));
            mpz_mul(&row->numerators[j], &row->numerators[j], mpq_numref(&values[j]));
        }
    return row;
}

void fraction_row_set_zero(FractionRow *row)
{
    mpz_set_ui(row->denominator, 1);
    for (int j = 0; j < row->count; j++)
        if (mpz_sgn(&row->numerators[j]) != 0)
            mpz_set_ui(&row->numerators[j], 0);
}

void fraction_row_get(const FractionRow *row, int j, Rational *value)
{
    if (mpz_sgn(&row->numerators[j]) == 0 && mpq_sgn(value) == 0)
        return;
    mpq_set_num(value, &row->numerators[j]);
    mpq_set_den(value, row->denominator);
    mpq_canonicalize(value);
}

/* What an entry shares with the denominator divides what their product shares with it, which is seldom large.
 */
void fraction_row_get_all(const FractionRow *row, Rational *values)
{
    mpz_t shared, product, divisor;
    mpz_inits(product, divisor, NULL);
    mpz_init_set_ui(shared, 1);
    for (int j = 0; j < row->count; j++) {
        if (mpz_sgn(&row->numerators[j]) == 0 || mpz_cmpabs(&row->numerators[j], row->denominator) == 0)
            continue;
        mpz_mul(product, shared, &row->numerators[j]);
        mpz_tdiv_r(shared, product, row->denominator);
    }
    mpz_gcd(shared, shared, row->denominator);
    for (int j = 0; j < row->count; j++) {
        if (mpz_sgn(&row->numerators[j]) == 0 || mpz_cmpabs(&row->numerators[j], row->denominator) == 0) {
            mpq_set_si(&values[j], mpz_sgn(&row->numerators[j]), 1);
            continue;
        }
        mpz_gcd(divisor, &row->numerators[j], shared);
        mpz_divexact(mpq_numref(&values[j]), &row->numerators[j], divisor);
        mpz_divexact(mpq_denref(&values[j]), row->denominator, divisor);
    }
    mpz_clears(shared, product, divisor, NULL);
}

static bool is_one(mpz_srcptr number)
{
    return mpz_cmp_ui(number, 1) == 0;
}

static void multiply_numerators(FractionRow *row, int count, mpz_srcptr factor)
{
    if (is_one(factor))
        return;
    for (int j = 0; j < count; j++)
        if (mpz_sgn(&row->numerators[j]) != 0)
            mpz_mul(&row->numerators[j], &row->numerators[j], factor);
}

/* Removes the common factor of the row, which is known to divide `divisor`. What the first few numerators
 * share with that nearly always divides the rest. So each is divided at once, and those before it are
 * corrected if there is a remainder. */
static void reduce(FractionRow *row, mpz_ptr divisor)
{
    mpz_t quotient, rest;
    mpz_inits(quotient, rest, NULL);
    for (int j = 0; j < row->count && !is_one(divisor); j++) {
        mpz_ptr entry = &row->numerators[j];
        if (mpz_sgn(entry) == 0)
            continue;
        mpz_tdiv_qr(quotient, rest, entry, divisor);
        if (mpz_sgn(rest) == 0) {
            mpz_set(entry, quotient);
            continue;
        }
        mpz_gcd(rest, rest, divisor);
        mpz_divexact(quotient, divisor, rest);
        multiply_numerators(row, j, quotient);
        mpz_swap(divisor, rest);
        mpz_divexact(entry, entry, divisor);
    }
    mpz_divexact(row->denominator, row->denominator, divisor);
    mpz_clears(quotient, rest, NULL);
}

/* With row = a/d and divisor = p/q, the result is sa/t, where s/t = q/(pd). */
void fraction_row_divide(FractionRow *row, const Rational *divisor)
{
    mpq_t scale;
    mpq_init(scale);
    mpq_set_den(scale, row->denominator);
    mpz_set_ui(mpq_numref(scale), 1);
    mpq_div(scale, scale, divisor);
    mpq_get_den(row->denominator, scale);
    reduce(row, mpq_denref(scale));
    multiply_numerators(row, row->count, mpq_numref(scale));
    mpq_clear(scale);
}

/* sum += a · b */
static void accumulate(mpz_ptr sum, mpz_srcptr a, mpz_srcptr b, bool rounded)
{
    if (!rounded || mpz_sgn(sum) == 0) {
        mpz_addmul(sum, a, b);
        return;
    }
    long exponent_before = 0, exponent = 0;
    double before = mpz_get_d_2exp(&exponent_before, sum);
    mpz_addmul(sum, a, b);
    double ratio = mpz_get_d_2exp(&exponent, sum) / before;
    if (fabs(scalbln(ratio, exponent - exponent_before)) < CANCELLED_BELOW)
        mpz_set_ui(sum, 0);
}

/* With row = a/d and other = b/e, the result is (qa + pb)/(qd), where p/q = sign · factor · d/e. */
void fraction_row_add(FractionRow *row, int sign, const Rational *factor, const FractionRow *other,
                      bool rounded)
{
    if (mpq_sgn(factor) == 0)
        return;
    mpq_t ratio;
    mpq_init(ratio);
    mpz_ptr p = mpq_numref(ratio), q = mpq_denref(ratio);
    mpz_gcd(q, row->denominator, mpq_denref(factor));
    mpz_divexact(p, row->denominator, q);
    mpz_divexact(q, mpq_denref(factor), q);
    mpz_mul(p, p, mpq_numref(factor));
    mpz_mul_si(p, p, sign);
    mpz_mul(q, q, other->denominator);
    mpq_canonicalize(ratio);
    multiply_numerators(row, row->count, q);
    for (int j = 0; j < row->count; j++)
        if (mpz_sgn(&other->numerators[j]) != 0)
            accumulate(&row->numerators[j], p, &other->numerators[j], rounded);
    mpz_mul(row->denominator, row->denominator, q);
    mpz_set(q, row->denominator);
    reduce(row, q);
    mpq_clear(ratio);
}

void fraction_row_dot(const FractionRow *row, const FractionRow *other, const int *places,
                      const Rational *minuend, bool rounded, Rational *result)
{
    mpz_ptr top = mpq_numref(result), bottom = mpq_denref(result);
    if (mpq_sgn(result) != 0)
        mpq_set_ui(result, 0, 1);
    for (int k = 0; k < other->count; k++) {
        mpz_srcptr entry = &row->numerators[places ? places[k] : k];
        if (mpz_sgn(entry) != 0)
            accumulate(top, entry, &other->numerators[k], rounded);
    }
    if (mpz_sgn(top) == 0) {
        if (minuend && mpq_sgn(minuend) != 0)
            mpq_set(result, minuend);
        return;
    }
    mpz_mul(bottom, row->denominator, other->denominator);
    if (minuend)
        mpz_neg(top, top);
    if (minuend && mpq_sgn(minuend) != 0) {
        mpz_mul(top, top, mpq_denref(minuend));
        accumulate(top, mpq_numref(minuend), bottom, rounded);
        mpz_mul(bottom, bottom, mpq_denref(minuend));
    }
    mpq_canonicalize(result);
}
