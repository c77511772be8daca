/* Writes values in Swedish, for a text that is Swedish. The results are in the arena. */
#pragma once

#include "problem/read/statements.h"

/* Returns whether a text has Swedish keywords, or has none of either language and the user's language is
 * Swedish. */
bool text_takes_swedish(Arena *arena, const char *text);

/* Turns `(0.5, 2)` into `(0,5; 2)`. Anything but plain numbers is left as it is. */
const char *numbers_in_swedish(Arena *arena, const char *numbers);
/* Turns the decimal points of a formula into commas, unless the text that it is meant for has decimal points.
 */
const char *formula_in_swedish(Arena *arena, const char *formula, const char *text);
const char *value_in_swedish(Arena *arena, SettingKey key, const char *value);
