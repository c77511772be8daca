/* The loop and the stopping test that the methods which step along a line share. */
#pragma once

#include "solver/families/line/record.h"
#include "solver/families/line/step_length.h"
#include "solver/families/line/step_rule.h"

/* This is what a method adds to the loop. */
typedef struct {
    /* Records what the method computes at x beyond the gradient, and its direction if it has one. */
    void (*direction)(Trace *trace, void *state, const double *x, LineStep *line, bool converged);
    /* Chooses t, which stays NaN if no step lowers f, and adds those steps to the trace. */
    void (*step_length)(Trace *trace, void *state, const double *x, LineStep *line);
    void *state; /* The method keeps this from one iteration to the next. */
    /* If it is not NULL, this may return a step away from a KKT point that is not shown to be a minimum. */
    const double *(*escape)(Trace *trace, const Outcome *outcome);
    int min_iteration_limit; /* The default limit is raised to this, unless the text sets one. */
} Descent;

enum { SAFEGUARDED_LIMIT = 1000 }; /* A safeguarded run may take this many iterations. */

/* Chooses the start, iterates and concludes the trace. Returns false, with an error, if there is no start. */
bool descent_run(Trace *trace, const Descent *descent, Diagnostic *error);

/* Returns −∇f, in the trace's arena. */
double *negative_gradient(Trace *trace, const LineStep *line);
/* Returns the record of the iteration before the current one, or NULL in the first. */
const LineStep *previous_line_step(const Trace *trace);

/* Several methods have one of these as their `check_applicable`. */
const char *unconstrained_check_applicable(const Problem *problem);
const char *linear_constraints_check_applicable(const Problem *problem);
