/* The points from which a search starts when nothing better is known. */
#pragma once

#include "math/linalg.h"

/* Returns the kth of a fixed sequence of points about `centre`, which is itself the 0th. */
double *start_candidate(Arena *arena, const double *centre, int n, int k);
enum { START_CANDIDATES = 40 };
