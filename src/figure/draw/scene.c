#include "figure/draw/scene.h"

const ItemKind item_layers[ITEM_LAYER_COUNT] = {ITEM_WASH, ITEM_LINE, ITEM_ARROWHEAD, ITEM_MARK, ITEM_LABEL};

const HandleType handle_types[HANDLE_KIND_COUNT] = {
    {.kind = HANDLE_START, .is_draggable = true, .click_seeks = true},
    {.kind = HANDLE_OBJECTIVE, .is_draggable = true},
    {.kind = HANDLE_MULTIPLIER, .is_draggable = true, .click_seeks = true},
    {.kind = HANDLE_SECTION, .is_draggable = true},
    {.kind = HANDLE_PROBE, .is_draggable = true},
    {.kind = HANDLE_LOAD, .is_draggable = true},
    {.kind = HANDLE_QUANTITY, .is_draggable = true},
    {.kind = HANDLE_CHOICE, .click_edits = true},
    {.kind = HANDLE_BASIS, .click_edits = true},
    {.kind = HANDLE_ITERATE, .click_seeks = true},
    {.kind = HANDLE_LEVEL, .is_draggable = true},
    {.kind = HANDLE_CONSTRAINT, .is_draggable = true},
    {.kind = HANDLE_COMPLEMENT},
};

const HandleType *handle_type(HandleKind kind)
{
    int row = 0;
    while (row < HANDLE_KIND_COUNT - 1 && handle_types[row].kind != kind)
        row++;
    return &handle_types[row];
}

Scene *scene_new(Arena *arena)
{
    Scene *scene = arena_item(arena, Scene);
    *scene = (Scene){.arena = arena,
                     .items = arena_list(arena, sizeof(Item)),
                     .handles = arena_list(arena, sizeof(Handle))};
    return scene;
}

void scene_add(Scene *scene, Item item)
{
    g_array_append_val(scene->items, item);
}

void scene_add_handle(Scene *scene, Handle handle)
{
    g_array_append_val(scene->handles, handle);
}

static bool has_priority(const Handle *handle, const Handle *other)
{
    return handle_type(handle->kind) < handle_type(other->kind);
}

const Handle *scene_handle_at(const Scene *scene, Point p, double reach)
{
    const Handle *best = NULL;
    double least = INFINITY;
    for (guint i = 0; i < scene->handles->len; i++) {
        const Handle *handle = &g_array_index(scene->handles, Handle, i);
        double distance = path_distance(handle->path, p) / (handle->kind == HANDLE_CONSTRAINT ? 0.5 : 1);
        if (distance <= reach &&
            (!best || has_priority(handle, best) || (handle->kind == best->kind && distance < least))) {
            best = handle;
            least = distance;
        }
    }
    return best;
}

void scene_append(Scene *scene, const Scene *upper)
{
    g_array_append_vals(scene->items, upper->items->data, upper->items->len);
    g_array_append_vals(scene->handles, upper->handles->data, upper->handles->len);
}

Pen scene_ground_at(const Scene *scene, Point p)
{
    Pen pen = {ROLE_PAPER};
    bool within_clips = true;
    for (guint i = 0; i < scene->items->len; i++) {
        const Item *item = &g_array_index(scene->items, Item, i);
        if (item->kind == ITEM_CLIP) {
            within_clips = within_clips && loops_contain(item->path, p);
        } else if (item->kind == ITEM_AREA) {
            pen = within_clips && loops_contain(item->path, p) ? item->pen : pen;
            within_clips = true;
        }
    }
    return pen;
}

void scene_blend_halos(Scene *scene, const Scene *below)
{
    for (guint i = 0; i < scene->items->len; i++) {
        Item *item = &g_array_index(scene->items, Item, i);
        if (item->halo)
            item->ground = scene_ground_at(below, item->at);
    }
}
