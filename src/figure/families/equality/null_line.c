/* The objective along the line that the equalities leave: φ(v) = f(x̄ + vz). */
#include "base/i18n.h"
#include "figure/families/equality/panels.h"
#include "solver/families/equality/record.h"

typedef struct {
    double value, slope, curvature; /* They are taken at x̄. */
    double lowest;                  /* It is NaN if there is no minimum. */
} Parabola;

static double along(const void *data, double v)
{
    const Parabola *parabola = data;
    return parabola->value + v * (parabola->slope + v * parabola->curvature / 2);
}

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    const EqualityQp *qp = equality_record(context->trace)->qp;
    Parabola *parabola = arena_item(scene->arena, Parabola);
    *parabola = (Parabola){.value = rational_to_double(equality_qp_value(scene->arena, qp, qp->feasible)),
                           .slope = rational_to_double(qp->reduced_gradient.cells),
                           .curvature = rational_to_double(qp->reduced_hessian.cells),
                           .lowest = qp->v.cells ? rational_to_double(qp->v.cells) : NAN};
    double centre = parabola->curvature != 0 ? -parabola->slope / parabola->curvature : 0,
           reach = centre != 0 ? 1.45 * fabs(centre) : 2;
    Bounds bounds = {centre - reach, centre + reach, INFINITY, -INFINITY};
    for (int k = -1; k <= 1; k++)
        bounds_include(&bounds, (Point){NAN, along(parabola, centre + k * reach)});
    const char *name = qp->start.cells ? "p_Z" : "v";
    Axes axes = {.bounds = bounds_padded(bounds, 0, 0.16),
                 .scales = SCALES_FREE,
                 .x_name = name,
                 .y_name = "f",
                 .caption = context_caption(
                     context, scene->arena,
                     arena_printf(scene->arena, _("Along the line $\\bar{x} + %sz$"), name), -1)};
    panel->plot = axes_draw(scene, room, axes, context->problem);
    panel->kept = parabola;
    plot_line(&panel->plot, plot_sample(&panel->plot, along, parabola), (Pen){ROLE_INK, 2.2});
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    const Parabola *parabola = panel->kept;
    const EqualityStyle *style = equality_style(context->trace);
    double progress = position_progress_of(&context->position, style->minimum_step);
    Point start = plot_place(plot, 0, parabola->value),
          lowest = plot_place(plot, parabola->lowest, along(parabola, parabola->lowest));
    plot_mark(plot, start, MARK_DOT, ROLE_ITERATE, 4);
    plot_mark(plot, lowest, MARK_STAR, progress >= 1 ? ROLE_ITERATE : ROLE_INK, 10);
    if (style->moves_along_null_space && progress < 1)
        plot_mark(plot,
                  plot_place(plot, progress * parabola->lowest, along(parabola, progress * parabola->lowest)),
                  MARK_DOT, ROLE_ITERATE, 5.5);
    if (progress >= 1 && equality_record(context->trace)->qp->v.cells)
        label_point(plot, lowest, (Point){0, -1}, (Lettering){ROLE_INK, SIZE_NORMAL + 1}, "$%s = %s$",
                    equality_record(context->trace)->qp->start.cells ? "p_Z" : "v",
                    show_rational(&plot->notation, equality_record(context->trace)->qp->v.cells, false));
    label_point(plot, start, (Point){parabola->slope, 1}, (Lettering){ROLE_ITERATE, SIZE_LARGE},
                "$\\bar{x}$");
}

const PanelKind null_line_panel = {.subject = context_whole_run, .backdrop = backdrop, .overlay = overlay};
