/* The beginning and the end of a run, which the family's methods share. */
#pragma once

#include "solver/families/equality/record.h"

const char *equality_check_applicable(const Problem *problem);
/* Records the QP, solved by the null space, and adds the first step. The trace owns the result. */
EqualityQp *equality_begin(Trace *trace);
/* Adds the column x as an iterate, with the step that reaches it. */
void equality_add_iterate(Trace *trace, Matrix x, StepKind kind);
/* Concludes the trace with the method's solution x and multipliers u, which may be absent. */
void equality_conclude(Trace *trace, Matrix x, Matrix u);
