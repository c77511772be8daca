#include "cli/examples.h"

#include "base/i18n.h"
#include "problem/read/read.h"

#include "examples-resource.h"

const char *const *example_names(void)
{
    static const char *const names[] = {"simplex",
                                        "phase-one",
                                        "own-pivot",
                                        "many-optima",
                                        "cycling",
                                        "polyhedron",
                                        "null-space",
                                        "lagrange",
                                        "least-squares",
                                        "bridge",
                                        "pyramid",
                                        "network-current",
                                        "network-batteries",
                                        "network-both",
                                        "steepest-descent",
                                        "newton",
                                        "compare",
                                        "section",
                                        "basins",
                                        "conjugate-gradient",
                                        "quasi-newton",
                                        "newton-raphson",
                                        "gauss-newton",
                                        "fit",
                                        "kkt",
                                        "probe",
                                        "zoutendijk",
                                        "frank-wolfe",
                                        "gradient-projection",
                                        "active-set",
                                        "sqp",
                                        "penalty",
                                        "exact-penalty",
                                        "large-mu",
                                        "curved-region",
                                        "barrier",
                                        "surface",
                                        "one-variable",
                                        "subgradient",
                                        "controllability",
                                        "knapsack",
                                        "two-prices",
                                        "dual-surface",
                                        "path",
                                        "tree",
                                        NULL};
    return names;
}

/* The examples are written with English keywords. */
static const char *with_swedish_keywords(Arena *arena, const char *line)
{
    static const char *const words[][2] = {
        {"let", "låt"},        {"in", "i"},          {"s\\.t\\.", "då  "},  {"integer", "heltal"},
        {"solve", "lös  "},    {"fit", "anpassa"},   {"truss", "fackverk"}, {"network", "nätverk"},
        {"support", "stöd"},   {"holds", "håller"},  {"node", "nod"},       {"bar", "stång"},
        {"load", "last"},      {"modulus", "modul"}, {"link", "länk"},      {"source", "källa"},
        {"path", "väg"},       {"tree", "träd"},     {"arc", "båge"},       {"edge", "kant"},
        {"cost", "kostnad"},   {"time", "tid"},      {"hub", "nav"},        {"current", "ström"},
        {"battery", "batteri"}};
    g_auto(GStrv) parts = g_strsplit(line, ": ", 2);
    SettingKey key = parts[0] && parts[1] ? setting_key_of(parts[0]) : SETTING_COUNT;
    if (key != SETTING_COUNT) {
        const char *choice = setting_choice_in_swedish(key, setting_choice_of(key, parts[1]));
        return arena_printf(arena, "%s: %s", setting_name(key, true), choice ? choice : parts[1]);
    }
    for (size_t k = 0; k < G_N_ELEMENTS(words); k++) {
        g_autoptr(GRegex) word = g_regex_new(arena_printf(arena, "\\b%s(?= |$)", words[k][0]), 0, 0, NULL);
        line = arena_own(arena, g_regex_replace_literal(word, line, -1, 0, words[k][1], 0, NULL), g_free);
    }
    return line;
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
    return swedish ? with_swedish_keywords(arena, line) : line;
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
