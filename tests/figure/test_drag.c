/* Dragging in a figure, and the text that results. */
#include "support.h"

#include "figure/interact/drag.h"

#define REGION "min (x - 5)^2 + (y - 5)^2\nx + 2y <= 7  # wood\n2x + y <= 6\nx, y >= 0\nmethod: zoutendijk\n"

/* The pointer misses its aim by a few pixels, as a hand does. */
static void check_drag(const char *text, int panel, Point from, Point to, const char *expected)
{
    g_autoptr(Analysis) analysis = analysis_of(text);
    g_autoptr(Figure) figure = figure_of(analysis, analysis->trace->problem->settings.view, -1);
    Point grabbed = frame_place(frame_of(figure, panel), from);
    const Handle *handle = figure_handle_at(figure, grabbed, 12);
    g_assert_nonnull(handle);
    g_assert_true(drag_is_possible(figure, handle));
    g_autofree char *edited = drag_to(
        figure, handle, grabbed, point_step(frame_place(frame_of(figure, panel), to), 1, (Point){2, -1.5}));
    g_assert_cmpstr(edited, ==, expected);
}

static void test_start_snaps(void)
{
    check_drag(REGION "start: (1, 1)\n", 0, (Point){1, 1}, (Point){0.5, 2}, REGION "start: (0.5, 2)\n");
    check_drag(REGION "start: (1, 1)\n", 0, (Point){1, 1}, (Point){5.0 / 3, 8.0 / 3},
               REGION "start: (5/3, 8/3)\n");
    check_drag(REGION "start: (1, 1)\n", 0, (Point){1, 1}, (Point){0.5, 3.25}, REGION "start: (0.5, 3.25)\n");
}

static void test_start_stays_feasible(void)
{
    check_drag(REGION "start: (1, 1)\n", 0, (Point){1, 1}, (Point){-2, 2}, REGION "start: (0, 2)\n");
}

static void test_constraint_moves_and_keeps_its_comment(void)
{
    check_drag("max x + y\nx + 2y <= 7  # wood\n2x + y <= 6\nx, y >= 0\n", 0, (Point){0.6, 3.2},
               (Point){0.6, 2.2}, "max x + y\nx + 2y <= 5  # wood\n2x + y <= 6\nx, y >= 0\n");
}

static void test_objective_turns(void)
{
    g_autoptr(Analysis) analysis = analysis_of("min -3x - 4y  # cost\n0 <= x, y <= 4\n");
    g_autoptr(Figure) figure = figure_of(analysis, VIEW_PLANE, -1);
    Point middle = frame_place(frame_of(figure, 0), (Point){2, 2}),
          tip = point_step(middle, 64, (Point){0.6, -0.8});
    const Handle *handle = figure_handle_at(figure, tip, 12);
    g_assert_cmpint(handle->kind, ==, HANDLE_OBJECTIVE);
    g_autofree char *edited = drag_to(figure, handle, tip, point_step(middle, 1, (Point){-81, -60}));
    g_assert_cmpstr(edited, ==, "min 4x - 3y  # cost\n0 <= x, y <= 4\n");
}

static void test_multiplier_moves(void)
{
    check_drag("min x^2 + y^2\nx + y >= 2\nmethod: subgradient\n", 1, (Point){0, 0}, (Point){1, 0},
               "min x^2 + y^2\nx + y >= 2\nmethod: subgradient\nu: 1\n");
    /* With three variables, the graph of φ is the only panel. */
    check_drag("min x^2 + y^2 + z^2\nx + y + z >= 3\nmethod: subgradient\n", 0, (Point){0, 0}, (Point){1, 0},
               "min x^2 + y^2 + z^2\nx + y + z >= 3\nmethod: subgradient\nu: 1\n");
}

static void check_click(const char *text, Point at, const char *expected)
{
    g_autoptr(Analysis) analysis = analysis_of(text);
    g_autoptr(Figure) figure = figure_of(analysis, analysis->trace->problem->settings.view, -1);
    g_autofree char *edited =
        drag_click(figure, figure_handle_at(figure, frame_place(frame_of(figure, 0), at), 12));
    g_assert_cmpstr(edited, ==, expected);
}

#define LP "max x + y\nx + 2y <= 4\nx <= 3\nx, y >= 0\n"

static void test_clicks_choose_bases_and_pivots(void)
{
    check_click(LP "basic-solutions: yes\n", (Point){0, 2}, LP "basic-solutions: yes\nbasis: 2, 4\n");
    check_click(LP "basic-solutions: yes\n", (Point){4, 0}, NULL);
    check_click(LP "pivot: manual\n", (Point){0, 0.25}, LP "pivot: manual\nchoices: 2\n");
    check_click(LP "pivot: manual\nchoices: 1\n", (Point){4, 0}, LP "pivot: manual\nchoices: 1, 3\n");
}

#define TRUSS "truss\nsupport A (0, 0)\nsupport B (10, 0)\nnode C (5, 5)\nbar A C\nbar B C\n"

static void test_load_moves(void)
{
    check_drag(TRUSS "load C (0, -4) # snow\n", 0, (Point){5, 3}, (Point){6.5, 4},
               TRUSS "load C (3, -2) # snow\n");
}

#define DISC "min (x - 3)^2 + (y - 2)^2\nx^2 + y^2 <= 5\nx + 2y <= 4\nview: probe\n"

static void test_probe_snaps_to_curves_and_crossings(void)
{
    check_drag(DISC "probe: (0, 0)\n", 0, (Point){0, 0}, (Point){-0.4, 2.2}, DISC "probe: (-0.4, 2.2)\n");
    check_drag(DISC "probe: (0, 0)\n", 0, (Point){0, 0}, (Point){1, -2}, DISC "probe: (1, -2)\n");
}

static void test_zoom_keeps_the_point_under_the_pointer(void)
{
    Frame frame = {{40, 30, 640, 430}, {0, 6, 0, 4}}, zoomed = frame, panned = frame;
    zoomed.bounds = window_zoomed(&frame, (Point){140, 130}, 4);
    g_assert_cmpfloat(point_distance(frame_read(&zoomed, (Point){140, 130}), (Point){1, 3}), <, 1e-12);
    g_assert_cmpfloat_with_epsilon(bounds_width(zoomed.bounds), 1.5, 1e-12);
    panned.bounds = window_panned(&frame, (Point){100, 100});
    g_assert_cmpfloat(point_distance(frame_read(&panned, (Point){240, 230}), (Point){1, 3}), <, 1e-12);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/drag/start-snaps", test_start_snaps);
    g_test_add_func("/drag/start-stays-feasible", test_start_stays_feasible);
    g_test_add_func("/drag/constraint-moves", test_constraint_moves_and_keeps_its_comment);
    g_test_add_func("/drag/objective-turns", test_objective_turns);
    g_test_add_func("/drag/multiplier-moves", test_multiplier_moves);
    g_test_add_func("/drag/clicks", test_clicks_choose_bases_and_pivots);
    g_test_add_func("/drag/load-moves", test_load_moves);
    g_test_add_func("/drag/probe-snaps", test_probe_snaps_to_curves_and_crossings);
    g_test_add_func("/drag/zoom-and-pan", test_zoom_keeps_the_point_under_the_pointer);
    return g_test_run();
}
