/* A place on the timeline. At a whole time that step is done; just before it, the step is under way. */
#pragma once

#include "solver/trace.h"

enum { NOT_HOVERED = -1 };

/* The pointer is on these. */
typedef struct {
    int constraint, iterate, basic_solution;
} Hover;

#define NO_HOVER ((Hover){NOT_HOVERED, NOT_HOVERED, NOT_HOVERED})

typedef struct {
    StepKind kind;
    int iterate;     /* The step belongs to this iterate's iteration. */
    int from, to;    /* The method is moving between these iterates, which may be the same. */
    double progress; /* The step has come this far, eased, in (0, 1]. */
    Hover lit;
    int part;             /* It is the step's `part`, whose meaning is the family's. */
    bool hides_active;    /* The user is being asked which constraints are active. */
    const Method *method; /* Its list of steps gives their order. */
} TimelinePosition;

TimelinePosition timeline_position_at(const Trace *trace, double time);

/* These return whether a step of the current iteration has begun, and whether a later one has. */
bool position_has_reached(const TimelinePosition *position, StepKind kind);
bool position_is_past(const TimelinePosition *position, StepKind kind);
/* Returns 0 before a step of the current iteration has begun, and 1 after it. */
double position_progress_of(const TimelinePosition *position, StepKind kind);
/* Returns whether the method stands at an iterate, and is not between two. */
bool position_has_arrived(const TimelinePosition *position);
/* Returns the last iterate that the method has come to; or -1 before the first. */
int position_last_reached(const TimelinePosition *position);
