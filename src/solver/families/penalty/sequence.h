/* The run that the penalty and barrier methods share. */
#pragma once

#include "solver/trace.h"

/* This is a method's `run`. */
bool sequence_run(Trace *trace, Diagnostic *error);
