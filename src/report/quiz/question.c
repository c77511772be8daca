#include "report/quiz/question.h"

#include "problem/read/read.h"
#include "report/explanation.h"
#include "solver/families/dual/record.h"
#include "solver/families/line/record.h"
#include "solver/families/penalty/record.h"
#include "solver/families/pivot/record.h"

#include <math.h>

enum { MAX_TYPED = 6 }; /* components */

static void offer(Question *question, int value, const char *name)
{
    if (question->option_count > MAX_OPTIONS)
        question->kind = ANSWER_NONE;
    else
        question->options[question->option_count++] = (Option){value, name};
}

static void ask(Question *question, AnswerKind kind, const char *prompt)
{
    question->kind = kind;
    question->prompt = prompt;
}

static void ask_pivot(Question *question, const Notation *notation, const Pivot *pivot)
{
    const StandardForm *form = pivot_record(question->trace)->form;
    bool enters = question->step.kind == STEP_ENTERING;
    if (pivot->driving_out || question->trace->problem->settings.pivot == PIVOT_MANUAL)
        return;
    ask(question, ANSWER_CHOICE,
        enters ? _("Which variable enters the basis?") : _("Which variable leaves the basis?"));
    for (int column = 0; column < pivot->columns; column++) {
        int row = 0;
        while (row < form->rows && pivot->basis[row] != column)
            row++;
        if ((row == form->rows) == enters)
            offer(question, enters ? column : row,
                  arena_printf(notation->arena, "$%s$", show_standard_variable(notation, form, column)));
    }
    offer(question, OPTION_NONE, _("None"));
}

static void ask_active(Question *question, const Notation *notation, const double *x)
{
    const Problem *problem = question->trace->problem;
    const Method *method = question->trace->method;
    if (method != &zoutendijk_method && method != &gradient_projection_method && method != &active_set_method)
        return;
    ask(question, ANSWER_SET,
        arena_printf(notation->arena, _("Which constraints are active at $x = %s$?"),
                     show_point(notation, x, problem->n)));
    for (int i = 0; i < problem->m; i++)
        offer(question, i, arena_printf(notation->arena, "$(%d)$", i + 1));
    question->kind = problem->m > 0 ? question->kind : ANSWER_NONE;
}

static void ask_on_line(Question *question, const Notation *notation, const Iterate *iterate)
{
    const LineStep *line = line_step_of(iterate);
    int n = question->trace->problem->n;
    StepKind kind = question->step.kind;
    if (kind == STEP_GRADIENT)
        ask_active(question, notation, iterate->x);
    else if (kind == STEP_DIRECTION && line->direction && !line->is_escape && n <= MAX_TYPED &&
             vector_max_norm(line->direction, n) > 0)
        ask(question, ANSWER_DIRECTION, _("What is the search direction $d$?"));
    else if (kind == STEP_LONGEST_STEP && !isnan(line->t_max))
        ask(question, ANSWER_NUMBER, _("What is the longest feasible step $t_{\\text{max}}$?"));
    else if ((kind == STEP_LINE_SEARCH || kind == STEP_HALVING) && isfinite(line->t) &&
             question->trace->method != &sqp_method && question->trace->method != &quasi_newton_method)
        ask(question, ANSWER_NUMBER, _("What is the step length $t$?"));
}

/* The multipliers take turns. */
static void ask_price(Question *question, const Notation *notation, const DualStep *dual)
{
    int count = question->trace->problem->settings.relaxed_count;
    if (count == 0 || !vector_is_finite(dual->subgradient, count))
        return;
    question->multiplier = question->step.iterate % count;
    ask(question, ANSWER_CHOICE,
        arena_printf(notation->arena, _("Should $%s$, the price of (%d), rise or fall?"),
                     count > 1 ? arena_printf(notation->arena, "u_{%d}", question->multiplier + 1) : "u",
                     question->trace->problem->settings.relaxed[question->multiplier] + 1));
    offer(question, 1, _("Rise"));
    offer(question, -1, _("Fall"));
    offer(question, 0, _("Stay"));
}

Question question_at(Arena *arena, const Trace *trace, int step)
{
    Question question = {trace, trace_step(trace, step)};
    const Iterate *iterate = trace_iterate(trace, question.step.iterate);
    Notation notation = notation_for(arena, trace->problem);
    StepKind kind = question.step.kind;
    if (kind == STEP_ENTERING || kind == STEP_RATIO_TEST)
        ask_pivot(&question, &notation, pivot_of(iterate));
    else if (line_step_of(iterate))
        ask_on_line(&question, &notation, iterate);
    else if (kind == STEP_SUBGRADIENT)
        ask_price(&question, &notation, dual_step_of(iterate));
    else if (kind == STEP_LANDSCAPE_MINIMUM && iterate->x && landscape_step_of(iterate)->settled &&
             trace->problem->n <= MAX_TYPED)
        ask(&question, ANSWER_POINT, _("Where is the minimum $x(μ)$?"));
    return question;
}

/* The numbers are read as the start point of a problem, and so in every way that the language allows. */
bool answer_read(Arena *arena, const Question *question, const char *typed, Answer *answer, Diagnostic *error)
{
    int count = question->kind == ANSWER_NUMBER ? 1 : question->trace->problem->n;
    if (count == 1 &&
        g_regex_match_simple("^\\s*(∞|inf(inity)?|oändlig\\w*)\\s*$", typed, G_REGEX_CASELESS, 0)) {
        *answer = (Answer){.values = arena_doubles(arena, &(double){INFINITY}, 1)};
        return true;
    }
    GString *text =
        g_string_append(arena_string(arena), language_uses_decimal_comma() ? "minimera 0" : "min 0");
    for (int j = 1; j <= count; j++)
        g_string_append_printf(text, " + x%d", j);
    g_string_append_printf(text, "\nstart: %s", g_strdelimit(arena_printf(arena, "%s", typed), "\r\n", ' '));
    g_autoptr(Problem) problem = problem_read(text->str, error);
    if (!problem)
        return false;
    size_t decimals = 0;
    for (const char *at = typed; (at = strpbrk(at, language_uses_decimal_comma() ? ".," : "."));) {
        size_t digits = strspn(++at, "0123456789");
        decimals = MAX(decimals, digits);
    }
    *answer = (Answer){.values = arena_doubles(arena, problem->settings.start, count),
                       .slack = 1e-5,
                       .rounding = decimals >= 2 ? 0.5 * pow(10, -(double)decimals) : 0};
    return true;
}
