#include "problem/read/thousands.h"

#include "base/i18n.h"

static bool has_bare_comma(const Token *number)
{
    return number->kind == TOKEN_NUMBER && number[1].kind == TOKEN_COMMA && !number[1].spaced &&
           number[2].kind == TOKEN_NUMBER && !number[2].spaced;
}

/* Returns the first group 000, or NULL if there is none or a comma cannot mark thousands. */
static const Token *find_round_group(const Token *tokens)
{
    const Token *found = NULL;
    int depth = 0;
    for (const Token *token = tokens; token->kind != TOKEN_END; token++) {
        depth += token_nesting(token);
        if (token->swedish)
            return NULL;
        if (!has_bare_comma(token))
            continue;
        bool is_first = token - tokens < 2 || !has_bare_comma(token - 2);
        if (depth != 0 || !token_is_whole_number(token) || strlen(token->text) > 3 ||
            (is_first && *token->text == '0') || strspn(token[2].text, G_CSET_DIGITS) != 3)
            return NULL;
        found = !found && g_str_equal(token[2].text, "000") ? token : found;
    }
    return found;
}

void join_thousands(Transcript *transcript)
{
    Token *tokens = (Token *)transcript->tokens->data;
    const Token *round = find_round_group(tokens);
    if (!round)
        return;
    transcript_remark(transcript, span_join(round->span, round[2].span),
                      _("a comma between digits is read as a mark of thousands"));
    for (Token *number = tokens; number->kind != TOKEN_END; number++) {
        Token *last = number;
        if (!has_bare_comma(number))
            continue;
        GString *digits = g_string_append(arena_string(transcript->arena), number->text);
        for (; has_bare_comma(last); last += 2)
            g_string_append(digits, last[2].text);
        number->text = digits->str;
        number->span.end = last->span.end;
        drop_tokens(number + 1, last + 1);
    }
    transcript_settle(transcript);
}
