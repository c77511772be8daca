#include "problem/read/names.h"

#include "base/i18n.h"

Symbol *names_define(Reading *reading, const char *name, Value value)
{
    Symbol *symbol = arena_item(reading->scratch, Symbol);
    *symbol =
        (Symbol){.name = arena_printf(reading->arena, "%s", name), .value = value, .first_use = value.span};
    g_hash_table_insert(reading->symbols, (char *)symbol->name, symbol);
    return symbol;
}

static Value new_column(Reading *reading, int rows, Span span)
{
    return (Value){
        .rows = rows, .columns = 1, .cells = arena_array(reading->scratch, const Expr *, rows), .span = span};
}

static Value define_variable(Reading *reading, const Token *word)
{
    int length = GPOINTER_TO_INT(g_hash_table_lookup(reading->lengths, word->text));
    Value value = new_column(reading, MAX(length, 1), word->span);
    for (int i = 0; i < length; i++) {
        Token component = *word;
        component.text = arena_printf(reading->scratch, "%s%d", word->text, i + 1);
        Value cell = names_resolve(reading, &component);
        if (!cell.cells)
            return cell;
        value.cells[i] = cell.cells[0];
        if (cell.bare)
            cell.bare->uses++;
    }
    Symbol *symbol = names_define(reading, word->text, value);
    if (length > 0)
        return value;
    if (reading->variables->len == MAX_VARIABLES) {
        int components = names_count_components(reading, symbol->name);
        if (components > 1)
            names_make_vector(reading, symbol, components);
        else
            diagnose(reading->error, word->span, _("too many variables: the limit is %d"), MAX_VARIABLES);
        return (Value){0};
    }
    value.cells[0] = symbol->variable =
        expr_variable(reading->arena, symbol->name, (int)reading->variables->len);
    symbol->value.bare = symbol;
    symbol->uses = 1;
    g_ptr_array_add(reading->variables, symbol);
    return symbol->value;
}

/* The second entry of `let b = (30, 6, 50)` for the name b2, or NULL. */
static const Expr *entry_named(Reading *reading, const char *name)
{
    size_t length = strlen(name);
    while (length > 0 && g_ascii_isdigit(name[length - 1]))
        length--;
    g_autofree char *stem = g_strndup(name, length);
    const Symbol *vector = g_hash_table_lookup(reading->symbols, stem);
    guint64 index = 0;
    if (!vector || value_is_scalar(vector->value) || MIN(vector->value.rows, vector->value.columns) != 1 ||
        !g_ascii_string_to_unsigned(name + length, 10, 1, value_size(vector->value), &index, NULL) ||
        !vector->value.cells[index - 1]->constant)
        return NULL;
    return expr_named(reading->arena, arena_printf(reading->arena, "%s", name),
                      vector->value.cells[index - 1]);
}

static const Expr *constant_named(Reading *reading, const Token *word)
{
    if (token_is_word(word, "pi"))
        return expr_named(reading->arena, "π", expr_real(reading->arena, G_PI));
    if (!token_is_word(word, "e") || reading->e_is_a_name)
        return g_hash_table_contains(reading->listed, word->text) ? NULL : entry_named(reading, word->text);
    if (word[1].kind != TOKEN_CARET)
        reading_remark(reading, word->span,
                       _("e is read as 2.718…; for a variable, list it under “variables:”"));
    return expr_named(reading->arena, "e", expr_real(reading->arena, G_E));
}

static bool is_infinity(const Reading *reading, const char *name)
{
    return (g_ascii_strcasecmp(name, "inf") == 0 || g_ascii_strcasecmp(name, "infinity") == 0) &&
           !g_hash_table_contains(reading->listed, name);
}

Value names_resolve(Reading *reading, const Token *word)
{
    Symbol *symbol = g_hash_table_lookup(reading->symbols, word->text);
    const Expr *constant = symbol ? NULL : constant_named(reading, word);
    Value value = {0};
    if (symbol) {
        value = symbol->value;
        symbol->uses++;
    } else if (constant) {
        value = new_column(reading, 1, word->span);
        value.cells[0] = constant;
    } else if (is_infinity(reading, word->text)) {
        diagnose(reading->error, word->span, _("a number cannot be infinite; leave out a bound that is"));
    } else if (!reading->names_are_closed) {
        value = define_variable(reading, word);
    } else if (!reading->error->message) {
        diagnose(reading->error, word->span, _("“%s” has no value; give it one first with “let %s = …”"),
                 word->text, word->text);
        reading->error->unknown_name = g_strdup(word->text);
    }
    value.span = word->span;
    return value;
}

void names_make_vector(Reading *reading, const Symbol *symbol, int length)
{
    g_hash_table_insert(reading->lengths, arena_printf(reading->scratch, "%s", symbol->name),
                        GINT_TO_POINTER(length));
    reading->read_again = true;
}

int names_count_components(const Reading *reading, const char *name)
{
    if (g_ascii_isdigit(name[strlen(name) - 1])) /* x11 is the eleventh x, and no component of x1 */
        return 0;
    for (int count = 0;; count++) {
        g_autofree char *component = g_strdup_printf("%s%d", name, count + 1);
        if (g_hash_table_contains(reading->listed, name) && g_hash_table_contains(reading->listed, component))
            return 0;
        if (!g_hash_table_contains(reading->words, component))
            return count;
    }
}

int names_compare(const char *a, const char *b)
{
    const char *p = a, *q = b;
    while (*p && *q) {
        size_t p_digits = strspn(p, G_CSET_DIGITS), q_digits = strspn(q, G_CSET_DIGITS);
        if (p_digits && q_digits && p_digits != q_digits)
            return p_digits < q_digits ? -1 : 1;
        gunichar c = g_unichar_tolower(g_utf8_get_char(p)), d = g_unichar_tolower(g_utf8_get_char(q));
        if (c != d)
            return c < d ? -1 : 1;
        p = g_utf8_next_char(p);
        q = g_utf8_next_char(q);
    }
    return *p || *q ? (*p != 0) - (*q != 0) : strcmp(a, b);
}
