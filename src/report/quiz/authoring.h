/* What a family uses to put its questions and to mark the answers. */
#pragma once

#include "report/family.h"
#include "report/quiz/question.h"

/* Nobody is asked to type a vector with more components than this. */
enum { MAX_TYPED_COMPONENTS = 6 };

/* An exactly typed answer differs from the method's by rounding error, which is far below this. */
static const double ANSWER_TOLERANCE = 1e-9;

void question_ask(Question *question, AnswerKind kind, const char *prompt);
/* Adds an option. A question with too many options is withdrawn. */
void question_offer(Question *question, int value, const char *name);

/* These format the reason in the context's arena. */
Feedback feedback_right(const ExplanationContext *context, const char *format, ...) G_GNUC_PRINTF(2, 3);
Feedback feedback_wrong(const ExplanationContext *context, const char *format, ...) G_GNUC_PRINTF(2, 3);
