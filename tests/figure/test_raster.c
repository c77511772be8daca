/* The pixels for the screen are the same whether or not a backdrop was kept. */
#include "support.h"

#include "figure/raster.h"

enum { WIDTH = 600, HEIGHT = 400 };

static Raster painted(const Composition *composition, double position, const Raster *earlier)
{
    return raster_paint(composition, moment_at(composition->study->trace, position), THEME_LIGHT, WIDTH,
                        HEIGHT, earlier);
}

static void test_kept_backdrop_changes_nothing(const void *is_moving)
{
    g_autoptr(Study) study = study_of_example("zoutendijk");
    Composition composition = composition_of(study, WIDTH, HEIGHT);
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

int main(int argc, char **argv)
{
    g_test_init(&argc, &argv, NULL);
    g_test_add_data_func("/raster/at-rest", NULL, test_kept_backdrop_changes_nothing);
    g_test_add_data_func("/raster/in-motion", "moving", test_kept_backdrop_changes_nothing);
    return g_test_run();
}
