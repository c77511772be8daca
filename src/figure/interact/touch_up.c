#include "figure/interact/touch_up.h"

#include "figure/marks/own_drawing.h"
#include "figure/marks/user_markup.h"
#include "problem/edit.h"

/* These are distances in the scene. A mark goes to the roundest numbers within SNAP, and a label within 1. */
enum { POINT_REACH = 9, LINE_REACH = 5, SNAP = 4, NEW_ARROW = 56 };

const Problem *figure_problem(const Figure *figure)
{
    return figure->backdrop->composition.analysis->trace->problem;
}

const Panel *figure_marked_panel(const Figure *figure)
{
    for (int i = 0; i < figure->backdrop->panel_count; i++)
        if (figure->backdrop->panels[i].has_own_marks)
            return &figure->backdrop->panels[i];
    return NULL;
}

static bool covers(const Item *label, Point place)
{
    Point along = {cos(label->angle), sin(label->angle)}, offset = point_minus(place, label->at);
    return fabs(point_dot(offset, along)) <= label->type.width / 2 + 2 &&
           fabs(point_dot(offset, point_across(along))) <= (label->type.ascent + label->type.descent) / 2 + 1;
}

static const NamedLabel *label_at(const GArray *labels, Point place)
{
    for (int i = (int)labels->len - 1; i >= 0; i--) {
        const NamedLabel *label = &g_array_index(labels, NamedLabel, i);
        if (!label->is_hidden && covers(&label->item, place))
            return label;
    }
    return NULL;
}

static bool is_drawn(const OwnMark *mark)
{
    return mark->key != SETTING_MOVE_LABEL && mark->key != SETTING_HIDE_LABEL;
}

/* Of several marks with the label's text, the nearest one has it. */
static const OwnMark *owner_of(const Settings *settings, const Frame *frame, const NamedLabel *label)
{
    g_autoptr(Arena) arena = arena_new();
    const OwnMark *owner = NULL;
    for (int i = 0; i < settings->mark_count; i++) {
        const OwnMark *mark = &settings->marks[i];
        if (is_drawn(mark) && g_str_equal(user_markup(arena, mark->text), label->item.markup) &&
            (!owner || point_distance(own_mark_place(frame, mark, 0), label->item.at) <
                           point_distance(own_mark_place(frame, owner, 0), label->item.at)))
            owner = mark;
    }
    return owner;
}

static Target end_at(const Settings *settings, const Frame *frame, Point place)
{
    Target target = {0};
    double least = POINT_REACH;
    for (int i = 0; i < settings->mark_count; i++) {
        const OwnMark *mark = &settings->marks[i];
        bool has_ends = mark->key == SETTING_POINT || mark->key == SETTING_ARROW;
        for (int end = 0; has_ends && end < own_mark_place_count(mark->key); end++) {
            double distance = point_distance(own_mark_place(frame, mark, end), place);
            if (distance < least) {
                least = distance;
                target = (Target){.mark = mark, .end = end};
            }
        }
    }
    return target;
}

/* The distance to a curve is |g| / |∇g| in the scene, to first order. */
static double curve_distance(const Panel *panel, const OwnMark *curve, Point place)
{
    double values[3];
    for (int k = 0; k < 3; k++) {
        Point p = frame_read(&panel->plot.frame, (Point){place.x + (k == 1), place.y + (k == 2)});
        values[k] = slice_value(&panel->slice, &curve->function, p) - (curve->is_graph ? p.y : 0);
    }
    return fabs(values[0]) / hypot(values[1] - values[0], values[2] - values[0]);
}

static Target line_at(const Settings *settings, const Panel *panel, Point place)
{
    g_autoptr(Arena) arena = arena_new();
    const Frame *frame = &panel->plot.frame;
    for (int i = 0; i < settings->mark_count && rect_contains(frame->area, place); i++) {
        const OwnMark *mark = &settings->marks[i];
        double distance = INFINITY;
        if (mark->key == SETTING_CURVE)
            distance = curve_distance(panel, mark, place);
        else if (mark->key == SETTING_ARROW)
            distance = path_distance(
                path_segment(arena, own_mark_place(frame, mark, 0), own_mark_place(frame, mark, 1)), place);
        if (distance <= LINE_REACH)
            return (Target){.mark = mark, .end = -1};
    }
    return (Target){0};
}

Target target_at(const Figure *figure, Point place)
{
    const Settings *settings = &figure_problem(figure)->settings;
    const Panel *panel = figure_marked_panel(figure);
    Target target = panel ? end_at(settings, &panel->plot.frame, place) : (Target){0};
    if (target.mark)
        return target;
    const NamedLabel *label = label_at(figure->labels, place);
    label = label ? label : label_at(figure->backdrop->labels, place);
    if (!label)
        return panel ? line_at(settings, panel, place) : target;
    bool may_be_own = panel && label->view == VIEW_DEFAULT;
    return (Target){.label = label,
                    .mark = may_be_own ? owner_of(settings, &panel->plot.frame, label) : NULL};
}

bool target_is_draggable(Target target)
{
    return target.label || (target.mark && target.mark->key != SETTING_CURVE);
}

static bool is_move_of(const OwnMark *mark, const NamedLabel *label)
{
    return mark->key == SETTING_MOVE_LABEL && mark->view == label->view &&
           label_change_concerns(mark, label->name);
}

bool target_is_moved(const Figure *figure, Target target)
{
    const Settings *settings = &figure_problem(figure)->settings;
    for (int i = 0; target.label && i < settings->mark_count; i++)
        if (is_move_of(&settings->marks[i], target.label))
            return true;
    return false;
}

/* These are a problem's marks while they are changed. */
typedef struct {
    Arena *arena;
    const Problem *problem;
    GArray *marks;
} Draft;

static Draft draft_of(const Problem *problem)
{
    Arena *arena = arena_new();
    return (Draft){.arena = arena, .problem = problem, .marks = own_marks_copy(arena, problem)};
}

static OwnMark *draft_mark(const Draft *draft, guint index)
{
    return &g_array_index(draft->marks, OwnMark, index);
}

static OwnMark *draft_copy_of(const Draft *draft, const OwnMark *mark)
{
    return draft_mark(draft, mark - draft->problem->settings.marks);
}

static OwnMark *draft_add(const Draft *draft, OwnMark mark)
{
    g_array_append_val(draft->marks, mark);
    return draft_mark(draft, draft->marks->len - 1);
}

static char *draft_finish(const Draft *draft)
{
    char *text = draft->marks->len <= MAX_OWN_MARKS ? edit_marks(draft->problem, draft->marks) : NULL;
    arena_free(draft->arena);
    return text;
}

static double rounded(double first, double second)
{
    return roundest_between(fmin(first, second), fmax(first, second));
}

static void draft_place(const Draft *draft, OwnMark *mark, int index, const Frame *frame, Point place)
{
    bool is_label = mark->key == SETTING_LABEL || mark->key == SETTING_MOVE_LABEL;
    Rect area = frame->area;
    if (mark->key != SETTING_MOVE_LABEL) /* Outside the frame, a mark could not be seen or reached. */
        place = (Point){CLAMP(place.x, area.left + SNAP, area.right - SNAP),
                        CLAMP(place.y, area.top + SNAP, area.bottom - SNAP)};
    double slack = is_label ? 1 : SNAP;
    Point low = frame_read(frame, point_step(place, -slack, (Point){1, 1})),
          high = frame_read(frame, point_step(place, slack, (Point){1, 1}));
    own_mark_set_place(draft->arena, draft->problem, mark, index, rounded(low.x, high.x),
                       rounded(low.y, high.y));
}

/* Forgets that the mark's label was moved, and with `also_hiding` that it was hidden. */
static void draft_forget_changes(const Draft *draft, const OwnMark *mark, bool also_hiding)
{
    const char *name = label_name(draft->arena, user_markup(draft->arena, mark->text));
    for (guint i = 0; i < draft->marks->len; i++)
        if (label_change_concerns(draft_mark(draft, i), name) &&
            (also_hiding || draft_mark(draft, i)->key == SETTING_MOVE_LABEL))
            draft_mark(draft, i)->key = SETTING_COUNT;
}

static void move_label(const Draft *draft, const Figure *figure, const NamedLabel *label, Point offset)
{
    const Composition *page = &figure->backdrop->composition;
    OwnMark *move = NULL;
    for (guint i = 0; i < draft->marks->len; i++)
        move = is_move_of(draft_mark(draft, i), label) ? draft_mark(draft, i) : move;
    if (!move)
        move =
            draft_add(draft, (OwnMark){.key = SETTING_MOVE_LABEL, .text = label->name, .view = label->view});
    Point to = point_step(label->item.at, 1, offset);
    draft_place(draft, move, 0, &figure->backdrop->panels[label->panel].plot.frame,
                (Point){CLAMP(to.x, 0, page->width), CLAMP(to.y, 0, page->height)});
}

char *target_drag(const Figure *figure, Target target, Point offset)
{
    const Panel *panel = figure_marked_panel(figure);
    if (!target_is_draggable(target))
        return NULL;
    Draft draft = draft_of(figure_problem(figure));
    bool is_own_label = target.mark && target.mark->key == SETTING_LABEL && !target_is_moved(figure, target);
    if (target.label && !is_own_label) {
        const Frame *frame = &figure->backdrop->panels[target.label->panel].plot.frame;
        if (point_is_finite(frame_read(frame, target.label->item.at)))
            move_label(&draft, figure, target.label, offset);
    } else if (panel && target.mark) {
        const Frame *frame = &panel->plot.frame;
        draft_forget_changes(&draft, target.mark, false);
        for (int end = 0; end < own_mark_place_count(target.mark->key); end++)
            if (target.end < 0 || target.end == end)
                draft_place(&draft, draft_copy_of(&draft, target.mark), end, frame,
                            point_step(own_mark_place(frame, target.mark, end), 1, offset));
    }
    return draft_finish(&draft);
}

char *target_hide_label(const Figure *figure, Target target)
{
    if (!target.label)
        return NULL;
    Draft draft = draft_of(figure_problem(figure));
    draft_add(&draft, (OwnMark){.key = SETTING_HIDE_LABEL, .text = target.label->name});
    return draft_finish(&draft);
}

char *target_restore_label(const Figure *figure, Target target)
{
    Draft draft = draft_of(figure_problem(figure));
    for (guint i = 0; target.label && i < draft.marks->len; i++)
        if (is_move_of(draft_mark(&draft, i), target.label))
            draft_mark(&draft, i)->key = SETTING_COUNT;
    return draft_finish(&draft);
}

char *target_remove_mark(const Figure *figure, Target target)
{
    if (!target.mark)
        return NULL;
    Draft draft = draft_of(figure_problem(figure));
    draft_forget_changes(&draft, target.mark, true);
    draft_copy_of(&draft, target.mark)->key = SETTING_COUNT;
    return draft_finish(&draft);
}

char *target_rename_mark(const Figure *figure, Target target, const char *text, const char *equation)
{
    if (!target.mark)
        return NULL;
    Draft draft = draft_of(figure_problem(figure));
    if (!g_str_equal(text, target.mark->text))
        draft_forget_changes(&draft, target.mark, true);
    draft_copy_of(&draft, target.mark)->text = text;
    draft_copy_of(&draft, target.mark)->equation = equation;
    return draft_finish(&draft);
}

char *touch_up_add(const Figure *figure, SettingKey key, Point place, const char *text, const char *equation)
{
    const Panel *panel = figure_marked_panel(figure);
    if (!panel)
        return NULL;
    const Frame *frame = &panel->plot.frame;
    Draft draft = draft_of(figure_problem(figure));
    OwnMark *mark = draft_add(&draft, (OwnMark){.key = key, .text = text, .equation = equation});
    place = rect_contains(frame->area, place) ? place : rect_centre(frame->area);
    Point way = {place.x + NEW_ARROW < frame->area.right ? 1 : -1,
                 place.y - NEW_ARROW > frame->area.top ? -1 : 1};
    for (int end = 0; end < own_mark_place_count(key); end++)
        draft_place(&draft, mark, end, frame, point_step(place, end * NEW_ARROW, way));
    return draft_finish(&draft);
}

char *touch_up_show_labels(const Problem *problem)
{
    Draft draft = draft_of(problem);
    for (guint i = 0; i < draft.marks->len; i++)
        if (draft_mark(&draft, i)->key == SETTING_HIDE_LABEL)
            draft_mark(&draft, i)->key = SETTING_COUNT;
    return draft_finish(&draft);
}

char touch_up_free_letter(const Problem *problem)
{
    for (const char *letter = G_CSET_A_2_Z; *letter; letter++) {
        bool is_taken = false;
        for (int i = 0; i < problem->settings.mark_count; i++) {
            const char *text = problem->settings.marks[i].text;
            is_taken = is_taken || (text[0] == *letter && !text[1]);
        }
        if (!is_taken)
            return *letter;
    }
    return 'P';
}

char *touch_up_sample_curve(const Figure *figure, Point place)
{
    const Panel *panel = figure_marked_panel(figure);
    const Problem *problem = figure_problem(figure);
    if (!panel)
        return NULL;
    const Frame *frame = &panel->plot.frame;
    const char *height = g_str_equal(problem->names[0], "y") ? "z" : "y";
    g_autofree char *number =
        edit_format_number(rounded(frame_read(frame, (Point){0, place.y - 4 * SNAP}).y,
                                   frame_read(frame, (Point){0, place.y + 4 * SNAP}).y));
    return g_strdup_printf("%s = %s", problem->n > 1 ? problem->names[panel->slice.axes[1]] : height, number);
}
