/* A feasible start is the projection of a candidate point on the region, min |x − candidate|². For a strictly
 * feasible one, the inequalities are first tightened to gᵢ + margin ≤ 0, with ever smaller margins. */
#include "solver/start.h"

#include "base/i18n.h"
#include "solver/fit/fit_start.h"
#include "solver/nlp/minimize.h"
#include "solver/nlp/sqp.h"
#include "solver/tolerances.h"
#include "solver/verify/certificates.h"
#include "solver/verify/optimality.h"

#include <math.h>

static bool is_defined(const Program *program, const double *x)
{
    g_autoptr(Arena) arena = arena_new();
    return program_linearize(arena, program, x).finite;
}

/* Returns the first constraint that keeps x from being a start, or -1. */
static int first_violated_at_start(const Program *program, StartNeed need, const double *x)
{
    for (int i = 0; need == START_INTERIOR && i < program->m; i++)
        if (!program->constraints[i].equality && !(function_value(&program->constraints[i].g, x) < 0))
            return i;
    return need == START_ANYWHERE ? -1 : program_first_violated(program, x, START_FEASIBILITY);
}

static Program tightened(Arena *arena, const Program *program, const double *x, double margin)
{
    Linearization at = program_linearize(arena, program, x);
    ProgramConstraint *constraints =
        arena_copy(arena, program->constraints, sizeof(ProgramConstraint) * program->m);
    for (int i = 0; i < program->m && margin > 0; i++) {
        Function *g = &constraints[i].g;
        double scale =
            function_is_linear(g) ? vector_max_norm(matrix_row(at.jacobian, i, program->n), program->n) : 1;
        if (!constraints[i].equality)
            *g = function_new(arena, expr_binary(arena, OP_ADD, g->expr, expr_real(arena, margin * scale)));
    }
    return (Program){.n = program->n, .m = program->m, .f = program->f, .constraints = constraints};
}

/* Rounding leaves 1e-17 for 0, and 2.9999999999999996 for 3. */
static const double *snapped(Arena *arena, const double *x, int n)
{
    double *result = vector_new(arena, n);
    for (int j = 0; j < n; j++)
        result[j] = fabs(x[j]) < SUM_ROUNDING ? 0 : snap_to_fraction(x[j], MAX_SNAPPED_DENOMINATOR);
    return result;
}

static const double *nearest_within(Arena *arena, const Program *program, StartNeed need, const double *x,
                                    double margin)
{
    g_autoptr(Arena) scratch = arena_new();
    Program inner = tightened(scratch, program, x, margin), nearest = program_nearest(scratch, &inner, x);
    const double *found = minimize(scratch, &nearest, x).x;
    found = found ? snapped(arena, found, program->n) : NULL;
    return found && first_violated_at_start(program, need, found) < 0 && is_defined(program, found) ? found
                                                                                                    : NULL;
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
        if (is_defined(program, candidate) && first_violated_at_start(program, need, candidate) < 0)
            return candidate;
        const double *found = need != START_ANYWHERE && k < 3
                                  ? nearest_from_margin(arena, program, need, candidate, 0.1)
                                  : NULL;
        if (found)
            return found;
    }
    return NULL;
}

/* Returns min Σ max(0, gᵢ)², with gᵢ² for an equality, as a program without constraints. */
static Program least_violation(Arena *arena, const Program *program)
{
    GPtrArray *squares = arena_pointers(arena);
    for (int i = 0; i < program->m; i++) {
        const Expr *g = program->constraints[i].g.expr;
        g = program->constraints[i].equality ? g : expr_binary(arena, OP_MAX, g, expr_real(arena, 0));
        g_ptr_array_add(squares, (void *)expr_binary(arena, OP_MULTIPLY, g, g));
    }
    return (Program){.n = program->n, .m = 0, .f = function_compiled(arena, expr_sum(arena, squares))};
}

/* The violation of curved constraints has local minima, so the region is approached from many sides, about x
 * and the origin. */
static const double *search_for_region(Arena *arena, const Program *program, const double *x)
{
    int n = program->n, tries = n <= 30 ? START_CANDIDATES : 4;
    Program violation = least_violation(arena, program), nearest = program_nearest(arena, program, x);
    for (int k = 0; k < tries && !work_is_cancelled(); k++) {
        g_autoptr(Arena) scratch = arena_new();
        double *found = start_candidate(scratch, k % 2 ? vector_new(scratch, n) : x, n, k / 2);
        sqp_descend(&violation, found);
        sqp_descend(&nearest, found);
        if (first_violated_at_start(program, START_FEASIBLE, found) < 0 && is_defined(program, found))
            return snapped(arena, found, n);
    }
    return NULL;
}

/* A run that starts at a stationary point would show nothing. */
static bool is_stationary(const Program *program, StartNeed need, const double *x)
{
    g_autoptr(Arena) arena = arena_new();
    if (need == START_ANYWHERE)
        return vector_max_norm(program_linearize(arena, program, x).gradient, program->n) == 0;
    Outcome outcome = optimality_check(arena, program, x, START_FEASIBILITY);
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
        if (!x)
            return first;
        if (need == START_INTERIOR || !is_stationary(program, need, x))
            return x;
        if (!first)
            first = x;
    }
    return first ? first : start_nearest(arena, program, need, centre);
}

/* Returns NULL unless the problem is a fit whose search finds a start. */
static const double *searched_start(Trace *trace)
{
    if (trace->restarts > 0 || !fit_start_applies(trace->problem))
        return NULL;
    const double *found = fit_start_search(trace->arena, trace->problem, &trace->program);
    return found ? start_nearest(trace->arena, &trace->program, trace->method->start, found) : NULL;
}

static bool refuse_start(const Trace *trace, StartNeed need, Diagnostic *error)
{
    const Settings *settings = &trace->problem->settings;
    Span span = settings->spans[SETTING_START];
    int unmet = first_violated_at_start(&trace->program, need, trace->given_start);
    if (unmet < 0)
        return diagnose(error, span, _("the problem or its derivatives are not defined at the start point"));
    if (need == START_INTERIOR && !trace->program.constraints[unmet].equality)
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
    StartNeed need = trace->method->start;
    const double *conflict =
        trace->is_quick ? NULL
                        : infeasibility_certificate(trace->arena, program,
                                                    given ? given : vector_new(trace->arena, program->n));
    if (conflict) {
        trace_conclude(trace, (Outcome){.reason = REASON_CONFLICT, .multipliers = conflict});
        return true;
    }
    bool usable = given && is_defined(program, given) && first_violated_at_start(program, need, given) < 0;
    if (given && !usable && (trace->named || need == START_ANYWHERE))
        return refuse_start(trace, need, error);
    if (usable)
        trace->start = given;
    else if (given)
        trace->start = start_nearest(trace->arena, program, need, given);
    else
        trace->start = searched_start(trace);
    if (!given && !trace->start)
        trace->start = default_start(trace->arena, program, need, trace->restarts);
    /* The functions may be defined only in the region, and a safeguarded run starts there if it can. */
    const double *inside = NULL;
    if (need == START_ANYWHERE && program->m > 0 && !trace->start)
        inside = start_nearest(trace->arena, program, START_FEASIBLE, vector_new(trace->arena, program->n));
    else if (trace->is_safeguarded && trace->start &&
             first_violated_at_start(program, START_FEASIBLE, trace->start) >= 0)
        inside = search_for_region(trace->arena, program, trace->start);
    if (inside)
        trace->start = inside;
    if (trace->start)
        return true;
    if (need == START_INTERIOR)
        return diagnose(
            error, trace->problem->settings.spans[SETTING_METHOD],
            _("no start point strictly inside the feasible region was found; give one with “start:”, or try “penalty”"));
    return diagnose(error, trace->problem->objective_span,
                    _("no start point where the problem is defined was found; give one with “start:”"));
}

bool start_choose_inside(Trace *trace, Diagnostic *error)
{
    enum { MAX_CENTRED_SIZE = 100, DECADES = 3 }; /* A larger projection would take longer than the run. */
    if (!start_choose(trace, error))
        return false;
    const Program *program = &trace->program;
    if (!trace->start || trace->given_start || program->n + program->m > MAX_CENTRED_SIZE ||
        first_violated_at_start(program, START_INTERIOR, trace->start) < 0)
        return true;
    const double *inside = NULL;
    for (int decade = 0; decade < DECADES && !inside && !work_is_cancelled(); decade++)
        inside = nearest_within(trace->arena, program, START_INTERIOR, trace->start, pow(0.1, decade));
    if (inside)
        trace->start = inside;
    return true;
}
