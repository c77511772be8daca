#include "events.h"

#include "driver.h"

#include <gdk/x11/gdkx.h>
#include <math.h>

/* At least this many microseconds pass after each event, as for a quick hand. */
enum { DELIVERY = 20000, DRAG_STEPS = 4, LAYOUT_FRAMES = 8, MAX_NUDGES = 10 };

static void await_frame(GtkWidget *window)
{
    if (!gtk_widget_get_mapped(window))
        return;
    g_autoptr(GdkFrameClock) clock = g_object_ref(gtk_widget_get_frame_clock(window));
    gint64 frame = gdk_frame_clock_get_frame_counter(clock);
    gdk_frame_clock_request_phase(clock, GDK_FRAME_CLOCK_PHASE_LAYOUT);
    wait_until(!gtk_widget_get_mapped(window) || gdk_frame_clock_get_frame_counter(clock) > frame);
}

/* GTK hands over the pointer's motion with the next frame, and may lay out its effect in the one after. */
static void deliver(void)
{
    gint64 end = g_get_monotonic_time() + DELIVERY;
    gdk_display_sync(gdk_display_get_default());
    GListModel *windows = gtk_window_get_toplevels();
    for (int round = 0; round < 2; round++)
        for (guint k = 0; k < g_list_model_get_n_items(windows); k++) {
            g_autoptr(GtkWidget) window = g_list_model_get_item(windows, k);
            await_frame(window);
        }
    wait_until(g_get_monotonic_time() > end);
}

static void run_xdotool(const char *const *arguments)
{
    g_autoptr(GError) error = NULL;
    int status = 0;
    /* tests/app/in-display sets this, so that no event goes to a display where somebody works. */
    g_assert_nonnull(g_getenv("TEST_HOME"));
    g_spawn_sync(NULL, (char **)arguments, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, &status,
                 &error);
    g_assert_no_error(error);
    g_assert_cmpint(status, ==, 0);
    deliver();
}

static char *window_id(GtkWidget *widget)
{
    wait_until(gtk_widget_get_mapped(widget) && gtk_widget_get_width(widget) > 0);
    gdk_display_sync(gdk_display_get_default());
    return g_strdup_printf("%lu",
                           gdk_x11_surface_get_xid(gtk_native_get_surface(gtk_widget_get_native(widget))));
}

/* The display has no window manager to do this. */
static void give_focus(GtkWindow *window)
{
    g_autofree char *id = window_id(GTK_WIDGET(window));
    if (gtk_window_is_active(window))
        return;
    run_xdotool((const char *[]){"xdotool", "windowraise", id, "windowfocus", id, NULL});
    wait_until(gtk_window_is_active(window));
}

void press_keys(void *window, const char *keys)
{
    g_auto(GStrv) names = g_strsplit(keys, " ", -1);
    give_focus(window);
    for (char **name = names; *name; name++)
        run_xdotool((const char *[]){"xdotool", "key", *name, NULL});
}

void type_keys(void *window, const char *text)
{
    give_focus(window);
    run_xdotool((const char *[]){"xdotool", "type", "--", text, NULL});
}

void pointer_move(void *widget, double x, double y)
{
    g_autofree char *id = window_id(widget);
    GtkNative *native = gtk_widget_get_native(widget);
    double left = 0, top = 0;
    gtk_native_get_surface_transform(native, &left, &top);
    g_assert_true(gtk_widget_translate_coordinates(widget, GTK_WIDGET(native), x, y, &x, &y));
    g_autofree char *across = g_strdup_printf("%ld", lround(left + x)),
                    *down = g_strdup_printf("%ld", lround(top + y));
    run_xdotool((const char *[]){"xdotool", "mousemove", "--window", id, "--", across, down, NULL});
}

/* GTK may drop the first motions after a menu has closed, and then a press too. A hand makes many. */
static void pointer_approach(void *widget, double x, double y)
{
    for (int k = 0; k < MAX_NUDGES; k++) {
        pointer_move(widget, x - 1, y);
        pointer_move(widget, x, y);
        if (gtk_widget_get_state_flags(widget) & GTK_STATE_FLAG_PRELIGHT)
            return;
    }
}

void pointer_press(void *widget)
{
    g_assert_true(gtk_widget_get_mapped(widget));
    run_xdotool((const char *[]){"xdotool", "mousedown", "1", NULL});
}

void pointer_release(void *widget)
{
    run_xdotool((const char *[]){"xdotool", "mouseup", "1", NULL});
}

void pointer_click(void *widget)
{
    wait_until(gtk_widget_get_mapped(widget) && gtk_widget_get_width(widget) > 0);
    await_layout(widget);
    pointer_approach(widget, gtk_widget_get_width(widget) / 2.0, gtk_widget_get_height(widget) / 2.0);
    run_xdotool((const char *[]){"xdotool", "click", "1", NULL});
}

void pointer_drag(void *widget, double from_x, double from_y, double to_x, double to_y)
{
    pointer_approach(widget, from_x, from_y);
    pointer_press(widget);
    for (int k = 1; k <= DRAG_STEPS; k++)
        pointer_move(widget, from_x + (to_x - from_x) * k / DRAG_STEPS,
                     from_y + (to_y - from_y) * k / DRAG_STEPS);
    pointer_release(widget);
}

void pointer_scroll(void *widget, int notches)
{
    g_assert_true(gtk_widget_get_mapped(widget));
    for (int k = 0; k < abs(notches); k++)
        run_xdotool((const char *[]){"xdotool", "click", notches > 0 ? "4" : "5", NULL});
}

void pointer_right_click(void *widget, double x, double y)
{
    pointer_approach(widget, x, y);
    run_xdotool((const char *[]){"xdotool", "click", "3", NULL});
}

GtkWidget *with_label(GtkWidget *within, const char *text)
{
    if (GTK_IS_LABEL(within) && gtk_widget_get_mapped(within) &&
        g_str_equal(gtk_label_get_text(GTK_LABEL(within)), text))
        return within;
    GtkWidget *found = NULL;
    for (GtkWidget *part = gtk_widget_get_first_child(within); part && !found;
         part = gtk_widget_get_next_sibling(part))
        found = with_label(part, text);
    return found;
}

void await_layout(void *widget)
{
    for (int k = 0; k < LAYOUT_FRAMES; k++)
        await_frame(widget);
}

void click_label(void *within, const char *text)
{
    wait_until(with_label(within, text) && gtk_widget_get_width(with_label(within, text)) > 0);
    pointer_click(with_label(within, text));
}
