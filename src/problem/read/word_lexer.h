/* Reads a word, with its simple subscripts. */
#pragma once

#include "problem/read/scanner.h"

/* Reads the word at the lexer, which a symbol or a command at `from` may have begun with `stem`. */
void lex_word(Lexer *lexer, const char *from, const char *stem);
