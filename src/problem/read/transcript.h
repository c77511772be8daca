/* The tokens of a whole text, while the passes before the grouping into statements tidy them. */
#pragma once

#include "problem/problem.h"
#include "problem/read/run.h"

/* The conventions of LINDO, LINGO, CPLEX and lp_solve, if the text is in one of their formats. */
typedef struct {
    Span mark;       /* the word that shows the format; it is empty if the text is in none */
    int bounds_from; /* a lower bound from this offset on replaces the format's x ≥ 0 */
} SolverFormat;

typedef struct {
    Arena *arena;
    const char *text;
    GArray *tokens;     /* they end with TOKEN_END */
    GArray *insertions; /* these wait for transcript_settle */
    GArray *remarks;    /* of Remark */
    Remark refusal;     /* its text is NULL unless the problem has two readings */
    SolverFormat format;
} Transcript;

/* The tokens between two line ends, where "s.t." also counts as a line end. */
typedef struct {
    Token *first, *end;
} TokenLine;

Transcript transcript_new(Arena *arena, const char *text);

/* Lines may be empty. After the last one comes a line whose `first` is NULL. */
TokenLine transcript_first_line(const Transcript *transcript);
TokenLine line_after(TokenLine line);
/* Returns the next line that is not empty. */
TokenLine line_next_written(TokenLine line);

static inline Run line_run(TokenLine line)
{
    return (Run){line.first, line.end};
}

/* Whether it is no setting and no row of data, and is not empty. */
bool line_is_mathematics(TokenLine line);

/* Does what token_closing does, for tokens that a pass may change. */
Token *closing_bracket(Token *open);
/* Marks the tokens before `end` to be removed. */
void drop_tokens(Token *first, const Token *end);
/* Swaps the tokens before `middle` with those from it on. */
void rotate_tokens(Token *first, Token *middle, Token *end);
/* Notes a token that is to stand before another. */
void transcript_insert(Transcript *transcript, const Token *before, Token token);
void transcript_insert_mark(Transcript *transcript, const Token *before, TokenKind kind);
/* Carries out the removals and insertions. Pointers to tokens do not hold after it. */
void transcript_settle(Transcript *transcript);

/* Tells the user how something was read. Returns the remark, which holds until the next one. */
Remark *transcript_remark(Transcript *transcript, Span span, const char *text);

/* Returns the set of the words that the formulas use, leaving out those in brackets that may be labels. */
GHashTable *transcript_names(const Transcript *transcript);
