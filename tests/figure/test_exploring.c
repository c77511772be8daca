/* The frame, the trail and the words that go with the sliders for μ and u. */
#include "support.h"

#include "figure/interact/drag.h"
#include "figure/interact/handles.h"
#include "figure/trail.h"
#include "report/exploration.h"

#define Q "min x1^2 + 2x2^2\nx1 + x2 >= 1\n"
#define BOX                                                                                                  \
    "max 4x1 + 3x2\n2x1 + 3x2 <= 30\n6x1 + 4x2 <= 50\n0 <= x1 <= 6\n0 <= x2 <= 10\nmethod: subgradient\n"
#define DISC "min (x - 3)^2 + (y - 2)^2\nx^2 + y^2 <= 1\n"

static void test_default_frame(void)
{
    g_autoptr(Analysis) analysis = analysis_of(Q);
    g_assert_true(bounds_contain(analysis->framing.bounds, (Point){0, 0}));
    g_assert_true(bounds_contain(analysis->framing.bounds, (Point){2.0 / 3, 1.0 / 3}));
}

static void assert_one_frame(const char *problem, const char *const *values)
{
    g_autoptr(Analysis) first = analysis_of(problem);
    Bounds frame = first->framing.bounds;
    for (; *values; values++) {
        g_autofree char *text = g_strconcat(problem, *values, NULL);
        g_autoptr(Analysis) analysis = analysis_of(text);
        Bounds own = analysis->framing.bounds;
        g_test_message("%s", text);
        g_assert_cmpfloat_with_epsilon(own.x_min, frame.x_min, 1e-5 * bounds_width(frame));
        g_assert_cmpfloat_with_epsilon(own.x_max, frame.x_max, 1e-5 * bounds_width(frame));
        g_assert_cmpfloat_with_epsilon(own.y_min, frame.y_min, 1e-5 * bounds_height(frame));
        g_assert_cmpfloat_with_epsilon(own.y_max, frame.y_max, 1e-5 * bounds_height(frame));
        const double *x = trace_iterate(analysis->trace, 0)->x;
        g_assert_true(x[0] > own.x_min && x[0] < own.x_max);
        g_assert_true(analysis->slice.n == 1 || (x[1] > own.y_min && x[1] < own.y_max));
    }
}

static void test_one_frame(void)
{
    const char *const penalties[] = {"mu: 0", "mu: 0.32", "mu: 22", "mu: 10000", NULL},
                      *const barriers[] = {"mu: 0.0001", "mu: 1", "mu: 10", NULL},
                      *const prices[] = {"u: 0", "u: 0.5", "u: 1.88", NULL};
    assert_one_frame(Q "method: penalty\n", penalties);
    assert_one_frame(Q "method: penalty\n",
                     (const char *[]){"p: 1\nmu: 0", "p: 1\nmu: 22", "p: 3\nmu: 2", NULL});
    assert_one_frame(DISC "method: penalty\n", penalties);
    assert_one_frame("min (x - 40)^2\nx <= 1\nmethod: penalty\n", penalties);
    assert_one_frame(Q "method: barrier\n", barriers);
    assert_one_frame(DISC "method: barrier\n", barriers);
    assert_one_frame(Q "method: subgradient\n", prices);
    assert_one_frame(DISC "method: subgradient\n", prices);
    assert_one_frame(BOX, (const char *[]){"u: (0, 1)", "u: (1, 0.3)", NULL});
}

/* The parts end with NULL. */
static void assert_explores(const char *text, const char *heading, const char *const *parts)
{
    g_autoptr(Arena) arena = arena_new();
    g_autoptr(Analysis) analysis = analysis_of(text);
    Exploration exploration = exploration_of(arena, analysis->trace, 0);
    GString *words = arena_string(arena);
    for (guint k = 0; k < exploration.section.lines->len; k++)
        g_string_append_printf(words, "%s\n", markup_to_text(arena, exploration.section.lines->pdata[k]));
    g_assert_cmpstr(exploration.heading, ==, heading);
    for (; *parts; parts++)
        g_assert_cmpstr(strstr(words->str, *parts) ? *parts : words->str, ==, *parts);
}

static void test_words(void)
{
    assert_explores(Q "method: penalty\nmu: 2", "μ = 2, p = 2",
                    (const char *[]){"P(x) = ", "x(μ) = (1/2, 1/4)", "Violation: 1/4", "Raise μ", NULL});
    assert_explores(Q "method: penalty\nmu: 22\np: 1", "μ = 22, p = 1",
                    (const char *[]){"Violation: 0", "is feasible", NULL});
    assert_explores(Q "method: barrier\nmu: 1", "μ = 1", (const char *[]){"B(x) = ", "Lower μ", NULL});
    assert_explores(Q "method: subgradient\nu: 1", "u = 1",
                    (const char *[]){"(1/2, 1/4)", "φ(u) = 5/8", "= 1/4", "raise u", NULL});
    assert_explores(Q "method: subgradient\nu: 2", "u = 2",
                    (const char *[]){"φ(u) = 1/2", "= −1/2", "lower u", NULL});
    assert_explores("min x\nx^2 <= 1\nmethod: subgradient\nu: 0", "u = 0",
                    (const char *[]){"unbounded", "no bound", NULL});
}

static void test_constant_lagrangian(void)
{
    const char *text = BOX "u: (0.20000001, 0.59999999)";
    g_autoptr(Analysis) analysis = analysis_of(text);
    g_autoptr(Figure) figure = figure_of(analysis, VIEW_PLANE, 1);
    g_assert_nonnull(find_label(figure, "is constant"));
    g_assert_null(find_label(figure, "35.9"));
    assert_explores(BOX "u: (1/5, 3/5)", "u = (0.2, 0.6)", (const char *[]){"L = 36 is constant", NULL});

    g_autoptr(Analysis) beside = analysis_of(BOX "u: (0.21, 0.6)");
    g_autoptr(Figure) sloping = figure_of(beside, VIEW_PLANE, 1);
    g_assert_null(find_label(sloping, "is constant"));
}

static void test_trail(void)
{
    g_autoptr(Analysis) first = analysis_of(Q "method: penalty\nmu: 2"),
                        second = analysis_of(Q "method: penalty\nmu: 0"),
                        again = analysis_of(Q "method: penalty\nmu: 0"),
                        other = analysis_of(Q "method: barrier");
    trail_continue(second, first, timeline_position_at(first->trace, INFINITY));
    trail_continue(again, second, timeline_position_at(second->trace, INFINITY));
    trail_continue(other, again, timeline_position_at(again->trace, INFINITY));
    g_assert_cmpuint(again->trail->len, ==, 1);
    g_assert_null(other->trail);
    g_autoptr(Figure) figure = figure_of(again, VIEW_PLANE, -1);
    g_assert_true(has_mark(figure, 0, MARK_RING, (Point){0.5, 0.25}));
}

/* The two constraints, the objective and its level line have marks, and the axes have none. */
static void test_handles(void)
{
    g_autoptr(Analysis) analysis = analysis_of("max x + y\nx + 2y <= 6\n2x + y <= 6\nx, y >= 0");
    g_autoptr(Figure) figure = figure_of(analysis, VIEW_PLANE, -1);
    g_autoptr(GArray) marks = handle_marks_of(figure);
    g_assert_cmpuint(marks->len, ==, 4);
    for (guint k = 0; k < marks->len; k++)
        g_assert_true(drag_is_possible(figure, figure_handle_at(figure, g_array_index(marks, Point, k), 2)));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_func("/exploring/default-frame", test_default_frame);
    g_test_add_func("/exploring/one-frame", test_one_frame);
    g_test_add_func("/exploring/words", test_words);
    g_test_add_func("/exploring/constant-lagrangian", test_constant_lagrangian);
    g_test_add_func("/exploring/trail", test_trail);
    g_test_add_func("/exploring/handles", test_handles);
    return g_test_run();
}
