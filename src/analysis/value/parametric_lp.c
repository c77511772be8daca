/* With t in the right-hand sides, v is convex, and its graph is the lower edge of the polygon of all feasible
 * (t, f). A vertex below a chord of slope s minimises f − st, with t as one more variable.
 * With t in the costs, v is concave, and each optimal x gives a tangent. A kink is looked for where two
 * tangents meet (Eisner and Severance). All of it is done in fractions. */
#include "analysis/value/parametric_lp.h"

#include "solver/lp/pivoting.h"

#include <math.h>

enum { MAX_SOLVES = 2000 };

/* It is an irregular share of the range, so that no nonlinear dependence looks affine there by symmetry. */
static const double TRIAL_SHARE = 0.37;

typedef struct {
    Arena *arena;
    LinearProgram base;    /* This is the program at t = 0. */
    Rational *cost_rates;  /* The n costs and the constant change this much for each unit of t. */
    Rational *bound_rates; /* The constant of each row does likewise. */
    bool varies_costs;
    const Rational *low, *high;
    GArray *optima;
    int solves;
} Parametric;

typedef struct {
    const Rational *t, *value, *x, *ray; /* The value is NULL if there is no optimum. */
} Optimum;

static Rational *number_of(Arena *arena, double value)
{
    Rational *number = rationals_new(arena, 1);
    rational_from_double(number, value);
    return number;
}

/* Returns (a − b)/(c − d). */
static Rational *quotient(Arena *arena, const Rational *a, const Rational *b, const Rational *c,
                          const Rational *d)
{
    Rational *parts = rationals_new(arena, 2);
    mpq_sub(&parts[0], a, b);
    mpq_sub(&parts[1], c, d);
    mpq_div(parts, &parts[0], &parts[1]);
    return parts;
}

static Rational *dot(Arena *arena, const Rational *a, const Rational *b, int n)
{
    Rational *sum = rationals_new(arena, 1);
    for (int j = 0; j < n; j++)
        rational_add_product(sum, 1, &a[j], &b[j]);
    return sum;
}

static LinearProgram program_at(const Parametric *lp, const Rational *t)
{
    LinearProgram program = lp->base;
    Rational *cost = rationals_copy(lp->arena, program.cost, program.n + 1);
    for (int j = 0; j <= program.n; j++)
        rational_add_product(&cost[j], 1, t, &lp->cost_rates[j]);
    program.cost = cost;
    program.rows = arena_copy(lp->arena, program.rows, sizeof(LinearRow) * program.m);
    for (int i = 0; i < program.m; i++) {
        if (mpq_sgn(&lp->bound_rates[i]) == 0)
            continue;
        Rational *row = rationals_copy(lp->arena, program.rows[i].coefficients, program.n + 1);
        rational_add_product(&row[program.n], 1, t, &lp->bound_rates[i]);
        program.rows[i].coefficients = row;
    }
    return program;
}

static bool are_equal(const Rational *a, const Rational *b, int count)
{
    for (int j = 0; j < count; j++)
        if (!mpq_equal(&a[j], &b[j]))
            return false;
    return true;
}

static bool read_linear(Arena *arena, const Problem *problem, Quantity quantity, double t,
                        LinearProgram *linear)
{
    Program program;
    if (!quantity_program(arena, problem, quantity, t, &program) || !function_is_linear(&program.f) ||
        !program_has_linear_constraints(&program))
        return false;
    *linear = linear_program_of(arena, &program);
    return true;
}

/* Takes the rates from the ends of the range, and checks them at a point between. */
static bool find_rates(Parametric *lp, const Problem *problem, Quantity quantity, double low, double high)
{
    Arena *arena = lp->arena;
    int n = problem->n;
    double step = pow(10, floor(log10(high - low)) - 2),
           trial = round((low + TRIAL_SHARE * (high - low)) / step) * step;
    LinearProgram last, between;
    if (!read_linear(arena, problem, quantity, low, &lp->base) ||
        !read_linear(arena, problem, quantity, high, &last) ||
        !read_linear(arena, problem, quantity, trial, &between))
        return false;
    lp->cost_rates = rationals_new(arena, n + 1);
    lp->bound_rates = rationals_new(arena, problem->m);
    for (int j = 0; j <= n; j++)
        mpq_set(&lp->cost_rates[j], quotient(arena, &last.cost[j], &lp->base.cost[j], lp->high, lp->low));
    lp->varies_costs = !are_equal(last.cost, lp->base.cost, n);
    for (int i = 0; i < problem->m; i++) {
        const Rational *first = lp->base.rows[i].coefficients, *second = last.rows[i].coefficients;
        if (!are_equal(first, second, n + lp->varies_costs))
            return false;
        mpq_set(&lp->bound_rates[i], quotient(arena, &second[n], &first[n], lp->high, lp->low));
    }
    lp->base = program_at(lp, number_of(arena, -low));
    LinearProgram expected = program_at(lp, number_of(arena, trial));
    for (int i = 0; i < problem->m; i++)
        if (!are_equal(expected.rows[i].coefficients, between.rows[i].coefficients, n + 1))
            return false;
    return are_equal(expected.cost, between.cost, n + 1);
}

static bool must_stop(const Parametric *lp)
{
    return lp->solves > MAX_SOLVES || work_is_cancelled();
}

static Optimum solve_at(Parametric *lp, const Rational *t)
{
    LinearProgram program = program_at(lp, t);
    LinearSolution solution = linear_solve(lp->arena, &program);
    lp->solves++;
    return (Optimum){.t = t,
                     .value = solution.outcome.reason == REASON_REDUCED_COSTS ? solution.cost : NULL,
                     .x = solution.x,
                     .ray = solution.ray};
}

/* Returns the coefficients of (x, t, 1) from those of (x, 1). */
static Rational *with_rate(Arena *arena, const Rational *coefficients, const Rational *rate, int n)
{
    Rational *row = rationals_new(arena, n + 2);
    for (int j = 0; coefficients && j <= n; j++)
        mpq_set(&row[j + (j == n)], &coefficients[j]);
    mpq_set(&row[n], rate);
    return row;
}

/* Minimises a cost of (x, t, 1) over the range, and returns that t; or NULL if there is no minimum. */
static const Rational *best_t(Parametric *lp, const Rational *cost)
{
    int n = lp->base.n, m = lp->base.m;
    LinearProgram joint = {.n = n + 1,
                           .m = m + 2,
                           .cost = cost,
                           .rows = arena_array(lp->arena, LinearRow, m + 2),
                           .rounded = lp->base.rounded};
    for (int i = 0; i < m; i++) {
        joint.rows[i] = lp->base.rows[i];
        joint.rows[i].coefficients =
            with_rate(lp->arena, lp->base.rows[i].coefficients, &lp->bound_rates[i], n);
    }
    for (int side = 0; side < 2; side++) {
        Rational *row = with_rate(lp->arena, NULL, number_of(lp->arena, side ? 1 : -1), n);
        rational_set_signed(&row[n + 1], side ? -1 : 1, side ? lp->high : lp->low);
        joint.rows[m + side].coefficients = row;
    }
    LinearSolution solution = linear_solve(lp->arena, &joint);
    return solution.outcome.reason == REASON_REDUCED_COSTS ? &solution.x[n] : NULL;
}

/* Returns the first optimum from one end of the range, going the `way` 1 or −1. A ray r makes the problem
 * unbounded as long as c(t)ᵀr < 0. */
static Optimum find_end(Parametric *lp, int way)
{
    int n = lp->base.n;
    if (!lp->varies_costs) {
        const Rational *t = best_t(lp, with_rate(lp->arena, NULL, number_of(lp->arena, way), n));
        return t ? solve_at(lp, t) : (Optimum){0};
    }
    Optimum end = solve_at(lp, way > 0 ? lp->low : lp->high);
    while (end.ray && !must_stop(lp)) {
        const Rational *rate = dot(lp->arena, lp->cost_rates, end.ray, n),
                       *zero = rationals_new(lp->arena, 1);
        if (mpq_sgn(rate) != way)
            break;
        const Rational *t = quotient(lp->arena, zero, dot(lp->arena, lp->base.cost, end.ray, n), rate, zero);
        if (mpq_cmp(t, lp->low) < 0 || mpq_cmp(t, lp->high) > 0)
            break;
        end = solve_at(lp, t);
    }
    return end;
}

static const Rational *chord_slope(Arena *arena, Optimum a, Optimum b)
{
    return quotient(arena, b.value, a.value, b.t, a.t);
}

/* Returns the t at which to look for a kink between two optima, or NULL. */
static const Rational *kink_candidate(Parametric *lp, Optimum a, Optimum b)
{
    Arena *arena = lp->arena;
    int n = lp->base.n;
    if (!lp->varies_costs) {
        Rational *cost = with_rate(arena, lp->base.cost, &lp->cost_rates[n], n);
        mpq_sub(&cost[n], &cost[n], chord_slope(arena, a, b));
        return best_t(lp, cost);
    }
    const Rational *before = dot(arena, lp->cost_rates, a.x, n), *after = dot(arena, lp->cost_rates, b.x, n);
    return mpq_equal(before, after) ? NULL
                                    : quotient(arena, dot(arena, lp->base.cost, b.x, n),
                                               dot(arena, lp->base.cost, a.x, n), before, after);
}

/* Adds the optima after a, up to b. */
static void refine(Parametric *lp, Optimum a, Optimum b)
{
    const Rational *t = must_stop(lp) ? NULL : kink_candidate(lp, a, b);
    Optimum middle = t && mpq_cmp(a.t, t) < 0 && mpq_cmp(t, b.t) < 0 ? solve_at(lp, t) : (Optimum){0};
    if (middle.value && !mpq_equal(chord_slope(lp->arena, a, middle), chord_slope(lp->arena, a, b))) {
        refine(lp, a, middle);
        refine(lp, middle, b);
        return;
    }
    const Optimum *before =
        lp->optima->len > 1 ? &g_array_index(lp->optima, Optimum, lp->optima->len - 2) : NULL;
    if (before && mpq_equal(chord_slope(lp->arena, *before, a), chord_slope(lp->arena, a, b)))
        g_array_set_size(lp->optima, lp->optima->len - 1);
    g_array_append_val(lp->optima, b);
}

static void add_stretch(GArray *samples, const Rational *t, OptimumState state)
{
    ValueSample sample = {.t = rational_to_double(t), .state = state, .value = NAN, .slope = NAN};
    g_array_append_val(samples, sample);
}

static ValueSample sample_of(Arena *arena, const Problem *problem, Optimum optimum, double slope)
{
    return (ValueSample){.t = rational_to_double(optimum.t),
                         .state = OPTIMUM_FOUND,
                         .value = problem_sign(problem) * rational_to_double(optimum.value) + 0.0,
                         .slope = problem_sign(problem) * slope + 0.0,
                         .x = rationals_to_doubles(arena, optimum.x, problem->n),
                         .is_global = true};
}

/* With varying costs, x* stands still along a piece of v, and so gets a sample in the middle of each. */
static void add_optima(Arena *arena, GArray *samples, Parametric *lp, const Problem *problem)
{
    for (guint k = 0; k < lp->optima->len; k++) {
        const Optimum *own = &g_array_index(lp->optima, Optimum, k);
        bool is_last = k + 1 == lp->optima->len;
        double slope = is_last ? NAN : rational_to_double(chord_slope(lp->arena, own[0], own[1]));
        ValueSample sample = sample_of(arena, problem, *own, slope);
        sample.is_breakpoint = !mpq_equal(own->t, lp->low) && !mpq_equal(own->t, lp->high);
        g_array_append_val(samples, sample);
        if (is_last || !lp->varies_costs)
            continue;
        Rational *middle = rationals_new(lp->arena, 1);
        mpq_add(middle, own[0].t, own[1].t);
        mpq_div_2exp(middle, middle, 1);
        Optimum within = solve_at(lp, middle);
        if (within.value) {
            sample = sample_of(arena, problem, within, slope);
            g_array_append_val(samples, sample);
        }
    }
}

/* Without any optimum, the problem is unbounded from `first` to `last`, and empty elsewhere. */
static void add_without_optima(GArray *samples, const Parametric *lp, Optimum first, Optimum last)
{
    bool is_partly_empty = first.ray && last.ray && !lp->varies_costs;
    const Rational *ends[] = {lp->low, is_partly_empty ? first.t : lp->low,
                              is_partly_empty ? last.t : lp->high, lp->high};
    for (int k = 0; k < 4; k++) {
        bool is_inner = k == 1 || k == 2, is_cut = !mpq_equal(ends[k], ends[k ^ 1]);
        if (!is_inner && !is_cut)
            continue;
        add_stretch(samples, ends[k], is_inner && first.ray ? OPTIMUM_UNBOUNDED : OPTIMUM_EMPTY);
        value_sample(samples, (int)samples->len - 1)->is_breakpoint = is_inner && is_cut;
    }
}

GArray *parametric_lp_samples(Arena *arena, const Problem *problem, Quantity quantity, double low,
                              double high)
{
    g_autoptr(Arena) scratch = arena_new();
    Parametric lp = {.arena = scratch,
                     .low = number_of(scratch, low),
                     .high = number_of(scratch, high),
                     .optima = arena_list(scratch, sizeof(Optimum))};
    if (problem_has_integers(problem) || mpq_cmp(lp.low, lp.high) >= 0 ||
        !find_rates(&lp, problem, quantity, low, high))
        return NULL;
    GArray *samples = arena_list(arena, sizeof(ValueSample));
    Optimum first = find_end(&lp, 1), last = find_end(&lp, -1);
    if (!first.value || !last.value) {
        add_without_optima(samples, &lp, first, last);
        return must_stop(&lp) ? NULL : samples;
    }
    g_array_append_val(lp.optima, first);
    if (!mpq_equal(first.t, last.t))
        refine(&lp, first, last);
    OptimumState outside = lp.varies_costs ? OPTIMUM_UNBOUNDED : OPTIMUM_EMPTY;
    if (!mpq_equal(first.t, lp.low))
        add_stretch(samples, lp.low, outside);
    add_optima(arena, samples, &lp, problem);
    if (!mpq_equal(last.t, lp.high))
        add_stretch(samples, lp.high, outside);
    return must_stop(&lp) ? NULL : samples;
}
