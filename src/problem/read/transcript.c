#include "problem/read/transcript.h"

#include "problem/read/lexer.h"

typedef struct {
    guint before;
    Token token;
} Insertion;

Transcript transcript_new(Arena *arena, const char *text)
{
    return (Transcript){.arena = arena,
                        .text = text,
                        .tokens = tokenize(arena, text),
                        .insertions = arena_list(arena, sizeof(Insertion)),
                        .remarks = arena_list(arena, sizeof(Remark))};
}

static TokenLine line_from(Token *first)
{
    TokenLine line = {first, first};
    while (!token_ends_line(line.end) && line.end->kind != TOKEN_SUBJECT_TO)
        line.end++;
    return line;
}

TokenLine transcript_first_line(const Transcript *transcript)
{
    return line_from((Token *)transcript->tokens->data);
}

TokenLine line_after(TokenLine line)
{
    return line.end->kind == TOKEN_END ? (TokenLine){0} : line_from(line.end + 1);
}

TokenLine line_next_written(TokenLine line)
{
    do
        line = line_after(line);
    while (line.first && line.first == line.end);
    return line;
}

bool line_is_mathematics(TokenLine line)
{
    return line.first != line.end && line.first->kind != TOKEN_SETTING && line.first->kind != TOKEN_TEXT;
}

Token *closing_bracket(Token *open)
{
    const Token *close = token_closing(open);
    return close ? open + (close - open) : NULL;
}

void drop_tokens(Token *first, const Token *end)
{
    for (Token *token = first; token < end; token++)
        *token = (Token){.kind = TOKEN_DROPPED, .span = token->span, .text = "", .spaced = token->spaced};
}

static void reverse(Token *first, Token *end)
{
    for (; end - first > 1; first++) {
        Token last = *--end;
        *end = *first;
        *first = last;
    }
}

void rotate_tokens(Token *first, Token *middle, Token *end)
{
    reverse(first, middle);
    reverse(middle, end);
    reverse(first, end);
}

void transcript_insert(Transcript *transcript, const Token *before, Token token)
{
    Insertion insertion = {.before = (guint)(before - (const Token *)transcript->tokens->data),
                           .token = token};
    g_array_append_val(transcript->insertions, insertion);
}

void transcript_insert_mark(Transcript *transcript, const Token *before, TokenKind kind)
{
    Span place = {before->span.start, before->span.start};
    transcript_insert(transcript, before, (Token){.kind = kind, .span = place, .text = "", .spaced = true});
}

static int compare_insertions(const void *a, const void *b)
{
    guint first = ((const Insertion *)a)->before, second = ((const Insertion *)b)->before;
    return (first > second) - (first < second);
}

void transcript_settle(Transcript *transcript)
{
    GArray *tokens = transcript->tokens, *insertions = transcript->insertions;
    g_array_sort(insertions, compare_insertions); /* The sort is stable. */
    guint count = tokens->len, waiting = insertions->len;
    g_array_set_size(tokens, count + waiting);
    Token *all = (Token *)tokens->data;
    for (guint i = count; waiting > 0 && i-- > 0;) {
        all[i + waiting] = all[i];
        for (; waiting > 0 && g_array_index(insertions, Insertion, waiting - 1).before == i; waiting--)
            all[i + waiting - 1] = g_array_index(insertions, Insertion, waiting - 1).token;
    }
    guint kept = 0;
    for (guint i = 0; i < tokens->len; i++) {
        if (all[i].kind == TOKEN_DROPPED)
            all[i + 1].spaced = all[i + 1].spaced || all[i].spaced;
        else
            all[kept++] = all[i];
    }
    g_array_set_size(tokens, kept);
    g_array_set_size(insertions, 0);
}

Remark *transcript_remark(Transcript *transcript, Span span, const char *text)
{
    Remark remark = {.span = span, .text = text};
    g_array_append_val(transcript->remarks, remark);
    return &g_array_index(transcript->remarks, Remark, transcript->remarks->len - 1);
}

static bool is_formula(TokenLine line)
{
    for (const Token *token = line.first; token < line.end; token++) {
        bool is_hyphen = token->kind == TOKEN_MINUS && !token->spaced && token_is_plain_word(token + 1);
        if ((token_is_infix(token) && !is_hyphen) || token->kind == TOKEN_ELEMENT_OF)
            return true;
    }
    return false;
}

static bool may_be_label(const Token *open, const Token *close, TokenLine line)
{
    if (open == line.first)
        return close - open == 2;
    return (open->spaced || open[-1].kind == TOKEN_ELLIPSIS) && !token_is_infix(open - 1) &&
           !token_is_function(open - 1) &&
           (close + 1 == line.end || token_is_punctuation(close + 1) ||
            (close[1].kind == TOKEN_OPEN && close[2].kind == TOKEN_NUMBER && close + 4 == line.end));
}

GHashTable *transcript_names(const Transcript *transcript)
{
    GHashTable *names = arena_name_table(transcript->arena);
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line)) {
        bool lists = line.first->kind == TOKEN_SETTING && line.first->key == SETTING_VARIABLES;
        if (!lists && !(line_is_mathematics(line) && is_formula(line)))
            continue;
        const Token *colon = run_find(line_run(line), TOKEN_COLON);
        bool is_named = colon && !run_has_relation((Run){line.first, colon});
        for (const Token *token = is_named ? colon : line.first; token < line.end; token++) {
            const Token *close = token_closing(token);
            if (close && may_be_label(token, close, line))
                token = close;
            else if (token->kind == TOKEN_WORD && !token_is_reserved(token))
                g_hash_table_add(names, (char *)token->text);
        }
    }
    return names;
}
