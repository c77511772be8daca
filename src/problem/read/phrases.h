/* Gives one form to the phrases that can be written in many: sets, kinds of variable, scripts and limits. */
#pragma once

#include "problem/read/transcript.h"

void normalize_phrases(Transcript *transcript);
