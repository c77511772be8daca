/* Sequential quadratic programming, with the steps of nlp/sqp.c recorded one by one. At a KKT point that is
 * not shown to be a minimum, it tries a step along the least curvature. */
#include "solver/nlp/sqp.h"
#include "base/i18n.h"
#include "solver/families/line/descent.h"
#include "solver/families/line/record.h"
#include "solver/first_multipliers.h"
#include "solver/nlp/minimize.h"
#include "solver/tolerances.h"

#include <math.h>

enum { MAX_ESCAPES = 4 };

static const char *sqp_check_applicable(const Problem *problem)
{
    return NULL;
}

static const char *sqp_why_idle(const Problem *problem, SettingKey key)
{
    return key == SETTING_U ? first_multipliers_why_idle(problem, MULTIPLIERS_NOT_NEGATIVE) : NULL;
}

typedef struct {
    SqpSearch *search;
    double t;
} SqpState;

static void find_direction(Trace *trace, void *data, const double *x, LineStep *line, bool converged)
{
    g_autoptr(Arena) arena = arena_new();
    SqpState *state = data;
    int n = trace->problem->n, m = trace->problem->m, *active = arena_array(trace->arena, int, m);
    SqpStep step = converged ? (SqpStep){0} : sqp_step(arena, state->search, x);
    if (!step.direction)
        return;
    for (int i = 0; i < m; i++)
        if (trace->program.constraints[i].equality || step.multipliers[i] != 0)
            active[line->active_count++] = i;
    line->active = m > 0 ? active : NULL;
    line->direction = arena_doubles(trace->arena, step.direction, n);
    line->multipliers = arena_doubles(trace->arena, step.multipliers, m);
    line->hessian = step_keep_matrix(trace, step.hessian, n, n);
    line->hessian_multipliers = arena_doubles(trace->arena, step.hessian_multipliers, m);
    line->is_estimated = step.is_estimated;
    line->share = step.share;
    line->is_modified = step.is_modified;
    line->is_corrected = step.is_corrected;
    state->t = step.t;
}

static void take_step_length(Trace *trace, void *data, const double *x, LineStep *line)
{
    const SqpState *state = data;
    line->t = state->t;
    line->halvings = line->t > 0 ? -ilogb(line->t) : -1;
    trace_add_step(trace, STEP_BACKTRACKING);
}

/* Returns a step along the least curvature, if the method comes to a better point from there; or NULL. */
static const double *escape(Trace *trace, const Outcome *outcome)
{
    g_autoptr(Arena) arena = arena_new();
    int n = trace->problem->n, escapes = 0;
    for (int k = 0; k < trace_iterate_count(trace); k++)
        escapes += line_step_of(trace_iterate(trace, k))->is_escape;
    double value = function_value(&trace->problem->f, outcome->x),
           length = (outcome->reason == REASON_UNDECIDED ? SHORT_ESCAPE : VISIBLE_ESCAPE) *
                    (1 + vector_max_norm(outcome->x, n));
    for (int side = 1; side >= -1 && outcome->escape && escapes < MAX_ESCAPES; side -= 2) {
        double *step = vector_new(trace->arena, n), *x = vector_new(arena, n);
        vector_axpy(step, step, side * length, outcome->escape, n);
        vector_axpy(x, outcome->x, 1, step, n);
        SqpEnd end = sqp_descend(&trace->program, x);
        if (end != SQP_FAILED &&
            function_value(&trace->problem->f, x) < value - DISTINCT_VALUES * (1 + fabs(value)))
            return step;
    }
    return NULL;
}

static bool sqp_run(Trace *trace, Diagnostic *error)
{
    g_autoptr(Arena) arena = arena_new();
    SqpState state = {.search = sqp_search_new(arena, &trace->program)};
    if (trace->is_safeguarded)
        sqp_search_scale(state.search);
    double *u = vector_new(arena, trace->problem->m);
    if (first_multipliers_take(trace->problem, MULTIPLIERS_NOT_NEGATIVE, u))
        sqp_search_set_multipliers(state.search, u);
    Descent descent = {.direction = find_direction,
                       .step_length = take_step_length,
                       .state = &state,
                       .escape = escape,
                       .min_iteration_limit = trace->is_safeguarded ? SAFEGUARDED_LIMIT : 0};
    if (!descent_run(trace, &descent, error))
        return false;
    if (trace->outcome.reason == REASON_STALLED &&
        program_first_violated(&trace->program, trace->outcome.x, CLEAR_VIOLATION) >= 0)
        trace->outcome.reason = REASON_NO_FEASIBLE_POINT;
    /* The iterates need not be feasible, so a ray is proven from a point that is. */
    if (!trace->is_quick && reason_status(trace->outcome.reason) == STATUS_STOPPED &&
        trace->problem->f.quadratic &&
        vector_max_norm(trace->outcome.x, trace->problem->n) >
            SUSPECT_GROWTH * (1 + vector_max_norm(trace->start, trace->problem->n))) {
        Outcome unbounded = minimize(arena, &trace->program, trace->start);
        if (unbounded.reason == REASON_RAY)
            trace_conclude(trace, unbounded);
    }
    return true;
}

const Method sqp_method = {
    .id = "sqp",
    .name = N_("Sequential quadratic programming"),
    .family = &line_family,
    .start = START_ANYWHERE,
    .backtracks = true,
    .has_safeguarded_form = true,
    .restarts_if_infeasible = true,
    .settings =
        (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_U, SETTING_COUNT},
    .steps = line_steps,
    .check_applicable = sqp_check_applicable,
    .why_idle = sqp_why_idle,
    .run = sqp_run,
};
