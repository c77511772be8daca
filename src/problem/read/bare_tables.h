/* Finds the tables that stand in a text with no `data:` above them. */
#pragma once

#include "problem/read/transcript.h"

/* Makes the first table the data of a fit. Returns whether the text has data now. */
bool take_table_as_data(Transcript *transcript);
/* Makes parameters of the tables whose headings the formulas use: a vector of each column, or one matrix. */
void take_tables_as_parameters(Transcript *transcript);
