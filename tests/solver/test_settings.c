#include "base/i18n.h"
#include "problem/read/read.h"
#include "solver/idle_settings.h"
#include "solver/registry.h"

static Problem *read_with(const char *lines)
{
    g_auto(Diagnostic) error = {0};
    g_autofree char *text = g_strconcat("min x^2 + y^2\nx + y >= 1\n", lines, NULL);
    Problem *problem = problem_read(text, &error);
    if (!problem)
        g_error("%s: %s", lines, error.message);
    return problem;
}

static void assert_method(const char *typed, const char *id)
{
    g_autofree char *line = g_strconcat("metod: ", typed, NULL);
    g_autoptr(Problem) problem = read_with(line);
    const Method *method = method_of_id(problem->settings.method);
    if (g_strcmp0(method ? method->id : NULL, id) != 0)
        g_test_fail_printf("“%s” gives %s", typed, method ? method->id : "no method");
}

static void test_every_name_of_a_method_can_be_typed(void)
{
    for (int k = 0; k < method_count(); k++) {
        const Method *method = method_at(k);
        assert_method(method->name, method->id);
        assert_method(translate_into("sv", method->name), method->id);
        assert_method(method_id_in(method, true), method->id);
    }
    static const char *const short_forms[][2] = {{"straff", "penalty"},
                                                 {"Straffmetoden", "penalty"},
                                                 {"straffunktion", "penalty"},
                                                 {"barriar", "barrier"},
                                                 {"Newtonmetoden", "newton"},
                                                 {"brantaste lutningen", "steepest-descent"},
                                                 {"BFGS", "quasi-newton"},
                                                 {"nollrum", "null-space"},
                                                 {"Lagrangerelaxation", "subgradient"},
                                                 {"Gauss Newton", "gauss-newton"},
                                                 {"metoden", NULL},
                                                 {"gauss", NULL}};
    for (size_t k = 0; k < G_N_ELEMENTS(short_forms); k++)
        assert_method(short_forms[k][0], short_forms[k][1]);
    g_autoptr(Problem) problem = read_with("metod: Automatisk");
    g_assert_null(problem->settings.method);
}

static void test_the_table_has_no_clashes(void)
{
    for (SettingKey key = 0; key < SETTING_COUNT; key++) {
        const SettingType *type = setting_type(key);
        g_assert_cmpint(setting_key_of(type->words.english), ==, key);
        g_assert_cmpint(setting_key_of(type->words.swedish), ==, key);
        for (const SettingChoice *choice = type->choices; choice && choice->words.english; choice++) {
            g_assert_cmpint(setting_choice_of(key, choice->words.english), ==, choice->value);
            g_assert_cmpint(setting_choice_of(key, choice->words.swedish), ==, choice->value);
        }
    }
}

static void test_names_of_several_words(void)
{
    g_autoptr(Problem) problem =
        read_with("Startpunkt: (1; 2,5)\nAlla baslösningar: Ja\npivotregel: Mitt eget val\nvy: Dual yta\n"
                  "dölj: Tillåtet område, kommande steg steg och nivåkurvor\ntecken på u: ∇f = Aᵀu");
    const Settings *settings = &problem->settings;
    g_assert_true(settings->start[1] == 2.5 && settings->basic_solutions && settings->pivot == PIVOT_MANUAL);
    g_assert_true(settings->view == VIEW_DUAL_SURFACE && settings->sign == SIGN_MINUS);
    g_assert_cmpuint(settings->hidden, ==,
                     1U << LAYER_REGION | 1U << LAYER_COMING | 1U << LAYER_STEP | 1U << LAYER_CONTOURS);
    g_autoptr(Problem) named = read_with("startbas: x = 1\nfast: y = 2");
    g_assert_cmpint(named->m, ==, 3);
}

static void test_titles(void)
{
    static const char *const titles[][2] = {{"Problem #3", "Problem #3"},
                                            {"#3", "#3"},
                                            {"Problem # 3", "Problem # 3"},
                                            {"C# and F#", "C# and F#"},
                                            {"The # of chairs", "The # of chairs"},
                                            {"A #3 # why", "A #3"},
                                            {"A # why", "A"},
                                            {"A  #why", "A"},
                                            {"A\t#3", "A"},
                                            {"a\033[2J\302\233b", "a␛[2J\uFFFDb"}};
    for (size_t k = 0; k < G_N_ELEMENTS(titles); k++) {
        g_autofree char *line = g_strconcat("title: ", titles[k][0], NULL);
        g_autoptr(Problem) problem = read_with(line);
        g_assert_cmpstr(problem->settings.title, ==, titles[k][1]);
    }
}

/* `part` is NULL if there must be no note. */
static void assert_idle(const char *id, const char *lines, const char *part)
{
    g_autoptr(Problem) problem = read_with(lines);
    g_autoptr(Arena) arena = arena_new();
    const GArray *remarks = idle_settings_of(arena, problem, method_of_id(id));
    g_assert_cmpuint(remarks->len, ==, part != NULL);
    if (!part)
        return;
    const Remark *remark = (const Remark *)remarks->data;
    g_assert_nonnull(strstr(remark->text, part));
    g_autofree char *mended = fix_apply(&remark->fix, problem->text);
    g_auto(Diagnostic) error = {0};
    g_autoptr(Problem) again = problem_read(mended, &error);
    g_assert_cmpuint(idle_settings_of(arena, again, method_of_id(id))->len, ==, 0);
}

static void test_idle_settings(void)
{
    assert_idle("zoutendijk", "start: (1, 1)\npivot: bland # mine\nview: surface\ntitle: T",
                "“pivot: bland” does nothing");
    assert_idle("barrier", "let p = 1\np: 3\nmu: 1", "“p: 3”");
    assert_idle("penalty", "p: 3\nmu: 1\ninner: newton", NULL);
    assert_idle("penalty", "both: yes", "one variable");
    assert_idle("simplex", "choices: 1, 3", "manual");
    assert_idle("simplex", "choices: 1, 3\npivot: manual", NULL);
    assert_idle("subgradient", "step: 2", "Polyak");
    assert_idle("subgradient", "step: 2\nstep-rule: constant", NULL);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/settings/every-name-of-a-method-can-be-typed",
                    test_every_name_of_a_method_can_be_typed);
    g_test_add_func("/settings/the-table-has-no-clashes", test_the_table_has_no_clashes);
    g_test_add_func("/settings/names-of-several-words", test_names_of_several_words);
    g_test_add_func("/settings/titles", test_titles);
    g_test_add_func("/settings/idle-settings", test_idle_settings);
    return g_test_run();
}
