/* The controls of a problem: its start, its parameters, and the settings that its method obeys. */
#pragma once

#include "app/model/control.h"

/* Returns an array of Control, in the arena. */
GArray *controls_of(Arena *arena, const Workspace *workspace);
/* Returns only those that slide. */
GArray *sliders_of(Arena *arena, const Workspace *workspace);
/* Returns those of them that an export can sweep. */
GArray *swept_sliders_of(Arena *arena, const Workspace *workspace);
