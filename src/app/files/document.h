/* A workspace's text as a file: where it came from, and whether it has changed. Others only read the fields.
 * The signal "changed" follows whatever may change its name or its state. */
#pragma once

#include "app/model/workspace.h"
#include "io/origin.h"

G_DECLARE_FINAL_TYPE(Document, document, OPTISKOP, DOCUMENT, GObject)

struct _Document {
    GObject parent;
    Workspace *workspace;
    Origin origin;
    char *saved_text; /* This is the text as it was loaded or saved, or NULL if it is stored nowhere. */
};

Document *document_new(Workspace *workspace);
/* Replaces the text. One that `is_stored` can be had again from where it came. */
void document_load(Document *self, const char *text, const Origin *origin, bool is_stored);
void document_mark_saved(Document *self, const char *text, const Origin *origin);
bool document_is_changed(Document *self);
/* Returns the file's name or else the problem's title. It lasts until the next change. */
const char *document_name(Document *self);
/* Returns the name with another extension. The caller frees it. */
char *document_suggest_file_name(Document *self, const char *extension);
