/* A row for each knob: a slider or a choice, and a field for typing the value. */
#include "app/model/controls.h"
#include "app/panels/panels.h"
#include "app/widgets/math_label.h"
#include "base/i18n.h"

enum { MAX_PRESENTED = 4 };

typedef struct Parameters Parameters;

typedef struct {
    Parameters *owner;
    Control control; /* its strings are in the owner's arena */
    GtkWidget *scale, *field, *choice, *toggle, *reset, *play;
    bool held;
} Row;

struct Parameters {
    const Shell *shell;
    GtkGrid *grid;
    GtkWidget *group;
    bool has_sliders_only;
    GPtrArray *rows;
    Arena *control_arena;
    bool updating;
    Row *playing; /* the slider that moves by itself, or NULL */
    double phase; /* of its sweep: out from 0 to 1, and back from 1 to 2 */
    gint64 last_tick;
    guint ticking;
};

static void stop_playing(void *data)
{
    Parameters *parameters = data;
    Row *row = g_steal_pointer(&parameters->playing);
    if (!row)
        return;
    row->held = false;
    gtk_button_set_icon_name(GTK_BUTTON(row->play), "media-playback-start-symbolic");
    gtk_widget_remove_tick_callback(GTK_WIDGET(parameters->grid), parameters->ticking);
    workspace_set_dragging(parameters->shell->workspace, false);
}

/* A sweep is one long drag, so it ends when any other drag does, and when the user turns to the text. */
static gboolean sweep(GtkWidget *grid, GdkFrameClock *clock, void *data)
{
    const double seconds_each_way = 6;
    Parameters *parameters = data;
    gint64 now = gdk_frame_clock_get_frame_time(clock);
    if (!parameters->shell->workspace->dragging ||
        gtk_widget_is_focus(shell_get(parameters->shell, "editor"))) {
        stop_playing(parameters);
        return G_SOURCE_CONTINUE;
    }
    parameters->phase = fmod(
        parameters->phase +
            fmin(0.2, parameters->last_tick ? (double)(now - parameters->last_tick) / G_USEC_PER_SEC : 0) /
                seconds_each_way,
        2);
    parameters->last_tick = now;
    Row *row = parameters->playing;
    double travel = 1 - fabs(1 - parameters->phase);
    gtk_range_set_value(GTK_RANGE(row->scale), travel);
    control_set(parameters->shell->workspace, &row->control, control_value_at(&row->control, travel));
    return G_SOURCE_CONTINUE;
}

static void toggle_playing(Row *row)
{
    Parameters *parameters = row->owner;
    bool was_playing = parameters->playing == row;
    stop_playing(parameters);
    if (was_playing)
        return;
    gtk_widget_grab_focus(shell_get(parameters->shell, "canvas"));
    row->held = true;
    parameters->playing = row;
    parameters->phase = gtk_range_get_value(GTK_RANGE(row->scale));
    parameters->last_tick = 0;
    parameters->ticking = gtk_widget_add_tick_callback(GTK_WIDGET(parameters->grid), sweep, parameters, NULL);
    gtk_button_set_icon_name(GTK_BUTTON(row->play), "media-playback-pause-symbolic");
    workspace_set_dragging(parameters->shell->workspace, true);
}

static GtkWidget *play_button_for(Row *row)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", "media-playback-start-symbolic",
                                     "has-frame", FALSE, "focus-on-click", FALSE, "tooltip-text",
                                     _("Sweep back and forth"), "name", row->control.id, NULL);
    gtk_widget_add_css_class(button, "sweep");
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Sweep back and forth"), -1);
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(toggle_playing), row);
    return button;
}

static gboolean slide(GtkRange *range, GtkScrollType scroll, double travel, Row *row)
{
    travel = CLAMP(travel, 0, 1);
    control_set(row->owner->shell->workspace, &row->control, control_value_at(&row->control, travel));
    return FALSE;
}

/* GtkRange does not tell when it is grabbed, and takes the events from any gesture of ours. */
static gboolean watch_grab(GtkEventControllerLegacy *controller, GdkEvent *event, Row *row)
{
    GdkEventType type = gdk_event_get_event_type(event);
    bool begins = type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN;
    if (begins || type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END || type == GDK_TOUCH_CANCEL ||
        type == GDK_GRAB_BROKEN) {
        stop_playing(row->owner);
        row->held = begins;
        workspace_set_dragging(row->owner->shell->workspace, begins);
    }
    return FALSE;
}

static void commit_field(Row *row)
{
    const char *typed = gtk_editable_get_text(GTK_EDITABLE(row->field));
    if (!row->owner->updating && !g_str_equal(typed, row->control.text))
        control_type(row->owner->shell->workspace, &row->control, typed);
}

static void leave_field(Row *row)
{
    gtk_widget_grab_focus(shell_get(row->owner->shell, "canvas"));
}

static void choose(Row *row)
{
    if (!row->owner->updating)
        control_set(row->owner->shell->workspace, &row->control,
                    gtk_drop_down_get_selected(GTK_DROP_DOWN(row->choice)));
}

static void toggle(Row *row)
{
    if (!row->owner->updating)
        control_set(row->owner->shell->workspace, &row->control,
                    GTK_IS_SWITCH(row->toggle) ? gtk_switch_get_active(GTK_SWITCH(row->toggle))
                                               : gtk_check_button_get_active(GTK_CHECK_BUTTON(row->toggle)));
}

static GtkWidget *toggle_for(Row *row)
{
    GtkWidget *widget =
        g_object_new(row->control.kind == CONTROL_TICK ? GTK_TYPE_CHECK_BUTTON : GTK_TYPE_SWITCH, "hexpand",
                     TRUE, "halign", GTK_ALIGN_END, "focus-on-click", FALSE, NULL);
    g_signal_connect_swapped(widget, "notify::active", G_CALLBACK(toggle), row);
    return widget;
}

static void reset(Row *row)
{
    workspace_set(row->owner->shell->workspace, row->control.key, NULL);
}

static GtkWidget *scale_for(Row *row)
{
    GtkWidget *scale = gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, 1, 0.01);
    g_object_set(scale, "hexpand", TRUE, "round-digits", -1, NULL);
    g_signal_connect(scale, "change-value", G_CALLBACK(slide), row);
    GtkEventController *grab = widget_control(scale, gtk_event_controller_legacy_new());
    gtk_event_controller_set_propagation_phase(grab, GTK_PHASE_CAPTURE);
    g_signal_connect(grab, "event", G_CALLBACK(watch_grab), row);
    return scale;
}

static GtkWidget *field_for(Row *row)
{
    GtkWidget *field = g_object_new(GTK_TYPE_ENTRY, "xalign", 1.0, "width-chars", 5, "max-width-chars", 5,
                                    "has-frame", FALSE, "hexpand", row->control.kind == CONTROL_POINT, NULL);
    if (row->control.kind == CONTROL_POINT)
        gtk_entry_set_placeholder_text(GTK_ENTRY(field), _("automatic"));
    g_signal_connect_swapped(field, "activate", G_CALLBACK(leave_field), row);
    g_signal_connect_swapped(widget_control(field, gtk_event_controller_focus_new()), "leave",
                             G_CALLBACK(commit_field), row);
    return field;
}

static GtkWidget *choice_for(Row *row)
{
    GtkStringList *names = gtk_string_list_new(NULL);
    for (const char *const *name = row->control.choices; *name; name++)
        gtk_string_list_append(names, _(*name));
    GtkWidget *choice = gtk_drop_down_new(G_LIST_MODEL(names), NULL);
    g_object_set(choice, "hexpand", TRUE, "halign", GTK_ALIGN_END, NULL);
    g_signal_connect_swapped(choice, "notify::selected", G_CALLBACK(choose), row);
    return choice;
}

static GtkWidget *named(GtkWidget *widget, const Row *row, GtkWidget *label)
{
    gtk_widget_set_name(widget, row->control.id);
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   math_label_text(MATH_LABEL(label)), -1);
    return widget;
}

static void add_row(Parameters *parameters, Control control)
{
    Row *row = g_memdup2(&(Row){parameters, control}, sizeof(Row));
    int line = (int)parameters->rows->len;
    bool slides = control_slides(&control);
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0),
              *label = math_label_new(slides ? 19 : 17, FALSE);
    math_label_set(MATH_LABEL(label), control.name);
    if (slides)
        gtk_grid_attach(parameters->grid, label, 0, line, 1, 1);
    else
        gtk_box_append(GTK_BOX(box), label);
    gtk_grid_attach(parameters->grid, box, slides, line, (control.kind >= CONTROL_CHOICE ? 3 : 2) - slides,
                    1);
    if (slides) {
        gtk_box_append(GTK_BOX(box), row->play = play_button_for(row));
        gtk_box_append(GTK_BOX(box), row->scale = named(scale_for(row), row, label));
    }
    if (control.kind == CONTROL_CHOICE)
        gtk_box_append(GTK_BOX(box), row->choice = named(choice_for(row), row, label));
    else if (control.kind >= CONTROL_SWITCH)
        gtk_box_append(GTK_BOX(box), row->toggle = named(toggle_for(row), row, label));
    else
        gtk_box_append(GTK_BOX(box), row->field = named(field_for(row), row, label));
    if ((control.kind == CONTROL_POINT || control.key == SETTING_MU) && !parameters->has_sliders_only) {
        row->reset = g_object_new(GTK_TYPE_BUTTON, "icon-name", "edit-clear-symbolic", "has-frame", FALSE,
                                  "focus-on-click", FALSE, "tooltip-text", _("Let the method choose"), NULL);
        gtk_accessible_update_property(GTK_ACCESSIBLE(row->reset), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                       _("Let the method choose"), -1);
        g_signal_connect_swapped(row->reset, "clicked", G_CALLBACK(reset), row);
        gtk_grid_attach(parameters->grid, row->reset, 2, line, 1, 1);
    }
    g_ptr_array_add(parameters->rows, row);
}

static void update_row(Row *row, Control control)
{
    if (row->held) { /* the range stays under the hand */
        control.low = row->control.low;
        control.high = row->control.high;
    }
    row->control = control;
    bool is_close =
        row->scale && control_value_at(&control, gtk_range_get_value(GTK_RANGE(row->scale))) == control.value;
    if (row->scale && !row->held && !is_close && workspace_is_settled(row->owner->shell->workspace))
        gtk_range_set_value(GTK_RANGE(row->scale), control_travel(&control));
    if (row->field && !gtk_widget_get_focus_child(row->field) &&
        !g_str_equal(gtk_editable_get_text(GTK_EDITABLE(row->field)), control.text))
        gtk_editable_set_text(GTK_EDITABLE(row->field), control.text);
    if (row->choice)
        gtk_drop_down_set_selected(GTK_DROP_DOWN(row->choice), (guint)control.value);
    if (row->toggle)
        g_object_set(row->toggle, "active", control.value != 0, NULL);
    if (row->reset)
        gtk_widget_set_sensitive(row->reset, control.resettable);
}

static bool has_rows_for(const Parameters *parameters, const GArray *controls)
{
    bool same = parameters->rows->len == controls->len;
    for (guint k = 0; same && k < controls->len; k++) {
        const Control *own = &((Row *)parameters->rows->pdata[k])->control,
                      *wanted = &g_array_index(controls, Control, k);
        same = g_str_equal(own->id, wanted->id) && g_str_equal(own->name, wanted->name);
    }
    return same;
}

static void show_controls(void *data)
{
    Parameters *parameters = data;
    if (parameters->has_sliders_only && !gtk_widget_get_visible(shell_get(parameters->shell, "lectern"))) {
        stop_playing(parameters);
        return;
    }
    g_autoptr(Arena) earlier = parameters->control_arena;
    parameters->control_arena = arena_new();
    GArray *controls = (parameters->has_sliders_only ? sliders_of : controls_of)(
        parameters->control_arena, parameters->shell->workspace);
    if (parameters->has_sliders_only && controls->len > MAX_PRESENTED)
        g_array_set_size(controls, MAX_PRESENTED);
    parameters->updating = true;
    if (!earlier || !has_rows_for(parameters, controls)) {
        stop_playing(parameters);
        for (guint k = 0; k < parameters->rows->len; k++)
            if (((Row *)parameters->rows->pdata[k])->held)
                workspace_set_dragging(parameters->shell->workspace, false);
        for (GtkWidget *child; (child = gtk_widget_get_first_child(GTK_WIDGET(parameters->grid)));)
            gtk_grid_remove(parameters->grid, child);
        g_ptr_array_set_size(parameters->rows, 0);
        for (guint k = 0; k < controls->len; k++)
            add_row(parameters, g_array_index(controls, Control, k));
    }
    for (guint k = 0; k < controls->len; k++)
        update_row(parameters->rows->pdata[k], g_array_index(controls, Control, k));
    gtk_widget_set_visible(parameters->group, controls->len > 0);
    parameters->updating = false;
}

static void parameters_clear(void *data)
{
    g_clear_pointer(&((Parameters *)data)->control_arena, arena_free);
}

static Parameters *attach_to(const Shell *shell, const char *grid, const char *group)
{
    Parameters *parameters = arena_item(shell->arena, Parameters);
    *parameters = (Parameters){shell, shell_get(shell, grid), shell_get(shell, group),
                               .rows = arena_pointers(shell->arena)};
    g_ptr_array_set_free_func(parameters->rows, g_free);
    arena_own(shell->arena, parameters, parameters_clear);
    workspace_listen(shell->workspace, CHANGE_LOADED, stop_playing, parameters);
    workspace_listen(shell->workspace, CHANGE_SOLUTION | CHANGE_POSITION, show_controls, parameters);
    return parameters;
}

void parameters_attach(const Shell *shell)
{
    attach_to(shell, "parameters", "parameter_group");
    Parameters *presented = attach_to(shell, "lectern_sliders", "lectern_sliders");
    presented->has_sliders_only = true;
    g_signal_connect_swapped(shell_get(shell, "lectern"), "notify::visible", G_CALLBACK(show_controls),
                             presented);
}
