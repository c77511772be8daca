#include "app/window/folding.h"

#include "app/model/action.h"
#include "app/model/object.h"
#include "app/model/timer.h"

struct Folding {
    GtkToggleButton *folded; /* It is NULL while nothing is folded. */
    int needed_width;        /* This is what both panels needed when one was folded. */
    bool keeps_steps;        /* The steps were asked for last, so it is the problem that gives way. */
    Timer *fitting;
};

static int least_width(void *widget)
{
    int least = 0;
    gtk_widget_measure(widget, GTK_ORIENTATION_HORIZONTAL, -1, &least, NULL, NULL, NULL);
    return least;
}

static bool shows_both(MainWindow *window)
{
    return gtk_toggle_button_get_active(window->show_left) &&
           gtk_toggle_button_get_active(window->show_right);
}

static void fit(MainWindow *window)
{
    Folding *self = window->folding;
    int width = gtk_widget_get_width(window->panels);
    if (shows_both(window) && width < least_width(window->left_divider)) {
        self->needed_width = least_width(window->left_divider);
        self->folded = self->keeps_steps ? window->show_left : window->show_right;
        gtk_toggle_button_set_active(self->folded, FALSE);
    } else if (self->folded && width >= self->needed_width && !action_is_on(window->present)) {
        gtk_toggle_button_set_active(self->folded, TRUE);
    }
}

static void follow_button(MainWindow *window, GtkToggleButton *button)
{
    Folding *self = window->folding;
    if (gtk_toggle_button_get_active(button)) {
        self->keeps_steps =
            button == window->show_right && gtk_widget_get_width(window->panels) < self->needed_width;
        if (self->folded == button)
            self->folded = NULL;
    } else if (self->folded == window->show_left && button == window->show_right &&
               !action_is_on(window->present)) {
        gtk_toggle_button_set_active(window->show_left, TRUE);
    }
}

static GtkSizeRequestMode request_mode(GtkWidget *panels)
{
    return GTK_SIZE_REQUEST_HEIGHT_FOR_WIDTH;
}

/* The least width leaves out the panel that would fold, so that the window can be made that narrow. */
static void measure(GtkWidget *panels, GtkOrientation orientation, int across, int *minimum, int *natural,
                    int *minimum_baseline, int *natural_baseline)
{
    MainWindow *window = (MainWindow *)gtk_widget_get_root(panels);
    GtkWidget *all = GTK_WIDGET(window->left_divider);
    bool is_width = orientation == GTK_ORIENTATION_HORIZONTAL;
    gtk_widget_measure(all, orientation, is_width || across < 0 ? -1 : MAX(across, least_width(all)), minimum,
                       natural, NULL, NULL);
    /* GTK takes the height for no given width as a bound for every width, which a row that wraps breaks. */
    if (!is_width && across < 0)
        *minimum = 0;
    if (is_width && shows_both(window))
        *minimum -= window->folding->keeps_steps ? least_width(window->problem_panel)
                                                 : least_width(window->steps_panel);
}

static void allocate(GtkWidget *panels, int width, int height, int baseline)
{
    MainWindow *window = (MainWindow *)gtk_widget_get_root(panels);
    GtkWidget *all = GTK_WIDGET(window->left_divider);
    gtk_widget_allocate(all, MAX(width, least_width(all)), height, baseline, NULL);
    /* A widget may not be hidden while the layout is being made. */
    timer_start(window->folding->fitting, 0);
}

Folding *folding_attach(MainWindow *window)
{
    Folding *self = arena_array(object_arena(window), Folding, 1);
    self->fitting = timer_new(window, G_CALLBACK(fit));
    gtk_widget_set_layout_manager(window->panels, gtk_custom_layout_new(request_mode, measure, allocate));
    connect_swapped(window->show_left, "toggled", follow_button, window);
    connect_swapped(window->show_right, "toggled", follow_button, window);
    return self;
}

bool folding_has_hidden(const Folding *folding, const GtkToggleButton *button)
{
    return folding->folded == button;
}
