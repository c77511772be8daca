#include "problem/read/values.h"

#include "base/i18n.h"
#include "problem/read/names.h"

#include <math.h>

enum { MAX_DEPTH = 2000, COST_OF_A_FRACTION = 4, DIGITS_PER_OPERATION = 8 };

Value value_new(Reading *reading, int rows, int columns, Span span)
{
    if (!reading_spend(reading, (gint64)rows * columns, span))
        return (Value){0};
    const Expr **cells = arena_array(reading->scratch, const Expr *, (size_t)rows *columns);
    return (Value){.rows = rows, .columns = columns, .cells = cells, .span = span};
}

Value value_refused(Reading *reading, Span span, const char *message)
{
    diagnose(reading->error, span, "%s", message);
    return (Value){0};
}

static const char *fault_of(const Expr *expr)
{
    bool divides_by_zero =
        (expr->op == OP_DIVIDE && expr->b->constant && expr->b->value == 0) ||
        (expr->op == OP_POWER && expr->constant && expr->a->value == 0 && expr->b->value < 0);
    if (divides_by_zero)
        return _("division by zero in “%s”");
    if (expr->depth > MAX_DEPTH || expr->size > 4.0 * MAX_OPERATIONS)
        return _("“%s” has too many operations inside each other");
    if (!expr->constant)
        return NULL;
    if (isnan(expr->value) || ((expr->op == OP_LN || expr->op == OP_LOG10 || expr->op == OP_LOG2 ||
                                expr->op == OP_COT || expr->op == OP_ATANH) &&
                               isinf(expr->value)))
        return _("“%s” is not defined");
    bool vanished = expr->exact ? mpq_sgn(expr->exact) != 0 : expr->op == OP_POWER && expr->a->value != 0;
    if (isinf(expr->value) || (expr->value == 0 && vanished))
        return _("“%s” is too large or too small: the limit is about 300 digits on either side of the point");
    return NULL;
}

/* Arithmetic on exact numbers is done at once, and takes longer the more digits they have. */
static bool pay_for_arithmetic(Reading *reading, const Expr *expr, Span span)
{
    if (!expr->a || !expr->a->exact || !expr->b || !expr->b->exact)
        return true;
    size_t digits = rational_digits(expr->a->exact) + rational_digits(expr->b->exact) +
                    (expr->exact ? rational_digits(expr->exact) : 0);
    return reading_spend(reading, COST_OF_A_FRACTION + (long)digits / DIGITS_PER_OPERATION, span);
}

/* Fails the value if one of its cells is not a usable expression. */
static Value checked(Reading *reading, Value value)
{
    for (int i = 0; value.cells && i < value_size(value); i++) {
        const char *fault = fault_of(value.cells[i]);
        if (fault) {
            g_autoptr(GString) message = g_string_new(fault);
            g_string_replace(message, "%s", reading_quote(reading, value.span), 1);
            return value_refused(reading, value.span, message->str);
        }
    }
    return value;
}

Value value_scalar(Reading *reading, const Expr *expr, Span span)
{
    Value value = value_new(reading, 1, 1, span);
    if (value.cells)
        value.cells[0] = expr;
    return checked(reading, value);
}

static Value refuse_sizes(Reading *reading, Value a, Value b)
{
    diagnose(reading->error, span_join(a.span, b.span),
             _("the sizes do not fit: “%s” is %d×%d and “%s” is %d×%d"), reading_quote(reading, a.span),
             a.rows, a.columns, reading_quote(reading, b.span), b.rows, b.columns);
    return (Value){0};
}

bool value_turns_out_a_vector(Reading *reading, Value value)
{
    int count = value.bare ? names_count_components(reading, value.bare->name) : 0;
    if (count > 1)
        names_make_vector(reading, value.bare, count);
    return count > 1;
}

static bool is_vector(Value value)
{
    return MIN(value.rows, value.columns) == 1 && !value_is_scalar(value);
}

bool values_agree(Reading *reading, Value a, Value b)
{
    if ((a.rows == b.rows && a.columns == b.columns) ||
        (is_vector(a) && is_vector(b) && value_size(a) == value_size(b)))
        return true;
    Value other = a.bare ? b : a;
    if ((a.bare || b.bare) && MIN(other.rows, other.columns) == 1)
        names_make_vector(reading, a.bare ? a.bare : b.bare, value_size(other));
    else
        refuse_sizes(reading, a, b);
    return false;
}

Value value_sum(Reading *reading, const Value *terms, int count)
{
    /* Inside a sum or a norm, a number is added to each entry. */
    const Value *shape = terms;
    for (int k = 1; reading->reductions > 0 && k < count; k++)
        shape = value_is_scalar(*shape) && !shape->bare ? &terms[k] : shape;
    for (int k = 0; k < count; k++) {
        bool spreads = reading->reductions > 0 && value_is_scalar(terms[k]) && terms[k].cells[0]->constant;
        if (!spreads && !values_agree(reading, *shape, terms[k]))
            return (Value){0};
    }
    Value sum =
        value_new(reading, shape->rows, shape->columns, span_join(terms->span, terms[count - 1].span));
    g_autoptr(GPtrArray) cells = g_ptr_array_new();
    for (int i = 0; i < value_size(sum); i++) {
        g_ptr_array_set_size(cells, 0);
        for (int k = 0; k < count; k++) {
            g_ptr_array_add(cells, (void *)terms[k].cells[value_is_scalar(terms[k]) ? 0 : i]);
            sum.from_matrices = sum.from_matrices || terms[k].from_matrices;
        }
        sum.cells[i] = expr_sum(reading->arena, cells);
    }
    return checked(reading, sum);
}

Value value_transpose(Reading *reading, Value a, Span span)
{
    if (!a.cells || value_turns_out_a_vector(reading, a))
        return (Value){0};
    if (a.bare)
        a.bare->transposed_at = span;
    Value result = value_new(reading, a.columns, a.rows, span);
    for (int i = 0; i < value_size(result); i++)
        result.cells[i] = a.cells[i % a.rows * a.columns + i / a.rows];
    result.bare = a.bare;
    result.transposed = !a.transposed;
    result.from_matrices = a.from_matrices;
    return result;
}

static Value matrix_product(Reading *reading, Value a, Value b, Span span)
{
    if (a.columns != b.rows)
        return refuse_sizes(reading, a, b);
    reading->operations += (gint64)value_size(a) * b.columns;
    Value product = value_new(reading, a.rows, b.columns, span);
    product.from_matrices = true;
    g_autoptr(GPtrArray) terms = g_ptr_array_new();
    for (int cell = 0; cell < value_size(product); cell++) {
        g_ptr_array_set_size(terms, 0);
        for (int k = 0; k < a.columns; k++) {
            const Expr *left = a.cells[cell / b.columns * a.columns + k],
                       *right = b.cells[k * b.columns + cell % b.columns];
            if (expr_is_literal(left, 0) || expr_is_literal(right, 0))
                continue;
            const Expr *term = expr_binary(reading->arena, OP_MULTIPLY, left, right);
            if (!pay_for_arithmetic(reading, term, span))
                return (Value){0};
            g_ptr_array_add(terms, (void *)term);
        }
        product.cells[cell] = expr_sum(reading->arena, terms);
    }
    return checked(reading, product);
}

static Value norm(Reading *reading, Value a, Span span)
{
    g_autoptr(GPtrArray) squares = g_ptr_array_new();
    for (int i = 0; i < value_size(a); i++)
        g_ptr_array_add(squares, (void *)expr_binary(reading->arena, OP_POWER, a.cells[i],
                                                     expr_whole(reading->arena, 2)));
    Value result =
        value_scalar(reading, expr_unary(reading->arena, OP_SQRT, expr_sum(reading->arena, squares)), span);
    result.from_matrices = true;
    result.norm_of = arena_copy(reading->scratch, &a, sizeof a);
    return result;
}

static Value cell_by_cell(Reading *reading, Operator op, Value a, const Value *b, Span span)
{
    Value shape = b && value_is_scalar(a) ? *b : a;
    Value result = value_new(reading, shape.rows, shape.columns, span);
    result.from_matrices = a.from_matrices || (b && b->from_matrices);
    for (int i = 0; i < value_size(result); i++) {
        result.cells[i] = expr_binary(reading->arena, op, a.cells[value_is_scalar(a) ? 0 : i],
                                      b ? b->cells[value_is_scalar(*b) ? 0 : i] : NULL);
        if (!pay_for_arithmetic(reading, result.cells[i], span))
            return (Value){0};
    }
    return checked(reading, result);
}

Value value_entrywise(Reading *reading, Operator op, Value a, const Value *b, Span span)
{
    if (!a.cells || (b && !b->cells))
        return (Value){0};
    bool pairs =
        b && ((!value_is_scalar(a) && (b->bare || !value_is_scalar(*b))) || (a.bare && !value_is_scalar(*b)));
    if (value_turns_out_a_vector(reading, a) || (pairs && !values_agree(reading, a, *b)))
        return (Value){0};
    return cell_by_cell(reading, op, a, b, span);
}

Value value_length(Reading *reading, Value a, Span span)
{
    if (!a.cells || value_turns_out_a_vector(reading, a))
        return (Value){0};
    a.span = span;
    if (a.norm_of)
        return a;
    return value_is_scalar(a) ? cell_by_cell(reading, OP_ABS, a, NULL, span) : norm(reading, a, span);
}

static Value multiply(Reading *reading, Value a, Value b, Span span)
{
    if (b.bare && !b.transposed && (a.columns > 1 || (a.transposed && a.rows > 1))) {
        names_make_vector(reading, b.bare, a.columns > 1 ? a.columns : a.rows);
        return (Value){0};
    }
    if (a.bare && a.transposed && !value_is_scalar(b)) {
        names_make_vector(reading, a.bare, b.rows > 1 ? b.rows : b.columns);
        return (Value){0};
    }
    if (b.bare && is_vector(a))
        reading->scaled = (Value){.rows = a.rows, .bare = b.bare};
    if (value_is_scalar(a) || value_is_scalar(b))
        return cell_by_cell(reading, OP_MULTIPLY, a, &b, span);
    /* Two columns, or two rows, give their scalar product. */
    if (is_vector(a) && a.rows == b.rows && a.columns == b.columns) {
        a.columns = b.rows = value_size(a);
        a.rows = b.columns = 1;
    }
    if (b.rows == 1 && a.columns == b.columns) { /* A matrix takes a row as a column. */
        b.rows = b.columns;
        b.columns = 1;
    }
    return matrix_product(reading, a, b, span);
}

Value value_dot(Reading *reading, Value a, Value b, Span span)
{
    if (!a.cells || !b.cells)
        return (Value){0};
    bool is_column = a.columns == 1 && (a.rows > 1 || (a.bare && !a.transposed));
    a = is_column ? value_transpose(reading, a, a.span) : a;
    return a.cells ? multiply(reading, a, b, span) : a;
}

Value value_apply(Reading *reading, Operator op, Value a, const Value *b, Span span)
{
    if (!a.cells || (b && !b->cells))
        return (Value){0};
    if (op == OP_MULTIPLY && b)
        return multiply(reading, a, *b, span);
    if (op == OP_ABS && reading->reductions == 0)
        return value_length(reading, a, span);
    if (op == OP_POWER && a.norm_of && b && expr_is_literal(b->cells[0], 2))
        return value_scalar(reading, a.cells[0]->a, span);
    bool goes_by_entry = op == OP_NEGATE || op == OP_DIVIDE || (reading->reductions > 0 && is_vector(a));
    if ((b && !value_is_scalar(*b)) || (!value_is_scalar(a) && !goes_by_entry)) {
        diagnose(reading->error, span, _("“%s” needs a number, not a vector or a matrix"),
                 reading_quote(reading, span));
        return (Value){0};
    }
    return cell_by_cell(reading, op, a, b, span);
}
