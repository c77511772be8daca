/* From a file or an example, and the overrides, to the text of a problem and its trace. */
#pragma once

#include "cli/options.h"
#include "io/launch.h"
#include "solver/trace.h"

/* Returns a new trace. On failure, prints the error and returns NULL. */
Trace *input_solve(const Options *options);
/* Describes the first window. On failure, prints the error and returns false. The caller clears the launch in
 * either case. */
bool input_launch(const Options *options, Launch *launch);
