#include "problem/lecture.h"

#include "base/i18n.h"
#include "problem/edit.h"
#include "problem/lecture_lines.h"

static bool is_setting(const Statement *statement, SettingKey key)
{
    return statement->kind == STATEMENT_SETTING && statement->head->key == key;
}

/* Splitting. */

/* Returns the title of a line such as `--- Title` or `--- Title ---`, and otherwise an empty span. A rule or
 * a table's separator has no title, and among data a row that begins with a missing value has no letter. */
static Span heading_in(const char *text, Span line, int part_start)
{
    int from = line.start + (int)strspn(text + line.start, " "), to = line.end;
    int dashes = (int)strspn(text + from, "-");
    from += dashes;
    if (dashes < 3 || text[from] != ' ' || from + (int)strspn(text + from, "-|:+=&;, \t\r") >= to)
        return (Span){0};
    from += (int)strspn(text + from, " \t");
    while (g_ascii_isspace(text[to - 1]))
        to--;
    if (strncmp(text + to - 3, "---", 3) == 0)
        while (text[to - 1] == '-' || text[to - 1] == ' ')
            to--;
    for (int at = from; at < to; at++)
        if (g_ascii_isalpha(text[at]) || (text[at] & 0x80))
            return (Span){from, to};
    g_autofree char *above = g_strndup(text + part_start, line.start - part_start);
    return edit_find_setting(above, SETTING_DATA).end > 0 ? (Span){0} : (Span){from, to};
}

/* `language` is "" for a line that names none. */
static const char *prose_in(Outline outline, SettingKey key, const char *language)
{
    for (int i = 0; i < outline.count; i++) {
        const Statement *statement = &outline.statements[i];
        if (is_setting(statement, key) && g_str_equal(statement->head->text, language) &&
            statement->tokens->kind == TOKEN_TEXT)
            return statement->tokens->text;
    }
    return NULL;
}

static const char *title_in(Outline outline, const char *language)
{
    return prose_in(outline, SETTING_TITLE, language);
}

/* Fills in the title and is_whole. Returns whether the part has only settings and parameters. */
static bool describe_part(Arena *arena, const char *text, LecturePart *part)
{
    Outline outline = outline_of(arena, span_copy(arena, text, part->body));
    part->title = title_in(outline, language_code());
    if (!part->title && part->heading.end > 0) {
        const char *line = arena_printf(arena, "title: %s", span_copy(arena, text, part->heading));
        part->title = title_in(outline_of(arena, line), "");
    }
    if (!part->title)
        part->title = title_in(outline, "");
    bool has_only_settings = true;
    for (const Statement *it = outline.statements; it < outline.statements + outline.count; it++) {
        part->is_whole = part->is_whole || it->kind == STATEMENT_OBJECTIVE || it->kind == STATEMENT_STRUCTURE;
        has_only_settings = has_only_settings && statement_is_replaceable(it);
    }
    return has_only_settings;
}

Lecture lecture_split(Arena *arena, const char *text)
{
    GArray *parts = arena_list(arena, sizeof(LecturePart));
    LecturePart part = {0};
    int length = (int)strlen(text);
    bool is_text = g_utf8_validate(text, length, NULL);
    for (int at = 0, end = 0; is_text && at < length; at = end + 1) {
        end = at + (int)strcspn(text + at, "\n");
        Span heading = heading_in(text, (Span){at, end}, part.body.start);
        if (heading.end == 0)
            continue;
        part.body.end = at;
        g_array_append_val(parts, part);
        part = (LecturePart){.heading = heading, .body = {.start = MIN(end + 1, length)}};
    }
    part.body.end = length;
    part.is_whole = parts->len == 0;
    g_array_append_val(parts, part);

    LecturePart *all = (LecturePart *)parts->data;
    Lecture lecture = {.arena = arena, .text = text, .count = (int)parts->len, .parts = all};
    if (lecture.count == 1)
        return lecture;
    for (int k = 1; k < lecture.count; k++)
        describe_part(arena, text, &all[k]);
    if (describe_part(arena, text, &all[0])) {
        lecture.title = all[0].title;
        lecture.preamble = all[0].body;
        Outline preamble = outline_of(arena, span_copy(arena, text, lecture.preamble));
        lecture.note = prose_in(preamble, SETTING_NOTE, language_code());
        if (!lecture.note)
            lecture.note = prose_in(preamble, SETTING_NOTE, "");
        lecture.parts++;
        lecture.count--;
    }
    return lecture;
}

bool lecture_has_headings(const Lecture *lecture)
{
    return lecture->parts[lecture->count - 1].heading.end > 0;
}

int lecture_part_at(const Lecture *lecture, int offset)
{
    int index = 0;
    while (index + 1 < lecture->count && offset >= lecture->parts[index].body.end)
        index++;
    return index;
}

/* A part's text. */

typedef struct {
    GString *text;
    GArray *origins;
} Builder;

static Builder builder_new(Arena *arena)
{
    return (Builder){.text = arena_string(arena), .origins = arena_list(arena, sizeof(int))};
}

static void add_span(Builder *builder, const PartText *from, Span span)
{
    g_string_append_len(builder->text, from->text + span.start, span.end - span.start);
    if (span.end > span.start)
        g_array_append_vals(builder->origins, from->origins + span.start, span.end - span.start);
}

static void add_words(Builder *builder, const char *words, int origin)
{
    g_string_append(builder->text, words);
    while (builder->origins->len < builder->text->len)
        g_array_append_val(builder->origins, origin);
}

static void end_line(Builder *builder)
{
    size_t length = builder->text->len;
    if (length > 0 && builder->text->str[length - 1] != '\n')
        add_words(builder, "\n", g_array_index(builder->origins, int, length - 1) + 1);
}

/* The end of the text has an origin too. */
static PartText finish(Builder *builder, int end)
{
    g_array_append_val(builder->origins, end);
    return (PartText){.text = builder->text->str,
                      .origins = (const int *)builder->origins->data,
                      .length = (int)builder->text->len};
}

static PartText excerpt(const Lecture *lecture, Span span)
{
    int *origins = arena_array(lecture->arena, int, span.end - span.start + 1);
    for (int at = span.start; at <= span.end; at++)
        origins[at - span.start] = at;
    return (PartText){.text = span_copy(lecture->arena, lecture->text, span),
                      .origins = origins,
                      .length = span.end - span.start};
}

/* Copies up to the statement and passes over it. Returns the offset at which to go on. */
static int skip_statement(Builder *builder, const PartText *from, int at, const Statement *statement)
{
    Span gone = edit_span_to_remove(from->text, statement->span);
    add_span(builder, from, (Span){at, MAX(at, gone.start)});
    return MAX(at, gone.end);
}

/* These settings are about one part alone. */
static PartText without_own_settings(Arena *arena, const PartText *part)
{
    Builder builder = builder_new(arena);
    Outline outline = outline_of(arena, part->text);
    int at = 0;
    for (const Statement *it = outline.statements; it < outline.statements + outline.count; it++)
        if (is_setting(it, SETTING_TITLE) || is_setting(it, SETTING_NOTE) || is_setting(it, SETTING_AT) ||
            is_setting(it, SETTING_CHOICES))
            at = skip_statement(&builder, part, at, it);
    add_span(&builder, part, (Span){at, part->length});
    return finish(&builder, part->origins[part->length]);
}

static bool has_no_value(const Statement *statement)
{
    const Token *first = statement->tokens;
    return statement->kind == STATEMENT_SETTING && statement->head->key != SETTING_DATA &&
           (first->kind == TOKEN_END || (first->kind == TOKEN_TEXT && !*first->text));
}

/* A parameter is replaced where it stands, since later ones may depend on it, and it keeps its range. A
 * setting with no value only takes the inherited one away. */
static PartText merge(Arena *arena, const PartText *base, const PartText *own)
{
    Builder builder = builder_new(arena);
    Outline inherited = outline_of(arena, base->text), changes = outline_of(arena, own->text);
    int at = 0;
    for (const Statement *it = inherited.statements; it < inherited.statements + inherited.count; it++) {
        const Statement *change = outline_find_same(changes, it);
        if (change && it->kind == STATEMENT_SETTING) {
            at = skip_statement(&builder, base, at, it);
        } else if (change) {
            bool keeps_range = it->range && !change->range && it->tokens->kind != TOKEN_END &&
                               change->tokens->kind != TOKEN_END;
            Span old = keeps_range ? tokens_span(it->tokens) : it->span;
            add_span(&builder, base, (Span){at, MAX(at, old.start)});
            add_span(&builder, own, keeps_range ? tokens_span(change->tokens) : change->span);
            at = MAX(at, old.end);
        }
    }
    add_span(&builder, base, (Span){at, base->length});
    end_line(&builder);
    at = 0;
    for (const Statement *it = changes.statements; it < changes.statements + changes.count; it++) {
        bool is_placed = it->kind == STATEMENT_PARAMETER && outline_find_same(inherited, it) &&
                         outline_find_same(changes, it) == it;
        if (is_placed || has_no_value(it))
            at = skip_statement(&builder, own, at, it);
    }
    add_span(&builder, own, (Span){at, own->length});
    return finish(&builder, own->origins[own->length]);
}

PartText lecture_inherited_text(const Lecture *lecture, int index)
{
    int first = index;
    while (first > 0 && !lecture->parts[first].is_whole)
        first--;
    PartText text = excerpt(lecture, lecture->preamble);
    text = without_own_settings(lecture->arena, &text);
    if (outline_of(lecture->arena, text.text).count == 0)
        text = excerpt(lecture, (Span){0});
    for (int k = first; k < index; k++) {
        PartText own = excerpt(lecture, lecture->parts[k].body);
        PartText merged = merge(lecture->arena, &text, &own);
        text = without_own_settings(lecture->arena, &merged);
    }
    return text;
}

PartText lecture_part_text(const Lecture *lecture, int index)
{
    const LecturePart *part = &lecture->parts[index];
    if (!lecture_has_headings(lecture))
        return (PartText){.text = lecture->text, .length = part->body.end};
    PartText base = lecture_inherited_text(lecture, index), own = excerpt(lecture, part->body);
    PartText merged = merge(lecture->arena, &base, &own);
    Outline outline = outline_of(lecture->arena, merged.text);
    if (part->heading.end == 0 || title_in(outline, ""))
        return merged;
    /* A Swedish key in another text would change how its commas are read. */
    Builder builder = builder_new(lecture->arena);
    PartText title = excerpt(lecture, part->heading);
    add_words(&builder, setting_name(SETTING_TITLE, outline.swedish), part->heading.start);
    add_words(&builder, ": ", part->heading.start);
    add_span(&builder, &title, (Span){0, title.length});
    end_line(&builder);
    int title_length = (int)builder.text->len;
    add_span(&builder, &merged, (Span){0, merged.length});
    PartText titled = finish(&builder, part->body.end);
    titled.title_length = title_length;
    return titled;
}

Span part_span_in_lecture(const PartText *part, Span span)
{
    if (!part->origins)
        return span;
    int from = CLAMP(span.start, 0, part->length), to = CLAMP(span.end, from, part->length);
    int start = part->origins[from];
    return (Span){start, to > from ? MAX(start + 1, part->origins[to - 1] + 1) : start};
}

int part_offset_of(const PartText *part, int lecture_offset)
{
    if (!part->origins)
        return lecture_offset;
    for (int at = part->length - 1; at >= 0; at--)
        if (part->origins[at] == lecture_offset)
            return at;
    return -1;
}
