#include "report/csv.h"

#include "base/i18n.h"
#include "report/fields.h"

#include <math.h>

static char separator(void)
{
    return language_uses_decimal_comma() ? ';' : ',';
}

void csv_append_text(GString *out, const char *text)
{
    bool is_formula = *text && strchr("=+-@\t\r", *text), is_quoted = is_formula || strpbrk(text, ",;\"\r\n");
    g_string_append(out, is_quoted ? "\"" : "");
    g_string_append(out, is_formula ? "'" : "");
    for (; *text; text++)
        g_string_append_len(out, *text == '"' ? "\"\"" : text, 1 + (*text == '"'));
    g_string_append(out, is_quoted ? "\"" : "");
}

/* A spreadsheet keeps 15 digits. What is not finite is left empty. */
static void append_number(GString *out, double value)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%.15g", value + 0.0);
    if (isfinite(value))
        g_string_append(out, g_strdelimit(digits, ".", language_uses_decimal_comma() ? ',' : '.'));
}

static int width_of(const ReportField *field)
{
    return field->shape == SHAPE_SET ? 1 : field->count;
}

static const char *head_of(Arena *arena, const Problem *problem, const ReportField *field, int component)
{
    if (field->shape == SHAPE_BY_VARIABLE)
        return arena_printf(arena, "%s[%s]", field->name, problem->names[component]);
    if (field->shape == SHAPE_VECTOR)
        return arena_printf(arena, "%s[%d]", field->name, component + 1);
    return field->name;
}

/* The first field is x, whose columns have the variables' own names. */
static void append_heads(GString *out, Arena *arena, const Problem *problem, const GArray *fields)
{
    g_string_append_c(out, 'k');
    for (guint i = 0; i < fields->len; i++) {
        const ReportField *field = &g_array_index(fields, ReportField, i);
        for (int j = 0; j < width_of(field); j++)
            csv_append_text(g_string_append_c(out, separator()),
                            i == 0 ? problem->names[j] : head_of(arena, problem, field, j));
    }
}

/* A set is in braces, or a spreadsheet would read “1 3” as a number or a date. */
static void append_field(GString *out, const ReportField *field, int width)
{
    for (int j = 0; j < width; j++) {
        g_string_append_c(out, separator());
        if (field->shape != SHAPE_SET && field->values && j < field->count)
            append_number(out, field->values[j]);
    }
    if (field->shape == SHAPE_WORD)
        csv_append_text(out, field->word);
    if (field->shape != SHAPE_SET)
        return;
    g_string_append_c(out, '{');
    for (int j = 0; j < field->count; j++)
        g_string_append_printf(out, "%s%d", j ? " " : "", (int)field->values[j]);
    g_string_append_c(out, '}');
}

char *report_csv(const Trace *trace)
{
    g_autoptr(Arena) arena = arena_new();
    GString *out = g_string_new(NULL);
    /* No iterate has longer vectors than the first. */
    const GArray *first = fields_of(arena, trace, trace_iterate(trace, 0));
    append_heads(out, arena, trace->problem, first);
    /* Excel takes a file without a byte order mark for Windows-1252. */
    if (!g_str_is_ascii(out->str))
        g_string_prepend(out, "\xef\xbb\xbf");
    for (int k = 0; k < trace_iterate_count(trace); k++) {
        g_autoptr(Arena) scratch = arena_new();
        const GArray *fields = fields_of(scratch, trace, trace_iterate(trace, k));
        g_string_append_printf(out, "\r\n%d", k + 1);
        for (guint i = 0; i < MIN(first->len, fields->len); i++)
            append_field(out, &g_array_index(fields, ReportField, i),
                         width_of(&g_array_index(first, ReportField, i)));
    }
    return g_string_free(g_string_append(out, "\r\n"), FALSE);
}
