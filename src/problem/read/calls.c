#include "problem/read/calls.h"

#include "base/i18n.h"
#include "problem/read/names.h"
#include "problem/read/values.h"

/* What a name stood for before a call gave it to an argument. */
typedef struct {
    const char *name;
    Symbol *symbol;
} Shadowed;

static GPtrArray *names_in(Run run)
{
    GPtrArray *names = g_ptr_array_new();
    for (const Token *token = run.first; token < run.end; token++) {
        if (token->kind == TOKEN_WORD)
            g_ptr_array_add(names, (char *)token->text);
        else if (token->kind != TOKEN_COMMA && token->kind != TOKEN_ELLIPSIS)
            g_ptr_array_add(names, "");
    }
    return names;
}

static bool are_entries_of(const GPtrArray *entries, const GPtrArray *vector)
{
    for (guint i = 0; i < entries->len && vector->len == 1; i++) {
        g_autofree char *entry = g_strdup_printf("%s%u", (char *)vector->pdata[0], i + 1);
        if (!g_str_equal(entries->pdata[i], entry))
            return false;
    }
    return vector->len == 1 && entries->len > 1;
}

/* Whether the call repeats the names of the definition, as f(x) and f(x1, x2) both do for f(x). */
static bool repeats_names(const GPtrArray *given, const GPtrArray *formal)
{
    bool same = given->len == formal->len;
    for (guint i = 0; same && i < given->len; i++)
        same = g_str_equal(given->pdata[i], formal->pdata[i]);
    return same || are_entries_of(given, formal) || are_entries_of(formal, given);
}

static void bind_name(Reading *reading, GArray *shadowed, const char *name, Value value)
{
    Shadowed old = {.name = name, .symbol = g_hash_table_lookup(reading->symbols, name)};
    g_array_append_val(shadowed, old);
    names_define(reading, name, value);
}

static bool bind_arguments(Parser *parser, const Token *name, const GPtrArray *formal, ParseExpression parse,
                           GArray *shadowed)
{
    Reading *reading = parser->reading;
    Parser inner = {
        .reading = reading, .at = name + 2, .depth = parser->depth, .commas_separate = formal->len > 1};
    g_autoptr(GPtrArray) cells = g_ptr_array_new();
    do {
        Value argument = parse(&inner);
        if (!argument.cells || value_turns_out_a_vector(reading, argument))
            return false;
        for (int i = 0; i < value_size(argument); i++)
            g_ptr_array_add(cells, (void *)argument.cells[i]);
    } while (parser_accept(&inner, TOKEN_COMMA) || parser_accept(&inner, TOKEN_SEMICOLON));
    if (inner.at->kind != TOKEN_CLOSE)
        return parser_expected(&inner, "“)”");
    Span span = span_join(name->span, inner.at->span);
    int entries = formal->len == 1 ? names_count_components(reading, formal->pdata[0]) : 0;
    if (cells->len != formal->len && (formal->len > 1 || entries > (int)cells->len))
        return diagnose(reading->error, span, _("“%s” is defined with another number of arguments"),
                        name->text);
    Value all = value_new(reading, (int)cells->len, 1, span);
    for (guint i = 0; all.cells && i < cells->len; i++) {
        all.cells[i] = cells->pdata[i];
        const char *entry = cells->len == formal->len
                                ? formal->pdata[i]
                                : arena_printf(reading->scratch, "%s%u", (char *)formal->pdata[0], i + 1);
        bind_name(reading, shadowed, entry, value_scalar(reading, cells->pdata[i], span));
    }
    if (cells->len != formal->len)
        bind_name(reading, shadowed, formal->pdata[0], all);
    return all.cells;
}

Value parse_call(Parser *parser, const Statement *function, ParseExpression parse)
{
    Reading *reading = parser->reading;
    const Token *name = parser->at, *close = name[1].kind == TOKEN_OPEN ? token_closing(name + 1) : NULL;
    if (name[1].kind == TOKEN_OPEN && !close)
        return value_refused(reading, name[1].span, _("this bracket is never closed"));
    if (name[1].kind == TOKEN_PRIME || name[1].kind == TOKEN_CARET) {
        diagnose(reading->error, name[1].span,
                 _("the arguments of “%s” come right after its name; a derivative must be written out"),
                 name->text);
        return (Value){0};
    }
    if (!g_hash_table_add(reading->calling, (char *)name->text)) {
        diagnose(reading->error, name->span, _("“%s” is defined by means of itself"), name->text);
        return (Value){0};
    }
    g_hash_table_add(reading->called, (char *)name->text);
    reading->calls++;
    g_autoptr(GPtrArray) formal = names_in(run_of(function->arguments));
    g_autoptr(GPtrArray) given = close ? names_in((Run){name + 2, close}) : g_ptr_array_ref(formal);
    g_autoptr(GArray) shadowed = g_array_new(FALSE, FALSE, sizeof(Shadowed));
    g_hash_table_remove(reading->calling, name->text); /* An argument may call the same function. */
    bool is_bound = repeats_names(given, formal) || bind_arguments(parser, name, formal, parse, shadowed);
    g_hash_table_add(reading->calling, (char *)name->text);
    Parser body = {.reading = reading, .at = function->tokens, .depth = parser->depth};
    Value value = is_bound && reading_spend(reading, run_length(run_of(body.at)), name->span) ? parse(&body)
                                                                                              : (Value){0};
    if (value.cells && !parser_finish(&body))
        value = (Value){0};
    g_hash_table_remove(reading->calling, name->text);
    for (guint i = shadowed->len; i-- > 0;) {
        const Shadowed *old = &g_array_index(shadowed, Shadowed, i);
        if (old->symbol)
            g_hash_table_insert(reading->symbols, (char *)old->name, old->symbol);
        else
            g_hash_table_remove(reading->symbols, old->name);
    }
    parser->at = close ? close + 1 : name + 1;
    value.span = span_join(name->span, parser->at[-1].span);
    return value;
}
