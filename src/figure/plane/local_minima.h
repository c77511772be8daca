/* Levels that give each local minimum in the picture a ring of its own. */
#pragma once

#include "figure/plane/field.h"

/* Adds such levels to the ascending list. */
void local_minima_add_levels(const Field *field, GArray *levels);
