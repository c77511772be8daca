/* The geometry of level curves, regions, slices and default windows. */
#include "support.h"

#include "figure/plane/contours.h"
#include "figure/plane/region.h"

/* The frame shows [−3, 3]², at 100 units of the scene to one of the data. */
static const Frame FRAME = {{0, 0, 600, 600}, {-3, 3, -3, 3}};

static const Analysis *kept(Arena *arena, const char *text)
{
    return arena_own(arena, analysis_of(text), (GDestroyNotify)analysis_unref);
}

static Level level_of(Arena *arena, const char *text, double level)
{
    const Analysis *analysis = kept(arena, text);
    Field field = field_sample(arena, &FRAME, &analysis->slice, analysis->trace->problem->f, 1);
    return field_level(arena, &field, level);
}

static Region region_in(Arena *arena, const char *text)
{
    const Analysis *analysis = kept(arena, text);
    return region_of(arena, &FRAME, &analysis->slice, analysis->trace->problem, NULL);
}

static Point at(double x, double y)
{
    return frame_place(&FRAME, (Point){x, y});
}

static void test_circle(void)
{
    g_autoptr(Arena) arena = arena_new();
    Level level = level_of(arena, "min x^2 + y^2", 4);
    g_assert_cmpfloat_with_epsilon(path_length(level.curve), 400 * G_PI, 0.5);
    for (int k = 0; k < 100; k++)
        g_assert_cmpfloat(path_distance(level.curve, at(2 * cos(k), 2 * sin(k))), <, 0.1);
    g_assert_true(loops_contain(level.area, at(1.4, 1.4)));
    g_assert_false(loops_contain(level.area, at(1.43, 1.43)));
}

static void test_ring_has_a_hole(void)
{
    g_autoptr(Arena) arena = arena_new();
    Level level = level_of(arena, "min (x^2 + y^2 - 4)^2", 1);
    g_assert_true(loops_contain(level.area, at(2, 0)));
    g_assert_false(loops_contain(level.area, at(0, 0)));
    g_assert_cmpfloat_with_epsilon(path_length(level.curve), 200 * G_PI * (sqrt(3) + sqrt(5)), 1);
}

static void test_no_curve_along_pole_or_jump(void)
{
    g_autoptr(Arena) arena = arena_new();
    Level pole = level_of(arena, "min x/y\nstart: (1, 1)\niterations: 0", 1);
    g_assert_cmpfloat(path_distance(pole.curve, at(2, 2)), <, 0.1);
    g_assert_cmpfloat(path_distance(pole.curve, at(2, 0)), >, 100);
    Level jump = level_of(arena, "min atan(y/x)\nstart: (1, 1)\niterations: 0", G_PI / 4);
    g_assert_cmpfloat(path_distance(jump.curve, at(0, 2)), >, 100);
}

static void test_levels_are_round_and_show_the_valley(void)
{
    g_autoptr(Arena) arena = arena_new();
    const Analysis *analysis = kept(arena, "min (1 - x)^2 + 100(y - x^2)^2");
    Field field = field_sample(arena, &FRAME, &analysis->slice, analysis->trace->problem->f, 1);
    const GArray *levels = contour_levels(arena, field_distribution(arena, &field), 12, LEVELS_BY_AREA);
    g_assert_cmpint(levels->len, ==, 12);
    g_assert_cmpfloat(g_array_index(levels, double, 0), <, 2);
    for (guint k = 0; k < levels->len; k++) {
        double level = g_array_index(levels, double, k), digits = level / pow(10, floor(log10(level)) - 1);
        g_assert_cmpfloat_with_epsilon(digits, round(digits), 1e-9);
    }
}

static void test_polygon_is_exact(void)
{
    g_autoptr(Arena) arena = arena_new();
    Region region = region_in(arena, "max x + y\nx + 2y <= 2\nx <= 2.5\nx, y >= 0");
    g_assert_cmpfloat_with_epsilon(polygon_area(region.polygon), 1e4, 1e-6);
    g_assert_cmpfloat_with_epsilon(path_length(region.borders[0].edge), 100 * sqrt(5), 1e-2);
    g_assert_cmpfloat(path_length(region.borders[1].edge), ==, 0);
    g_assert_cmpfloat_with_epsilon(path_length(region.borders[1].line), 600, 1e-2);
}

static void test_segment_and_point(void)
{
    g_autoptr(Arena) arena = arena_new();
    Region segment = region_in(arena, "min x\nx + y = 1\n-1 <= x <= 1");
    g_assert_cmpfloat(polygon_area(segment.polygon), ==, 0);
    g_assert_cmpfloat_with_epsilon(path_length(segment.borders[0].edge), 200 * sqrt(2), 1e-2);
    g_autoptr(Figure) point = figure_of(kept(arena, "min x + y\nx + y <= 3\nx >= 1\ny >= 2"), VIEW_PLANE, -1);
    g_assert_true(has_mark(point, 0, MARK_DOT, (Point){1, 2}));
}

static void test_curved_edges_end_where_they_meet(void)
{
    g_autoptr(Arena) arena = arena_new();
    Region region = region_in(arena, "min x\nx^2 + y^2 <= 4\ny >= 1");
    g_assert_cmpfloat_with_epsilon(path_length(region.borders[0].edge), 400 * G_PI / 3, 0.3);
    g_assert_cmpfloat_with_epsilon(path_length(region.borders[1].edge), 200 * sqrt(3), 0.1);
}

static void test_standard_form_is_drawn_exactly(void)
{
    g_autoptr(Arena) arena = arena_new();
    const char *text = "min -x1\nx1 + x2 + x3 = 2\nx1 + x4 = 1\nx1, x2, x3, x4 >= 0";
    Region region = region_in(arena, text);
    g_assert_true(region.slice.whole);
    g_assert_cmpfloat_with_epsilon(polygon_area(region.polygon), 1.5e4, 1e-6);
}

static void test_section_says_where_it_is(void)
{
    g_autoptr(Analysis) analysis = analysis_of("min (x - 1)^2 + (y - 2)^2 + (z - 3)^2\naxes: x, z");
    g_autoptr(Figure) figure = figure_of(analysis, VIEW_PLANE, -1);
    g_assert_nonnull(find_label(figure, "Section at y = 2"));
    g_assert_true(has_mark(figure, 0, MARK_STAR, (Point){1, 3}));
}

static void test_window_holds_the_region_and_not_a_runaway(void)
{
    g_autoptr(Analysis) polygon = analysis_of("min x + y\nx + y <= 40\nx, y >= 0");
    g_assert_true(bounds_contain(polygon->framing.bounds, (Point){40, 40}));
    g_assert_cmpfloat(bounds_width(polygon->framing.bounds), <, 60);
    g_autoptr(Analysis) runaway = analysis_of("min x^3 + y^2\nstart: (-1, 1)");
    g_assert_cmpfloat(bounds_width(runaway->framing.bounds), <, 100);
}

static void test_window_is_held_during_a_drag(void)
{
    g_autoptr(Analysis) before = analysis_of("max x + y\nx + 2y <= 4\nx, y >= 0");
    g_autoptr(Analysis) after = analysis_of("max x + y\nx + 2y <= 40\nx, y >= 0");
    g_autoptr(Analysis) held = analysis_new(after->trace, before, CONTINUITY_ALWAYS);
    g_autoptr(Analysis) released = analysis_new(after->trace, held, CONTINUITY_WHILE_GOOD);
    g_assert_cmpfloat(held->framing.bounds.x_max, ==, before->framing.bounds.x_max);
    g_assert_cmpfloat(released->framing.bounds.x_max, >, 40);
}

static void test_dual_curve_has_its_kinks(void)
{
    g_autoptr(Analysis) analysis = analysis_of_example("knapsack");
    double kinks[] = {1.5, 5.0 / 3};
    for (int k = 0; k < 2; k++) {
        double nearest = INFINITY;
        for (guint i = 0; i < analysis->dual.samples->len; i++)
            nearest = fmin(nearest, fabs(g_array_index(analysis->dual.samples, DualSample, i).u - kinks[k]));
        g_assert_cmpfloat(nearest, <, 1e-12);
    }
}

static int count_items(const Figure *figure, ItemKind kind, Role role)
{
    const GArray *items = figure->backdrop->scene->items;
    int count = 0;
    for (guint i = 0; i < items->len; i++)
        count += g_array_index(items, Item, i).kind == kind && g_array_index(items, Item, i).pen.role == role;
    return count;
}

static void test_grey_means_feasible_in_print(void)
{
    g_autoptr(Arena) arena = arena_new();
    g_autoptr(Figure) beside =
        figure_of(kept(arena, "min x^2 + y^2\nx + y >= 1\nmethod: penalty\nstart: (1, 1)"), VIEW_PLANE, -1);
    g_assert_cmpint(count_items(beside, ITEM_AREA, ROLE_LANDSCAPE), ==, 0);
    g_assert_cmpint(count_items(beside, ITEM_AREA, ROLE_OUTSIDE), >, 3);
    g_assert_cmpfloat(theme_colour(THEME_PRINT, ROLE_OUTSIDE, false).red, ==, 1);
    g_assert_nonnull(find_label(beside, "start"));
    g_autoptr(Figure) alone =
        figure_of(kept(arena, "min x^2 + y^2\nx + y = 1\nmethod: penalty"), VIEW_PLANE, -1);
    g_assert_cmpint(count_items(alone, ITEM_AREA, ROLE_LANDSCAPE), >, 3);
}

static void test_frame_leans_into_an_open_region(void)
{
    g_autoptr(Arena) arena = arena_new();
    Bounds bounds = kept(arena, "min x^2 + y^2 - 4x\nx + 2y <= 1\ny >= -1\nmethod: barrier\nstart: (-1, 0)")
                        ->framing.bounds;
    g_assert_cmpfloat(-1 - bounds.y_min, <, 0.2 * bounds_height(bounds));
}

static void test_projection_is_not_taken_for_the_optimum(void)
{
    g_autoptr(Arena) arena = arena_new();
    /* The subproblem gives (1, 1, 1), which is projected onto the optimum (1, 1, 0). */
    g_autoptr(Figure) figure =
        figure_of(kept(arena, "max 6x1 + 5x2 + 8x3\n3x1 + 2x2 + 5x3 <= 6\nx1, x2, x3 binary\n"
                              "method: subgradient\nu: 0\niterations: 0"),
                  VIEW_PLANE, -1);
    g_assert_true(has_mark(figure, 0, MARK_STAR, (Point){1, 1}));
    g_assert_true(has_mark(figure, 0, MARK_DOT, (Point){1, 1}));
    g_assert_nonnull(find_label(figure, "x*"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/plane/circle", test_circle);
    g_test_add_func("/plane/ring-has-a-hole", test_ring_has_a_hole);
    g_test_add_func("/plane/no-curve-along-pole-or-jump", test_no_curve_along_pole_or_jump);
    g_test_add_func("/plane/levels-are-round-and-show-the-valley", test_levels_are_round_and_show_the_valley);
    g_test_add_func("/plane/polygon-is-exact", test_polygon_is_exact);
    g_test_add_func("/plane/segment-and-point", test_segment_and_point);
    g_test_add_func("/plane/curved-edges-end-where-they-meet", test_curved_edges_end_where_they_meet);
    g_test_add_func("/plane/standard-form-is-drawn-exactly", test_standard_form_is_drawn_exactly);
    g_test_add_func("/plane/section-says-where-it-is", test_section_says_where_it_is);
    g_test_add_func("/plane/window-holds-the-region", test_window_holds_the_region_and_not_a_runaway);
    g_test_add_func("/plane/window-is-held-during-a-drag", test_window_is_held_during_a_drag);
    g_test_add_func("/plane/dual-curve-has-its-kinks", test_dual_curve_has_its_kinks);
    g_test_add_func("/plane/grey-means-feasible-in-print", test_grey_means_feasible_in_print);
    g_test_add_func("/plane/frame-leans-into-an-open-region", test_frame_leans_into_an_open_region);
    g_test_add_func("/plane/projection-is-not-the-optimum", test_projection_is_not_taken_for_the_optimum);
    return g_test_run();
}
