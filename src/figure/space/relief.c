#include "figure/space/relief.h"

#include "figure/plane/contours.h"
#include "figure/space/space_axes.h"

enum { CELLS = 52, ROUGH_CELLS = 30, SIGHT_STEPS = 70, DRAPE_SPACING = 2 };
/* As shares of the floor's side: the height of the box, the gap below the surface, and how near a point
 * nothing counts as hiding it. */
static const double TALLNESS = 0.72, GAP = 0.22, SIGHT_START = 0.008;

static double value_at(const Relief *relief, Point p)
{
    return field_value(&relief->field, frame_place(&relief->field.frame, p));
}

static void turn_to(Relief *relief, Turn turn)
{
    relief->camera = camera_for((Box){{0, 0, 0}, {1, 1, TALLNESS}}, (Turn){turn.around, fmax(turn.above, 2)},
                                false, &relief->view);
    for (int j = 0; j < 3; j++) {
        relief->camera.centre[j] = (relief->box.low[j] + relief->box.high[j]) / 2;
        relief->camera.unit[j] = (relief->box.high[j] - relief->box.low[j]) / (j == 2 ? TALLNESS : 1);
    }
}

Relief *relief_of(Arena *arena, Field field, int sign, double shown, bool is_walled, Turn turn)
{
    Bounds floor = field.frame.bounds;
    Relief *relief = arena_item(arena, Relief);
    *relief = (Relief){field, sign, .is_walled = is_walled};
    const GArray *values = field_distribution(arena, &relief->field);
    Bounds range = NO_BOUNDS;
    if (values->len > 0) { /* up to the top, unless the function soars there as a wall or a pole does */
        const double *sorted = (const double *)values->data;
        double median = sorted[values->len / 2],
               least = fmax(sorted[0], median - 6 * (median - sorted[values->len / 20]));
        bounds_include(&range, (Point){NAN, least});
        bounds_include(&range, (Point){NAN, fmin(sorted[values->len - 1],
                                                 least + (is_walled ? 2 : 4) * (median - least))});
    }
    if (isfinite(shown))
        bounds_include(&range, (Point){NAN, fmin(shown, range.y_max + 3 * bounds_height(range))});
    range = bounds_padded(range, 0, 0.002);
    relief->low = range.y_min;
    relief->high = range.y_max;
    double bottom = sign > 0 ? range.y_min : -range.y_max, height = bounds_height(range);
    relief->box =
        (Box){{floor.x_min, floor.y_min, bottom - GAP * height}, {floor.x_max, floor.y_max, bottom + height}};
    turn_to(relief, turn);
    return relief;
}

static bool is_kept(const Relief *relief, double value)
{
    return value <= relief->high && value >= relief->low;
}

/* Upwards, in the view's own units. */
static void normal_at(const Relief *relief, Point p, double *normal)
{
    const Frame *floor = &relief->field.frame;
    Point slope = field_slope(&relief->field, frame_place(floor, p));
    normal[0] = -relief->sign * slope.x * rect_width(floor->area) / relief->camera.unit[2];
    normal[1] = relief->sign * slope.y * rect_height(floor->area) / relief->camera.unit[2];
    normal[2] = 1;
}

/* How far the line of sight from x stays in the box, less a hair. */
static double sight_length(const Relief *relief, const double *x)
{
    double length = INFINITY;
    for (int j = 0; j < 3; j++) {
        double rate = relief->camera.towards[j] * relief->camera.unit[j];
        if (rate != 0)
            length = fmin(length, ((rate > 0 ? relief->box.high[j] : relief->box.low[j]) - x[j]) / rate);
    }
    return length - 1e-6;
}

/* Follows the line of sight towards the viewer, and sees whether it passes through the surface. The last step
 * ends where it leaves the box, so that the surface's edge hides too. */
static bool hides(const Relief *relief, const double *x)
{
    const Camera *camera = &relief->camera;
    double before =
        relief->is_walled && x[2] > relief->box.low[2] ? -1 : NAN; /* a wall may be nearer than one step */
    double length = sight_length(relief, x), t = SIGHT_START;
    for (int k = 1; k <= SIGHT_STEPS && t < length; k += relief->field.frame.is_rough ? 3 : 1) {
        double share = (double)k / SIGHT_STEPS;
        t = fmin(length, SIGHT_START + 1.6 * share * sqrt(share));
        Point p = {x[0] + t * camera->towards[0] * camera->unit[0],
                   x[1] + t * camera->towards[1] * camera->unit[1]};
        double level = relief->sign * (x[2] + t * camera->towards[2] * camera->unit[2]);
        double value = value_at(relief, p), above = isnan(value) ? G_MAXDOUBLE : value - level;
        if (above * before < 0 && is_kept(relief, level))
            return true;
        before = copysign(1, above);
    }
    return false;
}

static bool is_edge_on(const Relief *relief, Turn turn)
{
    Relief trial = *relief;
    double normal[3];
    turn_to(&trial, turn);
    normal_at(relief, bounds_centre(relief->field.frame.bounds), normal);
    return fabs(vector_dot(normal, trial.camera.towards, 3)) < 0.25 * vector_norm(normal, 3);
}

Turn relief_best_turn(const Relief *relief, const Path *points)
{
    const Turn usual = {32, 22};
    Relief trial = *relief;
    Turn best = usual;
    double least = INFINITY;
    for (int raised = 0; raised < 6; raised++)
        for (int eighth = -3; eighth <= 4; eighth++) {
            Turn turn = {usual.around + 45 * eighth, usual.above + 10 * raised};
            double cost = raised + 0.3 * abs(eighth) + 0.5 * (eighth % 2 != 0);
            turn_to(&trial, (Turn){turn.around, turn.above - 6}); /* seen with a margin */
            cost += is_edge_on(relief, turn) ? 6 : 0;
            for (int k = 0; k < (int)points->len && cost < least; k++) {
                Point p = path_point(points, k);
                double value = point_is_finite(p) ? value_at(relief, p) : NAN;
                if (is_kept(relief, value) && hides(&trial, (double[]){p.x, p.y, relief->sign * value}))
                    cost += k + 1 == (int)points->len ? 12 : 12.0 / points->len;
            }
            best = cost < least ? turn : best;
            least = fmin(least, cost);
        }
    return best;
}

Point relief_place(const Plot *plot, const Relief *relief, Point p, bool *hidden)
{
    double value =
        point_is_finite(p) && bounds_contain(relief->field.frame.bounds, p) ? value_at(relief, p) : NAN;
    double x[3] = {p.x, p.y, relief->sign * value};
    *hidden = !is_kept(relief, value) || hides(relief, x);
    return is_kept(relief, value) ? space_place(plot, &relief->camera, x) : NOWHERE;
}

const Path *relief_drape(const Plot *plot, const Relief *relief, const Path *path, bool on_floor)
{
    const Frame *floor = &relief->field.frame;
    Path *draped = path_new(plot->arena);
    for (int i = 1; i < (int)path->len; i++) {
        Point a = frame_place(floor, path_point(path, i - 1)), b = frame_place(floor, path_point(path, i)),
              start = a;
        int steps = segment_clip(&a, &b, rect_grown(floor->area, -1e-6))
                        ? (int)(point_distance(a, b) / DRAPE_SPACING / (floor->is_rough ? 3 : 1)) + 1
                        : -1;
        if (steps < 0 || point_distance(a, start) > 1e-3)
            path_add(draped, NOWHERE);
        for (int k = 0; k <= steps; k++) {
            Point p = frame_read(floor, point_between(a, b, (double)k / steps));
            double x[3] = {p.x, p.y, relief->box.low[2]};
            bool hidden = on_floor && hides(relief, x);
            Point place =
                on_floor ? space_place(plot, &relief->camera, x) : relief_place(plot, relief, p, &hidden);
            path_add(draped, hidden ? NOWHERE : place);
        }
    }
    return draped;
}

typedef struct {
    Point p;
    double value;
} Vertex;

/* Where an edge leaves the part that is kept, so that a wall ends in a level rim. */
static Vertex rim_between(const Relief *relief, Vertex inside, Vertex outside)
{
    for (int k = 0; k < 22; k++) {
        Point p = point_between(inside.p, outside.p, 0.5);
        Vertex middle = {p, value_at(relief, p)};
        *(is_kept(relief, middle.value) ? &inside : &outside) = middle;
    }
    /* A logarithm reaches the rim only nearer the border than doubles can go. */
    inside.value = relief->is_walled && isnan(outside.value) ? relief->high : inside.value;
    return inside;
}

/* Darker where the minimised function is low, and where the surface turns from the light. */
static double tint_of(const Relief *relief, const Vertex *corners, int count)
{
    const Camera *camera = &relief->camera;
    double mean = 0, light[3], normal[3];
    Point middle = {0, 0};
    for (int k = 0; k < count; k++) {
        middle = point_step(middle, 1.0 / count, corners[k].p);
        mean += (corners[k].value - relief->low) / (relief->high - relief->low) / count;
    }
    /* A wall rises within a cell, so only at the rim does the slope show which way it faces. */
    for (int k = 0; relief->is_walled && k < count; k++)
        if (corners[k].value > relief->high - 1e-3 * (relief->high - relief->low)) {
            middle = corners[k].p;
            mean = 0.6;
        }
    normal_at(relief, middle, normal);
    for (int j = 0; j < 3; j++)
        light[j] = 0.6 * camera->up[j] - 0.5 * camera->right[j] + 0.62 * camera->towards[j];
    double facing = vector_dot(normal, camera->towards, 3),
           lit = copysign(1, facing) * vector_dot(normal, light, 3) / vector_norm(normal, 3);
    return CLAMP(0.66 - 0.34 * sqrt(fmax(0, mean)) - 0.2 * (isfinite(lit) ? lit : 0) + (facing < 0 ? 0.1 : 0),
                 0.05, 0.95);
}

static void draw_cell(Plot *plot, const Relief *relief, const Vertex *square)
{
    Vertex corners[8];
    int count = 0;
    for (int k = 0; k < 4; k++) {
        Vertex a = square[k], b = square[(k + 1) % 4];
        if (is_kept(relief, a.value))
            corners[count++] = a;
        if (is_kept(relief, a.value) != is_kept(relief, b.value))
            corners[count++] =
                is_kept(relief, a.value) ? rim_between(relief, a, b) : rim_between(relief, b, a);
    }
    if (count < 3)
        return;
    Path *outline = path_new(plot->arena);
    for (int k = 0; k < count; k++)
        path_add(outline,
                 space_place(plot, &relief->camera,
                             (double[]){corners[k].p.x, corners[k].p.y, relief->sign * corners[k].value}));
    scene_add(plot->scene, (Item){ITEM_AREA,
                                  {ROLE_REGION, relief->field.frame.is_rough ? 0 : 0.5,
                                   .fade = 1 - tint_of(relief, corners, count)},
                                  outline,
                                  .is_jagged = relief->field.frame.is_rough});
}

/* From the far corner towards the viewer, so that near cells cover far ones. */
static void draw_surface(Plot *plot, const Relief *relief)
{
    int cells = relief->field.frame.is_rough ? ROUGH_CELLS : CELLS;
    Bounds floor = relief->field.frame.bounds;
    Vertex *grid = arena_array(plot->arena, Vertex, (cells + 1) * (cells + 1));
    for (int i = 0; i <= cells; i++)
        for (int j = 0; j <= cells; j++) {
            Point p = {floor.x_min + bounds_width(floor) * i / cells,
                       floor.y_min + bounds_height(floor) * j / cells};
            grid[i * (cells + 1) + j] = (Vertex){p, value_at(relief, p)};
        }
    for (int a = 0; a < cells; a++)
        for (int b = 0; b < cells; b++) {
            const Vertex *at = &grid[(relief->camera.towards[0] > 0 ? a : cells - 1 - a) * (cells + 1) +
                                     (relief->camera.towards[1] > 0 ? b : cells - 1 - b)];
            draw_cell(plot, relief, (Vertex[]){at[0], at[cells + 1], at[cells + 2], at[1]});
        }
}

/* Where the surface is cut off, which a barrier's wall always is. */
static void draw_rim(Plot *plot, const Relief *relief)
{
    const Frame *floor = &relief->field.frame;
    Level level = field_level(plot->arena, &relief->field, relief->high);
    const Path *rim = relief->is_walled ? path_clipped(plot->arena, level.area, floor->area) : level.curve;
    Path *placed = path_new(plot->arena);
    for (int k = 0; k < (int)rim->len; k++) {
        Point p = frame_read(floor, path_point(rim, k));
        path_add(placed, space_place(plot, &relief->camera, (double[]){p.x, p.y, relief->high}));
    }
    plot_line(plot, placed, (Pen){ROLE_REGION, 1.4});
}

static void draw_floor(Plot *plot, const Relief *relief, int level_count)
{
    Box box = relief->box;
    Path *outline = path_new(plot->arena);
    for (int k = 0; k < 4; k++)
        path_add(outline, space_place(plot, &relief->camera,
                                      (double[]){k == 1 || k == 2 ? box.high[0] : box.low[0],
                                                 k >= 2 ? box.high[1] : box.low[1], box.low[2]}));
    plot_area(plot, outline, ROLE_FAINT, 0.1);
    const GArray *levels =
        contour_levels(plot->arena, field_distribution(plot->arena, &relief->field), level_count,
                       function_is_linear(&relief->field.function) ? LEVELS_EVEN : LEVELS_FLUID);
    for (guint k = 0; k < levels->len; k++) {
        const Path *curve =
            frame_read_path(plot->arena, &relief->field.frame,
                            field_level(plot->arena, &relief->field, g_array_index(levels, double, k)).curve);
        plot_line(plot, relief_drape(plot, relief, curve, true), (Pen){ROLE_CONTOUR, 0.9});
    }
}

/* Along the floor's two near edges, and up the corner that is furthest to the left. */
static void draw_axis(Plot *plot, const Relief *relief, int axis, const char *name)
{
    const Camera *camera = &relief->camera;
    Box box = relief->box;
    double x[3] = {0, 0, box.low[2]};
    for (int j = 0; j < 2; j++)
        x[j] = (axis == 2 ? camera->right[j] < 0 : camera->towards[j] > 0) ? box.high[j] : box.low[j];
    x[axis] = box.low[axis];
    Point from = space_place(plot, camera, x);
    x[axis] = box.high[axis];
    Point to = space_place(plot, camera, x), out = point_unit(point_across(point_minus(to, from)));
    out = (axis == 2
               ? out.x > 0
               : point_dot(out, point_minus(from, space_place(plot, camera,
                                                              (double[]){camera->centre[0], camera->centre[1],
                                                                         box.low[2]}))) < 0)
              ? (Point){-out.x, -out.y}
              : out;
    if (point_distance(from, to) < 50)
        return;
    plot_segment(plot, from, to, (Pen){ROLE_INK, 1});
    double span = box.high[axis] - box.low[axis], step = round_step(span * 52 / point_distance(from, to));
    /* One tick gives no scale: go down the series 5, 2, 1 until there are two. */
    for (int k = 0; k < 3 && floor(box.high[axis] / step) <= ceil(box.low[axis] / step); k++)
        step = round_step(step / 3);
    for (int k = 0; k < 20 && (ceil(box.low[axis] / step) + k) * step <= box.high[axis]; k++) {
        double value = round_multiple(ceil(box.low[axis] / step) + k, step);
        Point at = point_between(from, to, (value - box.low[axis]) / span);
        plot_segment(plot, at, point_step(at, 5, out), (Pen){ROLE_INK, 1});
        label_point(plot, at, out, (Lettering){ROLE_FAINT, SIZE_SMALL}, "$%s$",
                    show_decimal(&plot->notation, value));
    }
    label_point(plot, axis == 2 ? to : point_step(point_between(from, to, 0.5), 30, out),
                axis == 2 ? (Point){0, -1} : out, (Lettering){ROLE_INK, SIZE_LARGE}, "$%s$", name);
}

void relief_draw(Plot *plot, const Relief *relief, const char *const *names, bool with_levels)
{
    draw_floor(plot, relief, with_levels ? 9 : 0);
    draw_surface(plot, relief);
    if (relief->sign > 0) /* it is then the top, which nothing hides */
        draw_rim(plot, relief);
    for (int axis = 0; axis < 3; axis++)
        draw_axis(plot, relief, axis, names[axis]);
}
