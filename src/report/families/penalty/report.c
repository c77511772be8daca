/* The report's table for the penalty and barrier methods. */
#include "report/families/penalty/shared.h"

static bool has_row(const Method *method)
{
    const PenaltyMethodReport *row = penalty_method_report(method);
    return row && row->title && row->letter && row->show_terms;
}

static void add_fields(FieldList *fields, const Trace *trace, const Iterate *iterate)
{
    fields_add_number(fields, "mu", landscape_step_of(iterate)->mu);
}

const FamilyReport penalty_report = {
    .steps = penalty_wordings,
    .questions = penalty_questions,
    .has_row = has_row,
    .add_fields = add_fields,
};
