#include "app/window/presentation.h"

#include "app/model/action.h"
#include "app/model/object.h"
#include "app/model/preferences.h"
#include "app/model/timer.h"
#include "app/widgets/canvas.h"
#include "app/widgets/widget.h"

static const double SIZE_STEP = 1.12, SMALLEST_SIZE = 0.6, LARGEST_SIZE = 2;

struct _Presentation { // NOLINT(bugprone-reserved-identifier): GObject's convention
    GObject parent;
    MainWindow *window; /* It owns this object. */
    GSimpleAction *spotlight;
    bool is_on, had_left, had_right;
    double size;
    const char *name; /* The style sheet finds the window by this name. */
    GtkCssProvider *style;
    GdkDisplay *display;
    Timer *fitting;
};

G_DEFINE_FINAL_TYPE(Presentation, presentation, G_TYPE_OBJECT)

/* Type grows with the screen, so that it is read from the same distance whatever the resolution. */
static void fit_to_screen(Presentation *self)
{
    GtkWidget *window = GTK_WIDGET(self->window);
    int width = MAX(600, gtk_widget_get_width(window)), height = MAX(400, gtk_widget_get_height(window));
    double unit = self->size * fmin(width / 1024.0, height / 720.0);
    int type = (int)round(18 * unit), controls = (int)round(15 * fmax(1, unit / self->size));
    g_autofree char *css = g_strdup_printf(
        "#%s .presentation, #%s .quiz { font-size: %dpx; } #%s .timeline, #%s .corner { font-size: %dpx; }",
        self->name, self->name, type, self->name, self->name, controls);
    gtk_css_provider_load_from_data(self->style, self->is_on ? css : "", -1);
    gtk_widget_set_size_request(GTK_WIDGET(self->window->presentation_panel),
                                (int)fmin(0.42 * width, fmax(0.27 * width, 17.0 * type)), -1);
    canvas_set_enlargement(self->window->canvas, self->is_on ? 1.22 * self->size : 1);
}

static void fit_soon(Presentation *self)
{
    if (self->is_on)
        timer_start(self->fitting, 0);
}

static void toggle_presenting(Presentation *self)
{
    bool is_on = action_is_on(self->window->present);
    GtkToggleButton *left = self->window->show_left, *right = self->window->show_right;
    if (is_on) {
        self->had_left = gtk_toggle_button_get_active(left);
        self->had_right = gtk_toggle_button_get_active(right);
    }
    self->is_on = is_on;
    gtk_toggle_button_set_active(left, !is_on && self->had_left);
    gtk_toggle_button_set_active(right, !is_on && self->had_right);
    gtk_widget_set_visible(self->window->header, !is_on);
    gtk_widget_set_visible(GTK_WIDGET(self->window->presentation_panel), is_on);
    widget_set_class(self->window, "presenting", is_on);
    if (is_on)
        gtk_window_fullscreen(GTK_WINDOW(self->window));
    else
        gtk_window_unfullscreen(GTK_WINDOW(self->window));
    widget_focus_figure(self->window);
    if (!is_on)
        action_set_on(self->spotlight, false);
    fit_to_screen(self);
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

static const char *action_of(guint key)
{
    switch (key) {
    case GDK_KEY_Escape:
        return "win.present";
    case GDK_KEY_plus:
    case GDK_KEY_equal:
    case GDK_KEY_KP_Add:
        return "win.larger";
    case GDK_KEY_minus:
    case GDK_KEY_KP_Subtract:
        return "win.smaller";
    case GDK_KEY_s:
        return "win.spotlight";
    default:
        return NULL;
    }
}

/* These are not shortcuts of the window, since they may be typed in a field. */
static gboolean press_key(Presentation *self, guint key, guint code, GdkModifierType modifiers)
{
    const char *action = action_of(key);
    return self->is_on && action && !(modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)) &&
           gtk_widget_activate_action(GTK_WIDGET(self->window), action, NULL);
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
    gtk_widget_set_name(GTK_WIDGET(window), self->name);
    window->present = action_add_toggle(actions, "present", G_CALLBACK(toggle_presenting), self);
    self->spotlight = action_add_toggle(actions, "spotlight", G_CALLBACK(toggle_spotlight), self);
    action_add(actions, "larger", G_CALLBACK(enlarge), self);
    action_add(actions, "smaller", G_CALLBACK(shrink), self);
    connect_swapped(widget_add_controller(window, gtk_event_controller_key_new()), "key-pressed", press_key,
                    self);
    g_signal_connect_object(window, "realize", G_CALLBACK(watch_size), self,
                            G_CONNECT_SWAPPED | G_CONNECT_AFTER);
    return self;
}

static void finalize(GObject *object)
{
    Presentation *self = OPTISKOP_PRESENTATION(object);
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
