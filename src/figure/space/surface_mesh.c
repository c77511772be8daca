#include "figure/space/surface_mesh.h"

#include "figure/plane/contours.h"
#include "figure/space/space_axes.h"

/* A point is kept this far inside a border, beyond which the function may be undefined. */
static const double INSET = 1e-6;
/* A segment whose start has moved this far on the floor was clipped. */
static const double CLIPPED = 1e-3;
/* A corner within this share of the top lies on the rim. */
static const double AT_RIM = 1e-3;

/* Cells overlap by this much, which closes the seams that antialiasing leaves. */
static const double CELL_OVERLAP = 0.6;

enum { CELLS = 52, ROUGH_CELLS = 30, SIGHT_STEPS = 70, DRAPE_SPACING = 3, LEVELS = 10 };
/* These are shares of the floor's side: the height of the box, the gap below the surface, and the distance
 * within which nothing hides a point. */
static const double TALLNESS = 0.72, GAP = 0.22, SIGHT_START = 0.008;

/* A wall is drawn lower, so that one can look over it without looking straight down. */
static const double WALLED_TALLNESS = 0.42;

static double value_at(const SurfaceMesh *mesh, Point p)
{
    return field_value(&mesh->field, frame_place(&mesh->field.frame, p));
}

static void turn_to(SurfaceMesh *mesh, CameraAngles angles)
{
    double tallness = mesh->is_walled ? WALLED_TALLNESS : TALLNESS;
    mesh->camera = camera_for((Box){{0, 0, 0}, {1, 1, tallness}},
                              (CameraAngles){angles.around, fmax(angles.above, 2)}, false, &mesh->view);
    for (int j = 0; j < 3; j++) {
        mesh->camera.centre[j] = (mesh->box.low[j] + mesh->box.high[j]) / 2;
        mesh->camera.unit[j] = (mesh->box.high[j] - mesh->box.low[j]) / (j == 2 ? tallness : 1);
    }
}

SurfaceMesh *mesh_of(Arena *arena, Field field, int sign, double shown, bool is_walled, CameraAngles angles)
{
    Bounds floor = field.frame.bounds;
    SurfaceMesh *mesh = arena_item(arena, SurfaceMesh);
    *mesh = (SurfaceMesh){.field = field, .sign = sign, .is_walled = is_walled};
    const GArray *values = field_distribution(arena, &mesh->field);
    Bounds range = NO_BOUNDS;
    if (values->len > 0) { /* The surface reaches the top value, unless the function soars there as a wall or
                              a pole does. */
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
    mesh->low = range.y_min;
    mesh->high = range.y_max;
    double bottom = sign > 0 ? range.y_min : -range.y_max, height = bounds_height(range);
    mesh->box =
        (Box){{floor.x_min, floor.y_min, bottom - GAP * height}, {floor.x_max, floor.y_max, bottom + height}};
    turn_to(mesh, angles);
    return mesh;
}

static bool is_kept(const SurfaceMesh *mesh, double value)
{
    return value <= mesh->high && value >= mesh->low;
}

/* The height is measured upwards, in the view's own units. */
static void normal_at(const SurfaceMesh *mesh, Point p, double *normal)
{
    const Frame *floor = &mesh->field.frame;
    Point slope = field_slope(&mesh->field, frame_place(floor, p));
    normal[0] = -mesh->sign * slope.x * rect_width(floor->area) / mesh->camera.unit[2];
    normal[1] = mesh->sign * slope.y * rect_height(floor->area) / mesh->camera.unit[2];
    normal[2] = 1;
}

/* Returns how far the line of sight from x stays strictly inside the box. */
static double sight_length(const SurfaceMesh *mesh, const double *x)
{
    double length = INFINITY;
    for (int j = 0; j < 3; j++) {
        double rate = mesh->camera.towards[j] * mesh->camera.unit[j];
        if (rate != 0)
            length = fmin(length, ((rate > 0 ? mesh->box.high[j] : mesh->box.low[j]) - x[j]) / rate);
    }
    return length - INSET;
}

/* Follows the line of sight towards the viewer, and sees whether it passes through the surface. The last step
 * ends where it leaves the box, so that the surface's edge hides too. */
static bool hides(const SurfaceMesh *mesh, const double *x)
{
    const Camera *camera = &mesh->camera;
    double before =
        mesh->is_walled && x[2] > mesh->box.low[2] ? -1 : NAN; /* A wall may be nearer than one step. */
    double length = sight_length(mesh, x), t = SIGHT_START;
    for (int k = 1; k <= SIGHT_STEPS && t < length; k += mesh->field.frame.is_rough ? 3 : 1) {
        double share = (double)k / SIGHT_STEPS;
        t = fmin(length, SIGHT_START + 1.6 * share * sqrt(share));
        Point p = {x[0] + t * camera->towards[0] * camera->unit[0],
                   x[1] + t * camera->towards[1] * camera->unit[1]};
        double level = mesh->sign * (x[2] + t * camera->towards[2] * camera->unit[2]);
        double value = value_at(mesh, p), above = isnan(value) ? G_MAXDOUBLE : value - level;
        if (above * before < 0 && is_kept(mesh, level))
            return true;
        before = copysign(1, above);
    }
    return false;
}

static bool is_edge_on(const SurfaceMesh *mesh, CameraAngles angles)
{
    SurfaceMesh trial = *mesh;
    double normal[3];
    turn_to(&trial, angles);
    normal_at(mesh, bounds_centre(mesh->field.frame.bounds), normal);
    return fabs(vector_dot(normal, trial.camera.towards, 3)) < 0.25 * vector_norm(normal, 3);
}

CameraAngles mesh_best_angles(const SurfaceMesh *mesh, const Path *points)
{
    const CameraAngles usual = {32, 22};
    SurfaceMesh trial = *mesh;
    CameraAngles best = usual;
    double least = INFINITY;
    for (int raised = 0; raised < 6; raised++)
        for (int eighth = -3; eighth <= 4; eighth++) {
            CameraAngles angles = {usual.around + 45 * eighth, usual.above + 10 * raised};
            double cost = raised + 0.3 * abs(eighth) + 0.5 * (eighth % 2 != 0);
            turn_to(&trial,
                    (CameraAngles){angles.around,
                                   angles.above - 6}); /* The points must also be seen from a little lower. */
            cost += is_edge_on(mesh, angles) ? 6 : 0;
            for (int k = 0; k < (int)points->len && cost < least; k++) {
                Point p = path_point(points, k);
                double value = point_is_finite(p) ? value_at(mesh, p) : NAN;
                if (is_kept(mesh, value) && hides(&trial, (double[]){p.x, p.y, mesh->sign * value}))
                    cost += k + 1 == (int)points->len ? 12 : 12.0 / points->len;
            }
            best = cost < least ? angles : best;
            least = fmin(least, cost);
        }
    return best;
}

Point mesh_place(const Plot *plot, const SurfaceMesh *mesh, Point p, bool *hidden)
{
    double value =
        point_is_finite(p) && bounds_contain(mesh->field.frame.bounds, p) ? value_at(mesh, p) : NAN;
    double x[3] = {p.x, p.y, mesh->sign * value};
    *hidden = !is_kept(mesh, value) || hides(mesh, x);
    return is_kept(mesh, value) ? space_place(plot, &mesh->camera, x) : NOWHERE;
}

/* A level curve is drawn at its `level`, which is otherwise NaN: near a wall, a point that is slightly off
 * the curve is far from its height. */
static const Path *drape(const Plot *plot, const SurfaceMesh *mesh, const Path *path, bool on_floor,
                         double level)
{
    const Frame *floor = &mesh->field.frame;
    Path *draped = path_new(plot->arena);
    for (int i = 1; i < (int)path->len; i++) {
        Point a = frame_place(floor, path_point(path, i - 1)), b = frame_place(floor, path_point(path, i)),
              start = a;
        int steps = segment_clip(&a, &b, rect_grown(floor->area, -INSET))
                        ? (int)(point_distance(a, b) / DRAPE_SPACING / (floor->is_rough ? 3 : 1)) + 1
                        : -1;
        if (steps < 0 || point_distance(a, start) > CLIPPED)
            path_add(draped, NOWHERE);
        for (int k = 0; k <= steps; k++) {
            Point p = frame_read(floor, point_between(a, b, (double)k / steps));
            double value = on_floor || !isnan(level) ? level : value_at(mesh, p);
            double x[3] = {p.x, p.y, on_floor ? mesh->box.low[2] : mesh->sign * value};
            bool is_seen = (on_floor || is_kept(mesh, value)) && !hides(mesh, x);
            path_add(draped, is_seen ? space_place(plot, &mesh->camera, x) : NOWHERE);
        }
    }
    return draped;
}

const Path *mesh_drape(const Plot *plot, const SurfaceMesh *mesh, const Path *path, bool on_floor)
{
    return drape(plot, mesh, path, on_floor, NAN);
}

typedef struct {
    Point p;
    double value;
} Vertex;

/* Finds where an edge leaves the part that is kept, so that a wall ends in a level rim. */
static Vertex rim_between(const SurfaceMesh *mesh, Vertex inside, Vertex outside)
{
    for (int k = 0; k < 22; k++) {
        Point p = point_between(inside.p, outside.p, 0.5);
        Vertex middle = {.p = p, .value = value_at(mesh, p)};
        if (is_kept(mesh, middle.value))
            inside = middle;
        else
            outside = middle;
    }
    /* A logarithm reaches the rim only nearer the border than doubles can go. */
    inside.value = mesh->is_walled && isnan(outside.value) ? mesh->high : inside.value;
    return inside;
}

/* The tint is darker where the minimised function is low, and where the surface turns from the light. */
static double tint_of(const SurfaceMesh *mesh, const Vertex *corners, int count)
{
    const Camera *camera = &mesh->camera;
    double mean = 0, light[3], normal[3];
    Point middle = {0, 0};
    for (int k = 0; k < count; k++) {
        middle = point_step(middle, 1.0 / count, corners[k].p);
        mean += (corners[k].value - mesh->low) / (mesh->high - mesh->low) / count;
    }
    /* A wall rises within a cell, so only at the rim does the slope show which way it faces. */
    for (int k = 0; mesh->is_walled && k < count; k++)
        if (corners[k].value > mesh->high - AT_RIM * (mesh->high - mesh->low)) {
            middle = corners[k].p;
            mean = 0.6;
        }
    normal_at(mesh, middle, normal);
    for (int j = 0; j < 3; j++)
        light[j] = 0.6 * camera->up[j] - 0.5 * camera->right[j] + 0.62 * camera->towards[j];
    double facing = vector_dot(normal, camera->towards, 3),
           brightness = copysign(1, facing) * vector_dot(normal, light, 3) / vector_norm(normal, 3);
    return CLAMP(0.66 - 0.34 * sqrt(fmax(0, mean)) - 0.2 * (isfinite(brightness) ? brightness : 0) +
                     (facing < 0 ? 0.1 : 0),
                 0.05, 0.95);
}

/* Moves each side of a convex polygon outwards. A sharp corner moves at most twice as far. */
static Path *polygon_grown(Arena *arena, const Point *corners, int count, double margin)
{
    double turn = 0;
    for (int k = 1; k + 1 < count; k++)
        turn += point_dot(point_across(point_minus(corners[k], corners[0])),
                          point_minus(corners[k + 1], corners[0]));
    Path *grown = path_new(arena);
    for (int k = 0; k < count; k++) {
        Point before = point_across(point_unit(point_minus(corners[k], corners[(k + count - 1) % count]))),
              after = point_across(point_unit(point_minus(corners[(k + 1) % count], corners[k])));
        Point moved =
            point_step(corners[k], -copysign(margin, turn) / fmax(0.5, 1 + point_dot(before, after)),
                       point_step(before, 1, after));
        path_add(grown, point_is_finite(moved) ? moved : corners[k]);
    }
    return grown;
}

static void draw_cell(Plot *plot, const SurfaceMesh *mesh, const Vertex *square)
{
    Vertex corners[8];
    int count = 0;
    for (int k = 0; k < 4; k++) {
        Vertex a = square[k], b = square[(k + 1) % 4];
        if (is_kept(mesh, a.value))
            corners[count++] = a;
        if (is_kept(mesh, a.value) != is_kept(mesh, b.value))
            corners[count++] = is_kept(mesh, a.value) ? rim_between(mesh, a, b) : rim_between(mesh, b, a);
    }
    if (count < 3)
        return;
    Point places[8];
    for (int k = 0; k < count; k++)
        places[k] = space_place(plot, &mesh->camera,
                                (double[]){corners[k].p.x, corners[k].p.y, mesh->sign * corners[k].value});
    bool is_rough = mesh->field.frame.is_rough;
    scene_add(plot->scene,
              (Item){.kind = ITEM_AREA,
                     .pen = {ROLE_LANDSCAPE, .fade = 1 - tint_of(mesh, corners, count)},
                     .path = polygon_grown(plot->arena, places, count, is_rough ? 0 : CELL_OVERLAP),
                     .is_jagged = is_rough});
}

/* Cells are drawn from the far corner towards the viewer, so that near ones cover far ones. */
static void draw_surface(Plot *plot, const SurfaceMesh *mesh)
{
    int cells = mesh->field.frame.is_rough ? ROUGH_CELLS : CELLS;
    Bounds floor = mesh->field.frame.bounds;
    Vertex *grid = arena_array(plot->arena, Vertex, (cells + 1) * (cells + 1));
    for (int i = 0; i <= cells; i++)
        for (int j = 0; j <= cells; j++) {
            Point p = {floor.x_min + bounds_width(floor) * i / cells,
                       floor.y_min + bounds_height(floor) * j / cells};
            grid[i * (cells + 1) + j] = (Vertex){.p = p, .value = value_at(mesh, p)};
        }
    for (int a = 0; a < cells; a++)
        for (int b = 0; b < cells; b++) {
            const Vertex *at = &grid[(mesh->camera.towards[0] > 0 ? a : cells - 1 - a) * (cells + 1) +
                                     (mesh->camera.towards[1] > 0 ? b : cells - 1 - b)];
            draw_cell(plot, mesh, (Vertex[]){at[0], at[cells + 1], at[cells + 2], at[1]});
        }
}

/* Draws the rim where the surface is cut off, as a barrier's wall always is. */
static void draw_rim(Plot *plot, const SurfaceMesh *mesh)
{
    const Frame *floor = &mesh->field.frame;
    Level level = field_level(plot->arena, &mesh->field, mesh->high);
    const Path *rim = mesh->is_walled ? path_clipped(plot->arena, level.area, floor->area) : level.curve;
    Path *placed = path_new(plot->arena);
    for (int k = 0; k < (int)rim->len; k++) {
        Point p = frame_read(floor, path_point(rim, k));
        path_add(placed, space_place(plot, &mesh->camera, (double[]){p.x, p.y, mesh->high}));
    }
    plot_line(plot, placed, (Pen){ROLE_LANDSCAPE, 1.4});
}

static void draw_floor(Plot *plot, const SurfaceMesh *mesh)
{
    Box box = mesh->box;
    Path *outline = path_new(plot->arena);
    for (int k = 0; k < 4; k++)
        path_add(outline, space_place(plot, &mesh->camera,
                                      (double[]){k == 1 || k == 2 ? box.high[0] : box.low[0],
                                                 k >= 2 ? box.high[1] : box.low[1], box.low[2]}));
    plot_area(plot, outline, ROLE_FAINT, 0.1);
}

/* Returns a level's share of the height. Even steps would leave the bottom of a bowl bare, so the levels are
 * closer there. */
static double share_of_level(const SurfaceMesh *mesh, int k)
{
    return function_is_linear(&mesh->field.function) ? (k + 1.0) / LEVELS
                                                     : pow((k + 0.6) / (LEVELS - 0.4), 1.6);
}

/* Each level is also drawn on the floor, except during a drag. */
static void draw_levels(Plot *plot, const SurfaceMesh *mesh)
{
    const Settings *settings = &plot->notation.problem->settings;
    for (int k = 0; k < (settings->levels ? settings->level_count : LEVELS - 1); k++) {
        double level = settings->levels ? mesh->sign * settings->levels[k]
                                        : mesh->low + (mesh->high - mesh->low) * share_of_level(mesh, k);
        if (level <= mesh->low || level >= mesh->high)
            continue;
        const Path *curve = frame_read_path(
            plot->arena, &mesh->field.frame,
            path_simplified(plot->arena, field_level(plot->arena, &mesh->field, level).curve, 0.05));
        plot_line(plot, drape(plot, mesh, curve, false, level), (Pen){ROLE_CONTOUR, 0.9});
        if (!mesh->field.frame.is_rough)
            plot_line(plot, mesh_drape(plot, mesh, curve, true), (Pen){ROLE_CONTOUR, 0.9});
    }
}

/* The axes run along the floor's two near edges, and up the corner that is furthest to the left. */
static void draw_axis(Plot *plot, const SurfaceMesh *mesh, int axis, const char *name)
{
    const Camera *camera = &mesh->camera;
    Box box = mesh->box;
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
        label_point(plot, at, out, (Lettering){ROLE_FAINT, SIZE_SMALL, .is_minor = true}, "$%s$",
                    show_decimal(&plot->notation, value));
    }
    label_point(plot, axis == 2 ? to : point_step(point_between(from, to, 0.5), 30, out),
                axis == 2 ? (Point){0, -1} : out, (Lettering){ROLE_INK, SIZE_LARGE}, "$%s$", name);
}

void mesh_draw(Plot *plot, const SurfaceMesh *mesh, const char *const *names, bool with_levels)
{
    draw_floor(plot, mesh);
    draw_surface(plot, mesh);
    if (with_levels)
        draw_levels(plot, mesh);
    if (mesh->sign > 0) /* It is then the top, which nothing hides. */
        draw_rim(plot, mesh);
    for (int axis = 0; axis < 3; axis++)
        draw_axis(plot, mesh, axis, names[axis]);
}
