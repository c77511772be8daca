/* Colours a problem's text by the reader's own tokens, so that the colours show how it is read. */
#pragma once

#include "problem/diagnostic.h"

#include <gtk/gtk.h>

/* Makes the tags, or changes their colours. Among them are "error", "remark" and "hover". */
void highlight_set_palette(GtkTextBuffer *buffer, bool dark);
void highlight_text(GtkTextBuffer *buffer, const char *text);
void highlight_clear(GtkTextBuffer *buffer, const char *tag);
/* Tags a span. An empty span marks the character before it. Gives where the mark ends, if `end` is not NULL.
 */
void highlight_span(GtkTextBuffer *buffer, const char *text, const char *tag, Span span, GtkTextIter *end);
