#include "app/files/document.h"

#include "app/model/object.h"
#include "base/i18n.h"

G_DEFINE_FINAL_TYPE(Document, document, G_TYPE_OBJECT)

#ifdef G_OS_WIN32
#define NOT_IN_NAMES "/\\:*?\"<>|"
#else
#define NOT_IN_NAMES "/"
#endif

enum { SIGNAL_CHANGED, SIGNAL_COUNT };
static guint signals[SIGNAL_COUNT];

static void emit_changed(Document *self)
{
    g_signal_emit(self, signals[SIGNAL_CHANGED], 0);
}

/* Looking at a problem in another way is no change, though Save writes it too. */
bool document_is_changed(Document *self)
{
    return !self->saved_text ||
           texts_differ_beyond_view(self->saved_text, workspace_file_text(self->workspace));
}

const char *document_name(Document *self)
{
    const Problem *problem = self->workspace->problem;
    const char *title = problem && problem->settings.title && *problem->settings.title
                            ? problem->settings.title
                            : _("Untitled");
    if (self->workspace->lecture.title)
        title = self->workspace->lecture.title;
    return self->origin.name ? self->origin.name : title;
}

char *document_suggest_file_name(Document *self, const char *extension)
{
    g_autoptr(GRegex) known =
        g_regex_new("\\.(opt|lp|mps|csv|tsv|txt|svg|pdf|png|tex|html)$", G_REGEX_CASELESS, 0, NULL);
    g_autofree char *stem = g_regex_replace_literal(known, document_name(self), -1, 0, "", 0, NULL);
    return g_strconcat(g_strdelimit(stem, NOT_IN_NAMES, '-'), extension, NULL);
}

void document_mark_saved(Document *self, const char *text, const Origin *origin)
{
    Origin copy = origin_copy(origin);
    origin_clear(&self->origin);
    self->origin = copy;
    g_free(self->saved_text);
    self->saved_text = g_strdup(text);
    emit_changed(self);
}

void document_load(Document *self, const char *text, const Origin *origin, bool is_stored)
{
    workspace_load(self->workspace, text);
    document_mark_saved(self, is_stored ? text : NULL, origin);
}

Document *document_new(Workspace *workspace)
{
    Document *self = g_object_new(document_get_type(), NULL);
    self->workspace = object_hold(self, workspace);
    connect_swapped(workspace, "text-changed", emit_changed, self);
    connect_swapped(workspace, "solution-changed", emit_changed, self);
    return self;
}

static void finalize(GObject *object)
{
    Document *self = OPTISKOP_DOCUMENT(object);
    origin_clear(&self->origin);
    g_free(self->saved_text);
    G_OBJECT_CLASS(document_parent_class)->finalize(object);
}

static void document_class_init(DocumentClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    signals[SIGNAL_CHANGED] = g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL,
                                           NULL, NULL, G_TYPE_NONE, 0);
}

static void document_init(Document *self)
{
    self->saved_text = g_strdup("");
}
