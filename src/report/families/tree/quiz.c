/* The questions of branch and bound: where is the relaxation's optimum, what becomes of the node, and which
 * variable is branched on? */
#include "report/families/tree/shared.h"
#include "report/quiz/authoring.h"

#include <math.h>

/* A student can find the optimum of a linear relaxation in the figure. */
static void ask_optimum(const ExplanationContext *context, Question *question)
{
    if (context->problem->n <= 2 && tree_record(context->trace)->is_exact &&
        tree_node(context->trace, context->k)->end == RELAXATION_GLOBAL)
        question_ask(question, ANSWER_POINT,
                     arena_printf(context->arena, _("Where is the optimum of the relaxation of $%s$?"),
                                  show_node(context->notation, context->k)));
}

static bool is_within_node(const ExplanationContext *context, const double *x)
{
    for (const TreeNode *node = tree_node(context->trace, context->k); node->parent != NO_NODE;) {
        const TreeNode *parent = tree_node(context->trace, node->parent);
        double offset = x[parent->variable] - branching_limit(tree_branching(parent, node->side));
        if ((node->side == BRANCH_UP ? -offset : offset) > ANSWER_TOLERANCE)
            return false;
        node = parent;
    }
    return program_first_violated(&context->trace->program, x, ANSWER_TOLERANCE) < 0;
}

static Feedback mark_optimum(const ExplanationContext *context, const Answer *answer)
{
    int n = context->problem->n;
    const Iterate *iterate = context->iterate;
    const char *point = show_node_point(context->notation, context->trace, context->k);
    double error =
        (answer->slack + ANSWER_TOLERANCE) * vector_norm(iterate->x, n) + answer->rounding * sqrt(n);
    if (vector_distance(answer->values, iterate->x, n) <= error + ANSWER_TOLERANCE)
        return feedback_right(context, _("The optimum is $%s$."), point);
    if (!is_within_node(context, answer->values))
        return feedback_wrong(context, _("That point breaks a constraint of $%s$."),
                              show_node(context->notation, context->k));
    double value = function_value(&context->problem->objective, answer->values);
    if (fabs(value - iterate->objective) <= ANSWER_TOLERANCE * (1 + fabs(value)))
        return feedback_right(context, _("That is optimal too. The method goes on with $%s$."), point);
    return feedback_wrong(context, _("That point has $%s = %s$, but the node has a better one."),
                          show_objective_name(context->notation), show_number(context->notation, value));
}

static void ask_outcome(const ExplanationContext *context, Question *question)
{
    const TreeNode *node = tree_node(context->trace, context->k);
    if (node->end != RELAXATION_GLOBAL || node->outcome == OUTCOME_OPEN)
        return;
    question_ask(
        question, ANSWER_CHOICE,
        arena_printf(context->arena, _("What becomes of $%s$?"), show_node(context->notation, context->k)));
    question_offer(question, OUTCOME_BRANCHED, _("Branched"));
    question_offer(question, OUTCOME_BOUND, _("Closed: no better"));
    question_offer(question, OUTCOME_INTEGER, _("Closed: new best point"));
}

static Feedback mark_outcome(const ExplanationContext *context, const Answer *answer)
{
    NodeOutcome outcome = tree_node(context->trace, context->k)->outcome;
    if (answer->choice == (int)outcome)
        return feedback_right(context, "%s", word_node_outcome(context));
    if (answer->choice == OUTCOME_BOUND && tree_best_before(context->trace, context->k) == NO_NODE)
        return feedback_wrong(context, "%s", _("There is no best point to compare with yet."));
    if (answer->choice == OUTCOME_BOUND || outcome == OUTCOME_BOUND)
        return feedback_wrong(context, _("Compare its bound with the best point: $%s$."),
                              show_node_comparison(context->notation, context->trace, context->k));
    return feedback_wrong(context, "%s",
                          outcome == OUTCOME_INTEGER ? _("Every integer variable has an integer value.")
                                                     : _("Its solution is not an integer point."));
}

static void ask_variable(const ExplanationContext *context, Question *question)
{
    const Problem *problem = context->problem;
    const TreeNode *node = tree_node(context->trace, context->k);
    if (problem->settings.branch == BRANCH_MANUAL || problem->n < 2 || problem->n > MAX_OPTIONS ||
        !node->fractional || !node->fractional[node->variable])
        return;
    question_ask(question, ANSWER_CHOICE, _("Which variable do we branch on?"));
    for (int j = 0; j < problem->n; j++)
        question_offer(question, j,
                       arena_printf(context->arena, "$%s$", show_name(context->notation, problem->names[j])));
}

/* Any fractional variable is right, though the run goes on by its rule. */
static Feedback mark_variable(const ExplanationContext *context, const Answer *answer)
{
    const TreeNode *node = tree_node(context->trace, context->k);
    const Problem *problem = context->problem;
    int j = CLAMP(answer->choice, 0, problem->n - 1);
    const char *value = show_node_variable(context->notation, context->trace, context->k, j);
    if (!problem->integer[j])
        return feedback_wrong(context, _("$%s$ need not be an integer."),
                              show_name(context->notation, problem->names[j]));
    if (!node->fractional[j])
        return feedback_wrong(context, _("$%s$ is an integer already."), value);
    if (j == node->variable)
        return feedback_right(context, _("$%s$ is fractional."), value);
    return feedback_right(context, _("$%s$ is fractional. The rule takes $%s$, so we go on with that."),
                          value, show_name(context->notation, problem->names[node->variable]));
}

const StepQuestion tree_questions[] = {
    {.kind = STEP_SOLVE_NODE, .ask = ask_optimum, .mark = mark_optimum},
    {.kind = STEP_COMPARE, .ask = ask_outcome, .mark = mark_outcome},
    {.kind = STEP_BRANCH, .ask = ask_variable, .mark = mark_variable},
    {0},
};
