/* A ray is proven in exact arithmetic: along x + t·d no constraint has a rising term in t or t², and f falls.
 * Linear constraints are proven to conflict by phase 1 of the simplex method, and convex ones by a positive
 * minimum of their largest violation. */
#include "solver/verify/certificates.h"

#include "solver/lp/pivoting.h"
#include "solver/nlp/sqp.h"
#include "solver/tolerances.h"
#include "solver/verify/optimality.h"

#include <math.h>

static bool is_ray(Arena *arena, const Program *program, const Rational *x, const Rational *d)
{
    for (int i = 0; i < program->m; i++) {
        const ProgramConstraint *constraint = &program->constraints[i];
        if (!constraint->g.quadratic)
            return false;
        const Rational *along = quadratic_along(arena, constraint->g.quadratic, x, d);
        for (int power = 1; power <= 2; power++)
            if (mpq_sgn(&along[power]) > 0 || (constraint->equality && mpq_sgn(&along[power]) != 0))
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
        program_first_violated(program, x, PROOF_FEASIBILITY) >= 0)
        return NULL;
    g_autoptr(Arena) scratch = arena_new();
    Rational *from = rationals_new(scratch, n), *d = rationals_new(scratch, n);
    /* The guess is tried as it is, and then rounded to multiples of 1/2520, which include every fraction with
     * a denominator up to 10. */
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
    LinearProgram cone = {.n = n,
                          .m = m + n,
                          .cost = quadratic_linear_part(scratch, q, n),
                          .rows = arena_array(scratch, LinearRow, m + n),
                          .rounded = program_is_rounded(program)};
    for (int i = 0; i < m; i++) {
        Rational *row = quadratic_linear_part(scratch, program->constraints[i].g.quadratic, n);
        mpq_set_si(&row[n], 0, 1);
        cone.rows[i] = (LinearRow){.coefficients = row, .equality = program->constraints[i].equality};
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
        cone.rows[m + j] = (LinearRow){.coefficients = &hessian[j * (n + 1)], .equality = true};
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

/* Returns a convex function that the constraint keeps at or below 0, or the constant −1 if none is known. */
static const Expr *convex_side(Arena *arena, const ProgramConstraint *constraint)
{
    if (constraint->g.curvature & CURVATURE_CONVEX)
        return constraint->g.expr;
    return constraint->equality && (constraint->g.curvature & CURVATURE_CONCAVE)
               ? expr_unary(arena, OP_NEGATE, constraint->g.expr)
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
        const ProgramConstraint *constraint = &program->constraints[i];
        if (function_is_linear(&constraint->g)) {
            constraints[i] = *constraint;
            continue;
        }
        constraints[i].g =
            function_compiled(scratch, expr_subtract(scratch, convex_side(scratch, constraint), t));
        constraints[i].g.curvature = CURVATURE_CONVEX;
    }
    Program least = {.n = n + 1, .m = program->m, .f = function_new(scratch, t), .constraints = constraints};
    least = program_with(scratch, &least, expr_unary(scratch, OP_NEGATE, t), false);
    double *x = vector_new(scratch, n + 1);
    vector_copy(x, start, n);
    sqp_descend(&least, x);
    Outcome outcome = optimality_check(arena, &least, x, CONFLICT_TOLERANCE);
    return outcome.reason == REASON_CONVEX && x[n] > CONFLICT_MARGIN * (1 + vector_max_norm(x, n))
               ? outcome.multipliers
               : NULL;
}

const double *infeasibility_certificate(Arena *arena, const Program *program, const double *start)
{
    if (program_first_violated(program, start, 0) < 0)
        return NULL;
    const double *conflict = linear_conflict(arena, program);
    return conflict || program_has_linear_constraints(program) ? conflict
                                                               : curved_conflict(arena, program, start);
}
