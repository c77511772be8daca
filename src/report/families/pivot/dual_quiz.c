/* The questions of the dual simplex method, and of the cuts that it follows. */
#include "report/families/pivot/shared.h"
#include "report/quiz/authoring.h"

#include <math.h>

void ask_dual_leaving(const ExplanationContext *context, Question *question)
{
    const Pivot *pivot = pivot_of_step(context);
    if (pivot->leaving_row >= 0 || !pivot->infeasible)
        ask_variable(context, question, pivot, true, _("Which variable leaves the basis?"));
}

/* Any negative variable is right, though the run goes on by its rule. */
Feedback mark_dual_leaving(const ExplanationContext *context, const Answer *answer)
{
    const Pivot *pivot = pivot_of_step(context);
    int row = answer->choice;
    if (row == OPTION_NONE)
        return pivot->infeasible
                   ? feedback_wrong(
                         context, "%s",
                         _("A basic variable is negative, so this basic solution is not feasible."))
                   : feedback_right(context, "%s", _("No basic variable is negative."));
    const char *name = show_variable(context, pivot->basis[row]),
               *value = show_rational(context->notation, &pivot->values[row], false);
    if (mpq_sgn(&pivot->values[row]) >= 0)
        return feedback_wrong(context, _("$%s = %s$ is not negative, so it breaks no constraint."), name,
                              value);
    if (row == pivot->leaving_row)
        return feedback_right(context, _("$%s = %s$ is negative."), name, value);
    return feedback_right(context, _("$%s = %s$ is negative. The rule takes $%s$, so we go on with that."),
                          name, value, show_variable(context, pivot->basis[pivot->leaving_row]));
}

/* After a cut, one step holds the whole pivot, so the question gives the row. */
void ask_dual_entering(const ExplanationContext *context, Question *question)
{
    const Pivot *pivot = pivot_of_step(context);
    if (pivot->columns - pivot->form->rows > MAX_OPTIONS)
        return;
    ask_variable(context, question, pivot, false,
                 arena_printf(context->arena,
                              _("$%s$ leaves, and its row is $%s = %s$. Which variable enters?"),
                              show_variable(context, pivot->basis[pivot->leaving_row]),
                              sum_finish(sum_of_columns(context, pivot->row, pivot->columns)),
                              show_rational(context->notation, &pivot->values[pivot->leaving_row], true)));
}

Feedback mark_dual_entering(const ExplanationContext *context, const Answer *answer)
{
    const Pivot *pivot = pivot_of_step(context);
    int column = answer->choice;
    const char *leaving = show_variable(context, pivot->basis[pivot->leaving_row]);
    if (column == OPTION_NONE)
        return pivot->least_ratio
                   ? feedback_wrong(
                         context, _("An entry of the row is negative, so $%s$ can be raised to 0."), leaving)
                   : feedback_right(context, "%s",
                                    _("No entry of the row is negative, so there is no feasible point."));
    const char *name = show_variable(context, column);
    Rational *ratio = rationals_new(context->arena, 1);
    if (!pivot_dual_ratio(pivot, column, ratio))
        return feedback_wrong(context, _("The entry of $%s$ is $%s$, so raising it does not raise $%s$."),
                              name, show_rational(context->notation, &pivot->row[column], false), leaving);
    const char *shown = show_rational(context->notation, ratio, false);
    if (!mpq_equal(ratio, pivot->least_ratio))
        return feedback_wrong(context,
                              _("The ratio of $%s$ is $%s$, but another reduced cost is negative by then."),
                              name, shown);
    if (column == pivot->entering)
        return feedback_right(context, _("Its ratio, $%s$, is the least."), shown);
    return feedback_right(context, _("It ties with $%s$, which the rule takes, so we go on with that."),
                          show_variable(context, pivot->entering));
}

void ask_source_row(const ExplanationContext *context, Question *question)
{
    if (cut_round(context->trace, context->k)->cut || context->trace->outcome.reason == REASON_REDUCED_COSTS)
        ask_variable(context, question, pivot_of(context->iterate), true,
                     _("Which variable’s row gives the cut?"));
}

/* Any fractional variable is right, though the run goes on by its rule. */
Feedback mark_source_row(const ExplanationContext *context, const Answer *answer)
{
    const Pivot *optimum = pivot_of(context->iterate);
    const GomoryCut *cut = cut_round(context->trace, context->k)->cut;
    int row = answer->choice;
    if (row == OPTION_NONE)
        return cut ? feedback_wrong(context, "%s", _("A variable is fractional, so a cut is needed."))
                   : feedback_right(context, "%s", _("Every variable is an integer."));
    Rational *fraction = rationals_new(context->arena, 1);
    fractional_part(fraction, &optimum->values[row]);
    if (!cut || mpq_sgn(fraction) == 0)
        return feedback_wrong(context, _("$%s = %s$ is an integer, so its row cuts nothing off."),
                              show_variable(context, optimum->basis[row]),
                              show_rational(context->notation, &optimum->values[row], false));
    const char *shown = show_rational(context->notation, fraction, false);
    if (row == cut->row)
        return feedback_right(context, _("Its fractional part is $%s$."), shown);
    return feedback_right(context,
                          _("Its fractional part is $%s$. The rule takes $%s$, so we go on with that."),
                          shown, show_variable(context, optimum->basis[cut->row]));
}

/* Returns the column whose fractional part is asked for: by preference one with a negative entry, which is
 * the hard case. Returns -1 if all entries are integers. */
static int asked_column(const ExplanationContext *context)
{
    const GomoryCut *cut = cut_round(context->trace, context->k)->cut;
    int asked = -1;
    for (int j = 0; j < pivot_of(context->iterate)->columns; j++)
        if (mpq_sgn(&cut->fractions[j]) != 0 &&
            (asked < 0 || (mpq_sgn(&cut->entries[j]) < 0 && mpq_sgn(&cut->entries[asked]) > 0)))
            asked = j;
    return asked;
}

void ask_fractional_part(const ExplanationContext *context, Question *question)
{
    int j = asked_column(context);
    if (j < 0 || context->problem->settings.pivot == PIVOT_MANUAL)
        return;
    question_ask(question, ANSWER_NUMBER,
                 arena_printf(context->arena,
                              _("In this row $%s$ has the entry $%s$. What is its coefficient in the cut?"),
                              show_variable(context, j),
                              show_rational(context->notation,
                                            &cut_round(context->trace, context->k)->cut->entries[j], false)));
}

Feedback mark_fractional_part(const ExplanationContext *context, const Answer *answer)
{
    const GomoryCut *cut = cut_round(context->trace, context->k)->cut;
    int j = asked_column(context);
    double fraction = rational_to_double(&cut->fractions[j]);
    const char *floor = show_rational(context->notation, &cut->floors[j], false);
    if (fabs(answer->values[0] - fraction) <=
        (ANSWER_TOLERANCE + answer->slack) * fraction + answer->rounding)
        return feedback_right(context, "$%s = %s + %s$",
                              show_rational(context->notation, &cut->entries[j], false), floor,
                              show_rational(context->notation, &cut->fractions[j], false));
    return feedback_wrong(
        context, _("Round the entry down, to $%s$. The coefficient is what is left, between 0 and 1."),
        floor);
}
