/* The plane of two variables: the region, the level curves and the run. */
#include "base/i18n.h"
#include "figure/draw/clearing.h"
#include "figure/draw/label_names.h"
#include "figure/marks/key.h"
#include "figure/marks/own_drawing.h"
#include "figure/plane/constraints.h"
#include "figure/plane/contours.h"
#include "figure/plane/thin_zero_sets.h"
#include "figure/views/basins.h"
#include "figure/views/level_line.h"
#include "figure/views/step_marks.h"
#include "report/formula.h"

/* An edge whose ends are this near the optimal level in the scene is optimal. */
static const double ON_LEVEL = 1e-3;

static const double REGION_TINT = 0.19;

enum { OBJECTIVE_ARROW = 64, MAX_SQUEEZING = 6 };

typedef struct {
    PlottedFunction plotted;
    Field field;
    Region region;
    const Item *labels; /* Each constraint has one. */
    Point arrow_tail, arrow_tip;
    const Basins *basins;
} Plane;

static bool shows_probe_point(const RenderContext *context)
{
    return context->tool && context->tool->has_point;
}

static bool shows_minimised(const RenderContext *context)
{
    return context->family->shows_minimised && !context->tool;
}

static int subject(const RenderContext *context)
{
    if (context->tool)
        return 0;
    if (context_has_own_function(context))
        return analysis_landscape_at(context->analysis, context->position);
    return context->analysis->slice.whole ? 0 : MAX(0, position_last_reached(&context->position));
}

static const char *section_caption(const Notation *notation, const Slice *slice, const char *through)
{
    const Problem *problem = notation->problem;
    if (slice->n > 5)
        return arena_printf(notation->arena, _("Section through $%s$; other points are projected"), through);
    GString *fixed = arena_string(notation->arena);
    for (int j = 0; j < slice->n; j++)
        if (j != slice->axes[0] && j != slice->axes[1])
            g_string_append_printf(fixed, "%s%s = %s", fixed->len ? list_separator() : "",
                                   show_name(notation, problem->names[j]),
                                   show_number(notation, slice->origin[j]));
    return arena_printf(notation->arena, _("Section at $%s$; other points are projected"), fixed->str);
}

static const char *caption_of(const RenderContext *context, const Notation *notation, const Slice *slice,
                              const PlottedFunction *plotted)
{
    if (context->view == VIEW_BASINS)
        return arena_printf(notation->arena, _("%s: where it ends from each start"),
                            markup_escape(notation->arena, method_name(context->trace->method)));
    const char *levels = arena_printf(notation->arena, _("Level curves of $%s$"), plotted->name);
    if (slice->whole && !slice->eliminates)
        return plotted->is_objective ? NULL : levels;
    const char *plane =
        slice->eliminates
            ? _("The other variables follow from the equalities")
            : section_caption(notation, slice,
                              shows_probe_point(context)
                                  ? "x"
                                  : arena_printf(notation->arena, "x^{(%d)}", subject(context) + 1));
    return plotted->is_objective ? plane : arena_printf(notation->arena, "%s. %s", levels, plane);
}

static Axes axes_of(const RenderContext *context, const Notation *notation, Rect room, const Slice *slice)
{
    const Framing *framing = &context->analysis->framing;
    Axes axes = {.bounds = framing->bounds,
                 .scales = framing->equal_scales ? SCALES_EQUAL_WIDENED : SCALES_FREE,
                 .x_name = show_name(notation, context->problem->names[slice->axes[0]]),
                 .y_name = show_name(notation, context->problem->names[slice->axes[1]])};
    /* A landscape fills the room, while the plot of a region is narrowed to it. */
    if (framing->equal_scales && context->problem->m > 1) {
        axes.bounds = framing_for_shape(framing, axes_shape(room));
        axes.scales = SCALES_EQUAL_EXACT;
    }
    if (context->keeps_axes)
        axes.caption_room =
            SIZE_NORMAL * (slice->whole && !slice->eliminates && rect_width(room) > 330 ? 1.3 : 2.6);
    if (context->window) {
        double stretch = bounds_width(*context->window) / bounds_height(*context->window) /
                         (rect_width(room) / rect_height(room));
        axes.bounds = *context->window;
        axes.scales =
            framing->equal_scales && stretch < 4 && stretch > 0.25 ? SCALES_EQUAL_WIDENED : SCALES_FREE;
    }
    return axes;
}

static bool *relaxed_constraints(Arena *arena, const RenderContext *context, bool are_relaxed)
{
    bool *flags = arena_array(arena, bool, context->problem->m);
    for (int i = 0; i < context->problem->m; i++)
        flags[i] = context->family->relaxes(context->problem, i) == are_relaxed;
    return flags;
}

/* Outlines the set X of the subproblem, and fills the feasible region within it. */
static void draw_relaxed_region(Plot *plot, const RenderContext *context, const Region *region)
{
    const bool *relaxed = relaxed_constraints(plot->arena, context, true);
    Region kept = region_of(plot->arena, &plot->frame, &region->slice, context->problem,
                            relaxed_constraints(plot->arena, context, false));
    if (context_shows(context, LAYER_REGION))
        region_fill(plot, region, REGION_TINT);
    region_outline(plot, &kept, relaxed);
    region_lattice(plot, region, relaxed);
}

static bool has_equality(const Problem *problem)
{
    for (int i = 0; i < problem->m; i++)
        if (constraint_is_equality(&problem->constraints[i]))
            return true;
    return false;
}

/* Where a few inequalities leave only a point or a segment, no fill shows which of their sides are allowed.
 */
static bool is_squeezed(const RenderContext *context, const Region *region)
{
    if (!region->slice.whole || context->problem->m > MAX_SQUEEZING || polygon_area(region->polygon) >= 1 ||
        has_equality(context->problem))
        return false;
    for (int i = 0; i < context->problem->m; i++)
        if (region->borders[i].edge->len > 0)
            return true;
    return false;
}

static void draw_region(Plot *plot, const RenderContext *context, const Region *region)
{
    if (context->family->relaxes && !context->tool) {
        draw_relaxed_region(plot, context, region);
        return;
    }
    bool empty = reason_status(context->trace->outcome.reason) == STATUS_INFEASIBLE;
    if (context->view != VIEW_BASINS && context->problem->m > 0 && context_shows(context, LAYER_REGION))
        region_fill(plot, region, REGION_TINT);
    region_outline(plot, region, NULL);
    region_lattice(plot, region, NULL);
    for (int i = 0; i < context->problem->m; i++) {
        if (constraint_is_equality(&context->problem->constraints[i]) ||
            !context_shows(context, LAYER_REGION))
            continue;
        if (empty ? context->trace->outcome.multipliers && context->trace->outcome.multipliers[i] != 0
                  : is_squeezed(context, region))
            border_hatch(plot, region->borders[i].line, ROLE_REGION);
        else if (context->method->hatches_region && !context->tool)
            border_hatch(plot, region->borders[i].edge, ROLE_REGION);
    }
}

/* Draws the curves hᵢ = 0 of a few equations, and returns their paths. */
static GPtrArray *draw_equations(Plot *plot, const RenderContext *context, const Slice *slice)
{
    enum { MAX_EQUATIONS = 8 };
    int count = context->problem->goal == GOAL_SOLVE && context->problem->equation_count <= MAX_EQUATIONS
                    ? context->problem->equation_count
                    : 0;
    GPtrArray *curves = arena_pointers(plot->arena);
    for (int i = 0; i < count; i++) {
        g_autoptr(Arena) scratch = arena_new();
        Field field = field_sample(scratch, &plot->frame, slice, context->problem->equations[i].g, count);
        g_ptr_array_add(curves,
                        (void *)plot_line(plot, zeros_of(scratch, &field).curve, (Pen){ROLE_REGION, 2.4}));
    }
    return curves;
}

/* Returns the place on one of the curves that is farthest from the others. */
static Point farthest_from_others(const GPtrArray *curves, guint own)
{
    enum { PLACES = 12 };
    Point best = NOWHERE, tangent;
    double length = path_length(curves->pdata[own]), widest = -1;
    for (int k = 1; k < PLACES && length > 0; k++) {
        Point at = path_at(curves->pdata[own], length * k / PLACES, &tangent);
        double room = INFINITY;
        for (guint i = 0; i < curves->len; i++)
            if (i != own)
                room = fmin(room, path_distance(curves->pdata[i], at));
        if (room > widest) {
            widest = room;
            best = at;
        }
    }
    return best;
}

static void label_equations(Plot *plot, const GPtrArray *curves)
{
    Lettering lettering = {ROLE_REGION, SIZE_NORMAL};
    for (guint i = 0; i < curves->len; i++) {
        const char *markup = arena_printf(plot->arena, "$h_{%u} = 0$", i + 1);
        Item label;
        if (label_fit_along(plot, curves->pdata[i], SIDE_EITHER, farthest_from_others(curves, i), lettering,
                            markup, &label))
            scene_add(plot->scene, label);
        else
            label_curve(plot, curves->pdata[i], lettering, "%s", markup);
    }
}

/* Places the arrow that shows the way in which a linear objective improves. */
static void place_objective_arrow(Plot *plot, const RenderContext *context, Plane *plane)
{
    Point tail = region_middle(&plane->region);
    Point way = point_unit(
        frame_direction(&plot->frame, slice_half_plane(&plane->region.slice, &context->problem->f).normal));
    tail = point_is_finite(tail)
               ? tail
               : point_step(rect_centre(plot->frame.area), 0.25,
                            (Point){rect_width(plot->frame.area), -rect_height(plot->frame.area)});
    plane->arrow_tail = tail;
    double length = CLAMP(0.2 * fmin(rect_width(plot->frame.area), rect_height(plot->frame.area)),
                          OBJECTIVE_ARROW / 2.0, OBJECTIVE_ARROW);
    plane->arrow_tip = point_step(tail, -length, way);
    plot_reserve_path(plot, path_segment(plot->arena, tail, point_step(tail, -1.5 * length, way)), COST_MARK);
}

/* The word stands away from the objective's arrow, so that it is not read as the arrow's name. */
static void label_feasible(Plot *plot, const Plane *plane)
{
    Lettering lettering = {ROLE_REGION, SIZE_NORMAL};
    Point middle = region_middle(&plane->region), way = point_minus(plane->arrow_tip, plane->arrow_tail);
    Point places[] = {point_step(middle, 1.3, point_across(way)), point_step(middle, -1.3, point_across(way)),
                      point_step(middle, -1, way)};
    for (size_t k = 0; point_is_finite(way) && k < G_N_ELEMENTS(places); k++)
        if (label_within(plot, plane->region.polygon, places[k], lettering, _("feasible")))
            return;
    if (point_is_finite(middle))
        label_point(plot, middle, (Point){0, -1}, lettering, "%s", _("feasible"));
}

static void draw_run(const Panel *panel, const RenderContext *context, Plot *plot);

/* Keeps the backdrop's labels off the finished run, by drawing it in advance on a scene that is not shown. */
static void reserve_finished_run(const Panel *panel, const RenderContext *context, Plot *plot)
{
    if (context->tool && !context->tool->has_point && !context->tool->is_kept_clear)
        return;
    g_autoptr(Arena) scratch = arena_new();
    RenderContext finished = *context;
    finished.position = timeline_position_at(context->trace, INFINITY);
    Plot copy = plot_over(&panel->plot, scene_new(scratch));
    draw_run(panel, &finished, &copy);
    plot_keep_clear(plot, &copy);
}

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    Arena *arena = scene->arena;
    Notation notation = notation_for(arena, context->problem);
    notation.digits = 4;
    Plane *plane = arena_item(arena, Plane);
    const double *through = shows_probe_point(context) ? context->analysis->probe
                                                       : trace_iterate(context->trace, subject(context))->x;
    panel->slice = slice_through(arena, context->analysis->slice, through ? through : context->trace->start);
    *plane = (Plane){
        .plotted = context_plotted_function(context, &notation), .arrow_tail = NOWHERE, .arrow_tip = NOWHERE};
    room = key_draw(scene, context, room);
    Axes axes = own_axes(arena, context->problem, axes_of(context, &notation, room, &panel->slice));
    axes.caption = caption_of(context, &notation, &panel->slice, &plane->plotted);
    panel->plot = axes_draw(scene, room, axes, context->problem);
    panel->kept = plane;
    panel->has_own_marks = true;
    panel->plotted = plane->plotted;

    /* The region's lines go over the contours, but are drawn first so that the contours' labels avoid them.
     */
    Plot *plot = &panel->plot;
    plot->frame.is_rough = context->is_moving;
    plane->field = field_sample(arena, &plot->frame, &panel->slice, plane->plotted.function, 1);
    plane->region = region_of(arena, &plot->frame, &panel->slice, context->problem, NULL);
    Scene *upper = plot->scene = scene_new(arena);
    draw_region(plot, context, &plane->region);
    const GPtrArray *equations = draw_equations(plot, context, &panel->slice);
    Plot spare = plot_over(plot, scene);
    RunPlot run = {.context = context, .plot = &spare, .slice = &panel->slice};
    if (shows_probe_point(context))
        plot_reserve(&spare, run_place(&run, context->analysis->probe), 60, COST_LINE);
    else
        run_reserve(&run);
    own_marks_draw(plot, &spare, &panel->slice);
    if (context->view == VIEW_BASINS) {
        plane->basins =
            basins_refine(arena, context->analysis, &plot->frame,
                          context->unfinished ? ((const Plane *)context->unfinished)->basins : NULL);
        panel->is_unfinished = plane->basins->stride > 0;
        basins_draw(&spare, context->analysis, plane->basins);
    }
    if (context->family->has_objective_arrow && !context->tool)
        place_objective_arrow(&spare, context, plane);
    reserve_finished_run(panel, context, &spare);
    label_equations(&spare, equations);
    plane->labels =
        region_place_labels(&spare, &plane->region,
                            context->method->hatches_region || is_squeezed(context, &plane->region) ||
                                reason_status(context->trace->outcome.reason) == STATUS_INFEASIBLE);
    if (context->method->hatches_region && !context->tool)
        label_feasible(&spare, plane);
    bool by_area = context->problem->m == 0 || shows_minimised(context);
    bool is_filled = context_shows(context, LAYER_REGION) && plane->region.polygon->len >= 3;
    /* A barrier function exists only within the region, whose fill would cover its tints. */
    bool is_covered = shows_minimised(context) && context->method->has_wall && is_filled;
    Levels levels = by_area ? LEVELS_BY_AREA : LEVELS_EVEN;
    if (context->analysis->is_dragged && shows_minimised(context))
        levels = LEVELS_UNROUNDED;
    if (plane->plotted.constant_remark)
        label_note(&spare, (Point){rect_centre(plot->frame.area).x, plot->frame.area.top}, ROLE_INK,
                   plane->plotted.constant_remark);
    else if (context_shows(context, LAYER_CONTOURS))
        panel->levels =
            contours_draw(&spare, &plane->field,
                          (ContourStyle){.shaded = by_area && context->view != VIEW_BASINS && !is_covered,
                                         .is_beside_region = is_filled && context->problem->m > 0 &&
                                                             !has_equality(context->problem),
                                         .sign = plane->plotted.sign,
                                         .levels = levels,
                                         .chosen = context->problem->settings.levels,
                                         .chosen_count = context->problem->settings.level_count});
    scene_append(scene, upper);
    if (!shows_minimised(context) || !context->method->has_wall)
        contours_mark_undefined(&spare, &plane->field,
                                plane->plotted.is_objective ? plane->plotted.name
                                                            : arena_strndup(arena, plane->plotted.name, 1));
    plot_take_labels(plot, &spare);
    plot->scene = scene;
}

static void draw_constraint_states(const Plane *plane, const RenderContext *context, Plot *plot)
{
    const bool *active = step_active_constraints(plot->arena, context);
    for (int i = 0; i < context->problem->m; i++) {
        if (i == context->position.lit.constraint)
            plot_line(plot, plane->region.borders[i].line,
                      (Pen){active[i] ? ROLE_ACTIVE : ROLE_REGION, 10, .fade = 0.7});
        if (active[i])
            plot_line(plot, plane->region.borders[i].line,
                      (Pen){ROLE_ACTIVE, context->problem->m > 24 ? 1.6 : 3});
    }
}

/* A label that the current step runs through shrinks to its number, and moves aside. */
static void draw_constraint_labels(const Plane *plane, const RenderContext *context, Plot *plot)
{
    const bool *active = step_active_constraints(plot->arena, context);
    for (int i = 0; i < context->problem->m; i++) {
        Item label = plane->labels[i];
        if (!label.markup ||
            (label_is_struck(&label, plot->scene) && !label_is_moved(context->problem, label.markup) &&
             !border_fit_number(plot, &plane->region, i, false, &label)))
            continue;
        label.pen.role = active[i] ? ROLE_ACTIVE : ROLE_REGION;
        scene_add(plot->scene, label);
    }
}

static void draw_objective_arrow(const Plane *plane, Plot *plot, GArray *labels)
{
    if (!point_is_finite(plane->arrow_tip))
        return;
    plot_arrow(plot, plane->arrow_tail, plane->arrow_tip, (Pen){ROLE_GRADIENT, 2.6});
    const char *name = plot_name_improvement(plot);
    PointLabel label = {.at = plane->arrow_tip,
                        .towards = point_minus(plane->arrow_tip, plane->arrow_tail),
                        .lettering = {ROLE_GRADIENT, SIZE_LARGE},
                        .markup = name};
    g_array_append_val(labels, label);
    scene_add_handle(plot->scene,
                     (Handle){.kind = HANDLE_OBJECTIVE,
                              .index = 0,
                              .path = path_segment(plot->arena, plane->arrow_tip, plane->arrow_tip),
                              .pivot = plane->arrow_tail});
}

static void draw_optimal_edges(const Plane *plane, const RenderContext *context, Plot *plot, GArray *labels)
{
    HalfPlane level = slice_half_plane(&plane->region.slice, &context->problem->objective);
    level.offset -= context->trace->objective;
    level = frame_half_plane(&plot->frame, level);
    for (int i = 0; i < context->problem->m; i++) {
        const Path *edge = plane->region.borders[i].edge;
        if (path_length(edge) > 1 && fabs(half_plane_excess(level, path_point(edge, 0))) < ON_LEVEL &&
            fabs(half_plane_excess(level, path_point(edge, 1))) < ON_LEVEL) {
            step_draw_optima(plot, path_point(edge, 0), path_point(edge, 1), labels);
            return;
        }
    }
}

static void draw_run(const Panel *panel, const RenderContext *context, Plot *plot)
{
    const Plane *plane = panel->kept;
    RunPlot run = {.context = context, .plot = plot, .slice = &panel->slice};
    GArray *labels = arena_list(plot->arena, sizeof(PointLabel));
    const Path *dashed = NULL;
    if (context->tool ? context->tool->shows_level : context->problem->m > 0 && !shows_minimised(context)) {
        double level =
            slice_value(&panel->slice, &plane->plotted.function,
                        frame_read(&plot->frame, context->tool ? run_place(&run, context->analysis->probe)
                                                               : run_place_now(&run)));
        if (isfinite(level) && !plane->plotted.constant_remark && context_shows(context, LAYER_CONTOURS))
            dashed = plot_line(plot, field_level(plot->arena, &plane->field, level).curve,
                               (Pen){ROLE_INK, 1.3, DASH_LONG});
    }
    draw_constraint_states(plane, context, plot);
    if (context->tool && context->tool->overlay) {
        context->tool->overlay(&run, labels);
        step_place_labels(plot, labels);
        return;
    }
    LevelLine level_line = {0};
    if (!context->tool && level_line_applies(context->analysis))
        level_line = level_line_draw(&run, dashed, labels);
    if (step_shows_optima(context))
        draw_optimal_edges(plane, context, plot, labels);
    if (point_is_finite(plane->arrow_tip)) /* A step may place labels of its own before the arrow is drawn. */
        plot_reserve_path(plot, path_segment(plot->arena, plane->arrow_tail, plane->arrow_tip), COST_MARK);
    step_draw(&run, labels);
    draw_objective_arrow(plane, plot, labels);
    run_draw_marks(&run);
    level_line_label(plot, level_line);
    step_remark(context, plot);
    step_place_labels(plot, labels);
    if (!context->tool)
        run_draw_labels(&run);
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    draw_run(panel, context, plot);
    if (context_shows(context, LAYER_LABELS))
        draw_constraint_labels(panel->kept, context, plot);
}

const PanelKind plane_panel = {.subject = subject,
                               .backdrop = backdrop,
                               .overlay = overlay,
                               .drag = level_line_drag,
                               .dragged_kind = HANDLE_LEVEL};
