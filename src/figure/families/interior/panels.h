/* The panels of the interior-point method. */
#pragma once

#include "figure/views/drawing.h"

extern const PanelKind products_panel;
