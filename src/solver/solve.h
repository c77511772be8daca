/* The one way to run a method. */
#pragma once

#include "solver/registry.h"
#include "solver/trace.h"

/* Why the method cannot be used on this kind of problem, translated; NULL if it can. */
const char *method_check_applicable(const Method *method, const Problem *problem);
const Method *method_default(const Problem *problem);

/* NULL if the method does not apply, or cannot use the start or the basis. */
Trace *solve(const Problem *problem, Diagnostic *error);
/* Only to see where a method that suits the problem ends. NULL if it cannot use the start. */
Trace *solve_quickly(const Problem *problem, const Method *method, const double *start);
