/* The geometry of figures on the kinds of input that plotting tools get wrong. */
#include "support.h"

#include "figure/plane/contours.h"
#include "figure/plane/region.h"

#define WINDOW "\nwindow: [-3.5, 3.5] x [-3.5, 3.5]\niterations: 0"

static Figure *drawn(const char *text)
{
    g_autoptr(Analysis) analysis = analysis_of(text);
    return figure_of(analysis, VIEW_PLANE, -1);
}

/* Returns all the lines of a role that are at least this wide. */
static Path *lines_of(const Figure *figure, Role role, double width)
{
    Path *all = path_new(figure->arena);
    const GArray *items = figure->backdrop->scene->items;
    for (guint i = 0; i < items->len; i++) {
        const Item *item = &g_array_index(items, Item, i);
        if (item->kind == ITEM_LINE && item->pen.role == role && item->pen.width >= width)
            path_append(all, item->path);
    }
    return all;
}

static double off_region(const Figure *figure, double x, double y)
{
    return path_distance(lines_of(figure, ROLE_REGION, 2), frame_place(frame_of(figure, 0), (Point){x, y}));
}

static void test_no_contour_along_pole_or_jump(void)
{
    g_autoptr(Figure) pole = drawn("min x/y\nstart: (1, 1)" WINDOW),
                      jump = drawn("min atan(y/x)\nstart: (1, 1)" WINDOW);
    for (int side = -1; side <= 1; side += 2) {
        g_assert_cmpfloat(path_distance(lines_of(pole, ROLE_CONTOUR, 0),
                                        frame_place(frame_of(pole, 0), (Point){3 * side, 0})),
                          >, 3);
        g_assert_cmpfloat(path_distance(lines_of(jump, ROLE_CONTOUR, 0),
                                        frame_place(frame_of(jump, 0), (Point){0, 3 * side})),
                          >, 3);
    }
}

static void test_half_circle_reaches_its_ends(void)
{
    g_autoptr(Figure) figure = drawn("min y\ny = sqrt(9 - x^2)\nstart: (0, 1)" WINDOW);
    for (int k = 0; k <= 500; k++)
        g_assert_cmpfloat(off_region(figure, 3 * cos(k * G_PI / 500), 3 * sin(k * G_PI / 500)), <, 0.5);
    g_assert_cmpfloat(off_region(figure, 3, -0.1), >, 5);
}

static void test_zero_without_change_of_sign(void)
{
    g_autoptr(Figure) line = drawn("min y\nabs(x - y) <= 0" WINDOW),
                      ring = drawn("min y\n(x^2 + y^2 - 4)^2 <= 0" WINDOW),
                      none = drawn("min y\nabs(x - y) + 0.0001 <= 0" WINDOW);
    for (int k = -300; k <= 300; k++) {
        g_assert_cmpfloat(off_region(line, k / 100.0, k / 100.0), <, 0.5);
        g_assert_cmpfloat(off_region(ring, 2 * cos(k / 90.0), 2 * sin(k / 90.0)), <, 0.5);
    }
    g_assert_cmpint(lines_of(none, ROLE_REGION, 0)->len, ==, 0);
}

static void test_cusp_reaches_its_tip(void)
{
    g_autoptr(Figure) straight = drawn("min y\ny <= (1 - x)^3\nx, y >= 0" WINDOW),
                      curved = drawn("min y\ny <= (1 - x)^3\ny >= -(1 - x)^3" WINDOW);
    g_assert_cmpfloat(fmax(off_region(straight, 1, 0), off_region(curved, 1, 0)), <, 0.5);
    g_assert_cmpfloat(fmin(off_region(straight, 1.02, 0), off_region(curved, 1.02, 0)), >, 1);
}

static void test_thin_and_scattered_regions(void)
{
    g_autoptr(Figure) arcs = drawn("min y\n4 <= x^2 + y^2 <= 4.00001\nx*y >= 0.5" WINDOW);
    for (int k = 0; k < 200; k++) {
        double x = 2 * cos(k / 30.0), y = 2 * sin(k / 30.0);
        g_assert_true(x * y >= 0.5 ? off_region(arcs, x, y) < 0.5
                                   : x * y > 0.4 || off_region(arcs, x, y) > 2);
    }
    g_autoptr(Figure) specks = drawn("min y\n((x - 1)^2 + y^2)((x + 1)^2 + (y - 1)^2) <= 0" WINDOW),
                      crossings = drawn("min y\nx^2 + y^2 = 2\ny = x^2" WINDOW);
    g_assert_true(has_mark(specks, 0, MARK_DOT, (Point){1, 0}) &&
                  has_mark(specks, 0, MARK_DOT, (Point){-1, 1}));
    g_assert_true(has_mark(crossings, 0, MARK_DOT, (Point){1, 1}) &&
                  has_mark(crossings, 0, MARK_DOT, (Point){-1, 1}));
}

static void test_segment(void)
{
    g_autoptr(Figure) figure = drawn("min x^2\nx + y = 1\n-1 <= x <= 1" WINDOW);
    g_assert_cmpfloat_with_epsilon(path_length(lines_of(figure, ROLE_REGION, 2)),
                                   point_distance(frame_place(frame_of(figure, 0), (Point){-1, 2}),
                                                  frame_place(frame_of(figure, 0), (Point){1, 0})),
                                   0.01);
}

static void test_constant_and_undefined_are_said(void)
{
    g_autoptr(Figure) constant = drawn("min 5 + 0x + 0y"),
                      partial = drawn("min ln(x) + ln(y)\nstart: (1, 1)" WINDOW);
    g_assert_nonnull(find_label(constant, "constant"));
    const Item *remark = find_label(partial, "not defined");
    Point at = frame_read(frame_of(partial, 0), remark->at);
    g_assert_true(at.x < 0 || at.y < 0);
}

static void assert_each_has_a_ring(const char *text, const Point *minima, int count)
{
    g_autoptr(Figure) figure = drawn(text);
    const GArray *items = figure->backdrop->scene->items;
    for (int k = 0; k < count; k++) {
        bool has_ring = false;
        for (guint i = 0; i < items->len; i++) {
            const Item *item = &g_array_index(items, Item, i);
            for (int first = 0, end = 0; item->kind == ITEM_AREA && first < (int)item->path->len;
                 first = end + 1) {
                Path *loop = path_new(figure->arena);
                for (end = first; end < (int)item->path->len && point_is_finite(path_point(item->path, end));
                     end++)
                    path_add(loop, path_point(item->path, end));
                int within = 0;
                for (int other = 0; other < count; other++)
                    within += loops_contain(loop, frame_place(frame_of(figure, 0), minima[other])) *
                              (other == k ? 1 : 2);
                has_ring = has_ring || (within == 1 && polygon_area(loop) < 20000);
            }
        }
        g_assert_true(has_ring);
    }
}

static void test_every_minimum_has_a_ring(void)
{
    assert_each_has_a_ring(
        "min (1 + (x + y + 1)^2(19 - 14x + 3x^2 - 14y + 6x*y + 3y^2))"
        "(30 + (2x - 3y)^2(18 - 32x + 12x^2 + 48y - 36x*y + 27y^2))\nwindow: [-2, 2] x [-2, 2]",
        (Point[]){{0, -1}, {-0.6, -0.4}, {1.8, 0.2}, {1.2, 0.8}}, 4);
    assert_each_has_a_ring("min (1 - x)^2 + 100(y - x^2)^2\nwindow: [-2, 2] x [-1, 3]", (Point[]){{1, 1}}, 1);
}

/* The check holds at every zoom, and at corners too. */
static void test_curves_are_true(void)
{
    for (int decade = -9; decade <= 9; decade += 3) {
        g_autoptr(Arena) arena = arena_new();
        double r = pow(10, decade);
        g_autoptr(Analysis) analysis = analysis_of("min abs(x - 1) + 3abs(y - x)\niterations: 0");
        Frame frame = {{0, 0, 600, 600}, bounds_around((Point){1, 1}, 3 * r, 3 * r)};
        Field field = field_sample(arena, &frame, &analysis->slice, analysis->trace->problem->f, 1);
        const Path *curve = field_level(arena, &field, r).curve;
        Point corners[] = {{1 + r, 1 + r}, {1, 1 + r / 3}, {1 - r, 1 - r}, {1, 1 - r / 3}, {1 + r, 1 + r}};
        Path *truth = path_new(arena);
        for (int k = 0; k < 5; k++)
            path_add(truth, frame_place(&frame, corners[k]));
        for (int k = 0; k < 4; k++)
            g_assert_cmpfloat(path_distance(curve, path_point(truth, k)), <, 0.5);
        for (int k = 0; k < (int)curve->len; k++)
            g_assert_false(path_distance(truth, path_point(curve, k)) > 0.2 &&
                           point_is_finite(path_point(curve, k)));
    }
}

static void test_view_stays_on_what_matters(void)
{
    g_autoptr(Analysis) analysis = analysis_of("min -exp(x) - y^2\nstart: (1, 1)");
    const Trace *trace = analysis->trace;
    g_assert_cmpfloat(trace_iterate(trace, trace_iterate_count(trace) - 1)->objective, <, -1e100);
    g_assert_cmpfloat(bounds_width(analysis->framing.bounds), <, 100);
    g_autoptr(Figure) close = drawn(
                          "min x^2 + y^2\nwindow: [0.999999999, 1.000000001] x [0.999999999, 1.000000001]"),
                      far = drawn("min x^2 + y^2\nwindow: [-3e9, 3e9] x [-3e9, 3e9]");
    g_assert_true(find_label(close, "1.0000000005") && find_label(far, "2·10⁹"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/hard/no-contour-along-pole-or-jump", test_no_contour_along_pole_or_jump);
    g_test_add_func("/hard/half-circle-reaches-its-ends", test_half_circle_reaches_its_ends);
    g_test_add_func("/hard/zero-without-change-of-sign", test_zero_without_change_of_sign);
    g_test_add_func("/hard/cusp-reaches-its-tip", test_cusp_reaches_its_tip);
    g_test_add_func("/hard/thin-and-scattered-regions", test_thin_and_scattered_regions);
    g_test_add_func("/hard/segment", test_segment);
    g_test_add_func("/hard/constant-and-undefined-are-said", test_constant_and_undefined_are_said);
    g_test_add_func("/hard/every-minimum-has-a-ring", test_every_minimum_has_a_ring);
    g_test_add_func("/hard/curves-are-true", test_curves_are_true);
    g_test_add_func("/hard/view-stays-on-what-matters", test_view_stays_on_what_matters);
    return g_test_run();
}
