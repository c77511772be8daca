#include "figure/marks/key.h"

#include "base/i18n.h"

enum { SAMPLE = 22, SAMPLE_GAP = 6, ENTRY_GAP = 16, ROW_HEIGHT = 21 };
/* The window has a button in the corner, so a row leaves this much at each end. */
enum { CORNER = 34 };

/* LaTeX may set a text this much wider. */
static const double LATEX_ALLOWANCE = 1.12;
/* In a room that is this many times as wide as it is high, the key stands beside the plot. */
static const double WIDE = 1.25;

/* A sample has each part whose width is not 0. */
typedef struct {
    const char *text;
    bool is_area;
    Pen line, dot;
    Mark mark;
} Entry;

/* The entries are the same at every step, so that the figure does not move. */
static GArray *entries_of(Arena *arena, const RenderContext *context, bool is_plane)
{
    const ReferenceOptimum *reference = &context->analysis->reference;
    const FamilyFigure *family = context->family;
    bool has_constraints = context->problem->m > 0, has_run = !context->tool;
    bool is_minimised = family->shows_minimised && has_run, has_inequality = false;
    for (int i = 0; i < context->problem->m; i++)
        has_inequality = has_inequality || !constraint_is_equality(&context->problem->constraints[i]);
    bool is_filled = has_inequality && context_shows(context, LAYER_REGION) && !(is_plane && is_minimised) &&
                     context->view != VIEW_BASINS &&
                     reason_status(context->trace->outcome.reason) != STATUS_INFEASIBLE;
    const struct {
        bool is_shown;
        Entry entry;
    } rows[] = {
        {is_filled, {.text = _("Feasible region"), .is_area = true}},
        {has_constraints && !is_filled, {.text = _("Constraint"), .line = {ROLE_REGION, 2.4}}},
        {has_constraints && (family->find_active || !has_run) && context_shows(context, LAYER_STEP),
         {.text = _("Active constraint"), .line = {ROLE_ACTIVE, 3.2}}},
        {is_plane && context_shows(context, LAYER_CONTOURS),
         {.text = _("Level curves"), .line = {ROLE_CONTOUR, 0.9}}},
        {has_run && context_shows(context, LAYER_PATH),
         {.text = _("Iterates"),
          .line = {ROLE_ITERATE, is_plane && family->is_path && family->is_path(context->trace) ? 2.8 : 0},
          .dot = {ROLE_ITERATE, 4}}},
        {has_run && reference->optimum,
         {.text = reference->global ? _("Optimum") : _("Local optimum"),
          .dot = {ROLE_INK, 9},
          .mark = reference->global ? MARK_STAR : MARK_HOLLOW_STAR}},
    };
    GArray *entries = arena_list(arena, sizeof(Entry));
    for (size_t k = 0; k < G_N_ELEMENTS(rows); k++)
        if (rows[k].is_shown)
            g_array_append_val(entries, rows[k].entry);
    return entries;
}

static void draw_entry(Scene *scene, const Entry *entry, Item label, Point left)
{
    Point right = {left.x + SAMPLE, left.y};
    if (entry->is_area) {
        Path *box = path_rectangle(scene->arena, (Rect){left.x, left.y - 6, right.x, left.y + 6});
        scene_add(scene, (Item){.kind = ITEM_AREA, .pen = {ROLE_REGION, .fade = 0.83}, .path = box});
        scene_add(scene, (Item){.kind = ITEM_LINE,
                                .pen = {ROLE_REGION, 2},
                                .path = path_segment(scene->arena, (Point){left.x, left.y + 6},
                                                     (Point){right.x, left.y + 6})});
    }
    if (entry->line.width > 0)
        scene_add(
            scene,
            (Item){.kind = ITEM_LINE, .pen = entry->line, .path = path_segment(scene->arena, left, right)});
    if (entry->dot.width > 0)
        scene_add(scene, (Item){.kind = ITEM_MARK,
                                .pen = entry->dot,
                                .mark = entry->mark,
                                .at = point_between(left, right, 0.5)});
    label.at = (Point){right.x + SAMPLE_GAP + label.type.width / 2, left.y};
    label.alignment = -1;
    label.is_fixed = true;
    scene_add(scene, label);
}

static double entry_width(const Item *label)
{
    return SAMPLE + SAMPLE_GAP + LATEX_ALLOWANCE * label->type.width;
}

static Rect draw_column(Scene *scene, const GArray *entries, const Item *labels, Rect room)
{
    double width = 0, top = rect_centre(room).y - ROW_HEIGHT * (entries->len - 1.0) / 2;
    for (guint k = 0; k < entries->len; k++)
        width = fmax(width, entry_width(&labels[k]));
    room.right -= width;
    for (guint k = 0; k < entries->len; k++)
        draw_entry(scene, &g_array_index(entries, Entry, k), labels[k],
                   (Point){room.right, top + k * ROW_HEIGHT});
    return room;
}

static Rect draw_rows(Scene *scene, const GArray *entries, const Item *labels, Rect room)
{
    double total = 0, widest = fmax(1, rect_width(room) - 2 * CORNER);
    for (guint k = 0; k < entries->len; k++)
        total += entry_width(&labels[k]) + (k > 0 ? ENTRY_GAP : 0);
    double even = total / ceil(total / widest); /* Rows that end here are about equally long. */
    for (guint first = 0, end = 0; first < entries->len; first = end) {
        double width = entry_width(&labels[end++]);
        while (end < entries->len && width < even && width + ENTRY_GAP + entry_width(&labels[end]) <= widest)
            width += ENTRY_GAP + entry_width(&labels[end++]);
        Point at = {rect_centre(room).x - width / 2, room.top + ROW_HEIGHT / 2.0};
        for (guint k = first; k < end; k++) {
            draw_entry(scene, &g_array_index(entries, Entry, k), labels[k], at);
            at.x += entry_width(&labels[k]) + ENTRY_GAP;
        }
        room.top += ROW_HEIGHT;
    }
    return room;
}

Rect key_draw(Scene *scene, const RenderContext *context, Rect room)
{
    if (!context->problem->settings.has_key || context->small)
        return room;
    const GArray *entries = entries_of(scene->arena, context, context->problem->n > 1);
    Item *labels = arena_array(scene->arena, Item, entries->len);
    for (guint k = 0; k < entries->len; k++)
        labels[k] =
            label_of(scene->arena, g_array_index(entries, Entry, k).text, (Lettering){ROLE_INK, SIZE_SMALL});
    return rect_width(room) > WIDE * rect_height(room) ? draw_column(scene, entries, labels, room)
                                                       : draw_rows(scene, entries, labels, room);
}
