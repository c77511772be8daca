/* Thin lines give way to labels: they are broken where they would run through one. */
#pragma once

#include "figure/draw/scene.h"

/* Returns whether a segment meets the box of a label, grown by a margin. */
bool label_is_crossed(const Item *label, Point a, Point b, double margin);
/* Breaks the thin lines of a scene at its own labels, and at those of `below`, which may be NULL. */
void scene_clear_labels(Scene *scene, const Scene *below);
