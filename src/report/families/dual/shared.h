/* What the files of the dual family's report share. */
#pragma once

#include "report/family.h"
#include "solver/families/dual/record.h"

extern const StepWording dual_wordings[];
extern const StepQuestion dual_questions[];

void explain_dual_function(const ExplanationContext *context);
/* Adds a line with the interval of u, and x(u) and φ(u) there. */
void add_dual_piece(const ExplanationContext *context, const DualPiece *piece);

/* Returns the bounds on v* after an iteration, as markup. A dual bound that is not proven is left out. */
const char *show_bounds(const Notation *notation, const Trace *trace, int iterate);

/* Returns markup if the iterate's u is optimal, so that no price is too high or too low; and otherwise NULL.
 */
const char *dual_remark_on_best(const ExplanationContext *context);
void dual_explore(const ExplanationContext *context, Exploration *exploration);
