/* The angles from which the surface is seen until the user turns it. They are chosen so that the run is not
 * hidden. */
#pragma once

#include "figure/analysis.h"

CameraAngles surface_best_angles(const Analysis *analysis);
