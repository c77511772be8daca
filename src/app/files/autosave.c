#include "app/files/autosave.h"

#include "app/dialogs/dialog.h"
#include "app/model/object.h"
#include "app/model/timer.h"
#include "app/model/worker.h"
#include "base/i18n.h"

/* At most this many milliseconds of typing are lost in a crash. */
enum { COPY_DELAY = 300 };

/* The thread that writes the copy shares this, and may outlive the window. */
typedef struct {
    GMutex lock;
    Recovery *recovery; /* It is NULL once the window has closed. */
} SharedRecovery;

typedef struct {
    SharedRecovery *shared;
    char *text; /* NULL discards the copy. */
    Origin origin;
    const char *failure;
} CopyJob;

struct _Autosave {
    GObject parent;
    GtkWindow *window; /* It owns this object. */
    Document *document;
    SharedRecovery *shared;
    Worker *writer;
    Timer *delay;
    bool has_copy, has_warned;
};

G_DEFINE_FINAL_TYPE(Autosave, autosave, G_TYPE_OBJECT)

static void shared_recovery_clear(void *box)
{
    g_clear_pointer(&((SharedRecovery *)box)->recovery, recovery_free);
    g_mutex_clear(&((SharedRecovery *)box)->lock);
}

static void copy_in_thread(void *job)
{
    CopyJob *copy = job;
    g_mutex_lock(&copy->shared->lock);
    if (copy->shared->recovery && copy->text)
        copy->failure = recovery_write(copy->shared->recovery, copy->text, &copy->origin);
    else if (copy->shared->recovery)
        recovery_discard(copy->shared->recovery);
    g_mutex_unlock(&copy->shared->lock);
}

static void report_copy(void *job, void *owner)
{
    const CopyJob *copy = job;
    Autosave *self = owner;
    if (copy->failure && !self->has_warned)
        toast_show(self->window, _("No recovery copy can be kept: %s"), copy->failure);
    self->has_warned = copy->failure != NULL;
}

static void copy_job_free(void *job)
{
    CopyJob *copy = job;
    g_atomic_rc_box_release_full(copy->shared, shared_recovery_clear);
    origin_clear(&copy->origin);
    g_free(copy->text);
    g_free(copy);
}

static void keep_copy(Autosave *self)
{
    bool changed = document_is_changed(self->document);
    if (!changed && !self->has_copy)
        return;
    self->has_copy = changed;
    CopyJob copy = {.shared = g_atomic_rc_box_acquire(self->shared),
                    .text = changed ? g_strdup(workspace_file_text(self->document->workspace)) : NULL,
                    .origin = origin_copy(&self->document->origin)};
    worker_submit(self->writer, g_memdup2(&copy, sizeof copy));
}

void autosave_discard(Autosave *self)
{
    g_mutex_lock(&self->shared->lock);
    if (self->shared->recovery)
        recovery_discard(self->shared->recovery);
    g_clear_pointer(&self->shared->recovery, recovery_free);
    g_mutex_unlock(&self->shared->lock);
}

void autosave_take_over(Autosave *self, Recovery *recovery)
{
    autosave_discard(self);
    g_mutex_lock(&self->shared->lock);
    self->shared->recovery = recovery;
    g_mutex_unlock(&self->shared->lock);
    self->has_copy = true;
}

static void keep_copy_soon(Autosave *self)
{
    timer_start(self->delay, COPY_DELAY);
}

Autosave *autosave_attach(GtkWindow *window, Document *document, Recovery *recovery)
{
    Autosave *self = object_take(window, g_object_new(autosave_get_type(), NULL));
    self->window = window;
    self->document = object_hold(self, document);
    self->has_copy = recovery != NULL;
    self->shared->recovery = recovery ? recovery : recovery_new();
    connect_swapped(document, "changed", keep_copy_soon, self);
    return self;
}

static void finalize(GObject *object)
{
    Autosave *self = OPTISKOP_AUTOSAVE(object);
    g_atomic_rc_box_release_full(self->shared, shared_recovery_clear);
    G_OBJECT_CLASS(autosave_parent_class)->finalize(object);
}

static void autosave_class_init(AutosaveClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void autosave_init(Autosave *self)
{
    static const JobKind copying = {.run = copy_in_thread, .done = report_copy, .free = copy_job_free};
    self->shared = g_atomic_rc_box_new0(SharedRecovery);
    g_mutex_init(&self->shared->lock);
    self->writer = worker_new(&copying, self);
    self->delay = timer_new(self, G_CALLBACK(keep_copy));
}
