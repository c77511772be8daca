/* What stands on the blackboard at a step of a run, for the presentation, slides and pages. All texts are
 * static or in the arena. */
#pragma once

#include "report/section.h"
#include "solver/trace.h"

/* Returns whether the constraint is xⱼ ≥ 0, with no name. A run of these is written as one. */
bool is_sign_constraint(const Constraint *constraint);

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
    const char
        *tableau; /* This is the latest tableau if it has been taken out of the steps, and else NULL. */
} Blackboard;

/* Returns whether the run is worked in tableaux on the blackboard. It is if the text asks for them; and,
 * unless the text says no, if the user chooses the pivots or the problem is too large to draw. */
bool blackboard_has_tableaux(const Trace *trace);
/* A step whose tableau a later one repeats is left without it. While the run waits for a choice, the step
 * before that stays the current one. */
Blackboard blackboard_at(Arena *arena, const Trace *trace, int step);
bool line_is_tableau(const char *markup);
/* Returns whether the line is mathematics from end to end. */
bool line_is_formula(const char *markup);
/* Moves the tableau from the steps to the field of its own, for a layout that gives it a place apart. */
void blackboard_take_out_tableau(Blackboard *board);
/* Returns the lines that are worth keeping in sight when the step is done: its formulas and short remarks. */
GPtrArray *blackboard_brief_lines(Arena *arena, const Section *step);
