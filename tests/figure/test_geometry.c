/* The rules for labels, frames and fills, held on the scenes of every example and of seeded random problems.
 */
#include "support.h"

#include "../sampling.h"
#include "base/i18n.h"
#include "export/page.h"
#include "io/examples.h"

enum { RANDOM_PROBLEMS = 200, FILL_SAMPLES = 7 };

/* A label's box is larger than its ink, so a line may reach this far into it. */
static const double TOUCH = 0.5;
/* At most this share of a plot lies below 0, when nothing in it is negative. */
static const double MAX_NEGATIVE_SHARE = 0.15;

typedef struct {
    const Figure *figure;
    const char *place; /* It names the size, the language and the step. */
} Check;

static void G_GNUC_PRINTF(2, 3) fail(const Check *check, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_test_message("%s: %s", check->place, message);
    g_test_fail();
}

static const Item *item_at(const Scene *scene, guint index)
{
    return &g_array_index(scene->items, Item, index);
}

/* Returns whether an area of the overlay hides a place of the backdrop. */
static bool is_covered(const Figure *figure, Point p)
{
    for (guint i = 0; i < figure->overlay->items->len; i++)
        if (item_at(figure->overlay, i)->kind == ITEM_AREA &&
            loops_contain(item_at(figure->overlay, i)->path, p))
            return true;
    return false;
}

/* Returns the middle of the part of a segment that is in a label's box, or NOWHERE. */
static Point crossing_of(const Item *label, Point a, Point b, double margin)
{
    Point along = {cos(label->angle), sin(label->angle)};
    const Point ways[] = {along, point_across(along), {-along.x, -along.y}, {-along.y, along.x}};
    for (int k = 0; k < 4; k++) {
        double reach = (k % 2 ? label->type.ascent + label->type.descent : label->type.width) / 2 + margin;
        if (!segment_cut(&a, &b, (HalfPlane){ways[k], -point_dot(ways[k], label->at) - reach}))
            return NOWHERE;
    }
    return point_between(a, b, 0.5);
}

static bool line_crosses(const Figure *figure, const Item *line, bool is_in_backdrop, const Item *label)
{
    double reach = label->type.width + label->type.ascent + label->type.descent;
    for (int i = 1; i < (int)line->path->len; i++) {
        Point a = path_point(line->path, i - 1), b = path_point(line->path, i), at = label->at;
        if (isnan(a.x + b.x) || (a.x == b.x && a.y == b.y) || MIN(a.x, b.x) > at.x + reach ||
            MAX(a.x, b.x) < at.x - reach || MIN(a.y, b.y) > at.y + reach || MAX(a.y, b.y) < at.y - reach)
            continue;
        Point crossing = crossing_of(label, a, b, -TOUCH);
        if (point_is_finite(crossing) && !(is_in_backdrop && is_covered(figure, crossing)))
            return true;
    }
    return false;
}

static bool runs_through(const Figure *figure, const Item *item, bool is_in_backdrop, const Item *label)
{
    if (item->kind == ITEM_LINE)
        return line_crosses(figure, item, is_in_backdrop, label);
    if (item->kind == ITEM_ARROWHEAD)
        return point_is_finite(crossing_of(
            label, item->at,
            point_step(item->at, -item->pen.width, (Point){cos(item->angle), sin(item->angle)}), 0));
    /* A node of a graph has its name inside it. */
    return item->kind == ITEM_MARK && point_distance(item->at, label->at) > 1 &&
           point_is_finite(crossing_of(label, item->at, item->at, item->pen.width / 2));
}

static bool is_lone_number(const char *markup)
{
    return markup[strspn(markup, "$0123456789.,{}()−")] == '\0';
}

static void check_label(const Check *check, const Item *label)
{
    static const char *const kinds[] = {
        [ITEM_LINE] = "a line", [ITEM_ARROWHEAD] = "an arrowhead", [ITEM_MARK] = "a mark"};
    const Figure *figure = check->figure;
    const Composition *composition = &figure->backdrop->composition;
    Rect page = {-1, -1, composition->width + 1, composition->height + 1};
    Point reach = {label_reach(label, (Point){1, 0}), label_reach(label, (Point){0, 1})};
    if (!rect_contains(page, point_step(label->at, 1, reach)) ||
        !rect_contains(page, point_step(label->at, -1, reach)))
        fail(check, "“%s” is clipped", label->markup);
    if (label->angle != 0 && is_lone_number(label->markup))
        fail(check, "the number “%s” is turned", label->markup);
    const Scene *scenes[] = {figure->backdrop->scene, figure->overlay};
    for (int k = 0; k < 2; k++)
        for (guint i = 0; i < scenes[k]->items->len; i++)
            if (runs_through(figure, item_at(scenes[k], i), k == 0, label)) {
                fail(check, "%s of role %d and width %g runs through “%s”",
                     kinds[item_at(scenes[k], i)->kind], item_at(scenes[k], i)->pen.role,
                     item_at(scenes[k], i)->pen.width, label->markup);
                return;
            }
}

static void check_labels(const Check *check)
{
    g_autoptr(GPtrArray) labels = g_ptr_array_new();
    const Scene *scenes[] = {check->figure->backdrop->scene, check->figure->overlay};
    for (int k = 0; k < 2; k++)
        for (guint i = 0; i < scenes[k]->items->len; i++) {
            const Item *label = item_at(scenes[k], i);
            if (label->kind != ITEM_LABEL ||
                (k == 0 && label->pen.role == ROLE_CONTOUR && is_covered(check->figure, label->at)))
                continue;
            check_label(check, label);
            for (guint j = 0; j < labels->len; j++)
                if (labels_overlap(label, labels->pdata[j]))
                    fail(check, "“%s” overlaps “%s”", label->markup,
                         ((const Item *)labels->pdata[j])->markup);
            g_ptr_array_add(labels, (void *)label);
        }
}

static void check_frame(const Check *check, const Frame *frame)
{
    const Analysis *analysis = check->figure->backdrop->composition.analysis;
    Bounds shown = frame->bounds, subject = analysis->framing.essential;
    if (!bounds_contain(shown, (Point){subject.x_min, subject.y_min}) ||
        !bounds_contain(shown, (Point){subject.x_max, subject.y_max}))
        fail(check, "the frame leaves out a part of its subject");
    Point unit = frame_direction(frame, (Point){1, -1});
    if (analysis->framing.equal_scales && fabs(unit.x / unit.y - 1) > 1e-9)
        fail(check, "the scales differ");
    double extent = bounds_extent(shown);
    if (analysis->trace->problem->m > 1 && analysis->framing.equal_scales &&
        ((subject.x_min > -1e-6 * extent && -shown.x_min > MAX_NEGATIVE_SHARE * extent) ||
         (subject.y_min > -1e-6 * extent && -shown.y_min > MAX_NEGATIVE_SHARE * extent)))
        fail(check, "the frame has an empty negative part");
}

/* Returns whether an inequality is broken at a place, and also a little to each side of it. */
static bool is_clearly_infeasible(const Analysis *analysis, const Panel *panel, Point place)
{
    const Problem *problem = analysis->trace->problem;
    for (int i = 0; i < problem->m; i++) {
        bool is_broken = !constraint_is_equality(&problem->constraints[i]);
        for (int k = 0; is_broken && k < 4; k++)
            is_broken =
                slice_value(&panel->slice, &problem->constraints[i].g,
                            frame_read(&panel->plot.frame,
                                       point_step(place, 2, (Point){k % 2 ? 1 : -1, k / 2 ? 1 : -1}))) > 0;
        if (is_broken)
            return true;
    }
    return false;
}

static void check_fill(const Check *check, const Panel *panel)
{
    const Backdrop *backdrop = check->figure->backdrop;
    const Analysis *analysis = backdrop->composition.analysis;
    Rect area = panel->plot.frame.area;
    for (int i = 0; i < FILL_SAMPLES; i++)
        for (int j = 0; j < FILL_SAMPLES; j++) {
            Point place = {area.left + rect_width(area) * (i + 0.5) / FILL_SAMPLES,
                           area.top + rect_height(area) * (j + 0.5) / FILL_SAMPLES};
            if ((analysis->trace->problem->m == 0 || is_clearly_infeasible(analysis, panel, place)) &&
                scene_ground_at(backdrop->scene, place).role == ROLE_REGION) {
                fail(check, "the fill of the region lies outside it");
                return;
            }
        }
}

static void check_plane(const Check *check)
{
    const Backdrop *backdrop = check->figure->backdrop;
    if (backdrop->panels[0].slice.n < 2 || backdrop->panels[0].camera)
        return;
    if (!backdrop->composition.has_window)
        check_frame(check, frame_of(check->figure, 0));
    check_fill(check, &backdrop->panels[0]);
}

/* Checks the finished run, and one early step, which differs from figure to figure. */
static void check_at_size(const Analysis *analysis, Point size, const char *name, int step)
{
    Composition composition = composition_of(analysis, size.x, size.y);
    g_autoptr(Figure) last =
        figure_compose(&composition, timeline_position_at(analysis->trace, INFINITY), NULL);
    g_autoptr(Figure) early = figure_compose(&composition, timeline_position_at(analysis->trace, step), last);
    g_autofree char *at_step = g_strdup_printf("%s, step %d", name, step);
    check_labels(&(Check){last, name});
    check_plane(&(Check){last, name});
    check_labels(&(Check){early, at_step});
}

static void check_problem(const char *text)
{
    static const char *const sizes[] = {"8x6cm", "1280x720", "1920x1080"}, *const languages[] = {"sv", "en"};
    g_autoptr(Analysis) analysis = analysis_of(text);
    for (int language = 0, step = 1; language < 2; language++) {
        language_set(languages[language]);
        Point checked = NOWHERE;
        for (size_t k = 0; k < G_N_ELEMENTS(sizes); k++) {
            PageSize page;
            g_assert_true(page_size_parse(sizes[k], &page));
            Point size = {page.width / page_scale(page), page.height / page_scale(page)};
            g_autofree char *name = g_strdup_printf("%s, %s", sizes[k], languages[language]);
            /* The type grows with a large page, so two pages of one shape have the same scene. */
            if (!(point_distance(size, checked) < 1e-6))
                check_at_size(analysis, size, name, step++);
            checked = size;
        }
    }
    if (g_test_failed())
        g_test_message("The problem is:\n%s", text);
}

static void test_example(const void *name)
{
    language_set("sv"); /* The Swedish titles are the longer ones. */
    g_autofree char *text = example_text(name);
    check_problem(text);
}

static void test_finished_figure_shows_the_title(void)
{
    static const struct {
        const char *example, *label;
    } cases[] = {{"halving", "t = 0.5"},
                 {"halving", "quadratic model"},
                 {"domain", "t = 1"},
                 {"cycling", "the same basis after 6 pivots"},
                 {"least-squares", "free minimum"},
                 {"circle", "∇g"},
                 {"circle", "KKT point"},
                 {"kkt", "rejected candidate"},
                 {"cycling", "pivot by pivot"},
                 {"knapsack", "= 3/2"},
                 {"knapsack", "u = 1.5"}};
    language_set("en");
    for (size_t k = 0; k < G_N_ELEMENTS(cases); k++) {
        g_autoptr(Analysis) analysis = analysis_of_example(cases[k].example);
        g_autoptr(Figure) figure = figure_of(analysis, analysis->trace->problem->settings.view, -1);
        if (!find_label(figure, cases[k].label))
            g_test_fail_printf("%s lacks “%s”", cases[k].example, cases[k].label);
    }
}

static void test_run_that_leaves_the_frame_says_so(void)
{
    language_set("en");
    g_autoptr(Analysis) analysis =
        analysis_of("min sqrt(1 + x^2)\nmethod: newton\nstep-rule: constant\nstart: 1.2");
    g_autoptr(Figure) first = figure_of(analysis, VIEW_PLANE, 0), last = figure_of(analysis, VIEW_PLANE, -1);
    g_assert_null(find_label(first, "is outside the figure"));
    g_assert_nonnull(find_label(last, "is outside the figure"));
}

/* ---- Random problems ---- */

static int draw(GRand *random, int least, int most)
{
    return g_rand_int_range(random, least, most + 1);
}

/* The region is bounded, and has (1, 1) well inside it. */
static void append_polygon(GString *text, GRand *random)
{
    for (int i = 0, rows = draw(random, 1, 4); i < rows; i++) {
        int a = draw(random, i ? -3 : 1, 7), b = draw(random, a > 0 && i ? -3 : 1, 7);
        g_string_append_printf(text, "%d x1 %+d x2 <= %d\n", a, b, MAX(a + b, 0) + draw(random, 3, 25));
    }
    g_string_append(text, "x1, x2 >= 0\n");
}

static void append_bowl(GString *text, GRand *random)
{
    int a = draw(random, 1, 4), p = draw(random, -2, 8), b = draw(random, 1, 4), q = draw(random, -2, 8);
    g_string_append_printf(text, "min %d(x1 %+d)^2 + %d(x2 %+d)^2 %+d x1 x2\n", a, -p, b, -q,
                           draw(random, -1, 1));
}

static void append_linear(GString *text, GRand *random)
{
    int first = draw(random, 1, 9);
    g_string_append_printf(text, "max %d x1 + %d x2\n", first, draw(random, 1, 9));
    append_polygon(text, random);
}

static void append_integer(GString *text, GRand *random)
{
    append_linear(text, random);
    g_string_append(text, "x1, x2 integer\n");
}

static void append_knapsack(GString *text, GRand *random)
{
    append_integer(text, random);
    g_string_append(text, "x1, x2 <= 5\niterations: 8\n");
}

static void append_covering(GString *text, GRand *random)
{
    for (int i = 0, rows = draw(random, 2, 3); i <= rows; i++) {
        int a = draw(random, 1, 6), b = draw(random, 1, 6);
        g_string_append_printf(text, i ? "%d x1 + %d x2" : "min %d x1 + %d x2\n", a, b);
        if (i)
            g_string_append_printf(text, " >= %d\n", draw(random, 4, 20));
    }
    g_string_append(text, "x1, x2 >= 0\n");
}

static void append_quadratic(GString *text, GRand *random)
{
    append_bowl(text, random);
    append_polygon(text, random);
    g_string_append(text, "start: (1, 1)\n");
}

static void append_curved(GString *text, GRand *random)
{
    append_bowl(text, random);
    int stretch = draw(random, 1, 3), size = draw(random, 6, 16);
    g_string_append_printf(text, "x1^2 + %d x2^2 <= %d\nx1 - x2 <= %d\nstart: (1, 1)\n", stretch, size,
                           draw(random, 1, 3));
}

static void append_valley(GString *text, GRand *random)
{
    int steepness = draw(random, 1, 9), end = draw(random, 1, 3), x = draw(random, -3, 0);
    g_string_append_printf(text, "min %d(x2 - x1^2/2)^2 + (x1 - %d)^2\nstart: (%d, %d)\niterations: 30\n",
                           steepness, end, x, draw(random, -3, 3));
}

static void append_graph(GString *text, GRand *random)
{
    int square = draw(random, -6, 6), slope = draw(random, -5, 5);
    g_string_append_printf(text, "min x^4 %+d x^2 %+d x\nstart: %d\n", square, slope, draw(random, -3, 3));
}

static void test_random(const void *seed)
{
    static const struct {
        const char *method;
        void (*append)(GString *text, GRand *random);
    } kinds[] = {
        {"simplex", append_linear},
        {"simplex", append_covering},
        {"dual-simplex", append_covering},
        {"interior-point", append_linear},
        {"branch-and-bound", append_integer},
        {"cutting-planes", append_integer},
        {"subgradient", append_knapsack},
        {"zoutendijk", append_quadratic},
        {"frank-wolfe", append_quadratic},
        {"active-set", append_quadratic},
        {"kkt", append_quadratic},
        {"barrier", append_quadratic},
        {"penalty", append_curved},
        {"sqp", append_curved},
        {"steepest-descent", append_valley},
        {"newton", append_valley},
        {"newton", append_graph},
    };
    int kind = GPOINTER_TO_INT(seed) % (int)G_N_ELEMENTS(kinds);
    g_autoptr(GRand) random = g_rand_new_with_seed(GPOINTER_TO_INT(seed));
    g_autoptr(GString) text = g_string_new(NULL);
    kinds[kind].append(text, random);
    g_string_append_printf(text, "method: %s\n", kinds[kind].method);
    check_problem(text->str);
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_autoptr(Arena) arena = arena_new();
    for (const Example *it = examples_all(); it->name; it++)
        if (is_sampled(it - examples_all(), 1))
            g_test_add_data_func(arena_printf(arena, "/geometry/example/%s", it->name), it->name,
                                 test_example);
    g_test_add_func("/geometry/finished-figure-shows-the-title", test_finished_figure_shows_the_title);
    g_test_add_func("/geometry/run-that-leaves-the-frame-says-so", test_run_that_leaves_the_frame_says_so);
    for (int seed = 0; seed < RANDOM_PROBLEMS; seed += test_stride())
        g_test_add_data_func(arena_printf(arena, "/geometry/random/%d", seed), GINT_TO_POINTER(seed),
                             test_random);
    return g_test_run();
}
