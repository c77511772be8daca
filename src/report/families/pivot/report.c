/* The report's table for the methods that go from basis to basis. */
#include "report/families/pivot/shared.h"

#include <math.h>

static const char *iteration_heading(Arena *arena, const Trace *trace, int iterate)
{
    const Pivot *first = pivot_of(trace_iterate(trace, 0)), *pivot = pivot_of(trace_iterate(trace, iterate));
    if (!first || !pivot || first->phase != 1)
        return NULL;
    return arena_printf(arena, _("Iteration %d, phase %d"), iterate + 1, pivot->phase);
}

/* Iterate k is the optimum after k cuts. */
static void add_cut_fields(FieldList *fields, const Trace *trace, const Pivot *optimum)
{
    const GomoryCut *cut = cut_round(trace, optimum->form->source.cut_count)->cut;
    int n = trace->problem->n;
    const double *lowest = cut ? rationals_to_doubles(fields->arena, cut->lowest, n + 1) : NULL;
    fields_add_set(fields, "basis", optimum->basis, optimum->form->rows);
    fields_add_index(fields, "source", cut ? optimum->basis[cut->row] : -1);
    fields_add(fields, "cut.coefficients", SHAPE_BY_VARIABLE, lowest, n);
    fields_add_number(fields, "cut.limit", lowest ? lowest[n] : NAN);
}

static void add_fields(FieldList *fields, const Trace *trace, const Iterate *iterate)
{
    const Pivot *pivot = pivot_of(iterate);
    if (pivot_record(trace)->rounds) {
        add_cut_fields(fields, trace, pivot);
        return;
    }
    int rows = pivot->form->rows;
    fields_add_number(fields, "phase", pivot->phase);
    fields_add_set(fields, "basis", pivot->basis, rows);
    fields_add(fields, "y", SHAPE_VECTOR, rationals_to_doubles(fields->arena, pivot->y, rows), rows);
    fields_add(fields, "reduced_costs", SHAPE_VECTOR,
               rationals_to_doubles(fields->arena, pivot->reduced_costs, pivot->columns), pivot->columns);
    fields_add_index(fields, "entering", pivot->entering);
    fields_add_index(fields, "leaving", pivot->leaving_row >= 0 ? pivot->basis[pivot->leaving_row] : -1);
}

static void fill_row(FoldRow *row, const ExplanationContext *context)
{
    enum { MAX_LISTED = 6 };
    const Notation *notation = context->notation;
    const Pivot *pivot = pivot_of(context->iterate);
    fold_row_add(row, "k", arena_printf(context->arena, "%d", context->k + 1));
    if (pivot_record(context->trace)->form->rows <= MAX_LISTED && !pivot_record(context->trace)->rounds)
        fold_row_add(row, "β", show_basis(notation, pivot->basis, pivot->form->rows));
    if (context->problem->n <= MAX_LISTED)
        fold_row_add(row, show_point_name(notation),
                     show_exact_point(notation, pivot->x, context->problem->n));
    fold_row_add(row, show_objective_name(notation),
                 arena_printf(context->arena, "%s%s", pivot->phase == 1 ? "w = " : "",
                              show_basis_value(notation, pivot)));
    if (pivot_record(context->trace)->rounds)
        return;
    fold_row_add(row, arena_printf(context->arena, "\\text{%s}", _("enters")),
                 pivot->entering >= 0 ? show_variable(context, pivot->entering) : NULL);
    fold_row_add(row, arena_printf(context->arena, "\\text{%s}", _("leaves")),
                 pivot->leaving_row >= 0 ? show_variable(context, pivot->basis[pivot->leaving_row]) : NULL);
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

static const char *const prompts[] = {
    [CHOICE_ENTERING] = N_("Choose the variable that enters the basis."),
    [CHOICE_LEAVING] = N_("Choose the variable that leaves the basis."),
    [CHOICE_SOURCE_ROW] = N_("Choose the variable whose row gives the cut."),
};

static const char *dual_reason(const Notation *notation, const Trace *trace, const char *general)
{
    const PivotRecord *record = pivot_record(trace);
    Reason reason = trace->outcome.reason;
    if (reason == REASON_CONFLICT)
        return arena_printf(notation->arena, "%s %s",
                            _("A negative basic variable has no negative entry in its row."), general);
    if (reason == REASON_LEFT_REGION)
        return _("That choice made a reduced cost negative. Take it back, and try another.");
    if (reason == REASON_UNUSABLE_CHOICE && record->next_choice == CHOICE_SOURCE_ROW)
        return _(
            "The next of your choices cannot be made here: a cut comes from the row of a basic variable that is fractional.");
    if (reason == REASON_UNUSABLE_CHOICE)
        return _(
            "The next of your choices cannot be made here: the leaving variable comes first and must be basic, and the entering one must occur in its row.");
    if (reason == REASON_REDUCED_COSTS)
        return record->rounds ? _("The optimum of the LP is an integer point, and no cut has removed one.")
                              : _("No basic variable is negative, and no reduced cost is.");
    if (reason != REASON_LIMIT && reason != REASON_STALLED)
        return general;
    return arena_printf(notation->arena, _("%s What is known is the bound $%s^* %s %s$."),
                        reason == REASON_STALLED
                            ? _("No row gives a usable cut, but branch and bound may succeed.")
                            : general,
                        show_objective_name(notation), problem_sign(trace->problem) > 0 ? "≥" : "≤",
                        show_basis_value(notation, record->last));
}

static const char *word_reason(const Notation *notation, const Trace *trace, const char *general)
{
    const PivotRecord *record = pivot_record(trace);
    if (trace->outcome.reason == REASON_RAY)
        return ray_reason(notation, trace, general);
    if (trace->outcome.reason == REASON_AWAITING_CHOICE)
        return _(prompts[record->next_choice]);
    const char *reason =
        record->last && record->last->is_dual ? dual_reason(notation, trace, general) : general;
    if (has_many_optima(record->sensitivity))
        return arena_printf(notation->arena, "%s %s", reason, _("There are many optima."));
    return reason;
}

const FamilyReport pivot_report = {
    .steps = pivot_wordings,
    .questions = pivot_questions,
    .iteration_heading = iteration_heading,
    .add_fields = add_fields,
    .fold = {.fill_row = fill_row, .remark = remark_on_cycling},
    .verdict = {.reason = word_reason, .has_exact_values = true, .shows_contradiction = true},
};
