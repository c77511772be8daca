/* Presentation mode: the full screen, with the figure, the current step and the sliders in large type. */
#include "app/model/preferences.h"
#include "app/panels/panels.h"
#include "app/widgets/canvas.h"
#include "app/widgets/math_label.h"
#include "report/explain.h"

static const double SIZE_STEP = 1.12, SMALLEST_SIZE = 0.6, LARGEST_SIZE = 2;

typedef struct {
    const Shell *shell;
    bool is_on, had_left, had_right;
    double size;
    char *name; /* of the window, by which its style finds it */
    GtkCssProvider *style;
    GdkDisplay *display;
    Timer *fitting;
} Presentation;

/* Type grows with the screen, so that it is read from the same distance whatever the resolution. */
static void fit_to_screen(void *data)
{
    const Presentation *presentation = data;
    const Shell *shell = presentation->shell;
    GtkWidget *window = GTK_WIDGET(shell->window);
    int width = MAX(600, gtk_widget_get_width(window)), height = MAX(400, gtk_widget_get_height(window));
    double unit = presentation->size * fmin(width / 1024.0, height / 720.0);
    int type = (int)round(18 * unit), controls = (int)round(15 * fmax(1, unit / presentation->size));
    g_autofree char *css = g_strdup_printf(
        "#%s .lectern, #%s .quiz { font-size: %dpx; } #%s .timeline, #%s .corner { font-size: %dpx; }",
        presentation->name, presentation->name, type, presentation->name, presentation->name, controls);
    gtk_css_provider_load_from_data(presentation->style, presentation->is_on ? css : "", -1);
    gtk_widget_set_size_request(shell_get(shell, "lectern"),
                                (int)fmin(0.42 * width, fmax(0.27 * width, 17.0 * type)), -1);
    canvas_set_enlargement(shell_get(shell, "canvas"), presentation->is_on ? 1.22 * presentation->size : 1);
}

static void fit_soon(Presentation *presentation)
{
    if (presentation->is_on)
        timer_start(presentation->fitting, 0);
}

static void show_step(void *data)
{
    const Presentation *presentation = data;
    const Shell *shell = presentation->shell;
    const Workspace *workspace = shell->workspace;
    if (!presentation->is_on)
        return;
    g_autoptr(Arena) arena = arena_new();
    int step = workspace_shown_step(workspace);
    const Trace *trace = workspace->analysis && step >= 0 ? workspace->analysis->trace : NULL;
    Section section = trace ? explain_step(arena, trace, step) : section_new(arena);
    gtk_label_set_text(shell_get(shell, "lectern_iteration"),
                       trace ? explain_iteration(arena, trace, trace_step(trace, step).iterate) : "");
    gtk_label_set_text(shell_get(shell, "lectern_title"), trace ? section.title : "");
    math_label_set_lines(shell_get(shell, "lectern_step"), (const char *const *)section.lines->pdata,
                         (int)section.lines->len);
}

static void set_presenting(void *data, bool is_on)
{
    Presentation *presentation = data;
    const Shell *shell = presentation->shell;
    GtkToggleButton *left = shell_get(shell, "show_left"), *right = shell_get(shell, "show_right");
    if (is_on) {
        presentation->had_left = gtk_toggle_button_get_active(left);
        presentation->had_right = gtk_toggle_button_get_active(right);
    }
    presentation->is_on = is_on;
    gtk_toggle_button_set_active(left, !is_on && presentation->had_left);
    gtk_toggle_button_set_active(right, !is_on && presentation->had_right);
    gtk_widget_set_visible(shell_get(shell, "header"), !is_on);
    gtk_widget_set_visible(shell_get(shell, "lectern"), is_on);
    widget_set_class(shell->window, "presenting", is_on);
    (is_on ? gtk_window_fullscreen : gtk_window_unfullscreen)(shell->window);
    gtk_widget_grab_focus(shell_get(shell, "canvas"));
    if (!is_on)
        shell_set_switch(shell, "spotlight", false);
    fit_to_screen(presentation);
    show_step(presentation);
}

static void resize(Presentation *presentation, double factor)
{
    presentation->size = CLAMP(presentation->size * factor, SMALLEST_SIZE, LARGEST_SIZE);
    preferences_set_presentation_size(presentation->size);
    fit_to_screen(presentation);
}

static void enlarge(void *presentation)
{
    resize(presentation, SIZE_STEP);
}

static void shrink(void *presentation)
{
    resize(presentation, 1 / SIZE_STEP);
}

static void set_spotlight(void *shell, bool is_on)
{
    canvas_set_spotlight(shell_get(shell, "canvas"), is_on);
}

/* These are not shortcuts of the window, since they may be typed in a field. */
static gboolean press_key(Presentation *presentation, guint key, guint code, GdkModifierType modifiers)
{
    const char *action = key == GDK_KEY_Escape ? "win.present"
                         : key == GDK_KEY_plus || key == GDK_KEY_equal || key == GDK_KEY_KP_Add ? "win.larger"
                         : key == GDK_KEY_minus || key == GDK_KEY_KP_Subtract ? "win.smaller"
                         : key == GDK_KEY_s                                   ? "win.spotlight"
                                                                              : NULL;
    return presentation->is_on && action && !(modifiers & (GDK_CONTROL_MASK | GDK_ALT_MASK)) &&
           gtk_widget_activate_action(GTK_WIDGET(presentation->shell->window), action, NULL);
}

static void watch_size(GtkWindow *window, Presentation *presentation)
{
    GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(window));
    g_signal_connect_swapped(surface, "notify::width", G_CALLBACK(fit_soon), presentation);
    g_signal_connect_swapped(surface, "notify::height", G_CALLBACK(fit_soon), presentation);
}

static void presentation_clear(void *data)
{
    Presentation *presentation = data;
    gtk_style_context_remove_provider_for_display(presentation->display,
                                                  GTK_STYLE_PROVIDER(presentation->style));
    g_object_unref(presentation->style);
}

void presentation_attach(const Shell *shell)
{
    static int count;
    Presentation *presentation = arena_item(shell->arena, Presentation);
    *presentation = (Presentation){shell,
                                   .size = preferences_presentation_size(),
                                   .name = arena_printf(shell->arena, "window%d", ++count),
                                   .style = gtk_css_provider_new(),
                                   .display = gdk_display_get_default(),
                                   .fitting = timer_new(shell->arena, fit_to_screen, presentation)};
    presentation->size = CLAMP(presentation->size, SMALLEST_SIZE, LARGEST_SIZE);
    arena_own(shell->arena, presentation, presentation_clear);
    gtk_widget_set_name(GTK_WIDGET(shell->window), presentation->name);
    gtk_style_context_add_provider_for_display(presentation->display, GTK_STYLE_PROVIDER(presentation->style),
                                               GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
    math_label_let_shrink(shell_get(shell, "lectern_step"), 21);
    shell_add_switch(shell, "present", set_presenting, presentation);
    shell_add_switch(shell, "spotlight", set_spotlight, (void *)shell);
    shell_add_action(shell, "larger", enlarge, presentation);
    shell_add_action(shell, "smaller", shrink, presentation);
    g_signal_connect_swapped(widget_control(shell->window, gtk_event_controller_key_new()), "key-pressed",
                             G_CALLBACK(press_key), presentation);
    g_signal_connect_after(shell->window, "realize", G_CALLBACK(watch_size), presentation);
    workspace_listen(shell->workspace, CHANGE_POSITION | CHANGE_HOVER, show_step, presentation);
}
