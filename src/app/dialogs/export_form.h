/* The choices of the export dialog. The signal "changed" follows each change. */
#pragma once

#include "app/model/workspace.h"
#include "export/export.h"

G_DECLARE_FINAL_TYPE(ExportForm, export_form, OPTISKOP, EXPORT_FORM, GtkBox)

/* Call this once, before the others. */
void export_form_bind(ExportForm *self, Workspace *workspace);
/* Takes the step and the sliders from the workspace. */
void export_form_refresh(ExportForm *self);
const ExportKind *export_form_kind(ExportForm *self);
/* Returns the chosen export of the figure. Its strings are in the arena. */
Export export_form_read(ExportForm *self, Arena *arena, const Figure *figure);
