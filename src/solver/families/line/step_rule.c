#include "solver/families/line/step_rule.h"

#include "base/i18n.h"
#include "solver/families/line/step_length.h"
#include "solver/nlp/line_search.h"

#include <math.h>

static const LineVariant *variant_of(const Method *method)
{
    return method->variant;
}

/* x − x₋ is the whole of the last move, so it holds the momentum before that too. */
static const double *momentum_at(Trace *trace, const double *x)
{
    const double *before = trace_iterate(trace, trace_iterate_count(trace) - 2)->x;
    double beta = trace->problem->settings.momentum;
    if (!before || beta == 0 || !variant_of(trace->method)->takes_momentum)
        return NULL;
    double *momentum = vector_new(trace->arena, trace->problem->n);
    for (int j = 0; j < trace->problem->n; j++)
        momentum[j] = beta * (x[j] - before[j]);
    return momentum;
}

static void step_by_constant(Trace *trace, void *state, const double *x, LineStep *line)
{
    int n = trace->problem->n;
    g_autofree double *from = g_memdup2(x, sizeof(double) * n);
    line->t = trace->problem->settings.step;
    trace_add_step(trace, STEP_CONSTANT);
    line->momentum = momentum_at(trace, x);
    if (line->momentum) {
        vector_axpy(from, from, 1, line->momentum, n);
        trace_add_step(trace, STEP_MOMENTUM);
    }
    line->leaves_domain = !isfinite(line_value(&trace->problem->f, from, line->direction, n, line->t));
}

TrialTest line_trial_test(const Trace *trace, const Iterate *iterate)
{
    const Problem *problem = trace->problem;
    const LineStep *line = line_step_of(iterate);
    return (TrialTest){.f = &problem->f,
                       .x = iterate->x,
                       .d = line->direction,
                       .n = problem->n,
                       .value = function_value(&problem->f, iterate->x),
                       .slope = vector_dot(line->gradient, line->direction, problem->n),
                       .decrease = problem->settings.decrease,
                       .curvature =
                           line_rule_of(trace)->tests_curvature ? problem->settings.curvature : INFINITY};
}

static void step_by_trials(Trace *trace, void *state, const double *x, LineStep *line)
{
    TrialTest test = line_trial_test(trace, trace_iterate(trace, trace_iterate_count(trace) - 1));
    if (!(test.slope < 0))
        return;
    Trial trials[MAX_TRIALS];
    line->trial_count = trials_search(&test, trace->problem->settings.step, trials);
    line->trials = arena_copy(trace->arena, trials, sizeof(Trial) * line->trial_count);
    const Trial *last = &trials[line->trial_count - 1];
    bool only_doubled = line->trial_count == MAX_TRIALS && last->t == ldexp(trials[0].t, MAX_TRIALS - 1);
    if (last->result == TRIAL_ACCEPTED)
        line->t = last->t;
    else if (only_doubled && last->result == TRIAL_FALLS_STEEPLY)
        line->t = INFINITY;
    trace_add_step(trace, STEP_TRIALS);
}

static bool lowers_objective(const Trace *trace, const Iterate *iterate, double t)
{
    const Function *f = &trace->problem->f;
    double value = line_value(f, iterate->x, line_step_of(iterate)->direction, trace->problem->n, t);
    return isfinite(value) && value < function_value(f, iterate->x);
}

static bool passes_trial(const Trace *trace, const Iterate *iterate, double t)
{
    TrialTest test = line_trial_test(trace, iterate);
    return trial_at(&test, t).result == TRIAL_ACCEPTED;
}

static const LineRule rules[STEP_RULE_COUNT] = {
    [STEP_RULE_EXACT] = {.step = STEP_LINE_SEARCH, .choose_length = step_by_line_search},
    [STEP_RULE_HALVING] = {.step = STEP_BACKTRACKING,
                           .choose_length = step_by_backtracking,
                           .accepts = lowers_objective},
    [STEP_RULE_CONSTANT] = {.step = STEP_CONSTANT,
                            .choose_length = step_by_constant,
                            .obeys_step = true,
                            .is_blind = true},
    [STEP_RULE_ARMIJO] = {.step = STEP_TRIALS,
                          .choose_length = step_by_trials,
                          .accepts = passes_trial,
                          .obeys_step = true,
                          .tests_decrease = true},
    [STEP_RULE_WOLFE] = {.step = STEP_TRIALS,
                         .choose_length = step_by_trials,
                         .accepts = passes_trial,
                         .obeys_step = true,
                         .tests_decrease = true,
                         .tests_curvature = true},
};

const LineRule *line_rule(StepRule rule)
{
    return rules[rule].choose_length ? &rules[rule] : NULL;
}

StepRule line_rule_chosen(const Method *method, const Settings *settings)
{
    if (!variant_of(method))
        return method->backtracks ? STEP_RULE_HALVING : STEP_RULE_EXACT;
    return line_rule(settings->step_rule) ? settings->step_rule : variant_of(method)->usual;
}

const LineRule *line_rule_of(const Trace *trace)
{
    return &rules[line_rule_chosen(trace->method, &trace->problem->settings)];
}

void step_by_rule(Trace *trace, void *state, const double *x, LineStep *line)
{
    line_rule_of(trace)->choose_length(trace, state, x, line);
}

double newton_step_limit(const Settings *settings, double least, double largest)
{
    return least > 0 ? 2 : NAN;
}

double line_step_limit(const Method *method, const Problem *problem)
{
    enum { MAX_EXAMINED_VARIABLES = 100 }; /* The window asks for the limit, and must not wait. */
    if (!variant_of(method) || !variant_of(method)->step_limit || !problem->f.quadratic ||
        !problem_is_convex(problem) || problem->n > MAX_EXAMINED_VARIABLES)
        return NAN;
    g_autoptr(Arena) arena = arena_new();
    int n = problem->n;
    const double *hessian =
        program_hessian(arena, &(Program){.n = n, .f = problem->f}, vector_new(arena, n), NULL);
    const double *values = eigen_symmetric(arena, hessian, n).values;
    if (!values || !(values[n - 1] > 0))
        return NAN;
    return variant_of(method)->step_limit(&problem->settings, values[0], values[n - 1]);
}

const SettingKey step_rule_settings[] = {SETTING_START,     SETTING_ITERATIONS, SETTING_TOLERANCE,
                                         SETTING_STEP_RULE, SETTING_STEP,       SETTING_DECREASE,
                                         SETTING_CURVATURE, SETTING_COUNT};

const char *step_rule_why_idle(const Problem *problem, SettingKey key)
{
    /* A row of zeros serves for the usual rules, which have no numbers. */
    const LineRule *rule = &rules[problem->settings.step_rule];
    if (key == SETTING_STEP_RULE && !rule->choose_length)
        return _("that rule is for the subgradient method");
    if (key == SETTING_STEP && !rule->obeys_step)
        return _("it is for the step rules “constant”, “armijo” and “wolfe”");
    if (key == SETTING_DECREASE && !rule->tests_decrease)
        return _("it is for the step rules “armijo” and “wolfe”");
    if (key == SETTING_CURVATURE && !rule->tests_curvature)
        return _("it is for “step-rule: wolfe”");
    if (key == SETTING_MOMENTUM && !rule->is_blind)
        return _("it is for “step-rule: constant”");
    return NULL;
}
