/* A path or a tree is replaced by the nearest feasible one. An integer point is changed greedily, one unit at
 * a time: by the least cost for each unit of violation removed, and once it is feasible, by the greatest
 * gain. Continuous variables are projected on the feasible region. */
#include "solver/families/dual/repair.h"

#include "solver/discrete/graph_search.h"
#include "solver/nlp/minimize.h"
#include "solver/tolerances.h"

#include <math.h>

enum { MAX_GREEDY_MOVES = 1000 };

static double total_violation(const Program *program, const double *x)
{
    double sum = 0;
    for (int i = 0; i < program->m; i++) {
        double violation =
            constraint_violation(&program->constraints[i], function_value(&program->constraints[i].g, x));
        sum += violation < PROOF_FEASIBILITY ? 0 : violation;
    }
    return sum;
}

/* Changes one variable by 1. Returns false if no change helps. */
static bool move_greedily(const Program *program, double *x)
{
    double violation = total_violation(program, x), value = function_value(&program->f, x);
    double best_price = violation > 0 ? INFINITY : 0, best_change = 0;
    int best = -1;
    for (int move = 0; move < 2 * program->n; move++) {
        int j = move / 2, change = move % 2 ? 1 : -1;
        x[j] += change;
        double removed = violation - total_violation(program, x),
               cost = function_value(&program->f, x) - value;
        x[j] -= change;
        bool helps = violation > 0 ? removed > 0 : removed == 0;
        double price = violation > 0 ? cost / removed : cost;
        if (helps && price < best_price) {
            best_price = price;
            best = j;
            best_change = change;
        }
    }
    if (best >= 0)
        x[best] += best_change;
    return best >= 0;
}

const double *relaxation_repair(Arena *arena, const Trace *trace, const double *x)
{
    const Problem *problem = trace->problem;
    if (problem_is_on_graph(problem))
        return graph_nearest(arena, problem->structure, &trace->program, x);
    bool all_integer = true;
    for (int j = 0; j < problem->n; j++)
        all_integer = all_integer && problem->integer[j];
    if (all_integer) {
        double *point = arena_doubles(arena, x, problem->n);
        for (int moves = 0; moves < MAX_GREEDY_MOVES && !work_is_cancelled(); moves++)
            if (!move_greedily(&trace->program, point))
                break;
        return program_first_violated(&trace->program, point, PROOF_FEASIBILITY) < 0 ? point : NULL;
    }
    /* The integer variables of a mixed problem stay as they are. */
    Program nearest = program_nearest(arena, &trace->program, x);
    for (int j = 0; j < problem->n; j++)
        if (problem->integer[j])
            nearest = program_with(arena, &nearest,
                                   expr_subtract(arena, expr_variable(arena, "x", j), expr_real(arena, x[j])),
                                   true);
    const double *point = minimize(arena, &nearest, x).x;
    return point && program_first_violated(&trace->program, point, PROOF_FEASIBILITY) < 0 ? point : NULL;
}
