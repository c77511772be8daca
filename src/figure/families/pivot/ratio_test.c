/* The ratio test: each basic variable b̄ᵢ − t·āᵢ, as the entering variable t rises. In the dual method it is
 * each reduced cost rⱼ + θ·āₚⱼ, as that of the leaving variable, θ, rises. */
#include "base/i18n.h"
#include "figure/families/pivot/panels.h"
#include "report/explanation.h"
#include "solver/families/pivot/record.h"

enum { MAX_LINES = 40, MAX_LABELS = 8 };

/* The line is value + t·slope. */
typedef struct {
    double value, slope;
    int column;
} RatioLine;

typedef struct {
    GArray *lines;
    int winner;            /* This line's variable is exchanged. It is -1 if none is. */
    const Rational *least; /* The first line reaches 0 here. It is NULL if none does. */
    double taken;          /* This step is taken. */
    StepKind step;
} RatioTest;

static bool has_ratio_test(const Trace *trace, int k)
{
    const Pivot *pivot = pivot_of(trace_iterate(trace, k));
    if (!pivot || pivot->driving_out)
        return false;
    /* There is none before the user has chosen. */
    if (pivot->is_dual)
        return pivot->row && (pivot->t || !pivot->least_ratio);
    return pivot->column && (pivot->t || !pivot->t_max);
}

static int subject(const RenderContext *context)
{
    return context_latest(context, has_ratio_test);
}

static void add_line(RatioTest *test, RatioLine line, bool wins)
{
    if (wins)
        test->winner = (int)test->lines->len;
    if (wins || test->lines->len < MAX_LINES)
        g_array_append_val(test->lines, line);
}

static RatioTest *ratio_test_of(Arena *arena, const Pivot *pivot)
{
    RatioTest *test = arena_item(arena, RatioTest);
    *test = (RatioTest){.lines = arena_list(arena, sizeof(RatioLine)),
                        .winner = -1,
                        .least = pivot->is_dual ? pivot->least_ratio : pivot->t_max,
                        .step = pivot->is_dual ? STEP_DUAL_RATIO_TEST : STEP_RATIO_TEST};
    for (int row = 0; !pivot->is_dual && row < pivot->form->rows; row++)
        add_line(test,
                 (RatioLine){.value = rational_to_double(&pivot->values[row]),
                             .slope = -rational_to_double(&pivot->column[row]),
                             .column = pivot->basis[row]},
                 row == pivot->leaving_row);
    for (int j = 0; pivot->is_dual && j < pivot->columns; j++)
        if (basis_row_of(pivot->form, pivot, j) < 0)
            add_line(test,
                     (RatioLine){.value = rational_to_double(&pivot->reduced_costs[j]),
                                 .slope = rational_to_double(&pivot->row[j]),
                                 .column = j},
                     j == pivot->entering);
    if (test->winner >= 0) {
        RatioLine line = g_array_index(test->lines, RatioLine, test->winner);
        test->taken = -line.value / line.slope;
    }
    return test;
}

static Bounds bounds_of(const RatioTest *test)
{
    double least = test->least ? rational_to_double(test->least) : 0, farthest = 0;
    for (guint k = 0; k < test->lines->len; k++) {
        RatioLine line = g_array_index(test->lines, RatioLine, k);
        if (line.slope < 0)
            farthest = fmax(farthest, -line.value / line.slope);
    }
    double end = farthest > 0 ? 1.12 * farthest : 1;
    if (least > 0)
        end = CLAMP(1.12 * farthest, 1.4 * least, 3 * least);
    Bounds bounds = {0, end, 0, 0};
    for (guint k = 0; k < test->lines->len; k++) {
        RatioLine line = g_array_index(test->lines, RatioLine, k);
        bounds_include(&bounds, (Point){NAN, line.value + fmax(0, line.slope * (test->least ? least : end))});
    }
    bounds.y_max = bounds.y_max > 0 ? 1.15 * bounds.y_max : 1;
    bounds.y_min = -0.2 * bounds.y_max;
    return bounds;
}

static void draw_lines(Plot *plot, const Pivot *pivot, const RatioTest *test, double end)
{
    int count = (int)test->lines->len;
    const Path **paths = arena_array(plot->arena, const Path *, count);
    for (int k = 0; k < count; k++) {
        RatioLine line = g_array_index(test->lines, RatioLine, k);
        paths[k] = plot_segment(plot, plot_place(plot, 0, line.value),
                                plot_place(plot, end, line.value + end * line.slope),
                                k == test->winner ? (Pen){ROLE_ITERATE, 2.8} : (Pen){ROLE_REGION, 1.6});
    }
    if (test->least) {
        double least = rational_to_double(test->least);
        plot_band(plot, least, end, ROLE_FAINT, 0.16);
        plot_reserve(plot, plot_place(plot, least, 0), 6, COST_MARK);
        label_curve(plot, plot_vertical(plot, least, (Pen){ROLE_ITERATE, 1.4, DASH_LONG}),
                    (Lettering){ROLE_ITERATE, SIZE_NORMAL}, "$%s = %s$",
                    pivot->is_dual ? "θ" : "t_{\\text{max}}",
                    show_rational(&plot->notation, test->least, false));
    }
    for (int k = 0; k < count; k++) {
        if (!paths[k] || (k != test->winner && count > MAX_LABELS))
            continue;
        int column = g_array_index(test->lines, RatioLine, k).column;
        Point tangent, at = path_at(paths[k], 0.18 * path_length(paths[k]), &tangent);
        label_point(plot, at, point_across(tangent),
                    (Lettering){k == test->winner ? ROLE_ITERATE : ROLE_REGION, SIZE_NORMAL}, "$%s$",
                    pivot->is_dual ? arena_printf(plot->arena, "r_{%d}", column + 1)
                                   : show_standard_variable(&plot->notation, pivot->form, column));
    }
}

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    int k = subject(context);
    bool is_dual = pivot_record(context->trace)->last->is_dual;
    Axes axes = {.x_name = is_dual ? "θ" : "t",
                 .y_name = is_dual ? "r_{ν}" : "x_{β}",
                 .caption = context_caption(context, scene->arena,
                                            is_dual ? _("Dual ratio test") : _("Ratio test"), k)};
    if (k < 0) {
        panel_draw_empty(panel, context, scene, room, axes,
                         context->trace->outcome.reason == REASON_AWAITING_CHOICE ? _("The choice is yours.")
                                                                                  : _("No step is taken"));
        return;
    }
    const Pivot *pivot = pivot_of(trace_iterate(context->trace, k));
    const RatioTest *test = panel->kept = ratio_test_of(scene->arena, pivot);
    Notation notation = notation_for(scene->arena, context->problem);
    axes.bounds = bounds_of(test);
    axes.x_name = is_dual ? arena_printf(scene->arena, "θ = r_{%d}", pivot->basis[pivot->leaving_row] + 1)
                          : arena_printf(scene->arena, "t = %s",
                                         show_standard_variable(&notation, pivot->form, pivot->entering));
    panel->plot = axes_draw(scene, room, axes, context->problem);
    plot_horizontal(&panel->plot, 0, (Pen){ROLE_FAINT, 1});
    draw_lines(&panel->plot, pivot, test, axes.bounds.x_max);
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    const RatioTest *test = panel->kept;
    if (!test || test->winner < 0)
        return;
    RatioLine line = g_array_index(test->lines, RatioLine, test->winner);
    double t = context_progress(context, subject(context), test->step) * test->taken;
    plot_mark(plot, plot_place(plot, t, line.value + t * line.slope), MARK_DOT, ROLE_ITERATE, 5);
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
