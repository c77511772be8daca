#include "app/dialogs/shortcuts_dialog.h"

#include "app/widgets/template.h"

struct _ShortcutsDialog {
    AdwWindow parent;
};

G_DEFINE_FINAL_TYPE(ShortcutsDialog, shortcuts_dialog, ADW_TYPE_WINDOW)

static void shortcuts_dialog_class_init(ShortcutsDialogClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    template_set(widget_class, "shortcuts_dialog");
}

static void shortcuts_dialog_init(ShortcutsDialog *self)
{
    template_init(GTK_WIDGET(self));
}
