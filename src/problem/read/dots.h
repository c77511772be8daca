/* Writes out what dots stand for, as in x1 + … + x4 and x1, …, x4 ≥ 0. */
#pragma once

#include "problem/read/families.h"
#include "problem/read/reading.h"

/* Rewrites the statement's tokens. Dots whose pattern is not plain stay, and the parser refuses them. Returns
 * false on an error. */
bool write_out_dots(Reading *reading, const Families *families, Statement *statement);
