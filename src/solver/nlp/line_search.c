/* The exact line search minimises φ(t) = f(x + t·d). A quadratic has t = −φ′(0)/φ″. Otherwise t is doubled
 * until φ′ > 0, a scan of that interval picks the lowest valley, and bisection on φ′ finds its bottom.
 * Backtracking takes the first of t = 1, ½, ¼, … with φ(t) < φ(0). */
#include "solver/nlp/line_search.h"

#include "math/linalg.h"
#include "solver/tolerances.h"

#include <float.h>
#include <math.h>

enum { SCAN_POINTS = 64, MAX_BISECTIONS = 200 };

typedef struct {
    const Function *f;
    const double *x, *d;
    int n;
} Line;

double line_value(const Function *f, const double *x, const double *d, int n, double t)
{
    g_autofree double *point = g_new(double, n);
    vector_axpy(point, x, t, d, n);
    return function_value(f, point);
}

static double value_at(const Line *line, double t)
{
    return line_value(line->f, line->x, line->d, line->n, t);
}

/* Returns φ′(t), or NaN outside f's domain. */
static double slope_at(const Line *line, double t)
{
    g_autofree double *point = g_new(double, line->n), *gradient = g_new(double, line->n);
    vector_axpy(point, line->x, t, line->d, line->n);
    double value = tape_gradient(line->f->tape, point, line->n, gradient);
    return isfinite(value) ? vector_dot(gradient, line->d, line->n) : NAN;
}

static double quadratic_minimum(const Line *line, double t_max)
{
    g_autoptr(Arena) arena = arena_new();
    Rational *x = rationals_new(arena, line->n), *d = rationals_new(arena, line->n);
    for (int j = 0; j < line->n; j++) {
        rational_from_double(&x[j], line->x[j]);
        rational_from_double(&d[j], line->d[j]);
    }
    const double *along = rationals_to_doubles(arena, quadratic_along(arena, line->f->quadratic, x, d), 3);
    return along[2] > 0 ? fmax(0, fmin(t_max, -along[1] / (2 * along[2]))) : t_max;
}

/* Bisection on the slope copes with kinks and with the edge of the domain, unlike a faster method. */
static double bisect(const Line *line, double from, double to)
{
    double ceiling = value_at(line, from);
    ceiling += SUM_ROUNDING * fabs(ceiling);
    for (int round = 0; round < MAX_BISECTIONS && fabs(to - from) > UNIT_ROUNDING * fabs(from); round++) {
        double middle = (from + to) / 2;
        bool falls = slope_at(line, middle) * (to - from) <= 0 && value_at(line, middle) <= ceiling;
        if (falls)
            from = middle;
        else
            to = middle;
    }
    return from;
}

double line_minimum(const Function *f, const double *x, const double *d, int n, double t_max)
{
    Line line = {.f = f, .x = x, .d = d, .n = n};
    if (f->quadratic)
        return quadratic_minimum(&line, t_max);
    double end = t_max;
    if (isinf(end)) {
        double far = DIVERGED_GROWTH * fmax(1, 1 / fmax(vector_max_norm(d, n), MIN_DIRECTION_LENGTH));
        end = 1;
        while (end < far && slope_at(&line, end) <= 0)
            end *= 2;
        if (end >= far && value_at(&line, end) < value_at(&line, 0))
            return INFINITY;
    }
    /* A scan picks the best valley, in case there are several. */
    double best = 0, best_value = value_at(&line, 0), spacing = end / SCAN_POINTS;
    for (int k = 1; k <= SCAN_POINTS; k++) {
        double value = value_at(&line, k * spacing);
        if (value < best_value && isfinite(slope_at(&line, k * spacing))) {
            best = k * spacing;
            best_value = value;
        }
    }
    bool onwards = slope_at(&line, best) < 0;
    return bisect(&line, best, onwards ? fmin(end, best + spacing) : fmax(0, best - spacing));
}

/* Near a flat minimum, as that of x⁴ + 5, the gradient shows progress long after f has ceased to. */
static bool descends_below_rounding(const Line *line, double here)
{
    if (!(fabs(value_at(line, 1) - here) <= 4 * DBL_EPSILON * fabs(here)))
        return false;
    return fabs(slope_at(line, 1)) < 0.9 * -slope_at(line, 0);
}

int halvings_needed(const Function *f, const double *x, const double *d, int n)
{
    double here = function_value(f, x);
    if (descends_below_rounding(&(Line){.f = f, .x = x, .d = d, .n = n}, here))
        return 0;
    for (int halvings = 0; halvings <= MAX_HALVINGS; halvings++) {
        double there = line_value(f, x, d, n, ldexp(1, -halvings));
        if (isfinite(there) && there < here)
            return halvings;
    }
    return -1;
}
