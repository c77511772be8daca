#include "figure/plane/region.h"

/* In the scene. This much slack keeps a region that is only a segment or a point. */
static const double SLACK = 1e-4, SAMPLE_SPACING = 2;

static bool is_linear(const Region *region, int i)
{
    return function_is_linear(&region->problem->constraints[i].g);
}

static bool is_equality(const Region *region, int i)
{
    return constraint_is_equality(&region->problem->constraints[i]);
}

/* Whether a place satisfies the curved constraints other than `except`. */
static bool satisfies_curved(const Region *region, const bool *counted, int except, Point place)
{
    Point p = frame_read(&region->frame, place);
    for (int i = 0; i < region->problem->m; i++)
        if (i != except && (!counted || counted[i]) && !is_linear(region, i) &&
            (is_equality(region, i) ||
             !(slice_value(&region->slice, &region->problem->constraints[i].g, p) <= 0)))
            return false;
    return true;
}

static bool cut_by_linear(const Region *region, const bool *counted, int except, Point *a, Point *b)
{
    for (int i = 0; i < region->problem->m; i++) {
        HalfPlane half = region->borders[i].half;
        if (i == except || (counted && !counted[i]) || !isfinite(half.offset))
            continue;
        if (!segment_cut(a, b, (HalfPlane){half.normal, half.offset - SLACK}) ||
            (is_equality(region, i) &&
             !segment_cut(a, b, (HalfPlane){{-half.normal.x, -half.normal.y}, -half.offset - SLACK})))
            return false;
    }
    return true;
}

/* Adds the parts of a segment that the curved constraints allow. */
static void add_allowed(const Region *region, const bool *counted, int owner, Point a, Point b, Path *edge)
{
    int steps = problem_has_linear_constraints(region->problem)
                    ? 1
                    : (int)(point_distance(a, b) / SAMPLE_SPACING) + 1;
    bool was_in = satisfies_curved(region, counted, owner, a);
    if (edge->len == 0 || !(point_distance(path_point(edge, (int)edge->len - 1), a) < SLACK)) {
        path_add(edge, NOWHERE);
        path_add(edge, was_in ? a : NOWHERE);
    }
    for (int k = 1; k <= steps; k++) {
        Point before = point_between(a, b, (k - 1.0) / steps), after = point_between(a, b, (double)k / steps);
        bool is_in = satisfies_curved(region, counted, owner, after);
        if (is_in == was_in)
            continue;
        for (int halving = 0; halving < 8; halving++) {
            Point middle = point_between(before, after, 0.5);
            *(satisfies_curved(region, counted, owner, middle) == was_in ? &before : &after) = middle;
        }
        path_add(edge, after);
        if (was_in)
            path_add(edge, NOWHERE);
        was_in = is_in;
    }
    path_add(edge, was_in ? b : NOWHERE);
}

static const Path *feasible_part(Arena *arena, const Region *region, const bool *counted, int owner)
{
    Path *edge = path_new(arena);
    const Path *line = region->borders[owner].line;
    for (int k = 1; k < (int)line->len; k++) {
        Point a = path_point(line, k - 1), b = path_point(line, k);
        if (point_is_finite(a) && point_is_finite(b) && cut_by_linear(region, counted, owner, &a, &b))
            add_allowed(region, counted, owner, a, b, edge);
    }
    return edge;
}

/* Returns false if the constraint holds nowhere in the plane. */
static bool find_border(Arena *arena, const Region *region, int i, int curved_count)
{
    const Constraint *constraint = &region->problem->constraints[i];
    Border *border = &region->borders[i];
    *border = (Border){{NOWHERE, NAN}, path_new(arena), path_new(arena)};
    if (!is_linear(region, i)) {
        g_autoptr(Arena) scratch = arena_new();
        Field field = field_sample(scratch, &region->frame, &region->slice, constraint->g, curved_count);
        Level level = field_level(arena, &field, 0);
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
    Region region = {problem, *frame, *slice, arena_array(arena, Border, problem->m),
                     path_rectangle(arena, frame->area)};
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
           satisfies_curved(region, NULL, -1, place);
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
