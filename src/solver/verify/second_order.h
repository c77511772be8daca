/* The second-order part of the optimality check. */
#pragma once

#include "solver/outcome.h"
#include "solver/verify/point_check.h"

/* Takes a point that satisfies the first-order conditions, with its multipliers and Hessians. Sets the
 * outcome's reason, curvatures and escape, in the arena; or leaves it as it is, if the Newton step is not
 * small. */
void second_order_classify(Arena *arena, PointCheck *check, Outcome *outcome);
