#include "figure/space/polyhedron.h"

/* A cut is loosened by this share of the box, so that a face that is an edge or a vertex survives. */
static const double CUT_SLACK = 1e-12;
/* A corner within this share of a side of the box lies on it. */
static const double ON_BOX = 1e-9;
/* An extent below this share of the scale gives no size. */
static const double FLAT = 1e-6;

/* A vertex is looked for within so many times the size of the problem's numbers. */
static const double REACH = 1e3;

static double excess(const HalfSpace *side, const double *x)
{
    return vector_dot(side->normal, x, 3) + side->offset;
}

static GArray *cut(Arena *arena, const GArray *corners, const HalfSpace *side, double slack)
{
    GArray *kept = arena_list(arena, sizeof(Corner));
    for (guint i = 0; i < corners->len; i++) {
        Corner a = g_array_index(corners, Corner, i),
               b = g_array_index(corners, Corner, (i + 1) % corners->len), crossing;
        double at_a = excess(side, a.x) - slack, at_b = excess(side, b.x) - slack;
        if (at_a <= 0)
            g_array_append_val(kept, a);
        for (int j = 0; j < 3; j++)
            crossing.x[j] = a.x[j] + at_a / (at_a - at_b) * (b.x[j] - a.x[j]);
        if ((at_a < 0 && at_b > 0) || (at_a > 0 && at_b < 0))
            g_array_append_val(kept, crossing);
    }
    return kept;
}

/* Returns a parallelogram in a side's plane that covers the box: the box's outline, seen along the normal's
 * largest axis. */
static GArray *sheet_of(Arena *arena, const HalfSpace *side, Box box)
{
    int axis = 0;
    for (int j = 1; j < 3; j++)
        axis = fabs(side->normal[j]) > fabs(side->normal[axis]) ? j : axis;
    GArray *corners = arena_list(arena, sizeof(Corner));
    for (int k = 0, u = (axis + 1) % 3, v = (axis + 2) % 3; k < 4; k++) {
        Corner corner = {{0}};
        corner.x[u] = k == 1 || k == 2 ? box.high[u] : box.low[u];
        corner.x[v] = k >= 2 ? box.high[v] : box.low[v];
        corner.x[axis] = -excess(side, corner.x) / side->normal[axis];
        g_array_append_val(corners, corner);
    }
    return corners;
}

static void cut_faces(Arena *arena, Polyhedron *polyhedron, const int *constraints, Box box)
{
    int own = polyhedron->side_count - BOX_SIDES;
    polyhedron->box = box;
    for (int k = 0; k < BOX_SIDES; k++) {
        polyhedron->sides[own + k] = (HalfSpace){.offset = k % 2 ? -box.high[k / 2] : box.low[k / 2]};
        polyhedron->sides[own + k].normal[k / 2] = k % 2 ? 1 : -1;
    }
    polyhedron->faces = arena_list(arena, sizeof(Facet));
    for (int i = 0; i < own; i++) {
        g_autoptr(Arena) scratch = arena_new();
        const GArray *corners = sheet_of(scratch, &polyhedron->sides[i], box);
        for (int k = 0; k < polyhedron->side_count && corners->len > 0; k++)
            corners = cut(scratch, corners, &polyhedron->sides[k], CUT_SLACK * box_size(box));
        Facet face = {
            .constraint = constraints[i],
            .side = &polyhedron->sides[i],
            .corners = g_array_append_vals(arena_list(arena, sizeof(Corner)), corners->data, corners->len)};
        if (corners->len > 0)
            g_array_append_val(polyhedron->faces, face);
    }
}

static int box_sides_at(Box box, const double *x)
{
    int sides = 0;
    for (int k = 0; k < BOX_SIDES; k++)
        sides |= (fabs(x[k / 2] - (k % 2 ? box.high : box.low)[k / 2]) < ON_BOX * box_size(box)) << k;
    return sides;
}

bool polyhedron_is_cut_at(const Polyhedron *polyhedron, const Corner *a, const Corner *b)
{
    return box_sides_at(polyhedron->box, a->x) & box_sides_at(polyhedron->box, b->x);
}

/* Widens the box to the true corners. Those where the region is cut off count if `cut_too`. */
static void include_corners(const Polyhedron *polyhedron, Box *box, bool cut_too)
{
    for (guint i = 0; i < polyhedron->faces->len; i++) {
        const GArray *corners = g_array_index(polyhedron->faces, Facet, i).corners;
        for (guint k = 0; k < corners->len; k++) {
            const double *x = g_array_index(corners, Corner, k).x;
            if (cut_too || !box_sides_at(polyhedron->box, x))
                box_include(box, x);
        }
    }
}

/* An equality is two sides. Each normal has length 1. */
static double find_sides(Polyhedron *polyhedron, const Problem *problem, int *constraints)
{
    double farthest = 0;
    for (int i = 0; i < problem->m; i++) {
        HalfSpace side;
        side.offset = tape_gradient(problem->constraints[i].g.tape, (double[3]){0}, 3, side.normal);
        double length = vector_norm(side.normal, 3);
        for (int way = 1; length > 0 && way >= (constraint_is_equality(&problem->constraints[i]) ? -1 : 1);
             way -= 2) {
            constraints[polyhedron->side_count] = i;
            polyhedron->sides[polyhedron->side_count++] =
                (HalfSpace){.normal = {way * side.normal[0] / length, way * side.normal[1] / length,
                                       way * side.normal[2] / length},
                            .offset = way * side.offset / length};
            farthest = fmax(farthest, fabs(side.offset) / length);
        }
    }
    polyhedron->side_count += BOX_SIDES;
    return farthest > 0 ? farthest : 1;
}

Polyhedron polyhedron_of(Arena *arena, const Trace *trace)
{
    Polyhedron polyhedron = {.sides = arena_array(arena, HalfSpace, 2 * trace->problem->m + BOX_SIDES)};
    int *constraints = arena_array(arena, int, 2 * trace->problem->m);
    double scale = find_sides(&polyhedron, trace->problem, constraints), reach = REACH * scale;
    cut_faces(arena, &polyhedron, constraints, (Box){{-reach, -reach, -reach}, {reach, reach, reach}});
    Box box = NO_BOX;
    box_include(&box, trace_iterate(trace, 0)->x ? trace_iterate(trace, 0)->x : (double[3]){0});
    for (int k = 1; k < trace_iterate_count(trace); k++)
        box_include(&box, trace_iterate(trace, k)->x);
    include_corners(&polyhedron, &box, false);
    polyhedron.extent = box;
    double size = box_size(box) > FLAT * scale ? box_size(box) : scale;
    for (int j = 0; j < 3; j++) {
        double own = box.high[j] - box.low[j], margin = 0.6 * (own > FLAT * size ? own : size);
        box.low[j] -= margin;
        box.high[j] += margin;
    }
    cut_faces(arena, &polyhedron, constraints, box);
    include_corners(&polyhedron, &polyhedron.extent, true);
    return polyhedron;
}
