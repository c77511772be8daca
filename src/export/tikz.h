/* A figure as a bare tikzpicture, which needs only the packages tikz and amsmath. */
#pragma once

#include "export/request.h"

/* Several steps, or the values of a sweep, become Beamer's overlays. The caller frees the text, which is NULL
 * if the work is cancelled. */
char *tikz_picture(const Export *export);
