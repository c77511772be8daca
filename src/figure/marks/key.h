/* The key, which says what the lines and marks of the plane or the graph mean. */
#pragma once

#include "figure/views/panel.h"

/* Draws the key beside or above the plot, where it covers nothing, and returns the room that is left. It
 * draws nothing unless the text asks for a key. */
Rect key_draw(Scene *scene, const RenderContext *context, Rect room);
