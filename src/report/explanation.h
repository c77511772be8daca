/* What a family's report is given when it explains a step, or asks about one. */
#pragma once

#include "base/i18n.h"
#include "report/formula.h"
#include "report/section.h"
#include "report/standard_form.h"
#include "solver/trace.h"

typedef struct {
    Arena *arena;
    Section *section; /* The wording goes here. It is NULL while a question is asked or marked. */
    const Notation *notation;
    const Problem *problem;
    const Trace *trace;
    StepKind kind;
    int k; /* This is the iteration, counted from 0. */
    const Iterate *iterate;
    int part; /* This is the step's `part`. */
} ExplanationContext;

/* Returns a context with no section. It borrows the notation and the trace. */
static inline ExplanationContext explanation_context(const Notation *notation, const Trace *trace, Step step)
{
    return (ExplanationContext){.arena = notation->arena,
                                .notation = notation,
                                .problem = trace->problem,
                                .trace = trace,
                                .kind = step.kind,
                                .k = step.iterate,
                                .iterate = trace_iterate(trace, step.iterate),
                                .part = step.part};
}

static inline bool is_last_iteration(const ExplanationContext *context)
{
    return context->k == trace_iterate_count(context->trace) - 1;
}
