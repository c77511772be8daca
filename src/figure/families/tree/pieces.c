/* The plane of branch and bound: the usual plane, with the region cut into the nodes' pieces. The strips that
 * branchings have removed are hatched, closed pieces are grey, and the current one is a stronger blue. */
#include "base/i18n.h"
#include "figure/families/tree/panels.h"
#include "figure/plane/region.h"
#include "figure/views/run.h"

/* These are lengths in the scene. A piece keeps a sliver more than its due, so that one which is only an edge
 * or a corner is not lost to rounding. */
static const double SLIVER = 0.02, CUT_WIDTH = 1.6, HATCH_WIDTH = 1.1, HATCH_SPACING = 9, HANDLE_RIM = 22;
/* A piece of a smaller area is drawn as a line. */
static const double THIN_AREA = 30;

enum { MAX_PIECES = 3000, MAX_NAMED = 40 };

typedef struct {
    const Path *polygon;
    int node; /* It is NO_NODE for a child that is never solved. */
} Piece;

/* The backdrop leaves this for the overlay. */
typedef struct {
    Panel plane;
    Region region;
    const Path **polygons; /* Each node has one, or NULL until its parent is branched. */
    int count;
    GArray *leaves;    /* These are the Pieces that are not branched. */
    const Path *level; /* This is the level curve through the best point, or NULL. */
} Pieces;

/* Returns xⱼ ≤ limit or xⱼ ≥ limit in the scene, widened by `extra`. */
static HalfPlane half_plane_of(const Region *region, int j, BranchSide side, double limit, double extra)
{
    const Slice *slice = &region->slice;
    double sign = side == BRANCH_UP ? -1 : 1;
    HalfPlane half = {.normal = {sign * slice->along[0][j], sign * slice->along[1][j]},
                      .offset = sign * (slice->origin[j] - limit)};
    if (half.normal.x == 0 && half.normal.y == 0)
        return half;
    half = frame_half_plane(&region->frame, half);
    half.offset -= extra;
    return half;
}

static const Path *child_polygon(Arena *arena, const Region *region, const Path *polygon, Branching branching)
{
    return polygon_cut(
        arena, polygon,
        half_plane_of(region, branching.variable, branching.side, branching_limit(branching), SLIVER));
}

static const Path *strip_of(Arena *arena, const Region *region, const Path *polygon, int j, double k)
{
    return polygon_cut(arena, polygon_cut(arena, polygon, half_plane_of(region, j, BRANCH_UP, k, 0)),
                       half_plane_of(region, j, BRANCH_DOWN, k + 1, 0));
}

/* Lines are drawn as areas too, since only those can be clipped to a curved region. */
static void fill_in_region(Plot *plot, const Region *region, const Path *path, Role role, double tint)
{
    if (path->len < 3)
        return;
    for (int i = 0; i < region->problem->m; i++)
        if (region->borders[i].inner)
            plot_clip(plot, region->borders[i].inner);
    plot_area(plot, path, role, tint);
}

/* All strips share one pattern of diagonals. */
static const Path *hatching_of(Arena *arena, const Path *polygon)
{
    Point across = {G_SQRT2 / 2, G_SQRT2 / 2};
    double least = INFINITY, most = -INFINITY;
    for (int k = 0; k < (int)polygon->len; k++) {
        least = fmin(least, point_dot(across, path_point(polygon, k)));
        most = fmax(most, point_dot(across, path_point(polygon, k)));
    }
    Path *strokes = path_new(arena);
    for (int k = 0; least + k * HATCH_SPACING < most; k++) {
        double at = (ceil(least / HATCH_SPACING) + k) * HATCH_SPACING;
        const Path *below =
            polygon_cut(arena, polygon, (HalfPlane){.normal = across, .offset = -at - HATCH_WIDTH});
        path_append(strokes,
                    polygon_cut(arena, below, (HalfPlane){.normal = {-across.x, -across.y}, .offset = at}));
    }
    return strokes;
}

static void draw_strip(Plot *plot, const Region *region, const Path *polygon, const TreeNode *node,
                       bool is_new)
{
    Arena *arena = plot->arena;
    const Path *strip = strip_of(arena, region, polygon, node->variable, node->k);
    fill_in_region(plot, region, strip, ROLE_PAPER, 1);
    const Path *hatching = hatching_of(arena, strip);
    fill_in_region(plot, region, hatching, is_new ? ROLE_ITERATE : ROLE_FAINT, 0.8);
    plot_reserve_path(plot, hatching, COST_LINE);
    fill_in_region(
        plot, region,
        polygon_cut(arena, strip, half_plane_of(region, node->variable, BRANCH_DOWN, node->k, CUT_WIDTH)),
        ROLE_REGION, 1);
    fill_in_region(
        plot, region,
        polygon_cut(arena, strip, half_plane_of(region, node->variable, BRANCH_UP, node->k + 1, CUT_WIDTH)),
        ROLE_REGION, 1);
}

static bool is_closed(const RenderContext *context, int node)
{
    return node_progress(context, node).is_done && tree_node(context->trace, node)->outcome != OUTCOME_OPEN;
}

static void cut_into_pieces(Plot *plot, const RenderContext *context, Pieces *pieces)
{
    const Region *region = &pieces->region;
    bool has_area = region->polygon->len >= 3, is_shown = context_shows(context, LAYER_REGION);
    pieces->polygons[0] = has_area ? region->polygon : path_rectangle(plot->arena, plot->frame.area);
    for (int k = 0; k < pieces->count && pieces->polygons[k]; k++) {
        const TreeNode *node = tree_node(context->trace, k);
        if (!node_progress(context, k).is_done || node->outcome != OUTCOME_BRANCHED)
            continue;
        if (is_shown)
            draw_strip(plot, region, pieces->polygons[k], node,
                       node_progress(context, k).is_current && context->position.kind == STEP_BRANCH);
        const BranchSide sides[] = {BRANCH_DOWN, BRANCH_UP};
        for (int s = 0; s < SIDE_COUNT; s++) {
            Piece child = {.polygon = child_polygon(plot->arena, region, pieces->polygons[k],
                                                    tree_branching(node, sides[s])),
                           .node = node->children[sides[s]]};
            if (child.node != NO_NODE && child.node < pieces->count)
                pieces->polygons[child.node] = child.polygon;
            if (has_area && (!is_closed(context, child.node) ||
                             tree_node(context->trace, child.node)->outcome != OUTCOME_BRANCHED))
                g_array_append_val(pieces->leaves, child);
        }
    }
    for (guint k = 0; is_shown && k < pieces->leaves->len; k++) {
        Piece piece = g_array_index(pieces->leaves, Piece, k);
        if (is_closed(context, piece.node))
            fill_in_region(plot, region, piece.polygon, ROLE_FAINT, 0.2);
        else if (node_progress(context, piece.node).is_current)
            fill_in_region(plot, region, piece.polygon, ROLE_REGION, 0.42);
        if (piece.node != NO_NODE)
            add_area_handle(plot->scene, HANDLE_ITERATE, piece.node, piece.polygon, HANDLE_RIM);
    }
}

/* The pieces change when a node is chosen, when it is done, and at the verdict. */
static int subject(const RenderContext *context)
{
    return 3 * MAX(0, context->position.iterate) + position_has_reached(&context->position, STEP_BRANCH) +
           (context->position.kind == STEP_VERDICT);
}

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    Arena *arena = scene->arena;
    /* Two level lines move with the run, and a linear objective's others would only crowd the strips. */
    RenderContext for_plane = *context;
    if (function_is_linear(&context->problem->objective))
        for_plane.hidden |= 1U << LAYER_CONTOURS;
    plane_panel.backdrop(panel, &for_plane, scene, room);
    Pieces *pieces = arena_item(arena, Pieces);
    Plot *plot = &panel->plot;
    *pieces = (Pieces){.plane = *panel,
                       .region = region_of(arena, &plot->frame, &panel->slice, context->problem, NULL),
                       .count = MIN(trace_iterate_count(context->trace), MAX_PIECES),
                       .leaves = arena_list(arena, sizeof(Piece))};
    pieces->polygons = arena_array(arena, const Path *, pieces->count + 1);
    panel->kept = pieces;
    cut_into_pieces(plot, context, pieces);
    int best = best_node_now(context);
    if (best != NO_NODE && context_shows(context, LAYER_STEP)) {
        Field field = field_sample(arena, &plot->frame, &panel->slice, context->problem->objective, 1);
        pieces->level = field_level(arena, &field, trace_iterate(context->trace, best)->objective).curve;
    }
}

/* ---- The overlay ---- */

static Path *outline_of(Arena *arena, const Path *polygon)
{
    Path *outline = path_new(arena);
    for (int k = 0; polygon->len > 0 && k <= (int)polygon->len; k++)
        path_add(outline, path_point(polygon, k % (int)polygon->len));
    return outline;
}

/* A piece without area is an edge or a corner. In a curved region, the polygon reaches beyond the piece. */
static void highlight_piece(Plot *plot, const Pieces *pieces, int node, Role role, bool is_hovered)
{
    const Path *polygon = node >= 0 && node < pieces->count ? pieces->polygons[node] : NULL;
    if (!polygon || polygon->len == 0)
        return;
    bool is_thin = polygon_area(polygon) < THIN_AREA;
    if (is_thin || is_hovered)
        plot_line(plot, outline_of(plot->arena, polygon),
                  (Pen){.role = role, .width = is_thin ? 8 : 4, .fade = is_thin ? 0.45 : 0.1});
    if (is_hovered && !is_thin && problem_has_linear_constraints(pieces->region.problem))
        plot_wash(plot, polygon, role, 0.2);
}

static const Path *cut_line(Plot *plot, const Region *region, Branching branching, Pen pen)
{
    Point a, b;
    HalfPlane half = half_plane_of(region, branching.variable, branching.side, branching_limit(branching), 0);
    if (point_dot(half.normal, half.normal) == 0 || !half_plane_border(half, plot->frame.area, &a, &b))
        return path_new(plot->arena);
    return plot_line(plot, plot_around_labels(plot, path_segment(plot->arena, a, b)), pen);
}

static void draw_cut(Plot *plot, const Region *region, Branching branching)
{
    const Path *line = cut_line(plot, region, branching, (Pen){.role = ROLE_ITERATE, .width = 1.6});
    if (line->len < 2)
        return;
    Point tangent, first = path_at(line, 26, &tangent),
                   last = path_at(line, path_length(line) - 26, &tangent),
                   out = half_plane_of(region, branching.variable, branching.side, 0, 0).normal;
    label_point(plot, first.x - first.y > last.x - last.y ? first : last, (Point){-out.x, -out.y},
                (Lettering){.role = ROLE_ITERATE, .size = SIZE_NORMAL}, "$%s$",
                show_branching(&plot->notation, branching));
}

static void draw_current_step(const RunPlot *run, const Pieces *pieces)
{
    const TimelinePosition *position = &run->context->position;
    const TreeNode *node = tree_node(run->context->trace, position->iterate);
    if (!node || position->kind == STEP_VERDICT)
        return;
    const TreeNode *parent = tree_node(run->context->trace, node->parent);
    if (position->kind == STEP_BRANCH) {
        draw_cut(run->plot, &pieces->region, tree_branching(node, BRANCH_DOWN));
        draw_cut(run->plot, &pieces->region, tree_branching(node, BRANCH_UP));
    } else if (parent) {
        draw_cut(run->plot, &pieces->region, tree_branching(parent, node->side));
        highlight_piece(run->plot, pieces, position->iterate, ROLE_ITERATE, false);
    }
    if (position->kind == STEP_NODE_PIVOT && position->part > 0)
        plot_mark(run->plot, run_place(run, g_array_index(node->tableaux, NodeTableau, position->part).x),
                  MARK_HOLLOW, ROLE_ITERATE, 5.5);
}

/* A click on a strip, a little way from the point, branches on that variable. */
static void draw_choices(const RunPlot *run, const Pieces *pieces, int asking)
{
    Plot *plot = run->plot;
    const double *x = trace_iterate(run->context->trace, asking)->x;
    Point here = run_place(run, x), middle = region_middle(&pieces->region);
    /* The rings go into the region, since the constraints are named outside it. */
    if (!point_is_finite(middle))
        middle = rect_centre(plot->frame.area);
    for (int j = 0; j < run->slice->n; j++) {
        if (!tree_node(run->context->trace, asking)->fractional[j])
            continue;
        const Path *strip = strip_of(plot->arena, &pieces->region,
                                     path_rectangle(plot->arena, plot->frame.area), j, floor(x[j]));
        Point along = point_across(half_plane_of(&pieces->region, j, BRANCH_DOWN, 0, 0).normal);
        if (point_dot(along, point_minus(middle, here)) < 0)
            along = (Point){-along.x, -along.y};
        Point at = point_step(here, 56, along);
        plot_wash(plot, strip, ROLE_ITERATE, 0.12);
        plot_mark(plot, at, MARK_RING, ROLE_ITERATE, 9);
        plot_handle(plot, HANDLE_CHOICE, j, at);
        Lettering lettering = {.role = ROLE_ITERATE, .size = SIZE_NORMAL};
        const char *name = show_name(&plot->notation, run->context->problem->names[j]);
        if (!label_point(plot, at, along, lettering, _("branch on $%s$"), name))
            label_point(plot, at, along, lettering, "$%s$", name);
    }
}

static void name_pieces(Plot *plot, const RenderContext *context, const Pieces *pieces)
{
    for (guint k = 0; k < pieces->leaves->len && pieces->leaves->len <= MAX_NAMED; k++) {
        Piece piece = g_array_index(pieces->leaves, Piece, k);
        NodeProgress progress = node_progress(context, piece.node);
        Point centre = polygon_area(piece.polygon) > THIN_AREA ? polygon_centroid(piece.polygon) : NOWHERE;
        bool is_inside = point_is_finite(centre) && !progress.is_current;
        for (int i = 0; is_inside && i < context->problem->m; i++)
            is_inside =
                !pieces->region.borders[i].inner || loops_contain(pieces->region.borders[i].inner, centre);
        if (is_inside)
            label_within(
                plot, piece.polygon, centre,
                (Lettering){.role = progress.is_chosen ? ROLE_FAINT : ROLE_REGION, .size = SIZE_NORMAL},
                progress.is_chosen ? arena_printf(plot->arena, "$%s$", show_node(&plot->notation, piece.node))
                                   : _("waits"));
    }
}

/* The point goes from a node's parent to the node, and at the verdict it stands at the best point. Earlier
 * nodes leave no dots, which would be mistaken for the lattice. */
static RenderContext context_for_plane(const RenderContext *context)
{
    RenderContext own = *context;
    TimelinePosition *position = &own.position;
    const TreeNode *node = tree_node(context->trace, position->iterate);
    own.hidden |= 1U << LAYER_PATH;
    if (!node)
        return own;
    position->to = node_progress(context, position->iterate).is_solved ? position->iterate : node->parent;
    if (position->kind == STEP_VERDICT && node_asking(context) == NO_NODE)
        position->to = node->best;
    position->from = position->kind == STEP_SOLVE_NODE ? node->parent : position->to;
    return own;
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    const Pieces *pieces = panel->kept;
    RenderContext for_plane = context_for_plane(context);
    RunPlot run = {.context = context, .plot = plot, .slice = &panel->slice};
    int best = best_node_now(context), hovered = context->position.lit.iterate;
    highlight_piece(plot, pieces, hovered, ROLE_ACTIVE, true);
    if (node_progress(context, hovered).is_solved)
        plot_mark(plot, run_place_iterate(&run, hovered), MARK_RING, ROLE_INK, 9);
    const Path *level = NULL;
    if (pieces->level) {
        level = plot_line(plot, plot_around_labels(plot, pieces->level),
                          (Pen){.role = ROLE_GRADIENT, .width = 2, .dash = DASH_LONG});
        plot_mark(plot, run_place_iterate(&run, best), MARK_SQUARE, ROLE_GRADIENT, 7);
    }
    plot_reserve(plot, run_place_iterate(&run, for_plane.position.to), 8, COST_MARK);
    plot_reserve(plot, run_place(&run, context->reference.optimum), 10, COST_MARK);
    if (context_shows(context, LAYER_STEP))
        draw_current_step(&run, pieces);
    if (node_asking(context) != NO_NODE)
        draw_choices(&run, pieces, node_asking(context));
    /* The level line through the best point is drawn already. */
    if (level && for_plane.position.to == best && position_has_arrived(&for_plane.position))
        for_plane.hidden |= 1U << LAYER_CONTOURS;
    /* The plane would call the region empty, though it only lacks integer points. */
    if (reason_status(context->trace->outcome.reason) == STATUS_INFEASIBLE) {
        for_plane.hidden |= 1U << LAYER_OPTIMUM;
        if (context->position.kind == STEP_VERDICT)
            label_note(plot, (Point){rect_centre(plot->frame.area).x, plot->frame.area.top + 30}, ROLE_INK,
                       _("No integer point is feasible"));
    }
    plane_panel.overlay(&pieces->plane, &for_plane, plot);
    if (level)
        label_curve(plot, level, (Lettering){.role = ROLE_GRADIENT, .size = SIZE_NORMAL}, "$%s = %s$",
                    show_objective_name(&plot->notation),
                    show_node_value(&plot->notation, context->trace, best));
    if (context_shows(context, LAYER_LABELS))
        name_pieces(plot, context, pieces);
}

const PanelKind pieces_panel = {.subject = subject, .backdrop = backdrop, .overlay = overlay};
