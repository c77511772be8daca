/* What a method did: every step with its numbers, and the verdict. It is immutable and counted once solved.
 */
#pragma once

#include "solver/method.h"
#include "solver/outcome.h"
#include "solver/program.h"

typedef struct {
    StepKind kind;
    int iterate; /* whose iteration it belongs to; -1 if there are none */
    int reached; /* the iterate at which the method stands after it; -1 before the first */
    int part;    /* of STEP_CASE, which one; of STEP_INNER, the inner iterate that it moves to */
} Step;

typedef struct {
    const double *x;  /* NULL where a subproblem has no minimum */
    double objective; /* in the user's sense */
    const Family *family;
    const void *record; /* The family's record.h says what this is. */
} Iterate;

/* Returns NULL for an iterate of another family. */
static inline const void *iterate_record(const Iterate *iterate, const Family *family)
{
    return iterate->family == family ? iterate->record : NULL;
}

struct Trace {
    Arena *arena;
    const Problem *problem;
    Program program;
    const Method *method;
    bool named;          /* by the user, and not the default */
    const double *start; /* NULL if the method takes none */
    int restarts;        /* default starts that were tried before this one */
    GArray *iterates, *steps;

    Outcome outcome;
    double objective;                          /* at outcome.x, in the user's sense */
    const Rational *exact_x, *exact_objective; /* or NULL */
    bool ignores_integers;

    void *record;              /* The family keeps this for the whole run. */
    const double *given_start; /* the text's or the caller's, or NULL */
    bool is_safeguarded; /* a second try: Gauss–Newton in a trust region; SQP scaled, from a feasible start */
    bool is_quick;       /* one of many runs, for which the region is not proven empty or unbounded */
};

Trace *trace_new(const Problem *problem, const Method *method);
Trace *trace_ref(const Trace *trace);
void trace_unref(Trace *trace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Trace, trace_unref)

/* Copies x. The pointer holds until the next iterate is added. */
Iterate *trace_add_iterate(Trace *trace, const double *x);
/* A step of the latest iterate. */
void trace_add_step(Trace *trace, StepKind kind);
/* Sets the verdict, with copies of the outcome's vectors. */
void trace_conclude(Trace *trace, Outcome outcome);
/* After that, the final point and the minimised form's value there, as fractions. */
void trace_set_exact(Trace *trace, const Rational *x, const Rational *value);

/* The work is cancelled, or there is no room for more iterates. */
static inline bool trace_must_stop(const Trace *trace)
{
    return arena_size(trace->arena) > MAX_BYTES_KEPT || work_is_cancelled();
}

/* Such a method does not iterate, and all its steps count as iteration 0. */
static inline bool trace_is_direct(const Trace *trace)
{
    return trace->method->family->is_direct;
}

static inline int trace_iteration_count(const Trace *trace)
{
    return trace_is_direct(trace) ? 1 : (int)trace->iterates->len;
}

static inline int trace_iterate_count(const Trace *trace)
{
    return (int)trace->iterates->len;
}

static inline int trace_step_count(const Trace *trace)
{
    return (int)trace->steps->len;
}

/* An empty iterate for an index out of range. */
const Iterate *trace_iterate(const Trace *trace, int index);
/* The nearest step for an index out of range. */
Step trace_step(const Trace *trace, int index);
/* The first step of an iteration. */
int trace_first_step_of(const Trace *trace, int iterate);
