#include "math/rational.h"

#include "math/tolerances.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    int count;
    Rational values[];
} RationalBlock;

static void clear_block(void *data)
{
    RationalBlock *block = data;
    for (int i = 0; i < block->count; i++)
        mpq_clear(&block->values[i]);
}

Rational *rationals_new(Arena *arena, int count)
{
    RationalBlock *block = arena_alloc(arena, sizeof(RationalBlock) + sizeof(Rational) * (size_t)count);
    block->count = count;
    for (int i = 0; i < count; i++)
        mpq_init(&block->values[i]);
    arena_own(arena, block, clear_block);
    return block->values;
}

Rational *rationals_copy(Arena *arena, const Rational *values, int count)
{
    Rational *copy = rationals_new(arena, count);
    for (int i = 0; i < count; i++)
        if (mpq_sgn(&values[i]) != 0)
            mpq_set(&copy[i], &values[i]);
    return copy;
}

double *rationals_to_doubles(Arena *arena, const Rational *values, int count)
{
    double *doubles = arena_array(arena, double, count);
    for (int i = 0; i < count; i++)
        doubles[i] = rational_to_double(&values[i]);
    return doubles;
}

double rational_to_double(const Rational *value)
{
    long top = (long)mpz_sizeinbase(mpq_numref(value), 2),
         bottom = (long)mpz_sizeinbase(mpq_denref(value), 2);
    if (top <= DBL_MANT_DIG && bottom <= DBL_MANT_DIG)
        return mpz_get_d(mpq_numref(value)) / mpz_get_d(mpq_denref(value));
    if (top - bottom > DBL_MAX_EXP)
        return copysign(INFINITY, mpq_sgn(value));
    /* mpq_get_d truncates. Adding what it cut off rounds to the nearest. */
    double truncated = mpq_get_d(value);
    if (!isfinite(truncated))
        return truncated;
    mpq_t rest;
    mpq_init(rest);
    mpq_set_d(rest, truncated);
    mpq_sub(rest, value, rest);
    double nearest = truncated + mpq_get_d(rest);
    mpq_clear(rest);
    return nearest;
}

/* The convergents of the continued fraction are the only candidates. */
bool simple_fraction(double value, long largest, long *numerator, long *denominator)
{
    if (!(fabs(value) * (double)largest < G_MAXINT32))
        return false;
    double size = fabs(value), rest = size;
    double p = 1, q = 0, previous_p = 0, previous_q = 1;
    for (;;) {
        double whole = floor(rest), next_p = whole * p + previous_p, next_q = whole * q + previous_q;
        if (!(next_q <= (double)largest))
            return false;
        previous_p = p;
        previous_q = q;
        p = next_p;
        q = next_q;
        if (fabs(p / q - size) <= FRACTION_TOLERANCE * size)
            break;
        rest = 1 / (rest - whole);
    }
    *numerator = (long)copysign(p, value);
    *denominator = (long)q;
    return true;
}

double snap_to_fraction(double value, long largest)
{
    long numerator = 0, denominator = 1;
    return simple_fraction(value, largest, &numerator, &denominator) ? (double)numerator / (double)denominator
                                                                     : value;
}

void rational_from_double(Rational *result, double value)
{
    long numerator = 0, denominator = 1;
    if (!isfinite(value) || simple_fraction(value, MAX_RECOGNISED_DENOMINATOR, &numerator, &denominator))
        mpq_set_si(result, numerator, denominator);
    else
        mpq_set_d(result, value);
}

bool rational_from_decimal(Rational *result, const char *text)
{
    g_autoptr(GString) digits = g_string_new(NULL);
    bool negative = *text == '-', after_point = false;
    gint64 exponent = 0;
    text += negative || *text == '+';
    for (; g_ascii_isdigit(*text) || (*text == '.' && !after_point); text++) {
        if (*text == '.') {
            after_point = true;
            continue;
        }
        g_string_append_c(digits, *text);
        exponent -= after_point;
    }
    if (*text) {
        gint64 written = 0;
        if (g_ascii_tolower(*text) != 'e' || !g_ascii_string_to_signed(text + 1, 10, -RATIONAL_MAX_DIGITS,
                                                                       RATIONAL_MAX_DIGITS, &written, NULL))
            return false;
        exponent += written;
    }
    if (digits->len == 0 || digits->len > RATIONAL_MAX_DIGITS)
        return false;
    mpz_set_str(mpq_numref(result), digits->str, 10);
    mpz_ui_pow_ui(mpq_denref(result), 10, (unsigned long)ABS(exponent));
    if (exponent > 0) {
        mpz_mul(mpq_numref(result), mpq_numref(result), mpq_denref(result));
        mpz_set_ui(mpq_denref(result), 1);
    }
    mpq_canonicalize(result);
    if (negative)
        mpq_neg(result, result);
    return true;
}

bool rational_is_whole(const Rational *value)
{
    return mpz_cmp_ui(mpq_denref(value), 1) == 0;
}

size_t rational_digits(const Rational *value)
{
    return MAX(mpz_sizeinbase(mpq_numref(value), 10), mpz_sizeinbase(mpq_denref(value), 10));
}

size_t rationals_size(const Rational *values, int count)
{
    enum { SMALLEST_ALLOCATION = 32 };
    size_t size = 0;
    for (const Rational *it = values; it < values + count; it++)
        size += sizeof(Rational) + SMALLEST_ALLOCATION * (size_t)(1 + (mpq_sgn(it) != 0)) +
                sizeof(mp_limb_t) * (mpz_size(mpq_numref(it)) + mpz_size(mpq_denref(it)));
    return size;
}

static void free_scratch(void *scratch)
{
    mpq_clear(scratch);
    g_free(scratch);
}

/* Each thread keeps one, since allocating it would take longer than the arithmetic. */
static Rational *scratch_rational(void)
{
    static GPrivate key = G_PRIVATE_INIT(free_scratch);
    Rational *scratch = g_private_get(&key);
    if (!scratch) {
        scratch = g_new(Rational, 1);
        mpq_init(scratch);
        g_private_set(&key, scratch);
    }
    return scratch;
}

void rational_set_signed(Rational *to, int sign, const Rational *from)
{
    if (sign < 0)
        mpq_neg(to, from);
    else
        mpq_set(to, from);
}

void rational_add_signed(Rational *sum, int sign, const Rational *term)
{
    if (sign < 0)
        mpq_sub(sum, sum, term);
    else
        mpq_add(sum, sum, term);
}

void rational_add_product(Rational *sum, int sign, const Rational *a, const Rational *b)
{
    if (mpq_sgn(a) == 0 || mpq_sgn(b) == 0)
        return;
    Rational *product = scratch_rational();
    mpq_mul(product, a, b);
    rational_add_signed(sum, sign, product);
}

void rational_accumulate(Rational *sum, int sign, const Rational *a, const Rational *b, bool rounded)
{
    bool may_cancel = rounded && mpq_sgn(sum) * sign * mpq_sgn(a) * mpq_sgn(b) < 0;
    double before = may_cancel ? fabs(rational_to_double(sum)) : 0;
    rational_add_product(sum, sign, a, b);
    if (may_cancel && isfinite(before) && fabs(rational_to_double(sum)) < CANCELLED_BELOW * before)
        mpq_set_si(sum, 0, 1);
}

bool rational_power(Rational *result, const Rational *base, const Rational *exponent)
{
    if (rational_digits(exponent) > 5 || (mpq_sgn(base) == 0 && mpq_sgn(exponent) < 0))
        return false;
    long power = mpz_get_si(mpq_numref(exponent));
    unsigned long root = mpz_get_ui(mpq_denref(exponent)), size = labs(power);
    if ((root > 1 && mpq_sgn(base) < 0) || rational_digits(base) * size > 4ULL * RATIONAL_MAX_DIGITS * root)
        return false;
    if (!mpz_root(mpq_numref(result), mpq_numref(base), root) ||
        !mpz_root(mpq_denref(result), mpq_denref(base), root))
        return false;
    mpz_pow_ui(mpq_numref(result), mpq_numref(result), size);
    mpz_pow_ui(mpq_denref(result), mpq_denref(result), size);
    if (power < 0)
        mpq_inv(result, result);
    return true;
}

const char *rational_to_fraction(Arena *arena, const Rational *value)
{
    return mpq_get_str(arena_alloc(arena, 2 * rational_digits(value) + 3), 10, value);
}

const char *rational_to_decimal(Arena *arena, const Rational *value)
{
    Rational *work = rationals_new(arena, 1);
    mpz_ptr scaled = mpq_numref(work), rest = mpq_denref(work);
    mpz_set_ui(scaled, 5);
    size_t fives = mpz_remove(rest, mpq_denref(value), scaled), twos = mpz_scan1(rest, 0);
    if (mpz_popcount(rest) != 1)
        return NULL;
    size_t decimals = MAX(fives, twos);
    mpz_ui_pow_ui(scaled, 10, decimals);
    mpz_mul(scaled, scaled, mpq_numref(value));
    mpz_divexact(scaled, scaled, mpq_denref(value));
    mpz_abs(scaled, scaled);

    GString *text = arena_string(arena);
    g_string_append(text, mpz_get_str(arena_alloc(arena, mpz_sizeinbase(scaled, 10) + 2), 10, scaled));
    while (text->len <= decimals)
        g_string_prepend_c(text, '0');
    if (decimals > 0)
        g_string_insert_c(text, (gssize)(text->len - decimals), '.');
    if (mpq_sgn(value) < 0)
        g_string_prepend_c(text, '-');
    return text->str;
}
