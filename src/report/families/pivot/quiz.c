/* The questions of the simplex method: which variable enters, and which leaves? */
#include "report/families/pivot/shared.h"
#include "report/quiz/authoring.h"

void ask_variable(const ExplanationContext *context, Question *question, const Pivot *pivot, bool is_basic,
                  const char *prompt)
{
    if (pivot->driving_out || context->problem->settings.pivot == PIVOT_MANUAL)
        return;
    question_ask(question, ANSWER_CHOICE, prompt);
    for (int column = 0; column < pivot->columns; column++) {
        int row = basis_row_of(pivot->form, pivot, column);
        if ((row >= 0) == is_basic)
            question_offer(question, is_basic ? row : column,
                           arena_printf(context->arena, "$%s$", show_variable(context, column)));
    }
    question_offer(question, OPTION_NONE, _("None"));
}

static void ask_entering(const ExplanationContext *context, Question *question)
{
    ask_variable(context, question, pivot_of(context->iterate), false, _("Which variable enters the basis?"));
}

static void ask_leaving(const ExplanationContext *context, Question *question)
{
    ask_variable(context, question, pivot_of(context->iterate), true, _("Which variable leaves the basis?"));
}

/* Any negative reduced cost is right, though the run goes on by its rule. */
static Feedback mark_entering(const ExplanationContext *context, const Answer *answer)
{
    const Pivot *pivot = pivot_of(context->iterate);
    int column = answer->choice;
    if (column == OPTION_NONE)
        return pivot->entering < 0
                   ? feedback_right(context, "%s", _("No reduced cost is negative."))
                   : feedback_wrong(context, "%s",
                                    _("A reduced cost is negative, so the objective can still improve."));
    const char *cost = show_rational(context->notation, &pivot->reduced_costs[column], false);
    if (mpq_sgn(&pivot->reduced_costs[column]) >= 0 || pivot->entering < 0)
        return feedback_wrong(
            context, _("$%s$ has the reduced cost $%s$, so raising it does not improve the objective."),
            show_variable(context, column), cost);
    return column == pivot->entering
               ? feedback_right(context, _("Its reduced cost is $%s$."), cost)
               : feedback_right(context,
                                _("Its reduced cost is $%s$. The rule takes $%s$, so we go on with that."),
                                cost, show_variable(context, pivot->entering));
}

static Feedback mark_leaving(const ExplanationContext *context, const Answer *answer)
{
    const Pivot *pivot = pivot_of(context->iterate);
    int row = answer->choice;
    if (row == OPTION_NONE)
        return pivot->t_max ? feedback_wrong(context, _("Some basic variable falls as $%s$ rises."),
                                             show_variable(context, pivot->entering))
                            : feedback_right(context, "%s", _("No basic variable falls, so there is a ray."));
    const char *name = show_variable(context, pivot->basis[row]);
    Rational *ratio = rationals_new(context->arena, 1);
    if (!pivot_ratio(pivot, row, ratio))
        return feedback_wrong(context,
                              _("$%s$ does not fall as $%s$ rises, since its entry of $\\bar{a}$ is $%s$."),
                              name, show_variable(context, pivot->entering),
                              show_rational(context->notation, &pivot->column[row], false));
    const char *t = show_rational(context->notation, ratio, false);
    if (!mpq_equal(ratio, pivot->t_max))
        return feedback_wrong(
            context, _("$%s$ reaches 0 at $t = %s$, but another variable is negative by then."), name, t);
    return row == pivot->leaving_row
               ? feedback_right(context, _("It reaches 0 first, at $t = %s$."), t)
               : feedback_right(context, _("It ties with $%s$, which the rule takes, so we go on with that."),
                                show_variable(context, pivot->basis[pivot->leaving_row]));
}

const StepQuestion pivot_questions[] = {
    {.kind = STEP_ENTERING, .ask = ask_entering, .mark = mark_entering},
    {.kind = STEP_RATIO_TEST, .ask = ask_leaving, .mark = mark_leaving},
    {.kind = STEP_LEAVING, .ask = ask_dual_leaving, .mark = mark_dual_leaving},
    {.kind = STEP_DUAL_RATIO_TEST, .ask = ask_dual_entering, .mark = mark_dual_entering},
    {.kind = STEP_SOURCE_ROW, .ask = ask_source_row, .mark = mark_source_row},
    {.kind = STEP_SPLIT, .ask = ask_fractional_part, .mark = mark_fractional_part},
    {.kind = STEP_DUAL_PIVOT, .ask = ask_dual_entering, .mark = mark_dual_entering},
    {0},
};
