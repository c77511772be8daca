/* Refuses what could be read as mathematics, but was probably meant as something else. */
#pragma once

#include "problem/read/cursor.h"

/* The product without a sign that the parser stands in: x 2, x(1), and 1/x y. `divisor` may be NULL. */
bool check_juxtaposition(const Parser *parser, Value left, const Value *divisor);
/* The e^2x or e^-kt that the parser stands in, whose exponent may be meant to go on. */
bool check_exponent_of_e(const Parser *parser, const Token *base, Value exponent);
/* A constraint's tokens: a label that may be a factor, or a setting written with =. */
bool check_constraint_tokens(Reading *reading, const Token *tokens);
/* The middle of a chain that begins with a variable, where `x >= 0 y >= 0` would give 0·y. */
bool check_not_run_together(Reading *reading, const Token *first, Span middle);
