/* The solver library: all that it takes to read a problem, solve it and inspect the run.
 *
 *     problem_read()    turns a text into a Problem.
 *     solve()           runs a method on it, and returns a Trace.
 *     trace_iterate()   and trace_step() give what the method did, and trace->outcome how it ended.
 *     method_at()       and method_of_id() give the methods.
 *
 * The caller owns each Problem and Trace, and releases it with problem_unref or trace_unref. A function that
 * fails returns NULL and fills a Diagnostic. The library never prints, and any thread may use a finished
 * Problem or Trace. docs/architecture.md has a complete program. */
#pragma once

#include "base/i18n.h"
#include "problem/read/read.h"
#include "solver/solve.h"
