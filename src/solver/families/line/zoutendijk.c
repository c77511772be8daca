/* Zoutendijk's method of feasible directions solves the LP min ∇fᵀd with A₁d ≤ 0 and −1 ≤ d ≤ 1, where A₁ has
 * the active constraints. Of several solutions it takes the shortest. It then searches on [0, t_max]. */
#include "base/i18n.h"
#include "solver/families/line/descent.h"
#include "solver/families/line/record.h"
#include "solver/lp/pivoting.h"
#include "solver/nlp/qp.h"
#include "solver/tolerances.h"

#include <math.h>

/* A zigzag takes a few iterations to show, and a few more before it is blamed for an unfinished run. */
enum { FIRST_ZIGZAG_ITERATION = 3, SHORTEST_ZIGZAG_RUN = 5 };

/* min ∇fᵀd with A₁d ≤ 0 and −1 ≤ d ≤ 1 */
static LinearProgram direction_program(Arena *arena, const Trace *trace, const LineStep *line)
{
    int n = trace->problem->n;
    Rational *cost = rationals_new(arena, n + 1);
    LinearProgram program = {.n = n,
                             .m = 0,
                             .cost = cost,
                             .rows = arena_array(arena, LinearRow, line->active_count + 2 * n),
                             .rounded = program_is_rounded(&trace->program)};
    double noise = SUM_ROUNDING * vector_max_norm(line->gradient, n);
    for (int j = 0; j < n; j++)
        rational_from_double(&cost[j], fabs(line->gradient[j]) > noise ? line->gradient[j] : 0);
    for (int k = 0; k < line->active_count; k++) {
        const ProgramConstraint *constraint = &trace->program.constraints[line->active[k]];
        Rational *row = quadratic_linear_part(arena, constraint->g.quadratic, n);
        mpq_set_si(&row[n], 0, 1);
        program.rows[program.m++] = (LinearRow){.coefficients = row, .equality = constraint->equality};
    }
    for (int side = 0; side < 2 * n; side++) {
        Rational *row = rationals_new(arena, n + 1);
        mpq_set_si(&row[side / 2], side % 2 ? 1 : -1, 1);
        mpq_set_si(&row[n], -1, 1);
        program.rows[program.m++] = (LinearRow){.coefficients = row};
    }
    return program;
}

/* The optimal directions are those that keep every row with a non-zero multiplier active. */
static Qp optimal_face(Arena *arena, const LinearProgram *program, const double *multipliers)
{
    int n = program->n;
    double *a = matrix_new(arena, program->m, n), *b = vector_new(arena, program->m);
    bool *equality = arena_array(arena, bool, program->m);
    for (int i = 0; i < program->m; i++) {
        const double *row = rationals_to_doubles(arena, program->rows[i].coefficients, n + 1);
        vector_copy(matrix_row(a, i, n), row, n);
        b[i] = row[n];
        equality[i] = program->rows[i].equality || multipliers[i] != 0;
    }
    return (Qp){.n = n,
                .m = program->m,
                .inverse_factor = NULL,
                .c = vector_new(arena, n),
                .a = a,
                .b = b,
                .equality = equality};
}

/* Replaces the LP's vertex d by the shortest optimal direction. Returns whether there are several. */
static bool shorten(Arena *arena, Qp face, double *d)
{
    int n = face.n;
    double *shortest = vector_new(arena, n), *other = vector_new(arena, n), *u = vector_new(arena, face.m);
    if (!qp_solve(&face, shortest, u))
        return false;
    if (vector_distance(shortest, d, n) > DISTINCT_DIRECTIONS) {
        for (int j = 0; j < n; j++)
            d[j] = fabs(shortest[j]) < SUM_ROUNDING ? 0 : shortest[j];
        return true;
    }
    /* The shortest may be one vertex of a larger face. Then the projection of d ± eⱼ on the face is not d. */
    double *cost = vector_new(arena, n);
    face.c = cost;
    for (int side = 0; side < 2 * MIN(n, 6); side++) {
        vector_axpy(cost, d, -2, d, n);
        cost[side / 2] += side % 2 ? 1 : -1;
        if (qp_solve(&face, other, u) && vector_distance(other, d, n) > DISTINCT_DIRECTIONS)
            return true;
    }
    return false;
}

static void find_direction(Trace *trace, void *state, const double *x, LineStep *line, bool converged)
{
    g_autoptr(Arena) arena = arena_new();
    int n = trace->problem->n;
    Linearization at = program_linearize(arena, &trace->program, x);
    step_find_active(trace, &at, line);
    if (!at.finite)
        return;
    double *direction = vector_new(trace->arena, n);
    if (!converged) {
        LinearProgram program = direction_program(arena, trace, line);
        LinearSolution solution = linear_solve(arena, &program);
        if (!solution.outcome.multipliers)
            return;
        vector_copy(direction, solution.outcome.x, n);
        line->tied = shorten(arena, optimal_face(arena, &program, solution.outcome.multipliers), direction);
    }
    line->direction = direction;
}

/* With no constraint active, every direction is a corner of the box −1 ≤ d ≤ 1. */
static bool zigzags_at(const Trace *trace, int k, int earliest)
{
    const LineStep *line = line_step_of(trace_iterate(trace, k));
    return trace->method == &zoutendijk_method && k >= earliest && line && line->active_count == 0;
}

bool line_iteration_zigzags(const Trace *trace, int k)
{
    const LineStep *line = line_step_of(trace_iterate(trace, k));
    return zigzags_at(trace, k, FIRST_ZIGZAG_ITERATION) && line->t < line->t_max;
}

bool line_run_zigzags(const Trace *trace)
{
    return zigzags_at(trace, trace_iterate_count(trace) - 1, SHORTEST_ZIGZAG_RUN);
}

static bool zoutendijk_run(Trace *trace, Diagnostic *error)
{
    return descent_run(trace, &(Descent){.direction = find_direction, .step_length = step_within_region},
                       error);
}

const Method zoutendijk_method = {
    .id = "zoutendijk",
    .name = N_("Zoutendijk’s method"),
    .family = &line_family,
    .start = START_FEASIBLE,
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_COUNT},
    .steps = line_steps,
    .check_applicable = linear_constraints_check_applicable,
    .run = zoutendijk_run,
};
