#include "figure/draw/labels.h"

/* At a higher cost, the label would cover another or most of a mark. */
static const double UNBEARABLE = 3 * COST_LABEL;

Item label_of(Arena *arena, const char *markup, Lettering lettering)
{
    return (Item){.kind = ITEM_LABEL,
                  .pen = {lettering.role},
                  .markup = markup,
                  .type = typeset_line(arena, markup, lettering.size)};
}

static double height_of(const Item *label)
{
    return label->type.ascent + label->type.descent;
}

/* Returns the cost of what the label covers; or with `reserve`, takes that room. */
static double cover(Plot *plot, const Item *label, bool reserve)
{
    Point along = {cos(label->angle), sin(label->angle)};
    double width = label->type.width + 3, height = height_of(label) + (reserve ? 1 : -1), cost = 0;
    int columns = (int)(width / (reserve ? 2.5 : 4)) + 1, rows = (int)(height / (reserve ? 2.5 : 4)) + 1;
    for (int i = 0; i <= columns; i++)
        for (int j = 0; j <= rows; j++) {
            Point p = point_step(point_step(label->at, width * ((double)i / columns - 0.5), along),
                                 height * ((double)j / rows - 0.5), point_across(along));
            int here = plot_cost_at(plot, p);
            if (reserve)
                plot_reserve(plot, p, 0, COST_LABEL);
            else if (here < 0 || cost > UNBEARABLE)
                return INFINITY;
            cost += here;
        }
    return cost;
}

typedef struct {
    Plot *plot;
    Item best;
    double least;
} Search;

static Search search_for(Plot *plot, const char *markup, Lettering lettering)
{
    return (Search){.plot = plot, .best = label_of(plot->arena, markup, lettering), .least = UNBEARABLE};
}

static void consider(Search *search, Point at, double angle, double dislike)
{
    Item label = search->best;
    label.at = at;
    label.angle = angle;
    double cost = dislike < search->least && point_is_finite(at)
                      ? dislike + cover(search->plot, &label, false)
                      : INFINITY;
    if (cost < search->least) {
        search->least = cost;
        search->best = label;
    }
}

/* The label's edge is put `gap` away from the point. */
static void consider_beside(Search *search, Point at, Point way, double gap, double dislike)
{
    double half_width = search->best.type.width / 2, half_height = height_of(&search->best) / 2;
    Point corner = {half_width * CLAMP(2.2 * way.x, -1, 1), half_height * CLAMP(2.2 * way.y, -1, 1)};
    consider(search, point_step(point_step(at, gap, way), 1, corner), 0, dislike);
}

static bool settle(Search *search, bool add)
{
    if (search->least >= UNBEARABLE)
        return false;
    search->best.halo = cover(search->plot, &search->best, false) > 0;
    cover(search->plot, &search->best, true);
    if (add)
        scene_add(search->plot->scene, search->best);
    return true;
}

bool label_point(Plot *plot, Point at, Point towards, Lettering lettering, const char *format, ...)
{
    if (!rect_contains(rect_grown(plot->frame.area, 0.5), at))
        return false;
    va_list arguments;
    va_start(arguments, format);
    Search search =
        search_for(plot, arena_own(plot->arena, g_strdup_vprintf(format, arguments), g_free), lettering);
    va_end(arguments);
    towards = point_is_finite(point_unit(towards)) ? point_unit(towards) : (Point){0.7, -0.7};
    for (int ring = 0; ring < 3; ring++)
        for (int k = 0; k < 16; k++) {
            Point way = {cos(k * G_PI / 8), sin(k * G_PI / 8)};
            consider_beside(&search, at, way, 9 + 7 * ring,
                            35 * ring * ring + 8 * (1 - point_dot(way, towards)));
        }
    return settle(&search, true);
}

bool label_curve(Plot *plot, const Path *path, Lettering lettering, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Search search =
        search_for(plot, arena_own(plot->arena, g_strdup_vprintf(format, arguments), g_free), lettering);
    va_end(arguments);
    double length = path_length(path);
    for (int k = 1; k < 40; k++) {
        Point tangent, at = path_at(path, length * k / 40, &tangent);
        for (int side = 1; side >= -1; side -= 2)
            consider_beside(&search, at, point_step((Point){0, 0}, side, point_across(tangent)), 6,
                            0.2 * abs(k - 34));
    }
    return settle(&search, true);
}

void label_note(Plot *plot, Point near, Role role, const char *markup)
{
    Search search = search_for(plot, markup, (Lettering){role, SIZE_NORMAL + 1});
    Rect area = plot->frame.area;
    search.best.type = typeset_paragraph(plot->arena, markup, SIZE_NORMAL + 1, rect_width(area) - 24);
    for (int i = 1; i < 16; i++)
        for (int j = 1; j < 16; j++) {
            Point at = {area.left + rect_width(area) * i / 16, area.top + rect_height(area) * j / 16};
            consider(&search, at, 0, 0.8 * point_distance(at, near));
        }
    if (!settle(&search, true)) {
        search.best.at = rect_centre(area);
        search.best.halo = true;
        scene_add(plot->scene, search.best);
    }
}

bool label_fit_along(Plot *plot, const Path *path, Side side, Point near, Lettering lettering,
                     const char *markup, Item *label)
{
    Search search = search_for(plot, markup, lettering);
    double length = path_length(path), half = search.best.type.width / 2,
           lift = height_of(&search.best) / 2 + 4.5 + lettering.clearance;
    int places = (int)fmin(60, length / 10);
    for (int k = 1; k < places; k++) {
        Point tangent, at = path_at(path, length * k / places, &tangent);
        Point first = path_at(path, length * k / places - half, &tangent),
              last = path_at(path, length * k / places + half, &tangent);
        Point along = point_unit(point_minus(last, first)), middle = point_between(first, last, 0.5);
        double bend = point_distance(at, middle), angle = atan(along.y / along.x);
        if (!(bend < 3 + half / 8) || point_distance(first, last) > 2.01 * half)
            continue;
        angle = angle > G_PI / 2 - 0.02 ? angle - G_PI : angle; /* Upright text reads upwards. */
        double dislike = (side == SIDE_ON ? 8 : 3) * bend + 6 * fabs(angle) + 0.12 * point_distance(at, near);
        for (Side way = SIDE_RIGHT; way <= SIDE_LEFT; way++) {
            Point out = point_step((Point){0, 0}, way, point_across(along));
            if (way == side || (side == SIDE_EITHER && way != SIDE_ON))
                consider(&search,
                         point_step(point_dot(point_minus(at, middle), out) >= 0 ? at : middle, lift, out),
                         angle, dislike);
        }
    }
    if (side == SIDE_ON && search.least > COST_MARK + COST_LINE) /* A contour can do without its label. */
        return false;
    bool found = settle(&search, false);
    *label = search.best;
    return found;
}

bool label_within(Plot *plot, const Path *polygon, Point near, Lettering lettering, const char *markup)
{
    Search search = search_for(plot, markup, lettering);
    Point half = {search.best.type.width / 2, height_of(&search.best) / 2};
    for (int k = 0; k < 25; k++) {
        Point at = point_step(near, 14, (Point){k % 5 - 2, (k - k % 5) / 5.0 - 2});
        bool fits = true;
        for (int corner = 0; corner < 4; corner++)
            fits = fits && loops_contain(polygon, (Point){at.x + (corner % 2 ? half.x : -half.x),
                                                          at.y + (corner / 2 ? half.y : -half.y)});
        if (fits)
            consider(&search, at, 0, point_distance(at, near));
    }
    return settle(&search, true);
}
