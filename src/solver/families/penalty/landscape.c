#include "solver/families/penalty/landscape.h"

#include "solver/families/penalty/record.h"
#include "solver/nlp/sqp.h"
#include "solver/optimum.h"
#include "solver/verify/optimality.h"

#include <math.h>

/* A step with slack variables takes (n + m)³ operations, and cannot be interrupted. */
enum { MAX_SLACKS = 300 };

static const Expr *penalty_term(Arena *arena, const Constraint *constraint, double p)
{
    const Expr *excess = constraint->g.expr;
    if (!constraint_is_equality(constraint))
        excess = expr_binary(arena, OP_MAX, expr_whole(arena, 0), excess);
    else if (fmod(p, 2) != 0) /* an even power needs no |·|, and so keeps its curvature at 0 */
        excess = expr_unary(arena, OP_ABS, excess);
    return expr_binary(arena, OP_POWER, excess, expr_real(arena, p));
}

/* −1/g is written (√−g)⁻², so that it is undefined outside the region, as the logarithm is. */
static const Expr *barrier_term(Arena *arena, const Constraint *constraint, BarrierKind kind)
{
    const Expr *slack = expr_unary(arena, OP_NEGATE, constraint->g.expr);
    if (kind == BARRIER_LOG)
        return expr_unary(arena, OP_NEGATE, expr_unary(arena, OP_LN, slack));
    return expr_binary(arena, OP_POWER, expr_unary(arena, OP_SQRT, slack), expr_whole(arena, -2));
}

static Function with_terms(Arena *arena, const Problem *problem, double mu, const GPtrArray *terms)
{
    if (mu == 0)
        return function_compiled(arena, problem->f.expr);
    return function_compiled(
        arena, expr_binary(arena, OP_ADD, problem->f.expr, expr_scaled(arena, mu, expr_sum(arena, terms))));
}

Function landscape_function(Arena *arena, const Problem *problem, const Method *method, double mu)
{
    GPtrArray *terms = arena_pointers(arena);
    for (const Constraint *it = problem->constraints; it < problem->constraints + problem->m; it++)
        if (method == &penalty_method)
            g_ptr_array_add(terms, (void *)penalty_term(arena, it, problem->settings.p));
        else if (!constraint_is_equality(it))
            g_ptr_array_add(terms, (void *)barrier_term(arena, it, problem->settings.barrier));
    return with_terms(arena, problem, mu, terms);
}

/* For p < 2 the function is not smooth enough for Newton steps. With variables sᵢ ≥ max(0, gᵢ), or |hᵢ|, it
 * is. The tiny offset keeps the curvature of sᵖ finite at 0. */
static Program with_slacks(Arena *arena, const Problem *problem, double mu)
{
    ProgramConstraint *constraints = arena_array(arena, ProgramConstraint, 2 * problem->m);
    GPtrArray *terms = arena_pointers(arena);
    for (int i = 0; i < problem->m; i++) {
        const Constraint *constraint = &problem->constraints[i];
        const Expr *s = expr_variable(arena, "s", problem->n + i), *g = constraint->g.expr;
        const Expr *other =
            constraint_is_equality(constraint) ? expr_unary(arena, OP_NEGATE, g) : expr_whole(arena, 0);
        constraints[2 * i].g = function_compiled(arena, expr_subtract(arena, g, s));
        constraints[2 * i + 1].g = function_compiled(arena, expr_subtract(arena, other, s));
        const Expr *offset = expr_binary(arena, OP_ADD, s, expr_real(arena, 1e-11));
        double p = problem->settings.p;
        g_ptr_array_add(terms,
                        (void *)(p == 1 ? s : expr_binary(arena, OP_POWER, offset, expr_real(arena, p))));
    }
    return (Program){problem->n + problem->m, 2 * problem->m, with_terms(arena, problem, mu, terms),
                     constraints};
}

static Program subproblem(Arena *arena, const Trace *trace, double mu)
{
    const Problem *problem = trace->problem;
    if (trace->method == &penalty_method && problem->settings.p < 2 && mu > 0 && problem->m <= MAX_SLACKS)
        return with_slacks(arena, problem, mu);
    ProgramConstraint *kept = arena_array(arena, ProgramConstraint, problem->m);
    Program program = {problem->n, 0, landscape_function(arena, problem, trace->method, mu), kept};
    for (int i = 0; trace->method == &barrier_method && i < problem->m; i++)
        if (trace->program.constraints[i].equality)
            kept[program.m++] = trace->program.constraints[i];
    return program;
}

double landscape_condition(const Trace *trace, double mu, const double *x)
{
    if (trace->method == &penalty_method && trace->problem->settings.p < 2 && mu > 0)
        return NAN;
    g_autoptr(Arena) arena = arena_new();
    Program program = subproblem(arena, trace, mu);
    int n = program.n, dimension = 0;
    const double *z =
        null_space(arena, program_linearize(arena, &program, x).jacobian, program.m, n, &dimension);
    const double *hessian = program_hessian(arena, &program, x, vector_new(arena, program.m));
    const double *values =
        eigen_symmetric(arena, matrix_reduce(arena, hessian, z, dimension, n), dimension).values;
    return dimension > 0 && values && values[0] > 1e-15 * values[dimension - 1]
               ? values[dimension - 1] / values[0]
               : NAN;
}

double landscape_multiplier(const Trace *trace, double mu, const Constraint *constraint, double g)
{
    const Settings *settings = &trace->problem->settings;
    if (trace->method == &barrier_method)
        return constraint_is_equality(constraint) ? NAN
               : settings->barrier == BARRIER_LOG ? -mu / g
                                                  : mu / (g * g);
    if (settings->p == 1 && g == 0)
        return NAN;
    return g > 0 || constraint_is_equality(constraint)
               ? copysign(mu * settings->p * pow(fabs(g), settings->p - 1), g)
               : 0;
}

double landscape_exact_threshold(const Trace *trace)
{
    if (trace->method != &penalty_method || trace->problem->settings.p != 1 ||
        problem_has_integers(trace->problem))
        return NAN;
    g_autoptr(Arena) arena = arena_new();
    Outcome best = optimum_of(arena, trace);
    return outcome_is_minimum(&best) && best.multipliers
               ? vector_max_norm(best.multipliers, trace->problem->m)
               : NAN;
}

static SqpEnd descend(const Trace *trace, double mu, double *x)
{
    g_autoptr(Arena) arena = arena_new();
    int n = trace->problem->n;
    Program program = subproblem(arena, trace, mu);
    double *point = vector_new(arena, program.n);
    vector_copy(point, x, n);
    for (int i = 0; i < program.n - n; i++)
        point[n + i] = constraint_violation(&trace->program.constraints[i],
                                            function_value(&trace->program.constraints[i].g, x));
    SqpEnd end = sqp_descend(&program, point);
    /* Newton steps can settle on a saddle or a maximum, as at the centre of a symmetric problem. */
    for (int escapes = 0; escapes < 3 && end == SQP_SETTLED && !program_is_convex(&trace->program);
         escapes++) {
        Outcome outcome = optimality_check(arena, &program, point, 1e-8);
        if (!outcome.escape || !outcome.curvatures || outcome.curvatures[0] >= 0)
            break;
        vector_axpy(point, point, 1e-3 * (1 + vector_max_norm(point, n)), outcome.escape, program.n);
        end = sqp_descend(&program, point);
        if (end == SQP_FAILED)
            vector_copy(point, outcome.x, program.n);
    }
    vector_copy(x, point, n);
    return end;
}

/* An extreme μ makes the function too steep to enter from afar, so it is approached from μ = 1 by decades, or
 * several at a time. */
static SqpEnd descend_gradually(const Trace *trace, double mu, double *x)
{
    enum { MAX_STAGES = 20 };
    int decades = (int)fabs(log10(mu));
    for (int decade = 0; decade < decades && !work_is_cancelled(); decade += 1 + decades / MAX_STAGES) {
        g_autofree double *trial = g_memdup2(x, sizeof(double) * trace->problem->n);
        if (descend(trace, pow(mu > 1 ? 10 : 0.1, decade), trial) != SQP_DIVERGED)
            vector_copy(x, trial, trace->problem->n);
    }
    return descend(trace, mu, x);
}

/* A coordinate that has cancelled to rounding error is 0, unless the function is lower where it is. */
static void clear_noise(const Trace *trace, double mu, const double *start, double *x)
{
    g_autoptr(Arena) arena = arena_new();
    int n = trace->problem->n;
    double *clean = vector_new(arena, n), noise = 1e-15 * vector_max_norm(start, n);
    for (int j = 0; j < n; j++)
        clean[j] = fabs(x[j]) <= noise ? 0 : x[j];
    if (vector_distance(clean, x, n) == 0)
        return;
    Function landscape = landscape_function(arena, trace->problem, trace->method, mu);
    if (function_value(&landscape, clean) <= function_value(&landscape, x))
        vector_copy(x, clean, n);
}

LandscapeMinimum landscape_minimize(Arena *arena, const Trace *trace, double mu, const double *start)
{
    double *x = arena_doubles(arena, start, trace->problem->n);
    SqpEnd end = descend(trace, mu, x);
    bool is_steep = mu > 0 && (trace->method == &penalty_method ? mu > 100 : mu < 0.01);
    if (end == SQP_FAILED && is_steep) {
        double *again = arena_doubles(arena, trace->start, trace->problem->n);
        if (descend_gradually(trace, mu, again) == SQP_SETTLED)
            return (LandscapeMinimum){again, true};
    }
    if (end == SQP_SETTLED)
        clear_noise(trace, mu, start, x);
    return (LandscapeMinimum){end == SQP_DIVERGED ? NULL : x, end == SQP_SETTLED};
}
