/* The loop and the stopping test that the methods which step along a line share. */
#pragma once

#include "solver/trace.h"

typedef struct {
    /* Fills in what is known at x, converged or not, and adds those steps. */
    void (*examine)(Trace *trace, const double *x, LineStep *line, bool converged);
    /* Chooses t, which stays NaN if no step lowers f, and adds those steps. */
    void (*measure)(Trace *trace, const double *x, LineStep *line);
} Descent;

bool descent_run(Trace *trace, const Descent *descent, Diagnostic *error);
