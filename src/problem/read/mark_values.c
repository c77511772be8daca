#include "problem/read/mark_values.h"

#include "base/i18n.h"
#include "base/printable.h"
#include "problem/own_marks.h"
#include "problem/read/parser.h"

#include <math.h>

static const double FARTHEST_PLACE = 1e100;

/* This is the part of a value that is left to read. */
typedef struct {
    Reading *reading;
    const char *text;
    Span rest;
} Cursor;

static Cursor cursor_of(Reading *reading, const Statement *statement)
{
    return (Cursor){
        .reading = reading, .text = reading->problem->text, .rest = tokens_span(statement->tokens)};
}

/* Returns the next byte that is no blank, or 0 at the end. */
static char peek(Cursor *cursor)
{
    while (cursor->rest.start < cursor->rest.end && g_ascii_isspace(cursor->text[cursor->rest.start]))
        cursor->rest.start++;
    if (cursor->rest.start >= cursor->rest.end)
        return '\0';
    return cursor->text[cursor->rest.start];
}

static bool accept(Cursor *cursor, const char *word)
{
    bool found = peek(cursor) && g_str_has_prefix(cursor->text + cursor->rest.start, word);
    cursor->rest.start += found ? (int)strlen(word) : 0;
    return found;
}

/* Takes all up to one of the signs, without its last blanks. */
static Span take_until(Cursor *cursor, const char *signs)
{
    peek(cursor);
    Span span = cursor->rest;
    span.end = MIN(span.end, span.start + (int)strcspn(cursor->text + span.start, signs));
    cursor->rest.start = span.end;
    while (span.end > span.start && g_ascii_isspace(cursor->text[span.end - 1]))
        span.end--;
    return span;
}

static char *copy_of(const Cursor *cursor, Span span)
{
    return arena_strndup(cursor->reading->arena, cursor->text + span.start, span.end - span.start);
}

/* Reads a text in quotes, or else one that runs up to one of the signs. Returns NULL on an error. */
static const char *read_text(Cursor *cursor, const char *signs)
{
    Reading *reading = cursor->reading;
    Span whole = cursor->rest;
    g_autoptr(GString) text = g_string_new(NULL);
    if (!accept(cursor, "\""))
        g_string_append(text, copy_of(cursor, take_until(cursor, signs)));
    else
        for (;;) {
            if (cursor->rest.start >= cursor->rest.end) {
                diagnose(reading->error, whole, _("the text has no closing quote"));
                return NULL;
            }
            char sign = cursor->text[cursor->rest.start++];
            if (sign == '"' && cursor->text[cursor->rest.start] != '"')
                break;
            cursor->rest.start += sign == '"';
            g_string_append_c(text, sign);
        }
    if (g_utf8_strlen(text->str, -1) > MAX_MARK_TEXT) {
        diagnose(reading->error, whole, _("a text in a figure has at most %d characters"), MAX_MARK_TEXT);
        return NULL;
    }
    g_autofree char *composed = g_utf8_normalize(text->str, -1, G_NORMALIZE_NFC);
    return arena_own(reading->arena, printable_line(composed), g_free);
}

/* Returns the length of the longest name that the problem knows at the start of a word, or 0. */
static size_t known_prefix(const Reading *reading, const char *word)
{
    for (size_t length = MIN(strlen(word), MAX_MARK_TEXT); length > 0; length--) {
        g_autofree char *name = g_strndup(word, length);
        if (!g_ascii_isdigit(word[length]) && g_hash_table_contains(reading->symbols, name))
            return length;
    }
    return 0;
}

/* A word that is made of known names, as x1x2 is, becomes their product. */
static void append_factors(Reading *reading, GArray *tokens, Token token)
{
    guint before = tokens->len;
    const char *rest = token.text;
    for (size_t length = 0; (length = known_prefix(reading, rest)) > 0; rest += length) {
        Token factor = {.kind = TOKEN_WORD, .span = token.span, .spaced = token.spaced && rest == token.text};
        factor.text = arena_strndup(reading->scratch, rest, length);
        g_array_append_val(tokens, factor);
    }
    if (*rest)
        g_array_append_val(g_array_set_size(tokens, before), token);
}

static Parser parser_of(const Cursor *cursor, Span span)
{
    Reading *reading = cursor->reading;
    const GArray *written = tokenize(reading->scratch, copy_of(cursor, span));
    GArray *tokens = arena_list(reading->scratch, sizeof(Token));
    for (guint i = 0; i < written->len; i++) {
        Token token = g_array_index(written, Token, i);
        token.span = (Span){token.span.start + span.start, token.span.end + span.start};
        if (token.kind == TOKEN_WORD && !token.is_function)
            append_factors(reading, tokens, token);
        else
            g_array_append_val(tokens, token);
    }
    return (Parser){.reading = reading, .at = (const Token *)tokens->data};
}

static bool refuse_form(const Cursor *cursor, const Statement *statement)
{
    static const char *const forms[SETTING_COUNT] = {
        [SETTING_POINT] = "(1, 2) \"A\"",           [SETTING_LABEL] = "(1, 2) \"$x_1 = 1$\"",
        [SETTING_ARROW] = "(0, 0) -> (1, 2) \"d\"", [SETTING_CURVE] = "x^2 + y^2 = 4 \"C\"",
        [SETTING_MOVE_LABEL] = "\"x*\" (1, 2)",     [SETTING_HIDE_LABEL] = "\"x*\"",
        [SETTING_AXIS_NAMES] = "\"$a$\", \"$b$\"",
    };
    SettingKey key = statement->head->key;
    return diagnose(cursor->reading->error, statement->span, _("write this as in %s: %s"),
                    setting_name(key, statement->head->swedish), forms[key]);
}

/* Returns false with no error if no bracket stands here. */
static bool read_place(Cursor *cursor, OwnMark *mark, int index)
{
    Reading *reading = cursor->reading;
    if (peek(cursor) != '(')
        return false;
    Span span = {cursor->rest.start, cursor->rest.start + 1};
    for (int depth = 1; depth > 0 && span.end < cursor->rest.end; span.end++)
        depth += (cursor->text[span.end] == '(') - (cursor->text[span.end] == ')');
    cursor->rest.start = span.end;
    Parser parser = parser_of(cursor, span);
    Value place = parse_bracketed_list(&parser, 2);
    if (!place.cells || !parser_finish(&parser))
        return false;
    if (value_size(place) != 2)
        return diagnose(reading->error, span, _("a place in a figure has two numbers, one for each axis"));
    for (int k = 0; k < 2; k++) {
        if (!place.cells[k]->constant)
            return diagnose(reading->error, span, _("only numbers can stand here, not variables"));
        if (!(fabs(place.cells[k]->value) <= FARTHEST_PLACE))
            return diagnose(reading->error, span, _("a place in a figure is within ±1e100"));
        mark->at[index][k] = place.cells[k]->value;
    }
    mark->places[index] = copy_of(cursor, span);
    return true;
}

/* With one variable, `y = …` is a graph, whatever new name stands for the height. */
static bool read_equation(Cursor *cursor, OwnMark *mark)
{
    Reading *reading = cursor->reading;
    Span span = take_until(cursor, "\"");
    Parser parser = parser_of(cursor, span);
    mark->equation = copy_of(cursor, span);
    const Symbol *symbol =
        parser.at->kind == TOKEN_WORD ? g_hash_table_lookup(reading->symbols, parser.at->text) : NULL;
    mark->is_graph = reading->problem->n == 1 && parser.at->kind == TOKEN_WORD &&
                     parser.at[1].kind == TOKEN_EQUAL && !(symbol && symbol->variable);
    Value left = {0};
    if (mark->is_graph)
        parser.at++;
    else if (!(left = parse_expression(&parser)).cells)
        return false;
    if (!parser_accept(&parser, TOKEN_EQUAL))
        return parser_expected(&parser, "“=”");
    Value right = parse_expression(&parser);
    if (!right.cells || !parser_finish(&parser))
        return false;
    if (!value_is_scalar(right) || (left.cells && !value_is_scalar(left)))
        return diagnose(reading->error, span, _("a curve is one equation between numbers, not vectors"));
    mark->function =
        function_new(reading->arena, left.cells ? expr_subtract(reading->arena, left.cells[0], right.cells[0])
                                                : right.cells[0]);
    return true;
}

static bool read_view(Cursor *cursor, OwnMark *mark)
{
    int view = peek(cursor) ? setting_choice_of(SETTING_VIEW, copy_of(cursor, take_until(cursor, ""))) : 0;
    mark->view = (View)MAX(view, 0);
    return view >= 0;
}

/* The text may stand before the places or after them. */
static bool read_parts(Cursor *cursor, OwnMark *mark)
{
    int places = own_mark_place_count(mark->key);
    if (mark->key == SETTING_CURVE && !read_equation(cursor, mark))
        return false;
    if (places > 0 && peek(cursor) != '(' && !(mark->text = read_text(cursor, "(")))
        return false;
    for (int k = 0; k < places; k++) {
        if (k > 0 && !accept(cursor, "->") && !accept(cursor, "→") && !accept(cursor, "to") &&
            !accept(cursor, "till"))
            accept(cursor, ",");
        if (!read_place(cursor, mark, k))
            return false;
    }
    if (!mark->text && !(mark->text = read_text(cursor, "")))
        return false;
    if (mark->key == SETTING_MOVE_LABEL && !read_view(cursor, mark))
        return false;
    bool needs_text =
        mark->key == SETTING_LABEL || mark->key == SETTING_MOVE_LABEL || mark->key == SETTING_HIDE_LABEL;
    return !peek(cursor) && (*mark->text || !needs_text);
}

bool read_own_mark(Reading *reading, const Statement *statement)
{
    Settings *settings = &reading->problem->settings;
    Cursor cursor = cursor_of(reading, statement);
    OwnMark mark = {.key = statement->head->key, .line = statement->span, .value = cursor.rest};
    if (settings->mark_count == MAX_OWN_MARKS)
        return diagnose(reading->error, statement->span, _("a figure has at most %d marks of your own"),
                        MAX_OWN_MARKS);
    if (!read_parts(&cursor, &mark))
        return refuse_form(&cursor, statement);
    if (!settings->marks)
        settings->marks = arena_array(reading->arena, OwnMark, MAX_OWN_MARKS);
    ((OwnMark *)settings->marks)[settings->mark_count++] = mark;
    return true;
}

bool read_axis_names(Reading *reading, const Statement *statement)
{
    Cursor cursor = cursor_of(reading, statement);
    for (int k = 0; k < 2; k++) {
        const char *name = read_text(&cursor, ",;");
        if (!name)
            return false;
        reading->problem->settings.axis_names[k] = *name ? name : NULL;
        if (k == 0 && !accept(&cursor, ","))
            accept(&cursor, ";");
    }
    return !peek(&cursor) || refuse_form(&cursor, statement);
}

void remark_on_curve_constraints(Reading *reading)
{
    const Problem *problem = reading->problem;
    for (int i = 0; i < problem->written_count; i++) {
        const Constraint *constraint = &problem->constraints[i];
        if (!constraint->name || !constraint_is_equality(constraint) ||
            setting_key_of(constraint->name) != SETTING_CURVE)
            continue;
        Remark *remark = reading_remark(
            reading, constraint->span,
            _("this is read as a constraint; to only draw the curve, end the line with a name in quotes"));
        if (remark)
            remark->fix = (Fix){.span = {constraint->span.end, constraint->span.end},
                                .replacement = arena_printf(reading->arena, " \"\""),
                                .label = arena_printf(reading->arena, "%s", _("Only draw it"))};
    }
}
