/* Finds the line that says min or max, and takes apart what else stands on it. */
#pragma once

#include "problem/read/transcript.h"

/* Makes that line begin with its keyword and hold only the objective. Headings above it are removed. The
 * constraints under the keyword, in set notation, or after a comma or "on" get lines of their own. */
void normalize_goal_line(Transcript *transcript);
/* Gives `z = 3x + 2y (maximize)` an arrow for its brackets, before they are taken for a label. */
void read_goal_after_formula(Transcript *transcript);
