#include "figure/plane/local_minima.h"

#include "base/sorting.h"

/* A Hessian whose relative determinant is below this belongs to a valley, and not to an isolated minimum. */
static const double SINGULAR = 1e-7;
/* Slopes are differenced over this length in the scene, and a shorter Newton step has converged. */
static const double DIFFERENCE_STEP = 1e-3;

enum { MAX_CANDIDATES = 400, MAX_MINIMA = 12, MAX_ADDED = 5, NEWTON_STEPS = 12, LEAST_NODES = 12 };

typedef struct {
    double value; /* It comes first, so that compare_doubles sorts by it. */
    int node;
    Point place;
} LocalMinimum;

static bool is_lowest_of_nine(const double *at, int columns)
{
    return at[0] < at[1] && at[0] <= at[-1] && at[0] < at[columns] && at[0] <= at[-columns] &&
           at[0] < at[columns + 1] && at[0] < at[columns - 1] && at[0] <= at[1 - columns] &&
           at[0] <= at[-1 - columns];
}

/* A narrow valley is full of nodes that are lower than their neighbours, so Newton's method must confirm one.
 */
static Point true_minimum_near(const Field *field, Point start)
{
    Point p = start;
    for (int k = 0; k < NEWTON_STEPS && point_distance(p, start) < 4 * field->cell; k++) {
        const double h = DIFFERENCE_STEP;
        Point slope = field_slope(field, p),
              right = point_minus(field_slope(field, (Point){p.x + h, p.y}), slope),
              down = point_minus(field_slope(field, (Point){p.x, p.y + h}), slope);
        double determinant = right.x * down.y - right.y * down.x;
        if (!(determinant > SINGULAR * right.x * down.y && right.x > 0))
            break;
        Point step = {h * (down.y * slope.x - down.x * slope.y) / determinant,
                      h * (right.x * slope.y - right.y * slope.x) / determinant};
        p = point_minus(p, step);
        if (hypot(step.x, step.y) < DIFFERENCE_STEP)
            return p;
    }
    return NOWHERE;
}

static GArray *local_minima_of(Arena *arena, const Field *field)
{
    GArray *candidates = arena_list(arena, sizeof(LocalMinimum)),
           *minima = arena_list(arena, sizeof(LocalMinimum));
    for (int row = 2; row < field->rows - 2 && candidates->len < MAX_CANDIDATES; row++)
        for (int column = 2, node = row * field->columns + 2; column < field->columns - 2; column++, node++)
            if (is_lowest_of_nine(field->values + node, field->columns))
                g_array_append_vals(
                    candidates,
                    &(LocalMinimum){.value = field->values[node],
                                    .node = node,
                                    .place = point_step(field->corner, field->cell, (Point){column, row})},
                    1);
    g_array_sort(candidates, compare_doubles);
    for (guint k = 0; candidates->len > 1 && k < candidates->len && minima->len < MAX_MINIMA; k++) {
        LocalMinimum it = g_array_index(candidates, LocalMinimum, k);
        it.place = true_minimum_near(field, it.place);
        bool is_new = point_is_finite(it.place);
        for (guint i = 0; i < minima->len; i++)
            is_new = is_new &&
                     point_distance(it.place, g_array_index(minima, LocalMinimum, i).place) > field->cell;
        if (is_new)
            g_array_append_val(minima, it);
    }
    return minima;
}

/* Counts the nodes below the level that are connected to a minimum. Returns 0 if they include another
 * minimum, or go much lower. */
static int count_own_nodes(const Field *field, const GArray *minima, const LocalMinimum *own, double level)
{
    int count = field->columns * field->rows;
    g_autofree bool *is_reached = g_new0(bool, count);
    g_autofree int *queue = g_new(int, count);
    int size = 1;
    queue[0] = own->node;
    is_reached[own->node] = true;
    for (int at = 0; at < size; at++)
        for (int k = 0; k < 9; k++) {
            int next = queue[at] + (k / 3 - 1) * field->columns + k % 3 - 1;
            if (next < 0 || next >= count || abs(next % field->columns - queue[at] % field->columns) > 1 ||
                is_reached[next] || !(field->values[next] <= level))
                continue;
            if (field->values[next] < own->value - 0.2 * (level - own->value))
                return 0;
            is_reached[next] = true;
            queue[size++] = next;
        }
    for (guint i = 0; i < minima->len; i++)
        if (&g_array_index(minima, LocalMinimum, i) != own &&
            is_reached[g_array_index(minima, LocalMinimum, i).node])
            return 0;
    return size;
}

void local_minima_add_levels(const Field *field, GArray *levels)
{
    g_autoptr(Arena) arena = arena_new();
    const GArray *minima = local_minima_of(arena, field);
    for (guint i = 0, added = 0; i < minima->len && added < MAX_ADDED; i++) {
        const LocalMinimum *own = &g_array_index(minima, LocalMinimum, i);
        guint above = 0;
        while (above < levels->len && g_array_index(levels, double, above) <= own->value)
            above++;
        double level = above < levels->len ? g_array_index(levels, double, above) : NAN;
        int size = isnan(level) ? LEAST_NODES : count_own_nodes(field, minima, own, level);
        if (size > 0)
            continue;
        for (int tries = 0; size == 0 && tries < 30; tries++) {
            double rise = level - own->value;
            level = roundest_between(own->value + 0.6 * rise, own->value + 0.8 * rise);
            size = count_own_nodes(field, minima, own, level);
        }
        if (size >= LEAST_NODES / 4) {
            g_array_insert_val(levels, above, level);
            added++;
        }
    }
}
