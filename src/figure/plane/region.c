#include "figure/plane/region.h"

#include "figure/plane/thin_zero_sets.h"

/* A place on a border may seem this far outside it by rounding. */
static const double BORDER_NOISE = 1e-7;

/* These are lengths in the scene. The slack keeps a region that is only a segment or a point. */
static const double SLACK = 1e-4, SAMPLE_SPACING = 2, CURVE_SLACK = 0.2;

static bool is_linear(const Region *region, int i)
{
    return function_is_linear(&region->problem->constraints[i].g);
}

static bool is_equality(const Region *region, int i)
{
    return constraint_is_equality(&region->problem->constraints[i]);
}

/* A walk follows one constraint's border, to see where the others allow it. */
typedef struct {
    const Region *region;
    const bool *counted;
    int owner; /* The walk follows this constraint, or none if it is -1. */
    Path *edge;
    Point places[3]; /* These are the latest samples, the newest last. */
    double excesses[3];
} Walk;

static Field field_of(const Region *region, int i)
{
    return (Field){
        .frame = region->frame, .slice = region->slice, .function = region->problem->constraints[i].g};
}

/* Estimates how far a place is outside the other constraints, in the scene. It is first moved onto a curved
 * owner, since the region may be thinner than the error of the border as it is drawn. */
static double excess_at(const Walk *walk, Point place)
{
    const Region *region = walk->region;
    bool is_curved = walk->owner >= 0 && !is_linear(region, walk->owner);
    for (int k = 0; is_curved && k < 2; k++) {
        Field own = field_of(region, walk->owner);
        Point next = field_newton_step(&own, place, 0);
        place = point_distance(next, place) < CURVE_SLACK ? next : place;
    }
    double most = -INFINITY;
    for (int i = 0; i < region->problem->m; i++) {
        bool is_cut = is_linear(region, i) && !(is_curved && isfinite(region->borders[i].half.offset));
        if (i == walk->owner || (walk->counted && !walk->counted[i]) || is_cut)
            continue;
        Field other = field_of(region, i);
        double value = is_linear(region, i) ? half_plane_excess(region->borders[i].half, place)
                                            : field_value(&other, place);
        if (!is_linear(region, i) && (value > 0 || is_equality(region, i)))
            value = point_distance(field_newton_step(&other, place, 0), place);
        if (isnan(value))
            value = INFINITY;
        most = fmax(most, is_equality(region, i) ? fabs(value) : value);
    }
    return most - BORDER_NOISE;
}

static bool cut_by_linear(const Region *region, const bool *counted, int except, Point *a, Point *b)
{
    double slack = except < 0 || is_linear(region, except) ? SLACK : CURVE_SLACK;
    for (int i = 0; i < region->problem->m; i++) {
        HalfPlane half = region->borders[i].half;
        if (i == except || (counted && !counted[i]) || !isfinite(half.offset))
            continue;
        if (!segment_cut(a, b, (HalfPlane){half.normal, half.offset - slack}) ||
            (is_equality(region, i) &&
             !segment_cut(a, b, (HalfPlane){{-half.normal.x, -half.normal.y}, -half.offset - slack})))
            return false;
    }
    return true;
}

/* Where the excess dips between samples that are all outside, the border may touch the region. */
static void add_touch(const Walk *walk)
{
    const double *excess = walk->excesses;
    if (!(excess[1] > 0 && excess[1] <= excess[0] && excess[1] < excess[2] && excess[1] < 2 * SAMPLE_SPACING))
        return;
    for (int half = 0; half < 2; half++) {
        Point a = walk->places[half], b = walk->places[half + 1];
        for (int k = 0; k < 48; k++) {
            Point first = point_between(a, b, 0.382), second = point_between(a, b, 0.618);
            if (excess_at(walk, first) < excess_at(walk, second))
                b = second;
            else
                a = first;
        }
        if (excess_at(walk, a) <= 0) {
            g_array_append_vals(walk->edge, (Point[]){a, a}, 2);
            path_add(walk->edge, NOWHERE);
            return;
        }
    }
}

static void walk_to(Walk *walk, Point place, bool is_corner)
{
    memmove(walk->places, walk->places + 1, 2 * sizeof(Point));
    memmove(walk->excesses, walk->excesses + 1, 2 * sizeof(double));
    walk->places[2] = place;
    walk->excesses[2] = excess_at(walk, place);
    bool was_in = walk->excesses[1] <= 0, is_in = walk->excesses[2] <= 0;
    Point before = walk->places[1], after = place;
    if (was_in != is_in && point_is_finite(before)) {
        for (int halving = 0; halving < 8; halving++) {
            Point middle = point_between(before, after, 0.5);
            if ((excess_at(walk, middle) <= 0) == was_in)
                before = middle;
            else
                after = middle;
        }
        path_add(walk->edge, after);
    }
    if (!is_in)
        path_add(walk->edge, NOWHERE);
    else if (is_corner)
        path_add(walk->edge, place);
    add_touch(walk);
}

static const Path *feasible_part(Arena *arena, const Region *region, const bool *counted, int owner)
{
    Walk walk = {.region = region,
                 .counted = counted,
                 .owner = owner,
                 .edge = path_new(arena),
                 .places = {NOWHERE, NOWHERE, NOWHERE}};
    const Path *line = region->borders[owner].line;
    bool is_polygon = problem_has_linear_constraints(region->problem);
    for (int k = 1; k < (int)line->len; k++) {
        Point a = path_point(line, k - 1), b = path_point(line, k);
        if (!point_is_finite(a) || !point_is_finite(b) || !cut_by_linear(region, counted, owner, &a, &b))
            continue;
        if (!point_is_finite(path_point(line, MAX(0, k - 2))) ||
            !(point_distance(walk.places[2], a) < SLACK)) {
            walk = (Walk){.region = region,
                          .counted = counted,
                          .owner = owner,
                          .edge = walk.edge,
                          .places = {NOWHERE, NOWHERE, NOWHERE},
                          .excesses = {NAN, NAN, NAN}};
            path_add(walk.edge, NOWHERE);
            walk_to(&walk, a, true);
        }
        int steps = is_polygon ? 1 : (int)(point_distance(a, b) / SAMPLE_SPACING) + 2;
        for (int step = 1; step <= steps; step++)
            walk_to(&walk, point_between(a, b, (double)step / steps), step == steps);
    }
    return walk.edge;
}

/* Returns false if the constraint holds nowhere in the plane. */
static bool find_border(Arena *arena, const Region *region, int i, int curved_count)
{
    const Constraint *constraint = &region->problem->constraints[i];
    Border *border = &region->borders[i];
    *border = (Border){.half = {NOWHERE, NAN}, .line = path_new(arena), .edge = path_new(arena)};
    if (!is_linear(region, i)) {
        g_autoptr(Arena) scratch = arena_new();
        Field field = field_sample(scratch, &region->frame, &region->slice, constraint->g, curved_count);
        Level level = zeros_of(arena, &field);
        border->line = level.curve;
        border->inner = is_equality(region, i) ? NULL : level.area;
        return true;
    }
    HalfPlane half = slice_half_plane(&region->slice, &constraint->g);
    if (half.normal.x == 0 && half.normal.y == 0)
        return is_equality(region, i) ? region->slice.eliminates || half.offset == 0 : half.offset <= 0;
    Point a, b;
    border->half = frame_half_plane(&region->frame, half);
    if (half_plane_border(border->half, rect_grown(region->frame.area, SLACK), &a, &b))
        border->line = path_segment(arena, a, b);
    return true;
}

Region region_of(Arena *arena, const Frame *frame, const Slice *slice, const Problem *problem,
                 const bool *counted)
{
    Region region = {.problem = problem,
                     .frame = *frame,
                     .slice = *slice,
                     .borders = arena_array(arena, Border, problem->m),
                     .polygon = path_rectangle(arena, frame->area)};
    int curved_count = 0;
    for (int i = 0; i < problem->m; i++)
        curved_count += !is_linear(&region, i);
    bool possible = true;
    for (int i = 0; i < problem->m; i++) {
        bool holds_somewhere = find_border(arena, &region, i, curved_count),
             cuts = isfinite(region.borders[i].half.offset);
        if (counted && !counted[i])
            continue;
        possible = possible && holds_somewhere;
        if (!possible || (is_equality(&region, i) && (cuts || !is_linear(&region, i))))
            region.polygon = path_new(arena);
        else if (cuts)
            region.polygon = polygon_cut(arena, region.polygon, region.borders[i].half);
    }
    for (int i = 0; possible && i < problem->m; i++)
        if (!counted || counted[i])
            region.borders[i].edge = feasible_part(arena, &region, counted, i);
    return region;
}

static bool holds(const Region *region, Point place)
{
    Point same = place;
    return rect_contains(region->frame.area, place) && cut_by_linear(region, NULL, -1, &place, &same) &&
           excess_at(&(Walk){.region = region, .counted = NULL, .owner = -1}, place) <= 0;
}

Point region_middle(const Region *region)
{
    enum { SAMPLES = 24 };
    if (polygon_area(region->polygon) < 1)
        return NOWHERE;
    if (problem_has_linear_constraints(region->problem))
        return polygon_centroid(region->polygon);
    Rect area = region->frame.area;
    Point best = NOWHERE;
    double most = 0;
    for (int i = 1; i < SAMPLES; i++)
        for (int j = 1; j < SAMPLES; j++) {
            Point p = {area.left + rect_width(area) * i / SAMPLES,
                       area.top + rect_height(area) * j / SAMPLES};
            double room = holds(region, p) ? fmin(fmin(p.x - area.left, area.right - p.x),
                                                  fmin(p.y - area.top, area.bottom - p.y))
                                           : 0;
            for (int k = 0; k < region->problem->m && room > most; k++)
                room = fmin(room, path_distance(region->borders[k].edge, p));
            best = room > most ? p : best;
            most = fmax(most, room);
        }
    return best;
}
