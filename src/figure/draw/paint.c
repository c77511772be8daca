#include "figure/draw/paint.h"

static void set_colour(cairo_t *cr, Colour colour, double fade)
{
    cairo_set_source_rgba(cr, colour.red, colour.green, colour.blue, 1 - fade);
}

static void set_role(cairo_t *cr, Theme theme, Role role)
{
    set_colour(cr, theme_colour(theme, role, false), 0);
}

static void trace_path(cairo_t *cr, const Path *path)
{
    for (int i = 0; i < (int)path->len; i++) {
        Point p = path_point(path, i);
        if (point_is_finite(p))
            cairo_line_to(cr, p.x, p.y);
        else
            cairo_new_sub_path(cr);
    }
}

/* An area is a tint of its role on the paper, and opaque, so that it needs no transparency in print. */
static void set_tint(cairo_t *cr, Theme theme, Pen pen)
{
    Colour full = theme_colour(theme, pen.role, false), paper = theme_colour(theme, ROLE_PAPER, false);
    cairo_set_source_rgb(cr, full.red + pen.fade * (paper.red - full.red),
                         full.green + pen.fade * (paper.green - full.green),
                         full.blue + pen.fade * (paper.blue - full.blue));
}

/* A cell is outlined in a paler tint, which shows the mesh and closes the seams that antialiasing leaves. */
static void paint_area(cairo_t *cr, const Item *item, Theme theme)
{
    set_tint(cr, theme, item->pen);
    trace_path(cr, item->path);
    if (item->pen.width == 0) {
        cairo_fill(cr);
        return;
    }
    cairo_close_path(cr);
    cairo_fill_preserve(cr);
    set_tint(cr, theme, (Pen){item->pen.role, .fade = fmin(1, item->pen.fade + 0.09)});
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
    cairo_set_line_width(cr, item->pen.width);
    cairo_stroke(cr);
}

static void paint_line(cairo_t *cr, const Item *item)
{
    double width = item->pen.width,
           dashes[][2] = {
               [DASH_LONG] = {3 + 2 * width, 2.5 + 1.2 * width}, [DASH_DOTS] = {0.01, 2.3 * width}};
    bool butt = item->pen.dash == DASH_LONG || (item->pen.dash == DASH_NONE && width < 2);
    cairo_set_dash(cr, dashes[item->pen.dash], item->pen.dash == DASH_NONE ? 0 : 2, 0);
    cairo_set_line_cap(cr, butt ? CAIRO_LINE_CAP_BUTT : CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(cr, width < 2 ? CAIRO_LINE_JOIN_BEVEL : CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_width(cr, width);
    trace_path(cr, item->path);
    cairo_stroke(cr);
}

static void paint_wash(cairo_t *cr, const Item *item)
{
    trace_path(cr, item->path);
    cairo_fill(cr);
}

static void paint_arrowhead(cairo_t *cr, double length)
{
    cairo_move_to(cr, 0, 0);
    cairo_line_to(cr, -length, 0.4 * length);
    cairo_line_to(cr, -0.8 * length, 0);
    cairo_line_to(cr, -length, -0.4 * length);
    cairo_fill(cr);
}

static void trace_mark(cairo_t *cr, Mark mark, double radius)
{
    if (mark == MARK_CROSS) {
        for (int way = -1; way <= 1; way += 2) {
            cairo_move_to(cr, -radius, way * radius);
            cairo_line_to(cr, radius, -way * radius);
        }
    } else if (mark == MARK_SQUARE) {
        cairo_rectangle(cr, -radius, -radius, 2 * radius, 2 * radius);
    } else if (mark >= MARK_STAR) {
        for (int corner = 0; corner < 10; corner++) {
            double reach = corner % 2 ? 0.42 * radius : radius;
            cairo_line_to(cr, reach * sin(corner * G_PI / 5), -reach * cos(corner * G_PI / 5));
        }
        cairo_close_path(cr);
    } else {
        cairo_arc(cr, 0, 0, radius, 0, 2 * G_PI);
    }
}

static void paint_mark(cairo_t *cr, const Item *item, Theme theme)
{
    bool solid = item->mark == MARK_DOT || item->mark == MARK_SQUARE || item->mark == MARK_STAR;
    double line = item->mark == MARK_CROSS ? 2.2 : item->pen.width < 3 ? 1 : 1.6;
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    trace_mark(cr, item->mark, item->pen.width);
    if (item->mark != MARK_RING && item->pen.width >= 3) {
        set_role(cr, theme, ROLE_PAPER);
        cairo_set_line_width(cr, solid ? 2.4 : line + 2);
        cairo_stroke_preserve(cr);
        cairo_fill_preserve(cr);
    }
    set_colour(cr, theme_colour(theme, item->pen.role, false), item->pen.fade);
    cairo_set_line_width(cr, line);
    (solid ? cairo_fill : cairo_stroke)(cr);
}

static void paint_label(cairo_t *cr, const Item *item, Theme theme)
{
    cairo_translate(cr, -item->type.width / 2, (item->type.ascent - item->type.descent) / 2);
    if (item->halo) {
        typeset_paint(cr, &item->type, true);
        set_tint(cr, theme, item->ground);
        cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
        cairo_set_line_width(cr, 4);
        cairo_stroke(cr);
    }
    set_colour(cr, theme_colour(theme, item->pen.role, true), item->pen.fade);
    typeset_paint(cr, &item->type, false);
}

static void paint_item(cairo_t *cr, const Item *item, Theme theme)
{
    cairo_save(cr);
    set_colour(cr, theme_colour(theme, item->pen.role, false), item->pen.fade);
    cairo_translate(cr, item->at.x, item->at.y);
    cairo_rotate(cr, item->angle);
    if (item->kind == ITEM_WASH)
        paint_wash(cr, item);
    else if (item->kind == ITEM_LINE)
        paint_line(cr, item);
    else if (item->kind == ITEM_ARROWHEAD)
        paint_arrowhead(cr, item->pen.width);
    else if (item->kind == ITEM_MARK)
        paint_mark(cr, item, theme);
    else
        paint_label(cr, item, theme);
    cairo_restore(cr);
}

static void paint_areas(cairo_t *cr, const Scene *scene, Theme theme)
{
    cairo_save(cr);
    for (guint i = 0; i < scene->items->len; i++) {
        const Item *item = &g_array_index(scene->items, Item, i);
        cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
        if (item->kind == ITEM_CLIP) {
            trace_path(cr, item->path);
            cairo_clip(cr);
        } else if (item->kind == ITEM_AREA) {
            paint_area(cr, item, theme);
            cairo_restore(cr);
            cairo_save(cr);
        }
    }
    cairo_restore(cr);
}

void paint_prepare_type(cairo_t *cr)
{
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    cairo_set_font_options(cr, options);
    cairo_font_options_destroy(options);
}

void paint_paper(cairo_t *cr, Theme theme)
{
    set_role(cr, theme, ROLE_PAPER);
    cairo_paint(cr);
}

void paint_scene(cairo_t *cr, const Scene *scene, Theme theme)
{
    paint_prepare_type(cr);
    paint_areas(cr, scene, theme);
    for (ItemKind kind = ITEM_WASH; kind <= ITEM_LABEL; kind++)
        for (guint i = 0; i < scene->items->len; i++)
            if (g_array_index(scene->items, Item, i).kind == kind)
                paint_item(cr, &g_array_index(scene->items, Item, i), theme);
}
