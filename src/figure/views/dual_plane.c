/* The dual function of two multipliers, as level curves or as a surface, with the path of u. */
#include "base/i18n.h"
#include "figure/plane/contours.h"
#include "figure/space/relief.h"
#include "figure/views/panel.h"
#include "figure/views/surface.h"

enum { ARROW = 60, MOST_MARKS = 200 };

static Point multipliers_of(const Stage *stage, int k)
{
    const DualStep *dual = trace_iterate(stage->trace, k)->dual;
    return dual ? (Point){dual->u[0], dual->u[1]} : NOWHERE;
}

static int current_of(const Stage *stage)
{
    return MAX(0, stage->moment.progress >= 1 ? stage->moment.to : stage->moment.from);
}

/* In the multipliers' own coordinates, up to where u is now. */
static Path *path_of(Arena *arena, const Stage *stage)
{
    Path *path = path_new(arena);
    int current = current_of(stage);
    for (int k = 0; k <= current; k++)
        path_add(path, multipliers_of(stage, k));
    if (stage->moment.kind == STEP_MULTIPLIERS && stage->moment.progress < 1)
        path_add(path, point_between(multipliers_of(stage, current), multipliers_of(stage, current + 1),
                                     stage->moment.progress));
    return path;
}

static const char *caption_of(const Stage *stage, Arena *arena)
{
    return stage_caption(stage, arena,
                         stage->study->sheet.proven
                             ? _("The dual function")
                             : _("The dual function, from local minima of the subproblems"),
                         -1);
}

static void plane_backdrop(Panel *panel, const Stage *stage, Scene *scene, Rect room)
{
    const DualSheet *sheet = &stage->study->sheet;
    panel->plot = axes_draw(scene, room,
                            (Axes){bounds_padded(sheet->bounds, 0.05, 0.05), SCALES_EQUAL_EXACT, "u_1", "u_2",
                                   caption_of(stage, scene->arena)},
                            stage->problem);
    panel->plot.frame.is_rough = stage->is_moving;
    Plot *plot = &panel->plot, spare = plot_over(plot, scene);
    Field field = field_sample(plot->arena, &plot->frame, &sheet->slice, sheet->negated, 1);
    field.is_tabulated = dual_sheet_is_smooth(sheet);
    for (int k = 0; k < MIN(trace_iterate_count(stage->trace), MOST_MARKS); k++)
        plot_reserve(&spare, frame_place(&plot->frame, multipliers_of(stage, k)), 10, 2 * COST_LINE);
    contours_draw(&spare, &field, (ContourStyle){true, -problem_sign(stage->problem), LEVELS_BY_AREA});
    for (int k = 0; sheet->has_cliff && k < 4; k++) {
        Point corner = {k % 2 ? sheet->bounds.x_min : sheet->bounds.x_max,
                        k / 2 ? sheet->bounds.y_min : sheet->bounds.y_max},
              middle = point_between(corner, bounds_centre(sheet->bounds), 0.3);
        if (isnan(slice_value(&sheet->slice, &sheet->negated, middle)) &&
            label_point(&spare, frame_place(&plot->frame, middle), NOWHERE,
                        (Lettering){ROLE_FAINT, SIZE_NORMAL}, "%s",
                        problem_sign(stage->problem) > 0 ? "$φ = −∞$" : "$φ = +∞$"))
            break;
    }
    plot_take_labels(plot, &spare);
}

/* φ(v) ≤ φ(u) + ξᵀ(v − u), so every better v lies on the side that ξ points to. */
static Point draw_subgradient(Plot *plot, const Stage *stage, Point here, const DualStep *dual)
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
    if (stage->moment.kind == STEP_MULTIPLIERS && dual->used) { /* u + tξ, and its projection */
        Point aim = plot_place(plot, dual->u[0] + dual->t * dual->subgradient[0],
                               dual->u[1] + dual->t * dual->subgradient[1]);
        plot_segment(plot, here, aim, (Pen){ROLE_GRADIENT, 1.8, DASH_DOTS});
        plot_segment(plot, aim, frame_place(&plot->frame, multipliers_of(stage, stage->moment.iterate + 1)),
                     (Pen){ROLE_GRADIENT, 1.8, DASH_DOTS});
    }
    return plot_arrow(plot, here,
                      point_step(here, ARROW * moment_progress_of(&stage->moment, STEP_SUBGRADIENT), way),
                      (Pen){ROLE_GRADIENT, 2.6});
}

static void plane_overlay(const Panel *panel, const Stage *stage, Plot *plot)
{
    const Path *path = path_of(plot->arena, stage);
    const DualStep *dual = trace_iterate(stage->trace, stage->moment.iterate)->dual;
    Point here = frame_place(&plot->frame, multipliers_of(stage, stage->moment.iterate)), tip = NOWHERE,
          first = frame_place(&plot->frame, path_point(path, 0));
    if (dual && dual->subgradient &&
        (stage->moment.kind == STEP_SUBGRADIENT || stage->moment.kind == STEP_MULTIPLIERS))
        tip = draw_subgradient(plot, stage, here, dual);
    Path *placed = path_new(plot->arena);
    for (int k = 0; k < (int)path->len; k++)
        path_add(placed, frame_place(&plot->frame, path_point(path, k)));
    plot_line(plot, placed, (Pen){ROLE_ITERATE, 1.8});
    for (int k = MAX(0, (int)placed->len - MOST_MARKS); k < (int)placed->len; k++) {
        plot_mark(plot, path_point(placed, k), trace_iterate(stage->trace, k)->x ? MARK_DOT : MARK_HOLLOW,
                  ROLE_ITERATE, k + 1 == (int)placed->len ? 5.5 : 3.2);
        plot_handle(plot, HANDLE_ITERATE, k, path_point(placed, k));
    }
    plot_mark(plot, first, MARK_RING, ROLE_ITERATE, 11);
    plot_handle(plot, HANDLE_MULTIPLIER, 0, first);
    label_point(plot, tip, point_minus(tip, here), (Lettering){ROLE_GRADIENT, SIZE_LARGE}, "$ξ$");
    label_point(plot, frame_place(&plot->frame, multipliers_of(stage, current_of(stage))), NOWHERE,
                (Lettering){ROLE_ITERATE, SIZE_LARGE}, "$u^{(%d)}$", current_of(stage) + 1);
}

const PanelKind dual_plane_panel = {stage_whole_run, plane_backdrop, plane_overlay};

static const Relief *relief_for(Arena *arena, const Study *study, Turn turn, bool is_rough)
{
    const DualSheet *sheet = &study->sheet;
    Field field = field_sample(arena, &(Frame){RELIEF_FLOOR, sheet->bounds, is_rough}, &sheet->slice,
                               sheet->continued, 1);
    field.is_tabulated = dual_sheet_is_smooth(sheet);
    return relief_of(arena, field, -problem_sign(study->trace->problem),
                     -trace_iterate(study->trace, 0)->dual->dual, false, turn);
}

Turn dual_surface_best_turn(const Study *study)
{
    g_autoptr(Arena) arena = arena_new();
    Stage stage = {study, study->trace, .moment = moment_at(study->trace, INFINITY)};
    Path *path = path_of(arena, &stage);
    if (path->len > 12)
        g_array_remove_range(path, 11, path->len - 12);
    return relief_best_turn(relief_for(arena, study, study->turn, true), path);
}

static void surface_backdrop(Panel *panel, const Stage *stage, Scene *scene, Rect room)
{
    const Relief *relief = relief_for(scene->arena, stage->study, stage->turn, stage->is_moving);
    *panel = (Panel){panel->kind,
                     panel_bare_plot(stage, scene, room, bounds_padded(relief->view, 0.09, 0.08),
                                     caption_of(stage, scene->arena)),
                     .kept = relief, .camera = &relief->camera};
    relief_draw(&panel->plot, relief, (const char *[]){"u_1", "u_2", "φ"},
                stage_shows(stage, LAYER_CONTOURS));
}

static void surface_overlay(const Panel *panel, const Stage *stage, Plot *plot)
{
    const Path *path = path_of(plot->arena, stage);
    plot_line(plot, relief_drape(plot, panel->kept, path, true), (Pen){ROLE_ITERATE, 1.4});
    plot_line(plot, relief_drape(plot, panel->kept, path, false), (Pen){ROLE_ITERATE, 2.8});
    for (int k = MAX(0, (int)path->len - MOST_MARKS); k < (int)path->len; k++) {
        bool hidden = false;
        Point place = relief_place(plot, panel->kept, path_point(path, k), &hidden);
        plot_mark(plot, hidden ? NOWHERE : place, MARK_DOT, ROLE_ITERATE,
                  k + 1 == (int)path->len ? 5.5 : 3.4);
    }
}

const PanelKind dual_surface_panel = {stage_whole_run, surface_backdrop, surface_overlay};
