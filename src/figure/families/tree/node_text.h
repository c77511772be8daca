/* What is written in a node's box. */
#pragma once

#include "figure/families/tree/panels.h"

enum { MAX_NODE_LINES = 3 };

typedef struct {
    const char *lines[MAX_NODE_LINES]; /* They are markup, in the notation's arena. */
    int count;
} NodeText;

/* The full text has the name and the value, the point, and why the node is closed. The brief one has two
 * lines. `is_best` says whether the node has the best point so far. */
NodeText node_text(const Notation *notation, const Trace *trace, int node, NodeProgress progress,
                   bool is_best, bool is_brief);
