#include "../figure/support.h"

#include "export/export.h"
#include "export/slides.h"
#include "report/markup.h"
#include "report/mathml.h"

#define PENALTY "min x^2 + 2y^2\nx + y >= 1\nmethod: penalty\nmu: 1\n"

static Export export_of(const Analysis *analysis, FileFormat format, bool is_worked)
{
    Export export = {.composition = composition_of(analysis, 0, 0), .format = format, .is_worked = is_worked};
    export.size = export_default_size(&export);
    return export;
}

/* Keeps the slide's text, and asserts that its lines are beside the figure, on the page, and below each
 * other. */
static void keep_slide(void *texts, const Slide *slide)
{
    g_autoptr(Arena) arena = arena_new();
    GString *text = g_string_new(NULL);
    double bottom = 0;
    for (guint i = 0; i < slide->text->items->len; i++) {
        const Item *item = &g_array_index(slide->text->items, Item, i);
        if (item->kind != ITEM_LABEL)
            continue;
        double height = item->type.ascent + item->type.descent;
        g_assert_cmpfloat(item->at.x - item->type.width / 2, >=, slide->figure->backdrop->composition.width);
        g_assert_cmpfloat(item->at.x + item->type.width / 2, <=, slide->width);
        g_assert_cmpfloat(item->at.y - height / 2, >=, bottom);
        bottom = item->at.y + height / 2;
        g_string_append_printf(text, "%s\n", markup_to_text(arena, item->markup));
    }
    g_assert_cmpfloat(bottom, <=, slide->height);
    g_ptr_array_add(texts, g_string_free(text, FALSE));
}

static GPtrArray *texts_of(const Export *export)
{
    GPtrArray *texts = g_ptr_array_new_with_free_func(g_free);
    g_assert_true(slides_walk(export, keep_slide, texts));
    return texts;
}

static void test_worked_lecture(void)
{
    g_autoptr(Analysis) analysis = analysis_of(PENALTY);
    Export export = export_of(analysis, FORMAT_PDF, true);
    export.all_steps = true;
    export.lecture = "--- One\n" PENALTY "--- Two\nmax 3x + 2y\nx + y <= 4\nx, y >= 0\ntableaux: yes\n";
    g_autoptr(GPtrArray) texts = texts_of(&export);
    int first_count = trace_step_count(analysis->trace);
    g_assert_nonnull(strstr(texts->pdata[first_count - 1], "x + y ≥ 1"));
    g_assert_nonnull(strstr(texts->pdata[first_count], "3x + 2y"));
    g_assert_nonnull(strstr(texts->pdata[texts->len - 1], "12"));

    export.lecture = "--- One\n" PENALTY "--- Two\nmethod: simplex\n";
    g_assert_null(export_render(&export));
    g_assert_true(g_str_has_prefix(export_lecture_failure(&export), "part 2: "));
}

static void test_sweep(void)
{
    g_autoptr(Analysis) analysis = analysis_of(PENALTY);
    Export export = export_of(analysis, FORMAT_PDF, true);
    export.sweeps[0] = (Sweep){.name = "mu", .from = 1, .to = 100, .count = 3};
    g_autoptr(GPtrArray) texts = texts_of(&export);
    g_assert_cmpint(texts->len, ==, 3);
    g_assert_nonnull(strstr(texts->pdata[1], "μ = 10, p = 2\n"));
}

static void test_overlays(void)
{
    g_autoptr(Analysis) analysis = analysis_of_example("simplex");
    Export export = export_of(analysis, FORMAT_TIKZ, false);
    export.all_steps = true;
    g_autoptr(GBytes) bytes = export_render(&export);
    g_autofree char *text = g_strndup(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes));
    g_autofree char *last = g_strdup_printf("\\only<%d>{", trace_step_count(analysis->trace));
    g_assert_true(strstr(text, "\\only<1-") && strstr(text, "\\only<1>{") && strstr(text, last));
}

static void test_size_of_web_pages(void)
{
    g_autoptr(Analysis) zoutendijk = analysis_of_example("zoutendijk"),
                        penalty = analysis_of_example("penalty");
    Export steps = export_of(zoutendijk, FORMAT_HTML, false), values = export_of(penalty, FORMAT_HTML, false);
    values.sweeps[0] = (Sweep){.name = "mu", .from = 0.1, .to = 100, .count = 21};
    g_autoptr(GBytes) first = export_render(&steps), second = export_render(&values);
    g_assert_cmpuint(g_bytes_get_size(first), <=, 300000);
    g_assert_cmpuint(g_bytes_get_size(second), <=, 1500000);
}

static void test_mathml(void)
{
    g_autoptr(Arena) arena = arena_new();
    g_assert_cmpstr(
        markup_to_html(arena, "<b> $\\frac{x_1}{2}<y^{2.5}$"), ==,
        "&lt;b&gt; <math><mfrac><msub><mi>x</mi><mn>1</mn></msub><mn>2</mn></mfrac><mo lspace=\"0\" rspace=\"0\">&lt;</mo>"
        "<msup><mi>y</mi><mrow><mn>2.5</mn></mrow></msup></math>");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/slides/worked-lecture", test_worked_lecture);
    g_test_add_func("/slides/sweep", test_sweep);
    g_test_add_func("/slides/overlays", test_overlays);
    g_test_add_func("/slides/size-of-web-pages", test_size_of_web_pages);
    g_test_add_func("/slides/mathml", test_mathml);
    return g_test_run();
}
