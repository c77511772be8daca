#include "figure/draw/paint.h"

#include "figure/draw/shapes.h"
#include "figure/draw/thin_lines.h"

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

static void paint_line(cairo_t *cr, const Item *item)
{
    double width = item->pen.width;
    Stroke stroke = stroke_of(item->pen);
    cairo_set_dash(cr, stroke.dashes, item->pen.dash == DASH_NONE ? 0 : 2, 0);
    cairo_set_line_cap(cr, stroke.is_round ? CAIRO_LINE_CAP_ROUND : CAIRO_LINE_CAP_BUTT);
    cairo_set_line_join(cr, width < 2 ? CAIRO_LINE_JOIN_BEVEL : CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_width(cr, width);
    trace_path(cr, item->path);
    cairo_stroke(cr);
}

static void trace_shape(cairo_t *cr, const Item *item)
{
    g_autoptr(Arena) arena = arena_new();
    const Path *outline = item->kind == ITEM_WASH ? item->path : shape_outline(arena, item);
    if (outline)
        trace_path(cr, outline);
    else
        cairo_arc(cr, item->at.x, item->at.y, item->pen.width, 0, 2 * G_PI);
    cairo_close_path(cr);
}

static void paint_mark(cairo_t *cr, const Item *item, Theme theme)
{
    MarkStyle style = mark_style_of(item);
    cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
    cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
    trace_shape(cr, item);
    if (style.rim > 0) {
        set_role(cr, theme, ROLE_PAPER);
        cairo_set_line_width(cr, style.rim);
        cairo_stroke_preserve(cr);
        cairo_fill_preserve(cr);
    }
    set_colour(cr, theme_colour(theme, item->pen.role, false), item->pen.fade);
    cairo_set_line_width(cr, style.line);
    if (style.line > 0)
        cairo_stroke(cr);
    else
        cairo_fill(cr);
}

static void paint_label(cairo_t *cr, const Item *item, Theme theme)
{
    cairo_translate(cr, item->at.x, item->at.y);
    cairo_rotate(cr, item->angle);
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
    if (item->kind == ITEM_LINE) {
        paint_line(cr, item);
    } else if (item->kind == ITEM_MARK) {
        paint_mark(cr, item, theme);
    } else if (item->kind == ITEM_LABEL) {
        paint_label(cr, item, theme);
    } else {
        trace_shape(cr, item);
        cairo_fill(cr);
    }
    cairo_restore(cr);
}

static void paint_areas(cairo_t *cr, const Scene *scene, Theme theme)
{
    bool has_pixels = cairo_surface_get_type(cairo_get_target(cr)) == CAIRO_SURFACE_TYPE_IMAGE;
    cairo_save(cr);
    for (guint i = 0; i < scene->items->len; i++) {
        const Item *item = &g_array_index(scene->items, Item, i);
        if (item->kind != ITEM_AREA && item->kind != ITEM_CLIP)
            continue;
        cairo_set_fill_rule(cr, CAIRO_FILL_RULE_EVEN_ODD);
        cairo_set_antialias(cr,
                            item->is_jagged && has_pixels ? CAIRO_ANTIALIAS_NONE : CAIRO_ANTIALIAS_DEFAULT);
        if (item->kind == ITEM_CLIP) {
            trace_path(cr, item->path);
            cairo_clip(cr);
        } else if (item->kind == ITEM_AREA) {
            set_tint(cr, theme, item->pen);
            trace_path(cr, item->path);
            cairo_fill(cr);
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

static bool paint_thin_line(cairo_t *cr, const Item *item, Theme theme)
{
    return item->kind == ITEM_LINE && item->pen.dash == DASH_NONE &&
           thin_line_paint(cr, item->path, item->pen.width, theme_colour(theme, item->pen.role, false),
                           1 - item->pen.fade);
}

/* The screen's picture is painted in bands, and most labels lie in only one of them. */
static bool is_label_outside(const Item *item, Rect visible)
{
    double height = item->type.ascent + item->type.descent,
           reach = height + fabs(sin(item->angle)) * item->type.width / 2;
    return item->kind == ITEM_LABEL &&
           (item->at.y + reach < visible.top || item->at.y - reach > visible.bottom);
}

static void paint_layers(cairo_t *cr, const Scene *scene, Theme theme, bool is_moving)
{
    paint_prepare_type(cr);
    paint_areas(cr, scene, theme);
    Rect visible;
    cairo_clip_extents(cr, &visible.left, &visible.top, &visible.right, &visible.bottom);
    for (int layer = 0; layer < ITEM_LAYER_COUNT; layer++)
        for (guint i = 0; i < scene->items->len; i++) {
            const Item *item = &g_array_index(scene->items, Item, i);
            if (item->kind == item_layers[layer] && !is_label_outside(item, visible) &&
                !(is_moving && paint_thin_line(cr, item, theme)))
                paint_item(cr, item, theme);
        }
}

void paint_scene(cairo_t *cr, const Scene *scene, Theme theme)
{
    paint_layers(cr, scene, theme, false);
}

void paint_moving_scene(cairo_t *cr, const Scene *scene, Theme theme)
{
    paint_layers(cr, scene, theme, true);
}
