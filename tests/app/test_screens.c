/* The window on a small screen, and with large text. */
#include "app/model/preferences.h"
#include "app/widgets/canvas.h"
#include "base/i18n.h"
#include "driver.h"

static bool shows(MainWindow *window, const char *id)
{
    return gtk_widget_get_visible(child(window, id));
}

static void resize(MainWindow *window, int width, int height)
{
    GdkSurface *surface = gtk_native_get_surface(GTK_NATIVE(window));
    gtk_window_set_default_size(GTK_WINDOW(window), width, height);
    wait_until(gdk_surface_get_width(surface) == width && gdk_surface_get_height(surface) == height);
}

static void test_panels_fold(void)
{
    language_set("sv");
    MainWindow *window = open_example("own-pivot");
    resize(window, SMALL_WIDTH, SMALL_HEIGHT);
    wait_until(!shows(window, "steps_panel"));
    g_assert_true(shows(window, "problem_panel"));

    activate(window, "toggle-right", NULL);
    wait_until(!shows(window, "problem_panel"));
    g_assert_true(shows(window, "steps_panel"));
    assert_fits(window, SMALL_WIDTH, SMALL_HEIGHT);
    activate(window, "toggle-right", NULL);
    g_assert_true(shows(window, "problem_panel"));

    activate(window, "toggle-right", NULL);
    wait_until(!shows(window, "problem_panel") || !shows(window, "steps_panel"));
    g_assert_true(shows(window, "steps_panel"));
    resize(window, 1400, 800);
    wait_until(shows(window, "problem_panel") && shows(window, "steps_panel"));

    resize(window, SMALL_WIDTH, SMALL_HEIGHT);
    wait_until(!shows(window, "steps_panel"));
    gtk_window_set_default_size(GTK_WINDOW(window), 100, 100);
    wait_until(gtk_widget_get_height(GTK_WIDGET(window)) < SMALL_HEIGHT - 20);
    assert_fits(child(window, "content"), gtk_widget_get_width(GTK_WIDGET(window)),
                gtk_widget_get_height(GTK_WIDGET(window)));
    close_window(window);
    g_assert_true(preferences_window().left_shown && preferences_window().right_shown);
    language_set("en");
}

/* Wayland closes a menu that cannot be made as small as the room for it. Returns the number of menus. */
static int check_menus(GtkWidget *widget)
{
    int count = GTK_IS_POPOVER(widget);
    if (count)
        assert_fits(gtk_popover_get_child(GTK_POPOVER(widget)), SMALL_WIDTH, SMALL_HEIGHT / 2);
    for (GtkWidget *part = gtk_widget_get_first_child(widget); part; part = gtk_widget_get_next_sibling(part))
        count += check_menus(part);
    return count;
}

static void test_menus_and_dialogs_fit(void)
{
    static const char *const dialogs[][2] = {{"export", "ExportDialog"}, {"shortcuts", "ShortcutsDialog"}};
    language_set("sv");
    MainWindow *window = open_example("lecture-simplex");
    g_assert_cmpint(check_menus(GTK_WIDGET(window)), >=, 6);
    for (size_t k = 0; k < G_N_ELEMENTS(dialogs); k++) {
        activate(window, dialogs[k][0], NULL);
        assert_fits(child(window, dialogs[k][1]), SMALL_WIDTH, SMALL_HEIGHT);
        gtk_window_close(child(window, dialogs[k][1]));
    }
    close_window(window);
    language_set("en");
}

static void test_large_text_reaches_the_figure(void)
{
    GtkSettings *settings = gtk_settings_get_default();
    g_object_set(settings, "gtk-font-name", "Cantarell 11", "gtk-xft-dpi", 96 * 1024, NULL);
    MainWindow *window = open_example("simplex");
    resize(window, 1500, 900);
    Canvas *canvas = main_window_canvas(window);
    wait_until(gtk_widget_get_height(GTK_WIDGET(canvas)) > 700);
    double usual = canvas_zoom(canvas);
    g_object_set(settings, "gtk-xft-dpi", 120 * 1024, NULL);
    g_assert_cmpfloat_with_epsilon(canvas_zoom(canvas), 1.25 * usual, 1e-9);
    settle(window);
    g_assert_cmpfloat_with_epsilon(canvas_figure(canvas)->backdrop->composition.width * canvas_zoom(canvas),
                                   gtk_widget_get_width(GTK_WIDGET(canvas)), 1e-6);
    gtk_settings_reset_property(settings, "gtk-xft-dpi");
    gtk_settings_reset_property(settings, "gtk-font-name");
    close_window(window);
}

static int check_icons(GtkWidget *widget)
{
    const char *name = GTK_IS_IMAGE(widget) ? gtk_image_get_icon_name(GTK_IMAGE(widget)) : NULL;
    if (name && !gtk_icon_theme_has_icon(gtk_icon_theme_get_for_display(gdk_display_get_default()), name))
        g_error("the icon %s is missing", name);
    int count = name != NULL;
    for (GtkWidget *part = gtk_widget_get_first_child(widget); part; part = gtk_widget_get_next_sibling(part))
        count += check_icons(part);
    return count;
}

static void test_icons_exist(void)
{
    MainWindow *window = open_example("penalty");
    g_assert_cmpint(check_icons(GTK_WIDGET(window)), >=, 12);
    close_window(window);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    g_test_add_func("/screens/panels-fold", test_panels_fold);
    g_test_add_func("/screens/menus-and-dialogs-fit", test_menus_and_dialogs_fit);
    g_test_add_func("/screens/large-text-reaches-the-figure", test_large_text_reaches_the_figure);
    g_test_add_func("/screens/icons-exist", test_icons_exist);
    return g_test_run();
}
