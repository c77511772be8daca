/* Walks the tables of methods and reasons, so that a new row is held to what the old ones promise. */
#include "../problem/support.h"
#include "runs.h"

/* Every method applies to at least one of these. */
static const char *const PROBLEMS[] = {
    "max x + 2y\nx + y <= 4\nx, y >= 0\nbasic-solutions: yes",
    "min (x - 3)^2 + (y - 2)^2\nx + y <= 4\nx, y >= 0\ninner: newton",
    "min x^2 + 2y^2\nx + y = 1",
    "min x^4 + x*y + y^2\nstart: (1, 2)",
    "solve\nx^3 = 2\nstart: 1",
    "min |x - 1| + y^2\nx + y >= 2",
    "max 5x + 4y\n6x + 4y <= 24\nx + 2y <= 6\nx, y >= 0, integer\niterations: 10",
    "min 2x + 5y\nx + 4y >= 8\n3x + 2y >= 9\nx, y >= 0",
};

static bool applies(const Method *method, const char *text)
{
    g_autoptr(Problem) problem = read_valid(text);
    return !method_check_applicable(method, problem);
}

static void test_table(const void *data)
{
    const Method *method = data;
    g_assert_true(g_regex_match_simple("^[a-z]+(-[a-z]+)*$", method->id, 0, 0));
    g_assert_nonnull(method->name);
    g_assert_nonnull(method->check_applicable);
    g_assert_nonnull(method->run);
    g_assert_cmpint(method->family->id, <, FAMILY_COUNT);
    for (int index = 0; index < method_count(); index++) {
        const Method *other = method_at(index);
        g_assert_true((other == method) == g_str_equal(other->id, method->id));
        g_assert_true((other == method) == g_str_equal(other->name, method->name));
        g_assert_true((other->family == method->family) == (other->family->id == method->family->id));
    }
    g_assert_true(method_of_id(method->id) == method);
    g_assert_true(!method_takes_start(method) || method_obeys(method, SETTING_START));
    for (int rank = 0; method->steps[rank] != STEP_VERDICT; rank++) {
        g_assert_cmpint(method_step_rank(method, method->steps[rank]), ==, rank);
        g_assert_nonnull(method_step_type(method, method->steps[rank])->id);
    }
}

/* Within an iteration the steps follow the method's list. Only the last step is the verdict. */
static void check_steps(const Trace *trace)
{
    const Method *method = trace->method;
    int last = trace_step_count(trace) - 1;
    for (int k = 0; k <= last; k++) {
        Step step = trace_step(trace, k), before = trace_step(trace, k - 1);
        int rank = method_step_rank(method, step.kind);
        g_assert_cmpint(method->steps[rank], ==, step.kind);
        g_assert_true((step.kind == STEP_VERDICT) == (k == last));
        g_assert_cmpint(step.reached, <, trace_iterate_count(trace));
        g_assert_cmpint(before.iterate, <=, step.iterate);
        if (before.iterate == step.iterate)
            g_assert_cmpint(method_step_rank(method, before.kind), <=, rank);
    }
}

static void test_steps(const void *data)
{
    const Method *method = data;
    int runs = 0;
    for (size_t k = 0; k < G_N_ELEMENTS(PROBLEMS); k++) {
        if (!applies(method, PROBLEMS[k]))
            continue;
        g_autoptr(Trace) trace = solved(method->id, PROBLEMS[k]);
        g_assert_cmpint(trace_step_count(trace), >, 1);
        check_steps(trace);
        g_assert_true(trace->ignores_integers ==
                      (problem_has_integers(trace->problem) && !method->handles_integers));
        runs++;
    }
    g_assert_cmpint(runs, >, 0);
}

static void check_start(const Method *method, const char *start, const char *refusal)
{
    g_autofree char *text =
        g_strconcat("min (x - 3)^2 + (y - 2)^2\nx + y <= 4\nx, y >= 0\nstart: ", start, NULL);
    if (!refusal && !applies(method, text))
        return;
    if (refusal) {
        assert_not_run(method->id, text, refusal);
        return;
    }
    g_autoptr(Trace) trace = solved(method->id, text);
    g_assert_true((trace->start != NULL) == method_takes_start(method));
}

static void test_start(const void *data)
{
    static const struct {
        const char *outside, *on_boundary;
    } refusals[] = {
        [START_NONE] = {0},
        [START_ANYWHERE] = {0},
        [START_FEASIBLE] = {.outside = "4:8: must be feasible"},
        [START_INTERIOR] = {.outside = "4:8: strictly inside", .on_boundary = "4:8: strictly inside"},
    };
    const Method *method = data;
    check_start(method, "(5, 5)", refusals[method->start].outside);
    check_start(method, "(2, 2)", refusals[method->start].on_boundary);
    check_start(method, "(1, 1)", NULL);
}

static bool are_same_run(const Trace *a, const Trace *b)
{
    bool same = trace_step_count(a) == trace_step_count(b) && a->outcome.reason == b->outcome.reason;
    for (int k = 0; same && k < trace_iterate_count(a); k++) {
        const double *x = trace_iterate(a, k)->x, *y = trace_iterate(b, k)->x;
        same = x && y ? vector_distance(x, y, a->problem->n) == 0 : x == y;
    }
    return same;
}

/* A setting that is missing from the method's list must change nothing. */
static void test_settings(const void *data)
{
    static const struct {
        SettingKey key;
        const char *value;
    } settings[] = {
        {SETTING_ITERATIONS, "1"},
        {SETTING_TOLERANCE, "0.01"},
        {SETTING_PIVOT, "bland"},
        {SETTING_MU, "2"},
        {SETTING_P, "3"},
        {SETTING_BARRIER, "log"},
        {SETTING_STEP_RULE, "constant"},
        {SETTING_STEP, "0.5"},
    };
    const Method *method = data;
    size_t first = 0;
    while (first + 1 < G_N_ELEMENTS(PROBLEMS) && !applies(method, PROBLEMS[first]))
        first++;
    g_autoptr(Trace) plain = solved(method->id, PROBLEMS[first]);
    for (size_t k = 0; k < G_N_ELEMENTS(settings); k++) {
        if (method_obeys(method, settings[k].key))
            continue;
        const char *name = setting_name(settings[k].key, false);
        g_autofree char *text = g_strdup_printf("%s\n%s: %s", PROBLEMS[first], name, settings[k].value);
        g_autoptr(Trace) changed = solved(method->id, text);
        if (!are_same_run(plain, changed))
            g_error("%s obeys “%s”, but does not list it", method->id, name);
    }
}

static void test_reasons(void)
{
    bool is_used[STATUS_COUNT] = {0};
    for (Reason reason = 0; reason < REASON_COUNT; reason++) {
        /* A missing row would have no id, and would claim that the point is optimal. */
        g_assert_nonnull(reason_type(reason)->id);
        for (Reason other = 0; other < reason; other++)
            g_assert_cmpstr(reason_type(other)->id, !=, reason_type(reason)->id);
        g_assert_true(!reason_type(reason)->is_unfinished || reason_status(reason) == STATUS_STOPPED);
        is_used[reason_status(reason)] = true;
    }
    for (Status status = 0; status < STATUS_COUNT; status++)
        g_assert_true(is_used[status]);
}

static void add_for_each_method(const char *name, GTestDataFunc test)
{
    for (int index = 0; index < method_count(); index++) {
        g_autofree char *path = g_strdup_printf("/registry/%s/%s", name, method_at(index)->id);
        g_test_add_data_func(path, method_at(index), test);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_for_each_method("table", test_table);
    add_for_each_method("steps", test_steps);
    add_for_each_method("start", test_start);
    add_for_each_method("settings", test_settings);
    g_test_add_func("/registry/reasons", test_reasons);
    return g_test_run();
}
