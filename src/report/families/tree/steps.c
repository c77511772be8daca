/* The worked steps of branch and bound. */
#include "report/families/tree/shared.h"

#include <math.h>

enum { MAX_LISTED = 8 };

static const TreeNode *node_of(const ExplanationContext *context)
{
    return tree_node(context->trace, context->k);
}

static const char *name_of(const ExplanationContext *context)
{
    return show_node(context->notation, context->k);
}

static void explain_divisibility(const ExplanationContext *context)
{
    const Indivisible *equation = tree_record(context->trace)->indivisible;
    const Notation *notation = context->notation;
    GString *sum = arena_string(context->arena);
    for (int j = 0; j < context->problem->n; j++)
        if (mpq_sgn(&equation->coefficients[j]) != 0)
            sum_append(sum, show_rational(notation, &equation->coefficients[j], false),
                       show_name(notation, context->problem->names[j]));
    const char *limit = show_rational(notation, equation->limit, false);
    context->section->title = _("Divisibility");
    section_add(context->section, _("With integer coefficients, equation (%d) is $%s = %s$."),
                equation->constraint + 1, sum_finish(sum), limit);
    section_add(context->section,
                _("At integer points the left side is a multiple of $%s$, but $%s$ is not."),
                show_rational(notation, equation->divisor, false), limit);
}

/* Only the last branching on each side of a variable is listed, since it implies the earlier ones. */
const char *show_node_branchings(const ExplanationContext *context)
{
    bool *is_listed = arena_array(context->arena, bool, SIDE_COUNT * context->problem->n);
    GPtrArray *items = arena_pointers(context->arena);
    for (const TreeNode *node = node_of(context); node->parent != NO_NODE;) {
        const TreeNode *parent = tree_node(context->trace, node->parent);
        bool *flag = &is_listed[SIDE_COUNT * parent->variable + (node->side == BRANCH_UP)];
        if (!*flag)
            g_ptr_array_insert(items, 0,
                               (void *)show_branching(context->notation, tree_branching(parent, node->side)));
        *flag = true;
        node = parent;
    }
    return show_list(context->notation, (const char *const *)items->pdata, (int)items->len);
}

static void explain_choice(const ExplanationContext *context)
{
    static const char *const orders[] = {
        [SEARCH_DEPTH] = N_("Depth first takes one from the latest branching."),
        [SEARCH_BEST] = N_("Best bound takes one whose parent has the best bound."),
        [SEARCH_BREADTH] = N_("Breadth first takes the one that has waited longest."),
    };
    const TreeNode *node = node_of(context);
    Section *section = context->section;
    section->title = _("Choose a node");
    if (node->parent == NO_NODE) {
        section_add(section, _("$%s$ is the whole problem. Its relaxation drops the integer conditions."),
                    name_of(context));
        return;
    }
    section_add(section, _("$%s$ is $%s$ with $%s$."), name_of(context),
                show_node(context->notation, node->parent),
                show_branching(context->notation,
                               tree_branching(tree_node(context->trace, node->parent), node->side)));
    if (node->depth > 1)
        section_add(section, _("In all, it adds $%s$ to the problem."), show_node_branchings(context));
    if (node->waiting == 0)
        section_add(section, "%s", _("No other node waits."));
    else if (node->ends_dive)
        section_add(section, "%s",
                    _("The last branch has grown very deep, so the other nodes get their turn."));
    else
        section_add(section, "%s %s", arena_printf(context->arena, _("%d nodes wait."), node->waiting + 1),
                    _(orders[context->problem->settings.search]));
}

static void explain_relaxation(const ExplanationContext *context)
{
    const TreeNode *node = node_of(context), *parent = tree_node(context->trace, node->parent);
    const Notation *notation = context->notation;
    Section *section = context->section;
    bool is_exact = tree_record(context->trace)->is_exact,
         is_dual = is_exact && parent && parent->end == RELAXATION_GLOBAL;
    section->title = _("Solve the relaxation");
    if (node->end == RELAXATION_EMPTY) {
        section_add(section,
                    is_exact ? _("No point satisfies the constraints of $%s$.")
                             : _("No integer point satisfies the constraints of $%s$."),
                    name_of(context));
        return;
    }
    if (node->end == RELAXATION_FAILED) {
        section_add(section, "%s", _("No feasible point was found, though there may be one."));
        return;
    }
    const char *point = show_node_point(notation, context->trace, context->k);
    if (node->end == RELAXATION_UNBOUNDED) {
        section_add(section, _("The relaxation is unbounded, along a ray from $%s = %s$."),
                    show_point_name(notation), point);
        return;
    }
    if (is_dual)
        section_add(section,
                    translate_plural("%d dual pivot from the optimum of $%s$ gives",
                                     "%d dual pivots from the optimum of $%s$ give", node->pivots),
                    node->pivots, show_node(notation, node->parent));
    else if (is_exact)
        section_add(section, "%s", _("The simplex method gives"));
    section_add_math(section, "%s = %s%s\\quad %s = %s", show_point_name(notation), point,
                     g_strchomp(arena_printf(context->arena, "%s", list_separator())),
                     show_objective_name(notation), show_node_value(notation, context->trace, context->k));
    if (node->end == RELAXATION_LOCAL)
        section_add(section, "%s",
                    _("This point is not shown to be a global optimum, so its value is no bound."));
}

static void add_fractional(const ExplanationContext *context)
{
    const TreeNode *node = node_of(context);
    const char *items[MAX_LISTED + 1];
    int count = 0;
    for (int j = 0; j < context->problem->n && count <= MAX_LISTED; j++)
        if (node->fractional[j]) {
            items[count] = count < MAX_LISTED
                               ? show_node_variable(context->notation, context->trace, context->k, j)
                               : "…";
            count++;
        }
    if (count > 0)
        section_add(context->section, _("Fractional: $%s$."), show_list(context->notation, items, count));
    else
        section_add(context->section, "%s", _("Every integer variable has an integer value."));
}

static void explain_comparison(const ExplanationContext *context)
{
    const TreeNode *node = node_of(context);
    const Notation *notation = context->notation;
    Section *section = context->section;
    const char *objective = show_objective_name(notation),
               *sign = problem_sign(context->problem) > 0 ? "≥" : "≤";
    section->title = _("Compare");
    if (!isfinite(node->bound))
        section_add(section, _("$%s$ has no bound."), name_of(context));
    else if (node->end != RELAXATION_GLOBAL)
        section_add(section, _("$%s$ keeps the bound of its parent, $%s %s %s$."), name_of(context),
                    objective, sign, show_node_bound(notation, context->trace, context->k));
    else if (fabs(node->rounded_bound - node->bound) > 0 &&
             strcmp(show_node_bound(notation, context->trace, context->k),
                    show_node_value(notation, context->trace, context->k)) != 0)
        section_add(section, _("$%s$ is an integer at integer points, so those of $%s$ have $%s %s %s$."),
                    objective, name_of(context), objective, sign,
                    show_node_bound(notation, context->trace, context->k));
    else
        section_add(section, _("Every point of $%s$ has $%s %s %s$."), name_of(context), objective, sign,
                    show_node_bound(notation, context->trace, context->k));
    if (tree_best_before(context->trace, context->k) == NO_NODE)
        section_add(section, "%s", _("There is no best point to compare with yet."));
    else if (isfinite(node->bound))
        section_add(section,
                    node->outcome == OUTCOME_BOUND ? _("$%s$, so it cannot beat the best point.")
                                                   : _("$%s$, so it may beat the best point."),
                    show_node_comparison(notation, context->trace, context->k));
    if (node->outcome != OUTCOME_BOUND && node->fractional)
        add_fractional(context);
}

static void add_bounds(const ExplanationContext *context)
{
    const char *bounds = show_tree_bounds(context->notation, context->trace, context->k);
    if (bounds)
        section_add_math(context->section, "%s", bounds);
}

static void explain_branching(const ExplanationContext *context)
{
    static const char *const rules[] = {
        [BRANCH_FIRST] = N_("The rule takes the first fractional variable:"),
        [BRANCH_MOST_FRACTIONAL] = N_("The rule takes the variable that is furthest from an integer:"),
        [BRANCH_MANUAL] = N_("Your choice:"),
    };
    const TreeNode *node = node_of(context);
    const Notation *notation = context->notation;
    context->section->title = _("Branch");
    if (node->fractional && node->fractional[node->variable])
        section_add(context->section, "%s $%s$.", _(rules[context->problem->settings.branch]),
                    show_node_variable(notation, context->trace, context->k, node->variable));
    else
        section_add(
            context->section,
            _("Without a bound of its own the node cannot be closed, so the range of $%s$ is halved."),
            show_name(notation, context->problem->names[node->variable]));
    section_add(context->section, _("Two new nodes wait: $%s$ and $%s$. No integer point lies between them."),
                show_branching(notation, tree_branching(node, BRANCH_DOWN)),
                show_branching(notation, tree_branching(node, BRANCH_UP)));
    if (node->best == context->k)
        section_add(context->section, "%s", _("The node’s own point is the best so far."));
    add_bounds(context);
}

const char *word_node_outcome(const ExplanationContext *context)
{
    const TreeNode *node = node_of(context);
    Arena *arena = context->arena;
    if (node->outcome == OUTCOME_EMPTY)
        return arena_printf(arena, _("$%s$ is closed, since it is empty."), name_of(context));
    if (node->outcome == OUTCOME_BOUND)
        return arena_printf(arena, _("$%s$ is closed, since its bound cannot beat the best point: $%s$."),
                            name_of(context),
                            show_node_comparison(context->notation, context->trace, context->k));
    if (node->outcome == OUTCOME_INTEGER)
        return arena_printf(arena, _("$%s$ is closed, since its solution is an integer point."),
                            name_of(context));
    return arena_printf(arena, _("$%s$ may hold a better integer point, which has not been found."),
                        name_of(context));
}

static void explain_closing(const ExplanationContext *context)
{
    const TreeNode *node = node_of(context);
    context->section->title = _("Close the node");
    section_add(context->section, "%s", word_node_outcome(context));
    if (node->best == context->k && node->end != RELAXATION_UNBOUNDED)
        section_add(context->section, _("It is the best point so far, with $%s = %s$."),
                    show_objective_name(context->notation),
                    show_node_value(context->notation, context->trace, context->k));
    if (node->outcome == OUTCOME_INTEGER && node->end == RELAXATION_LOCAL)
        section_add(context->section, "%s",
                    _("The node may hold a better point, since it was solved only locally."));
    add_bounds(context);
}

const StepWording tree_wordings[] = {
    {.kind = STEP_DIVISIBILITY, .explain = explain_divisibility},
    {.kind = STEP_CHOOSE_NODE, .explain = explain_choice},
    {.kind = STEP_NODE_PIVOT, .explain = explain_node_pivot},
    {.kind = STEP_SOLVE_NODE, .explain = explain_relaxation},
    {.kind = STEP_COMPARE, .explain = explain_comparison},
    {.kind = STEP_BRANCH, .explain = explain_branching},
    {.kind = STEP_CLOSE, .explain = explain_closing},
    {0},
};
