/* Several notations have comments, and their signs can also be text, as in a title or a cell. So a comment is
 * cut where one may begin, and the reader is the judge: a cut stands only if the problem reads the same. */
#include "export/carried_text.h"

#include "problem/embedded.h"
#include "problem/lecture.h"
#include "problem/read/read.h"
#include "report/statement.h"

#include <math.h>

/* Each trial reads the whole text, so all of them together read at most this many bytes. */
enum { MAX_BYTES_TRIED = 20 << 20 };

static void append_meaning(GString *out, const Problem *problem)
{
    g_autoptr(Arena) arena = arena_new();
    const GPtrArray *lines = statement_in_full(arena, problem).lines;
    for (guint k = 0; k < lines->len; k++)
        g_string_append_printf(out, "%s\n", (const char *)lines->pdata[k]);
    /* The statement does not list a fit's data, but the objective's value depends on all of them. */
    double *x = arena_array(arena, double, problem->n);
    for (int j = 0; j < problem->n; j++)
        x[j] = 1 / (G_PI + j);
    const Settings *settings = &problem->settings;
    g_string_append_printf(out, "%a %d\n%s\n%s\n", function_value(&problem->f, x), problem->data_rows,
                           settings->title ? settings->title : "", settings->note ? settings->note : "");
}

/* Returns a text that is equal for two texts that read the same. */
static char *meaning_of(const char *text)
{
    g_autoptr(Arena) arena = arena_new();
    GString *out = g_string_new(NULL);
    Lecture lecture = lecture_split(arena, text);
    for (int part = 0; part < lecture.count; part++) {
        g_auto(Diagnostic) error = {0};
        g_autoptr(Problem) problem = problem_read(lecture_part_text(&lecture, part).text, &error);
        if (problem)
            append_meaning(out, problem);
        else
            g_string_append(out, error.message);
    }
    return g_string_free(out, FALSE);
}

/* Returns the key of a line that is a setting, or SETTING_COUNT. */
static SettingKey key_of_line(const char *line)
{
    g_autofree char *word = g_strstrip(g_strndup(line, strcspn(line, "[:")));
    return strchr(line, ':') ? setting_key_of(word) : SETTING_COUNT;
}

/* Returns where a comment may begin in the line, at `from` or later; or NULL. */
static const char *comment_in(const char *line, const char *from)
{
    SettingKey key = key_of_line(line);
    bool is_heading = g_str_has_prefix(line, "---");
    bool is_prose = is_heading || (key != SETTING_COUNT && setting_type(key)->kind == VALUE_PROSE);
    bool is_mathematics = !is_heading && key == SETTING_COUNT, is_quoted = false;
    for (const char *p = line; *p; p++) {
        is_quoted ^= *p == '"' && !is_prose && (is_quoted || strchr(p + 1, '"'));
        bool is_set_apart = p > line + 1 && g_ascii_isspace(p[-1]) &&
                            (p[-1] == '\t' || g_ascii_isspace(p[-2]) || !p[1] || strchr(" \t#", p[1]));
        bool is_foreign = *p == '%' || (*p == '!' && p[1] != '=') || (*p == '/' && p[1] == '/') ||
                          (*p == '\\' && p == line + strspn(line, " \t") && p[1] != '\\');
        if (p >= from && !is_quoted &&
            ((*p == '#' && (!is_prose || is_set_apart)) || (is_mathematics && is_foreign)))
            return p;
    }
    return NULL;
}

typedef struct {
    char **lines;
    const char **cuts; /* Each line ends here, or is whole if this is NULL. */
    const char *meaning;
    gint64 bytes_left;
} Cutting;

static char *joined(const Cutting *cutting)
{
    GString *out = g_string_new(NULL);
    for (int k = 0; cutting->lines[k]; k++) {
        const char *line = cutting->lines[k], *cut = cutting->cuts[k];
        g_autofree char *kept = cut ? g_strchomp(g_strndup(line, cut - line)) : NULL;
        if (!kept || *kept)
            g_string_append_printf(out, "%s%s", kept ? kept : line, cutting->lines[k + 1] ? "\n" : "");
    }
    return g_string_free(out, FALSE);
}

static bool reads_the_same(Cutting *cutting)
{
    if (cutting->bytes_left <= 0)
        return false;
    g_autofree char *text = joined(cutting), *meaning = meaning_of(text);
    cutting->bytes_left -= (gint64)strlen(text);
    return g_str_equal(meaning, cutting->meaning);
}

/* Cuts the comments of the lines from `first` up to `end` at once, or else those of each half in turn. */
static void cut_lines(Cutting *cutting, int first, int end)
{
    int count = 0;
    for (int k = first; k < end; k++) {
        cutting->cuts[k] = comment_in(cutting->lines[k], cutting->lines[k]);
        count += cutting->cuts[k] != NULL;
    }
    if (count == 0 || reads_the_same(cutting))
        return;
    if (end - first == 1) {
        do
            cutting->cuts[first] = comment_in(cutting->lines[first], cutting->cuts[first] + 1);
        while (cutting->cuts[first] && !reads_the_same(cutting));
        return;
    }
    memset(cutting->cuts + first, 0, (end - first) * sizeof *cutting->cuts);
    cut_lines(cutting, first, (first + end) / 2);
    cut_lines(cutting, (first + end) / 2, end);
}

char *text_without_comments(const char *text)
{
    if (!strpbrk(text, "#%!/\\"))
        return g_strdup(text);
    g_auto(GStrv) lines = g_strsplit(text, "\n", -1);
    int count = (int)g_strv_length(lines);
    g_autofree const char **cuts = g_new0(const char *, count + 1);
    g_autofree char *meaning = meaning_of(text);
    Cutting cutting = {.lines = lines, .cuts = cuts, .meaning = meaning, .bytes_left = MAX_BYTES_TRIED};
    cut_lines(&cutting, 0, count);
    return joined(&cutting);
}

static bool hides_answer(const Export *export)
{
    g_autoptr(Arena) arena = arena_new();
    unsigned hidden = export->composition.hidden;
    Lecture lecture = export->lecture ? lecture_split(arena, export->lecture) : (Lecture){0};
    for (int part = 0; part < lecture.count; part++) {
        g_auto(Diagnostic) error = {0};
        g_autoptr(Problem) problem = problem_read(lecture_part_text(&lecture, part).text, &error);
        hidden |= problem ? problem->settings.hidden : 0;
    }
    return hidden >> LAYER_OPTIMUM & 1;
}

char *carried_text_block(const Export *export, const char *prefix)
{
    if (export->omits_source || hides_answer(export))
        return g_strdup("");
    g_autofree char *text =
        text_without_comments(export->lecture ? export->lecture : export_trace(export)->problem->text);
    return embedded_block(text, prefix);
}
