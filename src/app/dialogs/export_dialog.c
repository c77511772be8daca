#include "app/dialogs/export_dialog.h"

#include "app/dialogs/dialog.h"
#include "app/dialogs/export_form.h"
#include "app/files/chooser.h"
#include "app/files/export_job.h"
#include "app/model/object.h"
#include "app/model/timer.h"
#include "app/model/worker.h"
#include "app/widgets/template.h"
#include "base/i18n.h"

enum { PREVIEW_PIXELS = 1100, PREVIEW_LINES = 40, PROGRESS_INTERVAL = 100 };

struct _ExportDialog {
    AdwWindow parent;
    GtkStack *previews;
    GtkPicture *preview;
    GtkWidget *preview_scroller, *export_save;
    GtkLabel *preview_text, *export_error;
    GtkProgressBar *export_progress;
    ExportForm *form;

    Document *document;
    Canvas *canvas;
    Worker *previewer, *writer;
    ExportJob *writing; /* The writer owns it. It is NULL when nothing is being written. */
    Timer *progress_timer;
    char *last_path;
};

G_DEFINE_FINAL_TYPE(ExportDialog, export_dialog, ADW_TYPE_WINDOW)

enum { SIGNAL_EXPORTED, SIGNAL_COUNT };
static guint signals[SIGNAL_COUNT];

static char *first_lines(GBytes *bytes)
{
    g_autofree char *text =
        g_utf8_make_valid(g_bytes_get_data(bytes, NULL), (gssize)MIN(g_bytes_get_size(bytes), 6000));
    g_auto(GStrv) lines = g_strsplit(text, "\r\n", PREVIEW_LINES + 1);
    if (g_strv_length(lines) > PREVIEW_LINES)
        g_clear_pointer(&lines[PREVIEW_LINES], g_free);
    return g_strjoinv("\n", lines);
}

static void show_preview(void *finished, void *owner)
{
    const ExportJob *job = finished;
    ExportDialog *self = owner;
    bool is_text = !format_info(job->export.format)->has_figure;
    g_autoptr(GdkTexture) texture =
        job->bytes && !is_text ? gdk_texture_new_from_bytes(job->bytes, NULL) : NULL;
    g_autofree char *text = job->bytes && is_text ? first_lines(job->bytes) : NULL;
    gtk_picture_set_paintable(self->preview, GDK_PAINTABLE(texture));
    gtk_label_set_text(self->preview_text, text ? text : "");
    gtk_stack_set_visible_child(self->previews, is_text ? self->preview_scroller : GTK_WIDGET(self->preview));
}

/* The preview is the same scene as a PNG. */
static void request_preview(ExportDialog *self)
{
    if (!canvas_figure(self->canvas))
        return;
    Arena *arena = arena_new();
    ExportJob *job = export_job_new(arena, export_form_read(self->form, arena, canvas_figure(self->canvas)));
    Export *export = &job->export;
    g_autofree char *refusal = export_form_kind(self->form)->sweeps && !export->sweeps[0].name
                                   ? g_strdup(_("this problem has no slider"))
                                   : export_check(export);
    gtk_label_set_text(self->export_error, refusal ? refusal : "");
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "export.save", !refusal);
    if (refusal) {
        export_job_free(job);
        return;
    }
    double scale = PREVIEW_PIXELS / fmax(export->size.width, export->size.height);
    export->size = (PageSize){.width = scale * export->size.width,
                              .height = scale * export->size.height,
                              .type_size = scale * export->size.type_size};
    if (format_info(export->format)->has_figure)
        export->format = FORMAT_PNG;
    export->all_steps = false;
    export->sweeps[0] = (Sweep){0};
    export->lecture = NULL;
    export->omits_source = true;
    worker_submit(self->previewer, job);
}

static void show_progress(ExportDialog *self)
{
    gtk_widget_set_visible(GTK_WIDGET(self->export_progress), self->writing != NULL);
    gtk_widget_set_sensitive(GTK_WIDGET(self->form), !self->writing);
    gtk_widget_set_visible(self->export_save, !self->writing);
    if (!self->writing)
        return;
    gtk_progress_bar_set_fraction(self->export_progress, g_atomic_int_get(&self->writing->progress) / 100.0);
    timer_start(self->progress_timer, PROGRESS_INTERVAL);
}

static void cancel(ExportDialog *self)
{
    worker_cancel_all(self->writer);
    self->writing = NULL;
    show_progress(self);
}

static void finish(void *finished, void *owner)
{
    const ExportJob *job = finished;
    ExportDialog *self = owner;
    g_autofree char *name = g_filename_display_basename(job->path);
    g_autofree char *failure =
        job->failure ? g_strdup_printf(_("%s: cannot be written: %s"), name, job->failure) : NULL;
    self->writing = NULL;
    show_progress(self);
    gtk_label_set_text(self->export_error, failure ? failure : "");
    if (!failure) {
        gtk_widget_hide(GTK_WIDGET(self));
        g_signal_emit(self, signals[SIGNAL_EXPORTED], 0, name);
    }
}

void export_dialog_write(ExportDialog *self, const char *path)
{
    if (!path || self->writing || !canvas_figure(self->canvas))
        return;
    Arena *arena = arena_new();
    self->writing = export_job_new(arena, export_form_read(self->form, arena, canvas_figure(self->canvas)));
    self->writing->path = arena_printf(arena, "%s", path);
    g_free(self->last_path);
    self->last_path = g_strdup(path);
    worker_submit(self->writer, self->writing);
    show_progress(self);
}

static void write_chosen(void *self, const char *path)
{
    export_dialog_write(self, path);
}

static void choose_file(GtkWidget *widget, const char *action, GVariant *parameter)
{
    ExportDialog *self = OPTISKOP_EXPORT_DIALOG(widget);
    if (!canvas_figure(self->canvas))
        return;
    const char *extension = format_info(export_form_kind(self->form)->format)->extension;
    g_autofree char *name = document_suggest_file_name(self->document, extension);
    choose_to_write(GTK_WINDOW(self), _("Export"),
                    self->last_path ? self->last_path : self->document->origin.path, name,
                    (const char *[]){extension, NULL}, write_chosen, self);
}

ExportDialog *export_dialog_new(GtkWindow *parent, Document *document, Canvas *canvas)
{
    ExportDialog *self = dialog_attach(parent, g_object_new(export_dialog_get_type(), NULL));
    self->document = object_hold(self, document);
    self->canvas = object_hold(self, canvas);
    export_form_bind(self->form, document->workspace);
    connect_swapped(self->form, "changed", request_preview, self);
    return self;
}

void export_dialog_present(ExportDialog *self)
{
    export_form_refresh(self->form);
    gtk_window_present(GTK_WINDOW(self));
}

static void finalize(GObject *object)
{
    ExportDialog *self = OPTISKOP_EXPORT_DIALOG(object);
    g_free(self->last_path);
    G_OBJECT_CLASS(export_dialog_parent_class)->finalize(object);
}

static void export_dialog_class_init(ExportDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    signals[SIGNAL_EXPORTED] = g_signal_new("exported", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL,
                                            NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    g_type_ensure(export_form_get_type());
    template_set(widget_class, "export_dialog");
    gtk_widget_class_bind_template_child(widget_class, ExportDialog, previews);
    gtk_widget_class_bind_template_child(widget_class, ExportDialog, preview);
    gtk_widget_class_bind_template_child(widget_class, ExportDialog, preview_scroller);
    gtk_widget_class_bind_template_child(widget_class, ExportDialog, export_save);
    gtk_widget_class_bind_template_child(widget_class, ExportDialog, preview_text);
    gtk_widget_class_bind_template_child(widget_class, ExportDialog, export_error);
    gtk_widget_class_bind_template_child(widget_class, ExportDialog, export_progress);
    gtk_widget_class_bind_template_child(widget_class, ExportDialog, form);
    gtk_widget_class_install_action(widget_class, "export.save", NULL, choose_file);
}

static void export_dialog_init(ExportDialog *self)
{
    template_init(GTK_WIDGET(self));
    static const JobKind previewing = {.run = export_job_run, .done = show_preview, .free = export_job_free};
    static const JobKind writing = {.run = export_job_run, .done = finish, .free = export_job_free};
    self->previewer = worker_new(&previewing, self);
    self->writer = worker_new(&writing, self);
    self->progress_timer = timer_new(self, G_CALLBACK(show_progress));
    g_signal_connect(self, "hide", G_CALLBACK(cancel), NULL);
}
