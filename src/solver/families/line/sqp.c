#include "base/i18n.h"
/* Sequential quadratic programming: the steps of core/sqp.c, one by one. */
#include "solver/families/line/descent.h"
#include "solver/families/line/record.h"
#include "solver/nlp/minimize.h"
#include "solver/nlp/sqp.h"

#include <math.h>

enum { MAX_ESCAPES = 4 };

static const char *sqp_check_applicable(const Problem *problem)
{
    return NULL;
}

typedef struct {
    SqpSearch *search;
    double t;
} Memory;

static void examine(Trace *trace, void *data, const double *x, LineStep *line, bool converged)
{
    g_autoptr(Arena) arena = arena_new();
    Memory *memory = data;
    int n = trace->problem->n, m = trace->problem->m, *active = arena_array(trace->arena, int, m);
    SqpStep step = converged ? (SqpStep){0} : sqp_step(arena, memory->search, x);
    if (!step.direction)
        return;
    for (int i = 0; i < m; i++)
        if (trace->program.constraints[i].equality || step.multipliers[i] != 0)
            active[line->active_count++] = i;
    line->active = m > 0 ? active : NULL;
    line->direction = arena_doubles(trace->arena, step.direction, n);
    line->multipliers = arena_doubles(trace->arena, step.multipliers, m);
    line->hessian = step_keep_matrix(trace, step.hessian, n, n);
    line->share = step.share;
    line->is_modified = step.is_modified;
    line->is_corrected = step.is_corrected;
    memory->t = step.t;
}

static void measure(Trace *trace, void *memory, const double *x, LineStep *line)
{
    line->t = ((Memory *)memory)->t;
    line->halvings = line->t > 0 ? -ilogb(line->t) : -1;
    trace_add_step(trace, STEP_HALVING);
}

/* Along the least curvature, if the method comes to a better point from there. A point that may be a minimum
 * is only nudged, so as not to jump out of its valley. */
static const double *escape(Trace *trace, const Outcome *outcome)
{
    g_autoptr(Arena) arena = arena_new();
    int n = trace->problem->n, escapes = 0;
    for (int k = 0; k < trace_iterate_count(trace); k++)
        escapes += line_step_of(trace_iterate(trace, k))->is_escape;
    double value = function_value(&trace->problem->f, outcome->x),
           reach = (outcome->reason == REASON_UNDECIDED ? 0.001 : 0.1) * (1 + vector_max_norm(outcome->x, n));
    for (int side = 1; side >= -1 && outcome->escape && escapes < MAX_ESCAPES; side -= 2) {
        double *step = vector_new(trace->arena, n), *x = vector_new(arena, n);
        vector_axpy(step, step, side * reach, outcome->escape, n);
        vector_axpy(x, outcome->x, 1, step, n);
        SqpEnd end = sqp_descend(&trace->program, x);
        if (end != SQP_FAILED && function_value(&trace->problem->f, x) < value - 1e-9 * (1 + fabs(value)))
            return step;
    }
    return NULL;
}

static bool sqp_run(Trace *trace, Diagnostic *error)
{
    g_autoptr(Arena) arena = arena_new();
    Memory memory = {sqp_search_new(arena, &trace->program)};
    if (trace->is_safeguarded)
        sqp_search_scale(memory.search);
    if (!descent_run(
            trace,
            &(Descent){examine, measure, &memory, escape, trace->is_safeguarded ? SAFEGUARDED_LIMIT : 0},
            error))
        return false;
    if (trace->outcome.reason == REASON_STALLED &&
        program_first_violated(&trace->program, trace->outcome.x, 1e-4) >= 0)
        trace->outcome.reason = REASON_NO_FEASIBLE_POINT;
    /* The iterates need not be feasible, so a ray is proven from a point that is. */
    if (!trace->is_quick && reason_status(trace->outcome.reason) == STATUS_STOPPED &&
        trace->problem->f.quadratic &&
        vector_max_norm(trace->outcome.x, trace->problem->n) >
            1e6 * (1 + vector_max_norm(trace->start, trace->problem->n))) {
        Outcome far = minimize(arena, &trace->program, trace->start);
        if (far.reason == REASON_RAY)
            trace_conclude(trace, far);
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
    .settings = (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_TOLERANCE, SETTING_COUNT},
    .steps = line_steps,
    .check_applicable = sqp_check_applicable,
    .run = sqp_run,
};
