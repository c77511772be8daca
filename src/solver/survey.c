#include "solver/survey.h"

#include "solver/landscape.h"
#include "solver/relaxation.h"

#include <math.h>

enum { POINTS_PER_DECADE = 6, DECADES = 7, MOST_VARIABLES_SURVEYED = 30 };

static void find_optimum(Arena *arena, const Trace *trace, Survey *survey)
{
    Outcome outcome = relaxation_true_optimum(arena, trace);
    survey->optimum = outcome_is_minimum(&outcome) ? outcome.x : NULL;
    survey->global = reason_status(outcome.reason) == STATUS_OPTIMAL;
}

/* Follows x(μ) from the first one that the run found, both ways, so that it is the run's own branch. */
static void follow_path(Arena *arena, const Trace *trace, const Iterate *anchor, Survey *survey)
{
    int n = trace->problem->n, reach = POINTS_PER_DECADE * DECADES;
    double *path = matrix_new(arena, 2 * reach + 1, n), mu = anchor->landscape->mu;
    double centre = mu > 0 ? mu : 1;
    for (int way = -1; way <= 1; way += 2) {
        const double *x = anchor->x;
        for (int k = way < 0; k <= reach; k++) {
            LandscapeMinimum next = {0};
            if (x && !work_is_cancelled())
                next = landscape_minimize(arena, trace, centre * pow(10, (double)way * k / POINTS_PER_DECADE),
                                          x);
            x = next.settled ? next.x : NULL;
            for (int j = 0; j < n; j++)
                matrix_row(path, reach + way * k, n)[j] = x ? x[j] : NAN;
        }
    }
    survey->path = path;
    survey->path_count = 2 * reach + 1;
}

Survey survey_of(Arena *arena, const Trace *trace)
{
    Survey survey = {.threshold = landscape_exact_threshold(trace)};
    find_optimum(arena, trace, &survey);
    for (int k = 0;
         k < trace_iterate_count(trace) && !survey.path && trace->problem->n <= MOST_VARIABLES_SURVEYED; k++)
        if (trace_iterate(trace, k)->landscape && trace_iterate(trace, k)->x)
            follow_path(arena, trace, trace_iterate(trace, k), &survey);
    return survey;
}

Survey survey_copy(Arena *arena, Survey survey, int n)
{
    survey.optimum = survey.optimum ? arena_doubles(arena, survey.optimum, n) : NULL;
    survey.path = survey.path ? arena_doubles(arena, survey.path, survey.path_count * n) : NULL;
    return survey;
}
