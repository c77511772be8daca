/* Linear systems are solved by Gauss–Jordan elimination on [A b], and definiteness is decided by symmetric
 * elimination on [A I]. A matrix of rounded data is computed in doubles, with partial pivoting. */
#include "math/exact.h"

#include "base/cancel.h"
#include "math/tolerances.h"

#include <math.h>

Matrix exact_zero(Arena *arena, int rows, int columns, bool rounded)
{
    return (Matrix){
        .rows = rows, .columns = columns, .cells = rationals_new(arena, rows * columns), .rounded = rounded};
}

Matrix exact_identity(Arena *arena, int size, bool rounded)
{
    Matrix identity = exact_zero(arena, size, size, rounded);
    for (int i = 0; i < size; i++)
        mpq_set_si(exact_at(identity, i, i), 1, 1);
    return identity;
}

static void paste(Matrix to, int row, int column, Matrix from)
{
    for (int i = 0; i < from.rows; i++)
        for (int j = 0; j < from.columns; j++)
            if (mpq_sgn(exact_at(from, i, j)) != 0)
                mpq_set(exact_at(to, row + i, column + j), exact_at(from, i, j));
}

Matrix exact_part(Arena *arena, Matrix a, int row, int column, int rows, int columns)
{
    Matrix part = exact_zero(arena, rows, columns, a.rounded);
    for (int i = 0; i < rows; i++)
        paste(part, i, 0, (Matrix){.rows = 1, .columns = columns, .cells = exact_at(a, row + i, column)});
    return part;
}

Matrix exact_transposed(Arena *arena, Matrix a)
{
    Matrix transposed = exact_zero(arena, a.columns, a.rows, a.rounded);
    for (int i = 0; i < a.rows; i++)
        paste(transposed, 0, i, (Matrix){.rows = a.columns, .columns = 1, .cells = exact_at(a, i, 0)});
    return transposed;
}

Matrix exact_beside(Arena *arena, Matrix a, Matrix b)
{
    Matrix both = exact_zero(arena, a.rows, a.columns + b.columns, a.rounded || b.rounded);
    paste(both, 0, 0, a);
    paste(both, 0, a.columns, b);
    return both;
}

Matrix exact_above(Arena *arena, Matrix a, Matrix b)
{
    Matrix both = exact_zero(arena, a.rows + b.rows, a.columns, a.rounded || b.rounded);
    paste(both, 0, 0, a);
    paste(both, a.rows, 0, b);
    return both;
}

Matrix exact_negated(Arena *arena, Matrix a)
{
    Matrix negated = exact_zero(arena, a.rows, a.columns, a.rounded);
    for (int i = 0; i < a.rows * a.columns; i++)
        mpq_neg(&negated.cells[i], &a.cells[i]);
    return negated;
}

bool exact_is_zero(Matrix a)
{
    for (int i = 0; i < a.rows * a.columns; i++)
        if (mpq_sgn(&a.cells[i]) != 0)
            return false;
    return true;
}

/* sum += sign·a·b */
static void accumulate(Rational *sum, int sign, const Rational *a, const Rational *b, bool rounded)
{
    double term = rounded ? sign * mpq_get_d(a) * mpq_get_d(b) : NAN,
           total = rounded ? mpq_get_d(sum) + term : NAN;
    if (!isfinite(total) || fabs(term) < MIN_ROUNDED_PRODUCT)
        rational_add_product(sum, sign, a, b);
    else
        mpq_set_d(sum, fabs(total) <= CANCELLED_BELOW * fabs(term) ? 0 : total);
}

/* Row `to` of c gains sign·factor times row `from` of b. */
static void add_row(Matrix c, int to, int sign, const Rational *factor, Matrix b, int from)
{
    for (int j = 0; j < b.columns && mpq_sgn(factor) != 0; j++)
        if (mpq_sgn(exact_at(b, from, j)) != 0)
            accumulate(exact_at(c, to, j), sign, factor, exact_at(b, from, j), c.rounded);
}

Matrix exact_add_product(Arena *arena, Matrix c, int sign, Matrix a, Matrix b)
{
    Matrix sum = exact_part(arena, c, 0, 0, c.rows, c.columns);
    sum.rounded = c.rounded || a.rounded || b.rounded;
    for (int i = 0; i < a.rows && !work_is_cancelled(); i++)
        for (int k = 0; k < a.columns; k++)
            add_row(sum, i, sign, exact_at(a, i, k), b, k);
    return sum;
}

Matrix exact_product(Arena *arena, Matrix a, Matrix b)
{
    g_autoptr(Arena) scratch = arena_new();
    return exact_add_product(arena, exact_zero(scratch, a.rows, b.columns, false), 1, a, b);
}

/* Returns the first row whose entry is not 0, as one would by hand; or the largest, if the data are rounded.
 */
static int choose_pivot_row(Matrix a, int first, int column)
{
    int best = -1;
    for (int i = first; i < a.rows && (best < 0 || a.rounded); i++)
        if (mpq_sgn(exact_at(a, i, column)) != 0 &&
            (best < 0 ||
             fabs(mpq_get_d(exact_at(a, i, column))) > fabs(mpq_get_d(exact_at(a, best, column)))))
            best = i;
    return best;
}

/* Reduces in place, with pivots in the first `columns` columns only. Returns the rank, and the pivots'
 * columns. */
static int eliminate(Arena *arena, Matrix a, int columns, int *pivots)
{
    Rational *factor = rationals_new(arena, 1);
    int rank = 0;
    for (int column = 0; column < columns && !work_is_cancelled(); column++) {
        int row = choose_pivot_row(a, rank, column);
        if (row < 0)
            continue;
        mpq_set(factor, exact_at(a, row, column));
        for (int j = 0; j < a.columns; j++) {
            mpq_swap(exact_at(a, rank, j), exact_at(a, row, j));
            if (mpq_sgn(exact_at(a, rank, j)) != 0)
                mpq_div(exact_at(a, rank, j), exact_at(a, rank, j), factor);
        }
        for (int i = 0; i < a.rows && !work_is_cancelled(); i++)
            if (i != rank && mpq_sgn(exact_at(a, i, column)) != 0) {
                mpq_set(factor, exact_at(a, i, column));
                add_row(a, i, -1, factor, a, rank);
            }
        pivots[rank++] = column;
    }
    return rank;
}

/* Solves [A b]ᵀw = (0, 1), with the free components of w at 0. */
static Matrix contradiction_of(Arena *arena, Matrix a, Matrix b)
{
    g_autoptr(Arena) scratch = arena_new();
    Matrix last = exact_zero(scratch, a.columns + 1, 1, false),
           w = exact_zero(arena, a.rows, 1, a.rounded || b.rounded);
    mpq_set_si(exact_at(last, a.columns, 0), 1, 1);
    Matrix all = exact_beside(scratch, exact_transposed(scratch, exact_beside(scratch, a, b)), last);
    int *pivots = arena_array(scratch, int, all.rows), rank = eliminate(scratch, all, a.rows, pivots);
    for (int i = 0; i < rank; i++)
        mpq_set(exact_at(w, pivots[i], 0), exact_at(all, i, a.rows));
    return w;
}

LinearSystem exact_solve(Arena *arena, Matrix a, Matrix b)
{
    int n = a.columns, *pivots = arena_array(arena, int, a.rows);
    LinearSystem system = {.reduced = exact_beside(arena, a, b)};
    Matrix reduced = system.reduced;
    system.rank = eliminate(arena, reduced, n, pivots);
    if (work_is_cancelled())
        return system;
    system.null_basis = exact_zero(arena, n, n - system.rank, reduced.rounded);
    for (int j = 0, row = 0, free = 0; j < n; j++) {
        if (row < system.rank && pivots[row] == j) {
            row++;
            continue;
        }
        for (int i = 0; i < row; i++)
            mpq_neg(exact_at(system.null_basis, pivots[i], free), exact_at(reduced, i, j));
        mpq_set_si(exact_at(system.null_basis, j, free++), 1, 1);
    }
    for (int i = system.rank; i < a.rows; i++)
        if (mpq_sgn(exact_at(reduced, i, n)) != 0) {
            system.contradiction = contradiction_of(arena, a, b);
            return system;
        }
    system.x = exact_zero(arena, n, 1, reduced.rounded);
    for (int i = 0; i < system.rank; i++)
        mpq_set(exact_at(system.x, pivots[i], 0), exact_at(reduced, i, n));
    return system;
}

/* After symmetric elimination on [A I], row k of the right half is a direction dₖ, and the left half has
 * dᵢᵀAdⱼ. */
Definiteness exact_definiteness(Arena *arena, Matrix a, Matrix *direction)
{
    g_autoptr(Arena) scratch = arena_new();
    int n = a.rows;
    Matrix work = exact_beside(scratch, a, exact_identity(scratch, n, false));
    Rational *factor = rationals_new(scratch, 1);
    bool *done = arena_array(scratch, bool, n);
    for (int k = 0; k < n && !work_is_cancelled(); k++) {
        done[k] = mpq_sgn(exact_at(work, k, k)) > 0;
        for (int i = 0; done[k] && i < n; i++)
            if (!done[i]) {
                mpq_div(factor, exact_at(work, i, k), exact_at(work, k, k));
                add_row(work, i, -1, factor, work, k);
            }
    }
    Definiteness result = POSITIVE_DEFINITE;
    for (int pair = 0; pair < n + n * n;
         pair++) { /* The diagonal comes first; what is left of it is at most 0. */
        int i = pair < n ? pair : pair / n - 1, j = pair % n;
        if (done[i] || done[j])
            continue;
        result = POSITIVE_SEMIDEFINITE;
        if (mpq_sgn(exact_at(work, i, j)) == 0)
            continue;
        mpq_set_si(factor, i == j ? 0 : -mpq_sgn(exact_at(work, i, j)), 1);
        add_row(work, i, 1, factor, work, j);
        *direction = exact_transposed(arena, exact_part(scratch, work, i, n, 1, n));
        return NOT_SEMIDEFINITE;
    }
    return result;
}
