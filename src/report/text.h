/* The worked solution as plain text. */
#pragma once

#include "solver/trace.h"

char *report_text(const Trace *trace);
