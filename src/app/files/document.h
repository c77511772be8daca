/* The text as a file: where it came from, whether it has changed, and its recovery copy. */
#pragma once

#include "app/files/recovery.h"
#include "app/shell.h"

typedef struct {
    const Shell *shell;
    Origin origin;
    char *saved_text; /* as it was loaded or saved; NULL if it was recovered */
    struct Keeper *keeper;
    Worker *keeping;
    Timer *delay;
    bool has_copy, has_warned;
} Document;

/* Takes `recovery`, which may be NULL. */
Document *document_attach(const Shell *shell, Recovery *recovery);
/* Replaces the text. One that `is_stored` can be had again from where it came. */
void document_load(Document *document, const char *text, const Origin *origin, bool is_stored);
void document_mark_saved(Document *document, const char *text, const Origin *origin);
bool document_is_changed(const Document *document);
const char *document_name(const Document *document);
/* The name with another extension. */
char *document_suggest_file_name(const Document *document, const char *extension);
/* The text is saved or given up, so its recovery copy goes. */
void document_close(Document *document);
