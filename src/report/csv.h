/* The iterations as a table for a spreadsheet in the user's language. */
#pragma once

#include "solver/trace.h"

char *report_csv(const Trace *trace);
/* Quoted as needed, and with an apostrophe before what a spreadsheet would take for a formula. */
void csv_append_text(GString *out, const char *text);
