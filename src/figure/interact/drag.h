/* Dragging a part of a figure: from where the pointer is to the problem's new text, with round numbers. */
#pragma once

#include "figure/figure.h"

/* Returns whether dragging the handle would change the problem. */
bool drag_is_possible(const Figure *figure, const Handle *handle);
/* Returns the text after the handle, taken at `from` in this figure, has been dragged to `to`; or NULL if it
 * cannot go there. The caller frees it. */
char *drag_to(const Figure *figure, const Handle *handle, Point from, Point to);

/* Returns the text after a click on a basic solution or a pivot; NULL if the click changes nothing. */
char *drag_click(const Figure *figure, const Handle *handle);

CameraAngles turn_dragged(CameraAngles angles, Point offset);
/* Returns the window that shows the frame's contents moved by an offset, or enlarged about a place. */
Bounds window_panned(const Frame *frame, Point offset);
Bounds window_zoomed(const Frame *frame, Point about, double factor);
