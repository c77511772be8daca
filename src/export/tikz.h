/* A figure as a bare tikzpicture, which needs only the packages tikz and amsmath. */
#pragma once

#include "export/request.h"

/* The caller frees the text. */
char *tikz_picture(const Export *export);
