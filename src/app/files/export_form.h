/* The choices of the export dialog. */
#pragma once

#include "app/shell.h"
#include "export/export.h"

typedef struct ExportForm ExportForm;

/* `changed` is called whenever the user changes a choice. */
ExportForm *export_form_attach(const Shell *shell, void (*changed)(void *data), void *data);
/* Takes the step and the sliders from the workspace. */
void export_form_refresh(ExportForm *form);
/* Of the figure on the screen, which there must be. The strings are in the arena. */
Export export_form_read(const ExportForm *form, Arena *arena);
