/* Finds the lines that are settings, and the rows after `data:`. */
#pragma once

#include "problem/read/scanner.h"

/* At the start of a line, reads `key:` with the text or the rows that belong to it, and returns true. If the
 * line is no setting, it reads nothing and returns false. */
bool lex_setting_line(Lexer *lexer);
