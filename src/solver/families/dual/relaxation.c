/* The dual function is φ(u) = min f(x) + uᵀg(x) over x in X, where g has the relaxed constraints and X is
 * given by the rest. If x̄ is a minimiser, then g(x̄) is a subgradient of φ at u. */
#include "solver/families/dual/relaxation.h"

#include "solver/families/dual/record.h"
#include "solver/nlp/minimize.h"
#include "solver/optimum.h"
#include "solver/tolerances.h"

#include <math.h>

enum { MAX_KINK_VARIABLES = 8 };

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

static Program subproblem(Arena *arena, const Problem *problem, const double *u)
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
    Program program = subproblem(arena, problem, u);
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

Slopes relaxation_slopes(const Problem *problem, const Iterate *iterate, int multiplier)
{
    const DualStep *dual = dual_step_of(iterate);
    double slopes[] = {dual->subgradient[multiplier], dual->subgradient[multiplier]};
    bool has_kinks =
        problem_is_on_graph(problem) ||
        (problem->n <= MAX_KINK_VARIABLES && (problem_is_linear(problem) || problem_has_integers(problem)));
    for (int side = 0; has_kinks && side < 2; side++) {
        g_autoptr(Arena) arena = arena_new();
        double *u = arena_doubles(arena, dual->u, problem->settings.relaxed_count);
        u[multiplier] += (side ? KINK_OFFSET : -KINK_OFFSET) * (1 + fabs(u[multiplier]));
        Outcome beside = relaxation_solve(arena, problem, u, iterate->x).outcome;
        if (!beside.x || beside.ray)
            continue;
        double slope = relaxation_subgradient(arena, problem, beside.x)[multiplier];
        slopes[side] = side ? fmin(slopes[side], slope) : fmax(slopes[side], slope);
    }
    return (Slopes){.before = slopes[0], .after = slopes[1]};
}

/* Along the active constraints of X, with null space Z: dx/du = −Z(ZᵀHZ)⁻¹Zᵀ∇g. */
static double *slope_of_solution(Arena *arena, const Program *program, const Outcome *at,
                                 const double *gradient)
{
    int n = program->n, active = 0, dimension = 0;
    Linearization here = program_linearize(arena, program, at->x);
    double *normals = matrix_new(arena, program->m, n), *slope = vector_new(arena, n);
    for (int i = 0; i < program->m; i++)
        if (program->constraints[i].equality || at->multipliers[i] > POSITIVE_MULTIPLIER)
            vector_copy(matrix_row(normals, active++, n), matrix_row(here.jacobian, i, n), n);
    const double *z = null_space(arena, normals, active, n, &dimension);
    const double *hessian = program_hessian(arena, program, at->x, at->multipliers);
    Eigen eigen = eigen_symmetric(arena, matrix_reduce(arena, hessian, z, dimension, n), dimension);
    for (int k = 0; k < dimension; k++) {
        if (!eigen.values || eigen.values[k] <= ACCUMULATED_ROUNDING * eigen.values[dimension - 1])
            return NULL;
        double *direction = vector_new(arena, n);
        for (int a = 0; a < dimension; a++)
            vector_axpy(direction, direction, matrix_row(eigen.vectors, k, dimension)[a], matrix_row(z, a, n),
                        n);
        vector_axpy(slope, slope, -vector_dot(direction, gradient, n) / eigen.values[k], direction, n);
    }
    return slope;
}

bool relaxation_closed_form(Arena *arena, const Problem *problem, double u, ClosedForm *form)
{
    int n = problem->n;
    if (problem->settings.relaxed_count != 1 || !problem->f.quadratic ||
        !problem_has_linear_constraints(problem) || problem_has_integers(problem))
        return false;
    Program program = subproblem(arena, problem, &u);
    Outcome outcome = minimize(arena, &program, vector_new(arena, n));
    if (reason_status(outcome.reason) != STATUS_OPTIMAL)
        return false;
    double *gradient = vector_new(arena, n), *beyond = vector_new(arena, n);
    const Function *g = &problem->constraints[problem->settings.relaxed[0]].g;
    tape_gradient(g->tape, outcome.x, n, gradient);
    *form = (ClosedForm){.x = {vector_new(arena, n), slope_of_solution(arena, &program, &outcome, gradient)},
                         .piecewise = program.m > 0};
    if (!form->x[1])
        return false;
    vector_axpy(beyond, outcome.x, CLOSED_FORM_OFFSET, form->x[1], n);
    vector_axpy(form->x[0], outcome.x, -u, form->x[1], n);
    /* φ′(u) = g(x(u)) */
    form->dual[0] = function_value(&problem->f, form->x[0]);
    form->dual[1] = function_value(g, form->x[0]);
    form->dual[2] = vector_dot(gradient, form->x[1], n) / 2;
    return program_first_violated(&program, beyond, PROOF_FEASIBILITY) < 0;
}
