/* The standard form's dual is max bᵀy with aⱼᵀy ≤ cⱼ for each column j. */
#include "figure/families/pivot/dual_polygon.h"

#include "figure/plane/line_cut.h"
#include "report/formula.h"

/* A vertex is framed if it is at most this many times as far out as the run or the nearest vertex. */
static const double VERTEX_REACH = 12;
/* A coordinate below this share of the other one is 0 but for rounding. */
static const double ROUNDING = 1e-10;

static Point normal_of(const DualPolygon *polygon, int column)
{
    return (Point){polygon->signs[0] * rational_to_double(standard_form_entry(polygon->form, 0, column)),
                   polygon->signs[1] * rational_to_double(standard_form_entry(polygon->form, 1, column))};
}

Point dual_polygon_point(const DualPolygon *polygon, const Trace *trace, int iterate)
{
    const Pivot *pivot = pivot_of(trace_iterate(trace, iterate));
    if (!pivot || pivot->phase != 2 || !pivot->y)
        return NOWHERE;
    return (Point){polygon->signs[0] * rational_to_double(&pivot->y[0]) + 0.0,
                   polygon->signs[1] * rational_to_double(&pivot->y[1]) + 0.0};
}

/* Adds the vertices to the path, and returns whether the polygon has any point. */
static bool find_vertices(const DualPolygon *polygon, Path *vertices)
{
    bool has_point = false, holds_origin = true;
    for (guint i = 0; i < polygon->halves->len; i++) {
        HalfPlane half = g_array_index(polygon->halves, HalfPlane, i);
        Point ends[2];
        holds_origin = holds_origin && half.offset <= 0;
        if (!line_cut(half, polygon->halves, INFINITY, ends))
            continue;
        has_point = true;
        for (int k = 0; k < 2; k++)
            if (point_is_finite(ends[k]))
                path_add(vertices, ends[k]);
    }
    return has_point || holds_origin;
}

/* Without a polygon, the places where its constraints cross the axes give the scale. */
static void add_intercepts(const DualPolygon *polygon, Path *points)
{
    for (guint i = 0; i < polygon->halves->len; i++) {
        HalfPlane half = g_array_index(polygon->halves, HalfPlane, i);
        if (half.normal.x != 0)
            path_add(points, (Point){-half.offset / half.normal.x, 0});
        if (half.normal.y != 0)
            path_add(points, (Point){0, -half.offset / half.normal.y});
    }
}

/* Each axis gets room beyond what is framed, and more on a side where the polygon may go on. */
static void pad_axis(double *low, double *high, double other_length, double margin)
{
    double length = *high - *low;
    if (length <= ROUNDING * other_length) {
        length = other_length > 0 ? other_length : 1;
        *low -= 0.4 * length;
        *high += 0.4 * length;
    }
    *low -= 0.12 * length - margin * fmin(0, fmax(*low, -length));
    *high += 0.12 * length + margin * fmax(0, fmin(*high, length));
}

static Bounds bounds_of(const DualPolygon *polygon, const Trace *trace, const Path *vertices)
{
    Bounds bounds = {0, 0, 0, 0};
    for (int k = 0; k < trace_iterate_count(trace); k++)
        bounds_include(&bounds, dual_polygon_point(polygon, trace, k));
    double nearest = INFINITY;
    for (int k = 0; k < (int)vertices->len; k++) {
        double distance = point_distance(path_point(vertices, k), (Point){0, 0});
        nearest = distance > 0 ? fmin(nearest, distance) : nearest;
    }
    double reach = VERTEX_REACH * fmax(nearest, bounds_extent(bounds));
    for (int k = 0; k < (int)vertices->len; k++)
        if (point_distance(path_point(vertices, k), (Point){0, 0}) <= reach)
            bounds_include(&bounds, path_point(vertices, k));
    double width = bounds_width(bounds), height = bounds_height(bounds);
    double margin = pivot_record(trace)->sensitivity ? 0.25 : 0.9;
    pad_axis(&bounds.x_min, &bounds.x_max, height, margin);
    pad_axis(&bounds.y_min, &bounds.y_max, width, margin);
    return bounds;
}

DualPolygon dual_polygon_of(Arena *arena, const Trace *trace)
{
    const Problem *problem = trace->problem;
    const StandardForm *form = pivot_record(trace)->form;
    int sign = problem_sign(problem);
    DualPolygon polygon = {.form = form,
                           .signs = {row_price_sign(problem, form, 0), row_price_sign(problem, form, 1)},
                           .constraints = arena_list(arena, sizeof(DualConstraint)),
                           .halves = arena_list(arena, sizeof(HalfPlane))};
    polygon.objective = (HalfPlane){{sign * polygon.signs[0] * rational_to_double(&form->b[0]),
                                     sign * polygon.signs[1] * rational_to_double(&form->b[1])},
                                    sign * rational_to_double(&form->source.cost[problem->n])};
    for (int j = 0; j < form->columns; j++) {
        Column column = form->column[j];
        DualConstraint constraint = {.column = j,
                                     .half = {normal_of(&polygon, j), -rational_to_double(&form->c[j])},
                                     .is_equality = column.kind == COLUMN_VARIABLE && column.constraint < 0};
        g_array_append_val(polygon.halves, constraint.half);
        if (column.kind != COLUMN_NEGATIVE_PART)
            g_array_append_val(polygon.constraints, constraint);
    }
    Path *vertices = path_new(arena);
    polygon.is_empty = !find_vertices(&polygon, vertices);
    if (vertices->len == 0)
        add_intercepts(&polygon, vertices);
    polygon.bounds = bounds_of(&polygon, trace, vertices);
    return polygon;
}

const char *dual_polygon_variable(const Notation *notation, const DualPolygon *polygon, int row)
{
    return arena_printf(notation->arena, "λ_{%d}", polygon->form->row_constraint[row] + 1);
}

/* A variable's constraint has the user's own coefficients, and a slack variable's is a sign condition. */
const char *dual_polygon_constraint(const Notation *notation, const DualPolygon *polygon,
                                    const DualConstraint *constraint)
{
    HalfPlane half = constraint->half;
    int turn = problem_sign(notation->problem);
    if (polygon->form->column[constraint->column].kind == COLUMN_SLACK)
        turn = half.normal.x + half.normal.y > 0 ? 1 : -1;
    GString *sum = arena_string(notation->arena);
    for (int row = 0; row < 2; row++)
        sum_append(sum, show_number(notation, turn * (row ? half.normal.y : half.normal.x) + 0.0),
                   dual_polygon_variable(notation, polygon, row));
    Relation inequality = turn > 0 ? RELATION_AT_MOST : RELATION_AT_LEAST;
    return arena_printf(notation->arena, "%s %s %s", sum_finish(sum),
                        show_relation(constraint->is_equality ? RELATION_EQUAL : inequality),
                        show_number(notation, -turn * half.offset + 0.0));
}
