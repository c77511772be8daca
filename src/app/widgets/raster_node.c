#include "app/widgets/raster_node.h"

void raster_append(GtkWidget *widget, GtkSnapshot *snapshot, const Raster *raster, GdkTexture *texture,
                   const graphene_rect_t *place)
{
    if (!GSK_IS_CAIRO_RENDERER(gtk_native_get_renderer(gtk_widget_get_native(widget)))) {
        gtk_snapshot_append_texture(snapshot, texture, place);
        return;
    }
    /* The Cairo renderer converts every pixel of a texture each time that it draws any part of it. */
    static const cairo_user_data_key_t source_key;
    cairo_surface_t *image = cairo_image_surface_create_for_data(
        (guchar *)g_bytes_get_data(raster->pixels, NULL), CAIRO_FORMAT_RGB24, raster->width, raster->height,
        4 * raster->width);
    cairo_surface_set_user_data(image, &source_key, g_bytes_ref(raster->pixels),
                                (cairo_destroy_func_t)g_bytes_unref);
    cairo_t *cr = gtk_snapshot_append_cairo(snapshot, place);
    cairo_translate(cr, place->origin.x, place->origin.y);
    cairo_scale(cr, (double)place->size.width / raster->width, (double)place->size.height / raster->height);
    cairo_set_source_surface(cr, image, 0, 0);
    cairo_paint(cr);
    /* The recording keeps the image, which Cairo would otherwise copy. */
    cairo_surface_set_user_data(cairo_get_target(cr), &source_key, image,
                                (cairo_destroy_func_t)cairo_surface_destroy);
    cairo_destroy(cr);
}
