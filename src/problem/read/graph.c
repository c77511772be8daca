#include "problem/read/graph.h"

#include "base/i18n.h"
#include "problem/edge_sets.h"
#include "problem/read/names.h"
#include "problem/read/parser.h"
#include "problem/read/structure_words.h"
#include "problem/read/values.h"

typedef struct {
    Reading *reading;
    GArray *joints, *members;
    GPtrArray *attributes; /* their names, `cost` first */
    GPtrArray *terms;      /* of each attribute's sum */
} Graph;

/* -1 on an error. */
static int take_node(Graph *graph, Parser *parser, bool may_be_new)
{
    const Token *name = parser->at;
    if (name->kind != TOKEN_WORD && !token_is_whole_number(name))
        return parser_expected(parser, _("the name or number of a node")) - 1;
    parser->at++;
    if (!parser_accept(parser, TOKEN_COMMA) && parser->at->kind == TOKEN_MINUS && !parser->at->spaced)
        parser->at++;
    for (guint i = 0; i < graph->joints->len; i++)
        if (g_str_equal(g_array_index(graph->joints, Joint, i).name, name->text))
            return (int)i;
    if (!may_be_new || graph->joints->len > MAX_EDGES)
        return diagnose(graph->reading->error, name->span,
                        may_be_new ? _("“%s” is one node too many") : _("there is no node “%s”"),
                        name->text) -
               1;
    g_array_append_vals(graph->joints, &(Joint){arena_printf(graph->reading->arena, "%s", name->text)}, 1);
    return (int)graph->joints->len - 1;
}

static GPtrArray *terms_of(Graph *graph, const Token *word)
{
    for (guint k = 0; k < graph->attributes->len; k++)
        if (k == 0 ? structure_word_of(word) == WORD_COST
                   : g_str_equal(graph->attributes->pdata[k], word->text))
            return graph->terms->pdata[k];
    g_ptr_array_add(graph->attributes, (char *)word->text);
    g_ptr_array_add(graph->terms, arena_pointers(graph->reading->scratch));
    return graph->terms->pdata[graph->terms->len - 1];
}

/* A value ends before a spaced word that follows a whole operand. */
static Value take_value(Parser *parser)
{
    const Token *first = parser->at + (parser->at->kind == TOKEN_EQUAL), *end = first;
    for (int depth = 0; end->kind != TOKEN_END && (end == first || depth > 0 || end->kind != TOKEN_WORD ||
                                                   !end->spaced || token_is_infix(end - 1));
         end++)
        depth += token_nesting(end);
    Token *tokens = arena_copy(parser->reading->scratch, first, sizeof(Token) * (end - first + 1));
    tokens[end - first - (end > first && end[-1].kind == TOKEN_COMMA)].kind = TOKEN_END;
    Parser own = {.reading = parser->reading, .at = tokens};
    Value value = parse_expression(&own);
    parser->at = end;
    if (value.cells && parser_finish(&own) && !(value_is_scalar(value) && value.cells[0]->constant))
        diagnose(parser->reading->error, value.span, _("a single number is needed here"));
    return parser->reading->error->message ? (Value){0} : value;
}

static bool read_edge(Graph *graph, const Statement *statement, bool is_directed)
{
    Reading *reading = graph->reading;
    Parser parser = {.reading = reading, .at = statement->tokens + 1};
    Member edge = {take_node(graph, &parser, true), .span = statement->span, .is_directed = is_directed};
    if (edge.from < 0 || (edge.to = take_node(graph, &parser, true)) < 0)
        return false;
    const char *name = arena_printf(reading->arena, "x%d", graph->members->len + 1);
    if (edge.from == edge.to)
        return diagnose(reading->error, edge.span, _("the two ends must be different nodes"));
    if (graph->members->len == MAX_EDGES)
        return diagnose(reading->error, edge.span, _("the graph is too large: the limit is %d edges"),
                        MAX_EDGES);
    if (g_hash_table_contains(reading->symbols, name))
        return diagnose(reading->error, edge.span,
                        _("“%s” is this member’s variable, so no parameter can have that name"), name);
    Symbol *symbol = names_define(reading, name, (Value){.span = edge.span});
    symbol->variable = expr_variable(reading->arena, symbol->name, 0);
    symbol->value = value_scalar(reading, symbol->variable, edge.span);
    symbol->integer = true;
    symbol->uses = 2;
    g_ptr_array_add(reading->variables, symbol);
    g_array_append_val(graph->members, edge);
    while (parser.at->kind != TOKEN_END) {
        const Token *word = parser.at;
        if (word->kind != TOKEN_WORD)
            return parser_expected(&parser, _("a name and its value, as in “cost 3”"));
        parser.at++;
        Value value = take_value(&parser);
        if (!value.cells)
            return false;
        g_ptr_array_add(terms_of(graph, word), (void *)(expr_is_literal(value.cells[0], 1)
                                                            ? symbol->variable
                                                            : expr_binary(reading->arena, OP_MULTIPLY,
                                                                          value.cells[0], symbol->variable)));
    }
    return true;
}

static bool read_node(Graph *graph, const Statement *statement)
{
    Parser parser = {.reading = graph->reading, .at = statement->tokens + 1};
    int node = take_node(graph, &parser, true);
    Value position =
        node >= 0 && parser.at->kind != TOKEN_END ? parse_bracketed_list(&parser, 2) : (Value){0};
    if (position.cells &&
        (value_size(position) != 2 || !position.cells[0]->constant || !position.cells[1]->constant))
        return diagnose(graph->reading->error, position.span, _("a position has two coordinates"));
    for (int axis = 0; position.cells && axis < 2; axis++) {
        g_array_index(graph->joints, Joint, node).position[axis] = position.cells[axis]->value;
        g_array_index(graph->joints, Joint, node).placed = true;
    }
    return !graph->reading->error->message && parser_finish(&parser);
}

static bool read_lines(Graph *graph, bool is_path)
{
    Reading *reading = graph->reading;
    for (const Statement *it = reading->outline.statements;
         it < reading->outline.statements + reading->outline.count; it++) {
        StructureWord word = it->kind == STATEMENT_PART ? structure_word_of(it->tokens) : WORD_NONE;
        if (word == WORD_ARC && !is_path)
            return diagnose(reading->error, it->tokens->span,
                            _("a spanning tree has no directions; write “edge”"));
        if ((word == WORD_NODE && !read_node(graph, it)) ||
            ((word == WORD_ARC || word == WORD_EDGE) && !read_edge(graph, it, word == WORD_ARC)))
            return false;
    }
    return true;
}

static bool define_attributes(Graph *graph, const Statement *heading)
{
    Reading *reading = graph->reading;
    for (guint k = 0; k < graph->attributes->len; k++) {
        const char *name = graph->attributes->pdata[k];
        if (g_hash_table_contains(reading->symbols, name))
            return diagnose(reading->error, heading->span, _("“%s” is defined twice"), name);
        names_define(reading, name,
                     value_scalar(reading, expr_sum(reading->arena, graph->terms->pdata[k]), heading->span));
    }
    return true;
}

const Expr *read_graph(Reading *reading, const Statement *heading)
{
    Graph graph = {reading, arena_list(reading->arena, sizeof(Joint)),
                   arena_list(reading->arena, sizeof(Member)), arena_pointers(reading->scratch),
                   arena_pointers(reading->scratch)};
    g_ptr_array_add(graph.attributes, structure_heading_is_swedish(heading->head) ? "kostnad" : "cost");
    g_ptr_array_add(graph.terms, arena_pointers(reading->scratch));
    Structure *structure = arena_item(reading->arena, Structure);
    structure->kind = structure_word_of(heading->head) == WORD_PATH ? STRUCTURE_PATH : STRUCTURE_TREE;
    const Statement *order = reading_find_setting(reading, SETTING_VARIABLES);
    if (order)
        diagnose(reading->error, order->span, _("the variables follow the order of the members"));
    else if (read_lines(&graph, structure->kind == STRUCTURE_PATH) && graph.members->len == 0)
        diagnose(reading->error, heading->span, _("the graph has no edges; write one as “edge a b cost 3”"));
    Parser parser = {.reading = reading, .at = heading->tokens + 1};
    for (int k = 0; structure->kind == STRUCTURE_PATH && k < 2 && !reading->error->message; k++)
        structure->ends[k] = take_node(&graph, &parser, false);
    if (reading->error->message || !define_attributes(&graph, heading))
        return NULL;
    structure->joint_count = (int)graph.joints->len;
    structure->joints = (const Joint *)graph.joints->data;
    structure->members = (const Member *)graph.members->data;
    structure->edge_sets = edge_sets_of(reading->arena, structure, (int)graph.members->len);
    if (!structure->edge_sets) {
        diagnose(reading->error, heading->span,
                 _("the graph is too large: it has more than %d paths or trees"), MAX_EDGE_SETS);
        return NULL;
    }
    reading->problem->structure = structure;
    reading->problem->objective_from_matrices = true;
    return expr_sum(reading->arena, graph.terms->pdata[0]);
}
