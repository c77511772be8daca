#include "cli/examples.h"

#include "base/i18n.h"
#include "problem/read/read.h"

#include "examples-resource.h"

const char *const *example_names(void)
{
    static const char *const names[] = {
        "simplex",           "phase-one",    "own-pivot",     "many-optima", "cycling", "polyhedron",
        "null-space",        "lagrange",     "least-squares", "bridge",      "pyramid", "network-current",
        "network-batteries", "network-both", "zoutendijk",    "newton",      "penalty", "curved-region",
        "barrier",           "one-variable", "subgradient",   "knapsack",    NULL};
    return names;
}

/* An example has each of these lines in both languages: `title:` and `title[sv]:`. */
static const char *line_for_language(Arena *arena, const char *line)
{
    bool swedish = g_str_equal(language_code(), "sv");
    for (SettingKey key = SETTING_TITLE; key <= SETTING_NOTE; key++) {
        const char *english = setting_name(key, false);
        if (g_str_has_prefix(line, arena_printf(arena, "%s:", english)))
            return swedish ? NULL : line;
        if (g_str_has_prefix(line, arena_printf(arena, "%s[sv]:", english)))
            return swedish ? arena_printf(arena, "%s%s", setting_name(key, true), strchr(line, ':')) : NULL;
    }
    return line;
}

char *example_text(const char *name)
{
    if (!g_strv_contains(example_names(), name))
        return NULL;
    g_autoptr(Arena) arena = arena_new();
    g_autoptr(GBytes) bytes = g_resource_lookup_data(
        examples_get_resource(), arena_printf(arena, APP_PATH "/examples/%s.opt", name), 0, NULL);
    g_auto(GStrv) lines = g_strsplit(g_bytes_get_data(bytes, NULL), "\n", -1);
    GString *text = g_string_new(NULL);
    for (char **line = lines; line[0] && line[1]; line++) {
        const char *kept = line_for_language(arena, *line);
        if (kept)
            g_string_append_printf(text, "%s\n", kept);
    }
    return g_string_free(text, FALSE);
}

char *example_title(const char *name)
{
    g_autofree char *text = example_text(name);
    g_auto(Diagnostic) error = {0};
    g_autoptr(Problem) problem = text ? problem_read(text, &error) : NULL;
    return g_strdup(problem && problem->settings.title ? problem->settings.title : name);
}
