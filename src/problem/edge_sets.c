#include "problem/edge_sets.h"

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

static void extend_path(Listing *listing, int node, guint64 visited, guint64 edges)
{
    listing->visits++;
    if (node == listing->graph->ends[1]) {
        g_array_append_val(listing->sets, edges);
        return;
    }
    for (int j = 0; j < listing->edge_count && !is_exhausted(listing); j++) {
        const Member *edge = &listing->graph->members[j];
        int next = edge->from == node ? edge->to : edge->to == node && !edge->is_directed ? edge->from : -1;
        if (next >= 0 && !(visited & bit(next)))
            extend_path(listing, next, visited | bit(next), edges | bit(j));
    }
}

/* `parts` names the component of each node in the forest so far. */
static void extend_forest(Listing *listing, int first, int missing, guint64 edges, const guint8 *parts)
{
    listing->visits++;
    if (missing == 0)
        g_array_append_val(listing->sets, edges);
    for (int j = first; missing > 0 && j + missing <= listing->edge_count && !is_exhausted(listing); j++) {
        guint8 kept = parts[listing->graph->members[j].from], lost = parts[listing->graph->members[j].to],
               joined[MAX_EDGES + 1] = {0};
        if (kept == lost)
            continue;
        for (int node = 0; node < listing->graph->joint_count; node++)
            joined[node] = parts[node] == lost ? kept : parts[node];
        extend_forest(listing, j + 1, missing - 1, edges | bit(j), joined);
    }
}

GArray *edge_sets_of(Arena *arena, const Structure *graph, int edge_count)
{
    Listing listing = {graph, edge_count, 0, arena_list(arena, sizeof(guint64))};
    guint8 parts[MAX_EDGES + 1];
    for (int node = 0; node <= MAX_EDGES; node++)
        parts[node] = node;
    if (graph->kind == STRUCTURE_PATH)
        extend_path(&listing, graph->ends[0], bit(graph->ends[0]), 0);
    else
        extend_forest(&listing, 0, graph->joint_count - 1, 0, parts);
    return is_exhausted(&listing) ? NULL : listing.sets;
}
