/* The report's table for branch and bound. */
#include "report/families/tree/shared.h"

#include <math.h>

static const char *node_heading(Arena *arena, const Trace *trace, int iterate)
{
    return arena_printf(arena, _("Node %s"), markup_to_text(arena, arena_printf(arena, "$P_{%d}$", iterate)));
}

static const char *fold_heading_of_nodes(Arena *arena, int first, int last)
{
    return markup_to_text(arena, arena_printf(arena, _("Nodes $P_{%d}$–$P_{%d}$"), first, last));
}

static void fill_row(FoldRow *row, const ExplanationContext *context)
{
    enum { MAX_COORDINATES = 5 };
    static const char *const outcomes[] = {[OUTCOME_BRANCHED] = N_("branched"),
                                           [OUTCOME_EMPTY] = N_("closed: empty"),
                                           [OUTCOME_BOUND] = N_("closed: no better"),
                                           [OUTCOME_INTEGER] = N_("closed: integer"),
                                           [OUTCOME_OPEN] = N_("left open")};
    const Notation *notation = context->notation;
    const TreeNode *node = tree_node(context->trace, context->k);
    bool has_point = node->end != RELAXATION_EMPTY && node->end != RELAXATION_FAILED;
    fold_row_add(row, "", show_node(notation, context->k));
    fold_row_add(row, arena_printf(context->arena, "\\text{%s}", _("parent")),
                 show_node(notation, node->parent));
    fold_row_add(
        row, arena_printf(context->arena, "\\text{%s}", _("added bound")),
        show_branching(notation, tree_branching(tree_node(context->trace, node->parent), node->side)));
    if (context->problem->n <= MAX_COORDINATES)
        fold_row_add(row, show_point_name(notation),
                     has_point ? show_node_point(notation, context->trace, context->k) : NULL);
    fold_row_add(row, show_objective_name(notation),
                 has_point ? show_node_value(notation, context->trace, context->k) : NULL);
    fold_row_add(row, "", arena_printf(context->arena, "\\text{%s}", _(outcomes[node->outcome])));
}

static bool finds_best_point(const Trace *trace, int iterate)
{
    return tree_node(trace, iterate)->best == iterate;
}

static void add_fields(FieldList *fields, const Trace *trace, const Iterate *iterate)
{
    static const char *const outcomes[] = {[OUTCOME_BRANCHED] = "branched",
                                           [OUTCOME_EMPTY] = "empty",
                                           [OUTCOME_BOUND] = "bound",
                                           [OUTCOME_INTEGER] = "integer",
                                           [OUTCOME_OPEN] = "open"};
    const TreeNode *node = iterate->record;
    int count = tree_record(trace)->row_count;
    fields_add_number(fields, "parent", node->parent == NO_NODE ? NAN : (double)node->parent);
    fields_add_word(fields, "outcome", outcomes[node->outcome]);
    fields_add(fields, "u", SHAPE_VECTOR, node->u, count);
    fields_add_number(fields, "dual",
                      node->end == RELAXATION_EMPTY ? NAN : problem_sign(trace->problem) * node->bound);
    fields_add(fields, "subgradient", SHAPE_VECTOR, node->g, count);
}

static void write_bounds(JsonWriter *writer, const Trace *trace)
{
    double lower = 0, upper = 0;
    tree_bounds(trace, trace_iterate_count(trace) - 1, &lower, &upper);
    json_number(writer, "lower_bound", lower);
    json_number(writer, "upper_bound", upper);
    json_word(writer, "bounds_proven", tree_record(trace)->bounds_proven ? "true" : "false");
}

static const char *word_reason(const Notation *notation, const Trace *trace, const char *general)
{
    const TreeRecord *record = tree_record(trace);
    Reason reason = trace->outcome.reason;
    int count = trace_iterate_count(trace);
    if (record->indivisible)
        return arena_printf(notation->arena, _("No integers satisfy equation (%d)."),
                            record->indivisible->constraint + 1);
    if (reason == REASON_ZERO_GAP)
        return arena_printf(notation->arena,
                            translate_plural("After %d node, none is left that can hold a better point.",
                                             "After %d nodes, none is left that can hold a better point.",
                                             count),
                            count);
    if (reason == REASON_RAY)
        return _("There is an integer point, and a ray from it passes through ever better ones.");
    if (reason == REASON_UNUSABLE_CHOICE)
        return _(
            "The next of your choices cannot be made here: the variable must be a fractional integer variable.");
    if (reason == REASON_UNPROVEN_BOUND)
        return _(
            "This is the best point that was found. Some relaxations were not solved globally, so there may be a better one.");
    if (!record->is_cut_short)
        return general;
    return arena_printf(
        notation->arena, "%s %s",
        arena_printf(
            notation->arena,
            translate_plural(
                "The search reached its limit after %d node, while others wait; “node-limit” sets it.",
                "The search reached its limit after %d nodes, while others wait; “node-limit” sets it.",
                count),
            count),
        general);
}

static void add_final_bounds(Section *section, const Notation *notation, const Trace *trace)
{
    const char *bounds = show_tree_bounds(notation, trace, trace_iterate_count(trace) - 1);
    if (bounds && reason_status(trace->outcome.reason) == STATUS_STOPPED)
        section_add_math(section, "%s", bounds);
}

const FamilyReport tree_report = {
    .steps = tree_wordings,
    .questions = tree_questions,
    .iteration_heading = node_heading,
    .add_fields = add_fields,
    .write_json = write_bounds,
    .fold = {.heading = fold_heading_of_nodes, .fill_row = fill_row, .is_notable = finds_best_point},
    .verdict = {.reason = word_reason, .add_lines = add_final_bounds},
};
