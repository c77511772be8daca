/* x(μ) is found by the internal SQP solver. A penalty with p < 2 is not twice differentiable, and is
 * minimised in the smooth form f + μ Σ sᵢᵖ with sᵢ ≥ max(0, gᵢ), or sᵢ ≥ |hᵢ|. */
#include "solver/families/penalty/penalized.h"

#include "solver/families/penalty/domain.h"
#include "solver/families/penalty/record.h"
#include "solver/nlp/sqp.h"
#include "solver/optimum.h"
#include "solver/tolerances.h"
#include "solver/verify/optimality.h"

#include <math.h>

/* A step with slack variables takes (n + m)³ operations, and cannot be interrupted. */
enum { MAX_SLACKS = 300 };

static bool is_exterior(const Trace *trace)
{
    return penalty_variant(trace->method)->is_exterior;
}

static bool has_kinks(const Trace *trace, double mu)
{
    return is_exterior(trace) && trace->problem->settings.p < 2 && mu > 0;
}

static Function with_terms(Arena *arena, const Problem *problem, double mu, const GPtrArray *terms)
{
    if (mu == 0)
        return function_compiled(arena, problem->f.expr);
    return function_compiled(
        arena, expr_binary(arena, OP_ADD, problem->f.expr, expr_scaled(arena, mu, expr_sum(arena, terms))));
}

Function penalized_function(Arena *arena, const Problem *problem, const Method *method, double mu)
{
    GPtrArray *terms = arena_pointers(arena);
    const PenaltyVariant *variant = penalty_variant(method);
    for (const Constraint *it = problem->constraints; it < problem->constraints + problem->m; it++)
        if (variant->is_exterior || !constraint_is_equality(it))
            g_ptr_array_add(terms, (void *)variant->term(arena, &problem->settings, it));
    return with_terms(arena, problem, mu, terms);
}

/* Returns the smooth form, in the variables (x, s). */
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
        const Expr *offset = expr_binary(arena, OP_ADD, s, expr_real(arena, SLACK_OFFSET));
        double p = problem->settings.p;
        g_ptr_array_add(terms,
                        (void *)(p == 1 ? s : expr_binary(arena, OP_POWER, offset, expr_real(arena, p))));
    }
    return (Program){.n = problem->n + problem->m,
                     .m = 2 * problem->m,
                     .f = with_terms(arena, problem, mu, terms),
                     .constraints = constraints};
}

static Program subproblem(Arena *arena, const Trace *trace, double mu)
{
    const Problem *problem = trace->problem;
    if (has_kinks(trace, mu) && problem->m <= MAX_SLACKS)
        return with_slacks(arena, problem, mu);
    ProgramConstraint *kept = arena_array(arena, ProgramConstraint, problem->m);
    Program program = {.n = problem->n,
                       .m = 0,
                       .f = penalized_function(arena, problem, trace->method, mu),
                       .constraints = kept};
    for (int i = 0; !is_exterior(trace) && i < problem->m; i++)
        if (trace->program.constraints[i].equality)
            kept[program.m++] = trace->program.constraints[i];
    return program;
}

double penalized_condition_number(const Trace *trace, double mu, const double *x)
{
    if (has_kinks(trace, mu))
        return NAN;
    g_autoptr(Arena) arena = arena_new();
    Program program = subproblem(arena, trace, mu);
    int n = program.n, dimension = 0;
    const double *z =
        null_space(arena, program_linearize(arena, &program, x).jacobian, program.m, n, &dimension);
    const double *hessian = program_hessian(arena, &program, x, vector_new(arena, program.m));
    const double *values =
        eigen_symmetric(arena, matrix_reduce(arena, hessian, z, dimension, n), dimension).values;
    return dimension > 0 && values && values[0] > SHORT_ROUNDING * values[dimension - 1]
               ? values[dimension - 1] / values[0]
               : NAN;
}

double penalized_multiplier_estimate(const Trace *trace, double mu, const Constraint *constraint, double g)
{
    return penalty_variant(trace->method)->multiplier(&trace->problem->settings, constraint, mu, g);
}

double exact_penalty_threshold(const Trace *trace)
{
    if (!is_exterior(trace) || trace->problem->settings.p != 1 || problem_has_integers(trace->problem))
        return NAN;
    g_autoptr(Arena) arena = arena_new();
    Outcome best = optimum_of(arena, trace);
    return outcome_is_minimum(&best) && best.multipliers
               ? vector_max_norm(best.multipliers, trace->problem->m)
               : NAN;
}

static bool has_crossed_edge(const Program *within, int first_edge, const double *x)
{
    for (int i = first_edge; i < within->m; i++)
        if (function_value(&within->constraints[i].g, x) > SUM_ROUNDING)
            return true;
    return false;
}

/* Steps that are halved at the edge of the domain make no progress along it, and a long step may jump over a
 * pole. After either, the descent from `start` is repeated with the edges as constraints. */
static SqpEnd keep_within_domain(const Trace *trace, const Program *program, const double *start,
                                 double *point, SqpEnd end)
{
    g_autoptr(Arena) arena = arena_new();
    Program within = subproblem_within_domain(arena, &trace->program, program);
    if (within.m == program->m || (end != SQP_FAILED && !has_crossed_edge(&within, program->m, point)))
        return end;
    double *again = arena_doubles(arena, start, program->n);
    if (sqp_descend(&within, again) != SQP_SETTLED)
        return end;
    vector_copy(point, again, program->n);
    return SQP_SETTLED;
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
    const double *start = arena_doubles(arena, point, program.n);
    SqpEnd end = sqp_descend(&program, point);
    /* Newton steps can settle on a saddle or a maximum, as at the centre of a symmetric problem. */
    for (int escapes = 0; escapes < 3 && end == SQP_SETTLED && !program_is_convex(&trace->program);
         escapes++) {
        Outcome outcome = optimality_check(arena, &program, point, INTERNAL_TOLERANCE);
        if (!outcome.escape || !outcome.curvatures || outcome.curvatures[0] >= 0)
            break;
        vector_axpy(point, point, SHORT_ESCAPE * (1 + vector_max_norm(point, n)), outcome.escape, program.n);
        end = sqp_descend(&program, point);
        if (end == SQP_FAILED)
            vector_copy(point, outcome.x, program.n);
    }
    end = keep_within_domain(trace, &program, start, point, end);
    vector_copy(x, point, n);
    return end;
}

/* An extreme μ makes the function too ill-conditioned to minimise from afar, so it is approached from μ = 1,
 * one or more powers of ten at a time. */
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
    double *clean = vector_new(arena, n), noise = SHORT_ROUNDING * vector_max_norm(start, n);
    for (int j = 0; j < n; j++)
        clean[j] = fabs(x[j]) <= noise ? 0 : x[j];
    if (vector_distance(clean, x, n) == 0)
        return;
    Function landscape = penalized_function(arena, trace->problem, trace->method, mu);
    if (function_value(&landscape, clean) <= function_value(&landscape, x))
        vector_copy(x, clean, n);
}

PenalizedMinimum penalized_minimize(Arena *arena, const Trace *trace, double mu, const double *start)
{
    double *x = arena_doubles(arena, start, trace->problem->n);
    SqpEnd end = descend(trace, mu, x);
    bool is_steep = mu > 0 && (is_exterior(trace) ? mu > 100 : mu < 0.01);
    if (end == SQP_FAILED && is_steep) {
        double *again = arena_doubles(arena, trace->start, trace->problem->n);
        if (descend_gradually(trace, mu, again) == SQP_SETTLED)
            return (PenalizedMinimum){.x = again, .settled = true};
    }
    if (end == SQP_SETTLED)
        clear_noise(trace, mu, start, x);
    return (PenalizedMinimum){.x = end == SQP_DIVERGED ? NULL : x, .settled = end == SQP_SETTLED};
}
