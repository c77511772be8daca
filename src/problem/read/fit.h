/* Makes the objective of `solve` and `fit`. Both functions return NULL on an error. */
#pragma once

#include "problem/read/table.h"

/* Returns ½ Σ (left − right)² over an array of Constraint. */
const Expr *sum_of_squares(Reading *reading, const GArray *equations);
const Expr *read_fit(Reading *reading, const Statement *statement, const Table *table);
