#include "figure/views/level_line.h"

#include "base/i18n.h"
#include "figure/interact/snapping.h"
#include "figure/plane/line_cut.h"
#include "problem/edit.h"
#include "report/formula.h"

/* Numbers that differ by less than this share of their terms are equal but for rounding. */
static const double ROUNDING = 1e-11;

enum { MAX_ROWS = 200, MAX_LATTICE_POINTS = 2500, MAX_DENOMINATOR = 10000 };

bool level_line_applies(const Analysis *analysis)
{
    const Problem *problem = analysis->trace->problem;
    if (!problem_is_linear(problem) || analysis->slice.n < 2 || !analysis->slice.whole ||
        problem->m > MAX_ROWS || family_figure(analysis->trace->method)->plotted_function)
        return false;
    return point_is_finite(point_unit(slice_half_plane(&analysis->slice, &problem->objective).normal));
}

static HalfPlane line_at(const Analysis *analysis, double level)
{
    HalfPlane line = slice_half_plane(&analysis->slice, &analysis->trace->problem->objective);
    line.offset -= level;
    return line;
}

/* An equality gives two half-planes. */
static GArray *half_planes_of(Arena *arena, const Analysis *analysis)
{
    const Problem *problem = analysis->trace->problem;
    GArray *halves = arena_list(arena, sizeof(HalfPlane));
    for (int i = 0; i < problem->m; i++) {
        HalfPlane half = slice_half_plane(&analysis->slice, &problem->constraints[i].g),
                  other = {{-half.normal.x, -half.normal.y}, -half.offset};
        if (!point_is_finite(point_unit(half.normal)) && constraint_is_equality(&problem->constraints[i]))
            continue;
        g_array_append_val(halves, half);
        if (constraint_is_equality(&problem->constraints[i]))
            g_array_append_val(halves, other);
    }
    return halves;
}

static bool is_on(HalfPlane line, Point p)
{
    return fabs(half_plane_excess(line, p)) <=
           ROUNDING * (fabs(line.offset) + hypot(line.normal.x, line.normal.y) * hypot(p.x, p.y));
}

/* Returns the vertices of the region; or for an integer program, its feasible points in and near the window.
 */
static GArray *stops_of(Arena *arena, const Analysis *analysis)
{
    const Problem *problem = analysis->trace->problem;
    const GArray *halves = half_planes_of(arena, analysis);
    GArray *stops = arena_list(arena, sizeof(Point));
    if (!problem_has_integers(problem)) {
        for (guint i = 0; i < halves->len; i++) {
            Point ends[2];
            bool is_edge = line_cut(g_array_index(halves, HalfPlane, i), halves, INFINITY, ends);
            for (int k = 0; k < 2 && is_edge; k++)
                if (point_is_finite(ends[k]))
                    g_array_append_val(stops, ends[k]);
        }
        return stops;
    }
    Bounds bounds = analysis->framing.bounds;
    double x[MAX_VARIABLES];
    bool is_sparse = (bounds_width(bounds) + 1) * (bounds_height(bounds) + 1) < MAX_LATTICE_POINTS;
    for (int column = 0; is_sparse && column <= (int)bounds_width(bounds); column++)
        for (int row = 0; row <= (int)bounds_height(bounds); row++) {
            Point p = {ceil(bounds.x_min) + column, ceil(bounds.y_min) + row};
            slice_lift(&analysis->slice, p, x);
            bool is_whole = true;
            for (int j = 0; j < problem->n; j++)
                is_whole = is_whole && (!problem->integer[j] || fabs(x[j] - round(x[j])) < ROUNDING);
            if (is_whole && program_first_violated(&analysis->trace->program, x, ROUNDING) < 0)
                g_array_append_val(stops, p);
        }
    Point optimum = slice_project(&analysis->slice, analysis->reference.optimum);
    if (point_is_finite(optimum))
        g_array_append_val(stops, optimum);
    return stops;
}

double level_line_stop_near(const Analysis *analysis, double level, double reach)
{
    g_autoptr(Arena) arena = arena_new();
    const GArray *stops = stops_of(arena, analysis);
    HalfPlane objective = line_at(analysis, 0);
    double nearest = NAN;
    for (guint k = 0; k < stops->len; k++) {
        double own = half_plane_excess(objective, g_array_index(stops, Point, k));
        if (fabs(own - level) <= reach) {
            reach = fabs(own - level);
            nearest = snap_to_fraction(without_noise(own, fabs(level) + reach), MAX_DENOMINATOR);
        }
    }
    return nearest;
}

/* Marks the vertices or integer points on the line, and names the first two unless the optimum's star does.
 */
static void mark_stops(const RunPlot *run, HalfPlane line, GArray *labels)
{
    Plot *plot = run->plot;
    const GArray *stops = stops_of(plot->arena, run->context->analysis);
    Path *marked = path_new(plot->arena);
    Point star = run->context->position.kind == STEP_VERDICT ? run_place(run, run->context->reference.optimum)
                                                             : NOWHERE;
    for (guint k = 0; k < stops->len; k++) {
        Point p = g_array_index(stops, Point, k), at = frame_place(&plot->frame, p);
        bool is_new = is_on(line, p);
        for (guint i = 0; is_new && i < marked->len; i++)
            is_new = point_distance(path_point(marked, (int)i), at) > 1;
        if (!is_new)
            continue;
        path_add(marked, at);
        plot_mark(plot, at, MARK_RING, ROLE_MODEL, 8);
        double size = bounds_extent(plot->frame.bounds),
               x[] = {without_noise(p.x, size), without_noise(p.y, size)};
        PointLabel label = {.at = at,
                            .towards = NOWHERE,
                            .lettering = {ROLE_MODEL, SIZE_NORMAL},
                            .markup = arena_printf(plot->arena, "$%s$", show_point(&plot->notation, x, 2))};
        if (marked->len <= 2 && !(point_distance(at, star) < 1))
            g_array_append_val(labels, label);
    }
}

static const char *name_of(const RunPlot *run, HalfPlane line, bool meets_region)
{
    const RenderContext *context = run->context;
    const Notation *notation = &run->plot->notation;
    double value = context->problem->settings.level;
    const char *level =
        arena_printf(notation->arena, "%s = %s", show_objective_name(notation),
                     is_short_decimal(value) ? show_decimal(notation, value) : show_number(notation, value));
    Point optimum =
        context->reference.global ? slice_project(run->slice, context->reference.optimum) : NOWHERE;
    if (is_on(line, optimum))
        return arena_printf(notation->arena, _("$%s$: optimal"), level);
    if (!meets_region || problem_sign(context->problem) * half_plane_excess(line, optimum) > 0)
        return arena_printf(notation->arena, _("$%s$: no feasible point"), level);
    return arena_printf(notation->arena, "$%s$", level);
}

/* Where the run's level line lies along a constraint, a drag is meant for the constraint. */
static bool lies_along_constraint(const RunPlot *run, const Path *dashed)
{
    Point tangent, first = path_point(dashed, 0), last = path_at(dashed, path_length(dashed), &tangent);
    for (int i = 0; i < run->context->problem->m; i++) {
        HalfPlane half = frame_half_plane(
            &run->plot->frame, slice_half_plane(run->slice, &run->context->problem->constraints[i].g));
        if (fabs(half_plane_excess(half, first)) + fabs(half_plane_excess(half, last)) < EDGE_SNAP)
            return true;
    }
    return false;
}

LevelLine level_line_draw(const RunPlot *run, const Path *dashed, GArray *labels)
{
    const Analysis *analysis = run->context->analysis;
    const Problem *problem = run->context->problem;
    Plot *plot = run->plot;
    if (!problem->settings.given[SETTING_LEVEL]) {
        if (dashed && dashed->len > 1 && !lies_along_constraint(run, dashed))
            scene_add_handle(plot->scene, (Handle){.kind = HANDLE_LEVEL, .path = dashed});
        return (LevelLine){0};
    }
    HalfPlane line = line_at(analysis, problem->settings.level);
    Point a, b, ends[2];
    if (!half_plane_border(frame_half_plane(&plot->frame, line), plot->frame.area, &a, &b))
        return (LevelLine){0};
    Point centre = bounds_centre(plot->frame.bounds);
    double far = 1e3 * (bounds_extent(plot->frame.bounds) + hypot(centre.x, centre.y));
    bool meets_region = line_cut(line, half_planes_of(plot->arena, analysis), far, ends);
    Path *path = path_segment(plot->arena, a, b);
    plot_line(plot, path, (Pen){ROLE_MODEL, 1.8});
    if (meets_region && !problem_has_integers(problem))
        plot_segment(plot, frame_place(&plot->frame, ends[0]), frame_place(&plot->frame, ends[1]),
                     (Pen){ROLE_MODEL, 4.5});
    scene_add_handle(plot->scene, (Handle){.kind = HANDLE_LEVEL, .path = path});
    mark_stops(run, line, labels);
    return (LevelLine){.path = path, .name = name_of(run, line, meets_region)};
}

void level_line_label(Plot *plot, LevelLine line)
{
    Lettering lettering = {ROLE_MODEL, SIZE_NORMAL + 1};
    Item label;
    if (!line.path)
        return;
    Point a = path_point(line.path, 0), b = path_point(line.path, 1), middle = point_between(a, b, 0.5);
    if (label_fit_along(plot, line.path, SIDE_EITHER, middle, lettering, line.name, &label))
        scene_add(plot->scene, label);
    else if (!label_curve(plot, line.path, lettering, "%s", line.name))
        label_point(plot, middle, NOWHERE, lettering, "%s", line.name);
}

void level_line_frame(Analysis *analysis)
{
    const Settings *settings = &analysis->trace->problem->settings;
    if (!settings->given[SETTING_LEVEL] || !level_line_applies(analysis))
        return;
    double least = 0, greatest = 0;
    level_line_range(analysis, analysis->framing.bounds, &least, &greatest);
    HalfPlane line = line_at(analysis, settings->level);
    Point centre = bounds_centre(analysis->framing.bounds);
    if (settings->level < least || settings->level > greatest)
        framing_widen(&analysis->framing,
                      point_step(centre,
                                 -half_plane_excess(line, centre) / point_dot(line.normal, line.normal),
                                 line.normal));
}

void level_line_range(const Analysis *analysis, Bounds window, double *least, double *greatest)
{
    const double margin = 0.03;
    HalfPlane objective = line_at(analysis, 0);
    double middle = half_plane_excess(objective, bounds_centre(window)),
           reach = (0.5 - margin) * (fabs(objective.normal.x) * bounds_width(window) +
                                     fabs(objective.normal.y) * bounds_height(window));
    *least = snap_number(middle - reach, margin * reach);
    *greatest = snap_number(middle + reach, margin * reach);
}

char *level_line_drag(const Panel *panel, const Analysis *analysis, const Handle *handle, Point from,
                      Point to)
{
    const Frame *frame = &panel->plot.frame;
    HalfPlane objective = line_at(analysis, 0);
    Point unit = frame_unit(frame), moved = point_step(path_point(handle->path, 0), 1, point_minus(to, from));
    double rate = hypot(objective.normal.x * unit.x, objective.normal.y * unit.y), least = 0, greatest = 0;
    level_line_range(analysis, frame->bounds, &least, &greatest);
    double level = CLAMP(half_plane_excess(objective, frame_read(frame, moved)), least, greatest),
           stop = level_line_stop_near(analysis, level, EDGE_SNAP * rate);
    g_autofree char *value =
        edit_format_number(isnan(stop) ? snap_number(level, ROUNDING_SNAP / 2 * rate) : stop);
    return edit_setting(analysis->trace->problem->text, SETTING_LEVEL, value);
}
