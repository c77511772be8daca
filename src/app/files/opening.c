#include "app/files/opening.h"

#include "app/files/chooser.h"
#include "app/model/preferences.h"
#include "base/i18n.h"
#include "io/examples.h"
#include "io/input.h"
#include "problem/source.h"

typedef struct {
    char *path, *text, *message;
    Origin origin;
} Reading;

typedef struct {
    Document *document;
    const Shell *shell;
    Saving *saving;
    Worker *reader;
    Reading read; /* waits while the user is asked about the present text */
} Opening;

char *open_file(const char *path, Origin *origin, char **message)
{
    g_autoptr(GBytes) bytes = NULL;
    char *text = input_read_file(path, &bytes, message);
    if (!text || g_str_equal(path, "-"))
        return text;
    *origin = (Origin){g_filename_display_basename(path)};
    if (!source_is_foreign(path)) {
        origin->path = g_canonicalize_filename(path, NULL);
        origin->checksum = checksum_of(bytes);
    }
    return text;
}

static void read_in_thread(void *job)
{
    Reading *reading = job;
    reading->text = open_file(reading->path, &reading->origin, &reading->message);
}

static void reading_clear(void *data)
{
    Reading *reading = data;
    origin_clear(&reading->origin);
    g_free(reading->path);
    g_free(reading->text);
    g_free(reading->message);
    *reading = (Reading){0};
}

static void reading_free(void *reading)
{
    reading_clear(reading);
    g_free(reading);
}

static void load_read_file(void *data, const char *checksum_before)
{
    Opening *opening = data;
    const Reading *read = &opening->read;
    /* The file may just have been saved to, and then what was read is out of date. */
    const Origin *own = &opening->document->origin;
    if (read->origin.path && g_strcmp0(own->path, read->origin.path) == 0 &&
        g_strcmp0(own->checksum, checksum_before) != 0)
        return;
    document_load(opening->document, read->text, &read->origin, true);
    preferences_note_recent(read->path, true);
    if (source_is_foreign(read->path))
        shell_toast(opening->shell, _("“%s” was converted. It is saved as a new .opt file."),
                    read->origin.name);
}

static void finish_reading(void *job, void *owner)
{
    Reading *reading = job;
    Opening *opening = owner;
    if (!reading->text) {
        if (!g_file_test(reading->path, G_FILE_TEST_EXISTS))
            preferences_note_recent(reading->path, false);
        shell_alert(opening->shell, _("The file could not be opened"), reading->message);
        return;
    }
    reading_clear(&opening->read);
    opening->read = *reading;
    *reading = (Reading){0};
    saving_guard(opening->saving, load_read_file, opening, opening->document->origin.checksum);
}

static const JobKind reading_kind = {read_in_thread, finish_reading, reading_free};

static void open_path(void *data, const char *path)
{
    if (path)
        worker_submit(((Opening *)data)->reader,
                      g_memdup2(&(Reading){g_canonicalize_filename(path, NULL)}, sizeof(Reading)));
}

static void open_uri(void *opening, const char *uri)
{
    g_autofree char *path = g_filename_from_uri(uri, NULL, NULL);
    open_path(opening, path);
}

static void open_chosen(void *data)
{
    Opening *opening = data;
    choose_to_open(opening->shell, opening->document->origin.path, open_path, opening);
}

static void load_example(void *data, const char *name)
{
    g_autofree char *text = example_text(name);
    if (text)
        document_load(((Opening *)data)->document, text, &(Origin){0}, true);
}

static void open_example(void *data, const char *name)
{
    saving_guard(((Opening *)data)->saving, load_example, data, name);
}

static void load_nothing(void *data, const char *unused)
{
    Opening *opening = data;
    document_load(opening->document, "", &(Origin){0}, true);
    gtk_toggle_button_set_active(shell_get(opening->shell, "show_left"), TRUE);
    gtk_widget_grab_focus(shell_get(opening->shell, "editor"));
}

static void open_new(void *data)
{
    saving_guard(((Opening *)data)->saving, load_nothing, data, NULL);
}

static gboolean drop(Opening *opening, const GValue *value)
{
    g_autofree char *path = g_file_get_path(g_value_get_object(value));
    open_path(opening, path);
    return path != NULL;
}

/* An underscore in a menu would otherwise mark a mnemonic. */
static void append_item(GMenu *menu, const char *text, const char *action, const char *target)
{
    g_autoptr(GString) label = g_string_new(text);
    g_string_replace(label, "_", "__", 0);
    g_autoptr(GMenuItem) item = g_menu_item_new(label->str, NULL);
    g_menu_item_set_action_and_target(item, action, "s", target);
    g_menu_append_item(menu, item);
}

static void list_recent(Opening *opening)
{
    GMenu *menu = shell_get(opening->shell, "recent");
    g_auto(GStrv) paths = preferences_recent();
    g_menu_remove_all(menu);
    for (char **path = paths; *path; path++) {
        g_autofree char *name = g_filename_display_basename(*path),
                        *uri = g_filename_to_uri(*path, NULL, NULL);
        append_item(menu, name, "win.open-uri", uri);
    }
    if (!*paths)
        g_menu_append(menu, _("No recent files"), "win.nothing");
}

static void opening_clear(void *data)
{
    worker_free(((Opening *)data)->reader);
    reading_clear(&((Opening *)data)->read);
}

void opening_attach(Document *document, Saving *saving)
{
    const Shell *shell = document->shell;
    Opening *opening = arena_item(shell->arena, Opening);
    *opening = (Opening){document, shell, saving, worker_new(&reading_kind, opening)};
    arena_own(shell->arena, opening, opening_clear);
    shell_add_action(shell, "new", open_new, opening);
    shell_add_action(shell, "open", open_chosen, opening);
    shell_add_string_action(shell, "open-uri", open_uri, opening);
    shell_add_string_action(shell, "example", open_example, opening);

    list_recent(opening);
    g_signal_connect_swapped(adw_split_button_get_popover(shell_get(shell, "open")), "show",
                             G_CALLBACK(list_recent), opening);
    /* Captured, or the editor would take the file's name as text. */
    GtkEventController *target =
        widget_control(shell->window, gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY));
    gtk_event_controller_set_propagation_phase(target, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(target, "drop", G_CALLBACK(drop), opening);
}
