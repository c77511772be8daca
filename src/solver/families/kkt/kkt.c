/* The KKT conditions, case by case. For each set of active inequalities, ∇f + Σuᵢ∇gᵢ = 0 and the active gᵢ =
 * 0 are solved for z = (x, u) by Newton's method, from many starts unless they are linear. A solution is a
 * KKT point if it also satisfies the other constraints, and uᵢ ≥ 0 for the inequalities. */
#include "base/i18n.h"
#include "math/least_squares.h"
#include "solver/families/kkt/record.h"
#include "solver/nlp/minimize.h"
#include "solver/nlp/roots.h"
#include "solver/start.h"
#include "solver/tolerances.h"
#include "solver/verify/certificates.h"
#include "solver/verify/convexity.h"
#include "solver/verify/global_search.h"
#include "solver/verify/optimality.h"
#include "solver/verify/probe.h"

#include <math.h>

enum {
    MAX_CASES = 130,
    MAX_KKT_VARIABLES = 8,
    STARTS = 48,
    NEWTON_STEPS = 80,
    MAX_CANDIDATES = 12,
    MAX_NEWTON_HALVINGS = 12
};

static int count_inequalities(const Problem *problem)
{
    int count = 0;
    for (int i = 0; i < problem->m; i++)
        count += !constraint_is_equality(&problem->constraints[i]);
    return count;
}

/* Where multipliers exist at all, at most n of the inequalities need one. */
static const char *kkt_check_applicable(const Problem *problem)
{
    int inequalities = count_inequalities(problem);
    double cases = 1, of_size = 1;
    for (int size = 1; size <= MIN(problem->n, inequalities); size++)
        cases += of_size *= (inequalities - size + 1.0) / size;
    return cases <= MAX_CASES && problem->n <= MAX_KKT_VARIABLES && problem->m <= 4 * MAX_KKT_VARIABLES
               ? NULL
               : _("going through the cases is for small problems: at most 8 variables and 130 cases");
}

/* Returns ∇f + Σuᵢ∇gᵢ and the active gᵢ at z = (x, u), and writes their Jacobian unless it is NULL. */
static double *equations_at(Arena *arena, const Program *program, const KktCase *kkt_case, const double *z,
                            double *jacobian)
{
    int n = program->n, size = n + kkt_case->active_count;
    Linearization at = program_linearize(arena, program, z);
    double *values = vector_new(arena, size), *u = vector_new(arena, program->m);
    vector_copy(values, at.gradient, n);
    for (int k = 0; k < kkt_case->active_count; k++) {
        const double *normal = matrix_row(at.jacobian, kkt_case->active[k], n);
        u[kkt_case->active[k]] = z[n + k];
        vector_axpy(values, values, z[n + k], normal, n);
        values[n + k] = at.g[kkt_case->active[k]];
        for (int j = 0; jacobian && j < n; j++)
            jacobian[j * size + n + k] = jacobian[(n + k) * size + j] = normal[j];
    }
    const double *hessian = jacobian ? program_hessian(arena, program, z, u) : NULL;
    for (int j = 0; jacobian && j < n; j++)
        vector_copy(matrix_row(jacobian, j, size), matrix_row(hessian, j, n), n);
    values[0] = isfinite(at.f) ? values[0] : NAN;
    return values;
}

/* Runs Newton's method with backtracking. Returns whether both the residual and the last step are tiny. */
static bool solve_equations(const Program *program, const KktCase *kkt_case, double *z)
{
    int size = program->n + kkt_case->active_count;
    for (int round = 0; round < NEWTON_STEPS; round++) {
        g_autoptr(Arena) arena = arena_new();
        double *jacobian = matrix_new(arena, size, size), *step = vector_new(arena, size),
               *trial = vector_new(arena, size);
        const double *values = equations_at(arena, program, kkt_case, z, jacobian);
        const LeastSquares *model = least_squares_of(arena, jacobian, values, size, size, NULL);
        double residual = vector_norm(values, size), scale = 1 + vector_max_norm(z, size);
        if (!model || vector_max_norm(z, size) > KKT_DIVERGED)
            return false;
        least_squares_solve(model, 0, step);
        int halvings = 0;
        do
            vector_axpy(trial, z, ldexp(1, -halvings), step, size);
        while (!(vector_norm(equations_at(arena, program, kkt_case, trial, NULL), size) < residual) &&
               ++halvings < MAX_NEWTON_HALVINGS);
        if (halvings == MAX_NEWTON_HALVINGS || vector_max_norm(step, size) < SHORT_ROUNDING * scale)
            return residual <= ACCUMULATED_ROUNDING * scale * (1 + vector_max_norm(jacobian, size * size)) &&
                   vector_max_norm(step, size) <= KKT_ROOT_TOLERANCE * scale;
        vector_copy(z, trial, size);
    }
    return false;
}

static bool is_same_point(const double *a, const double *b, int n)
{
    return vector_distance(a, b, n) <= KKT_SAME_POINT * (1 + vector_norm(a, n));
}

/* Near a cusp, or where a derivative is infinite, multipliers that grow without limit almost solve equations
 * that have no solution. An active gᵢ is then not quite 0, or its term uᵢ∇gᵢ dwarfs ∇f, or its gradient
 * almost vanishes. */
static bool has_runaway_multipliers(Arena *arena, const Program *program, const double *x, const double *u)
{
    int n = program->n;
    Linearization at = program_linearize(arena, program, x);
    double gradient = vector_max_norm(at.gradient, n);
    for (int i = 0; i < program->m; i++) {
        double normal = vector_max_norm(matrix_row(at.jacobian, i, n), n), *hessian = matrix_new(arena, n, n);
        tape_add_hessian(program->constraints[i].g.tape, x, n, 1, hessian);
        if (u[i] != 0 &&
            (fabs(at.g[i]) > KKT_FEASIBILITY * constraint_scale(&at, i, n) ||
             fabs(u[i]) * normal > UNBOUNDED_MULTIPLIER * (1 + gradient) ||
             fabs(at.g[i]) * vector_max_norm(hessian, n * n) > MULTIPLIER_STABILITY * normal * normal))
            return true;
    }
    return !at.finite || vanishing_roots(&program->f, n, x, KKT_ZERO).has_infinite_slope;
}

static void add_candidate(Trace *trace, KktCase *kkt_case, const double *z)
{
    const Program *program = &trace->program;
    int n = program->n;
    for (guint k = 0; k < kkt_case->candidates->len; k++)
        if (is_same_point(g_array_index(kkt_case->candidates, KktCandidate, k).x, z, n))
            return;
    double *x = vector_new(trace->arena, n), *u = vector_new(trace->arena, program->m),
           noise = KKT_ZERO * (1 + vector_max_norm(z, n + kkt_case->active_count));
    for (int j = 0; j < n; j++)
        x[j] = fabs(z[j]) < KKT_ZERO * (1 + vector_max_norm(z, n)) ? 0 : z[j];
    KktCandidate candidate = {
        .x = x, .u = u, .violated = program_first_violated(program, x, KKT_FEASIBILITY), .negative = -1};
    for (int k = kkt_case->active_count - 1; k >= 0; k--) {
        int i = kkt_case->active[k];
        u[i] = fabs(z[n + k]) < noise ? 0 : z[n + k];
        if (u[i] < 0 && !program->constraints[i].equality)
            candidate.negative = i;
    }
    g_autoptr(Arena) arena = arena_new();
    if (!kkt_case->is_linear && has_runaway_multipliers(arena, program, x, u))
        return;
    if (candidate.violated < 0 && candidate.negative < 0 && !program_has_linear_constraints(program) &&
        optimality_check(arena, program, x, STALLED_TOLERANCE).reason == REASON_STALLED)
        return;
    g_array_append_val(kkt_case->candidates, candidate);
}

/* The multipliers start at those that best balance the gradient, or at ±1. */
static double *start_for(Arena *arena, const Trace *trace, const KktCase *kkt_case, int attempt)
{
    int n = trace->problem->n, count = kkt_case->active_count;
    double *z = vector_new(arena, n + count), *normals = matrix_new(arena, n, count);
    vector_copy(z, start_candidate(arena, trace->given_start ? trace->given_start : z, n, attempt / 2), n);
    Linearization at = program_linearize(arena, &trace->program, z);
    for (int i = 0; i < n * count; i++)
        normals[i] = matrix_row(at.jacobian, kkt_case->active[i % count], n)[i / count];
    const LeastSquares *estimate =
        count > 0 && attempt % 2 == 0 ? least_squares_of(arena, normals, at.gradient, n, count, NULL) : NULL;
    for (int k = 0; k < count; k++)
        z[n + k] = attempt % 4 == 1 ? 1 : -1;
    if (estimate)
        least_squares_solve(estimate, 0, z + n);
    return z;
}

/* The internal solver may have found a KKT point that Newton's method misses. It belongs to the case in which
 * the constraints with non-zero multipliers are active. */
static void add_found(Trace *trace, KktCase *kkt_case, const Outcome *found, guint64 chosen)
{
    const Program *program = &trace->program;
    if (kkt_case->is_linear || !outcome_is_kkt_point(found) || (program->m > 0 && !found->multipliers))
        return;
    for (int i = 0; i < program->m; i++)
        if (!program->constraints[i].equality && (found->multipliers[i] != 0) != (chosen >> i & 1))
            return;
    double *z = vector_new(trace->arena, program->n + kkt_case->active_count);
    vector_copy(z, found->x, program->n);
    for (int k = 0; k < kkt_case->active_count; k++)
        z[program->n + k] = found->multipliers[kkt_case->active[k]];
    add_candidate(trace, kkt_case, z);
}

static void add_case(Trace *trace, const Outcome *found, guint64 chosen)
{
    const Program *program = &trace->program;
    int *active = arena_array(trace->arena, int, program->m);
    KktCase kkt_case = {.active = active,
                        .is_linear = program->f.quadratic,
                        .candidates = arena_list(trace->arena, sizeof(KktCandidate))};
    for (int i = 0; i < program->m; i++)
        if (program->constraints[i].equality || (chosen >> i & 1)) {
            active[kkt_case.active_count++] = i;
            kkt_case.is_linear = kkt_case.is_linear && function_is_linear(&program->constraints[i].g);
        }
    for (int attempt = 0; attempt < (kkt_case.is_linear ? 1 : STARTS) &&
                          kkt_case.candidates->len < MAX_CANDIDATES && !work_is_cancelled();
         attempt++) {
        g_autoptr(Arena) arena = arena_new();
        double *z = start_for(arena, trace, &kkt_case, attempt);
        if (solve_equations(program, &kkt_case, z))
            add_candidate(trace, &kkt_case, z);
    }
    add_found(trace, &kkt_case, found, chosen);
    g_array_append_val(kkt_record(trace)->cases, kkt_case);
    trace_add_step(trace, STEP_CASE);
}

/* Adds the cases with `left` more inequalities from `first` on, in lexicographic order. */
static void add_cases(Trace *trace, const Outcome *found, guint64 chosen, int first, int left)
{
    if (left == 0)
        add_case(trace, found, chosen);
    for (int i = first; left > 0 && i < trace->program.m; i++)
        if (!trace->program.constraints[i].equality)
            add_cases(trace, found, chosen | (guint64)1 << i, i + 1, left - 1);
}

static int compare_values(const void *a, const void *b, void *f)
{
    double first = function_value(f, *(const double *const *)a),
           second = function_value(f, *(const double *const *)b);
    return fabs(first - second) <= ACCUMULATED_ROUNDING * fabs(first) ? 0
                                                                      : (first > second) - (first < second);
}

static GPtrArray *kkt_points(Arena *arena, const Trace *trace)
{
    GPtrArray *points = arena_pointers(arena);
    for (guint c = 0; c < kkt_record(trace)->cases->len; c++) {
        const GArray *candidates = g_array_index(kkt_record(trace)->cases, KktCase, c).candidates;
        for (guint k = 0; k < candidates->len; k++) {
            const KktCandidate *candidate = &g_array_index(candidates, KktCandidate, k);
            bool is_new = candidate->violated < 0 && candidate->negative < 0;
            for (guint i = 0; is_new && i < points->len; i++)
                is_new = !is_same_point(points->pdata[i], candidate->x, trace->problem->n);
            if (is_new)
                g_ptr_array_add(points, (void *)candidate->x);
        }
    }
    g_ptr_array_sort_with_data(points, compare_values, (void *)&trace->problem->f);
    return points;
}

static bool kkt_run(Trace *trace, Diagnostic *error)
{
    g_autoptr(Arena) arena = arena_new();
    const Problem *problem = trace->problem;
    const double *origin = vector_new(arena, problem->n),
                 *start = trace->given_start ? trace->given_start
                                             : start_nearest(arena, &trace->program, START_FEASIBLE, origin);
    Outcome other = minimize(arena, &trace->program, start ? start : origin);
    KktRecord *record = trace->record;
    record->cases = arena_list(trace->arena, sizeof(KktCase));
    trace_add_step(trace, STEP_CONDITIONS);
    for (int size = 0; size <= MIN(problem->n, count_inequalities(problem)); size++)
        add_cases(trace, &other, 0, 0, size);
    const GPtrArray *points = kkt_points(arena, trace);
    for (guint k = 0; k < points->len; k++) {
        KktPoint *point = arena_item(trace->arena, KktPoint);
        Outcome outcome = optimality_check(arena, &trace->program, points->pdata[k], KKT_ROOT_TOLERANCE);
        point->reason = global_reason(&trace->program, &outcome);
        trace_add_iterate(trace, points->pdata[k])->record = point;
    }
    if (points->len > 0)
        trace_add_step(trace, STEP_KKT_POINTS);
    Outcome best = points->len > 0 ? optimality_check(arena, &trace->program, points->pdata[0],
                                                      fmax(problem->settings.tolerance, KKT_ROOT_TOLERANCE))
                                   : (Outcome){.reason = REASON_NO_KKT_POINT};
    /* A problem without KKT points may be unbounded or empty, or have its optimum at a cusp. */
    if (points->len == 0 && other.reason == REASON_STALLED && lacks_multipliers(&trace->program, other.x)) {
        const double *cusp = simple_point_near(arena, &trace->program, other.x);
        best = (Outcome){.reason = REASON_NO_MULTIPLIERS,
                         .x = cusp && lacks_multipliers(&trace->program, cusp) ? cusp : other.x};
    } else if (points->len == 0 &&
               (other.reason == REASON_RAY || reason_status(other.reason) == STATUS_INFEASIBLE)) {
        best = other;
    }
    trace_conclude(trace, best);
    return true;
}

const Method kkt_method = {
    .id = "kkt",
    .name = N_("KKT, case by case"),
    .family = &kkt_family,
    .start = START_NONE,
    .settings = (const SettingKey[]){SETTING_START, SETTING_TOLERANCE, SETTING_COUNT},
    .steps = kkt_steps,
    .check_applicable = kkt_check_applicable,
    .run = kkt_run,
};
