/* Writes out a constraint or a sum whose index runs through names, as in x_i ≥ 0, i = A, B. */
#pragma once

#include "problem/read/transcript.h"

/* A line is written out only if the text has each of the names that it gives, such as x_A or xA. */
void write_out_named_indices(Transcript *transcript);
