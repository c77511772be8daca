#include "app/files/exporting.h"

#include "app/files/chooser.h"
#include "app/widgets/canvas.h"
#include "base/i18n.h"
#include "cli/output.h"

/* A picture is sharp when it is enlarged on a slide. */
enum { PNG_PIXELS_PER_UNIT = 2 };

typedef struct {
    const Document *document;
    const Shell *shell;
    Worker *writer;
    GQueue waiting; /* a worker would drop all but the last */
    bool all_steps;
    char *last_path;
} Exporting;

typedef struct {
    Export export;
    char *path;
    const char *failure;
} Job;

static void write_in_thread(void *data)
{
    Job *job = data;
    job->failure = output_write_figure(job->path, &job->export);
}

static void job_free(void *data)
{
    Job *job = data;
    study_unref((Study *)job->export.composition.study);
    g_free(job->path);
    g_free(job);
}

static void start_next(Exporting *exporting)
{
    if (!worker_is_busy(exporting->writer) && exporting->waiting.length > 0)
        worker_submit(exporting->writer, g_queue_pop_head(&exporting->waiting));
}

static void finish(void *data, void *owner)
{
    const Job *job = data;
    Exporting *exporting = owner;
    g_autofree char *name = g_filename_display_basename(job->path);
    g_autofree char *failure =
        job->failure ? g_strdup_printf(_("%s: cannot be written: %s"), name, job->failure) : NULL;
    if (failure)
        shell_alert(exporting->shell, _("The figure could not be exported"), failure);
    else
        shell_toast(exporting->shell, _("Exported “%s”"), name);
    start_next(exporting);
}

static const JobKind job_kind = {write_in_thread, finish, job_free};

static void export_to(void *data, const char *path)
{
    Exporting *exporting = data;
    const Figure *figure = canvas_figure(shell_get(exporting->shell, "canvas"));
    bool all_steps = exporting->all_steps;
    exporting->all_steps = false;
    if (!path || !figure || image_format_of(path) == FORMAT_COUNT)
        return;
    Composition composition = figure->backdrop->composition;
    study_ref(composition.study);
    double scale = image_format_of(path) == FORMAT_PNG ? PNG_PIXELS_PER_UNIT : 1;
    Job job = {{composition,
                image_format_of(path),
                canvas_theme(),
                {round(scale * composition.width), round(scale * composition.height)},
                exporting->shell->workspace->position,
                all_steps},
               g_strdup(path)};
    g_free(exporting->last_path);
    exporting->last_path = g_strdup(path);
    g_queue_push_tail(&exporting->waiting, g_memdup2(&job, sizeof job));
    start_next(exporting);
}

/* `kind` is an extension, or "steps". */
static void export_as(void *data, const char *kind)
{
    Exporting *exporting = data;
    exporting->all_steps = g_str_equal(kind, "steps");
    if (exporting->all_steps && workspace_last_step(exporting->shell->workspace) >= MOST_PAGES) {
        g_autofree char *reason =
            g_strdup_printf(_("A PDF gets at most %d pages. Set “iterations” lower."), MOST_PAGES);
        shell_alert(exporting->shell, _("The figure could not be exported"), reason);
        return;
    }
    const char *const *extensions = exporting->all_steps
                                        ? (const char *[]){".pdf", NULL}
                                        : (const char *[]){kind, ".svg", ".pdf", ".png", NULL};
    g_autofree char *name = document_suggest_file_name(exporting->document, extensions[0]);
    choose_to_write(exporting->shell, _("Export the Figure"),
                    exporting->last_path ? exporting->last_path : exporting->document->origin.path, name,
                    extensions, export_to, exporting);
}

static void show_solution(void *data)
{
    const Shell *shell = ((Exporting *)data)->shell;
    bool is_current = shell->workspace->study && !shell->workspace->error.message;
    shell_enable_action(shell, "export", is_current);
    gtk_widget_set_sensitive(shell_get(shell, "export"), is_current);
}

static void exporting_clear(void *data)
{
    Exporting *exporting = data;
    worker_free(exporting->writer);
    g_queue_clear_full(&exporting->waiting, job_free);
    g_free(exporting->last_path);
}

void exporting_attach(Document *document)
{
    const Shell *shell = document->shell;
    Exporting *exporting = arena_item(shell->arena, Exporting);
    *exporting = (Exporting){document, shell, worker_new(&job_kind, exporting)};
    arena_own(shell->arena, exporting, exporting_clear);
    shell_add_string_action(shell, "export", export_as, exporting);
    shell_add_string_action(shell, "export-to", export_to, exporting);
    workspace_listen(shell->workspace, CHANGE_SOLUTION, show_solution, exporting);
}
