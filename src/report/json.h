/* The result as JSON, format 1 (docs/command-line.md). Fields may be added, never changed. */
#pragma once

#include "solver/trace.h"

/* The caller frees the text. */
char *report_json(const Trace *trace);
