/* The iterations as a table for a spreadsheet in the user's language. */
#pragma once

#include "solver/trace.h"

/* The caller frees the text. */
char *report_csv(const Trace *trace);
/* Appends a cell, quoted as needed. It puts an apostrophe before what a spreadsheet would take for a formula.
 */
void csv_append_text(GString *out, const char *text);
