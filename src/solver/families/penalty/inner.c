#include "solver/families/penalty/inner.h"

#include "solver/families/penalty/penalized.h"
#include "solver/families/penalty/record.h"
#include "solver/solve.h"
#include "solver/tolerances.h"

/* Returns the subproblem at μ, which shares the outer problem's expressions. The caller owns it. */
static Problem *subproblem_at(const Trace *outer, double mu)
{
    const Problem *whole = outer->problem;
    Problem *problem = problem_new("");
    Arena *arena = problem->arena;
    arena_own(arena, problem_ref(whole), (GDestroyNotify)problem_unref);
    Constraint *kept = arena_array(arena, Constraint, whole->m);
    for (int i = 0; !penalty_variant(outer->method)->is_exterior && i < whole->m; i++)
        if (constraint_is_equality(&whole->constraints[i]))
            kept[problem->m++] = whole->constraints[i];
    problem->constraints = kept;
    problem->n = whole->n;
    problem->names = whole->names;
    problem->integer = arena_array(arena, bool, whole->n);
    problem->f = problem->objective = penalized_function(arena, whole, outer->method, mu);
    problem->settings = (Settings){.iterations = MAX_INNER_ITERATIONS, .tolerance = INNER_RUN_TOLERANCE};
    problem->settings.given[SETTING_ITERATIONS] = true;
    return problem;
}

const Trace *inner_run(Trace *outer, double mu, const double *from)
{

    g_autoptr(Problem) problem = subproblem_at(outer, mu);
    Trace *run =
        solve_quickly(problem, method_for_subproblem(outer->problem->settings.inner, problem->m > 0), from);
    return run ? arena_own(outer->arena, run, (GDestroyNotify)trace_unref) : NULL;
}
