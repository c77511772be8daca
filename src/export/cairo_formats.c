#include "export/cairo_formats.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

static cairo_status_t append_bytes(void *bytes, const unsigned char *data, unsigned length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

/* `width` is the page's width in the surface's unit. Returns false if Cairo fails. */
static bool paint_pages(const Export *export, cairo_surface_t *surface, double width, bool is_paged)
{
    Composition composition = export_composition(export);
    g_autoptr(Figure) figure = NULL;
    cairo_t *cr = cairo_create(surface);
    int pages = export->all_steps ? trace_step_count(export_trace(export)) : 1;
    for (int page = 0; page < pages && export_report_progress(export, page, pages); page++) {
        export_compose(&composition, export->all_steps ? page : export->position, &figure);
        export_paint(export, cr, width, figure);
        if (is_paged)
            cairo_show_page(cr);
    }
    bool painted = cairo_status(cr) == CAIRO_STATUS_SUCCESS;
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

GBytes *svg_render(const Export *export)
{
    PageSize size = export->size;
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    cairo_surface_t *svg = cairo_svg_surface_create_for_stream(append_bytes, bytes, size.width, size.height);
    cairo_svg_surface_set_document_unit(svg, size.physical ? CAIRO_SVG_UNIT_PT : CAIRO_SVG_UNIT_PX);
    bool painted = paint_pages(export, svg, size.width, false);
    if (!close_surface(svg) || !painted)
        return NULL;
    /* Cairo's id counts all the surfaces that the program has made, and would differ between exports. */
    g_autoptr(GRegex) id = g_regex_new("<g id=\"surface[0-9]+\">", G_REGEX_RAW, 0, NULL);
    return bytes_take_text(
        g_regex_replace_literal(id, (const char *)bytes->data, bytes->len, 0, "<g>", 0, NULL));
}

GBytes *pdf_render(const Export *export)
{
    double unit = page_points_per_unit(export->size), width = unit * export->size.width;
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    cairo_surface_t *pdf =
        cairo_pdf_surface_create_for_stream(append_bytes, bytes, width, unit * export->size.height);
    cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_CREATOR, "Optiskop");
    cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_CREATE_DATE, "2000-01-01T00:00:00Z");
    bool painted = paint_pages(export, pdf, width, true);
    return close_surface(pdf) && painted ? g_byte_array_free_to_bytes(g_steal_pointer(&bytes)) : NULL;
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
    return close_surface(image) && written ? g_byte_array_free_to_bytes(g_steal_pointer(&bytes)) : NULL;
}
