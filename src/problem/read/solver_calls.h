/* Knows the calls of MATLAB's solvers, such as linprog(f, A, b). */
#pragma once

#include "problem/read/transcript.h"

/* Puts the problem that such a call solves in its place. A call whose problem is not plain is refused. */
void translate_solver_call(Transcript *transcript);
