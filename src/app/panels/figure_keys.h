/* What the keyboard does in the figure: it selects and moves the things that the pointer can drag or click.
 */
#pragma once

#include "app/model/workspace.h"
#include "app/widgets/canvas.h"

G_DECLARE_FINAL_TYPE(FigureKeys, figure_keys, OPTISKOP, FIGURE_KEYS, GObject)

/* Returns a new object, which handles the canvas's keys for as long as it lives. */
FigureKeys *figure_keys_new(Workspace *workspace, Canvas *canvas);
