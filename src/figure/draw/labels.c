#include "figure/draw/labels.h"

#include "figure/draw/label_names.h"

/* A place that costs this much is no place. */
static const double UNBEARABLE = 3 * COST_LABEL;
/* To lie on a thin line is worse than to need a leader line, and that is worse than any place nearby. */
static const double DISLIKE_OF_THIN_LINE = 260, DISLIKE_OF_LEADER = 110;
/* Two labels in a row read as one, unless they are this far apart. */
static const double WORD_GAP = 11, DISLIKE_OF_RUNNING_ON = 70;
/* A label is misread if it is nearer to another mark, or if its leader crosses a heavy line. */
static const double DISLIKE_OF_OTHER_MARK = 90, DISLIKE_OF_CROSSING = 140;
/* A mark of this radius is one that a reader expects a name for. */
static const double NAMED_RADIUS = 5;
/* This much is kept clear around the letters. */
static const double CLEARANCE = 1.5;

enum { DIRECTIONS = 16, NEAR_RINGS = 3, FAR_RINGS = 5, MAX_RIVALS = 6, RIVAL_REACH = 48, OWN_MARK = 13 };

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
    double width = label->type.width + 2 * CLEARANCE, height = height_of(label) + 2 * CLEARANCE, cost = 0,
           spacing = reserve && label->angle != 0 ? 0.7 * PLOT_CELL : PLOT_CELL;
    int columns = (int)(width / spacing) + 1, rows = (int)(height / spacing) + 1;
    bool is_on_thin_line = false;
    for (int i = 0; i <= columns; i++) {
        Point middle = point_step(label->at, width * ((double)i / columns - 0.5), along);
        for (int j = 0; j <= rows; j++) {
            Point p = point_step(middle, height * ((double)j / rows - 0.5), point_across(along));
            if (reserve) {
                plot_reserve(plot, p, 0, COST_LABEL);
                continue;
            }
            int here = plot_cost_at(plot, p);
            if (here < 0 || here >= COST_LINE)
                return INFINITY;
            is_on_thin_line = is_on_thin_line || here >= COST_THIN;
            cost += here;
        }
    }
    bool runs_on = false;
    for (int side = -1; side <= 1; side += 2)
        runs_on = runs_on || plot_cost_at(plot, point_step(label->at, side * (width / 2 + WORD_GAP),
                                                           along)) == COST_LABEL;
    return fmin(0.5 * cost, DISLIKE_OF_THIN_LINE) + (is_on_thin_line ? DISLIKE_OF_THIN_LINE : 0) +
           (runs_on ? DISLIKE_OF_RUNNING_ON : 0);
}

typedef struct {
    Plot *plot;
    Item best;
    double least;
    Point own, rivals[MAX_RIVALS]; /* The label names the first, and could be taken to name the others. */
    int rival_count;
} Search;

static Search search_for(Plot *plot, const char *markup, Lettering lettering)
{
    return (Search){.plot = plot, .best = label_of(plot->arena, markup, lettering), .least = UNBEARABLE};
}

static void find_rivals(Search *search, Point own)
{
    const GArray *items = search->plot->scene->items;
    search->own = own;
    for (guint k = items->len; k-- > 0 && search->rival_count < MAX_RIVALS;) {
        const Item *item = &g_array_index(items, Item, k);
        if (item->kind != ITEM_MARK || item->pen.width < NAMED_RADIUS)
            continue;
        double distance = point_distance(item->at, own);
        if (distance > PLOT_CELL && distance < RIVAL_REACH)
            search->rivals[search->rival_count++] = item->at;
    }
}

static double distance_to_box(const Item *label, Point p)
{
    return hypot(fmax(0, fabs(p.x - label->at.x) - label->type.width / 2),
                 fmax(0, fabs(p.y - label->at.y) - height_of(label) / 2));
}

static bool is_nearer_a_rival(const Search *search, const Item *label)
{
    for (int k = 0; k < search->rival_count; k++)
        if (distance_to_box(label, search->rivals[k]) < distance_to_box(label, search->own))
            return true;
    return false;
}

static void consider(Search *search, Point at, double angle, double dislike)
{
    Item label = search->best;
    label.at = at;
    label.angle = angle;
    if (dislike < search->least && is_nearer_a_rival(search, &label))
        dislike += DISLIKE_OF_OTHER_MARK;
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
    const Item *best = &search->best;
    if (search->least < UNBEARABLE) {
        cover(search->plot, best, true);
    } else if (best->subject && best->subject->len > 0 &&
               label_is_moved(search->plot->notation.problem, best->markup)) {
        search->best.at = rect_centre(search->plot->frame.area);
        search->best.lacks_room = true;
    } else {
        return false;
    }
    if (add)
        scene_add(search->plot->scene, search->best);
    return true;
}

/* Draws a line from a point towards the label, up to its box. */
static void draw_leader(Plot *plot, Point from, Item *label)
{
    Point half = {label->type.width / 2 + 2, height_of(label) / 2 + 2};
    Point to = {CLAMP(from.x, label->at.x - half.x, label->at.x + half.x),
                CLAMP(from.y, label->at.y - half.y, label->at.y + half.y)};
    label->leader = plot_segment(plot, from, to, (Pen){.role = label->pen.role, .width = 0.8});
    plot_reserve_path(plot, label->leader, COST_LINE);
}

/* Returns whether a leader line would run through a label. */
static bool is_blocked(const Plot *plot, Point from, Point way, double length)
{
    for (int k = 2; k * PLOT_CELL < length; k++)
        if (plot_cost_at(plot, point_step(from, k * PLOT_CELL, way)) == COST_LABEL)
            return true;
    return false;
}

/* To cross the path of a run or a mark is twice as bad for a leader as to cross another heavy line. */
static double dislike_of_crossing(const Plot *plot, Point from, Point way, double length)
{
    int worst = 0;
    for (int distance = OWN_MARK; distance < length && worst <= COST_LINE; distance += 2) {
        int here = plot_cost_at(plot, point_step(from, distance, way));
        worst = MAX(worst, here);
    }
    return DISLIKE_OF_CROSSING * ((worst >= COST_LINE) + (worst > COST_LINE));
}

bool label_fit_near(Plot *plot, Point at, Point towards, Lettering lettering, const char *markup, Item *label)
{
    static const double gaps[NEAR_RINGS + FAR_RINGS] = {8, 12, 17, 26, 38, 52, 70, 94};
    if (!rect_contains(rect_grown(plot->frame.area, 0.5), at))
        return false;
    Search search = search_for(plot, markup, lettering);
    towards = point_is_finite(point_unit(towards)) ? point_unit(towards) : (Point){0.7, -0.7};
    search.best.subject = path_segment(plot->arena, at, at);
    find_rivals(&search, at);
    double nearby = UNBEARABLE;
    for (int ring = 0; ring < NEAR_RINGS + (lettering.is_minor ? 0 : FAR_RINGS); ring++) {
        bool is_far = ring >= NEAR_RINGS;
        if (is_far) /* The leader shows which mark is meant. */
            search.rival_count = 0;
        double dislike = is_far ? DISLIKE_OF_LEADER + gaps[ring] : 7.0 * ring * ring;
        for (int k = 0; k < DIRECTIONS && dislike < search.least; k++) {
            Point way = {cos(2 * G_PI * k / DIRECTIONS), sin(2 * G_PI * k / DIRECTIONS)};
            if (is_far && is_blocked(plot, at, way, gaps[ring]))
                continue;
            double crossing = is_far ? dislike_of_crossing(plot, at, way, gaps[ring]) : 0;
            consider_beside(&search, at, way, gaps[ring],
                            dislike + crossing + 8 * (1 - point_dot(way, towards)));
        }
        if (!is_far)
            nearby = search.least;
    }
    if (!settle(&search, false))
        return false;
    if (search.least < nearby)
        draw_leader(plot, at, &search.best);
    *label = search.best;
    return true;
}

bool label_point(Plot *plot, Point at, Point towards, Lettering lettering, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *markup = arena_own(plot->arena, g_strdup_vprintf(format, arguments), g_free);
    va_end(arguments);
    Item label;
    if (!label_fit_near(plot, at, towards, lettering, markup, &label))
        return false;
    scene_add(plot->scene, label);
    return true;
}

bool label_curve(Plot *plot, const Path *path, Lettering lettering, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Search search =
        search_for(plot, arena_own(plot->arena, g_strdup_vprintf(format, arguments), g_free), lettering);
    va_end(arguments);
    search.best.subject = path;
    double length = path_length(path);
    for (int k = 1; k < 40; k++) {
        Point tangent, at = path_at(path, length * k / 40, &tangent);
        for (int side = 1; side >= -1; side -= 2)
            consider_beside(&search, at, point_step((Point){0, 0}, side, point_across(tangent)), 7,
                            0.2 * abs(k - 34));
    }
    if (settle(&search, true))
        return true;
    Point tangent;
    return length > 0 && label_point(plot, path_at(path, 0.7 * length, &tangent), NOWHERE, lettering, "%s",
                                     search.best.markup);
}

void label_note(Plot *plot, Point near, Role role, const char *markup)
{
    /* A remark that has no room is set smaller and narrower. */
    static const struct {
        double size, share;
    } forms[] = {{SIZE_NORMAL + 1, 1}, {SIZE_SMALL, 1}, {SIZE_SMALL, 0.5}, {SIZE_SMALL - 2, 0.35}};
    Search search = search_for(plot, markup, (Lettering){role, SIZE_NORMAL + 1});
    Rect area = plot->frame.area;
    double diagonal = hypot(rect_width(area), rect_height(area));
    for (size_t k = 0; k < G_N_ELEMENTS(forms); k++) {
        search.best.type =
            typeset_paragraph(plot->arena, markup, forms[k].size, forms[k].share * (rect_width(area) - 24));
        for (int i = 1; i < 20; i++)
            for (int j = 1; j < 20; j++) {
                Point at = {area.left + rect_width(area) * i / 20, area.top + rect_height(area) * j / 20};
                consider(&search, at, 0, DISLIKE_OF_THIN_LINE * point_distance(at, near) / diagonal);
            }
        if (settle(&search, true))
            return;
    }
    /* A remark is never left out. */
    search.best.at = rect_centre(area);
    search.best.halo = true;
    cover(plot, &search.best, true);
    scene_add(plot->scene, search.best);
}

static bool has_letters(const char *markup)
{
    bool is_command = false;
    for (const char *c = markup; *c; c = g_utf8_next_char(c)) {
        bool is_letter = g_unichar_isalpha(g_utf8_get_char(c));
        if (is_letter && !is_command)
            return true;
        is_command = *c == '\\' || (is_command && is_letter);
    }
    return false;
}

/* A number is never turned, since a turned 8 reads as ∞, and a turned 6 as 9. */
static void consider_upright(Search *search, const Path *path, Side side, Point near, double clearance)
{
    double length = path_length(path);
    int places = (int)fmin(60, length / 8);
    for (int k = 1; k < places; k++) {
        Point tangent, at = path_at(path, length * k / places, &tangent);
        double dislike = 0.12 * point_distance(at, near);
        if (side == SIDE_ON) {
            consider(search, at, 0, dislike + 6 * fabs(tangent.y));
            continue;
        }
        double reach =
            (search->best.type.width * fabs(tangent.y) + height_of(&search->best) * fabs(tangent.x)) / 2;
        for (int way = SIDE_RIGHT; way <= SIDE_LEFT; way += 2)
            if (way == side || side == SIDE_EITHER)
                consider(search, point_step(at, way * (reach + 6.5 + clearance), point_across(tangent)), 0,
                         dislike);
    }
}

static void consider_turned(Search *search, const Path *path, Side side, Point near, double clearance)
{
    double length = path_length(path), half = search->best.type.width / 2,
           lift = height_of(&search->best) / 2 + 6 + clearance;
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
                consider(search,
                         point_step(point_dot(point_minus(at, middle), out) >= 0 ? at : middle, lift, out),
                         angle, dislike);
        }
    }
}

bool label_fit_along(Plot *plot, const Path *path, Side side, Point near, Lettering lettering,
                     const char *markup, Item *label)
{
    Search search = search_for(plot, markup, lettering);
    search.best.subject = path;
    if (has_letters(markup))
        consider_turned(&search, path, side, near, lettering.clearance);
    else
        consider_upright(&search, path, side, near, lettering.clearance);
    if (side == SIDE_ON && search.least > COST_MARK + COST_LINE) /* A contour can do without its label. */
        search.least = UNBEARABLE;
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
