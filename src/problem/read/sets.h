/* Reads the set after ∈: ℤ₊, ℝ², {0, 1}, {0, 1, …, 5}, [0, ∞) or [0, 1] × [0, 2]. */
#pragma once

#include "problem/read/constraint_line.h"
#include "problem/read/cursor.h"

/* Confines the line's subjects to the set at the parser. Returns false on an error, or if the text must be
 * read again. */
bool read_set(ConstraintLine *line, Parser *parser);
/* Steps over ∞ or −∞, whichever has the sign, and returns whether it stood at the parser. */
bool accept_infinity(Parser *parser, int sign);
