/* A small form over the figure that asks for a few texts. It emits "submitted" when the user is done. */
#pragma once

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(MarkForm, mark_form, OPTISKOP, MARK_FORM, GtkPopover)

enum { MAX_FORM_FIELDS = 3 };

/* A field without a name is not shown. The value and the placeholder may be NULL. */
typedef struct {
    const char *name, *value, *placeholder;
} FormField;

void mark_form_open(MarkForm *self, const FormField fields[MAX_FORM_FIELDS], const char *hint);
/* Returns what a field holds, without blanks at its ends. The caller frees it. */
char *mark_form_text(MarkForm *self, int field);
/* Shows why the texts cannot be used, in place of the hint. */
void mark_form_refuse(MarkForm *self, const char *reason);
