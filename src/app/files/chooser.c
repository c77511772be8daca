#include "app/files/chooser.h"

#include "base/i18n.h"

typedef struct {
    const Shell *shell;
    GtkFileChooserNative *native; /* GTK does not keep it alive */
    GStrv extensions;
    char *path;
    Chosen chosen;
    void *data;
} Choosing;

static void finish(Choosing *choosing, bool accepted)
{
    choosing->chosen(choosing->data, accepted ? choosing->path : NULL);
    g_object_unref(choosing->native);
    g_object_unref(choosing->shell->window);
    g_strfreev(choosing->extensions);
    g_free(choosing->path);
    g_free(choosing);
}

static void answer_replace(Choosing *choosing, const char *response)
{
    finish(choosing, g_str_equal(response, "replace"));
}

/* The chooser has asked about the name as it was typed, but not about this one. */
static void ask_to_replace(Choosing *choosing)
{
    g_autofree char *name = g_filename_display_basename(choosing->path),
                    *heading = g_strdup_printf(_("Replace “%s”?"), name);
    AdwMessageDialog *dialog =
        shell_dialog(choosing->shell, heading, _("There is already a file with this name."));
    adw_message_dialog_add_responses(dialog, "close", _("Cancel"), "replace", _("Replace"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "replace", ADW_RESPONSE_DESTRUCTIVE);
    g_signal_connect_swapped(dialog, "response", G_CALLBACK(answer_replace), choosing);
    gtk_window_present(GTK_WINDOW(dialog));
}

static bool lacks_extension(const Choosing *choosing)
{
    g_autofree char *name = g_ascii_strdown(choosing->path, -1);
    for (char **extension = choosing->extensions; extension && *extension; extension++)
        if (g_str_has_suffix(name, *extension))
            return false;
    return choosing->extensions != NULL;
}

static void answer(Choosing *choosing, int response)
{
    g_autoptr(GFile) file = response == GTK_RESPONSE_ACCEPT
                                ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(choosing->native))
                                : NULL;
    choosing->path = file ? g_file_get_path(file) : NULL;
    if (file && !choosing->path)
        shell_alert(choosing->shell, _("This location cannot be used"),
                    _("Choose a folder on this computer."));
    if (choosing->path && lacks_extension(choosing)) {
        g_autofree char *typed = choosing->path;
        choosing->path = g_strconcat(typed, choosing->extensions[0], NULL);
        if (g_file_test(choosing->path, G_FILE_TEST_EXISTS)) {
            ask_to_replace(choosing);
            return;
        }
    }
    finish(choosing, true);
}

static void ask(Choosing choosing, const char *near)
{
    g_autofree char *folder_path = near ? g_path_get_dirname(near) : g_get_current_dir();
    g_autoptr(GFile) folder = g_file_new_for_path(folder_path);
    if (g_file_test(folder_path, G_FILE_TEST_IS_DIR))
        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(choosing.native), folder, NULL);
    g_object_ref(choosing.shell->window);
    g_signal_connect_swapped(choosing.native, "response", G_CALLBACK(answer),
                             g_memdup2(&choosing, sizeof choosing));
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(choosing.native), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(choosing.native));
}

void choose_to_open(const Shell *shell, const char *near, Chosen chosen, void *data)
{
    GtkFileChooserNative *native = gtk_file_chooser_native_new(
        _("Open a Problem"), shell->window, GTK_FILE_CHOOSER_ACTION_OPEN, _("Open"), _("Cancel"));
    g_autoptr(GtkFileFilter) problems = gtk_file_filter_new();
    g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
    gtk_file_filter_set_name(problems, _("Problems (.opt, .lp, .mps)"));
    for (const char *const *suffix = (const char *const[]){"opt", "lp", "mps", NULL}; *suffix; suffix++)
        gtk_file_filter_add_suffix(problems, *suffix);
    gtk_file_filter_set_name(all, _("All files"));
    gtk_file_filter_add_pattern(all, "*");
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(native), problems);
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(native), all);
    ask((Choosing){shell, native, .chosen = chosen, .data = data}, near);
}

void choose_to_write(const Shell *shell, const char *title, const char *near, const char *name,
                     const char *const *extensions, Chosen chosen, void *data)
{
    GtkFileChooserNative *native = gtk_file_chooser_native_new(
        title, shell->window, GTK_FILE_CHOOSER_ACTION_SAVE, _("Save"), _("Cancel"));
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(native), name);
    ask((Choosing){shell, native, g_strdupv((GStrv)extensions), .chosen = chosen, .data = data}, near);
}
