/* The section: the objective along a line through the probe's point, with its tangent and a chord. */
#include "base/i18n.h"
#include "figure/views/tools.h"
#include "report/formula.h"

/* The graph must pass the chord by this relative amount to disprove convexity. */
static const double CHORD_NOISE = 1e-9;

static const double SHOWN = 1.35; /* The graph shows t this far each way. The chord spans ±1. */

static Point end_of(const RunPlot *run, double t)
{
    return run_place_along(run, run->context->analysis->probe, t, run->context->analysis->section_direction);
}

static void draw_on_plane(const RunPlot *run, GArray *labels)
{
    Plot *plot = run->plot;
    Point here = end_of(run, 0), way = point_unit(point_minus(end_of(run, 1), here));
    plot_segment(plot, point_step(here, -4000, way), point_step(here, 4000, way),
                 (Pen){ROLE_INK, 1, DASH_LONG});
    plot_segment(plot, end_of(run, -1), end_of(run, 1), (Pen){ROLE_ITERATE, 3});
    plot_mark(plot, end_of(run, -1), MARK_DOT, ROLE_ITERATE, 4.5);
    for (int t = 0; t <= 1; t++) {
        plot_mark(plot, end_of(run, t), MARK_RING, t ? ROLE_ITERATE : ROLE_INK, 11);
        plot_mark(plot, end_of(run, t), MARK_DOT, t ? ROLE_ITERATE : ROLE_INK, 4.5);
        plot_handle(plot, t ? HANDLE_SECTION : HANDLE_PROBE, 0, end_of(run, t));
        g_array_append_vals(labels,
                            &(PointLabel){.at = end_of(run, t),
                                          .towards = point_across(way),
                                          .lettering = {t ? ROLE_ITERATE : ROLE_INK, SIZE_LARGE},
                                          .markup = t ? "$x + d$" : "$x$"},
                            1);
    }
}

static double along(const void *data, double t)
{
    const Analysis *analysis = data;
    double x[MAX_VARIABLES];
    vector_axpy(x, analysis->probe, t, analysis->section_direction, analysis->slice.n);
    return function_value(&analysis->trace->problem->objective, x);
}

static const char *caption_of(const RenderContext *context, Arena *arena, double *slope)
{
    const Analysis *analysis = context->analysis;
    const Tape *tape = context->problem->objective.tape;
    int n = context->problem->n;
    double *gradient = vector_new(arena, n), *hessian = matrix_new(arena, n, n);
    tape_gradient(tape, analysis->probe, n, gradient);
    tape_add_hessian(tape, analysis->probe, n, 1, hessian);
    double length = vector_norm(analysis->section_direction, n),
           size = vector_max_norm(hessian, n * n) * length;
    double curvature =
        without_noise(*matrix_reduce(arena, hessian, analysis->section_direction, 1, n), 10 * size * length);
    *slope = without_noise(vector_dot(gradient, analysis->section_direction, n),
                           1e6 * size * vector_max_norm(analysis->probe, n));
    Notation notation = notation_for(arena, context->problem);
    notation.digits = 4;
    if (!isfinite(*slope) || !isfinite(curvature))
        return _("There is no derivative at $t = 0$");
    return arena_printf(arena, "$φ′(0) = %s\\quad φ″(0) = %s$", show_number(&notation, *slope),
                        show_number(&notation, curvature));
}

/* Returns where the graph is on the wrong side of the chord, which disproves convexity; or for a max,
 * concavity. */
static const Path *wrong_side(const Plot *plot, const RenderContext *context)
{
    enum { SAMPLES = 200 };
    Path *path = path_new(plot->arena);
    double first = along(context->analysis, -1), last = along(context->analysis, 1),
           noise = CHORD_NOISE * (bounds_height(plot->frame.bounds) + fabs(first));
    for (int k = 0; k <= SAMPLES; k++) {
        double t = 2.0 * k / SAMPLES - 1, value = along(context->analysis, t);
        path_add(path,
                 problem_sign(context->problem) * (value - (first + (last - first) * k / SAMPLES)) > noise
                     ? plot_place(plot, t, value)
                     : NOWHERE);
    }
    return path;
}

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    const Analysis *analysis = context->analysis;
    Bounds bounds = {-SHOWN, SHOWN, INFINITY, -INFINITY};
    for (int k = -50; k <= 50; k++)
        bounds_include(&bounds, (Point){NAN, along(analysis, k / 50.0)});
    double slope = 0, value = along(analysis, 0);
    panel->plot = axes_draw(scene, room,
                            (Axes){.bounds = bounds_padded(bounds, 0, 0.3),
                                   .scales = SCALES_FREE,
                                   .x_name = "t",
                                   .y_name = "φ(t)",
                                   .caption = caption_of(context, scene->arena, &slope)},
                            context->problem);
    Plot *plot = &panel->plot;
    const Path *wrong = plot_line(plot, wrong_side(plot, context), (Pen){ROLE_MODEL, 9, .fade = 0.45});
    const Path *tangent =
        plot_segment(plot, plot_place(plot, -SHOWN, value - SHOWN * slope),
                     plot_place(plot, SHOWN, value + SHOWN * slope), (Pen){ROLE_GRADIENT, 1.8, DASH_LONG});
    const Path *chord = plot_segment(plot, plot_place(plot, -1, along(analysis, -1)),
                                     plot_place(plot, 1, along(analysis, 1)), (Pen){ROLE_ITERATE, 2.2});
    const Path *graph = plot_line(plot, plot_sample(plot, along, analysis), (Pen){ROLE_INK, 2.4});
    for (int t = -1; t <= 1; t++)
        plot_mark(plot, plot_place(plot, t, along(analysis, t)), MARK_DOT, t ? ROLE_ITERATE : ROLE_INK, 4.5);
    label_curve(plot, wrong, (Lettering){ROLE_MODEL, SIZE_NORMAL}, "%s",
                problem_sign(context->problem) > 0 ? _("not convex") : _("not concave"));
    Point way, middle = path_at(chord, path_length(chord) / 2, &way);
    label_point(plot, middle, (Point){0, -problem_sign(context->problem)},
                (Lettering){ROLE_ITERATE, SIZE_NORMAL}, "%s", _("chord"));
    label_curve(plot, tangent, (Lettering){ROLE_GRADIENT, SIZE_NORMAL}, "%s", _("tangent"));
    label_curve(plot, graph, (Lettering){ROLE_INK, SIZE_NORMAL}, "$%s(x + td)$",
                show_objective_name(&plot->notation));
}

const PanelKind section_panel = {
    .subject = context_whole_run, .backdrop = backdrop, .overlay = NULL, .share = 0.42};

const Tool section_tool = {.overlay = draw_on_plane, .has_point = true};
