#include "analysis/families/dual/multiplier_range.h"

#include "analysis/families/dual/dual_curve.h"
#include "problem/edit.h"
#include "problem/read/read.h"
#include "solver/families/dual/relaxation.h"
#include "solver/solve.h"

#include <math.h>

enum { SINGLE_SAMPLES = 16, MAX_SAMPLES = 32, MAX_SAMPLED_VARIABLES = 8, MAX_SAMPLED_MULTIPLIERS = 5 };

/* Multipliers below this are rounding noise, and their sliders get the usual length. */
static const double MULTIPLIER_NOISE = 1e-9, USUAL_LENGTH = 5;
/* Near an end of φ's domain x̄(u) may grow without limit. It is framed to so many times the problem's scale.
 */
static const double REACH = 3;

void multiplier_range_of(const Trace *default_run, int multiplier, double *low, double *high)
{
    const Problem *problem = default_run->problem;
    const Settings *settings = &problem->settings;
    if (settings->relaxed_count == 1 && trace_iterate_count(default_run) > 0) {
        dual_curve_range(default_run, low, high);
        return;
    }
    double best = 0;
    for (int k = 0; default_run->outcome.multipliers && k < settings->relaxed_count; k++)
        best = fmax(best, fabs(default_run->outcome.multipliers[settings->relaxed[k]]));
    *high = best > MULTIPLIER_NOISE && isfinite(best) ? 2 * best : USUAL_LENGTH;
    *low = constraint_is_equality(&problem->constraints[settings->relaxed[multiplier]]) ? -*high : 0;
}

static const Trace *default_run_of(Arena *arena, const Trace *trace)
{
    Trace *run = NULL;
    if (trace->problem->settings.given[SETTING_U]) {
        g_auto(Diagnostic) error = {0};
        g_autofree char *without_u = edit_setting(trace->problem->text, SETTING_U, NULL),
                        *text = edit_setting(without_u, SETTING_METHOD, trace->method->id);
        g_autoptr(Problem) problem = problem_read(text, &error);
        run = problem ? solve_without_search(problem, &error) : NULL;
    }
    return arena_own(arena, run ? run : trace_ref(trace), (GDestroyNotify)trace_unref);
}

/* One multiplier is sampled evenly, and several at the corners of their box. */
void multiplier_range_find(Arena *arena, const Trace *trace, ReferenceOptimum *reference)
{
    const Trace *run = reference->default_run = default_run_of(arena, trace);
    const Problem *problem = run->problem;
    int n = problem->n, count = problem->settings.relaxed_count;
    if (n > MAX_SAMPLED_VARIABLES || count == 0 || count > MAX_SAMPLED_MULTIPLIERS ||
        problem_is_on_graph(problem) || trace_iterate_count(run) == 0)
        return;
    g_autoptr(Arena) scratch = arena_new();
    double low[MAX_SAMPLED_MULTIPLIERS], high[MAX_SAMPLED_MULTIPLIERS], u[MAX_SAMPLED_MULTIPLIERS];
    for (int k = 0; k < count; k++)
        multiplier_range_of(run, k, &low[k], &high[k]);
    const double *start = problem->settings.start ? problem->settings.start : vector_new(scratch, n);
    /* With quadratic data and linear constraints, x̄(u) is piecewise linear and cannot grow without limit. */
    double reach = problem->f.quadratic && problem_has_linear_constraints(problem)
                       ? INFINITY
                       : REACH * reference_scale(reference, run);
    reference->range = minimizer_range_new(arena, MAX_SAMPLES, n);
    for (int sample = 0; sample < (count == 1 ? SINGLE_SAMPLES + 1 : 1 << count) && !work_is_cancelled();
         sample++) {
        for (int k = 0; k < count; k++)
            u[k] = low[k] +
                   (high[k] - low[k]) * (count == 1 ? (double)sample / SINGLE_SAMPLES : sample >> k & 1);
        DualValue dual = relaxation_solve(scratch, problem, u, start);
        if (isfinite(dual.value))
            minimizer_range_add(reference, dual.outcome.x, n, problem_sign(problem) * dual.value, reach);
    }
}
