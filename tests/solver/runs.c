#include "runs.h"

#include "../problem/support.h"

#include <math.h>

static Problem *read_with_method(const char *method, const char *text)
{
    g_autofree char *whole = g_strconcat(text, method ? "\nmethod: " : NULL, method, NULL);
    return read_valid(whole);
}

Trace *solved(const char *method, const char *text)
{
    g_autoptr(Problem) problem = read_with_method(method, text);
    g_auto(Diagnostic) error = {0};
    Trace *trace = solve(problem, &error);
    if (!trace)
        g_error("%s, in\n%s", error.message, problem->text);
    return trace;
}

void assert_reason(const char *method, const char *text, Reason reason)
{
    g_autoptr(Trace) trace = solved(method, text);
    if (trace->outcome.reason != reason)
        g_error("%s\nends for reason %s, not %s", trace->problem->text,
                reason_type(trace->outcome.reason)->id, reason_type(reason)->id);
}

void assert_optimum(const char *method, const char *text, Status status, double objective)
{
    g_autoptr(Trace) trace = solved(method, text);
    if (reason_status(trace->outcome.reason) != status)
        g_error("%s\nends for reason %d, not with status %d", trace->problem->text, trace->outcome.reason,
                status);
    assert_all_near(trace->problem->text, &trace->objective, &objective, 1, 1e-6);
}

void assert_not_run(const char *method, const char *text, const char *expected)
{
    g_autoptr(Problem) problem = read_with_method(method, text);
    g_auto(Diagnostic) error = {0};
    g_autoptr(Trace) trace = solve(problem, &error);
    g_assert_null(trace);
    assert_diagnostic(problem->text, &error, expected);
}

void expect_verdict(const char *problem_name, const Method *method, const Trace *trace, const char *may_stop)
{
    g_auto(GStrv) ids = g_strsplit(may_stop ? may_stop : "", " ", -1);
    if ((trace && reason_status(trace->outcome.reason) != STATUS_STOPPED) ||
        g_strv_contains((const char *const *)ids, method->id))
        return;
    g_test_message("%s stops on %s: %s", method->id, problem_name,
                   trace ? reason_type(trace->outcome.reason)->id : "no start");
    g_test_fail();
}

const Iterate *last_iterate(const Trace *trace)
{
    return trace_iterate(trace, trace_iterate_count(trace) - 1);
}

void assert_all_near(const char *what, const double *actual, const double *expected, size_t count,
                     double tolerance)
{
    for (size_t i = 0; i < count; i++)
        if (!actual || !(fabs(actual[i] - expected[i]) <= tolerance * fmax(1, fabs(expected[i]))))
            g_error("%s\nhas %.15g at %zu, not %.15g", what, actual ? actual[i] : NAN, i, expected[i]);
}
