/* What every part of a window is given. The parts are allocated in the arena, and live as long as the window.
 */
#pragma once

#include "app/model/workspace.h"
#include "app/widgets/layout.h"

#include <adwaita.h>

typedef struct {
    Arena *arena;
    GtkWindow *window;
    GtkBuilder *layout;
    Workspace *workspace;
    GPtrArray *dialogs;
} Shell;

static inline void *shell_get(const Shell *shell, const char *id)
{
    return layout_get(shell->layout, id);
}

/* A "win." action without a parameter. */
void shell_add_action(const Shell *shell, const char *name, void (*activate)(void *data), void *data);
void shell_add_string_action(const Shell *shell, const char *name,
                             void (*activate)(void *data, const char *value), void *data);
/* One that is on or off, and begins off. Showing its state does not call `set`. */
void shell_add_switch(const Shell *shell, const char *name, void (*set)(void *data, bool is_on), void *data);
void shell_set_switch(const Shell *shell, const char *name, bool is_on);
void shell_show_switch(const Shell *shell, const char *name, bool is_on);
void shell_enable_action(const Shell *shell, const char *name, bool enabled);

/* Loads the window that has this id and this file in ui/. It is hidden when closed, and goes with the main
 * one. */
GtkWindow *shell_add_window(const Shell *shell, const char *id);

void shell_destroy(const Shell *shell);

/* Plain text, shown for a moment. */
void shell_toast(const Shell *shell, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* A dialog with plain text and no responses yet. */
AdwMessageDialog *shell_dialog(const Shell *shell, const char *heading, const char *body);
void shell_alert(const Shell *shell, const char *heading, const char *body);
