/* t starts as min(1, 0.99·t_max), where t_max keeps s and u positive. Unless the model is the problem itself,
 * t is halved until the step lowers the residual of the equations, or the merit function f − μΣln sᵢ + w·Σ|gᵢ
 * + sᵢ|. */
#include "solver/families/interior/stepping.h"

#include "solver/families/interior/newton_system.h"
#include "solver/nlp/line_search.h"
#include "solver/tolerances.h"

#include <math.h>

/* The direction lowers the merit function if w exceeds every new |uᵢ|, which this factor makes sure of. */
static const double WEIGHT_MARGIN = 1.1;
/* A point of the central path is found when Newton's step is this short, far below what a figure can show. */
static const double CENTRED = 1e-7;

enum { MAX_CENTRING_STEPS = 40 };

InteriorStep interior_step_at(PrimalDual point, double mu)
{
    return (InteriorStep){.point = point, .mu = mu, .t_max = NAN, .blocking = -1, .first_t = NAN, .t = NAN};
}

PrimalDual interior_advance(Arena *arena, const Program *program, const InteriorStep *step, double t)
{
    int n = program->n, m = program->m;
    PrimalDual next = {.x = vector_new(arena, n), .s = vector_new(arena, m), .u = vector_new(arena, m)};
    vector_axpy(next.x, step->point.x, t, step->direction.x, n);
    vector_axpy(next.s, step->point.s, t, step->direction.s, m);
    vector_axpy(next.u, step->point.u, t, step->direction.u, m);
    return next;
}

static void limit_by(InteriorStep *step, const Program *program, const double *values, const double *changes)
{
    for (int i = 0; i < program->m; i++)
        if (!program->constraints[i].equality && changes[i] < 0 && -values[i] / changes[i] < step->t_max) {
            step->t_max = -values[i] / changes[i];
            step->blocking = i;
            step->is_blocked_by_multiplier = values == step->point.u;
        }
}

typedef struct {
    double residual, merit;
} Progress;

/* Both measures are NaN where the problem is not defined. */
static Progress progress_at(const Program *program, const InteriorStep *step, double t)
{
    g_autoptr(Arena) arena = arena_new();
    PrimalDual point = interior_advance(arena, program, step, t);
    Linearization at = program_linearize(arena, program, point.x);
    if (!at.finite)
        return (Progress){.residual = NAN, .merit = NAN};
    Progress progress = {.residual =
                             vector_norm(interior_stationarity(arena, program, &at, point.u), program->n),
                         .merit = at.f};
    double weight = WEIGHT_MARGIN * vector_max_norm(interior_advance(arena, program, step, 1).u, program->m);
    for (int i = 0; i < program->m; i++) {
        progress.residual = hypot(progress.residual, at.g[i] + point.s[i]);
        progress.merit += weight * fabs(at.g[i] + point.s[i]);
        if (!program->constraints[i].equality) {
            progress.residual = hypot(progress.residual, point.s[i] * point.u[i] - step->mu);
            progress.merit -= step->mu * log(point.s[i]);
        }
    }
    return progress;
}

void interior_choose_length(const Program *program, InteriorStep *step)
{
    step->t_max = INFINITY;
    limit_by(step, program, step->point.s, step->direction.s);
    limit_by(step, program, step->point.u, step->direction.u);
    step->first_t = fmin(1, BOUNDARY_FRACTION * step->t_max);
    if (program->f.quadratic && program_has_linear_constraints(program)) {
        step->t = step->first_t;
        return;
    }
    Progress here = progress_at(program, step, 0);
    for (step->halvings = 0; step->halvings <= MAX_HALVINGS; step->halvings++) {
        double t = ldexp(step->first_t, -step->halvings);
        Progress there = progress_at(program, step, t);
        bool stays = step->halvings == 0 && there.merit <= here.merit + SHORT_ROUNDING * fabs(here.merit);
        if (stays || there.merit < here.merit ||
            there.residual < (1 - SUFFICIENT_DECREASE * t) * here.residual) {
            step->t = t;
            return;
        }
    }
}

static bool is_centred(const Program *program, const InteriorStep *step)
{
    for (int j = 0; j < program->n; j++)
        if (!(fabs(step->direction.x[j]) <= CENTRED * (1 + fabs(step->point.x[j]))))
            return false;
    for (int i = 0; i < program->m; i++)
        if (!program->constraints[i].equality &&
            !(fabs(step->direction.u[i]) <= sqrt(CENTRED) * step->point.u[i]))
            return false;
    return step->t == 1;
}

PrimalDual central_point(Arena *arena, const Program *program, PrimalDual from, double mu)
{
    g_autoptr(Arena) scratch = arena_new();
    for (int count = 0; count < MAX_CENTRING_STEPS && mu > 0 && !work_is_cancelled(); count++) {
        InteriorStep step = interior_step_at(from, mu);
        interior_solve_newton(scratch, program, &step);
        if (!step.direction.x)
            break;
        interior_choose_length(program, &step);
        if (isnan(step.t))
            break;
        if (is_centred(program, &step))
            return interior_advance(arena, program, &step, 1);
        from = interior_advance(scratch, program, &step, step.t);
    }
    return (PrimalDual){0};
}
