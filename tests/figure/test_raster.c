/* The pixels for the screen are the same whether or not a backdrop was kept. */
#include "support.h"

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

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/raster/at-rest", NULL, test_kept_backdrop_changes_nothing);
    g_test_add_data_func("/raster/in-motion", "moving", test_kept_backdrop_changes_nothing);
    g_test_add_func("/raster/edge-in-every-pixel", test_edge_in_every_pixel_of_a_row);
    return g_test_run();
}
