/* The place that a parser has reached in the tokens of a statement. */
#pragma once

#include "problem/read/reading.h"

typedef struct {
    Reading *reading;
    const Token *at;
    int depth;
    int open_bars;
    bool commas_separate; /* a comma between digits is not a decimal comma here */
    bool in_exponent;     /* x^2 100 has no thousands */
    bool in_matrix;       /* space separates entries here */
} Parser;

enum {
    LIST_OF_ANY_LENGTH = 0,
    LIST_WITHOUT_DECIMALS = -1, /* bare commas always separate */
};

/* Steps over the next token if it is of this kind, and returns whether it was. */
bool parser_accept(Parser *parser, TokenKind kind);
/* Reports that `expected` should stand where the parser is, and returns false. */
bool parser_expected(Parser *parser, const char *expected);
/* Returns false, with an error, unless the parser is at the end of the statement. */
bool parser_finish(Parser *parser);
