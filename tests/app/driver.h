/* Builds the real window and works it as a user would. */
#pragma once

#include "app/window/main_window.h"
#include "events.h"

#define assert_has(text, part) g_assert_cmpstr(strstr((text), (part)) ? (part) : (text), ==, (part))

void driver_init(int *argc, char ***argv);
GtkApplication *driver_application(void);

/* Runs the main loop until the condition holds, and fails if it has not within a minute. */
#define wait_until(condition)                                                                                \
    for (gint64 deadline = g_get_monotonic_time() + 60L * G_USEC_PER_SEC; !(condition);)                     \
    driver_iterate(deadline, #condition)
void driver_iterate(gint64 deadline, const char *condition);

Workspace *workspace_of(MainWindow *window);
/* Returns the widget that has this id in its template, in the window or one of its dialogs. A dialog's id is
 * its class name. */
void *child(MainWindow *window, const char *id);

MainWindow *open_window(const char *text);
MainWindow *open_example(const char *name);
/* Discards any changes, and checks that the window is freed. */
void close_window(MainWindow *window);
/* Waits until the text is solved and the figure shows it. */
void settle(MainWindow *window);

/* `value` may be NULL. */
void activate(MainWindow *window, const char *action, const char *value);
void type_at_end(MainWindow *window, const char *text);
const char *text_of(MainWindow *window, const char *label_id);
GtkWidget *find_widget(GtkWidget *within, GType type, const char *name);
void *find_controller(void *widget, GType type, GtkPropagationPhase phase);

/* Full HD at 200% has this many logical pixels. */
enum { SMALL_WIDTH = 960, SMALL_HEIGHT = 540 };
void assert_fits(void *widget, int width, int height);

/* Returns the open question, or NULL. */
AdwMessageDialog *open_dialog(void);
/* Waits for a question whose heading or body has this text. */
void answer(const char *text, const char *response);
