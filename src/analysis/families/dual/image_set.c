#include "analysis/families/dual/image_set.h"

#include "base/sorting.h"
#include "solver/families/dual/relaxation.h"
#include "solver/nlp/minimize.h"

#include <math.h>

/* A bounded set is shown as far as this many times the size of the part that the lines touch. */
static const double SET_REACH = 2;
/* x̄(u) may run off near an end of φ's domain, and is followed to this many times its usual |g|. */
static const double ANCHOR_REACH = 4;
/* An extent below this share of the values is the solver's error. */
static const double NEGLIGIBLE = 1e-6;
/* A point that is less than this share of its terms below a line is on it. */
static const double SUPPORT_ERROR = 1e-10;

enum {
    SCATTERED = 1200,
    ROUGH_SCATTERED = 400,
    MAX_BANDS = 16,
    MAX_BAND_VARIABLES = 12,
    MAX_CHORDS = 40,
    ROUGH_CHORDS = 6
};

static const ImagePoint *point_at(const GArray *points, guint index)
{
    return &g_array_index(points, ImagePoint, index);
}

static void include(Bounds *bounds, double g, double f)
{
    *bounds = (Bounds){fmin(bounds->x_min, g), fmax(bounds->x_max, g), fmin(bounds->y_min, f),
                       fmax(bounds->y_max, f)};
}

static bool has_length(double low, double high)
{
    return high - low > NEGLIGIBLE * (1 + fabs(high));
}

/* Returns the median of |g(x̄)| over the range of u. */
static double typical_violation(const DualCurve *curve)
{
    enum { COUNT = 9 };
    double sizes[COUNT];
    int count = 0;
    for (guint i = 0, k = 0; i < COUNT; i++) {
        double u = curve->low + (curve->high - curve->low) * i / (COUNT - 1);
        while (k + 1 < curve->samples->len && g_array_index(curve->samples, DualSample, k).u < u)
            k++;
        sizes[count] = fabs(g_array_index(curve->samples, DualSample, k).slope);
        count += isfinite(sizes[count]) != 0;
    }
    qsort(sizes, count, sizeof(double), compare_doubles);
    return count > 0 ? sizes[count / 2] : INFINITY;
}

/* Returns the optimum, and the points x̄(u) at which φ is worth showing. */
static GPtrArray *anchors_of(Arena *arena, const DualCurve *curve, const double *optimum)
{
    GPtrArray *anchors = arena_pointers(arena);
    double reach = curve->polygonal ? INFINITY : ANCHOR_REACH * typical_violation(curve);
    if (optimum)
        g_ptr_array_add(anchors, (void *)optimum);
    for (guint k = 0; k < curve->samples->len; k++) {
        const DualSample *sample = &g_array_index(curve->samples, DualSample, k);
        if (sample->x && sample->value >= curve->floor && fabs(sample->slope) <= reach)
            g_ptr_array_add(anchors, (void *)sample->x);
    }
    return anchors;
}

/* Without a scale from the anchors, a set that goes on is shown as far as its lowest points. */
static void include_set(Bounds *bounds, const GArray *points)
{
    enum { LOWEST_SHARE = 12, FEWEST = 8 };
    bool is_bounded = true;
    guint count = 0;
    for (guint k = 0; k < points->len; k++) {
        is_bounded = is_bounded && !(point_at(points, k)->is_in_set && point_at(points, k)->is_outmost);
        count += point_at(points, k)->is_in_set;
    }
    Bounds own = *bounds;
    double width = has_length(own.x_min, own.x_max) ? own.x_max - own.x_min : INFINITY,
           height = has_length(own.y_min, own.y_max) ? own.y_max - own.y_min : INFINITY;
    if (!is_bounded && isfinite(width) && isfinite(height)) {
        *bounds =
            (Bounds){own.x_min - 0.3 * width, own.x_max + 0.3 * width, own.y_min, own.y_max + 0.5 * height};
        return;
    }
    double ceiling = INFINITY;
    if (!is_bounded) {
        g_autoptr(GArray) distances = g_array_new(FALSE, FALSE, sizeof(double));
        for (guint k = 0; k < points->len; k++)
            if (point_at(points, k)->is_in_set)
                g_array_append_vals(distances, &(double){fabs(point_at(points, k)->f - own.y_min)}, 1);
        g_array_sort(distances, compare_doubles);
        ceiling = g_array_index(distances, double, MIN(count - 1, MAX(FEWEST, count / LOWEST_SHARE)));
    }
    for (guint k = 0; k < points->len; k++) {
        const ImagePoint *point = point_at(points, k);
        if (point->is_in_set && !(fabs(point->f - own.y_min) > ceiling))
            include(bounds,
                    CLAMP(point->g, fmin(0, own.x_min) - SET_REACH * width,
                          fmax(0, own.x_max) + SET_REACH * width),
                    isfinite(height)
                        ? CLAMP(point->f, own.y_min - SET_REACH * height, own.y_max + SET_REACH * height)
                        : point->f);
    }
}

static void pad(double *low, double *high, double before, double after)
{
    if (!(*low <= *high))
        *low = *high = 0;
    double length = has_length(*low, *high) ? *high - *low : 4 * fmax(1, fabs(*high));
    *low -= before * length;
    *high += after * length;
}

/* Where the lines touch the set on one side of g = 0 only, its lowest point on the other side is shown too.
 */
static void include_other_side(Bounds *bounds, const GArray *points)
{
    if (bounds->x_min < 0 && bounds->x_max > 0)
        return;
    const ImagePoint *lowest = NULL;
    for (guint k = 0; k < points->len; k++) {
        const ImagePoint *point = point_at(points, k);
        if (point->is_in_set && !point->is_outmost && point->g * (bounds->x_min + bounds->x_max) < 0 &&
            (!lowest || point->f < lowest->f))
            lowest = point;
    }
    if (lowest && fabs(lowest->g) <= SET_REACH * (bounds->x_max - bounds->x_min))
        include(bounds, lowest->g, lowest->f);
}

static Bounds bounds_of(const ImagePoints *set, const GPtrArray *anchors)
{
    Bounds bounds = {0, 0, INFINITY, -INFINITY};
    for (guint k = 0; k < anchors->len; k++)
        include(&bounds, function_value(set->g, anchors->pdata[k]),
                function_value(&set->kept.f, anchors->pdata[k]));
    include_other_side(&bounds, set->points);
    include_set(&bounds, set->points);
    double width = bounds.x_max - bounds.x_min;
    include(&bounds, -0.15 * width, NAN);
    include(&bounds, 0.15 * width, NAN);
    pad(&bounds.x_min, &bounds.x_max, 0.1, 0.1);
    pad(&bounds.y_min, &bounds.y_max, 0.25, 0.1);
    return bounds;
}

static double lagrangian(ImagePoint point, double u)
{
    return point.f + u * point.g;
}

static ImagePoint lowest_known(const GArray *points, double u, double weight_of_f)
{
    ImagePoint best = {.g = NAN, .f = NAN};
    for (guint k = 0; k < points->len; k++) {
        const ImagePoint *point = point_at(points, k);
        if (point->is_in_set && !(weight_of_f * point->f + u * point->g >= weight_of_f * best.f + u * best.g))
            best = *point;
    }
    return best;
}

/* Along a ray r of a linear problem, L falls unless ∇fᵀr + u∇gᵀr ≥ 0. Narrows the range of u to that, and
 * returns whether any is left. */
static bool narrow_by_ray(const ImagePoints *set, const Outcome *outcome, double *least, double *greatest)
{
    if (!function_is_linear(set->g) || !function_is_linear(&set->kept.f))
        return false;
    const double *origin = vector_new(set->arena, set->kept.n);
    double rise = function_value(set->g, outcome->ray) - function_value(set->g, origin),
           limit = (function_value(&set->kept.f, origin) - function_value(&set->kept.f, outcome->ray)) / rise;
    *(rise > 0 ? least : greatest) = limit;
    return isfinite(limit) && *least <= *greatest;
}

/* The highest supporting line is the chord across g = 0 that has no point below it. Each point that is found
 * below the chord replaces the end on its own side. */
static void find_best_line(ImageSet *image, ImagePoints *set, int most_chords)
{
    const Problem *problem = set->problem;
    ImagePoint ends[2] = {lowest_known(set->points, 1, 0), lowest_known(set->points, -1, 0)};
    bool is_free = constraint_is_equality(&problem->constraints[problem->settings.relaxed[0]]);
    double least = is_free ? -INFINITY : 0, greatest = INFINITY;
    for (int k = 0; k < most_chords && ends[0].g <= 0 && (ends[1].g >= 0 || !is_free) && !work_is_cancelled();
         k++) {
        double u = ends[1].g > 0 || (is_free && ends[0].g < 0)
                       ? (ends[0].f - ends[1].f) / (ends[1].g - ends[0].g)
                       : 0;
        u = CLAMP(u, least, greatest);
        ImagePoint lowest = lowest_known(set->points, u, 1);
        DualValue dual = relaxation_solve(set->arena, problem, &u,
                                          lowest.x ? lowest.x : vector_new(set->arena, problem->n));
        if (dual.outcome.ray && narrow_by_ray(set, &dual.outcome, &least, &greatest))
            continue;
        if (!isfinite(dual.value))
            return;
        if (dual.value < lagrangian(lowest, u)) {
            lowest = image_point_of(set, dual.outcome.x);
            lowest.is_in_set = true;
            g_array_append_val(set->points, lowest);
        }
        double chord = fmin(lagrangian(ends[0], u), lagrangian(ends[1], u));
        if (lagrangian(lowest, u) >= chord - SUPPORT_ERROR * (fabs(lowest.f) + fabs(u * lowest.g))) {
            image->best_u = u + 0.0;
            image->best_value = lagrangian(lowest, u);
            image->is_best_proven = reason_status(dual.outcome.reason) == STATUS_OPTIMAL;
            return;
        }
        ends[lowest.g > 0] = lowest;
    }
}

/* A convex problem's best line has the slope of its multiplier. */
static bool take_multiplier(ImageSet *image, const Problem *problem, const double *optimum)
{
    if (!optimum || !problem_is_convex(problem) || problem_has_integers(problem) ||
        problem_is_on_graph(problem))
        return false;
    g_autoptr(Arena) arena = arena_new();
    Program program = program_of(arena, problem);
    Outcome outcome = minimize(arena, &program, optimum);
    if (reason_status(outcome.reason) == STATUS_OPTIMAL && outcome.multipliers) {
        image->best_u = outcome.multipliers[problem->settings.relaxed[0]];
        image->best_value = function_value(&problem->f, outcome.x);
        image->is_best_proven = true;
    }
    return true;
}

/* Each choice of the integer variables has a band. It has no holes if each g(x) = s is convex in X. */
static void add_bands(ImageSet *image, ImagePoints *set, bool is_rough)
{
    const Problem *problem = set->problem;
    Program region = set->kept;
    region.f = *set->g;
    bool is_whole = function_is_linear(set->g) && program_is_convex(&region);
    for (int k = 0; k < (int)image_points_lattice_size(set); k++) {
        Program program = set->kept;
        double *x = vector_new(set->arena, problem->n);
        image_points_lattice_point(set, k, x);
        for (int j = 0; j < problem->n; j++)
            if (problem->integer[j])
                program = program_with(
                    set->arena, &program,
                    expr_subtract(set->arena, expr_variable(set->arena, "x", j), expr_real(set->arena, x[j])),
                    true);
        g_ptr_array_add(image->bands, image_band_of(image->arena, set, &program, image->bounds, is_rough));
    }
    image->extent = is_whole ? IMAGE_WHOLE : IMAGE_OUTLINE;
}

static void keep_points(ImageSet *image, const GArray *points)
{
    Bounds bounds = image->bounds;
    for (guint k = 0; k < points->len; k++) {
        ImagePoint point = *point_at(points, k);
        bool is_seen = point.is_in_set && point.g >= bounds.x_min && point.g <= bounds.x_max &&
                       point.f >= bounds.y_min && point.f <= bounds.y_max;
        if (is_seen && point.is_outmost && !image->is_curve)
            image->extent = IMAGE_SOME;
        point.x = NULL;
        if (is_seen || image->is_curve)
            g_array_append_val(image->points, point);
    }
}

ImageSet *image_set_new(const Problem *problem, const DualCurve *curve, const double *optimum,
                        const ImageSet *held)
{
    g_autoptr(Arena) scratch = arena_new();
    Arena *arena = arena_new();
    const GPtrArray *anchors = anchors_of(scratch, curve, optimum);
    ImagePoints set = image_points_new(scratch, problem, anchors);
    bool is_listed = image_points_fill(&set, held ? ROUGH_SCATTERED : SCATTERED);
    ImageSet *image = g_atomic_rc_box_new0(ImageSet);
    *image = (ImageSet){.arena = arena,
                        .bounds = held ? held->bounds : bounds_of(&set, anchors),
                        .points = arena_list(arena, sizeof(ImagePoint)),
                        .is_curve = problem->n == 1 && !problem->integer[0],
                        .bands = arena_pointers(arena),
                        .best_u = NAN,
                        .best_value = NAN};
    if (image->is_curve)
        keep_points(image, set.points);
    for (guint k = 0; k < anchors->len; k++) {
        ImagePoint point = image_point_of(&set, anchors->pdata[k]);
        point.is_in_set = isfinite(point.f) && isfinite(point.g);
        point.is_outmost = point.is_outmost && !problem_is_on_graph(problem);
        g_array_append_val(set.points, point);
    }
    if (!is_listed && !image->is_curve && image_points_lattice_size(&set) <= MAX_BANDS &&
        problem->n <= MAX_BAND_VARIABLES) {
        add_bands(image, &set, held != NULL);
    } else if (!image->is_curve) {
        image->extent = is_listed ? IMAGE_WHOLE : IMAGE_SOME;
        keep_points(image, set.points);
    }
    if (!take_multiplier(image, problem, optimum))
        find_best_line(image, &set, held ? ROUGH_CHORDS : MAX_CHORDS);
    return image;
}

ImagePoint image_set_lowest(const ImageSet *image, double u)
{
    ImagePoint lowest = lowest_known(image->points, u, 1);
    for (guint i = 0; i < image->bands->len; i++) {
        const GArray *band = image->bands->pdata[i];
        for (guint k = 0; k < band->len; k++) {
            const ImageColumn *column = &g_array_index(band, ImageColumn, k);
            ImagePoint point = {.g = column->g, .f = column->f[0], .is_in_set = true};
            if (isfinite(point.f) && !(lagrangian(point, u) >= lagrangian(lowest, u)))
                lowest = point;
        }
    }
    return lowest;
}

ImageSet *image_set_ref(const ImageSet *image)
{
    return g_atomic_rc_box_acquire((ImageSet *)image);
}

static void clear_image_set(void *image)
{
    arena_free(((ImageSet *)image)->arena);
}

void image_set_unref(void *image)
{
    g_atomic_rc_box_release_full(image, clear_image_set);
}
