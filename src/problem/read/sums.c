#include "problem/read/sums.h"

#include "base/i18n.h"
#include "problem/read/subscripts.h"

static bool find_in(SumFinder *finder, Run run, Letters bound, Letters *free_indices);

/* Returns the end of the term at `first`: the next sign, relation or separator that is not inside something.
 */
static const Token *end_of_term(const Token *first, const Token *end, bool inside_bars)
{
    int bars = 0;
    const Token *token = first;
    for (; token < end; token++) {
        bool after_operand =
            token > first && !token_is_infix(token - 1) &&
            !(token[-1].kind == TOKEN_BAR && bars > 0 && (token - 1 == first || token_is_infix(token - 2)));
        bool is_decimal_comma = token > first && token[-1].kind == TOKEN_NUMBER &&
                                token[1].kind == TOKEN_NUMBER && !token[1].spaced;
        if (token->kind == TOKEN_BAR) {
            bool closes = after_operand && (bars > 0 || inside_bars);
            if (closes && bars == 0)
                break;
            bars += closes ? -1 : 1;
        } else if (bars == 0 && !token->in_limits &&
                   ((token_is_sign(token) && after_operand) || token_is_relation(token) ||
                    token_nesting(token) < 0 || (token_is_punctuation(token) && !is_decimal_comma) ||
                    token->kind == TOKEN_FOR_ALL || token->kind == TOKEN_ELEMENT_OF ||
                    token_is_reserved(token))) {
            break;
        }
        token = token_closing(token) ? token_closing(token) : token;
    }
    return MIN(token, end);
}

/* The argument of _ or ^, without its brackets. `after` gets the token that follows it. */
static Run script_at(const Token *first, const Token *end, const Token **after)
{
    const Token *close = token_closing(first);
    *after = MIN(close ? close + 1 : first + 1, end);
    return close ? (Run){first + 1, close} : (Run){first, *after};
}

static bool set_upper_limit(Sum *sum, Run upper)
{
    if (run_length(upper) > 2 && upper.first[1].kind == TOKEN_EQUAL)
        upper.first += 2;
    for (int k = 0; k < sum->ranges.range_count; k++) {
        Range *range = &sum->ranges.ranges[k];
        if (k == 0 || run_length(range->values) > 0 || sum->ranges.condition_count == 0)
            *range = (Range){.index = range->index, .low = range->values, .high = upper};
    }
    return run_length(upper) > 0;
}

/* Reads _{i=1}^{n}. Returns the token after the limits, or NULL if they cannot be read. */
static const Token *read_scripts(Arena *arena, Sum *sum, Run run)
{
    Run upper = {0};
    const Token *at = run.first;
    for (int script = 0; at && script < 2 && at + 1 < run.end; script++) {
        const Token *argument = at + 1;
        if (at->kind == TOKEN_CARET) {
            upper = script_at(argument, run.end, &at);
        } else if (at->kind == TOKEN_SUBSCRIPT && token_closing(argument)) {
            if (!ranges_read_all(arena, &sum->ranges, script_at(argument, run.end, &at)))
                return NULL;
        } else if (at->kind == TOKEN_SUBSCRIPT) {
            at = ranges_read_one(arena, &sum->ranges, (Run){argument, run.end}, ~(Letters)0, true);
        }
    }
    return sum->ranges.range_count > 0 && (!upper.first || set_upper_limit(sum, upper)) ? at : NULL;
}

/* Whether the letter after a sum's sign is its lowered index, as in Σi Σj x_ij, and no factor. */
static bool is_lowered_index(const Token *letter, Letters indices)
{
    const Token *next = letter + 1;
    if (!(letter_of(letter) & indices) && !token_is_one_of(letter, " i j k ij "))
        return false;
    if (next->kind == TOKEN_SUM ||
        (next->kind == TOKEN_COMMA && (letter_of(next + 1) & indices) && !next[1].spaced))
        return true;
    bool begins_term = next->spaced && !token_is_infix(next) && !token_is_punctuation(next) &&
                       token_nesting(next) >= 0 && next->kind != TOKEN_END && !next->in_limits;
    bool is_negated = next->kind == TOKEN_MINUS && next->spaced && !next[1].spaced;
    const Token *close = token_closing(next);
    return !letter->spaced && (next->kind == TOKEN_INDEXED || begins_term || is_negated ||
                               (close && run_find((Run){next, close}, TOKEN_INDEXED)));
}

/* Reads `i = 1..n`, `over i`, or the `n i=1` of a PDF. Returns the token after it, or NULL. */
static const Token *read_inline_limits(Arena *arena, Sum *sum, Run run, Letters indices)
{
    bool is_announced =
        token_is_one_of(run.first, " over över from från ") || run.first->kind == TOKEN_FOR_ALL;
    bool upper_is_first =
        !is_announced && run_length(run) > 3 && (run.first->kind == TOKEN_NUMBER || letter_of(run.first)) &&
        letter_of(run.first + 1) && run.first[2].kind == TOKEN_EQUAL && run.first[2].in_limits;
    Run limits = {run.first + (is_announced || upper_is_first), upper_is_first ? run.first + 4 : run.end};
    bool is_bare = run_length(limits) > 1 && is_lowered_index(limits.first, indices);
    if (!is_announced && !is_bare && !(run_length(limits) > 1 && limits.first[1].in_limits))
        return NULL;
    const Token *at = ranges_read_one(arena, &sum->ranges, limits, ~(Letters)0, is_announced || is_bare);
    if (at && upper_is_first)
        set_upper_limit(sum, (Run){run.first, run.first + 1});
    else if (at && at->kind == TOKEN_CARET && at + 1 < run.end)
        set_upper_limit(sum, script_at(at + 1, run.end, &at));
    return at ? at + (at < run.end && (token_is_one_of(at, " of av ") || at->kind == TOKEN_COLON)) : NULL;
}

/* Reads the bracket of sum(x_i, i = 1..n) or sum(x[i] for i in I), which holds the term too. */
static bool read_call(Arena *arena, Sum *sum, Run inside)
{
    for (const Token *token = inside.first; token < inside.end; token++) {
        bool parts =
            token->kind == TOKEN_COMMA || token->kind == TOKEN_SEMICOLON || token->kind == TOKEN_FOR_ALL;
        Ranges after = {0}, before = {0};
        if (parts && ranges_read_all(arena, &after, (Run){token + 1, inside.end})) {
            *sum = (Sum){.ranges = after, .term = {inside.first, token}, .end = inside.end + 1};
            return true;
        }
        if ((parts || token->kind == TOKEN_COLON) && token[1].kind != TOKEN_ELLIPSIS &&
            token[-1].kind != TOKEN_ELLIPSIS && run_find((Run){token, inside.end}, TOKEN_INDEXED) &&
            !run_find((Run){token + 1, inside.end}, TOKEN_EQUAL) && token[1].spaced &&
            ranges_read_all(arena, &before, (Run){inside.first, token}) && token[2].kind != TOKEN_COMMA) {
            *sum = (Sum){.ranges = before, .term = {token + 1, inside.end}, .end = inside.end + 1};
            return true;
        }
        token = token_closing(token) ? token_closing(token) : token;
    }
    return false;
}

static bool has_sign(Run run)
{
    return run_find(run, TOKEN_PLUS) || run_find(run, TOKEN_MINUS);
}

/* A sum with no limits runs over the indices of its term that nothing else accounts for. */
static void choose_indices(SumFinder *finder, Sum *sum, const Token *sign, Letters bound, bool follows_sum)
{
    Letters all = letters_in(sum->term) & finder->indices, letters = all & ~bound & ~finder->outside;
    if (letters & ~finder->quantified)
        letters &= ~finder->quantified;
    if (!letters && !follows_sum)
        letters = all & ~bound ? all & ~bound : all;
    sum->of_entries = !all;
    ranges_add_letters(finder->reading->scratch, &sum->ranges, letters, sign->span);
}

/* In Σ_{j≠i}, the i belongs to the constraint. */
static void leave_outer_indices(SumFinder *finder, Sum *sum, Letters bound)
{
    Ranges *ranges = &sum->ranges;
    int kept = 1;
    for (int k = 1; k < ranges->range_count; k++)
        if (range_is_given(&ranges->ranges[k]) || ranges->condition_count == 0 ||
            !(letter_of(ranges->ranges[k].index) & (bound | finder->quantified | finder->outside)))
            ranges->ranges[kept++] = ranges->ranges[k];
    ranges->range_count = MIN(kept, ranges->range_count);
}

/* The sum goes on over the following terms that need its index, as in Σ x_i² − 2x_i. */
static void extend_term(SumFinder *finder, Sum *sum, Run run, Letters bound, bool inside_bars)
{
    Letters own = ranges_letters(&sum->ranges) & ~bound & ~finder->quantified & ~finder->outside;
    while (sum->end < run.end && token_is_sign(sum->end)) {
        Run next = {sum->end + 1, end_of_term(sum->end + 1, run.end, inside_bars)};
        if (run_find(next, TOKEN_SUM) || !(letters_in(next) & own))
            return;
        sum->end = sum->term.end = next.end;
    }
}

/* A PDF gives Σ_j x_ij as Σ j x_ij. Only Σ j p_j, as in a mean, is likely enough to be a product. */
static bool check_factor_is_no_index(SumFinder *finder, Run term)
{
    const Token *letter = term.first, *next = letter + 1;
    if (!(letter_of(letter) & finder->indices) || !next->spaced ||
        (next->kind != TOKEN_INDEXED && next->kind != TOKEN_OPEN))
        return true;
    Reading *reading = finder->reading;
    const char *message = arena_printf(
        reading->scratch, _("%s may be a factor or the index of the sum; write “%s*” or “sum_%s”"),
        letter->text, letter->text, letter->text);
    Run subscripts[MAX_SUBSCRIPTS];
    if (next->kind != TOKEN_INDEXED || subscripts_of(next, subscripts) > 1 ||
        run_find((Run){next + 1, end_of_term(next, term.end, false)}, TOKEN_INDEXED))
        return diagnose(reading->error, letter->span, "%s", message);
    reading_remark(reading, letter->span, message);
    return true;
}

static bool read_sum(SumFinder *finder, Sum *sum, Run run, Letters bound, bool inside_bars)
{
    Arena *arena = finder->reading->scratch;
    const Token *sign = run.first, *next = sign + 1, *close = token_closing(next), *first = NULL;
    if (next->kind == TOKEN_SUBSCRIPT || next->kind == TOKEN_CARET) {
        first = read_scripts(arena, sum, (Run){next, run.end});
        if (!first)
            return diagnose(finder->reading->error, sign->span,
                            _("the limits of this sum cannot be read; write them as in sum_{i=1}^3"));
    } else if (close && close + 1 < run.end && !(token_is_infix(close + 1) && close[1].kind != TOKEN_MINUS) &&
               ranges_read_all(arena, &sum->ranges, (Run){next + 1, close}) &&
               (letters_in((Run){next, close}) & finder->indices)) {
        first = close + 1;
    } else {
        *sum = (Sum){0};
        if (close && read_call(arena, sum, (Run){next + 1, close}))
            return true;
        first = read_inline_limits(arena, sum, (Run){next, run.end}, finder->indices);
        *sum = first ? *sum : (Sum){0};
        if (!first && !check_factor_is_no_index(finder, (Run){next, run.end}))
            return false;
    }
    bool is_call = !first && close && !next->spaced &&
                   g_ascii_isalpha(finder->reading->problem->text[sign->span.start]) &&
                   !(close[1].kind == TOKEN_CARET && has_sign((Run){next, close}));
    sum->term.first = first ? first : next;
    sum->end = sum->term.end = is_call ? close + 1 : end_of_term(sum->term.first, run.end, inside_bars);
    if (run_length(sum->term) <= 0)
        return diagnose(finder->reading->error, sign->span, _("this sum has no term"));
    if (first)
        leave_outer_indices(finder, sum, bound);
    else
        choose_indices(finder, sum, sign, bound, finder->depth > 1 && sign[-1].kind == TOKEN_SUM);
    if (!is_call)
        extend_term(finder, sum, run, bound, inside_bars);
    return true;
}

static Letters letters_in_limits(const Ranges *ranges)
{
    Letters letters = 0;
    for (int k = 0; k < ranges->range_count; k++)
        letters |= letters_in(ranges->ranges[k].values) | letters_in(ranges->ranges[k].low) |
                   letters_in(ranges->ranges[k].high);
    for (int k = 0; k < ranges->condition_count; k++)
        letters |= letters_in(ranges->conditions[k].left) | letters_in(ranges->conditions[k].right);
    return letters;
}

static bool find_in(SumFinder *finder, Run run, Letters bound, Letters *free_indices)
{
    bool inside_bars = false;
    for (const Token *token = run.first; token < run.end; token++) {
        inside_bars ^= token->kind == TOKEN_BAR;
        *free_indices |= letter_of(token) & finder->indices & ~bound;
        if (token->kind != TOKEN_SUM)
            continue;
        if (++finder->depth > MAX_RANGES)
            return diagnose(finder->reading->error, token->span, _("nested too deep: the limit is %d levels"),
                            MAX_RANGES);
        Sum *sum = arena_item(finder->reading->scratch, Sum);
        if (!read_sum(finder, sum, (Run){token, run.end}, bound, inside_bars))
            return false;
        g_hash_table_insert(finder->sums, (void *)token, sum);
        Letters inner = bound | ranges_letters(&sum->ranges);
        *free_indices |= letters_in_limits(&sum->ranges) & finder->indices & ~inner;
        if (!find_in(finder, sum->term, inner, free_indices))
            return false;
        finder->depth--;
        token = sum->end - 1;
    }
    return true;
}

bool find_sums(SumFinder *finder, Run clause, Letters *free_indices)
{
    finder->outside = 0;
    for (Run side = {clause.first, clause.first}; side.end < clause.end; side.first = ++side.end) {
        while (side.end < clause.end && !token_is_relation(side.end))
            side.end++;
        const Token *sum = run_find(side, TOKEN_SUM);
        finder->outside |= letters_in((Run){side.first, sum ? sum : side.end}) & finder->indices;
    }
    *free_indices = 0;
    return find_in(finder, clause, 0, free_indices);
}
