/* The worked steps and the questions of the step rules, of SQP's subproblem and of the interior-point method.
 */
#include "report/markup.h"
#include "report/quiz/question.h"
#include "says.h"

#define VALLEY "min x^2 + 4y^2\nstart: (4, 1)\n"
#define RAY "min x\nx >= 0\nstart: 2\nu: 1/2"
#define SAYS(method, text, ...) assert_parts(method, text, (const char *const[]){__VA_ARGS__, NULL})

static void test_wording(void)
{
    SAYS("steepest-descent", VALLEY "step-rule: armijo", "Armijo", "−128", "t = 1: φ = 212 >", "too long",
         "φ = 8 ≤", "accepted");
    SAYS("steepest-descent", VALLEY "step-rule: wolfe\nstep: 1/100", "Wolfe", "too short", "accepted");
    SAYS("steepest-descent", VALLEY "step-rule: constant", "just when t <", "rises from 20 to 212",
         "Try a shorter step");
    SAYS("steepest-descent", VALLEY "step-rule: constant\nstep: 1/8\nmomentum: 1/2", "Momentum", "+ td + β(");
    SAYS("newton", "min x^2 - y^2\nstart: (1, 2)\nstep-rule: constant", "not positive definite",
         "plain method");
    SAYS("sqp", "min x + y\nx^2 + y^2 = 2\nstart: (1, 0)\nu: 1", "u = 1", "d₁ + d₂ + d₁² + d₂²",
         "−1 + 2d₁ = 0");
    SAYS("interior-point", RAY "\nmu: 1/2", "−Δx + Δs = 0", "Δx = −3", "s is the first to reach 0",
         "each μ of the list");
}

/* Answers the question that comes after `skipped` others. `expected` is + or -, and a part of the reason. */
static void check(const char *method, const char *text, int skipped, const char *typed, const char *expected)
{
    g_autoptr(Trace) trace = solved(method, text);
    g_auto(Diagnostic) error = {0};
    Question question = {0};
    for (int step = 0; skipped >= 0; step++) {
        g_assert_cmpint(step, <, trace_step_count(trace));
        question = question_at(trace->arena, trace, step);
        skipped -= question.kind != ANSWER_NONE;
    }
    Answer answer = {0};
    g_assert_true(answer_read(trace->arena, &question, typed, &answer, &error));
    Feedback feedback = answer_mark(trace->arena, &question, answer);
    g_assert_true(feedback.is_right == (*expected == '+'));
    g_assert_nonnull(strstr(markup_to_text(trace->arena, feedback.reason), expected + 1));
}

static void test_questions(void)
{
    check("steepest-descent", VALLEY "step-rule: armijo", 1, "1/4", "+");
    check("steepest-descent", VALLEY "step-rule: armijo", 1, "1/2", "-too long");
    check("steepest-descent", VALLEY "step-rule: armijo", 1, "1/8", "-the first that passes");
    check("steepest-descent", VALLEY "step-rule: wolfe", 1, "1/8", "+both conditions");
    check("steepest-descent", VALLEY "step-rule: wolfe", 1, "1/100", "-too short");
    check("steepest-descent", VALLEY "step-rule: constant\nstep: 1/8", 1, "(3, 0)", "+");
    check("steepest-descent", VALLEY "step-rule: constant\nstep: 1/8\nmomentum: 1/2", 3, "(9/4, 0)",
          "-momentum");
    check("interior-point", RAY "\nmu: 1/2", 0, "-1", "+");
    check("interior-point", RAY "\nmu: 1/2", 0, "1/2", "-aimed at");
    check("interior-point", RAY "\nmu: 1/2", 1, "33/50", "+");
    check("interior-point", RAY "\nmu: 1/2", 1, "2/3", "-no longer positive");
    check("interior-point", RAY, 2, "1", "-a tenth");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/step-rules/wording", test_wording);
    g_test_add_func("/step-rules/questions", test_questions);
    return g_test_run();
}
