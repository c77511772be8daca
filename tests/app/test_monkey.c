/* A seeded monkey works the real window, mostly without waiting for it. MONKEY_SEED and MONKEY_MOVES vary the
 * run. */
#include "driver.h"

#include "app/dialogs/export_dialog.h"
#include "app/widgets/canvas.h"
#include "export/export.h"
#include "io/examples.h"
#include "solver/solve.h"

static GRand *chance;

static int below(int limit)
{
    return g_rand_int_range(chance, 0, limit);
}

static const char *any_of(const char *const *choices)
{
    return choices[below((int)g_strv_length((GStrv)choices))];
}

static void try_action(MainWindow *window, const char *action, const char *value)
{
    if (g_action_group_get_action_enabled(G_ACTION_GROUP(window), action))
        activate(window, action, value);
}

static void load_example(MainWindow *window)
{
    int count = 0;
    while (examples_with_lectures()[count].name)
        count++;
    g_autofree char *text = example_text(examples_with_lectures()[below(count)].name);
    document_load(main_window_document(window), text, &(Origin){0}, true);
}

static void edit(MainWindow *window)
{
    static const char *const pieces[] = {"1",
                                         "9",
                                         "0",
                                         "-",
                                         "^2",
                                         "x1",
                                         " + x2",
                                         "\n",
                                         "(",
                                         "å",
                                         "1e300",
                                         "\nx1 + x2 <= 3\n",
                                         "\nhide: optimum, coming\n",
                                         "\nstart: (2, 1)\n",
                                         "\niterations: 3\n",
                                         "\n--- More\n",
                                         "\nlevel-line: 4\n",
                                         "\nvary: 2\nview: value\n",
                                         NULL};
    GtkTextBuffer *buffer = workspace_of(window)->buffer;
    GtkTextIter at;
    gtk_text_buffer_get_iter_at_offset(buffer, &at, below(gtk_text_buffer_get_char_count(buffer) + 1));
    if (below(3) == 0)
        gtk_text_buffer_backspace(buffer, &at, TRUE, TRUE);
    else
        gtk_text_buffer_insert_interactive(buffer, &at, any_of(pieces), -1, TRUE);
}

static void let_it_run(int turns)
{
    for (int k = 0; k < turns; k++)
        driver_iterate(G_MAXINT64, "");
}

/* From a thing that can be dragged, or from anywhere. A short one is a click. */
static void drag(MainWindow *window)
{
    Canvas *canvas = main_window_canvas(window);
    void *gesture = find_controller(canvas, GTK_TYPE_GESTURE_DRAG, GTK_PHASE_BUBBLE);
    const Figure *figure = canvas_figure(canvas);
    const GArray *handles = figure ? (below(2) ? figure->overlay : figure->backdrop->scene)->handles : NULL;
    Point from = {below(700), below(700)}, offset = {0, 0};
    if (handles && handles->len > 0 && below(4) > 0)
        from = point_step((Point){0, 0}, canvas_zoom(canvas),
                          path_point(g_array_index(handles, Handle, below((int)handles->len)).path, 0));
    g_signal_emit_by_name(gesture, "drag-begin", from.x, from.y);
    for (int moves = below(4); moves > 0; moves--) {
        offset = point_step(offset, 1, (Point){below(200) - 100, below(200) - 100});
        g_signal_emit_by_name(gesture, "drag-update", offset.x, offset.y);
        let_it_run(below(6));
    }
    g_signal_emit_by_name(gesture, "drag-end", offset.x, offset.y);
}

static void slide(MainWindow *window)
{
    GtkWidget *scale = find_widget(
        child(window, "parameters"), GTK_TYPE_SCALE,
        any_of((const char *[]){"mu:0", "p:0", "u:0", "a", "b", "bound:0", "level-line:0", NULL}));
    if (scale)
        g_signal_emit_by_name(scale, "change-value", GTK_SCROLL_JUMP, g_rand_double(chance),
                              &(gboolean){FALSE});
}

static void export(MainWindow *window)
{
    if (!g_action_group_get_action_enabled(G_ACTION_GROUP(window), "export"))
        return;
    g_autofree char *path = g_build_filename(g_getenv("TEST_HOME"), "exported", NULL);
    activate(window, "export", NULL);
    gtk_drop_down_set_selected(child(window, "export_kind"), below(export_kind_count()));
    if (gtk_widget_get_sensitive(child(window, "export_save")))
        export_dialog_write(child(window, "ExportDialog"), path);
    let_it_run(below(40));
    gtk_window_close(child(window, "ExportDialog"));
}

/* What is shown belongs to the text, or is dimmed. */
static void check_nothing_is_stale(MainWindow *window)
{
    const Workspace *workspace = workspace_of(window);
    settle(window);
    if (workspace->error.message)
        g_assert_true(gtk_widget_has_css_class(GTK_WIDGET(main_window_canvas(window)), "stale") &&
                      !gtk_widget_get_visible(child(window, "result_values")));
    else
        g_assert_cmpstr(
            canvas_figure(main_window_canvas(window))->backdrop->composition.analysis->trace->problem->text,
            ==, workspace->text);
}

static void make_move(MainWindow *window)
{
    static const char *const actions[] = {
        "undo",        "undo",        "redo",          "next-step", "previous-step", "first-step",
        "last-step",   "play",        "zoom-in",       "zoom-out",  "fit",           "your-turn",
        "check",       "reveal",      "pin",           "unpin",     "take-back",     "show-contours",
        "show-coming", "copy-figure", "toggle-right",  "present",   "forward",       "forward",
        "back",        "next-part",   "previous-part", "next-view", "keep",          NULL};
    int roll = below(100);
    if (roll < 14)
        edit(window);
    else if (roll < 34)
        drag(window);
    else if (roll < 42)
        slide(window);
    else if (roll < 50)
        try_action(window, "method", method_at(below(method_count()))->id);
    else if (roll < 60)
        try_action(window, "view", setting_choice_name(SETTING_VIEW, 1 + below(VIEW_COUNT - 1)));
    else if (roll < 72)
        load_example(window);
    else if (roll < 74)
        export(window);
    else if (roll < 82)
        check_nothing_is_stale(window);
    else
        try_action(window, any_of(actions), NULL);
    let_it_run(below(8));
}

static int number_or(const char *variable, int fallback)
{
    return g_getenv(variable) ? (int)g_ascii_strtoll(g_getenv(variable), NULL, 10) : fallback;
}

static void test_monkey(void)
{
    chance = g_rand_new_with_seed(number_or("MONKEY_SEED", 1));
    for (int left = number_or("MONKEY_MOVES", 1200); left > 0;) {
        MainWindow *window = open_example("zoutendijk");
        for (int moves = 1 + below(300); moves > 0; moves--, left--)
            make_move(window);
        load_example(window);
        edit(window);
        let_it_run(below(4));
        close_window(window);
    }
    g_rand_free(chance);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    g_test_add_func("/monkey", test_monkey);
    return g_test_run();
}
