#include "support.h"

#include "problem/write.h"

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
