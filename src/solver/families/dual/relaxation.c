#include "solver/families/dual/relaxation.h"

#include "solver/discrete/graph_search.h"
#include "solver/families/dual/record.h"
#include "solver/nlp/minimize.h"
#include "solver/optimum.h"

#include <math.h>

enum { MAX_GREEDY_MOVES = 1000 };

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

static Program subproblem(Arena *arena, const Problem *problem, const double *u)
{
    Program whole = program_of(arena, problem);
    ProgramConstraint *kept = arena_array(arena, ProgramConstraint, problem->m);
    Program program = {problem->n, 0, relaxation_lagrangian(arena, problem, u), kept};
    for (int i = 0; i < problem->m; i++)
        if (!relaxation_relaxes(problem, i))
            kept[program.m++] = whole.constraints[i];
    return program;
}

DualValue relaxation_solve(Arena *arena, const Problem *problem, const double *u, const double *start)
{
    Program program = subproblem(arena, problem, u);
    Outcome outcome = minimize_in_domain(arena, problem, &program, start);
    return (DualValue){outcome, outcome.ray ? -INFINITY
                                : outcome.x ? function_value(&program.f, outcome.x)
                                            : NAN};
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
    bool has_kinks = problem_is_on_graph(problem) ||
                     (problem->n <= 8 && (problem_is_linear(problem) || problem_has_integers(problem)));
    for (int side = 0; has_kinks && side < 2; side++) {
        g_autoptr(Arena) arena = arena_new();
        double *u = arena_doubles(arena, dual->u, problem->settings.relaxed_count);
        u[multiplier] += (side ? 1e-9 : -1e-9) * (1 + fabs(u[multiplier]));
        Outcome beside = relaxation_solve(arena, problem, u, iterate->x).outcome;
        if (beside.x && !beside.ray)
            slopes[side] = (side ? fmin : fmax)(slopes[side],
                                                relaxation_subgradient(arena, problem, beside.x)[multiplier]);
    }
    return (Slopes){slopes[0], slopes[1]};
}

static double total_violation(const Program *program, const double *x)
{
    double sum = 0;
    for (int i = 0; i < program->m; i++) {
        double violation =
            constraint_violation(&program->constraints[i], function_value(&program->constraints[i].g, x));
        sum += violation < 1e-12 ? 0 : violation;
    }
    return sum;
}

/* Changes one variable by 1: the change that costs least per violation removed, or once feasible, that gains
 * most. */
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
    bool all_whole = true;
    for (int j = 0; j < problem->n; j++)
        all_whole = all_whole && problem->integer[j];
    if (all_whole) {
        double *point = arena_doubles(arena, x, problem->n);
        for (int moves = 0; moves < MAX_GREEDY_MOVES && !work_is_cancelled(); moves++)
            if (!move_greedily(&trace->program, point))
                break;
        return program_first_violated(&trace->program, point, 1e-12) < 0 ? point : NULL;
    }
    /* The whole variables of a mixed problem stay as they are. */
    Program nearest = program_nearest(arena, &trace->program, x);
    for (int j = 0; j < problem->n; j++)
        if (problem->integer[j])
            nearest = program_with(arena, &nearest,
                                   expr_subtract(arena, expr_variable(arena, "x", j), expr_real(arena, x[j])),
                                   true);
    const double *point = minimize(arena, &nearest, x).x;
    return point && program_first_violated(&trace->program, point, 1e-12) < 0 ? point : NULL;
}

/* Along the active constraints of X, with null space Z: dx/du = −Z(ZᵀHZ)⁻¹Zᵀ∇g. */
static double *slope_of_solution(Arena *arena, const Program *program, const Outcome *at,
                                 const double *gradient)
{
    int n = program->n, active = 0, dimension = 0;
    Linearization here = program_linearize(arena, program, at->x);
    double *normals = matrix_new(arena, program->m, n), *slope = vector_new(arena, n);
    for (int i = 0; i < program->m; i++)
        if (program->constraints[i].equality || at->multipliers[i] > 1e-9)
            vector_copy(matrix_row(normals, active++, n), matrix_row(here.jacobian, i, n), n);
    const double *z = null_space(arena, normals, active, n, &dimension);
    const double *hessian = program_hessian(arena, program, at->x, at->multipliers);
    Eigen eigen = eigen_symmetric(arena, matrix_reduce(arena, hessian, z, dimension, n), dimension);
    for (int k = 0; k < dimension; k++) {
        if (!eigen.values || eigen.values[k] <= 1e-12 * eigen.values[dimension - 1])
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
    *form = (ClosedForm){{vector_new(arena, n), slope_of_solution(arena, &program, &outcome, gradient)},
                         .piecewise = program.m > 0};
    if (!form->x[1])
        return false;
    vector_axpy(beyond, outcome.x, 1e-6, form->x[1], n);
    vector_axpy(form->x[0], outcome.x, -u, form->x[1], n);
    /* φ′(u) = g(x(u)) */
    form->dual[0] = function_value(&problem->f, form->x[0]);
    form->dual[1] = function_value(g, form->x[0]);
    form->dual[2] = vector_dot(gradient, form->x[1], n) / 2;
    return program_first_violated(&program, beyond, 1e-12) < 0;
}
