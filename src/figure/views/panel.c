#include "figure/views/panel.h"

#include "base/i18n.h"
#include "report/formula.h"

RenderContext context_new(const Analysis *analysis, TimelinePosition position)
{
    const Trace *trace = analysis->trace;
    position.method = trace->method;
    return (RenderContext){.analysis = analysis,
                           .trace = trace,
                           .problem = trace->problem,
                           .position = position,
                           .family = family_figure(trace->method),
                           .method = method_figure(trace->method)};
}

Plot panel_bare_plot(const RenderContext *context, Scene *scene, Rect room, Bounds bounds,
                     const char *caption)
{
    if (caption) {
        Item label = {.kind = ITEM_LABEL,
                      .pen = {ROLE_FAINT},
                      .markup = caption,
                      .type = typeset_within(scene->arena, caption, SIZE_NORMAL, rect_width(room) - 8,
                                             fmax(2 * SIZE_NORMAL, 0.12 * rect_height(room)))};
        double height = label.type.ascent + label.type.descent + 12;
        label.at = (Point){rect_centre(room).x, room.top + height / 2};
        scene_add(scene, label);
        room.top += height;
    }
    room.bottom = fmax(room.bottom, room.top + 24);
    bounds = bounds_padded(bounds, 0, 0);
    double unit = fmax(bounds_width(bounds) / rect_width(room), bounds_height(bounds) / rect_height(room));
    return plot_new(scene,
                    (Frame){.area = room,
                            .bounds = bounds_around(bounds_centre(bounds), unit * rect_width(room),
                                                    unit * rect_height(room))},
                    context->problem);
}

const char *plot_name_improvement(const Plot *plot)
{
    return arena_printf(plot->arena, "$%s∇%s$", problem_sign(plot->notation.problem) > 0 ? "−" : "",
                        show_objective_name(&plot->notation));
}

int context_whole_run(const RenderContext *context)
{
    return 0;
}

int context_latest(const RenderContext *context, bool (*has)(const Trace *trace, int iterate))
{
    int k = context->position.iterate;
    while (k >= 0 && !has(context->trace, k))
        k--;
    return k;
}

double context_progress(const RenderContext *context, int iterate, StepKind kind)
{
    return iterate < context->position.iterate ? 1 : position_progress_of(&context->position, kind);
}

bool context_has_own_function(const RenderContext *context)
{
    return context->family->plotted_function && !context->tool &&
           trace_iterate(context->trace, context->position.iterate)->record;
}

PlottedFunction context_plotted_objective(const RenderContext *context, const Notation *notation)
{
    return (PlottedFunction){.function = context->problem->f,
                             .sign = problem_sign(context->problem),
                             .name = show_objective_name(notation),
                             .is_objective = true};
}

PlottedFunction context_plotted_function(const RenderContext *context, const Notation *notation)
{
    if (!context_has_own_function(context))
        return context_plotted_objective(context, notation);
    int iterate = analysis_landscape_at(context->analysis, context->position);
    return context->family->plotted_function(context, notation, trace_iterate(context->trace, iterate));
}

const char *context_caption(const RenderContext *context, Arena *arena, const char *caption, int iterate)
{
    if (context->small)
        return NULL;
    /* Translators: the name of a figure, and the iteration that it shows. */
    return iterate < 0 ? caption : arena_printf(arena, _("%s, iteration %d"), caption, iterate + 1);
}

void panel_draw_empty(Panel *panel, const RenderContext *context, Scene *scene, Rect room, Axes axes,
                      const char *remark)
{
    axes.bounds = (Bounds){0, 1, 0, 1};
    panel->plot = axes_draw(scene, room, axes, context->problem);
    label_note(&panel->plot, rect_centre(panel->plot.frame.area), ROLE_FAINT, remark);
}
