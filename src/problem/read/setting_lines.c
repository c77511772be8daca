#include "problem/read/setting_lines.h"

#include "problem/read/spellings.h"
#include "problem/table/lines.h"

enum { MAX_KEY_WORDS = 5, MAX_LINES_ABOVE_ROWS = 50 };

/* In a title, `#` begins a comment only where it is set apart as one: after two blanks or a tab, or with a
 * blank on each side and no number after it. So `Problem #3`, `Problem # 3` and `C#` are text. */
static bool begins_comment_in_prose(const char *start, const char *p)
{
    if (p > start && !g_ascii_isspace(p[-1]))
        return false;
    if (p > start && (p[-1] == '\t' || g_ascii_isspace(p[-2])))
        return true;
    const char *next = skip_blanks(p + 1);
    if (next == p + 1)
        return !*next || *next == '#' || is_line_end(g_utf8_get_char(next));
    return !g_ascii_isdigit(*next) && !starts_with(next, "of ");
}

/* Returns the end of what the line says, before its comment and its last blanks. */
static const char *content_end(const char *start, bool is_prose)
{
    const char *end = start;
    for (const char *p = start; *p && !is_line_end(g_utf8_get_char(p)); p = g_utf8_next_char(p)) {
        if (*p == '#' && (!is_prose || begins_comment_in_prose(start, p)))
            break;
        if (!is_blank(g_utf8_get_char(p)))
            end = g_utf8_next_char(p);
    }
    return end;
}

/* Does the same for a line in which a `#` between double quotes is text. */
static const char *quoted_content_end(const char *start)
{
    const char *end = start;
    bool is_quoted = false;
    for (const char *p = start; *p && !is_line_end(g_utf8_get_char(p)) && (is_quoted || *p != '#');
         p = g_utf8_next_char(p)) {
        is_quoted ^= *p == '"';
        if (!is_blank(g_utf8_get_char(p)))
            end = g_utf8_next_char(p);
    }
    return end;
}

static void lex_text(Lexer *lexer, SettingKey key)
{
    const char *from = lexer->at;
    lexer->at = setting_has_quotes(key) ? quoted_content_end(from)
                                        : content_end(from, setting_type(key)->kind == VALUE_PROSE);
    lexer_emit(lexer, TOKEN_TEXT, from, lexer_composed(lexer, from, lexer->at));
    lexer_skip_line(lexer);
}

/* Returns at most `count` words at p, in lower case, with their hyphens and a space between them. */
static char *leading_words(const char *p, int count, const char **end)
{
    g_autoptr(GString) words = g_string_new(NULL);
    for (int k = 0; k < count && is_letter(g_utf8_get_char(p)); k++) {
        g_string_append(words, k > 0 ? " " : "");
        for (gunichar c = 0;
             c = g_utf8_get_char(p), is_letter(c) || g_unichar_ismark(c) || c == '-' || c == '_';) {
            g_string_append_unichar(words, g_unichar_tolower(plain_letter(c)));
            p = g_utf8_next_char(p);
        }
        *end = p;
        p = skip_blanks(p);
    }
    return g_utf8_normalize(words->str, -1, G_NORMALIZE_NFC);
}

/* Returns whether the rest of the line has ≤ or ≥, or = or ∈ if those count. */
static bool has_relation(const char *p, bool equality_counts)
{
    for (const char *end = content_end(p, false); p < end; p++) {
        const Spelling *symbol = spelling_of_symbol(p);
        if (symbol &&
            (symbol->kind == TOKEN_AT_MOST || symbol->kind == TOKEN_AT_LEAST ||
             (equality_counts && (symbol->kind == TOKEN_EQUAL || symbol->kind == TOKEN_ELEMENT_OF))))
            return true;
    }
    return false;
}

static bool ends_with_kind_of_variable(const char *line)
{
    const char *end = content_end(line, false), *last = end;
    while (last > line && !g_ascii_isspace(last[-1]))
        last--;
    g_autofree char *word = g_utf8_strdown(last, end - last);
    bool swedish = false;
    Keyword keyword = spelling_of_keyword(word, &swedish);
    return last > line &&
           (keyword == KEYWORD_INTEGER || keyword == KEYWORD_BINARY || keyword == KEYWORD_FREE);
}

static const char *next_line(const char *line)
{
    const char *end = grid_line_end(line);
    return end + (*end != '\0');
}

/* Returns whether the rest of the line is only the beginning of a constraint, which the next line goes on
 * with. */
static bool is_continued(const char *value, const char *line)
{
    const char *end = value + strlen(line), *next = skip_blanks(next_line(value)), *after = next;
    g_free(leading_words(next, MAX_KEY_WORDS, &after));
    if (*skip_blanks(after) == ':' || *next == '#')
        return false;
    if (end == value)
        return has_relation(next, true);
    bool has_sign = *next && strchr("+-*/", *next) && !starts_with(next, "---");
    bool is_formula = !strpbrk(line, ",;") && setting_choice_of(SETTING_GRID, line) < 0;
    return (end - value > 1 && strchr("+-*/^(", end[-1]) && has_relation(next, true)) || *next == '<' ||
           *next == '>' || *next == '=' || starts_with(next, "≤") || starts_with(next, "≥") ||
           (has_sign && is_formula && g_regex_match_simple("\\pL", line, 0, 0));
}

/* A constraint may bear the name of a key of the figure, as in `curve: y = x^2` or `grid: x, y integer`. No
 * constraint has a text in quotes, or an arrow. */
static bool names_constraint(SettingKey key, const char *value)
{
    g_autofree char *line = g_strndup(value, content_end(value, false) - value);
    if (setting_has_quotes(key) && (strchr(line, '"') || strstr(line, "->") ||
                                    (key != SETTING_CURVE && *line == '(' && strchr(line, '$'))))
        return false;
    return has_relation(line, true) || ends_with_kind_of_variable(line) ||
           g_regex_match_simple("\\sin?\\s*[[{]", line, 0, 0) || is_continued(value, line);
}

static bool belongs_to_figure(SettingKey key)
{
    return setting_has_quotes(key) || key == SETTING_LEVELS || key == SETTING_GRID || key == SETTING_LEGEND;
}

/* Reads `key:` or `key[sv]:` at the start of a line. `p: x <= 1` is a named constraint, but `start: x = 1` is
 * not. */
static bool lex_setting(Lexer *lexer)
{
    const char *from = skip_blanks(lexer->at), *p = from, *language = "";
    g_autofree char *word = leading_words(from, MAX_KEY_WORDS, &p);
    if (*p != '[' && *skip_blanks(p) != ':')
        return false;
    SettingKey key = setting_key_of(word);
    if (key == SETTING_COUNT)
        return false;
    ValueKind kind = setting_type(key)->kind;
    if (kind == VALUE_PROSE && *p == '[' && g_ascii_isalpha(p[1]) && g_ascii_isalpha(p[2]) && p[3] == ']') {
        language = arena_own(lexer->arena, g_ascii_strdown(p + 1, 2), g_free);
        p += 4;
    }
    p = skip_blanks(p);
    bool is_reserved = setting_word_is_reserved(word) || kind == VALUE_POINT || key == SETTING_SIGN;
    if (*p != ':')
        return false;
    if (belongs_to_figure(key) ? names_constraint(key, skip_blanks(p + 1))
                               : kind != VALUE_PROSE && has_relation(p, !is_reserved))
        return false;
    lexer->at = p + 1;
    Token *token = lexer_emit(lexer, TOKEN_SETTING, from, language);
    token->key = key;
    token->swedish = setting_word_is_swedish(word);
    lexer->at = skip_blanks(lexer->at);
    if (setting_is_text(key))
        lex_text(lexer, key);
    return true;
}

static bool looks_like_statement(const char *line)
{
    /* Nearly every row has only numbers, and a table may be long. */
    if (strchr("\r\n", line[strspn(line, G_CSET_DIGITS ".,; \t-")]))
        return false;
    const char *from = skip_blanks(line), *after = from;
    g_autofree char *word = leading_words(from, 1, &after);
    bool swedish = false, stands_alone = !*after || g_ascii_isspace(*after);
    Keyword keyword = stands_alone ? spelling_of_keyword(word, &swedish) : KEYWORD_NONE;
    g_autofree char *key = leading_words(from, MAX_KEY_WORDS, &after);
    bool is_setting = *key && (*skip_blanks(after) == ':' || *after == '[');
    return is_setting || keyword != KEYWORD_NONE || spelling_of_subject_to(from, &swedish) > 0 ||
           has_relation(line, true) || ends_with_kind_of_variable(line);
}

static GridRow cells_of(Arena *arena, const char *line, const char *separator)
{
    return grid_split(arena, (GridLine){.text = arena_strndup(arena, line, grid_line_end(line) - line)},
                      separator, true);
}

static const char *const separators[] = {"\t", ";", ",", "|", "&", " "};

/* A row whose text has a colon, a keyword or a relation is known by two numbers side by side, in as many
 * cells as the row above has. `above` is NULL for the first row. */
static bool looks_like_row(const char *line, const char *above)
{
    g_autoptr(Arena) arena = arena_new();
    for (size_t k = 0; k < G_N_ELEMENTS(separators); k++) {
        GridRow row = cells_of(arena, line, separators[k]);
        if (above && row.count != cells_of(arena, above, separators[k]).count)
            continue;
        bool is_mathematics = *separators[k] == ' ' && has_relation(line, true);
        if (grid_row_count(row, CELL_NUMBER) == row.count ||
            (row.count > 1 && row.cells[0].is_quoted && above))
            return true;
        for (int j = 1; j < row.count && !is_mathematics; j++)
            if (row.cells[j - 1].kind == CELL_NUMBER && row.cells[j].kind == CELL_NUMBER)
                return true;
    }
    return false;
}

static bool begins_setting_or_parameter(const char *line)
{
    const char *from = skip_blanks(line), *after = from;
    g_autofree char *word = leading_words(from, 1, &after), *key = leading_words(from, MAX_KEY_WORDS, &after);
    bool swedish = false;
    if (spelling_of_keyword(word, &swedish) == KEYWORD_LET)
        return has_relation(line, true);
    return *key && *skip_blanks(after) == ':' && setting_key_of(key) != SETTING_COUNT;
}

/* A title or a heading may look like a statement, so all above the first row of numbers belongs to the table.
 */
static const char *first_row(const char *line)
{
    for (int k = 0; *line && k < MAX_LINES_ABOVE_ROWS; k++, line = next_line(line))
        if (looks_like_row(line, NULL) && !looks_like_statement(line))
            return line;
    return NULL;
}

/* The table runs on until a line that begins a statement. Each of its lines is one token. */
static void lex_data(Lexer *lexer)
{
    const char *first = first_row(lexer->at);
    for (const char *above = NULL; *lexer->at && lexer->tokens->len <= MAX_TOKENS;) {
        const char *line = lexer->at;
        bool is_below_headings = first ? line > first : above != NULL;
        if (is_below_headings && looks_like_statement(line) &&
            (begins_setting_or_parameter(line) || !above || !looks_like_row(line, above))) {
            lexer_emit(lexer, TOKEN_NEWLINE, line, NULL);
            return;
        }
        const char *end = content_end(line, false);
        if (grid_is_spreadsheet_error(skip_blanks(line)) || (end > line && memchr(line, '"', end - line)))
            end = grid_line_end(line);
        if (end > line) {
            lexer->at = end;
            lexer_emit(lexer, TOKEN_TEXT, line, "");
            above = line;
        }
        lexer->at = next_line(line);
    }
}

bool lex_setting_line(Lexer *lexer)
{
    if (!lex_setting(lexer))
        return false;
    if (g_array_index(lexer->tokens, Token, lexer->tokens->len - 1).key == SETTING_DATA)
        lex_data(lexer);
    return true;
}
