#include "solver/families/tree/record.h"

#include <math.h>

static const StepType step_types[] = {
    [STEP_DIVISIBILITY] = {.id = "divisibility"},
    [STEP_CHOOSE_NODE] = {.id = "choose-node", .precedes_iterate = true},
    [STEP_NODE_PIVOT] = {.id = "dual-pivot", .precedes_iterate = true},
    [STEP_SOLVE_NODE] = {.id = "solve-node"},
    [STEP_COMPARE] = {.id = "compare"},
    [STEP_BRANCH] = {.id = "branch"},
    [STEP_CLOSE] = {.id = "close"},
};

const StepKind tree_steps[] = {STEP_DIVISIBILITY, STEP_CHOOSE_NODE, STEP_NODE_PIVOT, STEP_SOLVE_NODE,
                               STEP_COMPARE,      STEP_BRANCH,      STEP_CLOSE,      STEP_VERDICT};

static void number_pivot(const Trace *trace, Step *step)
{
    Step before = step->kind == STEP_NODE_PIVOT ? trace_step(trace, G_MAXINT) : *step;
    if (step->kind == STEP_NODE_PIVOT && before.kind == STEP_NODE_PIVOT)
        step->part = before.part + 1;
}

const Family tree_family = {
    .id = FAMILY_TREE,
    .step_types = step_types,
    .record_size = sizeof(TreeRecord),
    .step_at_iterate = STEP_SOLVE_NODE,
    .complete_step = number_pivot,
};

int tree_best_before(const Trace *trace, int node)
{
    return node > 0 ? tree_node(trace, node - 1)->best : NO_NODE;
}

void tree_bounds(const Trace *trace, int node, double *lower, double *upper)
{
    const TreeNode *done = tree_node(trace, node);
    int sign = problem_sign(trace->problem);
    double least = done ? done->lower : -INFINITY, best = INFINITY;
    if (done && done->best != NO_NODE)
        best = sign * trace_iterate(trace, done->best)->objective;
    *lower = (sign > 0 ? least : -best) + 0.0;
    *upper = (sign > 0 ? best : -least) + 0.0;
}

int tree_choices_made(const Trace *trace)
{
    int count = 0;
    for (int k = 0; k < trace_iterate_count(trace); k++)
        count += tree_node(trace, k)->outcome == OUTCOME_BRANCHED;
    return MIN(count, trace->problem->settings.choice_count);
}

int tree_node_awaiting_choice(const Trace *trace)
{
    return reason_type(trace->outcome.reason)->concerns_choice ? trace_iterate_count(trace) - 1 : NO_NODE;
}
