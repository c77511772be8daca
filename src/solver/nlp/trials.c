/* The search keeps an interval that holds acceptable t, at first (0, ∞). A trial at which φ is low enough but
 * still falls steeply becomes its lower end, and any other refused trial its upper end. The next trial is the
 * midpoint, or twice the last while there is no upper end. Without a test of the slope, this is halving. */
#include "solver/nlp/trials.h"

#include "math/linalg.h"
#include "solver/tolerances.h"

#include <math.h>

/* Where φ is a parabola, φ′(t) ≤ (2c − 1)φ′(0) is the same condition, and it survives rounding. A tie passes.
 */
static bool falls_enough(const TrialTest *test, const Trial *trial)
{
    if (trial->is_by_slope)
        return trial->slope <= (1 - 2 * test->decrease + ACCUMULATED_ROUNDING) * -test->slope;
    return trial->value <= trial->ceiling + SHORT_ROUNDING * fabs(test->value);
}

Trial trial_at(const TrialTest *test, double t)
{
    g_autofree double *point = g_new(double, test->n), *gradient = g_new(double, test->n);
    vector_axpy(point, test->x, t, test->d, test->n);
    Trial trial = {.t = t,
                   .value = tape_gradient(test->f->tape, point, test->n, gradient),
                   .ceiling = test->value + test->decrease * t * test->slope,
                   .result = TRIAL_ACCEPTED};
    trial.slope = vector_dot(gradient, test->d, test->n);
    double noise = LONG_ROUNDING * fabs(test->value);
    trial.is_by_slope = fabs(trial.value - test->value) <= noise && -t * test->slope <= noise;
    if (!isfinite(trial.value) || (isfinite(test->curvature) && !isfinite(trial.slope)))
        trial.result = TRIAL_UNDEFINED;
    else if (!falls_enough(test, &trial))
        trial.result = TRIAL_TOO_HIGH;
    else if (fabs(trial.slope) > (test->curvature + SUM_ROUNDING) * -test->slope)
        trial.result = trial.slope < 0 ? TRIAL_FALLS_STEEPLY : TRIAL_RISES_STEEPLY;
    return trial;
}

int trials_search(const TrialTest *test, double first, Trial *trials)
{
    double low = 0, high = INFINITY, t = first;
    double resolution = UNIT_ROUNDING * vector_max_norm(test->x, test->n) / vector_max_norm(test->d, test->n);
    int count = 0;
    do {
        Trial trial = trials[count++] = trial_at(test, t);
        if (trial.result == TRIAL_ACCEPTED)
            break;
        if (trial.result == TRIAL_FALLS_STEEPLY)
            low = t;
        else
            high = t;
        t = isinf(high) ? 2 * t : (low + high) / 2;
    } while (count < MAX_TRIALS && high - low > resolution + SHORT_ROUNDING * low);
    return count;
}
