/* The rows of the table in solve.c. A run fills the trace and concludes it, or fails with an error. */
#pragma once

#include "solver/trace.h"

const char *simplex_objection(const Problem *problem);
bool simplex_run(Trace *trace, Diagnostic *error);

const char *equality_objection(const Problem *problem);
bool null_space_run(Trace *trace, Diagnostic *error);
bool lagrange_run(Trace *trace, Diagnostic *error);

const char *zoutendijk_objection(const Problem *problem);
bool zoutendijk_run(Trace *trace, Diagnostic *error);

const char *newton_objection(const Problem *problem);
bool newton_run(Trace *trace, Diagnostic *error);

const char *penalty_objection(const Problem *problem);
const char *barrier_objection(const Problem *problem);
bool sequential_run(Trace *trace, Diagnostic *error);

const char *subgradient_objection(const Problem *problem);
bool subgradient_run(Trace *trace, Diagnostic *error);
