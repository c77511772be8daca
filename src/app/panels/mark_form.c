#include "app/panels/mark_form.h"

#include "app/model/object.h"
#include "app/widgets/template.h"
#include "app/widgets/widget.h"

struct _MarkForm {
    GtkPopover parent;
    GtkGrid *fields;
    GtkLabel *mark_hint;
    GtkWidget *apply;

    GtkWidget *names[MAX_FORM_FIELDS], *entries[MAX_FORM_FIELDS];
};

G_DEFINE_FINAL_TYPE(MarkForm, mark_form, GTK_TYPE_POPOVER)

static void show_hint(MarkForm *self, const char *text, gboolean is_error)
{
    gtk_label_set_text(self->mark_hint, text);
    widget_set_class(self->mark_hint, "error", is_error);
    widget_set_class(self->mark_hint, "dim-label", !is_error);
}

void mark_form_open(MarkForm *self, const FormField fields[MAX_FORM_FIELDS], const char *hint)
{
    GtkWidget *first = NULL;
    for (int k = 0; k < MAX_FORM_FIELDS; k++) {
        gtk_widget_set_visible(self->names[k], fields[k].name != NULL);
        gtk_widget_set_visible(self->entries[k], fields[k].name != NULL);
        gtk_label_set_text(GTK_LABEL(self->names[k]), fields[k].name);
        gtk_editable_set_text(GTK_EDITABLE(self->entries[k]), fields[k].value ? fields[k].value : "");
        gtk_entry_set_placeholder_text(GTK_ENTRY(self->entries[k]), fields[k].placeholder);
        if (!first && fields[k].name)
            first = self->entries[k];
    }
    show_hint(self, hint, FALSE);
    gtk_popover_popup(GTK_POPOVER(self));
    if (first)
        gtk_widget_grab_focus(first);
}

char *mark_form_text(MarkForm *self, int field)
{
    char *text = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->entries[field])));
    return g_strstrip(g_strdelimit(text, "\r\n", ' '));
}

void mark_form_refuse(MarkForm *self, const char *reason)
{
    show_hint(self, reason, TRUE);
}

static void submit(MarkForm *self)
{
    g_signal_emit_by_name(self, "submitted");
}

static void mark_form_class_init(MarkFormClass *class)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(class);
    g_signal_new("submitted", G_TYPE_FROM_CLASS(class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                 0);
    template_set(widget_class, "mark_form");
    gtk_widget_class_bind_template_child(widget_class, MarkForm, fields);
    gtk_widget_class_bind_template_child(widget_class, MarkForm, mark_hint);
    gtk_widget_class_bind_template_child(widget_class, MarkForm, apply);
}

static void mark_form_init(MarkForm *self)
{
    template_init(GTK_WIDGET(self));
    for (int k = 0; k < MAX_FORM_FIELDS; k++) {
        self->entries[k] = g_object_new(GTK_TYPE_ENTRY, "hexpand", TRUE, NULL);
        self->names[k] =
            g_object_new(GTK_TYPE_LABEL, "xalign", 0.0, "mnemonic-widget", self->entries[k], NULL);
        gtk_grid_attach(self->fields, self->names[k], 0, k, 1, 1);
        gtk_grid_attach(self->fields, self->entries[k], 1, k, 1, 1);
        connect_swapped(self->entries[k], "activate", submit, self);
    }
    connect_swapped(self->apply, "clicked", submit, self);
}
