#include "analysis/families/dual/dual_curve.h"

#include "base/sorting.h"
#include "solver/families/dual/record.h"
#include "solver/families/dual/relaxation.h"

#include <math.h>

/* Slopes of φ that differ by less than this are equal but for rounding. */
static const double SLOPE_NOISE = 1e-9;
/* A polygonal φ is refined to this share of its range, so that no kink is missed. */
static const double POLYGON_ERROR = 1e-7;
/* A smooth φ is refined to this share of its range, which is less than a pixel. */
static const double CURVE_ERROR = 4e-4;
/* A flat φ is taken to span this share of its value. */
static const double LEAST_RANGE = 1e-6;

enum { EVEN_SAMPLES = 12, MAX_SAMPLES = 240, MAX_DEPTH = 16, MAX_DOUBLINGS = 20 };

typedef struct {
    Arena *arena;
    const Problem *problem;
    DualCurve *curve;
    const double *start;
    double tolerance;
} Sampler;

static DualSample sample(Sampler *sampler, double u)
{
    g_autoptr(Arena) scratch = arena_new();
    DualValue dual = relaxation_solve(scratch, sampler->problem, &u, sampler->start);
    if (!isfinite(dual.value))
        return (DualSample){.u = u, .value = dual.value, .slope = NAN};
    sampler->curve->proven = sampler->curve->proven && reason_status(dual.outcome.reason) == STATUS_OPTIMAL;
    sampler->start = arena_doubles(sampler->arena, dual.outcome.x, sampler->problem->n);
    return (DualSample){.u = u,
                        .value = dual.value,
                        .slope = relaxation_subgradient(scratch, sampler->problem, dual.outcome.x)[0],
                        .x = sampler->start};
}

/* φ is concave, so it lies between the chord and the two tangents. Where they meet is the best place to look,
 * and is the kink itself if there is only one. */
static void refine(Sampler *sampler, DualSample a, DualSample b, int depth)
{
    double u = (a.u + b.u) / 2;
    bool needed = isfinite(a.value) != isfinite(b.value);
    if (isfinite(a.value) && isfinite(b.value) && a.slope > b.slope) {
        double run = (b.value - a.value - b.slope * (b.u - a.u)) / (a.slope - b.slope);
        u = a.u + run;
        needed =
            run * (a.slope - (b.value - a.value) / (b.u - a.u)) > sampler->tolerance && u > a.u && u < b.u;
    }
    needed =
        needed && !(fmax(a.value, b.value) < sampler->curve->floor && isfinite(a.value) && isfinite(b.value));
    if (needed && depth < MAX_DEPTH && sampler->curve->samples->len < MAX_SAMPLES && !work_is_cancelled()) {
        DualSample middle = sample(sampler, u);
        refine(sampler, a, middle, depth + 1);
        refine(sampler, middle, b, depth + 1);
    } else {
        g_array_append_val(sampler->curve->samples, b);
    }
}

/* Chooses a range that is wide enough to see φ fall on both sides of its maximum. */
static void choose_range(Sampler *sampler, const Trace *trace)
{
    const Problem *problem = trace->problem;
    bool is_free = constraint_is_equality(&problem->constraints[problem->settings.relaxed[0]]);
    double best = trace->outcome.multipliers ? trace->outcome.multipliers[problem->settings.relaxed[0]] : 0;
    double low = fmin(0, best), high = fmax(0, best), size = fmax(fabs(best), fabs(problem->settings.u[0]));
    for (int k = 0; k < trace_iterate_count(trace); k++) {
        double u = dual_step_of(trace_iterate(trace, k))->u[0];
        low = size == 0 || fabs(u) <= 6 * size ? fmin(low, u) : low;
        high = size == 0 || fabs(u) <= 6 * size ? fmax(high, u) : high;
    }
    double width = high > low ? high - low : 1;
    high = fmax(high + 0.15 * width, best + (best > 0 ? 0.8 : 0.4) * width);
    low = is_free ? fmin(low - 0.15 * width, best - (best < 0 ? 0.8 : 0.4) * width) : 0;
    bool has_maximum = trace->outcome.x != NULL;
    for (int k = 0; has_maximum && k < MAX_DOUBLINGS && sample(sampler, high).slope > SLOPE_NOISE; k++)
        high += high - low;
    for (int k = 0; has_maximum && is_free && k < MAX_DOUBLINGS && sample(sampler, low).slope < -SLOPE_NOISE;
         k++)
        low -= high - low;
    sampler->curve->low = low;
    sampler->curve->high = high;
}

void dual_curve_range(const Trace *trace, double *low, double *high)
{
    g_autoptr(Arena) arena = arena_new();
    const Problem *problem = trace->problem;
    DualCurve curve = {0};
    Sampler sampler = {.arena = arena,
                       .problem = problem,
                       .curve = &curve,
                       .start =
                           problem->settings.start ? problem->settings.start : vector_new(arena, problem->n)};
    choose_range(&sampler, trace);
    *low = curve.low;
    *high = curve.high;
}

/* A local minimum may lie above φ, but every x that has been found gives a line on or above it everywhere. */
static void take_lowest_lines(DualCurve *curve)
{
    g_autoptr(GArray) found = g_array_copy(curve->samples);
    for (guint k = 0; k < curve->samples->len; k++)
        for (guint i = 0; i < found->len; i++) {
            DualSample *own = &g_array_index(curve->samples, DualSample, k),
                       line = g_array_index(found, DualSample, i);
            double value = line.value + line.slope * (own->u - line.u);
            if (value < own->value)
                *own = (DualSample){.u = own->u, .value = value, .slope = line.slope, .x = line.x};
        }
}

static void find_pieces(DualCurve *curve)
{
    const DualSample *samples = (const DualSample *)curve->samples->data, *last = NULL;
    for (guint k = 1; curve->polygonal && k < curve->samples->len; k++) {
        const DualSample *a = &samples[k - 1], *b = &samples[k];
        double chord = (b->value - a->value) / (b->u - a->u);
        const DualSample *own = fabs(a->slope - chord) < fabs(b->slope - chord) ? a : b;
        if (!isfinite(chord) ||
            (last && fabs(last->slope - own->slope) <= SLOPE_NOISE * (1 + fabs(own->slope))))
            continue;
        if (last) {
            double run =
                (own->value - last->value - own->slope * (own->u - last->u)) / (last->slope - own->slope);
            g_array_append_vals(curve->kinks,
                                &(Kink){.u = last->u + run,
                                        .value = last->value + run * last->slope,
                                        .before = last->slope,
                                        .after = own->slope},
                                1);
        }
        g_array_append_vals(curve->pieces, last = own, 1);
    }
}

DualCurve dual_curve_of(Arena *arena, const Trace *trace, const DualCurve *earlier)
{
    const Problem *problem = trace->problem;
    if (!dual_step_of(trace_iterate(trace, 0)) || problem->settings.relaxed_count != 1)
        return (DualCurve){0};
    bool all_whole = true;
    for (int j = 0; j < problem->n; j++)
        all_whole = all_whole && problem->integer[j];
    DualCurve curve = {.samples = arena_list(arena, sizeof(DualSample)),
                       .pieces = arena_list(arena, sizeof(DualSample)),
                       .kinks = arena_list(arena, sizeof(Kink)),
                       .proven = true,
                       .polygonal = all_whole || problem_is_linear(problem)};
    Sampler sampler = {.arena = arena,
                       .problem = problem,
                       .curve = &curve,
                       .start =
                           problem->settings.start ? problem->settings.start : vector_new(arena, problem->n)};
    if (earlier && earlier->low < earlier->high) {
        curve.low = earlier->low;
        curve.high = earlier->high;
    } else {
        choose_range(&sampler, trace);
    }
    DualSample even[EVEN_SAMPLES + 1];
    double values[EVEN_SAMPLES + 1];
    int finite = 0;
    for (int k = 0; k <= EVEN_SAMPLES; k++) {
        even[k] = sample(&sampler, curve.low + (curve.high - curve.low) * k / EVEN_SAMPLES);
        values[finite] = even[k].value;
        finite += isfinite(even[k].value) != 0;
    }
    qsort(values, finite, sizeof(double), compare_doubles);
    /* One value near an end of φ's domain may lie far below all the others. */
    double most = finite ? values[finite - 1] : -INFINITY, least = finite ? values[0] : INFINITY;
    if (finite > 2 && values[1] < most)
        least = fmax(least, most - 3 * (most - values[1]));
    curve.floor = least < most ? least - 0.5 * (most - least) : -INFINITY;
    sampler.tolerance =
        (curve.polygonal ? POLYGON_ERROR : CURVE_ERROR) * fmax(most - least, LEAST_RANGE * fabs(most));
    g_array_append_val(curve.samples, even[0]);
    for (int k = 0; k < EVEN_SAMPLES; k++)
        refine(&sampler, even[k], even[k + 1], 0);
    if (!curve.proven)
        take_lowest_lines(&curve);
    find_pieces(&curve);
    return curve;
}

double dual_along_subgradient(const Problem *problem, const Iterate *iterate, double t)
{
    g_autoptr(Arena) arena = arena_new();
    double *u = vector_new(arena, problem->settings.relaxed_count);
    for (int k = 0; k < problem->settings.relaxed_count; k++)
        u[k] =
            fmax(constraint_is_equality(&problem->constraints[problem->settings.relaxed[k]]) ? -INFINITY : 0,
                 dual_step_of(iterate)->u[k] + t * dual_step_of(iterate)->subgradient[k]);
    return problem_sign(problem) * relaxation_solve(arena, problem, u, iterate->x).value;
}
