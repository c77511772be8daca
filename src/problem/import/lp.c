#include "problem/import/lp.h"

#include "base/i18n.h"
#include "problem/import/lp_tokens.h"

typedef struct {
    Model *model;
    LpToken at;
} Reader;

typedef struct {
    const char *heading;          /* A space stands for any blanks. */
    bool (*read_entry)(Reader *); /* It is NULL for the end, and for what is refused. */
    const char *refused;
} Section;

static const Section *section_at(const Reader *reader, Span *heading);

static LpToken after(const Reader *reader, LpToken token)
{
    return lp_token_from(reader->model->contents, token.span.end);
}

static Span advance(Reader *reader)
{
    Span span = reader->at.span;
    reader->at = after(reader, reader->at);
    return span;
}

static char first_character(const Reader *reader)
{
    return reader->model->contents[reader->at.span.start];
}

static bool ends_section(const Reader *reader)
{
    Span heading;
    return reader->at.kind == LP_END || section_at(reader, &heading);
}

static bool expected(const Reader *reader, const char *what)
{
    if (reader->at.kind == LP_ARROW)
        return model_refuse(reader->model, reader->at.span, _("indicator constraints"));
    if (reader->at.kind == LP_OTHER && strchr("[^", first_character(reader)))
        return model_refuse(reader->model, reader->at.span, _("quadratic terms"));
    return model_expected(reader->model, reader->at.span, what);
}

static bool at_label(const Reader *reader)
{
    return (reader->at.kind == LP_NAME || reader->at.kind == LP_NUMBER) &&
           after(reader, reader->at).kind == LP_COLON;
}

static const char *read_label(Reader *reader)
{
    if (!at_label(reader))
        return NULL;
    const char *name = model_text(reader->model, advance(reader));
    advance(reader);
    return name;
}

static bool read_signs(Reader *reader)
{
    bool negative = false;
    for (; reader->at.kind == LP_SIGN; advance(reader))
        negative ^= first_character(reader) == '-';
    return negative;
}

static bool at_variable(const Reader *reader)
{
    return reader->at.kind == LP_NAME && !at_label(reader) && !ends_section(reader);
}

static bool read_term(Reader *reader, Row *row)
{
    Model *model = reader->model;
    bool negative = read_signs(reader), has_number = reader->at.kind == LP_NUMBER;
    if (!has_number && reader->at.kind != LP_NAME)
        return expected(reader, _("a number or a name"));
    Rational *coefficient =
        has_number ? model_number(model, advance(reader)) : rationals_new(model->arena, 1);
    if (!coefficient)
        return false;
    if (!has_number)
        mpq_set_si(coefficient, 1, 1);
    if (negative)
        mpq_neg(coefficient, coefficient);
    if (has_number && !at_variable(reader)) {
        mpq_add(row->constant, row->constant, coefficient);
        return true;
    }
    const Column *column = model_column(model, advance(reader));
    if (column)
        row_add_term(row, column, coefficient);
    return column;
}

static bool read_sum(Reader *reader, Row *row)
{
    if (reader->at.kind == LP_RELATION || ends_section(reader))
        return true;
    do {
        if (!read_term(reader, row))
            return false;
    } while (reader->at.kind == LP_SIGN);
    return true;
}

static bool at_limit(const Reader *reader)
{
    return reader->at.kind == LP_NUMBER || model_text_is(reader->model, reader->at.span, "inf infinity");
}

typedef struct {
    const Rational *value; /* It is NULL if there is no limit. */
    Relation relation;     /* It holds with the value on the right. */
    Span span;
} Limit;

static bool read_limit_value(Reader *reader, Limit *limit)
{
    bool negative = read_signs(reader);
    if (!at_limit(reader))
        return expected(reader, _("a number"));
    limit->span = advance(reader);
    Rational *value = model_limit(reader->model, limit->span);
    if (value && negative)
        mpq_neg(value, value);
    limit->value = value;
    return value;
}

/* Returns whether this is the `-5 <=` of `-5 <= x + y <= 5`, and not all of the left side, as in `0 <= 5`. */
static bool at_leading_limit(Reader ahead)
{
    read_signs(&ahead);
    if (!at_limit(&ahead))
        return false;
    advance(&ahead);
    if (ahead.at.kind != LP_RELATION)
        return false;
    advance(&ahead);
    read_signs(&ahead);
    if (!at_limit(&ahead))
        return true;
    advance(&ahead);
    return !ahead.at.begins_line;
}

static bool read_leading_limit(Reader *reader, Limit *limit)
{
    static const Relation mirrored[] = {[RELATION_AT_MOST] = RELATION_AT_LEAST,
                                        [RELATION_AT_LEAST] = RELATION_AT_MOST,
                                        [RELATION_EQUAL] = RELATION_EQUAL};
    if (!at_leading_limit(*reader))
        return true;
    if (!read_limit_value(reader, limit))
        return false;
    limit->relation = mirrored[reader->at.relation];
    advance(reader);
    return true;
}

/* Reads what follows a sum or a variable, and imposes the limits on both sides of it. */
static bool read_limits(Reader *reader, Limit leading, Limits *limits)
{
    const Model *model = reader->model;
    if (leading.value && !model_impose(model, limits, leading.relation, leading.value, leading.span))
        return false;
    if (reader->at.kind != LP_RELATION)
        return leading.value || expected(reader, "<=, >=, =");
    Limit limit = {.relation = reader->at.relation};
    if (leading.value && (leading.relation == limit.relation || leading.relation == RELATION_EQUAL ||
                          limit.relation == RELATION_EQUAL))
        return expected(reader, _("the end of the line"));
    advance(reader);
    return read_limit_value(reader, &limit) &&
           model_impose(model, limits, limit.relation, limit.value, limit.span);
}

static bool read_constraint(Reader *reader)
{
    Span first = reader->at.span;
    Row *row = model_new_row(reader->model, read_label(reader));
    Limit leading = {0};
    if (!read_leading_limit(reader, &leading) || !read_sum(reader, row) ||
        !read_limits(reader, leading, &row->limits))
        return false;
    if (!reader->at.begins_line && !at_label(reader))
        return expected(reader, _("the end of the line"));
    return model_add_row(reader->model, row, first);
}

static Column *read_variable(Reader *reader)
{
    if (reader->at.kind == LP_NAME)
        return model_column(reader->model, advance(reader));
    expected(reader, _("a name"));
    return NULL;
}

static bool read_bound(Reader *reader)
{
    Limit leading = {0};
    Column *column = read_leading_limit(reader, &leading) ? read_variable(reader) : NULL;
    if (!column)
        return false;
    const Rational *lower = column->limits.lower;
    if (!leading.value && model_text_is(reader->model, reader->at.span, "free")) {
        column->limits = (Limits){0};
        advance(reader);
    } else if (!read_limits(reader, leading, &column->limits)) {
        return false;
    }
    column->lower_given = column->lower_given || column->limits.lower != lower;
    return true;
}

static bool read_integer(Reader *reader)
{
    Column *column = read_variable(reader);
    if (column)
        column->integer = true;
    return column;
}

static bool read_binary(Reader *reader)
{
    Column *column = read_variable(reader);
    if (column)
        model_make_binary(reader->model, column);
    return column;
}

/* Longer headings come before their beginnings. */
static const Section sections[] = {
    {"subject to:", read_constraint},
    {"subject to", read_constraint},
    {"such that", read_constraint},
    {"s.t.", read_constraint},
    {"s.t", read_constraint},
    {"st.", read_constraint},
    {"st", read_constraint},
    {"bounds", read_bound},
    {"bound", read_bound},
    {"general constraints", NULL, N_("general constraints")},
    {"generals", read_integer},
    {"general", read_integer},
    {"gen", read_integer},
    {"integers", read_integer},
    {"integer", read_integer},
    {"ints", read_integer},
    {"int", read_integer},
    {"binaries", read_binary},
    {"binary", read_binary},
    {"bin", read_binary},
    {"semi-continuous", NULL, N_("semi-continuous variables")},
    {"semis", NULL, N_("semi-continuous variables")},
    {"semi", NULL, N_("semi-continuous variables")},
    {"sos", NULL, N_("special ordered sets")},
    {"lazy constraints", NULL, N_("lazy constraints and cuts")},
    {"user cuts", NULL, N_("lazy constraints and cuts")},
    {"pwlobj", NULL, N_("piecewise linear functions")},
    {"pwl", NULL, N_("piecewise linear functions")},
    {"end"},
};

/* Returns the length of the heading at `text`, or 0. */
static int match_heading(const char *text, const char *heading)
{
    const char *p = text;
    for (; *heading; heading++) {
        size_t length = *heading == ' ' ? strspn(p, " \t") : g_ascii_tolower(*p) == *heading;
        if (length == 0)
            return 0;
        p += length;
    }
    return !*p || g_ascii_isspace(*p) || *p == '\\' ? (int)(p - text) : 0;
}

/* A variable or a constraint may be called `bin` or `end`. */
static bool is_used_as_name(const Reader *reader, Span word)
{
    const Model *model = reader->model;
    LpToken next = lp_token_from(model->contents, word.end);
    if (next.kind == LP_COLON || next.kind == LP_RELATION)
        return true;
    bool indented = word.start > 0 && model->contents[word.start - 1] != '\n';
    bool is_rare_heading = model_text_is(model, word, "int ints");
    return (indented || is_rare_heading) &&
           g_hash_table_contains(model->columns_by_name, model_text(model, word));
}

static const Section *section_at(const Reader *reader, Span *heading)
{
    int start = reader->at.span.start;
    if (reader->at.kind != LP_NAME || !reader->at.begins_line)
        return NULL;
    for (size_t i = 0; i < G_N_ELEMENTS(sections); i++) {
        *heading = (Span){start, start + match_heading(reader->model->contents + start, sections[i].heading)};
        if (heading->end > start)
            return is_used_as_name(reader, *heading) ? NULL : &sections[i];
    }
    return NULL;
}

static bool read_objective(Reader *reader)
{
    Model *model = reader->model;
    model->maximize = model_text_is(model, reader->at.span, "max maximize maximise maximum");
    if (at_label(reader) ||
        !(model->maximize || model_text_is(model, reader->at.span, "min minimize minimise minimum")))
        return diagnose(model->error, reader->at.span,
                        _("this is not the CPLEX LP format, which begins with “Minimize” or “Maximize”"));
    advance(reader);
    int start = reader->at.span.start, length = match_heading(model->contents + start, "multi-objectives");
    if (length > 0)
        return model_refuse(model, (Span){start, start + length}, _("several objectives"));
    model->objective->name = read_label(reader);
    if (!read_sum(reader, model->objective))
        return false;
    /* Some programs write the first heading on the objective's line. */
    reader->at.begins_line = true;
    return ends_section(reader) || expected(reader, "+, -, Subject To");
}

static bool read_section(Reader *reader, const Section *section, Span heading)
{
    while (!ends_section(reader)) {
        if (!section->read_entry)
            return model_refuse(reader->model, heading, _(section->refused));
        if (!section->read_entry(reader))
            return false;
        /* A heading may follow an entry on its line, as in `general x y end`. */
        if (!g_hash_table_contains(reader->model->columns_by_name,
                                   model_text(reader->model, reader->at.span)))
            reader->at.begins_line = true;
    }
    return true;
}

/* Unlike MPS, this format keeps x ≥ 0 beside x ≤ −1, which is seldom what the writer meant. */
static void note_negative_upper_bounds(const Model *model)
{
    for (guint j = 0; j < model->columns->len; j++) {
        const Column *column = model->columns->pdata[j];
        if (!column->lower_given && column->limits.upper && mpq_sgn(column->limits.upper) < 0)
            model_note(
                model,
                _("A variable with a negative upper bound is still at least 0 in the LP format, unless it is given a lower bound too."));
    }
}

Model *model_read_lp(Arena *arena, const char *contents, Diagnostic *error)
{
    Reader reader = {.model = model_new(arena, contents, error), .at = lp_token_from(contents, 0)};
    if (!read_objective(&reader))
        return NULL;
    Span heading = {0};
    for (const Section *section = NULL;
         !reader.model->complete && (section = section_at(&reader, &heading));) {
        reader.at = lp_token_from(contents, heading.end);
        reader.model->complete = !section->read_entry && !section->refused;
        if (!reader.model->complete && !read_section(&reader, section, heading))
            return NULL;
    }
    note_negative_upper_bounds(reader.model);
    return reader.at.kind == LP_END || expected(&reader, _("the end of the file")) ? reader.model : NULL;
}
