/* Let x̄ solve the subproblem at u₀, and let s = u − u₀. Where X is discrete or L is linear, x̄ stays and
 * φ(u) = f(x̄) + u·g(x̄). Otherwise x moves along the active constraints of X. There are directions wₖ along
 * them that make ∇²L the identity and ∇²g diagonal, with entries γₖ. With βₖ = wₖᵀ∇g(x̄),
 *
 *     x(u) = x̄ − Σ wₖβₖ s/(1 + γₖs),    φ(u) = φ(u₀) + s·g(x̄) − ½ Σ βₖ²s²/(1 + γₖs). */
#include "solver/families/dual/dual_piece.h"

#include "solver/families/dual/relaxation.h"
#include "solver/nlp/multiplier_estimate.h"
#include "solver/tolerances.h"

#include <math.h>

enum { MAX_EDGES = 40, MAX_INTERSECTIONS = 60, BISECTIONS = 60 };

/* A formula that holds this many times 1 + |u₀| away is taken to hold for ever. */
static const double FARTHEST = 1e8;

typedef struct {
    Arena *arena;
    const Problem *problem;
    const Function *g;
    double u;
    const double *x;
    DualPiece *piece;
} Sample;

static const Function *relaxed_function(const Problem *problem)
{
    return &problem->constraints[problem->settings.relaxed[0]].g;
}

bool dual_is_piecewise_linear(const Problem *problem)
{
    return problem_is_linear(problem) || problem_has_integers(problem) || problem_is_on_graph(problem);
}

bool dual_has_pieces(const Problem *problem)
{
    if (problem->settings.relaxed_count != 1 || !problem->f.quadratic ||
        !relaxed_function(problem)->quadratic ||
        problem->n > (problem_is_on_graph(problem) ? MAX_EDGES : MAX_POLES))
        return false;
    bool is_discrete = problem_has_integers(problem);
    for (int j = 0; is_discrete && j < problem->n; j++)
        is_discrete = problem->integer[j];
    for (int i = 0; !is_discrete && i < problem->m; i++)
        if (!relaxation_relaxes(problem, i) && !function_is_linear(&problem->constraints[i].g))
            return false;
    return is_discrete || !problem_has_integers(problem) || problem_is_linear(problem);
}

double least_multiplier(const Problem *problem)
{
    return constraint_is_equality(&problem->constraints[problem->settings.relaxed[0]]) ? -INFINITY : 0;
}

double dual_piece_rounded(double value, double scale)
{
    if (fabs(value) <= DUAL_PIECE_TOLERANCE * scale)
        return 0;
    for (int denominator = 1; denominator <= MAX_SNAPPED_DENOMINATOR; denominator++) {
        double fraction = round(value * denominator) / denominator;
        if (fraction != 0 && fabs(fraction - value) <= DUAL_PIECE_TOLERANCE * fmin(scale, 1 + fabs(value)))
            return fraction;
    }
    return value;
}

static double slope_along(const Sample *sample, const Function *function, const double *d)
{
    double *gradient = vector_new(sample->arena, sample->problem->n);
    tape_gradient(function->tape, sample->x, sample->problem->n, gradient);
    return vector_dot(gradient, d, sample->problem->n);
}

/* Returns the u at which x̄ ties with the subproblem's solution or ray at `far`. That is `far` itself if x̄ is
 * still a solution there, and NaN if it is not known. */
static double tie_before(const Sample *sample, double far)
{
    const Function *f = &sample->problem->f, *g = sample->g;
    Outcome other = relaxation_solve(sample->arena, sample->problem, &far, sample->x).outcome;
    if (other.ray && problem_is_linear(sample->problem))
        return -slope_along(sample, f, other.ray) / slope_along(sample, g, other.ray);
    if (reason_status(other.reason) != STATUS_OPTIMAL)
        return NAN;
    double own = function_value(g, sample->x), rise = function_value(g, other.x) - own;
    if (fabs(rise) <= ACCUMULATED_ROUNDING * (1 + fabs(own)))
        return far;
    return (function_value(f, sample->x) - function_value(f, other.x)) / rise;
}

/* Each line that passes below x̄'s brings the end nearer, until none does. */
static double end_of_line(const Sample *sample, int side, double limit)
{
    double unit = 1 + fabs(sample->u), reach = unit, far = sample->u + side * reach;
    bool is_bounded = false;
    for (int k = 0; k < MAX_INTERSECTIONS && !work_is_cancelled(); k++) {
        far = fmax(far, limit);
        double tie = tie_before(sample, far);
        if (!isfinite(tie))
            return NAN;
        if (side * (far - tie) > ACCUMULATED_ROUNDING * (1 + fabs(far))) {
            far = tie;
            is_bounded = true;
        } else if (is_bounded || far == limit) {
            return far;
        } else if (reach >= FARTHEST * unit) {
            return side * INFINITY;
        } else {
            reach *= 100;
            far = sample->u + side * reach;
        }
    }
    return NAN;
}

/* Returns the null space of the equalities of X, and of its inequalities that have positive multipliers. */
static const double *free_directions(Arena *arena, const Program *program, const Linearization *at,
                                     const double *multipliers, int *dimension)
{
    int n = program->n, active = 0;
    double *normals = matrix_new(arena, program->m, n);
    for (int i = 0; i < program->m; i++)
        if (program->constraints[i].equality || (multipliers && multipliers[i] > POSITIVE_MULTIPLIER))
            vector_copy(matrix_row(normals, active++, n), matrix_row(at->jacobian, i, n), n);
    return null_space(arena, normals, active, n, dimension);
}

/* Returns whether x(u) is a KKT point of the subproblem, and that is convex. */
static bool formula_holds(const Sample *sample, const Program *kept, double u)
{
    g_autoptr(Arena) arena = arena_new();
    int n = kept->n, dimension = 0;
    double *x = vector_new(arena, n), *slope = vector_new(arena, n), *hessian = matrix_new(arena, n, n);
    for (int j = 0; j < n; j++)
        x[j] = partial_fractions_value(&sample->piece->x[j], u);
    Linearization at = program_linearize(arena, kept, x);
    if (!at.finite || program_first_violated(kept, x, PROOF_FEASIBILITY) >= 0)
        return false;
    tape_add_hessian(kept->f.tape, x, n, 1, hessian);
    double curvature = vector_max_norm(hessian, n * n);
    tape_add_hessian(sample->g->tape, x, n, u, hessian);
    curvature = fmax(curvature, vector_max_norm(hessian, n * n));
    const double *z = free_directions(arena, kept, &at, NULL, &dimension);
    Eigen eigen = eigen_symmetric(arena, matrix_reduce(arena, hessian, z, dimension, n), dimension);
    if (dimension > 0 && (!eigen.values || eigen.values[0] < -ACCUMULATED_ROUNDING * curvature))
        return false;
    tape_gradient(sample->g->tape, x, n, slope);
    double scale = vector_max_norm(at.gradient, n) + fabs(u) * vector_max_norm(slope, n) +
                   curvature * (1 + vector_max_norm(x, n));
    vector_axpy(at.gradient, at.gradient, u, slope, n);
    const double *multipliers = multiplier_estimate(arena, kept, &at);
    for (int i = 0; i < kept->m; i++)
        vector_axpy(at.gradient, at.gradient, multipliers[i], matrix_row(at.jacobian, i, n), n);
    return vector_max_norm(at.gradient, n) <= ACCUMULATED_ROUNDING * scale;
}

static double end_of_curve(const Sample *sample, int side, double limit)
{
    double unit = 1 + fabs(sample->u), inside = sample->u, outside = NAN, zero = 0;
    Program kept = relaxation_subproblem(sample->arena, sample->problem, &zero);
    for (double reach = unit / 64; isnan(outside); reach *= 2) {
        double u = fmax(sample->u + side * reach, limit);
        if (!formula_holds(sample, &kept, u))
            outside = u;
        else if (u == limit || reach > FARTHEST * unit)
            return u == limit ? limit : side * INFINITY;
        else
            inside = u;
    }
    for (int k = 0; k < BISECTIONS && fabs(outside - inside) > SUM_ROUNDING * unit; k++) {
        double middle = (inside + outside) / 2;
        *(formula_holds(sample, &kept, middle) ? &inside : &outside) = middle;
    }
    return inside;
}

/* Returns the rows Σᵢ vectorsₖᵢ·basisᵢ. */
static double *combinations(Arena *arena, const Eigen *eigen, const double *basis, int count, int n)
{
    double *rows = matrix_new(arena, count, n);
    for (int k = 0; k < count; k++)
        for (int i = 0; i < count; i++)
            vector_axpy(matrix_row(rows, k, n), matrix_row(rows, k, n),
                        matrix_row(eigen->vectors, k, count)[i], matrix_row(basis, i, n), n);
    return rows;
}

/* With a = u₀ − 1/γ, s/(1 + γs) = 1/γ − 1/(γ²(u − a)) and s²/(1 + γs) = s/γ − 1/γ² + 1/(γ³(u − a)). */
static void add_direction(const Sample *sample, PartialFractions *x, const double *w, double gamma)
{
    PartialFractions *dual = &sample->piece->dual;
    double u = sample->u, beta = slope_along(sample, sample->g, w), weight = -beta * beta / 2;
    if (fabs(gamma) * (1 + fabs(u)) <= DUAL_PIECE_TOLERANCE) {
        vector_axpy(dual->polynomial, dual->polynomial, weight, (double[]){u * u, -2 * u, 1}, 3);
        for (int j = 0; j < sample->problem->n; j++)
            vector_axpy(x[j].polynomial, x[j].polynomial, -w[j] * beta, (double[]){-u, 1}, 2);
        return;
    }
    double length = 1 / gamma, pole = dual_piece_rounded(u - length, fabs(u) + fabs(length));
    for (int k = 0; k < dual->pole_count; k++)
        pole = fabs(dual->poles[k] - pole) <= DUAL_PIECE_TOLERANCE * fabs(length) ? dual->poles[k] : pole;
    vector_axpy(dual->polynomial, dual->polynomial, weight * length, (double[]){-u - length, 1}, 2);
    partial_fractions_add(dual, weight * length * length * length, pole);
    for (int j = 0; j < sample->problem->n; j++) {
        x[j].polynomial[0] -= w[j] * beta * length;
        partial_fractions_add(&x[j], w[j] * beta * length * length, pole);
    }
}

/* A direction without curvature is left out, and formula_holds tells whether x needed it. */
static bool add_directions(const Sample *sample, PartialFractions *x, const double *multipliers)
{
    Arena *arena = sample->arena;
    Program program = relaxation_subproblem(arena, sample->problem, &sample->u);
    Linearization at = program_linearize(arena, &program, sample->x);
    int n = program.n, dimension = 0, flat = 0;
    const double *z = free_directions(arena, &program, &at, multipliers, &dimension);
    double *of_lagrangian = matrix_new(arena, n, n), *of_g = matrix_new(arena, n, n);
    tape_add_hessian(program.f.tape, sample->x, n, 1, of_lagrangian);
    tape_add_hessian(sample->g->tape, sample->x, n, 1, of_g);
    Eigen first = eigen_symmetric(arena, matrix_reduce(arena, of_lagrangian, z, dimension, n), dimension);
    if (dimension == 0 || !first.values)
        return dimension == 0;
    double *scaled = combinations(arena, &first, z, dimension, n);
    while (flat < dimension &&
           first.values[flat] <= ACCUMULATED_ROUNDING * vector_max_norm(of_lagrangian, n * n))
        flat++;
    for (int k = flat * n; k < dimension * n; k++)
        scaled[k] /= sqrt(first.values[k / n]);
    int count = dimension - flat;
    Eigen second =
        eigen_symmetric(arena, matrix_reduce(arena, of_g, matrix_row(scaled, flat, n), count, n), count);
    if (count == 0 || !second.values)
        return count == 0;
    const double *w = combinations(arena, &second, matrix_row(scaled, flat, n), count, n);
    for (int k = 0; k < count; k++)
        add_direction(sample, x, matrix_row(w, k, n), second.values[k]);
    return true;
}

static double size_of(const PartialFractions *function)
{
    return fmax(vector_max_norm(function->polynomial, 3),
                vector_max_norm(function->residues, function->pole_count));
}

static void round_coefficients(PartialFractions *function, double scale)
{
    PartialFractions rounded = {0};
    for (int k = 0; k < 3; k++)
        rounded.polynomial[k] = dual_piece_rounded(function->polynomial[k], scale);
    for (int k = 0; k < function->pole_count; k++)
        partial_fractions_add(&rounded, dual_piece_rounded(function->residues[k], scale), function->poles[k]);
    *function = rounded;
}

static double rounded_end(const DualPiece *piece, double end, double scale)
{
    for (int k = 0; k < piece->dual.pole_count; k++)
        if (fabs(end - piece->dual.poles[k]) <= STALLED_TOLERANCE * scale)
            return piece->dual.poles[k];
    return isfinite(end) ? dual_piece_rounded(end, scale + fabs(end)) : end;
}

PieceSearch dual_piece_at(Arena *arena, const Problem *problem, double u, DualPiece *piece)
{
    g_autoptr(Arena) scratch = arena_new();
    int n = problem->n;
    Outcome outcome = relaxation_solve(scratch, problem, &u, vector_new(scratch, n)).outcome;
    if (reason_status(outcome.reason) != STATUS_OPTIMAL)
        return reason_status(outcome.reason) == STATUS_UNBOUNDED ? PIECE_UNBOUNDED : PIECE_UNKNOWN;
    Sample sample = {.arena = scratch,
                     .problem = problem,
                     .g = relaxed_function(problem),
                     .u = u,
                     .x = outcome.x,
                     .piece = piece};
    PartialFractions *x = arena_array(arena, PartialFractions, n);
    *piece = (DualPiece){
        .dual.polynomial = {function_value(&problem->f, outcome.x), function_value(sample.g, outcome.x)},
        .x = x};
    for (int j = 0; j < n; j++)
        x[j].polynomial[0] = outcome.x[j];
    bool is_line = dual_is_piecewise_linear(problem);
    if (!is_line && !add_directions(&sample, x, outcome.multipliers))
        return PIECE_UNKNOWN;
    double size = 0;
    for (int j = 0; j < n; j++)
        size = fmax(size, size_of(&x[j]));
    /* The coefficients are computed more accurately than the ends. */
    for (int j = 0; j < n; j++)
        round_coefficients(&x[j], size / 100);
    round_coefficients(&piece->dual, size_of(&piece->dual) / 100);
    double (*end_of)(const Sample *, int, double) = is_line ? end_of_line : end_of_curve;
    piece->from = rounded_end(piece, end_of(&sample, -1, least_multiplier(problem)), 1 + fabs(u));
    piece->to = rounded_end(piece, end_of(&sample, 1, least_multiplier(problem)), 1 + fabs(u));
    return piece->from <= piece->to ? PIECE_FOUND : PIECE_UNKNOWN;
}
