/* The wording for a run that chases a best value which no point may have. */
#pragma once

#include "report/notation.h"
#include "report/section.h"
#include "solver/trace.h"

/* Returns the title of the verdict if there is proven to be no optimum, and otherwise NULL. */
const char *infimum_claim(const Trace *trace);
/* Returns markup in the notation's arena, or NULL if the trace has no infimum to tell of. */
const char *infimum_wording(const Notation *notation, const Trace *trace);
/* Adds inf f = L, for an infimum that has a direction. */
void add_infimum(Section *section, const Notation *notation, const Trace *trace);
