/* The report's table for the methods that go from basis to basis. */
#include "report/families/pivot/shared.h"

static const char *iteration_heading(Arena *arena, const Trace *trace, int iterate)
{
    const Pivot *first = pivot_of(trace_iterate(trace, 0)), *pivot = pivot_of(trace_iterate(trace, iterate));
    if (!first || !pivot || first->phase != 1)
        return NULL;
    return arena_printf(arena, _("Iteration %d, phase %d"), iterate + 1, pivot->phase);
}

static void add_fields(FieldList *fields, const Trace *trace, const Iterate *iterate)
{
    const Pivot *pivot = pivot_of(iterate);
    int rows = pivot_record(trace)->form->rows;
    fields_add_number(fields, "phase", pivot->phase);
    fields_add_set(fields, "basis", pivot->basis, rows);
    fields_add(fields, "y", SHAPE_VECTOR, rationals_to_doubles(fields->arena, pivot->y, rows), rows);
    fields_add(fields, "reduced_costs", SHAPE_VECTOR,
               rationals_to_doubles(fields->arena, pivot->reduced_costs, pivot->columns), pivot->columns);
    fields_add_index(fields, "entering", pivot->entering);
    fields_add_index(fields, "leaving", pivot->leaving_row >= 0 ? pivot->basis[pivot->leaving_row] : -1);
}

/* A ray along which a free variable falls suggests that its sign condition was forgotten. */
static const char *ray_reason(const Notation *notation, const Trace *trace, const char *general)
{
    const StandardForm *form = pivot_record(trace)->form;
    for (int j = 0; form && trace->outcome.ray && j < trace->problem->n; j++)
        if (form->column[j].constraint < 0 && trace->outcome.ray[j] < 0)
            return arena_printf(notation->arena,
                                _("%s Variables are free unless constrained; is $%s ≥ 0$ missing?"), general,
                                show_name(notation, trace->problem->names[j]));
    return general;
}

static const char *word_reason(const Notation *notation, const Trace *trace, const char *general)
{
    if (trace->outcome.reason == REASON_RAY)
        return ray_reason(notation, trace, general);
    if (trace->outcome.reason == REASON_AWAITING_CHOICE)
        return pivot_of(trace_iterate(trace, trace_iterate_count(trace) - 1))->entering < 0
                   ? _("Choose the variable that enters the basis.")
                   : _("Choose the variable that leaves the basis.");
    if (has_many_optima(pivot_record(trace)->sensitivity))
        return arena_printf(notation->arena, "%s %s", general, _("There are many optima."));
    return general;
}

const FamilyReport pivot_report = {
    .steps = pivot_wordings,
    .questions = pivot_questions,
    .iteration_heading = iteration_heading,
    .add_fields = add_fields,
    .verdict = {.reason = word_reason, .has_exact_values = true, .shows_contradiction = true},
};
