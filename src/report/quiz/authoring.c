#include "report/quiz/authoring.h"

void question_ask(Question *question, AnswerKind kind, const char *prompt)
{
    question->kind = kind;
    question->prompt = prompt;
}

void question_offer(Question *question, int value, const char *name)
{
    if (question->option_count > MAX_OPTIONS)
        question->kind = ANSWER_NONE;
    else
        question->options[question->option_count++] = (Option){.value = value, .name = name};
}

Feedback feedback_right(const ExplanationContext *context, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *reason = arena_own(context->arena, g_strdup_vprintf(format, arguments), g_free);
    va_end(arguments);
    return (Feedback){.is_right = true, .reason = reason};
}

Feedback feedback_wrong(const ExplanationContext *context, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *reason = arena_own(context->arena, g_strdup_vprintf(format, arguments), g_free);
    va_end(arguments);
    return (Feedback){.is_right = false, .reason = reason};
}
