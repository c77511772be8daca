/* The optimal value against a parameter or a right-hand side, and the trail of x* beside it. */
#pragma once

#include "figure/views/drawing.h"

extern const PanelKind value_panel;
extern const Tool value_tool;

/* Returns mathematical markup: the parameter's name, or bᵢ. */
const char *value_quantity_name(const Notation *notation, Quantity quantity);
/* Widens the plane's window to the trail of x*, as far as that stays near. */
void value_frame_trail(Analysis *analysis);
