#include "solver/start.h"

#include "base/i18n.h"
#include "solver/core/certificates.h"
#include "solver/core/judge.h"
#include "solver/core/minimize.h"

#include <math.h>

static const double FEASIBILITY = 1e-10;

StartNeed start_need_of(Method method)
{
    return method == METHOD_BARRIER                                     ? START_INTERIOR
           : method >= METHOD_ZOUTENDIJK && method <= METHOD_ACTIVE_SET ? START_FEASIBLE
                                                                        : START_ANYWHERE;
}

static bool is_defined(const Program *program, const double *x)
{
    g_autoptr(Arena) arena = arena_new();
    return program_linearize(arena, program, x).finite;
}

/* The first constraint that keeps x from being a start, or -1. */
static int first_unmet(const Program *program, StartNeed need, const double *x)
{
    for (int i = 0; need == START_INTERIOR && i < program->m; i++)
        if (!program->conditions[i].equality && !(function_value(&program->conditions[i].g, x) < 0))
            return i;
    return need == START_ANYWHERE ? -1 : program_first_violated(program, x, FEASIBILITY);
}

static Program tightened(Arena *arena, const Program *program, const double *x, double margin)
{
    Linearization at = program_linearize(arena, program, x);
    Condition *conditions = arena_copy(arena, program->conditions, sizeof(Condition) * program->m);
    for (int i = 0; i < program->m && margin > 0; i++) {
        Function *g = &conditions[i].g;
        double scale =
            function_is_linear(g) ? vector_max_norm(matrix_row(at.jacobian, i, program->n), program->n) : 1;
        if (!conditions[i].equality)
            *g = function_new(arena, expr_binary(arena, OP_ADD, g->expr, expr_real(arena, margin * scale)));
    }
    return (Program){program->n, program->m, program->f, conditions};
}

/* Rounding leaves 1e-17 for 0, and 2.9999999999999996 for 3. */
static const double *tidied(Arena *arena, const double *x, int n)
{
    double *tidy = vector_new(arena, n);
    for (int j = 0; j < n; j++) {
        long numerator = 0, denominator = 1;
        bool simple = fabs(x[j]) < 1e-14 || simple_fraction(x[j], 1000, &numerator, &denominator);
        tidy[j] = simple ? (double)numerator / (double)denominator : x[j];
    }
    return tidy;
}

static const double *nearest_within(Arena *arena, const Program *program, StartNeed need, const double *x,
                                    double margin)
{
    g_autoptr(Arena) scratch = arena_new();
    Program inner = tightened(scratch, program, x, margin), nearest = program_nearest(scratch, &inner, x);
    const double *found = minimize(scratch, &nearest, x).x;
    found = found ? tidied(arena, found, program->n) : NULL;
    return found && first_unmet(program, need, found) < 0 && is_defined(program, found) ? found : NULL;
}

static const double *nearest_from_margin(Arena *arena, const Program *program, StartNeed need,
                                         const double *x, double margin)
{
    const double *found = need == START_FEASIBLE ? nearest_within(arena, program, need, x, 0) : NULL;
    for (int decade = 0; decade < 9 && !found && !work_is_cancelled(); decade++)
        found = nearest_within(arena, program, need, x, margin * pow(0.1, decade));
    return found;
}

const double *start_nearest(Arena *arena, const Program *program, StartNeed need, const double *x)
{
    for (int k = 0; k < START_CANDIDATES; k++) {
        const double *candidate = start_candidate(arena, x, program->n, k);
        if (is_defined(program, candidate) && first_unmet(program, need, candidate) < 0)
            return candidate;
        const double *found = need != START_ANYWHERE && k < 3
                                  ? nearest_from_margin(arena, program, need, candidate, 0.1)
                                  : NULL;
        if (found)
            return found;
    }
    return NULL;
}

/* A run that starts at a stationary point would show nothing. */
static bool is_stationary(const Program *program, StartNeed need, const double *x)
{
    g_autoptr(Arena) arena = arena_new();
    if (need == START_ANYWHERE)
        return vector_max_norm(program_linearize(arena, program, x).gradient, program->n) == 0;
    Outcome outcome = judge_point(arena, program, x, FEASIBILITY);
    return outcome_is_kkt_point(&outcome);
}

/* A restart is centred on a point with unequal coordinates, off the lines of symmetry. */
static const double *default_start(Arena *arena, const Program *program, StartNeed need, int restarts)
{
    double *centre = vector_new(arena, program->n);
    for (int j = 0; j < program->n && restarts > 0; j++)
        centre[j] = (restarts % 2 ? 1 : -1) * (j % 2 ? 0.5 + j % 5 * 0.25 : 2 + j % 3);
    const double *first =
        need == START_INTERIOR ? nearest_from_margin(arena, program, need, centre, 1) : NULL;
    if (first)
        return first;
    for (int k = 0; k < 4; k++) {
        const double *x = start_candidate(arena, centre, program->n, k);
        if (need == START_ANYWHERE && !is_defined(program, x))
            continue;
        x = start_nearest(arena, program, need, x);
        if (!x || need == START_INTERIOR || !is_stationary(program, need, x))
            return x ? x : first;
        first = first ? first : x;
    }
    return first ? first : start_nearest(arena, program, need, centre);
}

static bool refuse_start(const Trace *trace, StartNeed need, Diagnostic *error)
{
    const Settings *settings = &trace->problem->settings;
    Span span = settings->spans[SETTING_START];
    int unmet = first_unmet(&trace->program, need, trace->given_start);
    if (unmet < 0)
        return diagnose(error, span, _("the problem or its derivatives are not defined at the start point"));
    if (need == START_INTERIOR && !trace->program.conditions[unmet].equality)
        return diagnose(
            error, span,
            _("the start point must lie strictly inside the feasible region, but constraint (%d) is not strictly satisfied"),
            unmet + 1);
    return diagnose(error, span, _("the start point must be feasible, but it violates constraint (%d)"),
                    unmet + 1);
}

bool start_choose(Trace *trace, Diagnostic *error)
{
    const Program *program = &trace->program;
    const double *given = trace->given_start;
    StartNeed need = start_need_of(trace->method);
    const double *conflict =
        trace->is_quick
            ? NULL
            : conflict_of(trace->arena, program, given ? given : vector_new(trace->arena, program->n));
    if (conflict) {
        trace_conclude(trace, (Outcome){REASON_CONFLICT, .multipliers = conflict});
        return true;
    }
    bool usable = given && is_defined(program, given) && first_unmet(program, need, given) < 0;
    if (given && !usable && (trace->named || need == START_ANYWHERE))
        return refuse_start(trace, need, error);
    trace->start = usable  ? given
                   : given ? start_nearest(trace->arena, program, need, given)
                           : default_start(trace->arena, program, need, trace->restarts);
    if (trace->start)
        return true;
    if (need == START_INTERIOR)
        return diagnose(
            error, trace->problem->settings.spans[SETTING_METHOD],
            _("no start point strictly inside the feasible region was found; give one with “start:”, or try “penalty”"));
    return diagnose(error, trace->problem->objective_span,
                    _("no start point where the problem is defined was found; give one with “start:”"));
}
