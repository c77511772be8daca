#include "figure/plane/field.h"

static const double FINEST_CELL = 2.5, COARSEST_CELL = 40, MOST_OPERATIONS = 2e7, CURVE_TOLERANCE = 0.06;
enum { BISECTIONS = 20, DISTRIBUTION_SIZE = 3000 };

Field field_sample(Arena *arena, const Frame *frame, const Slice *slice, Function function, int shared_by)
{
    double width = rect_width(frame->area), height = rect_height(frame->area);
    double cell =
        sqrt(width * height * (tape_length(function.tape) + slice->n) * shared_by / MOST_OPERATIONS);
    cell = CLAMP(cell, FINEST_CELL, COARSEST_CELL);
    /* An odd offset keeps the nodes off round coordinates, where poles and kinks tend to be. */
    Point corner = {frame->area.left - 0.618 * cell, frame->area.top - 0.577 * cell};
    Field field = {*frame, *slice, function, corner, cell, (int)(width / cell) + 3, (int)(height / cell) + 3};
    double *values = matrix_new(arena, field.rows, field.columns);
    double *origin = vector_new(arena, slice->n), *step = vector_new(arena, slice->n);
    vector_step(step, step, cell * bounds_width(frame->bounds) / width, slice->along[0], slice->n);
    for (int row = 0; row < field.rows; row++) {
        slice_lift(slice, frame_read(frame, (Point){corner.x, corner.y + row * cell}), origin);
        tape_row(function.tape, origin, step, field.columns, matrix_row(values, row, field.columns));
    }
    field.values = values;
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

static double value_at(const Field *field, Point place)
{
    return slice_value(&field->slice, &field->function, frame_read(&field->frame, place));
}

/* Where the edge from a node below the level leaves that set. False if the function does not pass through the
 * level there: the difference across a jump, a pole or the edge of the domain does not shrink with the
 * bracket. */
static bool find_crossing(const Field *field, double level, GridNode inside, GridNode outside, Point *at)
{
    Point a = node_place(field, inside), b = node_place(field, outside);
    double at_a = node_value(field, inside), at_b = node_value(field, outside), rise = at_b - at_a;
    *at = a;
    if (!on_grid(field, outside))
        return false;
    if (isfinite(rise)) {
        double t = (level - at_a) / rise, miss = (value_at(field, point_between(a, b, t)) - level) / rise;
        *at = point_between(a, b, t - miss);
        if (fabs(miss) < 0.05 * fmin(1, 4 * fmin(t, 1 - t)) + 1e-9)
            return true;
    }
    for (int k = 0; k < BISECTIONS; k++) {
        *at = point_between(a, b, 0.5);
        double value = value_at(field, *at);
        *(value <= level ? &a : &b) = *at;
        *(value <= level ? &at_a : &at_b) = value;
        if (k == BISECTIONS / 2)
            rise = at_b - at_a;
    }
    return isfinite(at_b - at_a) && !(at_b - at_a > rise / 4);
}

/* Walks around one loop. The state is a node below the level and the way to a neighbour that is not. */
static void trace_loop(const Field *field, double level, GridNode start, bool *visited, Path *area,
                       Path *curve)
{
    GridNode node = start, way = {-1, 0};
    guint first = area->len;
    bool first_is_true = false;
    do {
        if (way.column == -1)
            visited[node.row * field->columns + node.column] = true;
        Point at;
        bool is_true = find_crossing(field, level, node, moved(node, way), &at);
        first_is_true = area->len == first ? is_true : first_is_true;
        path_add(area, at);
        path_add(curve, is_true ? at : NOWHERE);

        GridNode ahead = {way.row, -way.column}, next = moved(node, ahead), diagonal = moved(next, way);
        bool next_is_in = node_value(field, next) <= level;
        if (node_value(field, diagonal) <= level &&
            (next_is_in || value_at(field, point_between(node_place(field, node), node_place(field, diagonal),
                                                         0.5)) <= level)) {
            node = diagonal;
            way = (GridNode){-ahead.column, -ahead.row};
        } else if (next_is_in) {
            node = next;
        } else {
            way = ahead;
        }
    } while (node.column != start.column || node.row != start.row || way.column != -1);
    path_add(curve, first_is_true ? path_point(area, (int)first) : NOWHERE);
    path_add(area, path_point(area, (int)first));
    path_add(curve, NOWHERE);
    path_add(area, NOWHERE);
}

Level field_level(Arena *arena, const Field *field, double level)
{
    g_autoptr(Arena) scratch = arena_new();
    bool *visited = arena_array(scratch, bool, field->columns * field->rows);
    Path *area = path_new(scratch), *curve = path_new(scratch);
    for (int row = 0; row < field->rows; row++) {
        const double *values = matrix_row(field->values, row, field->columns);
        bool was_in = false;
        for (int column = 0; column < field->columns; column++) {
            bool is_in = values[column] <= level;
            if (is_in && !was_in && !visited[row * field->columns + column])
                trace_loop(field, level, (GridNode){column, row}, visited, area, curve);
            was_in = is_in;
        }
    }
    return (Level){path_simplified(arena, area, CURVE_TOLERANCE),
                   path_clipped(arena, path_simplified(scratch, curve, CURVE_TOLERANCE), field->frame.area)};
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
    double wanted = defined > 0 ? fmin(count, (double)DISTRIBUTION_SIZE * count / defined) : 0;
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
