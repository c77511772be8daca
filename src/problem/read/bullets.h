/* Tells the marks of a list from signs. */
#pragma once

#include "problem/read/transcript.h"

/* Removes the dashes, stars and numbers that begin the items of a list. If the dashes may as well be minus
 * signs, it sets the transcript's refusal. */
void remove_bullets(Transcript *transcript);
