#include "report/families/tree/notation.h"

#include "solver/tolerances.h"

#include <math.h>

const char *show_node(const Notation *notation, int node)
{
    return arena_printf(notation->arena, "P_{%d}", node);
}

const char *show_branching(const Notation *notation, Branching branching)
{
    double limit = branching_limit(branching);
    return arena_printf(notation->arena, "%s %s %s%.0f",
                        show_name(notation, notation->problem->names[branching.variable]),
                        branching.side == BRANCH_UP ? "≥" : "≤", limit < 0 ? "−" : "", fabs(limit));
}

/* An integer is written in full, since neighbouring values must not look the same. */
static const char *show_value(const Notation *notation, double value)
{
    if (value == round(value) && fabs(value) < 1e15)
        return arena_printf(notation->arena, "%s%.0f", value < 0 ? "−" : "", fabs(value));
    return show_number(notation, fabs(value) < ACCUMULATED_ROUNDING ? 0 : value);
}

static const char *show_limit(const Notation *notation, double value, int side)
{
    return value == round(value) || fabs(value) < ACCUMULATED_ROUNDING ? show_value(notation, value)
                                                                       : show_bound(notation, value, side);
}

/* A fraction whose denominator has more digits than a student would write is a decimal, with enough digits to
 * show that it is no integer. */
static const char *show_entry(const Notation *notation, const Rational *exact, double value)
{
    enum { LARGEST_DENOMINATOR = 999, MOST_DIGITS = 15 };
    if (exact && rational_is_whole(exact))
        return fabs(value) < 1e15 ? show_value(notation, value) : show_rational(notation, exact, false);
    if (exact && mpz_cmp_ui(mpq_denref(exact), LARGEST_DENOMINATOR) <= 0 &&
        strchr(show_rational(notation, exact, false), '/'))
        return show_rational(notation, exact, false);
    Notation precise = *notation;
    double offset = fabs(value - round(value));
    if (offset > INTEGRALITY_TOLERANCE && fabs(value) > offset)
        precise.digits = MAX(notation->digits, (int)fmin(MOST_DIGITS, ceil(log10(fabs(value) / offset)) + 1));
    return exact ? show_decimal(&precise, value) : show_value(&precise, value);
}

static const char *show_coordinate(const Notation *notation, const Trace *trace, int node, int j)
{
    const Rational *exact = tree_node(trace, node)->exact;
    double x = trace_iterate(trace, node)->x[j];
    return show_entry(notation, exact ? &exact[j] : NULL, !exact && fabs(x) < INTERNAL_TOLERANCE ? 0 : x);
}

const char *show_node_value(const Notation *notation, const Trace *trace, int node)
{
    const TreeNode *solved = tree_node(trace, node);
    if (solved->end == RELAXATION_UNBOUNDED)
        return problem_sign(trace->problem) > 0 ? "−∞" : "∞";
    return show_entry(notation, solved->exact ? &solved->exact[trace->problem->n] : NULL,
                      trace_iterate(trace, node)->objective);
}

const char *show_node_point(const Notation *notation, const Trace *trace, int node)
{
    int n = trace->problem->n;
    const char **items = arena_array(notation->arena, const char *, n);
    for (int j = 0; j < n; j++)
        items[j] = show_coordinate(notation, trace, node, j);
    return n == 1 ? items[0] : arena_printf(notation->arena, "(%s)", show_list(notation, items, n));
}

const char *show_node_variable(const Notation *notation, const Trace *trace, int node, int variable)
{
    return arena_printf(notation->arena, "%s = %s", show_name(notation, trace->problem->names[variable]),
                        show_coordinate(notation, trace, node, variable));
}

const char *show_node_bound(const Notation *notation, const Trace *trace, int node)
{
    const TreeNode *solved = tree_node(trace, node);
    if (solved->end == RELAXATION_GLOBAL && !tree_record(trace)->rounds_bounds)
        return show_node_value(notation, trace, node);
    return show_value(notation, problem_sign(trace->problem) * solved->rounded_bound);
}

const char *show_node_comparison(const Notation *notation, const Trace *trace, int node)
{
    static const char *const signs[2][2] = {{"<", "≥"}, {">", "≤"}};
    int best = tree_best_before(trace, node);
    return arena_printf(
        notation->arena, "%s %s %s", show_node_bound(notation, trace, node),
        signs[problem_sign(trace->problem) < 0][tree_node(trace, node)->outcome == OUTCOME_BOUND],
        show_node_value(notation, trace, best));
}

const char *show_tree_bounds(const Notation *notation, const Trace *trace, int node)
{
    double lower = 0, upper = 0;
    tree_bounds(trace, node, &lower, &upper);
    if (!isfinite(lower) && !isfinite(upper))
        return NULL;
    Arena *arena = notation->arena;
    const char *name = show_objective_name(notation);
    if (lower == upper)
        return arena_printf(arena, "%s^* = %s", name,
                            show_node_value(notation, trace, tree_node(trace, node)->best));
    if (!isfinite(upper))
        return arena_printf(arena, "%s^* ≥ %s", name, show_limit(notation, lower, -1));
    if (!isfinite(lower))
        return arena_printf(arena, "%s^* ≤ %s", name, show_limit(notation, upper, 1));
    return arena_printf(arena, "%s ≤ %s^* ≤ %s", show_limit(notation, lower, -1), name,
                        show_limit(notation, upper, 1));
}
