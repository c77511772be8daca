/* Knows the calls of MATLAB's solvers, such as linprog(f, A, b). */
#pragma once

#include "problem/read/transcript.h"

/* Refuses a text with such a call. The fix writes the problem that the call solves in its place. */
void refuse_solver_call(Transcript *transcript);
