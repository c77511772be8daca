/* From where the surface views are seen until the user turns them: so that the run is not hidden. */
#pragma once

#include "figure/study.h"

Turn surface_best_turn(const Study *study);
Turn dual_surface_best_turn(const Study *study);
