/* The questions of the interior-point method: the next μ, the Newton step and its length. */
#include "report/families/interior/shared.h"
#include "report/quiz/authoring.h"
#include "solver/families/interior/stepping.h"

#include <math.h>

static bool matches(const Answer *answer, const double *right, int count)
{
    return vector_distance(answer->values, right, count) <=
           (answer->slack + ANSWER_TOLERANCE) * vector_norm(right, count) + answer->rounding * sqrt(count);
}

/* The numbers that the answer needs are shown by the move before, so the first iteration has no question. */
static void ask_mu(const ExplanationContext *context, Question *question)
{
    const InteriorStep *step = interior_step_of(context->iterate);
    if (context->k > 0 && context->problem->settings.mu_count == 0 && step->mu > 0 && step->direction.x &&
        context->problem->m <= MAX_TYPED_COMPONENTS)
        question_ask(question, ANSWER_NUMBER, _("Which $μ$ does the next step aim at?"));
}

static Feedback mark_mu(const ExplanationContext *context, const Answer *answer)
{
    const InteriorStep *step = interior_step_of(context->iterate);
    if (matches(answer, &step->mu, 1))
        return feedback_right(context, "$μ = %s$", show_number(context->notation, step->mu));
    if (matches(answer, &step->mean, 1))
        return feedback_wrong(context, "%s",
                              _("That is the mean of the products, and the method aims lower."));
    return feedback_wrong(context, "%s", _("$μ$ is a tenth of the mean of the products $s_iu_i$."));
}

static void ask_newton_step(const ExplanationContext *context, Question *question)
{
    if (interior_step_of(context->iterate)->hessian && context->problem->n <= MAX_TYPED_COMPONENTS)
        question_ask(question, ANSWER_POINT, _("Where does the full Newton step end, at $x + Δx$?"));
}

static Feedback mark_newton_step(const ExplanationContext *context, const Answer *answer)
{
    const InteriorStep *step = interior_step_of(context->iterate);
    int n = context->problem->n;
    const double *full = interior_advance(context->arena, &context->trace->program, step, 1).x;
    if (matches(answer, full, n) || vector_distance(answer->values, full, n) < ANSWER_TOLERANCE)
        return feedback_right(context, "$x + Δx = %s$", show_point(context->notation, full, n));
    if (step->aim && matches(answer, step->aim, n))
        return feedback_wrong(context, "%s",
                              _("That is the point aimed at, which one Newton step does not quite reach."));
    return feedback_wrong(
        context, "%s",
        _("Linearise the equations at the present $x$, $s$ and $u$, and solve them together."));
}

static void ask_length(const ExplanationContext *context, Question *question)
{
    const InteriorStep *step = interior_step_of(context->iterate);
    if (step->halvings == 0 && step->blocking >= 0)
        question_ask(question, ANSWER_NUMBER, _("What is the step length $t$?"));
}

static Feedback mark_length(const ExplanationContext *context, const Answer *answer)
{
    const InteriorStep *step = interior_step_of(context->iterate);
    double t = answer->values[0];
    if (t < step->t_max && matches(answer, &step->t, 1))
        return feedback_right(context, "$t = %s$", show_number(context->notation, step->t));
    if (t < 0)
        return feedback_wrong(context, "%s", _("A step length is never negative."));
    if (t >= step->t_max || matches(answer, &step->t_max, 1))
        return feedback_wrong(context, _("After so long a step, $%s$ is no longer positive."),
                              show_blocking(context));
    return feedback_wrong(
        context, "%s",
        _("The step goes 99 hundredths of the way to where a slack or a multiplier is 0, but $t$ is at most 1."));
}

const StepQuestion interior_questions[] = {
    {.kind = STEP_TARGET, .ask = ask_mu, .mark = mark_mu},
    {.kind = STEP_NEWTON, .ask = ask_newton_step, .mark = mark_newton_step},
    {.kind = STEP_BOUNDARY, .ask = ask_length, .mark = mark_length},
    {0},
};
