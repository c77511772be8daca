#include "export/export.h"

#include "base/i18n.h"
#include "export/animation.h"
#include "export/solution.h"
#include "export/tikz.h"
#include "figure/draw/paint.h"
#include "report/csv.h"

#include <cairo-pdf.h>
#include <cairo-svg.h>

static const double POINTS_PER_PIXEL = 0.75;
static const char *const extensions[FORMAT_COUNT] = {".svg", ".pdf", ".png", ".tex", ".gif", ".csv", ".tex"};

FileFormat figure_format_of(const char *file_name)
{
    g_autofree char *name = g_ascii_strdown(file_name, -1);
    for (FileFormat format = 0; format <= FORMAT_GIF; format++)
        if (g_str_has_suffix(name, extensions[format]))
            return format;
    return FORMAT_COUNT;
}

const char *file_format_extension(FileFormat format)
{
    return extensions[format];
}

PageSize default_page_size(FileFormat format)
{
    const double centimetre = 72 / 2.54;
    return format == FORMAT_SOLUTION ? (PageSize){15 * centimetre, 10 * centimetre, true}
           : format == FORMAT_TIKZ   ? (PageSize){12 * centimetre, 9 * centimetre, true}
           : format == FORMAT_GIF    ? (PageSize){800, 600}
                                     : (PageSize){1200, 900};
}

char *export_check(const Export *export)
{
    PageSize size = export->size;
    int count = trace_step_count(export->composition.analysis->trace);
    if (export->format == FORMAT_CSV)
        return NULL;
    if (size.type_size > 0 &&
        (size.type_size > page_largest_type(size) || size.type_size < page_smallest_type(size)))
        return g_strdup_printf(_("at this size the type must be from %d to %d"),
                               (int)ceil(page_smallest_type(size)), (int)page_largest_type(size));
    if (export->all_steps && count > MAX_PAGES)
        return g_strdup_printf(
            _("the run has %d steps, and a PDF gets at most %d pages; set “iterations” lower"), count,
            MAX_PAGES);
    if (export->format != FORMAT_GIF)
        return NULL;
    if (fmax(size.width, size.height) * page_pixels_per_unit(size) > LARGEST_ANIMATION)
        return g_strdup_printf(_("a GIF is at most %d pixels wide and high"), LARGEST_ANIMATION);

    return export->sweep.name ? sweep_check(export->composition.analysis->trace->problem, export->sweep)
                              : NULL;
}

Composition export_composition(const Export *export)
{
    Composition composition = export->composition;
    composition.width = export->size.width / page_scale(export->size);
    composition.height = export->size.height / page_scale(export->size);
    composition.keeps_axes = export->all_steps || export->format == FORMAT_GIF;
    return composition;
}

void export_compose(const Composition *composition, double position, Figure **figure)
{
    do {
        g_autoptr(Figure) earlier = *figure;
        *figure = figure_compose(composition, timeline_position_at(composition->analysis->trace, position),
                                 earlier);
    } while (figure_is_unfinished(*figure) && !work_is_cancelled());
}

void export_paint(const Export *export, cairo_t *cr, double width, const Figure *figure)
{
    double scale = width / figure->backdrop->composition.width;
    cairo_save(cr);
    cairo_scale(cr, scale, scale);
    if (!export->transparent)
        paint_paper(cr, export->theme);
    paint_scene(cr, figure->backdrop->scene, export->theme);
    paint_scene(cr, figure->overlay, export->theme);
    cairo_restore(cr);
}

bool export_goes_on(const Export *export, int done, int total)
{
    if (export->progress)
        g_atomic_int_set(export->progress, 100 * done / total);
    return !work_is_cancelled();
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
    double unit = export->format == FORMAT_PNG                     ? page_pixels_per_unit(size)
                  : export->format == FORMAT_PDF && !size.physical ? POINTS_PER_PIXEL
                                                                   : 1;
    *width = unit * size.width;
    if (export->format == FORMAT_PNG)
        return cairo_image_surface_create(export->transparent ? CAIRO_FORMAT_ARGB32 : CAIRO_FORMAT_RGB24,
                                          (int)round(*width), (int)round(unit * size.height));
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

static GBytes *bytes_of(char *text)
{
    return text ? g_bytes_new_take(text, strlen(text)) : NULL;
}

/* Cairo names the drawing after a count of all surfaces that the program has made. */
static GBytes *with_fixed_name(GByteArray *svg)
{
    g_autoptr(GRegex) name = g_regex_new("<g id=\"surface[0-9]+\">", G_REGEX_RAW, 0, NULL);
    return bytes_of(g_regex_replace_literal(name, (const char *)svg->data, svg->len, 0, "<g>", 0, NULL));
}

static GBytes *render_with_cairo(const Export *export)
{
    Composition composition = export_composition(export);
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    g_autoptr(Figure) figure = NULL;
    double width = 0;
    cairo_surface_t *surface = surface_for(export, bytes, &width);
    cairo_t *cr = cairo_create(surface);
    int pages = export->all_steps ? trace_step_count(composition.analysis->trace) : 1;
    for (int page = 0; page < pages && export_goes_on(export, page, pages); page++) {
        export_compose(&composition, export->all_steps ? page : export->position, &figure);
        export_paint(export, cr, width, figure);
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
    return !painted                       ? NULL
           : export->format == FORMAT_SVG ? with_fixed_name(bytes)
                                          : g_byte_array_free_to_bytes(g_steal_pointer(&bytes));
}

GBytes *export_render(const Export *export)
{
    FileFormat format = export->format;
    g_autoptr(GBytes) bytes = format <= FORMAT_PNG    ? render_with_cairo(export)
                              : format == FORMAT_TIKZ ? bytes_of(tikz_render(export))
                              : format == FORMAT_GIF  ? animation_render(export)
                              : format == FORMAT_CSV
                                  ? bytes_of(report_csv(export->composition.analysis->trace))
                                  : bytes_of(solution_render(export));
    return work_is_cancelled() ? NULL : g_steal_pointer(&bytes);
}
