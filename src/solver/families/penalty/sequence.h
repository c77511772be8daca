/* The run that the penalty and barrier methods share. */
#pragma once

#include "solver/trace.h"

/* These are a method's `run` and `why_idle`. */
bool sequence_run(Trace *trace, Diagnostic *error);
const char *sequence_why_idle(const Problem *problem, SettingKey key);
