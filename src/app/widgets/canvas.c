#include "app/widgets/canvas.h"

#include "app/model/object.h"
#include "app/model/worker.h"
#include "app/widgets/raster_node.h"
#include "app/widgets/screen.h"
#include "figure/interact/handles.h"
#include "figure/raster.h"

#include <adwaita.h>

enum { MIN_SIZE = 60 };

struct _Canvas {
    GtkWidget parent;
    Composition wanted;
    TimelinePosition position;
    Worker *painter;
    Raster shown;
    GdkTexture *texture;
    double enlargement, text_scale;
    bool has_spotlight, shows_handles;
    Point pointer, marker;
};

G_DEFINE_FINAL_TYPE(Canvas, canvas, GTK_TYPE_WIDGET)

typedef struct {
    Composition composition;
    TimelinePosition position;
    Theme theme;
    int width, height; /* They are in device pixels. */
    Raster earlier, raster;
} Painting;

static void paint_in_thread(void *job)
{
    Painting *it = job;
    it->raster = raster_paint(&it->composition, it->position, it->theme, it->width, it->height, &it->earlier);
}

static void repaint(Canvas *canvas);

static void show_painting(void *job, void *owner)
{
    Painting *painting = job;
    Canvas *canvas = owner;
    if (!canvas->wanted.analysis)
        return;
    g_clear_object(&canvas->texture);
    canvas->texture = gdk_memory_texture_new(painting->width, painting->height, GDK_MEMORY_DEFAULT,
                                             painting->raster.pixels, 4 * (size_t)painting->width);
    raster_clear(&canvas->shown);
    canvas->shown = raster_copy(&painting->raster);
    if (figure_is_unfinished(canvas->shown.figure) && !worker_is_busy(canvas->painter))
        repaint(canvas);
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
    g_signal_emit_by_name(canvas, "painted");
}

static void painting_free(void *job)
{
    Painting *painting = job;
    analysis_unref((Analysis *)painting->composition.analysis);
    raster_clear(&painting->earlier);
    raster_clear(&painting->raster);
    g_free(painting);
}

static const JobKind painting_kind = {.run = paint_in_thread, .done = show_painting, .free = painting_free};

static Theme canvas_theme(void)
{
    AdwStyleManager *style = adw_style_manager_get_default();
    bool is_dark = adw_style_manager_get_dark(style);
    if (adw_style_manager_get_high_contrast(style))
        return is_dark ? THEME_DARK_CONTRAST : THEME_LIGHT_CONTRAST;
    return is_dark ? THEME_DARK : THEME_LIGHT;
}

double canvas_zoom(Canvas *canvas)
{
    double width = gtk_widget_get_width(GTK_WIDGET(canvas)),
           height = gtk_widget_get_height(GTK_WIDGET(canvas));
    double usual = canvas->wanted.small ? 0.84 : fmax(0.92, sqrt(width * height) / 720);
    double most = canvas->wanted.small ? fmin(width / 220, height / 180) : fmin(width / 380, height / 300);
    /* A miniature stays one when the system's text is large. */
    double factor =
        canvas->enlargement < 1 ? canvas->enlargement : fmax(canvas->enlargement, canvas->text_scale);
    return fmin(usual * factor, fmax(usual, most));
}

static void repaint(Canvas *canvas)
{
    GtkWidget *widget = GTK_WIDGET(canvas);
    int width = gtk_widget_get_width(widget), height = gtk_widget_get_height(widget);
    double scale = screen_scale(widget);
    if (!canvas->wanted.analysis || !gtk_widget_get_mapped(widget) || MIN(width, height) < MIN_SIZE)
        return;
    Painting painting = {.composition = canvas->wanted,
                         .position = canvas->position,
                         .theme = canvas_theme(),
                         .width = (int)round(width * scale),
                         .height = (int)round(height * scale),
                         .earlier = raster_copy(&canvas->shown)};
    painting.composition.analysis = analysis_ref(canvas->wanted.analysis);
    painting.composition.width = painting.width / scale / canvas_zoom(canvas);
    painting.composition.height = painting.height / scale / canvas_zoom(canvas);
    worker_submit(canvas->painter, g_memdup2(&painting, sizeof painting));
}

void canvas_show(Canvas *canvas, const Composition *composition, TimelinePosition position)
{
    g_autoptr(Analysis) earlier = (Analysis *)canvas->wanted.analysis;
    canvas->wanted = *composition;
    canvas->position = position;
    if (composition->analysis) {
        analysis_ref(composition->analysis);
        repaint(canvas);
    } else if (earlier) {
        raster_clear(&canvas->shown);
        g_clear_object(&canvas->texture);
        gtk_widget_queue_draw(GTK_WIDGET(canvas));
    }
}

const Figure *canvas_figure(Canvas *canvas)
{
    return canvas->shown.figure;
}

void canvas_await(Canvas *canvas, gint64 deadline)
{
    worker_await(canvas->painter, deadline);
}

bool canvas_is_settled(Canvas *canvas)
{
    return !worker_is_busy(canvas->painter);
}

void canvas_set_enlargement(Canvas *canvas, double factor)
{
    canvas->enlargement = factor;
    repaint(canvas);
}

void canvas_set_spotlight(Canvas *canvas, bool is_on)
{
    canvas->has_spotlight = is_on;
    gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

void canvas_show_handles(Canvas *canvas)
{
    canvas->shows_handles = true;
    g_signal_connect(canvas, "state-flags-changed", G_CALLBACK(gtk_widget_queue_draw), NULL);
}

void canvas_set_marker(Canvas *canvas, Point place)
{
    if (point_is_finite(place) || point_is_finite(canvas->marker))
        gtk_widget_queue_draw(GTK_WIDGET(canvas));
    canvas->marker = place;
}

static void follow_pointer(Canvas *canvas, double x, double y)
{
    canvas->pointer = (Point){x, y};
    if (canvas->has_spotlight)
        gtk_widget_queue_draw(GTK_WIDGET(canvas));
}

static void add_picture(Canvas *canvas, GtkSnapshot *snapshot)
{
    graphene_rect_t place = screen_whole_pixels(GTK_WIDGET(canvas));
    raster_append(GTK_WIDGET(canvas), snapshot, &canvas->shown, canvas->texture, &place);
}

static void add_marker(Canvas *canvas, GtkSnapshot *snapshot)
{
    const float zoom = (float)canvas_zoom(canvas), radius = 17 * zoom;
    const GdkRGBA colour = {0.21F, 0.52F, 0.89F, 0.8F};
    GskRoundedRect ring;
    gsk_rounded_rect_init_from_rect(&ring,
                                    &GRAPHENE_RECT_INIT(zoom * canvas->marker.x - radius,
                                                        zoom * canvas->marker.y - radius, 2 * radius,
                                                        2 * radius),
                                    radius);
    gtk_snapshot_append_border(snapshot, &ring, (float[]){3, 3, 3, 3},
                               (GdkRGBA[]){colour, colour, colour, colour});
}

static void add_handle_marks(Canvas *canvas, GtkSnapshot *snapshot)
{
    GtkWidget *widget = GTK_WIDGET(canvas);
    if (gtk_window_is_fullscreen(GTK_WINDOW(gtk_widget_get_root(widget))) &&
        !(gtk_widget_get_state_flags(widget) & GTK_STATE_FLAG_PRELIGHT))
        return;
    const float zoom = (float)canvas_zoom(canvas), radius = 6 * zoom;
    const GdkRGBA fill = {1, 1, 1, 1}, edge = {0.35F, 0.38F, 0.42F, 1};
    g_autoptr(GArray) marks = handle_marks_of(canvas->shown.figure);
    for (guint k = 0; k < marks->len; k++) {
        Point at = g_array_index(marks, Point, k);
        GskRoundedRect mark;
        gsk_rounded_rect_init_from_rect(
            &mark, &GRAPHENE_RECT_INIT(zoom * at.x - radius, zoom * at.y - radius, 2 * radius, 2 * radius),
            radius / 2);
        gtk_snapshot_push_rounded_clip(snapshot, &mark);
        gtk_snapshot_append_color(snapshot, &fill, &mark.bounds);
        gtk_snapshot_pop(snapshot);
        gtk_snapshot_append_border(snapshot, &mark, (float[]){2, 2, 2, 2},
                                   (GdkRGBA[]){edge, edge, edge, edge});
    }
}

static void snapshot(GtkWidget *widget, GtkSnapshot *snapshot)
{
    Canvas *canvas = OPTISKOP_CANVAS(widget);
    graphene_rect_t all =
        GRAPHENE_RECT_INIT(0, 0, gtk_widget_get_width(widget), gtk_widget_get_height(widget));
    if (canvas->texture)
        add_picture(canvas, snapshot);
    if (canvas->shows_handles && canvas->shown.figure)
        add_handle_marks(canvas, snapshot);
    if (point_is_finite(canvas->marker))
        add_marker(canvas, snapshot);
    if (canvas->has_spotlight) {
        const GskColorStop stops[] = {{0.9F, {0, 0, 0, 0}}, {1, {0, 0, 0, 0.45F}}};
        Point at = point_is_finite(canvas->pointer) ? canvas->pointer
                                                    : (Point){all.size.width / 2, all.size.height / 2};
        gtk_snapshot_append_radial_gradient(snapshot, &all, &GRAPHENE_POINT_INIT(at.x, at.y),
                                            all.size.height / 6, all.size.height / 6, 0, 1, stops, 2);
    }
}

static void size_allocate(GtkWidget *widget, int width, int height, int baseline)
{
    repaint(OPTISKOP_CANVAS(widget));
}

static void follow_text_size(Canvas *canvas)
{
    canvas->text_scale = screen_text_scale();
    repaint(canvas);
}

static void follow_scale(Canvas *canvas)
{
    screen_watch_scale(GTK_WIDGET(canvas), G_CALLBACK(repaint));
}

static void finalize(GObject *object)
{
    Canvas *canvas = OPTISKOP_CANVAS(object);

    raster_clear(&canvas->shown);
    g_clear_object(&canvas->texture);
    if (canvas->wanted.analysis)
        analysis_unref((Analysis *)canvas->wanted.analysis);
    G_OBJECT_CLASS(canvas_parent_class)->finalize(object);
}

static void canvas_class_init(CanvasClass *class)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(class);
    G_OBJECT_CLASS(class)->finalize = finalize;
    widget->snapshot = snapshot;
    widget->size_allocate = size_allocate;
    g_signal_new("painted", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
    gtk_widget_class_set_css_name(widget, "canvas");
    gtk_widget_class_set_accessible_role(widget, GTK_ACCESSIBLE_ROLE_IMG);
}

static void canvas_init(Canvas *canvas)
{
    canvas->painter = worker_new(&painting_kind, canvas);
    canvas->enlargement = 1;
    canvas->text_scale = screen_text_scale();
    canvas->pointer = canvas->marker = NOWHERE;
    GtkEventController *motion = gtk_event_controller_motion_new();
    gtk_event_controller_set_propagation_phase(motion, GTK_PHASE_TARGET);
    g_signal_connect_swapped(motion, "motion", G_CALLBACK(follow_pointer), canvas);
    gtk_widget_add_controller(GTK_WIDGET(canvas), motion);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::high-contrast", G_CALLBACK(repaint),
                            canvas, G_CONNECT_SWAPPED);
    g_signal_connect_after(canvas, "map", G_CALLBACK(repaint), NULL);
    g_signal_connect_after(canvas, "realize", G_CALLBACK(follow_scale), NULL);
    connect_swapped(gtk_settings_get_default(), "notify::gtk-xft-dpi", follow_text_size, canvas);
    connect_swapped(gtk_settings_get_default(), "notify::gtk-font-name", follow_text_size, canvas);
    g_signal_connect_object(adw_style_manager_get_default(), "notify::dark", G_CALLBACK(repaint), canvas,
                            G_CONNECT_SWAPPED);
}
