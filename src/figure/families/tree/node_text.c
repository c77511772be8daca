#include "figure/families/tree/node_text.h"

#include "base/i18n.h"

/* Returns NULL for a node that is not closed. */
static const char *word_closing(const Notation *notation, const Trace *trace, int node, bool is_best,
                                bool is_brief)
{
    NodeOutcome outcome = tree_node(trace, node)->outcome;
    if (outcome == OUTCOME_INTEGER)
        return is_best ? _("integer, best") : _("integer");
    if (outcome != OUTCOME_BOUND)
        return NULL;
    if (is_brief)
        return _("no better");
    return arena_printf(notation->arena, _("no better than $%s$"),
                        show_node_value(notation, trace, tree_best_before(trace, node)));
}

static int first_fractional(const Trace *trace, const TreeNode *node)
{
    for (int j = 0; j < trace->problem->n; j++)
        if (node->fractional[j])
            return j;
    return NO_VARIABLE;
}

NodeText node_text(const Notation *notation, const Trace *trace, int node, NodeProgress progress,
                   bool is_best, bool is_brief)
{
    Arena *arena = notation->arena;
    if (!progress.is_chosen)
        return (NodeText){.lines = {_("waits")}, .count = 1};
    const TreeNode *solved = tree_node(trace, node);
    NodeText text = {.lines = {arena_printf(arena, "$%s$", show_node(notation, node))}, .count = 1};
    if (!progress.is_solved)
        return text;
    const char *closing = progress.is_done ? word_closing(notation, trace, node, is_best, is_brief) : NULL;
    if (!solved->fractional) {
        const char *word = solved->end == RELAXATION_EMPTY ? _("empty") : _("unsolved");
        text.lines[text.count++] = closing ? closing : word;
        return text;
    }
    text.lines[0] = arena_printf(arena, solved->end == RELAXATION_LOCAL ? _("%s: $%s$, local") : "%s: $%s$",
                                 text.lines[0], show_node_value(notation, trace, node));
    int variable = progress.is_done && solved->outcome == OUTCOME_BRANCHED ? solved->variable
                                                                           : first_fractional(trace, solved);
    if (!is_brief)
        text.lines[text.count++] = arena_printf(arena, "$%s$", show_node_point(notation, trace, node));
    if (closing)
        text.lines[text.count++] = closing;
    else if (is_brief && variable != NO_VARIABLE)
        text.lines[text.count++] =
            arena_printf(arena, "$%s$", show_node_variable(notation, trace, node, variable));
    return text;
}
