/* Two subtrees are set as close as their outlines allow, with the parent midway (Reingold and Tilford, 1981).
 */
#include "figure/families/tree/layout.h"

#include <math.h>

/* A subtree reaches this far to each side of its root, on each level. */
typedef struct {
    double left[MAX_LEVELS], right[MAX_LEVELS];
} Outline;

const int *subtree_sizes(Arena *arena, const Trace *trace)
{
    int *sizes = arena_array(arena, int, trace_iterate_count(trace));
    for (int k = trace_iterate_count(trace) - 1; k >= 0; k--) {
        sizes[k]++;
        if (k > 0)
            sizes[tree_node(trace, k)->parent] += sizes[k];
    }
    return sizes;
}

static TreeBox *box_at(const TreeLayout *layout, int index)
{
    return &g_array_index(layout->boxes, TreeBox, index);
}

/* Sets the column of each box below this one, relative to its parent. */
static Outline arrange(const TreeLayout *layout, int index)
{
    const TreeBox *box = box_at(layout, index);
    Outline outline;
    for (int level = 0; level < MAX_LEVELS; level++) {
        bool is_taken = level == box->level || (box->is_folded && level > box->level);
        outline.left[level] = is_taken ? 0 : INFINITY;
        outline.right[level] = is_taken ? 0 : -INFINITY;
    }
    if (box->children[BRANCH_DOWN] == NO_TREE_BOX)
        return outline;
    Outline down = arrange(layout, box->children[BRANCH_DOWN]),
            up = arrange(layout, box->children[BRANCH_UP]);
    double half = 0;
    for (int level = 0; level < MAX_LEVELS; level++)
        half = fmax(half, (down.right[level] - up.left[level] + 1) / 2);
    box_at(layout, box->children[BRANCH_DOWN])->column = -half;
    box_at(layout, box->children[BRANCH_UP])->column = half;
    for (int level = box->level + 1; level < MAX_LEVELS; level++) {
        outline.left[level] = fmin(down.left[level] - half, up.left[level] + half);
        outline.right[level] = fmax(down.right[level] - half, up.right[level] + half);
    }
    return outline;
}

static void place_boxes(TreeLayout *layout)
{
    arrange(layout, 0);
    double least = 0, most = 0;
    layout->levels = 0;
    layout->has_folds = false;
    for (int k = 0; k < (int)layout->boxes->len; k++) {
        TreeBox *box = box_at(layout, k);
        box->column = k > 0 ? box->column + box_at(layout, box->parent)->column : 0;
        least = fmin(least, box->column);
        most = fmax(most, box->column);
        layout->levels = MAX(layout->levels, box->level + 1 + box->is_folded);
        layout->has_folds = layout->has_folds || box->is_folded;
    }
    for (int k = 0; k < (int)layout->boxes->len; k++)
        box_at(layout, k)->column -= least;
    layout->columns = most - least + 1;
}

static int add_box(TreeLayout *layout, const Trace *trace, int node, int parent, BranchSide side)
{
    TreeBox box = {.node = node,
                   .parent = parent,
                   .children = {NO_TREE_BOX, NO_TREE_BOX},
                   .side = side,
                   .level = parent == NO_TREE_BOX ? 0 : box_at(layout, parent)->level + 1,
                   .is_folded = node != NO_NODE && tree_node(trace, node)->outcome == OUTCOME_BRANCHED};
    g_array_append_val(layout->boxes, box);
    return (int)layout->boxes->len - 1;
}

static void unfold(TreeLayout *layout, const Trace *trace, int index)
{
    const TreeNode *node = tree_node(trace, box_at(layout, index)->node);
    int down = add_box(layout, trace, node->children[BRANCH_DOWN], index, BRANCH_DOWN),
        up = add_box(layout, trace, node->children[BRANCH_UP], index, BRANCH_UP);
    TreeBox *box = box_at(layout, index);
    box->children[BRANCH_DOWN] = down;
    box->children[BRANCH_UP] = up;
    box->is_folded = false;
}

static void fold_last(TreeLayout *layout, int index)
{
    TreeBox *box = box_at(layout, index);
    box->children[BRANCH_DOWN] = box->children[BRANCH_UP] = NO_TREE_BOX;
    box->is_folded = true;
    g_array_set_size(layout->boxes, layout->boxes->len - SIDE_COUNT);
}

static TreeLayout root_alone(Arena *arena, const Trace *trace)
{
    TreeLayout layout = {.boxes = arena_list(arena, sizeof(TreeBox))};
    add_box(&layout, trace, 0, NO_TREE_BOX, BRANCH_DOWN);
    return layout;
}

TreeLayout tree_layout(Arena *arena, const Trace *trace, const int *sizes, double columns, int levels)
{
    levels = MIN(levels, MAX_LEVELS - 1);
    /* A whole tree may fit where a part of it does not, since folds take whole columns. */
    TreeLayout layout = root_alone(arena, trace);
    for (int k = 0; sizes[0] <= columns * levels && k < (int)layout.boxes->len; k++)
        if (box_at(&layout, k)->is_folded && box_at(&layout, k)->level + 1 < levels)
            unfold(&layout, trace, k);
    place_boxes(&layout);
    if (!layout.has_folds && layout.columns <= columns)
        return layout;

    layout = root_alone(arena, trace);
    bool *is_refused = arena_array(arena, bool, trace_iterate_count(trace));
    for (;;) {
        int largest = NO_TREE_BOX;
        for (int k = 0; k < (int)layout.boxes->len; k++) {
            const TreeBox *box = box_at(&layout, k);
            if (box->is_folded && !is_refused[box->node] &&
                (largest == NO_TREE_BOX || sizes[box->node] > sizes[box_at(&layout, largest)->node]))
                largest = k;
        }
        if (largest == NO_TREE_BOX)
            break;
        unfold(&layout, trace, largest);
        place_boxes(&layout);
        if (layout.columns > columns || layout.levels > levels) {
            fold_last(&layout, largest);
            is_refused[box_at(&layout, largest)->node] = true;
        }
    }
    place_boxes(&layout);
    return layout;
}
