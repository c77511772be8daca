/* Moves and hides the labels of a finished scene, as the problem's text asks. A label is known by its name:
 * its plain text up to any " = ", or only the number of a constraint. The second label of a name is
 * "name [2]". The numbers along an axis and the key have no names. */
#pragma once

#include "figure/views/panel.h"
#include "problem/own_marks.h"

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

const char *label_name(Arena *arena, const char *markup);
/* Returns whether a mark is a move or a hiding of the label with this name. Blanks do not matter, nor
 * whether a sign is raised or lowered. */
bool label_change_concerns(const OwnMark *mark, const char *name);
