/* No work is lost: opening, saving, recovery and what is remembered, in the real window. */
#include "driver.h"

#include "export/export.h"

#include "app/application.h"
#include "app/dialogs/export_dialog.h"
#include "app/model/preferences.h"

#include <glib/gstdio.h>
#include <signal.h>
#include <sys/resource.h>

static Arena *arena;

static const char *path_of(const char *name)
{
    return arena_printf(arena, "%s/%s", g_getenv("TEST_HOME"), name);
}

static const char *write_file(const char *name, const char *text)
{
    g_assert_true(g_file_set_contents(path_of(name), text, -1, NULL));
    return path_of(name);
}

static const char *read_file(const char *name)
{
    char *text = NULL;
    return g_file_get_contents(path_of(name), &text, NULL, NULL) ? arena_own(arena, text, g_free) : NULL;
}

static void open_file_named(MainWindow *window, const char *name)
{
    g_autofree char *uri = g_filename_to_uri(path_of(name), NULL, NULL);
    activate(window, "open-uri", uri);
}

static bool is_titled(MainWindow *window, const char *name)
{
    return g_str_equal(text_of(window, "document_name"), name);
}

static MainWindow *window_with_file(const char *name, const char *text)
{
    MainWindow *window = open_window("");
    write_file(name, text);
    open_file_named(window, name);
    wait_until(is_titled(window, name));
    settle(window);
    return window;
}

static bool shows(GtkWidget *widget, const char *text)
{
    bool found = GTK_IS_LABEL(widget) && strstr(gtk_label_get_text(GTK_LABEL(widget)), text);
    for (GtkWidget *it = gtk_widget_get_first_child(widget); it && !found;
         it = gtk_widget_get_next_sibling(it))
        found = shows(it, text);
    return found && gtk_widget_get_visible(widget);
}

/* The contents of all recovery copies. */
static const char *copies(void)
{
    GString *all = arena_string(arena);
    g_autoptr(GDir) folder = g_dir_open(path_of("state/optiskop/recovery"), 0, NULL);
    for (const char *name; folder && (name = g_dir_read_name(folder));) {
        const char *text =
            *name == '.' ? NULL : read_file(arena_printf(arena, "state/optiskop/recovery/%s", name));
        g_string_append(all, text ? text : "");
    }
    return all->str;
}

static void test_open_change_save(void)
{
    MainWindow *window = window_with_file("a_1 & <b>.opt", "\xef\xbb\xbfmin x^2\r\n");
    type_at_end(window, "x >= 1\n");
    g_assert_true(is_titled(window, "• a_1 & <b>.opt"));
    wait_until(*copies());
    activate(window, "save", NULL);
    wait_until(is_titled(window, "a_1 & <b>.opt"));
    g_assert_cmpstr(read_file("a_1 & <b>.opt"), ==, "min x^2\nx >= 1\n");
    wait_until(!*copies());
    g_auto(GStrv) recent = preferences_recent();
    g_assert_cmpstr(recent[0], ==, path_of("a_1 & <b>.opt"));
    close_window(window);
}

static void test_question_before_discarding(void)
{
    MainWindow *window = window_with_file("ask.opt", "min x^2\n");
    type_at_end(window, "x >= 1\n");
    activate(window, "new", NULL);
    answer("ask.opt", "close");
    gtk_window_close(GTK_WINDOW(window));
    answer("ask.opt", "close");
    g_assert_cmpstr(workspace_of(window)->text, ==, "min x^2\nx >= 1\n");
    activate(window, "example", "newton");
    answer("ask.opt", "save");
    wait_until(is_titled(window, "Rosenbrock’s valley"));
    g_assert_cmpstr(read_file("ask.opt"), ==, "min x^2\nx >= 1\n");
    close_window(window);
}

static void test_failed_save(void)
{
    MainWindow *window = window_with_file("full.opt", "min x^2\n");
    type_at_end(window, "x >= 1 # this line makes the text longer than the limit\n");
    wait_until(*copies());
    struct rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){20, limit.rlim_max});
    activate(window, "new", NULL);
    answer("full.opt", "save");
    wait_until(open_dialog());
    setrlimit(RLIMIT_FSIZE, &limit);
    answer("too large", "close");
    g_assert_cmpstr(read_file("full.opt"), ==, "min x^2\n");
    g_assert_true(is_titled(window, "• full.opt"));
    g_assert_nonnull(strstr(copies(), "longer than the limit"));
    activate(window, "save", NULL);
    wait_until(is_titled(window, "full.opt"));
    g_assert_nonnull(strstr(read_file("full.opt"), "longer than the limit"));
    close_window(window);
}

static void test_changed_on_disk(void)
{
    MainWindow *window = window_with_file("shared.opt", "min x^2\n");
    type_at_end(window, "# mine\n");
    write_file("shared.opt", "min y^2\n");
    activate(window, "save", NULL);
    answer("another program", "close");
    g_assert_cmpstr(read_file("shared.opt"), ==, "min y^2\n");
    activate(window, "save", NULL);
    answer("another program", "overwrite");
    wait_until(is_titled(window, "shared.opt"));
    g_assert_cmpstr(read_file("shared.opt"), ==, "min x^2\n# mine\n");
    close_window(window);
}

static void test_a_change_on_disk_is_noticed(void)
{
    MainWindow *window = window_with_file("watched.opt", "min x^2\n");
    const Workspace *workspace = workspace_of(window);
    write_file("watched.opt", "min y^2\n");
    wait_until(g_str_equal(workspace->text, "min y^2\n"));
    g_assert_true(is_titled(window, "watched.opt"));
    g_assert_false(shows(GTK_WIDGET(window), "Reload"));
    type_at_end(window, "# mine\n");
    write_file("watched.opt", "min z^2\n");
    wait_until(shows(GTK_WIDGET(window), "Reload"));
    g_assert_cmpstr(workspace->text, ==, "min y^2\n# mine\n");
    activate(window, "reload", NULL);
    wait_until(is_titled(window, "watched.opt"));
    g_assert_cmpstr(workspace->text, ==, "min z^2\n");
    g_unlink(path_of("watched.opt"));
    wait_until(is_titled(window, "• watched.opt"));
    activate(window, "undo", NULL);
    g_assert_cmpstr(workspace->text, ==, "min y^2\n# mine\n");
    close_window(window);
}

static void test_a_copy_is_offered_with_its_file(void)
{
    Origin origin = {0};
    g_autofree char *message = NULL,
                    *stored = origin_read_file(write_file("left.opt", "min x^2\n"), &origin, &message);
    Recovery *recovery = recovery_new();
    g_assert_null(recovery_write(recovery, "min x^2 # unsaved\n", &origin));
    recovery_free(recovery);
    origin_clear(&origin);
    MainWindow *window = window_with_file("other.opt", "min y^2\n");
    g_assert_null(open_dialog());
    open_file_named(window, "left.opt");
    answer("Recover", "close");
    g_assert_cmpstr(workspace_of(window)->text, ==, stored);
    open_file_named(window, "left.opt");
    answer("Recover", "recover");
    g_assert_cmpstr(workspace_of(window)->text, ==, "min x^2 # unsaved\n");
    g_assert_true(is_titled(window, "• left.opt"));
    MainWindow *second = open_window("");
    open_file_named(second, "left.opt");
    wait_until(shows(GTK_WIDGET(window), "already open"));
    close_window(second);
    activate(window, "save", NULL);
    wait_until(!*copies());
    g_assert_cmpstr(read_file("left.opt"), ==, "min x^2 # unsaved\n");
    close_window(window);
}

static void test_a_table_starts_a_fit(void)
{
    MainWindow *window = window_with_file("table.csv", "t;y\r\n1;3\r\n2;5\r\n3;7\r\n");
    g_assert_cmpfloat_with_epsilon(workspace_of(window)->analysis->trace->outcome.x[0], 2, 1e-9);
    g_assert_cmpfloat(workspace_of(window)->position, ==, workspace_last_step(workspace_of(window)));
    g_assert_null(main_window_document(window)->origin.path);
    g_autofree char *name = document_suggest_file_name(main_window_document(window), ".opt");
    g_assert_cmpstr(name, ==, "table.opt");
    g_assert_true(
        gtk_drop_target_get_actions(find_controller(window, GTK_TYPE_DROP_TARGET, GTK_PHASE_CAPTURE)) &
        GDK_ACTION_MOVE);
    close_window(window);
}

static void test_paste_and_fixes(void)
{
    MainWindow *window = window_with_file("pasted.opt", "");
    const Workspace *workspace = workspace_of(window);
    gtk_expander_set_expanded(child(window, "as_read"), FALSE);
    GdkClipboard *clipboard = gtk_widget_get_clipboard(GTK_WIDGET(window));
    gdk_clipboard_set_text(clipboard, "min x^2\r\nmethd: newton\r\npivot: bland\r");
    gtk_text_buffer_paste_clipboard(workspace->buffer, clipboard, NULL, TRUE);
    wait_until(gtk_expander_get_expanded(child(window, "as_read")));
    g_assert_cmpstr(workspace->text, ==, "min x^2\nmethd: newton\npivot: bland\n");
    wait_until(shows(child(window, "bubble"), "Write “method”"));
    activate(window, "remedy", NULL);
    settle(window);
    assert_has(text_of(window, "remarks"), "Line 3: “pivot: bland” does nothing");
    g_assert_true(shows(child(window, "fixes"), "Remove “pivot: bland”"));
    activate(window, "apply-fix", "0");
    settle(window);
    g_assert_false(gtk_widget_get_visible(child(window, "remarks")));
    activate(window, "save", NULL);
    wait_until(is_titled(window, "pasted.opt"));
    g_assert_cmpstr(read_file("pasted.opt"), ==, "min x^2\nmethod: newton\n");
    close_window(window);
}

static void test_bad_file_leaves_the_text(void)
{
    MainWindow *window = open_window("min x^2");
    open_file_named(window, "missing.opt");
    answer("no such file", "close");
    write_file("bad.mps", "ROWS\n Q  what\n");
    open_file_named(window, "bad.mps");
    answer("bad.mps:2:", "close");
    g_assert_cmpstr(workspace_of(window)->text, ==, "min x^2");
    close_window(window);
}

static void test_dropped_lp_file_is_converted(void)
{
    MainWindow *window = open_window("");
    g_auto(GValue) value = G_VALUE_INIT;
    gboolean accepted = FALSE;
    g_value_take_object(
        g_value_init(&value, G_TYPE_FILE),
        g_file_new_for_path(write_file("p.lp", "Maximize\n obj: 2 x\nSubject To\n c: x <= 4\nEnd\n")));
    g_signal_emit_by_name(find_controller(GTK_WINDOW(window), GTK_TYPE_DROP_TARGET, GTK_PHASE_CAPTURE),
                          "drop", &value, 1.0, 1.0, &accepted);
    wait_until(is_titled(window, "p.lp"));
    settle(window);
    g_assert_cmpfloat(workspace_of(window)->analysis->trace->objective, ==, 8);
    g_assert_null(main_window_document(window)->origin.path);
    close_window(window);
}

static MainWindow *recovered_window(void)
{
    g_assert_cmpint(application_recover(driver_application()), ==, 1);
    MainWindow *window = gtk_application_get_windows(driver_application())->data;
    settle(window);
    return window;
}

static void test_recovery_after_a_kill(void)
{
    if (g_test_subprocess()) {
        type_at_end(window_with_file("killed.opt", "  min x^2\n"), "x >= 2 # å \\n;\t");
        wait_until(strstr(copies(), "x >= 2"));
        raise(SIGKILL);
    }
    g_test_trap_subprocess(NULL, 0, 0);
    MainWindow *window = recovered_window();
    g_assert_cmpstr(workspace_of(window)->text, ==, "  min x^2\nx >= 2 # å \\n;\t");
    g_assert_true(is_titled(window, "• killed.opt"));
    g_assert_cmpint(application_recover(driver_application()), ==, 0); /* it has an owner again */
    activate(window, "save", NULL);
    wait_until(is_titled(window, "killed.opt"));
    g_assert_cmpstr(read_file("killed.opt"), ==, workspace_of(window)->text);
    close_window(window);
    g_assert_cmpstr(copies(), ==, "");
}

/* These two are what released versions have stored, and must always open. */
static void test_stored_formats(void)
{
    g_mkdir_with_parents(path_of("state/optiskop/recovery"), 0700);
    g_mkdir_with_parents(path_of("config/optiskop"), 0700);
    write_file("state/optiskop/recovery/1.ini", "[recovery]\nformat=1\nname=Mine\ntext=min x^2\\nx >= 1\n");
    write_file("config/optiskop/preferences.ini",
               "[window]\nwidth=1100\nheight=720\nleft-width=300\nright-width=310\nmaximized=false\n"
               "left-shown=true\nright-shown=true\nstatement-shown=true\n[files]\nrecent=file:///a.opt;\n");
    MainWindow *window = recovered_window();
    g_assert_cmpstr(workspace_of(window)->text, ==, "min x^2\nx >= 1");
    wait_until(gtk_widget_get_allocated_width(child(window, "steps_panel")) == 310);
    g_assert_cmpint(gtk_widget_get_allocated_width(child(window, "problem_panel")), ==, 300);
    g_assert_true(gtk_expander_get_expanded(child(window, "as_read")));
    activate(window, "toggle-right", NULL);
    close_window(window);
    WindowState state = preferences_window();
    g_assert_true(state.width == 1100 && state.height == 720 && state.left_shown && !state.right_shown &&
                  state.right_width == 310);
    g_auto(GStrv) recent = preferences_recent();
    g_assert_cmpstr(recent[0], ==, "/a.opt");
}

static void test_export(void)
{
    MainWindow *window = open_example("barrier");
    activate(window, "export", NULL);
    wait_until(gtk_picture_get_paintable(child(window, "preview")));
    export_dialog_write(child(window, "ExportDialog"), path_of("nowhere/a.pdf"));
    wait_until(strstr(text_of(window, "export_error"), "no such file"));
    static const char *const beginnings[] = {[FORMAT_PDF] = "%PDF",
                                             [FORMAT_SVG] = "<?xml",
                                             [FORMAT_PNG] = "\x89PNG",
                                             [FORMAT_TIKZ] = "\\begin{tikz",
                                             [FORMAT_HTML] = "<!DOCTYPE html",
                                             [FORMAT_GIF] = "GIF89a",
                                             [FORMAT_CSV] = "k,x1",
                                             [FORMAT_SOLUTION] = "\\documentclass"};
    gtk_spin_button_set_value(child(window, "export_width"), 6);
    gtk_spin_button_set_value(child(window, "export_height"), 4.5);
    for (int kind = 0; kind < export_kind_count(); kind++) {
        activate(window, "export", NULL);
        gtk_drop_down_set_selected(child(window, "export_kind"), kind);
        export_dialog_write(child(window, "ExportDialog"), path_of("exported"));
        wait_until(!gtk_widget_get_visible(child(window, "ExportDialog")));
        g_assert_true(g_str_has_prefix(read_file("exported"), beginnings[export_kind_at(kind)->format]));
    }
    activate(window, "export", NULL);
    gtk_spin_button_set_value(child(window, "export_type"), 40);
    assert_has(text_of(window, "export_error"), "type must be");
    gtk_window_close(child(window, "ExportDialog"));
    activate(window, "copy-figure", NULL);
    wait_until(gdk_content_formats_contain_mime_type(
        gdk_clipboard_get_formats(gtk_widget_get_clipboard(GTK_WIDGET(window))), "image/png"));
    close_window(window);
}

static void test_cancelled_export_leaves_no_file(void)
{
    MainWindow *window =
        open_window("min x^2 + 30y^2\nmethod: steepest-descent\nstart: (30, 1)\niterations: 60");
    activate(window, "export", NULL);
    gtk_drop_down_set_selected(child(window, "export_kind"), 4);
    export_dialog_write(child(window, "ExportDialog"), path_of("cancelled.pdf"));
    g_assert_true(gtk_widget_get_visible(child(window, "export_progress")));
    gtk_window_close(child(window, "ExportDialog"));
    activate(window, "export", NULL);
    export_dialog_write(child(window, "ExportDialog"), path_of("after.pdf"));
    wait_until(!gtk_widget_get_visible(child(window, "ExportDialog")));
    g_assert_true(g_file_test(path_of("after.pdf"), G_FILE_TEST_EXISTS));
    g_assert_false(g_file_test(path_of("cancelled.pdf"), G_FILE_TEST_EXISTS));
    close_window(window);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    g_autoptr(Arena) owned = arena = arena_new();
    g_test_add_func("/files/open-change-save", test_open_change_save);
    g_test_add_func("/files/question-before-discarding", test_question_before_discarding);
    g_test_add_func("/files/failed-save", test_failed_save);
    g_test_add_func("/files/changed-on-disk", test_changed_on_disk);
    g_test_add_func("/files/a-change-on-disk-is-noticed", test_a_change_on_disk_is_noticed);
    g_test_add_func("/files/a-copy-is-offered-with-its-file", test_a_copy_is_offered_with_its_file);
    g_test_add_func("/files/a-table-starts-a-fit", test_a_table_starts_a_fit);
    g_test_add_func("/files/paste-and-fixes", test_paste_and_fixes);
    g_test_add_func("/files/bad-file-leaves-the-text", test_bad_file_leaves_the_text);
    g_test_add_func("/files/dropped-lp-file-is-converted", test_dropped_lp_file_is_converted);
    g_test_add_func("/files/recovery-after-a-kill", test_recovery_after_a_kill);
    g_test_add_func("/files/export", test_export);
    g_test_add_func("/files/cancelled-export-leaves-no-file", test_cancelled_export_leaves_no_file);
    g_test_add_func("/files/stored-formats", test_stored_formats);
    return g_test_run();
}
