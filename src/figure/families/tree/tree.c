/* The tree of branch and bound. It takes the largest type at which it fits. A tree that is too large for the
 * smallest is folded: a subtree without room is drawn in miniature below its root. */
#include "base/i18n.h"
#include "figure/families/tree/layout.h"
#include "figure/families/tree/node_text.h"

enum { MAX_FULL_VARIABLES = 6, MAX_MEASURED = 120, CORNER_POINTS = 5 };

/* These lengths are multiples of the size of the type. */
static const double LINE_HEIGHT = 1.25, PADDING = 0.45, COLUMN_GAP = 0.6, LEAST_EDGE = 0.9,
                    LONGEST_EDGE = 3.2, WIDEST_BOX = 11, FOLD_HEIGHT = 4;
/* A subtree in a miniature is left out if it is narrower than this. */
static const double NARROWEST_SUBTREE = 0.5;

typedef struct {
    double size;
    bool is_brief;
} Style;

/* They are tried in this order, and the last one also serves a folded tree. */
static const Style styles[] = {{20, false}, {19, false}, {18, false}, {17, false}, {16, false}, {15, false},
                               {18, true},  {17, true},  {16, true},  {14, false}, {15, true},  {14, true},
                               {13, true},  {12, true},  {11, true},  {14, true}};

/* The backdrop leaves this for the overlay. */
typedef struct {
    TreeLayout layout;
    Style style;
    Point box, pitch, origin; /* The origin is the top of a box in column 0 on level 0. */
    double bottom;            /* The miniatures end here, and the footer begins. */
    const int *sizes;
    int *fold;   /* Each node is drawn in the miniature of this box; or it is NO_TREE_BOX. */
    int *first;  /* From left to right, a node's subtree begins at this place among all nodes. */
    int *depths; /* Each box's miniature reaches this depth. */
} Tree;

static TreeBox box_at(const Tree *tree, int index)
{
    return g_array_index(tree->layout.boxes, TreeBox, index);
}

/* Returns the width of the widest text in type of size 1. Of a large tree, some nodes stand for all. */
static double measure_boxes(const Plot *plot, const Trace *trace, bool is_brief)
{
    g_autoptr(Arena) arena = arena_new();
    Notation notation = plot->notation;
    notation.arena = arena;
    NodeProgress done = {.is_chosen = true, .is_solved = true, .is_done = true};
    int count = trace_iterate_count(trace);
    double widest = 3 * SIZE_NORMAL;
    for (int k = 0; k < count; k += 1 + count / MAX_MEASURED * 4) {
        NodeText text = node_text(&notation, trace, k, done, true, is_brief);
        for (int line = 0; line < text.count; line++)
            widest = fmax(widest, typeset_line(arena, text.lines[line], SIZE_NORMAL).width);
    }
    return fmin(WIDEST_BOX, widest / SIZE_NORMAL);
}

static void choose_layout(Tree *tree, const Plot *plot, const Trace *trace, Rect room)
{
    bool allows_full = trace->problem->n <= MAX_FULL_VARIABLES && trace_iterate_count(trace) <= MAX_MEASURED;
    double full = allows_full ? measure_boxes(plot, trace, false) : 0,
           brief = measure_boxes(plot, trace, true), least_pitch = 0;
    for (size_t k = 0; k < G_N_ELEMENTS(styles); k++) {
        Style style = tree->style = styles[k];
        if (!style.is_brief && !allows_full)
            continue;
        tree->box = (Point){style.size * ((style.is_brief ? brief : full) + 2 * PADDING),
                            style.size * ((style.is_brief ? 2 : 3) * LINE_HEIGHT + PADDING)};
        tree->pitch.x = tree->box.x + style.size * COLUMN_GAP;
        least_pitch = tree->box.y + style.size * (LINE_HEIGHT + LEAST_EDGE);
        int levels = 1 + (int)((rect_height(room) - tree->box.y) / least_pitch);
        tree->layout = tree_layout(plot->arena, trace, tree->sizes,
                                   fmax(1, (rect_width(room) + style.size * COLUMN_GAP) / tree->pitch.x),
                                   MAX(1, levels));
        if (!tree->layout.has_folds && tree->box.x <= rect_width(room))
            break;
    }
    double size = tree->style.size, columns = tree->layout.columns,
           gaps = tree->layout.levels - 1 - tree->layout.has_folds,
           spare = rect_height(room) - tree->box.y - (tree->layout.has_folds ? 2 * FOLD_HEIGHT * size : 0);
    tree->pitch.y =
        CLAMP(spare / fmax(1, gaps), least_pitch, least_pitch + size * (LONGEST_EDGE - LEAST_EDGE));
    tree->pitch.x =
        CLAMP((rect_width(room) - tree->box.x) / fmax(1, columns - 1), tree->pitch.x, 1.6 * tree->pitch.x);
    double height = tree->layout.has_folds ? rect_height(room) : gaps * tree->pitch.y + tree->box.y;
    tree->origin =
        (Point){rect_centre(room).x - (columns - 1) * tree->pitch.x / 2, rect_centre(room).y - height / 2};
    tree->bottom = tree->origin.y + height;
}

static void assign_folds(Tree *tree, Arena *arena, const Trace *trace)
{
    int count = trace_iterate_count(trace), *own = arena_array(arena, int, count);
    tree->fold = arena_array(arena, int, count);
    tree->first = arena_array(arena, int, count);
    tree->depths = arena_array(arena, int, tree->layout.boxes->len);
    for (int k = 0; k < count; k++)
        own[k] = tree->fold[k] = NO_TREE_BOX;
    for (int b = 0; b < (int)tree->layout.boxes->len; b++)
        if (box_at(tree, b).is_folded)
            own[box_at(tree, b).node] = b;
    for (int k = 1; k < count; k++) {
        const TreeNode *node = tree_node(trace, k);
        int parent = node->parent, fold = own[parent] == NO_TREE_BOX ? tree->fold[parent] : own[parent];
        tree->fold[k] = fold;
        tree->first[k] =
            tree->first[parent] + (node->side == BRANCH_UP ? tree->sizes[parent] - tree->sizes[k] : 0);
        if (fold != NO_TREE_BOX)
            tree->depths[fold] = MAX(tree->depths[fold], node->depth);
    }
}

static double footer_height(const RenderContext *context)
{
    return context->small ? 0 : 2.4 * SIZE_LARGE;
}

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    Tree *tree = arena_item(scene->arena, Tree);
    panel->plot = panel_bare_plot(context, scene, room, (Bounds){.x_max = 1, .y_max = 1}, NULL);
    panel->kept = tree;
    room = rect_grown(panel->plot.frame.area, -6);
    room.bottom = fmax(room.top + 1, room.bottom - footer_height(context));
    tree->sizes = subtree_sizes(scene->arena, context->trace);
    choose_layout(tree, &panel->plot, context->trace, room);
    if (tree->layout.has_folds && !context->small) {
        room.bottom = fmax(room.top + 1, room.bottom - 1.5 * SIZE_NORMAL);
        choose_layout(tree, &panel->plot, context->trace, room);
    }
    assign_folds(tree, scene->arena, context->trace);
}

/* ---- The overlay ---- */

static Rect rect_of(const Tree *tree, TreeBox box)
{
    Point top = {tree->origin.x + box.column * tree->pitch.x, tree->origin.y + box.level * tree->pitch.y};
    return (Rect){.left = top.x - tree->box.x / 2,
                  .top = top.y,
                  .right = top.x + tree->box.x / 2,
                  .bottom = top.y + tree->box.y};
}

static Path *rounded_rectangle(Arena *arena, Rect rect, double radius)
{
    Rect inner = rect_grown(rect, -radius);
    const Point centres[] = {{inner.right, inner.bottom},
                             {inner.left, inner.bottom},
                             {inner.left, inner.top},
                             {inner.right, inner.top}};
    Path *path = path_new(arena);
    for (int corner = 0; corner < 4; corner++)
        for (int k = 0; k < CORNER_POINTS; k++) {
            double angle = (corner + k / (CORNER_POINTS - 1.0)) * G_PI / 2;
            path_add(path, point_step(centres[corner], radius, (Point){cos(angle), sin(angle)}));
        }
    path_add(path, path_point(path, 0));
    return path;
}

/* Text that is too wide is set smaller. */
static void write_centred(Plot *plot, Point at, Role role, double size, double width, const char *markup)
{
    Item label = label_of(plot->arena, markup, (Lettering){.role = role, .size = size});
    if (label.type.width > width && width > 1)
        label =
            label_of(plot->arena, markup, (Lettering){.role = role, .size = size * width / label.type.width});
    label.at = at;
    scene_add(plot->scene, label);
}

static void draw_line(Plot *plot, const Path *path, Pen pen)
{
    if (path->len > 1)
        scene_add(plot->scene, (Item){.kind = ITEM_LINE, .pen = pen, .path = path});
}

/* Returns whether the second node is the first or lies below it. */
static bool leads_to(const Tree *tree, int node, int other)
{
    return node != NO_NODE && other >= 0 && tree->first[other] >= tree->first[node] &&
           tree->first[other] + tree->sizes[other] <= tree->first[node] + tree->sizes[node];
}

static int current_node(const RenderContext *context)
{
    return node_progress(context, context->position.iterate).is_current ? context->position.iterate : NO_NODE;
}

static void draw_edge(Plot *plot, const RenderContext *context, const Tree *tree, TreeBox box, double grown)
{
    TreeBox parent = box_at(tree, box.parent);
    Rect from = rect_of(tree, parent), to = rect_of(tree, box);
    double size = tree->style.size;
    bool is_on_path = leads_to(tree, box.node, current_node(context));
    Point start = {rect_centre(from).x, from.bottom}, end = {rect_centre(to).x, to.top - size * LINE_HEIGHT};
    draw_line(plot, path_segment(plot->arena, start, point_between(start, end, grown)),
              (Pen){.role = is_on_path ? ROLE_ITERATE : ROLE_FAINT, .width = is_on_path ? 2.2 : 1.2});
    if (grown >= 1)
        write_centred(
            plot, (Point){end.x, to.top - size * LINE_HEIGHT / 2 - 1}, is_on_path ? ROLE_ITERATE : ROLE_INK,
            0.94 * size, tree->box.x,
            arena_printf(plot->arena, "$%s$",
                         show_branching(&plot->notation,
                                        tree_branching(tree_node(context->trace, parent.node), box.side))));
}

/* The best node is green, the current one orange, a closed one grey, and an open one blue like its piece. */
static Role role_of(const RenderContext *context, int node)
{
    NodeProgress progress = node_progress(context, node);
    if (node != NO_NODE && node == best_node_now(context))
        return ROLE_GRADIENT;
    if (progress.is_current)
        return ROLE_ITERATE;
    NodeOutcome outcome = progress.is_done ? tree_node(context->trace, node)->outcome : OUTCOME_OPEN;
    return outcome == OUTCOME_OPEN || outcome == OUTCOME_BRANCHED ? ROLE_REGION : ROLE_FAINT;
}

static void draw_box(Plot *plot, const RenderContext *context, const Tree *tree, TreeBox box)
{
    NodeProgress progress = node_progress(context, box.node);
    Role role = role_of(context, box.node);
    double size = tree->style.size;
    Rect rect = rect_of(tree, box);
    if (!progress.is_chosen)
        rect.bottom = rect.top + size * (LINE_HEIGHT + PADDING);
    const Path *outline = rounded_rectangle(plot->arena, rect, 0.45 * size);
    bool is_branched = progress.is_done && tree_node(context->trace, box.node)->outcome == OUTCOME_BRANCHED,
         is_strong = progress.is_current || role == ROLE_GRADIENT;
    if (!is_branched || is_strong)
        plot_area(plot, outline, role, 0.15);
    if (box.node != NO_NODE && box.node == context->position.lit.iterate)
        draw_line(plot, rounded_rectangle(plot->arena, rect_grown(rect, 3), 0.45 * size + 3),
                  (Pen){.role = ROLE_ACTIVE, .width = 4, .fade = 0.1});
    draw_line(plot, outline,
              (Pen){.role = role,
                    .width = is_strong ? 2.4 : 1.2,
                    .dash = progress.is_chosen ? DASH_NONE : DASH_LONG});
    NodeText text = node_text(&plot->notation, context->trace, box.node, progress, role == ROLE_GRADIENT,
                              tree->style.is_brief);
    for (int line = 0; line < text.count; line++) {
        bool is_word = line == text.count - 1 && !strchr("$", text.lines[line][0]);
        write_centred(
            plot,
            point_step(rect_centre(rect), line - (text.count - 1) / 2.0, (Point){0, size * LINE_HEIGHT}),
            is_word ? role : ROLE_INK, size, rect_width(rect) - PADDING * size, text.lines[line]);
    }
    if (box.node != NO_NODE)
        add_area_handle(plot->scene, HANDLE_ITERATE, box.node, path_rectangle(plot->arena, rect), 5);
}

/* In a miniature, a node stands above the middle of its subtree, whose width is its share of the nodes. */
static Point place_in_fold(const Tree *tree, const Trace *trace, int fold, int node)
{
    TreeBox box = box_at(tree, fold);
    Rect rect = rect_of(tree, box);
    int levels = MAX(1, tree->depths[fold] - box.level);
    double width = tree->pitch.x - tree->style.size,
           room = tree->bottom - rect.bottom - tree->style.size * LINE_HEIGHT,
           share =
               (tree->first[node] - tree->first[box.node] + tree->sizes[node] / 2.0) / tree->sizes[box.node];
    return (Point){rect_centre(rect).x + (share - 0.5) * fmin(width, 12.0 * tree->sizes[box.node]),
                   rect.bottom + (tree_node(trace, node)->depth - box.level) *
                                     CLAMP(room / levels, 0, tree->style.size)};
}

static void draw_folds(Plot *plot, const RenderContext *context, const Tree *tree)
{
    const Trace *trace = context->trace;
    int current = current_node(context), best = best_node_now(context);
    int *counts = arena_array(plot->arena, int, tree->layout.boxes->len);
    Path *edges = path_new(plot->arena), *path = path_new(plot->arena);
    for (int k = 1; k <= context->position.iterate; k++) {
        int fold = tree->fold[k];
        if (fold == NO_TREE_BOX)
            continue;
        counts[fold]++;
        bool is_on_path = leads_to(tree, k, current);
        if (!is_on_path && !leads_to(tree, k, best) &&
            tree->sizes[k] * tree->pitch.x < NARROWEST_SUBTREE * tree->sizes[box_at(tree, fold).node])
            continue;
        Point at = place_in_fold(tree, trace, fold, k);
        path_append(
            is_on_path ? path : edges,
            path_segment(plot->arena, place_in_fold(tree, trace, fold, tree_node(trace, k)->parent), at));
        plot_handle(plot, HANDLE_ITERATE, k, at);
        if (k == best || k == current)
            plot_mark(plot, at, k == best ? MARK_SQUARE : MARK_DOT, role_of(context, k), 5);
        if (k == context->position.lit.iterate)
            plot_mark(plot, at, MARK_RING, ROLE_ACTIVE, 8);
    }
    draw_line(plot, edges, (Pen){.role = ROLE_FAINT, .width = 0.8});
    draw_line(plot, path, (Pen){.role = ROLE_ITERATE, .width = 1.8});
    for (int b = 0; b < (int)tree->layout.boxes->len; b++) {
        TreeBox box = box_at(tree, b);
        if (!box.is_folded || !node_progress(context, box.node).is_done)
            continue;
        double size = tree->style.size, top = rect_of(tree, box).bottom,
               end =
                   fmin(top + MAX(0, tree->depths[b] - box.level) * size, tree->bottom - size * LINE_HEIGHT);
        write_centred(
            plot, (Point){rect_centre(rect_of(tree, box)).x, fmax(top, end) + size}, ROLE_FAINT, size,
            tree->pitch.x - 4,
            counts[b] > 0
                ? arena_printf(plot->arena, translate_plural("%d node", "%d nodes", counts[b]), counts[b])
                : _("two wait"));
    }
}

/* A node in a miniature has no box, so its text goes below the tree. */
static const char *describe_folded(const Plot *plot, const RenderContext *context, const Tree *tree)
{
    int hovered = context->position.lit.iterate, node = current_node(context), best = best_node_now(context);
    if (node == NO_NODE)
        node = best;
    if (node_progress(context, hovered).is_chosen)
        node = hovered;
    if (node == NO_NODE || tree->fold[node] == NO_TREE_BOX)
        return NULL;
    const TreeNode *folded = tree_node(context->trace, node);
    NodeText text =
        node_text(&plot->notation, context->trace, node, node_progress(context, node), node == best, true);
    return arena_printf(
        plot->arena, _("%s%s%s (depth %d, after $%s$)"), text.lines[0],
        text.count > 1 ? list_separator() : "", text.count > 1 ? text.lines[1] : "", folded->depth,
        show_branching(&plot->notation,
                       tree_branching(tree_node(context->trace, folded->parent), folded->side)));
}

/* The fractional variables are buttons below the tree. */
static void draw_choices(Plot *plot, const RenderContext *context, double y)
{
    const Problem *problem = context->problem;
    int asking = node_asking(context), count = 0;
    const bool *fractional = tree_node(context->trace, asking)->fractional;
    for (int j = 0; j < problem->n; j++)
        count += fractional[j];
    double width = fmin(10 * SIZE_NORMAL, rect_width(plot->frame.area) / MAX(1, count)),
           left = rect_centre(plot->frame.area).x - count * width / 2;
    for (int j = 0; j < problem->n; j++) {
        if (!fractional[j])
            continue;
        Rect rect = {
            .left = left + 4, .top = y - SIZE_NORMAL, .right = left + width - 4, .bottom = y + SIZE_NORMAL};
        draw_line(plot, rounded_rectangle(plot->arena, rect, SIZE_NORMAL / 2.0),
                  (Pen){.role = ROLE_ITERATE, .width = 1.6});
        write_centred(
            plot, rect_centre(rect), ROLE_ITERATE, SIZE_NORMAL, width - 16,
            arena_printf(plot->arena, _("branch on $%s$"), show_name(&plot->notation, problem->names[j])));
        add_area_handle(plot->scene, HANDLE_CHOICE, j, path_rectangle(plot->arena, rect), 5);
        left += width;
    }
}

static void draw_footer(Plot *plot, const RenderContext *context, const Tree *tree)
{
    Point at = {rect_centre(plot->frame.area).x, tree->bottom + 1.4 * SIZE_LARGE};
    double width = rect_width(plot->frame.area) - 8;
    const char *folded = describe_folded(plot, context, tree),
               *bounds = show_tree_bounds(&plot->notation, context->trace, last_node_done(context));
    if (folded)
        write_centred(plot, at, ROLE_INK, SIZE_NORMAL, width, folded);
    at.y += tree->layout.has_folds ? 1.5 * SIZE_NORMAL : 0;
    if (node_asking(context) != NO_NODE)
        draw_choices(plot, context, at.y);
    else if (bounds)
        write_centred(plot, at, ROLE_INK, SIZE_LARGE, width, arena_printf(plot->arena, "$%s$", bounds));
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    const Tree *tree = panel->kept;
    for (int b = 0; b < (int)tree->layout.boxes->len; b++) {
        TreeBox box = box_at(tree, b);
        double grown = 1;
        if (box.parent != NO_TREE_BOX) {
            NodeProgress parent = node_progress(context, box_at(tree, box.parent).node);
            if (!parent.is_done)
                continue;
            grown = parent.is_current ? position_progress_of(&context->position, STEP_BRANCH) : 1;
            draw_edge(plot, context, tree, box, grown);
        }
        if (grown >= 1)
            draw_box(plot, context, tree, box);
    }
    if (tree->layout.has_folds)
        draw_folds(plot, context, tree);
    if (!context->small)
        draw_footer(plot, context, tree);
}

const PanelKind tree_panel = {
    .subject = context_whole_run, .backdrop = backdrop, .overlay = overlay, .share = 0.52, .is_tall = true};
