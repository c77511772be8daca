/* Whole figures: what each step shows, and that every figure is fit to look at. */
#include "support.h"

#include "../sampling.h"
#include "base/i18n.h"
#include "io/examples.h"
#include "solver/families/dual/record.h"
#include "solver/families/line/record.h"
#include "solver/families/penalty/record.h"
#include "solver/families/pivot/record.h"

static const char *const hard_problems[] = {
    "min 5 + 0x + 0y",
    "min x + y\nx + y <= 1\nx + 2y >= 4\nx, y >= 0",
    "min x^2 + y^2\nx + y <= -1\nx, y >= 0",
    "max x + y\nx - y <= 2\nx, y >= 0",
    "max x\nx <= 3",
    "min x^3\nstart: -1",
    "min -exp(x) - exp(y)",
    "min (x - 1e9)^2 + (y - 1e-9)^2",
    "min 1e12 x^2 + 1e-12 y^2\nstart: (1, 1)",
    "max ln(x) + ln(y)\nx + 2y <= 4\nmethod: barrier\nstart: (1, 0.5)",
    "min -x^4 + y^2\nx^2 <= 1\nmethod: penalty\nmu: 0, 0.1",
    "min x + 2y\nx + y >= 3\nx, y >= 0\nmethod: subgradient\niterations: 8",
    "min x^2\nx = 1\nmethod: subgradient",
    "min x^2 + y^2 + z^2\nx + y + z >= 3\nx <= 0.5",
    "max x + y + z\nx - y <= 1\nz <= 2\nx, y, z >= 0",
    "min x\nx + y + z <= -1\nx, y, z >= 0",
    "max x\nx + y + z = 1\nx, y, z >= 0\nview: space\nbasic-solutions: yes",
    "min 0x + 0y + 0z",
    "max x + y\nx + 2y <= 4\nx <= 3\nx, y >= 0\npivot: manual\nchoices: 1, 3",
    "min x^2 - y^2\n2x - y = 3",
    "min x^2 + y^2\nx + y = 1\nx + y = 2\nmethod: null-space",
    "min x^2\nmethod: lagrange",
    "truss\nsupport A (0, 0)\nnode B (1, 0)\nbar A B\nload B (0, 1)",
    "truss\nsupport A (0, 0)\nsupport B (1, 0)\nbar A B",
    "network\nlink 1 2\nlink 1 2 battery -2\nlink 3 4\nnode 5\nsource 5 current 1",
    "min x^2 + y^2\nwindow: [1e9, 1.000000001e9] x [0, 1e-9]",
};

static bool shows_markup(const Node *node)
{
    bool shows = strpbrk(node->text, "\\^$_") != NULL;
    for (int k = 0; k < node->count; k++)
        shows = shows || (node->parts[k] && shows_markup(node->parts[k]));
    return shows;
}

static void check_label(Arena *arena, const Item *label, Rect page, const GPtrArray *earlier)
{
    const char *text = markup_to_text(arena, label->markup);
    if (shows_markup(markup_parse(arena, label->markup)) ||
        g_regex_match_simple("\\?|\\bnan\\b|\\binf\\b|−0$|\\d{17}|x\\d", text, 0, 0))
        g_error("the label “%s” is not typeset", text);
    Point reach = {label_reach(label, (Point){1, 0}), label_reach(label, (Point){0, 1})};
    if (!rect_contains(page, point_step(label->at, 1, reach)) ||
        !rect_contains(page, point_step(label->at, -1, reach)))
        g_error("the label “%s” is clipped", text);
    for (guint i = 0; i < earlier->len; i++)
        if (labels_overlap(label, earlier->pdata[i]))
            g_error("“%s” overlaps “%s”", text, ((const Item *)earlier->pdata[i])->markup);
}

static void check_figure(const Figure *figure)
{
    g_autoptr(Arena) arena = arena_new();
    const Composition *composition = &figure->backdrop->composition;
    Rect page = {-1, -1, composition->width + 1, composition->height + 1};
    GPtrArray *labels = arena_pointers(arena);
    const Scene *scenes[] = {figure->backdrop->scene, figure->overlay};
    for (int k = 0; k < 2; k++)
        for (guint i = 0; i < scenes[k]->items->len; i++) {
            const Item *item = &g_array_index(scenes[k]->items, Item, i);
            g_assert_true(rect_contains(page, item->at));
            for (int j = 0; item->path && j < (int)item->path->len; j++)
                g_assert_true(isnan(path_point(item->path, j).x) ||
                              rect_contains(rect_grown(page, 100), path_point(item->path, j)));
            if (item->kind == ITEM_LABEL) {
                check_label(arena, item, page, labels);
                g_ptr_array_add(labels, (void *)item);
            }
        }
    /* A tree has no axes, and begins with its root alone. */
    g_assert_cmpint(labels->len, >=,
                    view_chosen(composition->view, composition->analysis) == VIEW_TREE ? 1 : 4);
}

/* Checks every view at the first steps, between them, and at the end. */
static void check_analysis(const Analysis *analysis, double width, double height)
{
    for (View view = VIEW_PLANE; view < VIEW_COUNT; view++) {
        g_autoptr(Figure) figure = NULL;
        Composition composition = composition_of(analysis, width, height);
        composition.view = view;
        bool is_shown =
            !view_check_applicable(view, analysis) &&
            (view != VIEW_BASINS || analysis->trace->problem->settings.view == view); /* They are slow. */
        for (int half = 0; is_shown && half <= 24; half++) {
            g_autoptr(Figure) earlier = figure;
            figure = figure_compose(&composition,
                                    timeline_position_at(analysis->trace, half < 24 ? half / 2.0 : INFINITY),
                                    earlier);
            check_figure(figure);
        }
    }
}

static void test_example(const void *name)
{
    for (int swedish = 1; swedish >= 0; swedish--) {
        language_set(swedish ? "sv" : "en");
        g_autoptr(Analysis) analysis = analysis_of_example(name);
        check_analysis(analysis, swedish ? 460 : 1130, 640);
        for (int wide = 0; wide < 2;
             wide++) { /* These are the sizes in a presentation at 1024×768 and 1920×1080. */
            Composition composition = composition_of(analysis, wide ? 680 : 590, wide ? 505 : 595);
            for (int step = 0; step <= 4; step++) {
                g_autoptr(Figure) figure = figure_compose(
                    &composition, timeline_position_at(analysis->trace, step < 4 ? step : INFINITY), NULL);
                check_figure(figure);
            }
        }
    }
}

static void test_hard_problem(const void *text)
{
    g_autoptr(Analysis) analysis = analysis_of(text);
    check_analysis(analysis, 700, 520);
}

static Figure *figure_at(const char *example, View view, int iterate, StepKind kind)
{
    g_autoptr(Analysis) analysis = analysis_of_example(example);
    int step = trace_first_step_of(analysis->trace, iterate);
    while (trace_step(analysis->trace, step).kind < kind)
        step++;
    return figure_of(analysis, view, step);
}

static void test_simplex_shows_the_ratio_test(void)
{
    g_autoptr(Figure) figure = figure_at("simplex", VIEW_PLANE, 0, STEP_RATIO_TEST);
    g_assert_nonnull(find_label(figure, "x₁ enters"));
    g_assert_true(has_mark(figure, 0, MARK_HOLLOW, (Point){17, 0}));
    g_assert_true(has_mark(figure, 0, MARK_CROSS, (Point){20, 0}));
}

static void test_zoutendijk_shows_the_longest_step(void)
{
    g_autoptr(Figure) figure = figure_at("zoutendijk", VIEW_PLANE, 0, STEP_LONGEST_STEP);
    g_assert_true(has_mark(figure, 0, MARK_HOLLOW, (Point){8.0 / 3, 11.0 / 3}));
    g_assert_cmpint(find_label(figure, "x₁ ≥ 0")->pen.role, ==, ROLE_ACTIVE);
    g_assert_cmpint(find_label(figure, "x₂ ≥ 0")->pen.role, ==, ROLE_REGION);
    g_autoptr(Figure) section = figure_at("zoutendijk", VIEW_LINE_SEARCH, 0, STEP_LINE_SEARCH);
    g_assert_true(has_mark(section, 0, MARK_DOT, (Point){8.0 / 3, 19}));
}

static void test_newton_shows_the_rejected_step(void)
{
    g_autoptr(Figure) figure = figure_at("newton", VIEW_PLANE, 1, STEP_BACKTRACKING);
    g_assert_nonnull(find_label(figure, "quadratic model"));
    g_assert_true(has_mark(figure, 0, MARK_CROSS, (Point){0.008352, -0.967915}));
}

static void test_landscape_follows_mu(void)
{
    g_autoptr(Figure) figure = figure_at("penalty", VIEW_PLANE, 1, STEP_LANDSCAPE_MINIMUM);
    g_autoptr(Arena) arena = arena_new();
    g_assert_nonnull(find_label(figure, "μ = 2, p = 2"));
    g_assert_true(has_mark(figure, 0, MARK_DOT, (Point){0.5, 0.25}));
    g_assert_true(has_mark(figure, 0, MARK_STAR, (Point){2.0 / 3, 1.0 / 3}));
    const char *readout = markup_to_text(
        arena, figure_readout(arena, figure, frame_place(frame_of(figure, 0), (Point){0.5, 0.25})));
    g_assert_true(g_regex_match_simple("^x₁ = 0.5 +x₂ = 0.25 +f = 0.375 +P = 0.5$", readout, 0, 0));
}

static void test_dual_is_beside_the_primal(void)
{
    g_autoptr(Figure) figure = figure_at("knapsack", VIEW_DUAL, 0, STEP_SUBGRADIENT);
    g_assert_true(has_mark(figure, 0, MARK_DOT, (Point){3, 3}));
    g_assert_true(has_mark(figure, 1, MARK_DOT, (Point){0, 24}));
    g_assert_nonnull(find_label(figure, "ξ = 5"));
    g_assert_nonnull(find_label(figure, "x = (3, 0)"));
}

static void test_only_a_proven_optimum_gets_a_solid_star(void)
{
    g_autoptr(Analysis) analysis = analysis_of("min x^3 - 3x + y^2\nstart: (2, 1)"),
                        proven = analysis_of("min x^4 - 2x^2 + y^2\nstart: (2, 1)");
    g_autoptr(Figure) figure = figure_of(analysis, VIEW_PLANE, -1), solid = figure_of(proven, VIEW_PLANE, -1);
    g_assert_true(has_mark(figure, 0, MARK_HOLLOW_STAR, (Point){1, 0}));
    g_assert_true(has_mark(solid, 0, MARK_STAR, (Point){1, 0}));
}

static void test_empty_region_says_so(void)
{
    g_autoptr(Analysis) analysis = analysis_of(hard_problems[1]);
    g_autoptr(Figure) figure = figure_of(analysis, VIEW_PLANE, -1);
    g_assert_nonnull(find_label(figure, "empty"));
    g_assert_cmpint(find_label(figure, "x + 2y ≥ 4")->pen.role, ==, ROLE_ACTIVE);
}

static void test_playback_glides_over_one_backdrop(void)
{
    g_autoptr(Analysis) analysis = analysis_of_example("zoutendijk");
    g_autoptr(Figure) first = figure_of(analysis, VIEW_PLANE, 0);
    g_autoptr(Figure) moving =
        figure_compose(&first->backdrop->composition, timeline_position_at(analysis->trace, 3.5), first);
    g_assert_true(moving->backdrop == first->backdrop);
    g_assert_true(has_mark(moving, 0, MARK_DOT, (Point){4.0 / 3, 7.0 / 3}));
}

static void test_optimal_edge_is_drawn_whole(void)
{
    g_autoptr(Analysis) analysis = analysis_of_example("many-optima");
    g_autoptr(Figure) figure = figure_of(analysis, VIEW_PLANE, -1);
    const Path *edge = NULL;
    for (guint i = 0; i < figure->overlay->items->len; i++) {
        const Item *item = &g_array_index(figure->overlay->items, Item, i);
        edge = item->kind == ITEM_LINE && item->pen.width > 10 ? item->path : edge;
    }
    g_assert_nonnull(edge);
    g_assert_cmpfloat(path_distance(edge, frame_place(frame_of(figure, 0), (Point){2, 3})), <, 0.01);
    g_assert_cmpfloat(path_distance(edge, frame_place(frame_of(figure, 0), (Point){5, 1.5})), <, 0.01);
    g_assert_true(has_mark(figure, 0, MARK_HOLLOW, (Point){8, 0}));
}

static int count_edges(const Figure *figure, Dash dash)
{
    int count = 0;
    for (guint i = 0; i < figure->backdrop->scene->items->len; i++) {
        const Item *item = &g_array_index(figure->backdrop->scene->items, Item, i);
        count += item->kind == ITEM_LINE && item->pen.role == ROLE_REGION && item->pen.dash == dash;
    }
    return count;
}

static void test_polyhedron_has_its_true_edges(void)
{
    g_autoptr(Analysis) cube = analysis_of("max x + y + z\n0 <= x, y, z <= 1");
    g_autoptr(Figure) closed = figure_of(cube, VIEW_DEFAULT, -1);
    g_assert_cmpint(count_edges(closed, DASH_NONE), ==, 9);
    g_assert_cmpint(count_edges(closed, DASH_LONG), ==, 3);
    g_autoptr(Analysis) octant = analysis_of("max x + y + z\nx, y, z >= 0");
    g_autoptr(Figure) open = figure_of(octant, VIEW_DEFAULT, -1);
    g_assert_cmpint(count_edges(open, DASH_NONE), ==, 3);
    g_assert_nonnull(find_label(open, "unbounded"));
}

static void test_structures_show_their_solution(void)
{
    g_autoptr(Analysis) pyramid = analysis_of_example("pyramid");
    g_autoptr(Figure) truss = figure_of(pyramid, VIEW_DEFAULT, -1);
    g_assert_cmpint(find_label(truss, "f₁ = +7")->pen.role, !=, find_label(truss, "f₃ = −1")->pen.role);
    g_autoptr(Analysis) both = analysis_of_example("network-both");
    g_autoptr(Figure) before = figure_of(both, VIEW_DEFAULT, 0);
    g_autoptr(Figure) after = figure_of(both, VIEW_DEFAULT, -1);
    g_assert_null(find_label(before, "−10/7 V"));
    g_assert_true(find_label(after, "−10/7 V") && find_label(after, "1/7 A") && find_label(after, "1 Ω"));
}

static void test_single_point_has_a_square_window(void)
{
    g_autoptr(Analysis) analysis = analysis_of_example("one-point");
    g_assert_true(analysis->framing.equal_scales);
}

static void test_layers_can_be_hidden(void)
{
    g_autoptr(Analysis) analysis =
        analysis_of("title: T\nmin x^2 + y^2\nx + y >= 1\nhide: title, labels, optimum\nstart: (2, 1)");
    g_autoptr(Figure) early = figure_of(analysis, VIEW_PLANE, 0),
                      finished = figure_of(analysis, VIEW_PLANE, -1);
    g_assert_false(find_label(early, "T") || find_label(early, "x + y") ||
                   has_mark(early, 0, MARK_STAR, (Point){0.5, 0.5}));
    g_assert_true(has_mark(finished, 0, MARK_STAR, (Point){0.5, 0.5}));
}

static void test_title_stays_text(void)
{
    g_autoptr(Analysis) analysis = analysis_of("title: 50% of $A_1$ & <B> \\frac{x}\nmin x^2 + y^2");
    g_autoptr(Figure) figure = figure_of(analysis, VIEW_PLANE, -1);
    g_assert_nonnull(find_label(figure, "50% of $A_1$ & <B> \\frac{x}"));
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(Arena) arena = arena_new();
    for (const Example *it = examples_all(); it->name; it++)
        if (is_sampled(it - examples_all(), 0))
            g_test_add_data_func(arena_printf(arena, "/figures/example/%s", it->name), it->name,
                                 test_example);
    for (int k = 0; k < (int)G_N_ELEMENTS(hard_problems); k += test_stride())
        g_test_add_data_func(arena_printf(arena, "/figures/hard/%d", k), hard_problems[k], test_hard_problem);
    g_test_add_func("/figures/simplex-shows-the-ratio-test", test_simplex_shows_the_ratio_test);
    g_test_add_func("/figures/zoutendijk-shows-the-longest-step", test_zoutendijk_shows_the_longest_step);
    g_test_add_func("/figures/newton-shows-the-rejected-step", test_newton_shows_the_rejected_step);
    g_test_add_func("/figures/landscape-follows-mu", test_landscape_follows_mu);
    g_test_add_func("/figures/dual-is-beside-the-primal", test_dual_is_beside_the_primal);
    g_test_add_func("/figures/solid-star-needs-proof", test_only_a_proven_optimum_gets_a_solid_star);
    g_test_add_func("/figures/empty-region-says-so", test_empty_region_says_so);
    g_test_add_func("/figures/playback-glides-over-one-backdrop", test_playback_glides_over_one_backdrop);
    g_test_add_func("/figures/optimal-edge-is-drawn-whole", test_optimal_edge_is_drawn_whole);
    g_test_add_func("/figures/polyhedron-has-its-true-edges", test_polyhedron_has_its_true_edges);
    g_test_add_func("/figures/structures-show-their-solution", test_structures_show_their_solution);
    g_test_add_func("/figures/single-point-has-a-square-window", test_single_point_has_a_square_window);
    g_test_add_func("/figures/layers-can-be-hidden", test_layers_can_be_hidden);
    g_test_add_func("/figures/title-stays-text", test_title_stays_text);
    return g_test_run();
}
