/* Widget templates from ui/, in the user's language.
 *
 * GtkBuilder translates through libc's gettext, which needs the locale (see base/i18n.h), and a class loads
 * its template only once. So the class keeps the English template and a list of its translatable texts, and
 * each new widget gets those texts in the language of the moment. */
#pragma once

#include <gtk/gtk.h>

/* Replaces gtk_widget_class_set_template_from_resource, for the file ui/NAME.ui of a final class. */
void template_set(GtkWidgetClass *class, const char *name);
/* Replaces gtk_widget_init_template. */
void template_init(GtkWidget *widget);
