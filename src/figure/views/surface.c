/* The objective, a landscape or a Lagrangian as a surface, with the constraints and the iterates lying on it.
 */
#include "figure/views/surface.h"

#include "figure/plane/region.h"
#include "figure/space/relief.h"
#include "figure/views/run.h"
#include "report/formula.h"

enum { MOST_BORDERS = 24, MOST_MARKS = 100 };

static int subject(const Stage *stage)
{
    return plane_panel.subject(stage);
}

/* The highest value at a point of the run, which should be on the part that is shown. */
static double highest_of_run(const Stage *stage, const Terrain *terrain)
{
    const Iterate *drawn = trace_iterate(stage->trace, subject(stage));
    double highest = drawn->landscape && drawn->x ? drawn->landscape->value : NAN;
    for (int k = 0; terrain->is_objective && k < trace_iterate_count(stage->trace); k++)
        if (bounds_contain(stage->study->framing.bounds,
                           slice_project(&stage->study->slice, trace_iterate(stage->trace, k)->x)))
            highest = fmax(highest, function_value(&terrain->function, trace_iterate(stage->trace, k)->x));
    return highest;
}

static void draw_borders(Plot *plot, const Stage *stage, const Relief *relief)
{
    const Frame *floor = &relief->field.frame;
    Region region = region_of(plot->arena, floor, &relief->field.slice, stage->problem, NULL);
    for (int i = 0; i < MIN(stage->problem->m, MOST_BORDERS); i++) {
        const Path *edge = frame_read_path(plot->arena, floor, region.borders[i].edge);
        plot_line(plot, relief_drape(plot, relief, edge, true), (Pen){ROLE_ACTIVE, 1.8});
        if (stage->trace->method != METHOD_BARRIER ||
            constraint_is_equality(&stage->problem->constraints[i])) /* else the wall is the border */
            plot_line(plot, relief_drape(plot, relief, edge, false), (Pen){ROLE_ACTIVE, 3});
    }
}

static const Relief *relief_for(Arena *arena, const Stage *stage, const Terrain *terrain)
{
    Frame floor = {RELIEF_FLOOR, stage->window ? *stage->window : stage->study->framing.bounds,
                   stage->is_moving};
    return relief_of(arena, field_sample(arena, &floor, &stage->study->slice, terrain->function, 1),
                     terrain->sign, highest_of_run(stage, terrain), stage->trace->method == METHOD_BARRIER,
                     stage->turn);
}

Turn surface_best_turn(const Study *study)
{
    g_autoptr(Arena) arena = arena_new();
    const Trace *trace = study->trace;
    const Settings *settings = &trace->problem->settings;
    Stage stage = {study, trace, trace->problem, moment_at(trace, INFINITY),
                   settings->given[SETTING_WINDOW] ? &settings->window : NULL};
    Notation notation = notation_for(arena, trace->problem);
    Terrain terrain = stage_terrain(&stage, &notation);
    Path *points = path_new(arena);
    int count = trace_iterate_count(trace);
    for (int k = 0; terrain.is_objective && k < MIN(count - 1, 12); k++)
        path_add(points, slice_project(&study->slice, trace_iterate(trace, k)->x));
    path_add(points,
             slice_project(&study->slice,
                           trace_iterate(trace, terrain.is_objective ? count - 1 : subject(&stage))->x));
    return relief_best_turn(relief_for(arena, &stage, &terrain), points);
}

static void backdrop(Panel *panel, const Stage *stage, Scene *scene, Rect room)
{
    Arena *arena = scene->arena;
    Notation notation = notation_for(arena, stage->problem);
    notation.digits = 4;
    Terrain terrain = stage_terrain(stage, &notation);
    const Slice *slice = &stage->study->slice;
    const Relief *relief = relief_for(arena, stage, &terrain);
    *panel = (Panel){panel->kind,
                     panel_bare_plot(stage, scene, room, bounds_padded(relief->view, 0.09, 0.08),
                                     terrain.is_objective ? NULL : arena_printf(arena, "$%s$", terrain.name)),
                     .kept = relief, .camera = &relief->camera};
    const char *names[] = {show_name(&notation, stage->problem->names[slice->axes[0]]),
                           show_name(&notation, stage->problem->names[slice->axes[1]]),
                           terrain.is_objective ? terrain.name : arena_strndup(arena, terrain.name, 1)};
    relief_draw(&panel->plot, relief, names, stage_shows(stage, LAYER_CONTOURS));
    if (stage_shows(stage, LAYER_REGION))
        draw_borders(&panel->plot, stage, relief);
}

/* One that the surface hides is drawn as a thin ring, so that it is not lost. */
static Point draw_point(Plot *plot, const Relief *relief, Point p, Mark mark, Role role, double radius)
{
    bool hidden = false;
    Point place = relief_place(plot, relief, p, &hidden);
    plot_mark(plot, place, hidden ? MARK_RING : mark, role, hidden ? 2.9 : radius);
    return hidden ? NOWHERE : place;
}

static void overlay(const Panel *panel, const Stage *stage, Plot *plot)
{
    const Relief *relief = panel->kept;
    const Slice *slice = &relief->field.slice;
    const Survey *survey = &stage->survey;
    const Iterate *first = trace_iterate(stage->trace, 0);
    Plot flat = plot_new(scene_new(plot->arena), relief->field.frame, stage->problem);
    RunPlot run = {stage, &flat, slice};
    Point now = frame_read(&flat.frame, run_place_now(&run));
    if (first->landscape && stage->moment.kind == STEP_VERDICT)
        now = slice_project(slice, trace_iterate(stage->trace, subject(stage))->x);
    Path *trail = path_new(plot->arena), *minimisers = path_new(plot->arena);
    int last = stage_shows(stage, LAYER_PATH) ? run_last_reached(&run) : -1;
    for (int k = 0; k <= last && (first->line || first->pivot); k++)
        path_add(trail, slice_project(slice, trace_iterate(stage->trace, k)->x));
    path_add(trail, now);
    for (int k = 0; k < survey->path_count; k++)
        path_add(minimisers, slice_project(slice, matrix_row(survey->path, k, slice->n)));
    plot_line(plot, relief_drape(plot, relief, trail, true), (Pen){ROLE_ITERATE, 1.4});
    plot_line(plot, relief_drape(plot, relief, minimisers, true), (Pen){ROLE_ITERATE, 2, DASH_DOTS});
    plot_line(plot, relief_drape(plot, relief, trail, false), (Pen){ROLE_ITERATE, 3});
    for (int k = 0; k < MIN(last, MOST_MARKS) && trail->len > 1; k++)
        draw_point(plot, relief, path_point(trail, k), MARK_DOT, ROLE_ITERATE, 3.6);
    /* At the optimum a barrier function is mostly infinite. */
    Point optimum =
        draw_point(plot, relief, relief->is_walled ? NOWHERE : slice_project(slice, survey->optimum),
                   survey->global ? MARK_STAR : MARK_HOLLOW_STAR, ROLE_INK, 9);
    Point here = draw_point(plot, relief, now, MARK_DOT, ROLE_ITERATE, 5.5);
    if (!(point_distance(here, optimum) < 8))
        label_point(plot, here, (Point){-0.5, -1}, (Lettering){ROLE_ITERATE, SIZE_LARGE}, "%s",
                    first->landscape && stage->moment.kind >= STEP_LANDSCAPE_MINIMUM ? "$x(μ)$"
                    : first->dual                                                    ? "$\\bar{x}(u)$"
                                                                                     : "$x$");
    label_point(plot, optimum, (Point){0.5, -1}, (Lettering){ROLE_INK, SIZE_LARGE}, "$x^{*}$");
}

const PanelKind surface_panel = {subject, backdrop, overlay};
