/* What is known of a truss or a network at a step of its solution. */
#pragma once

#include "figure/views/panel.h"

/* Returns the forces or currents, gliding between iterates; NULL before there are any. */
const double *members_values(const RenderContext *context, Arena *arena);
/* Rises from 0 to 1 while the step that gives the displacements or potentials is under way. */
double members_multipliers_progress(const RenderContext *context);
/* Says that these are not yet the true values, or why there are none. */
void members_remark(const RenderContext *context, Plot *plot);
