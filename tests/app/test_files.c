/* No work is lost: opening, saving, recovery and what is remembered, in the real window. */
#include "driver.h"

#include "app/application.h"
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

static void open_file_named(const Shell *shell, const char *name)
{
    g_autofree char *uri = g_filename_to_uri(path_of(name), NULL, NULL);
    activate(shell, "open-uri", uri);
}

static bool is_titled(const Shell *shell, const char *name)
{
    return g_str_equal(text_of(shell, "document_name"), name);
}

static const Shell *window_with_file(const char *name, const char *text)
{
    const Shell *shell = open_window("");
    write_file(name, text);
    open_file_named(shell, name);
    wait_until(is_titled(shell, name));
    settle(shell);
    return shell;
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
    const Shell *shell = window_with_file("a_1 & <b>.opt", "\xef\xbb\xbfmin x^2\r\n");
    type_at_end(shell, "x >= 1\n");
    g_assert_true(is_titled(shell, "• a_1 & <b>.opt"));
    wait_until(*copies());
    activate(shell, "save", NULL);
    wait_until(is_titled(shell, "a_1 & <b>.opt"));
    g_assert_cmpstr(read_file("a_1 & <b>.opt"), ==, "min x^2\nx >= 1\n");
    wait_until(!*copies());
    g_auto(GStrv) recent = preferences_recent();
    g_assert_cmpstr(recent[0], ==, path_of("a_1 & <b>.opt"));
    close_window(shell);
}

static void test_question_before_discarding(void)
{
    const Shell *shell = window_with_file("ask.opt", "min x^2\n");
    type_at_end(shell, "x >= 1\n");
    activate(shell, "new", NULL);
    answer("ask.opt", "close");
    gtk_window_close(shell->window);
    answer("ask.opt", "close");
    g_assert_cmpstr(shell->workspace->text, ==, "min x^2\nx >= 1\n");
    activate(shell, "example", "newton");
    answer("ask.opt", "save");
    wait_until(is_titled(shell, "Rosenbrock’s valley"));
    g_assert_cmpstr(read_file("ask.opt"), ==, "min x^2\nx >= 1\n");
    close_window(shell);
}

static void test_failed_save(void)
{
    const Shell *shell = window_with_file("full.opt", "min x^2\n");
    type_at_end(shell, "x >= 1 # this line makes the text longer than the limit\n");
    wait_until(*copies());
    struct rlimit limit;
    getrlimit(RLIMIT_FSIZE, &limit);
    signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){20, limit.rlim_max});
    activate(shell, "new", NULL);
    answer("full.opt", "save");
    wait_until(open_dialog());
    setrlimit(RLIMIT_FSIZE, &limit);
    answer("too large", "close");
    g_assert_cmpstr(read_file("full.opt"), ==, "min x^2\n");
    g_assert_true(is_titled(shell, "• full.opt"));
    g_assert_nonnull(strstr(copies(), "longer than the limit"));
    activate(shell, "save", NULL);
    wait_until(is_titled(shell, "full.opt"));
    g_assert_nonnull(strstr(read_file("full.opt"), "longer than the limit"));
    close_window(shell);
}

static void test_changed_on_disk(void)
{
    const Shell *shell = window_with_file("shared.opt", "min x^2\n");
    type_at_end(shell, "# mine\n");
    write_file("shared.opt", "min y^2\n");
    activate(shell, "save", NULL);
    answer("another program", "close");
    g_assert_cmpstr(read_file("shared.opt"), ==, "min y^2\n");
    activate(shell, "save", NULL);
    answer("another program", "overwrite");
    wait_until(is_titled(shell, "shared.opt"));
    g_assert_cmpstr(read_file("shared.opt"), ==, "min x^2\n# mine\n");
    close_window(shell);
}

static void test_bad_file_leaves_the_text(void)
{
    const Shell *shell = open_window("min x^2");
    open_file_named(shell, "missing.opt");
    answer("no such file", "close");
    write_file("bad.mps", "ROWS\n Q  what\n");
    open_file_named(shell, "bad.mps");
    answer("bad.mps:2:", "close");
    g_assert_cmpstr(shell->workspace->text, ==, "min x^2");
    close_window(shell);
}

static void test_dropped_lp_file_is_converted(void)
{
    const Shell *shell = open_window("");
    g_auto(GValue) value = G_VALUE_INIT;
    gboolean accepted = FALSE;
    g_value_take_object(
        g_value_init(&value, G_TYPE_FILE),
        g_file_new_for_path(write_file("p.lp", "Maximize\n obj: 2 x\nSubject To\n c: x <= 4\nEnd\n")));
    g_signal_emit_by_name(find_controller(shell->window, GTK_TYPE_DROP_TARGET, GTK_PHASE_CAPTURE), "drop",
                          &value, 1.0, 1.0, &accepted);
    wait_until(is_titled(shell, "p.lp"));
    settle(shell);
    g_assert_cmpfloat(shell->workspace->analysis->trace->objective, ==, 8);
    g_assert_null(window_document(shell->window)->origin.path);
    close_window(shell);
}

static const Shell *recovered_window(void)
{
    g_assert_cmpint(application_recover(driver_application()), ==, 1);
    const Shell *shell = window_document(gtk_application_get_windows(driver_application())->data)->shell;
    settle(shell);
    return shell;
}

static void test_recovery_after_a_kill(void)
{
    if (g_test_subprocess()) {
        type_at_end(window_with_file("killed.opt", "  min x^2\n"), "x >= 2 # å \\n;\t");
        wait_until(strstr(copies(), "x >= 2"));
        raise(SIGKILL);
    }
    g_test_trap_subprocess(NULL, 0, 0);
    const Shell *shell = recovered_window();
    g_assert_cmpstr(shell->workspace->text, ==, "  min x^2\nx >= 2 # å \\n;\t");
    g_assert_true(is_titled(shell, "• killed.opt"));
    g_assert_cmpint(application_recover(driver_application()), ==, 0); /* it has an owner again */
    activate(shell, "save", NULL);
    wait_until(is_titled(shell, "killed.opt"));
    g_assert_cmpstr(read_file("killed.opt"), ==, shell->workspace->text);
    close_window(shell);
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
    const Shell *shell = recovered_window();
    g_assert_cmpstr(shell->workspace->text, ==, "min x^2\nx >= 1");
    wait_until(gtk_widget_get_allocated_width(shell_get(shell, "right")) == 310);
    g_assert_cmpint(gtk_widget_get_allocated_width(shell_get(shell, "left")), ==, 300);
    g_assert_true(gtk_expander_get_expanded(shell_get(shell, "as_read")));
    activate(shell, "toggle-right", NULL);
    close_window(shell);
    WindowState state = preferences_window();
    g_assert_true(state.width == 1100 && state.height == 720 && state.left_shown && !state.right_shown &&
                  state.right_width == 310);
    g_auto(GStrv) recent = preferences_recent();
    g_assert_cmpstr(recent[0], ==, "/a.opt");
}

static void test_export(void)
{
    const Shell *shell = open_example("barrier");
    activate(shell, "export", NULL);
    wait_until(gtk_picture_get_paintable(shell_get(shell, "preview")));
    activate(shell, "export-to", path_of("nowhere/a.pdf"));
    wait_until(strstr(text_of(shell, "export_objection"), "no such file"));
    static const char *const beginnings[] = {"%PDF",   "<?xml",  "\x89PNG", "\\begin{tikz",   "%PDF",
                                             "GIF89a", "GIF89a", "k,x1",    "\\documentclass"};
    gtk_spin_button_set_value(shell_get(shell, "export_width"), 6);
    gtk_spin_button_set_value(shell_get(shell, "export_height"), 4.5);
    for (guint kind = 0; kind < G_N_ELEMENTS(beginnings); kind++) {
        activate(shell, "export", NULL);
        gtk_drop_down_set_selected(shell_get(shell, "export_kind"), kind);
        activate(shell, "export-to", path_of("exported"));
        wait_until(!gtk_widget_get_visible(shell_get(shell, "export_dialog")));
        g_assert_true(g_str_has_prefix(read_file("exported"), beginnings[kind]));
    }
    activate(shell, "export", NULL);
    gtk_spin_button_set_value(shell_get(shell, "export_type"), 40);
    assert_has(text_of(shell, "export_objection"), "type must be");
    gtk_window_close(shell_get(shell, "export_dialog"));
    activate(shell, "copy-figure", NULL);
    wait_until(gdk_content_formats_contain_mime_type(
        gdk_clipboard_get_formats(gtk_widget_get_clipboard(GTK_WIDGET(shell->window))), "image/png"));
    close_window(shell);
}

static void test_cancelled_export_leaves_no_file(void)
{
    const Shell *shell =
        open_window("min x^2 + 30y^2\nmethod: steepest-descent\nstart: (30, 1)\niterations: 60");
    activate(shell, "export", NULL);
    gtk_drop_down_set_selected(shell_get(shell, "export_kind"), 4);
    activate(shell, "export-to", path_of("cancelled.pdf"));
    g_assert_true(gtk_widget_get_visible(shell_get(shell, "export_progress")));
    gtk_window_close(shell_get(shell, "export_dialog"));
    activate(shell, "export", NULL);
    activate(shell, "export-to", path_of("after.pdf"));
    wait_until(!gtk_widget_get_visible(shell_get(shell, "export_dialog")));
    g_assert_true(g_file_test(path_of("after.pdf"), G_FILE_TEST_EXISTS));
    g_assert_false(g_file_test(path_of("cancelled.pdf"), G_FILE_TEST_EXISTS));
    close_window(shell);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    g_autoptr(Arena) owned = arena = arena_new();
    g_test_add_func("/files/open-change-save", test_open_change_save);
    g_test_add_func("/files/question-before-discarding", test_question_before_discarding);
    g_test_add_func("/files/failed-save", test_failed_save);
    g_test_add_func("/files/changed-on-disk", test_changed_on_disk);
    g_test_add_func("/files/bad-file-leaves-the-text", test_bad_file_leaves_the_text);
    g_test_add_func("/files/dropped-lp-file-is-converted", test_dropped_lp_file_is_converted);
    g_test_add_func("/files/recovery-after-a-kill", test_recovery_after_a_kill);
    g_test_add_func("/files/export", test_export);
    g_test_add_func("/files/cancelled-export-leaves-no-file", test_cancelled_export_leaves_no_file);
    g_test_add_func("/files/stored-formats", test_stored_formats);
    return g_test_run();
}
