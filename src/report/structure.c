#include "report/structure.h"

#include "report/formula.h"

double joint_response(const Trace *trace, int joint, int axis)
{
    int equation = trace->problem->structure->joints[joint].equation[axis];
    if (equation == NO_EQUATION)
        return 0;
    int sign = trace->outcome.reason == REASON_CONFLICT ? 1 : -1;
    /* Adding 0 turns −0 into 0. */
    return sign * trace->outcome.multipliers[equation] + 0.0;
}

const char *show_solution(const Notation *notation, const double *x, const char *name)
{
    const Problem *problem = notation->problem;
    const Structure *graph = problem->structure;
    if (!problem_is_on_graph(problem))
        return arena_printf(notation->arena, "$%s = %s$", name, show_point(notation, x, problem->n));
    GString *out = g_string_append(arena_string(notation->arena),
                                   graph->kind == STRUCTURE_PATH ? graph->joints[graph->ends[0]].name : "");
    for (int j = 0; graph->kind == STRUCTURE_TREE && j < problem->n; j++)
        if (x[j] != 0)
            g_string_append_printf(out, "%s%s–%s", out->len ? ", " : "",
                                   graph->joints[graph->members[j].from].name,
                                   graph->joints[graph->members[j].to].name);
    for (int node = graph->ends[0], came_by = -1, j = 0;
         graph->kind == STRUCTURE_PATH && node != graph->ends[1] && j < problem->n; j++)
        if (x[j] != 0 && j != came_by && (graph->members[j].from == node || graph->members[j].to == node)) {
            node = graph->members[j].from + graph->members[j].to - node;
            g_string_append_printf(out, "–%s", graph->joints[node].name);
            came_by = j;
            j = -1;
        }
    return markup_escape(notation->arena, out->str);
}
