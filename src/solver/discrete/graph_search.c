#include "solver/discrete/graph_search.h"

#include "solver/tolerances.h"

#include <math.h>

static double sum_over(guint64 edges, const double *values)
{
    double sum = 0;
    for (int j = 0; edges; j++, edges >>= 1)
        sum += edges & 1 ? values[j] : 0;
    return sum;
}

static bool satisfies(const Program *program, const Linearization *at, guint64 edges)
{
    for (int i = 0; i < program->m; i++) {
        double g = at->g[i] + sum_over(edges, matrix_row(at->jacobian, i, program->n));
        if (constraint_violation(&program->constraints[i], g) > PROOF_FEASIBILITY * (1 + fabs(at->g[i])))
            return false;
    }
    return true;
}

/* Returns the feasible edge set with the least sum of `distances`, which may be NULL, and among those the
 * one with the least objective. Returns NULL if none is feasible. */
static const double *search(Arena *arena, const Structure *graph, const Program *program,
                            const double *distances)
{
    double *x = vector_new(arena, program->n), least_distance = INFINITY, least_value = INFINITY;
    Linearization at = program_linearize(arena, program, x);
    guint64 best = 0;
    for (guint k = 0; k < graph->edge_sets->len; k++) {
        guint64 edges = g_array_index(graph->edge_sets, guint64, k);
        double distance = distances ? sum_over(edges, distances) : 0, value = sum_over(edges, at.gradient);
        bool is_better =
            distance < least_distance ||
            (distance == least_distance && value < least_value - LONG_ROUNDING * fabs(least_value));
        if (is_better && satisfies(program, &at, edges)) {
            least_distance = distance;
            least_value = value;
            best = edges;
        }
    }
    for (int j = 0; j < program->n; j++)
        x[j] = (double)(best >> j & 1);
    return isfinite(least_distance) ? x : NULL;
}

Outcome graph_minimize(Arena *arena, const Structure *graph, const Program *program)
{
    const double *x = search(arena, graph, program, NULL);
    return (Outcome){.reason = x ? REASON_ZERO_GAP : REASON_CONFLICT, .x = x};
}

const double *graph_nearest(Arena *arena, const Structure *graph, const Program *program, const double *x)
{
    double *distances = vector_new(arena, program->n);
    for (int j = 0; j < program->n; j++)
        distances[j] = 1 - 2 * x[j];
    return search(arena, graph, program, distances);
}
