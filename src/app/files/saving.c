#include "app/files/saving.h"

#include "app/files/chooser.h"
#include "app/model/preferences.h"
#include "base/i18n.h"
#include "io/output.h"

struct Saving {
    Document *document;
    const Shell *shell;
    Worker *writer;
    bool again; /* Save was asked for during a save */

    /* What waits for the text to be safe. */
    void (*proceed)(void *data, const char *argument);
    void *data;
    char *argument;
};

typedef struct {
    char *text;
    Origin origin;  /* with the checksum that the file should have, or NULL to write in any case */
    bool conflicts; /* it has another */
    const char *failure;
} Writing;

char *checksum_of(GBytes *bytes)
{
    return g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes);
}

static void write_in_thread(void *job)
{
    Writing *writing = job;
    g_autoptr(GFile) file = g_file_new_for_path(writing->origin.path);
    bool compares = writing->origin.checksum && g_file_test(writing->origin.path, G_FILE_TEST_IS_REGULAR);
    g_autoptr(GBytes) on_disk = compares ? g_file_load_bytes(file, NULL, NULL, NULL) : NULL;
    g_autofree char *found = on_disk ? checksum_of(on_disk) : NULL;
    writing->conflicts = found && !g_str_equal(found, writing->origin.checksum);
    if (writing->conflicts)
        return;
    g_autoptr(GBytes) bytes = g_bytes_new_static(writing->text, strlen(writing->text));
    writing->failure = output_write_file(writing->origin.path, writing->text, strlen(writing->text));
    g_free(writing->origin.checksum);
    writing->origin.checksum = checksum_of(bytes);
}

static void writing_free(void *job)
{
    origin_clear(&((Writing *)job)->origin);
    g_free(((Writing *)job)->text);
    g_free(job);
}

static void go_on(Saving *saving, bool proceeds)
{
    void (*proceed)(void *, const char *) = saving->proceed;
    g_autofree char *argument = g_steal_pointer(&saving->argument);
    saving->proceed = NULL;
    if (proceed && proceeds)
        proceed(saving->data, argument);
}

static void write_to(Saving *saving, const char *path, const char *expected_checksum)
{
    Writing writing = {g_strdup(saving->shell->workspace->text),
                       {g_filename_display_basename(path), g_strdup(path), g_strdup(expected_checksum)}};
    worker_submit(saving->writer, g_memdup2(&writing, sizeof writing));
}

static void save_to(void *saving, const char *path)
{
    if (!path) {
        go_on(saving, false);
        return;
    }
    g_autofree char *absolute = g_canonicalize_filename(path, NULL);
    write_to(saving, absolute, NULL);
}

static void save_as(void *data)
{
    Saving *saving = data;
    g_autofree char *name = document_suggest_file_name(saving->document, ".opt");
    choose_to_write(saving->shell, _("Save the Problem"), saving->document->origin.path, name,
                    (const char *[]){".opt", ".txt", NULL}, save_to, saving);
}

static void save(void *data)
{
    Saving *saving = data;
    const Origin *origin = &saving->document->origin;
    if (worker_is_busy(saving->writer))
        saving->again = true;
    else if (origin->path)
        write_to(saving, origin->path, origin->checksum);
    else
        save_as(saving);
}

static void answer(Saving *saving, const char *response)
{
    if (g_str_equal(response, "save"))
        save(saving);
    else if (g_str_equal(response, "save-as"))
        save_as(saving);
    else if (g_str_equal(response, "overwrite"))
        write_to(saving, saving->document->origin.path, NULL);
    else
        go_on(saving, g_str_equal(response, "discard"));
}

/* With Cancel, perhaps a destructive response, and a safe one as the default. */
static void ask(Saving *saving, const char *heading, const char *body, const char *const destructive[2],
                const char *const safe[2])
{
    AdwMessageDialog *dialog = shell_dialog(saving->shell, heading, body);
    adw_message_dialog_add_response(dialog, "close", _("Cancel"));
    if (destructive) {
        adw_message_dialog_add_response(dialog, destructive[0], destructive[1]);
        adw_message_dialog_set_response_appearance(dialog, destructive[0], ADW_RESPONSE_DESTRUCTIVE);
    }
    adw_message_dialog_add_response(dialog, safe[0], safe[1]);
    adw_message_dialog_set_response_appearance(dialog, safe[0], ADW_RESPONSE_SUGGESTED);
    adw_message_dialog_set_default_response(dialog, safe[0]);
    g_signal_connect_swapped(dialog, "response", G_CALLBACK(answer), saving);
    gtk_window_present(GTK_WINDOW(dialog));
}

static void finish_writing(void *job, void *owner)
{
    const Writing *writing = job;
    Saving *saving = owner;
    g_autoptr(Arena) arena = arena_new();
    const char *const elsewhere[] = {"save-as", _("Save As…")};
    bool again = saving->again;
    saving->again = false;
    if (writing->conflicts) {
        ask(saving, arena_printf(arena, _("“%s” has been changed by another program"), writing->origin.name),
            _("If you overwrite it, those changes are lost."), (const char *[]){"overwrite", _("Overwrite")},
            elsewhere);
    } else if (writing->failure) {
        ask(saving, arena_printf(arena, _("“%s” could not be saved"), writing->origin.name),
            arena_printf(arena,
                         _("The cause: %s. Your text is still here, and nothing on the disk has changed."),
                         writing->failure),
            NULL, elsewhere);
    } else {
        document_mark_saved(saving->document, writing->text, &writing->origin);
        preferences_note_recent(writing->origin.path, true);
        if ((again || saving->proceed) && document_is_changed(saving->document))
            save(saving);
        else
            go_on(saving, true);
    }
}

static const JobKind writing_kind = {write_in_thread, finish_writing, writing_free};

void saving_guard(Saving *saving, void (*proceed)(void *data, const char *argument), void *data,
                  const char *argument)
{
    go_on(saving, false);
    saving->proceed = proceed;
    saving->data = data;
    saving->argument = g_strdup(argument);
    if (worker_is_busy(saving->writer))
        return;
    g_autofree char *heading =
        g_strdup_printf(_("Save the changes to “%s”?"), document_name(saving->document));
    if (document_is_changed(saving->document))
        ask(saving, heading, _("Changes that are not saved are lost."),
            (const char *[]){"discard", _("Discard")}, (const char *[]){"save", _("Save")});
    else
        go_on(saving, true);
}

static void saving_clear(void *data)
{
    go_on(data, false);
    worker_free(((Saving *)data)->writer);
}

Saving *saving_attach(Document *document)
{
    const Shell *shell = document->shell;
    Saving *saving = arena_item(shell->arena, Saving);
    *saving = (Saving){document, shell, worker_new(&writing_kind, saving)};
    shell_add_action(shell, "save", save, saving);
    shell_add_action(shell, "save-as", save_as, saving);
    shell_add_string_action(shell, "save-to", save_to, saving);
    return arena_own(shell->arena, saving, saving_clear);
}
