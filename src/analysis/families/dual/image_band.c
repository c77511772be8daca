/* For each value s, f is minimised and maximised under g(x) = s. The searches start from the neighbouring
 * columns and from the best scattered point. Whatever they end at is a true point of the set if it is
 * feasible.
 */
#include "analysis/families/dual/image_band.h"

#include "solver/nlp/minimize.h"
#include "solver/nlp/nonsmooth.h"
#include "solver/nlp/sqp.h"
#include "solver/tolerances.h"

#include <math.h>

/* The outline may be off by this share of the bounds, and is followed this share beyond them. */
static const double OUTLINE_ERROR = 1.2e-3, OVERSHOOT = 0.05;

enum { EVEN_COLUMNS = 12, MAX_DEPTH = 6, ROUGH_DEPTH = 1, START_COUNT = 3 };

typedef struct {
    ImageColumn column;
    const double *x[2];
} Column;

typedef struct {
    ImagePoints *set;
    const Program *program;
    Function objectives[2]; /* f and −f */
    double limits[2];       /* f is not followed below the first, nor above the second. */
    double error, spacing;
    int seed_count;
    GArray *columns;
} Outline;

/* Returns the best feasible end of the searches, in the set's arena; or NULL. A start may be NULL. */
static const double *best_from(const Outline *outline, const Program *program, const double *const *starts)
{
    g_autoptr(Arena) arena = arena_new();
    bool is_linear = function_is_linear(&program->f) && program_has_linear_constraints(program),
         is_convex = program_is_convex(program);
    const double *best = NULL;
    for (int k = 0; k < START_COUNT && !(best && is_convex); k++) {
        if (!starts[k])
            continue;
        double *x = arena_doubles(arena, starts[k], program->n);
        const double *end = x;
        if (is_linear || (is_convex && program_has_kinks(program)))
            end = minimize(arena, program, x).x;
        else
            sqp_descend(program, x);
        if (!end || program_first_violated(program, end, INTERNAL_TOLERANCE) >= 0)
            end = program_first_violated(program, starts[k], INTERNAL_TOLERANCE) < 0 ? starts[k] : NULL;
        if (end && function_value(&program->f, end) < (best ? function_value(&program->f, best) : INFINITY))
            best = end;
    }
    return best ? arena_doubles(outline->set->arena, best, program->n) : NULL;
}

/* Returns the scattered x with the least a·g + b·f among those whose g is near s; by preference one in X. */
static const double *seed_for(const Outline *outline, double a, double b, double s, double reach)
{
    const ImagePoint *best = NULL;
    for (int k = 0; k < outline->seed_count; k++) {
        const ImagePoint *point = &g_array_index(outline->set->points, ImagePoint, k);
        if (fabs(point->g - s) <= reach && isfinite(point->f) &&
            (!best || point->is_in_set > best->is_in_set ||
             (point->is_in_set == best->is_in_set &&
              a * point->g + b * point->f < a * best->g + b * best->f)))
            best = point;
    }
    return best ? best->x : NULL;
}

/* Returns the program that minimises the objective, but not below the limit. */
static Program limited(Arena *arena, const Program *program, Function objective, double limit)
{
    Program result =
        program_with(arena, program, expr_subtract(arena, expr_real(arena, limit), objective.expr), false);
    result.f = objective;
    return result;
}

static Column column_at(const Outline *outline, double s, const Column *a, const Column *b)
{
    g_autoptr(Arena) arena = arena_new();
    Program level = program_with(arena, outline->program,
                                 expr_subtract(arena, outline->set->g->expr, expr_real(arena, s)), true);
    Column own = {.column = {.g = s, .f = {NAN, NAN}}};
    for (int side = 0; side < 2 && !work_is_cancelled(); side++) {
        int way = side ? -1 : 1;
        const double *starts[START_COUNT] = {a->x[side], seed_for(outline, 0, way, s, outline->spacing),
                                             b->x[side] == a->x[side] ? NULL : b->x[side]};
        bool is_beyond = side == 1 && (!own.x[0] || own.column.f[0] >= outline->limits[1]);
        /* A convex f needs no limit, which would make the program nonconvex. */
        bool is_free = !function_is_linear(&outline->objectives[side]) &&
                       outline->objectives[side].curvature & CURVATURE_CONVEX;
        Program program = limited(arena, &level, outline->objectives[side], way * outline->limits[side]);
        program.m -= is_free;
        own.x[side] = is_beyond ? NULL : best_from(outline, &program, starts);
        own.x[side] = own.x[side] ? own.x[side] : own.x[0];
        if (!own.x[side])
            break;
        ImagePoint point = image_point_of(outline->set, own.x[side]);
        own.column.f[side] = fmax(point.f, own.column.f[0]);
        if (side == 0)
            g_array_append_val(outline->set->points, point);
    }
    return own;
}

static bool bends(const Outline *outline, const Column *a, const Column *middle, const Column *b)
{
    if (!a->x[0] || !middle->x[0] || !b->x[0])
        return a->x[0] || middle->x[0] || b->x[0];
    for (int side = 0; side < 2; side++)
        if (fabs(a->column.f[side] + b->column.f[side] - 2 * middle->column.f[side]) > 2 * outline->error &&
            fmin(a->column.f[0], b->column.f[0]) < outline->limits[1])
            return true;
    return false;
}

/* Adds the columns after a, up to b. */
static void refine(Outline *outline, const Column *a, const Column *b, int depth)
{
    Column middle = column_at(outline, (a->column.g + b->column.g) / 2, a, b);
    if (depth > 1 && bends(outline, a, &middle, b)) {
        refine(outline, a, &middle, depth - 1);
        refine(outline, &middle, b, depth - 1);
        return;
    }
    g_array_append_val(outline->columns, middle.column);
    g_array_append_val(outline->columns, b->column);
}

/* Returns an x with the least g for the `way` 1, or the greatest for −1, but not beyond the limit; or NULL.
 */
static const double *end_of(const Outline *outline, int way, double limit, double middle)
{
    g_autoptr(Arena) arena = arena_new();
    Program program =
        limited(arena, outline->program, function_new(arena, expr_scaled(arena, way, outline->set->g->expr)),
                way * limit);
    const double *starts[START_COUNT] = {seed_for(outline, way, 0, middle, fabs(limit - middle)),
                                         seed_for(outline, 0, 1, 0, INFINITY)};
    return best_from(outline, &program, starts);
}

GArray *image_band_of(Arena *arena, ImagePoints *set, const Program *program, Bounds bounds, bool is_rough)
{
    double width = bounds.x_max - bounds.x_min, height = bounds.y_max - bounds.y_min,
           middle = bounds.x_min + width / 2;
    Outline outline = {.set = set,
                       .program = program,
                       .objectives = {program->f, function_new(set->arena, expr_unary(set->arena, OP_NEGATE,
                                                                                      program->f.expr))},
                       .limits = {bounds.y_min - OVERSHOOT * height, bounds.y_max + OVERSHOOT * height},
                       .error = OUTLINE_ERROR * height,
                       .spacing = width / (4 * EVEN_COLUMNS),
                       .seed_count = (int)set->points->len,
                       .columns = arena_list(arena, sizeof(ImageColumn))};
    const double *first = end_of(&outline, 1, bounds.x_min - OVERSHOOT * width, middle),
                 *last = end_of(&outline, -1, bounds.x_max + OVERSHOOT * width, middle);
    if (!first || !last)
        return outline.columns;
    double low = function_value(set->g, first), high = function_value(set->g, last);
    Column start = {.x = {first, first}}, end = {.x = {last, last}},
           before = column_at(&outline, low, &start, &start);
    g_array_append_val(outline.columns, before.column);
    for (int k = 1; k <= EVEN_COLUMNS && low < high; k++) {
        bool is_last = k == EVEN_COLUMNS;
        Column next = column_at(&outline, is_last ? high : low + (high - low) * k / EVEN_COLUMNS,
                                before.x[0] ? &before : &start, is_last ? &end : &before);
        refine(&outline, &before, &next, is_rough ? ROUGH_DEPTH : MAX_DEPTH);
        before = next;
    }
    return outline.columns;
}
