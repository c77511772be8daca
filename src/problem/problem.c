#include "problem/problem.h"

#include <string.h>

Problem *problem_new(const char *text)
{
    Problem *problem = g_atomic_rc_box_new0(Problem);
    problem->arena = arena_new();
    problem->text = arena_strndup(problem->arena, text, strlen(text));
    return problem;
}

Problem *problem_ref(const Problem *problem)
{
    return g_atomic_rc_box_acquire((Problem *)problem);
}

static void clear_problem(void *problem)
{
    arena_free(((Problem *)problem)->arena);
}

void problem_unref(Problem *problem)
{
    g_atomic_rc_box_release_full(problem, clear_problem);
}

int problem_sign(const Problem *problem)
{
    return problem->goal == GOAL_MAXIMIZE ? -1 : 1;
}

bool problem_has_linear_constraints(const Problem *problem)
{
    for (int i = 0; i < problem->m; i++)
        if (!function_is_linear(&problem->constraints[i].g))
            return false;
    return true;
}

bool problem_is_linear(const Problem *problem)
{
    return function_is_linear(&problem->f) && problem_has_linear_constraints(problem);
}

bool problem_has_integers(const Problem *problem)
{
    for (int j = 0; j < problem->n; j++)
        if (problem->integer[j])
            return true;
    return false;
}

bool problem_region_is_convex(const Problem *problem)
{
    for (int i = 0; i < problem->m; i++) {
        const Constraint *constraint = &problem->constraints[i];
        Curvature needed = constraint_is_equality(constraint) ? CURVATURE_AFFINE : CURVATURE_CONVEX;
        if ((constraint->g.curvature & needed) != needed)
            return false;
    }
    return true;
}

bool problem_is_convex(const Problem *problem)
{
    return (problem->f.curvature & CURVATURE_CONVEX) && problem_region_is_convex(problem);
}

bool problem_is_exact(const Problem *problem)
{
    for (int i = -1; i < problem->m; i++) {
        const Quadratic *q = i < 0 ? problem->f.quadratic : problem->constraints[i].g.quadratic;
        if (!q || !q->exact)
            return false;
    }
    return true;
}

int constraint_bounded_variable(const Constraint *constraint)
{
    const Quadratic *q = constraint->g.quadratic;
    if (constraint_is_equality(constraint) || !q || q->degree != 1)
        return NO_VARIABLE;
    bool has_constant = q->terms[0].j == NO_VARIABLE;
    return q->count == 1 + has_constant ? q->terms[q->count - 1].j : NO_VARIABLE;
}
