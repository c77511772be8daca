/* The report's table for Lagrangian relaxation. */
#include "report/families/dual/shared.h"

static void add_fields(FieldList *fields, const Trace *trace, const Iterate *iterate)
{
    const DualStep *step = dual_step_of(iterate);
    int count = trace->problem->settings.relaxed_count;
    fields_add(fields, "u", SHAPE_VECTOR, step->u, count);
    fields_add_number(fields, "dual", problem_sign(trace->problem) * step->dual);
    fields_add(fields, "subgradient", SHAPE_VECTOR, step->subgradient, count);
}

static void write_bounds(JsonWriter *writer, const Trace *trace)
{
    double lower = 0, upper = 0;
    trace_bounds(trace, trace_iterate_count(trace) - 1, &lower, &upper);
    json_number(writer, "lower_bound", lower);
    json_number(writer, "upper_bound", upper);
    json_word(writer, "bounds_proven", dual_record(trace)->bounds_proven ? "true" : "false");
}

static const char *word_reason(const Notation *notation, const Trace *trace, const char *general)
{
    GString *text = arena_string(notation->arena);
    Reason reason = trace->outcome.reason;
    double lower = 0, upper = 0;
    trace_bounds(trace, trace_iterate_count(trace) - 1, &lower, &upper);
    if (reason == REASON_GAP)
        sentence_append(text, _("A gap of $%s$ remains between the bounds."),
                        show_number(notation, upper - lower));
    else
        sentence_append(text, "%s", general);
    if (!dual_record(trace)->bounds_proven && reason != REASON_UNPROVEN_BOUND)
        sentence_append(text, "%s",
                        _("The subproblem was solved only locally, so the dual bound is not proven."));
    if (reason == REASON_GAP && trace_met_unbounded_subproblem(trace))
        sentence_append(
            text, "%s",
            _("The subproblem is unbounded for some $u$; bounds on the variables may narrow the gap."));
    return text->str;
}

static void add_remarks(GString *text, const Notation *notation, const Trace *trace)
{
    const DualRecord *record = dual_record(trace);
    if (record->gap > 0)
        sentence_append(text, _("No $u$ gives a better bound than $%s$, so there is a duality gap of $%s$."),
                        show_number(notation, problem_sign(trace->problem) * record->best_dual),
                        show_number(notation, record->gap));
    if (record->lacks_controllability)
        sentence_append(
            text, "%s",
            _("Lack of controllability: the subproblem picks vertices of $X$, and $x^*$ is not one."));
}

static void add_final_bounds(Section *section, const Notation *notation, const Trace *trace)
{
    if (trace_iterate_count(trace) > 0 && reason_status(trace->outcome.reason) == STATUS_STOPPED)
        section_add_math(section, "%s", show_bounds(notation, trace, trace_iterate_count(trace) - 1));
}

/* With `iterations: 0`, only the subproblem at the given u is asked for. */
static bool has_set_values(const Trace *trace)
{
    return trace->problem->settings.iterations == 0 && trace_iterate_count(trace) == 1;
}

/* An unbounded subproblem has no subgradient. */
static int step_of_set_value(const Trace *trace)
{
    int found = -1;
    if (!trace->problem->settings.given[SETTING_U])
        return found;
    for (int step = 0; step < trace_step_count(trace) && trace_step(trace, step).iterate == 0; step++)
        if (trace_step(trace, step).kind == STEP_SUBPROBLEM ||
            trace_step(trace, step).kind == STEP_SUBGRADIENT)
            found = step;
    return found;
}

static const char *claim(const Trace *trace)
{
    return has_set_values(trace) && reason_status(trace->outcome.reason) == STATUS_STOPPED
               ? _("Bounds for this u")
               : NULL;
}

const FamilyReport dual_report = {
    .steps = dual_wordings,
    .questions = dual_questions,
    .add_fields = add_fields,
    .write_json = write_bounds,
    .exploration = {.explore = dual_explore,
                    .has_set_values = has_set_values,
                    .step_of_set_value = step_of_set_value},
    .verdict = {.claim = claim,
                .reason = word_reason,
                .add_remarks = add_remarks,
                .add_lines = add_final_bounds},
};
