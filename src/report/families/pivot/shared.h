/* What the files of the pivot family's report share. */
#pragma once

#include "report/family.h"
#include "solver/families/pivot/record.h"

extern const StepWording pivot_wordings[];
extern const StepQuestion pivot_questions[];

void explain_basic_solutions(const ExplanationContext *context);
void explain_dual_program(const ExplanationContext *context);
void explain_ranges(const ExplanationContext *context);
/* Returns whether the user asks for tableaux, and this one is small enough. */
bool tableau_is_shown(const ExplanationContext *context);
void add_tableau(const ExplanationContext *context, bool marks_pivot);

/* Returns the name of a column's variable, as markup. */
static inline const char *show_variable(const ExplanationContext *context, int column)
{
    return show_standard_variable(context->notation, pivot_record(context->trace)->form, column);
}
