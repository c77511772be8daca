/* The rows of the table in solve.c. A run fills the trace and concludes it, or fails with an error. */
#pragma once

#include "solver/trace.h"

const char *simplex_objection(const Problem *problem);
bool simplex_run(Trace *trace, Diagnostic *error);

const char *equality_objection(const Problem *problem);
bool null_space_run(Trace *trace, Diagnostic *error);
bool lagrange_run(Trace *trace, Diagnostic *error);

const char *unconstrained_objection(const Problem *problem);
bool steepest_descent_run(Trace *trace, Diagnostic *error);
bool newton_run(Trace *trace, Diagnostic *error);
bool conjugate_gradient_run(Trace *trace, Diagnostic *error);
bool quasi_newton_run(Trace *trace, Diagnostic *error);

const char *newton_raphson_objection(const Problem *problem);
const char *gauss_newton_objection(const Problem *problem);
bool residuals_run(Trace *trace, Diagnostic *error);

const char *kkt_objection(const Problem *problem);
bool kkt_run(Trace *trace, Diagnostic *error);

const char *linear_constraints_objection(const Problem *problem);
const char *active_set_objection(const Problem *problem);
bool zoutendijk_run(Trace *trace, Diagnostic *error);
bool frank_wolfe_run(Trace *trace, Diagnostic *error);
bool working_set_run(Trace *trace, Diagnostic *error);

const char *sqp_objection(const Problem *problem);
bool sqp_run(Trace *trace, Diagnostic *error);

const char *penalty_objection(const Problem *problem);
const char *barrier_objection(const Problem *problem);
bool sequential_run(Trace *trace, Diagnostic *error);

const char *subgradient_objection(const Problem *problem);
bool subgradient_run(Trace *trace, Diagnostic *error);
