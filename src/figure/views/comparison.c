/* Pinned runs beside the current one: their paths, and their errors on a logarithmic scale. */
#include "base/i18n.h"
#include "figure/views/pinned_names.h"
#include "figure/views/tools.h"

/* Doubles cannot show a smaller relative error. */
static const double ROUNDING_ERROR = 1e-16;

enum { MAX_MARKED = 60, LEGEND_SAMPLE = 34 };

typedef struct {
    Pen pen;
    Mark mark;
} Style;

static const PinnedRun *pinned_run_at(const RenderContext *context, guint index)
{
    return &g_array_index(context->analysis->pinned_runs, PinnedRun, index);
}

static Style style_of(const RenderContext *context, guint index)
{
    static const Style pinned[MAX_PINS] = {{{ROLE_REGION, 2}, MARK_SQUARE},
                                           {{ROLE_GRADIENT, 2, DASH_LONG}, MARK_HOLLOW},
                                           {{ROLE_MODEL, 2.4, DASH_DOTS}, MARK_DOT},
                                           {{ROLE_INK, 1.4}, MARK_CROSS},
                                           {{ROLE_ACTIVE, 2, DASH_LONG}, MARK_SQUARE}};
    return index + 1 == context->analysis->pinned_runs->len
               ? (Style){.pen = {ROLE_ITERATE, 2.6}, .mark = MARK_DOT}
               : pinned[index];
}

/* Marks that would touch are left out. */
static void draw_path(Plot *plot, const Path *path, Style style)
{
    Point drawn = NOWHERE;
    plot_line(plot, path, style.pen);
    for (int k = 0, marks = 0; k < (int)path->len && marks < MAX_MARKED; k++)
        if (point_is_finite(path_point(path, k)) && !(point_distance(path_point(path, k), drawn) < 9)) {
            plot_mark(plot, drawn = path_point(path, k), style.mark, style.pen.role, 3.2);
            marks++;
        }
}

/* The timeline takes all the runs to the same iteration. */
static int iterates_shown(const RenderContext *context, const Trace *trace)
{
    return context->position.kind == STEP_VERDICT
               ? trace_iterate_count(trace)
               : MIN(trace_iterate_count(trace), 1 + (position_last_reached(&context->position)));
}

static void draw_on_plane(const RunPlot *run, GArray *labels)
{
    const RenderContext *context = run->context;
    for (guint index = 0; index < context->analysis->pinned_runs->len; index++) {
        const Trace *trace = pinned_run_at(context, index)->trace;
        Path *path = path_new(run->plot->arena);
        for (int k = 0; trace && k < iterates_shown(context, trace); k++)
            path_add(path, run_place(run, trace_iterate(trace, k)->x));
        draw_path(run->plot, path, style_of(context, index));
    }
    Point start = run_place(run, context->trace->start);
    plot_mark(run->plot, start, MARK_RING, ROLE_ITERATE, 11);
    plot_handle(run->plot, HANDLE_START, 0, start);
    plot_mark(run->plot, run_place(run, context->reference.optimum),
              context->reference.global ? MARK_STAR : MARK_HOLLOW_STAR, ROLE_INK, 9);
}

/* An iterate that is exact to rounding is drawn at that level. */
static double log_error(const PinnedRun *pinned, int k)
{
    const double *x = trace_iterate(pinned->trace, k)->x;
    int n = pinned->trace->problem->n;
    return x && pinned->limit ? log10(fmax(vector_distance(x, pinned->limit, n),
                                           ROUNDING_ERROR * fmax(1, vector_norm(pinned->limit, n))))
                              : NAN;
}

/* Returns the room that is left below it. */
static Rect draw_legend(const RenderContext *context, Scene *scene, Rect room)
{
    const char **names = pinned_names_of(scene->arena, context->problem, context->analysis->pinned_runs);
    for (guint index = 0; index < context->analysis->pinned_runs->len; index++) {
        Style style = style_of(context, index);
        Item label = {.kind = ITEM_LABEL, .pen = {style.pen.role}, .markup = names[index]};
        label.type = typeset_paragraph(scene->arena, label.markup, SIZE_NORMAL - 1,
                                       rect_width(room) - LEGEND_SAMPLE - 30);
        double height = label.type.ascent + label.type.descent + 5;
        Point left = {room.left + 16, room.top + 4 + height / 2};
        label.at = (Point){left.x + LEGEND_SAMPLE + 8 + label.type.width / 2, left.y};
        if (rect_height(room) - height < 120)
            break;
        scene_add(scene, label);
        scene_add(scene,
                  (Item){.kind = ITEM_LINE,
                         .pen = style.pen,
                         .path = path_segment(scene->arena, left, (Point){left.x + LEGEND_SAMPLE, left.y})});
        scene_add(scene, (Item){.kind = ITEM_MARK,
                                .pen = {style.pen.role, 3.2},
                                .at = {left.x + LEGEND_SAMPLE / 2.0, left.y},
                                .mark = style.mark});
        room.top += height;
    }
    room.top += 4;
    return room;
}

/* A slow run is cut off where it would squeeze the fastest one out of sight. */
static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    Bounds bounds = NO_BOUNDS;
    int longest = 2, shortest = G_MAXINT / 8;
    for (guint index = 0; index < context->analysis->pinned_runs->len; index++) {
        const PinnedRun *pinned = pinned_run_at(context, index);
        for (int k = 0; pinned->trace && k < trace_iterate_count(pinned->trace); k++)
            bounds_include(&bounds, (Point){NAN, log_error(pinned, k)});
        longest = MAX(longest, pinned->trace ? trace_iterate_count(pinned->trace) : 0);
        shortest = pinned->trace ? MIN(shortest, trace_iterate_count(pinned->trace)) : shortest;
    }
    bounds.x_min = 1;
    bounds.x_max = MIN(longest, MAX(30, 4 * shortest));
    Axes axes = {.bounds = bounds_padded(bounds, 0.04, 0.06),
                 .scales = SCALES_FREE,
                 .x_name = "k",
                 .y_name = "\\text{log}_{10}|x^{(k)} − x^{*}|",
                 .counts = true};
    panel->plot = axes_draw(scene, draw_legend(context, scene, room), axes, context->problem);
    if (context->analysis->pinned_runs->len == 1)
        label_note(&panel->plot, rect_centre(panel->plot.frame.area), ROLE_FAINT,
                   _("Pin this run, and then change the method, the start or a parameter"));
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    for (guint index = 0; index < context->analysis->pinned_runs->len; index++) {
        const PinnedRun *pinned = pinned_run_at(context, index);
        Path *path = path_new(plot->arena);
        for (int k = 0; pinned->trace && k < iterates_shown(context, pinned->trace); k++)
            path_add(path, plot_place(plot, k + 1, log_error(pinned, k)));
        draw_path(plot, path, style_of(context, index));
    }
}

const PanelKind comparison_panel = {
    .subject = context_whole_run, .backdrop = backdrop, .overlay = overlay, .share = 0.47};

const Tool comparison_tool = {.overlay = draw_on_plane};
