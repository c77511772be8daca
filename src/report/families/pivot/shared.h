/* What the files of the pivot family's report share. */
#pragma once

#include "report/family.h"
#include "solver/families/pivot/record.h"

/* Equations with more rows or columns than these are not written out. */
enum { MAX_ROWS_SHOWN = 8, MAX_COLUMNS_SHOWN = 24 };

extern const StepWording pivot_wordings[];
extern const StepQuestion pivot_questions[];

void explain_standard_form(const ExplanationContext *context);
void explain_basic_solutions(const ExplanationContext *context);
void explain_dual_program(const ExplanationContext *context);
void explain_ranges(const ExplanationContext *context);
void explain_dual_leaving(const ExplanationContext *context);
void explain_dual_ratio_test(const ExplanationContext *context);
void explain_source_row(const ExplanationContext *context);
void explain_split(const ExplanationContext *context);
void explain_cut(const ExplanationContext *context);
void explain_dual_pivot(const ExplanationContext *context);

/* These add the lines of one part of a dual pivot. */
void add_dual_leaving(const ExplanationContext *context, const Pivot *pivot);
void add_dual_ratio_test(const ExplanationContext *context, const Pivot *pivot);
/* Returns a sentence if the iteration has the basis of an earlier one, and otherwise NULL. */
const char *remark_on_cycling(const ExplanationContext *context);
/* Adds that there are other optima, if there are. */
void add_other_optima(const ExplanationContext *context);
/* Adds the least of some fractions, as in name = min{…} = least. */
void add_least_ratio(const ExplanationContext *context, const char *name, const char *const *ratios,
                     int count, const Rational *least);

/* Returns whether the user asks for tableaux, and this one is small enough. */
bool tableau_is_shown(const ExplanationContext *context, const Pivot *pivot);
void add_tableau(const ExplanationContext *context, const Pivot *pivot, bool marks_pivot);

void ask_dual_leaving(const ExplanationContext *context, Question *question);
void ask_dual_entering(const ExplanationContext *context, Question *question);
void ask_source_row(const ExplanationContext *context, Question *question);
void ask_fractional_part(const ExplanationContext *context, Question *question);
Feedback mark_dual_leaving(const ExplanationContext *context, const Answer *answer);
Feedback mark_dual_entering(const ExplanationContext *context, const Answer *answer);
Feedback mark_source_row(const ExplanationContext *context, const Answer *answer);
Feedback mark_fractional_part(const ExplanationContext *context, const Answer *answer);
/* Asks for one of the basic variables, whose values are their rows; or one of the others, by their columns.
 */
void ask_variable(const ExplanationContext *context, Question *question, const Pivot *pivot, bool is_basic,
                  const char *prompt);

/* Returns Σ cⱼxⱼ over the first `count` columns, as markup. The sum can be continued. */
GString *sum_of_columns(const ExplanationContext *context, const Rational *coefficients, int count);
/* Returns the value of the user's objective at a basis of phase 2, or of w in phase 1. */
const char *show_basis_value(const Notation *notation, const Pivot *pivot);

/* Returns the name of a column's variable, as markup. The last form has the columns of all before it. */
static inline const char *show_variable(const ExplanationContext *context, int column)
{
    return show_standard_variable(context->notation, pivot_record(context->trace)->last->form, column);
}

/* Returns the basis that the step is about. */
static inline const Pivot *pivot_of_step(const ExplanationContext *context)
{
    return context->kind == STEP_DUAL_PIVOT ? &cut_round(context->trace, context->k)->pivots[context->part]
                                            : pivot_of(context->iterate);
}
