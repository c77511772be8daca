/* The report's table for the interior-point method. */
#include "report/families/interior/shared.h"

static void add_fields(FieldList *fields, const Trace *trace, const Iterate *iterate)
{
    const InteriorStep *step = interior_step_of(iterate);
    fields_add(fields, "u", SHAPE_VECTOR, step->point.u, trace->problem->m);
    fields_add(fields, "slacks", SHAPE_VECTOR, step->point.s, trace->problem->m);
    fields_add_number(fields, "mu", step->mu);
    fields_add(fields, "direction", SHAPE_BY_VARIABLE, step->direction.x, trace->problem->n);
    fields_add_number(fields, "t", step->t);
    fields_add_number(fields, "t_max", step->t_max);
}

static const char *reason(const Notation *notation, const Trace *trace, const char *general)
{
    if (trace->outcome.reason == REASON_LAST_MU)
        return _(
            "One step has been taken for each $μ$ of the list, and the point is not yet a solution of the problem.");
    return general;
}

const FamilyReport interior_report = {
    .steps = interior_wordings,
    .questions = interior_questions,
    .add_fields = add_fields,
    .uses_derivatives = true,
    .verdict = {.reason = reason},
};
