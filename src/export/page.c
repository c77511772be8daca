#include "export/page.h"

#include "figure/draw/plot.h"

/* These sizes are in the units of the scene. A figure is laid out in the least room, and looks good in the
 * good room. */
enum { LEAST_WIDTH = 260, LEAST_HEIGHT = 200, GOOD_WIDTH = 340, GOOD_HEIGHT = 260, LONGEST_SIDE = 4000 };
/* The type grows with an image whose sides have a greater geometric mean than this, in pixels. */
enum { UNSCALED_SIDE = 850 };
static const double PRINTED_TYPE_SIZE = 9, POINTS_PER_PIXEL = 0.75;

bool page_size_parse(const char *text, PageSize *size)
{
    static const struct {
        const char *name;
        double points;
    } units[] = {{"cm", POINTS_PER_CENTIMETRE}, {"mm", 72 / 25.4}, {"in", 72}, {"pt", 1}};
    g_autoptr(GRegex) pattern =
        g_regex_new("^([0-9]+(?:[.,][0-9]+)?) *(?:x|×) *([0-9]+(?:[.,][0-9]+)?) *(cm|mm|in|pt|px|)$",
                    G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_utf8_validate(text, -1, NULL) || !g_regex_match(pattern, text, 0, &match))
        return false;
    g_auto(GStrv) parts = g_match_info_fetch_all(match);
    *size = (PageSize){.width = g_ascii_strtod(g_strdelimit(parts[1], ",", '.'), NULL),
                       .height = g_ascii_strtod(g_strdelimit(parts[2], ",", '.'), NULL)};
    for (size_t k = 0; k < G_N_ELEMENTS(units); k++)
        if (parts[3] && g_ascii_strcasecmp(parts[3], units[k].name) == 0)
            *size = (PageSize){.width = size->width * units[k].points,
                               .height = size->height * units[k].points,
                               .physical = true};
    return page_is_in_range(*size);
}

bool page_is_in_range(PageSize size)
{
    return fmin(size.width, size.height) >= SMALLEST_PAGE &&
           fmax(size.width, size.height) * page_pixels_per_unit(size) <= LARGEST_PAGE;
}

double page_largest_type(PageSize size)
{
    return SIZE_NORMAL * fmin(size.width / LEAST_WIDTH, size.height / LEAST_HEIGHT);
}

double page_smallest_type(PageSize size)
{
    return fmin(page_largest_type(size), SIZE_NORMAL * fmax(size.width, size.height) / LONGEST_SIDE);
}

double page_scale(PageSize size)
{
    if (size.type_size > 0)
        return size.type_size / SIZE_NORMAL;
    double fitting = fmin(size.width / GOOD_WIDTH, size.height / GOOD_HEIGHT);
    return fmin(fitting, size.physical ? PRINTED_TYPE_SIZE / SIZE_NORMAL
                                       : fmax(1, sqrt(size.width * size.height) / UNSCALED_SIDE));
}

double page_pixels_per_unit(PageSize size)
{
    return size.physical ? PRINT_RESOLUTION / 72.0 : 1;
}

double page_points_per_unit(PageSize size)
{
    return size.physical ? 1 : POINTS_PER_PIXEL;
}
