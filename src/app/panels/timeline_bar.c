#include "app/panels/timeline_bar.h"

#include "app/model/action.h"
#include "app/model/object.h"
#include "app/model/timer.h"
#include "app/panels/layer_menu.h"
#include "app/widgets/template.h"
#include "app/widgets/widget.h"
#include "base/i18n.h"
#include "report/notation.h"

/* At normal speed, a step takes GLIDE seconds to appear and stays for DWELL seconds. */
static const double GLIDE = 0.45, DWELL = 0.65;
static const double speeds[] = {1, 2, 4, 0.5};
enum { MAX_MARKS = 30, NARROW = 560 };

struct _TimelineBar {
    GtkBox parent;
    GtkButton *play, *speed;
    GtkRange *scrubber;
    GtkLabel *progress;
    GMenu *layers;

    Workspace *workspace;
    bool playing, is_moving_itself;
    int speed_index;
    double target, rested;
    guint ticking;
    gint64 last_tick;
    GArray *marks; /* These are the steps at which the scale has a mark. */
    Timer *fitting;
};

G_DEFINE_FINAL_TYPE(TimelineBar, timeline_bar, GTK_TYPE_BOX)

static void set_playing(TimelineBar *self, bool playing)
{
    GtkButton *button = self->play;
    self->playing = playing;
    gtk_button_set_icon_name(button,
                             playing ? "media-playback-pause-symbolic" : "media-playback-start-symbolic");
    widget_set_tooltip(GTK_WIDGET(button), playing ? _("Pause (Space)") : _("Play (Space)"));
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   gtk_widget_get_tooltip_text(GTK_WIDGET(button)), -1);
}

static void move_to(TimelineBar *self, double position)
{
    self->is_moving_itself = true;
    workspace_seek(self->workspace, position);
    self->is_moving_itself = false;
}

static bool animates(void)
{
    gboolean enabled = TRUE;
    g_object_get(gtk_settings_get_default(), "gtk-enable-animations", &enabled, NULL);
    return enabled;
}

static gboolean tick(GtkWidget *widget, GdkFrameClock *clock, void *unused)
{
    TimelineBar *self = OPTISKOP_TIMELINE_BAR(widget);
    gint64 now = gdk_frame_clock_get_frame_time(clock);
    double seconds = fmin(0.25, (double)(now - (self->last_tick ? self->last_tick : now)) / G_USEC_PER_SEC) *
                     (self->playing ? speeds[self->speed_index] : 1);
    double position = self->workspace->position, left = self->target - position;
    self->last_tick = now;
    if (left != 0) {
        /* The glide speeds up when it lags behind quick key presses. */
        double stride = animates() ? seconds / GLIDE * fmax(1, 2 * fabs(left) - 1) : INFINITY;
        move_to(self, fabs(left) <= stride ? self->target : position + copysign(stride, left));
        self->rested = 0;
    } else if (!self->playing || position >= workspace_last_step(self->workspace)) {
        set_playing(self, false);
        self->ticking = 0;
        return G_SOURCE_REMOVE;
    } else if ((self->rested += seconds) >= DWELL) {
        self->target = floor(position) + 1;
    }
    return G_SOURCE_CONTINUE;
}

static void glide_to(TimelineBar *self, double target)
{
    self->target = CLAMP(target, 0, workspace_last_step(self->workspace));
    if (!self->ticking) {
        self->last_tick = 0;
        self->ticking = gtk_widget_add_tick_callback(GTK_WIDGET(self), tick, NULL, NULL);
    }
}

static void stop(TimelineBar *self)
{
    set_playing(self, false);
}

static void jump_to(TimelineBar *self, double position)
{
    stop(self);
    workspace_seek(self->workspace, position);
}

static void first_step(TimelineBar *self)
{
    jump_to(self, 0);
    gtk_widget_activate_action(GTK_WIDGET(self), "win.ask-again", NULL);
}

static void last_step(TimelineBar *self)
{
    jump_to(self, INFINITY);
}

static void next_step(TimelineBar *self)
{
    stop(self);
    glide_to(self, floor(self->target) + 1);
}

static void previous_step(TimelineBar *self)
{
    stop(self);
    glide_to(self, ceil(self->target) - 1);
}

static void toggle_playing(TimelineBar *self)
{
    bool restarts = !self->playing && self->workspace->position >= workspace_last_step(self->workspace);
    if (restarts)
        workspace_seek(self->workspace, 0);
    set_playing(self, !self->playing);
    self->rested = restarts ? 0 : DWELL;
    glide_to(self, ceil(self->target));
}

static void show_speed(TimelineBar *self)
{
    g_autoptr(Arena) arena = arena_new();
    Notation notation = notation_for(arena, NULL);
    gtk_button_set_label(self->speed,
                         arena_printf(arena, "%s×", show_decimal(&notation, speeds[self->speed_index])));
}

static void change_speed(TimelineBar *self)
{
    self->speed_index = (self->speed_index + 1) % (int)G_N_ELEMENTS(speeds);
    show_speed(self);
}

static gboolean scrub(TimelineBar *self, GtkScrollType scroll, double position)
{
    jump_to(self, fabs(position - round(position)) < 0.15 ? round(position) : position);
    return TRUE;
}

static void show_count(TimelineBar *self)
{
    const Workspace *workspace = self->workspace;
    int count = workspace->analysis ? trace_iteration_count(workspace->analysis->trace) : 0;
    int width = gtk_widget_get_width(GTK_WIDGET(self));
    bool is_narrow = width > 0 && width < NARROW;
    /* On the blackboard, the step that waits for a choice and the one before it are one. */
    int steps = workspace_last_step(workspace) + 1 -
                (workspace_is_presenting(workspace) && workspace_awaits_choice(workspace) &&
                 workspace_last_step(workspace) > 0);
    int step = MIN((int)ceil(workspace->position) + 1, steps),
        iteration = count > 1 ? workspace_position(workspace).iterate + 1 : 0;
    g_autofree char *text = NULL;
    if (workspace_withholds(workspace, LAYER_COMING))
        text = g_strdup_printf(_("Step %d"), step);
    else if (count > 1 && is_narrow)
        text = g_strdup_printf("%d/%d", iteration, count);
    else if (count > 1)
        text = g_strdup_printf(_("Iteration %d of %d"), iteration, count);
    else if (count == 1)
        text = g_strdup_printf(_("Step %d of %d"), step, steps);
    gtk_label_set_text(self->progress, text ? text : "");
}

static void show_position(TimelineBar *self)
{
    if (!self->is_moving_itself)
        self->target = self->workspace->position;
    gtk_range_set_value(self->scrubber, self->workspace->position);
    widget_set_class(self->scrubber, "unmarked", workspace_withholds(self->workspace, LAYER_COMING));
    show_count(self);
}

static void show_solution(TimelineBar *self)
{
    const Analysis *analysis = self->workspace->analysis;
    int last = workspace_last_step(self->workspace),
        count = analysis ? trace_iteration_count(analysis->trace) : 0;
    gtk_range_set_range(self->scrubber, 0, MAX(1, last));
    gtk_widget_set_sensitive(GTK_WIDGET(self), last > 0 || self->workspace->lecture.count > 1);
    g_autoptr(GArray) marks = g_array_new(TRUE, FALSE, sizeof(int));
    for (int k = 0; k < (count <= MAX_MARKS ? MAX(count, 1) : 1); k++)
        g_array_append_vals(marks, &(int){k > 0 ? trace_first_step_of(analysis->trace, k) : 0}, 1);
    if (marks->len == self->marks->len &&
        memcmp(marks->data, self->marks->data, marks->len * sizeof(int)) == 0)
        return;
    g_array_append_vals(g_array_set_size(self->marks, 0), marks->data, marks->len);
    gtk_scale_clear_marks(GTK_SCALE(self->scrubber));
    for (guint k = 0; k < marks->len; k++)
        gtk_scale_add_mark(GTK_SCALE(self->scrubber), g_array_index(marks, int, k), GTK_POS_BOTTOM, NULL);
}

double timeline_bar_target(TimelineBar *self)
{
    return self->target;
}

void timeline_bar_fit_soon(TimelineBar *self)
{
    timer_restart(self->fitting, 0);
}

void timeline_bar_bind(TimelineBar *self, Workspace *workspace, GActionMap *actions)
{
    self->workspace = object_hold(self, workspace);
    layer_menu_fill(self->layers, workspace, actions);
    connect_swapped(self->scrubber, "change-value", scrub, self);
    action_add(actions, "first-step", G_CALLBACK(first_step), self);
    action_add(actions, "previous-step", G_CALLBACK(previous_step), self);
    action_add(actions, "play", G_CALLBACK(toggle_playing), self);
    action_add(actions, "next-step", G_CALLBACK(next_step), self);
    action_add(actions, "last-step", G_CALLBACK(last_step), self);
    action_add(actions, "speed", G_CALLBACK(change_speed), self);
    connect_swapped(workspace, "loaded", stop, self);
    connect_swapped(workspace, "solution-changed", show_solution, self);
    connect_swapped(workspace, "position-changed", show_position, self);
}

static void timeline_bar_class_init(TimelineBarClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    template_set(widget_class, "timeline_bar");
    gtk_widget_class_bind_template_child(widget_class, TimelineBar, play);
    gtk_widget_class_bind_template_child(widget_class, TimelineBar, speed);
    gtk_widget_class_bind_template_child(widget_class, TimelineBar, scrubber);
    gtk_widget_class_bind_template_child(widget_class, TimelineBar, progress);
    gtk_widget_class_bind_template_child(widget_class, TimelineBar, layers);
}

static void timeline_bar_init(TimelineBar *self)
{
    template_init(GTK_WIDGET(self));
    self->marks = arena_list(object_arena(self), sizeof(int));
    self->fitting = timer_new(self, G_CALLBACK(show_count));
    gtk_range_set_increments(self->scrubber, 1, 1);
    stop(self);
    show_speed(self);
}
