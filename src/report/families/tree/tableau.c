/* The dual pivots that lead from a node's parent to the node, as tableaux. */
#include "report/families/tree/shared.h"

/* A slack is sᵢ for constraint i, and tₖ for the kth branching, unless the problem has taken such a name. */
static const char *show_slack(const ExplanationContext *context, char letter, int number)
{
    const char *name = arena_printf(context->arena, "%c%d", letter, number);
    bool is_taken = false;
    for (int j = 0; j < context->problem->n; j++)
        is_taken = is_taken || g_str_equal(context->problem->names[j], name);
    return arena_printf(context->arena, is_taken ? "\\bar{%c}_{%d}" : "%c_{%d}", letter, number);
}

static const char *show_tableau_variable(const ExplanationContext *context, int number)
{
    int n = context->problem->n, m = context->problem->m;
    if (number < n)
        return show_name(context->notation, context->problem->names[number]);
    return number < n + m ? show_slack(context, 's', number - n + 1)
                          : show_slack(context, 't', number - n - m + 1);
}

static void add_slack_meanings(const ExplanationContext *context)
{
    const TreeNode *node = tree_node(context->trace, context->k);
    const char **items = arena_array(context->arena, const char *, node->depth);
    int depth = node->depth;
    for (int d = depth - 1; d >= 0; d--) {
        const TreeNode *parent = tree_node(context->trace, node->parent);
        Branching branching = tree_branching(parent, node->side);
        const char *name = show_name(context->notation, context->problem->names[branching.variable]);
        double sign = branching.side == BRANCH_UP ? 1 : -1, constant = -sign * branching_limit(branching);
        GString *sum = arena_string(context->arena);
        if (sign > 0)
            sum_append(sum, "1", name);
        if (constant != 0)
            sum_append(sum, show_number(context->notation, constant), "");
        if (sign < 0)
            sum_append(sum, "−1", name);
        items[d] = arena_printf(context->arena, "%s = %s", show_slack(context, 't', d + 1), sum_finish(sum));
        node = parent;
    }
    section_add(context->section,
                _("$s_i$ is the slack of constraint $(i)$, and the branchings have the slacks $%s$."),
                show_list(context->notation, items, depth));
}

static void add_tableau(const ExplanationContext *context, const NodeTableau *tableau)
{
    int width = tableau->columns + 2;
    const char **cells = arena_array(context->arena, const char *, width *(tableau->rows + 2));
    cells[0] = "";
    for (int j = 0; j <= tableau->columns; j++)
        cells[j + 1] =
            j < tableau->columns ? show_tableau_variable(context, tableau->non_basic[j]) : "\\bar{b}";
    for (int i = 0; i <= tableau->rows; i++) {
        const char **row = cells + (i + 1) * width;
        row[0] = i < tableau->rows ? show_tableau_variable(context, tableau->basic[i]) : "r";
        for (int j = 0; j <= tableau->columns; j++)
            row[j + 1] =
                arena_printf(context->arena, i == tableau->leaving && j == tableau->entering ? "[%s]" : "%s",
                             show_rational(context->notation, exact_at(tableau->cells, i, j), false));
    }
    section_add_math(context->section, "%s",
                     show_table(context->notation, "tableau", cells, tableau->rows + 2, width));
}

void explain_node_pivot(const ExplanationContext *context)
{
    const NodeTableau *tableau =
        &g_array_index(tree_node(context->trace, context->k)->tableaux, NodeTableau, context->part);
    const char *leaving = show_tableau_variable(context, tableau->basic[tableau->leaving]),
               *value = show_rational(context->notation,
                                      exact_at(tableau->cells, tableau->leaving, tableau->columns), false);
    context->section->title = _("Dual pivot");
    if (context->part == 0)
        add_slack_meanings(context);
    if (context->part == 0 && context->k == 1)
        section_add(context->section, "%s",
                    _("The tableau has a column for each non-basic variable that is not fixed."));
    add_tableau(context, tableau);
    if (tableau->entering < 0)
        section_add(context->section, _("$%s = %s$ is negative, and no variable in its row can raise it."),
                    leaving, value);
    else
        section_add(
            context->section,
            _("$%s = %s$ is negative and leaves. $%s$ enters, with the least ratio $r/|\\bar{a}| = %s$."),
            leaving, value, show_tableau_variable(context, tableau->non_basic[tableau->entering]),
            show_rational(context->notation, tableau->ratio, false));
}
