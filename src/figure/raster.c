#include "figure/raster.h"

#include "base/parallel.h"
#include "figure/draw/paint.h"

enum { SPARE_BUFFERS = 4, LEAST_SPARED = 1 << 20 };

/* Fresh memory costs a page fault for every thousand pixels, which is more than painting them. */
typedef struct {
    size_t size;
    guchar *pixels;
} Buffer;

static GMutex spare_lock;
static Buffer spares[SPARE_BUFFERS];

static void give_back(void *data)
{
    Buffer *buffer = data;
    if (buffer->size >= LEAST_SPARED) {
        g_mutex_lock(&spare_lock);
        int k = 0;
        while (k < SPARE_BUFFERS - 1 && spares[k].size == buffer->size)
            k++;
        Buffer dropped = spares[k];
        spares[k] = *buffer;
        *buffer = dropped;
        g_mutex_unlock(&spare_lock);
    }
    g_free(buffer->pixels);
    g_free(buffer);
}

static GBytes *take_buffer(size_t size)
{
    Buffer *buffer = g_new0(Buffer, 1);
    g_mutex_lock(&spare_lock);
    for (int k = SPARE_BUFFERS - 1; k >= 0 && !buffer->pixels; k--)
        if (spares[k].size == size) {
            *buffer = spares[k];
            spares[k] = (Buffer){0};
        }
    g_mutex_unlock(&spare_lock);
    if (!buffer->pixels)
        *buffer = (Buffer){.size = size, .pixels = g_malloc(size)};
    return g_bytes_new_with_free_func(buffer->pixels, size, give_back, buffer);
}

typedef struct {
    const Raster *raster;
    bool has_backdrop;
    int seam; /* This is the first row of the lower of two bands, one for each core. */
} Painting;

/* These are the costs of painting, in units of one point of an area's outline. */
enum { STRIPS = 64, WORK_OF_STRIP = 2, WORK_OF_LINE_POINT = 3, WORK_OF_MARK_OR_LABEL = 30 };

static void add_work(const Scene *scene, double height, int *work)
{
    for (guint i = 0; i < scene->items->len; i++) {
        const Item *item = &g_array_index(scene->items, Item, i);
        for (int k = 0; k < (item->path ? (int)item->path->len : 1); k++) {
            double strip = (item->path ? path_point(item->path, k) : item->at).y / height * STRIPS;
            int point_work = item->kind == ITEM_LINE ? WORK_OF_LINE_POINT : 1;
            if (strip >= 0 && strip < STRIPS)
                work[(int)strip] += item->path ? point_work : WORK_OF_MARK_OR_LABEL;
        }
    }
}

/* Returns the row with as much of the backdrop above it as below. The overlay has no say, since Cairo 1.18
 * shades a line a little differently when its band is cut elsewhere. */
static int find_seam(const Raster *raster)
{
    const Figure *figure = raster->figure;
    int work[STRIPS] = {0}, total = 0, strip = 0;
    add_work(figure->backdrop->scene, figure->backdrop->composition.height, work);
    for (int k = 0; k < STRIPS; k++) {
        work[k] += WORK_OF_STRIP;
        total += work[k];
    }
    for (int above = 0; 2 * above + work[strip] < total; strip++)
        above += work[strip];
    return raster->height * strip / STRIPS;
}

static bool is_in_motion(const Composition *composition)
{
    return composition->is_moving || composition->analysis->is_dragged;
}

/* Never CAIRO_ANTIALIAS_FAST: in Cairo 1.16 it overruns a buffer on a row with an edge in every pixel. */
static void paint_rows(const Raster *raster, guchar *pixels, int top, int rows, const Scene *scene)
{
    cairo_surface_t *surface = cairo_image_surface_create_for_data(pixels, CAIRO_FORMAT_ARGB32, raster->width,
                                                                   rows, 4 * raster->width);
    cairo_t *cr = cairo_create(surface);
    double scale = raster->width / raster->figure->backdrop->composition.width;
    if (scene != raster->figure->overlay)
        paint_paper(cr, raster->theme);
    cairo_translate(cr, 0, -top);
    cairo_scale(cr, scale, scale);
    (is_in_motion(&raster->figure->backdrop->composition) ? paint_moving_scene : paint_scene)(cr, scene,
                                                                                              raster->theme);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
}

static void paint_band(void *data, int band)
{
    const Painting *painting = data;
    const Raster *raster = painting->raster;
    int top = band ? painting->seam : 0, rows = band ? raster->height - top : painting->seam;
    size_t stride = 4 * (size_t)raster->width;
    guchar *pixels = (guchar *)g_bytes_get_data(raster->pixels, NULL) + top * stride,
           *backdrop =
               raster->backdrop ? (guchar *)g_bytes_get_data(raster->backdrop, NULL) + top * stride : pixels;
    if (!painting->has_backdrop)
        paint_rows(raster, backdrop, top, rows, raster->figure->backdrop->scene);
    if (raster->backdrop)
        memcpy(pixels, backdrop, rows * stride);
    paint_rows(raster, pixels, top, rows, raster->figure->overlay);
}

Raster raster_paint(const Composition *composition, TimelinePosition position, Theme theme, int width,
                    int height, const Raster *earlier)
{
    Raster raster = {.figure = figure_compose(composition, position, earlier->figure),
                     .theme = theme,
                     .width = width,
                     .height = height};
    size_t size = 4 * (size_t)width * height;
    bool same = earlier->figure && earlier->figure->backdrop == raster.figure->backdrop &&
                earlier->theme == theme && earlier->width == width && earlier->height == height;
    bool has_backdrop = same && earlier->backdrop;
    if (has_backdrop)
        raster.backdrop = g_bytes_ref(earlier->backdrop);
    else if (same || !is_in_motion(composition)) /* Otherwise it would be copied once and thrown away. */
        raster.backdrop = take_buffer(size);
    raster.pixels = take_buffer(size);
    parallel_for(2, paint_band,
                 &(Painting){.raster = &raster, .has_backdrop = has_backdrop, .seam = find_seam(&raster)});
    return raster;
}

Raster raster_copy(const Raster *raster)
{
    if (raster->figure) {
        figure_ref(raster->figure);
        g_bytes_ref(raster->pixels);
    }
    if (raster->backdrop)
        g_bytes_ref(raster->backdrop);
    return *raster;
}

void raster_clear(Raster *raster)
{
    g_clear_pointer(&raster->figure, figure_unref);
    g_clear_pointer(&raster->backdrop, g_bytes_unref);
    g_clear_pointer(&raster->pixels, g_bytes_unref);
}
