#include "problem/read/setting_values.h"

#include "base/i18n.h"
#include "base/spelling.h"
#include "math/linalg.h"
#include "problem/read/parser.h"

#include <math.h>

typedef struct {
    const double *values; /* NULL if reading failed */
    int count;
} Numbers;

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
    if (miss.best)
        return diagnose(reading->error, key->span, _("unknown setting “%s”; did you mean “%s”?"), key->text,
                        miss.best);
    return diagnose(reading->error, key->span,
                    _("“%s” is not a setting, and what follows it is not a constraint"), key->text);
}

static Numbers parse_numbers(Parser *parser, int length)
{
    Reading *reading = parser->reading;
    Span span = tokens_span(parser->at);
    Value list = parse_bracketed_list(parser, length);
    if (reading->read_again) /* a variable was taken for a vector */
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

typedef struct {
    double least, most;
    bool whole;
} Allowed;

static bool read_numbers(Parser *parser, int length, Allowed allowed, const char *rule, Numbers *numbers)
{
    Span span = tokens_span(parser->at);
    *numbers = parse_numbers(parser, length);
    for (int i = 0; i < numbers->count; i++) {
        double value = numbers->values[i];
        if (value < allowed.least || value > allowed.most || (allowed.whole && value != floor(value)))
            return diagnose(parser->reading->error, span, "%s", rule);
    }
    return numbers->values && parser_finish(parser);
}

static bool read_number(Parser *parser, Allowed allowed, const char *rule, double *number)
{
    Numbers numbers;
    if (!read_numbers(parser, 1, allowed, rule, &numbers) || !numbers.values)
        return false;
    *number = numbers.values[0];
    return true;
}

static const char *lower_case_id(Reading *reading, const char *text)
{
    return g_strdelimit(arena_own(reading->arena, g_utf8_strdown(text, -1), g_free), " _", '-');
}

static bool read_word(Reading *reading, const Statement *statement, const char *word, int *choice)
{
    SettingKey key = statement->head->key;
    *choice = setting_choice_of(key, lower_case_id(reading, word));
    if (*choice >= 0)
        return true;
    g_autoptr(GString) names = g_string_new(NULL);
    for (int i = 0; i < VIEW_COUNT; i++)
        if (setting_choice_name(key, i))
            g_string_append_printf(names, "%s%s", names->len ? ", " : "", setting_choice_name(key, i));
    return diagnose(reading->error, statement->tokens->span, _("“%s” is not one of %s"),
                    key == SETTING_HIDE ? word : reading_quote(reading, statement->tokens->span), names->str);
}

static bool read_choice(Reading *reading, const Statement *statement, int *choice)
{
    return read_word(reading, statement, statement->tokens->text, choice);
}

static bool read_layers(Reading *reading, const Statement *statement, unsigned *hidden)
{
    g_auto(GStrv) words = g_strsplit_set(statement->tokens->text, ",; \t", -1);
    for (char **word = words; *word; word++) {
        int layer = 0;
        if (**word && !read_word(reading, statement, *word, &layer))
            return false;
        *hidden |= **word ? 1U << layer : 0;
    }
    return true;
}

static bool read_window(Parser *parser, Bounds *window)
{
    Span span = tokens_span(parser->at);
    Numbers x = parse_numbers(parser, 2), y = {(const double[]){NAN, NAN}, 2};
    if (!x.values)
        return false;
    /* With one variable, its range is enough. */
    if (parser->at->kind != TOKEN_END || parser->reading->problem->n > 1) {
        if (!token_is_word(parser->at, "x") && parser->at->kind != TOKEN_TIMES)
            return parser_expected(parser, _("two ranges, as in [0, 5] x [0, 4]"));
        parser->at++;
        y = parse_numbers(parser, 2);
    }
    if (!y.values || !parser_finish(parser))
        return false;
    *window = (Bounds){x.values[0], x.values[1], y.values[0], y.values[1]};
    for (int axis = 0; axis < 2; axis++) {
        const double *ends = axis ? y.values : x.values;
        double size = fmax(fabs(ends[0]), fabs(ends[1]));
        if (ends[1] - ends[0] <= fmax(1e-13 * size, 1e-100) || size > 1e100)
            return diagnose(parser->reading->error, span,
                            _("a range goes from a smaller number to a larger one, within ±1e100"));
    }
    return true;
}

static bool read_axes(Parser *parser, int *axes)
{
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

static bool read_columns(Parser *parser, const int **columns, int *count)
{
    Numbers numbers;
    if (!read_numbers(parser, LIST_WITHOUT_DECIMALS, (Allowed){1, G_MAXINT, true},
                      _("this lists the numbers of variables, from 1"), &numbers))
        return false;
    int *read = arena_array(parser->reading->arena, int, numbers.count);
    for (int i = 0; i < numbers.count; i++)
        read[i] = (int)numbers.values[i] - 1;
    *columns = read;
    *count = numbers.count;
    return true;
}

/* Constraints by number or name, in the order given, which is the order of u. */
static bool read_relaxed(Parser *parser, Settings *settings)
{
    Reading *reading = parser->reading;
    const Problem *problem = reading->problem;
    int *relaxed = arena_array(reading->arena, int, problem->m);
    bool *chosen = arena_array(reading->scratch, bool, problem->m);
    settings->relaxed = relaxed;
    settings->relaxed_count = 0;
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
                relaxed[settings->relaxed_count++] = i;
            found = chosen[i] = true;
        }
        if (!found)
            return diagnose(reading->error, span_join(first->span, parser->at[-1].span),
                            _("there is no constraint “%s”"), name->str);
    } while (parser_accept(parser, TOKEN_COMMA) || parser_accept(parser, TOKEN_SEMICOLON));
    return true;
}

static bool read_multipliers(Parser *parser, Settings *settings)
{
    Reading *reading = parser->reading;
    if (settings->relaxed_count == 0)
        return diagnose(reading->error, settings->spans[SETTING_U],
                        _("no constraint is relaxed; name one with “relax:”"));
    Numbers numbers = parse_numbers(parser, settings->relaxed_count);
    for (int k = 0; k < numbers.count; k++)
        if (numbers.values[k] < 0 &&
            !constraint_is_equality(&reading->problem->constraints[settings->relaxed[k]]))
            return diagnose(reading->error, settings->spans[SETTING_U],
                            _("the multiplier of an inequality cannot be negative"));
    settings->u = numbers.values;
    return numbers.values && parser_finish(parser);
}

/* A text for the current language wins over one for all, and that over one for another language. */
static const char *read_prose(Reading *reading, SettingKey key)
{
    GString *texts[3] = {arena_string(reading->arena), arena_string(reading->arena),
                         arena_string(reading->arena)};
    for (int i = 0; i < reading->outline.count; i++) {
        const Statement *statement = &reading->outline.statements[i];
        if (statement->kind != STATEMENT_SETTING || statement->head->key != key)
            continue;
        const char *language = statement->head->text;
        GString *text = texts[g_str_equal(language, language_code()) ? 0 : 1 + (*language != '\0')];
        g_string_append_printf(text, "%s%s", text->len ? " " : "", statement->tokens->text);
    }
    for (size_t i = 0; i < G_N_ELEMENTS(texts); i++)
        if (texts[i]->len)
            return texts[i]->str;
    return NULL;
}

static bool read_setting(Reading *reading, const Statement *statement, Settings *settings)
{
    Parser parser = {.reading = reading, .at = statement->tokens};
    Numbers numbers = {0};
    double number = 0;
    bool read = true;
    switch (statement->head->key) {
    case SETTING_METHOD:
        settings->method = lower_case_id(reading, statement->tokens->text);
        return true;
    case SETTING_START:
        settings->start = parse_numbers(&parser, reading->problem->n).values;
        return settings->start && parser_finish(&parser);
    case SETTING_PROBE:
        settings->probe = parse_numbers(&parser, reading->problem->n).values;
        return settings->probe && parser_finish(&parser);
    case SETTING_SECTION:
        settings->section = parse_numbers(&parser, reading->problem->n).values;
        return settings->section && parser_finish(&parser) &&
               (vector_max_norm(settings->section, reading->problem->n) > 0 ||
                diagnose(reading->error, settings->spans[SETTING_SECTION], _("the direction cannot be 0")));
    case SETTING_WINDOW:
        return read_window(&parser, &settings->window);
    case SETTING_AXES:
        return read_axes(&parser, settings->axes);
    case SETTING_VIEW:
        return read_choice(reading, statement, (int *)&settings->view);
    case SETTING_HIDE:
        return read_layers(reading, statement, &settings->hidden);
    case SETTING_PIVOT:
        return read_choice(reading, statement, (int *)&settings->pivot);
    case SETTING_BARRIER:
        return read_choice(reading, statement, (int *)&settings->barrier);
    case SETTING_STEP_RULE:
        return read_choice(reading, statement, (int *)&settings->step_rule);
    case SETTING_ITERATIONS:
        read = read_number(&parser, (Allowed){0, MAX_ITERATIONS, true},
                           _("the number of iterations is a whole number, and the limit is 100000"), &number);
        settings->iterations = (int)number;
        return read;
    case SETTING_TOLERANCE:
        return read_number(&parser, (Allowed){DBL_MIN, 1, false}, _("the tolerance is above 0 and at most 1"),
                           &settings->tolerance);
    case SETTING_BASIS:
        return read_columns(&parser, &settings->basis, &settings->basis_count);
    case SETTING_CHOICES:
        return read_columns(&parser, &settings->choices, &settings->choice_count);
    case SETTING_TABLEAUX:
        return read_choice(reading, statement, &settings->tableaux);
    case SETTING_BASIC_SOLUTIONS:
        return read_choice(reading, statement, &settings->basic_solutions);
    case SETTING_BOTH:
        return read_choice(reading, statement, &settings->both);
    case SETTING_INNER:
        return read_choice(reading, statement, (int *)&settings->inner);
    case SETTING_SIGN:
        return read_choice(reading, statement, (int *)&settings->sign);
    case SETTING_TURN:
        read = read_numbers(&parser, 2, (Allowed){-360, 360, false},
                            _("the two angles are in degrees, within ±360"), &numbers);
        settings->turn = read ? (CameraAngles){numbers.values[0], numbers.values[1]} : settings->turn;
        return read;
    case SETTING_MU:
        read = read_numbers(&parser, LIST_OF_ANY_LENGTH, (Allowed){0, INFINITY, false},
                            _("μ cannot be negative"), &numbers);
        settings->mu = numbers.values;
        settings->mu_count = numbers.count;
        return read;
    case SETTING_P:
        return read_number(&parser, (Allowed){1, INFINITY, false}, _("the exponent p is at least 1"),
                           &settings->p);
    case SETTING_RELAX:
        return read_relaxed(&parser, settings);
    case SETTING_U:
        return read_multipliers(&parser, settings);
    case SETTING_STEP:
        return read_number(&parser, (Allowed){DBL_MIN, INFINITY, false}, _("the step must be positive"),
                           &settings->step);
    default:
        return true;
    }
}

static Settings default_settings(Reading *reading)
{
    const Problem *problem = reading->problem;
    Settings settings = {
        .axes = {0, 1}, .iterations = 200, .tolerance = 1e-8, .turn = {32, 22}, .p = 2, .step = 1};
    int *relaxed = arena_array(reading->arena, int, problem->m);
    for (int i = 0; i < problem->written_count; i++)
        if (constraint_bounded_variable(&problem->constraints[i]) == NO_VARIABLE ||
            problem_is_on_graph(problem))
            relaxed[settings.relaxed_count++] = i;
    settings.relaxed = relaxed;
    settings.u = arena_array(reading->arena, double, problem->m);
    settings.title = read_prose(reading, SETTING_TITLE);
    settings.note = read_prose(reading, SETTING_NOTE);
    return settings;
}

bool read_settings(Reading *reading)
{
    Settings *settings = &reading->problem->settings;
    *settings = default_settings(reading);
    const Statement *found[SETTING_COUNT] = {0};
    for (int i = 0; i < reading->outline.count; i++) {
        const Statement *statement = &reading->outline.statements[i];
        if (statement->kind != STATEMENT_SETTING)
            continue;
        SettingKey key = statement->head->key;
        if (key == SETTING_PIN && settings->pin_count == MAX_PINS)
            return diagnose(reading->error, statement->span, _("at most %d runs can be pinned"), MAX_PINS);
        if (key == SETTING_PIN)
            settings->pins[settings->pin_count++] =
                arena_printf(reading->arena, "%s", statement->tokens->text);
        else if (found[key] && key != SETTING_TITLE && key != SETTING_NOTE)
            return diagnose(reading->error, statement->head->span, _("this is already set, on line %d"),
                            text_position(reading->problem->text, found[key]->span.start).line);
        found[key] = statement;
        settings->given[key] = true;
        settings->spans[key] = tokens_span(statement->tokens);
    }
    /* In the order of the keys, since u depends on what is relaxed. */
    for (SettingKey key = 0; key < SETTING_COUNT; key++)
        if (found[key] && !read_setting(reading, found[key], settings))
            return false;
    return true;
}
