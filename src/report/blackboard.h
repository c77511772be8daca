/* What stands on the blackboard at a step of a run, for the presentation, slides and pages. All texts are
 * static or in the arena. */
#pragma once

#include "report/section.h"
#include "solver/trace.h"

typedef struct {
    const char *objective;  /* It is markup, as are the constraints. */
    GPtrArray *constraints; /* Each is short, and they are meant to run on in a line. */
} BlackboardProblem;

/* Returns the problem in as little room as it can be read in: the signs of the variables are put together,
 * and a long list of constraints is cut. */
BlackboardProblem blackboard_problem(Arena *arena, const Problem *problem);

typedef struct {
    const char *heading; /* Such as “Iteration 2”; it is plain text. */
    int first_step;      /* The index of the first section's step. */
    int count;           /* It is at least 1. */
    Section *steps;      /* The steps of the iteration so far. The last is the current one. */
} Blackboard;

Blackboard blackboard_at(Arena *arena, const Trace *trace, int step);
