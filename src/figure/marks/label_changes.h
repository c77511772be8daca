/* Moves and hides the labels of a finished scene, as the problem's text asks. The second label of a name is
 * "name [2]". The numbers along an axis and the key have no names. */
#pragma once

#include "figure/draw/label_names.h"
#include "figure/views/panel.h"

typedef struct {
    const char *name, *stem; /* The stem has no [2]. */
    bool is_hidden;
    Item item; /* It is as it is drawn. */
    int panel; /* This is the nearest one. */
    View view; /* A move names this view. */
} NamedLabel;

/* Changes the scene, and returns its labels as an array of NamedLabel in its arena. `earlier` has
 * those of the scene below it, or is NULL. Moved labels stay on the page. */
GArray *labels_change(Scene *scene, const RenderContext *context, const Panel *panels, int panel_count,
                      Rect page, const GArray *earlier);
