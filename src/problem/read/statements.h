/* Groups the tokens into statements. This never fails, so that a text with an error can still be edited. */
#pragma once

#include "problem/problem.h"
#include "problem/read/lexer.h"

typedef enum {
    STATEMENT_OBJECTIVE,
    STATEMENT_CONSTRAINT, /* or an equation, or integrality */
    STATEMENT_PARAMETER,
    STATEMENT_SETTING,
    STATEMENT_STRUCTURE, /* the word `truss` or `network` */
    STATEMENT_PART,      /* any other line of one, whole */
} StatementKind;

typedef struct {
    StatementKind kind;
    Span span;            /* all of it */
    const Token *head;    /* the keyword or the key; NULL for a constraint */
    const Token *name;    /* of an objective, a constraint or a parameter, or NULL */
    const Token *tokens;  /* the body, ending with TOKEN_END */
    const Token *range;   /* a parameter's tokens after `in`, or NULL */
    bool follows_subject; /* comes after `s.t.` */
} Statement;

typedef struct {
    Statement *statements;
    int count;
    bool swedish; /* it has Swedish keywords */
    Span excess;  /* the first token beyond the limit; empty at 0 if there is none */
} Outline;

Outline outline_of(Arena *arena, const char *text);

/* From the first token to the last before TOKEN_END. */
Span tokens_span(const Token *tokens);
