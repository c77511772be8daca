/* The cutting-plane method among the variables: the integer hull, the cuts, and the sliver that each removes.
 */
#include "base/i18n.h"
#include "figure/families/pivot/panels.h"
#include "figure/plane/integer_hull.h"
#include "report/explanation.h"
#include "solver/families/pivot/record.h"

enum { STRIPE_SPACING = 7, MAX_CUT_LINES = 6, MAX_NAMED_CUTS = 2, MAX_VARIABLES_IN_LABEL = 4 };

static void draw_hull(const RunPlot *run, GArray *labels)
{
    Plot *plot = run->plot;
    const Path *corners = integer_hull(plot->arena, run->context->problem, run->slice, plot->frame.bounds);
    if (corners->len < 2)
        return;
    Path *outline = path_new(plot->arena);
    for (guint k = 0; k <= corners->len; k++)
        path_add(outline, frame_place(&plot->frame, path_point(corners, (int)(k % corners->len))));
    plot_wash(plot, outline, ROLE_REGION, 0.14);
    plot_line(plot, plot_around_labels(plot, outline), (Pen){ROLE_INK, 1.8, DASH_DOTS});

    /* The label goes inside the longest visible side that is parallel to neither axis. */
    Point middle = NOWHERE, inwards = NOWHERE;
    double longest = 0;
    for (int k = 0; k < (int)corners->len; k++) {
        Point a = path_point(outline, k), b = path_point(outline, k + 1);
        if (!segment_clip(&a, &b, plot->frame.area))
            continue;
        double length = point_distance(a, b) * (a.x == b.x || a.y == b.y ? 0.1 : 1);
        if (length > longest) {
            longest = length;
            middle = point_between(a, b, 0.5);
            inwards = point_across(point_minus(b, a));
        }
    }
    PointLabel label = {
        .at = middle, .towards = inwards, .lettering = {ROLE_INK, SIZE_SMALL}, .markup = _("integer hull")};
    g_array_append_val(labels, label);
}

static HalfPlane opposite_of(HalfPlane half)
{
    return (HalfPlane){.normal = {-half.normal.x, -half.normal.y}, .offset = -half.offset};
}

/* Returns what the problem's own constraints leave of the frame. */
static const Path *relaxed_polygon(const RunPlot *run)
{
    const LinearProgram *program = &pivot_record(run->context->trace)->form->source;
    Arena *arena = run->plot->arena;
    const Path *polygon = path_rectangle(arena, run->plot->frame.area);
    for (int i = 0; i < program->m; i++) {
        HalfPlane half = pivot_half_plane(run, &program->rows[i]);
        if (!point_is_finite(half.normal) || (program->rows[i].equality && run->slice->eliminates))
            continue;
        if (program->rows[i].equality)
            return path_new(arena);
        polygon = polygon_cut(arena, polygon, half);
    }
    return polygon;
}

/* Stripes tell a sliver from the region without colour. The polygon is convex. */
static void draw_sliver(Plot *plot, const Path *sliver, Role role, double opacity)
{
    if (sliver->len < 3)
        return;
    plot_wash(plot, sliver, role, opacity);
    double low = INFINITY, high = -INFINITY;
    for (int k = 0; k < (int)sliver->len; k++) {
        low = fmin(low, path_point(sliver, k).x + path_point(sliver, k).y);
        high = fmax(high, path_point(sliver, k).x + path_point(sliver, k).y);
    }
    Path *stripes = path_new(plot->arena);
    for (int stripe = (int)ceil(low / STRIPE_SPACING); stripe * STRIPE_SPACING < high; stripe++) {
        HalfPlane line = {.normal = {1, 1}, .offset = -stripe * STRIPE_SPACING};
        for (guint k = 0; k < sliver->len; k++) {
            Point a = path_point(sliver, (int)k), b = path_point(sliver, (int)((k + 1) % sliver->len));
            double from = half_plane_excess(line, a), to = half_plane_excess(line, b);
            if ((from < 0) != (to < 0))
                path_add(stripes, point_between(a, b, from / (from - to)));
        }
        path_add(stripes, NOWHERE);
    }
    plot_line(plot, stripes, (Pen){role, 0.9});
}

static void draw_cut(const RunPlot *run, const GomoryCut *cut, int age)
{
    bool is_latest = age == 0;
    Plot *plot = run->plot;
    const Path *line = NULL;
    Pen pen = is_latest ? (Pen){ROLE_MODEL, 2.8} : (Pen){ROLE_MODEL, 1.2, .fade = 0.35};
    HalfPlane half = pivot_half_plane(run, &cut->added);
    Point a, b;
    if (run->height && !run->camera && mpq_sgn(&cut->lowest[0]) != 0)
        line = plot_vertical(plot, rational_to_double(&cut->lowest[1]) / rational_to_double(&cut->lowest[0]),
                             pen);
    else if (point_is_finite(half.normal) && half_plane_border(half, plot->frame.area, &a, &b))
        line = plot_line(plot, plot_around_labels(plot, path_segment(plot->arena, a, b)), pen);
    if (line && age < MAX_NAMED_CUTS && run->slice->n <= MAX_VARIABLES_IN_LABEL &&
        context_shows(run->context, LAYER_LABELS))
        label_curve(plot, line, (Lettering){ROLE_MODEL, is_latest ? SIZE_NORMAL + 1 : SIZE_SMALL}, "$%s$",
                    show_inequality(&plot->notation, cut->lowest));
}

void pivot_draw_cuts(const RunPlot *run, GArray *labels)
{
    const Trace *trace = run->context->trace;
    const TimelinePosition *position = &run->context->position;
    bool is_plane = !run->camera && !run->height;
    if (is_plane && context_shows(run->context, LAYER_HULL))
        draw_hull(run, labels);
    int count = position->iterate +
                (position_has_reached(position, STEP_CUT) && cut_round(trace, position->iterate)->cut);
    const Path *left = is_plane ? relaxed_polygon(run) : path_new(run->plot->arena);
    for (int k = 0; k < count; k++) {
        const GomoryCut *cut = cut_round(trace, k)->cut;
        HalfPlane half = pivot_half_plane(run, &cut->added);
        if (point_is_finite(half.normal)) {
            bool is_new = k == position->iterate;
            draw_sliver(run->plot, polygon_cut(run->plot->arena, left, opposite_of(half)),
                        is_new ? ROLE_MODEL : ROLE_FAINT,
                        0.3 * (is_new ? position_progress_of(position, STEP_CUT) : 1));
            left = polygon_cut(run->plot->arena, left, half);
        }
        if (k >= count - MAX_CUT_LINES)
            draw_cut(run, cut, count - 1 - k);
    }
}
