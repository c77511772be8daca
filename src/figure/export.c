#include "figure/export.h"

#include "figure/draw/paint.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

static const double POINTS_PER_PIXEL = 0.75, PRINT_PIXELS_PER_POINT = 300.0 / 72;
static const char *const extensions[FORMAT_COUNT] = {".svg", ".pdf", ".png"};

ImageFormat image_format_of(const char *file_name)
{
    g_autofree char *name = g_ascii_strdown(file_name, -1);
    ImageFormat format = 0;
    while (format < FORMAT_COUNT && !g_str_has_suffix(name, extensions[format]))
        format++;
    return format;
}

const char *image_format_extension(ImageFormat format)
{
    return extensions[format];
}

bool page_size_parse(const char *text, PageSize *size)
{
    static const struct {
        const char *name;
        double points;
    } units[] = {{"cm", 72 / 2.54}, {"mm", 72 / 25.4}, {"in", 72}, {"pt", 1}};
    g_autoptr(GRegex) pattern =
        g_regex_new("^([0-9]+(?:[.,][0-9]+)?) *(?:x|×) *([0-9]+(?:[.,][0-9]+)?) *(cm|mm|in|pt|px|)$",
                    G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_utf8_validate(text, -1, NULL) || !g_regex_match(pattern, text, 0, &match))
        return false;
    g_auto(GStrv) parts = g_match_info_fetch_all(match);
    *size = (PageSize){g_ascii_strtod(g_strdelimit(parts[1], ",", '.'), NULL),
                       g_ascii_strtod(g_strdelimit(parts[2], ",", '.'), NULL)};
    for (size_t k = 0; k < G_N_ELEMENTS(units); k++)
        if (parts[3] && g_ascii_strcasecmp(parts[3], units[k].name) == 0)
            *size = (PageSize){size->width * units[k].points, size->height * units[k].points, true};
    double largest = LARGEST_PAGE / (size->physical ? PRINT_PIXELS_PER_POINT : 1);
    return fmin(size->width, size->height) >= SMALLEST_PAGE && fmax(size->width, size->height) <= largest;
}

double page_scale(PageSize size)
{
    double fitting = fmin(size.width / 340, size.height / 260); /* the least room that a figure needs */
    return fmin(fitting, size.physical ? 9.0 / SIZE_NORMAL : fmax(1, sqrt(size.width * size.height) / 850));
}

static cairo_status_t append_bytes(void *bytes, const unsigned char *data, unsigned length)
{
    g_byte_array_append(bytes, data, length);
    return CAIRO_STATUS_SUCCESS;
}

/* Also gives the page's width in the surface's own unit. */
static cairo_surface_t *surface_for(const Export *export, GByteArray *bytes, double *width)
{
    PageSize size = export->size;
    double unit = export->format == FORMAT_PNG && size.physical    ? PRINT_PIXELS_PER_POINT
                  : export->format == FORMAT_PDF && !size.physical ? POINTS_PER_PIXEL
                                                                   : 1;
    *width = unit * size.width;
    if (export->format == FORMAT_PNG)
        return cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)round(*width),
                                          (int)round(unit * size.height));
    if (export->format == FORMAT_SVG) {
        cairo_surface_t *svg = cairo_svg_surface_create_for_stream(append_bytes, bytes, *width, size.height);
        cairo_svg_surface_set_document_unit(svg, size.physical ? CAIRO_SVG_UNIT_PT : CAIRO_SVG_UNIT_PX);
        return svg;
    }
    cairo_surface_t *pdf =
        cairo_pdf_surface_create_for_stream(append_bytes, bytes, *width, unit * size.height);
    cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_CREATOR, "Optiskop");
    cairo_pdf_surface_set_metadata(pdf, CAIRO_PDF_METADATA_CREATE_DATE, "2000-01-01T00:00:00Z");
    return pdf;
}

GBytes *export_render(const Export *export)
{
    const Trace *trace = export->composition.study->trace;
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    g_autoptr(Figure) figure = NULL;
    double width = 0;
    cairo_surface_t *surface = surface_for(export, bytes, &width);
    cairo_t *cr = cairo_create(surface);
    cairo_scale(cr, width / export->composition.width, width / export->composition.width);
    for (int page = 0; page < (export->all_steps ? trace_step_count(trace) : 1); page++) {
        do {
            g_autoptr(Figure) earlier = figure;
            figure = figure_compose(&export->composition,
                                    moment_at(trace, export->all_steps ? page : export->position), earlier);
        } while (figure_is_unfinished(figure) && !work_is_cancelled());
        paint_paper(cr, export->theme);
        paint_scene(cr, figure->backdrop->scene, export->theme);
        paint_scene(cr, figure->overlay, export->theme);
        if (export->format == FORMAT_PDF)
            cairo_show_page(cr);
    }
    bool painted = cairo_status(cr) == CAIRO_STATUS_SUCCESS;
    cairo_destroy(cr);
    if (export->format == FORMAT_PNG)
        painted = painted &&
                  cairo_surface_write_to_png_stream(surface, append_bytes, bytes) == CAIRO_STATUS_SUCCESS;
    cairo_surface_finish(surface);
    painted = painted && cairo_surface_status(surface) == CAIRO_STATUS_SUCCESS;
    cairo_surface_destroy(surface);
    return painted ? g_byte_array_free_to_bytes(g_steal_pointer(&bytes)) : NULL;
}
