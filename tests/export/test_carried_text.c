#include "../figure/support.h"

#include "export/carried_text.h"
#include "export/export.h"
#include "problem/embedded.h"

#define HOSTILE "</script><b>& ]]> %"
#define PROBLEM "title: " HOSTILE " #3\nlabel: (1, 1) \"" HOSTILE " #4 $x_1$\"\nmin x^2 + y^2\nx + y >= 1\n"

static GBytes *render(const char *text, Export export)
{
    g_autoptr(Analysis) analysis = analysis_of(text);
    export.composition = composition_of(analysis, 0, 0);
    export.size = (PageSize){.width = 340, .height = 260, .physical = export.size.physical};
    export.position = INFINITY;
    return export_render(&export);
}

/* Returns the carried text, or the message. */
static char *read_back(const char *data, size_t length)
{
    g_auto(Diagnostic) error = {0};
    g_assert_true(embedded_is_figure(data, length));
    char *text = embedded_text(data, length, &error);
    return text ? text : g_strdup(error.message);
}

static void assert_carries(const char *text, Export export, const char *expected)
{
    g_autoptr(GBytes) bytes = render(text, export);
    g_autofree char *found = read_back(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    g_assert_true(g_str_has_prefix(found, expected));
}

static void test_each_format(void)
{
    int count = 0;
    for (FileFormat format = 0; format < FORMAT_COUNT; format++) {
        if (!format_info(format)->carries_source)
            continue;
        assert_carries("# the answer is 1/2\n" PROBLEM, (Export){.format = format}, PROBLEM);
        assert_carries(PROBLEM, (Export){.format = format, .omits_source = true},
                       "the file holds no problem");
        assert_carries(PROBLEM "hide: optimum", (Export){.format = format}, "the file holds no problem");
        count++;
    }
    g_assert_cmpint(count, ==, 5);
}

static void test_damage(void)
{
    g_autoptr(GBytes) bytes = render(PROBLEM, (Export){.format = FORMAT_SVG});
    g_autofree char *file = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    char *letter = strstr(file, ";\n</metadata>") - 12;
    g_autofree char *cut = read_back(file, letter - file);
    *letter = *letter == 'A' ? 'B' : 'A';
    g_autofree char *changed = read_back(file, strlen(file));
    g_assert_cmpstr(cut, ==, "the problem’s text in this file is damaged");
    g_assert_cmpstr(changed, ==, cut);
}

static void test_comments(void)
{
    static const char *const cases[][2] = {
        {"min x^2  # secret\n# secret\nx >= 1 #secret", "min x^2\nx >= 1"},
        {"title: Problem #3  # secret\nnote: 50% more\nmin x^2",
         "title: Problem #3\nnote: 50% more\nmin x^2"},
        {"% secret\n\\min x^2 % secret\n", "\\min x^2\n"},
        {"--- One # secret\nmin x^2\n--- Two\nstart: 2 # secret\n", "--- One\nmin x^2\n--- Two\nstart: 2\n"},
        {"fit y = a*t # secret\ndata:\nname,t,y\n#1,1,2\n#2,2,4\n#3,3,7\n",
         "fit y = a*t\ndata:\nname,t,y\n#1,1,2\n#2,2,4\n#3,3,7\n"},
    };
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autofree char *bare = text_without_comments(cases[k][0]);
        g_assert_cmpstr(bare, ==, cases[k][1]);
    }
}

static void keep_text(GMarkupParseContext *parser, const char *text, gsize length, void *title,
                      GError **error)
{
    if (g_str_equal(g_markup_parse_context_get_element(parser), "title"))
        g_string_append_len(title, text, (gssize)length);
}

static void test_svg_title_stays_text(void)
{
    g_autoptr(GBytes) bytes = render(PROBLEM, (Export){.format = FORMAT_SVG});
    g_autoptr(GString) title = g_string_new(NULL);
    static const GMarkupParser calls = {.text = keep_text};
    g_autoptr(GMarkupParseContext) parser = g_markup_parse_context_new(&calls, 0, title, NULL);
    g_assert_true(g_markup_parse_context_parse(parser, g_bytes_get_data(bytes, NULL),
                                               (gssize)g_bytes_get_size(bytes), NULL));
    g_assert_true(g_markup_parse_context_end_parse(parser, NULL));
    g_assert_cmpstr(title->str, ==, HOSTILE " #3");
}

static cairo_status_t read_bytes(void *at, unsigned char *data, unsigned length)
{
    memcpy(data, *(const char **)at, length);
    *(const char **)at += length;
    return CAIRO_STATUS_SUCCESS;
}

/* 300 dots an inch are 11,811 a metre. */
static void test_png_resolution(void)
{
    g_autoptr(GBytes) bytes = render(PROBLEM, (Export){.format = FORMAT_PNG, .size.physical = true});
    const char *at = g_bytes_get_data(bytes, NULL);
    g_assert_cmpmem(at + 37, 13, "pHYs\0\0\x2e\x23\0\0\x2e\x23\1", 13);
    cairo_surface_t *image = cairo_image_surface_create_from_png_stream(read_bytes, &at);
    g_assert_cmpint(cairo_image_surface_get_width(image), ==, 1417);
    cairo_surface_destroy(image);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/carried-text/each-format", test_each_format);
    g_test_add_func("/carried-text/damage", test_damage);
    g_test_add_func("/carried-text/comments", test_comments);
    g_test_add_func("/carried-text/svg-title-stays-text", test_svg_title_stays_text);
    g_test_add_func("/carried-text/png-resolution", test_png_resolution);
    return g_test_run();
}
