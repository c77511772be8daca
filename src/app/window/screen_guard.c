#include "app/window/screen_guard.h"

#include "base/i18n.h"

#ifdef GDK_WINDOWING_X11
#include <gdk/x11/gdkx.h>
#endif
#ifdef G_OS_WIN32
#include <windows.h>
#endif

/* This many seconds is less than any screen saver's delay. */
enum { WAKE_INTERVAL = 20 };

struct ScreenGuard {
    GtkApplication *application;
    guint inhibition, waking; /* The first is 0 if there is no session that takes the request. */
};

/* Windows, and an X server with a plain window manager, blank the screen and hear nothing of the request. */
static gboolean wake_screen(void *unused)
{
#ifdef G_OS_WIN32
    SetThreadExecutionState(ES_DISPLAY_REQUIRED);
#endif
#ifdef GDK_WINDOWING_X11
    GdkDisplay *display = gdk_display_get_default();
    if (GDK_IS_X11_DISPLAY(display)) {
        XResetScreenSaver(gdk_x11_display_get_xdisplay(display));
        gdk_display_flush(display);
    }
#endif
    return G_SOURCE_CONTINUE;
}

ScreenGuard *screen_guard_new(GtkWindow *window)
{
    ScreenGuard *guard = g_new(ScreenGuard, 1);
    GtkApplication *application = gtk_window_get_application(window);
    gtk_widget_realize(GTK_WIDGET(window));
    *guard = (ScreenGuard){.application = g_object_ref(application),
                           .inhibition = gtk_application_inhibit(
                               application, window, GTK_APPLICATION_INHIBIT_IDLE, _("Presenting")),
                           .waking = g_timeout_add_seconds(WAKE_INTERVAL, wake_screen, NULL)};
    return guard;
}

void screen_guard_free(ScreenGuard *guard)
{
    if (guard->inhibition)
        gtk_application_uninhibit(guard->application, guard->inhibition);
    g_source_remove(guard->waking);
    g_object_unref(guard->application);
    g_free(guard);
}
