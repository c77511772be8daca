#include "app/window/layout.h"

#include "app/model/action.h"
#include "app/model/object.h"
#include "app/model/preferences.h"
#include "app/model/timer.h"
#include "app/widgets/screen.h"
#include "app/window/folding.h"

enum { MIN_PANEL_WIDTH = 280, MAX_PANEL_WIDTH = 460 };

void window_layout_remember(MainWindow *self)
{
    WindowState *state = &self->state;
    action_set_on(self->present, false);
    gtk_window_get_default_size(GTK_WINDOW(self), &state->width, &state->height);
    state->maximized = gtk_window_is_maximized(GTK_WINDOW(self));
    state->left_shown = gtk_widget_get_visible(GTK_WIDGET(self->problem_panel));
    state->right_shown = gtk_widget_get_visible(GTK_WIDGET(self->steps_panel));
    state->statement_shown = gtk_expander_get_expanded(problem_panel_statement(self->problem_panel));
    if (state->left_shown && gtk_widget_get_allocated_width(GTK_WIDGET(self->problem_panel)) > 0)
        state->left_width = gtk_widget_get_allocated_width(GTK_WIDGET(self->problem_panel));
    if (state->right_shown && gtk_widget_get_allocated_width(GTK_WIDGET(self->steps_panel)) > 0)
        state->right_width = gtk_widget_get_allocated_width(GTK_WIDGET(self->steps_panel));
    state->left_shown |= folding_has_hidden(self->folding, self->show_left);
    state->right_shown |= folding_has_hidden(self->folding, self->show_right);
    preferences_set_window(*state);
}

static int panel_width(int remembered, int window_width)
{
    return remembered ? MIN(remembered, window_width * 2 / 5)
                      : CLAMP(window_width * 23 / 100, MIN_PANEL_WIDTH, MAX_PANEL_WIDTH);
}

static void restore_state(MainWindow *self)
{
    WindowState *state = &self->state;
    *state = preferences_window();
    screen_limit_size(&state->width, &state->height);
    state->left_width = panel_width(state->left_width, state->width);
    state->right_width = panel_width(state->right_width, state->width);
    g_object_set(self, "default-width", state->width, "default-height", state->height, "maximized",
                 state->maximized, NULL);
    gtk_toggle_button_set_active(self->show_left, state->left_shown);
    gtk_toggle_button_set_active(self->show_right, state->right_shown);
    gtk_expander_set_expanded(problem_panel_statement(self->problem_panel), state->statement_shown);
    gtk_paned_set_position(self->left_divider, state->left_width);
}

/* The divider's position counts from the left, so it can be set only when the width is known. */
static void place_right_divider(MainWindow *self, GParamSpec *property, GtkPaned *paned)
{
    int width = gtk_widget_get_width(GTK_WIDGET(paned));
    if (width == 0 || !gtk_widget_get_visible(gtk_paned_get_end_child(paned)))
        return;
    g_signal_handlers_disconnect_by_func(paned, place_right_divider, self);
    gtk_paned_set_position(paned, width - self->state.right_width - 1);
}

/* When the window is made narrow, the sides give way before the figure is squeezed. */
static void share_width(MainWindow *self)
{
    int width = gtk_widget_get_width(GTK_WIDGET(self)), side = panel_width(0, width);
    if (gtk_widget_get_width(self->middle) >= width * 45 / 100)
        return;
    int left = gtk_widget_get_width(GTK_WIDGET(self->problem_panel)),
        right = gtk_widget_get_width(GTK_WIDGET(self->steps_panel));
    if (gtk_widget_get_visible(GTK_WIDGET(self->steps_panel)) &&
        right > side) /* The right divider follows the left one by itself. */
        gtk_paned_set_position(self->right_divider,
                               gtk_widget_get_width(GTK_WIDGET(self->right_divider)) - side - 1);
    if (gtk_widget_get_visible(GTK_WIDGET(self->problem_panel)) && left > side)
        gtk_paned_set_position(self->left_divider, side);
}

static void toggle_left(MainWindow *self)
{
    gtk_toggle_button_set_active(self->show_left, !gtk_widget_get_visible(GTK_WIDGET(self->problem_panel)));
}

static void toggle_right(MainWindow *self)
{
    gtk_toggle_button_set_active(self->show_right, !gtk_widget_get_visible(GTK_WIDGET(self->steps_panel)));
}

static void share_width_soon(MainWindow *self)
{
    timer_restart(self->sharing_width, 200);
}

void window_layout_attach(MainWindow *self)
{
    self->sharing_width = timer_new(self, G_CALLBACK(share_width));
    action_add(G_ACTION_MAP(self), "toggle-left", G_CALLBACK(toggle_left), self);
    action_add(G_ACTION_MAP(self), "toggle-right", G_CALLBACK(toggle_right), self);
    restore_state(self);
    self->folding = folding_attach(self);
    connect_swapped(self->right_divider, "notify::max-position", place_right_divider, self);
    connect_swapped(self->right_divider, "notify::position", timeline_bar_fit_soon, self->timeline);
    connect_swapped(self, "notify::default-height", problem_editor_fit_soon,
                    problem_panel_editor(self->problem_panel));
    g_signal_connect(self, "notify::default-width", G_CALLBACK(share_width_soon), NULL);
}
