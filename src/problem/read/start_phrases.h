/* Finds the start point in a sentence or a formula. */
#pragma once

#include "problem/read/transcript.h"

/* "Starting from (1, 2)", "use a = 1, b = 2 as the initial guess" and an x0 = (1, 2) that nothing uses become
 * `start:`. */
void read_start_phrase(Transcript *transcript);
