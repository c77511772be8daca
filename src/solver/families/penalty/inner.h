/* The minimisation of a penalty or barrier function at one μ, as a run of its own that can be stepped
 * through. */
#pragma once

#include "solver/trace.h"

enum { MAX_INNER_ITERATIONS = 500 };

/* Runs the method of the setting `inner`. The result lives as long as `outer`. Returns NULL if it cannot
 * start at `from`. */
const Trace *inner_run(Trace *outer, double mu, const double *from);
