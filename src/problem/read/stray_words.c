#include "problem/read/stray_words.h"

#include "base/i18n.h"
#include "problem/read/families.h"
#include "problem/read/names.h"

static const char units[] =
    " kr kronor sek eur euro euros usd dollar dollars cent cents öre kg gram grams ton tons tonnes lb lbs oz pounds cm mm "
    "km ft feet meter meters metres liter liters litres gallons ml dl hr hrs hour hours tim timmar timme min mins minutes "
    "minuter sec seconds sekunder days dagar weeks veckor st styck stycken pcs units unit enheter acres ha hektar kwh mwh "
    "kw mw kcal cal mg ";
static const char scales[] =
    " thousand million millions billion tusen miljoner tkr mkr ksek msek percent procent ";
static const char joining_words[] =
    " the of to is are be if or for on at by var per att av är på det den och eller then ";

/* How a word that names no parameter is used. */
typedef struct {
    const Token *first;
    int count;
    int as_unit;      /* the number of times that it ends a right-hand side of the form `4 word` */
    int after_number; /* the number of times that it follows a number */
    bool stands_free; /* it is somewhere a term or a factor with signs around it */
    bool is_factor;   /* it somewhere stands next to another name */
    bool is_bounded;  /* it is in a list, or alone before a relation and 0 */
    bool in_objective, in_constraint;
    const Statement *statement; /* the first that has it */
    GArray *statements;         /* of int: those that have it */
} Use;

static bool is_name(const Token *token)
{
    return token->kind == TOKEN_WORD && !token_is_reserved(token) &&
           !(token->keyword == KEYWORD_IN && !token_is_letter(token));
}

static bool ends_clause(const Token *token)
{
    return token->kind == TOKEN_END || token_is_punctuation(token) || token_is_reserved(token);
}

static bool is_in_unit_position(const Token *word, const Token *first)
{
    const Token *number = word - 1, *next = word + 1;
    if (word == first || number->kind != TOKEN_NUMBER || word->generated)
        return false;
    while (number > first && (number->kind == TOKEN_NUMBER || number->kind == TOKEN_COMMA))
        number--;
    while (next->kind == TOKEN_WORD || next->kind == TOKEN_DIVIDE || next->kind == TOKEN_CARET ||
           token_nesting(next) != 0 ||
           (next->kind == TOKEN_NUMBER && (next[-1].kind == TOKEN_CARET || token_nesting(next - 1) > 0)))
        next++;
    return token_is_relation(number) && ends_clause(next);
}

static void note_use(Use *use, const Statement *statement, int index, const Token *word)
{
    const Token *first = statement->tokens, *last = word > first ? word - 1 : NULL, *next = word + 1;
    bool follows_name = last && word->spaced &&
                        (is_name(last) || token_nesting(last) < 0 ||
                         (last->kind == TOKEN_NUMBER && last > first && last[-1].kind == TOKEN_CARET)) &&
                        !last->is_function;
    bool precedes_operand =
        next->spaced && (is_name(next) || next->kind == TOKEN_NUMBER || next->kind == TOKEN_OPEN);
    bool is_unit = is_in_unit_position(word, first);
    use->count++;
    use->as_unit += is_unit;
    use->after_number += last && last->kind == TOKEN_NUMBER;
    use->is_factor = use->is_factor || follows_name || precedes_operand || next->kind == TOKEN_TIMES ||
                     next->kind == TOKEN_DIVIDE;
    use->stands_free = use->stands_free || (!follows_name && !precedes_operand && !is_unit);
    bool is_listed =
        (last && last->kind == TOKEN_COMMA && (next->kind == TOKEN_COMMA || token_declares(next))) ||
        ((!last || last->kind == TOKEN_COMMA) &&
         (next->kind == TOKEN_COMMA || next->kind == TOKEN_ELEMENT_OF || token_declares(next) ||
          (next->kind == TOKEN_AT_LEAST && g_str_equal(next[1].text, "0"))));
    use->is_bounded = use->is_bounded || (is_listed && statement->kind == STATEMENT_CONSTRAINT);
    use->in_objective = use->in_objective || statement->kind != STATEMENT_CONSTRAINT;
    use->in_constraint = use->in_constraint || statement->kind == STATEMENT_CONSTRAINT;
    if (use->statements->len == 0 || g_array_index(use->statements, int, use->statements->len - 1) != index)
        g_array_append_val(use->statements, index);
}

typedef struct {
    Reading *reading;
    GHashTable *by_name; /* a name → its Use */
    GPtrArray *uses;     /* the same, in the order of the text */
} Survey;

static Survey survey_words(Reading *reading, const GPtrArray *columns)
{
    Survey survey = {.reading = reading,
                     .by_name = arena_name_table(reading->scratch),
                     .uses = arena_pointers(reading->scratch)};
    GHashTable *defined = arena_name_table(reading->scratch);
    for (guint k = 0; columns && k < columns->len; k++)
        g_hash_table_add(defined, columns->pdata[k]);
    const Statement *statements = reading->outline.statements;
    for (int i = 0; i < reading->outline.count; i++)
        if (statements[i].name &&
            (statements[i].kind == STATEMENT_PARAMETER || statements[i].kind == STATEMENT_FUNCTION))
            g_hash_table_add(defined, (char *)statements[i].name->text);
    for (int i = 0; i < reading->outline.count && survey.uses->len <= 2 * MAX_VARIABLES; i++) {
        if (statements[i].kind == STATEMENT_SETTING || statements[i].kind == STATEMENT_PARAMETER)
            continue;
        for (const Token *word = statements[i].tokens; word->kind != TOKEN_END; word++) {
            if (!is_name(word) || word->is_function || token_is_one_of(word, " pi inf infinity e ") ||
                token_is_word(word, "T") || g_hash_table_contains(defined, word->text) ||
                survey.uses->len > 2 * MAX_VARIABLES)
                continue;
            Use *use = g_hash_table_lookup(survey.by_name, word->text);
            if (!use) {
                use = arena_item(reading->scratch, Use);
                *use = (Use){.first = word,
                             .statement = &statements[i],
                             .statements = arena_list(reading->scratch, sizeof(int))};
                g_hash_table_insert(survey.by_name, (char *)word->text, use);
                g_ptr_array_add(survey.uses, use);
            }
            note_use(use, &statements[i], i, word);
        }
    }
    return survey;
}

static bool refuse_unit(Reading *reading, const Token *word)
{
    diagnose(reading->error, word->span,
             _("“%s” may be a unit or a variable; leave a unit out, or list a variable under “variables:”"),
             word->text);
    if (token_is_one_of(word, units) || token_is_one_of(word, " h g l "))
        reading_fix_word(reading, word->text, "",
                         arena_printf(reading->scratch, _("Remove “%s”"), word->text));
    else if (!token_is_one_of(word, scales))
        reading->error->unknown_name = g_strdup(word->text);
    return false;
}

static bool check_unit(Reading *reading, const Use *use)
{
    const Token *word = use->first;
    bool is_known = token_is_one_of(word, units) || token_is_one_of(word, scales);
    bool is_symbol = (token_is_letter(word) && strchr("hmglLM", *word->text) && word->spaced) ||
                     (token_is_word(word, "k") && use->as_unit > 0 && strlen(word[-1].text) > 1) ||
                     token_is_word(word, "m2") || token_is_word(word, "m3");
    if (use->as_unit == use->count && (is_known || is_symbol || (token_is_plain_word(word) && word->spaced)))
        return refuse_unit(reading, word);
    bool only_measures = !use->stands_free || (use->after_number == use->count && use->is_factor);
    return !(is_known && only_measures) || refuse_unit(reading, word);
}

/* Whether the statement has three words in a row, or two of which one joins, or nothing but words. */
static bool is_sentence(const Statement *statement)
{
    int in_a_row = 0;
    for (const Token *token = statement->tokens; token->kind != TOKEN_END; token++) {
        in_a_row = token_is_plain_word(token) && !token_is_reserved(token) ? in_a_row + 1 : 0;
        bool joins = in_a_row > 1 &&
                     (token_is_one_of(token, joining_words) || token_is_one_of(token - 1, joining_words));
        if (in_a_row > 2 || joins ||
            (in_a_row == 2 && token == statement->tokens + 1 && ends_clause(token + 1)))
            return true;
    }
    return false;
}

static bool is_word_of_sentence(const Use *use)
{
    static const char verbs[] =
        " use take assume suppose start starting find note then also använd antag anta "
        "starta börja bestäm dessutom ";
    return token_is_one_of(use->first, joining_words) || token_is_one_of(use->first, verbs) ||
           is_sentence(use->statement) ||
           (use->first == use->statement->tokens && use->first[1].kind == TOKEN_NUMBER);
}

static bool refuse_sentence(Reading *reading, const Use *use)
{
    const char *word = use->first->text;
    if (use->statement->kind == STATEMENT_OBJECTIVE)
        return diagnose(
            reading->error, use->first->span,
            _("“%s” is not understood here; write the objective as a formula, as in “min 3x + 2y”"), word);
    return diagnose(reading->error, use->first->span,
                    _("“%s” is not understood here; write what the words say as a formula, or put # before "
                      "them if they are a comment"),
                    word);
}

static bool check_lone_word(Reading *reading, const Use *use)
{
    const Token *word = use->first;
    bool is_used_as_a_name =
        (use->in_objective && use->in_constraint && use->as_unit == 0) ||
        (reading->problem->goal == GOAL_FIT && word[1].kind != TOKEN_END && strlen(word->text) > 3) ||
        token_is_one_of(word, " alpha beta gamma delta theta lambda mu rho sigma tau phi omega ");
    if (!token_is_plain_word(word) || use->stands_free ||
        (is_used_as_a_name && !token_is_one_of(word, joining_words)))
        return true;
    if (is_word_of_sentence(use))
        return refuse_sentence(reading, use);
    if (ends_clause(word + 1))
        return refuse_unit(reading, word);
    return diagnose(reading->error, word->span,
                    _("“%s” is no function or keyword here; if it is a variable, list it under “variables:”"),
                    word->text);
}

/* Returns the name in lower case and in Latin letters, with l as 1. The caller frees it. */
static char *look_of(const char *name)
{
    static const char foreign[] = "аеорсхуіјѕχου", latin[] = "aeopcxyijsxou";
    GString *look = g_string_new(NULL);
    for (const char *p = name; *p; p = g_utf8_next_char(p)) {
        gunichar c = g_unichar_tolower(g_utf8_get_char(p));
        const char *twin = c > 0x7f ? g_utf8_strchr(foreign, -1, c) : NULL;
        if (twin)
            c = (guchar)latin[g_utf8_pointer_to_offset(foreign, twin)];
        if (c != '_')
            g_string_append_unichar(look, c == 'l' && p == name + 1 && !p[1] ? '1' : c);
    }
    return g_string_free(look, FALSE);
}

static bool share_a_statement(const Use *a, const Use *b)
{
    for (guint i = 0, k = 0; i < a->statements->len && k < b->statements->len;) {
        int first = g_array_index(a->statements, int, i), second = g_array_index(b->statements, int, k);
        if (first == second)
            return true;
        i += first < second;
        k += second < first;
    }
    return false;
}

static bool refuse_twin(Reading *reading, const Use *odd, const char *usual)
{
    diagnose(
        reading->error, odd->first->span,
        _("“%s” looks like “%s”, but would be another variable; write them alike, or list both under “variables:”"),
        odd->first->text, usual);
    return reading_fix_word(reading, odd->first->text, usual,
                            arena_printf(reading->scratch, _("Write “%s”"), usual));
}

static bool check_twins(const Survey *survey)
{
    Reading *reading = survey->reading;
    GHashTable *by_look = arena_name_table(reading->scratch);
    for (guint i = 0; i < survey->uses->len; i++) {
        Use *use = survey->uses->pdata[i];
        const char *name = use->first->text;
        char *look = arena_own(reading->scratch, look_of(name), g_free);
        size_t length = strlen(look);
        if (length > 4 && look[length - 1] == 's') /* This makes twins of chair and chairs. */
            look[length - 1] = '\0';
        const Use *twin = g_hash_table_lookup(by_look, look);
        g_hash_table_insert(by_look, look, use);
        if (!twin || g_hash_table_contains(reading->listed, name))
            continue;
        bool are_ascii = g_str_is_ascii(name) == g_str_is_ascii(twin->first->text);
        bool are_distinct = are_ascii && share_a_statement(use, twin) &&
                            (token_is_letter(use->first) || (use->count > 1 && twin->count > 1));
        bool is_odd = g_str_is_ascii(twin->first->text) && (!are_ascii || use->count <= twin->count);
        if (!are_distinct)
            return is_odd ? refuse_twin(reading, use, twin->first->text) : refuse_twin(reading, twin, name);
    }
    return true;
}

static bool is_used(const Survey *survey, const char *stem, const char *ending)
{
    g_autofree char *name = g_strconcat(stem, ending, NULL);
    return g_hash_table_contains(survey->by_name, name);
}

/* A PDF gives x₁² as x21 or x12, and x² as x2. */
static bool check_lost_power(const Survey *survey, const Use *use)
{
    Reading *reading = survey->reading;
    const char *name = use->first->text, *digits = name + stem_length(name);
    g_autofree char *stem = g_strndup(name, digits - name);
    const char *power = NULL;
    if (strlen(digits) == 3 && digits[1] == '_' && use->count == 1 && !use->in_objective &&
        is_used(survey, stem, digits + 2))
        return reading_offer(reading, use->first->span,
                             arena_printf(reading->scratch, "%s%c, %s%c", stem, digits[0], stem, digits[2]),
                             arena_printf(reading->scratch, "%s%c%c", stem, digits[0], digits[2]));
    if (use->is_bounded || use->first->generated || strlen(stem) != 1 || is_used(survey, stem, "11") ||
        is_used(survey, stem, "9"))
        return true;
    if (strlen(digits) == 1 && strchr("234", *digits) && is_used(survey, stem, "") &&
        !is_used(survey, stem, "1") && ((const Use *)g_hash_table_lookup(survey->by_name, stem))->stands_free)
        power = arena_printf(reading->scratch, "%s^%s", stem, digits);
    else if (g_str_equal(name, "x2") && is_used(survey, "y", "2") && !is_used(survey, "x", "1") &&
             !is_used(survey, "y", "1"))
        power = "x^2";
    else if (strlen(digits) == 2 && strchr("234", digits[0]) && !is_used(survey, stem, "12") &&
             is_used(survey, stem, digits + 1))
        power = arena_printf(reading->scratch, "%s%c^%c", stem, digits[1], digits[0]);
    else if (strlen(digits) == 2 && digits[1] == '2' && !is_used(survey, stem, "21") &&
             is_used(survey, stem, (char[]){digits[0], 0}) && !is_used(survey, stem, "13") &&
             !is_used(survey, stem, "23") && !is_used(survey, stem, "10"))
        power = arena_printf(reading->scratch, "%s%c^2", stem, digits[0]);
    if (!power)
        return true;
    diagnose(reading->error, use->first->span,
             _("“%s” may be %s with its power lost; write the power, or list the name under “variables:”"),
             name, power);
    return reading_fix_word(reading, name, power, arena_printf(reading->scratch, _("Write “%s”"), power));
}

bool check_stray_words(Reading *reading, const GPtrArray *columns)
{
    Survey survey = survey_words(reading, columns);
    bool names_are_free = reading->outline.format.mark.end > 0;
    for (guint i = 0; i < survey.uses->len; i++) {
        const Use *use = survey.uses->pdata[i];
        if (g_hash_table_contains(reading->listed, use->first->text))
            continue;
        const Token *word = use->first;
        if (token_is_one_of(word, " o ") && use->in_constraint && !use->in_objective && !use->is_factor &&
            use->after_number == 0 && ends_clause(word + 1) && !use->is_bounded)
            return refuse_twin(reading, use, "0");
        g_autofree char *stem = g_strndup(word->text, 1);
        const char *index = word->text + 1 + (word->text[1] == '_');
        if (use->count == 1 && !use->in_objective && *index && !index[1] && strchr("lmnt", *index) &&
            is_used(&survey, stem, "1") && is_used(&survey, stem, "2"))
            return diagnose(reading->error, word->span,
                            _("an index here has no range; give it one, as in j = 1, …, 4"));
        if (use->as_unit == use->count && token_is_one_of(word, joining_words))
            return refuse_sentence(reading, use);
        if (!check_unit(reading, use) || !check_lone_word(reading, use) ||
            (!names_are_free && !check_lost_power(&survey, use)))
            return false;
    }
    return check_twins(&survey);
}
