/* Reads one line of constraints: chains, lists, and integrality. */
#pragma once

#include "problem/read/reading.h"

/* Appends to `into`, an array of Constraint whose functions are not made yet. */
bool read_constraints(Reading *reading, const Statement *statement, GArray *into);
