/* Each step solves min ½dᵀHd + ∇fᵀd subject to gᵢ + ∇gᵢᵀd ≤ 0 or = 0, where H is the Hessian of the
 * Lagrangian. If H is not positive definite, it is augmented along the active normals, or else its
 * eigenvalues are raised. The step length is the first of t = 1, ½, ¼, … that lowers the merit function f + Σ
 * wᵢ·violationᵢ enough, with weights wᵢ ≥ 1.5|uᵢ|. A full step that fails is first tried with a second-order
 * correction. */
#include "solver/nlp/sqp.h"

#include "solver/bounds.h"
#include "solver/nlp/multiplier_estimate.h"
#include "solver/nlp/qp.h"
#include "solver/tolerances.h"

#include <float.h>
#include <math.h>

enum { MAX_STEPS = 400, MAX_BACKTRACKS = 80 };

/* Multipliers below this share of their least-squares estimate have collapsed. */
static const double COLLAPSED_SHARE = 0.1;

typedef struct Search {
    const Program *program;
    double *x, *d;
    double *u;       /* These are the multipliers. */
    double *weights; /* They weigh the violations in the merit function. */
    bool *equality;
    double previous_length;
    bool is_scaled;
    bool has_given_multipliers; /* The next step must use u as it is. */
    SqpStep step;               /* This is what is reported of the current step. */
} Search;

static bool exceeds_floor(Arena *arena, const double *hessian, int n, double floor)
{
    double *shifted = arena_doubles(arena, hessian, n * n);
    for (int j = 0; j < n; j++)
        shifted[j * n + j] -= floor;
    return cholesky_inverse_factor(arena, shifted, n) != NULL;
}

/* Adds ½ρ Σ (aᵢᵀd + gᵢ)²/|aᵢ|² over the active constraints, which changes no step that keeps them active. */
static void augment(const Search *search, const Linearization *at, double rho, double *hessian, double *c)
{
    int n = search->program->n;
    for (int i = 0; i < search->program->m; i++) {
        const double *a = matrix_row(at->jacobian, i, n);
        double square = vector_dot(a, a, n);
        if (square == 0 || (!search->equality[i] && search->u[i] == 0))
            continue;
        for (int j = 0; j < n; j++)
            if (a[j] != 0)
                vector_axpy(matrix_row(hessian, j, n), matrix_row(hessian, j, n), rho * a[j] / square, a, n);
        vector_axpy(c, c, rho * at->g[i] / square, a, n);
    }
}

/* Rows vₖ/√λₖ serve as L⁻¹. Where λₖ is not safely positive, the step along vₖ is kept within 10(1 + |x|). */
static double *spectral_factor(Arena *arena, const double *hessian, int n, double floor)
{
    Eigen eigen = eigen_symmetric(arena, hessian, n);
    if (!eigen.values)
        eigen = eigen_symmetric(arena, matrix_new(arena, n, n), n);
    double largest = vector_max_norm(eigen.values, n),
           flat = fmax(FLAT_FLOOR_FACTOR * floor, ACCUMULATED_ROUNDING * largest);
    for (int k = 0; k < n; k++) {
        double value = eigen.values[k];
        if (!(value > fmax(floor, SUM_ROUNDING * largest)))
            value = flat > 0 ? fmax(fabs(value), flat) : 1;
        for (int j = 0; j < n; j++)
            matrix_row(eigen.vectors, k, n)[j] /= sqrt(value);
    }
    return eigen.vectors;
}

static Qp make_convex(Arena *arena, Search *search, const Linearization *at, const double *hessian)
{
    int n = search->program->n, m = search->program->m;
    Qp qp = {.n = n,
             .m = m,
             .inverse_factor = NULL,
             .c = at->gradient,
             .a = at->jacobian,
             .b = at->g,
             .equality = search->equality};
    double floor = CURVATURE_FLOOR * vector_max_norm(at->gradient, n) / (1 + vector_max_norm(at->x, n));
    double size = fmax(vector_max_norm(hessian, n * n), TYPICAL_CURVATURE_FACTOR * floor);
    for (int attempt = 0; attempt < (m > 0 ? 3 : 1) && !qp.inverse_factor; attempt++) {
        double *trial = arena_doubles(arena, hessian, n * n), *c = arena_doubles(arena, at->gradient, n);
        if (attempt > 0)
            augment(search, at, size * pow(30, attempt) / 10, trial, c);
        if (exceeds_floor(arena, trial, n, floor)) {
            qp.inverse_factor = cholesky_inverse_factor(arena, trial, n);
            qp.c = c;
        }
    }
    search->step.is_modified = !qp.inverse_factor;
    if (!qp.inverse_factor)
        qp.inverse_factor = spectral_factor(arena, hessian, n, floor);
    return qp;
}

static double *with_scaled_columns(Arena *arena, const double *matrix, int rows, const double *units, int n)
{
    double *scaled = matrix_new(arena, rows, n);
    for (int i = 0; i < rows * n; i++)
        scaled[i] = matrix[i] * units[i % n];
    return scaled;
}

/* With x = Dy, the model in y has DHD, D∇f and AD; its factor L⁻¹ is L⁻¹D in x. Dⱼⱼ is 1 + |xⱼ|, or
 * its own Newton step if that is longer. */
static Qp convex_model(Arena *arena, Search *search, const Linearization *at)
{
    int n = search->program->n;
    search->step.hessian_multipliers = arena_doubles(arena, search->u, search->program->m);
    search->step.hessian = program_hessian(arena, search->program, at->x, search->u);
    if (!search->is_scaled)
        return make_convex(arena, search, at, search->step.hessian);
    double *units = vector_new(arena, n), *inverse = vector_new(arena, n);
    for (int j = 0; j < n; j++) {
        double newton = fabs(at->gradient[j] / search->step.hessian[j * n + j]);
        units[j] = fmax(1 + fabs(at->x[j]), newton < MAX_VARIABLE_UNIT * (1 + fabs(at->x[j])) ? newton : 0);
        inverse[j] = 1 / units[j];
    }
    double *hessian = with_scaled_columns(arena, search->step.hessian, n, units, n);
    for (int i = 0; i < n * n; i++)
        hessian[i] *= units[i / n];
    Linearization scaled = {.x = with_scaled_columns(arena, at->x, 1, inverse, n),
                            .gradient = with_scaled_columns(arena, at->gradient, 1, units, n),
                            .g = at->g,
                            .jacobian =
                                with_scaled_columns(arena, at->jacobian, search->program->m, units, n)};
    Qp qp = make_convex(arena, search, &scaled, hessian);
    qp.inverse_factor = with_scaled_columns(arena, qp.inverse_factor, n, units, n);
    qp.c = with_scaled_columns(arena, qp.c, 1, inverse, n);
    qp.a = at->jacobian;
    return qp;
}

/* Where the linearised constraints conflict, only a share of each violation is removed. Returns that share.
 */
static double solve_model(Arena *arena, Search *search, Qp qp)
{
    const double *g = qp.b;
    double *relaxed = vector_new(arena, qp.m);
    qp.b = relaxed;
    for (int attempt = 0; attempt <= 6; attempt++) {
        double share = attempt < 6 ? pow(0.25, attempt) : 0;
        for (int i = 0; i < qp.m; i++)
            relaxed[i] = search->equality[i] || g[i] > 0 ? share * g[i] : g[i];
        if (qp_solve(&qp, search->d, search->u))
            return share;
    }
    return NAN;
}

/* Returns the largest |uᵢ||∇gᵢ| among the curved constraints that are equalities or are violated. */
static double curved_force(const Search *search, const Linearization *at, const double *u)
{
    int n = search->program->n;
    double force = 0;
    for (int i = 0; i < search->program->m; i++)
        if (!function_is_linear(&search->program->constraints[i].g) && (search->equality[i] || at->g[i] > 0))
            force = fmax(force, fabs(u[i]) * vector_norm(matrix_row(at->jacobian, i, n), n));
    return force;
}

/* Without the constraints' curvature, the model may have its minimum far out along their tangents. Its
 * multipliers are then near 0 again, and neither the next model nor the merit function sees the constraints.
 * Returns the least-squares estimate if the multipliers have collapsed in this way, and otherwise NULL. */
static const double *estimate_if_collapsed(Arena *arena, const Search *search, const Linearization *at)
{
    double force =
        fmax(curved_force(search, at, search->u), curved_force(search, at, search->step.hessian_multipliers));
    if (search->has_given_multipliers || program_has_linear_constraints(search->program) ||
        force >= COLLAPSED_SHARE * vector_norm(at->gradient, search->program->n))
        return NULL;
    const double *estimate = multiplier_estimate(arena, search->program, at);
    return force < COLLAPSED_SHARE * curved_force(search, at, estimate) ? estimate : NULL;
}

static double weighted_violation(const Search *search, const double *x)
{
    double sum = 0;
    for (int i = 0; i < search->program->m; i++) {
        const ProgramConstraint *constraint = &search->program->constraints[i];
        sum += search->weights[i] * constraint_violation(constraint, function_value(&constraint->g, x));
    }
    return sum;
}

static bool accept_if_below(Search *search, const double *trial, double ceiling)
{
    g_autoptr(Arena) arena = arena_new();
    /* A step to a bound must not overshoot it by rounding, since a pole may lie there. */
    trial = bounds_clamp(arena, search->program, trial, ACCUMULATED_ROUNDING);
    double merit = function_value(&search->program->f, trial) + weighted_violation(search, trial);
    if (!(merit <= ceiling) || !program_linearize(arena, search->program, trial).finite)
        return false;
    vector_copy(search->x, trial, search->program->n);
    return true;
}

/* The second-order correction solves the model again with the constraints' curvature along d, so that a full
 * step near the solution is not refused (the Maratos effect). */
static bool try_corrected_step(Arena *arena, Search *search, Qp qp, double ceiling)
{
    double *trial = vector_new(arena, qp.n), *shifted = vector_new(arena, qp.m);
    vector_axpy(trial, search->x, 1, search->d, qp.n);
    for (int i = 0; i < qp.m; i++)
        shifted[i] = function_value(&search->program->constraints[i].g, trial) -
                     vector_dot(matrix_row(qp.a, i, qp.n), search->d, qp.n);
    qp.b = shifted;
    if (qp.m == 0 || !vector_is_finite(shifted, qp.m) || !qp_solve(&qp, trial, vector_new(arena, qp.m)))
        return false;
    const double *corrected = arena_doubles(arena, trial, qp.n);
    vector_axpy(trial, search->x, 1, trial, qp.n);
    search->step.is_corrected = accept_if_below(search, trial, ceiling);
    if (search->step.is_corrected)
        search->step.direction = corrected;
    return search->step.is_corrected;
}

static double relative_length(const double *d, const double *x, int n)
{
    double longest = 0;
    for (int j = 0; j < n; j++)
        longest = fmax(longest, fabs(d[j]) / (1 + fabs(x[j])));
    return longest;
}

typedef enum { MOVE_MADE, MOVE_AT_ROUNDING_LEVEL, MOVE_NONE } Move;

static Move search_line(Arena *arena, Search *search, const Linearization *at, const Qp *qp, double share)
{
    int n = qp->n;
    double terms = fabs(at->f);
    for (int i = 0; i < qp->m; i++) {
        double needed = 1.5 * fabs(search->u[i]);
        search->weights[i] = fmax(needed, (search->weights[i] + needed) / 2);
        terms += search->weights[i] * constraint_scale(at, i, n);
    }
    double violation = weighted_violation(search, search->x), noise = 8 * DBL_EPSILON * terms;
    double slope = fmin(0, vector_dot(at->gradient, search->d, n) - share * violation);
    double *trial = vector_new(arena, n), length = relative_length(search->d, search->x, n);
    for (int halvings = 0;
         halvings < MAX_BACKTRACKS && (halvings == 0 || ldexp(length, -halvings) > DBL_EPSILON); halvings++) {
        double t = ldexp(1, -halvings), ceiling = at->f + violation + SUFFICIENT_DECREASE * t * slope + noise;
        vector_axpy(trial, search->x, t, search->d, n);
        search->step.t = t;
        if (accept_if_below(search, trial, ceiling) ||
            (halvings == 0 && try_corrected_step(arena, search, *qp, ceiling)))
            return -t * slope > noise && t * length > LONG_ROUNDING ? MOVE_MADE : MOVE_AT_ROUNDING_LEVEL;
    }
    return MOVE_NONE;
}

SqpSearch *sqp_search_new(Arena *arena, const Program *program)
{
    int n = program->n, m = program->m;
    Search *search = arena_item(arena, Search);
    *search = (Search){.program = program,
                       .x = vector_new(arena, n),
                       .d = vector_new(arena, n),
                       .u = vector_new(arena, m),
                       .weights = vector_new(arena, m),
                       .equality = arena_array(arena, bool, m),
                       .previous_length = INFINITY};
    for (int i = 0; i < m; i++)
        search->equality[i] = program->constraints[i].equality;
    return search;
}

void sqp_search_scale(SqpSearch *search)
{
    search->is_scaled = true;
}

void sqp_search_set_multipliers(SqpSearch *search, const double *u)
{
    vector_copy(search->u, u, search->program->m);
    search->has_given_multipliers = true;
}

SqpStep sqp_step(Arena *arena, SqpSearch *search, const double *x)
{
    int n = search->program->n;
    vector_copy(search->x, x, n);
    Linearization at = program_linearize(arena, search->program, x);
    if (!at.finite)
        return (SqpStep){0};
    search->step = (SqpStep){.direction = search->d, .multipliers = search->u};
    Qp qp = convex_model(arena, search, &at);
    search->step.share = solve_model(arena, search, qp);
    const double *estimate = isnan(search->step.share) ? NULL : estimate_if_collapsed(arena, search, &at);
    search->has_given_multipliers = false;
    if (estimate) {
        vector_copy(search->u, estimate, search->program->m);
        search->step.is_estimated = true;
        qp = convex_model(arena, search, &at);
        search->step.share = solve_model(arena, search, qp);
    }
    if (isnan(search->step.share))
        return (SqpStep){0};
    double length = relative_length(search->d, x, n);
    Move move = search_line(arena, search, &at, &qp, search->step.share);
    /* At rounding level the steps still go on for as long as they shrink. */
    bool shrinking = length < 0.95 * search->previous_length && length > SUM_ROUNDING;
    if (move == MOVE_NONE || (move == MOVE_AT_ROUNDING_LEVEL && !shrinking))
        search->step.t = NAN;
    search->previous_length = length;
    return search->step;
}

static SqpEnd take_steps(const Program *program, double *x)
{
    g_autoptr(Arena) arena = arena_new();
    int n = program->n;
    Search *search = sqp_search_new(arena, program);
    double far = INTERNAL_DIVERGED_GROWTH * (1 + vector_max_norm(x, n)),
           first_f = function_value(&program->f, x);
    for (int count = 0; count < MAX_STEPS && !work_is_cancelled(); count++) {
        g_autoptr(Arena) scratch = arena_new();
        if (vector_max_norm(x, n) > far ||
            function_value(&program->f, x) < -DIVERGED_VALUE * (1 + fabs(first_f)))
            return SQP_DIVERGED;
        SqpStep step = sqp_step(scratch, search, x);
        if (!step.direction)
            return SQP_FAILED;
        vector_copy(x, search->x, n);
        if (isnan(step.t))
            return step.share == 1 && search->previous_length < SETTLED_STEP ? SQP_SETTLED : SQP_FAILED;
    }
    return SQP_FAILED;
}

/* Along a ray that is no axis, rounding stalls the steps before x is seen to diverge. */
SqpEnd sqp_descend(const Program *program, double *x)
{
    double far = STALLED_GROWTH * (1 + vector_max_norm(x, program->n));
    SqpEnd end = take_steps(program, x);
    return end == SQP_FAILED && vector_max_norm(x, program->n) > far ? SQP_DIVERGED : end;
}
