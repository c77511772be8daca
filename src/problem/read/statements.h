/* Groups the tokens into statements. This never fails, so that a text with an error can still be edited. */
#pragma once

#include "problem/problem.h"
#include "problem/read/lexer.h"
#include "problem/read/statement.h"
#include "problem/read/transcript.h"

typedef struct {
    Statement *statements;
    int count;
    bool swedish; /* it has Swedish keywords */
    Span excess;  /* the first token beyond the limit; empty at 0 if there is none */
    SolverFormat format;
    const GArray *remarks; /* of Remark */
    Remark refusal;        /* its text is NULL unless the text has two readings */
} Outline;

Outline outline_of(Arena *arena, const char *text);

/* From the first token to the last before TOKEN_END. */
Span tokens_span(const Token *tokens);
