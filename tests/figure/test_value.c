/* The optimal value against a quantity, and the level line of the graphical method. */
#include "support.h"

#include "analysis/value/value_function.h"
#include "figure/interact/drag.h"

#define POLYGON(b) "max z = 4x + 3y\n2x + 3y <= " b "\nx <= 6\n6x + 4y <= 50\nx, y >= 0\n"
#define VALUE "view: value\n"

/* The expected pairs (t, v) end with NaN. */
static void check_breakpoints(const char *text, bool is_exact, const double *expected)
{
    g_autoptr(Analysis) analysis = analysis_of(text);
    const ValueFunction *function = analysis->value_function;
    g_assert_cmpint(function->is_exact, ==, is_exact);
    for (int k = 0; k < (int)function->samples->len; k++) {
        const ValueSample *sample = value_sample(function->samples, k);
        if (!sample->is_breakpoint)
            continue;
        g_assert_cmpfloat_with_epsilon(sample->t, expected[0], 1e-13);
        g_assert_cmpfloat_with_epsilon(sample->value, expected[1], 1e-12);
        expected += 2;
    }
    g_assert_true(isnan(*expected));
}

static void check_label(const char *text, const char *label)
{
    g_autoptr(Analysis) analysis = analysis_of(text);
    g_autoptr(Figure) figure = figure_of(analysis, analysis->trace->problem->settings.view, -1);
    if (!find_label(figure, label))
        g_error("no label “%s” for\n%s", label, text);
}

static void test_linear_breakpoints(void)
{
    check_breakpoints(POLYGON("30") VALUE, true, (double[]){0, 0, 12, 24, 22.5, 34.5, 37.5, 37.5, NAN});
    check_breakpoints("min 2x + 3y\nx + y = 4\nx <= 7/3\ny <= 5\nx, y >= 0\n" VALUE, true,
                      (double[]){0, 0, 7.0 / 3, 14.0 / 3, 22.0 / 3, 59.0 / 3, NAN});
    check_breakpoints("let c = 1 in [-2, 5]\nmin c x + y\nx + 2y >= 4\n3x + y >= 7\nx, y >= 0\n" VALUE, true,
                      (double[]){0, 0, 0.5, 2, 3, 7, NAN});
    check_breakpoints("let a = 1 in [0.2, 4]\nmax x + y\na x + y <= 5\nx <= 3\ny <= 4\nx, y >= 0\n" VALUE,
                      false, (double[]){1.0 / 3, 7, 1, 5, NAN});
}

static void test_integer_steps(void)
{
    check_breakpoints(
        "let b = 4 in [-1, 6.5]\nmax 5x + 3y\n3x + 2y <= b\n0 <= x, y <= 3\nx, y integer\n" VALUE, false,
        (double[]){0, 0, 2, 3, 3, 5, 4, 6, 5, 8, 6, 10, NAN});
}

/* The nearest point of x + y ≥ b has the value b²/2. A tilted double well switches wells at a = 0. */
static void test_curved(void)
{
    g_autoptr(Analysis) convex = analysis_of("min x^2 + y^2\nx + y >= 3\n" VALUE);
    for (int k = 0; k < (int)convex->value_function->samples->len; k++) {
        const ValueSample *sample = value_sample(convex->value_function->samples, k);
        g_assert_cmpfloat_with_epsilon(sample->value, pow(fmax(0, sample->t), 2) / 2, 1e-8);
        g_assert_cmpfloat_with_epsilon(sample->slope, fmax(0, sample->t), 1e-7);
    }
    g_autoptr(Analysis) wells = analysis_of("let a = 0.5 in [-1, 2]\nmin (x^2 - 1)^2 + a x\n" VALUE);
    for (int k = 0; k < (int)wells->value_function->samples->len; k++) {
        const ValueSample *sample = value_sample(wells->value_function->samples, k);
        g_assert_cmpfloat(sample->t * sample->x[0], <=, 0);
    }
    g_assert_cmpfloat(value_function_breakpoint_near(wells->value_function, 0.1, 1)->t, ==, 0);
}

static void test_slope_is_the_multiplier(void)
{
    check_label(POLYGON("30") VALUE, "slope λ₁ = 1/5");
    check_label(POLYGON("12") VALUE, "slopes from 1 to 2");
    check_label("min x^2 + y^2\nx + y >= 3\n" VALUE, "slope u₁ = 3");
    check_label("min x + y\nx^2 + y^2 <= 2\n" VALUE, "slope −u₁ = −1/2");
    check_label(POLYGON("-3") VALUE, "no feasible point");
    check_label("max x + y\nx - y <= 1\nx, y >= 0\n" VALUE, "unbounded");
}

static void check_drag(const char *text, int panel, Point from, Point to, const char *expected)
{
    g_autoptr(Analysis) analysis = analysis_of(text);
    g_autoptr(Figure) figure = figure_of(analysis, analysis->trace->problem->settings.view, -1);
    Point grabbed = frame_place(frame_of(figure, panel), from);
    g_autofree char *edited = drag_to(figure, figure_handle_at(figure, grabbed, 12), grabbed,
                                      point_step(frame_place(frame_of(figure, panel), to), 1, (Point){2, 1}));
    g_assert_cmpstr(edited, ==, expected);
}

static void test_drag_snaps_to_kinks(void)
{
    check_drag(POLYGON("30") VALUE, 1, (Point){30, 36}, (Point){22.8, 30}, POLYGON("22.5") VALUE);
    check_drag(POLYGON("30") VALUE, 1, (Point){30, 36}, (Point){-0.6, 30}, POLYGON("0") VALUE);
}

static void test_drag_keeps_samples_and_frames(void)
{
    g_autoptr(Analysis) before = analysis_of("min x^2 + y^2\nx + y >= 3\n" VALUE),
                        fresh = analysis_of("min x^2 + y^2\nx + y >= 1\n" VALUE),
                        held = analysis_new(fresh->trace, before, CONTINUITY_ALWAYS);
    g_assert_false(held->value_function->is_rough);
    g_assert_cmpfloat(held->value_function->high, ==, before->value_function->high);
    g_assert_cmpfloat_with_epsilon(held->value_function->current.value, 0.5, 1e-9);
}

static void test_refusals(void)
{
    g_autoptr(Analysis) free = analysis_of("min x^2 + y^2\n" VALUE);
    g_assert_nonnull(strstr(view_check_applicable(VIEW_VALUE, free), "needs a constraint"));
    g_assert_cmpint(view_chosen(VIEW_VALUE, free), ==, VIEW_PLANE);
}

static void test_level_line(void)
{
    check_drag(POLYGON("30"), 0, (Point){1.5, 10}, (Point){3, 4.05}, POLYGON("30") "level-line: 24\n");
    check_drag(POLYGON("30") "level-line: 12\n", 0, (Point){1.5, 2}, (Point){3.05, 8},
               POLYGON("30") "level-line: 36\n");
    check_label(POLYGON("30") "level-line: 36\n", "z = 36: optimal");
    check_label(POLYGON("30") "level-line: 34.5\n", "(6, 7/2)");
    check_label(POLYGON("30") "level-line: 38\n", "z = 38: no feasible point");
    check_label("min x + y\nx + 2y >= 4\n3x + y >= 7\nlevel-line: 2.5\n", "2.5: no feasible point");
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/value/linear-breakpoints", test_linear_breakpoints);
    g_test_add_func("/value/integer-steps", test_integer_steps);
    g_test_add_func("/value/curved", test_curved);
    g_test_add_func("/value/slope", test_slope_is_the_multiplier);
    g_test_add_func("/value/drag-snaps", test_drag_snaps_to_kinks);
    g_test_add_func("/value/drag-keeps-samples", test_drag_keeps_samples_and_frames);
    g_test_add_func("/value/refusals", test_refusals);
    g_test_add_func("/value/level-line", test_level_line);
    return g_test_run();
}
