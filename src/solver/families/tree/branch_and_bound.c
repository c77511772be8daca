/* Branch and bound: choose a node, solve its relaxation, compare, and branch or close.
 *
 * A node is closed if it is empty, if its bound cannot beat the best point, or if its solution is an integer
 * point, in that order of tests. Otherwise it is branched into xⱼ ≤ k and xⱼ ≥ k + 1. With rational data, a
 * linear problem whose relaxation is unbounded is itself unbounded if it has an integer point (Meyer, 1974).
 */
#include "base/i18n.h"
#include "solver/families/tree/integer_rows.h"
#include "solver/families/tree/relaxation.h"
#include "solver/tolerances.h"

#include <math.h>

enum {
    MAX_EXACT_NODES = 2000, /* Later nodes keep only doubles, which take a tenth of the memory. */
    MAX_OPENED_NODES = 200, /* Later nodes keep no tableaux. */
    /* In an unbounded region a dive may never end, so it gives way to the other nodes after this many levels,
     * and two for each variable. */
    LONGEST_DIVE = 100,
    MAX_DEPTH = 2000, /* Without a limit from the user, a deeper tree is taken to be endless. */
};

/* Without a limit from the user, the run stops after about this many operations, which take some seconds. */
static const double MAX_EFFORT = 6e8;

typedef struct {
    int parent, depth;
    BranchSide side;
    int dive;     /* A lower number goes first, */
    double order; /* then a lower order, */
    int serial;   /* and then the one that was made first. */
    void *state;  /* This is a reference to the parent's. */
} Waiting;

typedef struct {
    Trace *trace;
    TreeRecord *record;
    const RelaxationSolver *solver;
    Relaxation relaxation;
    GSequence *waiting;
    int waiting_count, serial;
    size_t waiting_bytes;
    double effort;
    int best;
    Rational *best_value, *best_x, *bound;
    const double *ray; /* From any integer point, this ray proves the problem unbounded. */
    int choices_made;
    bool has_ended;
    Reason reason; /* It is set if `has_ended` is. */
} Search;

static TreeNode *node_at(const Search *search, int index)
{
    return (TreeNode *)tree_node(search->trace, index);
}

static int compare_waiting(const void *first, const void *second, void *data)
{
    const Waiting *a = first, *b = second;
    if (a->dive != b->dive)
        return a->dive - b->dive;
    if (a->order != b->order)
        return a->order < b->order ? -1 : 1;
    return a->serial - b->serial;
}

/* Returns how many longest dives lie above a branched node, and 0 for any other. */
static int dive_of(const Problem *problem, const TreeNode *node)
{
    return node->variable == NO_VARIABLE ? 0 : node->depth / (LONGEST_DIVE + 2 * problem->n);
}

static void add_children(Search *search, int index, void *state)
{
    const Problem *problem = search->trace->problem;
    const TreeNode *node = node_at(search, index);
    const double orders[] = {[SEARCH_DEPTH] = -index, [SEARCH_BEST] = node->bound, [SEARCH_BREADTH] = index};
    BranchSide first = problem->settings.side,
               sides[] = {first, first == BRANCH_UP ? BRANCH_DOWN : BRANCH_UP};
    for (int k = 0; k < SIDE_COUNT; k++) {
        Waiting *child = g_new(Waiting, 1);
        *child = (Waiting){.parent = index,
                           .depth = node->depth + 1,
                           .side = sides[k],
                           .dive = dive_of(problem, node),
                           .order = orders[problem->settings.search],
                           .serial = search->serial++,
                           .state = g_rc_box_acquire(state)};
        g_sequence_insert_sorted(search->waiting, child, compare_waiting, NULL);
        search->waiting_bytes += search->solver->size(state);
        search->waiting_count++;
    }
}

static Waiting take_next(Search *search)
{
    GSequenceIter *first = g_sequence_get_begin_iter(search->waiting);
    Waiting next = *(Waiting *)g_sequence_get(first);
    g_sequence_remove(first);
    search->waiting_bytes -= search->solver->size(next.state);
    search->waiting_count--;
    return next;
}

static void end_with(Search *search, Reason reason)
{
    search->has_ended = true;
    search->reason = reason;
}

/* Sets the node's bounds, and returns whether they cannot beat the best point. A numerical bound may be too
 * high by the solver's error. */
static bool bound_node(Search *search, TreeNode *node)
{
    const Relaxation *relaxation = &search->relaxation;
    const TreeNode *parent = node_at(search, node->parent);
    bool is_global = relaxation->end == RELAXATION_GLOBAL, rounds = search->record->rounds_bounds;
    node->bound = parent ? parent->bound : -INFINITY;
    if (is_global && search->record->is_exact) {
        node->bound = rational_to_double(relaxation->value);
        mpq_set(search->bound, relaxation->value);
        if (rounds) {
            mpz_cdiv_q(mpq_numref(search->bound), mpq_numref(search->bound), mpq_denref(search->bound));
            mpz_set_ui(mpq_denref(search->bound), 1);
        }
        node->rounded_bound = rounds ? mpq_get_d(search->bound) : node->bound;
        return search->best != NO_NODE && mpq_cmp(search->bound, search->best_value) >= 0;
    }
    if (is_global)
        node->bound = mpq_get_d(relaxation->value);
    double error = isfinite(node->bound) ? INTERNAL_TOLERANCE * (1 + fabs(node->bound)) : 0;
    node->rounded_bound = rounds ? ceil(node->bound - error) + 0.0 : node->bound;
    return search->best != NO_NODE &&
           node->rounded_bound >=
               mpq_get_d(search->best_value) - LONG_ROUNDING * fabs(node->bound) * (error > 0);
}

static bool has_point(const Relaxation *relaxation)
{
    return relaxation->end != RELAXATION_EMPTY && relaxation->end != RELAXATION_FAILED;
}

/* Returns the rule's variable, or -1. The user's choices are followed only while a variable is fractional. */
static int choose_variable(Search *search)
{
    const Problem *problem = search->trace->problem;
    const Settings *settings = &problem->settings;
    const double *distance = search->relaxation.distance;
    /* A numerical tie is not broken by the solver's error. */
    double margin = search->record->is_exact ? 0 : INTEGRALITY_TOLERANCE;
    int chosen = -1;
    for (int j = 0; has_point(&search->relaxation) && j < problem->n; j++)
        if (distance[j] > 0 && (chosen < 0 || (settings->branch == BRANCH_MOST_FRACTIONAL &&
                                               distance[j] > distance[chosen] + margin)))
            chosen = j;
    if (chosen < 0)
        return search->relaxation.split;
    if (settings->branch != BRANCH_MANUAL)
        return chosen;
    if (search->choices_made == settings->choice_count) {
        end_with(search, REASON_AWAITING_CHOICE);
        return -1;
    }
    chosen = settings->choices[search->choices_made++];
    if (chosen < problem->n && distance[chosen] > 0)
        return chosen;
    end_with(search, REASON_UNUSABLE_CHOICE);
    return -1;
}

static void take_point(Search *search, int index, const void *state)
{
    const Relaxation *relaxation = &search->relaxation;
    if (search->best == NO_NODE || relaxation->ray || mpq_cmp(relaxation->value, search->best_value) < 0) {
        search->best = index;
        mpq_set(search->best_value, relaxation->value);
        if (search->solver->exact_point)
            search->solver->exact_point(state, search->best_x);
    }
    if (relaxation->ray && !search->ray)
        search->ray = relaxation->ray;
    if (search->ray)
        end_with(search, REASON_RAY);
}

static NodeOutcome decide(Search *search, int index, void *state)
{
    const Relaxation *relaxation = &search->relaxation;
    TreeNode *node = node_at(search, index);
    bool is_beaten = bound_node(search, node), is_integer = has_point(relaxation) && relaxation->is_integer;
    if (relaxation->end == RELAXATION_EMPTY)
        return OUTCOME_EMPTY;
    if (is_beaten)
        return OUTCOME_BOUND;
    if (is_integer)
        take_point(search, index, state);
    if (is_integer && (relaxation->end == RELAXATION_GLOBAL || search->has_ended))
        return OUTCOME_INTEGER;
    int variable = choose_variable(search);
    if (variable >= 0 && fabs(relaxation->floor[variable]) < MAX_BRANCHING_VALUE) {
        node->variable = variable;
        node->k = relaxation->floor[variable];
        add_children(search, index, state);
        return OUTCOME_BRANCHED;
    }
    return is_integer ? OUTCOME_INTEGER : OUTCOME_OPEN;
}

static void record_point(Search *search, TreeNode *node, Iterate *iterate, const void *state)
{
    const Relaxation *relaxation = &search->relaxation;
    Arena *arena = search->trace->arena;
    int n = search->trace->problem->n, sign = problem_sign(search->trace->problem),
        rows = search->record->row_count;
    bool *fractional = arena_array(arena, bool, n);
    for (int j = 0; j < n; j++)
        fractional[j] = relaxation->distance[j] > 0;
    node->fractional = fractional;
    node->g = arena_doubles(arena, relaxation->g, rows);
    node->u = relaxation->has_multipliers ? arena_doubles(arena, relaxation->u, rows) : NULL;
    if (!search->record->is_exact)
        return;
    iterate->objective = sign * rational_to_double(relaxation->value) + 0.0;
    if (trace_iterate_count(search->trace) <= MAX_EXACT_NODES || relaxation->is_integer) {
        Rational *exact = rationals_new(arena, n + 1);
        search->solver->exact_point(state, exact);
        rational_set_signed(&exact[n], sign, relaxation->value);
        node->exact = exact;
    }
}

static void add_steps(Trace *trace, const TreeNode *node)
{
    trace_add_step(trace, STEP_CHOOSE_NODE);
    for (guint k = 0; node->tableaux && k < node->tableaux->len; k++)
        trace_add_step(trace, STEP_NODE_PIVOT);
    trace_add_step(trace, STEP_SOLVE_NODE);
    if (node->outcome != OUTCOME_EMPTY)
        trace_add_step(trace, STEP_COMPARE);
    if (node->outcome != OUTCOME_OPEN)
        trace_add_step(trace, node->outcome == OUTCOME_BRANCHED ? STEP_BRANCH : STEP_CLOSE);
}

static void visit(Search *search, Waiting next)
{
    Trace *trace = search->trace;
    Relaxation *relaxation = &search->relaxation;
    int index = trace_iterate_count(trace);
    TreeNode *parent = node_at(search, next.parent), *node = arena_item(trace->arena, TreeNode);
    bool is_opened = parent && trace->problem->settings.tableaux && index < MAX_OPENED_NODES;
    relaxation->tableaux = is_opened ? arena_list(trace->arena, sizeof(NodeTableau)) : NULL;
    relaxation->ray = NULL;
    relaxation->split = -1;
    relaxation->has_multipliers = false;
    void *state = NULL;
    if (parent) {
        parent->children[next.side] = index;
        state = search->solver->solve_child(next.state, tree_branching(parent, next.side), next.depth,
                                            relaxation);
        search->solver->release(next.state);
    } else {
        state = search->solver->solve_root(trace, relaxation);
        search->ray = problem_is_linear(trace->problem) ? relaxation->ray : NULL;
    }
    search->effort += relaxation->effort;
    *node =
        (TreeNode){.parent = next.parent,
                   .depth = next.depth,
                   .children = {NO_NODE, NO_NODE},
                   .side = next.side,
                   .end = relaxation->end,
                   .variable = NO_VARIABLE,
                   .waiting = search->waiting_count,
                   .ends_dive = index > 0 && dive_of(trace->problem, node_at(search, index - 1)) > next.dive,
                   .pivots = relaxation->pivots,
                   .tableaux = relaxation->tableaux};
    Iterate *iterate = trace_add_iterate(trace, has_point(relaxation) ? relaxation->x : NULL);
    iterate->record = node;
    if (has_point(relaxation))
        record_point(search, node, iterate, state);
    node->outcome = decide(search, index, state);
    node->best = search->best;
    search->solver->release(state);
    add_steps(trace, node);
}

static bool has_reached_limit(const Search *search)
{
    const Settings *settings = &search->trace->problem->settings;
    int count = trace_iterate_count(search->trace);
    if (trace_must_stop(search->trace) || search->waiting_bytes > MAX_BYTES_KEPT)
        return true;
    if (settings->given[SETTING_ITERATIONS] && count >= settings->iterations)
        return true;
    if (settings->given[SETTING_NODE_LIMIT] || !settings->given[SETTING_ITERATIONS]) {
        if (count >= settings->node_limit)
            return true;
    }
    return !settings->given[SETTING_NODE_LIMIT] && !settings->given[SETTING_ITERATIONS] && count > 0 &&
           (search->effort > MAX_EFFORT || node_at(search, count - 1)->depth >= MAX_DEPTH);
}

/* Returns whether the node's piece may hold a better point that the run has not looked for. */
static bool is_unsettled(const TreeNode *node)
{
    if (node->outcome == OUTCOME_BRANCHED)
        return node->children[BRANCH_DOWN] == NO_NODE || node->children[BRANCH_UP] == NO_NODE;
    return node->outcome == OUTCOME_OPEN ||
           (node->outcome == OUTCOME_INTEGER && node->end != RELAXATION_GLOBAL);
}

/* Once node k is done, the bound is the least of those that wait or are unsettled. Bounds only rise down the
 * tree, so the nodes that are made later may be counted too, and one pass from the end finds every bound.
 * Returns whether nothing better than the best point is left at the end. */
static bool set_lower_bounds(Search *search)
{
    int count = trace_iterate_count(search->trace), sign = problem_sign(search->trace->problem);
    double least = count > 0 ? INFINITY : -INFINITY;
    for (int k = 0; k < count; k++) {
        const TreeNode *node = node_at(search, k);
        if (is_unsettled(node))
            least = fmin(least, node->rounded_bound);
        if (is_unsettled(node) && node->outcome != OUTCOME_BRANCHED && node->end != RELAXATION_GLOBAL &&
            node->end != RELAXATION_UNBOUNDED)
            search->record->bounds_proven = false;
    }
    bool is_complete =
        least == INFINITY || (search->best != NO_NODE && least > mpq_get_d(search->best_value));
    for (int k = count - 1; k >= 0; k--) {
        TreeNode *node = node_at(search, k);
        node->lower = least;
        if (node->best != NO_NODE)
            node->lower = fmin(least, sign * trace_iterate(search->trace, node->best)->objective);
        if (k > 0)
            least = fmin(least, node_at(search, node->parent)->rounded_bound);
    }
    return is_complete;
}

static Reason final_reason(const Search *search, bool is_complete)
{
    if (search->has_ended)
        return search->reason;
    if (is_complete)
        return search->best == NO_NODE ? REASON_CONFLICT : REASON_ZERO_GAP;
    if (search->best == NO_NODE)
        return REASON_NO_FEASIBLE_POINT;
    return search->record->is_cut_short ? REASON_GAP : REASON_UNPROVEN_BOUND;
}

static void conclude(Search *search)
{
    Trace *trace = search->trace;
    search->record->is_cut_short =
        !search->has_ended && (search->waiting_count > 0 || trace_iterate_count(trace) == 0);
    while (search->waiting_count > 0)
        search->solver->release(take_next(search).state);
    bool is_complete = set_lower_bounds(search);
    search->record->bounds_proven = search->record->bounds_proven || is_complete;
    Reason reason = final_reason(search, is_complete);
    for (int k = 0; reason == REASON_RAY && k < trace_iterate_count(trace); k++)
        node_at(search, k)->lower = -INFINITY;
    trace_conclude(
        trace, (Outcome){.reason = reason, .x = trace_iterate(trace, search->best)->x, .ray = search->ray});
    if (search->best != NO_NODE && search->record->is_exact)
        trace_set_exact(trace, search->best_x, search->best_value);
}

static void start_record(Trace *trace)
{
    const Problem *problem = trace->problem;
    int *rows = arena_array(trace->arena, int, problem->m), row_count = 0;
    for (int i = 0; i < problem->m; i++)
        if (constraint_bounded_variable(&problem->constraints[i]) == NO_VARIABLE)
            rows[row_count++] = i;
    *(TreeRecord *)trace->record =
        (TreeRecord){.rows = rows,
                     .row_count = row_count,
                     .rounds_bounds = objective_is_integer_valued(problem),
                     .is_exact = problem_is_linear(problem) && problem_is_exact(problem),
                     .bounds_proven = true,
                     .indivisible = find_indivisible(trace->arena, problem)};
}

static bool branch_and_bound_run(Trace *trace, Diagnostic *error)
{
    Arena *arena = trace->arena;
    TreeRecord *record = trace->record;
    int n = trace->problem->n;
    start_record(trace);
    if (record->indivisible) {
        trace_add_step(trace, STEP_DIVISIBILITY);
        trace_conclude(trace, (Outcome){.reason = REASON_CONFLICT});
        return true;
    }
    g_autoptr(GSequence) waiting = g_sequence_new(g_free);
    Search search = {.trace = trace,
                     .record = record,
                     .solver = record->is_exact ? &exact_relaxation_solver : &numeric_relaxation_solver,
                     .relaxation = {.x = vector_new(arena, n),
                                    .value = rationals_new(arena, 1),
                                    .floor = vector_new(arena, n),
                                    .distance = vector_new(arena, n),
                                    .u = vector_new(arena, record->row_count),
                                    .g = vector_new(arena, record->row_count)},
                     .waiting = waiting,
                     .best = NO_NODE,
                     .best_value = rationals_new(arena, 1),
                     .best_x = rationals_new(arena, n),
                     .bound = rationals_new(arena, 1)};
    if (!has_reached_limit(&search))
        visit(&search, (Waiting){.parent = NO_NODE});
    while (search.waiting_count > 0 && !search.has_ended && !has_reached_limit(&search))
        visit(&search, take_next(&search));
    conclude(&search);
    return true;
}

static const char *branch_and_bound_check_applicable(const Problem *problem)
{
    return problem_has_integers(problem) ? NULL : _("branch and bound needs an integer variable");
}

static const char *branch_and_bound_why_idle(const Problem *problem, SettingKey key)
{
    if (key == SETTING_CHOICES && problem->settings.branch != BRANCH_MANUAL)
        return _("it is for “branch: manual”");
    bool is_exact = problem_is_linear(problem) && problem_is_exact(problem);
    if (key == SETTING_TABLEAUX && !is_exact)
        return _("only a linear problem with rational data has tableaux");
    return key == SETTING_START && problem_is_linear(problem) ? _("a linear relaxation needs no start")
                                                              : NULL;
}

const Method branch_and_bound_method = {
    .id = "branch-and-bound",
    .name = N_("Branch and bound"),
    .swedish_id = "trädsökning",
    .also_called = "branch & bound|bnb|Land-Doig-Dakin|Land-Doig",
    .family = &tree_family,
    .start = START_NONE,
    .handles_integers = true,
    .settings =
        (const SettingKey[]){SETTING_START, SETTING_ITERATIONS, SETTING_CHOICES, SETTING_BRANCH, SETTING_SIDE,
                             SETTING_SEARCH, SETTING_NODE_LIMIT, SETTING_TABLEAUX, SETTING_COUNT},
    .steps = tree_steps,
    .check_applicable = branch_and_bound_check_applicable,
    .why_idle = branch_and_bound_why_idle,
    .run = branch_and_bound_run,
};
