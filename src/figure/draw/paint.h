/* Paints a scene with Cairo: the same code for the screen, PNG, SVG and PDF. */
#pragma once

#include "figure/draw/scene.h"

void paint_paper(cairo_t *cr, Theme theme);
void paint_scene(cairo_t *cr, const Scene *scene, Theme theme);
/* Paints faster on an image, with thin lines that have no joins. */
void paint_moving_scene(cairo_t *cr, const Scene *scene, Theme theme);
/* Turns off hinting, so that type has the width that it was measured to have. */
void paint_prepare_type(cairo_t *cr);
