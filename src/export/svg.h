/* A figure as an SVG file. */
#pragma once

#include "export/request.h"

/* Returns new bytes, or NULL if the work is cancelled. */
GBytes *svg_render(const Export *export);
