/* What a method did: every step with its numbers, and the verdict. A trace is reference-counted, and does not
 * change once it is solved. */
#pragma once

#include "solver/method.h"
#include "solver/outcome.h"
#include "solver/program.h"
#include "solver/verify/infimum.h"

struct Step {
    StepKind kind;
    int iterate; /* The step belongs to this iterate's iteration; it is -1 if there is none. */
    int reached; /* The method stands at this iterate after the step; it is -1 before the first. */
    int part;    /* This numbers the steps of a kind that is repeated; the family's record.h says how. */
};

typedef struct {
    const double *x;  /* It is NULL where a subproblem has no minimum. */
    double objective; /* It has the user's sign, also for a maximum. */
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
    bool named;          /* The user named the method; it is not the default. */
    const double *start; /* It is NULL if the method takes none. */
    int restarts;        /* This many default starts were tried before this one. */
    GArray *iterates, *steps;

    Outcome outcome;
    double objective;                          /* This is the user's objective at outcome.x. */
    const Rational *exact_x, *exact_objective; /* They are NULL unless the method is exact. */
    /* The verdict's x and multipliers may be off by this share of 1 + their size. It is 0 if only rounding is
     * left. */
    double accuracy;
    bool ignores_integers; /* Only the continuous relaxation was solved. */
    /* This is what is known of the problem beyond the run's own end: a better point, or a ray. Its x is NULL
     * if nothing is. */
    Outcome better;
    Infimum infimum;         /* It is unknown unless the run has stopped on its way to one. */
    bool starts_from_search; /* The start was chosen beside the best point that the global search found. */
    bool ends_from_search;   /* No run reached that point, so the verdict's point is not the last iterate. */

    void *record;              /* The family keeps this for the whole run. */
    const double *given_start; /* This is the text's or the caller's start, or NULL. */
    bool is_safeguarded;       /* This is a second try, in the method's more robust form. */
    bool is_quick;             /* The run is made by solve_quickly. */
};

/* Returns an empty trace, which holds a reference to the problem. The caller owns it. */
Trace *trace_new(const Problem *problem, const Method *method);
Trace *trace_ref(const Trace *trace);
void trace_unref(Trace *trace);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Trace, trace_unref)

/* Adds an iterate with a copy of x. The result is valid until the next iterate is added. */
Iterate *trace_add_iterate(Trace *trace, const double *x);
/* Adds a step to the latest iterate's iteration. */
void trace_add_step(Trace *trace, StepKind kind);
/* Sets the verdict, with copies of the outcome's vectors. */
void trace_conclude(Trace *trace, Outcome outcome);
/* Gives a concluded trace its final point, and the value of f there, as fractions. x is not copied. */
void trace_set_exact(Trace *trace, const Rational *x, const Rational *value);

/* Returns whether the work is cancelled, or there is no room for more iterates. */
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

/* Returns an empty iterate for an index out of range. */
const Iterate *trace_iterate(const Trace *trace, int index);
/* Returns the nearest step for an index out of range. */
Step trace_step(const Trace *trace, int index);
/* Returns the index of an iteration's first step. */
int trace_first_step_of(const Trace *trace, int iterate);
