/* The first-order part of the optimality check. The multipliers u ≥ 0 minimise |∇f + Σuᵢ∇gᵢ| over the active
 * constraints. The point passes if it is feasible, if that residual and Σ|uᵢgᵢ| are small, and if a short
 * step reaches the active constraints. A smooth point that passes goes on to second_order.c, and a point
 * at a kink is left to kink_check.c. */
#include "solver/verify/optimality.h"

#include "solver/bounds.h"
#include "solver/nlp/qp.h"
#include "solver/tolerances.h"
#include "solver/verify/convexity.h"
#include "solver/verify/kink_check.h"
#include "solver/verify/second_order.h"

#include <fenv.h>
#include <math.h>

/* The multipliers that leave the least residual solve min ½|d|² + ∇fᵀd with ∇gᵢᵀd ≤ 0 for the active gᵢ. */
static bool find_multipliers(PointCheck *check)
{
    int n = check->n, m = check->program->m;
    double *normals = matrix_new(check->arena, m, n);
    bool *equality = arena_array(check->arena, bool, m);
    for (int i = 0; i < m; i++) {
        double margin = check->tolerance * constraint_scale(&check->at, i, n);
        if (constraint_violation(&check->program->constraints[i], check->at.g[i]) > margin)
            return false;
        check->active[i] = check->at.g[i] >= -margin;
        equality[i] = check->program->constraints[i].equality;
        if (check->active[i])
            vector_copy(matrix_row(normals, i, n), matrix_row(check->at.jacobian, i, n), n);
    }
    Qp qp = {.n = n,
             .m = m,
             .inverse_factor = NULL,
             .c = check->at.gradient,
             .a = normals,
             .b = vector_new(check->arena, m),
             .equality = equality};
    return qp_solve(&qp, check->descent, check->u);
}

/* A steep constraint that is far from 0 is a short step away only if its linearisation holds that far. */
static bool step_nears_boundary(const PointCheck *check, const double *step)
{
    double *there = vector_new(check->arena, check->n);
    vector_axpy(there, check->at.x, 1, step, check->n);
    for (int i = 0; i < check->program->m; i++)
        if (check->u[i] != 0 &&
            !(fabs(function_value(&check->program->constraints[i].g, there)) <=
              fmax(fabs(check->at.g[i]) / 2,
                   fmax(check->tolerance, LONG_ROUNDING * constraint_scale(&check->at, i, check->n)))) &&
            !function_is_linear(&check->program->constraints[i].g))
            return false;
    return true;
}

/* Near a cusp the constraints are almost active far from the point where they meet. So the step that removes
 * the violations, and the slacks that have a multiplier, must be short too. */
static bool is_near_region(const PointCheck *check)
{
    int n = check->n, m = check->program->m;
    bool is_curved = !program_has_linear_constraints(check->program);
    double *excess = vector_new(check->arena, m), *step = vector_new(check->arena, n);
    bool *equality = arena_array(check->arena, bool, m);
    for (int i = 0; i < m; i++) {
        equality[i] = check->program->constraints[i].equality || (check->u[i] > 0 && is_curved);
        excess[i] =
            fabs(check->at.g[i]) > SHORT_ROUNDING * constraint_scale(&check->at, i, n) ? check->at.g[i] : 0;
    }
    Qp qp = {.n = n,
             .m = m,
             .inverse_factor = NULL,
             .c = vector_new(check->arena, n),
             .a = check->at.jacobian,
             .b = excess,
             .equality = equality};
    return qp_solve(&qp, step, vector_new(check->arena, m)) &&
           step_is_within(check, step, CORNER_SLACK * check->tolerance) && step_nears_boundary(check, step);
}

/* Returns how far from 0 the rounding of x alone can leave gᵢ. */
static double rounding_of_constraint(const PointCheck *check, int i)
{
    double sum = 0;
    for (int j = 0; j < check->n; j++)
        sum += fabs(matrix_row(check->at.jacobian, i, check->n)[j] * check->at.x[j]);
    return LONG_ROUNDING * sum;
}

/* Returns ±b for a constraint g(x) ≤ b or g(x) ≥ b. */
static double constant_side(const Expr *g)
{
    if (g->op != OP_ADD)
        return 0;
    if (g->a->constant)
        return g->a->value;
    return g->b->constant ? g->b->value : 0;
}

/* Σ|uᵢgᵢ| estimates the error in f, which the tolerance on gᵢ does not bound where x is large. */
static bool gap_is_small(const PointCheck *check)
{
    double gap = 0;
    for (int i = 0; i < check->program->m; i++)
        gap += fabs(check->u[i]) * fmax(0, fabs(check->at.g[i]) - rounding_of_constraint(check, i));
    /* Huge multipliers, as near a cusp or far out on an asymptote, magnify the rounding of gᵢ. */
    for (int i = 0; i < check->program->m; i++) {
        const Function *g = &check->program->constraints[i].g;
        if (!function_is_linear(g))
            gap += fabs(check->u[i]) * (SHORT_ROUNDING * constraint_scale(&check->at, i, check->n) +
                                        UNIT_ROUNDING * fabs(constant_side(g->expr)));
    }
    return gap <= ESTIMATE_SLACK * check->tolerance * (1 + fabs(check->at.f));
}

/* Σuᵢ∇²gᵢ */
static double *constraint_hessian_of(const PointCheck *check)
{
    double *hessian = matrix_new(check->arena, check->n, check->n);
    for (int i = 0; i < check->program->m; i++)
        if (check->u[i] != 0 && !function_is_linear(&check->program->constraints[i].g))
            tape_add_hessian(check->program->constraints[i].g.tape, check->at.x, check->n, check->u[i],
                             hessian);
    return hessian;
}

/* Removing the gᵢ that remain moves x by about Σ|uᵢgᵢ|/|∇f|, and so Σuᵢ∇gᵢ by that times Σuᵢ∇²gᵢ. Beside a
 * point without multipliers, as for x² ≤ 0, this is as large as ∇f however near x is. */
static bool multipliers_are_stable(const PointCheck *check)
{
    double gap = 0, gradient_norm = vector_max_norm(check->at.gradient, check->n);
    for (int i = 0; i < check->program->m; i++)
        gap += fabs(check->u[i]) *
               (fabs(check->at.g[i]) + UNIT_ROUNDING * constraint_scale(&check->at, i, check->n));
    return !(gap * vector_max_norm(check->constraint_hessian, check->n * check->n) >
             MULTIPLIER_STABILITY * gradient_norm * gradient_norm);
}

/* The residual must be small beside the gradient, or no more than a change of x by the tolerance would cause.
 */
static bool residual_is_small(const PointCheck *check)
{
    double size = fmax(1, vector_max_norm(check->at.gradient, check->n));
    for (int j = 0; j < check->n; j++)
        if (fabs(check->descent[j]) > check->tolerance * (size + gradient_sensitivity(check, j, INFINITY)))
            return false;
    return true;
}

static bool is_smooth(const PointCheck *check)
{
    for (int i = 0; i < check->program->m; i++)
        if (check->active[i] &&
            !tape_is_smooth_at(check->program->constraints[i].g.tape, check->at.x, check->tolerance))
            return false;
    return tape_is_smooth_at(check->program->f.tape, check->at.x, check->tolerance);
}

/* A pole between x and the boundary that it is held by, or that it violates, puts x on another branch than
 * the region's. */
static bool is_beside_pole(const PointCheck *check)
{
    const Program *program = check->program;
    double *radius = vector_new(check->arena, check->n);
    for (int i = 0; i < program->m; i++) {
        const double *normal = matrix_row(check->at.jacobian, i, check->n);
        double square = vector_dot(normal, normal, check->n);
        for (int j = 0; (check->u[i] != 0 || check->at.g[i] > 0) && square > 0 && j < check->n; j++)
            radius[j] += 2 * fabs(check->at.g[i] * normal[j]) / square;
    }
    for (int j = 0; j < check->n; j++)
        radius[j] += SHORT_ROUNDING * fabs(check->at.x[j]);
    for (int i = -1; program->m > 0 && i < program->m; i++) {
        const Function *function = i < 0 ? &program->f : &program->constraints[i].g;
        if (!function->quadratic && !interval_is_finite(tape_range(function->tape, check->at.x, radius)))
            return true;
    }
    return false;
}

/* Marks the constraints that may be active, also where a gradient is missing. Returns false if one is
 * violated. */
static bool find_nearly_active(const PointCheck *check, bool *nearly_active)
{
    for (int i = 0; i < check->program->m; i++) {
        double margin = check->tolerance * fmax(1, constraint_scale(&check->at, i, check->n));
        if (constraint_violation(&check->program->constraints[i], check->at.g[i]) > margin)
            return false;
        nearly_active[i] = check->at.g[i] >= -CORNER_SLACK * margin;
    }
    return true;
}

/* Coordinates that are almost 0 are set to 0 first, since their own underflow means nothing. */
static bool underflows_at(Arena *arena, const Program *program, const double *x)
{
    double *clean = vector_new(arena, program->n);
    for (int j = 0; j < program->n; j++)
        clean[j] = fabs(x[j]) < ACCUMULATED_ROUNDING ? 0 : x[j];
    feclearexcept(FE_UNDERFLOW);
    program_linearize(arena, program, clean);
    return fetestexcept(FE_UNDERFLOW);
}

Outcome optimality_check(Arena *arena, const Program *program, const double *x, double tolerance)
{
    g_autoptr(Arena) scratch = arena_new();
    int n = program->n, m = program->m;
    Outcome outcome = {.reason = REASON_STALLED, .x = arena_doubles(arena, x, n)};
    PointCheck check = {.arena = scratch,
                        .program = program,
                        .n = n,
                        .tolerance = tolerance,
                        .u = vector_new(scratch, m),
                        .descent = vector_new(scratch, n),
                        .active = arena_array(scratch, bool, m)};
    /* A point is judged on the side of its bounds where it belongs. */
    x = bounds_clamp(scratch, program, x, tolerance);
    check.at = program_linearize(scratch, program, x);
    bool *nearly_active = arena_array(scratch, bool, m);
    if (!isfinite(check.at.f) || !vector_is_finite(check.at.g, m) ||
        !find_nearly_active(&check, nearly_active))
        return outcome;
    outcome.x = arena_doubles(arena, x, n);
    if (kink_check(arena, program, x, nearly_active, tolerance, optimality_check, &outcome))
        return outcome;
    if (!check.at.finite)
        outcome.reason = REASON_KINK;
    if (!check.at.finite || !find_multipliers(&check) || !gap_is_small(&check) || !is_near_region(&check) ||
        is_beside_pole(&check))
        return outcome;
    check.underflow = underflows_at(scratch, program, x);
    if (!is_smooth(&check)) {
        /* The derivatives at a kink are one subgradient, which proves a minimum only if it vanishes. */
        bool vanishes =
            vector_max_norm(check.descent, n) <= SUM_ROUNDING * vector_max_norm(check.at.gradient, n);
        outcome.reason = vanishes && program_is_convex_on_region(program) ? REASON_CONVEX : REASON_KINK;
    } else {
        check.hessian = program_hessian(scratch, program, x, check.u);
        check.constraint_hessian = constraint_hessian_of(&check);
        if (!vector_is_finite(check.hessian, n * n) || !residual_is_small(&check) ||
            !multipliers_are_stable(&check))
            return outcome;
        second_order_classify(arena, &check, &outcome);
    }
    if (outcome_is_kkt_point(&outcome))
        outcome.multipliers = arena_doubles(arena, check.u, m);
    return outcome;
}
