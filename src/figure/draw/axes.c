#include "figure/draw/axes.h"

#include "figure/draw/labels.h"

/* A tick that is outside the range by this share of a step is so only by rounding. */
static const double TICK_SLACK = 1e-9;

enum { TICK = 4, SMALLEST_PLOT = 24 };

typedef struct {
    double value;
    Item label;
} Tick;

static GArray *ticks_of(Arena *arena, double low, double high, double step)
{
    GArray *ticks = arena_list(arena, sizeof(Tick));
    Notation notation = notation_for(arena, NULL);
    notation.digits = (int)fmin(16, floor(log10(fmax(fabs(low), fabs(high)))) - floor(log10(step)) + 2);
    notation.digits = MAX(notation.digits, 3);
    double first = ceil(low / step - TICK_SLACK);
    for (int k = 0; k < 100 && (first + k) * step <= high + TICK_SLACK * step; k++) {
        double value = round_multiple(first + k, step);
        Tick tick = {.value = value,
                     .label = label_of(arena, arena_printf(arena, "$%s$", show_decimal(&notation, value)),
                                       (Lettering){ROLE_FAINT, SIZE_SMALL + 1})};
        tick.label.is_fixed = true;
        g_array_append_val(ticks, tick);
    }
    return ticks;
}

static double widest(const GArray *ticks)
{
    double width = 0;
    for (guint i = 0; i < ticks->len; i++)
        width = fmax(width, g_array_index(ticks, Tick, i).label.type.width);
    return width;
}

static Frame fit(Rect area, const Axes *axes)
{
    area.right = fmax(area.right, area.left + SMALLEST_PLOT);
    area.bottom = fmax(area.bottom, area.top + SMALLEST_PLOT);
    double unit =
        fmax(bounds_width(axes->bounds) / rect_width(area), bounds_height(axes->bounds) / rect_height(area));
    if (axes->scales == SCALES_FREE)
        return (Frame){.area = area, .bounds = axes->bounds};
    if (axes->scales == SCALES_EQUAL_WIDENED)
        return (Frame){.area = area,
                       .bounds = bounds_around(bounds_centre(axes->bounds), unit * rect_width(area),
                                               unit * rect_height(area))};
    double spare_x = (rect_width(area) - bounds_width(axes->bounds) / unit) / 2,
           spare_y = (rect_height(area) - bounds_height(axes->bounds) / unit) / 2;
    return (Frame){
        .area = {area.left + spare_x, area.top + spare_y, area.right - spare_x, area.bottom - spare_y},
        .bounds = axes->bounds};
}

/* Ticks are closer in a small plot, so that it still has two or three. */
static double tick_step(const Frame *frame, bool vertical, double least_apart)
{
    double length = vertical ? rect_height(frame->area) : rect_width(frame->area);
    double apart = fmax(least_apart, CLAMP(length / 7, 24, 58));
    return round_step((vertical ? bounds_height(frame->bounds) : bounds_width(frame->bounds)) * apart /
                      length);
}

static double y_step(const Frame *frame, const Axes *axes)
{
    return axes->scales == SCALES_FREE ? tick_step(frame, true, 0)
                                       : fmin(tick_step(frame, false, 0), 2.5 * tick_step(frame, true, 0));
}

static void add_label(Scene *scene, Item label, double x, double y)
{
    label.at = (Point){x, y};
    scene_add(scene, label);
}

static void draw_grid(Scene *scene, const Frame *frame, const GArray *x_ticks, const GArray *y_ticks)
{
    Rect area = frame->area;
    Path *lines = path_new(scene->arena);
    for (guint i = 0; i < x_ticks->len; i++) {
        double x = frame_place(frame, (Point){g_array_index(x_ticks, Tick, i).value, 0}).x;
        path_append(lines, path_segment(scene->arena, (Point){x, area.top}, (Point){x, area.bottom}));
    }
    for (guint i = 0; i < y_ticks->len; i++) {
        double y = frame_place(frame, (Point){0, g_array_index(y_ticks, Tick, i).value}).y;
        path_append(lines, path_segment(scene->arena, (Point){area.left, y}, (Point){area.right, y}));
    }
    scene_add(scene, (Item){.kind = ITEM_LINE, .pen = {ROLE_FAINT, 0.6, .fade = 0.65}, .path = lines});
}

static void draw_ticks(Scene *scene, const Frame *frame, const Axes *axes, Rect room)
{
    Arena *arena = scene->arena;
    Rect area = frame->area;
    Bounds bounds = frame->bounds;
    Path *lines = path_segment(arena, (Point){area.left, area.top}, (Point){area.left, area.bottom});
    path_add(lines, (Point){area.right, area.bottom});
    double least = axes->counts ? 1 : 0, step = fmax(least, tick_step(frame, false, 0));
    step =
        fmax(least, tick_step(frame, false, widest(ticks_of(arena, bounds.x_min, bounds.x_max, step)) + 14));
    GArray *ticks = ticks_of(arena, bounds.x_min, bounds.x_max, step);
    for (guint i = 0; i < ticks->len; i++) {
        Tick tick = g_array_index(ticks, Tick, i);
        double x = frame_place(frame, (Point){tick.value, 0}).x;
        path_append(lines, path_segment(arena, (Point){x, area.bottom}, (Point){x, area.bottom + TICK}));
        if (x + tick.label.type.width / 2 < room.right && x - tick.label.type.width / 2 > room.left)
            add_label(scene, tick.label, x, area.bottom + TICK + 11);
    }
    const GArray *x_ticks = ticks;
    ticks = ticks_of(arena, bounds.y_min, bounds.y_max, y_step(frame, axes));
    if (axes->has_grid)
        draw_grid(scene, frame, x_ticks, ticks);
    for (guint i = 0; i < ticks->len; i++) {
        Tick tick = g_array_index(ticks, Tick, i);
        double y = frame_place(frame, (Point){0, tick.value}).y;
        path_append(lines, path_segment(arena, (Point){area.left, y}, (Point){area.left - TICK, y}));
        tick.label.alignment = 1;
        add_label(scene, tick.label, area.left - TICK - 6 - tick.label.type.width / 2, y + 0.5);
    }
    scene_add(scene, (Item){.kind = ITEM_LINE, .pen = {ROLE_INK, 1}, .path = lines});
}

/* A name that is too wide is set smaller, since a formula must not be broken. */
static Item name_label(Arena *arena, const char *name, double width)
{
    const char *markup = arena_printf(arena, "$%s$", name);
    Item label = label_of(arena, markup, (Lettering){ROLE_INK, SIZE_LARGE});
    if (label.type.width > width && width > 0)
        label = label_of(arena, markup, (Lettering){ROLE_INK, SIZE_LARGE * width / label.type.width});
    return label;
}

static Rect usual_area(Rect room)
{
    return (Rect){room.left + 40, room.top + 30, room.right - 12, room.bottom - 42};
}

double axes_shape(Rect room)
{
    Rect area = usual_area(room);
    return fmax(rect_width(area), SMALLEST_PLOT) / fmax(rect_height(area), SMALLEST_PLOT);
}

static double height_of(const Item *label)
{
    return label->type.ascent + label->type.descent;
}

/* Sets the caption beside the name of the second axis, and lowers the area for it. Returns false if it would
 * take more than two lines there. */
static bool fit_caption_beside(Arena *arena, Item *caption, Rect *area, const Axes *axes, double indent)
{
    /* It may reach beyond a narrowed plot, which a second line narrows a little more. */
    Rect lowered = {area->left, area->top + SIZE_NORMAL, area->right, area->bottom};
    double width = area->right - fit(lowered, axes).area.left - indent;
    caption->type = axes->caption_room > 0
                        ? typeset_within(arena, caption->markup, SIZE_NORMAL, width, axes->caption_room)
                        : typeset_paragraph(arena, caption->markup, SIZE_NORMAL, width);
    double lines = (axes->caption_room > 0 ? axes->caption_room : height_of(caption)) / SIZE_NORMAL;
    if (lines > 2.7)
        return false;
    area->top += lines > 1.6 ? SIZE_NORMAL : 0;
    return true;
}

Plot axes_draw(Scene *scene, Rect room, Axes axes, const Problem *problem)
{
    Arena *arena = scene->arena;
    axes.bounds = bounds_padded(axes.bounds, 0, 0);
    Item x_name = name_label(arena, axes.x_name, rect_width(room) * 0.7),
         y_name = name_label(arena, axes.y_name, rect_width(room) * (axes.caption ? 0.4 : 0.7));
    Rect area = usual_area(room);
    Frame frame = fit(area, &axes);
    /* The margin grows in coarse steps, so that it stays put while the view is moved. */
    double tick_room = widest(ticks_of(arena, frame.bounds.y_min, frame.bounds.y_max, y_step(&frame, &axes)));
    area.left += 16 * ceil(fmax(0, tick_room - 30) / 16);
    double name_room = fmax(0, y_name.type.width - 22);
    Item caption = {.kind = ITEM_LABEL, .pen = {ROLE_FAINT}, .markup = axes.caption, .alignment = -1};
    bool is_above = axes.caption && !fit_caption_beside(arena, &caption, &area, &axes, name_room + 4);
    if (is_above) {
        caption.type = typeset_within(arena, axes.caption, SIZE_SMALL, rect_width(room) - 8,
                                      fmax(2 * SIZE_NORMAL, 0.17 * rect_height(room)));
        area.top += SIZE_NORMAL * ceil(height_of(&caption) / SIZE_NORMAL - 0.1);
    }
    frame = fit(area, &axes);
    area = frame.area;
    draw_ticks(scene, &frame, &axes, room);
    add_label(scene, x_name, area.right - x_name.type.width / 2, area.bottom + 31);
    add_label(scene, y_name, area.left - 8 + name_room - y_name.type.width / 2, area.top - 18);
    if (axes.caption)
        add_label(scene, caption, (is_above ? room.left : area.left + name_room) + 4 + caption.type.width / 2,
                  area.top - (is_above ? 30 : 8) - height_of(&caption) / 2);
    return plot_new(scene, frame, problem);
}
