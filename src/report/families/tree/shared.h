/* What the files of the report on branch and bound share. */
#pragma once

#include "report/families/tree/notation.h"
#include "report/family.h"

extern const StepWording tree_wordings[];
extern const StepQuestion tree_questions[];

void explain_node_pivot(const ExplanationContext *context);
/* Returns the branchings from the root down to the node, as mathematical markup. */
const char *show_node_branchings(const ExplanationContext *context);
/* Returns a sentence that says why the node is closed or branched. */
const char *word_node_outcome(const ExplanationContext *context);
