/* Thin lines give way to labels: they are broken where they would run through one. */
#pragma once

#include "figure/draw/scene.h"

/* Returns whether a heavy line, an arrowhead or a mark of the scene runs into a label. */
bool label_is_struck(const Item *label, const Scene *scene);

/* Breaks the thin lines of a scene at its own labels, and all its lines at those of `below`, which may be
 * NULL. Since `below` cannot change, the scene gets areas that cover its thin lines at the scene's labels,
 * and the numbers of its level curves where the scene strikes them. */
void scene_clear_labels(Scene *scene, const Scene *below);
