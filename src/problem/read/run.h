/* Runs of tokens, and questions about words. */
#pragma once

#include "problem/read/token.h"

/* Some tokens in a row. The token at `end` exists, but does not belong to the run. */
typedef struct {
    const Token *first, *end;
} Run;

static inline long run_length(Run run)
{
    return run.end - run.first;
}

/* The run must not be empty. */
static inline Span run_span(Run run)
{
    return span_join(run.first->span, run.end[-1].span);
}

/* Returns the tokens before TOKEN_END. */
Run run_of(const Token *tokens);
/* Whether it has ≤, ≥, = or ∈, other than among the limits of a sum. */
bool run_has_relation(Run run);
/* Returns the first token of this kind, or NULL. */
const Token *run_find(Run run, TokenKind kind);
/* Returns a copy in the arena that ends with TOKEN_END. `empty_at` places the end of an empty run. */
const Token *run_terminated(Arena *arena, Run run, int empty_at);

/* Returns the bracket that closes an opening one; NULL if there is none, or if the token opens nothing. */
const Token *token_closing(const Token *open);
/* Whether it is one of the words, in any case. Each of the words stands between spaces. */
bool token_is_one_of(const Token *token, const char *words);
/* Whether it is a word of one letter. */
bool token_is_letter(const Token *token);
/* Whether it is a word of two or more letters and nothing else, and no function. */
bool token_is_plain_word(const Token *token);
