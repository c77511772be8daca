#include "figure/interact/level_edits.h"

#include "base/sorting.h"
#include "figure/interact/touch_up.h"
#include "problem/edit.h"

/* A curve within this distance in the scene passes by. */
enum { REACH = 5, DIRECTIONS = 8 };

typedef struct {
    double low, high;
} ValueRange;

/* Returns the values that the plotted function takes around a place. They are NaN if it has none. */
static ValueRange values_around(const Panel *panel, Point place)
{
    ValueRange range = {NAN, NAN};
    for (int k = 0; k < DIRECTIONS; k++) {
        Point way = {cos(2 * G_PI * k / DIRECTIONS), sin(2 * G_PI * k / DIRECTIONS)};
        double value =
            panel->plotted.sign * slice_value(&panel->slice, &panel->plotted.function,
                                              frame_read(&panel->plot.frame, point_step(place, REACH, way)));
        if (isfinite(value))
            range = (ValueRange){fmin(range.low, value), fmax(range.high, value)};
    }
    return range;
}

/* Returns the panel that has level curves at the place, or NULL. */
static const Panel *panel_at(const Figure *figure, Point place)
{
    const Panel *panel = figure_marked_panel(figure);
    return panel && panel->levels && rect_contains(panel->plot.frame.area, place) ? panel : NULL;
}

/* Returns the index of a level that passes by, or -1. */
static int level_at(const Panel *panel, Point place)
{
    ValueRange range = values_around(panel, place);
    for (guint k = 0; k < panel->levels->len; k++)
        if (g_array_index(panel->levels, double, k) >= range.low &&
            g_array_index(panel->levels, double, k) <= range.high)
            return (int)k;
    return -1;
}

bool level_is_near(const Figure *figure, Point place)
{
    const Panel *panel = panel_at(figure, place);
    return panel && level_at(panel, place) >= 0;
}

static char *with_levels(const Figure *figure, GArray *levels)
{
    if (levels->len == 0 || levels->len > MAX_CHOSEN_LEVELS)
        return NULL;
    g_array_sort(levels, compare_doubles);
    g_autofree char *list = edit_format_list((const double *)levels->data, (int)levels->len, false);
    return edit_setting(figure_problem(figure)->text, SETTING_LEVELS, list);
}

char *level_add(const Figure *figure, Point place)
{
    const Panel *panel = panel_at(figure, place);
    ValueRange range = panel ? values_around(panel, place) : (ValueRange){0};
    if (!panel || !(range.low < range.high))
        return NULL;
    g_autoptr(GArray) levels = g_array_copy((GArray *)panel->levels);
    return with_levels(figure,
                       g_array_append_vals(levels, &(double){roundest_between(range.low, range.high)}, 1));
}

char *level_remove(const Figure *figure, Point place)
{
    const Panel *panel = panel_at(figure, place);
    int index = panel ? level_at(panel, place) : -1;
    if (index < 0)
        return NULL;
    g_autoptr(GArray) levels = g_array_copy((GArray *)panel->levels);
    return with_levels(figure, g_array_remove_index(levels, index));
}
