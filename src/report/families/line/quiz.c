/* The questions of the methods that step along a line: the active constraints, the direction and the step. */
#include "report/families/line/shared.h"
#include "report/quiz/authoring.h"
#include "solver/families/line/step_rule.h"
#include "solver/ratio_test.h"
#include "solver/tolerances.h"

#include <math.h>

/* However few decimals are typed, they excuse a direction only up to this angle, in radians. */
static const double MAX_ROUNDING_ANGLE = 0.05;

static void ask_active(const ExplanationContext *context, Question *question)
{
    const Problem *problem = context->problem;
    if (!line_method_report(context->trace->method)->asks_active || problem->m == 0)
        return;
    question_ask(question, ANSWER_SET,
                 arena_printf(context->arena, _("Which constraints are active at $x = %s$?"),
                              show_point(context->notation, context->iterate->x, problem->n)));
    for (int i = 0; i < problem->m; i++)
        question_offer(question, i, arena_printf(context->arena, "$(%d)$", i + 1));
}

static bool is_active(const ExplanationContext *context, const Linearization *at, int i)
{
    return fabs(at->g[i]) <= ACTIVE_TOLERANCE * constraint_scale(at, i, context->problem->n);
}

/* An equality is always active, and may be left out. */
static Feedback mark_active(const ExplanationContext *context, const Answer *answer)
{
    const Program *program = &context->trace->program;
    Linearization at = program_linearize(context->arena, program, context->iterate->x);
    for (int i = 0; i < program->m; i++) {
        if (answer->set[i] && !is_active(context, &at, i))
            return feedback_wrong(context, _("(%d) has the slack $%s$ there, so it is not active."), i + 1,
                                  show_number(context->notation, -at.g[i]));
        if (!answer->set[i] && is_active(context, &at, i) && !program->constraints[i].equality)
            return feedback_wrong(context, _("(%d) also holds with equality there."), i + 1);
    }
    return feedback_right(context, "%s", _("Just these hold with equality."));
}

static void ask_direction(const ExplanationContext *context, Question *question)
{
    const LineStep *line = line_step_of(context->iterate);
    int n = context->problem->n;
    if (line->direction && !line->is_escape && n <= MAX_TYPED_COMPONENTS &&
        vector_max_norm(line->direction, n) > 0)
        question_ask(question, ANSWER_DIRECTION, _("What is the search direction $d$?"));
}

/* This is the ratio test for a direction that may break an active constraint, which gives t_max = 0. */
static RatioTest longest_step_along(const ExplanationContext *context, const Linearization *at,
                                    const double *d)
{
    const Program *program = &context->trace->program;
    int *active = arena_array(context->arena, int, program->m), count = 0, n = program->n;
    for (int i = 0; i < program->m; i++) {
        if (!is_active(context, at, i))
            continue;
        const double *normal = matrix_row(at->jacobian, i, n);
        double rate = constraint_violation(&program->constraints[i], vector_dot(normal, d, n));
        if (rate > ANSWER_TOLERANCE * vector_norm(normal, n) * vector_norm(d, n))
            return (RatioTest){.t_max = 0, .blocking = i};
        active[count++] = i;
    }
    return ratio_test(context->arena, program, context->iterate->x, d, active, count);
}

static bool is_positive_multiple(const ExplanationContext *context, const Answer *answer, const double *own)
{
    int n = context->problem->n;
    double length = vector_norm(answer->values, n), *error = vector_new(context->arena, n);
    vector_axpy(error, answer->values, -length / vector_norm(own, n), own, n);
    double allowance =
        answer->slack * length + fmin(2 * answer->rounding * sqrt(n), MAX_ROUNDING_ANGLE * length);
    return length > 0 && vector_norm(error, n) <= allowance;
}

/* Any positive multiple is right, and so is another solution of the method's LP. */
static Feedback mark_direction(const ExplanationContext *context, const Answer *answer)
{
    const LineMethodReport *row = line_method_report(context->trace->method);
    const double *d = answer->values, *own = line_step_of(context->iterate)->direction;
    int n = context->problem->n;
    const char *own_markup = show_point(context->notation, own, n);
    if (is_positive_multiple(context, answer, own))
        return feedback_right(context, _("The method writes it as $d = %s$."), own_markup);
    if (!row->allows_violations) {
        Linearization at = program_linearize(context->arena, &context->trace->program, context->iterate->x);
        RatioTest test = longest_step_along(context, &at, d);
        double slope = vector_dot(at.gradient, d, n);
        if (test.t_max == 0)
            return feedback_wrong(context, _("That direction breaks the active constraint (%d) at once."),
                                  test.blocking + 1);
        if (slope >= 0 && vector_dot(at.gradient, own, n) < 0)
            return feedback_wrong(context, _("Along it $∇f^Td = %s$, so $f$ does not fall."),
                                  show_number(context->notation, slope));
        if (row->lp_value && row->lp_value(d, n, slope, test.t_max) <=
                                 vector_dot(at.gradient, own, n) * (1 - ANSWER_TOLERANCE))
            return feedback_right(
                context, _("It solves the LP too. The method takes $d = %s$, so we go on with that."),
                own_markup);
    }
    return feedback_wrong(context, "%s",
                          row->direction_rule ? _(row->direction_rule)
                                              : _("It is not the direction that this method takes."));
}

static void ask_longest_step(const ExplanationContext *context, Question *question)
{
    if (!isnan(line_step_of(context->iterate)->t_max))
        question_ask(question, ANSWER_NUMBER, _("What is the longest feasible step $t_{\\text{max}}$?"));
}

static void ask_step(const ExplanationContext *context, Question *question)
{
    if (isfinite(line_step_of(context->iterate)->t) &&
        !line_method_report(context->trace->method)->skips_step_question)
        question_ask(question, ANSWER_NUMBER, _("What is the step length $t$?"));
}

/* Marks a step length that is right, negative or infeasible. For any other, the feedback has no reason. */
static Feedback mark_length(const ExplanationContext *context, const Answer *answer, const char *name,
                            double right)
{
    const LineStep *line = line_step_of(context->iterate);
    double t = answer->values[0];
    if (t == right || (isfinite(right) && fabs(t - right) <= answer->slack * fabs(right) + answer->rounding))
        return feedback_right(context, "$%s = %s$", name, show_number(context->notation, right));
    if (t < 0)
        return feedback_wrong(context, "%s", _("A step length is never negative."));
    if (t > line->t_max && line->blocking >= 0)
        return feedback_wrong(context, _("So long a step breaks constraint (%d)."), line->blocking + 1);
    return (Feedback){0};
}

static Feedback mark_longest_step(const ExplanationContext *context, const Answer *answer)
{
    double t_max = line_step_of(context->iterate)->t_max;
    Feedback feedback = mark_length(context, answer, "t_{\\text{max}}", t_max);
    if (feedback.reason)
        return feedback;
    return feedback_wrong(context, "%s",
                          answer->values[0] < t_max ? _("A longer step is feasible too.")
                                                    : _("The method does not go so far."));
}

static Feedback mark_backtracking(const ExplanationContext *context, const Answer *answer)
{
    Feedback feedback = mark_length(context, answer, "t", line_step_of(context->iterate)->t);
    if (feedback.reason)
        return feedback;
    return feedback_wrong(context, "%s", _("The step is the first of 1, 1/2, 1/4, … that lowers $f$."));
}

static Feedback mark_line_search(const ExplanationContext *context, const Answer *answer)
{
    const LineStep *line = line_step_of(context->iterate);
    Feedback feedback = mark_length(context, answer, "t", line->t);
    if (feedback.reason)
        return feedback;
    double t = answer->values[0];
    if (isinf(t))
        return feedback_wrong(context, "%s", _("The step must be finite."));
    int n = context->problem->n;
    double *x = vector_new(context->arena, n);
    vector_axpy(x, context->iterate->x, t, line->direction, n);
    double slope = vector_dot(program_linearize(context->arena, &context->trace->program, x).gradient,
                              line->direction, n);
    if (!isfinite(slope) || fabs(slope) < ACCUMULATED_ROUNDING)
        return feedback_wrong(context, "%s", _("$f$ is lower elsewhere along the line."));
    if (slope > 0)
        return feedback_wrong(context, _("There $φ′(t) = %s$, so you have gone past a minimum."),
                              show_number(context->notation, slope));
    if (t < line->t)
        return feedback_wrong(context, _("There $φ′(t) = %s$, so $f$ is still falling."),
                              show_number(context->notation, slope));
    return feedback_wrong(context, "%s", _("The method does not go so far."));
}

static void ask_trials(const ExplanationContext *context, Question *question)
{
    if (isfinite(line_step_of(context->iterate)->t))
        question_ask(question, ANSWER_NUMBER,
                     arena_printf(context->arena,
                                  _("Which step length $t$ does the rule accept, if it first tries $%s$?"),
                                  show_number(context->notation, context->problem->settings.step)));
}

/* Wolfe's conditions name no single step, so any t that meets them is right. */
static Feedback mark_trials(const ExplanationContext *context, const Answer *answer)
{
    const LineStep *line = line_step_of(context->iterate);
    Feedback feedback = mark_length(context, answer, "t", line->t);
    if (feedback.reason)
        return feedback;
    if (isinf(answer->values[0]) || answer->values[0] == 0)
        return feedback_wrong(context, "%s", _("The step must be finite and positive."));
    TrialTest test = line_trial_test(context->trace, context->iterate);
    Trial trial = trial_at(&test, answer->values[0]);
    if (trial.result != TRIAL_ACCEPTED)
        return feedback_wrong(context, "%s", show_trial(context, &test, &trial));
    if (line_rule_of(context->trace)->tests_curvature)
        return feedback_right(
            context, _("It meets both conditions. The method finds $t = %s$, so we go on with that."),
            show_number(context->notation, line->t));
    return feedback_wrong(
        context, "%s",
        _("$f$ falls enough there, but the rule halves the step and takes the first that passes."));
}

/* A constant step leaves nothing to ask of t, so the question is where it leads. */
static void ask_new_point(const ExplanationContext *context, Question *question)
{
    if (line_rule_of(context->trace)->is_blind && context->problem->n <= MAX_TYPED_COMPONENTS)
        question_ask(question, ANSWER_POINT, _("What is the next point?"));
}

static Feedback mark_new_point(const ExplanationContext *context, const Answer *answer)
{
    const double *next = trace_iterate(context->trace, context->k + 1)->x;
    int n = context->problem->n;
    if (vector_distance(answer->values, next, n) <=
        answer->slack * vector_norm(next, n) + answer->rounding * sqrt(n) + ANSWER_TOLERANCE)
        return feedback_right(context, "$x^{(%d)} = %s$", context->k + 2,
                              show_point(context->notation, next, n));
    return feedback_wrong(context, "%s",
                          line_step_of(context->iterate)->momentum
                              ? _("Add both $td$ and the momentum to $x$.")
                              : _("Add $td$ to $x$."));
}

const StepQuestion line_questions[] = {
    {.kind = STEP_GRADIENT, .ask = ask_active, .mark = mark_active},
    {.kind = STEP_DIRECTION, .ask = ask_direction, .mark = mark_direction},
    {.kind = STEP_LONGEST_STEP, .ask = ask_longest_step, .mark = mark_longest_step},
    {.kind = STEP_LINE_SEARCH, .ask = ask_step, .mark = mark_line_search},
    {.kind = STEP_BACKTRACKING, .ask = ask_step, .mark = mark_backtracking},
    {.kind = STEP_TRIALS, .ask = ask_trials, .mark = mark_trials},
    {.kind = STEP_MOVE, .ask = ask_new_point, .mark = mark_new_point},
    {0},
};
