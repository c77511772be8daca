#include "problem/read/derived.h"

#include "base/i18n.h"
#include "problem/read/values.h"

#include <math.h>

static Value number(Reading *reading, long whole, Span span)
{
    return value_scalar(reading, expr_whole(reading->arena, whole), span);
}

static Value reciprocal(Reading *reading, Value value, Span span)
{
    return value_entrywise(reading, OP_DIVIDE, number(reading, 1, span), &value, span);
}

static Value reduced(Reading *reading, Operator op, Value vector, Span span)
{
    if (!vector.cells)
        return vector;
    g_autoptr(GPtrArray) cells = g_ptr_array_new();
    const Expr *result = vector.cells[0];
    for (int i = 0; i < value_size(vector); i++) {
        g_ptr_array_add(cells, (void *)vector.cells[i]);
        if (i > 0 && op != OP_ADD)
            result = expr_binary(reading->arena, op, result, vector.cells[i]);
    }
    Value value = value_scalar(reading, op == OP_ADD ? expr_sum(reading->arena, cells) : result, span);
    value.from_matrices = true;
    return value;
}

Value value_norm(Reading *reading, Value vector, double order, Span span)
{
    if (!(order >= 1))
        return value_refused(reading, span, _("the order of a norm is a number from 1 up, or ∞"));
    if (order == 2)
        return value_length(reading, vector, span);
    Value sizes = value_entrywise(reading, OP_ABS, vector, NULL, span);
    if (order == 1 || isinf(order))
        return reduced(reading, order == 1 ? OP_ADD : OP_MAX, sizes, span);
    Value p = order == floor(order) && order < G_MAXINT
                  ? number(reading, (long)order, span)
                  : value_scalar(reading, expr_real(reading->arena, order), span);
    Value root = reciprocal(reading, p, span);
    return value_apply(reading, OP_POWER,
                       reduced(reading, OP_ADD, value_entrywise(reading, OP_POWER, sizes, &p, span), span),
                       &root, span);
}

Value value_logarithm(Reading *reading, Value base, Value argument, Span span)
{
    if (!base.cells)
        return base;
    if (expr_is_literal(base.cells[0], 10) || expr_is_literal(base.cells[0], 2))
        return value_apply(reading, base.cells[0]->value == 2 ? OP_LOG2 : OP_LOG10, argument, NULL, span);
    Value logarithm = value_apply(reading, OP_LN, argument, NULL, span),
          scale = value_apply(reading, OP_LN, base, NULL, span);
    return g_strcmp0(base.cells[0]->name, "e") == 0 && base.cells[0]->constant
               ? logarithm
               : value_apply(reading, OP_DIVIDE, logarithm, &scale, span);
}

/* A sum over one number has lost its vector, whose length the text may still tell. */
static Value sum_of_entries(Reading *reading, Operator op, Value vector, Span span)
{
    if (value_is_scalar(vector))
        diagnose(&reading->unresolved, span,
                 _("this sum has no index and no vector; write it as in sum_{i=1}^3 x_i"));
    if (MIN(vector.rows, vector.columns) > 1) {
        diagnose(reading->error, span, _("“%s” needs a vector, not a matrix"), reading_quote(reading, span));
        return (Value){0};
    }
    return reduced(reading, op, vector, span);
}

/* With one size, zeros and ones give a column, and eye a square. */
static Value filled_matrix(Reading *reading, DerivedFunction function, Value first, const Value *second,
                           Span span)
{
    double rows = first.cells[0]->value, columns = function == DERIVED_EYE ? rows : 1;
    if (second || value_size(first) == 2)
        columns = (second ? second->cells[0] : first.cells[1])->value;
    if (!first.cells[0]->constant || !(fmin(rows, columns) >= 1) || fmax(rows, columns) > MAX_CONSTRAINTS ||
        rows != floor(rows) || columns != floor(columns))
        return value_refused(reading, span, _("the size of a matrix is a whole number from 1 to 2000"));
    Value matrix = value_new(reading, (int)rows, (int)columns, span);
    const Expr *zero = expr_whole(reading->arena, 0), *one = expr_whole(reading->arena, 1);
    for (int i = 0; i < value_size(matrix); i++) {
        bool is_on_diagonal = i / matrix.columns == i % matrix.columns;
        matrix.cells[i] =
            function == DERIVED_ONES || (function == DERIVED_EYE && is_on_diagonal) ? one : zero;
    }
    return matrix;
}

Value value_of_derived(Reading *reading, DerivedFunction function, Value first, const Value *second,
                       Span span)
{
    if (!first.cells || (second && !second->cells))
        return (Value){0};
    if (function == DERIVED_ZEROS || function == DERIVED_ONES || function == DERIVED_EYE)
        return filled_matrix(reading, function, first, second, span);
    bool takes_two = function == DERIVED_POW || function == DERIVED_DOT;
    if (function != DERIVED_NORM && takes_two != (second != NULL))
        return value_refused(reading, span,
                             takes_two ? _("this function takes two arguments")
                                       : _("this function takes one argument"));
    Value two = number(reading, 2, span), third = reciprocal(reading, number(reading, 3, span), span);
    switch (function) {
    case DERIVED_SEC:
        return reciprocal(reading, value_apply(reading, OP_COS, first, NULL, span), span);
    case DERIVED_CSC:
        return reciprocal(reading, value_apply(reading, OP_SIN, first, NULL, span), span);
    case DERIVED_COTH:
        return reciprocal(reading, value_apply(reading, OP_TANH, first, NULL, span), span);
    case DERIVED_SECH:
        return reciprocal(reading, value_apply(reading, OP_COSH, first, NULL, span), span);
    case DERIVED_CBRT:
        return value_entrywise(reading, OP_POWER, first, &third, span);
    case DERIVED_SQUARE:
    case DERIVED_POW:
        return value_entrywise(reading, OP_POWER, first, second ? second : &two, span);
    case DERIVED_NORM:
        return value_norm(reading, first, second ? second->cells[0]->value : 2, span);
    case DERIVED_DOT:
        return value_dot(reading, first, second ? *second : first, span);
    default:
        return sum_of_entries(reading, function == DERIVED_SUM ? OP_ADD : OP_MULTIPLY, first, span);
    }
}
