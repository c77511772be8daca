#include "problem/read/run.h"

#include "problem/problem.h"

Run run_of(const Token *tokens)
{
    Run run = {tokens, tokens};
    while (run.end->kind != TOKEN_END)
        run.end++;
    return run;
}

bool run_has_relation(Run run)
{
    for (const Token *token = run.first; token < run.end; token++)
        if (token_is_relation(token) || (token->kind == TOKEN_ELEMENT_OF && !token->in_limits))
            return true;
    return false;
}

const Token *run_find(Run run, TokenKind kind)
{
    for (const Token *token = run.first; token < run.end; token++)
        if (token->kind == kind)
            return token;
    return NULL;
}

const Token *run_terminated(Arena *arena, Run run, int empty_at)
{
    long count = run_length(run);
    Token *tokens = arena_array(arena, Token, count + 1);
    for (long i = 0; i < count; i++)
        tokens[i] = run.first[i];
    int end = count ? run.end[-1].span.end : empty_at;
    tokens[count] = (Token){.kind = TOKEN_END, .span = {end, end}, .text = ""};
    return tokens;
}

const Token *token_closing(const Token *open)
{
    if (token_nesting(open) <= 0)
        return NULL;
    int depth = 0;
    for (const Token *token = open; token->kind != TOKEN_END && depth <= MAX_NESTING; token++) {
        depth += token_nesting(token);
        if (depth == 0)
            return token;
    }
    return NULL;
}

bool token_is_one_of(const Token *token, const char *words)
{
    enum { LONGEST_WORD = 24, LONGEST_CHARACTER = 6 };
    if (token->kind != TOKEN_WORD)
        return false;
    char padded[LONGEST_WORD + LONGEST_CHARACTER + 2] = " ";
    int length = 1;
    for (const char *p = token->text; *p; p = g_utf8_next_char(p)) {
        if (length > LONGEST_WORD || g_ascii_isdigit(*p))
            return false;
        length += g_unichar_to_utf8(g_unichar_tolower(g_utf8_get_char(p)), padded + length);
    }
    padded[length] = ' ';
    return strstr(words, padded);
}

bool token_is_letter(const Token *token)
{
    return token->kind == TOKEN_WORD && !*g_utf8_next_char(token->text);
}

bool token_is_plain_word(const Token *token)
{
    if (token->kind != TOKEN_WORD || token_is_letter(token))
        return false;
    for (const char *p = token->text; *p; p = g_utf8_next_char(p))
        if (!g_unichar_isalpha(g_utf8_get_char(p)))
            return false;
    return !token_is_function(token) && !g_str_equal(token->text, "pi");
}
