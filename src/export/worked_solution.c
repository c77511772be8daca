#include "export/worked_solution.h"

#include "report/explain.h"
#include "report/folding.h"
#include "report/statement.h"

bool worked_solution_walk(const Trace *trace, const SolutionWriter *writer, void *data)
{
    g_autoptr(Arena) arena = arena_new();
    writer->introduction(data, trace->problem->settings.title, trace->problem->settings.note);
    writer->statement(data, statement_in_full(arena, trace->problem));
    writer->method(data, method_name(trace->method));
    Fold fold = fold_of(trace);
    for (int i = 0; i < trace_step_count(trace); i++) {
        if (work_is_cancelled())
            return false;
        g_autoptr(Arena) scratch = arena_new();
        Step step = trace_step(trace, i);
        if (step.kind == STEP_VERDICT) {
            writer->verdict(data, i, explain_step(scratch, trace, i));
            continue;
        }
        bool begins_iteration = i == 0 || trace_step(trace, i - 1).iterate != step.iterate;
        if (step.iterate >= fold.first && step.iterate < fold.end) {
            if (begins_iteration && step.iterate == fold.first) {
                writer->iteration(data, fold_heading(scratch, trace, fold));
                writer->step(data, i, fold_table(scratch, trace, fold));
            }
            continue;
        }
        if (begins_iteration)
            writer->iteration(data, explain_iteration(scratch, trace, step.iterate));
        writer->step(data, i, explain_step(scratch, trace, i));
    }
    return true;
}
