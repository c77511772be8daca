#include "app/widgets/screen.h"

#include <math.h>

static GdkSurface *surface_of(GtkWidget *widget)
{
    GtkNative *native = gtk_widget_get_native(widget);
    return native ? gtk_native_get_surface(native) : NULL;
}

double screen_scale(GtkWidget *widget)
{
    GdkSurface *surface = surface_of(widget);
    double scale = gtk_widget_get_scale_factor(widget);
    /* GTK has fractional scales from version 4.12. */
    if (surface && g_object_class_find_property(G_OBJECT_GET_CLASS(surface), "scale"))
        g_object_get(surface, "scale", &scale, NULL);
    return scale;
}

void screen_watch_scale(GtkWidget *widget, GCallback handler)
{
    g_signal_connect_object(surface_of(widget), "notify::scale", handler, widget, G_CONNECT_SWAPPED);
    g_signal_connect_object(surface_of(widget), "notify::scale-factor", handler, widget, G_CONNECT_SWAPPED);
}

graphene_rect_t screen_whole_pixels(GtkWidget *widget)
{
    GtkNative *native = gtk_widget_get_native(widget);
    double scale = screen_scale(widget), x = 0, y = 0;
    gtk_native_get_surface_transform(native, &x, &y);
    graphene_point_t corner;
    if (gtk_widget_compute_point(widget, GTK_WIDGET(native), &GRAPHENE_POINT_INIT(0, 0), &corner)) {
        x += corner.x;
        y += corner.y;
    }
    return GRAPHENE_RECT_INIT(round(x * scale) / scale - x, round(y * scale) / scale - y,
                              round(gtk_widget_get_width(widget) * scale) / scale,
                              round(gtk_widget_get_height(widget) * scale) / scale);
}

double screen_text_scale(void)
{
    const double usual_points = 11, usual_dpi = 96;
    g_autofree char *name = NULL;
    int dpi = 0; /* It is in units of 1/1024, or negative for the usual. */
    g_object_get(gtk_settings_get_default(), "gtk-font-name", &name, "gtk-xft-dpi", &dpi, NULL);
    g_autoptr(PangoFontDescription) font = pango_font_description_from_string(name ? name : "");
    double size = pango_units_to_double(pango_font_description_get_size(font));
    double pixels = pango_font_description_get_size_is_absolute(font)
                        ? size
                        : size * (dpi > 0 ? dpi / 1024.0 : usual_dpi) / 72;
    return fmax(1, pixels / (usual_points * usual_dpi / 72));
}

void screen_limit_size(int *width, int *height)
{
    g_autoptr(GdkMonitor) monitor =
        g_list_model_get_item(gdk_display_get_monitors(gdk_display_get_default()), 0);
    GdkRectangle screen = {0, 0, G_MAXINT, G_MAXINT};
    if (monitor)
        gdk_monitor_get_geometry(monitor, &screen);
    *width = MIN(*width, screen.width);
    *height = MIN(*height, screen.height);
}
