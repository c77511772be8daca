/* The probe, the section, the comparison, the basins and the view of a fit. */
#include "support.h"

#include "analysis/pinned_runs.h"
#include "figure/views/basins.h"

#define DISC "min (x - 3)^2 + (y - 2)^2\nx^2 + y^2 <= 5\nx + 2y <= 4\nx >= 0\nview: probe\n"
#define PINNED "\nview: compare\npin: method: newton; start: (1, 1)"

static void assert_says(const char *text, const char *said, const char *not_said)
{
    g_autoptr(Analysis) analysis = analysis_of(text);
    g_autoptr(Figure) figure = figure_of(analysis, analysis->trace->problem->settings.view, -1);
    if (!find_label(figure, said) || (not_said && find_label(figure, not_said)))
        g_error("“%s” is missing, or “%s” is there, for:\n%s", said, not_said ? not_said : "", text);
}

static void test_probe_ticks_and_crosses(void)
{
    assert_says(DISC "probe: (2, 1)", "u₁ = 1/3, u₂ = 2/3", "✗");
    assert_says(DISC "probe: (2, 1)", "global optimum", "feasible descent");
    assert_says(DISC "probe: (0, 2)", "✗ KKT4", "✗ KKT3");
    assert_says(DISC "probe: (1, 1)", "✗ KKT3", "∇g₁");
    assert_says(DISC "probe: (1, 1)", "feasible descent", NULL);
    assert_says(DISC "probe: (3, 2)", "✗ KKT1: g₁ = 8", "A KKT point");
    assert_says("min x + y\nx^2 + y^2 = 2\nview: probe\nprobe: (1, 1)", "no minimum", "✗");
    assert_says("min -x\ny <= (1 - x)^3\ny >= 0\nview: probe\nprobe: (1, 0)", "may still be optimal", NULL);
    assert_says("min x - ln(x) + y^2\nview: probe\nprobe: (-1, 0)", "not defined", "KKT1");
}

static void test_cone_is_between_the_normals(void)
{
    g_autoptr(Analysis) analysis = analysis_of(DISC "probe: (2, 1)");
    g_autoptr(Figure) figure = figure_of(analysis, VIEW_PROBE, -1);
    const Path *cone = NULL;
    for (guint i = 0; i < figure->overlay->items->len; i++) {
        const Item *item = &g_array_index(figure->overlay->items, Item, i);
        cone = item->kind == ITEM_WASH ? item->path : cone;
    }
    Point apex = frame_place(frame_of(figure, 0), (Point){2, 1});
    g_assert_nonnull(cone);
    g_assert_true(loops_contain(cone, point_step(apex, 20, (Point){1, -1})));
    g_assert_false(loops_contain(cone, point_step(apex, 20, (Point){2, -0.8})));
    g_assert_false(loops_contain(cone, point_step(apex, 20, (Point){0.8, -2})));
}

static void test_section(void)
{
    assert_says("min (y - x^2)(y - 3x^2)\nview: section\nprobe: (0, 0)\nsection: (1, 2)", "φ″(0) = 8", NULL);
    assert_says("min x^2 + y^2\nview: section\nprobe: (1, 0)\nsection: (1, 1)", "φ′(0) = 2   φ″(0) = 4",
                "not convex");
    assert_says("min x^4 - x^2 + y^2\nview: section\nprobe: (0, 0)\nsection: (0.5, 0)", "not convex", NULL);
}

static void test_pins_keep_their_own_runs(void)
{
    g_autoptr(Analysis) first = analysis_of(
        "let a = 1\nmin x^2 + y^2\nx + y >= a\nmethod: penalty\nmu: 1; 10\np: 3\nstart: (2, 0)\n");
    g_autofree char *with_pin = pinned_runs_add(first->trace);
    g_autofree char *text =
        g_strconcat("let a = 4\nmin x^2 + y^2\nx + y >= a\nview: compare\niterations: 50\n",
                    strstr(with_pin, "pin:"), NULL);
    g_autoptr(Analysis) analysis = analysis_of(text);
    const PinnedRun *pinned = &g_array_index(analysis->pinned_runs, PinnedRun, 0);
    g_assert_cmpint(trace_iterate_count(pinned->trace), ==, 2);
    g_assert_cmpfloat(vector_distance(pinned->trace->outcome.x, first->trace->outcome.x, 2), ==, 0);
    g_assert_cmpfloat(vector_distance(pinned->limit, (double[]){0.5, 0.5}, 2), <, 1e-12);
    assert_says(text, "a = 1", NULL);
    assert_says("min x^2 + y^2\nview: compare\npin: colour = 3", "Pin 1 cannot be run", NULL);
}

static bool keeps_pinned_run(const char *moved)
{
    g_autofree char *text = g_strconcat(moved, PINNED, NULL);
    g_autoptr(Analysis) earlier = analysis_of("min x^2 + y^4\nstart: (2, 2)" PINNED),
                        fresh = analysis_of(text),
                        held = analysis_new(fresh->trace, earlier, CONTINUITY_ALWAYS);
    return g_array_index(held->pinned_runs, PinnedRun, 0).trace ==
           g_array_index(earlier->pinned_runs, PinnedRun, 0).trace;
}

static void test_pinned_run_is_solved_again_only_if_it_changes(void)
{
    g_assert_true(keeps_pinned_run("min x^2 + y^4\nstart: (3, 2)"));
    g_assert_false(keeps_pinned_run("min x^2 + 2y^4\nstart: (2, 2)"));
}

static void test_basins(void)
{
    g_autoptr(Analysis) analysis = analysis_of("solve x^2 = 1, y = 0\nstart: (2, 1)");
    g_autoptr(Arena) arena = arena_new();
    Frame frame = {{0, 0, 300, 200}, {-1.9, 2.1, -1, 1}};
    const Basins *basins = NULL;
    do
        basins = basins_refine(arena, analysis, &frame, basins);
    while (basins->stride > 0);
    g_assert_cmpint(basins->found.count, ==, 2);
    for (int side = -1; side <= 1; side += 2) {
        int basin = basins_at(basins, frame_place(&frame, (Point){0.05 * side, 0.4}));
        g_assert_cmpfloat_with_epsilon(basins->found.ends[basin].x[0], side, 1e-8);
    }
    g_assert_cmpint(basins->runs, <, basins->columns * basins->rows / 8);
}

static void test_fit_shows_its_data(void)
{
    g_autoptr(Analysis) analysis = analysis_of("fit y = k*t + m\nstart: (0, 0)\ndata:\nt y\n0 1\n1 4\n2 4");
    g_autoptr(Figure) before = figure_of(analysis, VIEW_DEFAULT, 0);
    g_autoptr(Figure) after = figure_of(analysis, VIEW_DEFAULT, -1);
    g_assert_true(has_mark(after, 0, MARK_DOT, (Point){1, 4}));
    g_assert_nonnull(find_label(before, "k = 0, m = 0"));
    g_assert_nonnull(find_label(after, "k = 1.5, m = 1.5"));
    assert_says("fit z = a*s + b*t\ndata:\ns t z\n0 1 2\n1 0 3\n1 1 6", "row", NULL);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/tools/probe-ticks-and-crosses", test_probe_ticks_and_crosses);
    g_test_add_func("/tools/cone-is-between-the-normals", test_cone_is_between_the_normals);
    g_test_add_func("/tools/section", test_section);
    g_test_add_func("/tools/pins-keep-their-own-runs", test_pins_keep_their_own_runs);
    g_test_add_func("/tools/basins", test_basins);
    g_test_add_func("/tools/fit-shows-its-data", test_fit_shows_its_data);
    g_test_add_func("/tools/pinned-run-kept", test_pinned_run_is_solved_again_only_if_it_changes);
    return g_test_run();
}
