#include "app/panels/highlight.h"

#include "problem/lecture.h"
#include "problem/read/structure_words.h"

/* Tagging more than this at each keystroke would be felt. */
enum { MAX_BYTES = 20000 };

static const struct {
    const char *name, *property, *light, *dark;
} colours[] = {
    {"keyword", "foreground", "#00619a", "#7cc6f0"}, {"setting", "foreground", "#a54a7d", "#f0b2d6"},
    {"number", "foreground", "#a84700", "#ffa263"},  {"function", "foreground", "#007c5a", "#55ddb4"},
    {"comment", "foreground", "#6b6f7b", "#a4a8b2"}, {"hover", "background", "#cfe6f5", "#27485c"},
    {"remark", "background", "#fdf3d4", "#4a3f1a"},  {"error", "background", "#fde3e3", "#5c2626"},
};
enum { SYNTAX_TAGS = 5 };

void highlight_set_palette(GtkTextBuffer *buffer, bool dark)
{
    GtkTextTagTable *table = gtk_text_buffer_get_tag_table(buffer);
    for (size_t i = 0; i < G_N_ELEMENTS(colours); i++) {
        GtkTextTag *tag = gtk_text_tag_table_lookup(table, colours[i].name);
        g_object_set(tag ? tag : gtk_text_buffer_create_tag(buffer, colours[i].name, NULL),
                     colours[i].property, dark ? colours[i].dark : colours[i].light, NULL);
    }
    g_object_set(gtk_text_tag_table_lookup(table, "keyword"), "weight", PANGO_WEIGHT_BOLD, NULL);
    g_object_set(gtk_text_tag_table_lookup(table, "error"), "underline", PANGO_UNDERLINE_ERROR,
                 "underline-rgba", &(GdkRGBA){0.88F, 0.11F, 0.14F, 1}, NULL);
}

void highlight_clear(GtkTextBuffer *buffer, const char *tag)
{
    GtkTextIter start, end;
    gtk_text_buffer_get_bounds(buffer, &start, &end);
    gtk_text_buffer_remove_tag_by_name(buffer, tag, &start, &end);
}

void highlight_span(GtkTextBuffer *buffer, const char *text, const char *tag, Span span, GtkTextIter *end)
{
    int length = (int)strlen(text), from = MIN(span.start, length), to = CLAMP(span.end, from, length);
    GtkTextIter first, last;
    gtk_text_buffer_get_iter_at_offset(buffer, &first, (int)g_utf8_strlen(text, from));
    gtk_text_buffer_get_iter_at_offset(buffer, &last, (int)g_utf8_strlen(text, to));
    if (to == from || (to == from + 1 && text[from] == '\n')) {
        while (gtk_text_iter_backward_char(&first) && g_unichar_isspace(gtk_text_iter_get_char(&first)))
            ;
        last = first;
        gtk_text_iter_forward_char(&last);
    }
    gtk_text_buffer_apply_tag_by_name(buffer, tag, &first, &last);
    if (end)
        *end = last;
}

static const char *tag_of(const Token *token, bool starts_line)
{
    if (token->kind == TOKEN_SETTING)
        return "setting";
    if (token->kind == TOKEN_NUMBER || token->kind == TOKEN_FRACTION)
        return "number";
    if (token->kind == TOKEN_SUBJECT_TO)
        return "keyword";
    if (token->kind != TOKEN_WORD)
        return NULL;
    bool is_short = g_utf8_strlen(token->text, -1) == 1; /* the Swedish "i" is also a name */
    if (operator_named(token->text) && !(starts_line && token->keyword != KEYWORD_NONE))
        return "function";
    return token->keyword != KEYWORD_NONE && (!is_short || token[1].kind == TOKEN_OPEN_SQUARE) ? "keyword"
                                                                                               : NULL;
}

/* Spans come in order, so the iterator only moves on. */
typedef struct {
    GtkTextBuffer *buffer;
    const char *text;
    GtkTextIter at;
    int offset;
} Tagger;

static void apply_tag(Tagger *tagger, const char *tag, Span span)
{
    if (!tag || span.start < tagger->offset)
        return;
    gtk_text_iter_forward_chars(
        &tagger->at, (int)g_utf8_strlen(tagger->text + tagger->offset, span.start - tagger->offset));
    GtkTextIter start = tagger->at;
    gtk_text_iter_forward_chars(&tagger->at,
                                (int)g_utf8_strlen(tagger->text + span.start, span.end - span.start));
    gtk_text_buffer_apply_tag_by_name(tagger->buffer, tag, &start, &tagger->at);
    tagger->offset = span.end;
}

/* A comment is what the reader skips between two tokens. */
static void tag_comments(Tagger *tagger, int from, int to)
{
    for (int at = from; at < to; at++)
        if (tagger->text[at] == '#') {
            int end = at + (int)strcspn(tagger->text + at, "\n");
            apply_tag(tagger, "comment", (Span){at, end});
            at = end;
        }
}

static void highlight_piece(GtkTextBuffer *buffer, Arena *arena, const char *whole, Span piece)
{
    int length = piece.end - piece.start;
    Tagger tagger = {.buffer = buffer, .text = arena_strndup(arena, whole + piece.start, length)};
    gtk_text_buffer_get_iter_at_offset(buffer, &tagger.at, (int)g_utf8_strlen(whole, piece.start));
    const GArray *tokens = tokenize(arena, tagger.text);
    bool is_structure = structure_heading((const Token *)tokens->data);
    for (guint i = 0; i < tokens->len; i++) {
        const Token *token = &g_array_index(tokens, Token, i);
        tag_comments(&tagger, i ? token[-1].span.end : 0,
                     token->kind == TOKEN_END ? length : token->span.start);
        bool is_keyword = is_structure && structure_word_of(token) != WORD_NONE;
        apply_tag(&tagger, is_keyword ? "keyword" : tag_of(token, i == 0 || token[-1].kind == TOKEN_NEWLINE),
                  token->span);
    }
}

void highlight_text(GtkTextBuffer *buffer, const char *text)
{
    g_autoptr(Arena) arena = arena_new();
    const char *end = NULL;
    g_utf8_validate(text, (gssize)strnlen(text, MAX_BYTES), &end);
    for (int i = 0; i < SYNTAX_TAGS; i++)
        highlight_clear(buffer, colours[i].name);
    Lecture lecture = lecture_split(arena, arena_strndup(arena, text, end - text));
    highlight_piece(buffer, arena, text, lecture.preamble);
    int previous_end = lecture.preamble.end;
    for (const LecturePart *part = lecture.parts; part < lecture.parts + lecture.count; part++) {
        if (part->heading.end > 0)
            highlight_span(buffer, text, "keyword", (Span){previous_end, part->body.start}, NULL);
        highlight_piece(buffer, arena, text, part->body);
        previous_end = part->body.end;
    }
}
