#include "math/fast_integer.h"

#include <float.h>
#include <math.h>

/* It holds the difference of two products of words. */
#ifdef __SIZEOF_INT128__
__extension__ typedef __int128 DoubleWord;
#else
typedef long long DoubleWord;
#endif
G_STATIC_ASSERT(sizeof(DoubleWord) >= 2 * sizeof(long));

/* This lets GMP read a word without allocating. */
typedef struct {
    mpz_t number;
    mp_limb_t limb;
} Reading;

static mpz_srcptr read_as_gmp(const FastInteger *value, Reading *reading)
{
    if (value->big)
        return value->big;
    reading->limb = (mp_limb_t)labs(value->word);
    return mpz_roinit_n(reading->number, &reading->limb, fast_integer_sign(value));
}

static bool fits_word(DoubleWord value)
{
    return value >= -LONG_MAX && value <= LONG_MAX;
}

void fast_integers_clear(FastInteger *values, size_t count)
{
    for (size_t k = 0; k < count; k++) {
        if (values[k].big) {
            mpz_clear(values[k].big);
            g_free(values[k].big);
        }
        values[k] = (FastInteger){0};
    }
}

void fast_integer_set(FastInteger *to, mpz_srcptr value)
{
    if (mpz_fits_slong_p(value) && mpz_get_si(value) != LONG_MIN) {
        long word = mpz_get_si(value);
        fast_integers_clear(to, 1);
        to->word = word;
        return;
    }
    if (!to->big) {
        to->big = g_new(__mpz_struct, 1);
        mpz_init(to->big);
    }
    mpz_set(to->big, value);
}

void fast_integers_copy(FastInteger *to, const FastInteger *from, size_t count)
{
    for (size_t k = 0; k < count; k++) {
        Reading reading;
        if (to[k].big || from[k].big)
            fast_integer_set(&to[k], read_as_gmp(&from[k], &reading));
        else
            to[k].word = from[k].word;
    }
}

void fast_integer_negate(FastInteger *value)
{
    if (value->big)
        mpz_neg(value->big, value->big);
    else
        value->word = -value->word;
}

void fast_integer_add_multiple(FastInteger *sum, const FastInteger *a, long factor)
{
    DoubleWord words = sum->word + (DoubleWord)a->word * factor;
    if (!sum->big && !a->big && fits_word(words)) {
        sum->word = (long)words;
        return;
    }
    Reading reading;
    mpz_t result;
    mpz_init(result);
    mpz_mul_si(result, read_as_gmp(a, &reading), factor);
    mpz_add(result, result, read_as_gmp(sum, &reading));
    fast_integer_set(sum, result);
    mpz_clear(result);
}

void fast_integer_eliminate(FastInteger *a, const FastInteger *b, const FastInteger *c, const FastInteger *d,
                            const FastInteger *divisor)
{
    if (!a->big && !b->big && !c->big && !d->big && !divisor->big) {
        DoubleWord words = (DoubleWord)a->word * b->word - (DoubleWord)c->word * d->word;
        words = fits_word(words) ? (long)words / divisor->word : words / divisor->word;
        if (fits_word(words)) {
            a->word = (long)words;
            return;
        }
    }
    Reading first, second;
    mpz_t result;
    mpz_init(result);
    mpz_mul(result, read_as_gmp(a, &first), read_as_gmp(b, &second));
    mpz_submul(result, read_as_gmp(c, &first), read_as_gmp(d, &second));
    mpz_divexact(result, result, read_as_gmp(divisor, &first));
    fast_integer_set(a, result);
    mpz_clear(result);
}

void fast_integer_ratio(Rational *result, const FastInteger *numerator, const FastInteger *denominator)
{
    Reading reading;
    mpq_set_num(result, read_as_gmp(numerator, &reading));
    mpq_set_den(result, read_as_gmp(denominator, &reading));
    mpq_canonicalize(result);
}

double fast_integer_quotient(const FastInteger *numerator, const FastInteger *denominator)
{
    if (!numerator->big && !denominator->big)
        return (double)((long double)numerator->word / (long double)denominator->word);
    mpq_t ratio;
    mpq_init(ratio);
    fast_integer_ratio(ratio, numerator, denominator);
    double quotient = rational_to_double(ratio);
    mpq_clear(ratio);
    return quotient;
}

double fast_integer_floor(const FastInteger *numerator, const FastInteger *denominator, double *floor)
{
    if (!numerator->big && !denominator->big) {
        long quotient = numerator->word / denominator->word, rest = labs(numerator->word % denominator->word);
        *floor = (double)(quotient - (rest > 0 && numerator->word < 0));
        return (double)MIN(rest, denominator->word - rest) / (double)denominator->word;
    }
    Reading first, second;
    mpz_srcptr divisor = read_as_gmp(denominator, &second);
    mpq_t whole, rest;
    mpq_inits(whole, rest, NULL);
    mpz_fdiv_qr(mpq_numref(whole), mpq_numref(rest), read_as_gmp(numerator, &first), divisor);
    *floor = rational_to_double(whole);
    mpz_sub(mpq_numref(whole), divisor, mpq_numref(rest));
    if (mpz_cmp(mpq_numref(whole), mpq_numref(rest)) < 0)
        mpq_set_num(rest, mpq_numref(whole));
    mpq_set_den(rest, divisor);
    mpq_canonicalize(rest);
    double distance = mpq_sgn(rest) == 0 ? 0 : fmax(DBL_MIN, rational_to_double(rest));
    mpq_clears(whole, rest, NULL);
    return distance;
}
