/* The lexer's place in a text, and the classes of characters. */
#pragma once

#include "problem/read/token.h"

typedef struct {
    Arena *arena;
    const char *text, *at;
    GArray *tokens;
    bool spaced;
    bool in_matrix;      /* between \begin{pmatrix} and its \end */
    int braces;          /* open ones */
    guint64 mute_braces; /* bit k: the brace at depth k belongs to \text{…} or the like */
} Lexer;

/* Appends a token that runs from `from` to the lexer's place. The pointer holds until the next token. */
Token *lexer_emit(Lexer *lexer, TokenKind kind, const char *from, const char *text);
/* Moves to the end of the line. */
void lexer_skip_line(Lexer *lexer);
/* Returns a composed (NFC) copy of the characters, in the lexer's arena. */
const char *lexer_composed(Lexer *lexer, const char *from, const char *to);

bool is_line_end(gunichar c);
bool is_blank(gunichar c);
bool is_letter(gunichar c);
const char *skip_blanks(const char *p);

/* Unlike g_str_has_prefix, this does not measure the whole text. */
static inline bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}
