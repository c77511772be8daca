/* The ratio test: each basic variable b̄ᵢ − t·āᵢ, as the entering variable t rises. */
#include "base/i18n.h"
#include "figure/families/pivot/panels.h"
#include "report/explanation.h"
#include "solver/families/pivot/record.h"

enum { MAX_LINES = 40, MAX_LABELS = 8 };

static bool has_ratio_test(const Trace *trace, int k)
{
    const Iterate *iterate = trace_iterate(trace, k);
    return pivot_of(iterate) && pivot_of(iterate)->column && !pivot_of(iterate)->driving_out &&
           (pivot_of(iterate)->t ||
            !pivot_of(iterate)->t_max); /* There is none before the user has chosen. */
}

static int subject(const RenderContext *context)
{
    return context_latest(context, has_ratio_test);
}

static double basic_value(const Pivot *pivot, int row, double t)
{
    return rational_to_double(&pivot->values[row]) - t * rational_to_double(&pivot->column[row]);
}

static bool is_shown(const Pivot *pivot, int row)
{
    return row < MAX_LINES || row == pivot->leaving_row;
}

static Bounds bounds_of(Arena *arena, const Pivot *pivot, int rows)
{
    double t_max = pivot->t_max ? rational_to_double(pivot->t_max) : 0, farthest = 0;
    Rational *ratio = rationals_new(arena, 1);
    for (int row = 0; row < rows; row++)
        if (pivot_ratio(pivot, row, ratio))
            farthest = fmax(farthest, rational_to_double(ratio));
    double end = farthest > 0 ? 1.12 * farthest : 1;
    if (t_max > 0)
        end = CLAMP(1.12 * farthest, 1.4 * t_max, 3 * t_max);
    Bounds bounds = {0, end, 0, 0};
    for (int row = 0; row < rows; row++)
        if (is_shown(pivot, row))
            bounds_include(&bounds, (Point){NAN, fmax(basic_value(pivot, row, 0),
                                                      basic_value(pivot, row, pivot->t_max ? t_max : end))});
    bounds.y_max = bounds.y_max > 0 ? 1.15 * bounds.y_max : 1;
    bounds.y_min = -0.2 * bounds.y_max;
    return bounds;
}

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    int k = subject(context);
    Axes axes = {.x_name = "t",
                 .y_name = "x_{β}",
                 .caption = context_caption(context, scene->arena, _("Ratio test"), k)};
    if (k < 0) {
        panel_draw_empty(panel, context, scene, room, axes, _("No step is taken"));
        return;
    }
    const StandardForm *form = pivot_record(context->trace)->form;
    const Pivot *pivot = panel->kept = pivot_of(trace_iterate(context->trace, k));
    Notation notation = notation_for(scene->arena, context->problem);
    axes.bounds = bounds_of(scene->arena, pivot, form->rows);
    axes.x_name =
        arena_printf(scene->arena, "t = %s", show_standard_variable(&notation, form, pivot->entering));
    panel->plot = axes_draw(scene, room, axes, context->problem);
    Plot *plot = &panel->plot;
    plot_horizontal(plot, 0, (Pen){ROLE_FAINT, 1});
    const Path **lines = arena_array(plot->arena, const Path *, form->rows);
    for (int row = 0; row < form->rows; row++) {
        Pen pen = row == pivot->leaving_row ? (Pen){ROLE_ITERATE, 2.8} : (Pen){ROLE_REGION, 1.6};
        if (is_shown(pivot, row))
            lines[row] = plot_segment(
                plot, plot_place(plot, 0, basic_value(pivot, row, 0)),
                plot_place(plot, axes.bounds.x_max, basic_value(pivot, row, axes.bounds.x_max)), pen);
    }
    if (pivot->t_max) {
        double t_max = rational_to_double(pivot->t_max);
        plot_band(plot, t_max, axes.bounds.x_max, ROLE_FAINT, 0.16);
        plot_reserve(plot, plot_place(plot, t_max, 0), 6, COST_MARK);
        label_curve(plot, plot_vertical(plot, t_max, (Pen){ROLE_ITERATE, 1.4, DASH_LONG}),
                    (Lettering){ROLE_ITERATE, SIZE_NORMAL}, "$t_{\\text{max}} = %s$",
                    show_rational(&plot->notation, pivot->t_max, false));
    }
    for (int row = 0; row < form->rows; row++)
        if (lines[row] && (row == pivot->leaving_row || form->rows <= MAX_LABELS)) {
            Point tangent, at = path_at(lines[row], 0.18 * path_length(lines[row]), &tangent);
            label_point(plot, at, point_across(tangent),
                        (Lettering){row == pivot->leaving_row ? ROLE_ITERATE : ROLE_REGION, SIZE_NORMAL},
                        "$%s$", show_standard_variable(&notation, form, pivot->basis[row]));
        }
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    const Pivot *pivot = panel->kept;
    if (!pivot || !pivot->t)
        return;
    double t = context_progress(context, subject(context), STEP_RATIO_TEST) * rational_to_double(pivot->t);
    plot_mark(plot, plot_place(plot, t, basic_value(pivot, pivot->leaving_row, t)), MARK_DOT, ROLE_ITERATE,
              5);
}

const PanelKind ratio_panel = {.subject = subject, .backdrop = backdrop, .overlay = overlay};

double pivot_step_to_zero(const Pivot *pivot, int row)
{
    if (mpq_sgn(&pivot->column[row]) == 0)
        return NAN;
    g_autoptr(Arena) arena = arena_new();
    Rational *ratio = rationals_new(arena, 1);
    pivot_ratio(pivot, row, ratio);
    return rational_to_double(ratio);
}
