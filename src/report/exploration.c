#include "report/exploration.h"

#include "report/family.h"

static const ExplorationNotes *notes_of(const Trace *trace)
{
    return &family_report(trace->method)->exploration;
}

bool exploration_applies(const Trace *trace)
{
    return notes_of(trace)->explore && trace_iterate_count(trace) > 0;
}

bool exploration_replaces_verdict(const Trace *trace)
{
    return exploration_applies(trace) && reason_status(trace->outcome.reason) == STATUS_STOPPED &&
           notes_of(trace)->has_set_values(trace);
}

bool exploration_ends_run(const Trace *trace)
{
    return exploration_replaces_verdict(trace) ||
           (exploration_applies(trace) && notes_of(trace)->ends_every_run);
}

int exploration_step_of_set_value(const Trace *trace)
{
    return exploration_applies(trace) && notes_of(trace)->step_of_set_value && !exploration_ends_run(trace)
               ? notes_of(trace)->step_of_set_value(trace)
               : -1;
}

Exploration exploration_of(Arena *arena, const Trace *trace, int iterate)
{
    Notation notation = notation_for(arena, trace->problem);
    Exploration exploration = {.section = section_new(arena)};
    ExplanationContext context = explanation_context(
        &notation, trace,
        (Step){.kind = STEP_VERDICT, .iterate = CLAMP(iterate, 0, trace_iterate_count(trace) - 1)});
    context.section = &exploration.section;
    notes_of(trace)->explore(&context, &exploration);
    exploration.heading = markup_to_text(arena, arena_printf(arena, "$%s$", exploration.heading));
    return exploration;
}
