/* The worked solution as plain text. */
#pragma once

#include "solver/trace.h"

/* The caller frees the text, which is cut short if the work is cancelled. */
char *report_text(const Trace *trace);
