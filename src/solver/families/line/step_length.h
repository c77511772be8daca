/* Active sets and step lengths, which the methods that step along a line share. */
#pragma once

#include "solver/families/line/record.h"
#include "solver/trace.h"

void step_find_active(Trace *trace, const Linearization *at, LineStep *line);

/* These set t and add their steps to the trace; each can serve as a Descent's `measure`. */
void step_by_backtracking(Trace *trace, void *memory, const double *x, LineStep *line);
/* The minimum on [0, t_max] if t_max is set, and otherwise on [0, ∞). */
void step_by_line_search(Trace *trace, void *memory, const double *x, LineStep *line);
/* The same, with t_max from the inactive linear constraints. */
void step_within_region(Trace *trace, void *memory, const double *x, LineStep *line);

enum { LARGEST_MATRIX_KEPT = 12 };
/* A copy in the trace, or NULL if there are too many numbers to show. */
const double *step_keep_matrix(Trace *trace, const double *matrix, int rows, int columns);
