/* The widgets of one control, which share a row of a grid: a slider or a choice, and a field for typing the
 * value. The signal "grabbed" comes before its slider is taken or let go, by the pointer or by a sweep. */
#pragma once

#include "app/model/control.h"

G_DECLARE_FINAL_TYPE(ControlRow, control_row, OPTISKOP, CONTROL_ROW, GObject)

/* Attaches the widgets to a line of the grid, and returns the new row. The control's strings must last until
 * the next update. */
ControlRow *control_row_new(Workspace *workspace, Control control, GtkGrid *grid, int line);
/* Returns whether the row's widgets suit this control. */
bool control_row_suits(ControlRow *self, const Control *control);
void control_row_update(ControlRow *self, Control control);
void control_row_stop_sweep(ControlRow *self);
/* Ends any drag of the row, and makes it ignore its widgets while they are removed. */
void control_row_retire(ControlRow *self);
