/* Random problems of classroom size, in families. */
#pragma once

#include <glib.h>

int classroom_family_count(void);
const char *classroom_family_name(int family);
/* Returns the text of a problem, which the caller frees. */
char *classroom_problem(GRand *random, int family);
