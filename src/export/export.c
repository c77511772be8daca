#include "export/export.h"

#include "base/i18n.h"
#include "export/animation.h"
#include "export/cairo_formats.h"
#include "export/html.h"
#include "export/latex_document.h"
#include "export/runs.h"
#include "export/svg.h"
#include "export/sweep.h"
#include "export/text.h"
#include "export/tikz.h"
#include "figure/draw/glyphs.h"
#include "report/csv.h"
#include "report/json.h"

static char *write_latex_with_default_figure(const Trace *trace)
{
    g_autoptr(Analysis) analysis = analysis_new(trace, NULL, CONTINUITY_WHILE_GOOD);
    return latex_document(&(Export){.composition = composition_of(analysis, 0, 0),
                                    .format = FORMAT_SOLUTION,
                                    .theme = THEME_LIGHT,
                                    .size = format_info(FORMAT_SOLUTION)->default_size,
                                    .position = INFINITY});
}

static GBytes *render_latex(const Export *export)
{
    return bytes_take_text(latex_document(export));
}

static GBytes *render_tikz(const Export *export)
{
    return bytes_take_text(tikz_picture(export));
}

static const FormatInfo formats[FORMAT_COUNT] = {
    [FORMAT_SVG] = {.id = "svg",
                    .extension = ".svg",
                    .default_size = {.width = 1200, .height = 900},
                    .is_figure = true,
                    .has_figure = true,
                    .can_be_transparent = true,
                    .carries_source = true,
                    .render = svg_render},
    [FORMAT_PDF] = {.id = "pdf",
                    .extension = ".pdf",
                    .default_size = {.width = 1200, .height = 900},
                    .is_figure = true,
                    .has_figure = true,
                    .has_pages = true,
                    .can_be_transparent = true,
                    .carries_source = true,
                    .max_sweeps = 1,
                    .render = pdf_render},
    [FORMAT_PNG] = {.id = "png",
                    .extension = ".png",
                    .default_size = {.width = 1200, .height = 900},
                    .is_figure = true,
                    .has_figure = true,
                    .is_raster = true,
                    .can_be_transparent = true,
                    .carries_source = true,
                    .render = png_render},
    [FORMAT_TIKZ] = {.id = "tikz",
                     .extension = ".tex",
                     .default_size = {.width = 12 * POINTS_PER_CENTIMETRE,
                                      .height = 9 * POINTS_PER_CENTIMETRE,
                                      .physical = true},
                     .is_figure = true,
                     .has_figure = true,
                     .can_be_transparent = true,
                     .carries_source = true,
                     .has_pages = true,
                     .max_sweeps = 1,
                     .render = render_tikz},
    [FORMAT_GIF] = {.id = "gif",
                    .extension = ".gif",
                    .default_size = {.width = 800, .height = 600},
                    .is_figure = true,
                    .has_figure = true,
                    .is_raster = true,
                    .is_animated = true,
                    .max_sweeps = 1,
                    .check = animation_check,
                    .render = animation_render},
    [FORMAT_HTML] = {.id = "html",
                     .extension = ".html",
                     .default_size = {.width = 560, .height = 460},
                     .is_figure = true,
                     .has_figure = true,
                     .is_interactive = true,
                     .carries_source = true,
                     .max_sweeps = MAX_SWEEPS,
                     .render = html_render},
    [FORMAT_CSV] = {.id = "csv", .extension = ".csv", .write = report_csv},
    [FORMAT_SOLUTION] = {.id = "latex",
                         .extension = ".tex",
                         .default_size = {.width = 15 * POINTS_PER_CENTIMETRE,
                                          .height = 10 * POINTS_PER_CENTIMETRE,
                                          .physical = true},
                         .has_figure = true,
                         .render = render_latex,
                         .write = write_latex_with_default_figure},
    [FORMAT_TEXT] = {.id = "text", .extension = ".txt", .write = report_text},
    [FORMAT_JSON] = {.id = "json", .extension = ".json", .write = report_json},
};

static const ExportKind kinds[] = {
    {.name = N_("PDF"), .format = FORMAT_PDF},
    {.name = N_("SVG"), .format = FORMAT_SVG},
    {.name = N_("PNG"), .format = FORMAT_PNG},
    {.name = N_("TikZ, for LaTeX"), .format = FORMAT_TIKZ},
    {.name = N_("PDF, a page for each step"), .format = FORMAT_PDF, .all_steps = true},
    {.name = N_("PDF slides with the worked steps"),
     .format = FORMAT_PDF,
     .all_steps = true,
     .is_worked = true},
    {.name = N_("PDF of a slider"), .format = FORMAT_PDF, .sweeps = true},
    {.name = N_("TikZ overlays, for Beamer"), .format = FORMAT_TIKZ, .all_steps = true},
    {.name = N_("Web page (HTML)"), .format = FORMAT_HTML},
    {.name = N_("Web page with a slider"), .format = FORMAT_HTML, .sweeps = true},
    {.name = N_("GIF of the run"), .format = FORMAT_GIF},
    {.name = N_("GIF of a slider"), .format = FORMAT_GIF, .sweeps = true},
    {.name = N_("Iterations as CSV"), .format = FORMAT_CSV},
    {.name = N_("Worked solution in LaTeX"), .format = FORMAT_SOLUTION},
};

const FormatInfo *format_info(FileFormat format)
{
    return &formats[format];
}

const char *file_format_extension(FileFormat format)
{
    return formats[format].extension;
}

FileFormat figure_format_of(const char *file_name)
{
    g_autofree char *name = g_ascii_strdown(file_name, -1);
    for (FileFormat format = 0; format < FORMAT_COUNT; format++)
        if (formats[format].is_figure && g_str_has_suffix(name, formats[format].extension))
            return format;
    return FORMAT_COUNT;
}

FileFormat report_format_of(const char *id)
{
    for (FileFormat format = 0; format < FORMAT_COUNT; format++)
        if (formats[format].write && g_str_equal(id, formats[format].id))
            return format;
    return FORMAT_COUNT;
}

int export_kind_count(void)
{
    return G_N_ELEMENTS(kinds);
}

const ExportKind *export_kind_at(int index)
{
    return &kinds[index];
}

char *export_check(const Export *export)
{
    const FormatInfo *format = format_info(export->format);
    PageSize size = export->size;
    int count = trace_step_count(export_trace(export));
    if (!format->has_figure)
        return NULL;
    if (!glyphs_have_font())
        return g_strdup(
            _("no font is installed, so the figure’s text cannot be set; install the STIX fonts"));
    if (size.type_size > 0 &&
        (size.type_size > page_largest_type(size) || size.type_size < page_smallest_type(size)))
        return g_strdup_printf(_("at this size the type must be from %d to %d"),
                               (int)ceil(page_smallest_type(size)), (int)page_largest_type(size));
    if ((export->all_steps || format->is_interactive) && count > MAX_PAGES)
        return g_strdup_printf(_("the run has %d steps, and a file gets at most %d; set “iterations” lower"),
                               count, MAX_PAGES);
    /* In a lecture, each part takes the sliders that it has. */
    char *refusal = export->sweeps[0].name && !export->lecture ? sweep_check(export) : NULL;
    if (refusal)
        return refusal;
    return format->check ? format->check(export) : NULL;
}

GBytes *export_render(const Export *export)
{
    const FormatInfo *format = format_info(export->format);
    g_autoptr(GBytes) bytes =
        format->has_figure ? format->render(export) : bytes_take_text(format->write(export_trace(export)));
    return work_is_cancelled() ? NULL : g_steal_pointer(&bytes);
}

const char *export_lecture_failure(const Export *export)
{
    g_autoptr(Arena) arena = arena_new();
    const char *message = NULL;
    return export_parts(arena, export, &message) ? NULL : g_intern_string(message);
}

bool export_shows_all_parts(const Export *export)
{
    return format_info(export->format)->is_interactive || (export->is_worked && export->all_steps);
}

PageSize export_default_size(const Export *export)
{
    const FormatInfo *format = format_info(export->format);
    if (!export->is_worked || format->is_interactive)
        return format->default_size;
    if (format->default_size.physical)
        return (PageSize){.width = 14 * POINTS_PER_CENTIMETRE,
                          .height = 7.5 * POINTS_PER_CENTIMETRE,
                          .physical = true,
                          .type_size = 7};
    return (PageSize){.width = 1920, .height = 1080};
}
