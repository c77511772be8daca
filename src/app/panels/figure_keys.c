/* What the keyboard does in the figure: it takes hold of the things that the pointer can drag or click. */
#include "app/panels/panels.h"
#include "app/widgets/canvas.h"
#include "figure/interact/drag.h"
#include "problem/edit.h"

enum { STRIDE = 12, MAX_STRIDES = 12, PAN = 40 };

typedef struct {
    const Shell *shell;
    Canvas *canvas;
    HandleKind kind; /* of what is held */
    int index;
    bool is_marked;
} Keys;

static GPtrArray *usable_handles(const Figure *figure)
{
    GPtrArray *handles = g_ptr_array_new();
    const Scene *scenes[] = {figure->overlay, figure->backdrop->scene};
    for (HandleKind kind = HANDLE_START; kind <= HANDLE_CONSTRAINT; kind++)
        for (int k = 0; k < 2; k++)
            for (guint i = 0; i < scenes[k]->handles->len; i++) {
                Handle *handle = &g_array_index(scenes[k]->handles, Handle, i);
                if (handle->kind == kind && handle->path->len > 0 &&
                    (kind == HANDLE_CHOICE || kind == HANDLE_BASIS || drag_is_possible(figure, handle)))
                    g_ptr_array_add(handles, handle);
            }
    return handles;
}

static Point middle_of(const Handle *handle)
{
    Point tangent;
    return path_length(handle->path) > 0 ? path_at(handle->path, path_length(handle->path) / 2, &tangent)
                                         : path_point(handle->path, 0);
}

/* The first there is, if that which was held is gone. NULL if there is none. */
static const Handle *take_handle(Keys *keys, bool takes_next)
{
    const Figure *figure = canvas_figure(keys->canvas);
    g_autoptr(GPtrArray) handles = figure ? usable_handles(figure) : g_ptr_array_new();
    guint at = 0;
    while (at < handles->len && (((Handle *)handles->pdata[at])->kind != keys->kind ||
                                 ((Handle *)handles->pdata[at])->index != keys->index))
        at++;
    const Handle *handle =
        handles->len ? handles->pdata[at < handles->len ? (at + takes_next) % handles->len : 0] : NULL;
    keys->kind = handle ? handle->kind : HANDLE_START;
    keys->index = handle ? handle->index : 0;
    return handle;
}

static void show_mark(Keys *keys)
{
    const Handle *handle = keys->is_marked ? take_handle(keys, false) : NULL;
    canvas_set_marker(keys->canvas, handle ? middle_of(handle) : NOWHERE);
}

static void drop_mark(Keys *keys)
{
    keys->is_marked = false;
    show_mark(keys);
}

/* Values snap, so it may take several strides to change one. */
static void nudge(Keys *keys, const Figure *figure, Point way)
{
    const Handle *handle = take_handle(keys, false);
    Workspace *workspace = keys->shell->workspace;
    for (int strides = 1; handle && drag_is_possible(figure, handle) && strides <= MAX_STRIDES; strides++) {
        g_autofree char *text =
            drag_to(figure, handle, middle_of(handle), point_step(middle_of(handle), strides * STRIDE, way));
        if (text && !g_str_equal(text, workspace->text)) {
            workspace_edit(workspace, g_steal_pointer(&text));
            return;
        }
    }
}

static void move_view(const Keys *keys, const Figure *figure, Point way)
{
    const Panel *panel = figure->backdrop->panels;
    Point offset = {-PAN * way.x, -PAN * way.y};
    CameraAngles turn =
        turn_dragged(figure->backdrop->composition.turn, (Point){PAN * way.x / 2, PAN * way.y / 2});
    g_autofree char *value = panel->slice.n > 0
                                 ? edit_format_window(window_panned(&panel->plot.frame, offset))
                                 : edit_format_list((double[]){turn.around, turn.above}, 2, false);
    if (panel->slice.n > 0 || panel->camera)
        workspace_set(keys->shell->workspace, panel->slice.n > 0 ? SETTING_WINDOW : SETTING_TURN, value);
}

static gboolean press_key(Keys *keys, guint key, guint code, GdkModifierType modifiers)
{
    const Figure *figure = canvas_figure(keys->canvas);
    Point way = {(key == GDK_KEY_Right) - (key == GDK_KEY_Left), (key == GDK_KEY_Down) - (key == GDK_KEY_Up)};
    bool is_arrow = way.x != 0 || way.y != 0;
    modifiers &= gtk_accelerator_get_default_mod_mask();
    if (!figure || !g_str_equal(figure->backdrop->composition.analysis->trace->problem->text,
                                keys->shell->workspace->text))
        return is_arrow && modifiers;
    if (is_arrow && modifiers == GDK_CONTROL_MASK) {
        move_view(keys, figure, way);
    } else if (is_arrow && modifiers == GDK_SHIFT_MASK) {
        keys->is_marked = true;
        nudge(keys, figure, way);
    } else if (key == GDK_KEY_g && !modifiers) {
        take_handle(keys, keys->is_marked);
        keys->is_marked = true;
    } else if (key == GDK_KEY_Return && keys->is_marked && take_handle(keys, false)) {
        workspace_edit(keys->shell->workspace, drag_click(figure, take_handle(keys, false)));
    } else {
        return FALSE;
    }
    show_mark(keys);
    return TRUE;
}

void figure_keys_attach(const Shell *shell)
{
    Keys *keys = arena_item(shell->arena, Keys);
    *keys = (Keys){shell, shell_get(shell, "canvas")};
    g_signal_connect_swapped(widget_control(keys->canvas, gtk_event_controller_key_new()), "key-pressed",
                             G_CALLBACK(press_key), keys);
    g_signal_connect_swapped(widget_control(keys->canvas, gtk_event_controller_focus_new()), "leave",
                             G_CALLBACK(drop_mark), keys);
    GtkEventController *motion = widget_control(keys->canvas, gtk_event_controller_motion_new());
    gtk_event_controller_set_propagation_phase(motion, GTK_PHASE_TARGET);
    g_signal_connect_swapped(motion, "enter", G_CALLBACK(drop_mark), keys);
    g_signal_connect_swapped(keys->canvas, "painted", G_CALLBACK(show_mark), keys);
}
