#include "app/window/presentation.h"

#include "app/model/action.h"
#include "app/model/object.h"
#include "app/model/preferences.h"
#include "app/model/timer.h"
#include "app/widgets/canvas.h"
#include "app/widgets/widget.h"
#include "app/window/screen_guard.h"
#include "base/i18n.h"
#include "figure/blackboard.h"

static const double SIZE_STEP = 1.12, SMALLEST_SIZE = 0.6, LARGEST_SIZE = 2;
/* The blackboard has these shares of the width, beside a figure of one panel and of two. */
static const double BOARD_SHARE = 0.53, NARROW_BOARD_SHARE = 0.44;
enum { OFFER_SECONDS = 12 };
/* libadwaita 1.2 crashes if a toast is dismissed within this many milliseconds of taking another's place. */
enum { TOAST_ENTRY = 600 };

struct _Presentation {
    GObject parent;
    MainWindow *window; /* It owns this object. */
    GSimpleAction *spotlight, *keep;
    ScreenGuard *guard;
    char *unkept;    /* The last presentation ended with this text, which can still be kept; or NULL. */
    AdwToast *offer; /* It offers that, and is NULL once it is gone. */
    bool is_on, had_left, had_right;
    double size;
    const char *name; /* The style sheet finds the window by this name. */
    GtkCssProvider *style;
    GdkDisplay *display;
    Timer *fitting, *dismissing;
};

G_DEFINE_FINAL_TYPE(Presentation, presentation, G_TYPE_OBJECT)

static double board_share(const Analysis *analysis)
{
    const PanelKind *panels[MAX_PANELS];
    bool has_two = analysis && view_panels(composition_of(analysis, 0, 0).view, analysis, false, panels) > 1;
    return has_two ? NARROW_BOARD_SHARE : BOARD_SHARE;
}

static void share_room(Presentation *self)
{
    MainWindow *window = self->window;
    const Analysis *analysis = window->workspace->analysis;
    GtkWidget *panel = GTK_WIDGET(window->presentation_panel);
    bool is_alone = self->is_on && (!analysis || blackboard_replaces_figure(analysis));
    int width = gtk_widget_get_width(GTK_WIDGET(window));
    if (gtk_toggle_button_get_active(window->show_left))
        width -= gtk_paned_get_position(window->left_divider);
    gtk_widget_set_visible(GTK_WIDGET(window->figure_panel), !is_alone);
    gtk_widget_set_hexpand(panel, is_alone);
    gtk_widget_set_size_request(panel, (int)(board_share(analysis) * MAX(0, width)), -1);
}

/* Type grows with the screen, so that it is read from the same distance whatever the resolution. */
static void fit_to_screen(Presentation *self)
{
    GtkWidget *window = GTK_WIDGET(self->window);
    int width = MAX(600, gtk_widget_get_width(window)), height = MAX(400, gtk_widget_get_height(window));
    double unit = self->size * fmin(width / 1024.0, height / 720.0);
    int type = (int)round(19 * unit), controls = (int)round(15 * fmax(1, unit / self->size));
    g_autofree char *css = g_strdup_printf(
        "#%s .presentation, #%s .quiz { font-size: %dpx; } #%s .timeline, #%s .corner, #%s popover, #%s toast { font-size: %dpx; }",
        self->name, self->name, type, self->name, self->name, self->name, self->name, controls);
    gtk_css_provider_load_from_data(self->style, self->is_on ? css : "", -1);
    blackboard_view_set_type_size(presentation_panel_blackboard(self->window->presentation_panel), 25 * unit);
    share_room(self);
    canvas_set_enlargement(self->window->canvas, self->is_on ? 1.22 * self->size : 1);
}

static void fit_soon(Presentation *self)
{
    if (self->is_on)
        timer_start(self->fitting, 0);
}

static void dismiss_offer(Presentation *self)
{
    if (!self->offer)
        return;
    if (g_get_monotonic_time() - self->window->toast_left < TOAST_ENTRY * G_TIME_SPAN_MILLISECOND)
        timer_start(self->dismissing, TOAST_ENTRY);
    else
        adw_toast_dismiss(self->offer);
}

static void withdraw_offer(Presentation *self)
{
    g_clear_pointer(&self->unkept, g_free);
    dismiss_offer(self);
}

static void forget_offer(Presentation *self)
{
    self->offer = NULL;
    self->window->toast_left = g_get_monotonic_time();
}

/* Returns the text with the temporary changes if they are more than a view, and otherwise NULL. */
static char *changed_text(const Workspace *workspace)
{
    g_autofree char *text = workspace_presented_text(workspace);
    return texts_differ_beyond_view(text, workspace_file_text(workspace)) ? g_steal_pointer(&text) : NULL;
}

static void follow_text(Presentation *self)
{
    const Workspace *workspace = self->window->workspace;
    g_autofree char *text = self->is_on ? workspace_presented_text(workspace) : NULL;
    withdraw_offer(self);
    g_simple_action_set_enabled(self->keep, text && !g_str_equal(text, workspace_file_text(workspace)));
}

static void keep(Presentation *self)
{
    Workspace *workspace = self->window->workspace;
    workspace_edit_file(workspace,
                        self->unkept ? g_steal_pointer(&self->unkept) : workspace_presented_text(workspace));
}

static void discard_changes(Presentation *self)
{
    char *changed = changed_text(self->window->workspace);
    workspace_end_presenting(self->window->workspace);
    if (!changed)
        return;
    self->unkept = changed;
    g_simple_action_set_enabled(self->keep, TRUE);
    timer_stop(self->dismissing);
    if (self->offer)
        return;
    self->offer = g_object_new(ADW_TYPE_TOAST, "title", _("The changes were temporary"), "button-label",
                               _("Keep"), "action-name", "win.keep", "timeout", OFFER_SECONDS, NULL);
    connect_swapped(self->offer, "dismissed", forget_offer, self);
    adw_toast_overlay_add_toast(self->window->toasts, self->offer);
}

static void toggle_presenting(Presentation *self)
{
    bool is_on = action_is_on(self->window->present);
    GtkToggleButton *left = self->window->show_left, *right = self->window->show_right;
    if (is_on == self->is_on)
        return;
    if (is_on) {
        self->had_left = gtk_toggle_button_get_active(left);
        self->had_right = gtk_toggle_button_get_active(right);
    }
    self->is_on = is_on;
    g_clear_pointer(&self->guard, screen_guard_free);
    if (is_on) {
        self->guard = screen_guard_new(GTK_WINDOW(self->window));
        workspace_begin_presenting(self->window->workspace);
    } else {
        discard_changes(self);
    }
    gtk_widget_set_visible(GTK_WIDGET(self->window->presentation_bar), is_on);
    gtk_toggle_button_set_active(left, !is_on && self->had_left);
    gtk_toggle_button_set_active(right, !is_on && self->had_right);
    gtk_widget_set_visible(self->window->header, !is_on);
    gtk_widget_set_visible(GTK_WIDGET(self->window->presentation_panel), is_on);
    widget_set_class(self->window, "presenting", is_on);
    if (is_on)
        gtk_window_fullscreen(GTK_WINDOW(self->window));
    else
        gtk_window_unfullscreen(GTK_WINDOW(self->window));
    if (!is_on)
        action_set_on(self->spotlight, false);
    fit_to_screen(self);
    quiz_panel_take_focus(self->window->quiz);
}

static void resize(Presentation *self, double factor)
{
    self->size = CLAMP(self->size * factor, SMALLEST_SIZE, LARGEST_SIZE);
    preferences_set_presentation_size(self->size);
    fit_to_screen(self);
}

static void enlarge(Presentation *self)
{
    resize(self, SIZE_STEP);
}

static void shrink(Presentation *self)
{
    resize(self, 1 / SIZE_STEP);
}

static void toggle_spotlight(Presentation *self)
{
    canvas_set_spotlight(self->window->canvas, action_is_on(self->spotlight));
}

static void watch_size(Presentation *self)
{
    GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(self->window));
    connect_swapped(surface, "notify::width", fit_soon, self);
    connect_swapped(surface, "notify::height", fit_soon, self);
}

Presentation *presentation_attach(MainWindow *window)
{
    Presentation *self = object_take(window, g_object_new(presentation_get_type(), NULL));
    GActionMap *actions = G_ACTION_MAP(window);
    self->window = window;
    self->dismissing = timer_new(self, G_CALLBACK(dismiss_offer));
    gtk_widget_set_name(GTK_WIDGET(window), self->name);
    window->present = action_add_toggle(actions, "present", G_CALLBACK(toggle_presenting), self);
    self->spotlight = action_add_toggle(actions, "spotlight", G_CALLBACK(toggle_spotlight), self);
    action_add(actions, "larger", G_CALLBACK(enlarge), self);
    action_add(actions, "smaller", G_CALLBACK(shrink), self);
    self->keep = action_add(actions, "keep", G_CALLBACK(keep), self);
    g_simple_action_set_enabled(self->keep, FALSE);
    connect_swapped(window->workspace, "text-changed", follow_text, self);
    connect_swapped(window->workspace, "solution-changed", share_room, self);
    connect_swapped(window->show_left, "toggled", fit_soon, self);
    g_signal_connect_object(window, "realize", G_CALLBACK(watch_size), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    return self;
}

static void finalize(GObject *object)
{
    Presentation *self = OPTISKOP_PRESENTATION(object);
    g_clear_pointer(&self->guard, screen_guard_free);
    g_free(self->unkept);
    gtk_style_context_remove_provider_for_display(self->display, GTK_STYLE_PROVIDER(self->style));
    G_OBJECT_CLASS(presentation_parent_class)->finalize(object);
}

static void presentation_class_init(PresentationClass *class)
{
    G_OBJECT_CLASS(class)->finalize = finalize;
}

static void presentation_init(Presentation *self)
{
    static int window_count;
    double size = preferences_presentation_size();
    self->size = CLAMP(size, SMALLEST_SIZE, LARGEST_SIZE);
    self->name = arena_printf(object_arena(self), "window%d", ++window_count);
    self->style = object_take(self, gtk_css_provider_new());
    self->display = gdk_display_get_default();
    self->fitting = timer_new(self, G_CALLBACK(fit_to_screen));
    gtk_style_context_add_provider_for_display(self->display, GTK_STYLE_PROVIDER(self->style),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
}
