/* From a file or an example, and the overrides, to the text of a problem and its trace. */
#pragma once

#include "cli/options.h"
#include "solver/trace.h"

/* These complain and return NULL on failure. */
char *input_text(const Options *options);
char *input_override(const Options *options, const char *text);
Trace *input_solve(const Options *options);
