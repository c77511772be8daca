/* The report's table for the methods that step along a line. */
#include "report/families/line/shared.h"

static bool has_row(const Method *method)
{
    const LineMethodReport *row = line_method_report(method);
    return row && row->explain_direction;
}

static void explain_inner_iteration(const ExplanationContext *context, const char *function)
{
    const LineStep *line = line_step_of(context->iterate);
    const Iterate *next = trace_iterate(context->trace, context->k + 1);
    section_add_math(context->section, "∇%s = %s", function, column_of(context, line->gradient));
    section_add_math(context->section, "d = %s\\quad t = %s", column_of(context, line->direction),
                     show_number(context->notation, line->t));
    section_add_math(context->section, "x + td = %s\\quad %s = %s",
                     show_point(context->notation, next->x, context->problem->n), function,
                     show_number(context->notation, next->objective));
}

static void add_fields(FieldList *fields, const Trace *trace, const Iterate *iterate)
{
    const LineStep *line = line_step_of(iterate);
    fields_add(fields, "gradient", SHAPE_BY_VARIABLE, line->gradient, trace->problem->n);
    fields_add(fields, "direction", SHAPE_BY_VARIABLE, line->direction, trace->problem->n);
    fields_add_number(fields, "t", line->t);
    if (line->active || trace->problem->m > 0) {
        fields_add_number(fields, "t_max", line->t_max);
        fields_add_set(fields, "active", line->active, line->active ? line->active_count : 0);
    }
}

static void add_remarks(GString *text, const Notation *notation, const Trace *trace)
{
    if (trace->outcome.reason == REASON_LIMIT && line_run_zigzags(trace))
        sentence_append(text, "%s", zigzag_remark());
}

const FamilyReport line_report = {
    .steps = line_wordings,
    .questions = line_questions,
    .has_row = has_row,
    .explain_inner_iteration = explain_inner_iteration,
    .add_fields = add_fields,
    .uses_derivatives = true,
    .verdict = {.reason = step_rule_reason, .add_remarks = add_remarks},
};
