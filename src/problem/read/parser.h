/* Reads expressions and lists from a statement's tokens. On an error, each returns a value without cells. */
#pragma once

#include "problem/read/cursor.h"

Value parse_expression(Parser *parser);
/* Reads items up to a closing bracket or the end, as a column. `length` is how many are needed, if known. */
Value parse_list(Parser *parser, int length);
/* Does the same, inside any one pair of brackets or none. */
Value parse_bracketed_list(Parser *parser, int length);
