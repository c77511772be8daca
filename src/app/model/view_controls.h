/* The controls that belong to what is shown: the quantity of the value view, and the user's level line. */
#pragma once

#include "app/model/control.h"

void view_controls_add(const ControlList *list);
/* Returns the breakpoint of the shown optimal value that a slider for the quantity stops at, or else `value`.
 */
double view_controls_snap(const Workspace *workspace, Quantity quantity, double value);
