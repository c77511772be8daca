/* Surfaces, and the pictures of the dual function. */
#include "support.h"

#include "figure/plane/contours.h"
#include "figure/space/surface_mesh.h"
#include "solver/families/dual/relaxation.h"

static bool is_hidden(const Figure *figure, Point p)
{
    bool hidden = false;
    mesh_place(&figure->backdrop->panels[0].plot, figure->backdrop->panels[0].kept, p, &hidden);
    return hidden;
}

static void test_bowl_hides_its_bottom_from_low_down(void)
{
    g_autoptr(Analysis) low =
        analysis_of("min x^2 + y^2\nwindow: [-1, 1] x [-1, 1]\nview: surface\nturn: 0, 5");
    g_autoptr(Analysis) free = analysis_of("min x^2 + y^2\nwindow: [-1, 1] x [-1, 1]\nview: surface");
    g_autoptr(Figure) from_low = figure_of(low, VIEW_SURFACE, -1), chosen = figure_of(free, VIEW_SURFACE, -1);
    g_assert_true(is_hidden(from_low, (Point){0, 0}));
    g_assert_false(is_hidden(from_low, (Point){0.8, 0}));
    g_assert_false(is_hidden(chosen, (Point){0, 0}));
}

/* On z = −|p|², the line of sight p + td meets the hill again at t = −(2p·d + d₃)/|d|². */
static void test_hill_hides_right_up_to_its_edge(void)
{
    g_autoptr(Analysis) analysis =
        analysis_of("max -x^2 - y^2\nwindow: [-1, 1] x [-1, 1]\nview: surface\nturn: 20, 15");
    g_autoptr(Figure) figure = figure_of(analysis, VIEW_SURFACE, -1);
    const Camera *camera = figure->backdrop->panels[0].camera;
    Point d = {camera->towards[0] * camera->unit[0], camera->towards[1] * camera->unit[1]};
    int near_edge = 0;
    for (int i = -49; i <= 49; i++)
        for (int j = -49; j <= 49; j++) {
            Point p = {i / 50.0, j / 50.0};
            double t = -(2 * point_dot(p, d) + camera->towards[2] * camera->unit[2]) / point_dot(d, d);
            Point met = point_step(p, t, d);
            double reach = fmax(fabs(met.x), fabs(met.y));
            if (fabs(t) < 0.02 || fabs(reach - 1) < 0.002) /* The line of sight grazes the surface. */
                continue;
            g_assert_cmpint(is_hidden(figure, p), ==, t > 0 && reach < 1);
            near_edge += t > 0 && reach > 0.98 && reach < 1;
        }
    g_assert_cmpint(near_edge, >, 20);
}

static void test_wall_ends_in_a_level_rim(void)
{
    g_autoptr(Analysis) analysis =
        analysis_of("min (x - 1)^2 + (y - 1)^2\nx^2 + y^2 <= 1\nmethod: barrier\nbarrier: log\nmu: 0.1\n"
                    "view: surface\nturn: 225, 30"); /* towards the side that is all wall */
    g_autoptr(Figure) figure = figure_of(analysis, VIEW_SURFACE, -1);
    const Panel *panel = figure->backdrop->panels;
    const SurfaceMesh *mesh = panel->kept;
    double top = INFINITY, rim = INFINITY;
    for (guint i = 0; i < figure->backdrop->scene->items->len; i++) {
        const Item *item = &g_array_index(figure->backdrop->scene->items, Item, i);
        for (int k = 0;
             item->kind == ITEM_AREA && item->pen.role == ROLE_LANDSCAPE && k < (int)item->path->len; k++)
            top = fmin(top, path_point(item->path, k).y);
    }
    for (int degrees = 0; degrees < 360; degrees++) {
        double x[] = {cos(degrees * G_PI / 180), sin(degrees * G_PI / 180), mesh->high};
        rim = fmin(rim, frame_place(&panel->plot.frame, camera_project(panel->camera, x)).y);
    }
    g_assert_cmpfloat_with_epsilon(top, rim, 2);
}

static void test_short_axis_has_two_ticks(void)
{
    g_autoptr(Analysis) analysis =
        analysis_of_example("surface"); /* heights from about 0.3 to 5, seen from above */
    g_autoptr(Figure) figure = figure_of(analysis, VIEW_SURFACE, -1);
    g_assert_nonnull(find_label(figure, "4"));
    g_assert_null(find_label(figure, "3"));
}

static void test_levels_follow_mu_smoothly(void)
{
    g_autoptr(Arena) arena = arena_new();
    const GArray *before = NULL;
    for (int k = 0; k < 20; k++) {
        g_autoptr(Analysis) analysis =
            analysis_of(arena_printf(arena, "min x^2 + 2y^2 + %de-2*max(0, 1 - x - y)^2", 300 + 3 * k));
        Field field = field_sample(arena, &(Frame){{0, 0, 400, 400}, {-1, 2, -1, 2}}, &analysis->slice,
                                   analysis->trace->problem->f, 1);
        const GArray *levels = contour_levels(arena, field_distribution(arena, &field), 10, LEVELS_UNROUNDED);
        g_assert_cmpint(levels->len, ==, 10);
        for (guint i = 0; before && i < levels->len; i++)
            g_assert_cmpfloat_with_epsilon(
                g_array_index(levels, double, i) / g_array_index(before, double, i), 1.005, 0.0051);
        before = levels;
    }
}

static bool drag_keeps_path(const char *objective, const char *moved)
{
    g_autofree char *before = g_strdup_printf("min %s\nmethod: penalty\nx >= 1\nmu: 1", objective),
                    *after = g_strdup_printf("min %s\nmethod: penalty\n%s", objective, moved);
    g_autoptr(Analysis) earlier = analysis_of(before), fresh = analysis_of(after),
                        held = analysis_new(fresh->trace, earlier, CONTINUITY_ALWAYS);
    size_t size = sizeof(double) * held->reference.path_count;
    bool is_kept = memcmp(held->reference.path, earlier->reference.path, size) == 0;
    g_assert_cmpmem(held->reference.path, size, fresh->reference.path, size);
    return is_kept;
}

static void test_path_is_kept_only_where_it_is_the_same(void)
{
    g_assert_true(drag_keeps_path("x^2", "x >= 1\nmu: 3"));
    g_assert_false(drag_keeps_path("x^2", "x >= 2\nmu: 3"));
    drag_keeps_path("x^4 - x^2 + x",
                    "x >= 1\nmu: 3"); /* It may have several branches, and follows the run's. */
}

static void test_kink_shows_its_subdifferential(void)
{
    g_autoptr(Analysis) analysis =
        analysis_of("max 5x + 3y\n3x + 2y <= 10\n0 <= x, y <= 3\nx, y integer\nu: 1.5\niterations: 1");
    g_autoptr(Figure) figure = figure_of(analysis, VIEW_DUAL, 1);
    g_assert_cmpint(analysis->dual.kinks->len, ==, 2);
    g_assert_cmpfloat_with_epsilon(g_array_index(analysis->dual.kinks, Kink, 1).u, 5.0 / 3, 1e-12);
    g_assert_nonnull(find_label(figure, "−∂φ = [−1, 5]"));
    g_assert_nonnull(find_label(figure, "gap "));
}

static void test_drawn_dual_is_concave_and_smooth(void)
{
    g_autoptr(Analysis) local =
        analysis_of("min -x^2 - y^2\nx + y <= 1\n0 <= x, y <= 1\nmethod: subgradient");
    const DualSample *at = (const DualSample *)local->dual.samples->data;
    for (guint k = 2; k < local->dual.samples->len; k++)
        g_assert_cmpfloat((at[k - 1].value - at[k - 2].value) * (at[k].u - at[k - 1].u), >=,
                          (at[k].value - at[k - 1].value) * (at[k - 1].u - at[k - 2].u) - 1e-9);
    g_autoptr(Analysis) steep =
        analysis_of("max ln(x) + ln(y)\nx + 2y <= 4\nx, y >= 0.1\nmethod: subgradient");
    g_assert_cmpint(steep->dual.samples->len, >, 30);
}

static void test_dual_surface_is_the_dual_function(void)
{
    for (int k = 0; k < 2; k++) {
        g_autoptr(Analysis) analysis = analysis_of_example(k ? "dual-surface" : "two-prices");
        const DualSurface *dual_surface = &analysis->dual_surface;
        for (int i = 1; i < 50; i++) {
            double u[] = {dual_surface->bounds.x_max * i / 50,
                          dual_surface->bounds.y_max * (i * 17 % 50) / 50},
                   start[4] = {0};
            double phi = relaxation_solve(analysis->arena, analysis->trace->problem, u, start).value;
            g_assert_cmpfloat_with_epsilon(-function_value(&dual_surface->negated, u), phi, k ? 0.02 : 1e-9);
        }
    }
}

static void test_graph_shows_modified_costs(void)
{
    g_autoptr(Analysis) analysis = analysis_of(
        "path s t\narc s t cost 1 time 8\narc s a cost 4 time 1\narc a t cost 3\ntime <= 5\nu: 2");
    g_autoptr(Figure) figure = figure_of(analysis, VIEW_DEFAULT, 1);
    g_assert_nonnull(find_label(figure, "17 (1)"));
    g_assert_nonnull(find_label(figure, "6 (4)"));
    g_assert_nonnull(find_label(figure, "s–a–t"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/landscapes/bowl-hides-its-bottom", test_bowl_hides_its_bottom_from_low_down);
    g_test_add_func("/landscapes/hill-hides-to-its-edge", test_hill_hides_right_up_to_its_edge);
    g_test_add_func("/landscapes/wall-ends-in-a-level-rim", test_wall_ends_in_a_level_rim);
    g_test_add_func("/landscapes/short-axis", test_short_axis_has_two_ticks);
    g_test_add_func("/landscapes/levels-follow-mu-smoothly", test_levels_follow_mu_smoothly);
    g_test_add_func("/landscapes/path-kept-in-a-drag", test_path_is_kept_only_where_it_is_the_same);
    g_test_add_func("/landscapes/kink-shows-its-subdifferential", test_kink_shows_its_subdifferential);
    g_test_add_func("/landscapes/drawn-dual-is-concave-and-smooth", test_drawn_dual_is_concave_and_smooth);
    g_test_add_func("/landscapes/dual-surface-is-the-dual-function", test_dual_surface_is_the_dual_function);
    g_test_add_func("/landscapes/graph-shows-modified-costs", test_graph_shows_modified_costs);
    return g_test_run();
}
