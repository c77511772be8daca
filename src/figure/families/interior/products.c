/* The products sᵢuᵢ as bars, against the μ that the step aims at. They follow the point as it moves. */
#include "base/i18n.h"
#include "figure/families/interior/panels.h"
#include "solver/families/interior/record.h"

static const double BAR_WIDTH = 0.56;

static bool has_target(const Trace *trace, int k)
{
    const InteriorStep *step = interior_step_of(trace_iterate(trace, k));
    return step && (step->direction.x || k == 0);
}

static int subject(const RenderContext *context)
{
    return MAX(0, context_latest(context, has_target));
}

static double product_after(const InteriorStep *step, int i, double t)
{
    if (!(t > 0))
        return step->products[i];
    return (step->point.s[i] + t * step->direction.s[i]) * (step->point.u[i] + t * step->direction.u[i]);
}

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    int k = subject(context), m = context->problem->m;
    const InteriorStep *step = interior_step_of(trace_iterate(context->trace, k));
    double top = step->mu;
    for (int i = 0; i < m; i++)
        top = fmax(top, fmax(step->products[i], product_after(step, i, step->t)));
    Axes axes = {.bounds = {0.3, m + 0.95, 0, top > 0 ? 1.18 * top : 1},
                 .x_name = "i",
                 .y_name = "s_iu_i",
                 .caption = context_caption(context, scene->arena, _("Products"), k),
                 .counts = true};
    panel->plot = axes_draw(scene, room, axes, context->problem);
}

static const Path *bar(const Plot *plot, int i, double height)
{
    Point a = plot_place(plot, i + 1 - BAR_WIDTH / 2, 0), b = plot_place(plot, i + 1 + BAR_WIDTH / 2, height);
    Path *outline = path_new(plot->arena);
    path_add(outline, a);
    path_add(outline, (Point){a.x, b.y});
    path_add(outline, b);
    path_add(outline, (Point){b.x, a.y});
    return outline;
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    int k = subject(context), m = context->problem->m;
    const InteriorStep *step = interior_step_of(trace_iterate(context->trace, k));
    double moved = context_progress(context, k, STEP_ADVANCE);
    for (int i = 0; i < m; i++) {
        if (constraint_is_equality(&context->problem->constraints[i]))
            continue;
        if (moved > 0)
            plot_line(plot, bar(plot, i, step->products[i]), (Pen){ROLE_FAINT, 1.3, DASH_DOTS});
        const Path *outline = bar(plot, i, product_after(step, i, moved * step->t));
        plot_wash(plot, outline, ROLE_ITERATE, 0.35);
        plot_line(plot, outline, (Pen){ROLE_ITERATE, 1.8});
    }
    if (isnan(step->mu))
        return;
    const Path *level = plot_horizontal(plot, step->mu, (Pen){ROLE_MODEL, 2, DASH_LONG});
    Lettering lettering = {ROLE_MODEL, SIZE_NORMAL};
    if (!label_curve(plot, level, lettering, "$μ = %s$", show_decimal(&plot->notation, step->mu)))
        label_curve(plot, level, lettering, "$μ$");
}

const PanelKind products_panel = {
    .subject = subject, .backdrop = backdrop, .overlay = overlay, .share = 0.38};
