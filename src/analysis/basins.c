#include "analysis/basins.h"

#include "solver/solve.h"

int basin_of_start(Arena *arena, BasinEnds *known, const Trace *trace, const double *start,
                   double same_distance)
{
    int n = trace->problem->n;
    g_autoptr(Trace) run = solve_quickly(trace->problem, trace->method, start);
    if (!run)
        return BASIN_REFUSED;
    if (!run->outcome.x || !(outcome_is_kkt_point(&run->outcome) || run->outcome.reason == REASON_LAST_MU))
        return BASIN_NOWHERE;
    for (int k = 0; k < known->count; k++)
        if (vector_distance(known->ends[k].x, run->outcome.x, n) < same_distance)
            return k;
    if (known->count == MAX_BASINS)
        return MAX_BASINS;
    known->ends[known->count] = (BasinEnd){.x = arena_doubles(arena, run->outcome.x, n),
                                           .is_minimum = outcome_is_minimum(&run->outcome)};
    return known->count++;
}
