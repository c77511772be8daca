/* The dual function of two multipliers, as level curves or as a surface, with the path of u. */
#include "base/i18n.h"
#include "figure/families/dual/panels.h"
#include "figure/plane/contours.h"
#include "figure/space/surface_mesh.h"
#include "figure/views/panel.h"
#include "solver/families/dual/record.h"

enum { ARROW = 60, MAX_MARKS = 200 };

static const Slice MULTIPLIER_PLANE = {.n = 2,
                                       .axes = {0, 1},
                                       .origin = (const double[]){0, 0},
                                       .along = {(const double[]){1, 0}, (const double[]){0, 1}},
                                       .whole = true};

static Point multipliers_of(const RenderContext *context, int k)
{
    const DualStep *dual = dual_step_of(trace_iterate(context->trace, k));
    return dual ? (Point){dual->u[0], dual->u[1]} : NOWHERE;
}

static int current_of(const RenderContext *context)
{
    return MAX(0, position_last_reached(&context->position));
}

/* Returns the index of the path's point that is drawn largest. */
static int stressed_of(const RenderContext *context, const Path *path)
{
    return dual_stressed_iterate(context->trace, context->position, (int)path->len - 1);
}

/* Returns the path up to where u is now, in the multipliers' own coordinates. */
static Path *path_of(Arena *arena, const RenderContext *context)
{
    Path *path = path_new(arena);
    int current = current_of(context);
    for (int k = 0; k <= current; k++)
        path_add(path, multipliers_of(context, k));
    if (context->position.kind == STEP_MULTIPLIERS && context->position.progress < 1)
        path_add(path, point_between(multipliers_of(context, current), multipliers_of(context, current + 1),
                                     context->position.progress));
    return path;
}

static const char *caption_of(const RenderContext *context, Arena *arena)
{
    return context_caption(context, arena,
                           context->analysis->dual_surface.proven
                               ? _("The dual function")
                               : _("The dual function, from local minima of the subproblems"),
                           -1);
}

static void plane_backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    const DualSurface *dual_surface = &context->analysis->dual_surface;
    panel->plot = axes_draw(scene, room,
                            (Axes){.bounds = dual_surface->bounds,
                                   .scales = SCALES_EQUAL_EXACT,
                                   .x_name = "u_1",
                                   .y_name = "u_2",
                                   .caption = caption_of(context, scene->arena)},
                            context->problem);
    panel->plot.frame.is_rough = context->is_moving;
    Plot *plot = &panel->plot, spare = plot_over(plot, scene);
    Field field = field_sample(plot->arena, &plot->frame, &MULTIPLIER_PLANE, dual_surface->negated, 1);
    field.is_tabulated = dual_surface_is_smooth(dual_surface);
    for (int k = 0; k < MIN(trace_iterate_count(context->trace), MAX_MARKS); k++)
        plot_reserve(&spare, frame_place(&plot->frame, multipliers_of(context, k)), 10, 2 * COST_LINE);
    contours_draw(
        &spare, &field,
        (ContourStyle){.shaded = true, .sign = -problem_sign(context->problem), .levels = LEVELS_BY_AREA});
    for (int k = 0; dual_surface->has_infinite_part && k < 4; k++) {
        Point corner = {k % 2 ? dual_surface->bounds.x_min : dual_surface->bounds.x_max,
                        k / 2 ? dual_surface->bounds.y_min : dual_surface->bounds.y_max},
              middle = point_between(corner, bounds_centre(dual_surface->bounds), 0.3);
        if (isnan(slice_value(&MULTIPLIER_PLANE, &dual_surface->negated, middle)) &&
            label_point(&spare, frame_place(&plot->frame, middle), NOWHERE,
                        (Lettering){ROLE_FAINT, SIZE_NORMAL}, "%s",
                        problem_sign(context->problem) > 0 ? "$φ = −∞$" : "$φ = +∞$"))
            break;
    }
    plot_take_labels(plot, &spare);
}

/* φ(v) ≤ φ(u) + ξᵀ(v − u), so every better v lies on the side that ξ points to. */
static Point draw_subgradient(Plot *plot, const RenderContext *context, Point here, const DualStep *dual)
{
    Point way =
              point_unit(frame_direction(&plot->frame, (Point){dual->subgradient[0], dual->subgradient[1]})),
          a, b;
    HalfPlane worse = {way, -point_dot(way, here)};
    if (!point_is_finite(way))
        return NOWHERE;
    plot_wash(plot, polygon_cut(plot->arena, path_rectangle(plot->arena, plot->frame.area), worse),
              ROLE_PAPER, 0.62);
    if (half_plane_border(worse, plot->frame.area, &a, &b))
        plot_segment(plot, a, b, (Pen){ROLE_GRADIENT, 1.6, DASH_LONG});
    if (context->position.kind == STEP_MULTIPLIERS &&
        dual->used) { /* The dots lead to u + tξ, and on to its projection. */
        Point aim = plot_place(plot, dual->u[0] + dual->t * dual->subgradient[0],
                               dual->u[1] + dual->t * dual->subgradient[1]);
        plot_segment(plot, here, aim, (Pen){ROLE_GRADIENT, 1.8, DASH_DOTS});
        plot_segment(plot, aim,
                     frame_place(&plot->frame, multipliers_of(context, context->position.iterate + 1)),
                     (Pen){ROLE_GRADIENT, 1.8, DASH_DOTS});
    }
    return plot_arrow(
        plot, here, point_step(here, ARROW * position_progress_of(&context->position, STEP_SUBGRADIENT), way),
        (Pen){ROLE_GRADIENT, 2.6});
}

/* On its way to the next iterate, u keeps the name of the last. */
static void label_iterate(Plot *plot, const RenderContext *context, Point place, int k)
{
    label_point(plot, place, NOWHERE, (Lettering){ROLE_ITERATE, SIZE_LARGE},
                k < current_of(context) ? _("best: $u^{(%d)}$") : "$u^{(%d)}$",
                MIN(k, current_of(context)) + 1);
}

static void plane_overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    const Path *path = path_of(plot->arena, context);
    const DualStep *dual = dual_step_of(trace_iterate(context->trace, context->position.iterate));
    Point here = frame_place(&plot->frame, multipliers_of(context, context->position.iterate)), tip = NOWHERE,
          first = frame_place(&plot->frame, path_point(path, 0));
    if (dual && dual->subgradient &&
        (context->position.kind == STEP_SUBGRADIENT || context->position.kind == STEP_MULTIPLIERS))
        tip = draw_subgradient(plot, context, here, dual);
    Path *placed = path_new(plot->arena);
    for (int k = 0; k < (int)path->len; k++)
        path_add(placed, frame_place(&plot->frame, path_point(path, k)));
    plot_route(plot, placed, (Pen){ROLE_ITERATE, 1.8});
    int stressed = stressed_of(context, path);
    for (int k = MAX(0, (int)placed->len - MAX_MARKS); k < (int)placed->len; k++) {
        plot_mark(plot, path_point(placed, k), trace_iterate(context->trace, k)->x ? MARK_DOT : MARK_HOLLOW,
                  ROLE_ITERATE, 3.2);
        plot_handle(plot, HANDLE_ITERATE, k, path_point(placed, k));
    }
    plot_mark(plot, path_point(placed, stressed),
              trace_iterate(context->trace, stressed)->x ? MARK_DOT : MARK_HOLLOW, ROLE_ITERATE, 5.5);
    plot_mark(plot, first, MARK_RING, ROLE_ITERATE, START_RING);
    plot_handle(plot, HANDLE_MULTIPLIER, 0, first);
    label_point(plot, tip, point_minus(tip, here), (Lettering){ROLE_GRADIENT, SIZE_LARGE}, "$ξ$");
    label_iterate(plot, context, path_point(placed, stressed), stressed);
}

const PanelKind dual_plane_panel = {
    .subject = context_whole_run, .backdrop = plane_backdrop, .overlay = plane_overlay};

static const SurfaceMesh *mesh_for(Arena *arena, const Analysis *analysis, CameraAngles angles, bool is_rough)
{
    const DualSurface *dual_surface = &analysis->dual_surface;
    Field field = field_sample(
        arena, &(Frame){.area = MESH_FLOOR, .bounds = dual_surface->bounds, .is_rough = is_rough},
        &MULTIPLIER_PLANE, dual_surface->continued, 1);
    field.is_tabulated = dual_surface_is_smooth(dual_surface);
    return mesh_of(arena, field, -problem_sign(analysis->trace->problem),
                   -dual_step_of(trace_iterate(analysis->trace, 0))->dual, false, angles);
}

CameraAngles dual_surface_best_angles(const Analysis *analysis)
{
    g_autoptr(Arena) arena = arena_new();
    RenderContext context = context_new(analysis, timeline_position_at(analysis->trace, INFINITY));
    Path *path = path_of(arena, &context);
    if (path->len > 12)
        g_array_remove_range(path, 11, path->len - 12);
    return mesh_best_angles(mesh_for(arena, analysis, analysis->turn, true), path);
}

static void surface_backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    const SurfaceMesh *mesh = mesh_for(scene->arena, context->analysis, context->angles, context->is_moving);
    *panel = (Panel){.kind = panel->kind,
                     .plot = panel_bare_plot(context, scene, room, bounds_padded(mesh->view, 0.09, 0.08),
                                             caption_of(context, scene->arena)),
                     .kept = mesh,
                     .camera = &mesh->camera};
    mesh_draw(&panel->plot, mesh, (const char *[]){"u_1", "u_2", "φ"},
              context_shows(context, LAYER_CONTOURS));
}

static void surface_overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    const Path *path = path_of(plot->arena, context);
    plot_line(plot, mesh_drape(plot, panel->kept, path, true), (Pen){ROLE_ITERATE, 1.4});
    plot_line(plot, mesh_drape(plot, panel->kept, path, false), (Pen){ROLE_ITERATE, 2.8});
    for (int k = MAX(0, (int)path->len - MAX_MARKS); k < (int)path->len; k++) {
        bool hidden = false;
        Point place = mesh_place(plot, panel->kept, path_point(path, k), &hidden);
        plot_mark(plot, hidden ? NOWHERE : place, MARK_DOT, ROLE_ITERATE, 3.4);
    }
    bool hidden = false;
    int stressed = stressed_of(context, path);
    Point place = mesh_place(plot, panel->kept, path_point(path, stressed), &hidden);
    plot_mark(plot, place, hidden ? MARK_RING : MARK_DOT, ROLE_ITERATE, 5.5);
    label_iterate(plot, context, place, stressed);
}

const PanelKind dual_surface_panel = {
    .subject = context_whole_run, .backdrop = surface_backdrop, .overlay = surface_overlay};
