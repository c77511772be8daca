#include "problem/read/constraints.h"

#include "base/i18n.h"
#include "problem/read/ambiguity.h"
#include "problem/read/parser.h"
#include "problem/read/values.h"

enum { LONGEST_CHAIN = 16 };

/* What stands between two commas: a, a <= b or a <= b <= c. */
typedef struct {
    Value operands[LONGEST_CHAIN];
    Relation relations[LONGEST_CHAIN];
    int relation_count;
} Chain;

typedef struct {
    Reading *reading;
    const Statement *statement;
    GArray *into;
    GArray *chains;   /* since the last word such as `integer` */
    GArray *subjects; /* of Value: the variables that those chains bound */
} Line;

static bool add_constraint(Line *line, Value left, Relation relation, Value right, Span span)
{
    Reading *reading = line->reading;
    bool left_spreads = value_is_scalar(left) && left.cells[0]->constant;
    bool right_spreads = value_is_scalar(right) && right.cells[0]->constant;
    if ((right_spreads && value_turns_out_a_vector(reading, left)) ||
        (left_spreads && value_turns_out_a_vector(reading, right)))
        return false;
    bool row_and_column =
        left.rows == right.columns && left.columns == right.rows && MIN(left.rows, left.columns) == 1;
    if (!left_spreads && !right_spreads && !row_and_column && !values_agree(reading, left, right))
        return false;

    int count = MAX(value_size(left), value_size(right));
    if (line->into->len + count > MAX_CONSTRAINTS)
        return diagnose(reading->error, span, _("too many constraints: the limit is %d"), MAX_CONSTRAINTS);
    const Token *name = line->statement->name;
    for (int i = 0; i < count; i++) {
        Constraint constraint = {.name = name ? arena_printf(reading->arena, "%s", name->text) : NULL,
                                 .left = left.cells[left_spreads ? 0 : i],
                                 .right = right.cells[right_spreads ? 0 : i],
                                 .relation = relation,
                                 .left_span = left.span,
                                 .right_span = right.span,
                                 .span = span,
                                 .in_vector = count > 1 || left.from_matrices || right.from_matrices};
        g_array_append_val(line->into, constraint);
    }
    return true;
}

static Value last_operand(const Chain *chain)
{
    return chain->operands[chain->relation_count];
}

static bool is_variables(Value value)
{
    for (int i = 0; i < value_size(value); i++)
        if (value.cells[i]->op != OP_VARIABLE)
            return false;
    return true;
}

static bool add_chain(Line *line, const Chain *chain, Span span)
{
    for (int i = 0; i <= chain->relation_count; i++) {
        if (is_variables(chain->operands[i]))
            g_array_append_val(line->subjects, chain->operands[i]);
        if (i > 0 &&
            !add_constraint(line, chain->operands[i - 1], chain->relations[i - 1], chain->operands[i], span))
            return false;
    }
    return true;
}

/* Whether the chains are the two ends of -1 <= d1, d2 <= 1. */
static bool form_a_range(const Chain *first, const Chain *last)
{
    return first->relation_count == 1 && last->relation_count == 1 &&
           first->relations[0] == last->relations[0] && first->relations[0] != RELATION_EQUAL &&
           first->operands[0].cells[0]->constant && is_variables(first->operands[1]) &&
           is_variables(last->operands[0]) && last->operands[1].cells[0]->constant;
}

/* Adds the chains from `first` to `last`, which share the relations at either end. */
static bool add_group(Line *line, const Chain *first, const Chain *last)
{
    Span span = span_join(first->operands[0].span, last_operand(last).span);
    if (first == last)
        return add_chain(line, first, span);
    for (const Chain *item = first; item <= last; item++) {
        Chain chain = *first;
        chain.operands[chain.relation_count] = item == first ? last_operand(first) : item->operands[0];
        if (last_operand(&chain).cells[0]->constant)
            return diagnose(
                line->reading->error, last_operand(&chain).span,
                _("only variables can share a bound; write a constraint for each, as in x1, x2 >= 0"));
        for (int i = 0; i < last->relation_count && chain.relation_count + 1 < LONGEST_CHAIN; i++) {
            chain.relations[chain.relation_count++] = last->relations[i];
            chain.operands[chain.relation_count] = last->operands[i + 1];
        }
        if (!add_chain(line, &chain, span))
            return false;
    }
    return true;
}

static bool refuse_missing_relation(Line *line, Span span)
{
    Reading *reading = line->reading;
    return diagnose(reading->error, span, _("expected <=, >= or = in the constraint “%s”"),
                    reading_quote(reading, span));
}

/* Adds the gathered chains. Those at the end without a relation are `listed`, if a word like `integer`
 * follows. */
static bool add_chains(Line *line, bool listed)
{
    const Chain *chain = (const Chain *)line->chains->data, *end = chain + line->chains->len;
    const Chain *list = end;
    while (listed && list > chain && list[-1].relation_count == 0)
        list--;
    while (chain < list) {
        const Chain *next = chain + 1;
        while (next < list && next->relation_count == 0)
            next++;
        const Chain *last = chain;
        if (chain->relation_count == 0 && next == list)
            return refuse_missing_relation(line,
                                           span_join(chain->operands[0].span, next[-1].operands[0].span));
        if (chain->relation_count == 0 || (next < list && form_a_range(chain, next)))
            last = next;
        else if (next == list)
            last = next - 1;
        if (!add_group(line, chain, last))
            return false;
        chain = last + 1;
    }
    if (list < end)
        g_array_set_size(line->subjects, 0);
    for (; list < end; list++)
        g_array_append_val(line->subjects, list->operands[0]);
    g_array_set_size(line->chains, 0);
    return true;
}

static bool declare(Line *line, Keyword kind, Span where)
{
    Reading *reading = line->reading;
    if (line->subjects->len == 0)
        return diagnose(reading->error, where, _("name the variables first, as in “x1, x2 integer”"));
    for (guint k = 0; k < line->subjects->len; k++) {
        Value subject = g_array_index(line->subjects, Value, k);
        if (!is_variables(subject))
            return diagnose(reading->error, subject.span, _("“%s” is not a variable"),
                            reading_quote(reading, subject.span));
        if (value_turns_out_a_vector(reading, subject))
            return false;
        for (int i = 0; i < value_size(subject); i++) {
            Symbol *symbol = g_hash_table_lookup(reading->symbols, subject.cells[i]->name);
            symbol->integer = symbol->integer || kind != KEYWORD_FREE;
            symbol->binary = symbol->binary || kind == KEYWORD_BINARY;
        }
    }
    g_array_set_size(line->subjects, 0);
    return true;
}

static bool read_interval(Line *line, Parser *parser)
{
    Value ends = parse_bracketed_list(parser, 2);
    if (!ends.cells)
        return false;
    if (value_size(ends) != 2)
        return diagnose(line->reading->error, ends.span, _("a range has two ends, as in [0, 5]"));
    for (guint k = 0; k < line->subjects->len; k++) {
        Value subject = g_array_index(line->subjects, Value, k);
        Span span = span_join(g_array_index(line->subjects, Value, 0).span, ends.span);
        for (int i = 0; i < 2; i++)
            if (!add_constraint(line, subject, i ? RELATION_AT_MOST : RELATION_AT_LEAST,
                                value_scalar(line->reading, ends.cells[i], ends.span), span))
                return false;
    }
    return true;
}

/* After ∈: ℤ, ℝ, {0, 1} or [a, b]. */
static bool read_set(Line *line, Parser *parser)
{
    const Token *set = parser->at;
    if (set->kind == TOKEN_OPEN_SQUARE)
        return read_interval(line, parser);
    bool binary = set->kind == TOKEN_OPEN_BRACE && g_str_equal(set[1].text, "0") &&
                  set[2].kind != TOKEN_END && g_str_equal(set[3].text, "1") &&
                  set[4].kind == TOKEN_CLOSE_BRACE;
    if (!binary && !token_is_word(set, "Z") && !token_is_word(set, "R"))
        return parser_expected(parser, _("ℤ, ℝ, {0, 1} or a range such as [0, 5]"));
    parser->at += binary ? 5 : 1;
    if (parser_accept(parser, TOKEN_CARET)) { /* the dimension, which the variables tell anyway */
        bool braced = parser_accept(parser, TOKEN_OPEN_BRACE);
        if ((!parser_accept(parser, TOKEN_NUMBER) && !parser_accept(parser, TOKEN_WORD)) ||
            (braced && !parser_accept(parser, TOKEN_CLOSE_BRACE)))
            return parser_expected(parser, _("a dimension"));
    }
    Keyword kind = token_is_word(set, "Z") ? KEYWORD_INTEGER : KEYWORD_FREE;
    return declare(line, binary ? KEYWORD_BINARY : kind, set->span);
}

static Relation relation_of(const Token *token)
{
    if (token->kind == TOKEN_AT_MOST)
        return RELATION_AT_MOST;
    return token->kind == TOKEN_AT_LEAST ? RELATION_AT_LEAST : RELATION_EQUAL;
}

static bool read_chain(Line *line, Parser *parser)
{
    Chain chain = {.operands = {parse_expression(parser)}};
    while (last_operand(&chain).cells && token_is_relation(parser->at)) {
        const Token *relation = parser->at++;
        if (chain.relation_count + 1 == LONGEST_CHAIN)
            return diagnose(line->reading->error, relation->span,
                            _("too many relations in a row: the limit is %d"), LONGEST_CHAIN - 1);
        if (*relation->text)
            reading_remark(line->reading, relation->span, _("< and > are read as ≤ and ≥"));
        chain.relations[chain.relation_count++] = relation_of(relation);
        Value operand = chain.operands[chain.relation_count] = parse_expression(parser);
        if (operand.cells && token_is_relation(parser->at) && !chain.operands[0].cells[0]->constant &&
            !check_not_run_together(line->reading, relation + 1, operand.span))
            return false;
    }
    if (line->chains->len == MAX_CONSTRAINTS)
        return diagnose(line->reading->error, parser->at->span, _("too many constraints: the limit is %d"),
                        MAX_CONSTRAINTS);
    g_array_append_val(line->chains, chain);
    return last_operand(&chain).cells;
}

/* After a semicolon, what follows shares no bound with what came before. */
static bool accept_separator(Line *line, Parser *parser)
{
    if (parser_accept(parser, TOKEN_SEMICOLON))
        return add_chains(line, false);
    bool separated = parser_accept(parser, TOKEN_COMMA);
    return (parser->at->keyword == KEYWORD_AND && parser_accept(parser, TOKEN_WORD)) || separated;
}

bool read_constraints(Reading *reading, const Statement *statement, GArray *into)
{
    g_autoptr(GArray) chains = g_array_new(FALSE, FALSE, sizeof(Chain));
    g_autoptr(GArray) subjects = g_array_new(FALSE, FALSE, sizeof(Value));
    Line line = {
        .reading = reading, .statement = statement, .into = into, .chains = chains, .subjects = subjects};
    Parser parser = {.reading = reading, .at = statement->tokens};
    const Token *leading = token_declares(parser.at) ? parser.at++ : NULL; /* integer x, y */
    if (!check_constraint_tokens(reading, statement->tokens))
        return false;
    do {
        if (!token_declares(parser.at) && !read_chain(&line, &parser))
            return false;
        const Token *next = parser.at;
        bool is_member = next->kind == TOKEN_ELEMENT_OF || next->keyword == KEYWORD_IN;
        if (!is_member && !token_declares(next))
            continue;
        parser.at++;
        if (!add_chains(&line, true) ||
            !(is_member ? read_set(&line, &parser) : declare(&line, next->keyword, next->span)))
            return false;
    } while (accept_separator(&line, &parser));
    if (reading->error->message || reading->read_again)
        return false;
    return parser_finish(&parser) && add_chains(&line, leading) &&
           (!leading || declare(&line, leading->keyword, leading->span));
}
