/* What is said about one value of μ or u, as opposed to a run. */
#pragma once

#include "report/section.h"
#include "solver/trace.h"

struct Exploration {
    const char *heading; /* It is plain text that names the value, such as “μ = 22”. */
    Section section;     /* It has the function, its minimiser, and the violation or the subgradient. */
    const char *advice;  /* This markup says which way to go. It is also one of the section's lines. */
};
typedef struct Exploration Exploration;

/* Returns whether the method's iterates are minimisers for values of a parameter. */
bool exploration_applies(const Trace *trace);
/* Returns whether the text asks only for values of the parameter, so that the run's end says no more than the
 * exploration of its last one. */
bool exploration_replaces_verdict(const Trace *trace);
/* Returns whether the end of the run is described by an exploration, beside or in place of the verdict. */
bool exploration_ends_run(const Trace *trace);
/* Returns the step that is about the value in the text, where the run's end is about another; else -1. */
int exploration_step_of_set_value(const Trace *trace);
/* Describes the value that an iterate belongs to, in the arena. The exploration must apply. */
Exploration exploration_of(Arena *arena, const Trace *trace, int iterate);
