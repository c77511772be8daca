/* The many ways of writing each token and keyword. */
#pragma once

#include "problem/read/token.h"

typedef struct {
    const char *written;
    TokenKind kind;
    const char *text; /* for words and fractions */
} Spelling;

/* The symbol that begins at `text`, or NULL. */
const Spelling *spelling_of_symbol(const char *text);
/* What a LaTeX command stands for, or NULL. */
const Spelling *spelling_of_command(const char *name);
Keyword spelling_of_keyword(const char *lower_case, bool *swedish);
/* The length in bytes of "s.t.", "då" or the like at `text`; 0 if there is none. */
int spelling_of_subject_to(const char *text, bool *swedish);
/* The same for "for all" and "för". */
int spelling_of_for_all(const char *text, bool *swedish, bool *says_all);

/* The plain character for a subscript, or a superscript, or 0. */
char plain_subscript(gunichar c);
char plain_superscript(gunichar c);
/* x for the 𝑥 of an equation editor, μ for the micro sign; else c. */
gunichar plain_letter(gunichar c);
