/* The figures of a problem that is solved again for each value of a slider. */
#pragma once

#include "export/request.h"

/* A sweep takes this many frames each way. */
enum { SWEEP_FRAMES = 40 };

/* Returns why the sweep cannot be made, translated, or NULL if it can. The caller frees the text. */
char *sweep_check(const Problem *problem, Sweep sweep);
/* Returns a new analysis whose axes are wide enough for both ends of the sweep. */
Analysis *sweep_analysis_new(const Export *export);
/* Returns a new figure at that share of the way, from 0 to 1, or NULL if the problem cannot be solved there.
 */
Figure *sweep_figure_new(const Export *export, double share);
