#include "figure/plane/thin_zero_sets.h"

#include "base/sorting.h"

/* Newton's method has converged when its step in the scene is this short. */
static const double CONVERGED_STEP = 1e-7;
/* A bisection has found a zero, and no jump, if the value has shrunk to this share. */
static const double ZERO_SHARE = 1e-5;

/* These are lengths in the scene: the side of a searched box, the same at the edge of the domain, and the
 * longest link. */
static const double LEAF = 2, EDGE_LEAF = 0.3, LINK = 5;
enum { MAX_OPERATIONS = 6000000, MAX_ZEROS = 6000, NEWTON_STEPS = 80, BISECTIONS = 44, LEAF_COST = 60 };

typedef struct {
    const Field *field;
    bool *is_known; /* It is a grid of leaves, and is true near the known curve. */
    int columns, evaluations_left;
    Path *zeros;
} Search;

static bool *known_at(const Search *search, Point p)
{
    Rect area = search->field->frame.area;
    return &search->is_known[(int)((CLAMP(p.y, area.top, area.bottom) - area.top) / LEAF) * search->columns +
                             (int)((CLAMP(p.x, area.left, area.right) - area.left) / LEAF)];
}

static void mark_known(const Search *search, const Path *known)
{
    for (int i = 1; i < (int)known->len; i++) {
        Point a = path_point(known, i - 1), b = path_point(known, i);
        int steps = point_is_finite(a) && point_is_finite(b) ? (int)(point_distance(a, b) / LEAF) + 1 : -1;
        for (int k = 0; k <= steps; k++)
            for (int corner = 0; corner < 4; corner++)
                *known_at(search, point_step(point_between(a, b, (double)k / steps), 0.6 * LEAF,
                                             (Point){corner % 2 ? 1 : -1, corner / 2 ? 1 : -1})) = true;
    }
}

static Interval range_over(const Field *field, Rect box)
{
    const Slice *slice = &field->slice;
    Point centre = frame_read(&field->frame, rect_centre(box)),
          half = point_minus(frame_read(&field->frame, (Point){box.right, box.top}), centre);
    double x[MAX_VARIABLES], radius[MAX_VARIABLES];
    slice_lift(slice, centre, x);
    for (int j = 0; j < slice->n; j++)
        radius[j] = fabs(half.x * slice->along[0][j]) + fabs(half.y * slice->along[1][j]);
    return tape_range(field->function.tape, x, radius);
}

/* Newton's steps along the gradient shrink without end only towards a true zero. */
static Point zero_by_newton(const Field *field, Rect box)
{
    Point p = rect_centre(box);
    for (int k = 0; k < NEWTON_STEPS && rect_contains(rect_grown(box, LEAF), p); k++) {
        Point next = field_newton_step(field, p, 0);
        if (point_distance(next, p) < CONVERGED_STEP)
            return rect_contains(rect_grown(box, 0.25 * rect_width(box)), next) &&
                           fabs(field_value(field, next)) <= fabs(field_value(field, rect_centre(box)))
                       ? next
                       : NOWHERE;
        p = next;
    }
    return NOWHERE;
}

/* Bisects from a point where the function is defined, up to where its sign changes or its domain ends. */
static Point zero_towards(const Field *field, Point a, Point b)
{
    double first = field_value(field, a), at_a = first, at_b = field_value(field, b);
    if (!isfinite(first) || at_b * first > 0)
        return NOWHERE;
    for (int k = 0; k < BISECTIONS; k++) {
        Point middle = point_between(a, b, 0.5);
        double value = field_value(field, middle);
        if (value * first > 0) {
            a = middle;
            at_a = value;
        } else {
            b = middle;
            at_b = value;
        }
    }
    return fabs(at_a) <= ZERO_SHARE * fabs(first) && !(fabs(at_b) > fabs(first)) ? a : NOWHERE;
}

static void search_leaf(Search *search, Rect box, bool has_edge)
{
    Point zero = zero_by_newton(search->field, box),
          corners[] = {
              {box.left, box.top}, {box.right, box.top}, {box.right, box.bottom}, {box.left, box.bottom}};
    for (int k = 0; has_edge && k < 8 && !point_is_finite(zero); k++)
        zero = zero_towards(search->field, corners[k / 2], corners[(k / 2 + 1 + k % 2 * 2) % 4]);
    search->evaluations_left -= LEAF_COST;
    if (rect_contains(rect_grown(search->field->frame.area, 0.01), zero))
        path_add(search->zeros, zero);
}

static void search_box(Search *search, Rect box)
{
    Rect area = search->field->frame.area;
    if (box.left > area.right || box.top > area.bottom || search->evaluations_left-- <= 0 ||
        search->zeros->len >= MAX_ZEROS)
        return;
    Interval range = range_over(search->field, box);
    Point centre = rect_centre(box);
    if (!(range.low <= 0 && range.high >= 0) || (range.low == 0 && range.high == 0 && !range.has_edge))
        return;
    if (rect_width(box) > (range.has_edge ? EDGE_LEAF : LEAF)) {
        search_box(search, (Rect){box.left, box.top, centre.x, centre.y});
        search_box(search, (Rect){centre.x, box.top, box.right, centre.y});
        search_box(search, (Rect){box.left, centre.y, centre.x, box.bottom});
        search_box(search, (Rect){centre.x, centre.y, box.right, box.bottom});
    } else if (range.has_edge || !*known_at(search, centre)) {
        search_leaf(search, box, range.has_edge);
    }
}

static int leftwards(const void *a, const void *b)
{
    return compare_doubles(&((const Point *)a)->x, &((const Point *)b)->x);
}

/* Returns the nearest that is not taken, within a link; or -1. The points are sorted by x. */
static int neighbour_of(const Path *zeros, const bool *taken, int own)
{
    Point p = path_point(zeros, own);
    double least = LINK;
    int best = -1;
    for (int way = -1; way <= 1; way += 2)
        for (int k = own + way; k >= 0 && k < (int)zeros->len && fabs(path_point(zeros, k).x - p.x) < least;
             k += way)
            if (!taken[k] && fabs(path_point(zeros, k).y - p.y) < least &&
                point_distance(path_point(zeros, k), p) < least) {
                least = point_distance(path_point(zeros, k), p);
                best = k;
            }
    return best;
}

/* A loose end is joined to an end of the known curve, or to the other end of its own chain, if one is near.
 */
static Point joint_for(const Path *known, const Path *chain, Point end)
{
    for (int k = 0; k < (int)known->len; k++)
        if (point_distance(path_point(known, k), end) < LINK &&
            (k == 0 || k + 1 == (int)known->len || !point_is_finite(path_point(known, k - 1)) ||
             !point_is_finite(path_point(known, k + 1))))
            return path_point(known, k);
    return chain->len > 10 && point_distance(path_point(chain, 0), end) < LINK ? path_point(chain, 0) : end;
}

static Path *chained(Arena *arena, Path *zeros, const Path *known)
{
    Path *lines = path_new(arena);
    bool *taken = arena_array(arena, bool, zeros->len);
    g_array_sort(zeros, leftwards);
    for (int first = 0; first < (int)zeros->len; first++) {
        if (taken[first])
            continue;
        Path *chain = path_new(arena);
        path_add(chain, path_point(zeros, first));
        taken[first] = true;
        for (int way = 0; way < 2; way++) {
            for (int k = neighbour_of(zeros, taken, first); k >= 0; k = neighbour_of(zeros, taken, k)) {
                taken[k] = true;
                g_array_insert_vals(chain, way ? 0 : chain->len, &g_array_index(zeros, Point, k), 1);
            }
            Point joint = joint_for(known, chain, path_point(chain, way ? 0 : (int)chain->len - 1));
            g_array_insert_vals(chain, way ? 0 : chain->len, &joint, 1);
        }
        path_append(lines, chain);
    }
    return lines;
}

Level zeros_of(Arena *arena, const Field *field)
{
    Level level = field_level(arena, field, 0);
    const Path *known = level.curve;
    if (field->frame.is_rough && path_length(known) > 200)
        return level;
    g_autoptr(Arena) scratch = arena_new();
    Rect area = field->frame.area;
    int columns = (int)(rect_width(area) / LEAF) + 1, rows = (int)(rect_height(area) / LEAF) + 1;
    Search search = {
        .field = field,
        .is_known = arena_array(scratch, bool, columns *rows),
        .columns = columns,
        .evaluations_left =
            (int)(MAX_OPERATIONS / (tape_length(field->function.tape) + field->slice.n) / field->shared_by),
        .zeros = path_new(scratch)};
    mark_known(&search, known);
    double side = LEAF * exp2(ceil(log2(MAX(columns, rows))));
    search_box(&search, (Rect){area.left, area.top, area.left + side, area.top + side});
    Path *curve = path_new(arena);
    path_append(curve, known);
    path_append(curve, path_simplified(scratch, chained(scratch, search.zeros, known), 0.06));
    return (Level){.area = level.area, .curve = curve};
}
