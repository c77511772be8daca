/* Finds the settings that do nothing in a run. They are never errors, since the method is often changed. */
#pragma once

#include "solver/method.h"

/* Returns a Remark, in the arena, for each setting of a method that this method does not obey. Its fix
 * removes the setting's line. */
GArray *idle_settings_of(Arena *arena, const Problem *problem, const Method *method);
