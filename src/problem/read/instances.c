#include "problem/read/instances.h"

#include "base/i18n.h"
#include "problem/read/subscripts.h"

/* A sum or a constraint, while its indices run. */
typedef struct {
    const Ranges *ranges;
    Run term;
    Span span;
    const Token *sign;          /* the sign of a sum; NULL for a constraint */
    const Statement *statement; /* the model of the constraints */
    GArray *into;
    long written;
    bool from_members;
} Loop;

static bool write_run(Instances *instances, Run run);

static void put(Instances *instances, TokenKind kind, const char *text, Span span)
{
    Token token = {.kind = kind, .span = span, .text = text, .spaced = true, .generated = true};
    token.is_function = kind == TOKEN_WORD && derived_function_named(text) != DERIVED_NONE;
    g_array_append_val(instances->tokens, token);
}

/* A written-out number or bracket gets a sign before it, since 2 3 is no product. */
static void put_times_if_needed(Instances *instances, Span span)
{
    const GArray *tokens = instances->tokens;
    const Token *last = tokens->len > 0 ? &g_array_index(tokens, Token, tokens->len - 1) : NULL;
    bool is_argument = last && last->kind == TOKEN_CLOSE_BRACE && !last->generated;
    if (last && token_ends_operand(last) && last->kind != TOKEN_BAR && !is_argument)
        put(instances, TOKEN_TIMES, "", (Span){span.start, span.start});
}

/* x_{1,2} is x12, unless the family has a subscript of two digits, or is written x1_2. */
static const char *name_of(Instances *instances, const char *stem, const long *subscripts, int count,
                           bool is_data)
{
    Reading *reading = instances->scope.reading;
    g_autoptr(GString) packed = g_string_new(stem), parted = g_string_new(stem);
    bool needs_parting = false;
    for (int k = 0; k < count; k++) {
        g_string_append_printf(packed, "%ld", subscripts[k]);
        g_string_append_printf(parted, "%s%ld", k > 0 ? "_" : "", subscripts[k]);
        needs_parting = needs_parting || subscripts[k] > 9;
    }
    bool is_parted = is_data || g_hash_table_contains(reading->parted_stems, stem);
    if (count > 1 && !is_parted &&
        (needs_parting || g_hash_table_contains(instances->scope.families->names, parted->str))) {
        g_hash_table_add(reading->parted_stems, (char *)stem);
        reading->read_again = true;
    }
    return arena_printf(reading->scratch, "%s", is_parted ? parted->str : packed->str);
}

static bool check_arity(Instances *instances, const Token *indexed, int count)
{
    Reading *reading = instances->scope.reading;
    int known = GPOINTER_TO_INT(g_hash_table_lookup(instances->arities, indexed->text));
    g_hash_table_insert(instances->arities, (char *)indexed->text, GINT_TO_POINTER(count));
    return (count > 0 && (known == 0 || known == count)) ||
           diagnose(
               reading->error, indexed->span,
               _("“%s” does not have the same number of indices everywhere; write x_{2*i} for a product, and "
                 "x_{2,i} for two indices"),
               indexed->text);
}

static bool write_reference(Instances *instances, const Token *indexed)
{
    IndexScope *scope = &instances->scope;
    Reading *reading = scope->reading;
    Run runs[MAX_SUBSCRIPTS];
    long subscripts[MAX_SUBSCRIPTS];
    int count = subscripts_of(indexed, runs);
    bool may_be_missing = count > 1,
         is_literal = count == 1 && run_length(runs[0]) == 1 && runs[0].first->kind == TOKEN_NUMBER;
    if (!is_literal && !check_arity(instances, indexed, count))
        return false;
    for (int k = 0; k < count; k++) {
        if (is_unknown_limit(scope, runs[k])) {
            if (!find_last_subscript(scope, indexed, k, &subscripts[k]))
                return false;
            continue;
        }
        if (!evaluate_whole_number(scope, runs[k], &subscripts[k]))
            return false;
        subscripts[k] += subscripts_count_from_zero(indexed);
        may_be_missing = may_be_missing || run_length(runs[k]) > 1;
        if (subscripts[k] < 0)
            return diagnose(reading->error, indexed->span, _("an index cannot be negative"));
    }
    bool is_data = data_named(scope, indexed->text, count);
    const char *name = name_of(instances, indexed->text, subscripts, count, is_data);
    if (instances->skips_missing && may_be_missing && !is_data &&
        families_members(scope->families, indexed->text) &&
        !g_hash_table_contains(scope->families->names, name)) {
        g_autofree char *packed =
            g_strdup_printf("%s%ld%ld", indexed->text, subscripts[0], subscripts[count - 1]);
        instances->is_missing =
            instances->is_missing || count != 2 || !g_hash_table_contains(scope->families->names, packed);
    }
    put(instances, TOKEN_WORD, name, indexed->span);
    g_array_index(instances->tokens, Token, instances->tokens->len - 1).spaced = indexed->spaced;
    return !reading->read_again;
}

static bool write_term(Instances *instances, Loop *loop)
{
    Reading *reading = instances->scope.reading;
    for (int k = 0; k < loop->ranges->condition_count; k++) {
        bool holds = true;
        if (!condition_holds(&instances->scope, &loop->ranges->conditions[k], &holds))
            return false;
        if (!holds)
            return true;
    }
    guint before = instances->tokens->len;
    bool is_product = loop->sign && g_str_equal(loop->sign->text, PRODUCT_OF_ENTRIES);
    if (loop->sign && loop->written > 0)
        put(instances, is_product ? TOKEN_TIMES : TOKEN_PLUS, "", loop->span);
    if (is_product)
        put(instances, TOKEN_OPEN_BRACE, "", loop->span);
    instances->skips_missing = loop->from_members;
    instances->is_missing = false;
    if (!write_run(instances, loop->term))
        return false;
    if (is_product)
        put(instances, TOKEN_CLOSE_BRACE, "", loop->span);
    loop->written += !instances->is_missing;
    if (!instances->is_missing && !loop->sign) {
        Statement statement = *loop->statement;
        const Token *first = (const Token *)instances->tokens->data;
        statement.tokens =
            run_terminated(reading->scratch, (Run){first, first + instances->tokens->len}, loop->span.end);
        statement.repeated = loop->ranges->range_count > 0;
        g_array_append_val(loop->into, statement);
    }
    if (instances->is_missing || !loop->sign)
        g_array_set_size(instances->tokens, before);
    return reading_spend_tokens(reading, (double)run_length(loop->term), loop->span);
}

static bool subscripts_a_variable(const Instances *instances, Run term, const Token *index)
{
    for (const Token *token = term.first; token < term.end; token++)
        if (token->kind == TOKEN_INDEXED &&
            (letters_in((Run){token + 1, token_closing(token + 1)}) & letter_of(index)) &&
            !data_named(&instances->scope, token->text, 2))
            return true;
    return false;
}

/* Refuses a loop that would pass a limit, before any of it is written. */
static bool check_size(Instances *instances, const Loop *loop, const Range *range, const IndexValues *values)
{
    Reading *reading = instances->scope.reading;
    bool writes_all = loop->ranges->condition_count == 0 && !values->from_members && !loop->from_members;
    if (values->count > MAX_VARIABLES && subscripts_a_variable(instances, loop->term, range->index))
        return diagnose(reading->error, loop->span, _("too many variables: the limit is %d"), MAX_VARIABLES);
    if (!loop->sign && writes_all && instances->repetitions > MAX_CONSTRAINTS && run_has_relation(loop->term))
        return diagnose(reading->error, loop->span, _("too many constraints: the limit is %d"),
                        MAX_CONSTRAINTS);
    double tokens = instances->repetitions * (writes_all ? (double)run_length(loop->term) : 1);
    return tokens <= MAX_WRITTEN_TOKENS ? reading_spend(reading, values->count, loop->span)
                                        : reading_spend_tokens(reading, tokens, loop->span);
}

/* A letter with no values of its own has those that its line or the text gives it. */
static const Range *range_with_values(const Instances *instances, const Range *range)
{
    if (range_is_given(range) || run_length(range->low) > 0)
        return range;
    for (int k = 0; k < instances->line_ranges->range_count; k++) {
        const Range *given = &instances->line_ranges->ranges[k];
        if (letter_of(given->index) == letter_of(range->index) && range_is_given(given))
            return given;
    }
    const Range *declared = instances->declared[letter_number(*range->index->text)];
    return declared ? declared : range;
}

static bool run_loop(Instances *instances, Loop *loop, int level)
{
    if (level == loop->ranges->range_count)
        return write_term(instances, loop);
    IndexScope *scope = &instances->scope;
    const Range *range = range_with_values(instances, &loop->ranges->ranges[level]);
    IndexValues values = {0};
    if (!find_index_values(scope, range, loop->term, &values))
        return false;
    int letter = letter_number(*range->index->text);
    if (range_is_given(range) && !values.from_members && !(letters_in(range->values) & scope->bound) &&
        !((letters_in(range->low) | letters_in(range->high)) & scope->bound) &&
        !is_unknown_limit(scope, range->values))
        scope->known_ranges[letter] = range;
    IndexScope outer = *scope;
    double repetitions = instances->repetitions;
    instances->repetitions *= (double)MAX(values.count, 1);
    loop->from_members = loop->from_members || values.from_members;
    bool written = check_size(instances, loop, range, &values);
    scope->bound |= letter_of(range->index);
    for (long k = 0; written && k < values.count; k++) {
        scope->values[letter] = index_value(&values, k);
        written = run_loop(instances, loop, level + 1);
    }
    scope->bound = outer.bound;
    scope->values[letter] = outer.values[letter];
    instances->repetitions = repetitions;
    if (values.listed)
        g_array_unref(values.listed);
    return written;
}

static bool write_sum(Instances *instances, const Token *sign, const Sum *sum)
{
    if (sum->of_entries) {
        put(instances, TOKEN_WORD, sign->text, sign->span);
        return write_run(instances, sum->term);
    }
    Loop loop = {.ranges = &sum->ranges,
                 .term = sum->term,
                 .span = span_join(sign->span, sum->end[-1].span),
                 .sign = sign};
    bool skips_missing = instances->skips_missing, is_missing = instances->is_missing;
    loop.from_members = sum->ranges.range_count == 0 && skips_missing;
    put_times_if_needed(instances, loop.span);
    put(instances, TOKEN_OPEN_BRACE, "", loop.span);
    if (!run_loop(instances, &loop, 0))
        return false;
    if (loop.written == 0)
        put(instances, TOKEN_NUMBER, g_str_equal(sign->text, PRODUCT_OF_ENTRIES) ? "1" : "0", loop.span);
    put(instances, TOKEN_CLOSE_BRACE, "", loop.span);
    instances->skips_missing = skips_missing;
    instances->is_missing = is_missing;
    return true;
}

static bool write_run(Instances *instances, Run run)
{
    const IndexScope *scope = &instances->scope;
    for (const Token *token = run.first; token < run.end; token++) {
        if (token->kind == TOKEN_SUM) {
            const Sum *sum = g_hash_table_lookup(instances->sums, token);
            if (!write_sum(instances, token, sum))
                return false;
            token = sum->end - 1;
        } else if (token->kind == TOKEN_INDEXED) {
            if (!write_reference(instances, token))
                return false;
            token = token_closing(token + 1);
        } else if (letter_of(token) & scope->bound) {
            long value = scope->values[letter_number(*token->text)];
            put_times_if_needed(instances, token->span);
            put(instances, TOKEN_NUMBER, arena_printf(scope->reading->scratch, "%ld", value), token->span);
        } else {
            g_array_append_vals(instances->tokens, token, 1);
            g_array_index(instances->tokens, Token, instances->tokens->len - 1).in_limits = false;
        }
    }
    return true;
}

bool write_instances(Instances *instances, const Statement *statement, Run clause, const Ranges *ranges,
                     GArray *into)
{
    Loop loop = {
        .ranges = ranges, .term = clause, .span = run_span(clause), .statement = statement, .into = into};
    g_array_set_size(instances->tokens, 0);
    instances->repetitions = 1;
    instances->scope.bound = 0;
    if (!run_loop(instances, &loop, 0))
        return false;
    return loop.written > 0 ||
           diagnose(instances->scope.reading->error, loop.span, _("the range of this constraint is empty"));
}
