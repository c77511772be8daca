/* Tells sentences from formulas, for the passes that read them. */
#pragma once

#include "problem/read/transcript.h"

/* Here "s.t." and the like do not end a line. */
TokenLine whole_line(Token *first);
TokenLine first_whole_line(const Transcript *transcript);
TokenLine next_whole_line(TokenLine line);

/* Whether the pattern matches the texts of the tokens, with a space after each. */
bool mentions(Run run, const char *pattern);
int count_words(Run run);
/* Whether it holds no formula, other than a point as in x = (1, 2). */
bool is_prose(Run run);
/* A word that occurs again may be a variable. */
bool occurs_once(const Transcript *transcript, const Token *word);
/* Removes the sentence, with a note. */
void leave_out(Transcript *transcript, TokenLine sentence);
