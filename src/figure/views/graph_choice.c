/* A path or a spanning tree: the graph with its costs as u modifies them, and the subproblem's solution. */
#include "base/i18n.h"
#include "figure/views/members.h"
#include "solver/relaxation.h"

enum { NODE_RADIUS = 14, BORDER = 40, SIDE_BY_SIDE = 9 };

static int subject(const Stage *stage)
{
    return stage->moment.iterate;
}

static Point node_place(const Plot *plot, const Stage *stage, int node)
{
    return frame_place(&plot->frame, stage->study->layout[node]);
}

/* From rim to rim. */
static void ends_of(const Plot *plot, const Stage *stage, int index, Point *a, Point *b)
{
    const Member *own = &stage->problem->structure->members[index];
    Point from = node_place(plot, stage, own->from), to = node_place(plot, stage, own->to),
          along = point_unit(point_minus(to, from));
    double offset = 2 * SIDE_BY_SIDE * member_lane(stage->problem, index);
    *a = point_step(point_step(from, NODE_RADIUS + 1, along), offset, point_across(along));
    *b = point_step(point_step(to, -NODE_RADIUS - 2, along), offset, point_across(along));
}

static void draw_edge(Plot *plot, const Stage *stage, int index, Pen pen)
{
    Point a, b;
    ends_of(plot, stage, index, &a, &b);
    if (stage->problem->structure->members[index].is_directed && pen.width < 6)
        plot_arrow(plot, a, b, pen);
    else
        plot_segment(plot, a, b, pen);
}

static void draw_node(Plot *plot, const Stage *stage, int node)
{
    const Structure *graph = stage->problem->structure;
    Point at = node_place(plot, stage, node);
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

static void backdrop(Panel *panel, const Stage *stage, Scene *scene, Rect room)
{
    Arena *arena = scene->arena;
    const Problem *problem = stage->problem;
    Notation notation = notation_for(arena, problem);
    notation.digits = 3;
    const DualStep *dual = trace_iterate(stage->trace, subject(stage))->dual;
    Bounds bounds = NO_BOUNDS;
    for (int k = 0; k < problem->structure->joint_count; k++)
        bounds_include(&bounds, stage->study->layout[k]);
    double size = fmax(bounds_width(bounds), bounds_height(bounds));
    bounds = bounds_around(bounds_centre(bounds), fmax(bounds_width(bounds), size / 100),
                           fmax(bounds_height(bounds), size / 100));
    bounds = bounds_padded(bounds, BORDER / fmax(BORDER, rect_width(room) - 2 * BORDER),
                           BORDER / fmax(BORDER, rect_height(room) - 3 * BORDER));
    bool is_priced = dual && problem->settings.relaxed_count > 0;
    panel->plot = panel_bare_plot(
        stage, scene, room, bounds,
        is_priced ? arena_printf(arena, _("Costs modified by $u = %s$; the true ones in brackets"),
                                 show_point(&notation, dual->u, problem->settings.relaxed_count))
                  : NULL);
    Plot *plot = &panel->plot;
    double *origin = vector_new(arena, problem->n), *costs = vector_new(arena, problem->n),
           *modified = vector_new(arena, problem->n);
    tape_gradient(problem->f.tape, origin, problem->n, modified);
    vector_copy(costs, modified, problem->n);
    if (is_priced)
        tape_gradient(relaxation_lagrangian(arena, problem, dual->u).tape, origin, problem->n, modified);
    for (int j = 0; j < problem->n; j++)
        draw_edge(plot, stage, j, (Pen){ROLE_FAINT, 1.6});
    for (int k = 0; k < problem->structure->joint_count; k++)
        draw_node(plot, stage, k);
    for (int j = 0; j < problem->n; j++) {
        Point a, b;
        ends_of(plot, stage, j, &a, &b);
        const char *cost = show_number(&notation, costs[j]);
        const char *markup =
            modified[j] == costs[j]
                ? arena_printf(arena, "$%s$", cost)
                : arena_printf(arena, "$%s (%s)$", show_decimal(&notation, modified[j]), cost);
        Item label;
        if (label_fit_along(plot, path_segment(arena, a, b), SIDE_EITHER, point_between(a, b, 0.45),
                            (Lettering){modified[j] == costs[j] ? ROLE_INK : ROLE_REGION, SIZE_NORMAL, 4},
                            markup, &label))
            scene_add(scene, label);
    }
}

static void overlay(const Panel *panel, const Stage *stage, Plot *plot)
{
    const Iterate *iterate = trace_iterate(stage->trace, stage->moment.iterate);
    bool is_over = stage->moment.kind == STEP_VERDICT;
    const double *feasible = is_over ? stage->trace->outcome.x
                             : iterate->dual && iterate->dual->repaired && stage->moment.kind >= STEP_BOUNDS
                                 ? iterate->dual->feasible
                                 : NULL;
    for (int j = 0; feasible && j < stage->problem->n; j++)
        if (feasible[j] != 0)
            draw_edge(plot, stage, j, (Pen){ROLE_GRADIENT, 11, .fade = 0.62});
    for (int j = 0; iterate->x && stage->moment.kind >= STEP_SUBPROBLEM && j < stage->problem->n; j++)
        if (iterate->x[j] != 0)
            draw_edge(plot, stage, j, (Pen){ROLE_ITERATE, 3.2});
    Point bottom = {rect_centre(plot->frame.area).x, plot->frame.area.bottom};
    if (feasible)
        label_note(plot, bottom, ROLE_GRADIENT,
                   is_over ? _("Shaded: the best that was found") : _("Shaded: the repaired solution"));
}

const PanelKind graph_choice_panel = {subject, backdrop, overlay};
