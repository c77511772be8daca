/* A run, or a slider's sweep, as an animated GIF. */
#pragma once

#include "export/export.h"

/* NULL if it is cancelled or fails. */
GBytes *animation_render(const Export *export);
/* Why the problem cannot be read at one end of it, translated; or NULL. */
char *sweep_check(const Problem *problem, Sweep sweep);
