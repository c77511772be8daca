/* An empty libadwaita window, to compare with. Prints a line when its first frame is drawn, and waits. */
#include "app/toolkit_renderer.h"

#include <adwaita.h>

static void report(GdkFrameClock *clock)
{
    g_signal_handlers_disconnect_by_func(clock, report, NULL);
    puts("shown");
    fflush(stdout);
}

static void activate(GtkApplication *application)
{
    GtkWidget *window = adw_application_window_new(application);
    gtk_window_set_default_size(GTK_WINDOW(window), 1500, 900);
    gtk_window_present(GTK_WINDOW(window));
    g_signal_connect_after(gtk_widget_get_frame_clock(window), "after-paint", G_CALLBACK(report), NULL);
}

int main(void)
{
    toolkit_choose_renderer();
    g_autoptr(AdwApplication) application = adw_application_new(NULL, G_APPLICATION_NON_UNIQUE);
    g_signal_connect(application, "activate", G_CALLBACK(activate), NULL);
    return g_application_run(G_APPLICATION(application), 0, NULL);
}
