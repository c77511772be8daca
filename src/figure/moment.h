/* A place on the timeline. At a whole position that step is done; just before it, the step is under way. */
#pragma once

#include "solver/trace.h"

enum { NOTHING_LIT = -1 };

/* What the pointer is on. */
typedef struct {
    int constraint, iterate, basic_solution;
} Light;

#define NO_LIGHT ((Light){NOTHING_LIT, NOTHING_LIT, NOTHING_LIT})

typedef struct {
    StepKind kind;
    int iterate;     /* whose iteration it is */
    int from, to;    /* the iterates between which the method is moving, or the same one twice */
    double progress; /* of the step, eased, in (0, 1] */
    Light lit;
    int part;          /* the latest KKT case */
    bool hides_active; /* the user is being asked which constraints are active */
} Moment;

Moment moment_at(const Trace *trace, double position);
/* The step of an iteration at which the method stands at its iterate. */
StepKind step_kind_showing_iterate(const Trace *trace);

/* 0 before a step of the current iteration has begun, and 1 after it. */
static inline double moment_progress_of(const Moment *moment, StepKind kind)
{
    return moment->kind < kind ? 0 : moment->kind == kind ? moment->progress : 1;
}
