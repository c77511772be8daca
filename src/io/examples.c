#include "io/examples.h"

#include "base/i18n.h"
#include "problem/edit_swedish.h"
#include "problem/lecture.h"
#include "problem/read/read.h"
#include "solver/registry.h"

#include "examples-resource.h"

/* A topic has a title, the names of its examples, and the words by which a search finds it. The lectures come
 * first. */
static const char *const topics[][3] = {
    {N_("Lectures"), "lecture-simplex lecture-descent lecture-duality",
     "lecture presentation clicker föreläsning föreläsningar klickare"},
    {N_("Linear programming"),
     "graphical simplex polygon shadow-price phase-one dual-polygon dual-simplex own-pivot many-optima start-basis free-variables one-point "
     "repeated-equation empty-region ray cycling polyhedron klee-minty cutting-planes",
     "graphical grafisk lösning shadow price skuggpris sensitivity känslighetsanalys Gomory cut snitt LP simplex basis pivot vertex tableau linjärprogrammering linjär programmering baslösning "
     "hörnpunkt tablå pivotering"},
    {N_("Integer programming"), "branch-and-bound own-branching large-tree",
     "IP MIP integer binary branch and bound tree knapsack heltalsoptimering heltalsprogrammering "
     "trädsökning förgrening kappsäck"},
    {N_("Quadratic, with equalities"), "lagrange null-space convex-on-the-line no-minimum least-squares",
     "QP quadratic equality null space Lagrange kvadratisk optimering likhetsvillkor nollrum "
     "Lagrangemultiplikator"},
    {N_("Trusses and networks"), "bridge pyramid network-current network-batteries network-both",
     "truss bar force resistor current fackverk stång kraft resistansnätverk ström"},
    {N_("Without constraints"),
     "steepest-descent conjugate-gradient newton halving indefinite quasi-newton compare "
     "constant-step momentum armijo wolfe plain-newton "
     "section basins inflection runaway domain",
     "unconstrained gradient Hessian line search descent nonlinear obegränsad optimering utan "
     "bivillkor linjesökning avtaganderiktning steglängd ickelinjär"},
    {N_("Equations and fits"), "newton-raphson gauss-newton fit",
     "least squares root regression residual minstakvadratproblem minsta kvadrat kurvanpassning "
     "ekvationer nollställe"},
    {N_("With constraints"),
     "kkt circle probe zoutendijk one-step course-polygon interior-optimum frank-wolfe "
     "gradient-projection active-set sqp box kinks",
     "constrained KKT Karush Kuhn Tucker feasible direction nonlinear KKT-villkoren tillåtna "
     "riktningar aktiva bivillkor ickelinjär"},
    {N_("Penalties and barriers"),
     "penalty one-variable exact-penalty large-mu curved-region barrier interior-point surface",
     "penalty barrier function mu μ straffunktion straffmetod barriärfunktion barriärmetod my"},
    {N_("Lagrangian relaxation"),
     "subgradient smooth-dual controllability infinite-dual equality-price knapsack "
     "binary-knapsack supporting-line two-prices dual-surface path tree",
     "duality dual function gap subgradient multiplier price bound Lagrangedualitet dualfunktion "
     "dualitetsgap subgradientmetoden Lagrangemultiplikator pris gräns"},
};

static void *list_examples(void *unused)
{
    GArray *examples = g_array_new(TRUE, TRUE, sizeof(Example));
    for (size_t k = 0; k < G_N_ELEMENTS(topics); k++) {
        g_auto(GStrv) names = g_strsplit(topics[k][1], " ", -1);
        for (char **name = names; *name; name++)
            g_array_append_vals(examples, &(Example){g_intern_string(*name), topics[k][0], topics[k][2]}, 1);
    }
    return g_array_free(examples, FALSE);
}

const Example *examples_with_lectures(void)
{
    static GOnce once = G_ONCE_INIT;
    return g_once(&once, list_examples, NULL);
}

const Example *examples_all(void)
{
    const Example *example = examples_with_lectures();
    while (example->topic == topics[0][0])
        example++;
    return example;
}

/* The examples are written with English keywords. */
static const char *with_swedish_keywords(Arena *arena, const char *line)
{
    static const char *const words[][2] = {
        {"let", "låt"},         {"in", "i"},           {"s\\.t\\.", "då  "}, {"integer", "heltal"},
        {"binary", "binära"},   {"solve", "lös  "},    {"fit", "anpassa"},   {"truss", "fackverk"},
        {"network", "nätverk"}, {"support", "stöd"},   {"holds", "håller"},  {"node", "nod"},
        {"bar", "stång"},       {"load", "last"},      {"modulus", "modul"}, {"link", "länk"},
        {"source", "källa"},    {"path", "väg"},       {"tree", "träd"},     {"arc", "båge"},
        {"edge", "kant"},       {"cost", "kostnad"},   {"time", "tid"},      {"hub", "nav"},
        {"current", "ström"},   {"battery", "batteri"}};
    g_auto(GStrv) parts = g_strsplit(line, ": ", 2);
    SettingKey key = parts[0] && parts[1] ? setting_key_of(parts[0]) : SETTING_COUNT;
    if (key != SETTING_COUNT) {
        const Method *method = key == SETTING_METHOD ? method_of_id(parts[1]) : NULL;
        const char *value = setting_is_text(key) ? value_in_swedish(arena, key, parts[1]) : parts[1];
        return arena_printf(arena, "%s: %s", setting_name(key, true),
                            method ? method_id_in(method, true) : value);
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
    for (SettingKey key = 0; key < SETTING_COUNT; key++) {
        if (setting_type(key)->kind != VALUE_PROSE)
            continue;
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
    const Example *example = examples_with_lectures();
    while (example->name && !g_str_equal(example->name, name))
        example++;
    if (!example->name)
        return NULL;
    g_autoptr(Arena) arena = arena_new();
    g_autoptr(GBytes) bytes = g_resource_lookup_data(
        examples_get_resource(), arena_printf(arena, APP_PATH "/examples/%s.opt", name), 0, NULL);
    g_auto(GStrv) lines = g_strsplit(g_bytes_get_data(bytes, NULL), "\n", -1);
    GString *text = g_string_new(NULL);
    for (char **line = lines; line[0] && line[1]; line++) {
        const char *kept = line_for_language(arena, *line);
        /* A heading has its Swedish title on the next line. */
        if (g_str_has_prefix(line[0], "--- ") && g_str_equal(language_code(), "sv"))
            kept = arena_printf(arena, "---%s", strchr(*++line, ':') + 1);
        if (kept)
            g_string_append_printf(text, "%s\n", kept);
    }
    return g_string_free(text, FALSE);
}

char *example_first_part(const char *name)
{
    g_autoptr(Arena) arena = arena_new();
    g_autofree char *text = example_text(name);
    if (!text)
        return NULL;
    Lecture lecture = lecture_split(arena, text);
    return g_strdup(lecture_part_text(&lecture, 0).text);
}

char *example_title(const char *name)
{
    g_autofree char *text = example_text(name);
    g_autoptr(Arena) arena = arena_new();
    const char *of_lecture = text ? lecture_split(arena, text).title : NULL;
    if (of_lecture)
        return g_strdup(of_lecture);
    g_auto(Diagnostic) error = {0};
    g_autoptr(Problem) problem = text ? problem_read(text, &error) : NULL;
    return g_strdup(problem && problem->settings.title ? problem->settings.title : name);
}
