#include "analysis/value/value_function.h"

#include "analysis/value/parametric_lp.h"
#include "base/i18n.h"
#include "problem/edit.h"

#include <math.h>

enum {
    MAX_SAMPLED_VARIABLES = 30,
    MAX_SAMPLED_INTEGERS = 12,
    MAX_SAMPLED_CONSTRAINTS = 100,
    MAX_RESIDUALS = 200
};

/* The breakpoints of a right-hand side are shown up to this many times its size. */
static const double BREAKPOINT_REACH = 5;
/* A right-hand side below this gives no scale. */
static const double LEAST_SIZE = 1e-6;

const char *value_function_check_applicable(const Problem *problem)
{
    int integers = 0;
    for (int j = 0; j < problem->n; j++)
        integers += problem->integer[j];
    if (problem->structure)
        return _("the value view is not for a truss, a network or a graph");
    if (problem->parameter_count == 0 && problem->m == 0)
        return _("the value view needs a constraint, or a parameter such as “let a = 2”");
    if (problem->n > MAX_SAMPLED_VARIABLES || integers > MAX_SAMPLED_INTEGERS ||
        problem->m > MAX_SAMPLED_CONSTRAINTS || problem->residual_count > MAX_RESIDUALS)
        return _("the value view solves the problem many times, and this one is too large for that");
    return NULL;
}

/* Returns the range with its ends moved out to two digits of its length. */
static void round_range(double *low, double *high)
{
    double scale = pow(10, 1 - floor(log10(*high - *low)));
    *low = floor(*low * scale) / scale + 0.0;
    *high = ceil(*high * scale) / scale + 0.0;
}

/* The range of a right-hand side holds 0, the value at which the constraint touches the optimum, and a linear
 * program's breakpoints. */
static void choose_bound_range(ValueSampler *sampler)
{
    g_autoptr(Arena) arena = arena_new();
    const Problem *problem = sampler->problem;
    int index = sampler->quantity.index;
    double t = quantity_value(problem, sampler->quantity), touching = t;
    if (sampler->start)
        touching -= function_value(&problem->constraints[index].g, sampler->start) *
                    quantity_bound_rate(problem, index);
    double low = fmin(0, fmin(t, touching)), high = fmax(0, fmax(t, touching));
    double size = high - low > LEAST_SIZE ? high - low : 0;
    double far = BREAKPOINT_REACH * (size > 0 ? size : 10), near = -far;
    round_range(&near, &far);
    const GArray *wide = parametric_lp_samples(arena, problem, sampler->quantity, near, far);
    for (int k = 0; wide && k < (int)wide->len; k++)
        if (value_sample(wide, k)->is_breakpoint) {
            low = fmin(low, value_sample(wide, k)->t);
            high = fmax(high, value_sample(wide, k)->t);
        }
    if (size == 0 && (!wide || low == high)) {
        low = -2;
        high = 2;
    }
    double length = high - low, margin = wide ? 0.25 : 0.8;
    sampler->low = low - length * (low < 0 && size > 0 ? margin : 0.18);
    sampler->high = high + length * (high > 0 && size > 0 ? margin : 0.18);
    round_range(&sampler->low, &sampler->high);
}

/* In a sweep, a parameter without a written range keeps the one that it `held`, which may be NULL. */
static const char *text_without_quantity(Arena *arena, const Problem *problem, Quantity quantity,
                                         const ValueFunction *held)
{
    Parameter parameter = quantity.is_parameter ? problem->parameters[quantity.index] : (Parameter){0};
    if (held) {
        parameter.low = held->low;
        parameter.high = held->high;
    }
    g_autofree char *fixed = quantity.is_parameter ? edit_slide_parameter(problem, &parameter, 1)
                                                   : quantity_edit(problem, quantity, 1);
    return fixed ? g_strchomp(arena_own(arena, edit_setting(fixed, SETTING_WINDOW, NULL), g_free)) : NULL;
}

static GArray *copy_samples(Arena *arena, const GArray *samples, int n)
{
    GArray *copy = g_array_append_vals(arena_list(arena, sizeof(ValueSample)), samples->data, samples->len);
    for (int k = 0; k < (int)copy->len; k++)
        if (value_sample(copy, k)->x)
            value_sample(copy, k)->x = arena_doubles(arena, value_sample(copy, k)->x, n);
    return copy;
}

static void find_samples(ValueFunction *function, const ValueSampler *sampler)
{
    function->samples = parametric_lp_samples(sampler->arena, sampler->problem, sampler->quantity,
                                              sampler->low, sampler->high);
    function->is_exact = function->samples != NULL;
    function->is_rough = sampler->is_rough && !function->is_exact;
    if (!function->is_exact)
        function->samples = value_samples_of(sampler);
    function->is_global = true;
    function->least = INFINITY;
    function->greatest = -INFINITY;
    for (int k = 0; k < (int)function->samples->len; k++) {
        const ValueSample *sample = value_sample(function->samples, k);
        function->is_global = function->is_global && (sample->is_global || !sample->x);
        function->least = fmin(function->least, sample->value);
        function->greatest = fmax(function->greatest, sample->value);
    }
    if (!function->is_exact)
        value_samples_range(function->samples, &function->least, &function->greatest);
}

const ValueFunction *value_function_of(Arena *arena, const Problem *problem, const double *optimum,
                                       const ValueFunction *earlier, bool is_dragged)
{
    ValueSampler sampler = {.arena = arena,
                            .problem = problem,
                            .quantity = quantity_of(problem),
                            .start = optimum,
                            .is_rough = is_dragged};
    double t = quantity_value(problem, sampler.quantity);
    if (earlier &&
        (!quantities_are_equal(earlier->quantity, sampler.quantity) || t < earlier->low || t > earlier->high))
        earlier = NULL;
    const char *rest = text_without_quantity(arena, problem, sampler.quantity, is_dragged ? earlier : NULL);
    bool is_same = earlier && rest && g_strcmp0(rest, earlier->rest) == 0;
    if (earlier && (is_same || is_dragged)) {
        sampler.low = earlier->low;
        sampler.high = earlier->high;
    } else if (sampler.quantity.is_parameter) {
        sampler.low = problem->parameters[sampler.quantity.index].low;
        sampler.high = problem->parameters[sampler.quantity.index].high;
    } else {
        choose_bound_range(&sampler);
    }
    ValueFunction *function = arena_item(arena, ValueFunction);
    if (is_same && (is_dragged || !earlier->is_rough)) {
        *function = *earlier;
        function->samples = copy_samples(arena, earlier->samples, problem->n);
    } else {
        *function = (ValueFunction){.quantity = sampler.quantity, .low = sampler.low, .high = sampler.high};
        find_samples(function, &sampler);
    }
    if (earlier && is_dragged) {
        function->least = fmin(function->least, earlier->least);
        function->greatest = fmax(function->greatest, earlier->greatest);
    }
    function->rest = rest;
    function->current = value_sample_now(&sampler, function->samples, &function->role);
    return function;
}

const ValueSample *value_function_breakpoint_near(const ValueFunction *function, double t, double reach)
{
    const ValueSample *nearest = NULL;
    for (int k = 0; k < (int)function->samples->len; k++) {
        const ValueSample *sample = value_sample(function->samples, k);
        if (sample->is_breakpoint && fabs(sample->t - t) <= reach) {
            nearest = sample;
            reach = fabs(sample->t - t);
        }
    }
    return nearest;
}
