/* Random classroom problems, by default and by a named method. Each local claim is checked by sampling around
 * the point, and each global one against a grid. The default must give nearly all of them a plain answer.
 *
 * With “-m thorough” there are 816 problems, and “--seed” picks them. */
#include "../problem/support.h"
#include "classroom.h"
#include "runs.h"

#include <math.h>

enum { QUICK_COUNT = 4, THOROUGH_COUNT = 48, ALLOWED_PER_800 = 15, BISECTIONS = 50 };

static const double GRID_REACH = 12.5, LOCAL_REACH = 1e-3;

typedef struct {
    const Program *program;
    double least; /* This is the least f at the feasible samples. */
} Sampling;

static void take_sample(Sampling *sampling, const double *x)
{
    for (int i = 0; i < sampling->program->m; i++) {
        const ProgramConstraint *constraint = &sampling->program->constraints[i];
        if (!(constraint_violation(constraint, function_value(&constraint->g, x)) <=
              (constraint->equality ? 1e-12 : 0)))
            return;
    }
    double value = function_value(&sampling->program->f, x);
    if (isfinite(value))
        sampling->least = fmin(sampling->least, value);
}

/* Samples x, and each point where a constraint changes sign between x and the next point along the last axis.
 */
static void sample_segment(Sampling *sampling, double *x, double step)
{
    double *last = &x[sampling->program->n - 1], from = *last;
    take_sample(sampling, x);
    for (int i = 0; i < sampling->program->m; i++) {
        const Function *g = &sampling->program->constraints[i].g;
        double ends[2] = {from, from + step};
        *last = from;
        bool starts_inside = function_value(g, x) <= 0;
        *last = from + step;
        if (starts_inside == (function_value(g, x) <= 0))
            continue;
        for (int k = 0; k < BISECTIONS; k++) {
            *last = (ends[0] + ends[1]) / 2;
            ends[(function_value(g, x) <= 0) != starts_inside] = *last;
        }
        *last = ends[!starts_inside];
        take_sample(sampling, x);
    }
}

static double least_on_grid(const Program *program, const double *centre, double reach, int per_side)
{
    Sampling sampling = {.program = program, .least = INFINITY};
    double step = 2 * reach / per_side, x[3];
    for (int code = 0; code < (int)pow(per_side, program->n); code++) {
        for (int j = 0, rest = code; j < program->n; j++, rest /= per_side)
            x[j] = centre[j] - reach + step * (rest % per_side);
        sample_segment(&sampling, x, step);
    }
    return sampling.least;
}

static bool ray_holds(const Program *program, const Outcome *outcome)
{
    double x[3], values[3];
    for (int k = 0; k < 3; k++) {
        double t = k ? pow(30, k + 1) : 0;
        vector_axpy(x, outcome->x, t, outcome->ray ? outcome->ray : outcome->curve, program->n);
        if (outcome->curve)
            vector_axpy(x, x, t * t, outcome->curve + program->n, program->n);
        values[k] = function_value(&program->f, x);
        if (program_first_violated(program, x, 1e-9) >= 0)
            return false;
    }
    return (values[2] < values[1] || values[2] == -INFINITY) && vector_max_norm(outcome->x, program->n) < 1e4;
}

static bool is_true(const Program *program, const Outcome *outcome, double least)
{
    Status status = reason_status(outcome->reason);
    if (status == STATUS_INFEASIBLE)
        return least == INFINITY;
    if (outcome->ray || outcome->curve)
        return ray_holds(program, outcome);
    if (outcome->reason == REASON_POLE)
        return least_on_grid(program, outcome->x, 1e-9, 8) <
               least_on_grid(program, outcome->x, LOCAL_REACH, 8) - 1;
    if (!outcome_is_minimum(outcome))
        return true;
    double value = function_value(&program->f, outcome->x), slack = 2e-7 * (1 + fabs(value));
    double nearby = least_on_grid(program, outcome->x, LOCAL_REACH, 12);
    return program_first_violated(program, outcome->x, 1e-6) < 0 && nearby >= value - slack &&
           (status != STATUS_OPTIMAL || least >= value - slack);
}

static void check_claims(const char *text, const Trace *trace, double least)
{
    if (is_true(&trace->program, &trace->outcome, least) &&
        (!trace->better.x || is_true(&trace->program, &trace->better, least)))
        return;
    g_test_message("FALSE: %s ends as %s with %.10g, on\n%s", trace->method->id,
                   reason_type(trace->outcome.reason)->id, trace->objective, text);
    g_test_fail();
}

/* A local optimum is the whole answer only where the problem is also shown to be unbounded. */
static bool is_plain(const Trace *trace)
{
    if (reason_status(trace->outcome.reason) == STATUS_LOCAL_OPTIMUM)
        return reason_status(trace->better.reason) == STATUS_UNBOUNDED;
    return outcome_is_conclusive(&trace->outcome);
}

static void check_named_method(GRand *random, const char *text, const Problem *problem, double least)
{
    const Method *method = NULL;
    do
        method = method_at(g_rand_int_range(random, 0, method_count()));
    while (method_check_applicable(method, problem) || method->handles_integers);
    g_autofree char *named = g_strdup_printf("%smethod: %s\n", text, method->id);
    g_autoptr(Problem) changed = read_valid(named);
    g_auto(Diagnostic) error = {0};
    g_autoptr(Trace) trace = solve(changed, &error);
    if (trace)
        check_claims(text, trace, least);
}

/* Returns whether the default gives a plain answer. */
static bool check_problem(GRand *random, const char *text)
{
    g_autoptr(Problem) problem = read_valid(text);
    g_auto(Diagnostic) error = {0};
    g_autoptr(Trace) trace = solve(problem, &error);
    if (!trace) {
        g_test_message("NO ANSWER: %s, on\n%s", error.message, text);
        return false;
    }
    static const int per_side[] = {0, 4000, 100, 25};
    double least = least_on_grid(&trace->program, (double[3]){0}, GRID_REACH, per_side[problem->n]);
    check_claims(text, trace, least);
    check_named_method(random, text, problem, least);
    if (!is_plain(trace))
        g_test_message("NO ANSWER: %s ends as %s with %.10g, and the grid has %.10g, on\n%s",
                       trace->method->id, reason_type(trace->outcome.reason)->id, trace->objective, least,
                       text);
    return is_plain(trace);
}

static void test_classroom(void)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(g_test_thorough() ? g_test_rand_int() : 16);
    int each = g_test_thorough() ? THOROUGH_COUNT : QUICK_COUNT, total = each * classroom_family_count(),
        missed = 0;
    for (int family = 0; family < classroom_family_count(); family++) {
        int before = missed;
        for (int k = 0; k < each; k++) {
            g_autofree char *text = classroom_problem(random, family);
            missed += !check_problem(random, text);
        }
        g_test_message("%s: %d of %d without a plain answer", classroom_family_name(family), missed - before,
                       each);
    }
    g_test_message("%d of %d without a plain answer", missed, total);
    g_assert_cmpint(missed, <=, total * ALLOWED_PER_800 / 800);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/classroom/claims", test_classroom);
    return g_test_run();
}
