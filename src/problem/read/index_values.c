#include "problem/read/index_values.h"

#include "base/i18n.h"
#include "problem/read/parser.h"
#include "problem/read/subscripts.h"

#include <math.h>

static const double LARGEST_INDEX = LONG_MAX < 1e15 ? 1e9 : 1e15; /* A difference of two fits a long. */

static bool is_bound(const IndexScope *scope, const Token *token)
{
    return letter_of(token) & scope->bound;
}

bool evaluate_whole_number(IndexScope *scope, Run run, long *value)
{
    Reading *reading = scope->reading;
    if (run_length(run) == 1 && is_bound(scope, run.first)) {
        *value = scope->values[letter_number(*run.first->text)];
        return true;
    }
    g_autoptr(GArray) tokens = g_array_new(FALSE, FALSE, sizeof(Token));
    for (const Token *token = run.first; token < run.end; token++) {
        Token copy = *token, times = {.kind = TOKEN_TIMES, .span = token->span, .text = ""};
        if (is_bound(scope, token)) {
            copy.kind = TOKEN_NUMBER;
            copy.text = arena_printf(reading->scratch, "%ld", scope->values[letter_number(*token->text)]);
            if (token > run.first && token_ends_operand(token - 1))
                g_array_append_val(tokens, times);
        }
        g_array_append_val(tokens, copy);
    }
    Token end = {.kind = TOKEN_END, .span = run.end[-1].span, .text = ""};
    g_array_append_val(tokens, end);
    Parser parser = {.reading = reading, .at = (const Token *)tokens->data, .commas_separate = true};
    Value number = parse_expression(&parser);
    if (!number.cells || !parser_finish(&parser))
        return false;
    double real = number.cells[0]->value;
    if (!value_is_scalar(number) || real != floor(real) || fabs(real) > LARGEST_INDEX)
        return diagnose(reading->error, run_span(run), _("an index is a whole number, and “%s” is not"),
                        reading_quote(reading, run_span(run)));
    *value = (long)real;
    return true;
}

bool is_unknown_limit(const IndexScope *scope, Run run)
{
    return run_length(run) == 1 && run.first->kind == TOKEN_WORD && !is_bound(scope, run.first) &&
           !g_hash_table_contains(scope->reading->symbols, run.first->text);
}

bool condition_holds(IndexScope *scope, const Condition *condition, bool *holds)
{
    long left = 0, right = 0;
    *holds = true;
    if (is_unknown_limit(scope, condition->right) && token_is_one_of(condition->right.first, " n m "))
        return true;
    if (!evaluate_whole_number(scope, condition->left, &left) ||
        !evaluate_whole_number(scope, condition->right, &right))
        return false;
    TokenKind kind = condition->relation->kind;
    bool is_strict = kind == TOKEN_NOT_EQUAL || *condition->relation->text;
    *holds =
        left == right ? !is_strict : kind == TOKEN_NOT_EQUAL || (left < right) == (kind == TOKEN_AT_MOST);
    return true;
}

static bool get_stuck(IndexScope *scope, Span span, const char *missing_name)
{
    scope->is_stuck = true;
    scope->stuck_at = span;
    scope->missing_name = missing_name;
    return false;
}

const Symbol *data_named(const IndexScope *scope, const char *stem, int subscripts)
{
    const Symbol *data = g_hash_table_lookup(scope->reading->symbols, stem);
    if (data)
        return value_is_scalar(data->value) ? NULL : data;
    g_autofree char *capital = g_ascii_strup(stem, -1);
    data = subscripts == 2 && !strchr("xyz", *stem) ? g_hash_table_lookup(scope->reading->symbols, capital)
                                                    : NULL;
    return data && MIN(data->value.rows, data->value.columns) > 1 ? data : NULL;
}

/* Returns the length of a vector, or the number of rows or columns of a matrix; 0 if the name is no such
 * data. */
static long extent_of_data(const IndexScope *scope, const Token *indexed, int count, int position)
{
    const Symbol *data = data_named(scope, indexed->text, count);
    if (!data)
        return 0;
    if (count == 1)
        return value_size(data->value);
    return position == 0 ? data->value.rows : data->value.columns;
}

static void gather_members(IndexScope *scope, const Token *indexed, int count, int position, GArray *found)
{
    const GPtrArray *members = families_members(scope->families, indexed->text);
    for (guint i = 0; members && i < members->len; i++) {
        long subscripts[MAX_SUBSCRIPTS];
        if (!ending_as_subscripts(members->pdata[i], count, subscripts))
            continue;
        long value = subscripts[position] - subscripts_count_from_zero(indexed);
        g_array_append_val(found, value);
    }
    scope->reading->operations += members ? members->len / 8 : 0;
}

static int compare_values(const void *a, const void *b)
{
    long first = *(const long *)a, second = *(const long *)b;
    return (first > second) - (first < second);
}

static void keep_distinct_from(GArray *values, long least)
{
    g_array_sort(values, compare_values);
    guint kept = 0;
    for (guint i = 0; i < values->len; i++) {
        long value = g_array_index(values, long, i);
        if (value >= least && (kept == 0 || value != g_array_index(values, long, kept - 1)))
            g_array_index(values, long, kept++) = value;
    }
    g_array_set_size(values, kept);
}

bool find_last_subscript(IndexScope *scope, const Token *indexed, int position, long *value)
{
    Run subscripts[MAX_SUBSCRIPTS];
    int count = subscripts_of(indexed, subscripts);
    *value = extent_of_data(scope, indexed, count, position);
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(long));
    if (*value == 0 && scope->may_guess)
        gather_members(scope, indexed, count, position, found);
    for (guint i = 0; i < found->len; i++)
        *value = MAX(*value, g_array_index(found, long, i));
    return *value > 1 || get_stuck(scope, indexed->span, subscripts[position].first->text);
}

static bool infer_values(IndexScope *scope, const Range *range, Run term, long least, const char *limit,
                         IndexValues *values)
{
    g_autoptr(GArray) found = g_array_new(FALSE, FALSE, sizeof(long));
    long extent = 0, first = 1;
    guint last_size = 0;
    bool families_differ = false;
    for (const Token *token = term.first; token < term.end; token++) {
        Run subscripts[MAX_SUBSCRIPTS];
        int count = token->kind == TOKEN_INDEXED ? subscripts_of(token, subscripts) : 0;
        for (int k = 0; k < count; k++) {
            if (run_length(subscripts[k]) != 1 || letter_of(subscripts[k].first) != letter_of(range->index))
                continue;
            extent = MAX(extent, extent_of_data(scope, token, count, k));
            first = subscripts_count_from_zero(token) ? 0 : first;
            guint before = found->len;
            gather_members(scope, token, count, k, found);
            families_differ = families_differ || (count == 1 && before > 0 && found->len > before &&
                                                  found->len - before != last_size);
            last_size = found->len > before ? found->len - before : last_size;
        }
    }
    if (extent > 0) {
        long start = MAX(first, least);
        *values = (IndexValues){.first = start, .step = 1, .count = MAX(0, first + extent - start)};
        return true;
    }
    if (!scope->may_guess)
        return get_stuck(scope, range->index->span, limit);
    const Range *elsewhere = scope->known_ranges[letter_number(*range->index->text)];
    if (found->len > 0 && !(families_differ && elsewhere && !limit && elsewhere != range)) {
        keep_distinct_from(found, least);
        /* Up to an unknown n, the index takes every value, and one member does not tell n. */
        long last = found->len > 0 ? g_array_index(found, long, found->len - 1) : least - 1;
        if (limit && last <= 1)
            return get_stuck(scope, range->index->span, limit);
        if (limit)
            *values =
                (IndexValues){.first = least, .step = 1, .count = last - least + 1, .from_members = true};
        else
            *values = (IndexValues){.count = found->len, .listed = g_array_ref(found), .from_members = true};
        return true;
    }

    if (!elsewhere || limit || elsewhere == range)
        return get_stuck(scope, range->index->span, limit);
    return find_index_values(scope, elsewhere, term, values);
}

static bool span_values(IndexScope *scope, const Range *range, Run term, long step, IndexValues *values)
{
    long first = 1, last = 0;
    if (run_length(range->low) > 0 && !evaluate_whole_number(scope, range->low, &first))
        return false;
    if (is_unknown_limit(scope, range->high))
        return infer_values(scope, range, term, first, range->high.first->text, values);
    if (!evaluate_whole_number(scope, range->high, &last))
        return false;
    *values =
        (IndexValues){.first = first,
                      .step = step,
                      .count = (last - first) * (step > 0 ? 1 : -1) < 0 ? 0 : (last - first) / step + 1};
    return true;
}

static bool refuse_range(IndexScope *scope, Run run)
{
    return diagnose(scope->reading->error, run_span(run),
                    _("this range cannot be read; write it as in j = 1, …, 4"));
}

/* The items of a list of values, and where its dots stand. */
typedef struct {
    GArray *items;   /* of Run */
    int before_dots; /* the number of items before them, or 0 */
    int colons;
} Listing;

static bool list_items(IndexScope *scope, Run run, Listing *listing)
{
    for (const Token *token = run.first; token < run.end;) {
        Run item = {token, skip_whole_number(token, run.end)};
        if (run_length(item) == 0)
            return refuse_range(scope, run);
        bool is_dashed = run_length(run) == 3 && run_length(item) == 3 && token->kind == TOKEN_NUMBER &&
                         token[1].kind == TOKEN_MINUS;
        item.end = is_dashed ? token + 1 : item.end;
        g_array_append_val(listing->items, item);
        for (token = item.end; token < run.end; token++) {
            bool spans = token->kind == TOKEN_ELLIPSIS || token->kind == TOKEN_COLON ||
                         (is_dashed && token->kind == TOKEN_MINUS) ||
                         token_is_one_of(token, " to till through ");
            if (!spans && token->kind != TOKEN_COMMA && token->kind != TOKEN_SEMICOLON)
                break;
            listing->before_dots = spans ? (int)listing->items->len : listing->before_dots;
            listing->colons += token->kind == TOKEN_COLON;
        }
    }
    return listing->items->len > 0 || refuse_range(scope, run);
}

/* Reads 1, 3, …, 9, and the 1:2:9 of MATLAB. */
static bool progression(IndexScope *scope, const Range *range, Run term, const Listing *listing,
                        IndexValues *values)
{
    const Run *items = (const Run *)listing->items->data;
    int count = (int)listing->items->len;
    long first = 0, next = 0, step = 1;
    if (listing->before_dots != count - 1)
        return refuse_range(scope, range->values);
    for (int k = 0; k < count - 1 && count > 2; k++) {
        if (!evaluate_whole_number(scope, items[k], k == 0 ? &first : &next))
            return false;
        if (k == 1)
            step = listing->colons == 2 ? next : next - first;
        if (step == 0 || (k > 1 && next != first + k * step))
            return refuse_range(scope, range->values);
    }
    return span_values(scope, &(Range){.index = range->index, .low = items[0], .high = items[count - 1]},
                       term, step, values);
}

static bool listed_values(IndexScope *scope, const Range *range, Run term, Run run, IndexValues *values)
{
    bool is_python = token_is_word(run.first, "range"), is_interval = run.first->kind == TOKEN_OPEN_SQUARE;
    const Token *open = run.first + is_python;
    if (token_closing(open) == run.end - 1 && run.end - open > 2)
        run = (Run){open + 1, run.end - 1};
    g_autoptr(GArray) items = g_array_new(FALSE, FALSE, sizeof(Run));
    Listing listing = {.items = items};
    if (!list_items(scope, run, &listing))
        return false;
    listing.before_dots = is_interval && items->len == 2 ? 1 : listing.before_dots;
    if (listing.before_dots > 0)
        return progression(scope, range, term, &listing, values);
    g_autoptr(GArray) listed = g_array_new(FALSE, TRUE, sizeof(long));
    long *numbers = (long *)g_array_set_size(listed, items->len)->data;
    for (guint k = 0; k < items->len; k++)
        if (!evaluate_whole_number(scope, g_array_index(items, Run, k), &numbers[k]))
            return false;
    if (is_python && items->len > 2)
        return refuse_range(scope, run);
    long first = items->len > 1 ? numbers[0] : 0;
    if (is_python)
        *values = (IndexValues){.first = first, .step = 1, .count = MAX(0, numbers[items->len - 1] - first)};
    else
        *values = (IndexValues){.count = listed->len, .listed = g_array_ref(listed)};
    return true;
}

bool find_index_values(IndexScope *scope, const Range *range, Run term, IndexValues *values)
{
    if (run_length(range->high) > 0)
        return span_values(scope, range, term, 1, values);
    if (run_length(range->values) == 0)
        return infer_values(scope, range, term, G_MININT, NULL, values);
    const Token *name = range->values.first;
    const Token *set = run_length(range->values) == 1 ? g_hash_table_lookup(scope->sets, name->text) : NULL;
    /* The set J of j ∈ J need not be written out. */
    if (!set && is_unknown_limit(scope, range->values) &&
        g_ascii_strcasecmp(name->text, range->index->text) == 0)
        return infer_values(scope, range, term, G_MININT, NULL, values);
    return listed_values(scope, range, term, set ? run_of(set) : range->values, values);
}
