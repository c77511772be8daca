/* Nodes, branchings and bounds as mathematical markup, for the worked steps, the figure and the window. The
 * results are static or in the notation's arena, and values are in the user's sense. */
#pragma once

#include "report/formula.h"
#include "solver/families/tree/record.h"

/* Returns P₃. */
const char *show_node(const Notation *notation, int node);
/* Returns x₁ ≤ 2. */
const char *show_branching(const Notation *notation, Branching branching);
/* These are for a node that has a point. */
const char *show_node_value(const Notation *notation, const Trace *trace, int node);
const char *show_node_point(const Notation *notation, const Trace *trace, int node);
/* Returns x₁ = 9/4. */
const char *show_node_variable(const Notation *notation, const Trace *trace, int node, int variable);
/* Returns the bound that the node is compared by, which is rounded if bounds are. */
const char *show_node_bound(const Notation *notation, const Trace *trace, int node);
/* Returns 39 ≤ 40 or 41 > 40, for a node with a finite bound that is solved when there is a best point. */
const char *show_node_comparison(const Notation *notation, const Trace *trace, int node);
/* Returns 34 ≤ z* ≤ 41 as it stands once the node is done; or NULL if neither bound is finite. */
const char *show_tree_bounds(const Notation *notation, const Trace *trace, int node);
