/* max φ is found by Kelley's cutting planes. Every point x of X gives a plane f(x) + uᵀg(x) on or above φ(u).
 * A master LP maximises the least of the planes, and the subproblem at its solution gives the next one. */
#include "solver/families/dual/duality.h"

#include "solver/families/dual/record.h"
#include "solver/families/dual/relaxation.h"
#include "solver/nlp/minimize.h"
#include "solver/optimum.h"
#include "solver/tolerances.h"

#include <math.h>

enum { MAX_CUTS = 40, MAX_MULTIPLIERS = 8 };

/* Adds the cut w ≤ f(x) + uᵀg(x), in the variables (u, w). */
static Program with_cut(Arena *arena, const Program *master, const Problem *problem, const double *x)
{
    const double *g = relaxation_subgradient(arena, problem, x);
    GPtrArray *terms = arena_pointers(arena);
    g_ptr_array_add(terms, (void *)expr_real(arena, function_value(&problem->f, x)));
    for (int k = 0; k < master->n - 1; k++)
        g_ptr_array_add(terms, (void *)expr_scaled(arena, g[k], expr_variable(arena, "u", k)));
    return program_with(
        arena, master, expr_subtract(arena, expr_variable(arena, "w", master->n - 1), expr_sum(arena, terms)),
        false);
}

/* Returns max φ, or NaN if the planes do not close in on it. The first plane, that of a feasible point,
 * keeps the LP bounded. */
static double best_dual_value(Arena *arena, const Problem *problem, const double *feasible)
{
    int count = problem->settings.relaxed_count;
    Program master = {
        .n = count + 1,
        .m = 0,
        .f = function_new(arena, expr_unary(arena, OP_NEGATE, expr_variable(arena, "w", count)))};
    for (int k = 0; k < count; k++)
        if (!constraint_is_equality(&problem->constraints[problem->settings.relaxed[k]]))
            master = program_with(arena, &master, expr_unary(arena, OP_NEGATE, expr_variable(arena, "u", k)),
                                  false);
    const double *x = feasible;
    for (int cuts = 0; cuts < MAX_CUTS && !work_is_cancelled(); cuts++) {
        if (!vector_is_finite(relaxation_subgradient(arena, problem, x), count))
            break;
        master = with_cut(arena, &master, problem, x);
        Outcome upper = minimize(arena, &master, vector_new(arena, master.n));
        if (reason_status(upper.reason) != STATUS_OPTIMAL)
            break;
        DualValue lower = relaxation_solve(arena, problem, upper.x, feasible);
        if (reason_status(lower.outcome.reason) != STATUS_OPTIMAL)
            break;
        if (upper.x[count] - lower.value <= DUAL_MAXIMUM_TOLERANCE * (1 + fabs(lower.value)))
            return lower.value;
        x = lower.outcome.x;
    }
    return NAN;
}

static bool is_vertex_of_kept_set(Arena *arena, const Trace *trace, const double *x)
{
    const Problem *problem = trace->problem;
    int n = problem->n, active = 0, dimension = 0;
    Linearization at = program_linearize(arena, &trace->program, x);
    double *normals = matrix_new(arena, problem->m, n);
    for (int i = 0; i < problem->m; i++)
        if (!relaxation_relaxes(problem, i) &&
            fabs(at.g[i]) <= VERTEX_TOLERANCE * constraint_scale(&at, i, n))
            vector_copy(matrix_row(normals, active++, n), matrix_row(at.jacobian, i, n), n);
    null_space(arena, normals, active, n, &dimension);
    return dimension == 0;
}

static bool any_subproblem_solves_it(const Trace *trace, double optimum)
{
    for (int k = 0; k < trace_iterate_count(trace); k++) {
        const Iterate *iterate = trace_iterate(trace, k);
        if (iterate->x && !dual_step_of(iterate)->repaired &&
            function_value(&trace->problem->f, iterate->x) <= optimum + DISTINCT_VALUES * (1 + fabs(optimum)))
            return true;
    }
    return false;
}

void duality_analyse(Trace *trace)
{
    const Problem *problem = trace->problem;
    bool is_integer = problem_has_integers(problem);
    int count = problem->settings.relaxed_count;
    if (!trace->outcome.x || trace->outcome.ray || count == 0 ||
        (is_integer ? trace->outcome.reason != REASON_GAP || count > MAX_MULTIPLIERS
                    : !problem_is_linear(problem)))
        return;
    g_autoptr(Arena) arena = arena_new();
    Outcome best = optimum_of(arena, trace);
    if (reason_status(best.reason) != STATUS_OPTIMAL)
        return;
    double optimum = function_value(&problem->f, best.x);
    DualRecord *record = trace->record;
    if (is_integer) {
        record->best_dual = best_dual_value(arena, problem, best.x);
        double gap = optimum - record->best_dual;
        record->gap = gap > MIN_DUALITY_GAP * (1 + fabs(optimum)) ? gap : 0;
    } else {
        record->lacks_controllability = !trace_met_unbounded_subproblem(trace) &&
                                        !any_subproblem_solves_it(trace, optimum) &&
                                        !is_vertex_of_kept_set(arena, trace, best.x);
    }
}
