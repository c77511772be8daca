#include "export/slides.h"

#include "export/runs.h"
#include "export/slide_text.h"
#include "export/sweep.h"
#include "figure/draw/paint.h"

/* With worked steps beside it, the figure has this share of the width. */
static const double FIGURE_SHARE = 0.55;

typedef struct {
    void (*show)(void *data, const Slide *slide);
    void *data;
    int done, total;
} Walk;

static Composition figure_composition(const Export *export)
{
    Composition composition = export_composition(export);
    composition.width *= export->is_worked ? FIGURE_SHARE : 1;
    return composition;
}

static void show_figure(Walk *walk, const Export *export, const Figure *figure, double position)
{
    g_autoptr(Arena) arena = arena_new();
    Composition whole = export_composition(export), own = figure->backdrop->composition;
    Scene *text = scene_new(arena);
    const Trace *trace = own.analysis->trace;
    if (export->is_worked)
        slide_text_add(text, trace, (int)ceil(fmin(position, trace_step_count(trace) - 1)),
                       export->sweeps[0].name != NULL,
                       (Bounds){.x_min = own.width, .x_max = whole.width, .y_max = whole.height});
    walk->show(walk->data,
               &(Slide){.figure = figure, .text = text, .width = whole.width, .height = whole.height});
}

static int slide_count(const Export *export)
{
    if (export->sweeps[0].name)
        return sweep_value_count(export, 0);
    return export->all_steps ? trace_step_count(export_trace(export)) : 1;
}

static void walk_steps(Walk *walk, const Export *export)
{
    Composition composition = figure_composition(export);
    g_autoptr(Figure) figure = NULL;
    for (int k = 0; k < slide_count(export) && export_report_progress(export, walk->done, walk->total); k++) {
        double position = export->all_steps ? k : export->position;
        export_compose(&composition, position, &figure);
        show_figure(walk, export, figure, position);
        walk->done++;
    }
}

static void walk_sweep(Walk *walk, const Export *export)
{
    Composition composition = figure_composition(export);
    g_autoptr(Analysis) framed = sweep_analysis_new(export);
    composition.keeps_axes = true;
    for (int k = 0; k < slide_count(export) && export_report_progress(export, k, walk->total); k++) {
        g_autoptr(Analysis) analysis = sweep_analysis_at(export, framed, (int[MAX_SWEEPS]){k});
        if (!analysis)
            continue;
        g_autoptr(Figure) figure = NULL;
        int step = sweep_step(export, analysis->trace);
        composition.analysis = analysis;
        export_compose(&composition, step, &figure);
        show_figure(walk, export, figure, step);
        walk->done++;
    }
}

bool slides_walk(const Export *export, void (*show)(void *data, const Slide *slide), void *data)
{
    g_autoptr(Arena) arena = arena_new();
    const char *message = NULL;
    const GArray *parts = export_parts(arena, export, &message);
    Walk walk = {.show = show, .data = data};
    for (guint k = 0; parts && k < parts->len; k++)
        walk.total += slide_count(&g_array_index(parts, Export, k));
    for (guint k = 0; parts && k < parts->len; k++) {
        if (export->sweeps[0].name)
            walk_sweep(&walk, &g_array_index(parts, Export, k));
        else
            walk_steps(&walk, &g_array_index(parts, Export, k));
    }
    return walk.done > 0 && !work_is_cancelled();
}

void slide_paint(const Export *export, cairo_t *cr, double width, const Slide *slide)
{
    double scale = width / slide->width;
    export_paint(export, cr, scale * slide->figure->backdrop->composition.width, slide->figure);
    cairo_save(cr);
    cairo_scale(cr, scale, scale);
    paint_scene(cr, slide->text, export->theme);
    cairo_restore(cr);
}
