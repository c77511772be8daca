/* The last digits of a minimum. A method stops within its tolerance, but x* and u* are shown in full. */
#pragma once

#include "solver/trace.h"

/* Replaces the verdict's point and multipliers by the exact KKT point beside them, if Newton's method finds
 * one, and otherwise sets the trace's `accuracy`. The iterates stay as they are. */
void polish_verdict(Trace *trace);
