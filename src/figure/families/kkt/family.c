/* The KKT cases: each candidate is a KKT point, or is crossed out with the condition that it fails. */
#include "base/i18n.h"
#include "figure/views/drawing.h"
#include "figure/views/tools.h"
#include "report/formula.h"
#include "solver/families/kkt/record.h"

/* Every KKT point and its gradients are named if there are at most so many. */
enum { MAX_NAMED = 4 };

static const char *verdict_of(const KktCandidate *candidate)
{
    if (candidate->negative < 0)
        return candidate->violated < 0 ? "✓ KKT" : "✗ KKT1";
    return candidate->violated < 0 ? "✗ KKT4" : "✗ KKT1, KKT4";
}

/* The optimum is named with the run. */
static void name_kkt_points(const Drawing *drawing)
{
    const RenderContext *context = drawing->run->context;
    const Notation *notation = &drawing->plot->notation;
    Point optimum = run_place(drawing->run, context->reference.optimum);
    for (int k = 0, count = trace_iterate_count(context->trace); k < count && count <= MAX_NAMED; k++) {
        const Iterate *iterate = trace_iterate(context->trace, k);
        Point at = run_place(drawing->run, iterate->x);
        if (!(point_distance(at, optimum) < 8))
            drawing_add_label(drawing, at, NOWHERE, ROLE_ITERATE,
                              arena_printf(notation->arena, _("KKT point, $%s = %s$"),
                                           show_objective_name(notation),
                                           show_number(notation, iterate->objective)));
    }
}

/* One name serves all the crosses. It goes to the one farthest from the result, where there is most room. */
static void name_rejected(const Drawing *drawing)
{
    const GArray *cases = kkt_record(drawing->run->context->trace)->cases;
    Point from = point_is_finite(drawing->here) ? drawing->here : rect_centre(drawing->plot->frame.area),
          farthest = from;
    for (guint c = 0; cases && c < cases->len; c++) {
        const GArray *candidates = g_array_index(cases, KktCase, c).candidates;
        for (guint k = 0; k < candidates->len; k++) {
            const KktCandidate *it = &g_array_index(candidates, KktCandidate, k);
            Point at = run_place(drawing->run, it->x);
            if ((it->violated >= 0 || it->negative >= 0) && rect_contains(drawing->plot->frame.area, at) &&
                point_distance(at, from) > point_distance(farthest, from))
                farthest = at;
        }
    }
    if (point_distance(farthest, from) > 0)
        drawing_add_label(drawing, farthest, point_minus(farthest, from), ROLE_FAINT,
                          _("rejected candidate"));
}

static void draw_step(const Drawing *drawing)
{
    const Trace *trace = drawing->run->context->trace;
    const TimelinePosition *position = drawing->position;
    for (int c = 0; kkt_record(trace)->cases && c <= position->part; c++) {
        const GArray *candidates = g_array_index(kkt_record(trace)->cases, KktCase, c).candidates;
        bool is_current = position->kind == STEP_CASE && c == position->part;
        for (guint k = 0; k < candidates->len; k++) {
            const KktCandidate *it = &g_array_index(candidates, KktCandidate, k);
            Point at = run_place(drawing->run, it->x);
            bool passes = it->violated < 0 && it->negative < 0;
            Role role = is_current ? ROLE_INK : ROLE_FAINT;
            if (passes)
                role = ROLE_ITERATE;
            plot_mark(drawing->plot, at, passes ? MARK_DOT : MARK_CROSS, role, passes || is_current ? 6 : 4);
            if (is_current)
                drawing_add_label(drawing, at, NOWHERE, role, verdict_of(it));
            if (passes && (is_current || position_is_past(position, STEP_CASE)) && !drawing->run->height)
                probe_draw_gradients(drawing->run, it->x,
                                     is_current || trace_iterate_count(trace) <= MAX_NAMED ? drawing->labels
                                                                                           : NULL);
        }
    }
    if (kkt_record(trace)->cases && position_is_past(position, STEP_CASE)) {
        name_kkt_points(drawing);
        name_rejected(drawing);
    }
}

/* Frames the candidates of all the cases, unless they are far away. */
static void frame_candidates(Bounds *bounds, const Trace *trace, const Slice *slice)
{
    const GArray *cases = kkt_record(trace)->cases;
    Bounds near = bounds_padded(bounds_square(*bounds, 5), -0.2, -0.2);
    for (guint c = 0; cases && c < cases->len; c++) {
        const GArray *candidates = g_array_index(cases, KktCase, c).candidates;
        for (guint k = 0; k < candidates->len; k++) {
            Point p = slice_project(slice, g_array_index(candidates, KktCandidate, k).x);
            if (bounds_contain(near, p))
                bounds_include(bounds, p);
        }
    }
}

static void find_active(const RenderContext *context, const Iterate *iterate, bool *active)
{
    if (context->position.kind != STEP_CASE)
        return;
    const KktCase *current =
        &g_array_index(kkt_record(context->trace)->cases, KktCase, context->position.part);
    for (int k = 0; k < current->active_count; k++)
        active[current->active[k]] = true;
}

static const MethodFigure methods[] = {
    {.method = &kkt_method},
    {.method = &reformulation_method},
    {0},
};

const FamilyFigure kkt_figure = {
    .methods = methods,
    .frames_all_iterates = true,
    .frame_candidates = frame_candidates,
    .find_active = find_active,
    .iterates_are_kkt_points = true,
    .draw_step = draw_step,
};
