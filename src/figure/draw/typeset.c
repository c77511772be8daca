#include "figure/draw/typeset.h"

#include "figure/draw/glyphs.h"
#include "report/markup.h"

#include <math.h>
#include <string.h>

/* Lengths are in ems. The sans face looks larger than the maths face, so it is set smaller. */
static const double AXIS = 0.26, RULE = 0.055, PROSE = 0.87, SCRIPT = 0.72, FRACTION = 0.88;

/* A piece is glyphs at their baseline, or a rule (`glyphs` is NULL) at its top left corner. */
typedef struct {
    const Glyphs *glyphs;
    double x, y;
    double width, height; /* Only a rule has these. */
    double size, stretch;
} Piece;

typedef struct {
    Arena *arena;
    double size;
    bool in_script;
} Style;

static Typeset set_node(Style style, const Node *node);

static Style scaled(Style style, double factor)
{
    style.size *= factor;
    return style;
}

static Typeset empty(Arena *arena, double width)
{
    return (Typeset){.width = width, .pieces = arena_list(arena, sizeof(Piece))};
}

static void place(Typeset *box, const Typeset *part, double x, double y, double scale)
{
    for (guint i = 0; i < part->pieces->len; i++) {
        Piece piece = g_array_index(part->pieces, Piece, i);
        piece = (Piece){.glyphs = piece.glyphs,
                        .x = x + scale * piece.x,
                        .y = y + scale * piece.y,
                        .width = scale * piece.width,
                        .height = scale * piece.height,
                        .size = scale * piece.size,
                        .stretch = piece.stretch};
        g_array_append_val(box->pieces, piece);
    }
    box->width = fmax(box->width, x + scale * part->width);
    box->ascent = fmax(box->ascent, scale * part->ascent - y);
    box->descent = fmax(box->descent, scale * part->descent + y);
}

static void append(Typeset *box, Typeset part)
{
    place(box, &part, box->width, 0, 1);
    box->overhang = part.overhang;
}

static void add_rule(Typeset *box, double x, double y, double width, double height)
{
    Piece rule = {.glyphs = NULL, .x = x, .y = y, .width = width, .height = height};
    g_array_append_val(box->pieces, rule);
    box->ascent = fmax(box->ascent, -y);
    box->descent = fmax(box->descent, y + height);
}

static void add_word(Typeset *box, Face face, const char *word, double size)
{
    const Glyphs *glyphs = glyphs_of(face, word);
    bool slanted = face == FACE_ITALIC;
    Piece piece = {.glyphs = glyphs,
                   .x = box->width + (slanted ? size * fmax(0, -0.7 * glyphs->left) : 0),
                   .size = size,
                   .stretch = 1};
    g_array_append_val(box->pieces, piece);
    box->overhang = slanted ? size * fmax(0.015, glyphs->right - glyphs->advance + 0.02) : 0;
    box->width = piece.x + size * glyphs->advance + box->overhang;
    box->ascent = fmax(box->ascent, size * glyphs->ascent);
    box->descent = fmax(box->descent, size * glyphs->descent);
}

/* Digits are shaped one by one, so that the cache of words does not grow with every number. */
static Typeset set_word(Style style, Face face, const char *text)
{
    Typeset box = empty(style.arena, 0);
    if (style.in_script && g_str_equal(text, "*"))
        text = "∗";
    while (*text) {
        size_t length = MAX(1, strcspn(text, "0123456789"));
        add_word(&box, face, arena_strndup(style.arena, text, length), style.size);
        text += length;
    }
    return box;
}

static Typeset set_row(Style style, Node *const *parts, int count)
{
    Typeset box = empty(style.arena, 0);
    for (int i = 0; i < count; i++)
        append(&box, set_node(style, parts[i]));
    return box;
}

static Typeset set_scripts(Style style, const Node *node)
{
    Typeset box = set_node(style, node->parts[0]);
    Style small = {
        .arena = style.arena, .size = style.size * (style.in_script ? 0.85 : SCRIPT), .in_script = true};
    double em = style.size, end = box.width, rise = fmax(0.4 * em, box.ascent - 0.35 * em);
    bool both = node->parts[1] && node->parts[2];
    if (node->parts[1]) {
        Typeset below = set_node(small, node->parts[1]);
        place(&box, &below, end - box.overhang + 0.01 * em,
              fmax((both ? 0.29 : 0.19) * em, box.descent - 0.15 * em), 1);
    }
    if (node->parts[2]) {
        Typeset above = set_node(small, node->parts[2]);
        place(&box, &above, end + 0.02 * em, -fmax(rise, above.descent + 0.15 * em), 1);
    }
    box.width += 0.04 * em;
    box.overhang = 0;
    return box;
}

static Typeset set_fraction(Style style, const Node *node)
{
    Typeset above = set_node(scaled(style, FRACTION), node->parts[0]),
            below = set_node(scaled(style, FRACTION), node->parts[1]);
    double em = style.size, width = fmax(above.width, below.width) + 0.32 * em, gap = 0.17 * em;
    Typeset box = empty(style.arena, width);
    place(&box, &above, (width - above.width) / 2, -AXIS * em - gap - fmax(above.descent, 0.02 * em), 1);
    place(&box, &below, (width - below.width) / 2, -AXIS * em + gap + fmax(below.ascent, 0.6 * em), 1);
    add_rule(&box, 0.08 * em, -(AXIS + RULE / 2) * em, width - 0.16 * em, RULE * em);
    return box;
}

/* Sets a sign whose ink reaches from `top` to `bottom`. */
static Typeset set_stretched(Style style, const char *sign, double top, double bottom)
{
    const Glyphs *glyphs = glyphs_of(FACE_UPRIGHT, sign);
    double natural = fmax(0.1, glyphs->ascent + glyphs->descent),
           size = style.size * pow((bottom - top) / (natural * style.size), 0.3);
    double stretch = (bottom - top) / (natural * size);
    Piece piece = {.glyphs = glyphs,
                   .x = 0,
                   .y = top + glyphs->ascent * size * stretch,
                   .size = size,
                   .stretch = stretch};
    Typeset box = {.width = size * glyphs->advance,
                   .ascent = -top,
                   .descent = bottom,
                   .overhang = 0,
                   .pieces = arena_list(style.arena, sizeof(Piece))};
    g_array_append_val(box.pieces, piece);
    return box;
}

static Typeset set_root(Style style, const Node *node)
{
    Typeset body = set_node(style, node->parts[0]);
    double em = style.size, top = -fmax(body.ascent, 0.6 * em) - 0.18 * em;
    Typeset box = set_stretched(scaled(style, 0.8), "√", top, fmax(body.descent, 0.08 * em));
    add_rule(&box, box.width - 0.01 * em, top, body.width + 0.08 * em, RULE * em);
    append(&box, body);
    box.width += 0.1 * em;
    return box;
}

static Typeset set_bar(Style style, const Node *node)
{
    Typeset box = set_node(style, node->parts[0]);
    double em = style.size;
    add_rule(&box, 0.1 * em, -box.ascent - 0.15 * em, box.width - 0.1 * em, RULE * em);
    return box;
}

/* Straight brackets are built of rules, since a stretched glyph would get thick ends. */
static Typeset set_bracket(Style style, const char *sign, double top, double bottom)
{
    double em = style.size, rule = RULE * em;
    if (!strchr("[]|", *sign))
        return set_stretched(style, sign, top, bottom);
    Typeset box = empty(style.arena, (*sign == '|' ? 0.25 : 0.42) * em);
    add_rule(&box, *sign == ']' ? 0.32 * em - rule : 0.1 * em, top, rule, bottom - top);
    for (int end = 0; end < 2 && *sign != '|'; end++)
        add_rule(&box, 0.1 * em, end ? bottom - rule : top, 0.22 * em, rule);
    return box;
}

static Typeset set_fence(Style style, const Node *node)
{
    Typeset body = set_node(style, node->parts[1]), box = empty(style.arena, 0);
    double axis = AXIS * style.size,
           reach = fmax(body.ascent - axis, body.descent + axis) + 0.06 * style.size;
    for (int side = 0; side <= 2; side++) {
        const char *sign = node->parts[side]->text;
        if (side == 1)
            append(&box, body);
        else if (reach < 0.75 * style.size)
            append(&box, set_word(style, FACE_UPRIGHT, sign));
        else
            append(&box, set_bracket(style, sign, -axis - reach, reach - axis));
    }
    return box;
}

static void add_table_rules(Typeset *box, const Node *node, const double *widths, double pitch, double em)
{
    int rows = node->count / node->columns;
    double top = -AXIS * em - rows * pitch / 2, thickness = 0.045 * em, width = box->width;
    box->ascent += 0.25 * em;
    box->descent += 0.3 * em;
    add_rule(box, 0, top + pitch, width, thickness);
    if (node->kind != NODE_TABLEAU)
        return;
    add_rule(box, 0, top + (rows - 1) * pitch, width, thickness);
    add_rule(box, widths[0] + 0.36 * em, top, thickness, rows * pitch);
    add_rule(box, width - widths[node->columns - 1] - 0.4 * em, top, thickness, rows * pitch);
}

/* Cells are flush right, so that digits line up. */
static Typeset set_matrix(Style style, const Node *node)
{
    Typeset *cells = arena_array(style.arena, Typeset, node->count), box = empty(style.arena, 0);
    double *widths = arena_array(style.arena, double, node->columns), em = style.size,
           pitch = (node->kind == NODE_MATRIX ? 1.15 : 1.35) * em;
    for (int i = 0; i < node->count; i++) {
        cells[i] = set_node(style, node->parts[i]);
        widths[i % node->columns] = fmax(widths[i % node->columns], cells[i].width);
        pitch = fmax(pitch, cells[i].ascent + cells[i].descent + 0.2 * em);
    }
    int rows = (node->count + node->columns - 1) / node->columns;
    double right = 0;
    for (int i = 0; i < node->count; i++) {
        int row = i / node->columns, column = i % node->columns;
        right = (column == 0 ? 0 : right + 0.75 * em) + widths[column];
        place(&box, &cells[i], right - cells[i].width, (row - (rows - 1) / 2.0) * pitch + 0.06 * em, 1);
    }
    if (node->kind != NODE_MATRIX)
        add_table_rules(&box, node, widths, pitch, em);
    return box;
}

static Typeset set_node(Style style, const Node *node)
{
    switch (node->kind) {
    case NODE_ROW:
        return set_row(style, node->parts, node->count);
    case NODE_PROSE:
        return set_word(scaled(style, PROSE), FACE_PROSE, node->text);
    case NODE_ITALIC:
        return set_word(style, FACE_ITALIC, node->text);
    case NODE_UPRIGHT:
        return set_word(style, FACE_UPRIGHT, node->text);
    case NODE_WORD_SPACE:
    case NODE_MATH_SPACE:
        return empty(style.arena, style.in_script ? 0 : 0.24 * style.size);
    case NODE_WIDE_SPACE:
        return empty(style.arena, 0.9 * style.size);
    case NODE_SCRIPTS:
        return set_scripts(style, node);
    case NODE_FRACTION:
        return set_fraction(style, node);
    case NODE_ROOT:
        return set_root(style, node);
    case NODE_BAR:
        return set_bar(style, node);
    case NODE_FENCE:
        return set_fence(style, node);
    default:
        return set_matrix(style, node);
    }
}

/* Every line is at least as tall as a digit, so that lines and labels align. */
static Typeset with_strut(Typeset box, double size)
{
    box.ascent = fmax(box.ascent, 0.72 * size);
    box.descent = fmax(box.descent, 0.2 * size);
    box.size = size;
    return box;
}

Typeset typeset_line(Arena *arena, const char *markup, double size)
{
    return with_strut(set_node((Style){.arena = arena, .size = size}, markup_parse(arena, markup)), size);
}

/* Returns how good a place the space at `at` is for a break; or 0 if it is none. */
static int break_merit(const Node *row, int at)
{
    NodeKind kind = row->parts[at]->kind;
    if (kind == NODE_WORD_SPACE || kind == NODE_WIDE_SPACE)
        return 4;
    if (kind != NODE_MATH_SPACE || at == 0 || at + 1 == row->count)
        return 0;
    const char *before = row->parts[at - 1]->text, *after = row->parts[at + 1]->text;
    if (g_str_equal(after, "⇒"))
        return 4;
    if (*after && strstr("=≤≥≈", after))
        return 3;
    return (*after && strstr("+−", after)) || (*before && strchr(",;", *before)) ? 2 : 0;
}

/* Returns the end of the line that starts at `start`: the best break that leaves it well filled, else the
 * last that fits. */
static int line_end(const Node *row, const Typeset *parts, int start, double width)
{
    double filled = 0;
    int best = -1, best_merit = 0;
    for (int at = start; at < row->count; at++) {
        int merit = at > start ? break_merit(row, at) : 0;
        if (merit > 0 && filled < 0.3 * width)
            merit = 1;
        if (merit > 0 && merit >= best_merit) {
            best = at;
            best_merit = merit;
        }
        filled += parts[at].width;
        if (filled > width && best >= 0)
            return best;
    }
    return row->count;
}

Typeset typeset_paragraph(Arena *arena, const char *markup, double size, double width)
{
    const Node *row = markup_parse(arena, markup);
    Typeset *parts = arena_array(arena, Typeset, row->count), box = with_strut(empty(arena, 0), size);
    for (int i = 0; i < row->count; i++)
        parts[i] = set_node((Style){.arena = arena, .size = size}, row->parts[i]);
    width = fmax(width, 2 * size);
    for (int start = 0, end = 0; start < row->count; start = end + 1) {
        double indent = start > 0 && row->parts[start - 1]->kind == NODE_MATH_SPACE ? 0.9 * size : 0;
        Typeset line = with_strut(empty(arena, 0), size);
        end = line_end(row, parts, start, width - indent);
        for (int i = start; i < end; i++)
            append(&line, parts[i]);
        double scale = fmin(1, (width - indent) / line.width);
        box.line_count++;
        place(&box, &line, indent, start > 0 ? box.descent + 0.24 * size + scale * line.ascent : 0, scale);
    }
    return box;
}

Typeset typeset_within(Arena *arena, const char *markup, double size, double width, double height)
{
    Typeset box = typeset_paragraph(arena, markup, size, width);
    for (int tries = 0; tries < 8 && box.ascent + box.descent > height; tries++)
        box = typeset_paragraph(arena, markup, 0.92 * box.size, width);
    return box;
}

void typeset_paint(cairo_t *cr, const Typeset *typeset, bool outline)
{
    for (guint i = 0; i < typeset->pieces->len; i++) {
        const Piece *piece = &g_array_index(typeset->pieces, Piece, i);
        cairo_save(cr);
        cairo_translate(cr, piece->x, piece->y);
        if (piece->glyphs) {
            glyphs_paint(cr, piece->glyphs, fmax(piece->size, 0.01), piece->stretch, outline);
        } else {
            cairo_rectangle(cr, 0, 0, piece->width, piece->height);
            if (!outline)
                cairo_fill(cr);
        }
        cairo_restore(cr);
    }
}

typedef struct {
    GArray *glyphs;
    const Piece *piece;
} GlyphList;

static void list_glyph(void *data, cairo_font_face_t *font, cairo_glyph_t glyph)
{
    const GlyphList *list = data;
    const Piece *piece = list->piece;
    double height = piece->size * piece->stretch;
    TypesetGlyph placed = {.font = font,
                           .index = glyph.index,
                           .x = piece->x + piece->size * glyph.x,
                           .y = piece->y + height * glyph.y,
                           .width = piece->size,
                           .height = height};
    g_array_append_val(list->glyphs, placed);
}

GArray *typeset_glyphs(Arena *arena, const Typeset *typeset)
{
    GArray *glyphs = arena_list(arena, sizeof(TypesetGlyph));
    for (guint i = 0; i < typeset->pieces->len; i++) {
        const Piece *piece = &g_array_index(typeset->pieces, Piece, i);
        TypesetGlyph rule = {.x = piece->x, .y = piece->y, .width = piece->width, .height = piece->height};
        if (piece->glyphs)
            glyphs_visit(piece->glyphs, list_glyph, &(GlyphList){.glyphs = glyphs, .piece = piece});
        else
            g_array_append_val(glyphs, rule);
    }
    return glyphs;
}
