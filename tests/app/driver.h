/* Builds the real window and works it as a user would. */
#pragma once

#include "app/window.h"

#define assert_has(text, part) g_assert_cmpstr(strstr((text), (part)) ? (part) : (text), ==, (part))

void driver_init(int *argc, char ***argv);
GtkApplication *driver_application(void);

/* Runs the main loop until the condition holds, and fails if it has not within a minute. */
#define wait_until(condition)                                                                                \
    for (gint64 deadline = g_get_monotonic_time() + 60L * G_USEC_PER_SEC; !(condition);)                     \
    driver_iterate(deadline, #condition)
void driver_iterate(gint64 deadline, const char *condition);

const Shell *open_window(const char *text);
const Shell *open_example(const char *name);
/* Discards any changes, and checks that the window is freed. */
void close_window(const Shell *shell);
/* Until the text is solved and the figure shows it. */
void settle(const Shell *shell);

/* `value` may be NULL. */
void activate(const Shell *shell, const char *action, const char *value);
void type_at_end(const Shell *shell, const char *text);
const char *text_of(const Shell *shell, const char *label_id);
GtkWidget *find_widget(GtkWidget *within, GType type, const char *name);
void *find_controller(void *widget, GType type, GtkPropagationPhase phase);

/* The open question, or NULL. */
AdwMessageDialog *open_dialog(void);
/* Waits for a question whose heading or body has this text. */
void answer(const char *text, const char *response);
