/* The window that lists the keys. */
#include "app/panels/panels.h"

static void show_shortcuts(void *data)
{
    const Shell *shell = data;
    if (!gtk_builder_get_object(shell->layout, "shortcuts"))
        shell_add_window(shell, "shortcuts");
    gtk_window_present(shell_get(shell, "shortcuts"));
}

void shortcuts_attach(const Shell *shell)
{
    shell_add_action(shell, "shortcuts", show_shortcuts, (void *)shell);
}
