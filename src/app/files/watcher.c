#include "app/files/watcher.h"

#include "app/dialogs/dialog.h"
#include "app/model/action.h"
#include "app/model/object.h"
#include "app/model/timer.h"
#include "app/model/worker.h"
#include "base/i18n.h"

/* A program may write a file in several steps, so it is read after this many quiet milliseconds. */
enum { QUIET_TIME = 300 };

typedef struct {
    Origin known; /* The document had this origin when the job was made. */
    Origin found;
    char *text; /* It is NULL if the file could not be read. */
    bool is_gone, is_asked_for;
} LookJob;

struct _Watcher {
    GObject parent;
    GtkWindow *window; /* It owns this object. */
    Document *document;
    Origin watched;
    GFileMonitor *monitor; /* It is NULL if there is no file, or the file cannot be watched. */
    GSimpleAction *reload; /* It is enabled while the file has other contents than the document knows of. */
    Timer *quiet;
    Worker *reader;
};

G_DEFINE_FINAL_TYPE(Watcher, watcher, G_TYPE_OBJECT)

static void look_in_thread(void *job)
{
    LookJob *look = job;
    g_autofree char *message = NULL;
    look->is_gone = !g_file_test(look->known.path, G_FILE_TEST_EXISTS);
    if (g_file_test(look->known.path, G_FILE_TEST_IS_REGULAR))
        look->text = origin_read_file(look->known.path, &look->found, &message);
}

static void look_job_free(void *job)
{
    LookJob *look = job;
    origin_clear(&look->known);
    origin_clear(&look->found);
    g_free(look->text);
    g_free(look);
}

static bool is_same_origin(const Origin *a, const Origin *b)
{
    return g_strcmp0(a->path, b->path) == 0 && g_strcmp0(a->checksum, b->checksum) == 0;
}

static void finish_looking(void *job, void *owner)
{
    const LookJob *look = job;
    Watcher *self = owner;
    Document *document = self->document;
    if (!is_same_origin(&look->known, &document->origin))
        return;
    if (look->is_gone && document->saved_text) {
        toast_show(self->window, _("“%s” is no longer on the disk. Save to keep the text."),
                   look->known.name);
        document_mark_saved(document, NULL, &look->known);
    }
    g_simple_action_set_enabled(self->reload, look->text && !is_same_origin(&look->found, &look->known));
    if (!look->text ||
        (is_same_origin(&look->found, &look->known) && document->saved_text && !look->is_asked_for))
        return;
    bool is_same_text = g_str_equal(look->text, workspace_file_text(document->workspace));
    if (!is_same_text && !look->is_asked_for &&
        (document_is_changed(document) || document->workspace->dragging))
        return;
    workspace_edit_file(document->workspace, g_strdup(look->text));
    document_mark_saved(document, look->text, &look->found);
    if (!is_same_text && !look->is_asked_for)
        toast_show(self->window, _("“%s” was changed by another program, and has been reloaded"),
                   look->found.name);
}

static void submit(Watcher *self, bool is_asked_for)
{
    if (!self->document->origin.path)
        return;
    LookJob look = {.known = origin_copy(&self->document->origin), .is_asked_for = is_asked_for};
    worker_submit(self->reader, g_memdup2(&look, sizeof look));
}

static void look(Watcher *self)
{
    submit(self, false);
}

static void reload(Watcher *self)
{
    submit(self, true);
}

static void look_soon(Watcher *self)
{
    if (self->watched.path)
        timer_restart(self->quiet, QUIET_TIME);
}

#ifdef G_OS_WIN32
/* To watch hard links GIO keeps the file open, and Windows lets no save replace a file that is open. */
#define MONITOR_FLAGS G_FILE_MONITOR_NONE
#else
#define MONITOR_FLAGS G_FILE_MONITOR_WATCH_HARD_LINKS
#endif

static void stop_watching(Watcher *self)
{
    if (self->monitor)
        g_file_monitor_cancel(self->monitor);
    g_clear_object(&self->monitor);
}

static void follow_document(Watcher *self)
{
    const Origin *origin = &self->document->origin;
    if (is_same_origin(origin, &self->watched))
        return;
    g_simple_action_set_enabled(self->reload, FALSE);
    bool has_moved = g_strcmp0(origin->path, self->watched.path) != 0;
    origin_clear(&self->watched);
    self->watched = origin_copy(origin);
    if (!has_moved)
        return;
    stop_watching(self);
    g_autoptr(GFile) file = origin->path ? g_file_new_for_path(origin->path) : NULL;
    self->monitor = file ? g_file_monitor_file(file, MONITOR_FLAGS, NULL, NULL) : NULL;
    if (self->monitor)
        connect_swapped(self->monitor, "changed", look_soon, self);
}

void watcher_attach(GtkWindow *window, Document *document)
{
    Watcher *self = object_take(window, g_object_new(watcher_get_type(), NULL));
    self->window = window;
    self->document = object_hold(self, document);
    self->reload = action_add(G_ACTION_MAP(window), "reload", G_CALLBACK(reload), self);
    g_simple_action_set_enabled(self->reload, FALSE);
    connect_swapped(document, "changed", follow_document, self);
    /* No monitor sees a change that is made through a symbolic link or on another computer. */
    connect_swapped(window, "notify::is-active", look_soon, self);
}

static void finalize(GObject *object)
{
    Watcher *self = OPTISKOP_WATCHER(object);
    stop_watching(self);
    origin_clear(&self->watched);
    G_OBJECT_CLASS(watcher_parent_class)->finalize(object);
}

static void watcher_class_init(WatcherClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void watcher_init(Watcher *self)
{
    static const JobKind looking = {.run = look_in_thread, .done = finish_looking, .free = look_job_free};
    self->reader = worker_new(&looking, self);
    self->quiet = timer_new(self, G_CALLBACK(look));
}
