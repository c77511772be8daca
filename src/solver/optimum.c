#include "solver/optimum.h"

#include "solver/discrete/graph_search.h"
#include "solver/discrete/integer.h"
#include "solver/nlp/minimize.h"
#include "solver/tolerances.h"
#include "solver/verify/convexity.h"

enum { MAX_VARIABLES_SOLVED = 30 };

Outcome minimize_in_domain(Arena *arena, const Problem *problem, const Program *program, const double *start)
{
    if (problem_is_on_graph(problem))
        return graph_minimize(arena, problem->structure, program);
    if (problem_has_integers(problem))
        return minimize_integer(arena, program, problem->integer, start);
    return minimize(arena, program, start);
}

Outcome optimum_of(Arena *arena, const Trace *trace)
{
    const Problem *problem = trace->problem;
    const double *x = trace->outcome.x;
    if (outcome_is_minimum(&trace->better) && trace->better.x)
        return trace->better;
    if (reason_status(trace->outcome.reason) != STATUS_STOPPED ||
        (problem->n > MAX_VARIABLES_SOLVED && !problem_is_on_graph(problem)))
        return trace->outcome;
    Outcome outcome = minimize_in_domain(
        arena, problem, &trace->program,
        x && vector_max_norm(x, problem->n) < SUSPECT_GROWTH ? x : vector_new(arena, problem->n));
    if (!problem_has_integers(problem))
        outcome.reason = global_reason(&trace->program, &outcome);
    return outcome;
}
