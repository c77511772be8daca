/* What the files of the dual family's report share. */
#pragma once

#include "report/family.h"
#include "solver/families/dual/record.h"

extern const StepWording dual_wordings[];
extern const StepQuestion dual_questions[];

/* Returns the bounds on v* after an iteration, as markup. A dual bound that is not proven is left out. */
const char *show_bounds(const Notation *notation, const Trace *trace, int iterate);
