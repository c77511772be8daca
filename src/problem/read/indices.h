/* Writes out the indices, sums and dots of a text, so that only plain names remain. */
#pragma once

#include "problem/read/reading.h"

/* Replaces the statements of `reading->outline`. The parameters must have been read. A statement whose range
 * is not known yet is left out, with the reason in `reading->unresolved`. Returns false on an error, or if
 * the text must be read again. */
bool write_out_indices(Reading *reading);
