/* A window that only shows a new texture for each move of a drag, to compare a real drag with. Its arguments
 * are the texture's width and height. It prints as window.c does. */
#include "app/toolkit_renderer.h"

#include <adwaita.h>

static struct {
    GtkPicture *picture;
    int width, height, moves;
    guchar *pixels[2];
    gint64 moved, painted;
    bool is_shown;
} bare;

static void show_new_texture(void *unused)
{
    bare.moved = g_get_monotonic_time();
    size_t size = 4 * (size_t)bare.width * bare.height;
    guchar *pixels = bare.pixels[++bare.moves % 2];
    for (size_t k = 0; k < size / 4; k++)
        ((guint32 *)pixels)[k] = 0xffffff00 + bare.moves % 256;
    g_autoptr(GBytes) bytes = g_bytes_new_static(pixels, size);
    g_autoptr(GdkTexture) texture =
        gdk_memory_texture_new(bare.width, bare.height, GDK_MEMORY_DEFAULT, bytes, 4 * (size_t)bare.width);
    gtk_picture_set_paintable(bare.picture, GDK_PAINTABLE(texture));
    bare.painted = g_get_monotonic_time();
}

static void note_frame(GdkFrameClock *clock)
{
    if (!bare.is_shown)
        printf("shown 600 500 %d %d\n", bare.width, bare.height);
    else if (bare.moved)
        printf("%d %d\n", (int)(bare.painted - bare.moved), (int)(g_get_monotonic_time() - bare.moved));
    bare.is_shown = true;
    bare.moved = 0;
    fflush(stdout);
}

static void activate(GtkApplication *application)
{
    GtkWidget *window = adw_application_window_new(application);
    bare.picture =
        g_object_new(GTK_TYPE_PICTURE, "halign", GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, NULL);
    show_new_texture(NULL);
    GtkGesture *drag = gtk_gesture_drag_new();
    g_signal_connect(drag, "drag-update", G_CALLBACK(show_new_texture), NULL);
    gtk_widget_add_controller(GTK_WIDGET(bare.picture), GTK_EVENT_CONTROLLER(drag));
    adw_application_window_set_content(ADW_APPLICATION_WINDOW(window), GTK_WIDGET(bare.picture));
    gtk_window_set_default_size(GTK_WINDOW(window), 1500, 900);
    gtk_window_present(GTK_WINDOW(window));
    g_signal_connect_after(gtk_widget_get_frame_clock(window), "after-paint", G_CALLBACK(note_frame), NULL);
}

int main(int argc, char **argv)
{
    if (argc != 3)
        return 2;
    bare.width = (int)g_ascii_strtoll(argv[1], NULL, 10);
    bare.height = (int)g_ascii_strtoll(argv[2], NULL, 10);
    for (int k = 0; k < 2; k++)
        bare.pixels[k] = g_malloc(4 * (size_t)bare.width * bare.height);
    toolkit_choose_renderer();
    g_autoptr(AdwApplication) application = adw_application_new(NULL, G_APPLICATION_NON_UNIQUE);
    g_signal_connect(application, "activate", G_CALLBACK(activate), NULL);
    return g_application_run(G_APPLICATION(application), 0, NULL);
}
