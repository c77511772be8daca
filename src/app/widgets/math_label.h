/* Lines of typeset markup, wrapped to the widget's width, in the colour that its style gives it. */
#pragma once

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(MathLabel, math_label, MATH, LABEL, GtkWidget)

GtkWidget *math_label_new(double size, gboolean wraps);
void math_label_set_lines(MathLabel *label, const char *const *lines, int count);
/* Makes the label ask for no height, and set its lines smaller than `size` if they do not fit. */
void math_label_let_shrink(MathLabel *label, double size);
/* Shows one line, or nothing if `markup` is NULL. */
void math_label_set(MathLabel *label, const char *markup);
/* Returns the lines as plain text, which the label owns. */
const char *math_label_text(MathLabel *label);
