#include "problem/read/constraints.h"

#include "base/i18n.h"
#include "problem/read/ambiguity.h"
#include "problem/read/parser.h"
#include "problem/read/sets.h"
#include "problem/read/values.h"

enum { LONGEST_CHAIN = 16 };

/* What stands between two commas: a, a <= b or a <= b <= c. */
typedef struct {
    Value operands[LONGEST_CHAIN];
    Relation relations[LONGEST_CHAIN];
    int relation_count;
} Chain;

static Value last_operand(const Chain *chain)
{
    return chain->operands[chain->relation_count];
}

static bool add_chain(ConstraintLine *line, const Chain *chain, Span span)
{
    for (int i = 0; i <= chain->relation_count; i++) {
        if (value_is_variables(chain->operands[i]))
            g_array_append_val(line->subjects, chain->operands[i]);
        if (i > 0 && !line_add_constraint(line, chain->operands[i - 1], chain->relations[i - 1],
                                          chain->operands[i], span))
            return false;
    }
    return true;
}

/* Whether the chains are the two ends of -1 <= d1, d2 <= 1. */
static bool form_a_range(const Chain *first, const Chain *last)
{
    return first->relation_count == 1 && last->relation_count == 1 &&
           first->relations[0] == last->relations[0] && first->relations[0] != RELATION_EQUAL &&
           first->operands[0].cells[0]->constant && value_is_variables(first->operands[1]) &&
           value_is_variables(last->operands[0]) && last->operands[1].cells[0]->constant;
}

/* Adds the chains from `first` to `last`, which share the relations at either end. */
static bool add_group(ConstraintLine *line, const Chain *first, const Chain *last)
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

static bool refuse_missing_relation(ConstraintLine *line, Span span)
{
    Reading *reading = line->reading;
    return diagnose(reading->error, span, _("expected <=, >= or = in the constraint “%s”"),
                    reading_quote(reading, span));
}

/* Adds the gathered chains. Those at the end without a relation are `listed`, if a word like `integer`
 * follows. */
static bool add_chains(ConstraintLine *line, bool listed)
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
    if (list < end) {
        g_array_set_size(line->subjects, 0);
        line->first_constraint = line->into->len;
    }
    for (; list < end; list++)
        g_array_append_val(line->subjects, list->operands[0]);
    g_array_set_size(line->chains, 0);
    return true;
}

static Relation relation_of(const Token *token)
{
    if (token->kind == TOKEN_AT_MOST)
        return RELATION_AT_MOST;
    return token->kind == TOKEN_AT_LEAST ? RELATION_AT_LEAST : RELATION_EQUAL;
}

static bool read_chain(ConstraintLine *line, Parser *parser)
{
    if (line->is_declared) {
        g_array_set_size(line->subjects, 0);
        line->first_constraint = line->into->len;
        line->is_declared = false;
    }
    Parser ahead = *parser;
    bool is_unbounded_below = accept_infinity(&ahead, -1) && parser_accept(&ahead, TOKEN_AT_MOST),
         is_unbounded = is_unbounded_below;
    *parser = is_unbounded_below ? ahead : *parser;
    /* In `x >= 0, <= 4`, the second bound is also one of x. */
    const Chain *before = line->chains->len == 1 ? (const Chain *)line->chains->data : NULL;
    bool adds_bound =
        before && before->relation_count == 1 && before->operands[0].bare && token_is_relation(parser->at);
    Chain chain = {.operands = {adds_bound ? before->operands[0] : parse_expression(parser)}};
    while (last_operand(&chain).cells && token_is_relation(parser->at)) {
        const Token *relation = parser->at++;
        if (relation->kind != TOKEN_EQUAL &&
            accept_infinity(parser, relation->kind == TOKEN_AT_MOST ? 1 : -1)) {
            is_unbounded = true;
            is_unbounded_below = is_unbounded_below || relation->kind == TOKEN_AT_LEAST;
            break;
        }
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
    if (is_unbounded_below && chain.operands[0].bare)
        chain.operands[0].bare->free = true;
    if (is_unbounded && chain.relation_count == 0 && line->chains->len == 0)
        return chain.operands[0].cells;
    if (line->chains->len == MAX_CONSTRAINTS)
        return diagnose(line->reading->error, parser->at->span, _("too many constraints: the limit is %d"),
                        MAX_CONSTRAINTS);
    g_array_append_val(line->chains, chain);
    return last_operand(&chain).cells;
}

/* Reads the bound of `x, y integer >= 0`. */
static bool read_bound_after_kind(ConstraintLine *line, Parser *parser)
{
    const Token *relation =
        parser->at + (token_is_punctuation(parser->at) || parser->at->keyword == KEYWORD_AND);
    if (!token_is_relation(relation))
        return true;
    parser->at = relation + 1;
    Value bound = parse_expression(parser);
    guint first = line->into->len;
    for (guint k = 0; bound.cells && k < line->subjects->len; k++) {
        Value subject = g_array_index(line->subjects, Value, k);
        if (!line_add_constraint(line, subject, relation_of(relation), bound,
                                 span_join(subject.span, bound.span)))
            return false;
    }
    for (guint i = first; i < line->into->len; i++)
        g_array_index(line->into, Constraint, i).is_implied = true;
    return bound.cells;
}

/* After a semicolon, what follows shares no bound with what came before. */
static bool accept_separator(ConstraintLine *line, Parser *parser)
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
    ConstraintLine line = {.reading = reading,
                           .statement = statement,
                           .into = into,
                           .chains = chains,
                           .subjects = subjects,
                           .first_constraint = into->len,
                           .calls = reading->calls};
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
            !(is_member ? read_set(&line, &parser) : line_declare(&line, next->keyword, next->span)))
            return false;
        if (!read_bound_after_kind(&line, &parser))
            return false;
    } while (token_declares(parser.at) || accept_separator(&line, &parser));
    if (reading->error->message || reading->read_again)
        return false;
    return parser_finish(&parser) && add_chains(&line, leading) &&
           (!leading || line_declare(&line, leading->keyword, leading->span));
}
