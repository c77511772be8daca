/* The question of the penalty and barrier methods: where is x(μ)? */
#include "report/families/penalty/shared.h"
#include "report/quiz/authoring.h"
#include "solver/families/penalty/penalized.h"
#include "solver/tolerances.h"

#include <math.h>

static void ask_minimum(const ExplanationContext *context, Question *question)
{
    if (context->iterate->x && landscape_step_of(context->iterate)->settled &&
        context->problem->n <= MAX_TYPED_COMPONENTS)
        question_ask(question, ANSWER_POINT, _("Where is the minimum $x(μ)$?"));
}

/* Another point with the same value is right too. */
static Feedback mark_minimum(const ExplanationContext *context, const Answer *answer)
{
    const Trace *trace = context->trace;
    const LandscapeStep *step = landscape_step_of(context->iterate);
    const double *x = context->iterate->x;
    int n = context->problem->n;
    Function minimised = penalized_function(context->arena, context->problem, trace->method, step->mu);
    double value = function_value(&minimised, answer->values);
    bool is_allowed = !penalty_method_report(trace->method)->stays_feasible ||
                      program_first_violated(&trace->program, answer->values, ANSWER_TOLERANCE) < 0;
    double allowance = answer->slack * vector_norm(x, n) + answer->rounding * sqrt(n) + ANSWER_TOLERANCE;
    if (vector_distance(answer->values, x, n) <= allowance ||
        (is_allowed && value <= step->value + LONG_ROUNDING * fabs(step->value)))
        return feedback_right(context, _("The method comes to $x(μ) = %s$."),
                              show_point(context->notation, x, n));
    if (!isfinite(value) || !is_allowed)
        return feedback_wrong(context, "%s", _("The function is not defined there."));
    return feedback_wrong(context, _("There the function is $%s$, but it goes down to $%s$."),
                          show_number(context->notation, value), show_number(context->notation, step->value));
}

const StepQuestion penalty_questions[] = {
    {.kind = STEP_LANDSCAPE_MINIMUM, .ask = ask_minimum, .mark = mark_minimum},
    {0},
};
