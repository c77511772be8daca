/* A resistor network: its links with their batteries and currents, and its nodes with their sources and
 * potentials. */
#include "figure/families/equality/members.h"
#include "figure/families/equality/panels.h"
#include "figure/views/network_layout.h"
#include "report/structure.h"

/* Gaps that differ by less than this tie, and the first is taken. */
static const double GAP_TIE = 1e-9;

enum { NODE_RADIUS = 14, SOURCE_ARROW = 46, PARALLEL_GAP = 58, MAX_DETAILED = 40, BORDER = 84 };

typedef struct {
    Point a, b; /* These are the ends of the straight part. */
    Path *wire;
} Link;

static Point node_place(const Plot *plot, const RenderContext *context, int node)
{
    return frame_place(&plot->frame, context->analysis->layout[node]);
}

static bool is_detailed(const RenderContext *context)
{
    return context->problem->n <= MAX_DETAILED;
}

static Link link_of(const Plot *plot, const RenderContext *context, int index)
{
    const Member *own = &context->problem->structure->members[index];
    Point from = node_place(plot, context, own->from), to = node_place(plot, context, own->to),
          aside = point_across(point_unit(point_minus(to, from)));
    double offset = PARALLEL_GAP * member_lane(context->problem, index), inset = offset == 0 ? 0 : 0.16;
    Link link = {.a = point_step(point_between(from, to, inset), offset, aside),
                 .b = point_step(point_between(to, from, inset), offset, aside),
                 .wire = path_new(plot->arena)};
    for (int k = 0; k < 4; k++)
        path_add(link.wire, (Point[]){from, link.a, link.b, to}[k]);
    return link;
}

/* Returns the direction of the widest gap between a node's links. */
static Point free_way(const Plot *plot, const RenderContext *context, int node)
{
    Point at = node_place(plot, context, node), best = {0, -1};
    double most = -INFINITY;
    for (int k = 0; k < 24; k++) {
        Point way = {cos(k * G_PI / 12), sin(k * G_PI / 12)};
        double room = 2;
        for (const Member *link = context->problem->structure->members;
             link < context->problem->structure->members + context->problem->n; link++)
            if (link->from == node || link->to == node)
                room = fmin(
                    room,
                    1 - point_dot(way, point_unit(point_minus(
                                           node_place(plot, context, link->from + link->to - node), at))));
        best = room > most + GAP_TIE ? way : best;
        most = fmax(most, room);
    }
    return best;
}

static void draw_resistor(Plot *plot, Point centre, Point along)
{
    Path *box = path_new(plot->arena);
    for (int corner = 0; corner <= 4; corner++)
        path_add(box, point_step(point_step(centre, corner % 4 < 2 ? 16 : -16, along),
                                 (corner + 1) % 4 < 2 ? 6.5 : -6.5, point_across(along)));
    plot_line(plot, box, (Pen){ROLE_INK, 1.8});
    plot_reserve(plot, centre, 8, COST_MARK);
}

/* The long plate is the positive pole, on the side towards which the battery drives. */
static void draw_battery(Plot *plot, Point centre, Point drives)
{
    for (int pole = -1; pole <= 1; pole += 2) {
        Point plate = point_step(centre, 3.5 * pole, drives);
        double half = pole > 0 ? 12 : 5.5;
        plot_segment(plot, point_step(plate, half, point_across(drives)),
                     point_step(plate, -half, point_across(drives)), (Pen){ROLE_MODEL, pole > 0 ? 1.9 : 3.4});
    }
    plot_reserve(plot, centre, 9, COST_MARK);
}

/* Along a link come the battery, the resistor and the arrow of the current. */
static const double BATTERY_AT = 0.26, RESISTOR_AT = 0.5, CURRENT_AT = 0.76;

static void draw_link(Plot *plot, const RenderContext *context, const Link *link, const Member *member)
{
    Point along = point_unit(point_minus(link->b, link->a)),
          resistor = point_between(link->a, link->b, RESISTOR_AT),
          battery = point_between(link->a, link->b, BATTERY_AT);
    const Path *wire = link->wire;
    if (is_detailed(context) && point_distance(link->a, link->b) > 70) {
        draw_resistor(plot, resistor, along);
        wire = path_with_gap(plot->arena, wire, resistor, 16);
    }
    if (member->battery != 0 && point_is_finite(along)) {
        draw_battery(plot, battery, point_step((Point){0, 0}, copysign(1, member->battery), along));
        wire = path_with_gap(plot->arena, wire, battery, 3.5);
    }
    if (is_detailed(context))
        wire = path_with_gap(
            plot->arena,
            path_with_gap(plot->arena, wire, node_place(plot, context, member->from), NODE_RADIUS),
            node_place(plot, context, member->to), NODE_RADIUS);
    plot_line(plot, wire, (Pen){ROLE_INK, 1.6});
}

static void draw_node(Plot *plot, const RenderContext *context, int node)
{
    const Joint *joint = &context->problem->structure->joints[node];
    Point at = node_place(plot, context, node), way = free_way(plot, context, node);
    double radius = is_detailed(context) ? NODE_RADIUS : 4;
    plot_mark(plot, at, MARK_HOLLOW, ROLE_INK, radius);
    Item name =
        label_of(plot->arena, markup_escape(plot->arena, joint->name), (Lettering){ROLE_INK, SIZE_NORMAL});
    name.at = at;
    if (is_detailed(context) && name.type.width < 2 * NODE_RADIUS - 5) {
        scene_add(plot->scene, name);
        plot_reserve(plot, at, NODE_RADIUS - 3, COST_LABEL);
    } else if (is_detailed(context)) {
        label_point(plot, point_step(at, radius - 4, point_across(way)), point_across(way),
                    (Lettering){ROLE_INK, SIZE_NORMAL}, "%s", name.markup);
    }
    if (joint->load[0] == 0)
        return;
    Point near = point_step(at, radius + 3, way), far = point_step(near, SOURCE_ARROW, way);
    plot_arrow(plot, joint->load[0] > 0 ? far : near, joint->load[0] > 0 ? near : far,
               (Pen){ROLE_GRADIENT, 3});
    label_point(plot, point_between(near, far, 0.7), (Point){0, -1},
                (Lettering){ROLE_GRADIENT, SIZE_NORMAL + 1}, "$%s \\text{A}$",
                show_number(&plot->notation, fabs(joint->load[0])));
}

static Point outward_of(const Plot *plot, const Link *link)
{
    Point aside = point_across(point_unit(point_minus(link->b, link->a)));
    return point_dot(aside,
                     point_minus(point_between(link->a, link->b, 0.5), rect_centre(plot->frame.area))) >= 0
               ? aside
               : (Point){-aside.x, -aside.y};
}

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    const Structure *network = context->problem->structure;
    Bounds bounds = NO_BOUNDS;
    for (int k = 0; k < network->joint_count; k++)
        bounds_include(&bounds, context->analysis->layout[k]);
    double size = fmax(bounds_width(bounds), bounds_height(bounds));
    bounds = bounds_around(bounds_centre(bounds), fmax(bounds_width(bounds), size / 100),
                           fmax(bounds_height(bounds), size / 100));
    bounds = bounds_padded(bounds, BORDER / fmax(BORDER, rect_width(room) - 2 * BORDER),
                           BORDER / fmax(BORDER, rect_height(room) - 2 * BORDER));
    panel->plot = panel_bare_plot(context, scene, room, bounds, NULL);
    Plot *plot = &panel->plot;
    Link *links = arena_array(plot->arena, Link, context->problem->n);
    panel->kept = links;
    for (int j = 0; j < context->problem->n; j++) {
        links[j] = link_of(plot, context, j);
        draw_link(plot, context, &links[j], &network->members[j]);
        plot_reserve(plot, point_between(links[j].a, links[j].b, CURRENT_AT), 7, COST_MARK);
    }
    for (int k = 0; k < network->joint_count; k++)
        draw_node(plot, context, k);
    for (int j = 0; is_detailed(context) && j < context->problem->n; j++) {
        Point way = outward_of(plot, &links[j]);
        label_point(plot, point_step(point_between(links[j].a, links[j].b, RESISTOR_AT), 5, way), way,
                    (Lettering){ROLE_FAINT, SIZE_NORMAL - 1}, "$%s Ω$",
                    show_number(&plot->notation, network->members[j].resistance));
        if (network->members[j].battery != 0)
            label_point(plot, point_step(point_between(links[j].a, links[j].b, BATTERY_AT), 8, way), way,
                        (Lettering){ROLE_MODEL, SIZE_NORMAL - 1}, "$%s \\text{V}$",
                        show_number(&plot->notation, fabs(network->members[j].battery)));
    }
}

/* An arrow shows the way that the current flows, and before that is known, the link’s own direction. */
static void draw_currents(Plot *plot, const RenderContext *context, const Link *links)
{
    const double *currents = members_values(context, plot->arena);
    int n = context->problem->n;
    bool settled = currents && (position_has_arrived(&context->position));
    for (int j = 0; j < n; j++) {
        double current = currents ? currents[j] : 0,
               share = current == 0 ? 0 : fabs(current) / vector_max_norm(currents, n);
        Point at = point_between(links[j].a, links[j].b, CURRENT_AT),
              along = point_unit(point_minus(links[j].b, links[j].a));
        double length = (current < 0 ? -1 : 1) * (is_detailed(context) ? 13 : 7);
        if (!currents || current != 0)
            plot_arrow(plot, point_step(at, -length, along), point_step(at, length, along),
                       (Pen){currents ? ROLE_ITERATE : ROLE_FAINT, 2 + 2.4 * share});
    }
    for (int j = 0; is_detailed(context) && j < n; j++) {
        Point way = outward_of(plot, &links[j]), at = point_between(links[j].a, links[j].b, CURRENT_AT);
        if (settled)
            label_point(plot, at, (Point){-way.x, -way.y}, (Lettering){ROLE_ITERATE, SIZE_NORMAL + 1},
                        "$%s \\text{A}$", show_number(&plot->notation, fabs(currents[j])));
        else if (!currents)
            label_point(plot, at, (Point){-way.x, -way.y}, (Lettering){ROLE_INK, SIZE_NORMAL + 1}, "$x_{%d}$",
                        j + 1);
    }
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    const Trace *trace = context->trace;
    draw_currents(plot, context, panel->kept);
    for (int k = 0;
         members_multipliers_progress(context) >= 1 && k < context->problem->structure->joint_count; k++) {
        Point at = node_place(plot, context, k), way = free_way(plot, context, k);
        if (context->problem->structure->joints[k].load[0] != 0)
            way = point_across(way).y > 0 ? point_across(way)
                                          : point_step((Point){0, 0}, -1, point_across(way));
        if (!trace->outcome.x && joint_response(trace, k, 0) != 0)
            plot_mark(plot, at, MARK_RING, ROLE_ITERATE, NODE_RADIUS + 5);
        else if (trace->outcome.x && is_detailed(context))
            label_point(plot, point_step(at, NODE_RADIUS - 3, way), way,
                        (Lettering){ROLE_REGION, SIZE_NORMAL + 1}, "$%s \\text{V}$",
                        show_number(&plot->notation, joint_response(trace, k, 0)));
    }
    members_remark(context, plot);
}

const PanelKind network_panel = {.subject = context_whole_run, .backdrop = backdrop, .overlay = overlay};
