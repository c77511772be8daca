/* Where the nodes of a tree go. The layout is that of the whole run, so a node keeps its place as the tree
 * grows. Subtrees that have no room are folded. */
#pragma once

#include "solver/families/tree/record.h"

enum { NO_TREE_BOX = -1, MAX_LEVELS = 24 };

typedef struct {
    int node;   /* It is NO_NODE for a child that is never solved. */
    int parent; /* This and the children are indices of boxes, or NO_TREE_BOX. */
    int children[SIDE_COUNT];
    BranchSide side;
    int level;
    bool is_folded; /* It stands for its whole subtree, and has the column below it to itself. */
    double column;  /* Boxes on one level are at least 1 apart, and the leftmost is at 0. */
} TreeBox;

typedef struct {
    GArray *boxes; /* A parent comes before its children. */
    double columns;
    int levels;
    bool has_folds;
} TreeLayout;

/* Returns the number of nodes in each node's subtree, itself included, in the arena. */
const int *subtree_sizes(Arena *arena, const Trace *trace);

/* Returns a layout within so many columns and levels, in the arena. The largest subtrees are unfolded first.
 * A fold needs a level below it. */
TreeLayout tree_layout(Arena *arena, const Trace *trace, const int *sizes, double columns, int levels);
