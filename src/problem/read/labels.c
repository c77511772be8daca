#include "problem/read/labels.h"

#include "base/i18n.h"
#include "problem/read/structure_words.h"

static bool is_description(TokenLine line)
{
    if (!line.first || !line_is_mathematics(line))
        return false;
    const Token *token = line.first + (line.first->kind == TOKEN_MINUS || line.first->kind == TOKEN_TIMES);
    token += token->keyword == KEYWORD_LET;
    if (token->kind != TOKEN_WORD || token_is_min_or_max(token) || token_is_plain_word(token))
        return false;
    token++;
    if (token->kind != TOKEN_EQUAL && token->kind != TOKEN_COLON &&
        !token_is_one_of(token,
                         " be is denote denotes represent represents vara är beteckna betecknar anger "))
        return false;
    int words = 0;
    bool is_prose = false;
    for (token++; token < line.end; token++) {
        bool describes_another = token->kind == TOKEN_EQUAL && token_is_plain_word(token + 1);
        if (token_declares(token) || token->kind == TOKEN_PLUS || token->kind == TOKEN_TIMES ||
            token->kind == TOKEN_ELEMENT_OF || (token_is_relation(token) && !describes_another))
            return false;
        words += token_is_plain_word(token);
        is_prose = is_prose ||
                   token_is_one_of(token, " number amount quantity units antal antalet mängd mängden ") ||
                   (words > 1 && token_is_one_of(token, " of av per som produced "));
    }
    return is_prose && words > 1;
}

/* Such a `variables:` is a heading, and lists nothing. */
static bool heads_descriptions(TokenLine line)
{
    return line.end - line.first == 1 && line.first->kind == TOKEN_SETTING &&
           line.first->key == SETTING_VARIABLES && is_description(line_next_written(line));
}

void remove_descriptions(Transcript *transcript)
{
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line))
        if (is_description(line) || heads_descriptions(line))
            drop_tokens(line.first, line.end);
    transcript_settle(transcript);
}

/* Whether the word is a name of the problem's, or names run together, or one of a family such as x1, x2. */
static bool is_mathematical(GHashTable *names, const Token *word)
{
    if (g_hash_table_contains(names, word->text) || word->is_function || token_is_word(word, "pi"))
        return true;
    for (const char *p = word->text; *p; p = g_utf8_next_char(p)) {
        if (g_ascii_isdigit(*p))
            continue;
        g_autofree char *letter = g_strndup(p, g_utf8_next_char(p) - p),
                        *first = g_strconcat(letter, "1", NULL);
        if (!strchr("xyz", *p) && !g_hash_table_contains(names, letter) &&
            !g_hash_table_contains(names, first))
            return false;
    }
    return true;
}

/* Whether it is 2, 2.1, 2.1.3 or 3a. A number such as 0.5 is a factor. */
static bool is_equation_number(GHashTable *names, Run inside)
{
    const Token *token = inside.first;
    if (token->kind != TOKEN_NUMBER || (*token->text == '0' && token->text[1]) || strchr(token->text, 'e'))
        return false;
    for (token++; token < inside.end && token->kind == TOKEN_NUMBER && *token->text == '.';)
        token++;
    token += token < inside.end && token_is_letter(token) && !is_mathematical(names, token);
    token += token < inside.end && token->kind == TOKEN_PRIME;
    return token == inside.end;
}

static bool is_label(GHashTable *names, const Token *open, const Token *close)
{
    Run inside = {open + 1, close};
    if (open->kind == TOKEN_OPEN_BRACE || close->kind != token_closer(open) || run_length(inside) == 0)
        return false;
    if (is_equation_number(names, inside) || (run_length(inside) == 1 && inside.first->kind == TOKEN_TIMES))
        return true;
    int foreign = 0, known = 0, operators = 0;
    bool has_long_word = false;
    for (const Token *token = inside.first; token < close; token++) {
        bool is_index = token_is_one_of(token, " i j k ") && run_length(inside) > 1;
        if (token_is_relation(token) || token->kind == TOKEN_ELEMENT_OF || token->kind == TOKEN_FOR_ALL ||
            token->kind == TOKEN_SUM || token->kind == TOKEN_EVERY_VARIABLE ||
            token->keyword == KEYWORD_INTEGER || token->keyword == KEYWORD_BINARY ||
            token->kind == TOKEN_PLUS || token->kind == TOKEN_TIMES ||
            (token->kind == TOKEN_MINUS && token->spaced))
            return false;
        bool is_known =
            token->kind == TOKEN_WORD && is_mathematical(names, token) && !token_is_min_or_max(token);
        known += is_known;
        foreign += token->kind == TOKEN_WORD && !is_known && !is_index;
        operators += token_is_infix(token) || token->kind == TOKEN_COMMA;
        has_long_word = has_long_word || (!is_known && token_is_plain_word(token) && strlen(token->text) > 2);
    }
    return has_long_word || (foreign > 0 && known == 0 && operators == 0);
}

/* A label such as (2.1) before a formula could be a factor, unless a wide gap or other such labels say
 * otherwise. */
static bool begins_with_decimal(TokenLine line)
{
    return line.first->kind == TOKEN_OPEN && line.first[1].kind == TOKEN_NUMBER &&
           strchr(line.first[1].text, '.');
}

static Token *remove_leading_label(GHashTable *names, TokenLine line, int decimals)
{
    Token *first = line.first + token_is_one_of(line.first, " st "), *close = closing_bracket(first);
    if ((first->kind == TOKEN_NUMBER || first->kind == TOKEN_WORD) && first[1].kind == TOKEN_CLOSE &&
        run_has_relation((Run){first, line.end})) {
        drop_tokens(first, first + 2);
        return first + 2;
    }
    if (!close || close >= line.end || !is_label(names, first, close))
        return first;
    Token *next = close + 1;
    bool stands_apart = next == line.end || next->kind == TOKEN_COLON ||
                        (next->spaced && (next->kind == TOKEN_MINUS || !token_is_infix(next)));
    if (!stands_apart || (begins_with_decimal(line) && decimals < 2 && next < line.end && !next->wide))
        return first;
    next += next->kind == TOKEN_COLON;
    drop_tokens(first, next);
    return next;
}

static bool can_end_formula(const Token *token)
{
    return token_ends_operand(token) || token_is_punctuation(token) || token->kind == TOKEN_SET ||
           token->kind == TOKEN_PRIME || token->kind == TOKEN_DROPPED;
}

/* Returns where the dots or dashes that lead to a label begin. */
static Token *start_of_leader(Token *open, const Token *first)
{
    Token *start = open;
    while (start - 1 > first && (start[-1].kind == TOKEN_ELLIPSIS || start[-1].kind == TOKEN_MINUS ||
                                 start[-1].kind == TOKEN_ARROW))
        start--;
    return start == open - 1 && start->kind == TOKEN_MINUS ? open : start;
}

/* Whether the brackets hold constraints, as (x, y ≥ 0) and (all variables integer) do. */
static bool holds_constraints(GHashTable *names, Run inside)
{
    bool has_subject = false, has_claim = run_length(inside) > 0 && token_declares(inside.end - 1);
    for (const Token *token = inside.first; token < inside.end; token++) {
        bool is_name = token->kind == TOKEN_WORD && !token_is_reserved(token);
        if (token->in_limits || (is_name && !is_mathematical(names, token)) ||
            token_is_one_of(token, " i j k "))
            return false;
        has_subject = has_subject || is_name || token->kind == TOKEN_EVERY_VARIABLE;
        has_claim = has_claim || token->kind == TOKEN_AT_MOST || token->kind == TOKEN_AT_LEAST ||
                    token->kind == TOKEN_ELEMENT_OF;
    }
    return has_subject && has_claim;
}

static void remove_trailing_labels(GHashTable *names, TokenLine line)
{
    bool has_formula = false;
    for (Token *token = line.first; token < line.end; token++) {
        Token *close = closing_bracket(token);
        if (!close) {
            has_formula = has_formula || (token->kind != TOKEN_NUMBER && !token_is_min_or_max(token));
            continue;
        }
        Token *start = start_of_leader(token, line.first), *next = close + 1;
        bool ends = next == line.end || token_is_punctuation(next) || next->keyword == KEYWORD_AND ||
                    next->kind == TOKEN_FOR_ALL || token_is_one_of(next, " st ") ||
                    (next->kind == TOKEN_OPEN && next->spaced && next[1].kind == TOKEN_NUMBER &&
                     next[2].kind == TOKEN_CLOSE);
        if (has_formula && next == line.end && token->kind == TOKEN_OPEN && token->spaced &&
            token_ends_operand(token - 1) && holds_constraints(names, (Run){token + 1, close})) {
            token->kind = TOKEN_SEMICOLON;
            drop_tokens(close, next);
            return;
        }
        bool is_listed =
            has_formula && start[-1].kind == TOKEN_COMMA && next < line.end && next->kind == TOKEN_COMMA;
        /* A new name after a constraint's number is that of its multiplier, as in x <= 4 (y1). */
        bool names_multiplier =
            close == token + 2 && token[1].kind == TOKEN_WORD && !token_is_reserved(token + 1) &&
            !g_hash_table_contains(names, token[1].text) && strpbrk(token[1].text, G_CSET_DIGITS) &&
            *token[1].text != 'x' && start - line.first > 1 && token_is_relation(start - 2);
        if (has_formula && ends && !is_listed && close < line.end && (token->spaced || start < token) &&
            can_end_formula(start - 1) && start[-1].keyword != KEYWORD_IN &&
            (names_multiplier || is_label(names, token, close)))
            drop_tokens(start, next);
        has_formula = true;
        token = close;
    }
}

/* Returns the words in a column of their own after a constraint's number, or the end of the line. */
static Token *start_of_margin(TokenLine line)
{
    Token *word = line.end;
    while (word > line.first && word[-1].kind == TOKEN_WORD && !token_declares(word - 1) &&
           !token_is_one_of(word - 1, " million millions thousand miljoner tusen tkr mkr "))
        word--;
    bool is_margin = word - line.first > 2 && word < line.end && word->wide && token_is_plain_word(word) &&
                     strlen(word->text) > 2 && word[-1].kind == TOKEN_NUMBER && token_is_relation(word - 2);
    return is_margin ? word : line.end;
}

static void remove_margins(Transcript *transcript)
{
    GHashTable *names = arena_name_table(transcript->arena);
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line))
        for (const Token *token = line.first, *end = start_of_margin(line); token < end; token++)
            if (token->kind == TOKEN_WORD && !token_is_reserved(token))
                g_hash_table_add(names, (char *)token->text);
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line)) {
        Token *margin = start_of_margin(line);
        if (margin < line.end && !is_mathematical(names, margin))
            drop_tokens(margin, line.end);
    }
    transcript_settle(transcript);
}

/* Returns the bar of `x <= 4 | y1`, or the end of the line. */
static Token *bar_before_multiplier(TokenLine line)
{
    if (line.end - line.first < 5)
        return line.end;
    Token *bar = line.end - 2;
    bool is_margin = bar->kind == TOKEN_BAR && bar[1].kind == TOKEN_WORD && !token_is_reserved(bar + 1) &&
                     run_find(line_run(line), TOKEN_BAR) == bar && run_has_relation((Run){line.first, bar}) &&
                     token_ends_operand(bar - 1);
    return is_margin ? bar : line.end;
}

static void remove_multipliers(Transcript *transcript)
{
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line))
        for (const Token *token = line.first, *end = bar_before_multiplier(line); token < end; token++)
            if (token->kind == TOKEN_WORD)
                g_hash_table_add(names, (char *)token->text);
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line)) {
        Token *bar = bar_before_multiplier(line);
        if (bar < line.end && !g_hash_table_contains(names, bar[1].text))
            drop_tokens(bar, line.end);
    }
    transcript_settle(transcript);
}

/* (mod 2) looks like a label, but changes what its line says. */
static void refuse_congruence(Transcript *transcript)
{
    for (const Token *open = (const Token *)transcript->tokens->data; open->kind != TOKEN_END; open++)
        if (token_nesting(open) > 0 && token_is_one_of(open + 1, " mod modulo ") &&
            (open[2].kind == TOKEN_NUMBER || token_is_letter(open + 2)))
            transcript->refusal = (Remark){
                .span = span_join(open[1].span, open[2].span),
                .text = _("a congruence is not read; write x = 1 (mod 2) as x = 1 + 2k, with “k integer”")};
}

void remove_labels(Transcript *transcript)
{
    refuse_congruence(transcript);
    remove_multipliers(transcript);
    remove_margins(transcript);
    GHashTable *names = transcript_names(transcript);
    bool is_structure = structure_heading((const Token *)transcript->tokens->data);
    int decimals = 0, depth = 0;
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line))
        decimals += begins_with_decimal(line);
    const Token *previous = NULL;
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line)) {
        if (!line_is_mathematics(line) || (is_structure && structure_word_of(line.first) != WORD_NONE))
            continue;
        TokenLine rest = line;
        if (depth == 0 && !(previous && token_is_infix(previous)))
            rest.first = remove_leading_label(names, line, decimals);
        if (depth == 0)
            remove_trailing_labels(names, rest);
        for (const Token *token = line.first; token < line.end; token++)
            depth = MAX(0, depth + token_nesting(token));
        previous = line.end - 1;
    }
    transcript_settle(transcript);
}
