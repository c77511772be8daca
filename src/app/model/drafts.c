#include "app/model/drafts.h"

#include "problem/lecture.h"
#include "problem/settings.h"

enum { LONGEST_KEY = 24 };

struct Drafts {
    char *prepared;
    GPtrArray *texts; /* An entry is NULL for a part with no draft. */
};

Drafts *drafts_new(const char *prepared)
{
    Drafts *drafts = g_new(Drafts, 1);
    *drafts = (Drafts){.prepared = g_strdup(prepared), .texts = g_ptr_array_new_with_free_func(g_free)};
    return drafts;
}

void drafts_free(Drafts *drafts)
{
    g_free(drafts->prepared);
    g_ptr_array_unref(drafts->texts);
    g_free(drafts);
}

const char *drafts_prepared(const Drafts *drafts)
{
    return drafts->prepared;
}

void drafts_set(Drafts *drafts, int part, const char *text)
{
    g_ptr_array_set_size(drafts->texts, MAX((int)drafts->texts->len, part + 1));
    g_free(drafts->texts->pdata[part]);
    drafts->texts->pdata[part] = g_str_equal(text, drafts->prepared) ? NULL : g_strdup(text);
}

const char *drafts_get(const Drafts *drafts, int part)
{
    const char *text = part < (int)drafts->texts->len ? drafts->texts->pdata[part] : NULL;
    return text ? text : drafts->prepared;
}

static void add_part_to(char **text, const char *title, const char *problem_text)
{
    g_autoptr(Arena) arena = arena_new();
    Lecture lecture = lecture_split(arena, arena_own(arena, *text, g_free));
    *text = lecture_with_added_part(&lecture, title, problem_text);
}

void drafts_add_part(Drafts *drafts, const char *title, const char *problem_text)
{
    add_part_to(&drafts->prepared, title, problem_text);
    for (guint k = 0; k < drafts->texts->len; k++)
        if (drafts->texts->pdata[k])
            add_part_to((char **)&drafts->texts->pdata[k], title, problem_text);
}

char *drafts_merge(const Drafts *drafts, int part, const char *text)
{
    g_autoptr(Arena) arena = arena_new();
    for (int k = 0; k < (int)drafts->texts->len; k++) {
        if (k == part || !drafts->texts->pdata[k])
            continue;
        Lecture merged = lecture_split(arena, text), draft = lecture_split(arena, drafts->texts->pdata[k]);
        if (k < MIN(merged.count, draft.count))
            text = arena_own(arena, lecture_with_part(&merged, k, lecture_part_text(&draft, k).text), g_free);
    }
    return g_strdup(text);
}

/* A line with a relation is a constraint, whatever its name, and a comment is the user's own. */
static bool only_sets_view(const char *line, size_t length)
{
    size_t key_length = strcspn(line, ":\n");
    if (key_length > LONGEST_KEY || line[key_length] != ':' || strcspn(line, "<>=#\n") < length)
        return false;
    g_autofree char *word = g_strstrip(g_strndup(line, key_length));
    SettingKey key = setting_key_of(word);
    return key == SETTING_VIEW || key == SETTING_WINDOW || key == SETTING_TURN;
}

static char *without_view(const char *text)
{
    GString *kept = g_string_new(NULL);
    for (const char *line = text; *line;) {
        size_t length = strcspn(line, "\n"), whole = length + (line[length] != '\0');
        if (!only_sets_view(line, length))
            g_string_append_len(kept, line, (gssize)whole);
        line += whole;
    }
    return g_strchomp(g_string_free(kept, FALSE));
}

bool texts_differ_beyond_view(const char *first, const char *second)
{
    if (g_str_equal(first, second))
        return false;
    g_autofree char *a = without_view(first), *b = without_view(second);
    return !g_str_equal(a, b);
}
