#include "solver/families/pivot/run.h"

#include "base/i18n.h"

LinearProgram written_program_of(Arena *arena, const Problem *problem)
{
    Program program = program_of(arena, problem);
    LinearProgram linear = linear_program_of(arena, &program);
    for (int i = 0; i < problem->m; i++)
        linear.rows[i].written_reversed = problem->constraints[i].relation == RELATION_AT_LEAST;
    return linear;
}

bool check_given_basis(const StandardForm *form, const Settings *settings, BasisCheck *check,
                       Diagnostic *error)
{
    Span span = settings->spans[SETTING_BASIS];
    if (settings->basis_count != form->rows)
        return diagnose(error, span, _("a basis has one variable for each row of the standard form, here %d"),
                        form->rows);
    for (int i = 0; i < form->rows; i++)
        if (settings->basis[i] >= form->columns)
            return diagnose(error, span, _("the variables of the standard form are numbered from 1 to %d"),
                            form->columns);
    *check = basis_check(form, settings->basis);
    return check->is_basis ||
           diagnose(error, span, _("these columns are linearly dependent, so they are no basis"));
}

PivotOptions pivot_options_of(const Trace *trace)
{
    const Settings *settings = &trace->problem->settings;
    return (PivotOptions){.rule = settings->pivot,
                          .limit =
                              settings->given[SETTING_ITERATIONS] ? settings->iterations : MAX_ITERATIONS,
                          .pivots = arena_list(trace->arena, sizeof(Pivot)),
                          .choices = settings->choices,
                          .choice_count = settings->choice_count};
}

void pivot_note_last(Trace *trace, const Pivot *last)
{
    PivotRecord *record = trace->record;
    record->last = last;
    bool is_leaving = last->is_dual ? last->leaving_row < 0 : last->entering >= 0;
    record->next_choice = is_leaving ? CHOICE_LEAVING : CHOICE_ENTERING;
}

void pivot_add_iterate(Trace *trace, const Pivot *pivot)
{
    trace_add_iterate(trace, rationals_to_doubles(trace->arena, pivot->x, trace->problem->n))->record = pivot;
    pivot_note_last(trace, pivot);
    if (trace_iterate_count(trace) > 1)
        return;
    trace_add_step(trace, STEP_STANDARD_FORM);
    if (trace->problem->settings.basic_solutions && method_obeys(trace->method, SETTING_BASIC_SOLUTIONS)) {
        PivotRecord *record = trace->record;
        record->basic_solutions = basic_solutions_of(trace->arena, record->form);
        trace_add_step(trace, STEP_BASIC_SOLUTIONS);
    }
}

void pivot_conclude(Trace *trace, LinearSolution solution)
{
    PivotRecord *record = trace->record;
    record->choices_made = solution.choices_made;
    if (solution.outcome.reason == REASON_REDUCED_COSTS)
        record->sensitivity = sensitivity_of(trace->arena, trace->problem, record->form, record->last);
    if (record->sensitivity) {
        if (record->form->rows > 0)
            trace_add_step(trace, STEP_DUAL_PROGRAM);
        trace_add_step(trace, STEP_RANGES);
    }
    trace_conclude(trace, solution.outcome);
    if (solution.x && problem_is_exact(trace->problem))
        trace_set_exact(trace, solution.x, solution.cost);
}

const char *pivot_why_idle(const Problem *problem, SettingKey key)
{
    return key == SETTING_CHOICES && problem->settings.pivot != PIVOT_MANUAL ? _("it is for “pivot: manual”")
                                                                             : NULL;
}
