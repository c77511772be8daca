#include "figure/views/panel.h"

#include "base/i18n.h"
#include "report/formula.h"
#include "solver/families/dual/record.h"
#include "solver/families/dual/relaxation.h"
#include "solver/families/penalty/landscape.h"
#include "solver/families/penalty/record.h"

Plot panel_bare_plot(const RenderContext *context, Scene *scene, Rect room, Bounds bounds,
                     const char *caption)
{
    if (caption) {
        Item label = {ITEM_LABEL,
                      {ROLE_FAINT},
                      .markup = caption,
                      .type = typeset_paragraph(scene->arena, caption, SIZE_NORMAL, rect_width(room) - 8)};
        double height = label.type.ascent + label.type.descent + 12;
        label.at = (Point){rect_centre(room).x, room.top + height / 2};
        scene_add(scene, label);
        room.top += height;
    }
    room.bottom = fmax(room.bottom, room.top + 24);
    bounds = bounds_padded(bounds, 0, 0);
    double unit = fmax(bounds_width(bounds) / rect_width(room), bounds_height(bounds) / rect_height(room));
    return plot_new(scene,
                    (Frame){room, bounds_around(bounds_centre(bounds), unit * rect_width(room),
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

PlottedFunction context_plotted_function(const RenderContext *context, const Notation *notation)
{
    const Problem *problem = context->problem;
    const Iterate *iterate = trace_iterate(
        context->trace,
        context->view >= VIEW_PROBE ? -1 : analysis_landscape_at(context->analysis, context->position));
    Arena *arena = notation->arena;
    if (landscape_step_of(iterate)) {
        bool is_penalty = context->trace->method == &penalty_method;
        const char *power = is_penalty ? arena_printf(arena, "%sp = %s", list_separator(),
                                                      show_decimal(notation, problem->settings.p))
                                       : "";
        if (problem->goal == GOAL_MAXIMIZE)
            power =
                arena_printf(arena, "%s%sf = −%s", power, list_separator(), show_objective_name(notation));
        return (PlottedFunction){
            landscape_function(arena, problem, context->trace->method, landscape_step_of(iterate)->mu), 1,
            arena_printf(arena, "%s(x)%sμ = %s%s", is_penalty ? "P" : "B", list_separator(),
                         show_decimal(notation, landscape_step_of(iterate)->mu), power)};
    }
    if (dual_step_of(iterate) && problem->settings.relaxed_count > 0) {
        int count = problem->settings.relaxed_count;
        const char *u = count <= 3 ? show_point(notation, dual_step_of(iterate)->u, count)
                                   : arena_printf(arena, "u^{(%d)}", context->position.iterate + 1);
        return (PlottedFunction){relaxation_lagrangian(arena, problem, dual_step_of(iterate)->u),
                                 problem_sign(problem),
                                 arena_printf(arena, "L(x, u)%su = %s", list_separator(), u)};
    }
    return (PlottedFunction){problem->f, problem_sign(problem), show_objective_name(notation), true};
}

const char *context_caption(const RenderContext *context, Arena *arena, const char *caption, int iterate)
{
    /* Translators: the name of a figure, and the iteration that it shows. */
    return context->small ? NULL
           : iterate < 0  ? caption
                          : arena_printf(arena, _("%s, iteration %d"), caption, iterate + 1);
}

void panel_draw_empty(Panel *panel, const RenderContext *context, Scene *scene, Rect room, Axes axes,
                      const char *remark)
{
    axes.bounds = (Bounds){0, 1, 0, 1};
    panel->plot = axes_draw(scene, room, axes, context->problem);
    label_note(&panel->plot, rect_centre(panel->plot.frame.area), ROLE_FAINT, remark);
}
