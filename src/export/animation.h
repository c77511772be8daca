/* A run, or a slider's sweep, as an animated GIF. */
#pragma once

#include "export/request.h"

/* Returns why the animation cannot be made, translated, or NULL if it can. The caller frees the text. */
char *animation_check(const Export *export);
/* Returns new bytes, or NULL if the work is cancelled or fails. */
GBytes *animation_render(const Export *export);
