#include "problem/read/parameters.h"

#include "base/i18n.h"
#include "problem/read/names.h"
#include "problem/read/parser.h"
#include "problem/read/values.h"

#include <math.h>

/* A round range about the value, for a parameter that was given none. */
static void choose_range(Parameter *parameter)
{
    double size = fabs(parameter->value), reach = 5;
    if (size > 0) {
        double decade = pow(10, floor(log10(2 * size)));
        reach = decade * (2 * size <= 2 * decade ? 2 : 5);
        reach = reach < 2 * size ? 10 * decade : reach;
    }
    parameter->low = parameter->value > 0 ? 0 : -reach;
    parameter->high = reach;
}

static bool read_range(Reading *reading, const Token *tokens, Parameter *parameter)
{
    Parser parser = {.reading = reading, .at = tokens};
    Value ends = parse_bracketed_list(&parser, 2);
    if (!ends.cells || !parser_finish(&parser))
        return false;
    if (value_size(ends) != 2 || !(ends.cells[0]->value < ends.cells[1]->value))
        return diagnose(reading->error, ends.span,
                        _("a range has two ends, the smaller first, as in [0, 5]"));
    parameter->low = fmin(ends.cells[0]->value, parameter->value);
    parameter->high = fmax(ends.cells[1]->value, parameter->value);
    parameter->has_range = true;
    return true;
}

/* The value (3,5) is a vector, since a decimal would need no brackets. */
static bool is_close_pair(const Token *open)
{
    const Token *close = open->kind == TOKEN_OPEN ? token_closing(open) : NULL;
    if (!close || close[1].kind != TOKEN_END)
        return false;
    const Token *first = open + 1 + (open[1].kind == TOKEN_MINUS);
    return close - first == 3 && token_is_whole_number(first) && first[1].kind == TOKEN_COMMA &&
           token_is_whole_number(first + 2) && !g_str_equal(first->text, "0");
}

static bool read_parameter(Reading *reading, const Statement *statement)
{
    const Token *name = statement->name;
    Parser parser = {.reading = reading, .at = statement->tokens};
    if (!name)
        return parser_expected(&parser, _("a name and “=”, as in “let a = 2”"));
    if (is_reserved_function_name(name->text) || token_is_reserved(name))
        return diagnose(reading->error, name->span, _("“%s” already has a meaning; choose another name"),
                        name->text);
    if (g_hash_table_contains(reading->symbols, name->text))
        return diagnose(reading->error, name->span, _("“%s” is defined twice"), name->text);
    Value value =
        is_close_pair(statement->tokens) ? parse_bracketed_list(&parser, 2) : parse_expression(&parser);
    if (!value.cells || !parser_finish(&parser))
        return false;
    value.from_matrices = false;
    Symbol *symbol = names_define(reading, name->text, value);
    if (!value_is_scalar(value))
        return !statement->range ||
               diagnose(reading->error, tokens_span(statement->range), _("only a number can have a range"));

    symbol->value =
        value_scalar(reading, expr_named(reading->arena, symbol->name, value.cells[0]), name->span);
    Parameter parameter = {.name = symbol->name, .value = value.cells[0]->value, .span = value.span};
    choose_range(&parameter);
    if (statement->range && !read_range(reading, statement->range, &parameter))
        return false;
    g_array_append_val(reading->parameters, parameter);
    return true;
}

bool read_parameters(Reading *reading)
{
    for (int i = 0; i < reading->outline.count; i++)
        if (reading->outline.statements[i].kind == STATEMENT_PARAMETER &&
            !read_parameter(reading, &reading->outline.statements[i]))
            return false;
    return true;
}

void read_plain_parameters(Reading *reading)
{
    Diagnostic *error = reading->error;
    gint64 operations = reading->operations;
    for (int i = 0; i < reading->outline.count; i++) {
        g_auto(Diagnostic) ignored = {0};
        reading->error = &ignored;
        if (reading->outline.statements[i].kind == STATEMENT_PARAMETER)
            read_parameter(reading, &reading->outline.statements[i]);
    }
    reading->error = error;
    reading->operations = operations;
}
