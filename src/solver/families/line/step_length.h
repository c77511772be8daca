/* Active sets and step lengths, which the methods that step along a line share. */
#pragma once

#include "solver/families/line/record.h"
#include "solver/trace.h"

/* Records the constraints that are active at the point. */
void step_find_active(Trace *trace, const Linearization *at, LineStep *line);

/* The step rules set t and add their steps to the trace. Each can be a Descent's `step_length`.
 *
 * This one takes the first of t = 1, ½, ¼, … that lowers f. */
void step_by_backtracking(Trace *trace, void *state, const double *x, LineStep *line);
/* This one takes the minimum on [0, t_max] if t_max is set, and otherwise on [0, ∞). */
void step_by_line_search(Trace *trace, void *state, const double *x, LineStep *line);
/* This one does the same, with t_max from the ratio test. */
void step_within_region(Trace *trace, void *state, const double *x, LineStep *line);

enum { MAX_MATRIX_KEPT = 12 };
/* Returns a copy in the trace's arena, or NULL if there are too many numbers to show. */
const double *step_keep_matrix(Trace *trace, const double *matrix, int rows, int columns);
