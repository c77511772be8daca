/* From a file or an example, and the overrides, to the text of a problem and its trace. */
#pragma once

#include "cli/options.h"
#include "io/launch.h"
#include "solver/trace.h"

/* Returns a new trace of the chosen part. On failure, prints the error and returns NULL. `whole_text` may be
 * NULL, or receives the text of all parts, which the caller frees. */
Trace *input_solve(const Options *options, char **whole_text);
/* Describes the first window. On failure, prints the error and returns false. The caller clears the launch in
 * either case. */
bool input_launch(const Options *options, Launch *launch);
