#include "problem/import/mps.h"

#include "base/i18n.h"

/* In the fixed format, the third field begins in column 15, and a card's serial number may stand from
 * column 73. */
enum { MAX_FIELDS = 7, THIRD_FIELD_COLUMN = 15, LAST_FIXED_COLUMN = 72 };

/* A card has the fields of a line that are not blank. The rest are empty spans at its end. */
typedef struct {
    Span fields[MAX_FIELDS];
    int count;
} Card;

/* This is a row, with what decides its limits once the whole file is read. */
typedef struct {
    Row *row;
    char type; /* It is N, L, G or E. */
    const Rational *right_side, *range;
    Span span;
} Declared;

typedef struct Section Section;

typedef struct {
    Model *model;
    bool fixed; /* Fields are found by their columns, so a name may hold spaces. */
    const Section *section;
    Span heading;
    const char *set;   /* This section's first right-hand side, ranges or bounds have this name. */
    bool in_other_set; /* The last card that named a set named another. */
    Column *column;    /* The last card under COLUMNS was for this one. */
    Span objective_name;
    bool has_sense;
    GHashTable *rows_by_name;
    GPtrArray *declared;
    bool in_integers;
} Reader;

struct Section {
    const char *headings;
    bool (*read_card)(Reader *, const Card *); /* It is NULL if there are no cards, or they are refused. */
    const char *refused;
    bool has_one_word; /* Its card is one word, which may also follow the heading. */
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

/* A `$` begins a comment where the third or a later field would begin, unless it begins a declared name. */
static bool begins_comment(const Reader *reader, int at, int column, int fields_before)
{
    const Model *model = reader->model;
    if (model->contents[at] != '$')
        return false;
    Span word = {at, at + (int)strcspn(model->contents + at, " \t\n")};
    const char *name = model_text(model, word);
    if (g_hash_table_contains(reader->rows_by_name, name) ||
        g_hash_table_contains(model->columns_by_name, name))
        return false;
    return fields_before >= 2 || column >= THIRD_FIELD_COLUMN || !name[1];
}

static Card split_card(const Reader *reader, Span line)
{
    const char *contents = reader->model->contents;
    bool fixed = reader->fixed && is_blank(contents + line.start);
    Card card = {0};
    int column = 1, last_column = 0;
    for (int at = line.start; at < line.end; at = next_offset(contents, at), column++) {
        if (is_blank(contents + at))
            continue;
        bool joins = card.count > 0 && (column == last_column + 1 ||
                                        (fixed && column - last_column < 8 && is_inside_fixed_name(column) &&
                                         is_inside_fixed_name(last_column + 1)));
        if (!joins && (card.count == MAX_FIELDS || begins_comment(reader, at, column, card.count) ||
                       (reader->fixed && column > LAST_FIXED_COLUMN)))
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
    reader->has_sense = true;
    model->maximize = model_text_is(model, card->fields[0], "max maximize maximise");
    if (!model->maximize && !model_text_is(model, card->fields[0], "min minimize minimise"))
        return model_expected(model, card->fields[0], "MIN, MAX");
    return ends_after(reader, card, 1);
}

static bool read_objective_name(Reader *reader, const Card *card)
{
    reader->objective_name = card->fields[0];
    return ends_after(reader, card, 1);
}

/* The first N row is the objective, unless OBJNAME names another. */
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

static bool read_marker(Reader *reader, Span kind)
{
    const Model *model = reader->model;
    if (model_text_is(model, kind, "'sosorg' 'sosend'"))
        return model_refuse(model, kind, _("special ordered sets"));
    reader->in_integers = model_text_is(model, kind, "'intorg'");
    return reader->in_integers || model_text_is(model, kind, "'intend'") ||
           model_expected(model, kind, "'INTORG', 'INTEND'");
}

static bool read_column(Reader *reader, const Card *card)
{
    Model *model = reader->model;
    for (int i = 0; i < 2; i++)
        if (model_text_is(model, card->fields[i], "'marker'"))
            return read_marker(reader, card->fields[i + 1]);
    if (model_text_is(model, card->fields[2], "'marker'"))
        return model_refuse(model, card->fields[0], _("special ordered sets"));
    /* A blank name repeats the last, and leaves only pairs of a row and a number. */
    bool repeats = reader->column && card->count % 2 == 0 &&
                   g_hash_table_contains(reader->rows_by_name, model_text(model, card->fields[0]));
    Column *column = repeats ? reader->column : model_column(model, card->fields[0]);
    if (!column)
        return false;
    reader->column = column;
    column->integer = column->integer || reader->in_integers;
    int first = !repeats;
    for (int i = first; i == first || i < MIN(card->count, first + 4); i += 2) {
        const Declared *declared = find_row(reader, card->fields[i]);
        const Rational *value = declared ? model_number(model, card->fields[i + 1]) : NULL;
        if (!value)
            return false;
        const GArray *terms = declared->row->terms;
        if (terms->len > 0 && g_array_index(terms, Term, terms->len - 1).j == column->index)
            return refuse_repeated(reader, card->fields[i]);
        row_add_term(declared->row, column, value);
    }
    return ends_after(reader, card, first + 4);
}

/* A file may hold alternative sets, of which the first counts. A card with no name stays in the last one's
 * set. */
static void enter_set(Reader *reader, Span name)
{
    const Model *model = reader->model;
    const char *set = model_text(model, name);
    if (!reader->set)
        reader->set = set;
    reader->in_other_set = !g_str_equal(reader->set, set);
    if (reader->in_other_set)
        model_note(model,
                   arena_printf(model->arena, _("%s has several sets, and only the first, “%s”, is used."),
                                model_text(model, reader->heading), reader->set));
}

static bool read_row_values(Reader *reader, const Card *card, bool ranges)
{
    int first = card->count % 2; /* The set's name may be left out. */
    if (first)
        enter_set(reader, card->fields[0]);
    for (int i = first; i == first || i < MIN(card->count, 4); i += 2) {
        Declared *declared = find_row(reader, card->fields[i]);
        if (!declared)
            return false;
        Span number = card->fields[i + 1];
        const Rational *value = (declared->type == 'N' ? model_number : model_limit)(reader->model, number);
        if (!value)
            return false;
        if (reader->in_other_set)
            continue;
        const Rational **kept = ranges ? &declared->range : &declared->right_side;
        if (*kept)
            return refuse_repeated(reader, card->fields[i]);
        *kept = value;
        declared->span = number;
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
    if (!column->lower_given && mpq_sgn(value) < 0) /* By convention, x ≤ −1 alone drops x ≥ 0. */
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
    if (has_set)
        enter_set(reader, card->fields[1]);
    Column *column = find_column(model, card->fields[1 + has_set]);
    if (!column)
        return model_expected(model, card->fields[1 + has_set], _("a name from COLUMNS"));
    return (reader->in_other_set || apply_bound(model, column, type, card->fields[2 + has_set])) &&
           ends_after(reader, card, 4);
}

static const Section sections[] = {
    {"name"},
    {"objsense objsens objsen", read_sense, .has_one_word = true},
    {"objname", read_objective_name, .has_one_word = true},
    {"rows", read_row},
    {"columns", read_column},
    {"rhs", read_right_sides},
    {"ranges", read_ranges},
    {"bounds", read_bound},
    {"endata"},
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
    reader->in_other_set = false;
    model->complete = model_text_is(model, reader->heading, "endata");
    if (card->count == 1 || model->complete)
        return true;
    if (section->refused)
        return model_refuse(model, reader->heading, _(section->refused));
    if (section->has_one_word)
        return section->read_card(reader, &(Card){.fields = {card->fields[1]}, .count = 1});
    if (section->read_card)
        return ends_after(reader, card, 1);
    model->title = model_text(model, span_join(card->fields[1], card->fields[card->count - 1]));
    return true;
}

static bool read_line(Reader *reader, Span line)
{
    Model *model = reader->model;
    if (model->contents[line.start] == '*') {
        /* PuLP gives the sense in a comment. */
        Span word = {line.start, line.start + (int)strcspn(model->contents + line.start, " \t\n")};
        model->maximize = model->maximize || model_text_is(model, word, "*sense:maximize");
        reader->has_sense =
            reader->has_sense || model_text_is(model, word, "*sense:maximize *sense:minimize");
        return true;
    }
    Card card = split_card(reader, line);
    if (card.count == 0)
        return true;
    const Section *section = section_of(reader, &card, line);
    /* What follows ENDATA is no part of the problem, except that quadratic terms may be appended there. */
    if (model->complete)
        return !section || !section->refused || model_refuse(model, card.fields[0], _(section->refused));
    if (section)
        return begin_section(reader, section, &card);
    section = reader->section;
    if (section && section->refused)
        return model_refuse(model, reader->heading, _(section->refused));
    if (!section || !section->read_card || (card.count == 1 && !section->has_one_word))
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
    if (!declared->range && declared->type == 'E')
        relation = RELATION_EQUAL;
    if (!declared->range || model_is_infinite(declared->range))
        return model_impose(model, &row->limits, relation, side, declared->span);
    Rational *other = rationals_new(model->arena, 1);
    mpq_abs(other, declared->range);
    (at_most ? mpq_sub : mpq_add)(other, side, other);
    return model_impose(model, &row->limits, relation, side, declared->span) &&
           model_impose(model, &row->limits, at_most ? RELATION_AT_LEAST : RELATION_AT_MOST, other,
                        declared->span);
}

static bool choose_named_objective(const Reader *reader)
{
    Model *model = reader->model;
    const Declared *named = find_row(reader, reader->objective_name);
    if (!named)
        return false;
    if (named->type != 'N')
        return model_expected(model, reader->objective_name, _("the name of an N row"));
    guint index = 0;
    if (g_ptr_array_find(model->rows, named->row, &index))
        model->rows->pdata[index] = model->objective;
    model->objective = named->row;
    return true;
}

static Model *read_mps(Arena *arena, const char *contents, bool fixed, Diagnostic *error)
{
    Model *model = model_new(arena, contents, error);
    Reader reader = {.model = model,
                     .fixed = fixed,
                     .rows_by_name = arena_name_table(arena),
                     .declared = arena_pointers(arena)};
    for (int start = 0; contents[start];) {
        Span line = {start, start + (int)strcspn(contents + start, "\n")};
        if (!read_line(&reader, line))
            return NULL;
        start = line.end + (contents[line.end] == '\n');
    }
    if (reader.objective_name.end > 0 && !choose_named_objective(&reader))
        return NULL;
    if (!reader.has_sense)
        model_note(
            model,
            _("The file does not say whether to minimise or maximise, so the objective is minimised."));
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
