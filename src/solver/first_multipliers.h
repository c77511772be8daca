/* The setting `u`, for a method that has a multiplier for every constraint. */
#pragma once

#include "problem/problem.h"

typedef enum { MULTIPLIERS_NOT_NEGATIVE, MULTIPLIERS_POSITIVE } MultiplierNeed;

/* Returns why the written `u` cannot serve, translated; or NULL if it can, or if there is none. It needs a
 * number for each constraint, or for each that is no simple bound. */
const char *first_multipliers_why_idle(const Problem *problem, MultiplierNeed need);
/* Writes the given multipliers into u, which has an entry for each constraint, and leaves the others. Returns
 * false, and writes nothing, if none are given that can serve. */
bool first_multipliers_take(const Problem *problem, MultiplierNeed need, double *u);
