#include "app/files/chooser.h"

#include "app/dialogs/dialog.h"
#include "app/model/object.h"
#include "base/i18n.h"

typedef struct {
    GtkWindow *parent;
    GtkFileChooserNative *native; /* GTK does not keep it alive. */
    GStrv extensions;
    char *path;
    ChosenFunc chosen;
    void *owner;
} FileRequest;

static void finish(FileRequest *request, bool accepted)
{
    request->chosen(request->owner, accepted ? request->path : NULL);
    g_object_unref(request->native);
    g_object_unref(request->owner);
    g_object_unref(request->parent);
    g_strfreev(request->extensions);
    g_free(request->path);
    g_free(request);
}

static void answer_replace(FileRequest *request, const char *response)
{
    finish(request, g_str_equal(response, "replace"));
}

/* The chooser has asked about the name as it was typed, but not about this one. */
static void ask_to_replace(FileRequest *request)
{
    g_autofree char *name = g_filename_display_basename(request->path),
                    *heading = g_strdup_printf(_("Replace “%s”?"), name);
    AdwMessageDialog *dialog =
        message_dialog_new(request->parent, heading, _("There is already a file with this name."));
    adw_message_dialog_add_responses(dialog, "close", _("Cancel"), "replace", _("Replace"), NULL);
    adw_message_dialog_set_response_appearance(dialog, "replace", ADW_RESPONSE_DESTRUCTIVE);
    g_signal_connect_swapped(dialog, "response", G_CALLBACK(answer_replace), request);
    gtk_window_present(GTK_WINDOW(dialog));
}

static bool lacks_extension(const FileRequest *request)
{
    g_autofree char *name = g_ascii_strdown(request->path, -1);
    for (char **extension = request->extensions; extension && *extension; extension++)
        if (g_str_has_suffix(name, *extension))
            return false;
    return request->extensions != NULL;
}

static void answer(FileRequest *request, int response)
{
    g_autoptr(GFile) file =
        response == GTK_RESPONSE_ACCEPT ? gtk_file_chooser_get_file(GTK_FILE_CHOOSER(request->native)) : NULL;
    request->path = file ? g_file_get_path(file) : NULL;
    if (file && !request->path)
        alert_show(request->parent, _("This location cannot be used"),
                   _("Choose a folder on this computer."));
    if (request->path && lacks_extension(request)) {
        g_autofree char *typed = request->path;
        request->path = g_strconcat(typed, request->extensions[0], NULL);
        if (g_file_test(request->path, G_FILE_TEST_EXISTS)) {
            ask_to_replace(request);
            return;
        }
    }
    finish(request, true);
}

static void ask(FileRequest request, const char *near)
{
    g_autofree char *folder_path = near ? g_path_get_dirname(near) : g_get_current_dir();
    g_autoptr(GFile) folder = g_file_new_for_path(folder_path);
    if (g_file_test(folder_path, G_FILE_TEST_IS_DIR))
        gtk_file_chooser_set_current_folder(GTK_FILE_CHOOSER(request.native), folder, NULL);
    g_object_ref(request.parent);
    g_object_ref(request.owner);
    g_signal_connect_swapped(request.native, "response", G_CALLBACK(answer),
                             g_memdup2(&request, sizeof request));
    gtk_native_dialog_set_modal(GTK_NATIVE_DIALOG(request.native), TRUE);
    gtk_native_dialog_show(GTK_NATIVE_DIALOG(request.native));
}

void choose_to_open(GtkWindow *parent, const char *near, ChosenFunc chosen, void *owner)
{
    GtkFileChooserNative *native = gtk_file_chooser_native_new(
        _("Open a Problem"), parent, GTK_FILE_CHOOSER_ACTION_OPEN, _("Open"), _("Cancel"));
    g_autoptr(GtkFileFilter) problems = gtk_file_filter_new();
    g_autoptr(GtkFileFilter) all = gtk_file_filter_new();
    gtk_file_filter_set_name(problems, _("Problems, tables and exported figures"));
    for (const char *const *suffix = (const char *const[]){"opt", "lp", "mps", "csv", "tsv", "svg", "pdf",
                                                           "png", "tex", "html", NULL};
         *suffix; suffix++)
        gtk_file_filter_add_suffix(problems, *suffix);
    gtk_file_filter_set_name(all, _("All files"));
    gtk_file_filter_add_pattern(all, "*");
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(native), problems);
    gtk_file_chooser_add_filter(GTK_FILE_CHOOSER(native), all);
    ask((FileRequest){.parent = parent, .native = native, .chosen = chosen, .owner = owner}, near);
}

void choose_to_write(GtkWindow *parent, const char *title, const char *near, const char *name,
                     const char *const *extensions, ChosenFunc chosen, void *owner)
{
    GtkFileChooserNative *native =
        gtk_file_chooser_native_new(title, parent, GTK_FILE_CHOOSER_ACTION_SAVE, _("Save"), _("Cancel"));
    gtk_file_chooser_set_current_name(GTK_FILE_CHOOSER(native), name);
    ask((FileRequest){.parent = parent,
                      .native = native,
                      .extensions = g_strdupv((GStrv)extensions),
                      .chosen = chosen,
                      .owner = owner},
        near);
}
