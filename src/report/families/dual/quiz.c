/* The question of Lagrangian relaxation: should a multiplier rise, fall or stay? The options are the signs of
 * the change. */
#include "report/families/dual/shared.h"
#include "report/quiz/authoring.h"
#include "solver/families/dual/relaxation.h"
#include "solver/families/dual/slopes.h"

/* The multipliers take turns. */
static int multiplier_asked(const ExplanationContext *context)
{
    return context->k % context->problem->settings.relaxed_count;
}

static void ask_price(const ExplanationContext *context, Question *question)
{
    const Settings *settings = &context->problem->settings;
    int count = settings->relaxed_count;
    if (count == 0 || !vector_is_finite(dual_step_of(context->iterate)->subgradient, count))
        return;
    int k = multiplier_asked(context);
    question_ask(question, ANSWER_CHOICE,
                 arena_printf(context->arena, _("Should $%s$, the price of (%d), rise or fall?"),
                              count > 1 ? arena_printf(context->arena, "u_{%d}", k + 1) : "u",
                              settings->relaxed[k] + 1));
    question_offer(question, 1, _("Rise"));
    question_offer(question, -1, _("Fall"));
    question_offer(question, 0, _("Stay"));
}

static const char *explain_change(const ExplanationContext *context, double slope, bool is_blocked)
{
    const char *value = show_number(context->notation, slope);
    if (is_blocked)
        return arena_printf(context->arena,
                            _("$g(\\bar{x}) = %s$, but the price is 0 already and cannot be negative."),
                            value);
    if (slope > 0)
        return arena_printf(context->arena, _("$g(\\bar{x}) = %s$ is positive, so the price is too low."),
                            value);
    if (slope < 0)
        return arena_printf(context->arena, _("$g(\\bar{x}) = %s$ is negative, so the price is too high."),
                            value);
    return arena_printf(context->arena, _("$g(\\bar{x}) = %s$, so the constraint holds exactly."), value);
}

/* At a kink of φ, any subgradient gives a right answer. */
static Feedback mark_price(const ExplanationContext *context, const Answer *answer)
{
    const Problem *problem = context->problem;
    const DualStep *step = dual_step_of(context->iterate);
    int k = multiplier_asked(context), choice = answer->choice;
    double slope = step->subgradient[k];
    bool is_blocked = slope < 0 && step->u[k] == 0 &&
                      !constraint_is_equality(&problem->constraints[problem->settings.relaxed[k]]);
    int right = is_blocked ? 0 : (slope > 0) - (slope < 0);
    Slopes slopes = relaxation_slopes(problem, context->iterate, k);
    if (choice == 0 && right != 0 && slopes.before >= 0 && slopes.after <= 0)
        return feedback_right(
            context, "%s",
            _("This is a kink of $φ$, where 0 is a subgradient too. The method goes on with its own."));
    if (choice != right && step->u[k] != 0 &&
        ((choice > 0 && slopes.before > 0) || (choice < 0 && slopes.after < 0)))
        return feedback_right(
            context, "%s",
            _("Another solution of the subproblem points that way. The method goes on with its own."));
    return (Feedback){.is_right = choice == right, .reason = explain_change(context, slope, is_blocked)};
}

const StepQuestion dual_questions[] = {
    {.kind = STEP_SUBGRADIENT, .ask = ask_price, .mark = mark_price},
    {0},
};
