/* Reads the table of a transport or assignment problem, whose rows and columns have labels but no name. */
#pragma once

#include "problem/read/transcript.h"

/* The costs, and any margins of supply and demand, become the data that the formulas lack. A table with
 * margins and no formulas is refused, with the transport problem as the fix. */
void take_cost_table(Transcript *transcript);
