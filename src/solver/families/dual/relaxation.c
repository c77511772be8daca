/* The dual function is φ(u) = min f(x) + uᵀg(x) over x in X, where g has the relaxed constraints and X is
 * given by the rest. If x̄ is a minimiser, then g(x̄) is a subgradient of φ at u. */
#include "solver/families/dual/relaxation.h"

#include "solver/optimum.h"

#include <math.h>

/* A coefficient of L below this share of its terms is the error in u, which shows in no printed digit. */
static const double CANCELLATION = 1e-6;

bool relaxation_relaxes(const Problem *problem, int constraint)
{
    for (int k = 0; k < problem->settings.relaxed_count; k++)
        if (problem->settings.relaxed[k] == constraint)
            return true;
    return false;
}

Function relaxation_lagrangian(Arena *arena, const Problem *problem, const double *u)
{
    GPtrArray *terms = arena_pointers(arena);
    g_ptr_array_add(terms, (void *)problem->f.expr);
    for (int k = 0; k < problem->settings.relaxed_count; k++)
        if (u[k] != 0)
            g_ptr_array_add(
                terms,
                (void *)expr_scaled(arena, u[k], problem->constraints[problem->settings.relaxed[k]].g.expr));
    return function_new(arena, expr_sum(arena, terms));
}

bool relaxation_is_constant(const Problem *problem, const double *u)
{
    if (!function_is_linear(&problem->f))
        return false;
    g_autoptr(Arena) arena = arena_new();
    int n = problem->n;
    double *origin = vector_new(arena, n), *sum = vector_new(arena, n), *size = vector_new(arena, n),
           *gradient = vector_new(arena, n);
    tape_gradient(problem->f.tape, origin, n, sum);
    for (int k = 0; k < problem->settings.relaxed_count; k++) {
        const Function *g = &problem->constraints[problem->settings.relaxed[k]].g;
        if (u[k] == 0)
            continue;
        if (!function_is_linear(g))
            return false;
        tape_gradient(g->tape, origin, n, gradient);
        for (int j = 0; j < n; j++) {
            sum[j] += u[k] * gradient[j];
            size[j] += fabs(u[k] * gradient[j]);
        }
    }
    for (int j = 0; j < n; j++)
        if (fabs(sum[j]) > CANCELLATION * size[j])
            return false;
    return true;
}

Program relaxation_subproblem(Arena *arena, const Problem *problem, const double *u)
{
    Program whole = program_of(arena, problem);
    ProgramConstraint *kept = arena_array(arena, ProgramConstraint, problem->m);
    Program program = {
        .n = problem->n, .m = 0, .f = relaxation_lagrangian(arena, problem, u), .constraints = kept};
    for (int i = 0; i < problem->m; i++)
        if (!relaxation_relaxes(problem, i))
            kept[program.m++] = whole.constraints[i];
    return program;
}

DualValue relaxation_solve(Arena *arena, const Problem *problem, const double *u, const double *start)
{
    Program program = relaxation_subproblem(arena, problem, u);
    Outcome outcome = minimize_in_domain(arena, problem, &program, start);
    DualValue dual = {.outcome = outcome, .value = NAN};
    if (outcome.ray)
        dual.value = -INFINITY;
    else if (outcome.x)
        dual.value = function_value(&program.f, outcome.x);
    return dual;
}

double *relaxation_subgradient(Arena *arena, const Problem *problem, const double *x)
{
    double *subgradient = vector_new(arena, problem->settings.relaxed_count);
    for (int k = 0; k < problem->settings.relaxed_count; k++)
        subgradient[k] = function_value(&problem->constraints[problem->settings.relaxed[k]].g, x);
    return subgradient;
}
