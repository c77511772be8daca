#include "../figure/support.h"

#include "../sampling.h"
#include "base/i18n.h"
#include "export/export.h"
#include "io/examples.h"
#include "problem/edit.h"

static GBytes *render(const char *example, FileFormat format, Theme theme)
{
    g_autoptr(Analysis) analysis = analysis_of_example(example);
    GBytes *bytes =
        export_render(&(Export){composition_of(analysis, 600, 400), format, theme, {600, 400}, INFINITY});
    g_assert_nonnull(bytes);
    return bytes;
}

static bool contains(GBytes *bytes, const char *text)
{
    const char *data = g_bytes_get_data(bytes, NULL);
    for (size_t at = 0; at + strlen(text) <= g_bytes_get_size(bytes); at++)
        if (memcmp(data + at, text, strlen(text)) == 0)
            return true;
    return false;
}

/* Long runs are cut short, since every step is a page and eight frames. */
static void test_every_example_in_every_format(const void *language)
{
    static const char *const marks[FORMAT_COUNT] = {
        [FORMAT_SVG] = "width=\"340px\"",
        [FORMAT_PDF] = "/FontFile",
        [FORMAT_PNG] = "IEND",
        [FORMAT_TIKZ] = "\\end{tikzpicture}",
        [FORMAT_GIF] = "NETSCAPE2.0",
        [FORMAT_CSV] = "objective",
        [FORMAT_HTML] = "<math>",
        [FORMAT_SOLUTION] = "\\end{document}",
        [FORMAT_TEXT] = " = ",
        [FORMAT_JSON] = "\"iterations\"",
    };
    language_set(language);
    for (const Example *it = examples_all(); it->name; it++) {
        if (!is_sampled(it - examples_all(), 2))
            continue;
        g_autofree char *text = example_text(it->name), *brief = edit_setting(text, SETTING_ITERATIONS, "1");
        g_autoptr(Analysis) whole = analysis_of(text), short_run = analysis_of(brief);
        g_assert_true(whole->trace->problem->settings.title && whole->trace->problem->settings.note);
        for (FileFormat format = 0; format < FORMAT_COUNT; format++) {
            /* The frames of a GIF are painted as the PNG is, so the languages take turns at it. */
            if (format == FORMAT_GIF && (it - examples_all()) % 2 == g_str_equal(language, "sv"))
                continue;
            bool is_long = format_info(format)->is_animated || format_info(format)->is_interactive ||
                           format == FORMAT_PDF;
            Export export = {.composition = composition_of(is_long ? short_run : whole, 0, 0),
                             .format = format,
                             .theme = THEME_LIGHT,
                             .size = {.width = 340, .height = 260},
                             .position = INFINITY,
                             .all_steps = format == FORMAT_PDF};
            g_assert_null(export_check(&export));
            g_autoptr(GBytes) bytes = export_render(&export);
            g_assert_true(contains(bytes, marks[format]));
            g_assert_false(contains(bytes, "<image") || contains(bytes, "/Subtype /Image"));
            g_assert_false(marks[format][0] == '\\' && (contains(bytes, "[U+") || contains(bytes, "nan,")));
        }
    }
    language_set("en");
}

static void test_table_of_formats(void)
{
    for (FileFormat format = 0; format < FORMAT_COUNT; format++) {
        const FormatInfo *info = format_info(format);
        g_assert_true(info->id && info->extension);
        g_assert_true(info->has_figure ? info->render && page_is_in_range(info->default_size)
                                       : info->write != NULL);
        g_assert_cmpint(report_format_of(info->id), ==, info->write ? format : FORMAT_COUNT);
        g_assert_true((figure_format_of(info->extension) == format) == info->is_figure);
    }
    for (int k = 0; k < export_kind_count(); k++) {
        const ExportKind *kind = export_kind_at(k);
        g_assert_true(!kind->all_steps || format_info(kind->format)->has_pages);
        g_assert_true(!kind->sweeps || format_info(kind->format)->max_sweeps > 0);
    }
    g_assert_cmpint(figure_format_of("NOTES.TEX"), ==, FORMAT_TIKZ);
    g_assert_cmpint(figure_format_of("run.csv"), ==, FORMAT_COUNT);
}

static void test_same_bytes(void)
{
    for (FileFormat format = 0; format < FORMAT_COUNT; format++) {
        g_autoptr(GBytes) first = render("one-step", format, THEME_DARK),
                          second = render("one-step", format, THEME_DARK);
        g_assert_true(g_bytes_equal(first, second));
    }
}

static void test_slides_keep_their_axes(void)
{
    for (const char *const *name =
             (const char *const[]){"box", "binary-knapsack", "penalty", "two-prices", NULL};
         *name; name++) {
        g_autoptr(Analysis) analysis = analysis_of_example(*name);
        Composition composition = export_composition(
            &(Export){composition_of(analysis, 0, 0), FORMAT_PDF, .size = {640, 480}, .all_steps = true});
        g_autoptr(Figure) first = NULL, figure = NULL;
        export_compose(&composition, 0, &first);
        for (int step = 1; step < trace_step_count(analysis->trace); step++) {
            export_compose(&composition, step, &figure);
            g_assert_cmpfloat(point_distance(frame_place(frame_of(first, 0), (Point){1, 2}),
                                             frame_place(frame_of(figure, 0), (Point){1, 2})),
                              ==, 0);
        }
    }
}

static void test_type_has_its_true_size(void)
{
    g_autoptr(Analysis) analysis = analysis_of_example("penalty");
    g_autoptr(GBytes) tikz =
        export_render(&(Export){composition_of(analysis, 0, 0), FORMAT_TIKZ, .size = {360, 288, true, 11}});
    /* TeX has 72.27 points to the inch, so 11 points is 1.104 times its 10-point font. */
    g_assert_true(contains(tikz, "rectangle (12.7,10.16)") && contains(tikz, "scale=1.104, right"));
}

static cairo_status_t read_bytes(void *cursor, unsigned char *data, unsigned length)
{
    const guchar **from = cursor;
    memcpy(data, *from, length);
    *from += length;
    return CAIRO_STATUS_SUCCESS;
}

static int coloured_pixels(Theme theme, guint32 *corner)
{
    g_autoptr(GBytes) png = render("penalty", FORMAT_PNG, theme);
    const guchar *cursor = g_bytes_get_data(png, NULL);
    cairo_surface_t *image = cairo_image_surface_create_from_png_stream(read_bytes, &cursor);
    g_assert_cmpint(cairo_image_surface_get_width(image), ==, 600);
    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(image);
    int count = 0;
    for (int i = 0; i < 600 * 400; i++)
        count += (pixels[i] & 255) != (pixels[i] >> 16 & 255);
    *corner = pixels[0] & 0xffffff;
    cairo_surface_destroy(image);
    return count;
}

static void test_themes(void)
{
    guint32 corner = 0;
    g_assert_cmpint(coloured_pixels(THEME_PRINT, &corner), ==, 0);
    g_assert_cmpint(coloured_pixels(THEME_LIGHT, &corner), >, 50000);
    g_assert_cmphex(corner, ==, 0xffffff);
    coloured_pixels(THEME_DARK, &corner);
    g_assert_cmphex(corner, ==, 0x1e1e1e);
}

static void test_sizes(void)
{
    PageSize size;
    g_assert_true(page_size_parse("12,7x8cm", &size) && size.physical);
    g_assert_cmpfloat_with_epsilon(size.width, 360, 1e-9);
    g_assert_cmpfloat_with_epsilon(page_scale(size) * SIZE_NORMAL, 9, 1e-9);
    g_assert_true(page_size_parse("1920x1080", &size) && !size.physical && size.height == 1080);
    for (const char *const *bad =
             (const char *const[]){"", "0x0", "100", "99999x100", "-5x100", "12x8km", "1x1cm", NULL};
         *bad; bad++)
        g_assert_false(page_size_parse(*bad, &size));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/export/every-example-in-english", "en", test_every_example_in_every_format);
    g_test_add_data_func("/export/every-example-in-swedish", "sv", test_every_example_in_every_format);
    g_test_add_func("/export/table-of-formats", test_table_of_formats);
    g_test_add_func("/export/same-bytes", test_same_bytes);
    g_test_add_func("/export/slides-keep-their-axes", test_slides_keep_their_axes);
    g_test_add_func("/export/type-has-its-true-size", test_type_has_its_true_size);
    g_test_add_func("/export/themes", test_themes);
    g_test_add_func("/export/sizes", test_sizes);
    return g_test_run();
}
