/* Reads the values of the settings. */
#pragma once

#include "problem/read/reading.h"

/* Each of these returns false, with an error in the reading, if it refuses the text. */

/* Refuses a later format, before anything else can go wrong with it. */
bool check_format(Reading *reading);
/* Fills the problem's settings. The variables and the constraints must be known. */
bool read_settings(Reading *reading);
/* Refuses a line `key: value` whose key is no setting. */
bool refuse_unknown_setting(Reading *reading, const Token *key);
