/* How branch and bound is drawn. */
#include "base/i18n.h"
#include "figure/families/tree/panels.h"
#include "figure/views/convergence.h"
#include "figure/views/run.h"
#include "problem/edit.h"

/* The lines of a handle are this far apart, which is less than the pointer's reach. */
static const double HANDLE_SPACING = 8;

NodeProgress node_progress(const RenderContext *context, int node)
{
    const TimelinePosition *position = &context->position;
    if (node == NO_NODE || node > position->iterate)
        return (NodeProgress){0};
    bool is_past = node < position->iterate;
    return (NodeProgress){.is_chosen = true,
                          .is_solved = is_past || position_has_reached(position, STEP_SOLVE_NODE),
                          .is_done = is_past || position_has_reached(position, STEP_BRANCH),
                          .is_current =
                              !is_past && (position->kind != STEP_VERDICT || node == node_asking(context))};
}

int last_node_done(const RenderContext *context)
{
    int node = context->position.iterate;
    return node_progress(context, node).is_done ? node : MAX(NO_NODE, node - 1);
}

int best_node_now(const RenderContext *context)
{
    const TreeNode *last = tree_node(context->trace, last_node_done(context));
    return last ? last->best : NO_NODE;
}

int node_asking(const RenderContext *context)
{
    return context->position.kind == STEP_VERDICT ? tree_node_awaiting_choice(context->trace) : NO_NODE;
}

void add_area_handle(Scene *scene, HandleKind kind, int index, const Path *polygon, double rim)
{
    Bounds bounds = NO_BOUNDS;
    for (int k = 0; k < (int)polygon->len; k++)
        bounds_include(&bounds, path_point(polygon, k));
    Point centre = polygon_centroid(polygon);
    Path *lines = path_new(scene->arena);
    for (int row = 0; polygon->len > 2 && row * HANDLE_SPACING < bounds_height(bounds); row++) {
        Point a = {bounds.x_min, bounds.y_min + row * HANDLE_SPACING}, b = {bounds.x_max, a.y};
        bool is_inside = true;
        for (int k = 0; is_inside && k < (int)polygon->len; k++) {
            Point p = path_point(polygon, k),
                  out = point_unit(
                      point_across(point_minus(path_point(polygon, (k + 1) % (int)polygon->len), p)));
            if (point_dot(out, point_minus(centre, p)) > 0)
                out = (Point){-out.x, -out.y};
            is_inside = !point_is_finite(out) ||
                        segment_cut(&a, &b, (HalfPlane){.normal = out, .offset = rim - point_dot(out, p)});
        }
        if (is_inside)
            path_append(lines, path_segment(scene->arena, a, b));
    }
    if (lines->len > 0)
        scene_add_handle(scene, (Handle){.kind = kind, .index = index, .path = lines});
}

static const char *iterate_name(const RunPlot *run, int iterate, Point *towards)
{
    *towards = NOWHERE;
    return arena_printf(run->plot->arena, "$%s$", show_node(&run->plot->notation, iterate));
}

static double best_value(const Trace *trace, int k)
{
    return trace_iterate(trace, tree_node(trace, k)->best)->objective;
}

static double least_bound(const Trace *trace, int k)
{
    double lower = tree_node(trace, k)->lower;
    return isfinite(lower) ? problem_sign(trace->problem) * lower : NAN;
}

static void adjust_chart(const RenderContext *context, Chart *chart)
{
    chart->series[0] = (Series){.measure = least_bound, .name = _("bound"), .pen = MAIN_SERIES_PEN};
    chart->series[1] = (Series){.measure = best_value,
                                .name = _("best point"),
                                .pen = {.role = ROLE_GRADIENT, .width = 2, .dash = DASH_LONG}};
    chart->last_known = last_node_done(context);
}

/* The window holds the lattice points around the root's solution, or around the origin if there is none. */
static void frame_lattice(Bounds *bounds, const Trace *trace, const Slice *slice)
{
    const double *x = trace_iterate(trace, 0)->x;
    if (slice->n < 2 || (!x && !tree_record(trace)->indivisible))
        return;
    Point p = x ? slice_project(slice, x) : (Point){0, 0};
    double reach = x ? 0 : 2;
    const bool *integer = trace->problem->integer;
    bool is_whole[] = {integer[slice->axes[0]], integer[slice->axes[1]]};
    bounds_include(bounds,
                   (Point){is_whole[0] ? floor(p.x) - reach : NAN, is_whole[1] ? floor(p.y) - reach : NAN});
    bounds_include(bounds,
                   (Point){is_whole[0] ? ceil(p.x) + reach : NAN, is_whole[1] ? ceil(p.y) + reach : NAN});
}

static char *click(const Trace *trace, const Handle *handle)
{
    return handle->kind == HANDLE_CHOICE
               ? edit_choices(trace->problem, tree_choices_made(trace), handle->index)
               : NULL;
}

static bool has_nodes(const Analysis *analysis)
{
    return trace_iterate_count(analysis->trace) > 0;
}

static void choose_plane(const Analysis *analysis, bool is_wide, const PanelKind **panels)
{
    if (analysis->slice.n > 1 && analysis->slice.whole)
        panels[0] = &pieces_panel;
}

/* Where no plane holds the whole problem, the tree stands alone. */
static void choose_plane_and_tree(const Analysis *analysis, bool is_wide, const PanelKind **panels)
{
    choose_plane(analysis, is_wide, panels);
    panels[analysis->slice.n == 1 || analysis->slice.whole ? 1 : 0] = &tree_panel;
}

static const MethodFigure methods[] = {
    {.method = &branch_and_bound_method},
    {0},
};

static const FamilyView views[] = {
    {.view = VIEW_TREE,
     .applies = has_nodes,
     .refusal = N_("the run has no iterations to show"),
     .choose_panels = choose_plane_and_tree},
    {.view = VIEW_PLANE, .choose_panels = choose_plane},
    {0},
};

const FamilyFigure tree_figure = {
    .methods = methods,
    .views = views,
    .frame_candidates = frame_lattice,
    .labels_current_only = true,
    .iterate_name = iterate_name,
    .adjust_chart = adjust_chart,
    .click = click,
};
