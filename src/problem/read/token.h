/* The tokens of the problem language. Unicode and LaTeX spellings give the same tokens as plain ones. */
#pragma once

#include "base/arena.h"
#include "problem/diagnostic.h"
#include "problem/read/function_names.h"
#include "problem/settings.h"

#include <string.h>

typedef enum __attribute__((packed)) {
    TOKEN_END,
    TOKEN_NEWLINE,
    TOKEN_BAD,      /* a character or a LaTeX command that means nothing here; its text may say why */
    TOKEN_SETTING,  /* `key:`; its text is the language of `title[sv]:`, or "" */
    TOKEN_TEXT,     /* the value of a setting that is text, or one row of data */
    TOKEN_NUMBER,   /* digits, perhaps with a point and an exponent */
    TOKEN_FRACTION, /* ½; its text is "1/2" */
    TOKEN_WORD,
    TOKEN_SUBJECT_TO,
    TOKEN_PLUS,
    TOKEN_MINUS,
    TOKEN_TIMES, /* its text is "." for MATLAB's .*, and "@" for NumPy's product of matrices */
    TOKEN_DIVIDE,
    TOKEN_CARET,
    TOKEN_AT_MOST,
    TOKEN_AT_LEAST,
    TOKEN_EQUAL,
    TOKEN_PRIME,
    TOKEN_OPEN,
    TOKEN_OPEN_SQUARE,
    TOKEN_OPEN_BRACE,
    TOKEN_CLOSE,
    TOKEN_CLOSE_SQUARE,
    TOKEN_CLOSE_BRACE,
    TOKEN_BAR,
    TOKEN_COMMA,
    TOKEN_SEMICOLON,
    TOKEN_COLON,
    TOKEN_DOT,
    TOKEN_ELLIPSIS,
    TOKEN_ELEMENT_OF,
    TOKEN_FRAC,      /* \frac */
    TOKEN_ROOT,      /* √ and \sqrt */
    TOKEN_SUBSCRIPT, /* an _ that is no part of a word; its text is "underset" for that command */
    TOKEN_SUM,       /* ∑ or ∏, which is its text */
    TOKEN_FOR_ALL,   /* its text is "for" if it does not say "all" */
    TOKEN_NOT_EQUAL,
    TOKEN_ARROW,
    /* The passes after the lexer make the rest. */
    TOKEN_SET,            /* its text is R, Z, N or B, then +, - or a space, and then any dimension */
    TOKEN_EVERY_VARIABLE, /* its text is "on" if it stands for the unnamed subject of "on [0, 1]" */
    TOKEN_INDEXED,        /* a name whose subscripts follow in brackets */
    TOKEN_DROPPED,
} TokenKind;

typedef enum __attribute__((packed)) {
    KEYWORD_NONE,
    KEYWORD_MIN,
    KEYWORD_MAX,
    KEYWORD_LET,
    KEYWORD_IN,
    KEYWORD_SOLVE,
    KEYWORD_FIT,
    KEYWORD_INTEGER,
    KEYWORD_BINARY,
    KEYWORD_FREE,
    KEYWORD_NONNEGATIVE,
    KEYWORD_NONPOSITIVE,
    KEYWORD_AND,
} Keyword;

enum { MAX_TOKENS = 400000 };

/* A text may have very many of these, so they are kept small. */
typedef struct {
    Span span;
    const char *text; /* a word is composed (NFC), with its subscript plain: x₁ is "x1" */
    SettingKey key;   /* of TOKEN_SETTING */
    TokenKind kind;
    Keyword keyword;      /* what a word may mean where a keyword can stand */
    bool spaced : 1;      /* space comes before it */
    bool wide : 1;        /* more than one space comes before it */
    bool swedish : 1;     /* it is a Swedish keyword or key */
    bool is_function : 1; /* it names a built-in function */
    bool in_limits : 1;   /* it stands among the limits of a sum */
    bool generated : 1;   /* it was made by writing out an index or dots */
} Token;

static inline bool token_is_relation(const Token *token)
{
    return !token->in_limits &&
           (token->kind == TOKEN_AT_MOST || token->kind == TOKEN_AT_LEAST || token->kind == TOKEN_EQUAL);
}

static inline bool token_is_punctuation(const Token *token)
{
    return token->kind == TOKEN_COMMA || token->kind == TOKEN_SEMICOLON || token->kind == TOKEN_DOT;
}

static inline bool token_is_function(const Token *token)
{
    return token->kind == TOKEN_WORD && token->is_function;
}

static inline bool token_is_sign(const Token *token)
{
    return token->kind == TOKEN_PLUS || token->kind == TOKEN_MINUS;
}

/* Whether it is an operator or a relation, which needs something after it. */
static inline bool token_is_infix(const Token *token)
{
    return token_is_sign(token) || token->kind == TOKEN_TIMES || token->kind == TOKEN_DIVIDE ||
           token->kind == TOKEN_CARET || token_is_relation(token);
}

static inline bool token_ends_line(const Token *token)
{
    return token->kind == TOKEN_NEWLINE || token->kind == TOKEN_END;
}

/* Returns 1 for an opening bracket, -1 for a closing one, and 0 for any other token. */
static inline int token_nesting(const Token *token)
{
    switch (token->kind) {
    case TOKEN_OPEN:
    case TOKEN_OPEN_SQUARE:
    case TOKEN_OPEN_BRACE:
        return 1;
    case TOKEN_CLOSE:
    case TOKEN_CLOSE_SQUARE:
    case TOKEN_CLOSE_BRACE:
        return -1;
    default:
        return 0;
    }
}

/* Returns the kind of bracket that closes an opening one. */
static inline TokenKind token_closer(const Token *open)
{
    if (open->kind == TOKEN_OPEN)
        return TOKEN_CLOSE;
    return open->kind == TOKEN_OPEN_SQUARE ? TOKEN_CLOSE_SQUARE : TOKEN_CLOSE_BRACE;
}

static inline bool token_is_min_or_max(const Token *token)
{
    return token->keyword == KEYWORD_MIN || token->keyword == KEYWORD_MAX;
}

/* Whether it gives a kind of variable, as `integer` does. */
static inline bool token_declares(const Token *token)
{
    return token->keyword == KEYWORD_INTEGER || token->keyword == KEYWORD_BINARY ||
           token->keyword == KEYWORD_FREE || token->keyword == KEYWORD_NONNEGATIVE ||
           token->keyword == KEYWORD_NONPOSITIVE;
}

/* Whether it is a keyword that can never be a name. */
static inline bool token_is_reserved(const Token *token)
{
    return token_declares(token) || token->keyword == KEYWORD_AND;
}

/* Whether a bracket after it would be a factor. */
static inline bool token_ends_operand(const Token *token)
{
    return token->kind == TOKEN_NUMBER || token->kind == TOKEN_FRACTION || token->kind == TOKEN_BAR ||
           token_nesting(token) < 0 || (token->kind == TOKEN_WORD && !token->is_function);
}

static inline bool token_is_word(const Token *token, const char *word)
{
    return token->kind == TOKEN_WORD && g_str_equal(token->text, word);
}

static inline bool token_is_whole_number(const Token *token)
{
    return token->kind == TOKEN_NUMBER && !token->text[strspn(token->text, "0123456789")];
}
