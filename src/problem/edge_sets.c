#include "problem/edge_sets.h"

/* A depth-first search may meet many dead ends for each set that it finds, so its work has a limit too. */
enum { MAX_VISITS = 40 * MAX_EDGE_SETS };

typedef struct {
    const Structure *graph;
    int edge_count, visits;
    GArray *sets;
} Listing;

static bool is_exhausted(const Listing *listing)
{
    return listing->visits > MAX_VISITS || listing->sets->len > MAX_EDGE_SETS;
}

static guint64 bit(int index)
{
    return (guint64)1 << index;
}

/* Returns where an edge leads from a node, or -1 if it cannot be taken from there. */
static int other_end(const Member *edge, int node)
{
    if (edge->from == node)
        return edge->to;
    return edge->to == node && !edge->is_directed ? edge->from : -1;
}

static void extend_path(Listing *listing, int node, guint64 visited, guint64 edges)
{
    listing->visits++;
    if (node == listing->graph->ends[1]) {
        g_array_append_val(listing->sets, edges);
        return;
    }
    for (int j = 0; j < listing->edge_count && !is_exhausted(listing); j++) {
        const Member *edge = &listing->graph->members[j];
        int next = other_end(edge, node);
        if (next >= 0 && !(visited & bit(next)))
            extend_path(listing, next, visited | bit(next), edges | bit(j));
    }
}

/* Adds `missing` edges, from `first` on, to a forest in which each node has the given component. */
static void extend_forest(Listing *listing, int first, int missing, guint64 edges, const guint8 *components)
{
    listing->visits++;
    if (missing == 0)
        g_array_append_val(listing->sets, edges);
    for (int j = first; missing > 0 && j + missing <= listing->edge_count && !is_exhausted(listing); j++) {
        guint8 kept = components[listing->graph->members[j].from],
               lost = components[listing->graph->members[j].to], joined[MAX_EDGES + 1] = {0};
        if (kept == lost)
            continue;
        for (int node = 0; node < listing->graph->joint_count; node++)
            joined[node] = components[node] == lost ? kept : components[node];
        extend_forest(listing, j + 1, missing - 1, edges | bit(j), joined);
    }
}

GArray *edge_sets_of(Arena *arena, const Structure *graph, int edge_count)
{
    Listing listing = {.graph = graph, .edge_count = edge_count, .sets = arena_list(arena, sizeof(guint64))};
    guint8 components[MAX_EDGES + 1];
    for (int node = 0; node <= MAX_EDGES; node++)
        components[node] = node;
    if (graph->kind == STRUCTURE_PATH)
        extend_path(&listing, graph->ends[0], bit(graph->ends[0]), 0);
    else
        extend_forest(&listing, 0, graph->joint_count - 1, 0, components);
    return is_exhausted(&listing) ? NULL : listing.sets;
}
