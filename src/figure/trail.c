#include "figure/trail.h"

enum { MAX_ENTRIES = 200, MAX_PATH_POINTS = 40, MAX_TRAIL_VARIABLES = 30 };

/* Returns an entry in the arena, which is empty if the run shows no point. */
static TrailEntry entry_of(Arena *arena, const Analysis *analysis, int iterate, bool as_path)
{
    const Trace *trace = analysis->trace;
    const FamilyFigure *family = family_figure(trace->method);
    int n = trace->problem->n, steps = as_path ? MIN(trace_iterate_count(trace), MAX_PATH_POINTS) : 0;
    const double *x = family->plotted_value ? trace_iterate(trace, iterate)->x : trace->outcome.x;
    double *points = matrix_new(arena, steps + 1, n);
    TrailEntry entry = {.points = points};
    if (!x)
        return entry;
    for (int k = 0; k < steps && trace_iterate(trace, k)->x; k++)
        vector_copy(matrix_row(points, entry.count++, n), trace_iterate(trace, k)->x, n);
    if (steps < MAX_PATH_POINTS)
        vector_copy(matrix_row(points, entry.count++, n), x, n);
    entry.value = family->plotted_value ? family->plotted_value(trace, trace_iterate(trace, iterate))
                                        : trace->objective;
    return entry;
}

static bool are_same(TrailEntry a, TrailEntry b, int n)
{
    return a.count == b.count && vector_distance(a.points, b.points, a.count * n) == 0;
}

void trail_continue(Analysis *analysis, const Analysis *earlier, TimelinePosition position)
{
    Arena *arena = analysis->arena;
    const Trace *trace = analysis->trace;
    int n = trace->problem->n;
    if (trace->method != earlier->trace->method || n != earlier->trace->problem->n || n > MAX_TRAIL_VARIABLES)
        return;
    GArray *trail = arena_list(arena, sizeof(TrailEntry));
    int count = earlier->trail ? (int)earlier->trail->len : 0;
    for (int k = MAX(0, count + 1 - MAX_ENTRIES); k < count; k++) {
        TrailEntry entry = g_array_index(earlier->trail, TrailEntry, k);
        entry.points = arena_doubles(arena, entry.points, entry.count * n);
        g_array_append_val(trail, entry);
    }
    const FamilyFigure *family = family_figure(trace->method);
    bool as_path =
        n > 1 && method_takes_start(trace->method) && family->is_path && family->is_path(earlier->trace);
    int iterate = analysis_landscape_at(earlier, position);
    TrailEntry left = entry_of(arena, earlier, iterate, as_path);
    if (left.count > 0 && !are_same(left, entry_of(arena, analysis, iterate, as_path), n))
        g_array_append_val(trail, left);
    analysis->trail = trail;
}
