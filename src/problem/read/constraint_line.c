#include "problem/read/constraint_line.h"

#include "base/i18n.h"
#include "problem/read/values.h"

bool line_add_constraint(ConstraintLine *line, Value left, Relation relation, Value right, Span span)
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
                                 .in_vector = count > 1 || left.from_matrices || right.from_matrices,
                                 .is_implied = line->statement->repeated || (reading->calls > line->calls &&
                                                                             !left_spreads && !right_spreads),
                                 .array = right_spreads ? right.array : left.array,
                                 .entry = right_spreads ? right.entry : left.entry};
        g_array_append_val(line->into, constraint);
    }
    return true;
}

bool value_is_variables(Value value)
{
    for (int i = 0; i < value_size(value); i++)
        if (value.cells[i]->op != OP_VARIABLE)
            return false;
    return true;
}

bool line_add_implied(ConstraintLine *line, Value subject, Relation relation, long bound, Span where)
{
    guint first = line->into->len;
    Value number = value_scalar(line->reading, expr_whole(line->reading->arena, bound), where);
    Span span = {MIN(subject.span.start, where.start), MAX(subject.span.end, where.end)};
    if (!number.cells || !line_add_constraint(line, subject, relation, number, span))
        return false;
    for (guint i = first; i < line->into->len; i++)
        g_array_index(line->into, Constraint, i).is_implied = true;
    return true;
}

bool line_declare(ConstraintLine *line, Keyword kind, Span where)
{
    Reading *reading = line->reading;
    if (line->subjects->len == 0)
        return diagnose(reading->error, where, _("name the variables first, as in “x1, x2 integer”"));
    /* In `x, y >= 0 (non-negative)`, the word only repeats the bound. */
    bool gives_sign = kind == KEYWORD_NONNEGATIVE || kind == KEYWORD_NONPOSITIVE;
    const Constraint *last = line->into->len > line->first_constraint
                                 ? &g_array_index(line->into, Constraint, line->into->len - 1)
                                 : NULL;
    if (gives_sign && last && (expr_is_literal(last->right, 0) || expr_is_literal(last->left, 0)))
        return true;
    for (guint k = 0; k < line->subjects->len; k++) {
        Value subject = g_array_index(line->subjects, Value, k);
        if (!value_is_variables(subject))
            return diagnose(reading->error, subject.span, _("“%s” is not a variable"),
                            reading_quote(reading, subject.span));
        if (value_turns_out_a_vector(reading, subject) ||
            (gives_sign &&
             !line_add_implied(line, subject,
                               kind == KEYWORD_NONNEGATIVE ? RELATION_AT_LEAST : RELATION_AT_MOST, 0, where)))
            return false;
        for (int i = 0; i < value_size(subject); i++) {
            Symbol *symbol = g_hash_table_lookup(reading->symbols, subject.cells[i]->name);
            symbol->integer = symbol->integer || kind == KEYWORD_INTEGER || kind == KEYWORD_BINARY;
            symbol->binary = symbol->binary || kind == KEYWORD_BINARY;
            symbol->free = symbol->free || kind == KEYWORD_FREE;
        }
    }
    line->is_declared = true;
    return true;
}
