/* The relaxations of a linear problem. The root becomes a dictionary, in which a simple bound at an integer
 * is a bound and any other constraint is a row. A child moves one bound in a copy of its parent's dictionary.
 */
#include "solver/families/tree/dictionary.h"
#include "solver/families/tree/integer_rows.h"
#include "solver/families/tree/relaxation.h"

#include <math.h>

enum { MAX_TABLEAU_ROWS = 14, MAX_TABLEAU_COLUMNS = 12, MAX_TABLEAUX = 20 };

/* All nodes share this, which is in the trace's arena. */
typedef struct {
    const Trace *trace;
    Rational *scales; /* Each row is this multiple of −g, and the last row is this multiple of f. */
    int *reported;    /* Each row has this place among the record's rows, or -1. */
} Scaling;

typedef struct {
    const Scaling *scaling;
    Dictionary dictionary;
} State;

/* Returns whether the constraint is a simple bound at an integer, and then tightens its variable's bound. */
static bool take_as_bound(const Problem *problem, int i, DictionaryVariable *variables)
{
    int j = constraint_bounded_variable(&problem->constraints[i]), n = problem->n;
    if (j == NO_VARIABLE)
        return false;
    g_autoptr(Arena) scratch = arena_new();
    Rational *row = quadratic_linear_part(scratch, problem->constraints[i].g.quadratic, n);
    mpq_div(&row[n], &row[n], &row[j]);
    double limit = 0.0 - rational_to_double(&row[n]);
    if (!rational_is_whole(&row[n]) || fabs(limit) > MAX_BRANCHING_VALUE)
        return false;
    if (mpq_sgn(&row[j]) > 0 && limit < variables[j].high) {
        variables[j].high = limit;
        variables[j].high_name = n + i;
    } else if (mpq_sgn(&row[j]) < 0 && limit > variables[j].low) {
        variables[j].low = limit;
        variables[j].low_name = limit == 0 ? j : n + i;
    }
    return true;
}

static void set_row(Dictionary *dictionary, int row, int sign, const Function *function, Rational *scale)
{
    g_autoptr(Arena) scratch = arena_new();
    Rational *entries = quadratic_linear_part(scratch, function->quadratic, dictionary->columns);
    scale_to_integers(entries, dictionary->columns + 1, scale);
    for (int j = 0; j <= dictionary->columns; j++) {
        rational_set_signed(&entries[j], sign, &entries[j]);
        fast_integer_set(dictionary_at(dictionary, row, j), mpq_numref(&entries[j]));
    }
}

static Dictionary root_dictionary(const Trace *trace, Scaling *scaling)
{
    const Problem *problem = trace->problem;
    int n = problem->n, rows = 0;
    g_autoptr(Arena) scratch = arena_new();
    DictionaryVariable *own = arena_array(scratch, DictionaryVariable, n);
    int *constraints = arena_array(scratch, int, problem->m);
    for (int j = 0; j < n; j++)
        own[j] = (DictionaryVariable){.low = -INFINITY, .high = INFINITY, .low_name = j, .scale = 1};
    for (int i = 0; i < problem->m; i++)
        if (!take_as_bound(problem, i, own))
            constraints[rows++] = i;

    Dictionary dictionary = dictionary_new(rows, n);
    *scaling = (Scaling){.trace = trace,
                         .scales = rationals_new(trace->arena, rows + 1),
                         .reported = arena_array(trace->arena, int, rows)};
    for (int j = 0; j < n; j++) {
        if (isfinite(own[j].low) || isfinite(own[j].high))
            own[j].value = isfinite(own[j].low) ? own[j].low : own[j].high;
        dictionary.variables[j] = own[j];
    }
    for (int row = 0, reported = 0; row < rows; row++) {
        const Constraint *constraint = &problem->constraints[constraints[row]];
        set_row(&dictionary, row, -1, &constraint->g, &scaling->scales[row]);
        scaling->reported[row] = constraint_bounded_variable(constraint) == NO_VARIABLE ? reported++ : -1;
        dictionary.variables[n + row] =
            (DictionaryVariable){.high = constraint_is_equality(constraint) ? 0 : INFINITY,
                                 .low_name = n + constraints[row],
                                 .high_name = n + constraints[row],
                                 .scale = rational_to_double(&scaling->scales[row])};
    }
    set_row(&dictionary, rows, 1, &problem->f, &scaling->scales[rows]);
    return dictionary;
}

static void exact_point(const void *data, Rational *x)
{
    const Dictionary *dictionary = &((const State *)data)->dictionary;
    int n = dictionary->columns;
    for (int j = 0; j < n; j++)
        if (dictionary->non_basic[j] < n)
            mpq_set_d(&x[dictionary->non_basic[j]], dictionary_non_basic(dictionary, j)->value);
    for (int i = 0; i < dictionary->rows; i++)
        if (dictionary->basic[i] < n)
            fast_integer_ratio(&x[dictionary->basic[i]], &dictionary->values[i], dictionary->denominator);
}

/* ---- The tableaux that are shown ---- */

typedef struct {
    const State *state;
    GArray *tableaux;
} Watch;

/* A line of a tableau is sign·(v − offset)/scale for a variable v. The index is v's row, or -1 − its column.
 */
typedef struct {
    int index, name, sign;
    double offset;
    const Rational *scale; /* It is NULL for 1. */
} Line;

static const Rational *scale_of(const State *state, int variable)
{
    int n = state->dictionary.columns;
    return variable < n ? NULL : &state->scaling->scales[variable - n];
}

/* Writes the line's entries ā = −∂line/∂column for the columns that are shown, and then its value. */
static void write_line(const State *state, Line line, const int *columns, int count, Rational *cells)
{
    const Dictionary *dictionary = &state->dictionary;
    for (int c = 0; c < count; c++) {
        const DictionaryVariable *variable = dictionary_non_basic(dictionary, columns[c]);
        const Rational *scale = scale_of(state, dictionary->non_basic[columns[c]]);
        if (line.index >= 0)
            fast_integer_ratio(&cells[c], dictionary_at(dictionary, line.index, columns[c]),
                               dictionary->denominator);
        else
            mpq_set_ui(&cells[c], columns[c] == -1 - line.index, 1);
        rational_set_signed(&cells[c], variable->value == variable->high ? 1 : -1, &cells[c]);
        if (scale)
            mpq_mul(&cells[c], &cells[c], scale);
    }
    if (line.index >= 0) {
        FastInteger value = {0};
        fast_integers_copy(&value, &dictionary->values[line.index], 1);
        fast_integer_add_multiple(&value, dictionary->denominator, -(long)line.offset);
        fast_integer_ratio(&cells[count], &value, dictionary->denominator);
        fast_integers_clear(&value, 1);
    } else {
        mpq_set_d(&cells[count], dictionary_non_basic(dictionary, -1 - line.index)->value);
    }
    for (int c = 0; c <= count; c++) {
        rational_set_signed(&cells[c], line.sign, &cells[c]);
        if (line.scale)
            mpq_div(&cells[c], &cells[c], line.scale);
    }
}

/* Lists the basic variables, those that stand at a bound other than 0, and the slack of the violated bound.
 */
static GArray *lines_of(Arena *arena, const State *state, Move leaving, int *leaving_line)
{
    const Dictionary *dictionary = &state->dictionary;
    GArray *lines = arena_list(arena, sizeof(Line));
    int n = dictionary->columns;
    const DictionaryVariable *outside = &dictionary->variables[dictionary->basic[leaving.index]];
    Line violated = {.index = leaving.index,
                     .name = leaving.way > 0 ? outside->low_name : outside->high_name,
                     .sign = leaving.way,
                     .offset = leaving.way > 0 ? outside->low : outside->high,
                     .scale = scale_of(state, dictionary->basic[leaving.index])};
    *leaving_line = -1;
    for (int i = 0; i < dictionary->rows; i++) {
        int v = dictionary->basic[i];
        Line line = {.index = i,
                     .name = v < n ? v : dictionary->variables[v].low_name,
                     .sign = 1,
                     .scale = scale_of(state, v)};
        if (line.name == violated.name)
            *leaving_line = i;
        g_array_append_vals(lines, line.name == violated.name ? &violated : &line, 1);
    }
    for (int j = 0; j < n; j++)
        if (dictionary->non_basic[j] < n && dictionary_column_name(dictionary, j) >= n)
            g_array_append_vals(lines, &(Line){.index = -1 - j, .name = dictionary->non_basic[j], .sign = 1},
                                1);
    if (*leaving_line < 0) {
        *leaving_line = (int)lines->len;
        g_array_append_val(lines, violated);
    }
    return lines;
}

static void record_tableau(void *data, const Dictionary *dictionary, Move leaving, int entering)
{
    const Watch *watch = data;
    const State *state = watch->state;
    Arena *arena = state->scaling->trace->arena;
    int n = dictionary->columns;
    if (watch->tableaux->len >= MAX_TABLEAUX || n > MAX_TABLEAU_COLUMNS ||
        dictionary->rows > MAX_TABLEAU_ROWS)
        return;
    NodeTableau tableau = {.entering = -1};
    int columns[MAX_TABLEAU_COLUMNS], *non_basic = arena_array(arena, int, n);
    for (int j = 0; j < n; j++) {
        if (dictionary_non_basic(dictionary, j)->low == dictionary_non_basic(dictionary, j)->high)
            continue;
        if (j == entering)
            tableau.entering = tableau.columns;
        columns[tableau.columns] = j;
        non_basic[tableau.columns++] = dictionary_column_name(dictionary, j);
    }
    const GArray *lines = lines_of(arena, state, leaving, &tableau.leaving);
    tableau.rows = (int)lines->len;
    tableau.cells = exact_zero(arena, tableau.rows + 1, tableau.columns + 1, false);
    int *basic = arena_array(arena, int, tableau.rows);
    for (int i = 0; i < tableau.rows; i++) {
        basic[i] = g_array_index(lines, Line, i).name;
        write_line(state, g_array_index(lines, Line, i), columns, tableau.columns,
                   exact_at(tableau.cells, i, 0));
    }
    Line costs = {.index = dictionary->rows, .sign = -1, .scale = &state->scaling->scales[dictionary->rows]};
    write_line(state, costs, columns, tableau.columns, exact_at(tableau.cells, tableau.rows, 0));
    Rational *ratio = rationals_new(arena, 1), *x = rationals_new(arena, n);
    if (tableau.entering >= 0)
        mpq_div(ratio, exact_at(tableau.cells, tableau.rows, tableau.entering),
                exact_at(tableau.cells, tableau.leaving, tableau.entering));
    mpq_abs(ratio, ratio);
    exact_point(state, x);
    tableau.basic = basic;
    tableau.non_basic = non_basic;
    tableau.ratio = ratio;
    tableau.x = rationals_to_doubles(arena, x, n);
    g_array_append_val(watch->tableaux, tableau);
}

/* ---- Solving ---- */

/* The ray is scaled to the least integers, so that each whole step along it leads to an integer point. */
static const double *ray_of(const State *state, Move ray)
{
    const Dictionary *dictionary = &state->dictionary;
    int n = dictionary->columns;
    g_autoptr(Arena) scratch = arena_new();
    Rational *d = rationals_new(scratch, n), *divisor = rationals_new(scratch, 1);
    if (dictionary->non_basic[ray.index] < n)
        mpq_set_ui(&d[dictionary->non_basic[ray.index]], 1, 1);
    for (int i = 0; i < dictionary->rows; i++)
        if (dictionary->basic[i] < n)
            fast_integer_ratio(&d[dictionary->basic[i]], dictionary_at(dictionary, i, ray.index),
                               dictionary->denominator);
    scale_to_integers(d, n, rationals_new(scratch, 1));
    for (int j = 0; j < n; j++)
        mpz_gcd(mpq_numref(divisor), mpq_numref(divisor), mpq_numref(&d[j]));
    rational_set_signed(divisor, ray.way, divisor);
    for (int j = 0; j < n; j++)
        mpq_div(&d[j], &d[j], divisor);
    return rationals_to_doubles(state->scaling->trace->arena, d, n);
}

/* A row's slack is −scale·g, so its multiplier is its reduced cost times that scale. */
static void read_solution(const State *state, Relaxation *result)
{
    const Dictionary *dictionary = &state->dictionary;
    const Scaling *scaling = state->scaling;
    int n = dictionary->columns, rows = dictionary->rows;
    double cost_scale = mpq_get_d(&scaling->scales[rows]);
    result->is_integer = true;
    for (int j = 0; j < n; j++) {
        int v = dictionary->non_basic[j];
        if (v < n) {
            result->x[v] = dictionary->variables[v].value;
            result->distance[v] = 0;
        } else if (scaling->reported[v - n] >= 0) {
            result->g[scaling->reported[v - n]] = 0;
            result->u[scaling->reported[v - n]] =
                fast_integer_quotient(dictionary_at(dictionary, rows, j), dictionary->denominator) *
                dictionary->variables[v].scale / cost_scale;
        }
    }
    for (int i = 0; i < rows; i++) {
        int v = dictionary->basic[i];
        double value = fast_integer_quotient(&dictionary->values[i], dictionary->denominator);
        if (v < n) {
            result->x[v] = value;
            result->distance[v] =
                scaling->trace->problem->integer[v]
                    ? fast_integer_floor(&dictionary->values[i], dictionary->denominator, &result->floor[v])
                    : 0;
            result->is_integer = result->is_integer && result->distance[v] == 0;
        } else if (scaling->reported[v - n] >= 0) {
            result->g[scaling->reported[v - n]] = 0.0 - value / dictionary->variables[v].scale;
            result->u[scaling->reported[v - n]] = 0;
        }
    }
    fast_integer_ratio(result->value, &dictionary->values[rows], dictionary->denominator);
    if (cost_scale != 1)
        mpq_div(result->value, result->value, &scaling->scales[rows]);
}

static void *solve_state(State *state, Relaxation *result)
{
    static const RelaxationEnd ends[] = {[DICTIONARY_OPTIMAL] = RELAXATION_GLOBAL,
                                         [DICTIONARY_EMPTY] = RELAXATION_EMPTY,
                                         [DICTIONARY_UNBOUNDED] = RELAXATION_UNBOUNDED,
                                         [DICTIONARY_CANCELLED] = RELAXATION_FAILED};
    Watch watch = {.state = state, .tableaux = result->tableaux};
    Move ray = {0};
    result->end =
        ends[dictionary_solve(&state->dictionary, &ray, result->tableaux ? record_tableau : NULL, &watch)];
    result->pivots = state->dictionary.pivots;
    result->effort =
        (result->pivots + 1.0) * (double)dictionary_size(&state->dictionary) / sizeof(FastInteger);
    result->has_multipliers = result->end == RELAXATION_GLOBAL;
    if (result->end == RELAXATION_GLOBAL || result->end == RELAXATION_UNBOUNDED)
        read_solution(state, result);
    if (result->end == RELAXATION_UNBOUNDED)
        result->ray = ray_of(state, ray);
    return state;
}

static void *solve_root(const Trace *trace, Relaxation *result)
{
    Scaling *scaling = arena_item(trace->arena, Scaling);
    State *state = g_rc_box_new(State);
    *state = (State){.scaling = scaling, .dictionary = root_dictionary(trace, scaling)};
    return solve_state(state, result);
}

static void *solve_child(const void *data, Branching branching, int depth, Relaxation *result)
{
    const State *parent = data;
    const Problem *problem = parent->scaling->trace->problem;
    State *state = g_rc_box_new(State);
    *state = (State){.scaling = parent->scaling, .dictionary = dictionary_copy(&parent->dictionary)};
    DictionaryVariable *variable = &state->dictionary.variables[branching.variable];
    int name = problem->n + problem->m + depth - 1;
    if (branching.side == BRANCH_UP) {
        variable->low = branching_limit(branching);
        variable->low_name = name;
    } else {
        variable->high = branching_limit(branching);
        variable->high_name = name;
    }
    return solve_state(state, result);
}

static size_t size_of(const void *state)
{
    return dictionary_size(&((const State *)state)->dictionary);
}

static void clear_state(void *state)
{
    dictionary_clear(&((State *)state)->dictionary);
}

static void release(void *state)
{
    g_rc_box_release_full(state, clear_state);
}

const RelaxationSolver exact_relaxation_solver = {
    .solve_root = solve_root,
    .solve_child = solve_child,
    .exact_point = exact_point,
    .size = size_of,
    .release = release,
};
