/* The two pictures of duality: the image set with its supporting line, and the dual polygon. */
#include "support.h"

#include "analysis/families/dual/image_set.h"
#include "figure/interact/drag.h"

#define IMAGE "method: subgradient\nview: image\n"
#define COVER "min 8x + y\n4x + 2y >= 9\n0 <= x <= 2\n0 <= y <= 3\nx, y integer\n" IMAGE
#define DUAL "view: dual-program\n"
#define TWO_ROWS "max 5x1 + 4x2\nx1 + 2x2 <= 8\n3x1 + x2 <= 9\nx1, x2 >= 0\n" DUAL

static Figure *figure_for(const char *text, int step)
{
    g_autoptr(Analysis) analysis = analysis_of(text);
    View view = analysis->trace->problem->settings.view;
    g_assert_cmpint(view_chosen(view, analysis), ==, view);
    return figure_of(analysis, view, step);
}

/* The labels are parted by bars. */
static void check_labels(const char *text, int step, const char *labels)
{
    g_autoptr(Figure) figure = figure_for(text, step);
    g_auto(GStrv) wanted = g_strsplit(labels, "|", -1);
    for (char **label = wanted; *label; label++)
        if (!find_label(figure, *label))
            g_error("no label “%s” for\n%s", *label, text);
}

static void check_best_line(const char *text, double u, double value)
{
    g_autoptr(Analysis) analysis = analysis_of(text);
    g_assert_cmpfloat_with_epsilon(analysis->image->best_u, u, 1e-7);
    g_assert_cmpfloat_with_epsilon(analysis->image->best_value, value, 1e-7);
}

static void test_integer_image(void)
{
    g_autoptr(Figure) figure = figure_for(COVER "u: 1\n", 1);
    for (int x = 0; x <= 2; x++)
        for (int y = 0; y <= 3; y++)
            g_assert_true(has_mark(figure, 1, 4 * x + 2 * y >= 9 ? MARK_DOT : MARK_HOLLOW,
                                   (Point){9 - 4 * x - 2 * y, 8 * x + y}));
    g_assert_true(has_mark(figure, 1, MARK_SQUARE, (Point){0, 6}));
    g_assert_true(has_mark(figure, 1, MARK_STAR, (Point){-1, 11}));
    check_labels(COVER "u: 1\n", 1, "φ(u) = 6|slope −u = −1|gap 2|v* = 11");
}

/* The second has a bound only for u ≥ 5/3, and the third has the chord of a concave curve. */
static void test_best_lines(void)
{
    check_best_line(COVER, 2, 9);
    check_best_line("max 5x + 3y\n3x + 2y <= 10\nx, y >= 0\nx, y integer\n" IMAGE, 5.0 / 3, -50.0 / 3);
    check_best_line("min -x^2\nx <= 1\n0 <= x <= 2\nrelax: 1\n" IMAGE, 2, -2);
    check_best_line("min x^2 + y^2\nx + y = 2\n" IMAGE, -2, 2);
}

/* On x + y = 1 − g within the first quadrant, x² + 2y² runs from 2(1 − g)²/3 to 2(1 − g)². */
static void test_outline(void)
{
    g_autoptr(Analysis) analysis = analysis_of("min x^2 + 2y^2\nx + y >= 1\nx, y >= 0\n" IMAGE);
    const GArray *band = analysis->image->bands->pdata[0];
    g_assert_cmpint(analysis->image->extent, ==, IMAGE_WHOLE);
    g_assert_cmpuint(band->len, >, 20);
    for (guint k = 0; k < band->len; k++) {
        const ImageColumn *column = &g_array_index(band, ImageColumn, k);
        double greatest = 2 * pow(1 - column->g, 2);
        g_assert_cmpfloat_with_epsilon(column->f[0], greatest / 3, 1e-5);
        if (greatest < analysis->image->bounds.y_max)
            g_assert_cmpfloat_with_epsilon(column->f[1], greatest, 1e-5);
    }
}

static void test_remarks_on_the_line(void)
{
    check_labels("min x + y\nx^2 + y^2 <= 2\n" IMAGE, 1, "φ(u) = −∞");
    check_labels("min -x^2 - y^2 + x y\nx + 2y <= 2\n0 <= x, y <= 2\nu: 1\n" IMAGE, 1,
                 "φ(u) ≈ −4|only a local");
}

static void test_line_turns(void)
{
    g_autoptr(Figure) figure = figure_for(COVER "u: 1\n", 1);
    const Frame *frame = frame_of(figure, 1);
    Point from = frame_place(frame, (Point){-3, 9});
    const Handle *handle = figure_handle_at(figure, from, 3);
    g_autofree char *snapped = drag_to(figure, handle, from, frame_place(frame, (Point){-3, 15.2})),
                    *level = drag_to(figure, handle, from, frame_place(frame, (Point){-3, 1}));
    g_assert_cmpstr(snapped, ==, COVER "u: 2\n");
    g_assert_cmpstr(level, ==, COVER "u: 0\n");
}

static void test_dual_points(void)
{
    g_autoptr(Figure) figure = figure_for(TWO_ROWS, -1);
    g_assert_true(has_mark(figure, 1, MARK_DOT, (Point){0, 0}));
    g_assert_true(has_mark(figure, 1, MARK_DOT, (Point){0, 5.0 / 3}));
    g_assert_true(has_mark(figure, 1, MARK_STAR, (Point){1.4, 1.2}));
    check_labels(TWO_ROWS, -1, "min 8λ₁ + 9λ₂|λ₁ + 3λ₂ ≥ 5|λ* = (7/5, 6/5)|x₁ = 2|r₁ = 0|x₃ = 0|r₃ = 7/5");
    check_labels(TWO_ROWS, 1, "r₁ = −5|λ is infeasible");
    /* The line of x₁ is linked to the constraint x₁ ≥ 0, which is the third. */
    const Handle *handle = figure_handle_at(figure, frame_place(frame_of(figure, 1), (Point){3.5, 0.5}), 3);
    g_assert_cmpint(handle->kind, ==, HANDLE_COMPLEMENT);
    g_assert_cmpint(handle->index, ==, 2);
}

static void test_other_duals(void)
{
    check_labels("min x + 2y\nx + y >= 2\nx - y <= 1\ny >= 0\n" DUAL, -1,
                 "max 2λ₁ + λ₂|λ₁ + λ₂ = 1|λ₂ ≤ 0|λ* = (3/2, −1/2)");
    check_labels("max x + y\nx - y <= 1\ny - 2x <= 2\nx, y >= 0\n" DUAL, -1, "The dual is empty");
    check_labels("max x + y\nx + y <= 1\nx + 2y >= 4\nx, y >= 0\n" DUAL, -1, "The dual is unbounded");
    g_autoptr(Analysis) three = analysis_of(TWO_ROWS "x1 <= 1\n");
    g_assert_nonnull(strstr(view_check_applicable(VIEW_DUAL_PROGRAM, three), "two constraints"));
    g_assert_nonnull(strstr(view_check_applicable(VIEW_IMAGE, three), "one relaxed constraint"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/duality/integer-image", test_integer_image);
    g_test_add_func("/duality/best-lines", test_best_lines);
    g_test_add_func("/duality/outline", test_outline);
    g_test_add_func("/duality/remarks", test_remarks_on_the_line);
    g_test_add_func("/duality/line-turns", test_line_turns);
    g_test_add_func("/duality/dual-points", test_dual_points);
    g_test_add_func("/duality/other-duals", test_other_duals);
    return g_test_run();
}
