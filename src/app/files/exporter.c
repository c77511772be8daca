#include "app/files/exporter.h"

#include "app/dialogs/dialog.h"
#include "app/dialogs/export_dialog.h"
#include "app/files/export_job.h"
#include "app/model/action.h"
#include "app/model/object.h"
#include "app/model/worker.h"
#include "app/widgets/widget.h"
#include "base/i18n.h"

enum { COPIED_PIXELS_PER_UNIT = 2 };

struct _Exporter {
    GObject parent;
    GtkWindow *window; /* It owns this object. */
    Document *document;
    Canvas *canvas;
    ExportDialog *dialog; /* It is NULL until it is first opened. */
    GSimpleAction *export, *copy;
    Worker *copier;
};

G_DEFINE_FINAL_TYPE(Exporter, exporter, G_TYPE_OBJECT)

static void report_export(Exporter *self, const char *name)
{
    toast_show(self->window, _("Exported “%s”"), name);
}

static void open_dialog(Exporter *self)
{
    if (!self->dialog) {
        self->dialog = export_dialog_new(self->window, self->document, self->canvas);
        connect_swapped(self->dialog, "exported", report_export, self);
    }
    export_dialog_present(self->dialog);
}

static void put_on_clipboard(void *finished, void *owner)
{
    const ExportJob *job = finished;
    Exporter *self = owner;
    if (!job->bytes)
        return;
    g_autoptr(GdkContentProvider) content = gdk_content_provider_new_for_bytes("image/png", job->bytes);
    gdk_clipboard_set_content(gtk_widget_get_clipboard(GTK_WIDGET(self->window)), content);
    toast_show(self->window, "%s", _("The figure is copied"));
}

/* The copy is the figure on the screen. It is light, as documents are, and has pixels enough for a slide. */
static void copy(Exporter *self)
{
    const Figure *figure = canvas_figure(self->canvas);
    if (!figure)
        return;
    Composition composition = figure->backdrop->composition;
    Export export = {.composition = composition,
                     .format = FORMAT_PNG,
                     .theme = THEME_LIGHT,
                     .size = {.width = round(COPIED_PIXELS_PER_UNIT * composition.width),
                              .height = round(COPIED_PIXELS_PER_UNIT * composition.height),
                              .type_size = COPIED_PIXELS_PER_UNIT * SIZE_NORMAL},
                     .position = self->document->workspace->position};
    worker_submit(self->copier, export_job_new(arena_new(), export));
}

static void enable_actions(Exporter *self, const Workspace *workspace)
{
    bool is_current = workspace->analysis && !workspace->error.message;
    g_simple_action_set_enabled(self->export, is_current);
    g_simple_action_set_enabled(self->copy, is_current);
}

Exporter *exporter_attach(GtkWindow *window, Document *document, Canvas *canvas)
{
    Exporter *self = object_take(window, g_object_new(exporter_get_type(), NULL));
    self->window = window;
    self->document = object_hold(self, document);
    self->canvas = object_hold(self, canvas);
    self->export = action_add(G_ACTION_MAP(window), "export", G_CALLBACK(open_dialog), self);
    self->copy = action_add(G_ACTION_MAP(window), "copy-figure", G_CALLBACK(copy), self);
    /* Ctrl+C is no accelerator, since the editor and the fields need it first for their text. */
    GtkShortcutController *keys = widget_add_controller(window, gtk_shortcut_controller_new());
    gtk_shortcut_controller_add_shortcut(keys,
                                         gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_c, GDK_CONTROL_MASK),
                                                          gtk_named_action_new("win.copy-figure")));
    connect_swapped(document->workspace, "solution-changed", enable_actions, self);
    return self;
}

static void exporter_class_init(ExporterClass *class)
{
}

static void exporter_init(Exporter *self)
{
    static const JobKind copying = {.run = export_job_run, .done = put_on_clipboard, .free = export_job_free};
    self->copier = worker_new(&copying, self);
}
