/* A figure as a bare tikzpicture, which needs only the packages tikz and amsmath. */
#pragma once

#include "export/export.h"

char *tikz_render(const Export *export);
