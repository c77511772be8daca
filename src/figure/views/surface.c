/* The plotted function as a surface, with the constraints and the iterates lying on it. */
#include "figure/views/surface.h"

#include "figure/marks/own_drawing.h"
#include "figure/plane/region.h"
#include "figure/space/surface_mesh.h"
#include "figure/views/run.h"
#include "report/formula.h"

enum { MAX_BORDERS = 24, MAX_MARKS = 100 };

static int subject(const RenderContext *context)
{
    return plane_panel.subject(context);
}

/* Returns the highest value at a point of the run, which should be on the part that is shown. */
static double highest_of_run(const RenderContext *context, const PlottedFunction *plotted)
{
    const Iterate *drawn = trace_iterate(context->trace, subject(context));
    double highest = NAN;
    if (context->family->shows_minimised && drawn->x)
        highest = context->family->plotted_value(context->trace, drawn);
    for (int k = 0; plotted->is_objective && k < trace_iterate_count(context->trace); k++)
        if (bounds_contain(context->analysis->framing.bounds,
                           slice_project(&context->analysis->slice, trace_iterate(context->trace, k)->x)))
            highest = fmax(highest, function_value(&plotted->function, trace_iterate(context->trace, k)->x));
    return highest;
}

static void draw_borders(Plot *plot, const RenderContext *context, const SurfaceMesh *mesh)
{
    const Frame *floor = &mesh->field.frame;
    Region region = region_of(plot->arena, floor, &mesh->field.slice, context->problem, NULL);
    for (int i = 0; i < MIN(context->problem->m, MAX_BORDERS); i++) {
        const Path *edge = frame_read_path(plot->arena, floor, region.borders[i].edge);
        plot_line(plot, mesh_drape(plot, mesh, edge, true), (Pen){ROLE_REGION, 1.8});
        if (!context->method->has_wall ||
            constraint_is_equality(&context->problem->constraints[i])) /* Otherwise the wall is the border. */
            plot_line(plot, mesh_drape(plot, mesh, edge, false), (Pen){ROLE_REGION, 3});
    }
}

static const SurfaceMesh *mesh_for(Arena *arena, const RenderContext *context, const PlottedFunction *plotted)
{
    Frame floor = {.area = MESH_FLOOR,
                   .bounds = context->window ? *context->window : context->analysis->framing.bounds,
                   .is_rough = context->is_moving};
    return mesh_of(arena, field_sample(arena, &floor, &context->analysis->slice, plotted->function, 1),
                   plotted->sign, highest_of_run(context, plotted), context->method->has_wall,
                   context->angles);
}

CameraAngles surface_best_angles(const Analysis *analysis)
{
    g_autoptr(Arena) arena = arena_new();
    const Trace *trace = analysis->trace;
    const Settings *settings = &trace->problem->settings;
    RenderContext context = context_new(analysis, timeline_position_at(trace, INFINITY));
    context.window = settings->given[SETTING_WINDOW] ? &settings->window : NULL;
    Notation notation = notation_for(arena, trace->problem);
    PlottedFunction plotted = context_plotted_function(&context, &notation);
    Path *points = path_new(arena);
    int count = trace_iterate_count(trace);
    for (int k = 0; plotted.is_objective && k < MIN(count - 1, 12); k++)
        path_add(points, slice_project(&analysis->slice, trace_iterate(trace, k)->x));
    path_add(points,
             slice_project(&analysis->slice,
                           trace_iterate(trace, plotted.is_objective ? count - 1 : subject(&context))->x));
    return mesh_best_angles(mesh_for(arena, &context, &plotted), points);
}

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    Arena *arena = scene->arena;
    Notation notation = notation_for(arena, context->problem);
    notation.digits = 4;
    PlottedFunction plotted = context_plotted_function(context, &notation);
    const Slice *slice = &context->analysis->slice;
    const SurfaceMesh *mesh = mesh_for(arena, context, &plotted);
    *panel = (Panel){
        .kind = panel->kind,
        .plot = panel_bare_plot(context, scene, room, bounds_padded(mesh->view, 0.09, 0.08),
                                plotted.is_objective ? NULL : arena_printf(arena, "$%s$", plotted.name)),
        .kept = mesh,
        .camera = &mesh->camera};
    const char *names[] = {own_axis_name(notation.arena, context->problem, 0,
                                         show_name(&notation, context->problem->names[slice->axes[0]])),
                           own_axis_name(notation.arena, context->problem, 1,
                                         show_name(&notation, context->problem->names[slice->axes[1]])),
                           plotted.is_objective ? plotted.name : arena_strndup(arena, plotted.name, 1)};
    mesh_draw(&panel->plot, mesh, names, context_shows(context, LAYER_CONTOURS));
    if (context_shows(context, LAYER_REGION))
        draw_borders(&panel->plot, context, mesh);
}

/* A point that the surface hides is drawn as a thin ring, so that it is not lost. */
static Point draw_point(Plot *plot, const SurfaceMesh *mesh, Point p, Mark mark, Role role, double radius)
{
    bool hidden = false;
    Point place = mesh_place(plot, mesh, p, &hidden);
    plot_mark(plot, place, hidden ? MARK_RING : mark, role, hidden ? 2.9 : radius);
    return hidden ? NOWHERE : place;
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    const SurfaceMesh *mesh = panel->kept;
    const Slice *slice = &mesh->field.slice;
    const ReferenceOptimum *reference = &context->reference;
    const FamilyFigure *family = context->family;
    bool has_iterates = trace_iterate_count(context->trace) > 0;
    bool has_path = family->is_path && family->is_path(context->trace) && !trace_is_direct(context->trace);
    Plot flat = plot_new(scene_new(plot->arena), mesh->field.frame, context->problem);
    RunPlot run = {.context = context, .plot = &flat, .slice = slice};
    Point now = frame_read(&flat.frame, run_place_now(&run));
    if (family->shows_minimised && has_iterates && context->position.kind == STEP_VERDICT)
        now = slice_project(slice, trace_iterate(context->trace, subject(context))->x);
    Path *trail = path_new(plot->arena), *minimisers = path_new(plot->arena);
    int last = context_shows(context, LAYER_PATH) ? run_last_reached(&run) : -1;
    for (int k = 0; k <= last && has_path; k++)
        path_add(trail, slice_project(slice, trace_iterate(context->trace, k)->x));
    path_add(trail, now);
    for (int k = 0; k < reference->path_count; k++)
        path_add(minimisers, slice_project(slice, matrix_row(reference->path, k, slice->n)));
    plot_line(plot, mesh_drape(plot, mesh, trail, true), (Pen){ROLE_ITERATE, 1.4});
    plot_line(plot, mesh_drape(plot, mesh, minimisers, true), (Pen){ROLE_ITERATE, 2, DASH_DOTS});
    plot_line(plot, mesh_drape(plot, mesh, trail, false), (Pen){ROLE_ITERATE, 3});
    for (int k = 0; k < MIN(last, MAX_MARKS) && trail->len > 1; k++)
        draw_point(plot, mesh, path_point(trail, k), MARK_DOT, ROLE_ITERATE, 3.6);
    /* At the optimum a barrier function is mostly infinite. */
    Point best = mesh->is_walled ? NOWHERE : slice_project(slice, reference->optimum);
    bool has_arrived = point_distance(frame_place(&flat.frame, now), frame_place(&flat.frame, best)) < 1;
    Point optimum = draw_point(plot, mesh, best, reference->global ? MARK_STAR : MARK_HOLLOW_STAR,
                               has_arrived ? ROLE_ITERATE : ROLE_INK, has_arrived ? 11 : 9);
    Point here = has_arrived ? optimum : draw_point(plot, mesh, now, MARK_DOT, ROLE_ITERATE, 5.5);
    if (!(point_distance(here, optimum) < 8))
        label_point(plot, here, (Point){-0.5, -1}, (Lettering){ROLE_ITERATE, SIZE_LARGE}, "%s",
                    family->point_name && has_iterates ? family->point_name(&context->position) : "$x$");
    label_point(plot, optimum, (Point){0.5, -1}, (Lettering){ROLE_INK, SIZE_LARGE}, "$x^{*}$");
}

const PanelKind surface_panel = {.subject = subject, .backdrop = backdrop, .overlay = overlay};
