/* A path or a spanning tree: the graph with its costs as u modifies them, and the subproblem's solution. */
#include "base/i18n.h"
#include "figure/families/dual/panels.h"
#include "figure/views/network_layout.h"
#include "solver/families/dual/record.h"
#include "solver/families/dual/relaxation.h"

enum {
    NODE_RADIUS = 14,
    BORDER = 40,
    FOOTER = 28,
    MAX_STRETCH = 2,
    SIDE_BY_SIDE = 9,
    SMALLEST_COST = 11,
    LEAST_STUB = 22
};

static int subject(const RenderContext *context)
{
    return analysis_landscape_at(context->analysis, context->position);
}

static Point node_place(const Plot *plot, const RenderContext *context, int node)
{
    return frame_place(&plot->frame, context->analysis->layout[node]);
}

/* Sets the ends of an edge, which lie on the rims of its nodes. */
static void ends_of(const Plot *plot, const RenderContext *context, int index, Point *a, Point *b)
{
    const Member *own = &context->problem->structure->members[index];
    Point from = node_place(plot, context, own->from), to = node_place(plot, context, own->to),
          along = point_unit(point_minus(to, from));
    double offset = 2 * SIDE_BY_SIDE * member_lane(context->problem, index);
    *a = point_step(point_step(from, NODE_RADIUS + 1, along), offset, point_across(along));
    *b = point_step(point_step(to, -NODE_RADIUS - 2, along), offset, point_across(along));
}

static void draw_edge(Plot *plot, const RenderContext *context, int index, Pen pen)
{
    Point a, b;
    ends_of(plot, context, index, &a, &b);
    if (context->problem->structure->members[index].is_directed && pen.width < 6)
        plot_arrow(plot, a, b, pen);
    else
        plot_segment(plot, a, b, pen);
    plot_reserve_path(plot, path_segment(plot->arena, a, b), COST_LINE);
}

static void draw_node(Plot *plot, const RenderContext *context, int node)
{
    const Structure *graph = context->problem->structure;
    Point at = node_place(plot, context, node);
    Item name = label_of(plot->arena, markup_escape(plot->arena, graph->joints[node].name),
                         (Lettering){ROLE_INK, SIZE_NORMAL});
    plot_mark(plot, at, MARK_HOLLOW, ROLE_INK, NODE_RADIUS);
    if (graph->kind == STRUCTURE_PATH && (node == graph->ends[0] || node == graph->ends[1]))
        plot_mark(plot, at, MARK_RING, ROLE_INK, NODE_RADIUS - 3);
    name.at = at;
    if (name.type.width < 2 * NODE_RADIUS - 7)
        scene_add(plot->scene, name);
    else
        label_point(plot, point_step(at, NODE_RADIUS - 4, (Point){0, -1}), (Point){0, -1},
                    (Lettering){ROLE_INK, SIZE_NORMAL}, "%s", name.markup);
    plot_reserve(plot, at, NODE_RADIUS - 3, COST_LABEL);
}

typedef struct {
    Point from, to;
    Role role;
    const char *markup;
    bool is_placed;
} Cost;

/* A cost stands in a gap of its edge, where it cannot be taken for another's. It is off the middle, where
 * edges often cross. Returns false if too little of the edge would be left. */
static bool label_on_edge(Plot *plot, const Cost *cost)
{
    Lettering lettering = {cost->role, SIZE_NORMAL - 1};
    Item label = label_of(plot->arena, cost->markup, lettering);
    Point along = point_unit(point_minus(cost->to, cost->from));
    double gap =
        fmin(label.type.width / fabs(along.x), (label.type.ascent + label.type.descent) / fabs(along.y));
    if (!(point_distance(cost->from, cost->to) > gap + 2 * LEAST_STUB))
        return false;
    const Path *stretch = path_segment(plot->arena, point_step(cost->from, gap / 2 + LEAST_STUB / 2.0, along),
                                       point_step(cost->to, -gap / 2 - LEAST_STUB, along));
    if (!label_fit_along(plot, stretch, SIDE_ON, point_between(cost->from, cost->to, 0.4), lettering,
                         cost->markup, &label))
        return false;
    scene_add(plot->scene, label);
    return true;
}

/* A cost that has no room beside its edge is set smaller, and at last gets a leader line. */
static void label_beside_edge(Plot *plot, const Cost *cost)
{
    Item label;
    Point middle = point_between(cost->from, cost->to, 0.5),
          outwards = point_unit(point_minus(middle, rect_centre(plot->frame.area))),
          near = point_is_finite(outwards) ? point_step(middle, SIZE_NORMAL, outwards) : middle;
    for (int size = SIZE_NORMAL - 1; size >= SMALLEST_COST; size -= 2)
        if (label_fit_along(plot, path_segment(plot->arena, cost->from, cost->to), SIDE_EITHER, near,
                            (Lettering){cost->role, size, 2}, cost->markup, &label)) {
            scene_add(plot->scene, label);
            return;
        }
    label_point(plot, middle, outwards, (Lettering){cost->role, SMALLEST_COST}, "%s", cost->markup);
}

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    Arena *arena = scene->arena;
    const Problem *problem = context->problem;
    Notation notation = notation_for(arena, problem);
    notation.digits = 3;
    const DualStep *dual = dual_step_of(trace_iterate(context->trace, subject(context)));
    Bounds bounds = NO_BOUNDS;
    for (int k = 0; k < problem->structure->joint_count; k++)
        bounds_include(&bounds, context->analysis->layout[k]);
    double size = fmax(bounds_width(bounds), bounds_height(bounds));
    bounds = bounds_around(bounds_centre(bounds), fmax(bounds_width(bounds), size / 100),
                           fmax(bounds_height(bounds), size / 100));
    room.bottom = fmax(room.top + 1, room.bottom - FOOTER);
    double border = CLAMP(0.1 * rect_width(room), NODE_RADIUS + 3, BORDER);
    bounds = bounds_padded(bounds, border / fmax(border, rect_width(room) - 2 * border),
                           BORDER / fmax(BORDER, rect_height(room) - 3 * BORDER));
    bool is_priced = dual && problem->settings.relaxed_count > 0;
    panel->plot = panel_bare_plot(
        context, scene, room, bounds,
        is_priced ? arena_printf(arena, _("Costs modified by $u = %s$; the true ones in brackets"),
                                 show_point(&notation, dual->u, problem->settings.relaxed_count))
                  : NULL);
    Plot *plot = &panel->plot;
    /* A graph has no shape to keep, so a flat one is stretched to make room for its costs. */
    Bounds shown = plot->frame.bounds;
    plot->frame.bounds = bounds_around(bounds_centre(shown), bounds_width(shown),
                                       fmax(bounds_height(bounds), bounds_height(shown) / MAX_STRETCH));
    double *origin = vector_new(arena, problem->n), *costs = vector_new(arena, problem->n),
           *modified = vector_new(arena, problem->n);
    tape_gradient(problem->f.tape, origin, problem->n, modified);
    vector_copy(costs, modified, problem->n);
    if (is_priced)
        tape_gradient(relaxation_lagrangian(arena, problem, dual->u).tape, origin, problem->n, modified);
    for (int k = 0; k < problem->structure->joint_count; k++)
        draw_node(plot, context, k);
    Cost *labels = arena_array(arena, Cost, problem->n);
    for (int j = 0; j < problem->n; j++) {
        const char *cost = show_number(&notation, costs[j]);
        labels[j] = modified[j] == costs[j]
                        ? (Cost){.role = ROLE_INK, .markup = arena_printf(arena, "$%s$", cost)}
                        : (Cost){.role = ROLE_REGION,
                                 .markup = arena_printf(arena, "$%s (%s)$",
                                                        show_decimal(&notation, modified[j]), cost)};
        ends_of(plot, context, j, &labels[j].from, &labels[j].to);
        labels[j].is_placed = member_lane(problem, j) == 0 && label_on_edge(plot, &labels[j]);
    }
    for (int j = 0; j < problem->n; j++)
        draw_edge(plot, context, j, (Pen){ROLE_FAINT, THIN_LINE});
    for (int j = 0; j < problem->n; j++)
        if (!labels[j].is_placed)
            label_beside_edge(plot, &labels[j]);
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    const Iterate *iterate = trace_iterate(context->trace, subject(context));
    bool is_over = context->position.kind == STEP_VERDICT;
    const DualStep *dual = dual_step_of(iterate);
    const double *feasible = NULL;
    if (is_over)
        feasible = context->trace->outcome.x;
    else if (dual && dual->repaired && position_has_reached(&context->position, STEP_BOUNDS))
        feasible = dual->feasible;
    for (int j = 0; feasible && j < context->problem->n; j++)
        if (feasible[j] != 0)
            draw_edge(plot, context, j, (Pen){ROLE_GRADIENT, 11, .fade = 0.62});
    for (int j = 0;
         iterate->x && position_has_reached(&context->position, STEP_SUBPROBLEM) && j < context->problem->n;
         j++)
        if (iterate->x[j] != 0)
            draw_edge(plot, context, j, (Pen){ROLE_ITERATE, 3.2});
    if (!feasible)
        return;
    Item key = {.kind = ITEM_LABEL,
                .pen = {ROLE_GRADIENT},
                .at = {rect_centre(plot->frame.area).x, plot->frame.area.bottom + FOOTER / 2.0},
                .markup =
                    is_over ? _("Shaded: the best that was found") : _("Shaded: the repaired solution")};
    key.type = typeset_within(plot->arena, key.markup, SIZE_NORMAL, rect_width(plot->frame.area), FOOTER);
    scene_add(plot->scene, key);
}

const PanelKind edges_panel = {.subject = subject, .backdrop = backdrop, .overlay = overlay};
