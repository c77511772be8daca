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

static void append_tree(GString *out, const Problem *problem, const double *x)
{
    const Structure *graph = problem->structure;
    for (int j = 0; j < problem->n; j++)
        if (x[j] != 0)
            g_string_append_printf(out, "%s%s–%s", out->len ? ", " : "",
                                   graph->joints[graph->members[j].from].name,
                                   graph->joints[graph->members[j].to].name);
}

/* Returns the first chosen edge at the node other than `came_by`, or -1. */
static int next_edge(const Problem *problem, const double *x, int node, int came_by)
{
    const Member *edges = problem->structure->members;
    for (int j = 0; j < problem->n; j++)
        if (x[j] != 0 && j != came_by && (edges[j].from == node || edges[j].to == node))
            return j;
    return -1;
}

static void append_path(GString *out, const Problem *problem, const double *x)
{
    const Structure *graph = problem->structure;
    int node = graph->ends[0], edge = next_edge(problem, x, node, -1);
    g_string_append(out, graph->joints[node].name);
    while (node != graph->ends[1] && edge >= 0) {
        node = graph->members[edge].from + graph->members[edge].to - node;
        g_string_append_printf(out, "–%s", graph->joints[node].name);
        edge = next_edge(problem, x, node, edge);
    }
}

const char *show_solution(const Notation *notation, const double *x, const char *name)
{
    const Problem *problem = notation->problem;
    if (!problem_is_on_graph(problem))
        return arena_printf(notation->arena, "$%s = %s$", name, show_point(notation, x, problem->n));
    GString *out = arena_string(notation->arena);
    if (problem->structure->kind == STRUCTURE_PATH)
        append_path(out, problem, x);
    else
        append_tree(out, problem, x);
    return markup_escape(notation->arena, out->str);
}
