#include "figure/interact/drag.h"

#include "problem/edit.h"
#include "solver/families/kkt/record.h"
#include "solver/families/pivot/record.h"
#include "solver/start.h"

/* How far, in the scene, a dragged thing jumps to a vertex, an edge and a round number. */
static const double VERTEX_PULL = 12, EDGE_PULL = 8, ROUNDING_PULL = 4.5;
enum { MAX_VARIABLES_PULLED_IN = 20 };

static const Problem *problem_of(const Figure *figure)
{
    return figure->backdrop->composition.analysis->trace->problem;
}

bool drag_is_possible(const Figure *figure, const Handle *handle)
{
    const Problem *problem = problem_of(figure);
    const Slice *slice = &figure->backdrop->panels[0].slice;
    if (handle->kind == HANDLE_CONSTRAINT)
        return slice->n > 0 && edit_can_move_constraint(problem, handle->index);
    if (handle->kind == HANDLE_OBJECTIVE)
        return slice->n > 1 && function_is_linear(&problem->objective);
    return handle->kind <= HANDLE_LOAD;
}

/* The size in the data of one unit of the scene. */
static Point unit_of(const Frame *frame)
{
    return (Point){bounds_width(frame->bounds) / rect_width(frame->area),
                   bounds_height(frame->bounds) / rect_height(frame->area)};
}

static double rounded(double value, double tolerance)
{
    return roundest_between(value - tolerance, value + tolerance);
}

static double scene_distance(const Frame *frame, Point a, Point b)
{
    return point_distance(frame_place(frame, a), frame_place(frame, b));
}

static Point intersection(HalfPlane a, HalfPlane b)
{
    double determinant = a.normal.x * b.normal.y - a.normal.y * b.normal.x;
    return (Point){(a.normal.y * b.offset - b.normal.y * a.offset) / determinant,
                   (b.normal.x * a.offset - a.normal.x * b.offset) / determinant};
}

/* The point of a line that is next to p, and is round in the coordinate that changes most along it. */
static Point on_edge(const Frame *frame, HalfPlane line, Point p)
{
    HalfPlane placed = frame_half_plane(frame, line);
    Point place = frame_place(frame, p), unit = unit_of(frame);
    Point foot = frame_read(frame, point_step(place, -half_plane_excess(placed, place), placed.normal));
    if (fabs(placed.normal.y) >= fabs(placed.normal.x))
        return intersection(line, (HalfPlane){{1, 0}, -rounded(foot.x, ROUNDING_PULL * unit.x)});
    return intersection(line, (HalfPlane){{0, 1}, -rounded(foot.y, ROUNDING_PULL * unit.y)});
}

static Point snapped(const Panel *panel, const Problem *problem, Point p, bool to_borders)
{
    const Frame *frame = &panel->plot.frame;
    Point unit = unit_of(frame),
          best = {rounded(p.x, ROUNDING_PULL * unit.x), rounded(p.y, ROUNDING_PULL * unit.y)};
    g_autoptr(GArray) near = g_array_new(FALSE, FALSE, sizeof(HalfPlane));
    double least = EDGE_PULL;
    for (int i = 0; to_borders && i < problem->m; i++) {
        if (!function_is_linear(&problem->constraints[i].g))
            continue;
        HalfPlane line = slice_half_plane(&panel->slice, &problem->constraints[i].g);
        double distance = fabs(half_plane_excess(frame_half_plane(frame, line), frame_place(frame, p)));
        if (distance < VERTEX_PULL)
            g_array_append_val(near, line);
        if (distance < least) {
            least = distance;
            best = on_edge(frame, line, p);
        }
    }
    least = VERTEX_PULL;
    for (guint i = 0; i < near->len; i++)
        for (guint j = 0; j < i; j++) {
            Point vertex = intersection(g_array_index(near, HalfPlane, i), g_array_index(near, HalfPlane, j));
            if (scene_distance(frame, vertex, p) < least) {
                least = scene_distance(frame, vertex, p);
                best = vertex;
            }
        }
    return best;
}

static bool is_usable(const Trace *trace, StartNeed need, const double *x)
{
    for (int i = 0; need == START_INTERIOR && i < trace->program.m; i++)
        if (!trace->program.constraints[i].equality &&
            !(function_value(&trace->program.constraints[i].g, x) < 0))
            return false;
    return isfinite(function_value(&trace->problem->f, x)) &&
           (need == START_ANYWHERE || program_first_violated(&trace->program, x, 1e-12) < 0);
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
    slice_lift(&panel.slice, snapped(&panel, trace->problem, p, need != START_INTERIOR), x);
    /* Outside the region, the start slides along its border. */
    const double *nearest =
        !is_usable(trace, need, x) && need != START_ANYWHERE && n <= MAX_VARIABLES_PULLED_IN
            ? start_nearest(arena, &trace->program, need, x)
            : NULL;
    if (nearest) {
        slice_lift(
            &panel.slice,
            snapped(&panel, trace->problem, slice_project(&panel.slice, nearest), need != START_INTERIOR), x);
        if (!is_usable(trace, need, x) && need == START_FEASIBLE)
            vector_copy(x, nearest, n);
    }
    if (!is_usable(trace, need, x))
        return NULL;
    g_autofree char *value = edit_format_list(x, n, n > 1);
    return edit_setting(trace->problem->text, SETTING_START, value);
}

/* One Newton step towards g = 0 for each of one or two constraints. */
static Point step_to_borders(const Slice *slice, const Function *const *g, int count, Point p)
{
    HalfPlane lines[2];
    for (int k = 0; k < count; k++) {
        double x[MAX_VARIABLES], gradient[MAX_VARIABLES];
        slice_lift(slice, p, x);
        double value = tape_gradient(g[k]->tape, x, slice->n, gradient);
        Point normal = {vector_dot(gradient, slice->along[0], slice->n),
                        vector_dot(gradient, slice->along[1], slice->n)};
        lines[k] = (HalfPlane){normal, value - point_dot(normal, p)};
    }
    return count == 2
               ? intersection(lines[0], lines[1])
               : point_step(p, -half_plane_excess(lines[0], p) / point_dot(lines[0].normal, lines[0].normal),
                            lines[0].normal);
}

/* NOWHERE unless they are met within the pull. Many steps are allowed, since a cusp is approached slowly. */
static Point onto_borders(const Panel *panel, const Function *const *g, int count, Point p, double pull)
{
    Point at = p;
    for (int k = 0; k < 80 && scene_distance(&panel->plot.frame, at, p) < 3 * pull; k++) {
        Point next = step_to_borders(&panel->slice, g, count, at);
        at = point_is_finite(next) || k == 0 ? next : at;
    }
    bool is_met =
        fabs(slice_value(&panel->slice, g[0], at)) + fabs(slice_value(&panel->slice, g[count - 1], at)) <
        1e-9;
    return is_met && scene_distance(&panel->plot.frame, at, p) < pull ? at : NOWHERE;
}

/* The probe also snaps to curved borders and to where they cross. */
static Point snapped_to_curves(const Panel *panel, const Problem *problem, Point p)
{
    enum { MAX_NEAR = 4 };
    Point best = snapped(panel, problem, p, true), unit = unit_of(&panel->plot.frame);
    const Function *near[MAX_NEAR];
    int count = 0;
    for (int i = 0; i < problem->m && count < MAX_NEAR; i++) {
        near[count] = &problem->constraints[i].g;
        Point foot = onto_borders(panel, near + count, 1, p, VERTEX_PULL);
        if (!function_is_linear(near[count]) && scene_distance(&panel->plot.frame, foot, p) < EDGE_PULL) {
            Point round = {rounded(foot.x, 2 * ROUNDING_PULL * unit.x),
                           rounded(foot.y, 2 * ROUNDING_PULL * unit.y)};
            best = fabs(slice_value(&panel->slice, near[count], round)) < 1e-12 ? round : foot;
        }
        count += point_is_finite(foot);
    }
    for (int pair = 0; pair < count * count; pair++) {
        Point crossing =
            pair / count < pair % count
                ? onto_borders(panel, (const Function *[]){near[pair / count], near[pair % count]}, 2, p,
                               VERTEX_PULL)
                : NOWHERE;
        if (point_is_finite(crossing))
            return crossing;
    }
    return best;
}

/* To twelve digits, which keeps a point on its curve without filling the text with noise. */
static char *format_point(double *x, int n)
{
    long numerator = 0, denominator = 1;
    double size = vector_max_norm(x, n);
    for (int j = 0; j < n && size > 0; j++)
        if (fabs(x[j]) < 1e-12 * size || !simple_fraction(x[j], 1000, &numerator, &denominator))
            x[j] = round_to(x[j], pow(10, ceil(log10(size)) - 12));
    return edit_format_list(x, n, true);
}

static char *drag_probe(const Figure *figure, Point to)
{
    const Analysis *analysis = figure->backdrop->composition.analysis;
    const Trace *trace = analysis->trace;
    const Panel *panel = &figure->backdrop->panels[0];
    double x[MAX_VARIABLES];
    Point p = frame_read(&panel->plot.frame, to);
    slice_lift(&panel->slice, snapped_to_curves(panel, trace->problem, p), x);
    for (int k = -2; k < (kkt_record(trace)->cases ? trace_iterate_count(trace) : 0);
         k++) { /* and to the known KKT points */
        const double *known = k == -2                                 ? analysis->reference.optimum
                              : k >= 0                                ? trace_iterate(trace, k)->x
                              : outcome_is_kkt_point(&trace->outcome) ? trace->outcome.x
                                                                      : NULL;
        if (known && scene_distance(&panel->plot.frame, slice_project(&panel->slice, known), p) < VERTEX_PULL)
            vector_copy(x, known, trace->problem->n);
    }
    g_autofree char *value = format_point(x, trace->problem->n);
    return edit_setting(trace->problem->text, SETTING_PROBE, value);
}

static char *drag_cut(const Figure *figure, Point to)
{
    const Analysis *analysis = figure->backdrop->composition.analysis;
    const Panel *panel = &figure->backdrop->panels[0];
    const Slice *slice = &panel->slice;
    Point way = point_minus(frame_read(&panel->plot.frame, to), slice_project(slice, analysis->probe)),
          unit = unit_of(&panel->plot.frame);
    double d[MAX_VARIABLES] = {0};
    vector_axpy(d, d, rounded(way.x, 1.5 * unit.x), slice->along[0], slice->n);
    vector_axpy(d, d, rounded(way.y, 1.5 * unit.y), slice->along[1], slice->n);
    g_autofree char *value = format_point(d, slice->n);
    return vector_max_norm(d, slice->n) > 0
               ? edit_setting(analysis->trace->problem->text, SETTING_SECTION, value)
               : NULL;
}

static char *drag_multiplier(const Figure *figure, Point to)
{
    const Problem *problem = problem_of(figure);
    const DualCurve *curve = &figure->backdrop->composition.analysis->dual;
    const Frame *frame = &figure->backdrop->panels[1].plot.frame;
    const DualSurface *dual_surface = &figure->backdrop->composition.analysis->dual_surface;
    if (dual_surface->planes) {
        Point p = frame_read(frame, to);
        double pair[] = {
            fmax(dual_surface->bounds.x_min, rounded(p.x, ROUNDING_PULL / 2 * unit_of(frame).x)),
            fmax(dual_surface->bounds.y_min, rounded(p.y, ROUNDING_PULL / 2 * unit_of(frame).y))};
        g_autofree char *both = edit_format_list(pair, 2, true);
        return edit_setting(problem->text, SETTING_U, both);
    }
    double u = frame_read(frame, to).x;
    for (guint k = 0; curve->polygonal && k < curve->kinks->len; k++) {
        double kink = g_array_index(curve->kinks, Kink, k).u;
        g_autofree char *exact =
            fabs(kink - u) < ROUNDING_PULL * unit_of(frame).x ? edit_format_number(kink) : NULL;
        if (exact)
            return edit_setting(problem->text, SETTING_U, exact);
    }
    g_autofree char *value = edit_format_number(
        fmax(rounded(CLAMP(u, curve->low, curve->high), ROUNDING_PULL / 2 * unit_of(frame).x),
             curve->low == 0 ? 0 : -INFINITY));
    return edit_setting(problem->text, SETTING_U, value);
}

static char *drag_constraint(const Figure *figure, int index, Point from, Point to)
{
    const Problem *problem = problem_of(figure);
    const Panel *panel = &figure->backdrop->panels[0];
    const Frame *frame = &panel->plot.frame;
    Point normal = slice_half_plane(&panel->slice, &problem->constraints[index].g).normal,
          unit = unit_of(frame);
    double slope = 1, bound = edit_constraint_bound(problem, index, &slope);
    double rise = point_dot(normal, point_minus(frame_read(frame, to), frame_read(frame, from)));
    return edit_move_constraint(
        problem, index,
        rounded(bound - rise / slope, ROUNDING_PULL * hypot(normal.x * unit.x, normal.y * unit.y)));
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
    double coefficients[2] = {rounded(own.x - shown.x + length * way.x, 0.035 * fabs(length)),
                              rounded(own.y - shown.y + length * way.y, 0.035 * fabs(length))};
    return edit_turn_objective(problem, panel->slice.axes, coefficients);
}

static char *drag_load(const Figure *figure, const Handle *handle, Point to)
{
    const Frame *frame = &figure->backdrop->panels[0].plot.frame;
    double scale = figure->backdrop->composition.analysis->load_scale,
           tolerance = ROUNDING_PULL * unit_of(frame).x / scale;
    Point arrow = point_minus(frame_read(frame, to), frame_read(frame, handle->pivot));
    return edit_load(problem_of(figure), handle->index,
                     (double[]){rounded(arrow.x / scale, tolerance), rounded(arrow.y / scale, tolerance)});
}

static char *start_from(const Trace *trace, const BasicSolution *solution)
{
    if (!solution->feasible || pivot_record(trace)->form->rows == 0)
        return NULL;
    g_autoptr(GString) basis = g_string_new(NULL);
    for (int i = 0; i < pivot_record(trace)->form->rows; i++)
        g_string_append_printf(basis, "%s%d", i ? ", " : "", solution->basis[i] + 1);
    g_autofree char *without_choices = edit_choices(trace->problem, 0, -1);
    return edit_setting(without_choices, SETTING_BASIS, basis->str);
}

char *drag_click(const Figure *figure, const Handle *handle)
{
    const Trace *trace = figure->backdrop->composition.analysis->trace;
    if (handle->kind == HANDLE_BASIS)
        return start_from(trace,
                          &g_array_index(pivot_record(trace)->basic_solutions, BasicSolution, handle->index));
    return handle->kind == HANDLE_CHOICE
               ? edit_choices(trace->problem, trace->problem->settings.choice_count, handle->index)
               : NULL;
}

CameraAngles turn_dragged(CameraAngles turn, Point offset)
{
    const double degrees_per_unit = 0.45;
    return (CameraAngles){remainder(round(turn.around - degrees_per_unit * offset.x), 360) + 0.0,
                          round(CLAMP(turn.above + degrees_per_unit * offset.y, -89, 89)) + 0.0};
}

char *drag_to(const Figure *figure, const Handle *handle, Point from, Point to)
{
    Point moved = point_step(path_point(handle->path, 0), 1, point_minus(to, from));
    switch (handle->kind) {
    case HANDLE_START:
        return drag_start(figure, moved);
    case HANDLE_MULTIPLIER:
        return drag_multiplier(figure, moved);
    case HANDLE_PROBE:
        return drag_probe(figure, moved);
    case HANDLE_CUT:
        return drag_cut(figure, moved);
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
    bool resolvable = width > 1e-10 * fmax(fabs(centre.x), 1e-20) &&
                      height > 1e-10 * fmax(fabs(centre.y), 1e-20) && fmax(width, height) < 1e30;
    return resolvable ? bounds_around(centre, width, height) : frame->bounds;
}
