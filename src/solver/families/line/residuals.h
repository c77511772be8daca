/* The run that the methods for f = ½|h|² share. */
#pragma once

#include "solver/trace.h"

/* This is a method's `run`. */
bool residuals_run(Trace *trace, Diagnostic *error);
