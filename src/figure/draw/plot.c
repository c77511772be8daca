#include "figure/draw/plot.h"

enum { CELL = PLOT_CELL, SHORTEST_HEADED_STEP = 38, MAX_HEADS = 24, MAX_RIMMED_POINTS = 200 };

Plot plot_new(Scene *scene, Frame frame, const Problem *problem)
{
    Plot plot = {.arena = scene->arena,
                 .scene = scene,
                 .frame = frame,
                 .notation = notation_for(scene->arena, problem),
                 .columns = (int)(rect_width(frame.area) / CELL) + 1,
                 .rows = (int)(rect_height(frame.area) / CELL) + 1};
    plot.notation.digits = 4;
    plot.costs = arena_array(plot.arena, guint8, plot.columns * plot.rows);
    return plot;
}

Plot plot_over(const Plot *below, Scene *scene)
{
    Plot plot = plot_new(scene, below->frame, below->notation.problem);
    memcpy(plot.costs, below->costs, (size_t)plot.columns * plot.rows);
    return plot;
}

void plot_take_labels(Plot *plot, const Plot *copy)
{
    for (int i = 0; i < plot->columns * plot->rows; i++)
        if (copy->costs[i] == COST_LABEL || copy->costs[i] == COST_FAINT)
            plot->costs[i] = copy->costs[i];
}

void plot_keep_clear(Plot *plot, const Plot *copy)
{
    for (int i = 0; i < plot->columns * plot->rows; i++)
        plot->costs[i] = MAX(plot->costs[i], MIN(copy->costs[i], COST_MARK));
}

static guint8 *cell_at(const Plot *plot, Point p)
{
    Rect area = plot->frame.area;
    return rect_contains(area, p) ? &plot->costs[(int)((p.y - area.top) / CELL) * plot->columns +
                                                 (int)((p.x - area.left) / CELL)]
                                  : NULL;
}

int plot_cost_at(const Plot *plot, Point p)
{
    const guint8 *cell = cell_at(plot, p);
    return cell ? *cell : -1;
}

static void raise_cost(Plot *plot, Point p, int cost)
{
    guint8 *cell = cell_at(plot, p);
    if (cell && *cell < cost)
        *cell = cost;
}

void plot_reserve(Plot *plot, Point centre, double radius, int cost)
{
    int steps = (int)ceil(radius / CELL);
    for (int i = -steps; i <= steps; i++)
        for (int j = -steps; j <= steps; j++)
            raise_cost(plot, point_step(centre, steps ? radius / steps : 0, (Point){i, j}), cost);
}

void plot_reserve_path(Plot *plot, const Path *path, int cost)
{
    for (int i = 1; i < (int)path->len; i++) {
        Point a = path_point(path, i - 1), b = path_point(path, i);
        int steps = segment_clip(&a, &b, plot->frame.area) ? (int)(point_distance(a, b) / 2) + 1 : -1;
        for (int k = 0; k <= steps; k++)
            raise_cost(plot, point_between(a, b, (double)k / steps), cost);
    }
}

const Path *plot_around_labels(const Plot *plot, const Path *path)
{
    Path *free = path_new(plot->arena);
    for (int i = 1; i < (int)path->len; i++) {
        Point a = path_point(path, i - 1), b = path_point(path, i);
        int steps = segment_clip(&a, &b, plot->frame.area) ? (int)(point_distance(a, b) / 2) + 1 : -1;
        if (steps < 0)
            path_add(free, NOWHERE);
        for (int k = 0; k <= steps; k++) {
            Point p = point_between(a, b, (double)k / steps);
            path_add(free, plot_cost_at(plot, p) == COST_LABEL ? NOWHERE : p);
        }
    }
    return free;
}

const Path *plot_line(Plot *plot, const Path *path, Pen pen)
{
    const Path *visible =
        path_simplified(plot->arena, path_clipped(plot->arena, path, rect_grown(plot->frame.area, 0.01)),
                        plot->frame.is_rough ? 0.14 : 0.05);
    if (visible->len > 0)
        scene_add(plot->scene, (Item){.kind = ITEM_LINE, .pen = pen, .path = visible});
    int thin_cost = pen.role == ROLE_CONTOUR ? COST_FAINT : COST_THIN;
    plot_reserve_path(plot, visible, pen.width > THIN_LINE ? COST_LINE : thin_cost);
    return visible;
}

void plot_route(Plot *plot, const Path *path, Pen pen)
{
    if (path->len <= MAX_RIMMED_POINTS && pen.dash == DASH_NONE)
        plot_line(plot, path, (Pen){.role = ROLE_PAPER, .width = pen.width + 2.6});
    plot_reserve_path(plot, plot_line(plot, path, pen), 2 * COST_LINE);
    double head = 6 + 2.6 * pen.width;
    for (int i = 1, heads = 0; i < (int)path->len && heads < MAX_HEADS; i++) {
        Point a = path_point(path, i - 1), b = path_point(path, i);
        if (!segment_clip(&a, &b, plot->frame.area) || !(point_distance(a, b) >= SHORTEST_HEADED_STEP))
            continue;
        Point along = point_unit(point_minus(b, a)), middle = point_between(a, b, 0.5);
        if (plot_cost_at(plot, middle) == COST_MARK) /* Another head, or a mark, is there already. */
            continue;
        scene_add(plot->scene, (Item){.kind = ITEM_ARROWHEAD,
                                      .pen = {pen.role, head},
                                      .at = point_step(middle, head / 2, along),
                                      .angle = atan2(along.y, along.x)});
        plot_reserve(plot, middle, 0.4 * head, COST_MARK);
        heads++;
    }
}

const Path *plot_segment(Plot *plot, Point a, Point b, Pen pen)
{
    return plot_line(plot, path_segment(plot->arena, a, b), pen);
}

const Path *plot_vertical(Plot *plot, double x, Pen pen)
{
    return plot_segment(plot, plot_place(plot, x, plot->frame.bounds.y_min),
                        plot_place(plot, x, plot->frame.bounds.y_max), pen);
}

const Path *plot_horizontal(Plot *plot, double y, Pen pen)
{
    return plot_segment(plot, plot_place(plot, plot->frame.bounds.x_min, y),
                        plot_place(plot, plot->frame.bounds.x_max, y), pen);
}

void plot_clip(Plot *plot, const Path *path)
{
    scene_add(plot->scene, (Item){.kind = ITEM_CLIP, .path = path});
}

void plot_area(Plot *plot, const Path *path, Role role, double tint)
{
    plot_clip(plot, path_rectangle(plot->arena, plot->frame.area));
    scene_add(plot->scene, (Item){.kind = ITEM_AREA, .pen = {role, .fade = 1 - tint}, .path = path});
}

void plot_underlay(Plot *plot, const Path *path, Role role, double tint)
{
    plot_area(plot, path, role, tint);
    for (guint k = plot->scene->items->len - 2; k < plot->scene->items->len; k++)
        g_array_index(plot->scene->items, Item, k).is_jagged = true;
}

void plot_wash(Plot *plot, const Path *polygon, Role role, double opacity)
{
    Rect area = plot->frame.area;
    HalfPlane sides[] = {
        {{-1, 0}, area.left}, {{1, 0}, -area.right}, {{0, -1}, area.top}, {{0, 1}, -area.bottom}};
    for (size_t k = 0; k < G_N_ELEMENTS(sides); k++)
        polygon = polygon_cut(plot->arena, polygon, sides[k]);
    scene_add(plot->scene, (Item){.kind = ITEM_WASH,
                                  .pen = {role, .fade = 1 - opacity},
                                  .path = path_simplified(plot->arena, polygon, 0.05)});
}

void plot_band(Plot *plot, double from, double to, Role role, double tint)
{
    Rect band = plot->frame.area;
    band.left = fmax(band.left, plot_place(plot, from, 0).x);
    band.right = fmin(band.right, plot_place(plot, to, 0).x);
    if (band.left < band.right)
        plot_area(plot, path_rectangle(plot->arena, band), role, tint);
}

Point plot_arrow(Plot *plot, Point from, Point to, Pen pen)
{
    Point along = point_unit(point_minus(to, from)), tail = from, tip = to;
    if (!point_is_finite(along) || !segment_clip(&tail, &tip, plot->frame.area))
        return NOWHERE;
    double head =
        point_distance(tip, to) < 1 ? fmin(5 + 3.2 * pen.width, 0.8 * point_distance(tail, tip)) : 0;
    plot_segment(plot, tail, point_step(tip, -0.75 * head, along), pen);
    if (head > 3) {
        scene_add(plot->scene, (Item){.kind = ITEM_ARROWHEAD,
                                      .pen = {pen.role, head},
                                      .at = tip,
                                      .angle = atan2(along.y, along.x)});
        plot_reserve(plot, point_step(tip, -head / 2, along), 0.4 * head, COST_MARK);
    }
    return tip;
}

void plot_mark(Plot *plot, Point at, Mark mark, Role role, double radius)
{
    if (!rect_contains(rect_grown(plot->frame.area, 0.5), at))
        return;
    scene_add(plot->scene, (Item){.kind = ITEM_MARK, .pen = {role, radius}, .at = at, .mark = mark});
    plot_reserve(plot, at, radius * 0.9, radius < 3 ? COST_LINE : COST_MARK);
}

void plot_handle(Plot *plot, HandleKind kind, int index, Point at)
{
    if (rect_contains(rect_grown(plot->frame.area, 0.5), at))
        scene_add_handle(plot->scene,
                         (Handle){.kind = kind, .index = index, .path = path_segment(plot->arena, at, at)});
}

typedef struct {
    const Plot *plot;
    Curve curve;
    const void *data;
    Path *path;
    int refinements_left;
} Sampling;

static Point sample_at(const Sampling *sampling, double place)
{
    double x = frame_read(&sampling->plot->frame, (Point){place, 0}).x,
           y = plot_place(sampling->plot, x, sampling->curve(sampling->data, x)).y;
    return (Point){place, isnan(y) ? NAN : CLAMP(y, -1e6, 1e6)};
}

/* Adds the graph after a, up to b. A step that stays tall however narrow it gets is a jump. */
static void refine(Sampling *sampling, Point a, Point b, int depth)
{
    Rect area = sampling->plot->frame.area;
    bool hidden = (isnan(a.y) && isnan(b.y)) || (a.y < area.top && b.y < area.top) ||
                  (a.y > area.bottom && b.y > area.bottom);
    if (!hidden && sampling->refinements_left-- > 0) {
        Point middle = sample_at(sampling, (a.x + b.x) / 2);
        if (!(fabs(middle.y - (a.y + b.y) / 2) < 0.1)) {
            if (depth < 30) {
                refine(sampling, a, middle, depth + 1);
                refine(sampling, middle, b, depth + 1);
                return;
            }
            if (fabs(a.y - b.y) > 2)
                path_add(sampling->path, NOWHERE);
        }
    }
    path_add(sampling->path, b);
}

Path *plot_sample(const Plot *plot, Curve curve, const void *data)
{
    Rect area = plot->frame.area;
    int count = (int)(rect_width(area) / 3) + 1;
    Sampling sampling = {.plot = plot,
                         .curve = curve,
                         .data = data,
                         .path = path_new(plot->arena),
                         .refinements_left = 30 * count};
    Point last = sample_at(&sampling, area.left);
    path_add(sampling.path, last);
    for (int i = 1; i <= count; i++) {
        Point next = sample_at(&sampling, area.left + rect_width(area) * i / count);
        refine(&sampling, last, next, 0);
        last = next;
    }
    return sampling.path;
}
