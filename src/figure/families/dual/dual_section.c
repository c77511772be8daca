/* The dual function of several multipliers, along the projected subgradient from the current u. */
#include "base/i18n.h"
#include "figure/families/dual/panels.h"
#include "solver/families/dual/record.h"

enum { SAMPLES = 48 };

static bool has_step(const Trace *trace, int k)
{
    const DualStep *dual = dual_step_of(trace_iterate(trace, k));
    return dual && dual->subgradient && dual->t > 0 &&
           vector_is_finite(dual->subgradient, trace->problem->settings.relaxed_count);
}

static int subject(const RenderContext *context)
{
    return context_latest(context, has_step);
}

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    int k = subject(context);
    Axes axes = {.x_name = "t",
                 .y_name = "φ",
                 .caption = context_caption(context, scene->arena, _("Along the projection of $u + tξ$"), k)};
    if (k < 0) {
        panel_draw_empty(panel, context, scene, room, axes, _("No step is taken"));
        return;
    }
    const Iterate *iterate = trace_iterate(context->trace, k);
    Point samples[SAMPLES + 1];
    axes.bounds = NO_BOUNDS;
    for (int i = 0; i <= SAMPLES; i++) { /* The samples run from −t/2 to 3t/2, and include 0 and t. */
        double t = dual_step_of(iterate)->t * (2.0 * i / SAMPLES - 0.5);
        bounds_include(&axes.bounds,
                       samples[i] = (Point){t, dual_along_subgradient(context->problem, iterate, t)});
    }
    axes.bounds = bounds_padded(axes.bounds, 0, 0.2);
    panel->plot = axes_draw(scene, room, axes, context->problem);
    Plot *plot = &panel->plot;
    Path *graph = path_new(plot->arena);
    for (int i = 0; i <= SAMPLES; i++)
        path_add(graph, frame_place(&plot->frame, samples[i]));
    plot_line(plot, graph, (Pen){ROLE_REGION, 2.8});
    for (int next = 0; next <= 1; next++)
        plot_mark(plot, frame_place(&plot->frame, samples[SAMPLES / 4 + next * SAMPLES / 2]),
                  next ? MARK_HOLLOW : MARK_DOT, ROLE_ITERATE, 5);
    for (int next = 0; next <= 1; next++)
        label_point(plot, frame_place(&plot->frame, samples[SAMPLES / 4 + next * SAMPLES / 2]),
                    (Point){0, problem_sign(context->problem)}, (Lettering){ROLE_ITERATE, SIZE_NORMAL},
                    "$u^{(%d)}$", k + 1 + next);
}

const PanelKind dual_section_panel = {.subject = subject, .backdrop = backdrop, .overlay = NULL};
