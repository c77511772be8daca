#include "export/request.h"

#include "figure/draw/paint.h"

const Trace *export_trace(const Export *export)
{
    return export->composition.analysis->trace;
}

Composition export_composition(const Export *export)
{
    Composition composition = export->composition;
    composition.width = export->size.width / page_scale(export->size);
    composition.height = export->size.height / page_scale(export->size);
    composition.keeps_axes = export->all_steps;
    return composition;
}

void export_compose(const Composition *composition, double position, Figure **figure)
{
    do {
        g_autoptr(Figure) earlier = *figure;
        *figure = figure_compose(composition, timeline_position_at(composition->analysis->trace, position),
                                 earlier);
    } while (figure_is_unfinished(*figure) && !work_is_cancelled());
}

void export_paint(const Export *export, cairo_t *cr, double width, const Figure *figure)
{
    double scale = width / figure->backdrop->composition.width;
    cairo_save(cr);
    cairo_scale(cr, scale, scale);
    if (!export->transparent)
        paint_paper(cr, export->theme);
    paint_scene(cr, figure->backdrop->scene, export->theme);
    paint_scene(cr, figure->overlay, export->theme);
    cairo_restore(cr);
}

bool export_report_progress(const Export *export, int done, int total)
{
    if (export->progress)
        g_atomic_int_set(export->progress, 100 * done / total);
    return !work_is_cancelled();
}

GBytes *bytes_take_text(char *text)
{
    return text ? g_bytes_new_take(text, strlen(text)) : NULL;
}
