#include "export/cairo_formats.h"

#include "export/carried_text.h"
#include "export/slides.h"

#include <cairo-pdf.h>
#include <zlib.h>

/* A PNG begins with its signature and its header chunk, and ends with an empty chunk. */
enum { PNG_HEAD_BYTES = 33, PNG_END_BYTES = 12 };
static const double METRES_PER_INCH = 0.0254;

static cairo_status_t append_bytes(void *bytes, const unsigned char *data, unsigned length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

typedef struct {
    const Export *export;
    cairo_t *cr;
    double width;
    bool is_paged;
} Painter;

static void paint_slide(void *data, const Slide *slide)
{
    const Painter *painter = data;
    slide_paint(painter->export, painter->cr, painter->width, slide);
    if (painter->is_paged)
        cairo_show_page(painter->cr);
}

/* `width` is the page's width in the surface's unit. Returns false if Cairo fails. */
static bool paint_pages(const Export *export, cairo_surface_t *surface, double width, bool is_paged)
{
    cairo_t *cr = cairo_create(surface);
    bool painted =
        slides_walk(export, paint_slide,
                    &(Painter){.export = export, .cr = cr, .width = width, .is_paged = is_paged}) &&
        cairo_status(cr) == CAIRO_STATUS_SUCCESS;
    cairo_destroy(cr);
    return painted;
}

/* Flushes and destroys the surface. Returns false if Cairo fails. */
static bool close_surface(cairo_surface_t *surface)
{
    cairo_surface_finish(surface);
    bool closed = cairo_surface_status(surface) == CAIRO_STATUS_SUCCESS;
    cairo_surface_destroy(surface);
    return closed;
}

static void insert_bytes(GByteArray *bytes, guint at, const void *data, guint length)
{
    guint after = bytes->len - at;
    g_byte_array_set_size(bytes, bytes->len + length);
    memmove(bytes->data + at + length, bytes->data + at, after);
    memcpy(bytes->data + at, data, length);
}

/* A comment just before the last “startxref” moves none of the objects, whose offsets the file records. */
static void add_pdf_comment(GByteArray *bytes, const char *comment)
{
    static const char keyword[] = "startxref";
    guint at = bytes->len - strlen(keyword);
    while (at > 0 && memcmp(bytes->data + at, keyword, strlen(keyword)) != 0)
        at--;
    insert_bytes(bytes, at, comment, strlen(comment));
}

/* A chunk is its length, its type, its data, and the CRC of the type and the data. */
static void insert_png_chunk(GByteArray *bytes, guint at, const char type[4], const void *data, guint length)
{
    guint32 size = GUINT32_TO_BE(length), crc = crc32(crc32(0, (const Bytef *)type, 4), data, length);
    crc = GUINT32_TO_BE(crc);
    insert_bytes(bytes, at, &crc, 4);
    insert_bytes(bytes, at, data, length);
    insert_bytes(bytes, at, type, 4);
    insert_bytes(bytes, at, &size, 4);
}

static void add_png_chunks(GByteArray *bytes, const Export *export)
{
    g_autofree char *block = carried_text_block(export, "");
    g_autofree char *text = g_strconcat("Optiskop ", block, NULL);
    guint length = strlen(text);
    text[strlen("Optiskop")] = '\0'; /* This ends the chunk's keyword. */
    if (*block)
        insert_png_chunk(bytes, bytes->len - PNG_END_BYTES, "tEXt", text, length);
    guint32 per_metre = GUINT32_TO_BE((guint32)round(PRINT_RESOLUTION / METRES_PER_INCH));
    guint8 resolution[9] = {[8] = 1}; /* The last byte says that the unit is the metre. */
    memcpy(resolution, &per_metre, 4);
    memcpy(resolution + 4, &per_metre, 4);
    if (export->size.physical)
        insert_png_chunk(bytes, PNG_HEAD_BYTES, "pHYs", resolution, sizeof resolution);
}

GBytes *pdf_render(const Export *export)
{
    double unit = page_points_per_unit(export->size), width = unit * export->size.width;
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    cairo_surface_t *pdf =
        cairo_pdf_surface_create_for_stream(append_bytes, bytes, width, unit * export->size.height);
    /* Cairo 1.18 would write version 1.7, of which pdflatex warns when it includes the figure. */
    cairo_pdf_surface_restrict_to_version(pdf, CAIRO_PDF_VERSION_1_4);
    cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_CREATOR, "Optiskop");
    cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_CREATE_DATE, "2000-01-01T00:00:00Z");
    bool painted = paint_pages(export, pdf, width, true);
    if (!close_surface(pdf) || !painted)
        return NULL;
    g_autofree char *block = carried_text_block(export, "% ");
    add_pdf_comment(bytes, block);
    return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}

GBytes *png_render(const Export *export)
{
    double unit = page_pixels_per_unit(export->size), width = unit * export->size.width;
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    cairo_surface_t *image =
        cairo_image_surface_create(export->transparent ? CAIRO_FORMAT_ARGB32 : CAIRO_FORMAT_RGB24,
                                   (int)round(width), (int)round(unit * export->size.height));
    bool written = paint_pages(export, image, width, false) &&
                   cairo_surface_write_to_png_stream(image, append_bytes, bytes) == CAIRO_STATUS_SUCCESS;
    if (!close_surface(image) || !written)
        return NULL;
    add_png_chunks(bytes, export);
    return g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}
