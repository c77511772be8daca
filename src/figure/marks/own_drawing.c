#include "figure/marks/own_drawing.h"

#include "figure/draw/labels.h"
#include "figure/marks/user_markup.h"
#include "figure/plane/thin_zero_sets.h"

static const Lettering NAME = {ROLE_INK, SIZE_LARGE}, REMARK = {ROLE_INK, SIZE_NORMAL + 1};

Point own_mark_place(const Frame *frame, const OwnMark *mark, int index)
{
    return frame_place(frame, (Point){mark->at[index][0], mark->at[index][1]});
}

static double height(const void *function, double x)
{
    return function_value(function, &x);
}

static const Path *curve_path(const Plot *plot, const Slice *slice, const OwnMark *curve)
{
    if (curve->is_graph)
        return plot_sample(plot, height, &curve->function);
    const Settings *settings = &plot->notation.problem->settings;
    int curves = 0;
    for (int i = 0; i < settings->mark_count; i++)
        curves += settings->marks[i].key == SETTING_CURVE;
    g_autoptr(Arena) scratch = arena_new();
    Field field = field_sample(scratch, &plot->frame, slice, curve->function, curves);
    return path_clipped(plot->arena, zeros_of(scratch, &field).curve, plot->frame.area);
}

/* The user's words are never left out for want of room, as long as their place is in the frame. */
static void add_label_at(Plot *plot, Point at, Lettering lettering, const char *markup)
{
    if (!rect_contains(rect_grown(plot->frame.area, 0.5), at))
        return;
    Item label = label_of(plot->arena, markup, lettering);
    Rect area = plot->frame.area;
    if (label.type.width > rect_width(area))
        label.type = typeset_paragraph(plot->arena, markup, lettering.size, rect_width(area));
    double half_width = label.type.width / 2, half_height = (label.type.ascent + label.type.descent) / 2;
    label.at = (Point){fmin(fmax(at.x, area.left + half_width), area.right - half_width), at.y};
    scene_add(plot->scene, label);
    int steps = (int)(half_width / 4) + 1;
    for (int k = -steps; k <= steps; k++)
        plot_reserve(plot, point_step(label.at, fmax(0, half_width - half_height) * k / steps, (Point){1, 0}),
                     half_height + 1, COST_LABEL);
}

static void draw_name(Plot *plot, const OwnMark *mark, const Path *path)
{
    const char *markup = user_markup(plot->arena, mark->text);
    Lettering lettering = g_utf8_strlen(mark->text, -1) <= 3 ? NAME : REMARK;
    Point tangent = NOWHERE,
          at = path ? path_at(path, path_length(path) / 2, &tangent) : own_mark_place(&plot->frame, mark, 0);
    bool is_placed = mark->key == SETTING_CURVE
                         ? path && label_curve(plot, path, lettering, "%s", markup)
                         : label_point(plot, at, point_across(tangent), lettering, "%s", markup);
    if (!is_placed && rect_contains(rect_grown(plot->frame.area, 0.5), at))
        add_label_at(plot, (Point){at.x, at.y + (at.y > rect_centre(plot->frame.area).y ? -16 : 16)},
                     lettering, markup);
}

/* Returns the path by which the mark's name goes, or NULL. */
static const Path *draw_shape(Plot *plot, const OwnMark *mark, const Path *curve)
{
    Point at = own_mark_place(&plot->frame, mark, 0), to = own_mark_place(&plot->frame, mark, 1);
    if (mark->key == SETTING_POINT)
        plot_mark(plot, at, MARK_DOT, ROLE_INK, 4.5);
    if (mark->key == SETTING_CURVE)
        return plot_line(plot, curve, (Pen){ROLE_INK, 1.8});
    if (mark->key != SETTING_ARROW)
        return NULL;
    plot_arrow(plot, at, to, (Pen){ROLE_INK, 2});
    return path_clipped(plot->arena, path_segment(plot->arena, at, to), plot->frame.area);
}

/* A moved label is typeset later, so its width is guessed from its name. The optimum and the constraints
 * have a formula after theirs. */
static void reserve_move(Plot *plot, const OwnMark *move)
{
    enum { RADIUS = 10, LETTER = 8, FORMULA = 96 };
    if (move->view != VIEW_DEFAULT)
        return;
    bool has_formula = *move->text == '(' || g_str_has_suffix(move->text, "*");
    int half_width = (LETTER * (int)g_utf8_strlen(move->text, -1) + (has_formula ? FORMULA : 0)) / 2;
    Point at = own_mark_place(&plot->frame, move, 0);
    for (int k = -half_width / RADIUS; k <= half_width / RADIUS; k++)
        plot_reserve(plot, (Point){at.x + k * RADIUS, at.y}, RADIUS, COST_LINE);
}

void own_marks_draw(Plot *plot, Plot *spare, const Slice *slice)
{
    const Settings *settings = &plot->notation.problem->settings;
    const Path **paths = arena_array(plot->arena, const Path *, settings->mark_count);
    Scene *scene = spare->scene;
    spare->scene = scene_new(plot->arena); /* The copy only needs to know what room is taken. */
    for (int i = 0; i < settings->mark_count; i++) {
        const OwnMark *mark = &settings->marks[i];
        const Path *curve = mark->key == SETTING_CURVE ? curve_path(plot, slice, mark) : NULL;
        paths[i] = draw_shape(plot, mark, curve);
        draw_shape(spare, mark, curve);
        if (mark->key == SETTING_MOVE_LABEL) {
            reserve_move(spare, mark);
            reserve_move(plot, mark);
        }
    }
    spare->scene = scene;
    for (const OwnMark *mark = settings->marks; mark && mark < settings->marks + settings->mark_count; mark++)
        if (mark->key == SETTING_LABEL)
            add_label_at(spare, own_mark_place(&plot->frame, mark, 0), REMARK,
                         user_markup(plot->arena, mark->text));
    for (int i = 0; i < settings->mark_count; i++) {
        const OwnMark *mark = &settings->marks[i];
        if (*mark->text && (mark->key == SETTING_POINT || (paths[i] && path_length(paths[i]) > 0)))
            draw_name(spare, mark, paths[i]);
    }
}

void own_marks_frame(const Problem *problem, Framing *framing)
{
    for (int i = 0; i < problem->settings.mark_count; i++) {
        const OwnMark *mark = &problem->settings.marks[i];
        for (int end = 0; mark->key != SETTING_MOVE_LABEL && end < own_mark_place_count(mark->key); end++)
            framing_widen(framing, (Point){mark->at[end][0], mark->at[end][1]});
    }
}

const char *own_axis_name(Arena *arena, const Problem *problem, int axis, const char *usual)
{
    const char *name = problem->settings.axis_names[axis];
    /* The dollar signs leave the mathematics that an axis's name is set in, and come back to it. */
    return name ? arena_printf(arena, "$%s$", user_markup(arena, name)) : usual;
}

Axes own_axes(Arena *arena, const Problem *problem, Axes axes)
{
    axes.x_name = own_axis_name(arena, problem, 0, axes.x_name);
    axes.y_name = own_axis_name(arena, problem, 1, axes.y_name);
    axes.has_grid = problem->settings.has_grid;
    return axes;
}
