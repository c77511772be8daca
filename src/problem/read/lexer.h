/* Cuts a text into tokens. */
#pragma once

#include "problem/read/token.h"

/* Returns an array of Token in the arena, which ends with TOKEN_END. It never fails: what cannot be read is a
 * TOKEN_BAD. It stops once there are more than MAX_TOKENS. */
GArray *tokenize(Arena *arena, const char *original);
