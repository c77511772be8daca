/* Every method on every problem in problems/ to which it applies. No method may claim what is untrue, and the
 * default must get to the answer.
 *
 * A problem begins with “== name: answer”. The answer is the optimal value, “unbounded”, “infeasible” or
 * “unattained”, and then the values of any other local optima. After “, hard” the default may stop short.
 * A next line “may stop: …” lists the named methods that may end without a verdict. All others must reach
 * one. */
#include "../problem/support.h"

#include "../sampling.h"
#include "runs.h"

#include <math.h>

typedef struct {
    char *name;
    char **answers;
    char *may_stop;
    bool is_hard;
    char *text;
} Exercise;

static bool matches(const char *answer, double value)
{
    char *end = NULL;
    double expected = g_ascii_strtod(answer, &end);
    return !*end && fabs(value - expected) <= 1e-6 * (fabs(expected) > 1e-10 ? fabs(expected) : 1);
}

static bool matches_any(char **answers, double value)
{
    while (*answers && !matches(*answers, value))
        answers++;
    return *answers;
}

static bool is_true(const Exercise *exercise, const Trace *trace)
{
    switch (reason_status(trace->outcome.reason)) {
    case STATUS_OPTIMAL:
        return matches(exercise->answers[0], trace->objective);
    case STATUS_LOCAL_OPTIMUM:
        return matches_any(exercise->answers, trace->objective);
    case STATUS_UNBOUNDED:
        return g_str_equal(exercise->answers[0], "unbounded");
    case STATUS_INFEASIBLE:
        return g_str_equal(exercise->answers[0], "infeasible");
    default:
        return true;
    }
}

static bool has_arrived(const Exercise *exercise, const Trace *trace)
{
    Status status = reason_status(trace->outcome.reason);
    return status == STATUS_STATIONARY ? matches_any(exercise->answers, trace->objective)
                                       : status != STATUS_STOPPED;
}

static void expect(bool holds, const char *fault, const Trace *trace)
{
    if (holds)
        return;
    g_test_message("%s %s: reason %d, objective %.10g", trace->method->id, fault, trace->outcome.reason,
                   trace->objective);
    g_test_fail();
}

static void test_exercise(const void *data)
{
    const Exercise *exercise = data;
    g_autoptr(Trace) by_default = solved(NULL, exercise->text);
    expect(is_true(exercise, by_default), "is wrong as the default", by_default);
    expect(exercise->is_hard || has_arrived(exercise, by_default), "stops short as the default", by_default);
    for (int index = 0; index < method_count(); index++) {
        const Method *method = method_at(index);
        if (method_check_applicable(method, by_default->problem))
            continue;
        g_autofree char *text =
            g_strdup_printf("method: %s\n%s%s", method->id,
                            method_obeys(method, SETTING_RELAX) ? "iterations: 20\n" : "", exercise->text);
        g_autoptr(Problem) problem = read_valid(text);
        g_auto(Diagnostic) error = {0};
        g_autoptr(Trace) trace = solve(problem, &error);
        expect_verdict(exercise->name, method, trace, exercise->may_stop);
        if (trace)
            expect(is_true(exercise, trace), "is wrong", trace);
        else
            g_assert_nonnull(strstr(error.message, "start point"));
    }
}

static void exercise_free(void *data)
{
    Exercise *exercise = data;
    g_strfreev(exercise->answers);
    g_free(exercise->name);
    g_free(exercise->may_stop);
    g_free(exercise->text);
    g_free(exercise);
}

static void add_collection(const char *name)
{
    g_autofree char *file_name = g_strconcat(name, ".txt", NULL), *contents = NULL;
    g_autofree char *path = g_test_build_filename(G_TEST_DIST, "solver", "problems", file_name, NULL);
    g_assert_true(g_file_get_contents(path, &contents, NULL, NULL));
    g_auto(GStrv) parts = g_regex_split_simple("^== (.+): ([^,\n]+)(, hard|)\n(?:may stop: )?((?<=: ).*|)",
                                               contents, G_REGEX_MULTILINE, 0);
    g_assert_cmpint(g_strv_length(parts), >, 1);
    for (char **part = parts + 1; *part; part += 5) {
        if (!is_sampled((part - parts) / 5, 0))
            continue;
        Exercise exercise = {.name = g_strdup(part[0]),
                             .answers = g_strsplit(part[1], " ", -1),
                             .is_hard = *part[2],
                             .may_stop = g_strdup(part[3]),
                             .text = g_strdup(part[4])};
        g_autofree char *test = g_strdup_printf("/%s/%s", name, part[0]);
        g_test_add_data_func_full(test, g_memdup2(&exercise, sizeof exercise), test_exercise, exercise_free);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    add_collection("hock-schittkowski");
    add_collection("more-garbow-hillstrom");
    add_collection("traps");
    return g_test_run();
}
