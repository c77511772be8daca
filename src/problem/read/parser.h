/* Reads expressions and lists from a statement's tokens. */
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

Value parse_expression(Parser *parser);
/* Items up to a closing bracket or the end, as a column. `length` is how many are needed, if that is known.
 */
Value parse_list(Parser *parser, int length);
/* The same, inside any one pair of brackets or none. */
Value parse_bracketed_list(Parser *parser, int length);

/* numerals.c */
Value parse_numeral(Parser *parser);
/* Whether bare commas separate the items of the list that begins at the parser. */
bool list_commas_separate(Parser *parser, int length);

bool parser_accept(Parser *parser, TokenKind kind);
/* Reports that `expected` should stand where the parser is, and returns false. */
bool parser_expected(Parser *parser, const char *expected);
bool parser_finish(Parser *parser);
