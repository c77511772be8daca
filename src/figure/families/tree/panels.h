/* The panels of branch and bound, and what they share: how far each node has come. */
#pragma once

#include "figure/views/panel.h"
#include "report/families/tree/notation.h"

/* The plane is cut into the nodes' pieces, and the tree has a box for each node. */
extern const PanelKind pieces_panel, tree_panel;

typedef struct {
    bool is_chosen;  /* It has a name, and no longer waits. */
    bool is_solved;  /* Its relaxation is known. */
    bool is_done;    /* It is closed or branched. */
    bool is_current; /* The step is about it. */
} NodeProgress;

/* NO_NODE stands for a child that is never solved, and so waits for ever. */
NodeProgress node_progress(const RenderContext *context, int node);
/* Returns the last node that is done, or NO_NODE. */
int last_node_done(const RenderContext *context);
/* Returns the node with the best point so far, or NO_NODE. */
int best_node_now(const RenderContext *context);
/* Returns the node at which the user is being asked to branch, or NO_NODE. */
int node_asking(const RenderContext *context);
/* Makes the inside of a convex polygon a handle. A rim of the given width is left to other handles. */
void add_area_handle(Scene *scene, HandleKind kind, int index, const Path *polygon, double rim);
