/* An implied bound is the optimum of the LP min ±xⱼ, which is solved exactly. */
#include "solver/bounds.h"

#include "solver/lp/pivoting.h"
#include "solver/tolerances.h"

enum { MAX_IMPLIED_VARIABLES = 8, MAX_IMPLIED_CONSTRAINTS = 40 };

/* This is a constraint slope·(x[variable] − value) ≤ 0, or = 0. */
typedef struct {
    int variable; /* It is NO_VARIABLE for any other constraint. */
    int slope;
    double value;
} SimpleBound;

static SimpleBound simple_bound_of(const ProgramConstraint *constraint)
{
    const Quadratic *q = constraint->g.quadratic;
    if (!q || q->degree != 1 || q->count != 1 + (q->terms[0].j == NO_VARIABLE))
        return (SimpleBound){.variable = NO_VARIABLE};
    const Term *term = &q->terms[q->count - 1];
    double constant = q->count == 2 ? rational_to_double(q->terms[0].coefficient) : 0;
    return (SimpleBound){.variable = term->j,
                         .slope = mpq_sgn(term->coefficient),
                         .value = -constant / rational_to_double(term->coefficient) + 0.0};
}

/* A bound is moved outwards by its rounding error, unless it is a whole number. */
static void tighten(Interval *range, int side, double value)
{
    double error = value == floor(value) ? 0 : ACCUMULATED_ROUNDING * fabs(value);
    if (side > 0)
        range->high = fmin(range->high, value + error);
    else
        range->low = fmax(range->low, value - error);
}

Interval *bounds_written(Arena *arena, const Program *program)
{
    Interval *box = arena_array(arena, Interval, program->n);
    for (int j = 0; j < program->n; j++)
        box[j] = interval_between(-INFINITY, INFINITY);
    for (int i = 0; i < program->m; i++) {
        SimpleBound bound = simple_bound_of(&program->constraints[i]);
        if (bound.variable == NO_VARIABLE)
            continue;
        tighten(&box[bound.variable], bound.slope, bound.value);
        if (program->constraints[i].equality)
            tighten(&box[bound.variable], -bound.slope, bound.value);
    }
    return box;
}

static bool couples_variables(const Program *program)
{
    for (int i = 0; i < program->m; i++)
        if (function_is_linear(&program->constraints[i].g) &&
            simple_bound_of(&program->constraints[i]).variable == NO_VARIABLE)
            return true;
    return false;
}

Interval *bounds_implied(Arena *arena, const Program *program)
{
    Interval *box = bounds_written(arena, program);
    if (program->n > MAX_IMPLIED_VARIABLES || program->m > MAX_IMPLIED_CONSTRAINTS ||
        !couples_variables(program))
        return box;
    g_autoptr(Arena) scratch = arena_new();
    LinearProgram linear = linear_program_of(scratch, program);
    for (int j = 0; j < program->n; j++)
        for (int side = -1; side <= 1; side += 2) {
            Rational *cost = rationals_new(scratch, program->n + 1);
            mpq_set_si(&cost[j], -side, 1);
            linear.cost = cost;
            Outcome extreme = linear_solve(scratch, &linear).outcome;
            if (reason_status(extreme.reason) == STATUS_OPTIMAL)
                tighten(&box[j], side, extreme.x[j]);
        }
    return box;
}

double *bounds_clamp(Arena *arena, const Program *program, const double *x, double tolerance)
{
    double *clamped = arena_doubles(arena, x, program->n);
    for (int i = 0; i < program->m; i++) {
        SimpleBound bound = simple_bound_of(&program->constraints[i]);
        if (bound.variable == NO_VARIABLE)
            continue;
        double excess = bound.slope * (clamped[bound.variable] - bound.value);
        if (excess > 0 && excess <= tolerance * (1 + fabs(bound.value)))
            clamped[bound.variable] = bound.value;
    }
    return clamped;
}
