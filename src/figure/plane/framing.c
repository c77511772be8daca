#include "figure/plane/framing.h"

#include "base/sorting.h"
#include "figure/families/family_figure.h"

/* Constraints are loosened by this share of the reach, so that a point or a segment survives the cuts. */
static const double CUT_SLACK = 1e-9;
/* A region thinner than this share of the reach is only that slack. */
static const double SLACK_EXTENT = 2e-8;
/* Newton's method starts this share of the reach off the centre, where the gradient may vanish. */
static const double OFFSET = 1e-8;
/* A length below this, or below this share of another, gives no scale. */
static const double NEGLIGIBLE = 1e-7;
/* Bounds below this share of their distance from the origin count as a point. */
static const double STANDSTILL = 1e-5;
/* A ratio beyond this, or its inverse, comes from a side of no length. */
static const double DEGENERATE_RATIO = 1e9;

static const double MARGIN = 0.13;
/* This share of the frame is left below 0 for a subject that is not negative, to hold the labels of its
 * bounds. */
static const double NEGATIVE_MARGIN = 0.085;
/* A subject that reaches below 0 by this share of the frame does so only by the slack of the cuts. */
static const double ROUGHLY_ZERO = 1e-4;
/* A feature is shown with the run if it is at most so many times the run's size away. */
static const double REACH = 25;
/* The free minimum and the origin are shown if that makes the frame at most so many times larger. */
static const double FREE_MINIMUM_GROWTH = 1.4, FAR_GROWTH = 6, ORIGIN_GROWTH = 1.6;
/* A frame grows at most so many times towards the shape of its room. */
static const double MAX_WIDENING = 1.18;
/* A region opens along an axis if its unit direction has this component; and this share of a frame is too
 * much to leave empty behind it. */
static const double LEAST_OPENING = 0.1, EMPTY_SHARE = 0.25;
enum { MAX_CURVES = 12, SAMPLES = 48 };

static double magnitude(Point p)
{
    return fmax(fabs(p.x), fabs(p.y));
}

/* Where a slider moves a minimiser, its whole range is framed in place of the iterates. */
static int count_framed(const Trace *trace, const ReferenceOptimum *reference)
{
    return reference->range.count > 0 ? reference->range.count : trace_iterate_count(trace);
}

/* Returns the optimum for k = −2, the start for k = −1, and then the framed points. Any of them may be NULL.
 */
static const double *point_of_run(const Trace *trace, const ReferenceOptimum *reference, int k)
{
    if (k == -2)
        return reference->optimum;
    if (k >= 0 && reference->range.count > 0)
        return matrix_row(reference->range.points, k, trace->problem->n);
    return k == -1 ? trace->start : trace_iterate(trace, k)->x;
}

/* A run that does not converge is followed only until it runs away. */
static Bounds bounds_of_run(const Trace *trace, const ReferenceOptimum *reference, const Slice *slice)
{
    const FamilyFigure *family = family_figure(trace->method);
    Bounds bounds = NO_BOUNDS;
    bounds_include(&bounds, slice_project(slice, reference->optimum));
    bounds_include(&bounds, slice_project(slice, trace->start));
    double size = 0;
    for (int k = -2; k < count_framed(trace, reference); k++) {
        Point p = slice_project(slice, point_of_run(trace, reference, k));
        bool is_anchor = k < 0 || family->frames_all_iterates || reference->range.count > 0 ||
                         !(bounds.x_min <= bounds.x_max);
        if (is_anchor && point_is_finite(p))
            size = fmax(size, magnitude(p));
        if (is_anchor || magnitude(p) <= (reference->optimum ? 8 : REACH) * (size > 0 ? size : 1))
            bounds_include(&bounds, p);
    }
    if (!(bounds.x_min <= bounds.x_max))
        bounds_include(&bounds, (Point){0, 0});
    return bounds;
}

typedef struct {
    const Problem *problem;
    const Slice *slice;
    Point centre;
    double reach;
    Bounds bounds;
    Point corner,
        opening; /* An unbounded polygon opens this way from the mean of its corners; or both are NOWHERE. */
} Neighbourhood;

static void include_if_near(Neighbourhood *around, Point p)
{
    if (magnitude(point_minus(p, around->centre)) < 0.999 * around->reach)
        bounds_include(&around->bounds, p);
}

static Rect reach_of(const Neighbourhood *around)
{
    return rect_grown((Rect){around->centre.x, around->centre.y, around->centre.x, around->centre.y},
                      around->reach);
}

/* Frames the corners of the polygon, skipping any constraint that would empty it. Returns whether it is
 * bounded. */
static bool include_corners(Arena *arena, Neighbourhood *around, bool (*is_left_out)(const Problem *, int))
{
    const Path *polygon = path_rectangle(arena, reach_of(around));
    for (int i = 0; i < around->problem->m; i++) {
        const Constraint *constraint = &around->problem->constraints[i];
        if (!function_is_linear(&constraint->g) || (is_left_out && is_left_out(around->problem, i)))
            continue;
        HalfPlane half = slice_half_plane(around->slice, &constraint->g);
        double slack = CUT_SLACK * around->reach * magnitude(half.normal);
        const Path *cut = polygon_cut(arena, polygon, (HalfPlane){half.normal, half.offset - slack});
        if (constraint_is_equality(constraint))
            cut =
                polygon_cut(arena, cut, (HalfPlane){{-half.normal.x, -half.normal.y}, -half.offset - slack});
        polygon = cut->len > 0 ? cut : polygon;
    }
    Rect within = rect_grown(reach_of(around), -0.001 * around->reach);
    int inner = 0, count = (int)polygon->len;
    Point sum = {0, 0}, outwards = {0, 0};
    for (int k = 0; k < count; k++) {
        Point corner = path_point(polygon, k);
        include_if_near(around, corner);
        if (!rect_contains(within, corner))
            continue;
        inner++;
        sum = point_step(sum, 1, corner);
        for (int side = -1; side <= 1; side += 2) {
            Point next = path_point(polygon, (k + count + side) % count);
            if (!rect_contains(within, next))
                outwards = point_step(outwards, 1, point_unit(point_minus(next, corner)));
        }
    }
    around->opening = point_unit(outwards);
    around->corner = point_is_finite(around->opening) ? (Point){sum.x / inner, sum.y / inner} : NOWHERE;
    return inner == count;
}

/* Returns the point of g = 0 that Newton's steps along the gradient reach from the centre. */
static Point nearest_on(const Neighbourhood *around, const Function *g)
{
    const Slice *slice = around->slice;
    double x[MAX_VARIABLES], gradient[MAX_VARIABLES];
    Point p = point_step(around->centre, OFFSET * around->reach,
                         (Point){1, 0.7}); /* The offset leaves a stationary point. */
    for (int k = 0; k < 60; k++) {
        slice_lift(slice, p, x);
        double value = tape_gradient(g->tape, x, slice->n, gradient);
        Point slope = {vector_dot(gradient, slice->along[0], slice->n),
                       vector_dot(gradient, slice->along[1], slice->n)};
        Point next = point_step(p, -value / point_dot(slope, slope), slope);
        if (!(point_distance(next, p) > NEGLIGIBLE * around->reach))
            return next;
        p = next;
    }
    return NOWHERE;
}

/* Frames g ≤ 0, or the region if g is NULL, by sampling ever wider squares. Returns whether it is bounded. */
static bool include_if_bounded(Neighbourhood *around, const Function *g)
{
    for (int doubling = -8; doubling <= 0; doubling++) {
        double cell = 2 * ldexp(around->reach, doubling) / SAMPLES;
        Bounds found = NO_BOUNDS;
        bool touches = false;
        for (int cells = 0; cells < (SAMPLES + 1) * (SAMPLES + 1) && !touches; cells++) {
            int i = cells % (SAMPLES + 1) - SAMPLES / 2, j = cells / (SAMPLES + 1) - SAMPLES / 2;
            Point p = point_step(around->centre, cell, (Point){i, j});
            bool inside = !g || slice_value(around->slice, g, p) <= 0;
            for (int k = 0; !g && inside && k < around->problem->m; k++)
                inside = slice_value(around->slice, &around->problem->constraints[k].g, p) <= 0;
            if (inside) {
                touches = MAX(abs(i), abs(j)) == SAMPLES / 2;
                bounds_include(&found, point_step(p, cell / 2, (Point){1, 1}));
                bounds_include(&found, point_step(p, -cell / 2, (Point){1, 1}));
            }
        }
        if (!touches && found.x_min <= found.x_max) {
            bounds_include(&around->bounds, (Point){found.x_min, found.y_min});
            bounds_include(&around->bounds, (Point){found.x_max, found.y_max});
            return true;
        }
    }
    return false;
}

static void include_constraints(Neighbourhood *around, const Trace *trace)
{
    g_autoptr(Arena) arena = arena_new();
    const Problem *problem = around->problem;
    bool linear = problem_has_linear_constraints(problem), has_equality = false;
    for (int i = 0; i < problem->m; i++)
        has_equality = has_equality || constraint_is_equality(&problem->constraints[i]);
    bool curves_are_cheap = problem->m <= MAX_CURVES && around->slice->n > 1;
    bool bounded = !linear && !has_equality && curves_are_cheap && include_if_bounded(around, NULL);
    const FamilyFigure *family = family_figure(trace->method);
    if (!bounded)
        bounded = include_corners(arena, around, family->relaxes);
    if (family->relaxes)
        bounded = include_corners(arena, around, NULL) && bounded;
    /* The corners of a polygon show each of its sides, whether it is bounded or not. */
    if ((bounded || (linear && point_is_finite(around->opening))) &&
        reason_status(trace->outcome.reason) != STATUS_INFEASIBLE)
        return;
    for (int i = 0; i < MIN(problem->m, MAX_CURVES); i++) {
        const Function *g = &problem->constraints[i].g;
        if (function_is_linear(g) || !curves_are_cheap || !include_if_bounded(around, g))
            include_if_near(around, nearest_on(around, g));
    }
}

/* A run that hardly moves says nothing of the scale; the distance to the origin then does. */
static Bounds with_least_size(Bounds bounds, double least)
{
    return bounds_around(bounds_centre(bounds), fmax(bounds_width(bounds), least),
                         fmax(bounds_height(bounds), least));
}

/* Frames the values at the run's points and most of the graph, but not the tails, which may be poles. */
static void frame_values(const Trace *trace, const ReferenceOptimum *reference, Framing *framing)
{
    enum { COUNT = 200 };
    const Problem *problem = trace->problem;
    const FamilyFigure *family = family_figure(trace->method);
    const Function *shown = family->shows_minimised ? &problem->f : &problem->objective;
    Bounds values = NO_BOUNDS;
    for (int k = -2; k < count_framed(trace, reference); k++) {
        const double *x = point_of_run(trace, reference, k);
        if (!x || x[0] < framing->bounds.x_min || x[0] > framing->bounds.x_max)
            continue;
        bounds_include(&values, (Point){NAN, function_value(shown, x)});
        if (k >= 0 && reference->range.count > 0)
            bounds_include(&values, (Point){NAN, reference->range.values[k]});
        else if (family->plotted_value)
            bounds_include(&values, (Point){NAN, family->plotted_value(trace, trace_iterate(trace, k))});
    }
    values.x_min = framing->bounds.x_min;
    values.x_max = framing->bounds.x_max;
    if (family->frame_values)
        family->frame_values(&values, trace);
    framing->essential.y_min = values.y_min;
    framing->essential.y_max = values.y_max;
    double sample[COUNT];
    int count = 0;
    for (int k = 0; k < COUNT; k++) {
        double x = framing->bounds.x_min + bounds_width(framing->bounds) * (k + 0.5) / COUNT;
        sample[count] = function_value(shown, &x);
        count += isfinite(sample[count]) != 0;
    }
    qsort(sample, count, sizeof(double), compare_doubles);
    if (count > 0) {
        double low = sample[count / 8], high = sample[count - 1 - count / 8];
        Bounds limits = bounds_height(values) > 0.05 * (high - low) ? bounds_padded(values, 0, 0.5)
                                                                    : (Bounds){0, 0, -INFINITY, INFINITY};
        bounds_include(&values, (Point){NAN, fmax(limits.y_min, fmax(sample[0], low - (high - low) / 2))});
        bounds_include(&values,
                       (Point){NAN, fmin(limits.y_max, fmin(sample[count - 1], high + (high - low) / 2))});
    }
    values = bounds_padded(values, 0, MARGIN);
    framing->bounds.y_min = values.y_min;
    framing->bounds.y_max = values.y_max;
}

/* Returns how many times longer the level curves at x are along the first axis than along the second. */
static double contour_aspect(const Trace *trace, const Slice *slice, const double *x)
{
    g_autoptr(Arena) arena = arena_new();
    if (!x || slice->n > 30)
        return NAN;
    double *hessian = matrix_new(arena, slice->n, slice->n);
    tape_add_hessian(trace->problem->f.tape, x, slice->n, 1, hessian);
    return sqrt(matrix_reduce(arena, hessian, slice->along[1], 1, slice->n)[0] /
                matrix_reduce(arena, hessian, slice->along[0], 1, slice->n)[0]);
}

static bool is_extreme(double ratio, double limit)
{
    return isfinite(ratio) && ratio > 1 / DEGENERATE_RATIO && ratio < DEGENERATE_RATIO &&
           (ratio > limit || ratio < 1 / limit);
}

static void include_if_cheap(Bounds *bounds, Point p, double largest)
{
    Bounds wider = *bounds;
    bounds_include(&wider, p);
    if (bounds_extent(wider) <= largest)
        *bounds = wider;
}

/* The free minimum shows why the constraints matter, and the origin is what a reader looks for first. */
static void include_landmarks(Bounds *bounds, const ReferenceOptimum *reference, const Slice *slice,
                              double growth)
{
    if (!reference->free_minimum)
        return;
    double scale = fmax(bounds_extent(*bounds), magnitude(slice_project(slice, reference->optimum)));
    include_if_cheap(bounds, slice_project(slice, reference->free_minimum), growth * scale);
    include_if_cheap(bounds, (Point){0, 0}, ORIGIN_GROWTH * bounds_extent(*bounds));
}

/* A minimiser can lie outside the range, where the path has no end or u is typed beyond its slider. */
static void include_strays(Framing *framing, const Trace *trace, const Slice *slice)
{
    const FamilyFigure *family = family_figure(trace->method);
    Bounds own = framing->bounds, near = bounds_padded(own, REACH, REACH);
    int count = trace->problem->settings.given[SETTING_U] ? 1 : trace->problem->settings.mu_count;
    for (int k = 0; k < MAX(1, count); k++) {
        const Iterate *iterate = trace_iterate(trace, k);
        Point p = slice_project(slice, iterate->x);
        if (slice->n == 1 && family->plotted_value)
            p.y = family->plotted_value(trace, iterate);
        if (!bounds_contain(own, p) && bounds_contain(near, p))
            framing_widen(framing, p);
    }
}

/* Where the subject has no negative values, the range is moved up until only a margin lies below 0. */
static void leave_out_negatives(double *low, double *high, double least, double extent)
{
    double excess = -NEGATIVE_MARGIN * extent - *low;
    if (least >= -ROUGHLY_ZERO * extent && excess > 0) {
        *low += excess;
        *high += excess;
    }
}

/* Room to spare goes to the side where an unbounded region opens, and not to the empty side behind it. */
static void move_towards_opening(double *low, double *high, double least, double greatest, double opening)
{
    double length = *high - *low, behind = opening > 0 ? least - *low : *high - greatest;
    if (!(fabs(opening) > LEAST_OPENING) || behind < EMPTY_SHARE * length)
        return;
    double shift = copysign(behind - MARGIN * length, opening);
    *low += shift;
    *high += shift;
}

Framing framing_of(const Trace *trace, const ReferenceOptimum *reference, const Slice *slice)
{
    const Problem *problem = trace->problem;
    const FamilyFigure *family = family_figure(trace->method);
    Bounds iterates = bounds_of_run(trace, reference, slice), run = iterates;
    if (family->frame_steps)
        family->frame_steps(&run, trace, slice);
    Point centre = bounds_centre(run);
    double size = fmax(bounds_extent(run), magnitude(centre));
    Neighbourhood around = {.problem = problem,
                            .slice = slice,
                            .centre = centre,
                            .reach = REACH * (size > NEGLIGIBLE ? size : 1),
                            .bounds = run,
                            .corner = NOWHERE,
                            .opening = NOWHERE};
    if (bounds_extent(run) <= NEGLIGIBLE * size || reason_status(trace->outcome.reason) == STATUS_INFEASIBLE)
        around.reach *= problem_is_linear(problem) ? 1e4 : 1;
    include_constraints(&around, trace);
    if (family->frame_candidates && slice->n > 1)
        family->frame_candidates(&around.bounds, trace, slice);
    Bounds bounds = around.bounds;
    include_landmarks(&bounds, reference, slice,
                      family->frames_free_minimum ? FAR_GROWTH : FREE_MINIMUM_GROWTH);
    if (bounds_extent(bounds) > fmax(NEGLIGIBLE * around.reach, STANDSTILL * size))
        size = bounds_extent(bounds);
    else
        size = size > NEGLIGIBLE ? 1.5 * size : 2;
    Point ray = point_unit(slice_project(slice, trace->outcome.ray));
    bounds_include(&bounds, point_step(slice_project(slice, trace->outcome.x), 0.5 * size, ray));
    if (problem_has_linear_constraints(problem) && slice->n > 1)
        bounds_include(&bounds, point_step(around.corner, (problem_is_linear(problem) ? 0.6 : 0.3) * size,
                                           around.opening));

    Framing framing = {.bounds = bounds, .essential = bounds};
    double shape = bounds_width(bounds) / bounds_height(bounds),
           aspect = contour_aspect(trace, slice, reference->optimum ? reference->optimum : trace->outcome.x);
    bool flat_region = /* The slack around a point or a segment does not count. */
        problem->m > 1 && fmin(bounds_width(bounds), bounds_height(bounds)) > SLACK_EXTENT * around.reach &&
        is_extreme(shape, 8) && (problem_is_linear(problem) || is_extreme(aspect, 4));
    framing.equal_scales = slice->n > 1 && problem->goal != GOAL_FIT &&
                           /* A model's parameters have different units. */ !flat_region &&
                           !(is_extreme(aspect, 40) && is_extreme(shape, 8));
    double margin = problem->m > 2 || problem_is_linear(problem) ? MARGIN : 0.22;
    if (family->margin > 0)
        margin = family->margin;
    /* A step that was too long already shows the graph's surroundings. */
    double graph_margin = bounds_width(run) > bounds_width(iterates) ? 0.25 : 0.7;
    if (framing.equal_scales)
        framing.bounds = bounds_padded(
            with_least_size(bounds, bounds_extent(bounds) < size ? size : 0.6 * size), margin, margin);
    else
        framing.bounds = bounds_padded(slice->n == 1 ? with_least_size(bounds, size) : bounds,
                                       slice->n == 1 ? graph_margin : margin, margin);
    if (slice->n > 1 && problem->m > 1) {
        Bounds *own = &framing.bounds;
        Point extent = {bounds_width(*own), bounds_height(*own)};
        if (framing.equal_scales)
            extent.x = extent.y = bounds_extent(*own);
        if (problem_has_linear_constraints(problem)) {
            move_towards_opening(&own->x_min, &own->x_max, bounds.x_min, bounds.x_max, around.opening.x);
            move_towards_opening(&own->y_min, &own->y_max, bounds.y_min, bounds.y_max, around.opening.y);
        }
        leave_out_negatives(&own->x_min, &own->x_max, bounds.x_min, extent.x);
        leave_out_negatives(&own->y_min, &own->y_max, bounds.y_min, extent.y);
    }
    if (slice->n == 1)
        frame_values(trace, reference, &framing);
    if (reference->range.count > 0)
        include_strays(&framing, trace, slice);
    return framing;
}

/* Adds to a range, on both sides unless that would add negative values to a subject that has none. */
static void widen(double *low, double *high, double least, double added)
{
    double below = added / 2;
    if (least >= -ROUGHLY_ZERO * (*high - *low))
        below = CLAMP(*low, 0, below);
    *low -= below;
    *high += added - below;
}

Bounds framing_for_shape(const Framing *framing, double shape)
{
    Bounds bounds = framing->bounds;
    double width = bounds_width(bounds), height = bounds_height(bounds);
    if (shape * height > width)
        widen(&bounds.x_min, &bounds.x_max, framing->essential.x_min,
              fmin(shape * height, MAX_WIDENING * fmax(width, 0.8 * height)) - width);
    else if (shape > 0)
        widen(&bounds.y_min, &bounds.y_max, framing->essential.y_min,
              fmin(width / shape, MAX_WIDENING * height) - height);
    return bounds;
}

void framing_widen(Framing *framing, Point p)
{
    Point margin = {0.07 * bounds_width(framing->bounds), 0.07 * bounds_height(framing->bounds)};
    bounds_include(&framing->essential, p);
    bounds_include(&framing->bounds, point_step(p, 1, margin));
    bounds_include(&framing->bounds, point_step(p, -1, margin));
}

bool framing_still_serves(const Framing *earlier, const Framing *now)
{
    Bounds inner = bounds_padded(earlier->bounds, -0.03, -0.03);
    return earlier->equal_scales == now->equal_scales &&
           bounds_contain(inner, (Point){now->essential.x_min, now->essential.y_min}) &&
           bounds_contain(inner, (Point){now->essential.x_max, now->essential.y_max}) &&
           bounds_width(now->bounds) > 0.62 * bounds_width(earlier->bounds) &&
           bounds_height(now->bounds) > 0.62 * bounds_height(earlier->bounds);
}
