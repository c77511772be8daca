/* Proofs, without any search, that a KKT point is a global minimum. */
#pragma once

#include "solver/outcome.h"
#include "solver/program.h"

/* Returns whether the program is convex within the bounds that its linear constraints put on the variables.
 */
bool program_is_convex_on_region(const Program *program);
/* Returns a reason with STATUS_OPTIMAL if one is proven for the outcome's KKT point, and else its own reason.
 */
Reason global_reason(const Program *program, const Outcome *outcome);
