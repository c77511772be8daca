/* The loop and the stopping test that the methods which step along a line share. */
#pragma once

#include "solver/families/line/record.h"
#include "solver/families/line/step_length.h"

typedef struct {
    /* Fills in what is known at x beyond the gradient. If it sets a direction, that is a step on the
     * timeline. */
    void (*examine)(Trace *trace, void *memory, const double *x, LineStep *line, bool converged);
    /* Chooses t, which stays NaN if no step lowers f, and adds those steps. */
    void (*measure)(Trace *trace, void *memory, const double *x, LineStep *line);
    void *memory; /* the method's own, from one iteration to the next */
    /* If not NULL, may give a step away from a KKT point that is not shown to be a minimum. */
    const double *(*escape)(Trace *trace, const Outcome *outcome);
    int least_limit; /* of iterations, unless the text sets one */
} Descent;

enum { SAFEGUARDED_LIMIT = 1000 }; /* of iterations, in a careful run */

bool descent_run(Trace *trace, const Descent *descent, Diagnostic *error);
