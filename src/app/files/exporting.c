/* The export dialog with its preview and progress, and copying the figure. */
#include "app/files/exporting.h"

#include "app/files/chooser.h"
#include "app/files/export_form.h"
#include "app/widgets/canvas.h"
#include "base/i18n.h"
#include "io/output.h"

enum { PREVIEW_PIXELS = 1100, PREVIEW_LINES = 40, COPIED_PIXELS_PER_UNIT = 2, PROGRESS_INTERVAL = 100 };

typedef struct {
    Arena *arena;
    Export export;
    const char *path, *failure;
    GBytes *bytes; /* where there is no path */
    int progress;
} Job;

typedef struct {
    const Document *document;
    const Shell *shell;
    ExportForm *form; /* NULL until the dialog is first opened */
    Worker *previewer, *writer, *copier;
    Job *writing; /* or NULL */
    Timer *watching;
    char *last_path;
} Exporting;

static Job *job_new(Arena *arena, Export export)
{
    Job *job = arena_item(arena, Job);
    *job = (Job){arena, export};
    job->export.progress = &job->progress;
    arena_own(arena, analysis_ref(export.composition.analysis), (GDestroyNotify)analysis_unref);
    return job;
}

static void run_job(void *data)
{
    Job *job = data;
    if (job->path)
        job->failure = output_write_figure(job->path, &job->export);
    else
        job->bytes = export_render(&job->export);
}

static void job_free(void *data)
{
    Job *job = data;
    g_clear_pointer(&job->bytes, g_bytes_unref);
    arena_free(job->arena);
}

static char *first_lines(GBytes *bytes)
{
    g_autofree char *text =
        g_utf8_make_valid(g_bytes_get_data(bytes, NULL), (gssize)MIN(g_bytes_get_size(bytes), 6000));
    g_auto(GStrv) lines = g_strsplit(text, "\r\n", PREVIEW_LINES + 1);
    if (g_strv_length(lines) > PREVIEW_LINES)
        g_clear_pointer(&lines[PREVIEW_LINES], g_free);
    return g_strjoinv("\n", lines);
}

static void show_preview(void *data, void *owner)
{
    const Job *job = data;
    const Shell *shell = ((Exporting *)owner)->shell;
    bool is_text = job->export.format == FORMAT_CSV;
    g_autoptr(GdkTexture) texture =
        job->bytes && !is_text ? gdk_texture_new_from_bytes(job->bytes, NULL) : NULL;
    g_autofree char *text = job->bytes && is_text ? first_lines(job->bytes) : NULL;
    gtk_picture_set_paintable(shell_get(shell, "preview"), GDK_PAINTABLE(texture));
    gtk_label_set_text(shell_get(shell, "preview_text"), text ? text : "");
    gtk_stack_set_visible_child(shell_get(shell, "previews"),
                                shell_get(shell, is_text ? "preview_scroller" : "preview"));
}

/* The preview is the same scene as a PNG. */
static void request_preview(void *data)
{
    Exporting *exporting = data;
    const Shell *shell = exporting->shell;
    if (!canvas_figure(shell_get(shell, "canvas")))
        return;
    Arena *arena = arena_new();
    Job *job = job_new(arena, export_form_read(exporting->form, arena));
    Export *export = &job->export;
    g_autofree char *refusal = export->format == FORMAT_GIF && !export->sweep.name &&
                                       gtk_widget_get_visible(shell_get(shell, "export_sweep"))
                                   ? g_strdup(_("this problem has no slider"))
                                   : export_check(export);
    gtk_label_set_text(shell_get(shell, "export_objection"), refusal ? refusal : "");
    shell_enable_action(shell, "export-save", !refusal);
    if (refusal) {
        job_free(job);
        return;
    }
    double scale = PREVIEW_PIXELS / fmax(export->size.width, export->size.height);
    export->size = (PageSize){scale * export->size.width, scale * export->size.height, false,
                              scale * export->size.type_size};
    export->format = export->format == FORMAT_CSV ? FORMAT_CSV : FORMAT_PNG;
    export->all_steps = false;
    worker_submit(exporting->previewer, job);
}

static void show_progress(void *data)
{
    Exporting *exporting = data;
    const Shell *shell = exporting->shell;
    gtk_widget_set_visible(shell_get(shell, "export_progress"), exporting->writing != NULL);
    gtk_widget_set_sensitive(shell_get(shell, "export_choices"), !exporting->writing);
    gtk_widget_set_visible(shell_get(shell, "export_save"), !exporting->writing);
    if (!exporting->writing)
        return;
    gtk_progress_bar_set_fraction(shell_get(shell, "export_progress"),
                                  g_atomic_int_get(&exporting->writing->progress) / 100.0);
    timer_start(exporting->watching, PROGRESS_INTERVAL);
}

static void cancel(Exporting *exporting)
{
    worker_cancel_all(exporting->writer);
    exporting->writing = NULL;
    show_progress(exporting);
}

static void finish(void *data, void *owner)
{
    const Job *job = data;
    Exporting *exporting = owner;
    g_autofree char *name = g_filename_display_basename(job->path);
    g_autofree char *failure =
        job->failure ? g_strdup_printf(_("%s: cannot be written: %s"), name, job->failure) : NULL;
    exporting->writing = NULL;
    show_progress(exporting);
    gtk_label_set_text(shell_get(exporting->shell, "export_objection"), failure ? failure : "");
    if (!failure) {
        gtk_widget_hide(shell_get(exporting->shell, "export_dialog"));
        shell_toast(exporting->shell, _("Exported “%s”"), name);
    }
}

static void export_to(void *data, const char *path)
{
    Exporting *exporting = data;
    if (!path || !exporting->form || exporting->writing ||
        !canvas_figure(shell_get(exporting->shell, "canvas")))
        return;
    Arena *arena = arena_new();
    exporting->writing = job_new(arena, export_form_read(exporting->form, arena));
    exporting->writing->path = arena_printf(arena, "%s", path);
    g_free(exporting->last_path);
    exporting->last_path = g_strdup(path);
    worker_submit(exporting->writer, exporting->writing);
    show_progress(exporting);
}

static void choose_file(void *data)
{
    Exporting *exporting = data;
    g_autoptr(Arena) arena = arena_new();
    if (!exporting->form || !canvas_figure(shell_get(exporting->shell, "canvas")))
        return;
    const char *extension = file_format_extension(export_form_read(exporting->form, arena).format);
    g_autofree char *name = document_suggest_file_name(exporting->document, extension);
    Shell over_dialog = *exporting->shell;
    over_dialog.window = shell_get(exporting->shell, "export_dialog");
    choose_to_write(arena_copy(exporting->shell->arena, &over_dialog, sizeof over_dialog), _("Export"),
                    exporting->last_path ? exporting->last_path : exporting->document->origin.path, name,
                    (const char *[]){extension, NULL}, export_to, exporting);
}

static void open_dialog(void *data)
{
    Exporting *exporting = data;
    const Shell *shell = exporting->shell;
    if (!exporting->form) {
        g_signal_connect_swapped(shell_add_window(shell, "export_dialog"), "hide", G_CALLBACK(cancel),
                                 exporting);
        exporting->form = export_form_attach(shell, request_preview, exporting);
    }
    export_form_refresh(exporting->form);
    gtk_window_present(shell_get(shell, "export_dialog"));
}

static void put_on_clipboard(void *data, void *owner)
{
    const Job *job = data;
    const Shell *shell = ((Exporting *)owner)->shell;
    if (!job->bytes)
        return;
    g_autoptr(GdkContentProvider) content = gdk_content_provider_new_for_bytes("image/png", job->bytes);
    gdk_clipboard_set_content(gtk_widget_get_clipboard(GTK_WIDGET(shell->window)), content);
    shell_toast(shell, "%s", _("The figure is copied"));
}

/* As it is on the screen, but light, as documents are, and sharp when it is enlarged on a slide. */
static void copy(void *data)
{
    Exporting *exporting = data;
    const Figure *figure = canvas_figure(shell_get(exporting->shell, "canvas"));
    if (!figure)
        return;
    Composition composition = figure->backdrop->composition;
    PageSize size = {round(COPIED_PIXELS_PER_UNIT * composition.width),
                     round(COPIED_PIXELS_PER_UNIT * composition.height), false,
                     COPIED_PIXELS_PER_UNIT * SIZE_NORMAL};
    worker_submit(exporting->copier, job_new(arena_new(), (Export){composition, FORMAT_PNG, THEME_LIGHT, size,
                                                                   exporting->shell->workspace->position}));
}

static void show_solution(void *data)
{
    const Shell *shell = ((Exporting *)data)->shell;
    bool is_current = shell->workspace->analysis && !shell->workspace->error.message;
    shell_enable_action(shell, "export", is_current);
    shell_enable_action(shell, "copy-figure", is_current);
}

static void exporting_clear(void *data)
{
    Exporting *exporting = data;
    worker_free(exporting->previewer);
    worker_free(exporting->writer);
    worker_free(exporting->copier);
    g_free(exporting->last_path);
}

void exporting_attach(Document *document)
{
    static const JobKind previewing = {run_job, show_preview, job_free},
                         writing = {run_job, finish, job_free},
                         copying = {run_job, put_on_clipboard, job_free};
    const Shell *shell = document->shell;
    Exporting *exporting = arena_item(shell->arena, Exporting);
    *exporting = (Exporting){document,
                             shell,
                             NULL,
                             worker_new(&previewing, exporting),
                             worker_new(&writing, exporting),
                             worker_new(&copying, exporting),
                             .watching = timer_new(shell->arena, show_progress, exporting)};
    arena_own(shell->arena, exporting, exporting_clear);
    shell_add_action(shell, "export", open_dialog, exporting);
    shell_add_action(shell, "export-save", choose_file, exporting);
    shell_add_string_action(shell, "export-to", export_to, exporting);
    shell_add_action(shell, "copy-figure", copy, exporting);
    /* After the editor and the fields, which keep the key for their text. */
    GtkShortcutController *keys = widget_control(shell->window, gtk_shortcut_controller_new());
    gtk_shortcut_controller_add_shortcut(keys,
                                         gtk_shortcut_new(gtk_keyval_trigger_new(GDK_KEY_c, GDK_CONTROL_MASK),
                                                          gtk_named_action_new("win.copy-figure")));
    workspace_listen(shell->workspace, CHANGE_SOLUTION, show_solution, exporting);
}
