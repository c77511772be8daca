/* The steps of a run that the window and the animations go to. */
#pragma once

#include "solver/trace.h"

/* Returns the step of the first iteration to show while the user sets the multipliers u; or STEP_VERDICT if
 * the method has none. */
StepKind key_step_for_multipliers(const Trace *trace);
/* Returns the index of that step, or of the last before it if the run ends sooner. */
int key_step_index_for_multipliers(const Trace *trace);
/* Returns whether it is at this step that the method says which constraints are active. */
bool key_step_finds_active(const Trace *trace, StepKind kind);
