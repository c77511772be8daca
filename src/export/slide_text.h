/* The blackboard's text beside the figure of a slide. */
#pragma once

#include "figure/draw/scene.h"
#include "solver/trace.h"

/* Adds the problem and the steps of the iteration up to `step`, as labels within the room. With
 * `is_one_value`, the text is about the value of μ or u instead, if the method has such a text. */
void slide_text_add(Scene *scene, const Trace *trace, int step, bool is_one_value, Bounds room);
