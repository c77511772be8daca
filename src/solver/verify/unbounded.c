/* Each function is expanded exactly along a path x + t·d + t²·e. The path stays feasible if interval
 * arithmetic shows, piece by piece of t ≥ 0, that each constraint is negative or does not rise. Then f is
 * unbounded if its leading term as t → ∞ is negative and grows. At a pole the leading terms are those of t →
 * 0⁺. Simple directions are tried in turn, and values at a few t sort out most of them first. */
#include "solver/verify/unbounded.h"

#include "math/asymptotics.h"
#include "math/enclosure.h"
#include "solver/lp/pivoting.h"
#include "solver/nlp/candidates.h"
#include "solver/nlp/sqp.h"
#include "solver/tolerances.h"
#include "solver/verify/certificates.h"

enum {
    MAX_VARIABLES_TRIED = 30,
    MAX_FUNCTION_SIZE = 2000,
    MAX_LATTICE_VARIABLES = 3, /* With more, only the axes are tried as simple directions. */
    MAX_EDGE_VARIABLES = 8,    /* With more, no LPs are solved for the edges of the linear constraints. */
    ORIGINS = 6,
    MAX_RANGE_HALVINGS = 14,
    COARSE_GRID = 12, /* Multiples of 1/12 include halves, thirds and quarters. */
    FINE_GRID = 2520, /* These include every fraction with a denominator up to 10. */
};

/* A path is sampled at this t, and at its square; or at their reciprocals. */
static const double SAMPLED_LENGTH = 1e3;

static bool stays_feasible(const Expr *g, Interval range, int halvings)
{
    Jet jet = enclose_jet(g, range);
    if (!jet.value.has_edge && (jet.value.high <= 0 || jet.first.high <= 0))
        return true;
    double middle = interval_split_point(range);
    return halvings > 0 && interval_is_finite(enclose_jet(g, interval_at(middle)).value) &&
           stays_feasible(g, interval_between(range.low, middle), halvings - 1) &&
           stays_feasible(g, interval_between(middle, range.high), halvings - 1);
}

static const Rational *as_rationals(Arena *arena, const double *values, int n)
{
    Rational *rationals = values ? rationals_new(arena, n) : NULL;
    for (int j = 0; values && j < n; j++)
        rational_from_double(&rationals[j], values[j]);
    return rationals;
}

typedef struct {
    const double *x, *d, *e; /* e is NULL for a straight path. */
    bool is_towards_x;       /* The limit is t → 0⁺. */
} Candidate;

static bool looks_unbounded(Arena *arena, const Program *program, const Candidate *path)
{
    double *x = vector_new(arena, program->n), values[2];
    for (int k = 0; k < 2; k++) {
        double t = pow(SAMPLED_LENGTH, path->is_towards_x ? -1 - k : 1 + k);
        vector_axpy(x, path->x, t, path->d, program->n);
        if (path->e)
            vector_axpy(x, x, t * t, path->e, program->n);
        values[k] = function_value(&program->f, x);
        for (int i = 0; k == 0 && i < program->m; i++)
            if (constraint_violation(&program->constraints[i],
                                     function_value(&program->constraints[i].g, x)) > CLEAR_VIOLATION)
                return false;
    }
    return values[1] < values[0] || values[1] == -INFINITY;
}

static bool keeps_constraints(Arena *arena, const Program *program, Path path, bool is_towards_x)
{
    for (int i = 0; i < program->m; i++) {
        const Expr *g = expr_along(arena, program->constraints[i].g.expr, path);
        bool holds = false;
        if (program->constraints[i].equality)
            holds = g->constant && (!is_towards_x || g->value == 0);
        else if (is_towards_x)
            holds = leading_term(g, true).coefficient <= 0;
        else
            holds = stays_feasible(g, interval_between(0, INFINITY), MAX_RANGE_HALVINGS);
        if (!holds)
            return false;
    }
    return true;
}

bool ray_is_feasible(const Program *program, const double *x, const double *d)
{
    g_autoptr(Arena) arena = arena_new();
    Path path = {.origin = as_rationals(arena, x, program->n),
                 .velocity = as_rationals(arena, d, program->n)};
    return program_first_violated(program, x, PROOF_FEASIBILITY) < 0 &&
           keeps_constraints(arena, program, path, false);
}

static bool is_unbounded_along(const Program *program, const Candidate *candidate)
{
    g_autoptr(Arena) arena = arena_new();
    if (!looks_unbounded(arena, program, candidate))
        return false;
    Path path = {.origin = as_rationals(arena, candidate->x, program->n),
                 .velocity = as_rationals(arena, candidate->d, program->n),
                 .bend = as_rationals(arena, candidate->e, program->n)};
    LeadingTerm f = leading_term(expr_along(arena, program->f.expr, path), candidate->is_towards_x);
    return f.coefficient < 0 && f.order > 0 &&
           keeps_constraints(arena, program, path, candidate->is_towards_x);
}

static double *on_grid(Arena *arena, const double *x, int n, double unit, int grid)
{
    double *rounded = vector_new(arena, n);
    for (int j = 0; j < n; j++)
        rounded[j] = round(x[j] / unit * grid) / grid + 0.0;
    return rounded;
}

static void add_guess(Arena *arena, GPtrArray *directions, const double *guess, int n)
{
    double size = guess ? vector_max_norm(guess, n) : 0;
    if (!guess || !(size > 0) || !isfinite(size))
        return;
    g_ptr_array_add(directions, on_grid(arena, guess, n, size, COARSE_GRID));
    g_ptr_array_add(directions, on_grid(arena, guess, n, size, FINE_GRID));
}

/* Returns the guess, the axes, the small lattice vectors, and rays of the linear constraints. */
static GPtrArray *directions_to_try(Arena *arena, const Program *program, const double *guess,
                                    const double *end)
{
    static const double digits[] = {0, 1, -1, 2, -2};
    int n = program->n, base = G_N_ELEMENTS(digits);
    GPtrArray *directions = arena_pointers(arena);
    add_guess(arena, directions, guess, n);
    for (int k = 0; k < 2 * n; k++) {
        double *axis = vector_new(arena, n);
        axis[k / 2] = k % 2 ? -1 : 1;
        g_ptr_array_add(directions, axis);
    }
    for (int code = 1; n <= MAX_LATTICE_VARIABLES && code < (int)pow(base, n); code++) {
        double *d = vector_new(arena, n);
        for (int j = 0, rest = code; j < n; j++, rest /= base)
            d[j] = digits[rest % base];
        g_ptr_array_add(directions, d);
    }
    add_guess(arena, directions, end, n);
    for (int k = 0; program->m > 0 && n <= MAX_EDGE_VARIABLES && k < 2 * n; k++) {
        LinearProgram linear = linear_program_of(arena, program);
        Rational *cost = rationals_new(arena, n + 1);
        mpq_set_si(&cost[k / 2], k % 2 ? 1 : -1, 1);
        linear.cost = cost;
        const double *edge = linear_solve(arena, &linear).outcome.ray;
        if (edge)
            g_ptr_array_add(directions, (void *)edge);
    }
    return directions;
}

static bool is_usable_origin(const Program *program, const double *x)
{
    return isfinite(function_value(&program->f, x)) &&
           program_first_violated(program, x, PROOF_FEASIBILITY) < 0;
}

/* Returns the feasible point nearest to the kth start, as round as it can be; or NULL. */
static const double *origin_near(Arena *arena, const Program *program, int k)
{
    int n = program->n;
    double *x = start_candidate(arena, vector_new(arena, n), n, k);
    if (is_usable_origin(program, x))
        return x;
    Program nearest = program_nearest(arena, program, x);
    sqp_descend(&nearest, x);
    const double *choices[] = {on_grid(arena, x, n, 1, 1), on_grid(arena, x, n, 1, COARSE_GRID), x};
    for (size_t c = 0; c < G_N_ELEMENTS(choices); c++)
        if (is_usable_origin(program, choices[c]))
            return choices[c];
    return NULL;
}

static Outcome find_ray(Arena *arena, const Program *program, const GPtrArray *origins,
                        const GPtrArray *directions)
{
    for (guint o = 0; o < origins->len; o++)
        for (guint k = 0; k < directions->len && !work_is_cancelled(); k++) {
            Candidate ray = {.x = origins->pdata[o], .d = directions->pdata[k]};
            if (is_unbounded_along(program, &ray) ||
                (program_is_rounded(program) && ray_near(arena, program, ray.x, ray.d)))
                return (Outcome){.reason = REASON_RAY,
                                 .x = arena_doubles(arena, ray.x, program->n),
                                 .ray = arena_doubles(arena, ray.d, program->n)};
        }
    return (Outcome){.reason = REASON_STALLED};
}

/* A pole is approached along a simple direction, or from one of the feasible origins. */
static Outcome find_pole(Arena *arena, const Program *program, const double *end, const GPtrArray *origins,
                         const GPtrArray *directions)
{
    int n = program->n;
    const double *x = on_grid(arena, end, n, 1, FINE_GRID);
    bool is_undefined = vector_is_finite(x, n) && !isfinite(function_value(&program->f, x));
    double *inwards = vector_new(arena, n);
    for (guint k = 0; is_undefined && k < directions->len + origins->len; k++) {
        if (k < directions->len)
            vector_copy(inwards, directions->pdata[k], n);
        else
            vector_axpy(inwards, origins->pdata[k - directions->len], -1, x, n);
        if (is_unbounded_along(program, &(Candidate){.x = x, .d = inwards, .is_towards_x = true}))
            return (Outcome){.reason = REASON_POLE, .x = x};
    }
    return (Outcome){.reason = REASON_STALLED};
}

static Outcome find_parabola(Arena *arena, const Program *program, const GPtrArray *origins,
                             const GPtrArray *directions)
{
    static const double bends[] = {1, -1, 4, -4, 32, -32};
    int n = program->n;
    double *curve = vector_new(arena, 2 * n);
    for (guint k = 0; k < origins->len * directions->len && !work_is_cancelled(); k++)
        for (int b = 0; b < n * (int)G_N_ELEMENTS(bends); b++) {
            Candidate path = {.x = origins->pdata[k / directions->len], .d = curve, .e = curve + n};
            vector_copy(curve, directions->pdata[k % directions->len], n);
            for (int j = 0; j < n; j++)
                curve[n + j] = j == b % n ? bends[b / n] : 0;
            if (vector_max_norm(curve, n) == 1 && is_unbounded_along(program, &path))
                return (Outcome){
                    .reason = REASON_CURVE, .x = arena_doubles(arena, path.x, n), .curve = curve};
        }
    return (Outcome){.reason = REASON_STALLED};
}

Outcome unboundedness_of(Arena *arena, const Program *program, const double *end, const double *guess)
{
    Outcome outcome = {.reason = REASON_STALLED};
    double size = program->f.expr->size;
    for (int i = 0; i < program->m; i++)
        size += program->constraints[i].g.expr->size;
    if (program->n > MAX_VARIABLES_TRIED || size > MAX_FUNCTION_SIZE)
        return outcome;
    g_autoptr(Arena) scratch = arena_new();
    const GPtrArray *directions = directions_to_try(scratch, program, guess, end);
    GPtrArray *origins = arena_pointers(scratch);
    for (int k = 0; k < ORIGINS; k++) {
        const double *origin = origin_near(scratch, program, k);
        if (origin)
            g_ptr_array_add(origins, (void *)origin);
    }
    if (end && vector_max_norm(end, program->n) < SAMPLED_LENGTH && is_usable_origin(program, end))
        g_ptr_array_add(origins, (void *)end);
    outcome = find_ray(arena, program, origins, directions);
    if (!outcome.x && end)
        outcome = find_pole(arena, program, end, origins, directions);
    if (!outcome.x && program->n <= MAX_LATTICE_VARIABLES && !program_has_linear_constraints(program))
        outcome = find_parabola(arena, program, origins, directions);
    return outcome;
}
