/* An expression is expanded into a list of terms, which are sorted and added. A quadratic form is
 * semidefinite if its least eigenvalue is clearly positive, or if exact symmetric elimination meets no
 * negative pivot. */
#include "math/quadratic.h"

#include "math/linalg.h"
#include "math/tolerances.h"

#include <math.h>

enum {
    MAX_PRODUCTS = 1000000,
    MAX_SUM_DIGITS = 10 * RATIONAL_MAX_DIGITS,
    MAX_ELIMINATION_DIGITS = 200000000
};

typedef struct {
    Arena *arena;
    bool exact;
    gint64 products;
    const Rational *one;
} Expansion;

static int compare_terms(const void *first, const void *second)
{
    const Term *a = first, *b = second;
    return a->i != b->i ? a->i - b->i : a->j - b->j;
}

static int term_degree(const Term *term)
{
    return (term->i != NO_VARIABLE) + (term->j != NO_VARIABLE);
}

/* Sorts the terms, adds like ones and drops zeros. Returns the degree, or one above 2 if a sum grows too
 * long. */
static int collect_terms(const Expansion *expansion, GArray *list)
{
    g_array_sort(list, compare_terms);
    Term *terms = (Term *)list->data;
    guint kept = 0;
    int degree = 0;
    for (guint k = 0; k < list->len;) {
        Term term = terms[k++];
        Rational *sum = NULL;
        for (; k < list->len && compare_terms(&term, &terms[k]) == 0; k++) {
            if (!sum)
                sum = rationals_copy(expansion->arena, term.coefficient, 1);
            term.coefficient = sum;
            rational_accumulate(sum, 1, expansion->one, terms[k].coefficient, !expansion->exact);
            if (rational_digits(sum) > MAX_SUM_DIGITS)
                return 3;
        }
        if (mpq_sgn(term.coefficient) != 0) {
            terms[kept++] = term;
            degree = MAX(degree, term_degree(&term));
        }
    }
    g_array_set_size(list, kept);
    return degree;
}

static const Rational *constant_of(Expansion *expansion, const Expr *expr)
{
    if (expr->exact)
        return expr->exact;
    expansion->exact = false;
    Rational *rounded = rationals_new(expansion->arena, 1);
    if (isfinite(expr->value))
        mpq_set_d(rounded, expr->value);
    return rounded;
}

static bool expand(Expansion *expansion, const Expr *expr, const Rational *factor, GArray *out);

static bool expand_product(Expansion *expansion, const Expr *a, const Expr *b, const Rational *factor,
                           GArray *out)
{
    const Rational *one = expansion->one;
    g_autoptr(GArray) left = g_array_new(FALSE, FALSE, sizeof(Term));
    g_autoptr(GArray) right = a == b ? g_array_ref(left) : g_array_new(FALSE, FALSE, sizeof(Term));
    if (!expand(expansion, a, one, left) || (a != b && !expand(expansion, b, one, right)))
        return false;
    if (collect_terms(expansion, left) + collect_terms(expansion, right) > 2)
        return false;
    expansion->products += (gint64)left->len * right->len;
    if (expansion->products > MAX_PRODUCTS)
        return false;
    Rational *product = rationals_new(expansion->arena, (int)(left->len * right->len));
    for (guint l = 0; l < left->len; l++)
        for (guint r = 0; r < right->len; r++, product++) {
            const Term *p = &g_array_index(left, Term, l), *q = &g_array_index(right, Term, r);
            mpq_mul(product, p->coefficient, q->coefficient);
            mpq_mul(product, product, factor);
            Term term = {
                .i = MAX(MIN(p->j, q->j), MAX(p->i, q->i)), .j = MAX(p->j, q->j), .coefficient = product};
            g_array_append_val(out, term);
        }
    return true;
}

/* Appends the terms of factor · expr. */
static bool expand(Expansion *expansion, const Expr *expr, const Rational *factor, GArray *out)
{
    if (expr->op == OP_VARIABLE) {
        Term term = {.i = NO_VARIABLE, .j = expr->variable, .coefficient = factor};
        g_array_append_val(out, term);
        return true;
    }
    if (!expr->constant && expr->op == OP_ADD)
        return expand(expansion, expr->a, factor, out) && expand(expansion, expr->b, factor, out);

    Rational *scaled = rationals_new(expansion->arena, 1);
    if (expr->constant) {
        mpq_mul(scaled, factor, constant_of(expansion, expr));
        Term term = {.i = NO_VARIABLE, .j = NO_VARIABLE, .coefficient = scaled};
        g_array_append_val(out, term);
        return isfinite(expr->value);
    }
    switch (expr->op) {
    case OP_NEGATE:
        mpq_neg(scaled, factor);
        return expand(expansion, expr->a, scaled, out);
    case OP_MULTIPLY:
        if (!expr->a->constant && !expr->b->constant)
            return expand_product(expansion, expr->a, expr->b, factor, out);
        mpq_mul(scaled, factor, constant_of(expansion, expr->a->constant ? expr->a : expr->b));
        return expand(expansion, expr->a->constant ? expr->b : expr->a, scaled, out);
    case OP_DIVIDE:
        if (!expr->b->constant || expr->b->value == 0 || !isfinite(expr->b->value))
            return false;
        mpq_div(scaled, factor, constant_of(expansion, expr->b));
        return expand(expansion, expr->a, scaled, out);
    case OP_POWER:
        if (expr->b->constant && expr->b->value == 1)
            return expand(expansion, expr->a, factor, out);
        return expr->b->constant && expr->b->value == 2 &&
               expand_product(expansion, expr->a, expr->a, factor, out);
    default:
        return false;
    }
}

const Quadratic *quadratic_of(Arena *arena, const Expr *expr)
{
    g_autoptr(Arena) work = arena_new();
    Expansion expansion = {.arena = work, .exact = true, .products = 0, .one = expr_whole(work, 1)->exact};
    GArray *list = arena_list(work, sizeof(Term));
    if (!expand(&expansion, expr, expansion.one, list))
        return NULL;
    int degree = collect_terms(&expansion, list), count = (int)list->len;
    if (degree > 2)
        return NULL;

    Term *terms = arena_copy(arena, list->data, sizeof(Term) * count);
    Rational *coefficients = rationals_new(arena, count);
    for (int k = 0; k < count; k++) {
        mpq_set(&coefficients[k], terms[k].coefficient);
        terms[k].coefficient = &coefficients[k];
    }
    Quadratic *q = arena_item(arena, Quadratic);
    *q = (Quadratic){.count = count, .terms = terms, .degree = degree, .exact = expansion.exact};
    return q;
}

Rational *quadratic_linear_part(Arena *arena, const Quadratic *q, int n)
{
    Rational *part = rationals_new(arena, n + 1);
    for (int k = 0; k < q->count && q->terms[k].i == NO_VARIABLE; k++)
        mpq_set(&part[q->terms[k].j == NO_VARIABLE ? n : q->terms[k].j], q->terms[k].coefficient);
    return part;
}

Rational *quadratic_along(Arena *arena, const Quadratic *q, const Rational *x, const Rational *d)
{
    Rational *along = rationals_new(arena, 3), *work = rationals_new(arena, 2);
    for (int k = 0; k < q->count; k++) {
        const Term *term = &q->terms[k];
        if (term->j == NO_VARIABLE) {
            mpq_add(&along[0], &along[0], term->coefficient);
            continue;
        }
        /* (work[0] + work[1]·t)(x_j + d_j·t) */
        mpq_set(&work[0], term->coefficient);
        mpq_set_si(&work[1], 0, 1);
        if (term->i != NO_VARIABLE) {
            mpq_mul(&work[0], term->coefficient, &x[term->i]);
            mpq_mul(&work[1], term->coefficient, &d[term->i]);
        }
        for (int power = 0; power < 2; power++) {
            rational_accumulate(&along[power], 1, &work[power], &x[term->j], !q->exact);
            rational_accumulate(&along[power + 1], 1, &work[power], &d[term->j], !q->exact);
        }
    }
    return along;
}

/* A negative pivot disproves it, and so does a zero pivot in a row that is not zero. */
static bool is_semidefinite(Arena *arena, Rational *matrix, int n)
{
    /* An eigenvalue far from 0 settles it at once, whatever the rounding. */
    Eigen eigen = eigen_symmetric(arena, rationals_to_doubles(arena, matrix, n * n), n);
    if (eigen.values && fabs(eigen.values[0]) > CERTAIN_EIGENVALUE * vector_max_norm(eigen.values, n))
        return eigen.values[0] > 0;

    Rational *ratio = rationals_new(arena, 1);
    size_t digits = 0;
    for (int k = 0; k < n; k++) {
        const Rational *row = &matrix[(size_t)k * n];
        if (mpq_sgn(&row[k]) < 0)
            return false;
        for (int i = k + 1; i < n; i++) {
            if (mpq_sgn(&row[i]) == 0)
                continue;
            digits += (rational_digits(&row[i]) + 20) * (n - i);
            if (mpq_sgn(&row[k]) == 0 || digits > MAX_ELIMINATION_DIGITS)
                return false;
            mpq_div(ratio, &row[i], &row[k]);
            for (int j = i; j < n; j++)
                rational_add_product(&matrix[i * n + j], -1, ratio, &row[j]);
        }
    }
    return true;
}

/* Tests the matrix of the terms of at least this degree. NO_VARIABLE counts as a variable that is 1. */
static bool form_is_semidefinite(const Quadratic *q, int sign, int lowest_degree)
{
    g_autoptr(Arena) arena = arena_new();
    int last = NO_VARIABLE, n = 0;
    for (const Term *term = q->terms; term < q->terms + q->count; term++) {
        if (term->i == term->j && term_degree(term) >= lowest_degree && sign * mpq_sgn(term->coefficient) < 0)
            return false;
        last = MAX(last, term->j);
    }
    int *place = arena_array(arena, int, last + 2) + 1; /* This numbers the variables that occur, from 1. */
    for (const Term *term = q->terms; term < q->terms + q->count; term++)
        if (term_degree(term) >= lowest_degree) {
            place[term->i] = place[term->i] ? place[term->i] : ++n;
            place[term->j] = place[term->j] ? place[term->j] : ++n;
        }
    Rational *matrix = rationals_new(arena, n * n);
    for (const Term *term = q->terms; term < q->terms + q->count; term++)
        if (term_degree(term) >= lowest_degree) {
            int i = place[term->i] - 1, j = place[term->j] - 1;
            rational_add_signed(&matrix[i * n + j], sign, term->coefficient);
            rational_add_signed(&matrix[j * n + i], sign, term->coefficient);
        }
    return n == 0 || is_semidefinite(arena, matrix, n);
}

bool quadratic_is_convex(const Quadratic *q, int sign)
{
    return q->degree < 2 || form_is_semidefinite(q, sign, 2);
}

bool quadratic_is_nonnegative(const Quadratic *q)
{
    return form_is_semidefinite(q, 1, 0);
}
