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

static bool has_set_values(const Trace *trace)
{
    return trace->problem->settings.mu_count > 0 && trace->outcome.reason != REASON_LIMIT;
}

/* A run that ends where its list of μ does has done what it was asked, and has not stopped. */
static const char *claim(const Trace *trace)
{
    if (trace->outcome.reason == REASON_LAST_MU)
        return _("Minimum for this μ");
    return has_set_values(trace) && trace->outcome.reason == REASON_NO_MINIMUM ? _("No minimum for this μ")
                                                                               : NULL;
}

const FamilyReport penalty_report = {
    .steps = penalty_wordings,
    .questions = penalty_questions,
    .has_row = has_row,
    .add_fields = add_fields,
    .uses_derivatives = true,
    .verdict = {.claim = claim},
    .exploration = {.explore = penalty_explore, .has_set_values = has_set_values, .ends_every_run = true},
};
