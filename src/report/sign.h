/* Courses differ on the sign of the multipliers. This decides what is displayed; the JSON is always the same.
 */
#pragma once

#include "solver/trace.h"

/* Sets the user's preference, which holds for texts without the setting `sign`. */
void multiplier_sign_prefer(MultiplierSign sign);
MultiplierSign multiplier_sign_for(const Problem *problem);
/* Returns 1 or -1, by which a trace's multipliers are multiplied for display. */
int multiplier_factor(const Trace *trace);
