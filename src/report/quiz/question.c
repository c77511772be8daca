#include "report/quiz/question.h"

#include "problem/read/read.h"
#include "report/family.h"

#include <math.h>

/* The steps show six digits, so a typed answer may have this relative error. */
static const double TYPED_ERROR = 1e-5;
/* A number with fewer decimals than this is taken as exact, and not as rounded. */
enum { FEWEST_ROUNDED_DECIMALS = 2 };

Question question_at(Arena *arena, const Trace *trace, int step)
{
    Question question = {.trace = trace, .step = trace_step(trace, step), .kind = ANSWER_NONE};
    const StepQuestion *row = step_question(trace->method, question.step.kind);
    if (row) {
        Notation notation = notation_for(arena, trace->problem);
        ExplanationContext context = explanation_context(&notation, trace, question.step);
        row->ask(&context, &question);
    }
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
    *answer =
        (Answer){.values = arena_doubles(arena, problem->settings.start, count),
                 .slack = TYPED_ERROR,
                 .rounding = decimals >= FEWEST_ROUNDED_DECIMALS ? 0.5 * pow(10, -(double)decimals) : 0};
    return true;
}

Feedback answer_mark(Arena *arena, const Question *question, Answer answer)
{
    const Trace *trace = question->trace;
    Notation notation = notation_for(arena, trace->problem);
    ExplanationContext context = explanation_context(&notation, trace, question->step);
    return step_question(trace->method, context.kind)->mark(&context, &answer);
}
