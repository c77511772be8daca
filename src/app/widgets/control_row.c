#include "app/widgets/control_row.h"

#include "app/model/object.h"
#include "app/widgets/math_label.h"
#include "app/widgets/widget.h"
#include "base/i18n.h"

struct _ControlRow {
    GObject parent;
    Workspace *workspace;
    Control control;
    GtkWidget *scale, *field, *choice, *toggle, *reset, *play; /* The grid owns them. Any may be NULL. */
    bool is_held, is_updating;
    double mark_travel; /* The slider's mark stands here; or this is 0. */
    guint sweep_callback;
    double phase; /* A sweep goes out from 0 to 1, and back from 1 to 2. */
    gint64 last_tick;
};

G_DEFINE_FINAL_TYPE(ControlRow, control_row, G_TYPE_OBJECT)

enum { FIELD_WIDTH = 5, WIDEST_FIELD = 9 }; /* These count characters. */
enum { SIGNAL_GRABBED, SIGNAL_COUNT };
static guint signals[SIGNAL_COUNT];

void control_row_stop_sweep(ControlRow *self)
{
    if (!self->sweep_callback)
        return;
    gtk_widget_remove_tick_callback(self->scale, self->sweep_callback);
    self->sweep_callback = 0;
    self->is_held = false;
    gtk_button_set_icon_name(GTK_BUTTON(self->play), "media-playback-start-symbolic");
    workspace_set_dragging(self->workspace, false);
}

/* A sweep is one long drag, so it ends when any other drag does, and when the user turns to the text. */
static gboolean sweep(GtkWidget *scale, GdkFrameClock *clock, void *data)
{
    const double seconds_each_way = 6, longest_frame = 0.2;
    ControlRow *self = data;
    gint64 now = gdk_frame_clock_get_frame_time(clock);
    if (!self->workspace->dragging || GTK_IS_TEXT_VIEW(gtk_root_get_focus(gtk_widget_get_root(scale)))) {
        control_row_stop_sweep(self);
        return G_SOURCE_CONTINUE;
    }
    double seconds = self->last_tick ? (double)(now - self->last_tick) / G_USEC_PER_SEC : 0;
    self->phase = fmod(self->phase + fmin(longest_frame, seconds) / seconds_each_way, 2);
    self->last_tick = now;
    double travel = 1 - fabs(1 - self->phase);
    gtk_range_set_value(GTK_RANGE(scale), travel);
    control_set(self->workspace, &self->control, control_value_at(&self->control, travel));
    return G_SOURCE_CONTINUE;
}

static void toggle_sweep(ControlRow *self)
{
    bool was_sweeping = self->sweep_callback != 0;
    g_signal_emit(self, signals[SIGNAL_GRABBED], 0);
    if (was_sweeping)
        return;
    widget_focus_figure(self->scale);
    self->is_held = true;
    self->phase = gtk_range_get_value(GTK_RANGE(self->scale));
    self->last_tick = 0;
    self->sweep_callback =
        gtk_widget_add_tick_callback(self->scale, sweep, g_object_ref(self), g_object_unref);
    gtk_button_set_icon_name(GTK_BUTTON(self->play), "media-playback-pause-symbolic");
    workspace_set_dragging(self->workspace, true);
}

static GtkWidget *play_button_for(ControlRow *self)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", "media-playback-start-symbolic",
                                     "has-frame", FALSE, "focus-on-click", FALSE, "tooltip-text",
                                     _("Sweep back and forth"), "name", self->control.id, NULL);
    gtk_widget_add_css_class(button, "sweep");
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Sweep back and forth"), -1);
    connect_swapped(button, "clicked", toggle_sweep, self);
    return button;
}

static gboolean slide(ControlRow *self, GtkScrollType scroll, double travel)
{
    travel = CLAMP(travel, 0, 1);
    control_set(self->workspace, &self->control, control_value_at(&self->control, travel));
    return FALSE;
}

/* GtkRange does not tell when it is grabbed, and takes the events from any gesture of ours. */
static gboolean watch_grab(ControlRow *self, GdkEvent *event)
{
    GdkEventType type = gdk_event_get_event_type(event);
    bool begins = type == GDK_BUTTON_PRESS || type == GDK_TOUCH_BEGIN;
    if (begins || type == GDK_BUTTON_RELEASE || type == GDK_TOUCH_END || type == GDK_TOUCH_CANCEL ||
        type == GDK_GRAB_BROKEN) {
        g_signal_emit(self, signals[SIGNAL_GRABBED], 0);
        self->is_held = begins;
        workspace_set_dragging(self->workspace, begins);
        if (!begins) /* A slider that kept the focus would take the arrow keys, which step. */
            widget_focus_figure(self->scale);
    }
    return FALSE;
}

static void commit_field(ControlRow *self)
{
    const char *typed = gtk_editable_get_text(GTK_EDITABLE(self->field));
    if (!self->is_updating && !g_str_equal(typed, self->control.text))
        control_type(self->workspace, &self->control, typed);
}

static void leave_field(ControlRow *self)
{
    widget_focus_figure(self->field);
}

static void choose(ControlRow *self)
{
    if (!self->is_updating)
        control_set(self->workspace, &self->control, gtk_drop_down_get_selected(GTK_DROP_DOWN(self->choice)));
}

static void toggle(ControlRow *self)
{
    if (!self->is_updating)
        control_set(self->workspace, &self->control,
                    GTK_IS_SWITCH(self->toggle)
                        ? gtk_switch_get_active(GTK_SWITCH(self->toggle))
                        : gtk_check_button_get_active(GTK_CHECK_BUTTON(self->toggle)));
}

static GtkWidget *toggle_for(ControlRow *self)
{
    GtkWidget *widget = g_object_new(
        self->control.kind == CONTROL_CHECK_BOX ? GTK_TYPE_CHECK_BUTTON : GTK_TYPE_SWITCH, "hexpand",
        self->control.kind != CONTROL_CHECK_BOX, "halign", GTK_ALIGN_END, "focus-on-click", FALSE, NULL);
    connect_swapped(widget, "notify::active", toggle, self);
    return widget;
}

static void reset(ControlRow *self)
{
    workspace_set(self->workspace, self->control.key, NULL);
}

static GtkWidget *scale_for(ControlRow *self)
{
    GtkWidget *scale = gtk_scale_new_with_range(GTK_ORIENTATION_HORIZONTAL, 0, 1, 0.01);
    g_object_set(scale, "hexpand", TRUE, "round-digits", -1, NULL);
    connect_swapped(scale, "change-value", slide, self);
    GtkEventController *grab = widget_add_controller(scale, gtk_event_controller_legacy_new());
    gtk_event_controller_set_propagation_phase(grab, GTK_PHASE_CAPTURE);
    connect_swapped(grab, "event", watch_grab, self);
    return scale;
}

static GtkWidget *field_for(ControlRow *self)
{
    GtkWidget *field =
        g_object_new(GTK_TYPE_ENTRY, "xalign", 1.0, "width-chars", FIELD_WIDTH, "max-width-chars",
                     FIELD_WIDTH, "has-frame", FALSE, "hexpand", self->control.kind == CONTROL_POINT, NULL);
    if (self->control.kind == CONTROL_POINT)
        gtk_entry_set_placeholder_text(GTK_ENTRY(field), _("automatic"));
    connect_swapped(field, "activate", leave_field, self);
    connect_swapped(widget_add_controller(field, gtk_event_controller_focus_new()), "leave", commit_field,
                    self);
    return field;
}

static GtkWidget *choice_for(ControlRow *self)
{
    GtkStringList *names = gtk_string_list_new(NULL);
    for (const char *const *name = self->control.choices; *name; name++)
        gtk_string_list_append(names, _(*name));
    GtkWidget *choice = gtk_drop_down_new(G_LIST_MODEL(names), NULL);
    g_object_set(choice, "hexpand", TRUE, "halign", GTK_ALIGN_END, NULL);
    connect_swapped(choice, "notify::selected", choose, self);
    return choice;
}

static GtkWidget *name_after(GtkWidget *widget, ControlRow *self, GtkWidget *label)
{
    gtk_widget_set_name(widget, self->control.id);
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   math_label_text(MATH_LABEL(label)), -1);
    return widget;
}

static void place_mark(ControlRow *self)
{
    Control at_mark = self->control;
    at_mark.value = at_mark.mark;
    double travel = at_mark.mark_name ? control_travel(&at_mark) : 0;
    if (travel == self->mark_travel)
        return;
    self->mark_travel = travel;
    gtk_scale_clear_marks(GTK_SCALE(self->scale));
    if (at_mark.mark_name) {
        g_autofree char *markup = g_markup_printf_escaped("<small>%s</small>", at_mark.mark_name);
        gtk_scale_add_mark(GTK_SCALE(self->scale), travel, GTK_POS_BOTTOM, markup);
    }
}

void control_row_update(ControlRow *self, Control control)
{
    self->is_updating = true;
    if (self->is_held) { /* The range must not change under the pointer. */
        control.low = self->control.low;
        control.high = self->control.high;
    }
    self->control = control;
    if (self->scale)
        place_mark(self);
    bool is_close = self->scale &&
                    control_value_at(&control, gtk_range_get_value(GTK_RANGE(self->scale))) == control.value;
    if (self->scale && !self->is_held && !is_close && workspace_is_settled(self->workspace))
        gtk_range_set_value(GTK_RANGE(self->scale), control_travel(&control));
    if (self->field && !gtk_widget_get_focus_child(self->field) &&
        !g_str_equal(gtk_editable_get_text(GTK_EDITABLE(self->field)), control.text))
        gtk_editable_set_text(GTK_EDITABLE(self->field), control.text);
    if (self->scale &&
        !self->workspace->dragging) { /* A wider field would move the slider under the pointer. */
        int width = (int)CLAMP(g_utf8_strlen(control.text, -1), FIELD_WIDTH, WIDEST_FIELD);
        g_object_set(self->field, "width-chars", width, "max-width-chars", width, NULL);
    }
    if (self->choice)
        gtk_drop_down_set_selected(GTK_DROP_DOWN(self->choice), (guint)control.value);
    if (self->toggle)
        g_object_set(self->toggle, "active", control.value != 0, NULL);
    if (self->reset)
        gtk_widget_set_sensitive(self->reset, control.can_reset);
    self->is_updating = false;
}

static GtkWidget *reset_button_for(ControlRow *self)
{
    GtkWidget *button =
        g_object_new(GTK_TYPE_BUTTON, "icon-name", "edit-clear-symbolic", "has-frame", FALSE,
                     "focus-on-click", FALSE, "tooltip-text", _("Let the method choose"), NULL);
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   _("Let the method choose"), -1);
    connect_swapped(button, "clicked", reset, self);
    return button;
}

static GtkWidget *under_heading(GtkWidget *row, const char *heading)
{
    if (!heading)
        return row;
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2);
    gtk_box_append(GTK_BOX(box), g_object_new(GTK_TYPE_LABEL, "label", heading, "xalign", 0.0, "css-classes",
                                              (const char *[]){"heading", NULL}, NULL));
    gtk_box_append(GTK_BOX(box), row);
    return box;
}

/* The grid's columns hold a slider's name, the control itself, and the button that resets it. */
ControlRow *control_row_new(Workspace *workspace, Control control, GtkGrid *grid, int line)
{
    ControlRow *self = g_object_new(control_row_get_type(), NULL);
    self->workspace = object_hold(self, workspace);
    self->control = control;
    bool slides = control_slides(&control), has_field = slides || control.kind == CONTROL_POINT;
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, 0));
    GtkWidget *label = math_label_new(slides ? 19 : 17, control.kind == CONTROL_CHECK_BOX);
    math_label_set(MATH_LABEL(label), control.name);
    if (slides) {
        gtk_grid_attach(grid, label, 0, line, 1, 1);
        gtk_grid_attach(grid, GTK_WIDGET(box), 1, line, 1, 1);
        gtk_box_append(box, self->play = play_button_for(self));
        gtk_box_append(box, self->scale = name_after(scale_for(self), self, label));
    } else {
        gtk_box_append(box, label);
        gtk_widget_set_hexpand(label, control.kind == CONTROL_CHECK_BOX);
        gtk_grid_attach(grid, under_heading(GTK_WIDGET(box), control.heading), 0, line, has_field ? 2 : 3, 1);
    }
    if (has_field)
        gtk_box_append(box, self->field = name_after(field_for(self), self, label));
    else if (control.kind == CONTROL_CHOICE)
        gtk_box_append(box, self->choice = name_after(choice_for(self), self, label));
    else
        gtk_box_append(box, self->toggle = name_after(toggle_for(self), self, label));
    if (control.has_reset)
        gtk_grid_attach(grid, self->reset = reset_button_for(self), 2, line, 1, 1);
    return self;
}

bool control_row_suits(ControlRow *self, const Control *control)
{
    return g_str_equal(self->control.id, control->id) && g_str_equal(self->control.name, control->name);
}

void control_row_retire(ControlRow *self)
{
    control_row_stop_sweep(self);
    if (self->is_held)
        workspace_set_dragging(self->workspace, false);
    self->is_updating = true;
}

static void control_row_class_init(ControlRowClass *class)
{
    signals[SIGNAL_GRABBED] = g_signal_new("grabbed", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL,
                                           NULL, NULL, G_TYPE_NONE, 0);
}

static void control_row_init(ControlRow *self)
{
}
