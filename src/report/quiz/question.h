/* “Your turn”: what can be asked about a step before it is shown, and whether an answer is right. */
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
    int value;        /* a column, a row, a constraint, the sign of a change, or OPTION_NONE */
    const char *name; /* markup */
} Option;

typedef struct {
    const Trace *trace;
    Step step;
    AnswerKind kind;
    const char *prompt; /* markup */
    Option options[MAX_OPTIONS + 1];
    int option_count;
    int multiplier; /* the one that is asked about */
} Question;

/* Its kind is ANSWER_NONE if there is nothing to ask about that step. */
Question question_at(Arena *arena, const Trace *trace, int step);

typedef struct {
    int choice;
    const bool *set;      /* by constraint */
    const double *values; /* a number, or one for each variable */
    double slack;         /* how far off they may be, relative to their size */
    double rounding;      /* and besides, since they were typed with so few decimals */
} Answer;

/* Fractions, decimals and roots as in a problem, and ∞. False, with the reason, if it cannot be read. */
bool answer_read(Arena *arena, const Question *question, const char *typed, Answer *answer,
                 Diagnostic *error);

typedef struct {
    bool is_right;
    const char *reason; /* markup */
} Feedback;

Feedback answer_mark(Arena *arena, const Question *question, Answer answer);
