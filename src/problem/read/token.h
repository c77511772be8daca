/* The tokens of the problem language. Unicode and LaTeX spellings give the same tokens as plain ones. */
#pragma once

#include "base/arena.h"
#include "math/operator.h"
#include "problem/settings.h"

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
    TOKEN_TIMES,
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
    TOKEN_FRAC, /* \frac */
    TOKEN_ROOT, /* √ and \sqrt */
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
    KEYWORD_AND,
} Keyword;

enum { MAX_TOKENS = 400000 };

/* A text may have very many of these, so they are kept small. */
typedef struct {
    Span span;
    const char *text; /* a word is composed (NFC), with its subscript plain: x₁ is "x1" */
    SettingKey key;   /* of TOKEN_SETTING */
    TokenKind kind;
    Keyword keyword; /* what a word may mean where a keyword can stand */
    bool spaced;     /* space comes before it */
    bool swedish;    /* a Swedish keyword or key */
} Token;

/* All the tokens, ending with TOKEN_END. It never fails: what cannot be read is a TOKEN_BAD. It stops
 * once there are more than MAX_TOKENS. */
GArray *tokenize(Arena *arena, const char *text);

static inline bool token_is_relation(const Token *token)
{
    return token->kind >= TOKEN_AT_MOST && token->kind <= TOKEN_EQUAL;
}

/* An operator or relation that needs something after it. */
static inline bool token_is_infix(const Token *token)
{
    return token->kind >= TOKEN_PLUS && token->kind <= TOKEN_EQUAL;
}

/* 1 for an opening bracket, -1 for a closing one. */
static inline int token_nesting(const Token *token)
{
    return (token->kind >= TOKEN_OPEN && token->kind <= TOKEN_OPEN_BRACE) -
           (token->kind >= TOKEN_CLOSE && token->kind <= TOKEN_CLOSE_BRACE);
}

/* Whether a bracket after it would be a factor. */
static inline bool token_ends_operand(const Token *token)
{
    return token->kind == TOKEN_NUMBER || token->kind == TOKEN_FRACTION || token->kind == TOKEN_BAR ||
           token_nesting(token) < 0 || (token->kind == TOKEN_WORD && !operator_named(token->text));
}

static inline bool token_is_word(const Token *token, const char *word)
{
    return token->kind == TOKEN_WORD && g_str_equal(token->text, word);
}

static inline bool token_is_whole_number(const Token *token)
{
    return token->kind == TOKEN_NUMBER && !token->text[strspn(token->text, "0123456789")];
}
