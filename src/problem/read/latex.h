/* Reads LaTeX's commands, and the braces that belong to them. */
#pragma once

#include "problem/read/scanner.h"

/* Each reads what its name says, at the lexer. */
void lex_command(Lexer *lexer);
void lex_open_brace(Lexer *lexer);
void lex_close_brace(Lexer *lexer);
