#include "solver/trace.h"

#include <math.h>

Trace *trace_new(const Problem *problem, const Method *method)
{
    Trace *trace = g_atomic_rc_box_new0(Trace);
    Arena *arena = arena_new();
    *trace = (Trace){.arena = arena,
                     .problem = arena_own(arena, problem_ref(problem), (GDestroyNotify)problem_unref),
                     .program = program_of(arena, problem),
                     .method = method,
                     .record = arena_alloc(arena, method->family->record_size),
                     .given_start = problem->settings.start,
                     .iterates = arena_list(arena, sizeof(Iterate)),
                     .steps = arena_list(arena, sizeof(Step))};
    return trace;
}

Trace *trace_ref(const Trace *trace)
{
    return g_atomic_rc_box_acquire((Trace *)trace);
}

static void clear_trace(void *trace)
{
    arena_free(((Trace *)trace)->arena);
}

void trace_unref(Trace *trace)
{
    g_atomic_rc_box_release_full(trace, clear_trace);
}

static const double *copy_or_null(Trace *trace, const double *values, int count)
{
    return values ? arena_doubles(trace->arena, values, count) : NULL;
}

static double objective_at(const Trace *trace, const double *x)
{
    return x ? function_value(&trace->problem->objective, x) : NAN;
}

Iterate *trace_add_iterate(Trace *trace, const double *x)
{
    Iterate iterate = {.x = copy_or_null(trace, x, trace->problem->n),
                       .objective = objective_at(trace, x),
                       .family = trace->method->family};
    g_array_append_val(trace->iterates, iterate);
    return &g_array_index(trace->iterates, Iterate, trace->iterates->len - 1);
}

void trace_add_step(Trace *trace, StepKind kind)
{
    int iterate = trace_iterate_count(trace) - 1;
    const StepType *type = method_step_type(trace->method, kind);
    Step step = {.kind = kind,
                 .iterate = trace_is_direct(trace) ? 0 : iterate,
                 .reached = iterate + type->moves_point - type->precedes_iterate};
    if (trace->method->family->complete_step)
        trace->method->family->complete_step(trace, &step);
    g_array_append_val(trace->steps, step);
}

void trace_conclude(Trace *trace, Outcome outcome)
{
    const Problem *problem = trace->problem;
    trace->outcome =
        (Outcome){.reason = outcome.reason,
                  .x = copy_or_null(trace, outcome.x, problem->n),
                  .multipliers = copy_or_null(trace, outcome.multipliers, problem->m),
                  .ray = outcome.reason == REASON_RAY ? copy_or_null(trace, outcome.ray, problem->n) : NULL,
                  .curve = copy_or_null(trace, outcome.curve, 2 * problem->n),
                  .curvatures = copy_or_null(trace, outcome.curvatures, outcome.curvature_count),
                  .curvature_count = outcome.curvature_count};
    trace->objective = objective_at(trace, outcome.x);
    if (trace_step_count(trace) == 0 || trace_step(trace, G_MAXINT).kind != STEP_VERDICT)
        trace_add_step(trace, STEP_VERDICT);
}

void trace_set_exact(Trace *trace, const Rational *x, const Rational *value)
{
    Rational *objective = rationals_copy(trace->arena, value, 1);
    if (problem_sign(trace->problem) < 0)
        mpq_neg(objective, objective);
    trace->exact_x = x;
    trace->exact_objective = objective;
    trace->objective = rational_to_double(objective);
}

const Iterate *trace_iterate(const Trace *trace, int index)
{
    static const Iterate none = {.objective = NAN};
    return index >= 0 && index < trace_iterate_count(trace) ? &g_array_index(trace->iterates, Iterate, index)
                                                            : &none;
}

Step trace_step(const Trace *trace, int index)
{
    return g_array_index(trace->steps, Step, CLAMP(index, 0, trace_step_count(trace) - 1));
}

int trace_first_step_of(const Trace *trace, int iterate)
{
    int step = 0;
    while (step < trace_step_count(trace) - 1 && trace_step(trace, step).iterate < iterate)
        step++;
    return step;
}
