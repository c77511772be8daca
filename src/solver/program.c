#include "solver/program.h"

#include <math.h>

Program program_of(Arena *arena, const Problem *problem)
{
    ProgramConstraint *constraints = arena_array(arena, ProgramConstraint, problem->m);
    for (int i = 0; i < problem->m; i++)
        constraints[i] = (ProgramConstraint){.g = problem->constraints[i].g,
                                             .equality = constraint_is_equality(&problem->constraints[i])};
    return (Program){.n = problem->n, .m = problem->m, .f = problem->f, .constraints = constraints};
}

Program program_with(Arena *arena, const Program *program, const Expr *g, bool equality)
{
    ProgramConstraint *constraints = arena_array(arena, ProgramConstraint, program->m + 1);
    for (int i = 0; i < program->m; i++)
        constraints[i] = program->constraints[i];
    constraints[program->m] = (ProgramConstraint){.g = function_new(arena, g), .equality = equality};
    return (Program){.n = program->n, .m = program->m + 1, .f = program->f, .constraints = constraints};
}

Program program_nearest(Arena *arena, const Program *program, const double *target)
{
    GPtrArray *squares = arena_pointers(arena);
    for (int j = 0; j < program->n; j++) {
        const Expr *offset = expr_subtract(arena, expr_variable(arena, "x", j), expr_real(arena, target[j]));
        g_ptr_array_add(squares, (void *)expr_binary(arena, OP_POWER, offset, expr_whole(arena, 2)));
    }
    Program nearest = *program;
    nearest.f = function_compiled(arena, expr_sum(arena, squares));
    nearest.f.curvature = CURVATURE_CONVEX;
    return nearest;
}

bool constraint_is_convex(const ProgramConstraint *constraint)
{
    return constraint->equality ? constraint->g.curvature == CURVATURE_AFFINE
                                : (constraint->g.curvature & CURVATURE_CONVEX) != 0;
}

bool program_has_linear_constraints(const Program *program)
{
    for (int i = 0; i < program->m; i++)
        if (!function_is_linear(&program->constraints[i].g))
            return false;
    return true;
}

bool program_is_convex(const Program *program)
{
    for (int i = 0; i < program->m; i++)
        if (!constraint_is_convex(&program->constraints[i]))
            return false;
    return program->f.curvature & CURVATURE_CONVEX;
}

bool program_is_rounded(const Program *program)
{
    for (int i = -1; i < program->m; i++) {
        const Quadratic *q = i < 0 ? program->f.quadratic : program->constraints[i].g.quadratic;
        if (q && !q->exact)
            return true;
    }
    return false;
}

Linearization program_linearize(Arena *arena, const Program *program, const double *x)
{
    int n = program->n, m = program->m;
    Linearization at = {.x = x,
                        .gradient = vector_new(arena, n),
                        .g = vector_new(arena, m),
                        .jacobian = matrix_new(arena, m, n)};
    at.f = tape_gradient(program->f.tape, x, n, at.gradient);
    for (int i = 0; i < m; i++)
        at.g[i] = tape_gradient(program->constraints[i].g.tape, x, n, matrix_row(at.jacobian, i, n));
    at.finite = isfinite(at.f) && vector_is_finite(at.gradient, n) && vector_is_finite(at.g, m) &&
                vector_is_finite(at.jacobian, m * n);
    return at;
}

double *program_hessian(Arena *arena, const Program *program, const double *x, const double *u)
{
    double *hessian = matrix_new(arena, program->n, program->n);
    for (int i = -1; i < program->m; i++) {
        const Function *function = i < 0 ? &program->f : &program->constraints[i].g;
        if (!function_is_linear(function))
            tape_add_hessian(function->tape, x, program->n, i < 0 ? 1 : u[i], hessian);
    }
    return hessian;
}

double constraint_scale(const Linearization *at, int i, int n)
{
    double scale = 0;
    for (int j = 0; j < n; j++)
        scale += fabs(matrix_row(at->jacobian, i, n)[j]) * (1 + fabs(at->x[j]));
    return isfinite(scale) ? scale : 0;
}

double constraint_violation(const ProgramConstraint *constraint, double g)
{
    return constraint->equality || !(g <= 0) ? fabs(g) : 0;
}

int program_first_violated(const Program *program, const double *x, double tolerance)
{
    g_autoptr(Arena) arena = arena_new();
    Linearization at = program_linearize(arena, program, x);
    for (int i = 0; i < program->m; i++)
        if (!(constraint_violation(&program->constraints[i], at.g[i]) <=
              tolerance * constraint_scale(&at, i, program->n)))
            return i;
    return -1;
}
