#include "figure/views/panel.h"

#include "base/i18n.h"
#include "report/formula.h"
#include "solver/landscape.h"
#include "solver/relaxation.h"

Plot panel_bare_plot(const Stage *stage, Scene *scene, Rect room, Bounds bounds, const char *caption)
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
                    stage->problem);
}

const char *plot_name_improvement(const Plot *plot)
{
    return arena_printf(plot->arena, "$%s∇%s$", problem_sign(plot->notation.problem) > 0 ? "−" : "",
                        show_objective_name(&plot->notation));
}

int stage_whole_run(const Stage *stage)
{
    return 0;
}

int stage_latest(const Stage *stage, bool (*has)(const Trace *trace, int iterate))
{
    int k = stage->moment.iterate;
    while (k >= 0 && !has(stage->trace, k))
        k--;
    return k;
}

double stage_progress(const Stage *stage, int iterate, StepKind kind)
{
    return iterate < stage->moment.iterate ? 1 : moment_progress_of(&stage->moment, kind);
}

Terrain stage_terrain(const Stage *stage, const Notation *notation)
{
    const Problem *problem = stage->problem;
    const Iterate *iterate = trace_iterate(
        stage->trace, stage->view >= VIEW_PROBE ? -1 : study_landscape_at(stage->study, stage->moment));
    Arena *arena = notation->arena;
    if (iterate->landscape) {
        bool is_penalty = stage->trace->method == METHOD_PENALTY;
        const char *power = is_penalty ? arena_printf(arena, "%sp = %s", list_separator(),
                                                      show_decimal(notation, problem->settings.p))
                                       : "";
        if (problem->goal == GOAL_MAXIMIZE)
            power =
                arena_printf(arena, "%s%sf = −%s", power, list_separator(), show_objective_name(notation));
        return (Terrain){landscape_function(arena, problem, stage->trace->method, iterate->landscape->mu), 1,
                         arena_printf(arena, "%s(x)%sμ = %s%s", is_penalty ? "P" : "B", list_separator(),
                                      show_decimal(notation, iterate->landscape->mu), power)};
    }
    if (iterate->dual && problem->settings.relaxed_count > 0) {
        int count = problem->settings.relaxed_count;
        const char *u = count <= 3 ? show_point(notation, iterate->dual->u, count)
                                   : arena_printf(arena, "u^{(%d)}", stage->moment.iterate + 1);
        return (Terrain){relaxation_lagrangian(arena, problem, iterate->dual->u), problem_sign(problem),
                         arena_printf(arena, "L(x, u)%su = %s", list_separator(), u)};
    }
    return (Terrain){problem->f, problem_sign(problem), show_objective_name(notation), true};
}

const char *stage_caption(const Stage *stage, Arena *arena, const char *caption, int iterate)
{
    /* Translators: the name of a figure, and the iteration that it shows. */
    return stage->small  ? NULL
           : iterate < 0 ? caption
                         : arena_printf(arena, _("%s, iteration %d"), caption, iterate + 1);
}

void panel_draw_empty(Panel *panel, const Stage *stage, Scene *scene, Rect room, Axes axes,
                      const char *remark)
{
    axes.bounds = (Bounds){0, 1, 0, 1};
    panel->plot = axes_draw(scene, room, axes, stage->problem);
    label_note(&panel->plot, rect_centre(panel->plot.frame.area), ROLE_FAINT, remark);
}
