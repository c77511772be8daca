/* Newton's method is applied to ∇f + Σuᵢ∇gᵢ = 0 and gᵢ = 0 for the active constraints. A constraint is
 * released if its multiplier turns negative, and joins if it is violated. */
#include "solver/polish.h"

#include "math/least_squares.h"
#include "solver/tolerances.h"

#include <math.h>

/* These count variables and constraints. The larger is for a point whose sixth digit is in doubt. */
enum { MAX_POLISHED_SIZE = 40, MAX_SIZE_IF_ROUGH = 120 };
enum { MAX_NEWTON_STEPS = 100, MAX_EXCHANGES = 6, MAX_SIMPLE_DENOMINATOR = 100 };

/* A point that passes the optimality check may be off by this many times the tolerance. */
static const double CONVERGENCE_MARGIN = 4;

/* A method that stops on the value of f may be this many times √tolerance from x*. A point farther away is
 * another one. */
static const double REACH = 10;

typedef struct {
    Arena *arena;
    const Program *program;
    double *x, *u;
    bool *active;
    bool is_singular; /* The last system was nearly singular, so the last digits are in doubt. */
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

/* A row of tiny numbers, as at the minimum of x⁴, would otherwise be taken for rounding error. */
static void scale_rows(double *matrix, double *residual, int size)
{
    for (int i = 0; i < size; i++) {
        double *row = matrix_row(matrix, i, size), largest = vector_max_norm(row, size);
        for (int j = 0; largest > 0 && j < size; j++)
            row[j] /= largest;
        residual[i] = largest > 0 ? residual[i] / largest : 0;
    }
}

static bool is_nearly_singular(const Polish *polish, const LeastSquares *system)
{
    int unknowns = polish->program->n, rank = 0;
    for (int i = 0; i < polish->program->m; i++)
        unknowns += polish->active[i];
    double largest = vector_max_norm(system->values, system->n);
    for (int j = 0; j < system->n; j++)
        rank += system->values[j] > INTERNAL_TOLERANCE * largest;
    return rank < unknowns;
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
        scale_rows(matrix, residual, size);
        const LeastSquares *system = least_squares_of(polish->arena, matrix, residual, size, size, NULL);
        if (!system || (k > 2 && error >= previous))
            return system && error <= LONG_ROUNDING;
        previous = error;
        polish->is_singular = is_nearly_singular(polish, system);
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

static double residual_at(const Polish *polish)
{
    int size = polish->program->n + polish->program->m;
    Linearization at = program_linearize(polish->arena, polish->program, polish->x);
    double *residual = vector_new(polish->arena, size);
    kkt_system(polish, &at, matrix_new(polish->arena, size, size), residual);
    return vector_norm(residual, size);
}

/* Newton's method only creeps towards a multiple root, so a simple fraction beside it is tried. */
static void try_fractions(const Polish *polish)
{
    for (int j = 0; j < polish->program->n; j++) {
        double own = polish->x[j], fraction = own;
        for (int q = MAX_SIMPLE_DENOMINATOR; q >= 1; q--)
            if (fabs(round(own * q) / q - own) <= ACCUMULATED_ROUNDING * (1 + fabs(own)))
                fraction = round(own * q) / q + 0.0;
        if (fraction == own)
            continue;
        double before = residual_at(polish);
        polish->x[j] = fraction;
        if (!(residual_at(polish) <= before))
            polish->x[j] = own;
    }
}

/* Where only the value is proven, x is known to about the square root of the tolerance. */
static double accuracy_of(const Trace *trace, const Outcome *outcome)
{
    double tolerance = trace->problem->settings.tolerance;
    if (problem_has_integers(trace->problem) || problem_is_on_graph(trace->problem))
        return CONVERGENCE_MARGIN * fmin(tolerance, INTERNAL_TOLERANCE);
    return outcome->reason == REASON_ZERO_GAP ? sqrt(tolerance) : CONVERGENCE_MARGIN * tolerance;
}

/* Returns the accuracy of the outcome's new point, or NaN if it keeps the one that it has. */
static double polish_outcome(const Trace *trace, Outcome *outcome)
{
    const Program *program = &trace->program;
    int n = program->n, m = program->m;
    if (!outcome_is_kkt_point(outcome) || !outcome->x || problem_has_integers(trace->problem) ||
        problem_is_on_graph(trace->problem) ||
        n + m > (accuracy_of(trace, outcome) > STALLED_TOLERANCE ? MAX_SIZE_IF_ROUGH : MAX_POLISHED_SIZE) ||
        (m > 0 && !outcome->multipliers))
        return NAN;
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
        return NAN;
    drop_noise(polish.x, outcome->x, n);
    try_fractions(&polish);
    /* The Lagrangian is least at x*, even where the method's point gains by a slight violation. */
    double value = function_value(&program->f, polish.x), before = at.f + vector_dot(polish.u, at.g, m);
    if ((outcome_is_minimum(outcome) && !(value <= before + INTERNAL_TOLERANCE * (1 + fabs(before)))) ||
        program_first_violated(program, polish.x, PROOF_FEASIBILITY) >= 0)
        return NAN;
    outcome->x = arena_doubles(trace->arena, polish.x, n);
    if (m > 0)
        outcome->multipliers = arena_doubles(trace->arena, polish.u, m);
    if (m == 0 && outcome->curvatures && outcome->curvature_count == n)
        outcome->curvatures =
            eigen_symmetric(trace->arena, program_hessian(arena, program, polish.x, NULL), n).values;
    return polish.is_singular ? CONVERGENCE_MARGIN * INTERNAL_TOLERANCE : 0;
}

void polish_verdict(Trace *trace)
{
    polish_outcome(trace, &trace->better);
    if (trace->exact_x)
        return;
    double accuracy = polish_outcome(trace, &trace->outcome);
    if (!isnan(accuracy))
        trace->objective = function_value(&trace->problem->objective, trace->outcome.x);
    if (outcome_is_kkt_point(&trace->outcome))
        trace->accuracy = isnan(accuracy) ? accuracy_of(trace, &trace->outcome) : accuracy;
}
