/* If the Lagrangian L = f + Σuᵢgᵢ is convex on a box around the region, a KKT point x* minimises it there,
 * and f(x) ≥ L(x) ≥ L(x*) = f(x*) at every feasible x. The same holds in the variables ln xⱼ, in which a sum
 * of positive multiples of products of powers, a posynomial, has a convex logarithm. */
#include "solver/verify/convexity.h"

#include "math/curvature.h"
#include "math/terms.h"
#include "solver/bounds.h"
#include "solver/tolerances.h"

enum { MAX_FUNCTION_SIZE = 2000, MAX_HESSIAN_VARIABLES = 50 };

/* The multipliers' error can hide a negative eigenvalue of this share of the terms of the Lagrangian's
 * Hessian. */
static const double UNCERTAIN_CURVATURE = 1e-6;
/* Below this share the terms cancel, as they do where a whole circle is optimal. */
static const double CANCELLED_EXACTLY = 1e-10;

static bool has_curvature(const Function *function, Curvature needed, const Interval *box)
{
    if ((function->curvature & needed) == needed)
        return true;
    return !function->quadratic && function->expr->size <= MAX_FUNCTION_SIZE &&
           (curvature_within(function->expr, box) & needed) == needed;
}

static bool is_convex_within(const Program *program, const Interval *box)
{
    for (int i = 0; i < program->m; i++)
        if (!has_curvature(&program->constraints[i].g,
                           program->constraints[i].equality ? CURVATURE_AFFINE : CURVATURE_CONVEX, box))
            return false;
    return has_curvature(&program->f, CURVATURE_CONVEX, box);
}

bool program_is_convex_on_region(const Program *program)
{
    g_autoptr(Arena) arena = arena_new();
    return program_is_convex(program) || is_convex_within(program, bounds_implied(arena, program));
}

static bool has_convex_terms(const Program *program, const double *u, const Interval *box)
{
    for (int i = 0; i < program->m; i++)
        if (u[i] != 0 &&
            !has_curvature(&program->constraints[i].g, u[i] > 0 ? CURVATURE_CONVEX : CURVATURE_CONCAVE, box))
            return false;
    return has_curvature(&program->f, CURVATURE_CONVEX, box);
}

/* A quadratic Lagrangian need only be convex along the linear equalities. */
static bool has_semidefinite_hessian(Arena *arena, const Program *program, const Outcome *outcome)
{
    int n = program->n, equalities = 0, dimension = 0;
    if (!program->f.quadratic || n > MAX_HESSIAN_VARIABLES)
        return false;
    double *normals = matrix_new(arena, program->m, n);
    for (int i = 0; i < program->m; i++) {
        const ProgramConstraint *constraint = &program->constraints[i];
        if (outcome->multipliers[i] != 0 && !constraint->g.quadratic)
            return false;
        if (constraint->equality && function_is_linear(&constraint->g))
            tape_gradient(constraint->g.tape, outcome->x, n, matrix_row(normals, equalities++, n));
    }
    const double *hessian = program_hessian(arena, program, outcome->x, outcome->multipliers),
                 *own = program_hessian(arena, program, outcome->x, vector_new(arena, program->m)),
                 *basis = null_space(arena, normals, equalities, n, &dimension);
    Eigen eigen = eigen_symmetric(arena, matrix_reduce(arena, hessian, basis, dimension, n), dimension);
    double size = vector_max_norm(hessian, n * n) + vector_max_norm(own, n * n);
    bool has_curved_term = vector_distance(hessian, own, n * n) > 0;
    return dimension > 0 && eigen.values &&
           (eigen.values[0] > UNCERTAIN_CURVATURE * size ||
            (has_curved_term && fabs(eigen.values[0]) < CANCELLED_EXACTLY * size));
}

/* Returns whether sign·expr is a constant plus a posynomial, or a constant minus one product of powers.
 * Either is a rising function of a convex function of ln x. The variables must be positive at x, and nowhere
 * negative. */
static bool is_geometric(Arena *arena, const Expr *expr, double sign, const double *x, const Interval *box)
{
    if (expr->size > MAX_FUNCTION_SIZE)
        return false;
    const GArray *terms = terms_of(arena, expr);
    int positive = 0, negative = 0;
    for (guint k = 0; k < terms->len; k++) {
        Weighted term = g_array_index(terms, Weighted, k);
        double coefficient = 0;
        const GArray *factors = factors_of(arena, term.expr, &coefficient);
        for (guint f = 0; f < factors->len; f++) {
            const Expr *factor = g_array_index(factors, Weighted, f).expr;
            if (factor->op != OP_VARIABLE || box[factor->variable].low < 0 ||
                !(x[factor->variable] > STALLED_TOLERANCE))
                return false;
        }
        coefficient *= sign * term.weight;
        if (isnan(coefficient))
            return false;
        positive += factors->len > 0 && coefficient > 0;
        negative += factors->len > 0 && coefficient < 0;
    }
    return negative == 0 || (negative == 1 && positive == 0);
}

static bool is_geometric_program(Arena *arena, const Program *program, const Outcome *outcome,
                                 const Interval *box)
{
    for (int i = 0; i < program->m; i++)
        if (outcome->multipliers[i] != 0 &&
            !is_geometric(arena, program->constraints[i].g.expr, outcome->multipliers[i], outcome->x, box))
            return false;
    return is_geometric(arena, program->f.expr, 1, outcome->x, box);
}

/* The value must be at the bound to rounding error, beside what f is a unit away. */
static bool has_least_value(Arena *arena, const Program *program, const double *x, const Interval *box)
{
    if (program->f.expr->size > MAX_FUNCTION_SIZE)
        return false;
    double value = function_value(&program->f, x), bound = enclose(program->f.expr, box).low;
    double *beside = vector_new(arena, program->n);
    for (int j = 0; j < program->n; j++)
        beside[j] = x[j] + 1.0 / (j + 1);
    double scale = fabs(value) + fmin(1, fabs(function_value(&program->f, beside) - value));
    return value - bound <= ACCUMULATED_ROUNDING * scale;
}

Reason global_reason(const Program *program, const Outcome *outcome)
{
    if (outcome->reason != REASON_SECOND_ORDER && outcome->reason != REASON_UNDECIDED &&
        outcome->reason != REASON_LOCAL_AT_KINK)
        return outcome->reason;
    g_autoptr(Arena) arena = arena_new();
    const Interval *box = bounds_implied(arena, program);
    if (is_convex_within(program, box))
        return REASON_CONVEX_ON_REGION;
    if (has_least_value(arena, program, outcome->x, box))
        return REASON_LEAST_VALUE;
    if (!outcome->multipliers)
        return outcome->reason;
    if (has_convex_terms(program, outcome->multipliers, box) ||
        has_semidefinite_hessian(arena, program, outcome))
        return REASON_CONVEX_LAGRANGIAN;
    return is_geometric_program(arena, program, outcome, box) ? REASON_GEOMETRIC : outcome->reason;
}
