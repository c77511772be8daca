/* Reads the values of the settings. */
#pragma once

#include "problem/read/reading.h"

/* Refuses a later format, before anything else can go wrong with it. */
bool check_format(Reading *reading);
/* Needs the variables and the constraints to be known. */
bool read_settings(Reading *reading);
/* Refuses a line `key: value` whose key is no setting. */
bool refuse_unknown_setting(Reading *reading, const Token *key);
