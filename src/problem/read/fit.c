#include "problem/read/fit.h"

#include "base/i18n.h"
#include "problem/read/constraints.h"
#include "problem/read/names.h"
#include "problem/read/values.h"

const Expr *sum_of_squares(Reading *reading, const GArray *equations)
{
    Arena *arena = reading->arena;
    const Expr *two = expr_whole(arena, 2);
    g_autoptr(GPtrArray) squares = g_ptr_array_new();
    reading->problem->residual_count = (int)equations->len;
    reading->problem->residuals = arena_copy(arena, equations->data, sizeof(Constraint) * equations->len);
    for (guint i = 0; i < equations->len; i++) {
        const Constraint *equation = &g_array_index(equations, Constraint, i);
        if (!constraint_is_equality(equation)) {
            diagnose(reading->error, equation->span,
                     _("expected an equation; put “s.t.” before an inequality"));
            return NULL;
        }
        g_ptr_array_add(
            squares,
            (void *)expr_binary(arena, OP_POWER, expr_subtract(arena, equation->left, equation->right), two));
    }
    return expr_binary(arena, OP_DIVIDE, expr_sum(arena, squares), two);
}

/* Returns the only column that the problem does not mention, or NULL; `count` gets the number of such
 * columns. */
static const char *unused_column(const Reading *reading, const Table *table, guint *count)
{
    const char *unused = NULL;
    *count = 0;
    for (guint k = 0; k < table->columns->len; k++)
        if (!g_hash_table_contains(reading->words, table->columns->pdata[k])) {
            unused = table->columns->pdata[k];
            ++*count;
        }
    return *count == 1 ? unused : NULL;
}

static bool refuse_missing_column(Reading *reading, const Symbol *unknown, const char *column)
{
    if (!column)
        return diagnose(reading->error, unknown->first_use, _("the data have no column “%s”"), unknown->name);
    diagnose(reading->error, unknown->first_use, _("the data have no column “%s”; did you mean “%s”?"),
             unknown->name, column);
    return reading_fix_word(reading, unknown->name, column,
                            arena_printf(reading->scratch, _("Write “%s”"), column));
}

static bool is_used_once(const Reading *reading, const Statement *model, const Token *word)
{
    const Symbol *symbol =
        word->kind == TOKEN_WORD ? g_hash_table_lookup(reading->symbols, word->text) : NULL;
    int uses = 0;
    for (const Token *token = model->tokens; symbol && token->kind != TOKEN_END; token++)
        uses += token_is_word(token, word->text);
    return uses == 1 && symbol->variable && !g_hash_table_contains(reading->listed, word->text);
}

/* No data can tell two unknowns apart that only occur as one product, so the second was meant as a column. */
static const Symbol *find_inseparable_unknown(const Reading *reading, const Statement *model)
{
    enum { LONGEST_MODEL = 2000 };
    Run run = run_of(model->tokens);
    for (const Token *token = run.first + 1; token + 1 < run.end && run_length(run) < LONGEST_MODEL;
         token++) {
        const Token *factor = token + 1 + (token[1].kind == TOKEN_TIMES);
        bool is_term = (token_is_sign(token - 1) || token_is_relation(token - 1)) && factor < run.end &&
                       (factor + 1 == run.end || token_is_sign(factor + 1));
        if (is_term && is_used_once(reading, model, token) && is_used_once(reading, model, factor))
            return g_hash_table_lookup(reading->symbols, factor->text);
    }
    return NULL;
}

/* A column that is missing, or is spelt otherwise, would become an unknown of the fit. */
static bool check_columns_are_found(Reading *reading, const Statement *statement, const Table *table)
{
    const Constraint *model = (const Constraint *)reading->equations->data;
    guint unused = 0;
    const char *column = unused_column(reading, table, &unused);
    bool lacks_abscissa = table->columns->len - unused < 2 && reading->variables->len > 1;
    for (guint j = 0; j < reading->variables->len; j++) {
        const Symbol *unknown = reading->variables->pdata[j];
        if (model && model->left == unknown->variable)
            return refuse_missing_column(reading, unknown, column);
        for (guint k = 0; k < table->columns->len; k++)
            if (g_ascii_strcasecmp(table->columns->pdata[k], unknown->name) == 0 &&
                !g_hash_table_contains(reading->words, table->columns->pdata[k]))
                return refuse_missing_column(reading, unknown, table->columns->pdata[k]);
        bool is_like_an_abscissa = g_str_equal(unknown->name, "t") || g_str_equal(unknown->name, "x");
        if (is_like_an_abscissa && (lacks_abscissa || unused > 0) &&
            !g_hash_table_contains(reading->listed, unknown->name))
            return refuse_missing_column(reading, unknown, column);
    }
    const Symbol *inseparable = find_inseparable_unknown(reading, statement);
    if (inseparable)
        return refuse_missing_column(reading, inseparable, column);
    return !lacks_abscissa || unused == 0 || g_hash_table_size(reading->listed) > 0 ||
           diagnose(reading->error, statement->span,
                    _("the model uses only one column of the data; name another as its heading does"));
}

/* The model is read once for each row, with the columns' names standing for that row's numbers. */
const Expr *read_fit(Reading *reading, const Statement *statement, const Table *table)
{
    guint width = table->columns->len;
    for (guint k = 0; k < width; k++)
        if (g_hash_table_contains(reading->symbols, table->columns->pdata[k])) {
            diagnose(reading->error, statement->span, _("“%s” is defined twice"),
                     (char *)table->columns->pdata[k]);
            return NULL;
        }
    g_autoptr(GArray) equations = g_array_new(FALSE, FALSE, sizeof(Constraint));
    for (guint row = 0; row < table->row_spans->len; row++) {
        for (guint k = 0; k < width; k++) {
            if (!table->needed[k])
                continue;
            Symbol *column = names_define(reading, table->columns->pdata[k], (Value){0});
            const Expr *cell = expr_named(reading->arena, column->name, table->cells->pdata[row * width + k]);
            column->value = value_scalar(reading, cell, statement->span);
        }
        g_array_set_size(reading->equations, 0);
        if (!read_constraints(reading, statement, reading->equations)) {
            if (row > 0)
                reading->error->span = g_array_index(table->row_spans, Span, row);
            return NULL;
        }
        g_array_append_vals(equations, reading->equations->data, reading->equations->len);
    }
    if (!check_columns_are_found(reading, statement, table))
        return NULL;
    const char **columns = arena_array(reading->arena, const char *, width + 1);
    for (guint k = 0; k < width; k++)
        columns[k] = arena_printf(reading->arena, "%s", (char *)table->columns->pdata[k]);
    reading->problem->columns = columns;
    reading->problem->data_rows = (int)table->row_spans->len;
    return sum_of_squares(reading, equations);
}
