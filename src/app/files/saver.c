#include "app/files/saver.h"

#include "app/dialogs/dialog.h"
#include "app/files/chooser.h"
#include "app/model/action.h"
#include "app/model/object.h"
#include "app/model/preferences.h"
#include "app/model/worker.h"
#include "base/i18n.h"
#include "io/output.h"

typedef struct {
    char *text;
    Origin origin;  /* Its checksum is the one that the file should have, or NULL to write in any case. */
    bool conflicts; /* The file has another checksum. */
    const char *failure;
} WriteJob;

struct _Saver {
    GObject parent;
    GtkWindow *window; /* It owns this object. */
    Document *document;
    Worker *writer;
    bool again; /* Save was asked for during a save. */

    /* This call waits until the text is safe. */
    void (*proceed)(void *owner, const char *argument);
    void *owner;
    char *argument;
};

G_DEFINE_FINAL_TYPE(Saver, saver, G_TYPE_OBJECT)

static void write_in_thread(void *job)
{
    WriteJob *writing = job;
    g_autoptr(GFile) file = g_file_new_for_path(writing->origin.path);
    bool compares = writing->origin.checksum && g_file_test(writing->origin.path, G_FILE_TEST_IS_REGULAR);
    g_autoptr(GBytes) on_disk = compares ? g_file_load_bytes(file, NULL, NULL, NULL) : NULL;
    g_autofree char *found = on_disk ? origin_checksum(on_disk) : NULL;
    writing->conflicts = found && !g_str_equal(found, writing->origin.checksum);
    if (writing->conflicts)
        return;
    g_autoptr(GBytes) bytes = g_bytes_new_static(writing->text, strlen(writing->text));
    writing->failure = output_write_file(writing->origin.path, writing->text, strlen(writing->text));
    g_free(writing->origin.checksum);
    writing->origin.checksum = origin_checksum(bytes);
}

static void writing_free(void *job)
{
    origin_clear(&((WriteJob *)job)->origin);
    g_free(((WriteJob *)job)->text);
    g_free(job);
}

static void end_guard(Saver *self, bool proceeds)
{
    void (*proceed)(void *, const char *) = self->proceed;
    g_autofree char *argument = g_steal_pointer(&self->argument);
    self->proceed = NULL;
    if (proceed && proceeds)
        proceed(self->owner, argument);
}

static void write_to(Saver *self, const char *path, const char *expected_checksum)
{
    WriteJob writing = {.text = g_strdup(workspace_file_text(self->document->workspace)),
                        .origin = {.name = g_filename_display_basename(path),
                                   .path = g_strdup(path),
                                   .checksum = g_strdup(expected_checksum)}};
    worker_submit(self->writer, g_memdup2(&writing, sizeof writing));
}

static void save_to(void *owner, const char *path)
{
    Saver *self = owner;
    if (!path) {
        end_guard(self, false);
        return;
    }
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    write_to(self, absolute, NULL);
}

static void save_as(Saver *self)
{
    g_autofree char *name = document_suggest_file_name(self->document, ".opt");
    choose_to_write(self->window, _("Save the Problem"), self->document->origin.path, name,
                    (const char *[]){".opt", ".txt", NULL}, save_to, self);
}

static void save(Saver *self)
{
    const Origin *origin = &self->document->origin;
    if (worker_is_busy(self->writer))
        self->again = true;
    else if (origin->path)
        write_to(self, origin->path, origin->checksum);
    else
        save_as(self);
}

/* To save while presenting is to keep what has been done. */
static void keep_and_save(Saver *self)
{
    Workspace *workspace = self->document->workspace;
    if (workspace_is_presenting(workspace))
        workspace_edit_file(workspace, workspace_presented_text(workspace));
    save(self);
}

static void answer(Saver *self, const char *response)
{
    if (g_str_equal(response, "save"))
        save(self);
    else if (g_str_equal(response, "save-as"))
        save_as(self);
    else if (g_str_equal(response, "overwrite"))
        write_to(self, self->document->origin.path, NULL);
    else
        end_guard(self, g_str_equal(response, "discard"));
}

/* Offers Cancel, perhaps a destructive response, and a safe one as the default. Each is an id and a label. */
static void ask(Saver *self, const char *heading, const char *body, const char *const destructive[2],
                const char *const safe[2])
{
    AdwMessageDialog *dialog = message_dialog_new(self->window, heading, body);
    adw_message_dialog_add_response(dialog, "close", _("Cancel"));
    if (destructive) {
        adw_message_dialog_add_response(dialog, destructive[0], destructive[1]);
        adw_message_dialog_set_response_appearance(dialog, destructive[0], ADW_RESPONSE_DESTRUCTIVE);
    }
    adw_message_dialog_add_response(dialog, safe[0], safe[1]);
    adw_message_dialog_set_response_appearance(dialog, safe[0], ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, safe[0]);
    connect_swapped(dialog, "response", answer, self);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void finish_writing(void *job, void *owner)
{
    const WriteJob *writing = job;
    Saver *self = owner;
    g_autoptr(Arena) arena = arena_new();
    const char *const elsewhere[] = {"save-as", _("Save As…")};
    bool again = self->again;
    self->again = false;
    if (writing->conflicts) {
        ask(self, arena_printf(arena, _("“%s” has been changed by another program"), writing->origin.name),
            _("If you overwrite it, those changes are lost."), (const char *[]){"overwrite", _("Overwrite")},
            elsewhere);
    } else if (writing->failure) {
        ask(self, arena_printf(arena, _("“%s” could not be saved"), writing->origin.name),
            arena_printf(arena,
                         _("The cause: %s. Your text is still here, and nothing on the disk has changed."),
                         writing->failure),
            NULL, elsewhere);
    } else {
        document_mark_saved(self->document, writing->text, &writing->origin);
        preferences_note_recent(writing->origin.path, true);
        if ((again || self->proceed) && document_is_changed(self->document))
            save(self);
        else
            end_guard(self, true);
    }
}

void saver_guard(Saver *self, void (*proceed)(void *owner, const char *argument), void *owner,
                 const char *argument)
{
    end_guard(self, false);
    self->proceed = proceed;
    self->owner = owner;
    self->argument = g_strdup(argument);
    if (worker_is_busy(self->writer))
        return;
    g_autofree char *heading = g_strdup_printf(_("Save the changes to “%s”?"), document_name(self->document));
    if (document_is_changed(self->document))
        ask(self, heading, _("Changes that are not saved are lost."),
            (const char *[]){"discard", _("Discard")}, (const char *[]){"save", _("Save")});
    else
        end_guard(self, true);
}

Saver *saver_attach(GtkWindow *window, Document *document)
{
    Saver *self = object_take(window, g_object_new(saver_get_type(), NULL));
    self->window = window;
    self->document = object_hold(self, document);
    action_add(G_ACTION_MAP(window), "save", G_CALLBACK(keep_and_save), self);
    action_add(G_ACTION_MAP(window), "save-as", G_CALLBACK(save_as), self);
    return self;
}

static void finalize(GObject *object)
{
    Saver *self = OPTISKOP_SAVER(object);
    g_free(self->argument);
    G_OBJECT_CLASS(saver_parent_class)->finalize(object);
}

static void saver_class_init(SaverClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void saver_init(Saver *self)
{
    static const JobKind writing = {.run = write_in_thread, .done = finish_writing, .free = writing_free};
    self->writer = worker_new(&writing, self);
}
