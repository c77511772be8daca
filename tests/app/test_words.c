/* What the window calls a view, a layer, a setting or a choice can be typed, in both languages. A name that
 * fails here belongs under `also` in problem/settings.c. */
#include "driver.h"

#include "app/model/controls.h"
#include "app/panels/layer_menu.h"
#include "base/i18n.h"
#include "io/examples.h"
#include "problem/read/read.h"
#include "solver/solve.h"

static const char *const languages[] = {"sv", "en"};

static void assert_choice(SettingKey key, const char *name, int value)
{
    if (setting_choice_of(key, name) != value)
        g_test_fail_printf("“%s: %s” cannot be typed", setting_name(key, false), name);
}

static void check_controls(const Workspace *workspace)
{
    g_autoptr(Arena) arena = arena_new();
    const GArray *controls = controls_of(arena, workspace);
    for (guint k = 0; k < controls->len; k++) {
        const Control *control = &g_array_index(controls, Control, k);
        /* A symbol or a constraint's tick box does not name a setting. */
        bool is_named =
            control->key != SETTING_COUNT && *control->name != '$' && control->kind != CONTROL_CHECK_BOX;
        if (is_named && setting_key_of(control->name) != control->key)
            g_test_fail_printf("“%s:” cannot be typed", control->name);
        if (control->kind != CONTROL_CHOICE || control->key == SETTING_COUNT)
            continue;
        for (int choice = 0; control->choices[choice]; choice++)
            if (setting_choice_of(control->key, _(control->choices[choice])) < 0)
                assert_choice(control->key, _(control->choices[choice]), choice);
    }
}

/* Examples of one kind show the same words, so only the first of each is opened. */
static char *kind_of(const char *text)
{
    g_auto(Diagnostic) error = {0};
    g_autoptr(Problem) problem = problem_read(text, &error);
    const Method *method =
        problem->settings.method ? method_of_id(problem->settings.method) : method_default(problem);
    return g_strdup_printf("%s %d %d", method->id, problem->n == 1,
                           problem->structure ? (int)problem->structure->kind : -1);
}

static void test_views_and_controls(void)
{
    g_autoptr(GHashTable) kinds = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(Workspace) workspace = workspace_new(NULL);
    for (const Example *example = examples_all(); example->name; example++) {
        g_autofree char *text = example_text(example->name);
        if (!g_hash_table_add(kinds, kind_of(text)))
            continue;
        workspace_load(workspace, text);
        wait_until(workspace_is_settled(workspace) && workspace_current_trace(workspace));
        for (size_t k = 0; k < G_N_ELEMENTS(languages); k++) {
            language_set(languages[k]);
            check_controls(workspace);
            for (const View *view = views_in_order(); *view != VIEW_DEFAULT; view++)
                assert_choice(SETTING_VIEW, view_name(*view, workspace->analysis), (int)*view);
        }
    }
    g_assert_cmpuint(g_hash_table_size(kinds), >=, method_count());
    workspace_close(workspace);
}

static void test_layers(void)
{
    g_autoptr(Workspace) workspace = workspace_new(NULL);
    for (size_t k = 0; k < G_N_ELEMENTS(languages); k++) {
        language_set(languages[k]);
        g_autoptr(GMenu) menu = g_menu_new();
        g_autoptr(GSimpleActionGroup) actions = g_simple_action_group_new();
        layer_menu_fill(menu, workspace, G_ACTION_MAP(actions));
        g_assert_cmpint(g_menu_model_get_n_items(G_MENU_MODEL(menu)), ==,
                        LAYER_COUNT + 2); /* The trail is last. */
        for (int layer = 0; layer < LAYER_COUNT; layer++) {
            g_autofree char *name = NULL;
            g_menu_model_get_item_attribute(G_MENU_MODEL(menu), layer, G_MENU_ATTRIBUTE_LABEL, "s", &name);
            assert_choice(SETTING_HIDE, name, layer);
        }
    }
    workspace_close(workspace);
}

static void test_the_window_writes_swedish(void)
{
    MainWindow *window = open_window("min x1^2 + 2x2^2\ndå x1 + x2 >= 1\n");
    static const char *const actions[][2] = {
        {"method", "penalty"}, {"view", "surface"}, {"show-coming", NULL}};
    for (size_t k = 0; k < G_N_ELEMENTS(actions); k++) {
        activate(window, actions[k][0], actions[k][1]);
        settle(window);
    }
    assert_has(workspace_of(window)->text, "metod: straff\nvy: yta\ndölj: kommande\n");
    g_assert_null(workspace_of(window)->error.message);
    close_window(window);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    g_test_add_func("/words/views-and-controls", test_views_and_controls);
    g_test_add_func("/words/layers", test_layers);
    g_test_add_func("/words/the-window-writes-swedish", test_the_window_writes_swedish);
    return g_test_run();
}
