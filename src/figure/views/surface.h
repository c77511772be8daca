/* From where the surface views are seen until the user turns them: so that the run is not hidden. */
#pragma once

#include "figure/analysis.h"

CameraAngles surface_best_turn(const Analysis *analysis);
