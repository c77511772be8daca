/* Newton's method is applied to ∇f + Σuᵢ∇gᵢ = 0 and gᵢ = 0 for the active constraints. A constraint is
 * released if its multiplier turns negative, and joins if it is violated. */
#include "solver/polish.h"

#include "math/least_squares.h"
#include "solver/tolerances.h"

#include <math.h>

enum { MAX_POLISHED_SIZE = 40, MAX_NEWTON_STEPS = 40, MAX_EXCHANGES = 6 };

/* A method that stops on the value of f may be this many times √tolerance from x*. A point farther away is
 * another one. */
static const double REACH = 10;

typedef struct {
    Arena *arena;
    const Program *program;
    double *x, *u;
    bool *active;
} Polish;

/* Returns the largest residual, each relative to the size of its terms. */
static double kkt_system(const Polish *polish, const Linearization *at, double *matrix, double *residual)
{
    int n = polish->program->n, m = polish->program->m, size = n + m;
    const double *hessian = program_hessian(polish->arena, polish->program, polish->x, polish->u);
    double worst = 0;
    for (int j = 0; j < n; j++) {
        double scale = fabs(at->gradient[j]);
        residual[j] = at->gradient[j];
        vector_copy(matrix_row(matrix, j, size), matrix_row(hessian, j, n), n);
        for (int k = 0; k < n; k++)
            scale += fabs(hessian[j * n + k]) * (1 + fabs(polish->x[k]));
        for (int i = 0; i < m; i++) {
            double slope = polish->active[i] ? at->jacobian[i * n + j] : 0;
            matrix[j * size + n + i] = matrix[(n + i) * size + j] = slope;
            residual[j] += polish->u[i] * slope;
            scale += fabs(polish->u[i] * slope);
        }
        worst = residual[j] == 0 ? worst : fmax(worst, fabs(residual[j]) / scale);
    }
    for (int i = 0; i < m; i++) {
        residual[n + i] = polish->active[i] ? at->g[i] : 0;
        worst = residual[n + i] == 0 ? worst : fmax(worst, fabs(at->g[i]) / constraint_scale(at, i, n));
    }
    return worst;
}

static bool solve_active_set(Polish *polish)
{
    int n = polish->program->n, m = polish->program->m, size = n + m;
    double previous = INFINITY;
    for (int k = 0; k < MAX_NEWTON_STEPS && !work_is_cancelled(); k++) {
        Linearization at = program_linearize(polish->arena, polish->program, polish->x);
        double *matrix = matrix_new(polish->arena, size, size), *residual = vector_new(polish->arena, size),
               *step = vector_new(polish->arena, size);
        if (!at.finite)
            return false;
        double error = kkt_system(polish, &at, matrix, residual);
        if (error == 0 || (error <= SUM_ROUNDING && previous <= SUM_ROUNDING))
            return true;
        const LeastSquares *system = least_squares_of(polish->arena, matrix, residual, size, size, NULL);
        if (!system || (k > 2 && error >= previous))
            return system && error <= LONG_ROUNDING;
        previous = error;
        least_squares_solve(system, 0, step);
        vector_axpy(polish->x, polish->x, 1, step, n);
        for (int i = 0; i < m; i++)
            polish->u[i] += polish->active[i] ? step[n + i] : 0;
    }
    return false;
}

/* Returns whether the active set had to change. */
static bool exchange(Polish *polish)
{
    const Program *program = polish->program;
    double size = vector_max_norm(polish->u, program->m);
    for (int i = 0; i < program->m; i++) {
        if (fabs(polish->u[i]) <= SUM_ROUNDING * size)
            polish->u[i] = 0;
        if (polish->u[i] < 0 && !program->constraints[i].equality) {
            polish->u[i] = 0;
            polish->active[i] = false;
            return true;
        }
    }
    int violated = program_first_violated(program, polish->x, PROOF_FEASIBILITY);
    if (violated >= 0)
        polish->active[violated] = true;
    return violated >= 0;
}

/* What is rounding error beside the method's own correction, or beside the other components, is 0. */
static void drop_noise(double *values, const double *before, int count)
{
    double size = vector_max_norm(values, count);
    for (int j = 0; j < count; j++)
        if (fabs(values[j]) <= SUM_ROUNDING * fmax(fabs(before[j]), fmin(size, 1)))
            values[j] = 0;
}

void polish_verdict(Trace *trace)
{
    const Program *program = &trace->program;
    const Outcome *outcome = &trace->outcome;
    int n = program->n, m = program->m;
    if (!outcome_is_minimum(outcome) || trace->exact_x || problem_has_integers(trace->problem) ||
        problem_is_on_graph(trace->problem) || n + m > MAX_POLISHED_SIZE || (m > 0 && !outcome->multipliers))
        return;
    g_autoptr(Arena) arena = arena_new();
    Polish polish = {.arena = arena,
                     .program = program,
                     .x = arena_doubles(arena, outcome->x, n),
                     .u = vector_new(arena, m),
                     .active = arena_array(arena, bool, m)};
    Linearization at = program_linearize(arena, program, outcome->x);
    for (int i = 0; at.finite && i < m; i++) {
        double length = vector_norm(matrix_row(at.jacobian, i, n), n);
        polish.active[i] =
            program->constraints[i].equality ||
            (outcome->multipliers[i] > 0 && outcome->multipliers[i] * length * length > -at.g[i]);
        polish.u[i] = polish.active[i] ? outcome->multipliers[i] : 0;
    }
    bool is_settled = false;
    for (int k = 0; k < MAX_EXCHANGES && !is_settled && solve_active_set(&polish); k++)
        is_settled = !exchange(&polish);
    double reach = REACH * sqrt(fmax(trace->problem->settings.tolerance, INTERNAL_TOLERANCE));
    if (!is_settled || vector_distance(polish.x, outcome->x, n) > reach * (1 + vector_norm(outcome->x, n)))
        return;
    drop_noise(polish.x, outcome->x, n);
    /* The Lagrangian is least at x*, even where the method's point gains by a slight violation. */
    double value = function_value(&program->f, polish.x), before = at.f + vector_dot(polish.u, at.g, m);
    if (!(value <= before + INTERNAL_TOLERANCE * (1 + fabs(before))) ||
        program_first_violated(program, polish.x, PROOF_FEASIBILITY) >= 0)
        return;
    trace->outcome.x = arena_doubles(trace->arena, polish.x, n);
    if (m > 0)
        trace->outcome.multipliers = arena_doubles(trace->arena, polish.u, m);
    if (m == 0 && outcome->curvatures && outcome->curvature_count == n)
        trace->outcome.curvatures =
            eigen_symmetric(trace->arena, program_hessian(arena, program, polish.x, NULL), n).values;
    trace->objective = function_value(&trace->problem->objective, polish.x);
}
