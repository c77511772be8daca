/* The short reference to the problem language, beside the editor. */
#pragma once

#include <gtk/gtk.h>

G_DECLARE_FINAL_TYPE(SyntaxReference, syntax_reference, OPTISKOP, SYNTAX_REFERENCE, GtkPopover)
