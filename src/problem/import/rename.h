/* Finds names that the problem language can hold for those of a foreign file. */
#pragma once

#include "base/arena.h"

/* Different names, one for each of the `originals`; a NULL stays NULL, and a name that will do is kept.
 * `initial` is put before a name that does not begin with a letter. */
const char **rename_all(Arena *arena, const char *const *originals, int count, const char *initial);
