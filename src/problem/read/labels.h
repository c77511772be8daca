/* Finds the labels and equation numbers of the lines, and the lines that are only prose. */
#pragma once

#include "problem/read/transcript.h"

/* Removes lines such as "x1 = the number of chairs". */
void remove_descriptions(Transcript *transcript);
/* Removes (2.1), (ii), (hours of sanding) and the like, before and after formulas. */
void remove_labels(Transcript *transcript);
