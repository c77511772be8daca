#include "problem/read/table_rows.h"

static bool is_rule(TokenLine line)
{
    for (const Token *token = line.first; token < line.end; token++)
        if (token->kind != TOKEN_BAR && token->kind != TOKEN_COLON && !token_is_sign(token))
            return false;
    return true;
}

TokenLine next_row(TokenLine line)
{
    do
        line = line_after(line);
    while (line.first && is_rule(line));
    return line;
}

const Token *after_number(const Token *token)
{
    token += token_is_sign(token) && !token[1].spaced;
    if (token->kind != TOKEN_NUMBER && token->kind != TOKEN_FRACTION)
        return NULL;
    bool goes_on = (token[1].kind == TOKEN_COMMA || token[1].kind == TOKEN_DIVIDE) && !token[1].spaced &&
                   token[2].kind == TOKEN_NUMBER && !token[2].spaced;
    return token + (goes_on ? 3 : 1);
}

static bool parts_cells(const Token *token)
{
    return token->kind == TOKEN_BAR || token->kind == TOKEN_COMMA || token->kind == TOKEN_SEMICOLON;
}

/* Whether 1,500 or 1 500 may have thousands, or a lone 4,6 be two cells. */
static bool has_doubtful_number(const Row *row)
{
    bool has_wide_gap = false, has_group = false;
    for (guint k = 0; k < row->numbers->len; k++) {
        Run cell = run_at(row->numbers, k);
        const Token *comma = run_find(cell, TOKEN_COMMA);
        if (comma && (row->numbers->len + row->words->len == 1 ||
                      (strlen(comma[1].text) == 3 && *comma[-1].text != '0')))
            return true;
        bool follows_number = k > 0 && cell.first[-1].kind == TOKEN_NUMBER;
        has_wide_gap = has_wide_gap || (k > 0 && (cell.first->wide || !follows_number));
        has_group = has_group || (follows_number && !cell.first->wide && token_is_whole_number(cell.first) &&
                                  strlen(cell.first->text) == 3);
        if (has_group && (has_wide_gap || (*cell.first->text == '0' && token_is_whole_number(cell.first) &&
                                           cell.first->text[1])))
            return true;
    }
    return false;
}

bool read_row(Arena *arena, TokenLine line, bool loosely, Row *row)
{
    if (!line.first || !line_is_mathematics(line) || !token_ends_line(line.end))
        return false;
    const Token *token = line.first;
    *row = (Row){line, arena_list(arena, sizeof(Run)), arena_list(arena, sizeof(Run))};
    while (token < line.end && (token->kind == TOKEN_WORD || parts_cells(token))) {
        if (token_is_min_or_max(token) || token_is_reserved(token) || token->keyword == KEYWORD_LET)
            return false;
        const Token *unit = loosely ? token_closing(token + 1) : NULL;
        Run word = {token, unit && unit < line.end ? unit + 1 : token + 1};
        if (token->kind == TOKEN_WORD)
            g_array_append_val(row->words, word);
        token = word.end;
    }
    bool is_vector =
        loosely && row->words->len == 1 && token->kind == TOKEN_EQUAL && token_nesting(token + 1) > 0;
    token += row->words->len > 0 && (token->kind == TOKEN_COLON || is_vector ||
                                     (token->kind == TOKEN_EQUAL && token + 1 == line.end));
    while (token < line.end) {
        Run number = {token, after_number(token)};
        if (number.end && (loosely || token == line.first || token->spaced || token[-1].kind == TOKEN_BAR ||
                           token[-1].kind == TOKEN_SEMICOLON))
            g_array_append_val(row->numbers, number);
        else if (!parts_cells(token) && !(is_vector && token_nesting(token) != 0))
            return false;
        token = number.end ? number.end : token + 1;
    }
    return loosely || !has_doubtful_number(row);
}

const char *stem_of(Arena *arena, const char *name)
{
    const char *second = g_utf8_next_char(name);
    bool is_joined = strlen(second) <= 2 && !second[strspn(second, "ijkt")];
    return arena_strndup(arena, name, is_joined ? (size_t)(second - name) : strcspn(name, "_"));
}

static void add_mark(Transcript *transcript, const Token *place, TokenKind kind, int offset)
{
    transcript_insert(transcript, place,
                      (Token){.kind = kind, .span = {offset, offset}, .text = "", .spaced = true});
}

void define_from_cells(Transcript *transcript, const Token *place, const Token *heading, const GArray *cells,
                       guint width)
{
    Token word = {.kind = TOKEN_WORD, .keyword = KEYWORD_LET, .span = heading->span, .text = "let"};
    transcript_insert(transcript, place, word);
    word =
        (Token){.kind = TOKEN_WORD, .span = heading->span, .text = stem_of(transcript->arena, heading->text)};
    transcript_insert(transcript, place, word);
    add_mark(transcript, place, TOKEN_EQUAL, heading->span.end);
    for (guint k = 0; k < cells->len; k++) {
        Run cell = run_at(cells, k);
        TokenKind separator = k % width == 0 ? TOKEN_SEMICOLON : TOKEN_COMMA;
        add_mark(transcript, place, k == 0 ? TOKEN_OPEN_SQUARE : separator, cell.first->span.start);
        for (const Token *token = cell.first; token < cell.end; token++) {
            Token copy = *token;
            copy.spaced = token == cell.first;
            if (token + 1 < cell.end && token[1].kind == TOKEN_COMMA) {
                copy.text = arena_printf(transcript->arena, "%s.%s", token->text, token[2].text);
                copy.span.end = token[2].span.end;
                token += 2;
            }
            transcript_insert(transcript, place, copy);
        }
    }
    int end = run_span(run_at(cells, cells->len - 1)).end;
    add_mark(transcript, place, TOKEN_CLOSE_SQUARE, end);
    add_mark(transcript, place, TOKEN_NEWLINE, end);
}

bool counts_from_one(const GArray *cells)
{
    for (guint k = 0; k < cells->len; k++)
        if (run_length(run_at(cells, k)) != 1 || !token_is_whole_number(run_at(cells, k).first) ||
            g_ascii_strtoull(run_at(cells, k).first->text, NULL, 10) != k + 1)
            return false;
    return true;
}
