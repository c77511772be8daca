/* Finds the line that says min or max, and takes apart what else stands on it. */
#pragma once

#include "problem/read/transcript.h"

/* Makes that line begin with its keyword and hold only the objective. Headings above it are removed. The
 * constraints under the keyword, in set notation, or after a comma or "on" get lines of their own. */
void normalize_goal_line(Transcript *transcript);
