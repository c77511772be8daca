#include "figure/plane/field.h"

#include "base/parallel.h"
#include "base/sorting.h"

/* A crossing at a node may miss by this share of the rise through rounding. */
static const double CROSSING_NOISE = 1e-9;

static const double FINEST_CELL = 2.5, COARSEST_CELL = 40, MAX_OPERATIONS = 2e7, CURVE_TOLERANCE = 0.06;
enum { BISECTIONS = 20, MAX_DEPTH = 5, DISTRIBUTION_SIZE = 3000, STRETCH = 32, BANDS = 4 };

static int stretches_of(const Field *field)
{
    return (field->columns + STRETCH - 1) / STRETCH;
}

static void find_extremes(const double *values, int count, double *extremes)
{
    double least = INFINITY, most = -INFINITY;
    bool is_defined = true;
    for (int k = 0; k < count; k++) {
        least = values[k] < least ? values[k] : least;
        most = values[k] > most ? values[k] : most;
        is_defined &= !isnan(values[k]);
    }
    extremes[0] = least;
    extremes[1] = is_defined ? most : NAN;
}

static void sample_band(void *data, int band)
{
    const Field *field = data;
    const Slice *slice = &field->slice;
    double origin[MAX_VARIABLES], step[MAX_VARIABLES] = {0};
    vector_axpy(step, step, field->cell * bounds_width(field->frame.bounds) / rect_width(field->frame.area),
                slice->along[0], slice->n);
    for (int row = field->rows * band / BANDS; row < field->rows * (band + 1) / BANDS; row++) {
        double *values = matrix_row(field->values, row, field->columns);
        slice_lift(slice,
                   frame_read(&field->frame, (Point){field->corner.x, field->corner.y + row * field->cell}),
                   origin);
        tape_row(field->function.tape, origin, step, field->columns, values);
        for (int k = 0; k < stretches_of(field); k++)
            find_extremes(matrix_row(values, k, STRETCH), MIN(STRETCH, field->columns - k * STRETCH),
                          matrix_row(field->extremes, row * stretches_of(field) + k, 2));
    }
}

Field field_sample(Arena *arena, const Frame *frame, const Slice *slice, Function function, int shared_by)
{
    double width = rect_width(frame->area), height = rect_height(frame->area);
    double cell = sqrt(width * height * (tape_length(function.tape) + slice->n) * shared_by / MAX_OPERATIONS);
    cell = fmin(COARSEST_CELL, fmax(cell, FINEST_CELL) * (frame->is_rough ? 2 : 1));
    /* An odd offset keeps the nodes off round coordinates, where poles and kinks tend to be. */
    Point corner = {frame->area.left - 0.618 * cell, frame->area.top - 0.577 * cell};
    Field field = {.frame = *frame,
                   .slice = *slice,
                   .function = function,
                   .corner = corner,
                   .cell = cell,
                   .columns = (int)(width / cell) + 3,
                   .rows = (int)(height / cell) + 3,
                   .shared_by = shared_by};
    field.values = matrix_new(arena, field.rows, field.columns);
    field.extremes = matrix_new(arena, field.rows * stretches_of(&field), 2);
    parallel_for(BANDS, sample_band, &field);
    return field;
}

typedef struct {
    int column, row;
} GridNode;

static GridNode moved(GridNode node, GridNode by)
{
    return (GridNode){node.column + by.column, node.row + by.row};
}

static bool on_grid(const Field *field, GridNode node)
{
    return node.column >= 0 && node.row >= 0 && node.column < field->columns && node.row < field->rows;
}

static double node_value(const Field *field, GridNode node)
{
    return on_grid(field, node) ? field->values[node.row * field->columns + node.column] : NAN;
}

static Point node_place(const Field *field, GridNode node)
{
    return point_step(field->corner, field->cell, (Point){node.column, node.row});
}

/* Interpolates bilinearly. Returns NaN unless the field is tabulated, and finite around the place. */
static double from_table(const Field *field, Point place, Point *slope)
{
    Point at = {(place.x - field->corner.x) / field->cell, (place.y - field->corner.y) / field->cell};
    *slope = NOWHERE;
    if (!field->is_tabulated ||
        !(at.x >= 0 && at.y >= 0 && at.x < field->columns - 1 && at.y < field->rows - 1))
        return NAN;
    const double *upper = matrix_row(field->values, (int)at.y, field->columns) + (int)at.x,
                 *lower = upper + field->columns;
    double s = at.x - (int)at.x, t = at.y - (int)at.y, top = upper[0] + s * (upper[1] - upper[0]),
           bottom = lower[0] + s * (lower[1] - lower[0]);
    *slope = (Point){((1 - t) * (upper[1] - upper[0]) + t * (lower[1] - lower[0])) / field->cell,
                     (bottom - top) / field->cell};
    return top + t * (bottom - top);
}

double field_value(const Field *field, Point place)
{
    double value = from_table(field, place, &(Point){0, 0});
    return isfinite(value) ? value
                           : slice_value(&field->slice, &field->function, frame_read(&field->frame, place));
}

static double value_and_slope(const Field *field, Point place, Point *slope)
{
    const Slice *slice = &field->slice;
    const Frame *frame = &field->frame;
    double x[MAX_VARIABLES], gradient[MAX_VARIABLES], value = from_table(field, place, slope);
    if (isfinite(value))
        return value;
    slice_lift(slice, frame_read(frame, place), x);
    value = tape_gradient(field->function.tape, x, slice->n, gradient);
    *slope = (Point){vector_dot(gradient, slice->along[0], slice->n) * bounds_width(frame->bounds) /
                         rect_width(frame->area),
                     -vector_dot(gradient, slice->along[1], slice->n) * bounds_height(frame->bounds) /
                         rect_height(frame->area)};
    return value;
}

Point field_slope(const Field *field, Point place)
{
    Point slope;
    value_and_slope(field, place, &slope);
    return slope;
}

Point field_newton_step(const Field *field, Point place, double level)
{
    Point slope;
    double excess = value_and_slope(field, place, &slope) - level, steepness = hypot(slope.x, slope.y);
    if (excess == 0)
        return place;
    return isfinite(steepness) ? point_step(place, -excess / steepness, point_unit(slope)) : NOWHERE;
}

/* Finds where the edge from a node below the level leaves that set. Returns false if the function does not
 * pass through the level there: the difference across a jump, a pole or the edge of the domain does not
 * shrink with the bracket. */
static bool find_crossing(const Field *field, double level, GridNode inside, GridNode outside, Point *at)
{
    Point a = node_place(field, inside), b = node_place(field, outside);
    double at_a = node_value(field, inside), at_b = node_value(field, outside), rise = at_b - at_a;
    *at = a;
    if (!on_grid(field, outside))
        return false;
    if (isfinite(rise)) {
        double t = (level - at_a) / rise, miss = (field_value(field, point_between(a, b, t)) - level) / rise;
        *at = point_between(a, b, t - miss);
        if (fabs(miss) < 0.05 * fmin(1, 4 * fmin(t, 1 - t)) + CROSSING_NOISE)
            return true;
    }
    for (int k = 0; k < BISECTIONS; k++) {
        *at = point_between(a, b, 0.5);
        double value = field_value(field, *at);
        if (value <= level) {
            a = *at;
            at_a = value;
        } else {
            b = *at;
            at_b = value;
        }
        if (k == 6 && field->frame.is_rough && isnan(at_b))
            return false;
        if (k == BISECTIONS / 2)
            rise = at_b - at_a;
    }
    return isfinite(at_b - at_a) && !(at_b - at_a > rise / 4);
}

static bool is_on_level(const Field *field, double level, Point p)
{
    return point_distance(field_newton_step(field, p, level), p) < CURVE_TOLERANCE;
}

/* Returns where the tangents at a and b meet, if the level has a corner there; else NOWHERE. */
static Point corner_between(const Field *field, double level, Point a, Point b)
{
    Point along = point_unit(point_across(field_slope(field, a))), normal = point_unit(field_slope(field, b));
    Point corner = point_step(a, point_dot(point_minus(b, a), normal) / point_dot(along, normal), along);
    return fabs(point_dot(along, normal)) > 0.1 && point_distance(corner, a) < 20 * field->cell &&
                   is_on_level(field, level, corner) &&
                   is_on_level(field, level, point_between(a, corner, 0.5)) &&
                   is_on_level(field, level, point_between(b, corner, 0.5))
               ? corner
               : NOWHERE;
}

/* Adds the points of the level between a and b that a chord would miss, as at a corner or a tight bend. */
static void refine_between(const Field *field, double level, Point a, Point b, int depth, Path *out)
{
    Point middle = point_between(a, b, 0.5), across = point_across(point_minus(b, a));
    double near = field_value(field, middle) - level, reach = 0.02;
    if (depth == 0 || point_distance(a, b) < CURVE_TOLERANCE || !isfinite(near) || near == 0)
        return;
    Point corner = corner_between(field, level, a, b);
    if (point_is_finite(corner)) {
        path_add(out, corner);
        return;
    }
    double way = near > 0 ? 1 : -1, inner = 0; /* The function is lower to the left. */
    while (reach < 3 && (field_value(field, point_step(middle, way * reach, across)) - level) * near > 0) {
        inner = reach;
        reach *= 2;
    }
    if (reach >= 3 || inner == 0)
        return;
    for (int k = 0; k < 7; k++) {
        double trial = (inner + reach) / 2;
        if ((field_value(field, point_step(middle, way * trial, across)) - level) * near > 0)
            inner = trial;
        else
            reach = trial;
    }
    Point found = point_step(middle, way * inner, across);
    if (!is_on_level(field, level, found))
        return;
    refine_between(field, level, a, found, depth - 1, out);
    path_add(out, found);
    refine_between(field, level, found, b, depth - 1, out);
}

/* Returns whether the path turns so much at a point that the chords beside it may be off by more than the
 * tolerance. */
static bool bends_at(const Path *path, int i)
{
    if (i < 1 || i + 1 >= (int)path->len)
        return true;
    Point in = point_minus(path_point(path, i), path_point(path, i - 1)),
          out = point_minus(path_point(path, i + 1), path_point(path, i));
    double cross = point_dot(in, point_across(out));
    return !(cross * cross < 0.02 * point_dot(in, in) * point_dot(out, out) && point_dot(in, out) > 0);
}

/* Few loops have more points than this. Room for them is made at once, since growing takes the heap's lock.
 */
static guint perimeter_of(const Field *field)
{
    return 2 * (field->columns + field->rows);
}

/* Walks around one loop. The state is a node below the level and the way to a neighbour that is not. */
static void trace_loop(const Field *field, double level, GridNode start, bool *visited, Path *area,
                       Path *curve)
{
    GridNode node = start, way = {-1, 0};
    g_autoptr(GArray) loop = g_array_sized_new(FALSE, FALSE, sizeof(Point), perimeter_of(field)),
                      truths = g_array_sized_new(FALSE, FALSE, sizeof(bool), perimeter_of(field));
    do {
        if (way.column == -1)
            visited[node.row * field->columns + node.column] = true;
        Point at;
        bool is_true = find_crossing(field, level, node, moved(node, way), &at);
        g_array_append_val(loop, at);
        g_array_append_val(truths, is_true);

        GridNode ahead = {way.row, -way.column}, next = moved(node, ahead), diagonal = moved(next, way);
        bool next_is_in = node_value(field, next) <= level;
        if (node_value(field, diagonal) <= level &&
            (next_is_in || field_value(field, point_between(node_place(field, node),
                                                            node_place(field, diagonal), 0.5)) <= level)) {
            node = diagonal;
            way = (GridNode){-ahead.column, -ahead.row};
        } else if (next_is_in) {
            node = next;
        } else {
            way = ahead;
        }
    } while (node.column != start.column || node.row != start.row || way.column != -1);
    Point first = path_point(loop, 0);
    const bool *is_true = (const bool *)truths->data;
    g_array_append_val(loop, first);
    for (int i = 0, count = (int)truths->len; i <= count; i++) {
        guint added = area->len;
        if (i > 0 && is_true[i - 1] && is_true[i % count] && (bends_at(loop, i - 1) || bends_at(loop, i)))
            refine_between(field, level, path_point(loop, i - 1), path_point(loop, i), MAX_DEPTH, area);
        path_add(area, path_point(loop, i));
        for (; added < area->len; added++)
            path_add(curve, is_true[i % count] ? path_point(area, (int)added) : NOWHERE);
    }
    path_add(curve, NOWHERE);
    path_add(area, NOWHERE);
}

Level field_level(Arena *arena, const Field *field, double level)
{
    g_autoptr(Arena) scratch = arena_new();
    bool *visited = arena_array(scratch, bool, field->columns * field->rows);
    g_autoptr(GArray) area = g_array_sized_new(FALSE, FALSE, sizeof(Point), perimeter_of(field)),
                      curve = g_array_sized_new(FALSE, FALSE, sizeof(Point), perimeter_of(field));
    for (int row = 0; row < field->rows; row++) {
        const double *values = matrix_row(field->values, row, field->columns);
        bool was_in = false;
        for (int column = 0; column < field->columns; column++) {
            const double *extremes =
                column % STRETCH
                    ? NULL
                    : matrix_row(field->extremes, row * stretches_of(field) + column / STRETCH, 2);
            if (extremes && (was_in ? extremes[1] <= level : extremes[0] > level)) {
                column += STRETCH - 1;
                continue;
            }
            bool is_in = values[column] <= level;
            if (is_in && !was_in && !visited[row * field->columns + column])
                trace_loop(field, level, (GridNode){column, row}, visited, area, curve);
            was_in = is_in;
        }
    }
    return (Level){
        .area = path_simplified(arena, area, CURVE_TOLERANCE),
        .curve = path_clipped(arena, path_simplified(scratch, curve, CURVE_TOLERANCE), field->frame.area)};
}

GArray *field_distribution(Arena *arena, const Field *field)
{
    GArray *sample = arena_list(arena, sizeof(double));
    int count = field->columns * field->rows, defined = 0;
    double least = INFINITY;
    for (int i = 0; i < count; i++)
        if (isfinite(field->values[i])) {
            defined++;
            least = field->values[i] < least ? field->values[i] : least;
        }
    if (defined > 0)
        g_array_append_val(sample, least);
    /* Steps of the golden ratio fall into no pattern with the rows. */
    double wanted = defined > 0
                        ? fmin(count, (field->frame.is_rough ? 0.5 : 1) * DISTRIBUTION_SIZE * count / defined)
                        : 0;
    for (int k = 0; k < (int)wanted; k++) {
        double turns = k * 0.6180339887498949;
        double value = field->values[(int)(k * field->rows / wanted) * field->columns +
                                     (int)((turns - floor(turns)) * field->columns)];
        if (isfinite(value))
            g_array_append_val(sample, value);
    }
    g_array_sort(sample, compare_doubles);
    return sample;
}
