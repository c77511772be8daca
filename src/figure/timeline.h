/* A place on the timeline. At a whole time that step is done; just before it, the step is under way. */
#pragma once

#include "solver/trace.h"

enum { NOT_HOVERED = -1 };

/* What the pointer is on. */
typedef struct {
    int constraint, iterate, basic_solution;
} Hover;

#define NO_HOVER ((Hover){NOT_HOVERED, NOT_HOVERED, NOT_HOVERED})

typedef struct {
    StepKind kind;
    int iterate;     /* whose iteration it is */
    int from, to;    /* the iterates between which the method is moving, or the same one twice */
    double progress; /* of the step, eased, in (0, 1] */
    Hover lit;
    int part;          /* the latest KKT case */
    bool hides_active; /* the user is being asked which constraints are active */
} TimelinePosition;

TimelinePosition timeline_position_at(const Trace *trace, double time);

/* 0 before a step of the current iteration has begun, and 1 after it. */
static inline double position_progress_of(const TimelinePosition *position, StepKind kind)
{
    return position->kind < kind ? 0 : position->kind == kind ? position->progress : 1;
}
