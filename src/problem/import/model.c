#include "problem/import/model.h"

#include "base/i18n.h"

#include <math.h>

/* CPLEX, HiGHS and SCIP take a limit of this size as no limit. */
static const char infinity[] = "1e20";

Model *model_new(Arena *arena, const char *contents, Diagnostic *error)
{
    Model *model = arena_item(arena, Model);
    *model = (Model){.arena = arena,
                     .contents = contents,
                     .error = error,
                     .notes = arena_pointers(arena),
                     .rows = arena_pointers(arena),
                     .columns = arena_pointers(arena),
                     .columns_by_name = arena_name_table(arena)};
    model->objective = model_new_row(model, NULL);
    return model;
}

const char *model_text(const Model *model, Span span)
{
    return arena_strndup(model->arena, model->contents + span.start, span.end - span.start);
}

bool model_text_is(const Model *model, Span span, const char *words)
{
    for (const char *word = words; *word; word += *word == ' ') {
        size_t length = strcspn(word, " ");
        if ((int)length == span.end - span.start &&
            g_ascii_strncasecmp(model->contents + span.start, word, length) == 0)
            return true;
        word += length;
    }
    return false;
}

Column *model_column(Model *model, Span name)
{
    const char *text = model_text(model, name);
    Column *column = g_hash_table_lookup(model->columns_by_name, text);
    if (column)
        return column;
    if (model->columns->len == MAX_VARIABLES) {
        diagnose(model->error, name, _("too many variables: the limit is %d"), MAX_VARIABLES);
        return NULL;
    }
    column = arena_item(model->arena, Column);
    *column = (Column){
        .name = text, .index = (int)model->columns->len, .limits.lower = rationals_new(model->arena, 1)};
    g_ptr_array_add(model->columns, column);
    g_hash_table_insert(model->columns_by_name, (char *)text, column);
    return column;
}

void model_make_binary(const Model *model, Column *column)
{
    Limits *limits = &column->limits;
    column->integer = true;
    if (!limits->lower || mpq_sgn(limits->lower) < 0)
        limits->lower = expr_whole(model->arena, 0)->exact;
    if (!limits->upper || mpq_cmp_si(limits->upper, 1, 1) > 0)
        limits->upper = expr_whole(model->arena, 1)->exact;
}

Row *model_new_row(const Model *model, const char *name)
{
    Row *row = arena_item(model->arena, Row);
    *row = (Row){.name = name,
                 .terms = arena_list(model->arena, sizeof(Term)),
                 .constant = rationals_new(model->arena, 1)};
    return row;
}

bool model_add_row(Model *model, Row *row, Span span)
{
    if (model->rows->len == MAX_CONSTRAINTS)
        return diagnose(model->error, span, _("too many constraints: the limit is %d"), MAX_CONSTRAINTS);
    g_ptr_array_add(model->rows, row);
    return true;
}

void row_add_term(Row *row, const Column *column, const Rational *coefficient)
{
    Term term = {NO_VARIABLE, column->index, coefficient};
    g_array_append_val(row->terms, term);
}

Rational *model_number(const Model *model, Span span)
{
    g_autofree char *text = g_strndup(model->contents + span.start, span.end - span.start);
    Rational *value = rationals_new(model->arena, 1);
    if (!rational_from_decimal(value, g_strdelimit(text, "Dd", 'e'))) { /* Fortran writes 1.5D+2. */
        model_expected(model, span, _("a number"));
        return NULL;
    }
    if (mpq_sgn(value) != 0 && !isnormal(rational_to_double(value))) {
        diagnose(
            model->error, span,
            _("“%s” is too large or too small: the limit is about 300 digits on either side of the point"),
            text);
        return NULL;
    }
    return value;
}

Rational *model_limit(const Model *model, Span span)
{
    if (!model_text_is(model, span, "inf +inf -inf infinity +infinity -infinity"))
        return model_number(model, span);
    Rational *value = rationals_new(model->arena, 1);
    rational_from_decimal(value, infinity);
    if (model->contents[span.start] == '-')
        mpq_neg(value, value);
    return value;
}

bool model_is_infinite(const Rational *value)
{
    return fabs(rational_to_double(value)) >= g_ascii_strtod(infinity, NULL);
}

bool model_impose(const Model *model, Limits *limits, Relation relation, const Rational *value, Span span)
{
    bool infinite = model_is_infinite(value);
    if (infinite && relation != (mpq_sgn(value) > 0 ? RELATION_AT_MOST : RELATION_AT_LEAST))
        return model_expected(model, span, _("a finite number"));
    if (relation != RELATION_AT_MOST)
        limits->lower = infinite ? NULL : value;
    if (relation != RELATION_AT_LEAST)
        limits->upper = infinite ? NULL : value;
    return true;
}

void model_note(const Model *model, const char *sentence)
{
    if (!g_ptr_array_find_with_equal_func(model->notes, sentence, g_str_equal, NULL))
        g_ptr_array_add(model->notes, (char *)sentence);
}

bool model_expected(const Model *model, Span found, const char *expected)
{
    if (found.start == found.end)
        return diagnose(model->error, found, _("expected %s before the end of the line"), expected);
    return diagnose(model->error, found, _("expected %s, but found “%s”"), expected,
                    text_quote(model->arena, model->contents, found));
}

bool model_refuse(const Model *model, Span span, const char *what)
{
    return diagnose(model->error, span, _("%s (“%s”) cannot be imported"), what,
                    text_quote(model->arena, model->contents, span));
}
