/* Reads the MPS format, free or fixed. */
#include "problem/import/model.h"

#include "base/i18n.h"

enum { MAX_FIELDS = 7 };

/* The fields of a line that are not blank. The rest are empty spans at its end. */
typedef struct {
    Span fields[MAX_FIELDS];
    int count;
} Card;

/* A row, with what decides its limits once the whole file is read. */
typedef struct {
    Row *row;
    char type; /* N, L, G or E */
    const Rational *right_side, *range;
    Span span;
} Declared;

typedef struct Section Section;

typedef struct {
    Model *model;
    bool fixed; /* fields are found by their columns, so a name may hold spaces */
    const Section *section;
    Span heading;
    const char *set; /* the name of this section's right-hand side, ranges or bounds */
    GHashTable *rows_by_name;
    GPtrArray *declared;
    bool in_integers;
} Reader;

struct Section {
    const char *headings;
    bool (*read_card)(Reader *, const Card *); /* NULL if it has no cards, or is refused */
    const char *refused;
};

static bool is_blank(const char *p)
{
    return g_unichar_isspace(g_utf8_get_char(p));
}

static int next_offset(const char *contents, int offset)
{
    return (int)(g_utf8_next_char(contents + offset) - contents);
}

/* The fixed format's fields begin in columns 2, 5, 15, 25, 40 and 50; the names are 8 wide. */
static bool is_inside_fixed_name(int column)
{
    return (column > 5 && column <= 12) || (column > 15 && column <= 22) || (column > 40 && column <= 47);
}

static Card split_card(const char *contents, Span line, bool fixed)
{
    Card card = {0};
    int column = 1, last_column = 0;
    for (int at = line.start; at < line.end; at = next_offset(contents, at), column++) {
        if (is_blank(contents + at))
            continue;
        bool joins = card.count > 0 && (column == last_column + 1 ||
                                        (fixed && column - last_column < 8 && is_inside_fixed_name(column) &&
                                         is_inside_fixed_name(last_column + 1)));
        bool begins_comment =
            contents[at] == '$' && card.count >= 2 && (at + 1 == line.end || is_blank(contents + at + 1));
        if (!joins && (card.count == MAX_FIELDS || begins_comment))
            break;
        if (!joins)
            card.fields[card.count++].start = at;
        card.fields[card.count - 1].end = next_offset(contents, at);
        last_column = column;
    }
    for (int i = card.count; i < MAX_FIELDS; i++)
        card.fields[i] = (Span){line.end, line.end};
    return card;
}

static bool ends_after(const Reader *reader, const Card *card, int count)
{
    return card->count <= count ||
           model_expected(reader->model, card->fields[count], _("the end of the line"));
}

static bool refuse_repeated(const Reader *reader, Span name)
{
    return diagnose(reader->model->error, name, _("“%s” is defined twice"), model_text(reader->model, name));
}

static bool read_sense(Reader *reader, const Card *card)
{
    Model *model = reader->model;
    model->maximize = model_text_is(model, card->fields[0], "max maximize maximise");
    if (!model->maximize && !model_text_is(model, card->fields[0], "min minimize minimise"))
        return model_expected(model, card->fields[0], "MIN, MAX");
    return ends_after(reader, card, 1);
}

/* The first N row is the objective. */
static bool read_row(Reader *reader, const Card *card)
{
    Model *model = reader->model;
    const char *name = model_text(model, card->fields[1]);
    if (!model_text_is(model, card->fields[0], "n l g e"))
        return model_expected(model, card->fields[0], "N, L, G, E");
    if (!*name)
        return model_expected(model, card->fields[1], _("a name"));
    if (g_hash_table_contains(reader->rows_by_name, name))
        return refuse_repeated(reader, card->fields[1]);
    Declared *declared = arena_item(model->arena, Declared);
    *declared =
        (Declared){model_new_row(model, name), g_ascii_toupper(model->contents[card->fields[0].start])};
    g_hash_table_insert(reader->rows_by_name, (char *)name, declared);
    g_ptr_array_add(reader->declared, declared);
    if (declared->type == 'N' && !model->objective->name)
        model->objective = declared->row;
    else if (!model_add_row(model, declared->row, card->fields[1]))
        return false;
    return ends_after(reader, card, 2);
}

static Declared *find_row(const Reader *reader, Span name)
{
    Declared *declared = g_hash_table_lookup(reader->rows_by_name, model_text(reader->model, name));
    if (!declared)
        model_expected(reader->model, name, _("a name from ROWS"));
    return declared;
}

static bool read_marker(Reader *reader, const Card *card)
{
    const Model *model = reader->model;
    if (model_text_is(model, card->fields[2], "'sosorg' 'sosend'"))
        return model_refuse(model, card->fields[2], _("special ordered sets"));
    reader->in_integers = model_text_is(model, card->fields[2], "'intorg'");
    return reader->in_integers || model_text_is(model, card->fields[2], "'intend'") ||
           model_expected(model, card->fields[2], "'INTORG', 'INTEND'");
}

static bool read_column(Reader *reader, const Card *card)
{
    Model *model = reader->model;
    if (model_text_is(model, card->fields[1], "'marker'"))
        return read_marker(reader, card);
    if (model_text_is(model, card->fields[2], "'marker'"))
        return model_refuse(model, card->fields[0], _("special ordered sets"));
    Column *column = model_column(model, card->fields[0]);
    if (!column)
        return false;
    column->integer = column->integer || reader->in_integers;
    for (int i = 1; i == 1 || i < MIN(card->count, 5); i += 2) {
        const Declared *declared = find_row(reader, card->fields[i]);
        const Rational *value = declared ? model_number(model, card->fields[i + 1]) : NULL;
        if (!value)
            return false;
        const GArray *terms = declared->row->terms;
        if (terms->len > 0 && g_array_index(terms, Term, terms->len - 1).j == column->index)
            return refuse_repeated(reader, card->fields[i]);
        row_add_term(declared->row, column, value);
    }
    return ends_after(reader, card, 5);
}

/* A file may hold alternative sets, and nothing in it says which one is meant. */
static bool check_one_set(Reader *reader, Span name)
{
    const char *set = model_text(reader->model, name);
    if (!reader->set)
        reader->set = set;
    return g_str_equal(reader->set, set) ||
           model_refuse(reader->model, name, _("a second set of right-hand sides, ranges or bounds"));
}

static bool read_row_values(Reader *reader, const Card *card, bool ranges)
{
    int first = card->count % 2; /* the set's name may be left out */
    if (first && !check_one_set(reader, card->fields[0]))
        return false;
    for (int i = first; i == first || i < MIN(card->count, 4); i += 2) {
        Declared *declared = find_row(reader, card->fields[i]);
        if (!declared)
            return false;
        const Rational **value = ranges ? &declared->range : &declared->right_side;
        if (*value)
            return refuse_repeated(reader, card->fields[i]);
        declared->span = card->fields[i + 1];
        *value = (declared->type == 'N' ? model_number : model_limit)(reader->model, declared->span);
        if (!*value)
            return false;
    }
    return ends_after(reader, card, first + 4);
}

static bool read_right_sides(Reader *reader, const Card *card)
{
    return read_row_values(reader, card, false);
}

static bool read_ranges(Reader *reader, const Card *card)
{
    return read_row_values(reader, card, true);
}

static bool apply_bound(const Model *model, Column *column, Span type, Span number)
{
    Limits *limits = &column->limits;
    bool upper = model_text_is(model, type, "up ui pl");
    column->bounded = true;
    column->lower_given = column->lower_given || !upper;
    column->integer = column->integer || model_text_is(model, type, "li ui");
    if (model_text_is(model, type, "fr mi"))
        limits->lower = NULL;
    if (model_text_is(model, type, "fr pl"))
        limits->upper = NULL;
    if (model_text_is(model, type, "bv"))
        model_make_binary(model, column);
    if (model_text_is(model, type, "fr mi pl bv"))
        return true;
    const Rational *value = model_limit(model, number);
    if (!value)
        return false;
    if (!column->lower_given && mpq_sgn(value) < 0) /* by convention, x ≤ −1 alone drops x ≥ 0 */
        limits->lower = NULL;
    Relation relation = model_text_is(model, type, "fx") ? RELATION_EQUAL : RELATION_AT_LEAST;
    return model_impose(model, limits, upper ? RELATION_AT_MOST : relation, value, number);
}

static Column *find_column(const Model *model, Span name)
{
    return g_hash_table_lookup(model->columns_by_name, model_text(model, name));
}

static bool read_bound(Reader *reader, const Card *card)
{
    const Model *model = reader->model;
    Span type = card->fields[0];
    if (model_text_is(model, type, "sc si"))
        return model_refuse(model, type, _("semi-continuous variables"));
    bool has_value = model_text_is(model, type, "lo up fx li ui");
    if (!has_value && !model_text_is(model, type, "fr mi pl bv"))
        return model_expected(model, type, "LO, UP, FX, FR, MI, PL, BV, LI, UI");
    bool has_set =
        card->count > 3 || (card->count == 3 && (!find_column(model, card->fields[1]) ||
                                                 (!has_value && find_column(model, card->fields[2]))));
    if (has_set && !check_one_set(reader, card->fields[1]))
        return false;
    Column *column = find_column(model, card->fields[1 + has_set]);
    if (!column)
        return model_expected(model, card->fields[1 + has_set], _("a name from COLUMNS"));
    return apply_bound(model, column, type, card->fields[2 + has_set]) && ends_after(reader, card, 4);
}

static const Section sections[] = {
    {"name"},
    {"objsense objsens", read_sense},
    {"rows", read_row},
    {"columns", read_column},
    {"rhs", read_right_sides},
    {"ranges", read_ranges},
    {"bounds", read_bound},
    {"endata"},
    {"objname", NULL, N_("several objectives")},
    {"quadobj qmatrix qsection qcmatrix", NULL, N_("quadratic terms")},
    {"sos sets", NULL, N_("special ordered sets")},
    {"indicators", NULL, N_("indicator constraints")},
    {"lazycons usercuts", NULL, N_("lazy constraints and cuts")},
    {"pwlobj", NULL, N_("piecewise linear functions")},
    {"gencons csection", NULL, N_("general constraints")},
};

/* A heading begins in the first column; in the free format a card may too, as in `RHS c1 4`. */
static const Section *section_of(const Reader *reader, const Card *card, Span line)
{
    for (size_t i = 0; card->fields[0].start == line.start && i < G_N_ELEMENTS(sections); i++)
        if (model_text_is(reader->model, card->fields[0], sections[i].headings))
            return card->count < 3 || reader->declared->len == 0 || sections[i].refused ? &sections[i] : NULL;
    return NULL;
}

static bool begin_section(Reader *reader, const Section *section, const Card *card)
{
    Model *model = reader->model;
    reader->section = section;
    reader->heading = card->fields[0];
    reader->set = NULL;
    model->complete = model_text_is(model, reader->heading, "endata");
    if (card->count == 1 || model->complete)
        return true;
    if (section->refused)
        return model_refuse(model, reader->heading, _(section->refused));
    if (section->read_card == read_sense)
        return read_sense(reader, &(Card){{card->fields[1]}, 1});
    if (section->read_card)
        return ends_after(reader, card, 1);
    model->title = model_text(model, span_join(card->fields[1], card->fields[card->count - 1]));
    return true;
}

static bool read_line(Reader *reader, Span line)
{
    Model *model = reader->model;
    if (model->contents[line.start] == '*') {
        model->maximize = model->maximize || model_text_is(model, line, "*sense:maximize"); /* from PuLP */
        return true;
    }
    Card card = split_card(model->contents, line, reader->fixed && is_blank(model->contents + line.start));
    if (card.count == 0)
        return true;
    const Section *section = section_of(reader, &card, line);
    if (section)
        return begin_section(reader, section, &card);
    section = reader->section;
    if (section && section->refused)
        return model_refuse(model, reader->heading, _(section->refused));
    if (!section || !section->read_card || (card.count == 1 && section->read_card != read_sense))
        return model_expected(model, card.fields[0], _("a section of an MPS file"));
    return section->read_card(reader, &card);
}

/* With a range R: L is [b − |R|, b], G is [b, b + |R|], and E lies between b and b + R. */
static bool set_limits(const Model *model, const Declared *declared)
{
    Row *row = declared->row;
    const Rational *side = declared->right_side ? declared->right_side : rationals_new(model->arena, 1);
    if (declared->type == 'N') {
        mpq_neg(row->constant, side);
        return true;
    }
    bool at_most =
        declared->type == 'L' || (declared->type == 'E' && declared->range && mpq_sgn(declared->range) < 0);
    Relation relation = at_most ? RELATION_AT_MOST : RELATION_AT_LEAST;
    if (!declared->range)
        return model_impose(model, &row->limits, declared->type == 'E' ? RELATION_EQUAL : relation, side,
                            declared->span);
    Rational *other = rationals_new(model->arena, 1);
    mpq_abs(other, declared->range);
    (at_most ? mpq_sub : mpq_add)(other, side, other);
    return model_impose(model, &row->limits, relation, side, declared->span) &&
           model_impose(model, &row->limits, at_most ? RELATION_AT_LEAST : RELATION_AT_MOST, other,
                        declared->span);
}

static Model *read_mps(Arena *arena, const char *contents, bool fixed, Diagnostic *error)
{
    Model *model = model_new(arena, contents, error);
    Reader reader = {model, fixed, .rows_by_name = arena_name_table(arena),
                     .declared = arena_pointers(arena)};
    for (int start = 0; contents[start];) {
        Span line = {start, start + (int)strcspn(contents + start, "\n")};
        if (!read_line(&reader, line))
            return NULL;
        start = line.end + (contents[line.end] == '\n');
    }
    for (guint i = 0; i < reader.declared->len; i++)
        if (!set_limits(model, reader.declared->pdata[i]))
            return NULL;
    /* By convention, a marked integer without bounds is binary. */
    for (guint j = 0; j < model->columns->len; j++) {
        Column *column = model->columns->pdata[j];
        if (column->integer && !column->bounded)
            model_make_binary(model, column);
    }
    return model;
}

/* Only a name with a space needs the fixed reading. If both fail, the one that came further knows best. */
Model *model_read_mps(Arena *arena, const char *contents, Diagnostic *error)
{
    g_auto(Diagnostic) as_free = {0};
    g_auto(Diagnostic) as_fixed = {0};
    Model *model = read_mps(arena, contents, false, &as_free);
    if (!model)
        model = read_mps(arena, contents, true, &as_fixed);
    if (model) {
        model->error = error;
        return model;
    }
    bool further =
        text_position(contents, as_fixed.span.start).line > text_position(contents, as_free.span.start).line;
    const Diagnostic *best = further ? &as_fixed : &as_free;
    diagnose(error, best->span, "%s", best->message);
    return NULL;
}
