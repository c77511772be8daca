/* The tokens of a CPLEX LP file, one at a time. A copy of a token is a place to look ahead from. */
#pragma once

#include "problem/problem.h"

typedef enum { LP_END, LP_NAME, LP_NUMBER, LP_SIGN, LP_RELATION, LP_COLON, LP_ARROW, LP_OTHER } LpKind;

typedef struct {
    LpKind kind;
    Span span;
    Relation relation; /* of LP_RELATION */
    bool begins_line;  /* also true of LP_END */
} LpToken;

/* The first token from this offset, after blanks and comments. */
LpToken lp_token_from(const char *contents, int offset);
