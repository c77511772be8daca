/* Which runs of letters are products, and whether e and T are names. */
#pragma once

#include "problem/read/reading.h"

/* Rewrites the statements' tokens, so that xy is x y where the language says so and x1, …, x4 is spelt out.
 * `columns` are the names of a data table, or NULL. */
bool split_products(Reading *reading, const GPtrArray *columns);
