/* What the files of the interior-point method's report share. */
#pragma once

#include "report/family.h"
#include "solver/families/interior/record.h"

extern const StepWording interior_wordings[];
extern const StepQuestion interior_questions[];

/* Returns sᵢ or uᵢ, whichever sets t_max, as markup. The step must have such a constraint. */
const char *show_blocking(const ExplanationContext *context);
