/* The panel beside the KKT probe, which lists the conditions that hold at its point. */
#include "figure/views/tools.h"
#include "report/probe.h"

/* The type is made smaller until the list fits. */
static void backdrop(Panel *panel, const RenderContext *context, Scene *scene, Rect room)
{
    Arena *arena = scene->arena;
    Probe probe = probe_at(arena, &context->trace->program, context->analysis->probe, PROBE_TOLERANCE);
    const GPtrArray *lines = probe_checklist(arena, context->problem, &probe).lines;
    Item *labels = arena_array(arena, Item, lines->len);
    panel->plot = panel_bare_plot(context, scene, room, (Bounds){0, 1, 0, 1}, NULL);
    room.left += 14;
    double height = INFINITY, gap = 0;
    for (int size = SIZE_NORMAL + 1; size > 4 && height > rect_height(room); size--) {
        height = 0;
        gap = 0.35 * size;
        for (guint i = 0; i < lines->len; i++) {
            const char *markup = lines->pdata[i];
            Role role = g_str_has_prefix(markup, "✓") ? ROLE_GRADIENT : ROLE_INK;
            if (g_str_has_prefix(markup, "✗"))
                role = ROLE_ITERATE;
            labels[i] = (Item){.kind = ITEM_LABEL,
                               .pen = {role},
                               .markup = markup,
                               .type = typeset_paragraph(arena, markup, size, rect_width(room) - 4)};
            height += labels[i].type.ascent + labels[i].type.descent + gap;
        }
    }
    double top = room.top + CLAMP(rect_height(room) - height, 0, 34);
    for (guint i = 0; i < lines->len; i++) {
        double own = labels[i].type.ascent + labels[i].type.descent;
        labels[i].at = (Point){room.left + labels[i].type.width / 2, top + own / 2};
        scene_add(scene, labels[i]);
        top += own + gap;
    }
}

const PanelKind checklist_panel = {
    .subject = context_whole_run, .backdrop = backdrop, .overlay = NULL, .share = 0.32};
