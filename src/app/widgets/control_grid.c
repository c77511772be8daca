#include "app/widgets/control_grid.h"

#include "app/model/controls.h"
#include "app/model/object.h"
#include "app/widgets/control_row.h"

struct _ControlGrid {
    GtkGrid parent;
    Workspace *workspace;
    GPtrArray *rows;
    Arena *arena;      /* It holds the strings of the rows' controls. */
    guint max_sliders; /* It is 0 if all controls are shown. */
    bool is_paused;
};

G_DEFINE_FINAL_TYPE(ControlGrid, control_grid, GTK_TYPE_GRID)

static void stop_sweeps(ControlGrid *self)
{
    for (guint k = 0; k < self->rows->len; k++)
        control_row_stop_sweep(self->rows->pdata[k]);
}

static bool has_rows_for(ControlGrid *self, const GArray *controls)
{
    bool same = self->rows->len == controls->len;
    for (guint k = 0; same && k < controls->len; k++)
        same = control_row_suits(self->rows->pdata[k], &g_array_index(controls, Control, k));
    return same;
}

static void remove_rows(ControlGrid *self)
{
    for (guint k = 0; k < self->rows->len; k++)
        control_row_retire(self->rows->pdata[k]);
    for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(self)));)
        gtk_grid_remove(GTK_GRID(self), child);
    g_ptr_array_set_size(self->rows, 0);
}

static GArray *shown_controls(ControlGrid *self)
{
    if (!self->max_sliders)
        return controls_of(self->arena, self->workspace);
    GArray *sliders = sliders_of(self->arena, self->workspace);
    g_array_set_size(sliders, MIN(sliders->len, self->max_sliders));
    for (guint k = 0; k < sliders->len; k++)
        g_array_index(sliders, Control, k).has_reset = false;
    return sliders;
}

static void show_controls(ControlGrid *self)
{
    if (self->is_paused)
        return;
    Arena *earlier = self->arena;
    self->arena = arena_new();
    const GArray *controls = shown_controls(self);
    if (!has_rows_for(self, controls)) {
        remove_rows(self);
        for (guint k = 0; k < controls->len; k++) {
            ControlRow *row =
                control_row_new(self->workspace, g_array_index(controls, Control, k), GTK_GRID(self), (int)k);
            connect_swapped(row, "grabbed", stop_sweeps, self);
            g_ptr_array_add(self->rows, row);
        }
    }
    for (guint k = 0; k < controls->len; k++)
        control_row_update(self->rows->pdata[k], g_array_index(controls, Control, k));
    gtk_widget_set_visible(GTK_WIDGET(self), controls->len > 0);
    arena_free(earlier);
}

void control_grid_limit_to_sliders(ControlGrid *self, guint count)
{
    self->max_sliders = count;
}

void control_grid_set_paused(ControlGrid *self, bool is_paused)
{
    self->is_paused = is_paused;
    stop_sweeps(self);
    show_controls(self);
}

void control_grid_bind(ControlGrid *self, Workspace *workspace)
{
    self->workspace = object_hold(self, workspace);
    connect_swapped(workspace, "loaded", stop_sweeps, self);
    connect_swapped(workspace, "position-changed", show_controls, self);
}

static void finalize(GObject *object)
{
    ControlGrid *self = OPTISKOP_CONTROL_GRID(object);
    g_ptr_array_unref(self->rows);
    arena_free(self->arena);
    G_OBJECT_CLASS(control_grid_parent_class)->finalize(object);
}

static void control_grid_class_init(ControlGridClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void control_grid_init(ControlGrid *self)
{
    self->rows = g_ptr_array_new_with_free_func(g_object_unref);
    self->arena = arena_new();
}
