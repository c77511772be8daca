/* Turns a text that the user wrote for a figure into markup. */
#pragma once

#include "base/arena.h"

/* What stands between dollar signs is mathematics in LaTeX's manner, and so is a lone name such as A or P1.
 * All else is shown as it is, but for `\$`, which is a dollar sign. The result is in the arena. */
const char *user_markup(Arena *arena, const char *text);
