/* What all dialogs and messages share. */
#pragma once

#include <adwaita.h>

/* Makes a new dialog modal over `parent`, and returns it. Closing hides it, and it is destroyed with the
 * parent. */
void *dialog_attach(GtkWindow *parent, void *dialog);
/* Returns a dialog with plain text and no responses yet. It destroys itself when it is answered. */
AdwMessageDialog *message_dialog_new(GtkWindow *parent, const char *heading, const char *body);
void alert_show(GtkWindow *parent, const char *heading, const char *body);
/* Shows plain text for a moment, in the main window. */
void toast_show(GtkWindow *window, const char *format, ...) G_GNUC_PRINTF(2, 3);
