/* Zoutendijk's direction LP: the box −1 ≤ d ≤ 1, cut by the active constraints. */
#include "base/i18n.h"
#include "figure/families/line/panels.h"
#include "solver/families/line/record.h"

static bool has_direction(const Trace *trace, int k)
{
    const Iterate *iterate = trace_iterate(trace, k);
    return line_step_of(iterate) && line_step_of(iterate)->direction;
}

static int subject(const RenderContext *context)
{
    return context_latest(context, has_direction);
}

/* Returns ∇gᵀd ≤ 0 in the scene. The components of d that are not drawn have their values in the solution. */
static HalfPlane half_plane_of(const Plot *plot, const Slice *slice, const Function *g)
{
    HalfPlane half = slice_half_plane(slice, g);
    half.offset -= function_value(g, vector_new(plot->arena, slice->n));
    return frame_half_plane(&plot->frame, half);
}

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    Arena *arena = scene->arena;
    int k = subject(context), n = context->problem->n;
    Slice slice = slice_section(arena, context->problem);
    Axes axes = {.bounds = {-1.45, 1.45, -1.45, 1.45},
                 .scales = SCALES_EQUAL_EXACT,
                 .x_name = arena_printf(arena, "d_{%d}", slice.axes[0] + 1),
                 .y_name = arena_printf(arena, "d_{%d}", slice.axes[1] + 1),
                 .caption = n > 2 ? _("Section through $d$")
                                  : context_caption(context, arena, _("Direction LP"), k)};
    const LineStep *line = panel->kept = k < 0 ? NULL : line_step_of(trace_iterate(context->trace, k));
    if (!line) {
        panel_draw_empty(panel, context, scene, room, axes, _("No step is taken"));
        return;
    }
    slice = slice_through(arena, slice, line->direction);
    panel->plot = axes_draw(scene, room, axes, context->problem);
    Plot *plot = &panel->plot;
    Point corner = plot_place(plot, -1, 1), opposite = plot_place(plot, 1, -1);
    const Path *box = path_rectangle(arena, (Rect){corner.x, corner.y, opposite.x, opposite.y}),
               *feasible = box;
    plot_line(plot, box, (Pen){ROLE_FAINT, 1.2, DASH_LONG});
    const Path **borders = arena_array(arena, const Path *, line->active_count);
    for (int i = 0; i < line->active_count; i++) {
        const Constraint *constraint = &context->problem->constraints[line->active[i]];
        HalfPlane half = half_plane_of(plot, &slice, &constraint->g);
        Point a, b;
        if (!isfinite(half.offset))
            continue;
        feasible = constraint_is_equality(constraint) ? path_new(arena) : polygon_cut(arena, feasible, half);
        if (half_plane_border(half, plot->frame.area, &a, &b))
            borders[i] = plot_segment(plot, b, a, (Pen){ROLE_ACTIVE, 2.4});
    }
    plot_area(plot, feasible, ROLE_REGION, 0.2);
    for (int i = 0; i < MIN(line->active_count, 8); i++)
        if (borders[i])
            label_curve(plot, borders[i], (Lettering){ROLE_ACTIVE, SIZE_SMALL}, "$(%d)$",
                        line->active[i] + 1);
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    const LineStep *line = panel->kept;
    if (!line)
        return;
    Slice slice = slice_section(plot->arena, context->problem);
    Point zero = plot_place(plot, 0, 0), way = point_unit(slice_project(&slice, line->gradient));
    Point descent =
        plot_arrow(plot, zero, plot_place(plot, -0.85 * way.x, -0.85 * way.y), (Pen){ROLE_GRADIENT, 2.2});
    double grown = context_progress(context, subject(context), STEP_DIRECTION);
    Point d = point_between(zero, frame_place(&plot->frame, slice_project(&slice, line->direction)), grown);
    bool is_zero = vector_max_norm(line->direction, slice.n) == 0;
    plot_arrow(plot, zero, d, (Pen){ROLE_ITERATE, 2.6});
    plot_mark(plot, zero, MARK_DOT, is_zero ? ROLE_ITERATE : ROLE_INK, is_zero ? 4.5 : 2);
    if (grown >= 1)
        label_point(plot, d, point_minus(is_zero ? zero : d, is_zero ? descent : zero),
                    (Lettering){ROLE_ITERATE, SIZE_NORMAL}, is_zero ? "$d = 0$" : "$d$");
    label_point(plot, descent, point_minus(descent, zero), (Lettering){ROLE_GRADIENT, SIZE_NORMAL}, "%s",
                plot_name_improvement(plot));
}

const PanelKind direction_panel = {.subject = subject, .backdrop = backdrop, .overlay = overlay};
