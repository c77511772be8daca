/* Lines of typeset markup, wrapped to the widget's width, in the colour that its style gives it. */
#pragma once

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(MathLabel, math_label, MATH, LABEL, GtkWidget)

GtkWidget *math_label_new(double size, gboolean wraps);
void math_label_set_lines(MathLabel *label, const char *const *lines, int count);
/* It then asks for no height, and sets its lines smaller than `size` if they do not fit. */
void math_label_let_shrink(MathLabel *label, double size);
/* NULL for nothing. */
void math_label_set(MathLabel *label, const char *markup);
/* As plain text. */
const char *math_label_text(MathLabel *label);
