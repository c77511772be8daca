/* Our share of a frame, without GTK: read, solve, compose and paint at 1920×1080. Prints “name value” lines.
 */
#include "base/sorting.h"
#include "figure/interact/drag.h"
#include "figure/raster.h"
#include "io/examples.h"
#include "problem/edit.h"
#include "problem/read/read.h"
#include "solver/solve.h"

#include <stdio.h>

enum { WIDTH = 1920, HEIGHT = 1080, ZOOM = 2, FRAMES = 40 };

typedef struct {
    Analysis *analysis;
    Raster raster;
    GArray *times;
    gint64 began;
} Bench;

static void take_text(Bench *bench, const char *text, Continuity continuity)
{
    g_auto(Diagnostic) error = {0};
    g_autoptr(Problem) problem = text ? problem_read(text, &error) : NULL;
    /* As in the window, a drag goes without the global search. */
    g_autoptr(Trace) trace =
        problem ? (continuity == CONTINUITY_ALWAYS ? solve_without_search : solve)(problem, &error) : NULL;
    if (trace) {
        g_autoptr(Analysis) earlier = bench->analysis;
        bench->analysis = analysis_new(trace, earlier, continuity);
    }
}

static Composition composition_for(const Bench *bench)
{
    return composition_of(bench->analysis, (double)WIDTH / ZOOM, (double)HEIGHT / ZOOM);
}

static void end_frame(Bench *bench, Composition composition, double position)
{
    g_auto(Raster) earlier = bench->raster;
    bench->raster = raster_paint(&composition, timeline_position_at(bench->analysis->trace, position),
                                 THEME_LIGHT, WIDTH, HEIGHT, &earlier);
    gint64 now = g_get_monotonic_time();
    g_array_append_vals(bench->times, &(double){(double)(now - bench->began) / 1000}, 1);
    bench->began = now;
}

static void begin(Bench *bench, const char *text)
{
    g_clear_pointer(&bench->analysis, analysis_unref);
    take_text(bench, text, CONTINUITY_WHILE_GOOD);
    g_assert_nonnull(bench->analysis);
    end_frame(bench, composition_for(bench), INFINITY);
    g_array_set_size(bench->times, 0);
}

static void report(Bench *bench, const char *work, const char *example, double share)
{
    if (bench->times->len == 0)
        return;
    g_array_sort(bench->times, compare_doubles);
    printf("%s:%s %.2f\n", work, example,
           g_array_index(bench->times, double, (int)(share * (bench->times->len - 1))));
}

static Point hand_at(int frame)
{
    return (Point){40 * sin((frame + 1) / 7.0), 30 * sin((frame + 1) / 11.0)};
}

static void move_mu(Bench *bench, int frames)
{
    const char *text = "min x1^2 + 2x2^2\nx1 + x2 >= 1\nmethod: penalty\nmu: 1";
    begin(bench, text);
    for (int k = 0; k < frames; k++) {
        g_autofree char *mu = edit_format_number(pow(10, k % FRAMES * 3.0 / FRAMES - 1)),
                        *moved = edit_setting(text, SETTING_MU, mu);
        take_text(bench, moved, CONTINUITY_ALWAYS);
        end_frame(bench, composition_for(bench), INFINITY);
    }
    report(bench, "mu", "penalty", 0.5);
}

static void drag(Bench *bench, const char *name, const char *text, HandleKind kind)
{
    begin(bench, text);
    g_autoptr(Figure) figure = figure_ref(bench->raster.figure);
    for (guint i = 0; i < figure->overlay->handles->len; i++) {
        const Handle *handle = &g_array_index(figure->overlay->handles, Handle, i);
        for (int k = 0; handle->kind == kind && drag_is_possible(figure, handle) && k < FRAMES; k++) {
            Point from = path_point(handle->path, 0);
            g_autofree char *moved = drag_to(figure, handle, from, point_step(from, 1, hand_at(k)));
            take_text(bench, moved, CONTINUITY_ALWAYS);
            end_frame(bench, composition_for(bench), kind == HANDLE_START ? INFINITY : 3);
        }
    }
    report(bench, kind == HANDLE_START ? "start" : "u", name, 0.95);
}

static void move_view(Bench *bench, const char *name, const char *text)
{
    begin(bench, text);
    g_autoptr(Figure) figure = figure_ref(bench->raster.figure);
    const Panel *panel = figure->backdrop->panels;
    for (int k = 0; (panel->camera || panel->slice.n > 0) && k < FRAMES; k++) {
        Composition composition = composition_for(bench);
        composition.is_moving = true;
        composition.has_window = composition.has_window || !panel->camera;
        if (panel->camera)
            composition.turn = turn_dragged(composition.turn, hand_at(k));
        else
            composition.window = window_panned(&panel->plot.frame, hand_at(k));
        end_frame(bench, composition, INFINITY);
    }
    report(bench, panel->camera ? "turn" : "pan", name, 0.95);
}

/* A step to another μ or u has a new landscape, and is not counted. */
static void play(Bench *bench, const char *name, const char *text)
{
    begin(bench, text);
    while (figure_is_unfinished(bench->raster.figure))
        end_frame(bench, composition_for(bench), INFINITY);
    g_array_set_size(bench->times, 0);
    for (int k = 0; k < MIN(10 * trace_step_count(bench->analysis->trace), 3 * FRAMES); k++) {
        g_autoptr(Figure) earlier = figure_ref(bench->raster.figure);
        end_frame(bench, composition_for(bench), k / 10.0);
        if (earlier->backdrop != bench->raster.figure->backdrop)
            g_array_set_size(bench->times, bench->times->len - 1);
    }
    report(bench, "play", name, 0.95);
}

/* Every example, unless an argument names one, or is “mu” for the moving μ. */
int main(int argc, char **argv)
{
    Bench bench = {.times = g_array_new(FALSE, FALSE, sizeof(double))};
    if (argc > 1 && g_str_equal(argv[1], "mu"))
        move_mu(&bench, 10 * FRAMES);
    for (const Example *it = examples_all(); it->name; it++) {
        if (argc > 1 && !g_str_equal(argv[1], it->name))
            continue;
        g_autofree char *text = example_text(it->name);
        drag(&bench, it->name, text, HANDLE_START);
        drag(&bench, it->name, text, HANDLE_MULTIPLIER);
        move_view(&bench, it->name, text);
        play(&bench, it->name, text);
    }
    return 0;
}
