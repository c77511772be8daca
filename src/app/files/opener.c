#include "app/files/opener.h"

#include "app/dialogs/dialog.h"
#include "app/files/chooser.h"
#include "app/files/recovery_offer.h"
#include "app/model/action.h"
#include "app/model/object.h"
#include "app/model/preferences.h"
#include "app/model/worker.h"
#include "app/widgets/widget.h"
#include "base/i18n.h"
#include "io/examples.h"
#include "problem/source.h"

#define OPENER_KEY "optiskop-opener"

typedef struct {
    char *path, *text, *message;
    Origin origin;
} ReadJob;

struct _Opener {
    GObject parent;
    GtkWindow *window; /* It owns this object. */
    Document *document;
    Saver *saver;
    Autosave *autosave;
    GMenu *recent_menu;
    Worker *reader;
    ReadJob read; /* It waits while the user is asked about the present text. */
};

G_DEFINE_FINAL_TYPE(Opener, opener, G_TYPE_OBJECT)

static void read_in_thread(void *job)
{
    ReadJob *reading = job;
    reading->text = origin_read_file(reading->path, &reading->origin, &reading->message);
}

static void reading_clear(ReadJob *reading)
{
    origin_clear(&reading->origin);
    g_free(reading->path);
    g_free(reading->text);
    g_free(reading->message);
    *reading = (ReadJob){0};
}

static void reading_free(void *reading)
{
    reading_clear(reading);
    g_free(reading);
}

static void load_read_file(void *owner, const char *checksum_before)
{
    Opener *self = owner;
    const ReadJob *read = &self->read;
    /* The file may just have been saved to, and then what was read is out of date. */
    const Origin *own = &self->document->origin;
    if (read->origin.path && g_strcmp0(own->path, read->origin.path) == 0 &&
        g_strcmp0(own->checksum, checksum_before) != 0)
        return;
    document_load(self->document, read->text, &read->origin, true);
    preferences_note_recent(read->path, true);
    if (source_is_foreign(read->path))
        toast_show(self->window, _("“%s” was converted. It is saved as a new .opt file."), read->origin.name);
    recovery_offer(self->window, self->document, self->autosave);
}

/* Returns another window with unsaved changes to the file, such as one that has recovered them, or NULL. */
static GtkWindow *window_that_edits(const Opener *self, const char *path)
{
    GtkApplication *application = gtk_window_get_application(self->window);
    for (GList *it = path && application ? gtk_application_get_windows(application) : NULL; it;
         it = it->next) {
        const Opener *other = g_object_get_data(it->data, OPENER_KEY);
        if (other && other != self && g_strcmp0(other->document->origin.path, path) == 0 &&
            document_is_changed(other->document))
            return other->window;
    }
    return NULL;
}

static void finish_reading(void *job, void *owner)
{
    ReadJob *reading = job;
    Opener *self = owner;
    if (!reading->text) {
        if (!g_file_test(reading->path, G_FILE_TEST_EXISTS))
            preferences_note_recent(reading->path, false);
        alert_show(self->window, _("The file could not be opened"), reading->message);
        return;
    }
    GtkWindow *other = window_that_edits(self, reading->origin.path);
    if (other) {
        toast_show(other, _("“%s” is already open here, with unsaved changes"), reading->origin.name);
        gtk_window_present(other);
        return;
    }
    reading_clear(&self->read);
    self->read = *reading;
    *reading = (ReadJob){0};
    saver_guard(self->saver, load_read_file, self, self->document->origin.checksum);
}

static void open_path(void *owner, const char *path)
{
    Opener *self = owner;
    if (path)
        worker_submit(self->reader,
                      g_memdup2(&(ReadJob){.path = g_canonicalize_filename(path, NULL)}, sizeof(ReadJob)));
}

static void open_uri(Opener *self, GVariant *uri)
{
    g_autofree char *path = g_filename_from_uri(g_variant_get_string(uri, NULL), NULL, NULL);
    open_path(self, path);
}

static void open_chosen(Opener *self)
{
    choose_to_open(self->window, self->document->origin.path, open_path, self);
}

static void load_example(void *owner, const char *name)
{
    Opener *self = owner;
    g_autofree char *text = example_text(name);
    if (text)
        document_load(self->document, text, &(Origin){0}, true);
}

void opener_open_example(Opener *self, const char *name)
{
    saver_guard(self->saver, load_example, self, name);
}

static void load_nothing(void *owner, const char *unused)
{
    Opener *self = owner;
    document_load(self->document, "", &(Origin){0}, true);
    gtk_widget_activate_action(GTK_WIDGET(self->window), "win.focus-editor", NULL);
}

static void open_new(Opener *self)
{
    saver_guard(self->saver, load_nothing, self, NULL);
}

static gboolean drop(Opener *self, const GValue *value)
{
    g_autofree char *path = g_file_get_path(g_value_get_object(value));
    open_path(self, path);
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

void opener_list_recent(Opener *self)
{
    GMenu *menu = self->recent_menu;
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

static void open_named_example(Opener *self, GVariant *name)
{
    opener_open_example(self, g_variant_get_string(name, NULL));
}

Opener *opener_attach(GtkWindow *window, Document *document, Saver *saver, Autosave *autosave,
                      GMenu *recent_menu)
{
    Opener *self = object_take(window, g_object_new(opener_get_type(), NULL));
    GActionMap *actions = G_ACTION_MAP(window);
    self->window = window;
    self->document = object_hold(self, document);
    self->saver = object_hold(self, saver);
    self->autosave = object_hold(self, autosave);
    g_object_set_data(G_OBJECT(window), OPENER_KEY, self);
    self->recent_menu = object_hold(self, recent_menu);
    action_add(actions, "new", G_CALLBACK(open_new), self);
    action_add(actions, "open", G_CALLBACK(open_chosen), self);
    action_add_with_parameter(actions, "open-uri", "s", G_CALLBACK(open_uri), self);
    action_add_with_parameter(actions, "example", "s", G_CALLBACK(open_named_example), self);
    opener_list_recent(self);
    /* The drop is captured, or the editor would take the file's name as text. Some compositors offer only a
     * move. */
    GtkEventController *target =
        widget_add_controller(window, gtk_drop_target_new(G_TYPE_FILE, GDK_ACTION_COPY | GDK_ACTION_MOVE));
    gtk_event_controller_set_propagation_phase(target, GTK_PHASE_CAPTURE);
    connect_swapped(target, "drop", drop, self);
    return self;
}

static void finalize(GObject *object)
{
    Opener *self = OPTISKOP_OPENER(object);
    reading_clear(&self->read);
    G_OBJECT_CLASS(opener_parent_class)->finalize(object);
}

static void opener_class_init(OpenerClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void opener_init(Opener *self)
{
    static const JobKind reading = {.run = read_in_thread, .done = finish_reading, .free = reading_free};
    self->reader = worker_new(&reading, self);
}
