/* The zeros of a function that a grid misses: where it only touches 0, where it is negative on less than a
 * cell, and at the edge of its domain. Interval arithmetic rules out the rest of the frame, and each point is
 * then confirmed. */
#pragma once

#include "figure/plane/field.h"

/* Returns the level 0, with those zeros added to its curve. A lone zero is a piece of no length. */
Level zeros_of(Arena *arena, const Field *field);
