#include "problem/read/start_phrases.h"

#include "problem/read/prose.h"
#include "problem/read/table_rows.h"

#define START_NOUNS                                                                                          \
    " startpunkt startpunkten startgissning startgissningen startvärde startvärden startvärdena "

/* Returns the token after `a = 1, b = 2` or `(x, y) = (1, 2)`, or NULL. One `x0 = 1` is left to the caller.
 */
static Token *after_named_values(Token *first, const Token *end)
{
    Token *close = closing_bracket(first);
    if (close) {
        close = close[1].kind == TOKEN_EQUAL ? closing_bracket(close + 2) : NULL;
        return close && close < end ? close + 1 : NULL;
    }
    Token *after = NULL;
    int count = 0;
    for (Token *name = first;
         name + 2 < end && name->kind == TOKEN_WORD && name[1].kind == TOKEN_EQUAL && after_number(name + 2);
         count++) {
        name = after = first + (after_number(name + 2) - first);
        while (token_is_punctuation(name) || name->keyword == KEYWORD_AND)
            name++;
    }
    return count == 1 && token_is_word(first, "x0") ? NULL : after;
}

/* Returns the point or the number of "starting from the point x⁽⁰⁾ = (1, 2)", or an empty run. */
static TokenLine point_after(Token *word, const Token *end)
{
    Token *token = word + 1;
    while (
        token_is_one_of(token, " from at in with the point guess value values i från med punkten punkt ") ||
        token->kind == TOKEN_COLON || (token->kind == TOKEN_SUBJECT_TO && strstr(" with med ", token->text)))
        token++;
    if (token == word + 1 && !token_is_one_of(word, START_NOUNS))
        return (TokenLine){0};
    Token *named = after_named_values(token, end);
    if (named)
        return (TokenLine){token, named};
    enum { LONGEST_NAME = 8 };
    const Token *sign = run_find((Run){token, MIN(end, token + LONGEST_NAME)}, TOKEN_EQUAL);
    if (sign && token->kind == TOKEN_WORD && *token->text == 'x' && count_words((Run){token, sign}) == 0 &&
        (token_closing(sign + 1) || sign + 2 == end))
        token += sign + 1 - token;
    Token *close = token->kind == TOKEN_NUMBER && token + 1 == end ? token : closing_bracket(token);
    return close && close < end && !run_has_relation((Run){token, close}) ? (TokenLine){token, close + 1}
                                                                          : (TokenLine){0};
}

static bool read_start_in(Transcript *transcript, TokenLine line, Token *word)
{
    TokenLine point = point_after(word, line.end);
    if (!point.first)
        return false;
    Token *rest = point.end;
    if (rest->kind == TOKEN_CARET && rest + 1 < line.end)
        rest = closing_bracket(rest + 1) ? closing_bracket(rest + 1) + 1 : rest + 2;
    if (rest < line.end && rest->kind == TOKEN_COMMA && token_is_min_or_max(rest + 1)) {
        rest->kind = TOKEN_NEWLINE;
        line.end = rest;
    }
    if (rest > line.end || !is_prose((Run){rest, line.end}) ||
        run_find((Run){rest, line.end}, TOKEN_SUBJECT_TO))
        return false;
    Token *first = word;
    while (first > line.first && (first[-1].kind == TOKEN_COMMA || first[-1].kind == TOKEN_SUBJECT_TO ||
                                  token_is_one_of(first - 1, " the from use using with med använd ")))
        first--;
    Span last = line.end[-1].span;
    if (first > line.first)
        transcript_insert_mark(transcript, first, TOKEN_NEWLINE);
    *first = (Token){
        .kind = TOKEN_SETTING, .key = SETTING_START, .span = span_join(first->span, word->span), .text = ""};
    drop_tokens(first + 1, point.first);
    if (count_words((Run){rest, line.end}) > 0)
        leave_out(transcript, (TokenLine){rest, line.end});
    drop_tokens(point.end, line.end);
    if (point.end < line.end) /* The setting reaches to the end of its sentence. */
        *point.end = (Token){.kind = TOKEN_DOT, .span = last, .text = ""};
    return true;
}

/* Reads "use (1, 2) as the starting point", where `word` is "starting". */
static bool read_start_before(TokenLine line, const Token *word)
{
    if (!token_is_one_of(line.first, " use take choose använd tag ta välj "))
        return false;
    Token *first = line.first + 1, *end = after_named_values(first, line.end);
    if (!end && token_is_word(first, "x0") && first[1].kind == TOKEN_EQUAL)
        first += 2;
    if (!end && after_number(first))
        end = first + (after_number(first) - first);
    if (!end && closing_bracket(first))
        end = closing_bracket(first) + 1;
    if (!end || end >= word || !token_is_one_of(end, " as som ") || word - end > 2 ||
        count_words((Run){word, line.end}) > 2 || !is_prose((Run){word, line.end}))
        return false;
    Span last = line.end[-1].span;
    *line.first = (Token){.kind = TOKEN_SETTING, .key = SETTING_START, .span = line.first->span, .text = ""};
    drop_tokens(line.first + 1, first);
    drop_tokens(end, line.end);
    *end = (Token){.kind = TOKEN_DOT, .span = last, .text = ""};
    return true;
}

static bool read_start_sentence(Transcript *transcript)
{
    static const char words[] = " start starting initial starta börja utgå" START_NOUNS;
    for (TokenLine line = first_whole_line(transcript); line.first; line = next_whole_line(line))
        for (Token *word = line.first; line_is_mathematics(line) && word < line.end; word++)
            if (token_is_one_of(word, words)) {
                if (!occurs_once(transcript, word))
                    return false;
                if (read_start_before(line, word) || read_start_in(transcript, line, word))
                    return true;
            }
    return false;
}

/* Returns the token after x0, x^0 or x^(0), or NULL. */
static Token *after_first_iterate(Token *name)
{
    if (token_is_word(name, "x0"))
        return name + 1;
    if (!token_is_word(name, "x") || name[1].kind != TOKEN_CARET)
        return NULL;
    Token *zero = name + 2, *end = closing_bracket(zero) ? closing_bracket(zero) + 1 : zero + 1;
    while (token_nesting(zero) > 0)
        zero++;
    bool is_zero = zero->kind == TOKEN_NUMBER && g_str_equal(zero->text, "0");
    return is_zero && end - zero == zero - name - 1 ? end : NULL;
}

/* Returns the token after (1, 2), or after a number if the text has an x and no x1 or y0; or else NULL. */
static Token *after_point(const Transcript *transcript, Token *first)
{
    Token *close = closing_bracket(first);
    if (close)
        return close > first + 1 && count_words((Run){first, close}) == 0 ? close + 1 : NULL;
    GHashTable *names = transcript_names(transcript);
    bool is_point = after_number(first) && g_hash_table_contains(names, "x") &&
                    !g_hash_table_contains(names, "x1") && !g_hash_table_contains(names, "y") &&
                    !g_hash_table_contains(names, "y0");
    return is_point ? first + (after_number(first) - first) : NULL;
}

/* Reads an x0 = (1, 2) that ends its line, if the text has no other x0 and no start point. */
static void read_first_iterate(Transcript *transcript)
{
    Token *tokens = (Token *)transcript->tokens->data, *name = NULL;
    for (Token *token = tokens; token->kind != TOKEN_END; token++) {
        if ((token->kind == TOKEN_SETTING && token->key == SETTING_START) ||
            (name && after_first_iterate(token)))
            return;
        name = after_first_iterate(token) ? token : name;
    }
    Token *sign = name ? after_first_iterate(name) : NULL,
          *end = sign && sign->kind == TOKEN_EQUAL ? after_point(transcript, sign + 1) : NULL;
    if (!end)
        return;
    Token *transposed = end;
    if (end->kind == TOKEN_PRIME || (end->kind == TOKEN_CARET && token_is_word(end + 1, "T")))
        transposed += 1 + (end->kind == TOKEN_CARET);
    if (!token_ends_line(transposed + token_is_punctuation(transposed)))
        return;
    if (name > tokens && name[-1].kind != TOKEN_NEWLINE) {
        bool joins =
            name[-1].kind == TOKEN_COMMA || token_is_one_of(name - 1, " from från ") ||
            (name[-1].kind == TOKEN_SUBJECT_TO && *name[-1].text && strstr(" with med ", name[-1].text));
        if (!joins)
            return;
        name[-1] = (Token){.kind = TOKEN_NEWLINE, .span = name[-1].span, .text = ""};
    }
    drop_tokens(end, transposed);
    if (token_nesting(sign + 1) > 0 &&
        closing_bracket(sign + 2) == end - 2) { /* NumPy has two pairs of brackets. */
        drop_tokens(sign + 1, sign + 2);
        end[-1] = (Token){.kind = TOKEN_DOT, .span = end[-1].span, .text = ""};
    }
    *name = (Token){.kind = TOKEN_SETTING, .key = SETTING_START, .span = name->span, .text = ""};
    drop_tokens(name + 1, sign + 1);
}

void read_start_phrase(Transcript *transcript)
{
    if (!read_start_sentence(transcript))
        read_first_iterate(transcript);
    transcript_settle(transcript);
}
