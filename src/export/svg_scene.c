#include "export/svg_scene.h"

#include "figure/draw/glyphs.h"
#include "figure/draw/shapes.h"

#include <math.h>

enum {
    UNITS_PER_EM = 1000, /* Glyphs are defined at this size, in whole numbers. */
    LONGEST_UNSIMPLIFIED_PATH = 12,
    LEAST_SHARED_LENGTH = 200, /* A shorter element gains little from being referred to. */
    HALO_WIDTH = 4,
};
/* Paths are simplified to within a tenth of a thin line, and written in tenths of a unit. */
static const double PATH_TOLERANCE = 0.12;

struct SvgWriter {
    Arena *arena;
    Theme theme;
    const char *prefix, *link;
    GString *definitions, *dark_rules;
    GHashTable *ids;     /* It maps each defined element, or the name of a glyph, to its id. */
    GHashTable *seen;    /* It has the long elements that have been written once. */
    GHashTable *colours; /* It has those that have a dark rule. */
};

SvgWriter *svg_writer_new(Arena *arena, Theme theme, const char *prefix, const char *link)
{
    SvgWriter *writer = arena_item(arena, SvgWriter);
    *writer = (SvgWriter){.arena = arena,
                          .theme = theme,
                          .prefix = prefix,
                          .link = link,
                          .definitions = arena_string(arena),
                          .dark_rules = arena_string(arena),
                          .ids = arena_name_table(arena),
                          .seen = arena_name_table(arena),
                          .colours = arena_name_table(arena)};
    return writer;
}

const char *svg_number(Arena *arena, double value, int decimals)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    double unit = pow(10, decimals);
    g_ascii_formatd(digits, sizeof digits, "%.12g", round(value * unit) / unit + 0.0);
    return arena_strndup(arena, digits, strlen(digits));
}

static const char *number(const SvgWriter *writer, double value)
{
    return svg_number(writer->arena, value, 2);
}

/* `key` names what is defined, and `rest` is all of its element after the id. */
static const char *define(SvgWriter *writer, const char *key, const char *tag, const char *rest)
{
    char *id = g_hash_table_lookup(writer->ids, key);
    if (id)
        return id;
    id = arena_printf(writer->arena, "%s%x", writer->prefix, g_hash_table_size(writer->ids));
    g_hash_table_insert(writer->ids, (char *)key, id);
    g_string_append_printf(writer->definitions, "<%s id=\"%s\"%s\n", tag, id, rest);
    return id;
}

const char *svg_define(SvgWriter *writer, const char *elements)
{
    const char *known = g_hash_table_lookup(writer->ids, elements);
    return known ? known : define(writer, elements, "g", arena_printf(writer->arena, ">%s</g>", elements));
}

const char *svg_use(SvgWriter *writer, const char *id)
{
    return arena_printf(writer->arena, "<use %s=\"#%s\"/>", writer->link, id);
}

const char *svg_definitions(const SvgWriter *writer)
{
    return writer->definitions->str;
}

const char *svg_dark_rules(const SvgWriter *writer)
{
    return writer->dark_rules->str;
}

static const char *hex_of(Arena *arena, Theme theme, Role role, bool for_type, double tint)
{
    Colour full = theme_colour(theme, role, for_type), paper = theme_colour(theme, ROLE_PAPER, false);
    return arena_printf(arena, "#%02x%02x%02x", (int)round(255 * (full.red + tint * (paper.red - full.red))),
                        (int)round(255 * (full.green + tint * (paper.green - full.green))),
                        (int)round(255 * (full.blue + tint * (paper.blue - full.blue))));
}

/* Returns the attribute `property`, which is fill or stroke, with the role's colour tinted towards the paper.
 */
static const char *paint(SvgWriter *writer, const char *property, Role role, bool for_type, double tint)
{
    char *attribute = arena_printf(writer->arena, " %s=\"%s\"", property,
                                   hex_of(writer->arena, writer->theme, role, for_type, tint));
    if (g_hash_table_add(writer->colours, attribute))
        g_string_append_printf(writer->dark_rules, "[%s]{%s:%s}", attribute + 1, property,
                               hex_of(writer->arena, THEME_DARK, role, for_type, tint));
    return attribute;
}

static const char *translucent(SvgWriter *writer, const char *property, Pen pen, bool for_type)
{
    const char *colour = paint(writer, property, pen.role, for_type, 0);
    if (pen.fade == 0)
        return colour;
    return arena_printf(writer->arena, "%s %s-opacity=\"%s\"", colour, property,
                        number(writer, 1 - pen.fade));
}

static void append_tenths(GString *out, long tenths)
{
    if (tenths < 0)
        g_string_append_c(out, '-');
    else if (!g_ascii_isalpha(out->str[out->len - 1]))
        g_string_append_c(out, ' ');
    tenths = labs(tenths);
    if (tenths >= 10 || tenths == 0)
        g_string_append_printf(out, "%ld", tenths / 10);
    if (tenths % 10)
        g_string_append_printf(out, ".%ld", tenths % 10);
}

/* Each point is given from the one before it, since that is shorter. Rounding comes first, so errors do not
 * add up. */
static const char *path_data(const SvgWriter *writer, const Path *whole, bool closed)
{
    g_autoptr(Arena) scratch = arena_new();
    const Path *path =
        whole->len > LONGEST_UNSIMPLIFIED_PATH ? path_simplified(scratch, whole, PATH_TOLERANCE) : whole;
    GString *out = arena_string(scratch);
    long x = 0, y = 0;
    for (int i = 0, length = 0; i < (int)path->len; i++) {
        Point p = path_point(path, i);
        length = point_is_finite(p) ? length + 1 : 0;
        if (length == 0)
            continue;
        if (length <= 2)
            g_string_append_c(out, length == 1 ? 'M' : 'l');
        append_tenths(out, lround(10 * p.x) - (length == 1 ? 0 : x));
        append_tenths(out, lround(10 * p.y) - (length == 1 ? 0 : y));
        x = lround(10 * p.x);
        y = lround(10 * p.y);
        if (closed && (i + 1 == (int)path->len || !point_is_finite(path_point(path, i + 1))))
            g_string_append_c(out, 'z');
    }
    return arena_printf(writer->arena, " d=\"%s\"", out->str);
}

static const char *area_element(SvgWriter *writer, const Item *item)
{
    Pen pen = item->pen;
    return arena_printf(writer->arena, "<path%s%s/>", paint(writer, "fill", pen.role, false, pen.fade),
                        path_data(writer, item->path, true));
}

static const char *line_element(SvgWriter *writer, const Item *item)
{
    Stroke stroke = stroke_of(item->pen);
    const char *dashes =
        item->pen.dash == DASH_NONE
            ? ""
            : arena_printf(writer->arena, " stroke-dasharray=\"%s %s\"", number(writer, stroke.dashes[0]),
                           number(writer, stroke.dashes[1]));
    return arena_printf(writer->arena, "<path fill=\"none\"%s stroke-width=\"%s\"%s%s%s/>",
                        translucent(writer, "stroke", item->pen, false), number(writer, item->pen.width),
                        dashes, stroke.is_round ? " stroke-linecap=\"round\"" : "",
                        path_data(writer, item->path, false));
}

/* Returns the beginning of an element with the outline of a wash, an arrowhead or a mark. */
static const char *outline_of(const SvgWriter *writer, const Item *item)
{
    const Path *outline = item->kind == ITEM_WASH ? item->path : shape_outline(writer->arena, item);
    if (outline)
        return arena_printf(writer->arena, "<path%s", path_data(writer, outline, item->mark != MARK_CROSS));
    return arena_printf(writer->arena, "<circle cx=\"%s\" cy=\"%s\" r=\"%s\"", number(writer, item->at.x),
                        number(writer, item->at.y), number(writer, item->pen.width));
}

static const char *mark_element(SvgWriter *writer, const Item *item)
{
    MarkStyle style = mark_style_of(item);
    const char *outline = outline_of(writer, item);
    GString *out = arena_string(writer->arena);
    if (style.rim > 0)
        g_string_append_printf(out, "%s%s%s stroke-width=\"%s\"/>", outline,
                               paint(writer, "fill", ROLE_PAPER, false, 0),
                               paint(writer, "stroke", ROLE_PAPER, false, 0), number(writer, style.rim));
    if (style.line > 0)
        g_string_append_printf(out, "%s fill=\"none\"%s stroke-width=\"%s\" stroke-linecap=\"round\"/>",
                               outline, translucent(writer, "stroke", item->pen, false),
                               number(writer, style.line));
    else
        g_string_append_printf(out, "%s%s/>", outline, translucent(writer, "fill", item->pen, false));
    return out->str;
}

static const char *define_glyph(SvgWriter *writer, const TypesetGlyph *glyph)
{
    g_autofree char *key = g_strdup_printf("%p %lu", (void *)glyph->font, glyph->index);
    const char *known = g_hash_table_lookup(writer->ids, key);
    if (known)
        return known;
    static const char commands[] = {[CAIRO_PATH_MOVE_TO] = 'M',
                                    [CAIRO_PATH_LINE_TO] = 'l',
                                    [CAIRO_PATH_CURVE_TO] = 'c',
                                    [CAIRO_PATH_CLOSE_PATH] = 'z'};
    cairo_path_t *path = glyph_outline(glyph->font, glyph->index, UNITS_PER_EM);
    GString *out = g_string_append(arena_string(writer->arena), " d=\"");
    long x = 0, y = 0;
    for (int i = 0; i < path->num_data; i += path->data[i].header.length) {
        const cairo_path_data_t *segment = &path->data[i];
        bool is_move = segment->header.type == CAIRO_PATH_MOVE_TO;
        int last = segment->header.length - 1;
        if (is_move && i + segment->header.length == path->num_data)
            break;
        g_string_append_c(out, commands[segment->header.type]);
        for (int k = 1; k <= last; k++) {
            append_tenths(out, 10 * (lround(segment[k].point.x) - (is_move ? 0 : x)));
            append_tenths(out, 10 * (lround(segment[k].point.y) - (is_move ? 0 : y)));
        }
        x = last > 0 ? lround(segment[last].point.x) : x;
        y = last > 0 ? lround(segment[last].point.y) : y;
    }
    cairo_path_destroy(path);
    return define(writer, arena_printf(writer->arena, "%s", key), "path", g_string_append(out, "\"/>")->str);
}

/* The group is in thousandths of the label's size, so that equal labels share it wherever they stand. */
static const char *define_type(SvgWriter *writer, const Typeset *type)
{
    g_autoptr(Arena) scratch = arena_new();
    const GArray *glyphs = typeset_glyphs(scratch, type);
    GString *out = arena_string(scratch);
    double unit = UNITS_PER_EM / type->size;
    for (guint i = 0; i < glyphs->len; i++) {
        const TypesetGlyph *glyph = &g_array_index(glyphs, TypesetGlyph, i);
        long x = lround(unit * glyph->x), y = lround(unit * glyph->y);
        if (!glyph->font) {
            g_string_append_printf(out, "<path d=\"M%ld %ldh%ldv%ldH%ldz\"/>", x, y,
                                   lround(unit * glyph->width), lround(unit * glyph->height), x);
            continue;
        }
        g_string_append_printf(out, "<use %s=\"#%s\"", writer->link, define_glyph(writer, glyph));
        if (glyph->width != type->size || glyph->height != type->size)
            g_string_append_printf(out, " transform=\"matrix(%s 0 0 %s %ld %ld)\"/>",
                                   svg_number(scratch, glyph->width / type->size, 3),
                                   svg_number(scratch, glyph->height / type->size, 3), x, y);
        else
            g_string_append_printf(out, y ? " x=\"%ld\" y=\"%ld\"/>" : " x=\"%ld\"/>", x, y);
    }
    const char *known = g_hash_table_lookup(writer->ids, out->str);
    return known ? known : svg_define(writer, arena_printf(writer->arena, "%s", out->str));
}

static const char *label_element(SvgWriter *writer, const Item *item)
{
    if (!(item->type.size > 0))
        return "";
    Arena *arena = writer->arena;
    double scale = item->type.size / UNITS_PER_EM, c = cos(item->angle), s = sin(item->angle);
    double dx = -item->type.width / 2, dy = (item->type.ascent - item->type.descent) / 2;
    const char *use = arena_printf(
        arena, "<use %s=\"#%s\" transform=\"matrix(%s %s %s %s %s %s)\"", writer->link,
        define_type(writer, &item->type), svg_number(arena, scale * c, 6), svg_number(arena, scale * s, 6),
        svg_number(arena, -scale * s, 6), svg_number(arena, scale * c, 6),
        number(writer, item->at.x + c * dx - s * dy), number(writer, item->at.y + s * dx + c * dy));
    const char *halo =
        item->halo ? arena_printf(arena, "%s fill=\"none\"%s stroke-width=\"%ld\"/>", use,
                                  paint(writer, "stroke", item->ground.role, false, item->ground.fade),
                                  lround(HALO_WIDTH / scale))
                   : "";
    return arena_printf(arena, "%s%s%s/>", halo, use, translucent(writer, "fill", item->pen, true));
}

static const char *item_element(SvgWriter *writer, const Item *item)
{
    if (item->kind == ITEM_LINE)
        return line_element(writer, item);
    if (item->kind == ITEM_MARK)
        return mark_element(writer, item);
    if (item->kind == ITEM_LABEL)
        return label_element(writer, item);
    return arena_printf(writer->arena, "%s%s/>", outline_of(writer, item),
                        translucent(writer, "fill", item->pen, false));
}

static void append_element(SvgWriter *writer, GString *out, const char *element)
{
    bool is_repeated =
        strlen(element) >= LEAST_SHARED_LENGTH && !g_hash_table_add(writer->seen, (char *)element);
    g_string_append(out, is_repeated ? svg_use(writer, svg_define(writer, element)) : element);
    g_string_append_c(out, '\n');
}

static void append_areas(SvgWriter *writer, GString *out, const Scene *scene)
{
    int clips = 0;
    g_string_append(out, "<g fill-rule=\"evenodd\">");
    for (guint i = 0; i < scene->items->len; i++) {
        const Item *item = &g_array_index(scene->items, Item, i);
        if (item->kind == ITEM_CLIP) {
            const char *rest = arena_printf(writer->arena, "><path clip-rule=\"evenodd\"%s/></clipPath>",
                                            path_data(writer, item->path, true));
            g_string_append_printf(out, "<g clip-path=\"url(#%s)\">", define(writer, rest, "clipPath", rest));
            clips++;
        } else if (item->kind == ITEM_AREA) {
            append_element(writer, out, area_element(writer, item));
            for (; clips > 0; clips--)
                g_string_append(out, "</g>");
        }
    }
    for (; clips >= 0; clips--)
        g_string_append(out, "</g>");
}

const char *svg_scene(SvgWriter *writer, const Scene *scene)
{
    GString *out = arena_string(writer->arena);
    if (scene->items->len == 0)
        return "";
    g_string_append(out, "<g stroke-linejoin=\"round\">");
    append_areas(writer, out, scene);
    for (int layer = 0; layer < ITEM_LAYER_COUNT; layer++)
        for (guint i = 0; i < scene->items->len; i++)
            if (g_array_index(scene->items, Item, i).kind == item_layers[layer])
                append_element(writer, out, item_element(writer, &g_array_index(scene->items, Item, i)));
    return g_string_append(out, "</g>")->str;
}

const char *svg_paper(SvgWriter *writer, double width, double height)
{
    return arena_printf(writer->arena, "<rect width=\"%s\" height=\"%s\"%s/>\n", number(writer, width),
                        number(writer, height), paint(writer, "fill", ROLE_PAPER, false, 0));
}
