/* The parts of the window. Each finds its widgets in the layout, and keeps them in step with the workspace.
 */
#pragma once

#include "app/shell.h"

void editor_attach(const Shell *shell);
void reference_attach(const Shell *shell);
void summary_attach(const Shell *shell);
void method_choice_attach(const Shell *shell);
void parameters_attach(const Shell *shell);
void view_choice_attach(const Shell *shell);
void figure_pane_attach(const Shell *shell);
void timeline_attach(const Shell *shell);
void pivot_choice_attach(const Shell *shell);
void steps_attach(const Shell *shell);
void figure_keys_attach(const Shell *shell);
void layers_attach(const Shell *shell);
void quiz_attach(const Shell *shell);
void presentation_attach(const Shell *shell);
void gallery_attach(const Shell *shell);
void shortcuts_attach(const Shell *shell);
