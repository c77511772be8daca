/* Writes a changed part back into its lecture, and adds parts to one. */
#include "problem/edit.h"
#include "problem/lecture.h"
#include "problem/lecture_lines.h"

/* A text with its statements. */
typedef struct {
    const char *text;
    Outline outline;
} Outlined;

static Outlined outlined(Arena *arena, const char *text)
{
    return (Outlined){.text = text, .outline = outline_of(arena, text)};
}

static void append_statement(Arena *arena, GString *lines, Outlined of, int index)
{
    g_string_append_printf(lines, "%s%s", lines->len ? "\n" : "",
                           span_copy(arena, of.text, of.outline.statements[index].span));
}

/* Returns the statements that define the same as `like`, one to a line. */
static const char *lines_like(Arena *arena, Outlined of, const Statement *like)
{
    GString *lines = arena_string(arena);
    for (int k = 0; k < of.outline.count; k++)
        if (statements_define_same(&of.outline.statements[k], like))
            append_statement(arena, lines, of, k);
    return lines->str;
}

/* Returns the statements that are no settings or parameters, one to a line. */
static const char *lines_of_problem(Arena *arena, Outlined of)
{
    GString *lines = arena_string(arena);
    for (int k = 0; k < of.outline.count; k++)
        if (!statement_is_replaceable(&of.outline.statements[k]))
            append_statement(arena, lines, of, k);
    return lines->str;
}

static void replace_span(GString *text, Span span, const char *replacement)
{
    g_string_insert(g_string_erase(text, span.start, span.end - span.start), span.start, replacement);
}

static int length_without_last_blanks(const char *text)
{
    int length = (int)strlen(text);
    while (length > 0 && g_ascii_isspace(text[length - 1]))
        length--;
    return length;
}

/* Puts `lines`, which may be empty, in place of the statements that define the same as `like`. */
static void replace_lines(Arena *arena, GString *body, const Statement *like, const char *lines)
{
    Outline outline = outline_of(arena, arena_printf(arena, "%s", body->str));
    const Statement *first = outline_find_same(outline, like);
    for (int i = outline.count - 1; i >= 0; i--) {
        const Statement *it = &outline.statements[i];
        if (it == first && *lines)
            replace_span(body, it->span, lines);
        else if (statements_define_same(it, like))
            replace_span(body, edit_span_to_remove(body->str, it->span), "");
    }
    if (first || !*lines)
        return;
    int end = length_without_last_blanks(body->str);
    g_string_insert(body, end,
                    end > 0 ? arena_printf(arena, "\n%s", lines) : arena_printf(arena, "%s\n", lines));
}

static char *with_body(const Lecture *lecture, int index, const char *body)
{
    Span old = lecture->parts[index].body;
    const char *text = lecture->text;
    bool heading_is_open = old.start > 0 && text[old.start - 1] != '\n';
    bool body_is_open = *body && !g_str_has_suffix(body, "\n");
    return g_strdup_printf("%.*s%s%s%s%s", old.start, text, heading_is_open ? "\n" : "", body,
                           body_is_open ? "\n" : "", text + old.end);
}

/* Gives the part the lines that it needs to have the settings and parameters of `wanted`. */
static char *with_settings_of(const Lecture *lecture, int index, Outlined wanted)
{
    Arena *arena = lecture->arena;
    PartText part = lecture_part_text(lecture, index);
    Outlined present = outlined(arena, part.text + part.title_length),
             inherited = outlined(arena, lecture_inherited_text(lecture, index).text);
    GString *body =
        g_string_append(arena_string(arena), span_copy(arena, lecture->text, lecture->parts[index].body));
    const Outline outlines[] = {wanted.outline, present.outline};
    for (size_t k = 0; k < G_N_ELEMENTS(outlines); k++)
        for (const Statement *it = outlines[k].statements; it < outlines[k].statements + outlines[k].count;
             it++) {
            if (!statement_is_replaceable(it))
                continue;
            const char *lines = lines_like(arena, wanted, it);
            if (g_str_equal(lines, lines_like(arena, present, it)))
                continue;
            if (g_str_equal(lines, lines_like(arena, inherited, it)))
                lines = "";
            else if (!*lines && it->kind == STATEMENT_SETTING)
                lines = arena_printf(arena, "%s:", setting_name(it->head->key, it->head->swedish));
            replace_lines(arena, body, it, lines);
        }
    return with_body(lecture, index, body->str);
}

static bool has_same_problem(Arena *arena, Outlined present, Outlined wanted)
{
    const Outline outline = present.outline;
    for (const Statement *it = outline.statements; it < outline.statements + outline.count; it++)
        if (it->kind == STATEMENT_PARAMETER && it->name && !outline_find_same(wanted.outline, it))
            return false;
    return g_str_equal(lines_of_problem(arena, present), lines_of_problem(arena, wanted));
}

char *lecture_with_part(const Lecture *lecture, int index, const char *edited)
{
    if (!lecture_has_headings(lecture))
        return g_strdup(edited);
    Arena *arena = lecture->arena;
    PartText part = lecture_part_text(lecture, index);
    if (strncmp(edited, part.text, part.title_length) == 0)
        edited += part.title_length;
    Outlined wanted = outlined(arena, edited);
    if (has_same_problem(arena, outlined(arena, part.text), wanted))
        return with_settings_of(lecture, index, wanted);
    Lecture rewritten = lecture_split(arena, arena_own(arena, with_body(lecture, index, edited), g_free));
    return index < rewritten.count ? with_settings_of(&rewritten, index, wanted) : g_strdup(rewritten.text);
}

static void append_heading(GString *text, const char *title)
{
    g_autofree char *line = g_strdelimit(g_strdup(title), "\r\n", ' ');
    g_string_truncate(text, length_without_last_blanks(text->str));
    g_string_append_printf(text, "%s--- %s\n", text->len ? "\n\n" : "", line);
}

static const char *without_titles(Arena *arena, const char *text)
{
    while (edit_find_setting(text, SETTING_TITLE).end > 0)
        text = arena_own(arena, edit_setting(text, SETTING_TITLE, NULL), g_free);
    return text + strspn(text, "\n");
}

char *lecture_with_added_part(const Lecture *lecture, const char *title, const char *problem_text)
{
    GString *text = g_string_append(arena_string(lecture->arena), lecture->text);
    append_heading(text, title);
    Lecture longer = lecture_split(lecture->arena, text->str);
    return lecture_with_part(&longer, longer.count - 1, without_titles(lecture->arena, problem_text));
}

char *lecture_join(const char *const *texts, const char *const *names, int count)
{
    g_autoptr(Arena) arena = arena_new();
    GString *joined = g_string_new(NULL);
    for (int k = 0; k < count; k++) {
        /* Under a heading, a text of one part has its title read. */
        Lecture lecture = lecture_split(arena, texts[k]);
        const char *own = lecture_split(arena, arena_printf(arena, "%s\n--- Next", texts[k])).parts[0].title;
        for (int index = 0; index < lecture.count; index++) {
            const char *title = index == 0 ? own : lecture.parts[index].title;
            append_heading(joined, title && *title ? title : names[k]);
            g_string_append(joined, without_titles(arena, lecture_part_text(&lecture, index).text));
        }
    }
    return g_string_free(joined, FALSE);
}
