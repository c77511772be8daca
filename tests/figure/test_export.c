#include "support.h"

#include "cli/examples.h"
#include "figure/export.h"

static GBytes *render(const char *example, ImageFormat format, Theme theme)
{
    g_autoptr(Study) study = study_of_example(example);
    GBytes *bytes =
        export_render(&(Export){composition_of(study, 600, 400), format, theme, {600, 400}, INFINITY});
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

static void test_vectors_have_no_pixels(void)
{
    for (const char *const *name = example_names(); *name; name++) {
        g_autoptr(GBytes) svg = render(*name, FORMAT_SVG, THEME_LIGHT);
        g_autoptr(GBytes) pdf = render(*name, FORMAT_PDF, THEME_LIGHT);
        g_assert_true(contains(svg, "width=\"600px\"") && contains(svg, "<path"));
        g_assert_false(contains(svg, "<image"));
        g_assert_true(contains(pdf, "%PDF") && contains(pdf, "/FontFile"));
        g_assert_false(contains(pdf, "/Subtype /Image"));
    }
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
    g_test_add_func("/export/vectors-have-no-pixels", test_vectors_have_no_pixels);
    g_test_add_func("/export/themes", test_themes);
    g_test_add_func("/export/sizes", test_sizes);
    return g_test_run();
}
