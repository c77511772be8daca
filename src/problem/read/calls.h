/* Reads a call of a function that the text defines. */
#pragma once

#include "problem/read/cursor.h"

typedef Value (*ParseExpression)(Parser *parser);

/* Reads `f(…)`, or a bare `f`, at the parser. The arguments and the function's body are read with `parse`. On
 * an error it returns a value without cells. */
Value parse_call(Parser *parser, const Statement *function, ParseExpression parse);
