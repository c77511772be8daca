#include "app/panels/figure_keys.h"

#include "app/model/object.h"
#include "app/widgets/widget.h"
#include "figure/interact/drag.h"
#include "problem/edit.h"

enum { STRIDE = 12, MAX_STRIDES = 12, PAN = 40 };

struct _FigureKeys {
    GObject parent;
    Workspace *workspace;
    Canvas *canvas;
    HandleKind kind; /* The kind and the index identify the selected handle. */
    int index;
    bool is_marked;
};

G_DEFINE_FINAL_TYPE(FigureKeys, figure_keys, G_TYPE_OBJECT)

static GPtrArray *usable_handles(const Figure *figure)
{
    GPtrArray *handles = g_ptr_array_new();
    const Scene *scenes[] = {figure->overlay, figure->backdrop->scene};
    for (int rank = 0; rank < HANDLE_KIND_COUNT; rank++)
        for (int k = 0; k < 2; k++)
            for (guint i = 0; i < scenes[k]->handles->len; i++) {
                Handle *handle = &g_array_index(scenes[k]->handles, Handle, i);
                if (handle->kind == handle_types[rank].kind && handle->path->len > 0 &&
                    (handle_types[rank].click_edits || drag_is_possible(figure, handle)))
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

/* Selects the same handle again or the next one, or the first if the selected one is gone. Returns NULL if
 * there is none. */
static const Handle *select_handle(FigureKeys *self, bool takes_next)
{
    const Figure *figure = canvas_figure(self->canvas);
    g_autoptr(GPtrArray) handles = figure ? usable_handles(figure) : g_ptr_array_new();
    guint at = 0;
    while (at < handles->len && (((Handle *)handles->pdata[at])->kind != self->kind ||
                                 ((Handle *)handles->pdata[at])->index != self->index))
        at++;
    guint chosen = at < handles->len ? (at + takes_next) % handles->len : 0;
    const Handle *handle = handles->len ? handles->pdata[chosen] : NULL;
    self->kind = handle ? handle->kind : HANDLE_START;
    self->index = handle ? handle->index : 0;
    return handle;
}

static void show_mark(FigureKeys *self)
{
    const Handle *handle = self->is_marked ? select_handle(self, false) : NULL;
    canvas_set_marker(self->canvas, handle ? middle_of(handle) : NOWHERE);
}

static void drop_mark(FigureKeys *self)
{
    self->is_marked = false;
    show_mark(self);
}

/* Values snap, so it may take several strides to change one. */
static void nudge(FigureKeys *self, const Figure *figure, Point direction)
{
    const Handle *handle = select_handle(self, false);
    Workspace *workspace = self->workspace;
    for (int strides = 1; handle && drag_is_possible(figure, handle) && strides <= MAX_STRIDES; strides++) {
        g_autofree char *text = drag_to(figure, handle, middle_of(handle),
                                        point_step(middle_of(handle), strides * STRIDE, direction));
        if (text && !g_str_equal(text, workspace->text)) {
            workspace_edit(workspace, g_steal_pointer(&text));
            return;
        }
    }
}

static void move_view(FigureKeys *self, const Figure *figure, Point direction)
{
    const Panel *panel = figure->backdrop->panels;
    Point offset = {-PAN * direction.x, -PAN * direction.y};
    CameraAngles turn = turn_dragged(figure->backdrop->composition.turn,
                                     (Point){PAN * direction.x / 2, PAN * direction.y / 2});
    g_autofree char *value = panel->slice.n > 0
                                 ? edit_format_window(window_panned(&panel->plot.frame, offset))
                                 : edit_format_list((double[]){turn.around, turn.above}, 2, false);
    if (panel->slice.n > 0 || panel->camera)
        workspace_set(self->workspace, panel->slice.n > 0 ? SETTING_WINDOW : SETTING_TURN, value);
}

static gboolean press_key(FigureKeys *self, guint key, guint code, GdkModifierType modifiers)
{
    const Figure *figure = canvas_figure(self->canvas);
    Point direction = {(key == GDK_KEY_Right) - (key == GDK_KEY_Left),
                       (key == GDK_KEY_Down) - (key == GDK_KEY_Up)};
    bool is_arrow = direction.x != 0 || direction.y != 0;
    modifiers &= gtk_accelerator_get_default_mod_mask();
    if (!figure ||
        !g_str_equal(figure->backdrop->composition.analysis->trace->problem->text, self->workspace->text))
        return is_arrow && modifiers;
    if (is_arrow && modifiers == GDK_CONTROL_MASK) {
        move_view(self, figure, direction);
    } else if (is_arrow && modifiers == GDK_SHIFT_MASK) {
        self->is_marked = true;
        nudge(self, figure, direction);
    } else if (key == GDK_KEY_g && !modifiers) {
        select_handle(self, self->is_marked);
        self->is_marked = true;
    } else if (key == GDK_KEY_Return && self->is_marked && select_handle(self, false)) {
        workspace_edit(self->workspace, drag_click(figure, select_handle(self, false)));
    } else {
        return FALSE;
    }
    show_mark(self);
    return TRUE;
}

FigureKeys *figure_keys_new(Workspace *workspace, Canvas *canvas)
{
    FigureKeys *self = g_object_new(figure_keys_get_type(), NULL);
    self->workspace = object_hold(self, workspace);
    self->canvas = object_hold(self, canvas);
    connect_swapped(widget_add_controller(canvas, gtk_event_controller_key_new()), "key-pressed", press_key,
                    self);
    connect_swapped(widget_add_controller(canvas, gtk_event_controller_focus_new()), "leave", drop_mark,
                    self);
    GtkEventController *motion = widget_add_controller(canvas, gtk_event_controller_motion_new());
    gtk_event_controller_set_propagation_phase(motion, GTK_PHASE_TARGET);
    connect_swapped(motion, "enter", drop_mark, self);
    connect_swapped(canvas, "painted", show_mark, self);
    return self;
}

static void figure_keys_class_init(FigureKeysClass *class)
{
}

static void figure_keys_init(FigureKeys *self)
{
}
