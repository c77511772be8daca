#include "problem/import/model_text.h"

#include "base/i18n.h"
#include "problem/import/rename.h"
#include "problem/write.h"

enum { LINE_WIDTH = 72 };

typedef struct {
    const Model *model;
    const char **variables; /* The objective's name follows them. */
    const char **labels;
    GString *out;
    GString *renamings; /* These comments come last, since there may be hundreds. */
    size_t line_start;
    int constraint_count;
} Writer;

static void begin_line(Writer *writer, const char *beginning)
{
    writer->line_start = writer->out->len;
    g_string_append(writer->out, beginning);
}

static bool line_is_full(const Writer *writer)
{
    return writer->out->len - writer->line_start > LINE_WIDTH;
}

static void break_line(Writer *writer)
{
    g_string_append_c(writer->out, '\n');
    begin_line(writer, "         ");
}

/* Writes text from the file, without anything that would end the line. */
static void write_foreign(GString *out, const char *text)
{
    for (const char *p = text; *p; p = g_utf8_next_char(p))
        g_string_append_unichar(out, g_unichar_isgraph(g_utf8_get_char(p)) &&
                                             !g_unichar_isspace(g_utf8_get_char(p))
                                         ? g_utf8_get_char(p)
                                         : ' ');
}

static void write_comment_to(GString *out, const char *text)
{
    write_foreign(g_string_append(out, "# "), text);
    g_string_append_c(out, '\n');
}

static void write_comment(Writer *writer, const char *text)
{
    write_comment_to(writer->out, text);
}

static const char **choose_names(Writer *writer, const GPtrArray *originals, const char *initial)
{
    Arena *arena = writer->model->arena;
    const char **names =
        rename_all(arena, (const char *const *)originals->pdata, (int)originals->len, initial);
    for (guint i = 0; i < originals->len; i++)
        if (g_strcmp0(names[i], originals->pdata[i]) != 0)
            write_comment_to(writer->renamings, arena_printf(arena, _("%s is “%s” in the file"), names[i],
                                                             (char *)originals->pdata[i]));
    return names;
}

/* The objective is named together with the variables, so that it differs from them. */
static void write_names(Writer *writer)
{
    const Model *model = writer->model;
    GPtrArray *variables = arena_pointers(model->arena), *labels = arena_pointers(model->arena);
    for (guint j = 0; j < model->columns->len; j++)
        g_ptr_array_add(variables, (char *)((const Column *)model->columns->pdata[j])->name);
    g_ptr_array_add(variables, (char *)model->objective->name);
    for (guint i = 0; i < model->rows->len; i++)
        g_ptr_array_add(labels, (char *)((const Row *)model->rows->pdata[i])->name);
    writer->variables = choose_names(writer, variables, "x");
    writer->labels = choose_names(writer, labels, "r");
}

/* A line is broken after a sign, so that the next one cannot be taken for a new constraint. */
static void write_sum(Writer *writer, const Row *row)
{
    Rational *size = rationals_new(writer->model->arena, 1);
    guint count = row->terms->len;
    for (guint k = 0; k < count + (count == 0 || mpq_sgn(row->constant) != 0); k++) {
        const Term *term = k < count ? &g_array_index(row->terms, Term, k) : NULL;
        const Rational *coefficient = term ? term->coefficient : row->constant;
        bool breaks = k > 0 && line_is_full(writer);
        if (breaks) {
            g_string_append(writer->out, mpq_sgn(coefficient) < 0 ? " -" : " +");
            break_line(writer);
            mpq_abs(size, coefficient);
        }
        write_term(writer->out, k == 0 || breaks, breaks ? size : coefficient,
                   term ? writer->variables[term->j] : NULL);
    }
}

static bool is_fixed(Limits limits)
{
    return limits.lower && limits.upper && mpq_equal(limits.lower, limits.upper);
}

static void begin_constraint(Writer *writer)
{
    begin_line(writer, writer->constraint_count == 0 ? "s.t. " : "     ");
}

static void write_before(Writer *writer, Limits limits)
{
    if (!limits.lower || !limits.upper || is_fixed(limits))
        return;
    write_rational(writer->out, limits.lower);
    write_relation(writer->out, RELATION_AT_MOST);
    writer->constraint_count++;
}

static void write_after(Writer *writer, Limits limits)
{
    Relation relation = limits.upper ? RELATION_AT_MOST : RELATION_AT_LEAST;
    write_relation(writer->out, is_fixed(limits) ? RELATION_EQUAL : relation);
    write_rational(writer->out, limits.upper ? limits.upper : limits.lower);
    g_string_append_c(writer->out, '\n');
    writer->constraint_count++;
}

static void write_row(Writer *writer, const Row *row, const char *label)
{
    if (!row->limits.lower && !row->limits.upper) {
        if (label)
            write_comment(writer,
                          arena_printf(writer->model->arena, _("%s limits nothing, and is left out"), label));
        return;
    }
    begin_constraint(writer);
    if (label)
        g_string_append_printf(writer->out, "%s: ", label);
    write_before(writer, row->limits);
    write_sum(writer, row);
    write_after(writer, row->limits);
}

static bool is_binary(const Column *column)
{
    Limits limits = column->limits;
    return column->integer && limits.lower && limits.upper && mpq_sgn(limits.lower) == 0 &&
           mpq_cmp_si(limits.upper, 1, 1) == 0;
}

static bool is_general_integer(const Column *column)
{
    return column->integer && !is_binary(column);
}

static bool is_only_nonnegative(const Column *column)
{
    return column->limits.lower && mpq_sgn(column->limits.lower) == 0 && !column->limits.upper;
}

static void write_bound(Writer *writer, const Column *column)
{
    if (is_binary(column) || is_only_nonnegative(column) || (!column->limits.lower && !column->limits.upper))
        return;
    begin_constraint(writer);
    write_before(writer, column->limits);
    g_string_append(writer->out, writer->variables[column->index]);
    write_after(writer, column->limits);
}

/* Writes lines such as `x1, x2 >= 0` for the chosen variables, each of which counts as `weight` constraints.
 */
static void write_group(Writer *writer, bool (*chosen)(const Column *), const char *ending, int weight)
{
    const GPtrArray *columns = writer->model->columns;
    bool open = false;
    for (guint j = 0; j < columns->len; j++) {
        if (chosen(columns->pdata[j])) {
            if (!open)
                begin_constraint(writer);
            g_string_append_printf(writer->out, "%s%s", open ? ", " : "", writer->variables[j]);
            writer->constraint_count += weight;
            open = true;
        }
        if (open && (line_is_full(writer) || j + 1 == columns->len)) {
            g_string_append_printf(writer->out, " %s\n", ending);
            open = false;
        }
    }
}

static void write_preamble(Writer *writer)
{
    const Model *model = writer->model;
    if (model->title) {
        g_autofree char *title = g_strdelimit(g_strdup(model->title), "#", ' ');
        write_foreign(g_string_append(writer->out, "title: "), title);
        g_string_append_c(writer->out, '\n');
    }
    if (!model->complete)
        model_note(model, _("The file has no end mark, so it may have been cut short."));
    for (guint k = 0; k < model->notes->len; k++) {
        write_foreign(g_string_append(writer->out, "note: "), model->notes->pdata[k]);
        g_string_append_c(writer->out, '\n');
    }
    write_names(writer);
    if (writer->out->len > 0)
        g_string_append_c(writer->out, '\n');
}

static void write_objective(Writer *writer)
{
    const Model *model = writer->model;
    const char *name = writer->variables[model->columns->len];
    begin_line(writer, model->maximize ? "max  " : "min  ");
    if (name)
        g_string_append_printf(writer->out, "%s = ", name);
    write_sum(writer, model->objective);
    g_string_append_c(writer->out, '\n');
}

/* The list keeps the file's order, and keeps a name such as xy from being read as a product. */
static void write_variables(Writer *writer)
{
    g_string_append_c(writer->out, '\n');
    begin_line(writer, "variables:");
    for (guint j = 0; j < writer->model->columns->len; j++) {
        g_string_append(writer->out, j > 0 ? "," : "");
        if (j > 0 && line_is_full(writer))
            break_line(writer);
        g_string_append_printf(writer->out, " %s", writer->variables[j]);
    }
    g_string_append_c(writer->out, '\n');
}

char *model_write(const Model *model, Diagnostic *error)
{
    Writer writer = {
        .model = model, .out = arena_string(model->arena), .renamings = arena_string(model->arena)};
    write_preamble(&writer);
    write_objective(&writer);
    for (guint i = 0; i < model->rows->len; i++)
        write_row(&writer, model->rows->pdata[i], writer.labels[i]);
    for (guint j = 0; j < model->columns->len; j++)
        write_bound(&writer, model->columns->pdata[j]);
    write_group(&writer, is_only_nonnegative, ">= 0", 1);
    write_group(&writer, is_binary, "binary", 0);
    write_group(&writer, is_general_integer, "integer", 0);
    write_variables(&writer);
    g_string_append_printf(writer.out, "%s%s", writer.renamings->len ? "\n" : "", writer.renamings->str);

    if (model->columns->len == 0)
        diagnose(error, (Span){0}, _("the problem has no variables"));
    else if (writer.constraint_count > MAX_CONSTRAINTS)
        diagnose(error, (Span){0}, _("too many constraints: the limit is %d"), MAX_CONSTRAINTS);
    else if (writer.out->len > MAX_TEXT_BYTES)
        diagnose(error, (Span){0}, _("the text is too long: the limit is 4 MiB"));
    else
        return g_strdup(writer.out->str);
    return NULL;
}
