/* The pixels for the screen are the same whether or not a backdrop was kept. */
#include "support.h"

#include "figure/draw/paint.h"
#include "figure/raster.h"

enum { WIDTH = 600, HEIGHT = 400 };

static Raster painted(const Composition *composition, double position, const Raster *earlier)
{
    return raster_paint(composition, timeline_position_at(composition->analysis->trace, position),
                        THEME_LIGHT, WIDTH, HEIGHT, earlier);
}

static void test_kept_backdrop_changes_nothing(const void *is_moving)
{
    g_autoptr(Analysis) analysis = analysis_of_example("zoutendijk");
    Composition composition = composition_of(analysis, WIDTH, HEIGHT);
    composition.is_moving = is_moving != NULL;
    g_auto(Raster) first = painted(&composition, 2, &(Raster){0});
    g_auto(Raster) later = painted(&composition, 6, &first);
    g_auto(Raster) again = painted(&composition, 2, &later);
    g_assert_cmpint(first.backdrop == NULL, ==, composition.is_moving);
    g_assert_nonnull(again.backdrop);
    g_assert_true(again.backdrop == later.backdrop);
    g_assert_false(g_bytes_equal(first.pixels, later.pixels));
    g_assert_true(g_bytes_equal(first.pixels, again.pixels));
}

/* The teeth cover a quarter and three quarters of every other pixel. */
static void add_comb(Scene *scene, int width)
{
    Path *comb = path_new(scene->arena);
    for (int x = 0; x < width; x++) {
        double right = x + (x % 2 ? 0.25 : 0.75);
        const Point corners[] = {{x, 9}, {x, 3}, {right, 2}, {right, 9}};
        for (size_t k = 0; k < G_N_ELEMENTS(corners); k++)
            path_add(comb, corners[k]);
    }
    scene_add(scene, (Item){ITEM_WASH, {ROLE_INK}, .path = comb});
}

/* Cairo 1.16's fast antialiasing corrupts the heap on such a row; at an odd width, malloc notices. */
static void test_edge_in_every_pixel_of_a_row(void)
{
    g_autoptr(Analysis) analysis = analysis_of_example("zoutendijk");
    int width = WIDTH + 1;
    Composition composition = composition_of(analysis, width, HEIGHT);
    composition.is_moving = true;
    TimelinePosition start = timeline_position_at(analysis->trace, 0);
    g_auto(Raster) plain = raster_paint(&composition, start, THEME_LIGHT, width, HEIGHT, &(Raster){0});
    add_comb(plain.figure->backdrop->scene, width);
    g_auto(Raster) combed = raster_paint(&composition, start, THEME_LIGHT, width, HEIGHT, &plain);
    g_assert_false(g_bytes_equal(plain.pixels, combed.pixels));
}

/* Returns the ink of a circle of lines, as the share of each pixel that is not paper. */
static GArray *ink_of_circle(Arena *arena, double width, void (*paint)(cairo_t *, const Scene *, Theme))
{
    enum { SIZE = 100, CORNERS = 40 };
    Scene *scene = scene_new(arena);
    Path *circle = path_new(arena);
    for (int k = 0; k <= CORNERS; k++) /* It leaves the image at two sides. */
        path_add(circle,
                 (Point){30 + 40 * cos(2 * G_PI * k / CORNERS), 70 + 40 * sin(2 * G_PI * k / CORNERS)});
    scene_add(scene, (Item){.kind = ITEM_LINE, .pen = {.role = ROLE_INK, .width = width}, .path = circle});
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, SIZE, SIZE);
    cairo_t *cr = cairo_create(surface);
    paint_paper(cr, THEME_PRINT);
    paint(cr, scene, THEME_PRINT);
    GArray *ink = arena_list(arena, sizeof(double));
    const guint32 *pixels = (const guint32 *)cairo_image_surface_get_data(surface);
    for (int k = 0; k < SIZE * SIZE; k++)
        g_array_append_vals(ink, &(double){1 - (pixels[k] & 0xff) / 255.0}, 1);
    cairo_destroy(cr);
    cairo_surface_destroy(surface);
    return ink;
}

static void test_moving_lines_look_like_cairos(void)
{
    g_autoptr(Arena) arena = arena_new();
    for (int halves = 1; halves <= 6; halves++) {
        const GArray *still = ink_of_circle(arena, halves / 2.0, paint_scene),
                     *moving = ink_of_circle(arena, halves / 2.0, paint_moving_scene);
        double total = 0, difference = 0;
        for (guint k = 0; k < still->len; k++) {
            total += g_array_index(still, double, k);
            difference += fabs(g_array_index(still, double, k) - g_array_index(moving, double, k));
        }
        g_assert_cmpfloat(difference, >, 0);
        g_assert_cmpfloat(difference, <, 0.2 * total);
    }
}

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/raster/at-rest", NULL, test_kept_backdrop_changes_nothing);
    g_test_add_data_func("/raster/in-motion", "moving", test_kept_backdrop_changes_nothing);
    g_test_add_func("/raster/edge-in-every-pixel", test_edge_in_every_pixel_of_a_row);
    g_test_add_func("/raster/moving-lines", test_moving_lines_look_like_cairos);
    return g_test_run();
}
