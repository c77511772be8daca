/* The limit L of f along a ray comes from its leading term, or from its bounds far out. It is the infimum if
 * f − L ≥ 0 within the bounds of the variables, and is not attained if the signs of the terms give f − L > 0.
 */
#include "solver/verify/infimum.h"

#include "math/asymptotics.h"
#include "math/simplify.h"
#include "solver/bounds.h"
#include "solver/tolerances.h"
#include "solver/verify/unbounded.h"

enum { MAX_VARIABLES_TRIED = 8, MAX_FUNCTION_SIZE = 300, GRID = 12 };

/* Returns 1 or −1 if the expression has that sign, and is never 0, where it is defined in the box. Otherwise
 * it returns 0. */
static int strict_sign(const Expr *expr, const Interval *box)
{
    Interval range = enclose(expr, box);
    if (range.low > 0 || expr->op == OP_EXP)
        return 1;
    if (range.high < 0 || operator_is_leaf(expr->op))
        return range.high < 0 ? -1 : 0;
    int a = strict_sign(expr->a, box), b = expr->b ? strict_sign(expr->b, box) : 0;
    switch (expr->op) {
    case OP_NEGATE:
        return -a;
    case OP_MULTIPLY:
        return a * b;
    case OP_DIVIDE:
        return enclose(expr->b, box).low >= 0 ? a : a * b;
    case OP_POWER:
    case OP_SQRT:
        return a > 0;
    case OP_ADD: {
        Interval other = enclose(a ? expr->b : expr->a, box);
        int sign = a ? a : b;
        return a == b || (sign > 0 ? other.low >= 0 : other.high <= 0) ? sign : 0;
    }
    default:
        return 0;
    }
}

/* Returns NaN unless f varies along the ray and has a finite limit. */
static double limit_along(Arena *arena, const Program *program, const double *x, const double *d)
{
    Rational *origin = rationals_new(arena, program->n), *velocity = rationals_new(arena, program->n);
    for (int j = 0; j < program->n; j++) {
        rational_from_double(&origin[j], x[j]);
        rational_from_double(&velocity[j], d[j]);
    }
    const Expr *along = expr_along(arena, program->f.expr, (Path){.origin = origin, .velocity = velocity});
    if (along->constant)
        return NAN;
    LeadingTerm term = leading_term(along, false);
    if (term.order < 0 || (term.order == 0 && !isnan(term.coefficient)))
        return term.order < 0 ? 0 : term.coefficient;
    Interval far = enclose(along, (Interval[]){interval_between(DIVERGED_VALUE, INFINITY)});
    return interval_is_finite(far) && far.high - far.low <= ACCUMULATED_ROUNDING * fabs(far.low)
               ? far.low / 2 + far.high / 2
               : NAN;
}

static InfimumKind kind_of_limit(Arena *arena, const Program *program, const Interval *box, double limit)
{
    Rational *exact = rationals_new(arena, 1);
    rational_from_double(exact, limit);
    const Expr *excess =
        expr_simplified(arena, expr_subtract(arena, program->f.expr, expr_rational(arena, exact)), false);
    if (strict_sign(excess, box) > 0)
        return INFIMUM_UNATTAINED;
    return enclose(excess, box).low >= -ACCUMULATED_ROUNDING * fabs(limit) ? INFIMUM_APPROACHED
                                                                           : INFIMUM_UNKNOWN;
}

static double *on_grid(Arena *arena, const double *x, int n, double unit)
{
    double *rounded = vector_new(arena, n);
    for (int j = 0; j < n; j++)
        rounded[j] = round(x[j] / unit * GRID) / GRID + 0.0;
    return rounded;
}

/* Returns the direction of the run, and then the axes. */
static GPtrArray *directions_to_try(Arena *arena, int n, const double *start, const double *end)
{
    GPtrArray *directions = arena_pointers(arena);
    double *travelled = arena_doubles(arena, end, n);
    if (start)
        vector_axpy(travelled, end, -1, start, n);
    if (vector_max_norm(travelled, n) > 0)
        g_ptr_array_add(directions, on_grid(arena, travelled, n, vector_max_norm(travelled, n)));
    for (int k = 0; k < 2 * n; k++) {
        double *axis = vector_new(arena, n);
        axis[k / 2] = k % 2 ? -1 : 1;
        g_ptr_array_add(directions, axis);
    }
    return directions;
}

Infimum infimum_of(Arena *arena, const Program *program, const double *start, const double *end)
{
    int n = program->n;
    if (n > MAX_VARIABLES_TRIED || program->f.expr->size > MAX_FUNCTION_SIZE || !vector_is_finite(end, n))
        return (Infimum){.kind = INFIMUM_UNKNOWN};
    const Interval *box = bounds_implied(arena, program);
    const GPtrArray *directions = directions_to_try(arena, n, start, end);
    const double *origins[] = {on_grid(arena, end, n, 1), end};
    for (size_t o = 0; o < G_N_ELEMENTS(origins); o++)
        for (guint k = 0; k < directions->len; k++) {
            const double *d = directions->pdata[k];
            double limit = limit_along(arena, program, origins[o], d);
            InfimumKind kind = isfinite(limit) && ray_is_feasible(program, origins[o], d)
                                   ? kind_of_limit(arena, program, box, limit)
                                   : INFIMUM_UNKNOWN;
            if (kind != INFIMUM_UNKNOWN)
                return (Infimum){.kind = kind, .value = limit, .direction = d};
        }
    double bound = enclose(program->f.expr, box).low;
    return (Infimum){.kind = isfinite(bound) ? INFIMUM_BOUNDED : INFIMUM_UNKNOWN, .value = bound};
}
