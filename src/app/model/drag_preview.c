#include "app/model/drag_preview.h"

#include "app/model/object.h"
#include "app/model/solve_job.h"

struct _DragPreview {
    GObject parent;
    Workspace *workspace;
    Worker *solver;
    Analysis *analysis;
};

G_DEFINE_FINAL_TYPE(DragPreview, drag_preview, G_TYPE_OBJECT)

static void take_solution(void *job, void *owner)
{
    SolveJob *solving = job;
    DragPreview *preview = owner;
    if (!solving->analysis)
        return;
    g_clear_pointer(&preview->analysis, analysis_unref);
    preview->analysis = g_steal_pointer(&solving->analysis);
    g_signal_emit_by_name(preview, "changed");
}

static void forget(DragPreview *preview)
{
    worker_cancel_all(preview->solver);
    g_clear_pointer(&preview->analysis, analysis_unref);
}

static void forget_if_overtaken(DragPreview *preview)
{
    if (workspace_is_solved(preview->workspace))
        forget(preview);
}

DragPreview *drag_preview_new(Workspace *workspace)
{
    DragPreview *preview = g_object_new(drag_preview_get_type(), NULL);
    preview->workspace = object_hold(preview, workspace);
    connect_swapped(workspace, "loaded", forget, preview);
    connect_swapped(workspace, "solution-changed", forget_if_overtaken, preview);
    return preview;
}

void drag_preview_edit(DragPreview *preview, char *text, gint64 deadline)
{
    Workspace *workspace = preview->workspace;
    /* A trail is made of the workspace's own solutions. */
    if (!text || workspace->leaves_trail || !workspace->analysis) {
        workspace_edit(workspace, text);
        return;
    }
    worker_submit(
        preview->solver,
        solve_job_new(text, preview->analysis ? preview->analysis : workspace->analysis, CONTINUITY_ALWAYS));
    workspace_edit_soon(workspace, text);
    worker_await(preview->solver, deadline);
}

const Analysis *drag_preview_analysis(const DragPreview *preview)
{
    return preview->analysis;
}

static void finalize(GObject *object)
{
    g_clear_pointer(&OPTISKOP_DRAG_PREVIEW(object)->analysis, analysis_unref);
    G_OBJECT_CLASS(drag_preview_parent_class)->finalize(object);
}

static void drag_preview_class_init(DragPreviewClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
    g_signal_new("changed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void drag_preview_init(DragPreview *preview)
{
    static const JobKind solving = {.run = solve_job_run, .done = take_solution, .free = solve_job_free};
    preview->solver = worker_new(&solving, preview);
}
