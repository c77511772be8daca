#include "figure/interact/drag.h"

#include "analysis/usable_start.h"
#include "figure/interact/snapping.h"
#include "problem/edit.h"

/* A coordinate below this share of the largest is rounding noise. */
static const double COORDINATE_NOISE = 1e-12;
/* A window below this share of its coordinates has too few doubles to draw with. */
static const double NARROWEST_WINDOW = 1e-10;
/* Zooming in on the origin stops as if the coordinates had this size. */
static const double LEAST_COORDINATE = 1e-20;
/* Zooming out stops here, long before squares overflow. */
static const double WIDEST_WINDOW = 1e30;

static const Problem *problem_of(const Figure *figure)
{
    return figure->backdrop->composition.analysis->trace->problem;
}

/* A bound such as x₁ ≥ 0 lies on an axis, where a drag is meant to pan. A parameter that is 0 may still move.
 */
static bool is_sign_constraint(const Problem *problem, int index)
{
    const Constraint *constraint = &problem->constraints[index];
    double slope = 1;
    Span span = constraint->left->constant ? constraint->left_span : constraint->right_span;
    return constraint_bounded_variable(constraint) != NO_VARIABLE &&
           edit_constraint_bound(problem, index, &slope) == 0 && !g_ascii_isalpha(problem->text[span.start]);
}

bool drag_is_possible(const Figure *figure, const Handle *handle)
{
    const Problem *problem = problem_of(figure);
    const Slice *slice = &figure->backdrop->panels[0].slice;
    if (handle->kind == HANDLE_CONSTRAINT)
        return slice->n > 0 && edit_can_move_constraint(problem, handle->index) &&
               !is_sign_constraint(problem, handle->index);
    if (handle->kind == HANDLE_OBJECTIVE)
        return slice->n > 1 && function_is_linear(&problem->objective);
    return handle_type(handle->kind)->is_draggable;
}

static char *drag_start(const Figure *figure, Point to)
{
    g_autoptr(Arena) arena = arena_new();
    const Trace *trace = figure->backdrop->composition.analysis->trace;
    Panel panel = figure->backdrop->panels[0];
    panel.slice = slice_through(arena, panel.slice, trace->start);
    StartNeed need = trace->method->start;
    int n = trace->problem->n;
    double *x = vector_new(arena, n);
    Point p = frame_read(&panel.plot.frame, to);
    slice_lift(&panel.slice, snap_to_lines(&panel, trace->problem, p, need != START_INTERIOR), x);
    /* Outside the region, the start slides along its border. */
    const double *nearest = start_moved_into_region(arena, trace, x);
    if (nearest) {
        slice_lift(&panel.slice,
                   snap_to_lines(&panel, trace->problem, slice_project(&panel.slice, nearest),
                                 need != START_INTERIOR),
                   x);
        if (!start_is_usable(trace, x) && need == START_FEASIBLE)
            vector_copy(x, nearest, n);
    }
    if (!start_is_usable(trace, x))
        return NULL;
    g_autofree char *value = edit_format_list(x, n, n > 1);
    return edit_setting(trace->problem->text, SETTING_START, value);
}

/* Twelve digits keep a point on its curve without filling the text with noise. */
static char *format_point(double *x, int n)
{
    long numerator = 0, denominator = 1;
    double size = vector_max_norm(x, n);
    for (int j = 0; j < n && size > 0; j++)
        if (fabs(x[j]) < COORDINATE_NOISE * size || !simple_fraction(x[j], 1000, &numerator, &denominator))
            x[j] = round_to(x[j], pow(10, ceil(log10(size)) - 12));
    return edit_format_list(x, n, true);
}

/* Sets x to a known KKT point, which may be NULL, if that is near p. */
static void snap_to_known(const Panel *panel, Point p, const double *known, double *x)
{
    if (known && frame_distance(&panel->plot.frame, slice_project(&panel->slice, known), p) < VERTEX_SNAP)
        vector_copy(x, known, panel->slice.n);
}

static char *drag_probe(const Figure *figure, Point to)
{
    const Analysis *analysis = figure->backdrop->composition.analysis;
    const Trace *trace = analysis->trace;
    const Panel *panel = &figure->backdrop->panels[0];
    double x[MAX_VARIABLES];
    Point p = frame_read(&panel->plot.frame, to);
    slice_lift(&panel->slice, snap_to_curves(panel, trace->problem, p), x);
    snap_to_known(panel, p, analysis->reference.optimum, x);
    if (outcome_is_kkt_point(&trace->outcome))
        snap_to_known(panel, p, trace->outcome.x, x);
    for (int k = 0; family_figure(trace->method)->iterates_are_kkt_points && k < trace_iterate_count(trace);
         k++)
        snap_to_known(panel, p, trace_iterate(trace, k)->x, x);
    g_autofree char *value = format_point(x, trace->problem->n);
    return edit_setting(trace->problem->text, SETTING_PROBE, value);
}

static char *drag_section(const Figure *figure, Point to)
{
    const Analysis *analysis = figure->backdrop->composition.analysis;
    const Panel *panel = &figure->backdrop->panels[0];
    const Slice *slice = &panel->slice;
    Point way = point_minus(frame_read(&panel->plot.frame, to), slice_project(slice, analysis->probe)),
          unit = frame_unit(&panel->plot.frame);
    double d[MAX_VARIABLES] = {0};
    vector_axpy(d, d, snap_number(way.x, 1.5 * unit.x), slice->along[0], slice->n);
    vector_axpy(d, d, snap_number(way.y, 1.5 * unit.y), slice->along[1], slice->n);
    g_autofree char *value = format_point(d, slice->n);
    return vector_max_norm(d, slice->n) > 0
               ? edit_setting(analysis->trace->problem->text, SETTING_SECTION, value)
               : NULL;
}

static char *drag_constraint(const Figure *figure, int index, Point from, Point to)
{
    const Problem *problem = problem_of(figure);
    const Panel *panel = &figure->backdrop->panels[0];
    const Frame *frame = &panel->plot.frame;
    Point normal = slice_half_plane(&panel->slice, &problem->constraints[index].g).normal,
          unit = frame_unit(frame);
    double slope = 1, bound = edit_constraint_bound(problem, index, &slope);
    double rise = point_dot(normal, point_minus(frame_read(frame, to), frame_read(frame, from)));
    return edit_move_constraint(
        problem, index,
        snap_number(bound - rise / slope, ROUNDING_SNAP * hypot(normal.x * unit.x, normal.y * unit.y)));
}

/* The gradient in the plane keeps its length, and turns to the pointer. */
static char *drag_objective(const Figure *figure, Point pivot, Point to)
{
    const Problem *problem = problem_of(figure);
    const Panel *panel = &figure->backdrop->panels[0];
    Point way =
        point_unit(point_minus(frame_read(&panel->plot.frame, to), frame_read(&panel->plot.frame, pivot)));
    Point shown = slice_half_plane(&panel->slice, &problem->objective).normal;
    double length = -problem_sign(problem) * hypot(shown.x, shown.y), gradient[MAX_VARIABLES];
    if (!point_is_finite(way))
        return NULL;
    tape_gradient(problem->objective.tape, panel->slice.origin, problem->n, gradient);
    Point own = slice_project(&panel->slice, gradient);
    double coefficients[2] = {snap_number(own.x - shown.x + length * way.x, 0.035 * fabs(length)),
                              snap_number(own.y - shown.y + length * way.y, 0.035 * fabs(length))};
    return edit_turn_objective(problem, panel->slice.axes, coefficients);
}

static char *drag_load(const Figure *figure, const Handle *handle, Point to)
{
    const Frame *frame = &figure->backdrop->panels[0].plot.frame;
    double scale = figure->backdrop->composition.analysis->load_scale,
           tolerance = ROUNDING_SNAP * frame_unit(frame).x / scale;
    Point arrow = point_minus(frame_read(frame, to), frame_read(frame, handle->pivot));
    return edit_load(
        problem_of(figure), handle->index,
        (double[]){snap_number(arrow.x / scale, tolerance), snap_number(arrow.y / scale, tolerance)});
}

char *drag_click(const Figure *figure, const Handle *handle)
{
    const Trace *trace = figure->backdrop->composition.analysis->trace;
    const FamilyFigure *family = family_figure(trace->method);
    return family->click ? family->click(trace, handle) : NULL;
}

CameraAngles turn_dragged(CameraAngles angles, Point offset)
{
    const double degrees_per_unit = 0.45;
    return (CameraAngles){remainder(round(angles.around - degrees_per_unit * offset.x), 360) + 0.0,
                          round(CLAMP(angles.above + degrees_per_unit * offset.y, -89, 89)) + 0.0};
}

char *drag_to(const Figure *figure, const Handle *handle, Point from, Point to)
{
    const Analysis *analysis = figure->backdrop->composition.analysis;
    Point moved = point_step(path_point(handle->path, 0), 1, point_minus(to, from));
    for (int i = 0; i < figure->backdrop->panel_count; i++) {
        const Panel *panel = &figure->backdrop->panels[i];
        if (panel->kind->drag && panel->kind->dragged_kind == handle->kind)
            return panel->kind->drag(panel, analysis, handle, from, to);
    }
    switch (handle->kind) {
    case HANDLE_START:
        return drag_start(figure, moved);
    case HANDLE_MULTIPLIER:
        return family_figure(analysis->trace->method)
            ->drag_multiplier(analysis,
                              &figure->backdrop->panels[figure->backdrop->panel_count - 1].plot.frame, moved);
    case HANDLE_PROBE:
        return drag_probe(figure, moved);
    case HANDLE_SECTION:
        return drag_section(figure, moved);
    case HANDLE_LOAD:
        return drag_load(figure, handle, moved);
    case HANDLE_OBJECTIVE:
        return drag_objective(figure, handle->pivot, moved);
    case HANDLE_CONSTRAINT:
        return drag_constraint(figure, handle->index, from, to);
    default:
        return NULL;
    }
}

Bounds window_panned(const Frame *frame, Point offset)
{
    return bounds_around(frame_read(frame, point_minus(rect_centre(frame->area), offset)),
                         bounds_width(frame->bounds), bounds_height(frame->bounds));
}

Bounds window_zoomed(const Frame *frame, Point about, double factor)
{
    Point centre = frame_read(frame, point_between(about, rect_centre(frame->area), 1 / factor));
    double width = bounds_width(frame->bounds) / factor, height = bounds_height(frame->bounds) / factor;
    bool resolvable = width > NARROWEST_WINDOW * fmax(fabs(centre.x), LEAST_COORDINATE) &&
                      height > NARROWEST_WINDOW * fmax(fabs(centre.y), LEAST_COORDINATE) &&
                      fmax(width, height) < WIDEST_WINDOW;
    return resolvable ? bounds_around(centre, width, height) : frame->bounds;
}
