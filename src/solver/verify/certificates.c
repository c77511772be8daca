#include "solver/verify/certificates.h"

#include "solver/lp/pivoting.h"
#include "solver/nlp/sqp.h"
#include "solver/verify/optimality.h"

#include <math.h>

static bool is_ray(Arena *arena, const Program *program, const Rational *x, const Rational *d)
{
    for (int i = 0; i < program->m; i++) {
        const ProgramConstraint *condition = &program->constraints[i];
        if (!condition->g.quadratic)
            return false;
        const Rational *along = quadratic_along(arena, condition->g.quadratic, x, d);
        for (int power = 1; power <= 2; power++)
            if (mpq_sgn(&along[power]) > 0 || (condition->equality && mpq_sgn(&along[power]) != 0))
                return false;
    }
    const Rational *along = quadratic_along(arena, program->f.quadratic, x, d);
    return mpq_sgn(&along[2]) < 0 || (mpq_sgn(&along[2]) == 0 && mpq_sgn(&along[1]) < 0);
}

const double *ray_near(Arena *arena, const Program *program, const double *x, const double *guess)
{
    int n = program->n;
    double size = vector_max_norm(guess, n);
    if (!program->f.quadratic || !(size > 0) || !isfinite(size) ||
        program_first_violated(program, x, 1e-12) >= 0)
        return NULL;
    g_autoptr(Arena) scratch = arena_new();
    Rational *from = rationals_new(scratch, n), *d = rationals_new(scratch, n);
    /* The guess as it is, then rounded to a grid that has the simple fractions. */
    for (int rounded = 0; rounded < 2; rounded++) {
        for (int j = 0; j < n; j++) {
            rational_from_double(&from[j], x[j]);
            rational_from_double(&d[j], rounded ? round(guess[j] / size * 2520) / 2520 : guess[j] / size);
        }
        if (is_ray(scratch, program, from, d))
            return rationals_to_doubles(arena, d, n);
    }
    return NULL;
}

/* The LP min cᵀd with Hd = 0 and Ad ≤ 0 is itself unbounded exactly when there is such a ray. */
const double *ray_without_curvature(Arena *arena, const Program *program)
{
    const Quadratic *q = program->f.quadratic;
    if (!q || !program_has_linear_constraints(program))
        return NULL;
    g_autoptr(Arena) scratch = arena_new();
    int n = program->n, m = program->m;
    LinearProgram cone = {n, m + n, quadratic_linear_part(scratch, q, n),
                          arena_array(scratch, LinearRow, m + n), program_is_rounded(program)};
    for (int i = 0; i < m; i++) {
        Rational *row = quadratic_linear_part(scratch, program->constraints[i].g.quadratic, n);
        mpq_set_si(&row[n], 0, 1);
        cone.rows[i] = (LinearRow){row, program->constraints[i].equality};
    }
    Rational *hessian = rationals_new(scratch, n * (n + 1));
    for (const Term *term = q->terms; term < q->terms + q->count; term++) {
        if (term->i == NO_VARIABLE)
            continue;
        Rational *above = &hessian[term->i * (n + 1) + term->j],
                 *below = &hessian[term->j * (n + 1) + term->i];
        mpq_add(above, above, term->coefficient);
        mpq_add(below, below, term->coefficient);
    }
    for (int j = 0; j < n; j++)
        cone.rows[m + j] = (LinearRow){&hessian[j * (n + 1)], true};
    return linear_solve(arena, &cone).outcome.ray;
}

static const double *linear_conflict(Arena *arena, const Program *program)
{
    g_autoptr(Arena) scratch = arena_new();
    LinearProgram linear = linear_program_of(scratch, program);
    linear.cost = rationals_new(scratch, program->n + 1);
    Outcome outcome = linear_solve(arena, &linear).outcome;
    return reason_status(outcome.reason) == STATUS_INFEASIBLE ? outcome.multipliers : NULL;
}

/* A convex function that the condition keeps at or below 0; −1 if none is known. */
static const Expr *convex_side(Arena *arena, const ProgramConstraint *condition)
{
    if (condition->g.curvature & CURVATURE_CONVEX)
        return condition->g.expr;
    return condition->equality && (condition->g.curvature & CURVATURE_CONCAVE)
               ? expr_unary(arena, OP_NEGATE, condition->g.expr)
               : expr_whole(arena, -1);
}

/* min t with gᵢ ≤ t for the curved convex gᵢ is convex, so a positive minimum is a proof. */
static const double *curved_conflict(Arena *arena, const Program *program, const double *start)
{
    g_autoptr(Arena) scratch = arena_new();
    int n = program->n;
    const Expr *t = expr_variable(scratch, "t", n);
    ProgramConstraint *constraints = arena_array(scratch, ProgramConstraint, program->m);
    for (int i = 0; i < program->m; i++) {
        const ProgramConstraint *condition = &program->constraints[i];
        if (function_is_linear(&condition->g)) {
            constraints[i] = *condition;
            continue;
        }
        constraints[i].g =
            function_compiled(scratch, expr_subtract(scratch, convex_side(scratch, condition), t));
        constraints[i].g.curvature = CURVATURE_CONVEX;
    }
    Program least = {n + 1, program->m, function_new(scratch, t), constraints};
    least = program_with(scratch, &least, expr_unary(scratch, OP_NEGATE, t), false);
    double *x = vector_new(scratch, n + 1);
    vector_copy(x, start, n);
    sqp_descend(&least, x);
    Outcome outcome = optimality_check(arena, &least, x, 1e-9);
    return outcome.reason == REASON_CONVEX && x[n] > 1e-7 * (1 + vector_max_norm(x, n)) ? outcome.multipliers
                                                                                        : NULL;
}

const double *conflict_of(Arena *arena, const Program *program, const double *start)
{
    if (program_first_violated(program, start, 0) < 0)
        return NULL;
    const double *conflict = linear_conflict(arena, program);
    return conflict || program_has_linear_constraints(program) ? conflict
                                                               : curved_conflict(arena, program, start);
}
