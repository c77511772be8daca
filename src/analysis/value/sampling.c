/* Even samples are halved, breadth first, wherever the tangents miss the neighbouring values or x* moves far.
 * The slope is v′(t) = ∂f/∂t + Σ uᵢ ∂gᵢ/∂t at x* (the envelope theorem). What is still unresolved in a tiny
 * interval is a breakpoint, and is placed at the simplest fraction there. */
#include "analysis/value/sampling.h"

#include "base/sorting.h"
#include "solver/nlp/minimize.h"
#include "solver/optimum.h"
#include "solver/tolerances.h"
#include "solver/verify/convexity.h"
#include "solver/verify/global_search.h"

#include <math.h>

/* The tangents may miss by this share of the range of v, which bends the graph by less than a pixel. */
static const double CURVE_ERROR = 3e-3;
/* x* may move by this share of its whole way between two samples. */
static const double POINT_STEP = 0.06;
/* An interval below this share of the range is not halved. A linear program is solved exactly, and so can
 * take the second. */
static const double NARROWEST = 1e-4, NARROWEST_EXACT = 1e-8;
/* ∂/∂t is a difference over this share of the range. */
static const double DIFFERENCE_STEP = 1e-5;
/* Values, points and rates that differ by less than this share of their size are equal but for rounding. */
static const double NOISE = 1e-7;

enum { EVEN_SAMPLES = 32, ROUGH_SAMPLES = 12, MAX_SAMPLES = 500, MAX_ROUGH_SAMPLES = 30, SEARCH_STRIDE = 8 };

static bool is_found(const ValueSample *sample)
{
    return sample->state == OPTIMUM_FOUND;
}

/* Returns the multipliers at x, for a mixed problem those with the integers fixed; or NULL. */
static const double *multipliers_of(Arena *arena, const Problem *problem, Program program,
                                    const Outcome *outcome)
{
    int whole = 0;
    for (int j = 0; j < problem->n; j++)
        whole += problem->integer[j];
    if (whole == 0)
        return outcome->multipliers;
    if (whole == problem->n)
        return vector_new(arena, problem->m);
    for (int j = 0; j < problem->n; j++)
        if (problem->integer[j])
            program = program_with(
                arena, &program,
                expr_subtract(arena, expr_variable(arena, "x", j), expr_real(arena, outcome->x[j])), true);
    return minimize(arena, &program, outcome->x).multipliers;
}

/* Returns ∂g/∂t for each constraint, followed by ∂f/∂t; or NULL. The difference is central if `here` is NULL.
 */
static const double *rates_at(Arena *arena, const ValueSampler *sampler, const Program *here, double t,
                              const double *x)
{
    const Problem *problem = sampler->problem;
    double *rates = vector_new(arena, problem->m + 1);
    if (!sampler->quantity.is_parameter) {
        rates[sampler->quantity.index] = quantity_bound_rate(problem, sampler->quantity.index);
        return rates;
    }
    double step = pow(10, round(log10(DIFFERENCE_STEP * (sampler->high - sampler->low))));
    Program after, before;
    if (!quantity_program(arena, problem, sampler->quantity, t + step, &after) ||
        (!here && !quantity_program(arena, problem, sampler->quantity, t - step, &before)))
        return NULL;
    const Program *first = here ? here : &before;
    for (int i = 0; i <= problem->m; i++) {
        double rise = function_value(i < problem->m ? &after.constraints[i].g : &after.f, x) -
                      function_value(i < problem->m ? &first->constraints[i].g : &first->f, x);
        double rate = rise / (here ? step : 2 * step);
        rates[i] = fabs(rate - round(rate)) < NOISE * fabs(rate) ? round(rate) : rate;
    }
    return rates;
}

static BoundRole role_of(const double *rates, int m)
{
    BoundRole role = {.constraint = -1};
    for (int i = 0; rates && i <= m; i++) {
        if (rates[i] == 0)
            continue;
        if (i == m || role.constraint >= 0 || fabs(rates[i]) != 1)
            return (BoundRole){.constraint = -1};
        role = (BoundRole){.constraint = i, .rate = (int)rates[i]};
    }
    return role;
}

/* A point without multipliers, such as the only feasible one, may well be the optimum. */
static bool has_candidate(const Program *program, const Outcome *outcome)
{
    Status status = reason_status(outcome->reason);
    return outcome->x && (outcome_is_minimum(outcome) ||
                          (status != STATUS_UNBOUNDED && !outcome->ray &&
                           (outcome->reason == REASON_NO_MULTIPLIERS || outcome->reason == REASON_UNDECIDED ||
                            outcome->reason == REASON_INFINITE_DERIVATIVE) &&
                           program_first_violated(program, outcome->x, INTERNAL_TOLERANCE) < 0));
}

static bool is_settled(const Outcome *outcome)
{
    Status status = reason_status(outcome->reason);
    return status == STATUS_OPTIMAL || status == STATUS_INFEASIBLE || status == STATUS_UNBOUNDED;
}

static Outcome best_outcome(Arena *arena, const Problem *problem, const Program *program,
                            const double *const starts[2], bool searches)
{
    Outcome best = {.reason = REASON_NO_FEASIBLE_POINT};
    bool is_continuous = !problem_has_integers(problem);
    for (int k = 0; k < 2 && !is_settled(&best) && (k == 0 || (starts[k] && starts[k] != starts[0])); k++) {
        Outcome other = minimize_in_domain(arena, problem, program,
                                           starts[k] ? starts[k] : vector_new(arena, program->n));
        if (is_continuous && !is_settled(&other))
            other.reason = global_reason(program, &other);
        if (is_settled(&other) || !has_candidate(program, &best) ||
            (has_candidate(program, &other) &&
             function_value(&program->f, other.x) < function_value(&program->f, best.x)))
            best = other;
    }
    if (searches && is_continuous && !is_settled(&best) && global_search_applies(program)) {
        GlobalSearch search = global_search(arena, program, &best);
        if (search.is_improved || is_settled(&search.best))
            best = search.best;
    }
    return best;
}

/* Solves the program for t. With a `role` to fill in, the slope gets all its digits. */
static ValueSample sample_program(const ValueSampler *sampler, const Program *program, double t,
                                  const double *const starts[2], bool searches, BoundRole *role)
{
    g_autoptr(Arena) arena = arena_new();
    const Problem *problem = sampler->problem;
    Outcome outcome = best_outcome(arena, problem, program, starts, searches);
    Status status = reason_status(outcome.reason);
    ValueSample sample = {.t = t, .value = NAN, .slope = NAN};
    if (status == STATUS_INFEASIBLE || status == STATUS_UNBOUNDED)
        sample.state = status == STATUS_INFEASIBLE ? OPTIMUM_EMPTY : OPTIMUM_UNBOUNDED;
    if (!has_candidate(program, &outcome) || !isfinite(function_value(&program->f, outcome.x)))
        return sample;
    sample.state = OPTIMUM_FOUND;
    sample.is_global = status == STATUS_OPTIMAL;
    sample.x = arena_doubles(sampler->arena, outcome.x, problem->n);
    sample.value = problem_sign(problem) * function_value(&program->f, outcome.x) + 0.0;
    const double *u = problem->m > 0 ? multipliers_of(arena, problem, *program, &outcome) : NULL,
                 *rates = rates_at(arena, sampler, role ? NULL : program, t, outcome.x);
    if (rates && (u || problem->m == 0))
        sample.slope =
            problem_sign(problem) * (rates[problem->m] + (u ? vector_dot(u, rates, problem->m) : 0)) + 0.0;
    for (int i = 0; u && i < problem->m; i++)
        sample.active = 31 * sample.active + (u[i] != 0);
    if (role)
        *role = role_of(rates, problem->m);
    return sample;
}

static ValueSample sample_at(const ValueSampler *sampler, double t, const double *first, const double *second,
                             bool searches)
{
    g_autoptr(Arena) arena = arena_new();
    Program program;
    if (work_is_cancelled() || !quantity_program(arena, sampler->problem, sampler->quantity, t, &program))
        return (ValueSample){.t = t, .value = NAN, .slope = NAN};
    return sample_program(sampler, &program, t, (const double *[]){first ? first : second, second}, searches,
                          NULL);
}

/* A local minimum is followed from left to right, and then from right to left, and the better one is kept. */
static GArray *even_samples(const ValueSampler *sampler)
{
    GArray *samples = arena_list(sampler->arena, sizeof(ValueSample));
    int count = sampler->is_rough ? ROUGH_SAMPLES : EVEN_SAMPLES, sign = problem_sign(sampler->problem);
    for (int k = 0; k <= count; k++) {
        ValueSample sample = sample_at(sampler, sampler->low + (sampler->high - sampler->low) * k / count,
                                       k > 0 ? value_sample(samples, k - 1)->x : NULL, sampler->start,
                                       !sampler->is_rough && k % SEARCH_STRIDE == 0);
        g_array_append_val(samples, sample);
    }
    for (int k = count - 1; k >= 0 && !problem_has_integers(sampler->problem); k--) {
        ValueSample *own = value_sample(samples, k);
        if (!own[1].x || own->is_global || (!is_found(own) && own->state != OPTIMUM_UNKNOWN))
            continue;
        ValueSample other = sample_at(sampler, own->t, own[1].x, NULL, false);
        if (!is_found(own) || sign * (own->value - other.value) > NOISE * (1 + fabs(own->value)))
            *own = other;
    }
    return samples;
}

void value_samples_range(const GArray *samples, double *least, double *greatest)
{
    enum { COUNT = 64, TAIL = COUNT / 8, POLE_FACTOR = 3 };
    double first = INFINITY, last = -INFINITY, values[COUNT];
    *least = INFINITY;
    *greatest = -INFINITY;
    for (int k = 0; k < (int)samples->len; k++)
        if (is_found(value_sample(samples, k))) {
            first = fmin(first, value_sample(samples, k)->t);
            last = value_sample(samples, k)->t;
            *least = fmin(*least, value_sample(samples, k)->value);
            *greatest = fmax(*greatest, value_sample(samples, k)->value);
        }
    if (!(first < last))
        return;
    double value = NAN;
    for (int i = 0, k = 0; i < COUNT; i++) {
        for (;
             k < (int)samples->len && value_sample(samples, k)->t <= first + (last - first) * i / (COUNT - 1);
             k++)
            value = is_found(value_sample(samples, k)) ? value_sample(samples, k)->value : value;
        values[i] = value;
    }
    qsort(values, COUNT, sizeof(double), compare_doubles);
    double low = values[TAIL], high = values[COUNT - 1 - TAIL], spread = high - low;
    if (spread <= NOISE * fabs(high))
        return;
    *least = *least < low - POLE_FACTOR * spread ? low - spread : *least;
    *greatest = *greatest > high + POLE_FACTOR * spread ? high + spread : *greatest;
}

typedef struct {
    const Problem *problem;
    double least, greatest; /* Values beyond these are not shown. */
    double value_error, point_step, narrowest;
    bool is_polyhedral, is_integer;
} Tolerances;

static Tolerances tolerances_of(const ValueSampler *sampler, const GArray *even)
{
    const Problem *problem = sampler->problem;
    Tolerances limits = {.problem = problem, .is_integer = problem_has_integers(problem)};
    limits.is_polyhedral = problem_is_linear(problem) && !limits.is_integer;
    limits.narrowest = (limits.is_polyhedral ? NARROWEST_EXACT : NARROWEST) * (sampler->high - sampler->low);
    value_samples_range(even, &limits.least, &limits.greatest);
    double spread = limits.greatest - limits.least, way = 0;
    limits.value_error = fmax(CURVE_ERROR * spread, NOISE * (1 + fabs(limits.greatest)));
    limits.least -= spread + limits.value_error;
    limits.greatest += spread + limits.value_error;
    const double *first = NULL;
    for (int k = 0; k < (int)even->len; k++) {
        const double *x = value_sample(even, k)->x;
        first = first ? first : x;
        if (x)
            way = fmax(way, vector_distance(x, first, problem->n) +
                                CURVE_ERROR * (1 + vector_norm(x, problem->n)));
    }
    limits.point_step = POINT_STEP * way;
    return limits;
}

static bool misses_value(const Tolerances *limits, const ValueSample *a, const ValueSample *b)
{
    double rise = b->value - a->value, run = b->t - a->t;
    return fabs(rise - (isfinite(a->slope) ? a->slope : 0) * run) > limits->value_error ||
           fabs(rise - (isfinite(b->slope) ? b->slope : 0) * run) > limits->value_error;
}

static bool moves_far(const Tolerances *limits, const ValueSample *a, const ValueSample *b)
{
    return vector_distance(a->x, b->x, limits->problem->n) > limits->point_step;
}

static bool is_unresolved(const Tolerances *limits, const ValueSample *a, const ValueSample *b)
{
    if (!is_found(a) || !is_found(b))
        return a->state != b->state;
    if (fmin(a->value, b->value) > limits->greatest || fmax(a->value, b->value) < limits->least)
        return false;
    bool bends = fabs(a->slope - b->slope) > CURVE_ERROR * (fabs(a->slope) + fabs(b->slope));
    return misses_value(limits, a, b) || (moves_far(limits, a, b) && (bends || !limits->is_integer)) ||
           (limits->is_polyhedral && a->active != b->active && bends);
}

/* Returns the fraction with the least denominator between two numbers, by their continued fractions. */
static double simplest_between(double low, double high, int depth)
{
    if (ceil(low) <= high || depth == 0)
        return CLAMP(0, ceil(low), fmax(ceil(low), floor(high)));
    return floor(low) + 1 / simplest_between(1 / (high - floor(low)), 1 / (low - floor(low)), depth - 1);
}

/* Marks or adds the breakpoint in the interval that ends at sample k. Returns how many samples it adds. */
static int place_breakpoint(const ValueSampler *sampler, GArray *samples, int k)
{
    enum { MAX_TERMS = 20 };
    ValueSample *a = value_sample(samples, k - 1), *b = a + 1;
    double slack = (b->t - a->t) / 64, t = simplest_between(a->t - slack, b->t + slack, MAX_TERMS);
    if (t < a->t + slack || t > b->t - slack) {
        (t < a->t + slack ? a : b)->is_breakpoint = true;
        return 0;
    }
    ValueSample sample = sample_at(sampler, t, a->x, b->x, false);
    sample.is_breakpoint = true;
    g_array_insert_val(samples, k, sample);
    return 1;
}

static bool changes_integers(const Problem *problem, const ValueSample *a, const ValueSample *b)
{
    for (int j = 0; j < problem->n; j++)
        if (problem->integer[j] && a->x[j] != b->x[j])
            return true;
    return false;
}

static void mark_jumps(const Tolerances *limits, GArray *samples)
{
    for (int k = 1; k < (int)samples->len; k++) {
        ValueSample *a = value_sample(samples, k - 1), *b = a + 1;
        if (!is_found(a) || !is_found(b))
            continue;
        bool is_narrow = b->t - a->t <= limits->narrowest;
        b->point_jumps = changes_integers(limits->problem, a, b) ||
                         (moves_far(limits, a, b) && (is_narrow || !a->is_global));
        b->value_jumps = misses_value(limits, a, b) && b->point_jumps && (limits->is_integer || is_narrow);
    }
}

GArray *value_samples_of(const ValueSampler *sampler)
{
    GArray *samples = even_samples(sampler);
    Tolerances limits = tolerances_of(sampler, samples);
    guint most = sampler->is_rough ? MAX_ROUGH_SAMPLES : MAX_SAMPLES;
    for (guint before = 0; before < samples->len && !work_is_cancelled();) {
        before = samples->len;
        for (int k = 1; k < (int)samples->len && samples->len < most; k++) {
            const ValueSample *a = value_sample(samples, k - 1), *b = a + 1;
            if (b->t - a->t <= limits.narrowest || !is_unresolved(&limits, a, b))
                continue;
            ValueSample middle = sample_at(sampler, (a->t + b->t) / 2, a->x, b->x, false);
            g_array_insert_val(samples, k++, middle);
        }
    }
    for (int k = 1; k < (int)samples->len; k++) {
        const ValueSample *a = value_sample(samples, k - 1), *b = a + 1;
        if (b->t - a->t <= limits.narrowest && is_unresolved(&limits, a, b))
            k += place_breakpoint(sampler, samples, k);
    }
    mark_jumps(&limits, samples);
    return samples;
}

ValueSample value_sample_now(const ValueSampler *sampler, const GArray *samples, BoundRole *role)
{
    g_autoptr(Arena) arena = arena_new();
    double t = quantity_value(sampler->problem, sampler->quantity), distance = INFINITY;
    const double *nearest = NULL;
    for (int k = 0; k < (int)samples->len; k++)
        if (value_sample(samples, k)->x && fabs(value_sample(samples, k)->t - t) < distance) {
            distance = fabs(value_sample(samples, k)->t - t);
            nearest = value_sample(samples, k)->x;
        }
    Program program = program_of(arena, sampler->problem);
    *role = (BoundRole){.constraint = -1};
    return sample_program(sampler, &program, t,
                          (const double *[]){sampler->start ? sampler->start : nearest, nearest}, false,
                          role);
}
