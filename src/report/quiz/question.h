/* “Your turn”: what can be asked about a step before it is shown, and whether an answer is right. Each
 * family's quiz.c asks and marks its own questions. All texts are static or in the arena. */
#pragma once

#include "solver/trace.h"

typedef enum {
    ANSWER_NONE,
    ANSWER_CHOICE,
    ANSWER_SET,
    ANSWER_NUMBER,
    ANSWER_DIRECTION,
    ANSWER_POINT
} AnswerKind;

enum { OPTION_NONE = -1, MAX_OPTIONS = 16 };

typedef struct {
    int value;        /* It is a column, a row, a constraint, the sign of a change, or OPTION_NONE. */
    const char *name; /* It is markup. */
} Option;

typedef struct Question {
    const Trace *trace;
    Step step;
    AnswerKind kind;
    const char *prompt; /* It is markup. */
    Option options[MAX_OPTIONS + 1];
    int option_count;
} Question;

/* Returns a question of the kind ANSWER_NONE if there is nothing to ask about that step. */
Question question_at(Arena *arena, const Trace *trace, int step);

typedef struct Answer {
    int choice;
    const bool *set;      /* It has an entry for each constraint. */
    const double *values; /* It is one number, or one for each variable. */
    double slack;         /* The values may be off by this much, relative to their size. */
    double rounding;      /* They may also be off by this much, since they were typed with few decimals. */
} Answer;

/* Reads fractions, decimals and roots as in a problem, and ∞. Returns false with an error if it cannot. */
bool answer_read(Arena *arena, const Question *question, const char *typed, Answer *answer,
                 Diagnostic *error);

typedef struct Feedback {
    bool is_right;
    const char *reason; /* It is markup. */
} Feedback;

/* The question's kind must not be ANSWER_NONE. */
Feedback answer_mark(Arena *arena, const Question *question, Answer answer);
