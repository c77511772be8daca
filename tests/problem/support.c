#include "support.h"

#include "problem/write.h"

#include <math.h>

Problem *read_valid(const char *text)
{
    g_auto(Diagnostic) error = {0};
    Problem *problem = problem_read(text, &error);
    if (!problem)
        g_error("line %d: %s, in\n%s", text_position(text, error.span.start).line, error.message, text);
    return problem;
}

static void describe_function(GString *out, const Problem *problem, const Function *function)
{
    const Quadratic *q = function->quadratic;
    if (!q || !q->exact) {
        write_expr(out, function->expr);
        return;
    }
    for (const Term *term = q->terms; term < q->terms + q->count; term++) {
        g_autofree char *name =
            term->j == NO_VARIABLE ? NULL
                                   : g_strjoin("*", problem->names[term->j],
                                               term->i == NO_VARIABLE ? NULL : problem->names[term->i], NULL);
        write_term(out, term == q->terms, term->coefficient, name);
    }
    g_string_append(out, q->count == 0 ? "0" : "");
}

char *describe(const Problem *problem)
{
    GString *out = g_string_new(NULL);
    for (int j = 0; j < problem->n; j++)
        g_string_append_printf(out, "%s%s%s", j ? ", " : "", problem->names[j],
                               problem->integer[j] ? " integer" : "");
    g_string_append(out, problem->goal == GOAL_MAXIMIZE ? ": max " : ": min ");
    describe_function(out, problem, &problem->objective);
    for (int i = 0; i < problem->m; i++) {
        describe_function(g_string_append(out, "; "), problem, &problem->constraints[i].g);
        g_string_append(out, constraint_is_equality(&problem->constraints[i]) ? " = 0" : " <= 0");
    }
    return g_string_free(out, FALSE);
}

void assert_reads_as(const char *text, const char *description)
{
    g_autoptr(Problem) problem = read_valid(text);
    g_autofree char *actual = describe(problem);
    if (!g_str_equal(actual, description))
        g_error("%s\nis read as  %s\nand not as  %s", text, actual, description);
}

void assert_same_problem(const char *text, const char *clean)
{
    g_autoptr(Problem) problem = read_valid(clean);
    g_autofree char *description = describe(problem);
    assert_reads_as(text, description);
}

void assert_diagnostic(const char *text, const Diagnostic *error, const char *expected)
{
    TextPosition position = text_position(text, error->span.start);
    g_autofree char *place = g_strdup_printf("%d:%d: ", position.line, position.column);
    if (!error->message || !g_str_has_prefix(expected, place) ||
        !strstr(error->message, expected + strlen(place)))
        g_error("%.200s\ngives    %s%s\nand not  %s", text, place,
                error->message ? error->message : "no error", expected);
}

void assert_refused(const char *text, const char *expected)
{
    g_auto(Diagnostic) error = {0};
    g_autoptr(Problem) problem = problem_read(text, &error);
    assert_diagnostic(text, &error, expected);
    g_assert_true(!problem == (error.message != NULL));
}

static bool same_function(const Function *a, const Function *b, int n, double sign)
{
    g_autofree double *x = g_new(double, n);
    for (int sample = 0; sample < 3; sample++) {
        for (int j = 0; j < n; j++)
            x[j] = 0.1 + fmod(0.37 * sample + 0.618034 * (j + 1) * (sample + 1), 0.8) + (sample == 2);
        double first = function_value(a, x), second = sign * function_value(b, x);
        if (!(fabs(first - second) <= 1e-9 * (1 + fabs(first))) && !(isnan(first) && isnan(second)))
            return false;
    }
    return true;
}

static bool same_constraints(const Problem *a, const Problem *b)
{
    g_autofree bool *is_taken = g_new0(bool, b->m + 1);
    for (const Constraint *one = a->constraints; one < a->constraints + a->m; one++) {
        int k = 0;
        for (bool is_equality = constraint_is_equality(one); k < b->m; k++)
            if (!is_taken[k] && is_equality == constraint_is_equality(&b->constraints[k]) &&
                (same_function(&one->g, &b->constraints[k].g, a->n, 1) ||
                 (is_equality && same_function(&one->g, &b->constraints[k].g, a->n, -1))))
                break;
        if (k == b->m)
            return false;
        is_taken[k] = true;
    }
    return true;
}

char *difference_in_meaning(const char *text, const char *plain)
{
    g_auto(Diagnostic) error = {0};
    g_autoptr(Problem) meant = problem_read(plain, &error);
    g_autoptr(Problem) read = meant ? problem_read(text, &error) : NULL;
    if (!read)
        return g_strdup_printf("%srefused at “%.20s”: %s", meant ? "" : "the plain form is ",
                               (meant ? text : plain) + error.span.start, error.message);
    bool same = read->n == meant->n && read->m == meant->m && read->goal == meant->goal;
    for (int j = 0; same && j < read->n; j++)
        same = g_str_equal(read->names[j], meant->names[j]) && read->integer[j] == meant->integer[j];
    if (same && same_function(&read->f, &meant->f, read->n, 1) && same_constraints(read, meant))
        return NULL;
    g_autofree char *description = describe(read);
    return g_strdup_printf("MISREAD as %s", description);
}
