/* Reads the parameters of a text. */
#pragma once

#include "problem/read/reading.h"

/* Defines the parameters as symbols. Returns false on an error. */
bool read_parameters(Reading *reading);
/* Defines those that can be read before the indices are written out, for the ranges to use. It reports no
 * error. */
void read_plain_parameters(Reading *reading);
