/* The last stage of reading: orders the variables, and makes functions of the expressions. */
#pragma once

#include "problem/read/reading.h"

bool assemble_problem(Reading *reading, const Expr *objective, Span objective_span);
