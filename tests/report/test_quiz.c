#include "../solver/runs.h"

#include "base/i18n.h"
#include "report/markup.h"
#include "report/quiz/question.h"
#include "solver/families/dual/record.h"
#include "solver/families/line/record.h"
#include "solver/families/penalty/record.h"
#include "solver/families/pivot/record.h"
#include "solver/families/tree/record.h"

#define POLYGON "max 4x1 + 3x2\n2x1 + 3x2 <= 30\nx1 <= 6\n6x1 + 4x2 <= 50\nx1, x2 >= 0"
#define EDGE "min x1^2 + 2x2^2\nx1 + x2 >= 1\nx1, x2 >= 0\nstart: (1, 0)"

/* `given` is typed, or names the options to choose. `expected` is + or -, and a part of the reason. */
static void check_at(const char *method, const char *text, int iterate, StepKind kind, const char *given,
                     const char *expected)
{
    g_autoptr(Trace) trace = solved(method, text);
    g_auto(Diagnostic) error = {0};
    int step = 0;
    while (trace_step(trace, step).kind != kind || trace_step(trace, step).iterate < iterate)
        g_assert_cmpint(++step, <, trace_step_count(trace));
    Question question = question_at(trace->arena, trace, step);
    bool set[MAX_OPTIONS] = {0};
    Answer answer = {.set = set};
    g_assert_cmpint(question.kind, !=, ANSWER_NONE);
    for (int k = 0; k < question.option_count; k++)
        if (strstr(given, markup_to_text(trace->arena, question.options[k].name))) {
            answer.choice = question.options[k].value;
            set[k] = true;
        }
    g_assert_true(question.kind < ANSWER_NUMBER ||
                  answer_read(trace->arena, &question, given, &answer, &error));
    Feedback feedback = answer_mark(trace->arena, &question, answer);
    const char *reason = markup_to_text(trace->arena, feedback.reason);
    if (feedback.is_right != (*expected == '+') || !strstr(reason, expected + 1))
        g_error("“%s” gave %c%s, not %s", given, feedback.is_right ? '+' : '-', reason, expected);
}

static void check(const char *method, const char *text, StepKind kind, const char *given,
                  const char *expected)
{
    check_at(method, text, 0, kind, given, expected);
}

static void test_pivots(void)
{
    check(NULL, POLYGON, STEP_ENTERING, "x₁", "+−4");
    check(NULL, POLYGON, STEP_ENTERING, "x₂", "+The rule takes x₁");
    check(NULL, POLYGON, STEP_ENTERING, "None", "-still improve");
    check(NULL, "max x1 - x2\nx1 + x2 <= 1\nx1, x2 >= 0", STEP_ENTERING, "x₂", "-reduced cost 1");
    check(NULL, POLYGON, STEP_RATIO_TEST, "x₄", "+t = 6");
    check(NULL, POLYGON, STEP_RATIO_TEST, "x₅", "-t = 25/3");
    check(NULL, "max x1\nx1 + x2 <= 4\nx1 - x2 <= 4\nx1, x2 >= 0", STEP_RATIO_TEST, "x₄", "+ties with x₃");
    check(NULL, "max x1\nx2 - x1 <= 4\nx1, x2 >= 0", STEP_RATIO_TEST, "None", "+ray");
    check(NULL, "max x1\nx2 - x1 <= 4\nx1, x2 >= 0", STEP_RATIO_TEST, "x₃", "-does not fall");
}

static void test_active_constraints(void)
{
    check("zoutendijk", EDGE, STEP_GRADIENT, "(1) (3)", "+equality");
    check("zoutendijk", EDGE, STEP_GRADIENT, "(1)", "-(3) also");
    check("zoutendijk", EDGE, STEP_GRADIENT, "(1) (2) (3)", "-slack 1");
}

static void test_directions(void)
{
    check("zoutendijk", EDGE, STEP_DIRECTION, "(-1/2, 1/2)", "+(−1, 1)");
    check("zoutendijk", EDGE, STEP_DIRECTION, "-1, 0", "-active constraint (1)");
    check("zoutendijk", EDGE, STEP_DIRECTION, "1, 1", "-does not fall");
    check("zoutendijk", EDGE, STEP_DIRECTION, "-1, 2", "-smaller");
    check("zoutendijk", "min (x - 3)^2 + y^2\nx <= 9\nstart: (0, 0)", STEP_DIRECTION, "2, -1",
          "+solves the LP too");
    check("frank-wolfe", "min (x - 3)^2 + y^2\n0 <= x, y <= 2\nstart: (0, 0)", STEP_DIRECTION, "1, 0.5",
          "+solves the LP too");
    check("newton", "min x^2 + 9y^2\nstart: (9, 1)", STEP_DIRECTION, "-1, -1", "-Hessian");
}

static void test_step_lengths(void)
{
    check("zoutendijk", EDGE, STEP_LONGEST_STEP, "1", "+= 1");
    check("zoutendijk", EDGE, STEP_LONGEST_STEP, "inf", "-constraint (2)");
    check("zoutendijk", EDGE, STEP_LONGEST_STEP, "1/2", "-longer");
    check("zoutendijk", "min (x - 3)^2\nx >= 0\nstart: 0", STEP_LONGEST_STEP, "∞", "+∞");
    check("zoutendijk", EDGE, STEP_LINE_SEARCH, "2/6", "+1/3");
    check("zoutendijk", EDGE, STEP_LINE_SEARCH, "0.333", "+1/3");
    check("zoutendijk", "min (x - 3)^2\n6x <= 1\nstart: 0", STEP_LONGEST_STEP, "0.17", "+1/6");
    check("zoutendijk", EDGE, STEP_LINE_SEARCH, "0.34", "-gone past");
    check("zoutendijk", EDGE, STEP_LINE_SEARCH, "100/301", "-still falling");
    check("zoutendijk", EDGE, STEP_LINE_SEARCH, "1/2", "-gone past");
    language_set("sv");
    check("zoutendijk", EDGE, STEP_LINE_SEARCH, "0,333", "+1/3");
    language_set("en");
}

static void test_prices_and_minima(void)
{
    check("subgradient", "min x^2 + y^2\nx + y >= 2", STEP_SUBGRADIENT, "Rise", "+too low");
    check("subgradient", "min x^2 + y^2\nx + y >= 2\nu: 5", STEP_SUBGRADIENT, "Rise", "-too high");
    check("subgradient", "min x^2 + y^2\nx + y <= 2", STEP_SUBGRADIENT, "Stay", "+0 already");
    for (const char *const *way = (const char *const[]){"Rise", "Fall", "Stay", NULL}; *way; way++)
        check(NULL, "max 5x + 3y\n3x + 2y <= 10\n0 <= x, y <= 3\nx, y integer\nu: 1.5", STEP_SUBGRADIENT,
              *way, "+");
    check("penalty", "min (x - 3)^2\nx <= 2\nmu: 2", STEP_LANDSCAPE_MINIMUM, "7/3", "+7/3");
    check("penalty", "min (x - 3)^2\nx <= 2\nmu: 2", STEP_LANDSCAPE_MINIMUM, "2", "-down to 2/3");
}

/* P₀ has (9/2, 7/2) and P₁ (4, 10/3). P₂ has the optimum (4, 3), P₃ is empty, and P₄ has (5, 0). */
#define LATTICE "max 7x1 + 9x2\n-x1 + 3x2 <= 6\n7x1 + x2 <= 35\nx1, x2 >= 0\nx1, x2 integer"

static void test_relaxations(void)
{
    check(NULL, LATTICE, STEP_SOLVE_NODE, "(4.5, 7/2)", "+(9/2, 7/2)");
    check(NULL, LATTICE, STEP_SOLVE_NODE, "(4, 3)", "-z = 55, but");
    check(NULL, LATTICE, STEP_SOLVE_NODE, "(5, 4)", "-breaks a constraint of P₀");
    check_at(NULL, LATTICE, 1, STEP_SOLVE_NODE, "(4, 3.33)", "+(4, 10/3)");
    check_at(NULL, LATTICE, 1, STEP_SOLVE_NODE, "(9/2, 7/2)", "-breaks a constraint of P₁");
    check_at(NULL, LATTICE, 4, STEP_SOLVE_NODE, "(4, 3)", "-breaks a constraint of P₄");
    check(NULL, "max x + y\n2x + 2y <= 3\nx, y >= 0\nx, y integer", STEP_SOLVE_NODE, "(1, 1/2)",
          "+optimal too");
}

static void test_outcomes_of_nodes(void)
{
    check(NULL, LATTICE, STEP_COMPARE, "Branched", "+");
    check(NULL, LATTICE, STEP_COMPARE, "Closed: no better", "-no best point");
    check(NULL, LATTICE, STEP_COMPARE, "Closed: new best point", "-not an integer point");
    check_at(NULL, LATTICE, 2, STEP_COMPARE, "Closed: new best point", "+integer point");
    check_at(NULL, LATTICE, 2, STEP_COMPARE, "Branched", "-has an integer value");
    check_at(NULL, LATTICE, 4, STEP_COMPARE, "Closed: no better", "+");
    check_at(NULL, LATTICE, 4, STEP_COMPARE, "Closed: new best point", "-35 ≤ 55");
}

static void test_branching(void)
{
    check(NULL, LATTICE, STEP_BRANCH, "x₁", "+x₁ = 9/2 is fractional");
    check(NULL, LATTICE, STEP_BRANCH, "x₂", "+The rule takes x₁");
    check_at(NULL, LATTICE, 1, STEP_BRANCH, "x₁", "-x₁ = 4 is an integer already");
    check(NULL, "max x + y\n0 <= 2x <= 3\n0 <= 2y <= 3\nx integer", STEP_BRANCH, "y",
          "-need not be an integer");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/quiz/pivots", test_pivots);
    g_test_add_func("/quiz/active-constraints", test_active_constraints);
    g_test_add_func("/quiz/directions", test_directions);
    g_test_add_func("/quiz/step-lengths", test_step_lengths);
    g_test_add_func("/quiz/prices-and-minima", test_prices_and_minima);
    g_test_add_func("/quiz/relaxations", test_relaxations);
    g_test_add_func("/quiz/outcomes-of-nodes", test_outcomes_of_nodes);
    g_test_add_func("/quiz/branching", test_branching);
    return g_test_run();
}
