/* The relaxations of a problem that is nonlinear or has irrational data, by the internal solver.
 *
 * A local solution gives no bound. Such a node is split further while an integer variable has a finite range,
 * so that a bounded problem is still proven, at worst point by point. */
#include "solver/discrete/integer.h"
#include "solver/families/tree/relaxation.h"
#include "solver/nlp/minimize.h"
#include "solver/tolerances.h"

#include <math.h>

/* A solve takes about as long as this many operations on words, for each variable. */
static const double EFFORT_PER_VARIABLE = 2e4;

typedef struct {
    double low, high;       /* Integer points of the node have the variable within these. */
    bool has_low, has_high; /* A branching has set the bound, so the relaxation has it as a constraint. */
    double x;               /* The children start from here. */
} Range;

typedef struct {
    const Trace *trace;
    Range ranges[];
} State;

static size_t size_of(const void *state)
{
    return sizeof(State) + sizeof(Range) * (size_t)((const State *)state)->trace->problem->n;
}

/* Returns the least sign·xⱼ that the convex constraints allow; or −∞ if none is proven. */
static double least_along(const Program *convex, int j, int sign, const double *start)
{
    g_autoptr(Arena) arena = arena_new();
    Program program = *convex;
    program.f = function_new(arena, expr_scaled(arena, sign, expr_variable(arena, "x", j)));
    Outcome outcome = minimize(arena, &program, start);
    if (reason_status(outcome.reason) != STATUS_OPTIMAL)
        return -INFINITY;
    return ceil(sign * outcome.x[j] - STALLED_TOLERANCE * (1 + fabs(outcome.x[j])));
}

static void find_ranges(State *state, const double *start)
{
    g_autoptr(Arena) arena = arena_new();
    const Program *program = &state->trace->program;
    ProgramConstraint *constraints = arena_array(arena, ProgramConstraint, program->m);
    Program convex = {.n = program->n, .constraints = constraints};
    for (int i = 0; i < program->m; i++)
        if (constraint_is_convex(&program->constraints[i]))
            constraints[convex.m++] = program->constraints[i];
    bool is_needed =
        !program_is_convex(program) || !program->f.quadratic || !program_has_linear_constraints(program);
    for (int j = 0; j < program->n; j++) {
        state->ranges[j] = (Range){.low = -INFINITY, .high = INFINITY, .x = start[j]};
        if (is_needed && convex.m > 0 && state->trace->problem->integer[j] && !work_is_cancelled()) {
            state->ranges[j].low = least_along(&convex, j, 1, start) + 0.0;
            state->ranges[j].high = 0.0 - least_along(&convex, j, -1, start);
        }
    }
}

static const Expr *offset_from(Arena *arena, int j, double limit)
{
    Rational *exact = rationals_new(arena, 1);
    mpq_set_d(exact, limit);
    return expr_subtract(arena, expr_variable(arena, "x", j), expr_rational(arena, exact));
}

static Program program_at(Arena *arena, const State *state)
{
    Program program = state->trace->program;
    for (int j = 0; j < program.n; j++) {
        Range range = state->ranges[j];
        bool is_fixed = range.has_low && range.has_high && range.low == range.high;
        if (range.has_high)
            program = program_with(arena, &program, offset_from(arena, j, range.high), is_fixed);
        if (range.has_low && !is_fixed)
            program = program_with(arena, &program, expr_scaled(arena, -1, offset_from(arena, j, range.low)),
                                   false);
    }
    return program;
}

/* Returns whether the node has at most one integer point, and then solves it by trying that point. */
static bool solve_by_trial(const State *state, Relaxation *result)
{
    const Program *program = &state->trace->program;
    bool is_empty = false, is_single = true;
    for (int j = 0; j < program->n; j++) {
        is_empty = is_empty || state->ranges[j].low > state->ranges[j].high;
        is_single = is_single && state->ranges[j].low == state->ranges[j].high;
        result->x[j] = state->ranges[j].low;
    }
    if (!is_empty && !is_single)
        return false;
    g_autoptr(Arena) arena = arena_new();
    is_empty = is_empty || !rounded_if_feasible(arena, program, state->trace->problem->integer, result->x) ||
               !isfinite(function_value(&program->f, result->x));
    result->end = is_empty ? RELAXATION_EMPTY : RELAXATION_GLOBAL;
    return true;
}

static RelaxationEnd end_of(const Program *program, const Outcome *outcome)
{
    Status status = reason_status(outcome->reason);
    if (status == STATUS_INFEASIBLE)
        return RELAXATION_EMPTY;
    if (!outcome->x || program_first_violated(program, outcome->x, INTERNAL_TOLERANCE) >= 0 ||
        !isfinite(function_value(&program->f, outcome->x)))
        return RELAXATION_FAILED;
    if (status == STATUS_UNBOUNDED)
        return RELAXATION_UNBOUNDED;
    return status == STATUS_OPTIMAL ? RELAXATION_GLOBAL : RELAXATION_LOCAL;
}

/* If x is within the tolerance of an integer point that is infeasible, any offset counts as fractional. */
static void read_point(State *state, Relaxation *result)
{
    g_autoptr(Arena) arena = arena_new();
    const Trace *trace = state->trace;
    const bool *integer = trace->problem->integer;
    int n = trace->problem->n;
    const double *rounded = rounded_if_feasible(arena, &trace->program, integer, result->x);
    result->is_integer = rounded && isfinite(function_value(&trace->program.f, rounded));
    double largest = 0;
    for (int j = 0; j < n; j++) {
        Range *range = &state->ranges[j];
        double x = result->is_integer ? rounded[j] : result->x[j];
        x = range->has_low ? fmax(x, range->low) : x;
        range->x = result->x[j] = range->has_high ? fmin(x, range->high) : x;
        result->floor[j] = floor(range->x) + 0.0;
        result->distance[j] = integer[j] ? fabs(range->x - round(range->x)) : 0;
        largest = fmax(largest, result->distance[j]);
    }
    for (int j = 0; j < n; j++)
        if (largest > INTEGRALITY_TOLERANCE && result->distance[j] <= INTEGRALITY_TOLERANCE)
            result->distance[j] = 0;
    double value = function_value(&trace->program.f, result->x);
    if (isfinite(value))
        mpq_set_d(result->value, value);
    else
        result->end = RELAXATION_FAILED;
    const TreeRecord *record = tree_record(trace);
    for (int k = 0; k < record->row_count; k++)
        result->g[k] = function_value(&trace->program.constraints[record->rows[k]].g, result->x);
}

/* Finds the first variable with a finite range of several integers, and halves that range. */
static void find_split(const State *state, Relaxation *result)
{
    for (int j = 0; j < state->trace->problem->n && result->split < 0; j++) {
        Range range = state->ranges[j];
        if (isfinite(range.high - range.low) && range.low < range.high) {
            result->split = j;
            if (result->distance[j] == 0)
                result->floor[j] = floor(range.low / 2 + range.high / 2) + 0.0;
        }
    }
}

static void *solve_state(State *state, Relaxation *result)
{
    g_autoptr(Arena) arena = arena_new();
    const Trace *trace = state->trace;
    const TreeRecord *record = tree_record(trace);
    int n = trace->problem->n;
    double *start = vector_new(arena, n);
    for (int j = 0; j < n; j++) {
        start[j] = CLAMP(state->ranges[j].x, state->ranges[j].low, state->ranges[j].high);
        result->distance[j] = 0;
    }
    Program program = program_at(arena, state);
    Outcome outcome = minimize(arena, &program, start);
    result->effort = EFFORT_PER_VARIABLE * n * (1 + n / 10.0);
    result->end = end_of(&program, &outcome);
    bool is_solved = result->end == RELAXATION_GLOBAL || result->end == RELAXATION_EMPTY;
    if (is_solved || !solve_by_trial(state, result)) {
        if (outcome.x)
            memcpy(result->x, outcome.x, sizeof(double) * (size_t)n);
        result->has_multipliers = outcome.multipliers && outcome_is_kkt_point(&outcome);
        for (int k = 0; result->has_multipliers && k < record->row_count; k++)
            result->u[k] = outcome.multipliers[record->rows[k]];
        if (result->end == RELAXATION_UNBOUNDED)
            result->ray = arena_doubles(trace->arena, outcome.ray, n);
    }
    if (result->end != RELAXATION_EMPTY && result->end != RELAXATION_FAILED)
        read_point(state, result);
    find_split(state, result);
    return state;
}

static void *solve_root(const Trace *trace, Relaxation *result)
{
    int n = trace->problem->n;
    State *state = g_rc_box_alloc0(sizeof(State) + sizeof(Range) * (size_t)n);
    state->trace = trace;
    find_ranges(state, trace->given_start ? trace->given_start : vector_new(trace->arena, n));
    return solve_state(state, result);
}

static void *solve_child(const void *parent, Branching branching, int depth, Relaxation *result)
{
    State *state = g_rc_box_alloc(size_of(parent));
    memcpy(state, parent, size_of(parent));
    Range *range = &state->ranges[branching.variable];
    if (branching.side == BRANCH_UP) {
        range->low = branching_limit(branching);
        range->has_low = true;
    } else {
        range->high = branching_limit(branching);
        range->has_high = true;
    }
    return solve_state(state, result);
}

const RelaxationSolver numeric_relaxation_solver = {
    .solve_root = solve_root,
    .solve_child = solve_child,
    .size = size_of,
    .release = g_rc_box_release,
};
