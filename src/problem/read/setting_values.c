#include "problem/read/setting_values.h"

#include "base/i18n.h"
#include "base/printable.h"
#include "base/spelling.h"
#include "math/linalg.h"
#include "problem/read/mark_values.h"
#include "problem/read/parser.h"

#include <math.h>

/* A range of the window must be wider than the rounding error of its ends, and far from overflow. */
static const double LEAST_RELATIVE_WIDTH = 1e-13, LEAST_WIDTH = 1e-100, LARGEST_END = 1e100;

typedef struct {
    const double *values; /* This is NULL if reading failed. */
    int count;
} Numbers;

/* One setting's value while it is read. */
typedef struct {
    Reading *reading;
    const Statement *statement;
    const SettingType *type;
    Parser parser;
    void *field;
    int *count;
} Slot;

bool check_format(Reading *reading)
{
    const Statement *format = reading_find_setting(reading, SETTING_FORMAT);
    if (!format || g_ascii_string_to_unsigned(format->tokens->text, 10, 1, FORMAT_VERSION, NULL, NULL))
        return true;
    return diagnose(
        reading->error, format->tokens->span,
        _("this Optiskop reads format %d, and the text is in format “%s”; it may need a later version"),
        FORMAT_VERSION, reading_quote(reading, format->tokens->span));
}

bool refuse_unknown_setting(Reading *reading, const Token *key)
{
    NearMiss miss = near_miss_for(key->text);
    for (SettingKey known = 0; known < SETTING_COUNT; known++) {
        near_miss_consider(&miss, setting_name(known, reading->outline.swedish));
        near_miss_consider(&miss, setting_name(known, !reading->outline.swedish));
    }
    if (miss.best) {
        diagnose(reading->error, key->span, _("unknown setting “%s”; did you mean “%s”?"), key->text,
                 miss.best);
        return diagnostic_set_fix(reading->error, key->span, miss.best,
                                  arena_printf(reading->scratch, _("Write “%s”"), miss.best));
    }
    return diagnose(reading->error, key->span,
                    _("“%s” is not a setting, and what follows it is not a constraint"), key->text);
}

static Numbers parse_numbers(Parser *parser, int length)
{
    Reading *reading = parser->reading;
    Span span = tokens_span(parser->at);
    Value list = parse_bracketed_list(parser, length);
    if (reading->read_again) /* A variable was taken for a vector. */
        diagnose(reading->error, span, _("only numbers can stand here, not variables"));
    if (!list.cells)
        return (Numbers){0};
    double *values = arena_array(reading->arena, double, value_size(list));
    for (int i = 0; i < value_size(list); i++) {
        values[i] = list.cells[i]->value;
        if (!list.cells[i]->constant) {
            diagnose(reading->error, list.span, _("only numbers can stand here, not variables"));
            return (Numbers){0};
        }
    }
    if (length > 0 && value_size(list) != length) {
        diagnose(
            reading->error, list.span,
            translate_plural("expected %d number, but found %d", "expected %d numbers, but found %d", length),
            length, value_size(list));
        return (Numbers){0};
    }
    return (Numbers){values, value_size(list)};
}

static bool read_numbers(Slot *slot, int length, AllowedRange allowed, bool whole, Numbers *numbers)
{
    *numbers = parse_numbers(&slot->parser, length);
    for (int i = 0; i < numbers->count; i++) {
        double value = numbers->values[i];
        if (value < allowed.least || value > allowed.most || (whole && value != floor(value)))
            return diagnose(slot->reading->error, tokens_span(slot->statement->tokens), "%s",
                            _(allowed.refusal));
    }
    return numbers->values && parser_finish(&slot->parser);
}

static bool read_whole(Slot *slot)
{
    Numbers numbers;
    if (!read_numbers(slot, 1, slot->type->allowed, true, &numbers) || !numbers.values)
        return false;
    *(int *)slot->field = (int)numbers.values[0];
    return true;
}

static bool read_number(Slot *slot)
{
    Numbers numbers;
    if (!read_numbers(slot, 1, slot->type->allowed, false, &numbers) || !numbers.values)
        return false;
    *(double *)slot->field = numbers.values[0];
    return true;
}

static bool read_number_list(Slot *slot)
{
    Numbers numbers;
    if (!read_numbers(slot, LIST_OF_ANY_LENGTH, slot->type->allowed, false, &numbers))
        return false;
    *(const double **)slot->field = numbers.values;
    *slot->count = numbers.count;
    return true;
}

static bool read_levels(Slot *slot)
{
    return read_number_list(slot) && (*slot->count <= MAX_CHOSEN_LEVELS ||
                                      diagnose(slot->reading->error, tokens_span(slot->statement->tokens),
                                               "%s", _(slot->type->allowed.refusal)));
}

static bool read_mark(Slot *slot)
{
    return read_own_mark(slot->reading, slot->statement);
}

static bool read_names_of_axes(Slot *slot)
{
    return read_axis_names(slot->reading, slot->statement);
}

static bool read_angles(Slot *slot)
{
    Numbers numbers;
    if (!read_numbers(slot, 2, slot->type->allowed, false, &numbers) || !numbers.values)
        return false;
    *(CameraAngles *)slot->field = (CameraAngles){.around = numbers.values[0], .above = numbers.values[1]};
    return true;
}

/* Returns the number of the variable that a word such as `a` or `a0` gives a value, or NO_VARIABLE. */
static int variable_given(const Problem *problem, const Token *word)
{
    int found = NO_VARIABLE;
    for (int j = 0; word->kind == TOKEN_WORD && j < problem->n; j++) {
        if (g_str_equal(word->text, problem->names[j]))
            return j;
        if (g_str_has_prefix(word->text, problem->names[j]) &&
            g_str_equal(word->text + strlen(problem->names[j]), "0"))
            found = j;
    }
    return found;
}

static bool give_value(Reading *reading, const Token *name, double value, double *point)
{
    int j = variable_given(reading->problem, name);
    if (j == NO_VARIABLE)
        return diagnose(reading->error, name->span, _("“%s” is not a variable"),
                        reading_quote(reading, name->span));
    if (!isnan(point[j]))
        return diagnose(reading->error, name->span, _("“%s” is defined twice"), name->text);
    point[j] = value;
    return true;
}

/* Reads `a = 1` or `(x, y) = (1, 2)` at the parser. */
static bool read_named_values(Slot *slot, double *point)
{
    Reading *reading = slot->reading;
    const Token *name = slot->parser.at, *close = token_closing(name), *sign = close ? close + 1 : name + 1;
    slot->parser.at = sign;
    if (!parser_accept(&slot->parser, TOKEN_EQUAL))
        return parser_expected(&slot->parser, "=");
    const Token *end = sign + 1;
    while (end->kind != TOKEN_END && end->keyword != KEYWORD_AND &&
           !(token_is_punctuation(end) && end[1].kind != TOKEN_NUMBER))
        end = (token_closing(end) ? token_closing(end) : end) + 1;
    Parser values = {.reading = reading,
                     .at = run_terminated(reading->scratch, (Run){sign + 1, end}, sign->span.end)};
    int count = close ? (int)(close - name) / 2 : 1;
    const double *numbers = parse_numbers(&values, MAX(count, 1)).values;
    if (!numbers || !parser_finish(&values))
        return false;
    name += close != NULL;
    for (int k = 0; k < count; k++, name += 2)
        if (!give_value(reading, name, numbers[k], point))
            return false;
    while (token_is_punctuation(end) || end->keyword == KEYWORD_AND)
        end++;
    slot->parser.at = end;
    return true;
}

static bool read_named_point(Slot *slot)
{
    const Problem *problem = slot->reading->problem;
    double *point = arena_array(slot->reading->arena, double, problem->n);
    for (int j = 0; j < problem->n; j++)
        point[j] = NAN;
    while (slot->parser.at->kind != TOKEN_END)
        if (!read_named_values(slot, point))
            return false;
    for (int j = 0; j < problem->n; j++)
        if (isnan(point[j]))
            return diagnose(slot->reading->error, tokens_span(slot->statement->tokens),
                            _("the point needs a value for %s too"), problem->names[j]);
    *(const double **)slot->field = point;
    return true;
}

static bool read_point(Slot *slot)
{
    const double **point = slot->field;
    const Token *name = slot->parser.at, *close = token_closing(name);
    if ((close && close[1].kind == TOKEN_EQUAL) ||
        (name->kind == TOKEN_WORD && name[1].kind == TOKEN_EQUAL && token_nesting(name + 2) == 0))
        return read_named_point(slot);
    if ((token_is_word(name, "x") || token_is_word(name, "x0")) && name[1].kind == TOKEN_EQUAL &&
        token_nesting(name + 2) > 0)
        slot->parser.at += 2;
    *point = parse_numbers(&slot->parser, slot->reading->problem->n).values;
    return *point && parser_finish(&slot->parser);
}

static bool read_direction(Slot *slot)
{
    if (!read_point(slot))
        return false;
    return vector_max_norm(*(const double **)slot->field, slot->reading->problem->n) > 0 ||
           diagnose(slot->reading->error, tokens_span(slot->statement->tokens),
                    _("the direction cannot be 0"));
}

static bool read_columns(Slot *slot)
{
    static const AllowedRange from_one = {1, G_MAXINT, N_("this lists the numbers of variables, from 1")};
    Numbers numbers;
    if (!read_numbers(slot, LIST_WITHOUT_DECIMALS, from_one, true, &numbers))
        return false;
    int *columns = arena_array(slot->reading->arena, int, numbers.count);
    for (int i = 0; i < numbers.count; i++)
        columns[i] = (int)numbers.values[i] - 1;
    *(const int **)slot->field = columns;
    *slot->count = numbers.count;
    return true;
}

static const char *lower_case_id(Reading *reading, const char *text)
{
    return g_strdelimit(arena_own(reading->arena, g_utf8_strdown(text, -1), g_free), " _", '-');
}

static bool read_method(Slot *slot)
{
    static const char *const automatic[] = {"automatic", "automatisk", "automatiskt", "auto", NULL};
    const char *id = lower_case_id(slot->reading, slot->statement->tokens->text);
    *(const char **)slot->field = g_strv_contains(automatic, id) ? NULL : id;
    return true;
}

/* Returns the value of the choice that a word names, or -1 with an error that quotes `shown`. */
static int choice_of(const Slot *slot, const char *word, const char *shown)
{
    Reading *reading = slot->reading;
    int value = setting_choice_of(slot->statement->head->key, word);
    if (value >= 0)
        return value;
    bool swedish = reading->outline.swedish && g_str_equal(language_code(), "sv");
    g_autoptr(GString) names = g_string_new(NULL);
    NearMiss miss = near_miss_for(word);
    for (const SettingChoice *choice = slot->type->choices; choice->words.english; choice++) {
        g_string_append_printf(names, "%s%s", names->len ? ", " : "",
                               swedish ? choice->words.swedish : choice->words.english);
        near_miss_consider(&miss, choice->words.english);
        near_miss_consider(&miss, choice->words.swedish);
    }
    const Token *written = slot->statement->tokens;
    diagnose(reading->error, written->span, _("“%s” is not one of %s"), shown, names->str);
    if (miss.best && g_str_equal(word, written->text))
        diagnostic_set_fix(reading->error, written->span, miss.best,
                           arena_printf(reading->scratch, _("Write “%s”"), miss.best));
    return -1;
}

static int only_choice(const Slot *slot)
{
    const Token *value = slot->statement->tokens;
    return choice_of(slot, value->text, reading_quote(slot->reading, value->span));
}

static bool read_switch(Slot *slot)
{
    int value = only_choice(slot);
    *(bool *)slot->field = value > 0;
    return value >= 0;
}

static bool read_choice(Slot *slot)
{
    *(int *)slot->field = only_choice(slot);
    return *(int *)slot->field >= 0;
}

/* Blanks may part the choices as well as the words of one, so the longest run of words that is a choice
 * counts. */
static bool read_choice_set(Slot *slot)
{
    enum { MAX_WORDS_IN_NAME = 4 };
    g_auto(GStrv) words = g_regex_split_simple("[,;\\s]+", slot->statement->tokens->text, 0, 0);
    for (char **word = words; *word;) {
        g_autoptr(GString) name = g_string_new(NULL);
        int value = -1, length = 1;
        for (int k = 0; k < MAX_WORDS_IN_NAME && word[k]; k++) {
            int found = setting_choice_of(slot->statement->head->key, g_string_append(name, word[k])->str);
            if (found >= 0) {
                value = found;
                length = k + 1;
            }
        }
        bool joins = !**word || g_str_equal(*word, "and") || g_str_equal(*word, "och");
        if (value < 0 && !joins)
            return choice_of(slot, *word, *word) >= 0;
        *(unsigned *)slot->field |= value < 0 ? 0 : 1U << value;
        word += length;
    }
    return true;
}

static bool is_unusable_range(const double *ends)
{
    double size = fmax(fabs(ends[0]), fabs(ends[1]));
    return ends[1] - ends[0] <= fmax(LEAST_RELATIVE_WIDTH * size, LEAST_WIDTH) || size > LARGEST_END;
}

static bool read_bounds(Slot *slot)
{
    Parser *parser = &slot->parser;
    Numbers x = parse_numbers(parser, 2), y = {.values = (const double[]){NAN, NAN}, .count = 2};
    if (!x.values)
        return false;
    /* With one variable, its range is enough. */
    if (parser->at->kind != TOKEN_END || slot->reading->problem->n > 1) {
        if (!token_is_word(parser->at, "x") && parser->at->kind != TOKEN_TIMES)
            return parser_expected(parser, _("two ranges, as in [0, 5] x [0, 4]"));
        parser->at++;
        y = parse_numbers(parser, 2);
    }
    if (!y.values || !parser_finish(parser))
        return false;
    if (is_unusable_range(x.values) || is_unusable_range(y.values))
        return diagnose(slot->reading->error, tokens_span(slot->statement->tokens),
                        _("a range goes from a smaller number to a larger one, within ±1e100"));
    *(Bounds *)slot->field =
        (Bounds){.x_min = x.values[0], .x_max = x.values[1], .y_min = y.values[0], .y_max = y.values[1]};
    return true;
}

static bool read_axes(Slot *slot)
{
    Parser *parser = &slot->parser;
    int *axes = slot->field;
    for (int i = 0; i < 2; i++) {
        const Symbol *symbol = g_hash_table_lookup(parser->reading->symbols, parser->at->text);
        if (!symbol || !symbol->variable || (i == 1 && symbol->variable->variable == axes[0]))
            return parser_expected(parser, _("two different variables"));
        axes[i] = symbol->variable->variable;
        parser->at++;
        parser_accept(parser, TOKEN_COMMA);
    }
    return parser_finish(parser);
}

/* The constraints keep the order in which they are listed, since that is the order of u. */
static bool read_constraint_list(Slot *slot)
{
    Parser *parser = &slot->parser;
    Reading *reading = slot->reading;
    const Problem *problem = reading->problem;
    int *listed = arena_array(reading->arena, int, problem->m);
    bool *chosen = arena_array(reading->scratch, bool, problem->m);
    *(const int **)slot->field = listed;
    *slot->count = 0;
    do {
        const Token *first = parser->at;
        g_autoptr(GString) name = g_string_new(NULL);
        for (; parser->at->kind != TOKEN_END && parser->at->kind != TOKEN_COMMA &&
               parser->at->kind != TOKEN_SEMICOLON;
             parser->at++)
            if (token_nesting(parser->at) == 0)
                g_string_append_printf(name, "%s%s", name->len && parser->at->spaced ? " " : "",
                                       parser->at->kind == TOKEN_MINUS ? "-" : parser->at->text);
        if (name->len == 0)
            return parser_expected(parser, _("the number or the name of a constraint"));
        guint64 number = 0;
        g_ascii_string_to_unsigned(name->str, 10, 1, G_MAXINT, &number, NULL);
        bool found = false;
        for (int i = 0; i < problem->written_count; i++) {
            if (number ? number != (guint64)i + 1 : g_strcmp0(problem->constraints[i].name, name->str) != 0)
                continue;
            if (!chosen[i])
                listed[(*slot->count)++] = i;
            found = chosen[i] = true;
        }
        if (!found)
            return diagnose(reading->error, span_join(first->span, parser->at[-1].span),
                            _("there is no constraint “%s”"), name->str);
    } while (parser_accept(parser, TOKEN_COMMA) || parser_accept(parser, TOKEN_SEMICOLON));
    return true;
}

static bool read_relaxed_multipliers(Slot *slot)
{
    const Problem *problem = slot->reading->problem;
    Settings *settings = &slot->reading->problem->settings;
    Span span = tokens_span(slot->statement->tokens);
    if (settings->relaxed_count == 0)
        return diagnose(slot->reading->error, span, _("no constraint is relaxed; name one with “relax:”"));
    Numbers numbers = parse_numbers(&slot->parser, settings->relaxed_count);
    for (int k = 0; k < numbers.count; k++)
        if (numbers.values[k] < 0 && !constraint_is_equality(&problem->constraints[settings->relaxed[k]]))
            return diagnose(slot->reading->error, span,
                            _("the multiplier of an inequality cannot be negative"));
    if (!numbers.values || !parser_finish(&slot->parser))
        return false;
    settings->u = settings->written_u = numbers.values;
    settings->written_u_count = numbers.count;
    return true;
}

/* A named method need not relax anything, so it is left to the method to refuse numbers that do not suit. */
static bool read_multipliers(Slot *slot)
{
    Reading *reading = slot->reading;
    Settings *settings = &reading->problem->settings;
    if (!reading_find_setting(reading, SETTING_METHOD))
        return read_relaxed_multipliers(slot);
    g_auto(Diagnostic) refusal = {0};
    Diagnostic *error = reading->error;
    reading->error = &refusal;
    bool suits = read_relaxed_multipliers(slot);
    reading->error = error;
    if (suits)
        return true;
    settings->u_refusal = arena_printf(reading->arena, "%s", refusal.message ? refusal.message : "");
    slot->parser = (Parser){.reading = reading, .at = slot->statement->tokens};
    Numbers numbers = parse_numbers(&slot->parser, 0);
    settings->written_u = numbers.values;
    settings->written_u_count = numbers.count;
    return numbers.values && parser_finish(&slot->parser);
}

/* Joins a setting's lines in one language: "" stands for the lines that name none, and NULL for any. */
static const char *joined_lines(Reading *reading, SettingKey key, const char *language)
{
    GString *text = arena_string(reading->arena);
    for (int i = 0; i < reading->outline.count; i++) {
        const Statement *statement = &reading->outline.statements[i];
        if (statement->kind == STATEMENT_SETTING && statement->head->key == key &&
            (!language || g_str_equal(statement->head->text, language)))
            g_string_append_printf(text, "%s%s", text->len ? " " : "", statement->tokens->text);
    }
    return text->len ? arena_own(reading->arena, printable_line(text->str), g_free) : NULL;
}

/* A text for the current language wins over one for all, and that over one for another language. */
static bool read_prose(Slot *slot)
{
    const char *const languages[] = {language_code(), "", NULL}, **text = slot->field;
    for (size_t i = 0; i < G_N_ELEMENTS(languages) && !*text; i++)
        *text = joined_lines(slot->reading, slot->statement->head->key, languages[i]);
    return true;
}

static bool read_line(Slot *slot)
{
    const char **lines = slot->field;
    if (*slot->count == slot->type->allowed.most)
        return diagnose(slot->reading->error, slot->statement->span, "%s", _(slot->type->allowed.refusal));
    lines[(*slot->count)++] = arena_printf(slot->reading->arena, "%s", slot->statement->tokens->text);
    return true;
}

/* Reads a parameter's name, or a constraint's name or number. */
static bool read_quantity(Slot *slot)
{
    const Problem *problem = slot->reading->problem;
    const char *word = slot->statement->tokens->text;
    Quantity *quantity = slot->field;
    for (int k = 0; k < problem->parameter_count; k++)
        if (g_str_equal(word, problem->parameters[k].name)) {
            *quantity = (Quantity){.is_parameter = true, .index = k};
            return true;
        }
    for (int i = 0; i < problem->m; i++) {
        g_autofree char *number = g_strdup_printf("%d", i + 1), *bracketed = g_strdup_printf("(%d)", i + 1);
        if (g_str_equal(word, number) || g_str_equal(word, bracketed) ||
            g_strcmp0(word, problem->constraints[i].name) == 0) {
            *quantity = (Quantity){.index = i};
            return true;
        }
    }
    return diagnose(slot->reading->error, slot->statement->span, "%s",
                    _("expected the name of a parameter, or the name or number of a constraint"));
}

typedef struct {
    bool (*read)(Slot *slot); /* This is NULL for a value that is read together with the problem. */
    bool repeats;             /* The setting may have several lines. */
    bool is_read_last;        /* Its length depends on another setting. */
} ValueReader;

static const ValueReader readers[VALUE_KIND_COUNT] = {
    [VALUE_PROSE] = {.read = read_prose, .repeats = true},
    [VALUE_LINES] = {.read = read_line, .repeats = true},
    [VALUE_METHOD] = {.read = read_method},
    [VALUE_SWITCH] = {.read = read_switch},
    [VALUE_CHOICE] = {.read = read_choice},
    [VALUE_CHOICE_SET] = {.read = read_choice_set},
    [VALUE_WHOLE] = {.read = read_whole},
    [VALUE_NUMBER] = {.read = read_number},
    [VALUE_NUMBERS] = {.read = read_number_list},
    [VALUE_LEVELS] = {.read = read_levels},
    [VALUE_MARK] = {.read = read_mark, .repeats = true},
    [VALUE_AXIS_NAMES] = {.read = read_names_of_axes},
    [VALUE_POINT] = {.read = read_point},
    [VALUE_DIRECTION] = {.read = read_direction},
    [VALUE_COLUMNS] = {.read = read_columns},
    [VALUE_CONSTRAINTS] = {.read = read_constraint_list},
    [VALUE_MULTIPLIERS] = {.read = read_multipliers, .is_read_last = true},
    [VALUE_AXES] = {.read = read_axes},
    [VALUE_BOUNDS] = {.read = read_bounds},
    [VALUE_QUANTITY] = {.read = read_quantity},
    [VALUE_ANGLES] = {.read = read_angles},
};

static void set_defaults(Reading *reading)
{
    const Problem *problem = reading->problem;
    Settings *settings = &reading->problem->settings;
    *settings = (Settings){.axes = {0, 1}, .turn = {.around = 32, .above = 22}};
    for (SettingKey key = 0; key < SETTING_COUNT; key++) {
        const SettingType *type = setting_type(key);
        if (type->kind == VALUE_WHOLE)
            G_STRUCT_MEMBER(int, settings, type->field) = (int)type->initial;
        else if (type->kind == VALUE_NUMBER)
            G_STRUCT_MEMBER(double, settings, type->field) = type->initial;
    }
    int *relaxed = arena_array(reading->arena, int, problem->m);
    for (int i = 0; i < problem->written_count; i++)
        if (constraint_bounded_variable(&problem->constraints[i]) == NO_VARIABLE ||
            problem_is_on_graph(problem))
            relaxed[settings->relaxed_count++] = i;
    settings->relaxed = relaxed;
    settings->u = arena_array(reading->arena, double, problem->m);
}

static bool read_setting(Reading *reading, const Statement *statement)
{
    Settings *settings = &reading->problem->settings;
    SettingKey key = statement->head->key;
    const SettingType *type = setting_type(key);
    const ValueReader *reader = &readers[type->kind];
    if (settings->given[key] && !reader->repeats)
        return diagnose(
            reading->error, statement->head->span, _("this is already set, on line %d"),
            text_position(reading->problem->text, reading_find_setting(reading, key)->span.start).line);
    settings->given[key] = true;
    settings->spans[key] = tokens_span(statement->tokens);
    Slot slot = {.reading = reading,
                 .statement = statement,
                 .type = type,
                 .parser = {.reading = reading, .at = statement->tokens},
                 .field = G_STRUCT_MEMBER_P(settings, type->field),
                 .count = G_STRUCT_MEMBER_P(settings, type->count_field)};
    return !reader->read || reader->read(&slot);
}

static bool read_pass(Reading *reading, bool is_last)
{
    for (int i = 0; i < reading->outline.count; i++) {
        const Statement *statement = &reading->outline.statements[i];
        if (statement->kind == STATEMENT_SETTING &&
            readers[setting_type(statement->head->key)->kind].is_read_last == is_last &&
            !read_setting(reading, statement))
            return false;
    }
    return true;
}

bool read_settings(Reading *reading)
{
    set_defaults(reading);
    remark_on_curve_constraints(reading);
    return read_pass(reading, false) && read_pass(reading, true);
}
