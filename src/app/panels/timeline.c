/* The timeline: playing, stepping and scrubbing, with the position gliding from step to step. */
#include "app/panels/panels.h"
#include "base/i18n.h"
#include "report/notation.h"

/* In seconds, at normal speed. */
static const double GLIDE = 0.45, DWELL = 0.65;
static const double speeds[] = {1, 2, 4, 0.5};
enum { MAX_MARKS = 30, NARROW = 560 };

typedef struct {
    const Shell *shell;
    Workspace *workspace;
    GtkRange *scale;
    bool playing, is_moving_itself;
    int speed;
    double target, rested;
    guint ticking;
    gint64 last_tick;
    GArray *marks;
} Timeline;

static void set_playing(Timeline *timeline, bool playing)
{
    GtkButton *button = shell_get(timeline->shell, "play");
    timeline->playing = playing;
    gtk_button_set_icon_name(button,
                             playing ? "media-playback-pause-symbolic" : "media-playback-start-symbolic");
    gtk_widget_set_tooltip_text(GTK_WIDGET(button), playing ? _("Pause (Space)") : _("Play (Space)"));
    gtk_accessible_update_property(GTK_ACCESSIBLE(button), GTK_ACCESSIBLE_PROPERTY_LABEL,
                                   gtk_widget_get_tooltip_text(GTK_WIDGET(button)), -1);
}

static void move_to(Timeline *timeline, double position)
{
    timeline->is_moving_itself = true;
    workspace_seek(timeline->workspace, position);
    timeline->is_moving_itself = false;
}

static bool animates(void)
{
    gboolean enabled = TRUE;
    g_object_get(gtk_settings_get_default(), "gtk-enable-animations", &enabled, NULL);
    return enabled;
}

static gboolean tick(GtkWidget *widget, GdkFrameClock *clock, void *data)
{
    Timeline *timeline = data;
    gint64 now = gdk_frame_clock_get_frame_time(clock);
    double seconds =
        fmin(0.25, (double)(now - (timeline->last_tick ? timeline->last_tick : now)) / G_USEC_PER_SEC) *
        (timeline->playing ? speeds[timeline->speed] : 1);
    double position = timeline->workspace->position, left = timeline->target - position;
    timeline->last_tick = now;
    if (left != 0) {
        /* Presses that come quickly are caught up with. */
        double stride = animates() ? seconds / GLIDE * fmax(1, 2 * fabs(left) - 1) : INFINITY;
        move_to(timeline, fabs(left) <= stride ? timeline->target : position + copysign(stride, left));
        timeline->rested = 0;
    } else if (!timeline->playing || position >= workspace_last_step(timeline->workspace)) {
        set_playing(timeline, false);
        timeline->ticking = 0;
        return G_SOURCE_REMOVE;
    } else if ((timeline->rested += seconds) >= DWELL) {
        timeline->target = floor(position) + 1;
    }
    return G_SOURCE_CONTINUE;
}

static void glide_to(Timeline *timeline, double target)
{
    timeline->target = CLAMP(target, 0, workspace_last_step(timeline->workspace));
    if (!timeline->ticking) {
        timeline->last_tick = 0;
        timeline->ticking = gtk_widget_add_tick_callback(GTK_WIDGET(timeline->scale), tick, timeline, NULL);
    }
}

static void stop(void *timeline)
{
    set_playing(timeline, false);
}

static void jump_to(Timeline *timeline, double position)
{
    stop(timeline);
    workspace_seek(timeline->workspace, position);
}

static void first_step(void *timeline)
{
    jump_to(timeline, 0);
}

static void last_step(void *timeline)
{
    jump_to(timeline, INFINITY);
}

static void next_step(void *data)
{
    Timeline *timeline = data;
    stop(timeline);
    glide_to(timeline, floor(timeline->target) + 1);
}

static void previous_step(void *data)
{
    Timeline *timeline = data;
    stop(timeline);
    glide_to(timeline, ceil(timeline->target) - 1);
}

static void toggle_playing(void *data)
{
    Timeline *timeline = data;
    bool restarts =
        !timeline->playing && timeline->workspace->position >= workspace_last_step(timeline->workspace);
    if (restarts)
        workspace_seek(timeline->workspace, 0);
    set_playing(timeline, !timeline->playing);
    timeline->rested = restarts ? 0 : DWELL;
    glide_to(timeline, ceil(timeline->target));
}

static void show_speed(const Timeline *timeline)
{
    g_autoptr(Arena) arena = arena_new();
    Notation notation = notation_for(arena, NULL);
    gtk_button_set_label(shell_get(timeline->shell, "speed"),
                         arena_printf(arena, "%s×", show_decimal(&notation, speeds[timeline->speed])));
}

static void change_speed(void *data)
{
    Timeline *timeline = data;
    timeline->speed = (timeline->speed + 1) % (int)G_N_ELEMENTS(speeds);
    show_speed(timeline);
}

static gboolean scrub(GtkRange *range, GtkScrollType scroll, double position, Timeline *timeline)
{
    jump_to(timeline, fabs(position - round(position)) < 0.15 ? round(position) : position);
    return TRUE;
}

static void show_count(void *data)
{
    Timeline *timeline = data;
    const Workspace *workspace = timeline->workspace;
    int count = workspace->analysis ? trace_iteration_count(workspace->analysis->trace) : 0;
    int width = gtk_widget_get_width(shell_get(timeline->shell, "timeline"));
    bool is_narrow = width > 0 && width < NARROW;
    g_autofree char *text =
        workspace_keeps_back(workspace, LAYER_COMING)
            ? g_strdup_printf(_("Step %d"), (int)ceil(workspace->position) + 1)
        : is_narrow && count > 1 ? g_strdup_printf("%d/%d", workspace_position(workspace).iterate + 1, count)
        : count > 1
            ? g_strdup_printf(_("Iteration %d of %d"), workspace_position(workspace).iterate + 1, count)
        : count == 1 ? g_strdup_printf(_("Step %d of %d"), (int)ceil(workspace->position) + 1,
                                       workspace_last_step(workspace) + 1)
                     : g_strdup("");
    gtk_label_set_text(shell_get(timeline->shell, "progress"), text);
}

static void show_position(void *data)
{
    Timeline *timeline = data;
    if (!timeline->is_moving_itself)
        timeline->target = timeline->workspace->position;
    gtk_range_set_value(timeline->scale, timeline->workspace->position);
    widget_set_class(timeline->scale, "unmarked", workspace_keeps_back(timeline->workspace, LAYER_COMING));
    show_count(timeline);
}

static void show_count_soon(Timer *timer)
{
    timer_restart(timer, 0);
}

static void show_solution(void *data)
{
    Timeline *timeline = data;
    const Analysis *analysis = timeline->workspace->analysis;
    int last = workspace_last_step(timeline->workspace),
        count = analysis ? trace_iteration_count(analysis->trace) : 0;
    gtk_range_set_range(timeline->scale, 0, MAX(1, last));
    gtk_widget_set_sensitive(shell_get(timeline->shell, "timeline"), last > 0);
    g_autoptr(GArray) marks = g_array_new(TRUE, FALSE, sizeof(int));
    for (int k = 0; k < (count <= MAX_MARKS ? MAX(count, 1) : 1); k++)
        g_array_append_vals(marks, &(int){k > 0 ? trace_first_step_of(analysis->trace, k) : 0}, 1);
    if (marks->len == timeline->marks->len &&
        memcmp(marks->data, timeline->marks->data, marks->len * sizeof(int)) == 0)
        return;
    g_array_append_vals(g_array_set_size(timeline->marks, 0), marks->data, marks->len);
    gtk_scale_clear_marks(GTK_SCALE(timeline->scale));
    for (guint k = 0; k < marks->len; k++)
        gtk_scale_add_mark(GTK_SCALE(timeline->scale), g_array_index(marks, int, k), GTK_POS_BOTTOM, NULL);
}

/* The keys work wherever the focus is, but for typing, in menus and on a button reached by the keyboard. */
static gboolean press_key(Timeline *timeline, guint key, guint code, GdkModifierType modifiers)
{
    GtkWindow *window = timeline->shell->window;
    GtkWidget *focus = gtk_window_get_focus(window);
    if ((modifiers & gtk_accelerator_get_default_mod_mask()) ||
        (focus && gtk_widget_get_ancestor(focus, GTK_TYPE_POPOVER)))
        return FALSE;
    bool turns_page = key == GDK_KEY_Page_Down || key == GDK_KEY_Page_Up; /* as a clicker does */
    if (GTK_IS_TEXT_VIEW(focus) || (GTK_IS_EDITABLE(focus) && !turns_page))
        return key == GDK_KEY_Escape && gtk_widget_grab_focus(shell_get(timeline->shell, "canvas"));
    bool on_canvas = focus == shell_get(timeline->shell, "canvas"),
         on_button = (GTK_IS_BUTTON(focus) || GTK_IS_EXPANDER(focus)) && gtk_window_get_focus_visible(window);
    if (key == GDK_KEY_space && !on_button)
        toggle_playing(timeline);
    else if (key == GDK_KEY_Page_Down || key == GDK_KEY_KP_Page_Down || (key == GDK_KEY_Right && on_canvas))
        next_step(timeline);
    else if (key == GDK_KEY_Page_Up || key == GDK_KEY_KP_Page_Up || (key == GDK_KEY_Left && on_canvas))
        previous_step(timeline);
    else if (key == GDK_KEY_Home || key == GDK_KEY_KP_Home)
        first_step(timeline);
    else if (key == GDK_KEY_End || key == GDK_KEY_KP_End)
        last_step(timeline);
    else
        return FALSE;
    return TRUE;
}

void timeline_attach(const Shell *shell)
{
    Timeline *timeline = arena_item(shell->arena, Timeline);
    *timeline = (Timeline){shell, shell->workspace, shell_get(shell, "scrubber"),
                           .marks = arena_list(shell->arena, sizeof(int))};
    shell_add_action(shell, "first-step", first_step, timeline);
    shell_add_action(shell, "previous-step", previous_step, timeline);
    shell_add_action(shell, "play", toggle_playing, timeline);
    shell_add_action(shell, "next-step", next_step, timeline);
    shell_add_action(shell, "last-step", last_step, timeline);
    shell_add_action(shell, "speed", change_speed, timeline);
    gtk_range_set_increments(timeline->scale, 1, 1);
    g_signal_connect(timeline->scale, "change-value", G_CALLBACK(scrub), timeline);
    GtkEventController *keys = widget_control(shell->window, gtk_event_controller_key_new());
    gtk_event_controller_set_propagation_phase(keys, GTK_PHASE_CAPTURE);
    g_signal_connect_swapped(keys, "key-pressed", G_CALLBACK(press_key), timeline);
    g_signal_connect_swapped(shell_get(shell, "right_divider"), "notify::position",
                             G_CALLBACK(show_count_soon), timer_new(shell->arena, show_count, timeline));
    stop(timeline);
    show_speed(timeline);
    workspace_listen(shell->workspace, CHANGE_LOADED, stop, timeline);
    workspace_listen(shell->workspace, CHANGE_SOLUTION, show_solution, timeline);
    workspace_listen(shell->workspace, CHANGE_POSITION, show_position, timeline);
}
