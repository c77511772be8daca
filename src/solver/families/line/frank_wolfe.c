/* The Frank–Wolfe method finds the vertex y that solves min ∇f(x)ᵀy over the whole region, and searches along
 * d = y − x for the best t in [0, 1]. */
#include "base/i18n.h"
#include "solver/families/line/descent.h"
#include "solver/families/line/record.h"
#include "solver/lp/pivoting.h"
#include "solver/tolerances.h"

#include <math.h>

static void find_direction(Trace *trace, void *state, const double *x, LineStep *line, bool converged)
{
    g_autoptr(Arena) arena = arena_new();
    int n = trace->problem->n;
    Linearization at = program_linearize(arena, &trace->program, x);
    step_find_active(trace, &at, line);
    if (!at.finite)
        return;
    LinearProgram program = linear_program_of(arena, &trace->program);
    Rational *cost = rationals_new(arena, n + 1);
    for (int j = 0; j < n; j++)
        rational_from_double(&cost[j],
                             fabs(line->gradient[j]) > SUM_ROUNDING * vector_max_norm(line->gradient, n)
                                 ? line->gradient[j]
                                 : 0);
    program.cost = cost;
    Outcome vertex =
        converged ? (Outcome){.reason = REASON_REDUCED_COSTS, .x = x} : linear_solve(arena, &program).outcome;
    if (vertex.ray)
        line->ray = arena_doubles(trace->arena, vertex.ray, n);
    if (vertex.reason != REASON_REDUCED_COSTS)
        return;
    double *direction = vector_new(trace->arena, n);
    vector_axpy(direction, vertex.x, -1, x, n);
    line->direction = direction;
    line->target = arena_doubles(trace->arena, vertex.x, n);
    line->t_max = converged ? NAN : 1;
}

static bool frank_wolfe_run(Trace *trace, Diagnostic *error)
{
    return descent_run(trace, &(Descent){.direction = find_direction, .step_length = step_by_line_search},
                       error);
}

const Method frank_wolfe_method = {
    .id = "frank-wolfe",
    .name = N_("Frank–Wolfe"),
    .family = &line_family,
    .start = START_FEASIBLE,
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_COUNT},
    .steps = line_steps,
    .check_applicable = linear_constraints_check_applicable,
    .run = frank_wolfe_run,
};
