/* The dual polygon, with the point λ of each basis. Next to it, each variable is linked to its reduced cost:
 * one of the two is always 0. */
#include "base/i18n.h"
#include "figure/draw/clearing.h"
#include "figure/families/pivot/dual_polygon.h"
#include "figure/families/pivot/panels.h"
#include "figure/plane/line_cut.h"
#include "figure/views/step_marks.h"
#include "report/formula.h"
#include "report/standard_form.h"
#include "solver/lp/vertex.h"

enum {
    MAX_NAMED = 10,
    MAX_PAIRS = 8,
    PAIRS_HEIGHT = 66,
    LEAST_HEIGHT_WITH_PAIRS = 300,
    NARROWEST_PAIR = 46,
    PAIRS_WIDTH = 220,
    PAIR_ROW = 28,
    LINK = 14
};

typedef struct {
    DualPolygon polygon;
    const Path **lines; /* Each constraint has a line and a label. */
    Item *labels;
    Rect pairs;            /* It has no height if there is no room for them. */
    bool are_pairs_beside; /* They then have a row each, and otherwise a column. */
} DualPlane;

static const DualConstraint *constraint_at(const DualPolygon *polygon, guint index)
{
    return &g_array_index(polygon->constraints, DualConstraint, index);
}

/* A free variable is named as the user wrote it, and not by its positive part. */
static const char *variable_name(const Notation *notation, const StandardForm *form, int column)
{
    Column own = form->column[column];
    return own.kind == COLUMN_VARIABLE ? show_name(notation, notation->problem->names[own.owner])
                                       : show_standard_variable(notation, form, column);
}

static Point place_of(const Plot *plot, const DualPlane *plane, const Trace *trace, int iterate)
{
    return frame_place(&plot->frame, dual_polygon_point(&plane->polygon, trace, iterate));
}

static const Path *draw_border(Plot *plot, HalfPlane half, Pen pen)
{
    Point a, b;
    return half_plane_border(frame_half_plane(&plot->frame, half), plot->frame.area, &a, &b)
               ? plot_segment(plot, a, b, pen)
               : path_new(plot->arena);
}

static void draw_polygon(Plot *plot, const RenderContext *context, DualPlane *plane)
{
    const DualPolygon *polygon = &plane->polygon;
    const Path *area = path_rectangle(plot->arena, plot->frame.area);
    for (guint i = 0; i < polygon->halves->len; i++) {
        HalfPlane half = frame_half_plane(&plot->frame, g_array_index(polygon->halves, HalfPlane, i));
        area = point_is_finite(half.normal) ? polygon_cut(plot->arena, area, half) : area;
    }
    bool has_area = !polygon->is_empty && area->len >= 3 && polygon_area(area) > 1;
    if (has_area && context_shows(context, LAYER_REGION))
        plot_area(plot, area, ROLE_REGION, 0.19);
    for (guint i = 0; i < polygon->constraints->len; i++) {
        const DualConstraint *constraint = constraint_at(polygon, i);
        plane->lines[i] = draw_border(plot, constraint->half, (Pen){ROLE_REGION, 0.9, .fade = 0.2});
        Point ends[2];
        if (line_cut(constraint->half, polygon->halves, 4 * bounds_extent(plot->frame.bounds), ends)) {
            Point a = frame_place(&plot->frame, ends[0]), b = frame_place(&plot->frame, ends[1]);
            plot_segment(plot, a, b,
                         has_area ? (Pen){ROLE_REGION, 2.4} : (Pen){ROLE_REGION, 9, .fade = 0.55});
        }
        scene_add_handle(plot->scene, (Handle){.kind = HANDLE_COMPLEMENT,
                                               .index = polygon->form->column[constraint->column].constraint,
                                               .path = plane->lines[i]});
    }
}

/* A dual constraint is named after the variable that it belongs to. */
static void place_labels(Plot *plot, const RenderContext *context, DualPlane *plane)
{
    const DualPolygon *polygon = &plane->polygon;
    Plot spare = plot_over(plot, plot->scene);
    Path *run = path_new(plot->arena);
    for (int k = 0; k < trace_iterate_count(context->trace); k++) {
        path_add(run, place_of(plot, plane, context->trace, k));
        plot_reserve(&spare, place_of(plot, plane, context->trace, k), 26, COST_LINE);
    }
    plot_reserve_path(&spare, run, COST_LINE);
    for (guint i = 0; i < polygon->constraints->len; i++)
        plot_reserve_path(&spare, plane->lines[i], COST_LINE);
    for (guint i = 0; i < polygon->constraints->len && polygon->constraints->len <= 2 * MAX_NAMED; i++) {
        const DualConstraint *constraint = constraint_at(polygon, i);
        const char *name = variable_name(&plot->notation, polygon->form, constraint->column),
                   *forms[] = {arena_printf(plot->arena, "$(%s)  %s$", name,
                                            dual_polygon_constraint(&plot->notation, polygon, constraint)),
                               arena_printf(plot->arena, "$(%s)$", name)};
        bool is_placed = false;
        for (int k = polygon->constraints->len > MAX_NAMED; k < 2 && !is_placed && plane->lines[i]->len > 0;
             k++)
            is_placed =
                label_fit_along(&spare, plane->lines[i], SIDE_EITHER, rect_centre(plot->frame.area),
                                (Lettering){ROLE_REGION, SIZE_NORMAL - 1}, forms[k], &plane->labels[i]);
        if (!is_placed)
            plane->labels[i].markup = NULL;
    }
    plot_take_labels(plot, &spare);
}

static const char *caption_of(const Notation *notation, const DualPolygon *polygon)
{
    GString *sum = arena_string(notation->arena);
    HalfPlane objective = polygon->objective;
    for (int row = 0; row < 2; row++)
        sum_append(sum, show_number(notation, (row ? objective.normal.y : objective.normal.x) + 0.0),
                   dual_polygon_variable(notation, polygon, row));
    sum_append(sum, show_number(notation, objective.offset + 0.0), "");
    return arena_printf(notation->arena, _("The dual: $\\text{%s} %s$"),
                        problem_sign(notation->problem) > 0 ? "max" : "min", sum_finish(sum));
}

/* The pairs stand beside the plot in a wide room, and else below it. Returns the room that is left. */
static Rect place_pairs(DualPlane *plane, Rect room)
{
    guint count = plane->polygon.constraints->len;
    plane->are_pairs_beside =
        rect_width(room) - PAIRS_WIDTH > rect_height(room) && rect_height(room) > count * PAIR_ROW;
    if (plane->are_pairs_beside) {
        plane->pairs = (Rect){room.right - PAIRS_WIDTH, room.top, room.right, room.bottom};
        room.right -= PAIRS_WIDTH;
    } else if (count <= MAX_PAIRS && rect_height(room) >= LEAST_HEIGHT_WITH_PAIRS &&
               rect_width(room) >= (count + 1) * NARROWEST_PAIR) {
        plane->pairs = (Rect){room.left + 24, room.bottom - PAIRS_HEIGHT, room.right - 4, room.bottom};
        room.bottom -= PAIRS_HEIGHT;
    }
    return room;
}

static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    Arena *arena = scene->arena;
    Notation notation = notation_for(arena, context->problem);
    notation.digits = 4;
    DualPlane *plane = arena_item(arena, DualPlane);
    plane->polygon = dual_polygon_of(arena, context->trace);
    guint count = plane->polygon.constraints->len;
    plane->lines = arena_array(arena, const Path *, count);
    plane->labels = arena_array(arena, Item, count);
    room = place_pairs(plane, room);
    Axes axes = {.bounds = plane->polygon.bounds,
                 .scales = SCALES_FREE,
                 .x_name = dual_polygon_variable(&notation, &plane->polygon, 0),
                 .y_name = dual_polygon_variable(&notation, &plane->polygon, 1),
                 .caption = context_caption(context, arena, caption_of(&notation, &plane->polygon), -1)};
    panel->plot = axes_draw(scene, room, axes, context->problem);
    panel->kept = plane;
    draw_polygon(&panel->plot, context, plane);
    if (context_shows(context, LAYER_LABELS))
        place_labels(&panel->plot, context, plane);
}

static bool is_lit(const RenderContext *context, const DualPolygon *polygon, guint index)
{
    int constraint = polygon->form->column[constraint_at(polygon, index)->column].constraint;
    return constraint >= 0 && constraint == context->position.lit.constraint;
}

/* The constraint of a basic variable is active. While the point moves, the leaving variable's is not. */
static bool is_active(const RenderContext *context, const Pivot *pivot, int column)
{
    int row = basis_row_of(pivot->form, pivot, column), other = other_part_of(pivot->form, column);
    if (row < 0 && other >= 0)
        row = basis_row_of(pivot->form, pivot, other);
    return row >= 0 && (position_has_arrived(&context->position) || row != pivot->leaving_row);
}

static void add_entry(Plot *plot, Point at, double width, Role role, const char *name, const char *value)
{
    Item label = {.kind = ITEM_LABEL,
                  .pen = {role},
                  .at = at,
                  .markup = arena_printf(plot->arena, "$%s = %s$", name, value)};
    for (int size = SIZE_NORMAL; size == SIZE_NORMAL || (label.type.width > width && size > SIZE_NORMAL / 2);
         size--)
        label.type = typeset_line(plot->arena, label.markup, size);
    scene_add(plot->scene, label);
}

/* The one of a pair that the basis holds at 0 has the colour of its active constraint, and a negative one
 * stands out. */
static Role role_of(bool is_held, bool is_wrong)
{
    if (is_wrong)
        return ROLE_ITERATE;
    return is_held ? ROLE_ACTIVE : ROLE_INK;
}

static void draw_pairs(Plot *plot, const RenderContext *context, const DualPlane *plane, const Pivot *pivot)
{
    const DualPolygon *polygon = &plane->polygon;
    const Notation *notation = &plot->notation;
    double count = polygon->constraints->len, spacing = rect_width(plane->pairs) / count, width = spacing,
           reach = LINK + 6;
    if (plane->are_pairs_beside) {
        spacing = PAIR_ROW;
        width = (PAIRS_WIDTH - LINK) / 2.0;
        reach = (width + LINK) / 2;
    }
    for (guint i = 0; i < polygon->constraints->len; i++) {
        const DualConstraint *constraint = constraint_at(polygon, i);
        int column = constraint->column, row = basis_row_of(polygon->form, pivot, column);
        Column own = polygon->form->column[column];
        const Rational *value = row >= 0 ? &pivot->values[row] : rationals_new(plot->arena, 1),
                       *cost = &pivot->reduced_costs[column];
        value = own.kind == COLUMN_VARIABLE ? &pivot->x[own.owner] : value;
        Point middle = rect_centre(plane->pairs), way = {plane->are_pairs_beside, !plane->are_pairs_beside};
        middle = point_step(middle, (i + 0.5 - count / 2) * spacing, (Point){way.y, way.x});
        Point top = point_step(middle, -reach, way), bottom = point_step(middle, reach, way);
        add_entry(
            plot, top, width - 6,
            role_of(row < 0 && !constraint->is_equality, !constraint->is_equality && mpq_sgn(value) < 0),
            variable_name(notation, polygon->form, column), show_rational(notation, value, false));
        add_entry(plot, bottom, width - 6,
                  role_of(row >= 0, mpq_sgn(cost) < 0 || (constraint->is_equality && mpq_sgn(cost) > 0)),
                  arena_printf(plot->arena, "r_{%d}", column + 1), show_rational(notation, cost, false));
        Path *link = path_segment(plot->arena, point_step(middle, -LINK / 2.0, way),
                                  point_step(middle, LINK / 2.0, way));
        scene_add(plot->scene, (Item){.kind = ITEM_LINE,
                                      .pen = is_lit(context, polygon, i) ? (Pen){ROLE_REGION, 7, .fade = 0.4}
                                                                         : (Pen){ROLE_FAINT, 1.6},
                                      .path = link});
        scene_add_handle(plot->scene,
                         (Handle){.kind = HANDLE_COMPLEMENT, .index = own.constraint, .path = link});
    }
}

static bool is_dual_feasible(const Pivot *pivot)
{
    for (int j = 0; j < pivot->form->columns; j++)
        if (mpq_sgn(&pivot->reduced_costs[j]) < 0)
            return false;
    return true;
}

static const char *show_prices(const Notation *notation, const DualPolygon *polygon, const Pivot *pivot)
{
    Rational *prices = rationals_new(notation->arena, 2);
    for (int row = 0; row < 2; row++)
        rational_set_signed(&prices[row], polygon->signs[row], &pivot->y[row]);
    return show_exact_point(notation, prices, 2);
}

/* Draws the path of λ so far, with the level line of the dual objective through its end. */
static void draw_run(Plot *plot, const RenderContext *context, const DualPlane *plane, int last,
                     GArray *labels)
{
    const Trace *trace = context->trace;
    const TimelinePosition *position = &context->position;
    Point now = place_of(plot, plane, trace, last);
    if (!position_has_arrived(position) && position->to > last)
        now = point_between(now, place_of(plot, plane, trace, position->to), position->progress);
    HalfPlane level = plane->polygon.objective;
    level.offset = -point_dot(level.normal, frame_read(&plot->frame, now));
    if (context_shows(context, LAYER_CONTOURS) && point_is_finite(now))
        draw_border(plot, level, (Pen){ROLE_INK, 1.3, DASH_LONG});
    Path *path = path_new(plot->arena);
    for (int k = 0; k <= last && context_shows(context, LAYER_PATH); k++) {
        Point at = place_of(plot, plane, trace, k);
        path_add(path, at);
        plot_mark(plot, at, MARK_DOT, ROLE_ITERATE, 4);
        plot_handle(plot, HANDLE_ITERATE, k, at);
        if (k == position->lit.iterate)
            plot_mark(plot, at, MARK_RING, ROLE_INK, 9);
        if (point_distance(at, place_of(plot, plane, trace, k + 1)) > 1 && k < last && last <= MAX_NAMED)
            pivot_add_label(labels, at, point_minus(at, now), ROLE_ITERATE,
                            arena_printf(plot->arena, "$λ^{(%d)}$", k + 1));
    }
    path_add(path, now);
    plot_route(plot, path, (Pen){ROLE_ITERATE, 2.8});
    bool is_solved = pivot_record(trace)->sensitivity && context->reference.optimum;
    Point star = is_solved ? place_of(plot, plane, trace, trace_iterate_count(trace) - 1) : NOWHERE;
    bool has_arrived = point_distance(now, star) < 2;
    plot_mark(plot, star, MARK_STAR, has_arrived ? ROLE_ITERATE : ROLE_INK, has_arrived ? 12 : 10);
    if (!has_arrived) {
        plot_mark(plot, now, MARK_DOT, ROLE_ITERATE, 5.5);
        pivot_add_label(labels, star, NOWHERE, ROLE_INK, "$λ^{*}$");
    }
    if (!position_has_arrived(position) || !point_is_finite(now))
        return;
    const char *prices = show_prices(&plot->notation, &plane->polygon, pivot_of(trace_iterate(trace, last)));
    PointLabel label = {.at = now,
                        .towards = NOWHERE,
                        .lettering = {has_arrived ? ROLE_INK : ROLE_ITERATE, SIZE_LARGE},
                        .markup = has_arrived
                                      ? arena_printf(plot->arena, "$λ^{*} = %s$", prices)
                                      : arena_printf(plot->arena, "$λ^{(%d)} = %s$", last + 1, prices)};
    g_array_prepend_val(labels, label);
}

static const char *remark_of(const RenderContext *context, const DualPolygon *polygon, const Pivot *pivot)
{
    bool is_infeasible = reason_status(context->trace->outcome.reason) == STATUS_INFEASIBLE;
    if (context_shows(context, LAYER_OPTIMUM) && polygon->is_empty)
        return is_infeasible ? _("Both problems are empty")
                             : _("The dual is empty, and the primal has no optimum");
    if (context_shows(context, LAYER_OPTIMUM) && is_infeasible)
        return _("The dual is unbounded, since the primal is empty");
    if (pivot->phase == 1)
        return _("A basis of phase 1 has no point here");
    return position_has_arrived(&context->position) && !is_dual_feasible(pivot) &&
                   context_shows(context, LAYER_STEP)
               ? _("$λ$ is infeasible while a reduced cost is negative")
               : NULL;
}

static void overlay(const Panel *panel, const RenderContext *context, Plot *plot)
{
    const DualPlane *plane = panel->kept;
    const DualPolygon *polygon = &plane->polygon;
    int last = MAX(0, position_last_reached(&context->position));
    const Pivot *pivot = pivot_of(trace_iterate(context->trace, last));
    bool shows_step =
        pivot->phase == 2 && context_shows(context, LAYER_STEP) && !context->position.hides_active;
    bool *active = arena_array(plot->arena, bool, polygon->constraints->len);
    for (guint i = 0; i < polygon->constraints->len; i++) {
        active[i] = shows_step && is_active(context, pivot, constraint_at(polygon, i)->column);
        if (is_lit(context, polygon, i))
            plot_line(plot, plane->lines[i], (Pen){ROLE_REGION, 10, .fade = 0.7});
        if (active[i])
            plot_line(plot, plane->lines[i], (Pen){ROLE_ACTIVE, 3});
    }
    GArray *labels = arena_list(plot->arena, sizeof(PointLabel));
    draw_run(plot, context, plane, last, labels);
    for (guint i = 0; i < polygon->constraints->len; i++) {
        Item label = plane->labels[i];
        label.pen.role = active[i] ? ROLE_ACTIVE : ROLE_REGION;
        if (label.markup && !label_is_struck(&label, plot->scene))
            scene_add(plot->scene, label);
    }
    step_place_labels(plot, labels);
    const char *remark = remark_of(context, polygon, pivot);
    if (remark)
        label_note(plot, (Point){rect_centre(plot->frame.area).x, plot->frame.area.top + 30}, ROLE_FAINT,
                   remark);
    if (shows_step && rect_height(plane->pairs) > 0)
        draw_pairs(plot, context, plane, pivot);
}

const PanelKind dual_program_panel = {.subject = context_whole_run, .backdrop = backdrop, .overlay = overlay};
