/* The table of methods, and the one way to run them. */
#pragma once

#include "solver/trace.h"

const char *method_id(Method method);
/* Translated. */
const char *method_name(Method method);
/* METHOD_COUNT if there is none. */
Method method_of_id(const char *id);
bool method_takes_start(Method method);
/* Whether its direction is the whole step to the solution of a model, which is halved as needed. */
bool method_halves(Method method);

/* Why the method cannot be used on this kind of problem, translated; NULL if it can. */
const char *method_objection(Method method, const Problem *problem);
Method method_default(const Problem *problem);

/* NULL if the method does not apply, or cannot use the start or the basis. */
Trace *solve(const Problem *problem, Diagnostic *error);
/* Only to see where a method that suits the problem ends. NULL if it cannot use the start. */
Trace *solve_quickly(const Problem *problem, Method method, const double *start);
