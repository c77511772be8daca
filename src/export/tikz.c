#include "export/tikz.h"

#include "base/i18n.h"
#include "export/carried_text.h"
#include "export/slides.h"
#include "figure/draw/shapes.h"
#include "report/latex.h"

enum { POINTS_PER_LINE = 6, LONGEST_UNSIMPLIFIED_PATH = 12 };
/* TeX is slow with long paths, so they are simplified to within a tenth of a thin line, in scene units. */
static const double PATH_TOLERANCE = 0.12;
static const double TEX_POINTS_PER_POINT = 72.27 / 72;
/* Computer Modern comes in a few sizes only, so every label is set at this one and scaled. */
static const double FONT_SIZE = 10;
/* TeX has no length beyond about five metres, and paths reach a little outside the page. */
static const double LONGEST_SIDE_IN_POINTS = 12000;

static const char *const role_names[ROLE_COUNT] = {
    [ROLE_PAPER] = "paper",         [ROLE_INK] = "ink",           [ROLE_FAINT] = "faint",
    [ROLE_CONTOUR] = "contour",     [ROLE_REGION] = "region",     [ROLE_ACTIVE] = "active",
    [ROLE_ITERATE] = "iterate",     [ROLE_GRADIENT] = "gradient", [ROLE_MODEL] = "model",
    [ROLE_LANDSCAPE] = "landscape", [ROLE_OUTSIDE] = "outside",
};

typedef struct {
    Arena *arena;
    GString *out;
    double points; /* A unit of the scene is this many points. */
    double height;
    bool has_overlays; /* Each slide is shown by Beamer's \only. */
    int slide_count;
    Figure *backdrop_owner;   /* Its backdrop is the latest one that was written. */
    int backdrop_first;       /* That is shown from this slide on. */
    gssize backdrop_place;    /* Its range goes here in the text. */
    bool used[ROLE_COUNT][2]; /* The second index is 0 for lines, and 1 for type. */
} Picture;

static const char *decimal(const Picture *picture, const char *format, double value)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    size_t length = strlen(g_ascii_formatd(digits, sizeof digits, format, value));
    while (strchr(digits, '.') && strchr("0.", digits[length - 1]))
        digits[--length] = '\0';
    return g_str_equal(digits, "-0") ? "0" : arena_strndup(picture->arena, digits, length);
}

static const char *length_of(const Picture *picture, double units)
{
    return arena_printf(picture->arena, "%spt", decimal(picture, "%.2f", units * picture->points));
}

static const char *place_of(const Picture *picture, Point p)
{
    double centimetres = picture->points * 2.54 / 72;
    return arena_printf(picture->arena, "(%s,%s)", decimal(picture, "%.3f", p.x * centimetres),
                        decimal(picture, "%.3f", (picture->height - p.y) * centimetres));
}

static const char *colour_of(Picture *picture, Role role, bool for_type)
{
    picture->used[role][for_type] = true;
    return arena_printf(picture->arena, "os-%s%s", role_names[role], for_type ? "-text" : "");
}

static const char *opaque_colour(Picture *picture, Pen pen)
{
    const char *colour = colour_of(picture, pen.role, false);
    return pen.fade == 0 ? colour
                         : arena_printf(picture->arena, "%s!%s!%s", colour,
                                        decimal(picture, "%.1f", 100 * (1 - pen.fade)),
                                        colour_of(picture, ROLE_PAPER, false));
}

static const char *translucent_colour(Picture *picture, Pen pen, bool for_type)
{
    const char *colour = colour_of(picture, pen.role, for_type);
    return pen.fade == 0 ? colour
                         : arena_printf(picture->arena, "%s, opacity=%s", colour,
                                        decimal(picture, "%.2f", 1 - pen.fade));
}

static void write_path(const Picture *picture, const Path *whole, bool closed)
{
    const Path *path = whole->len > LONGEST_UNSIMPLIFIED_PATH
                           ? path_simplified(picture->arena, whole, PATH_TOLERANCE)
                           : whole;
    for (int i = 0, written = 0; i < (int)path->len; i++) {
        if (!point_is_finite(path_point(path, i)))
            continue;
        bool begins = i == 0 || !point_is_finite(path_point(path, i - 1)),
             ends = i + 1 == (int)path->len || !point_is_finite(path_point(path, i + 1));
        g_string_append_printf(
            picture->out, "%s%s%s%s", written++ % POINTS_PER_LINE == 0 && written > 1 ? "\n    " : " ",
            begins ? "" : "-- ", place_of(picture, path_point(path, i)), ends && closed ? " -- cycle" : "");
    }
    g_string_append(picture->out, ";\n");
}

static void write_areas(Picture *picture, const Scene *scene)
{
    GPtrArray *clips = arena_pointers(picture->arena);
    for (guint i = 0; i < scene->items->len; i++) {
        const Item *item = &g_array_index(scene->items, Item, i);
        if (item->kind == ITEM_CLIP)
            g_ptr_array_add(clips, (void *)item->path);
        if (item->kind != ITEM_AREA)
            continue;
        bool shows = item->path->len > 2;
        for (guint k = 0; k < clips->len; k++)
            shows = shows && ((const Path *)clips->pdata[k])->len > 2;
        for (guint k = 0; shows && k < clips->len; k++) {
            g_string_append(picture->out, k == 0 ? "\\begin{scope}\n  \\clip" : "  \\clip");
            write_path(picture, clips->pdata[k], true);
        }
        if (shows)
            g_string_append_printf(picture->out, "%s\\fill[%s]", clips->len ? "  " : "",
                                   opaque_colour(picture, item->pen));
        if (shows)
            write_path(picture, item->path, true);
        g_string_append(picture->out, shows && clips->len ? "\\end{scope}\n" : "");
        g_ptr_array_set_size(clips, 0);
    }
}

static void write_line(Picture *picture, const Item *item)
{
    Stroke stroke = stroke_of(item->pen);
    g_string_append_printf(picture->out, "\\draw[%s, line width=%s%s",
                           translucent_colour(picture, item->pen, false), length_of(picture, item->pen.width),
                           stroke.is_round ? ", line cap=round" : "");
    if (item->pen.dash != DASH_NONE)
        g_string_append_printf(picture->out, ", dash pattern=on %s off %s",
                               length_of(picture, stroke.dashes[0]), length_of(picture, stroke.dashes[1]));
    g_string_append_c(picture->out, ']');
    write_path(picture, item->path, false);
}

static void write_outline(Picture *picture, const Item *item, const char *options)
{
    const Path *outline = shape_outline(picture->arena, item);
    g_string_append_printf(picture->out, "\\path[%s]", options);
    if (outline)
        write_path(picture, outline, item->mark != MARK_CROSS);
    else
        g_string_append_printf(picture->out, " %s circle[radius=%s];\n", place_of(picture, item->at),
                               length_of(picture, item->pen.width));
}

static void write_mark(Picture *picture, const Item *item)
{
    MarkStyle style = mark_style_of(item);
    if (style.rim > 0)
        write_outline(picture, item,
                      arena_printf(picture->arena, "%s, draw, fill, line width=%s",
                                   colour_of(picture, ROLE_PAPER, false), length_of(picture, style.rim)));
    write_outline(
        picture, item,
        style.line > 0
            ? arena_printf(picture->arena, "%s, draw, line width=%s",
                           translucent_colour(picture, item->pen, false), length_of(picture, style.line))
            : arena_printf(picture->arena, "%s, fill", translucent_colour(picture, item->pen, false)));
}

/* A label keeps the edge that it was aligned by, since LaTeX's type is not as wide as ours. */
static void write_label(Picture *picture, const Item *item)
{
    double scale = item->type.size * picture->points * TEX_POINTS_PER_POINT / FONT_SIZE;
    Point at = point_step(item->at, item->alignment * item->type.width / 2, (Point){1, 0});
    g_string_append_printf(picture->out, "\\node[%s, scale=%s", translucent_colour(picture, item->pen, true),
                           decimal(picture, "%.3f", scale));
    if (item->alignment != 0)
        g_string_append(picture->out, item->alignment < 0 ? ", right" : ", left");
    if (item->angle != 0)
        g_string_append_printf(picture->out, ", rotate=%s",
                               decimal(picture, "%.1f", -item->angle * 180 / G_PI));
    if (item->halo)
        g_string_append_printf(picture->out, ", fill=%s", opaque_colour(picture, item->ground));
    if (item->type.line_count > 1)
        g_string_append_printf(picture->out, ", text width=%s, align=flush left",
                               length_of(picture, item->type.width / scale));
    g_string_append_printf(picture->out, "] at %s {%s};\n", place_of(picture, at),
                           markup_to_latex(picture->arena, item->markup));
}

static void write_scene(Picture *picture, const Scene *scene)
{
    static const ItemKind painting_order[] = {ITEM_WASH, ITEM_LINE, ITEM_ARROWHEAD, ITEM_MARK, ITEM_LABEL};
    write_areas(picture, scene);
    for (size_t layer = 0; layer < G_N_ELEMENTS(painting_order); layer++)
        for (guint i = 0; i < scene->items->len; i++) {
            ItemKind kind = painting_order[layer];
            const Item *item = &g_array_index(scene->items, Item, i);
            if (item->kind != kind)
                continue;
            if (kind == ITEM_LINE) {
                write_line(picture, item);
            } else if (kind == ITEM_MARK) {
                write_mark(picture, item);
            } else if (kind == ITEM_LABEL) {
                write_label(picture, item);
            } else {
                g_string_append_printf(picture->out, "\\fill[%s]",
                                       translucent_colour(picture, item->pen, false));
                write_path(picture, kind == ITEM_WASH ? item->path : shape_outline(picture->arena, item),
                           true);
            }
        }
}

static void write_colours(const Picture *picture, GString *out, Theme theme)
{
    for (int k = 0; k < 2 * ROLE_COUNT; k++) {
        Colour colour = theme_colour(theme, k / 2, k % 2);
        if (picture->used[k / 2][k % 2])
            g_string_append_printf(out, "\\definecolor{os-%s%s}{HTML}{%02X%02X%02X}\n", role_names[k / 2],
                                   k % 2 ? "-text" : "", (int)round(255 * colour.red),
                                   (int)round(255 * colour.green), (int)round(255 * colour.blue));
    }
}

static void end_backdrop(Picture *picture)
{
    if (picture->has_overlays && picture->backdrop_owner)
        g_string_insert(
            picture->out, picture->backdrop_place,
            arena_printf(picture->arena, "\\only<%d-%d>{\n", picture->backdrop_first, picture->slide_count));
    g_clear_pointer(&picture->backdrop_owner, figure_unref);
}

static void write_slide(void *data, const Slide *slide)
{
    Picture *picture = data;
    Arena *arena = picture->arena;
    if (!picture->backdrop_owner || picture->backdrop_owner->backdrop != slide->figure->backdrop) {
        end_backdrop(picture);
        g_string_append_printf(picture->out, "\n%% %s\n", text_to_latex(arena, _("The problem")));
        picture->backdrop_owner = figure_ref(slide->figure);
        picture->backdrop_first = picture->slide_count + 1;
        picture->backdrop_place = (gssize)picture->out->len;
        write_scene(picture, slide->figure->backdrop->scene);
        g_string_append(picture->out, picture->has_overlays ? "}\n" : "");
    }
    picture->slide_count++;
    g_string_append_printf(picture->out, "\n%% %s\n", text_to_latex(arena, _("The run")));
    if (picture->has_overlays)
        g_string_append_printf(picture->out, "\\only<%d>{\n", picture->slide_count);
    write_scene(picture, slide->figure->overlay);
    write_scene(picture, slide->text);
    g_string_append(picture->out, picture->has_overlays ? "}\n" : "");
}

char *tikz_picture(const Export *export)
{
    g_autoptr(Arena) arena = arena_new();
    Composition composition = export_composition(export);
    double points = fmin(page_scale(export->size) * page_points_per_unit(export->size),
                         LONGEST_SIDE_IN_POINTS / fmax(composition.width, composition.height));
    Picture picture = {.arena = arena,
                       .out = arena_string(arena),
                       .points = points,
                       .height = composition.height,
                       .has_overlays = export->all_steps || export->sweeps[0].name};
    const char *corner = place_of(&picture, (Point){composition.width, 0});
    g_string_append_printf(picture.out, "\\useasboundingbox (0,0) rectangle %s;\n", corner);
    if (!export->transparent)
        g_string_append_printf(picture.out, "\\fill[%s] (0,0) rectangle %s;\n",
                               colour_of(&picture, ROLE_PAPER, false), corner);
    bool is_whole = slides_walk(export, write_slide, &picture);
    end_backdrop(&picture);
    if (!is_whole)
        return NULL;

    GString *out = g_string_new(NULL);
    g_string_printf(out,
                    "\\begin{tikzpicture}[x=1cm, y=1cm, even odd rule, line join=round, inner sep=0.5pt,\n"
                    "  node font=\\fontsize{%d}{%d}\\selectfont]\n",
                    (int)FONT_SIZE, (int)(1.2 * FONT_SIZE));
    write_colours(&picture, out, export->theme);
    g_autofree char *block = carried_text_block(export, "% ");
    g_string_append_printf(out, "%s%s\\end{tikzpicture}%%\n", picture.out->str, block);
    return g_string_free(out, FALSE);
}
