/* The choice of a method where the user names none. */
#pragma once

#include "solver/method.h"
#include "solver/outcome.h"

const Method *method_default(const Problem *problem);

/* Returns whether other runs are worth trying after the default method has ended for this reason. */
bool default_needs_fallback(const Method *method, Reason reason);
int fallback_count(void);
/* Returns the fallback with this place in the order of trial, or NULL if it is of no use for the problem. */
const Method *fallback_for(const Problem *problem, int index);

/* Returns the method that the setting `inner` means for a subproblem with or without equalities. */
const Method *method_for_subproblem(InnerMethod inner, bool has_equalities);
