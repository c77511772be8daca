#include "figure/plane/contours.h"

#include "base/i18n.h"
#include "base/parallel.h"
#include "base/sorting.h"
#include "figure/draw/labels.h"
#include "figure/plane/local_minima.h"

/* A range below this share of the values is rounding noise, and gets no level curves. */
static const double FLAT_RANGE = 1e-13;

static const double PALEST = 0.03, DARKEST = 0.5;

static double quantile(const GArray *distribution, double share)
{
    return g_array_index(distribution, double, (int)(CLAMP(share, 0, 1) * (distribution->len - 1)));
}

/* The area within a ring grows as the square of its radius, so these shares space a bowl's rings evenly. */
static double ring_value(const GArray *distribution, double ring, int count)
{
    return quantile(distribution, pow(ring / (count + 0.6), 1.9));
}

GArray *contour_levels(Arena *arena, const GArray *distribution, int wanted, Levels kind)
{
    GArray *levels = arena_list(arena, sizeof(double));
    if (distribution->len < 2)
        return levels;
    double low = quantile(distribution, 0), high = quantile(distribution, 1), range = high - low;
    if (!(range > FLAT_RANGE * fmax(fabs(low), fabs(high))))
        return levels;
    double median = (quantile(distribution, 0.5) - low) / range;
    if (kind == LEVELS_EVEN && median > 0.15 && median < 0.85) {
        double step = round_step(range / (1.5 * wanted)), first = ceil(low / step + 0.02);
        for (int k = 0; k < 2 * wanted && (first + k) * step < high; k++)
            g_array_append_vals(levels, &(double){round_multiple(first + k, step)}, 1);
        return levels;
    }
    for (int ring = 1; ring <= wanted; ring++) {
        double level = kind == LEVELS_UNROUNDED
                           ? ring_value(distribution, ring, wanted)
                           : roundest_between(ring_value(distribution, ring - 0.22, wanted),
                                              ring_value(distribution, ring + 0.22, wanted));
        if (level < high && level > (levels->len ? g_array_index(levels, double, levels->len - 1) : low))
            g_array_append_val(levels, level);
    }
    return levels;
}

/* Returns enough digits to tell neighbouring levels apart. */
static int digits_for(const GArray *levels)
{
    double digits = 4;
    for (guint k = 1; k < levels->len; k++) {
        double level = g_array_index(levels, double, k), gap = level - g_array_index(levels, double, k - 1);
        digits = fmax(digits, log10(fabs(level) / gap) + 3);
    }
    return (int)fmin(digits, 16);
}

static void draw_labelled(Plot *plot, const Path *curve, const char *number, Point *near)
{
    Item label;
    const char *markup = arena_printf(plot->arena, "$%s$", number);
    if (label_fit_along(plot, curve, SIDE_ON, *near, (Lettering){ROLE_CONTOUR, SIZE_SMALL - 1}, markup,
                        &label)) {
        scene_add(plot->scene, label);
        *near = label.at;
    }
    plot_line(plot, curve, (Pen){ROLE_CONTOUR, 0.9});
}

void contours_mark_undefined(Plot *plot, const Field *field, const char *name)
{
    int count = field->columns * field->rows, undefined = 0, middle = 0;
    for (int i = 0; i < count; i++)
        undefined += isnan(field->values[i]) != 0;
    if (undefined < count / 2000 + 4 || undefined == count)
        return;
    Path *outside = path_rectangle(plot->arena, rect_grown(plot->frame.area, 50));
    path_append(outside, field_level(plot->arena, field, INFINITY).area);
    plot_area(plot, outside, ROLE_FAINT, 0.24);
    const char *remark = arena_printf(plot->arena, _("$%s$ is not defined"), name);
    for (int seen = 0, k = 1; middle < count;
         middle++) { /* The label goes to the first of these places that has room. */
        seen += isnan(field->values[middle]) != 0;
        if (seen < undefined * fmod(k * 0.618, 1))
            continue;
        int row = middle / field->columns;
        if (label_within(plot, outside,
                         point_step(field->corner, field->cell, (Point){middle % field->columns, row}),
                         (Lettering){ROLE_FAINT, SIZE_NORMAL}, remark) ||
            ++k > 30)
            break;
        seen = middle = 0;
    }
}

typedef struct {
    const Field *field;
    const double *levels;
    Arena **arenas;
    Level *traced;
} Tracing;

static void trace_level(void *data, int k)
{
    const Tracing *tracing = data;
    tracing->traced[k] = field_level(tracing->arenas[k], tracing->field, tracing->levels[k]);
}

static const Level *trace_levels(Arena *arena, const Field *field, const GArray *levels)
{
    Tracing tracing = {.field = field,
                       .levels = (const double *)levels->data,
                       .arenas = arena_array(arena, Arena *, levels->len),
                       .traced = arena_array(arena, Level, levels->len)};
    for (guint k = 0; k < levels->len; k++)
        tracing.arenas[k] = arena_own(arena, arena_new(), (GDestroyNotify)arena_free);
    parallel_for((int)levels->len, trace_level, &tracing);
    return tracing.traced;
}

/* Returns a multiple of each level, in ascending order and without repeats. */
static GArray *levels_times(Arena *arena, const double *levels, int count, int sign)
{
    GArray *sorted = arena_list(arena, sizeof(double));
    for (int k = 0; k < count; k++)
        g_array_append_vals(sorted, &(double){sign * levels[k] + 0.0}, 1);
    g_array_sort(sorted, compare_doubles);
    for (int k = count - 1; k > 0; k--)
        if (g_array_index(sorted, double, k) == g_array_index(sorted, double, k - 1))
            g_array_remove_index(sorted, k);
    return sorted;
}

const GArray *contours_draw(Plot *plot, const Field *field, ContourStyle style)
{
    Rect area = plot->frame.area;
    const GArray *distribution = field_distribution(plot->arena, field);
    int wanted = (int)CLAMP(sqrt(rect_width(area) * rect_height(area)) / 55, 5, 13);
    GArray *levels = contour_levels(plot->arena, distribution, wanted,
                                    function_is_linear(&field->function) ? LEVELS_EVEN : style.levels);
    if (levels->len == 0) {
        label_note(plot, (Point){rect_centre(area).x, area.top}, ROLE_FAINT,
                   distribution->len ? _("The function is constant here")
                                     : _("The function is not defined here"));
        return levels;
    }
    if (style.chosen_count > 0) {
        levels = levels_times(plot->arena, style.chosen, style.chosen_count, style.sign);
        style.levels = LEVELS_EVEN;
    } else if (!field->function.quadratic && style.levels != LEVELS_UNROUNDED)
        local_minima_add_levels(field, levels);
    int count = (int)levels->len;
    if (style.shaded) /* The whole domain is the palest. */
        g_array_append_vals(levels, &(double){G_MAXDOUBLE}, 1);
    const Level *traced = trace_levels(plot->arena, field, levels);
    g_array_set_size(levels, count);
    for (int k = count; style.shaded && k >= 0; k--)
        plot_underlay(plot, traced[k].area, style.is_beside_region ? ROLE_OUTSIDE : ROLE_LANDSCAPE,
                      PALEST + (DARKEST - PALEST) * pow((double)(count - k) / count, 1.4));
    Notation notation = plot->notation;
    notation.digits = digits_for(levels);
    /* Each label seeks the one before, so that they form a row that can be read along. */
    Point near = {area.left + 0.8 * rect_width(area), area.top + 0.25 * rect_height(area)};
    for (int k = 0; k < count; k++) {
        if (style.levels == LEVELS_UNROUNDED) {
            plot_line(plot, traced[k].curve, (Pen){ROLE_CONTOUR, 0.9});
            continue;
        }
        /* A label must not lie across the neighbouring curves, which may be close. */
        if (k + 1 < count)
            plot_reserve_path(plot, traced[k + 1].curve, COST_FAINT);
        draw_labelled(plot, traced[k].curve,
                      show_decimal(&notation, style.sign * g_array_index(levels, double, k)), &near);
    }
    return levels_times(plot->arena, (const double *)levels->data, count, style.sign);
}
