/* The lexer's place in a text, and the classes of characters. */
#pragma once

#include "problem/read/spellings.h"

typedef enum {
    BRACE_GROUP,
    BRACE_SILENT,   /* it belongs to \text{…} or the like, and gives no token */
    BRACE_UNDERSET, /* it holds the first argument of \underset */
} BraceRole;

typedef struct {
    BraceRole role;
    int start;         /* the offset of the brace, or of its command */
    guint first_token; /* the index of the first token inside */
} OpenBrace;

enum { MAX_KNOWN_BRACES = 64 };

typedef struct {
    Arena *arena;
    const char *text, *at;
    GArray *tokens;
    bool spaced, wide;    /* the next token gets these */
    bool in_matrix;       /* the place is between \begin{pmatrix} and its \end */
    bool has_goal;        /* min or max has been read */
    bool sigma_is_a_name; /* the text gives Σ a value */
    int braces;           /* the number of open ones */
    OpenBrace open_braces[MAX_KNOWN_BRACES];
} Lexer;

/* Appends a token that runs from `from` to the lexer's place. The pointer holds until the next token. */
Token *lexer_emit(Lexer *lexer, TokenKind kind, const char *from, const char *text);
/* Appends the tokens of a symbol or a command. */
void lexer_emit_spelling(Lexer *lexer, const Spelling *spelling, const char *from);
/* Returns the token `back` steps before the next one, or a line end if there is none. */
const Token *lexer_earlier(const Lexer *lexer, guint back);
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
