#include "figure/draw/glyphs.h"

#include "base/i18n.h"

#include <pango/pangocairo.h>

enum { SHAPING_SIZE = 100, KEPT_FONTS = 64 };

typedef struct {
    cairo_font_face_t *font;
    cairo_glyph_t *glyphs;
    int count;
} Run;

/* Pango's objects are not thread-safe, so they stay behind this lock. Cairo's font faces are. */
static GMutex lock;
static PangoLayout *layout;
static GHashTable *shaped[FACE_COUNT];
static const char *math_family; /* It is NULL where STIX is missing. */

/* One family is named, since fontconfig may pass over the italic when it is given a list. */
static const char *choose_math_family(PangoFontMap *fonts)
{
    static const char *const families[] = {"STIXGeneral", "STIX", "STIX Two Text"};
    for (size_t k = 0; k < G_N_ELEMENTS(families); k++)
        if (pango_font_map_get_family(fonts, families[k]))
            return families[k];
    return NULL;
}

static void start_pango(void)
{
    g_autoptr(PangoFontMap) fonts = pango_cairo_font_map_new();
    PangoContext *context = pango_font_map_create_context(fonts);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    pango_context_set_round_glyph_positions(context, FALSE);
    math_family = choose_math_family(fonts);
    layout = pango_layout_new(context);
    g_object_unref(context);
    pango_layout_set_single_paragraph_mode(layout, TRUE);
    for (Face face = 0; face < FACE_COUNT; face++)
        shaped[face] = g_hash_table_new(g_str_hash, g_str_equal);
}

static Run run_of(const PangoGlyphItem *item, double *x)
{
    cairo_scaled_font_t *scaled =
        pango_cairo_font_get_scaled_font(PANGO_CAIRO_FONT(item->item->analysis.font));
    Run run = {.font = cairo_font_face_reference(scaled ? cairo_scaled_font_get_font_face(scaled) : NULL),
               .glyphs = g_new(cairo_glyph_t, item->glyphs->num_glyphs)};
    for (int i = 0; i < item->glyphs->num_glyphs; i++) {
        const PangoGlyphInfo *info = &item->glyphs->glyphs[i];
        if (info->glyph != PANGO_GLYPH_EMPTY && scaled)
            run.glyphs[run.count++] =
                (cairo_glyph_t){info->glyph & PANGO_GLYPH_UNKNOWN_FLAG ? 0 : info->glyph,
                                *x + pango_units_to_double(info->geometry.x_offset),
                                pango_units_to_double(info->geometry.y_offset)};
        *x += pango_units_to_double(info->geometry.width);
    }
    return run;
}

static Glyphs *shape(Face face, const char *word)
{
    PangoFontDescription *font = pango_font_description_new();
    const char *math = math_family ? math_family : "serif";
    pango_font_description_set_family(font, face == FACE_PROSE ? "Cantarell,sans-serif" : math);
    pango_font_description_set_style(font, face == FACE_ITALIC ? PANGO_STYLE_ITALIC : PANGO_STYLE_NORMAL);
    pango_font_description_set_absolute_size(font, SHAPING_SIZE * PANGO_SCALE);
    pango_layout_set_font_description(layout, font);
    pango_font_description_free(font);
    pango_layout_set_text(layout, word, -1);

    PangoLayoutLine *line = pango_layout_get_line_readonly(layout, 0);
    PangoRectangle ink;
    pango_layout_line_get_extents(line, &ink, NULL);
    GArray *runs = g_array_new(FALSE, FALSE, sizeof(Run));
    double x = 0, unit = SHAPING_SIZE * PANGO_SCALE;
    for (const GSList *link = line->runs; link; link = link->next) {
        const PangoGlyphItem *item = link->data;
        if (!item->item->analysis.font)
            continue;
        Run run = run_of(item, &x);
        g_array_append_val(runs, run);
    }
    Glyphs glyphs = {.advance = x / SHAPING_SIZE,
                     .left = ink.x / unit,
                     .right = (ink.x + ink.width) / unit,
                     .ascent = -ink.y / unit,
                     .descent = (ink.y + ink.height) / unit,
                     .runs = runs};
    return g_memdup2(&glyphs, sizeof glyphs);
}

const Glyphs *glyphs_of(Face face, const char *word)
{
    g_mutex_lock(&lock);
    if (!layout)
        start_pango();
    Glyphs *glyphs = g_hash_table_lookup(shaped[face], word);
    if (!glyphs) {
        glyphs = shape(face, word);
        g_hash_table_insert(shaped[face], g_strdup(word), glyphs);
    }
    g_mutex_unlock(&lock);
    return glyphs;
}

/* Cairo 1.16 aborts if one thread drops the last reference to a scaled font while another paints with it. So
 * glyphs are painted behind a lock, and the latest fonts get a reference that only this lock can drop. */
static GMutex painting;

static void keep_scaled_font(cairo_t *cr)
{
    static cairo_scaled_font_t *kept[KEPT_FONTS];
    static int next;
    cairo_scaled_font_t *font = cairo_get_scaled_font(cr);
    for (int k = 0; k < KEPT_FONTS; k++)
        if (kept[k] == font)
            return;
    cairo_scaled_font_destroy(kept[next]);
    kept[next] = cairo_scaled_font_reference(font);
    next = (next + 1) % KEPT_FONTS;
}

void glyphs_paint(cairo_t *cr, const Glyphs *glyphs, double size, double stretch, bool outline)
{
    g_mutex_lock(&painting);
    cairo_save(cr);
    cairo_scale(cr, size / SHAPING_SIZE, stretch * size / SHAPING_SIZE);
    cairo_set_font_size(cr, SHAPING_SIZE);
    for (guint i = 0; i < glyphs->runs->len; i++) {
        const Run *run = &g_array_index(glyphs->runs, Run, i);
        if (run->count == 0)
            continue;
        cairo_set_font_face(cr, run->font);
        (outline ? cairo_glyph_path : cairo_show_glyphs)(cr, run->glyphs, run->count);
        keep_scaled_font(cr);
    }
    cairo_restore(cr);
    g_mutex_unlock(&painting);
}

static void *shape_in_each_face(void *unused)
{
    glyphs_of(FACE_UPRIGHT, "x");
    glyphs_of(FACE_PROSE, "x");
    glyphs_of(FACE_ITALIC, "x");
    return NULL;
}

GThread *glyphs_load_fonts(void)
{
    return g_thread_new("fonts", shape_in_each_face, NULL);
}

bool glyphs_have_font(void)
{
    const Glyphs *letter = glyphs_of(FACE_UPRIGHT, "x");
    const Run *run = letter->runs->len > 0 ? &g_array_index(letter->runs, Run, 0) : NULL;
    return run && run->count > 0 && run->glyphs[0].index != 0;
}

const char *glyphs_check_math_font(void)
{
    glyphs_of(FACE_UPRIGHT, "x");
    return math_family ? NULL : _("The STIX fonts are missing, so formulas are set in another font");
}

void glyphs_visit(const Glyphs *glyphs,
                  void (*visit)(void *data, cairo_font_face_t *font, cairo_glyph_t glyph), void *data)
{
    for (guint i = 0; i < glyphs->runs->len; i++) {
        const Run *run = &g_array_index(glyphs->runs, Run, i);
        for (const cairo_glyph_t *glyph = run->glyphs; glyph < run->glyphs + run->count; glyph++)
            visit(data, run->font,
                  (cairo_glyph_t){
                      .index = glyph->index, .x = glyph->x / SHAPING_SIZE, .y = glyph->y / SHAPING_SIZE});
    }
}

cairo_path_t *glyph_outline(cairo_font_face_t *font, unsigned long index, double size)
{
    g_mutex_lock(&painting);
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A8, 1, 1);
    cairo_t *cr = cairo_create(surface);
    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_set_font_options(cr, options);
    cairo_set_font_face(cr, font);
    cairo_set_font_size(cr, size);
    cairo_glyph_path(cr, &(cairo_glyph_t){.index = index}, 1);
    cairo_path_t *outline = cairo_copy_path(cr);
    keep_scaled_font(cr);
    cairo_font_options_destroy(options);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    g_mutex_unlock(&painting);
    return outline;
}
