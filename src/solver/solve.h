/* The one way to run a method. */
#pragma once

#include "solver/defaults.h"
#include "solver/registry.h"
#include "solver/trace.h"

/* Returns why the method cannot be used on this kind of problem, translated; or NULL if it can. */
const char *method_check_applicable(const Method *method, const Problem *problem);

/* Runs the method that the problem names, or else the default. The caller owns the trace. Returns NULL, with
 * an error, if the method is unknown, does not apply, or cannot use the start or the basis. */
Trace *solve(const Problem *problem, Diagnostic *error);
/* Does the same without the search for a global proof or a better point, and so is quick enough for a drag.
 */
Trace *solve_without_search(const Problem *problem, Diagnostic *error);
/* Runs an applicable method from `start`, only to see where it ends: nothing is restarted, and the region is
 * not proven empty or unbounded. The caller owns the trace. Returns NULL if the method cannot use the start.
 */
Trace *solve_quickly(const Problem *problem, const Method *method, const double *start);
