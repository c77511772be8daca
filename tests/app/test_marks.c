/* A lecturer touches up a figure, with a real pointer and real keys. */
#include "driver.h"

#include "figure/marks/label_changes.h"

#define Z                                                                                                    \
    "min -4x1 + 0.1x1^2 - 3x2 + 0.2x2^2\n2x1 + 3x2 <= 30, x1 <= 6\n6x1 + 4x2 <= 50, x >= 0\n"                \
    "method: zoutendijk\nwindow: [-1, 12] x [-1, 11]\n"

static Point on_canvas(MainWindow *window, Point place)
{
    return point_step((Point){0, 0}, canvas_zoom(main_window_canvas(window)), place);
}

static Point place_of(MainWindow *window, double x, double y)
{
    const Figure *figure = canvas_figure(main_window_canvas(window));
    return on_canvas(window, frame_place(&figure->backdrop->panels[0].plot.frame, (Point){x, y}));
}

/* Returns NOWHERE if the label is not shown. */
static Point place_of_label(MainWindow *window, const char *name)
{
    const GArray *labels = canvas_figure(main_window_canvas(window))->labels;
    for (guint k = 0; k < labels->len; k++) {
        const NamedLabel *label = &g_array_index(labels, NamedLabel, k);
        if (!label->is_hidden && g_str_equal(label->name, name))
            return on_canvas(window, label->item.at);
    }
    return NOWHERE;
}

static void drag(MainWindow *window, Point from, Point to)
{
    pointer_drag(main_window_canvas(window), from.x, from.y, to.x, to.y);
    settle(window);
}

static void choose(MainWindow *window, Point at, const char *item)
{
    pointer_right_click(main_window_canvas(window), at.x, at.y);
    click_label(child(window, "mark_popover"), item);
    wait_until(!gtk_widget_get_visible(child(window, "mark_popover")));
    settle(window);
}

static void fill_in(MainWindow *window, const char *text)
{
    wait_until(gtk_widget_get_mapped(child(window, "mark_form")));
    type_keys(window, text);
    click_label(child(window, "mark_form"), "Done");
    settle(window);
}

static void assert_text(MainWindow *window, const char *expected)
{
    wait_until(workspace_is_settled(workspace_of(window)));
    g_assert_cmpstr(workspace_of(window)->text, ==, expected);
}

static void test_labels(void)
{
    MainWindow *window = open_window(Z);
    press_keys(window, "End");
    settle(window);
    drag(window, place_of_label(window, "x*"), place_of(window, 9, 2));
    assert_has(workspace_of(window)->text, "move-label: \"x*\" (");
    g_assert_cmpfloat(point_distance(place_of_label(window, "x*"), place_of(window, 9, 2)), <, 3);
    press_keys(window, "ctrl+z");
    settle(window);
    assert_text(window, Z);
    choose(window, place_of_label(window, "(2)"), "Hide the Label");
    assert_text(window, Z "hide-label: \"(2)\"\n");
    g_assert_false(point_is_finite(place_of_label(window, "(2)")));
    close_window(window);
}

static void test_marks(void)
{
    MainWindow *window = open_window(Z);
    choose(window, place_of(window, 2, 5), "Add a Point…");
    fill_in(window, "P");
    wait_until(!gtk_widget_get_mapped(child(window, "mark_form")));
    await_layout(window);
    assert_text(window, Z "point: (2, 5) \"P\"\n");
    drag(window, place_of(window, 2, 5), place_of(window, 1, 7));
    assert_text(window, Z "point: (1, 7) \"P\"\n");
    choose(window, place_of(window, 9, 3), "Add a Curve…");
    fill_in(window, "x1 = q");
    assert_has(text_of(window, "mark_hint"), "q");
    press_keys(window, "Escape");
    wait_until(!gtk_widget_get_visible(child(window, "mark_form")));
    choose(window, place_of(window, 9, 9), "Key");
    assert_text(window, Z "point: (1, 7) \"P\"\nkey: yes\n");
    close_window(window);
}

int main(int argc, char **argv)
{
    driver_init(&argc, &argv);
    g_test_add_func("/marks/labels", test_labels);
    g_test_add_func("/marks/adding", test_marks);
    return g_test_run();
}
