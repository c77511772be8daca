#include "problem/read/parser.h"

#include "base/i18n.h"
#include "problem/read/ambiguity.h"
#include "problem/read/calls.h"
#include "problem/read/derived.h"
#include "problem/read/names.h"
#include "problem/read/numerals.h"
#include "problem/read/values.h"

#include <math.h>

static Value parse_signed(Parser *parser);
static Value parse_power(Parser *parser);
static Value parse_primary(Parser *parser);

static Span span_from(const Parser *parser, const Token *first)
{
    return span_join(first->span, parser->at[-1].span);
}

/* Runs `parse` one level deeper. */
static Value nested(Parser *parser, Value (*parse)(Parser *))
{
    if (parser->depth == MAX_NESTING) {
        diagnose(parser->reading->error, parser->at->span, _("nested too deep: the limit is %d levels"),
                 MAX_NESTING);
        return (Value){0};
    }
    parser->depth++;
    Value value = parse(parser);
    parser->depth--;
    return value;
}

static void append_cells(GPtrArray *cells, Value value)
{
    for (int i = 0; i < value_size(value); i++)
        g_ptr_array_add(cells, (void *)value.cells[i]);
}

static Value value_of_cells(Parser *parser, const GPtrArray *cells, int columns, const Token *first)
{
    Value value = value_new(parser->reading, (int)cells->len / columns, columns, span_from(parser, first));
    for (int i = 0; i < value_size(value); i++)
        value.cells[i] = cells->pdata[i];
    return value;
}

Value parse_list(Parser *parser, int length)
{
    const Token *first = parser->at;
    bool outer = parser->commas_separate;
    parser->commas_separate = list_commas_separate(parser, length);
    g_autoptr(GPtrArray) cells = g_ptr_array_new();
    Value item;
    int items = 0;
    do {
        item = parse_expression(parser);
        append_cells(cells, item);
        items++;
    } while (item.cells && (parser_accept(parser, TOKEN_COMMA) || parser_accept(parser, TOKEN_SEMICOLON)));
    parser->commas_separate = outer;
    return items == 1 || !item.cells ? item : value_of_cells(parser, cells, 1, first);
}

static bool close_bracket(Parser *parser, const Token *open)
{
    static const char *const closers[] = {
        [TOKEN_CLOSE] = "“)”", [TOKEN_CLOSE_SQUARE] = "“]”", [TOKEN_CLOSE_BRACE] = "“}”"};
    if (parser->at->kind == TOKEN_END)
        return diagnose(parser->reading->error, open->span, _("this bracket is never closed"));
    return parser_accept(parser, token_closer(open)) || parser_expected(parser, closers[token_closer(open)]);
}

/* A parser for what is inside the bracket that `outer` stands at. */
static Parser inside(const Parser *outer)
{
    return (Parser){.reading = outer->reading, .at = outer->at + 1, .depth = outer->depth};
}

static Value leave(Parser *outer, Parser *inner, Value value)
{
    const Token *open = outer->at;
    if (!value.cells || !close_bracket(inner, open))
        return (Value){0};
    outer->at = inner->at;
    value.span = span_from(outer, open);
    return value;
}

static Value parse_bracket(Parser *parser, int length)
{
    Parser inner = inside(parser);
    return leave(parser, &inner, parse_list(&inner, length));
}

/* Whether the bracket at the parser holds a whole list, as in (1, 2), and not a part of an item, as in
 * (1+a)/2. */
static bool encloses_list(const Parser *parser)
{
    int depth = 0;
    for (const Token *token = parser->at; token->kind != TOKEN_END; token++) {
        depth += token_nesting(token);
        if (depth == 0)
            return token > parser->at && (token[1].kind == TOKEN_END || token[1].kind == TOKEN_PRIME ||
                                          token[1].kind == TOKEN_CARET || token[1].kind == TOKEN_TIMES ||
                                          token[1].kind == TOKEN_WORD);
        /* [1 2] is left to the reader of matrices. */
        if (depth == 1 && token->kind == TOKEN_NUMBER && token[1].spaced &&
            parser->at->kind == TOKEN_OPEN_SQUARE && token_nesting(token + 1) == 0 &&
            (token[1].kind == TOKEN_NUMBER || (token[1].kind == TOKEN_MINUS && !token[2].spaced)))
            return false;
    }
    return false;
}

static bool accept_transpose(Parser *parser)
{
    const Token *at = parser->at;
    if (at->kind != TOKEN_CARET)
        return parser_accept(parser, TOKEN_PRIME);
    bool braced = at[1].kind == TOKEN_OPEN_BRACE;
    const Token *mark = at + 1 + braced;
    bool transposes =
        mark->kind == TOKEN_PRIME || (token_is_word(mark, "T") && !parser->reading->t_is_a_name);
    if (!transposes || (braced && mark[1].kind != TOKEN_CLOSE_BRACE))
        return false;
    parser->at = mark + 1 + braced;
    return true;
}

Value parse_bracketed_list(Parser *parser, int length)
{
    Parser attempt = *parser;
    if (encloses_list(parser)) {
        Value list = parse_bracket(&attempt, length);
        accept_transpose(&attempt);
        if (!list.cells || attempt.at->kind == TOKEN_END || value_size(list) > 1) {
            *parser = attempt;
            return list;
        }
    }
    return parse_list(parser, length);
}

static bool ends_row(const Token *token)
{
    return token->kind == TOKEN_SEMICOLON || token->kind == TOKEN_END || token_nesting(token) < 0;
}

/* [1 2; 3 4]. Around one expression, as in 2[x + 1], the brackets only group. */
static Value parse_matrix(Parser *parser)
{
    Parser inner = inside(parser);
    inner.in_matrix = true;
    g_autoptr(GPtrArray) cells = g_ptr_array_new();
    guint columns = 0;
    bool bracketed_row = false; /* as in [[1, 2], [3, 4]] */
    do {
        bracketed_row = false;
        const Token *row = inner.at;
        guint before = cells->len;
        inner.commas_separate = list_commas_separate(&inner, LIST_OF_ANY_LENGTH);
        while (!ends_row(inner.at) && !bracketed_row) {
            Value entry = parse_expression(&inner);
            if (!entry.cells || (cells->len == 0 && token_nesting(inner.at) < 0))
                return leave(parser, &inner, entry);
            if (entry.rows > 1)
                return value_refused(parser->reading, entry.span, _("an entry of a matrix must be a number"));
            append_cells(cells, entry);
            bracketed_row = entry.columns > 1 && row->kind == TOKEN_OPEN_SQUARE;
            parser_accept(&inner, TOKEN_COMMA);
        }
        columns = columns ? columns : cells->len;
        if (cells->len > before && cells->len - before != columns) {
            diagnose(parser->reading->error, span_from(&inner, row),
                     _("the rows differ in length: %u here, and %u in the first"), cells->len - before,
                     columns);
            return (Value){0};
        }
    } while (parser_accept(&inner, TOKEN_SEMICOLON) || bracketed_row);
    if (columns == 0)
        return value_refused(parser->reading, parser->at->span, _("the brackets are empty"));
    return leave(parser, &inner, value_of_cells(&inner, cells, (int)columns, parser->at));
}

/* The order of a norm may be ∞. */
static Value parse_order(Parser *parser)
{
    const Token *close = token_closing(parser->at);
    const Token *word = parser->at + (close != NULL || parser->at->kind == TOKEN_PRIME);
    if (!token_is_one_of(word, " inf infinity "))
        return parse_primary(parser);
    parser->at = close ? close + 1 : word + 1 + (word[1].kind == TOKEN_PRIME);
    Value infinity = value_new(parser->reading, 1, 1, word->span);
    if (infinity.cells)
        infinity.cells[0] = expr_real(parser->reading->arena, INFINITY);
    return infinity;
}

static Value parse_bars(Parser *parser)
{
    const Token *open = parser->at++;
    parser->open_bars++;
    Value value = parse_expression(parser);
    parser->open_bars--;
    if (value.cells && !parser_accept(parser, TOKEN_BAR))
        return value_refused(parser->reading, open->span, _("this bracket is never closed"));
    if (!value.cells || !parser_accept(parser, TOKEN_SUBSCRIPT))
        return value_length(parser->reading, value, span_from(parser, open));
    Value order = parse_order(parser);
    return order.cells ? value_norm(parser->reading, value.norm_of ? *value.norm_of : value,
                                    order.cells[0]->value, span_from(parser, open))
                       : order;
}

static Value parse_extremum(Parser *parser, Operator op, const Token *name)
{
    if (token_nesting(parser->at) <= 0) {
        parser_expected(parser, "“(”");
        return (Value){0};
    }
    parser->reading->reductions++;
    Value list = parse_bracket(parser, LIST_WITHOUT_DECIMALS), result = {0};
    parser->reading->reductions--;
    Span span = span_from(parser, name);
    if (value_is_scalar(list))
        return value_refused(parser->reading, span, _("min and max need two or more arguments"));
    for (int i = 0; i < value_size(list); i++) {
        Value item = value_scalar(parser->reading, list.cells[i], span);
        result = i == 0 ? item : value_apply(parser->reading, op, result, &item, span);
    }
    return result;
}

static bool begins_function(const Token *token)
{
    return token->kind == TOKEN_ROOT || token_is_function(token);
}

/* Whether a factor follows without a sign. */
static bool factor_follows(const Parser *parser)
{
    const Token *token = parser->at;
    if (parser->in_matrix && token->spaced)
        return false;
    if (token->kind == TOKEN_WORD)
        return !token_is_reserved(token) && !(token->keyword == KEYWORD_IN && strlen(token->text) > 1);
    return token_nesting(token) > 0 || token->kind == TOKEN_FRAC || token->kind == TOKEN_ROOT ||
           token->kind == TOKEN_NUMBER || token->kind == TOKEN_FRACTION ||
           (token->kind == TOKEN_BAR && parser->open_bars == 0);
}

/* (x), or without brackets: ln x and sin 2x. */
static Value parse_argument(Parser *parser, const Token *name)
{
    if (token_nesting(parser->at) > 0)
        return parser->at->kind == TOKEN_OPEN_SQUARE ? parse_matrix(parser) : parse_bracket(parser, 1);
    const Token *first = parser->at;
    Value argument = parse_power(parser);
    if (name->kind == TOKEN_ROOT && first->kind == TOKEN_NUMBER)
        return argument;
    while (argument.cells && argument.cells[0]->constant && factor_follows(parser) && !parser->at->spaced &&
           !begins_function(parser->at)) {
        Value factor = parse_power(parser);
        argument = value_apply(parser->reading, OP_MULTIPLY, argument, &factor, span_from(parser, first));
    }
    if (argument.cells && !argument.cells[0]->constant && factor_follows(parser) &&
        !begins_function(parser->at)) {
        diagnose(parser->reading->error, span_join(name->span, parser->at->span),
                 _("it is not clear where the argument of “%s” ends; put it in brackets"),
                 reading_quote(parser->reading, name->span));
        return (Value){0};
    }
    return argument;
}

static Value parse_defined_function(Parser *parser)
{
    return parse_call(parser, g_hash_table_lookup(parser->reading->functions, parser->at->text),
                      parse_expression);
}

/* Reads (a, b), or one argument, of a function that is written out in terms of the operators. */
static Value parse_derived(Parser *parser, const Token *name)
{
    Reading *reading = parser->reading;
    DerivedFunction function = derived_function_named(name->text);
    bool reduces = function == DERIVED_NORM || function == DERIVED_SUM || function == DERIVED_PRODUCT;
    bool may_take_two = function == DERIVED_NORM || function == DERIVED_POW || function == DERIVED_DOT ||
                        function == DERIVED_ZEROS || function == DERIVED_ONES || function == DERIVED_EYE;
    Value first, second = {0};
    bool has_second = false;
    reading->reductions += reduces;
    if (may_take_two && parser->at->kind == TOKEN_OPEN) {
        Parser inner = inside(parser);
        inner.commas_separate = true;
        first = parse_expression(&inner);
        has_second = first.cells && parser_accept(&inner, TOKEN_COMMA);
        if (has_second)
            second = function == DERIVED_NORM ? parse_order(&inner) : parse_expression(&inner);
        if (!leave(parser, &inner, has_second ? second : first).cells)
            first = (Value){0};
    } else {
        first = parse_argument(parser, name);
    }
    reading->reductions -= reduces;
    return value_of_derived(reading, function, first, has_second ? &second : NULL, span_from(parser, name));
}

/* sin⁻¹ is arcsin. Returns OP_NUMBER for a function that is not inverted in this way. */
static Operator inverse_of(Operator op)
{
    static const Operator pairs[][2] = {{OP_SIN, OP_ASIN},   {OP_COS, OP_ACOS},   {OP_TAN, OP_ATAN},
                                        {OP_SINH, OP_ASINH}, {OP_COSH, OP_ACOSH}, {OP_TANH, OP_ATANH}};
    for (size_t i = 0; i < G_N_ELEMENTS(pairs); i++)
        if (pairs[i][0] == op)
            return pairs[i][1];
    return OP_NUMBER;
}

static Value parse_function(Parser *parser)
{
    Reading *reading = parser->reading;
    const Token *name = parser->at++;
    Operator op = name->kind == TOKEN_ROOT ? OP_SQRT : operator_named(name->text);
    if (op == OP_MIN || op == OP_MAX)
        return parse_extremum(parser, op, name);
    bool has_base = op == OP_LN && parser_accept(parser, TOKEN_SUBSCRIPT);
    Value base = has_base ? parse_primary(parser) : (Value){0};
    if (has_base && !base.cells)
        return base;

    /* sin²x has a power, and \sqrt[3]{x} a degree. */
    bool has_degree = name->kind == TOKEN_ROOT && parser->at->kind == TOKEN_OPEN_SQUARE;
    bool has_power = has_degree || parser_accept(parser, TOKEN_CARET);
    const Token *sign = parser->at;
    bool is_negative = has_power && parser_accept(parser, TOKEN_MINUS);
    Value power = has_power ? parse_primary(parser) : (Value){0};
    if (has_power && !power.cells)
        return power;
    if (has_power && power.cells[0]->value == (is_negative ? 1 : -1) && inverse_of(op) != OP_NUMBER) {
        op = inverse_of(op);
        has_power = false;
    }
    if (has_power && (is_negative || !(power.cells[0]->constant && power.cells[0]->value > 0)))
        return value_refused(reading, span_from(parser, sign), _("only a positive number can stand here"));
    Value value = op == OP_NUMBER ? parse_derived(parser, name) : parse_argument(parser, name);
    Span span = span_from(parser, name);
    if (has_degree)
        power = value_apply(reading, OP_DIVIDE, value_scalar(reading, expr_whole(reading->arena, 1), span),
                            &power, span);
    else if (has_base)
        value = value_logarithm(reading, base, value, span);
    else if (op != OP_NUMBER)
        value = value_apply(reading, op, value, NULL, span);
    return has_power ? value_apply(reading, OP_POWER, value, &power, span) : value;
}

static Value parse_frac(Parser *parser)
{
    const Token *first = parser->at++;
    Value top = parse_primary(parser), bottom = top.cells ? parse_primary(parser) : top;
    return value_apply(parser->reading, OP_DIVIDE, top, &bottom, span_from(parser, first));
}

static Value parse_group(Parser *parser)
{
    return parse_bracket(parser, LIST_OF_ANY_LENGTH);
}

static Value parse_decimal_group(Parser *parser)
{
    return parse_bracket(parser, 1);
}

/* Brackets that hold only numbers and commas may be a vector; in (1,5x + 2) the comma is a decimal one. */
static bool holds_only_numbers(const Token *token)
{
    while (token->kind == TOKEN_NUMBER || token->kind == TOKEN_COMMA || token->kind == TOKEN_MINUS ||
           token->kind == TOKEN_DIVIDE)
        token++;
    return token->kind == TOKEN_CLOSE;
}

static Value parse_primary(Parser *parser)
{
    const Token *token = parser->at;
    if (token->kind == TOKEN_WORD && g_hash_table_contains(parser->reading->functions, token->text))
        return nested(parser, parse_defined_function);
    if (begins_function(token))
        return nested(parser, parse_function);
    switch (token->kind) {
    case TOKEN_NUMBER:
    case TOKEN_FRACTION:
        return parse_numeral(parser);
    case TOKEN_WORD:
        if (token_is_reserved(token))
            break;
        return names_resolve(parser->reading, parser->at++);
    case TOKEN_OPEN:
    case TOKEN_OPEN_BRACE:
        return nested(parser, holds_only_numbers(token + 1) ? parse_group : parse_decimal_group);
    case TOKEN_OPEN_SQUARE:
        return nested(parser, parse_matrix);
    case TOKEN_EVERY_VARIABLE:
        return names_every_variable(parser->reading, parser->at++);
    case TOKEN_BAR:
        return nested(parser, parse_bars);
    case TOKEN_FRAC:
        return nested(parser, parse_frac);
    default:
        break;
    }
    parser_expected(parser, _("a number, a name or “(”"));
    return (Value){0};
}

/* Steps over the 1ᵀ or eᵀ of 1ᵀx, which is the sum of the entries of x. */
static bool accept_ones(Parser *parser)
{
    const Token *first = parser->at;
    Parser ahead = *parser;
    bool is_ones = first->kind == TOKEN_NUMBER ? g_str_equal(first->text, "1")
                                               : token_is_word(first, "e") && !parser->reading->e_is_a_name;
    ahead.at += is_ones;
    if (!is_ones || !accept_transpose(&ahead) || ahead.at->kind != TOKEN_WORD || !factor_follows(&ahead))
        return false;
    *parser = ahead;
    return true;
}

static Value parse_power(Parser *parser)
{
    const Token *first = parser->at;
    if (accept_ones(parser)) {
        parser->reading->reductions++;
        Value vector = parse_primary(parser);
        parser->reading->reductions--;
        return value_of_derived(parser->reading, DERIVED_SUM, vector, NULL, span_from(parser, first));
    }
    Value base = parse_primary(parser);
    bool is_number = value_is_scalar(base) && (first->kind == TOKEN_NUMBER || token_is_word(first, "e"));
    while (base.cells && !is_number && accept_transpose(parser))
        base = value_transpose(parser->reading, base, span_from(parser, first));
    if (!base.cells || !parser_accept(parser, TOKEN_CARET))
        return base;
    bool outer = parser->in_exponent, goes_by_entry = *parser->at[-1].text == '.';
    parser->in_exponent = true;
    Value exponent = nested(parser, parse_signed);
    parser->in_exponent = outer;
    if (exponent.cells && token_is_word(first, "e") && !check_exponent_of_e(parser, first, exponent))
        return (Value){0};
    return (goes_by_entry ? value_entrywise : value_apply)(parser->reading, OP_POWER, base, &exponent,
                                                           span_from(parser, first));
}

static Value negated_if(Parser *parser, bool negative, Value value, const Token *first)
{
    return negative ? value_apply(parser->reading, OP_NEGATE, value, NULL, span_from(parser, first)) : value;
}

static bool parse_signs(Parser *parser)
{
    bool negative = false;
    for (; parser->at->kind == TOKEN_PLUS || parser->at->kind == TOKEN_MINUS; parser->at++)
        negative ^= parser->at->kind == TOKEN_MINUS;
    return negative;
}

static Value parse_signed(Parser *parser)
{
    const Token *first = parser->at;
    bool negative = parse_signs(parser);
    return negated_if(parser, negative, parse_power(parser), first);
}

static Value parse_product(Parser *parser)
{
    const Token *first = parser->at;
    Value product = parse_power(parser), factor = {0};
    for (Operator op = OP_MULTIPLY; product.cells;) {
        bool divided = op == OP_DIVIDE;
        op = parser->at->kind == TOKEN_DIVIDE ? OP_DIVIDE : OP_MULTIPLY;
        char style = (char)(parser->at->kind == TOKEN_TIMES || op == OP_DIVIDE ? *parser->at->text : 0);
        if (parser_accept(parser, TOKEN_TIMES) || parser_accept(parser, TOKEN_DIVIDE))
            factor = parse_signed(parser);
        else if (!factor_follows(parser))
            break;
        else if (check_juxtaposition(parser, product, divided && factor.cells ? &factor : NULL))
            factor = parse_power(parser);
        else
            return (Value){0};
        /* In 2x'Hx the transposed x meets H only after the 2, so it is looked at here. */
        if (factor.bare && (factor.transposed || *parser->at->text == '@') && parser->at->kind != TOKEN_END) {
            const Token *name = parser->at + (parser->at->kind == TOKEN_TIMES);
            const Symbol *next = g_hash_table_lookup(parser->reading->symbols, name->text);
            if (next && next->value.rows > 1)
                return value_dot(parser->reading, factor, next->value, factor.span);
        }
        Span span = span_from(parser, first);
        if (style == '@')
            product = value_dot(parser->reading, product, factor, span);
        else
            product =
                (style == '.' ? value_entrywise : value_apply)(parser->reading, op, product, &factor, span);
    }
    return product;
}

Value parse_expression(Parser *parser)
{
    g_autoptr(GArray) terms = g_array_new(FALSE, FALSE, sizeof(Value));
    for (;;) {
        const Token *first = parser->at;
        bool negative = parse_signs(parser);
        Value term = negated_if(parser, negative, parse_product(parser), first);
        if (!term.cells)
            return term;
        g_array_append_val(terms, term);
        const Token *sign = parser->at;
        /* [0 -1] has two entries, and [0 - 1] one. */
        if ((sign->kind != TOKEN_PLUS && sign->kind != TOKEN_MINUS) ||
            (parser->in_matrix && sign->spaced && !sign[1].spaced))
            return terms->len == 1 ? term : value_sum(parser->reading, (Value *)terms->data, (int)terms->len);
    }
}
