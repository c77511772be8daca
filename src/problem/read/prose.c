#include "problem/read/prose.h"

#include "base/i18n.h"

/* These words could change the problem, so a sentence that has one is never left out. */
#define KINDS "integ|heltal|binar|binär|whole|negativ|positiv"
#define BOUNDS "exceed|least(?![ -]squar)|most|överstig|högst|minst\\b|must|måste|equal|lika|between|mellan"

TokenLine whole_line(Token *first)
{
    TokenLine line = {first, first};
    while (!token_ends_line(line.end))
        line.end++;
    return line;
}

TokenLine first_whole_line(const Transcript *transcript)
{
    return whole_line((Token *)transcript->tokens->data);
}

TokenLine next_whole_line(TokenLine line)
{
    return line.end->kind == TOKEN_END ? (TokenLine){0} : whole_line(line.end + 1);
}

/* The patterns are a fixed few, and compiling one takes longer than reading a small problem. */
static const GRegex *compiled(const char *pattern)
{
    static GMutex lock;
    static GHashTable *patterns;
    g_autoptr(GMutexLocker) locker = g_mutex_locker_new(&lock);
    if (!patterns)
        patterns = g_hash_table_new(g_str_hash, g_str_equal);
    if (!g_hash_table_contains(patterns, pattern))
        g_hash_table_insert(patterns, g_strdup(pattern), g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL));
    return g_hash_table_lookup(patterns, pattern);
}

bool mentions(Run run, const char *pattern)
{
    g_autoptr(GString) words = g_string_new(NULL);
    for (const Token *token = run.first; token < run.end; token++)
        g_string_append_printf(words, "%s ", token->text);
    return g_regex_match(compiled(pattern), words->str, 0, NULL);
}

int count_words(Run run)
{
    int count = 0;
    for (const Token *token = run.first; token < run.end; token++)
        count += token_is_plain_word(token);
    return count;
}

bool is_prose(Run run)
{
    for (const Token *token = run.first; token < run.end; token++) {
        const Token *close = token_closing(token + (token->kind == TOKEN_EQUAL));
        if (close && close < run.end && !run_has_relation((Run){token + 1, close}) &&
            (token->kind != TOKEN_EQUAL || run_find((Run){token, close}, TOKEN_COMMA))) {
            token = close;
            continue;
        }
        bool is_hyphen = token->kind == TOKEN_MINUS && token > run.first && !token->spaced;
        if ((token_is_infix(token) && !is_hyphen && token->kind != TOKEN_CARET &&
             token->kind != TOKEN_TIMES) ||
            token->kind == TOKEN_ELEMENT_OF || token->kind == TOKEN_SETTING || token->kind == TOKEN_TEXT ||
            token->kind == TOKEN_NOT_EQUAL || token_declares(token))
            return false;
    }
    return !mentions(run, KINDS "|" BOUNDS);
}

void leave_out(Transcript *transcript, TokenLine sentence)
{
    Span span = run_span(line_run(sentence));
    transcript_remark(transcript, span,
                      arena_printf(transcript->arena, _("“%s” is no part of the problem, and is left out"),
                                   text_quote(transcript->arena, transcript->text, span)));
    drop_tokens(sentence.first, sentence.end);
}

bool occurs_once(const Transcript *transcript, const Token *word)
{
    for (const Token *token = (const Token *)transcript->tokens->data; token->kind != TOKEN_END; token++)
        if (token != word && token_is_word(token, word->text))
            return false;
    return true;
}
