/* One statement of a text: its objective, a line of constraints, a definition or a setting. */
#pragma once

#include "problem/read/run.h"

typedef enum {
    STATEMENT_OBJECTIVE,
    STATEMENT_CONSTRAINT, /* or an equation, or integrality */
    STATEMENT_PARAMETER,
    STATEMENT_FUNCTION, /* f(x, y) = … */
    STATEMENT_RANGE,    /* the values of an index, or a set of them */
    STATEMENT_SETTING,
    STATEMENT_STRUCTURE, /* the word `truss` or `network` */
    STATEMENT_PART,      /* any other line of one, whole */
} StatementKind;

typedef struct {
    StatementKind kind;
    Span span;         /* all of it */
    const Token *head; /* the keyword or the key; NULL for a constraint, and for a definition without `let` */
    const Token *name; /* of an objective, a constraint or a parameter, or NULL */
    const Token *tokens;    /* the body, ending with TOKEN_END */
    const Token *range;     /* a parameter's tokens after `in`, or NULL */
    const Token *arguments; /* a function's tokens between its brackets, or NULL */
    bool follows_subject;   /* it comes after `s.t.` */
    bool follows_where;     /* it comes after a `where` that follows another `s.t.` */
    bool repeated;          /* it is one of those that an index or dots made of one line */
} Statement;
