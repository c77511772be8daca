#include "problem/read/ranges.h"

static const char alphabet[] = G_CSET_a_2_z G_CSET_A_2_Z;

int letter_number(char letter)
{
    return g_ascii_isalpha(letter) && !strchr("xyz", letter) ? (int)(strchr(alphabet, letter) - alphabet)
                                                             : -1;
}

Letters letter_of(const Token *token)
{
    int number = token_is_letter(token) ? letter_number(*token->text) : -1;
    return number < 0 ? 0 : (Letters)1 << number;
}

Letters letters_named(const char *letters)
{
    Letters set = 0;
    for (const char *p = letters; *p; p++) {
        int number = letter_number(*p);
        set |= number < 0 ? 0 : (Letters)1 << number;
    }
    return set;
}

Letters letters_in(Run run)
{
    Letters set = 0;
    for (const Token *token = run.first; token < run.end; token++)
        set |= letter_of(token);
    return set;
}

Letters ranges_letters(const Ranges *ranges)
{
    Letters set = 0;
    for (int k = 0; k < ranges->range_count; k++)
        set |= letter_of(ranges->ranges[k].index);
    return set;
}

static Range *range_for(Ranges *ranges, const Token *index)
{
    for (int k = 0; k < ranges->range_count; k++)
        if (letter_of(ranges->ranges[k].index) == letter_of(index))
            return &ranges->ranges[k];
    if (ranges->range_count == MAX_RANGES)
        return NULL;
    ranges->ranges[ranges->range_count] = (Range){.index = index};
    return &ranges->ranges[ranges->range_count++];
}

void ranges_add_letters(Arena *arena, Ranges *ranges, Letters letters, Span span)
{
    for (int number = 0; number < LETTER_COUNT; number++) {
        if (!(letters >> number & 1))
            continue;
        Token *index = arena_item(arena, Token);
        *index =
            (Token){.kind = TOKEN_WORD, .span = span, .text = arena_strndup(arena, alphabet + number, 1)};
        range_for(ranges, index);
    }
}

static const Token *skip_atom(const Token *token, const Token *end)
{
    if (token >= end)
        return NULL;
    if (token->kind == TOKEN_OPEN || token->kind == TOKEN_OPEN_BRACE)
        return token_closing(token) && token_closing(token) < end ? token_closing(token) + 1 : NULL;
    if (token->kind == TOKEN_NUMBER)
        return token + 1 + (token + 1 < end && letter_of(token + 1) && !token[1].spaced);
    return token->kind == TOKEN_WORD && !token_is_reserved(token) && !token->is_function ? token + 1 : NULL;
}

const Token *skip_whole_number(const Token *first, const Token *end)
{
    const Token *token = skip_atom(first + (first < end && first->kind == TOKEN_MINUS), end);
    if (!token)
        return first;
    while (token < end &&
           (token_is_sign(token) || token->kind == TOKEN_TIMES || token->kind == TOKEN_DIVIDE) &&
           token->spaced == token[1].spaced && skip_atom(token + 1, end))
        token = skip_atom(token + 1, end);
    return token;
}

static bool is_comparison(const Token *token)
{
    return token->kind == TOKEN_AT_MOST || token->kind == TOKEN_AT_LEAST || token->kind == TOKEN_NOT_EQUAL;
}

static bool is_membership(const Token *token)
{
    return token->kind == TOKEN_EQUAL || token->kind == TOKEN_ELEMENT_OF ||
           token_is_one_of(token, " in from från ");
}

/* Returns the token after 1, …, 4 or 1:4 or {1, 3} or range(4) or the name of a set. */
static const Token *skip_values(const Token *first, const Token *end)
{
    const Token *close = token_closing(first + token_is_word(first, "range"));
    if (close && close < end && close[1].kind != TOKEN_ELLIPSIS)
        return close + 1;
    const Token *token = skip_whole_number(first, end);
    while (token > first && token < end) {
        const Token *next = token;
        while (next < end && (next->kind == TOKEN_COMMA || next->kind == TOKEN_ELLIPSIS))
            next++;
        bool spans = run_find((Run){token, next}, TOKEN_ELLIPSIS);
        if (next == token && ((token->kind == TOKEN_COLON && token->spaced == token[1].spaced) ||
                              token_is_one_of(token, " to till through "))) {
            spans = true;
            next++;
        }
        const Token *after = next > token ? skip_whole_number(next, end) : next;
        bool is_listed = next->kind == TOKEN_NUMBER && after == next + 1 && !is_comparison(after) &&
                         after->kind != TOKEN_INDEXED;
        if (after == next || !(spans || is_listed))
            break;
        token = after;
    }
    return token;
}

/* Reads `i`, `i, j`, `ij` or `(i, j)` into `listed`, and returns the token after it. */
static const Token *read_letters(Arena *arena, Ranges *listed, Run run, Letters indices)
{
    const Token *token = run.first + (run.first->kind == TOKEN_OPEN);
    for (;; token += 2) {
        bool is_joined = token->kind == TOKEN_WORD && strlen(token->text) <= 3 &&
                         !token->text[strspn(token->text, "ijkl")];
        Letters letters = is_joined ? letters_named(token->text) : letter_of(token);
        if (token >= run.end || !letters || (letters & ~indices))
            return NULL;
        ranges_add_letters(arena, listed, letters, token->span);
        bool goes_on = token + 2 < run.end &&
                       (token[1].kind == TOKEN_COMMA || token[1].keyword == KEYWORD_AND) &&
                       (letter_of(token + 2) & indices) && !is_comparison(token + 3);
        if (!goes_on)
            break;
    }
    if (run.first->kind != TOKEN_OPEN)
        return token + 1;
    return token[1].kind == TOKEN_CLOSE ? token + 2 : NULL;
}

static bool is_about_indices(Run run, Letters indices)
{
    for (const Token *token = run.first; token < run.end; token++)
        if (token->kind == TOKEN_INDEXED || (token->kind == TOKEN_WORD && !letter_of(token)))
            return false;
    return letters_in(run) & indices;
}

/* Reads 1 ≤ i < j ≤ n or j ≠ i. */
static const Token *read_chain(Ranges *ranges, Run run, Letters indices)
{
    Ranges read = *ranges;
    Run first = {run.first, skip_whole_number(run.first, run.end)}, last = first;
    while (run_length(last) > 0 && last.end < run.end && is_comparison(last.end) &&
           read.condition_count < MAX_RANGES) {
        Run next = {last.end + 1, skip_whole_number(last.end + 1, run.end)};
        read.conditions[read.condition_count++] =
            (Condition){.left = last, .right = next, .relation = last.end};
        last = next;
    }
    if (last.first == first.first || run_length(last) == 0 ||
        !is_about_indices((Run){first.first, last.end}, indices))
        return NULL;
    bool is_enclosed = read.condition_count - ranges->condition_count > 1 && first.end->kind == TOKEN_AT_MOST;
    for (const Token *token = first.first; token < last.end; token++) {
        bool is_end = token < first.end || token >= last.first;
        if (!(letter_of(token) & indices) || (is_enclosed && is_end) ||
            (is_end && token > first.first && !strchr("ijkl", *token->text)))
            continue;
        Range *range = range_for(&read, token);
        if (range && is_enclosed && !range_is_given(range))
            *range = (Range){.index = token, .low = first, .high = last};
    }
    *ranges = read;
    return last.end;
}

const Token *ranges_read_one(Arena *arena, Ranges *ranges, Run run, Letters indices, bool bare_letters)
{
    if (run_length(run) <= 0)
        return NULL;
    const Token *end = read_chain(ranges, run, indices);
    if (end)
        return end;
    Ranges listed = {0};
    end = read_letters(arena, &listed, run, indices);
    Run values = {end, end};
    if (end && end < run.end && is_membership(end)) {
        values = (Run){end + 1, skip_values(end + 1, run.end)};
        if (run_length(values) == 0)
            return NULL;
    } else if (!end || !bare_letters) {
        return NULL;
    }
    /* The pairs of (i, j) ∈ A are those that the problem has variables for. */
    bool names_pairs = run.first->kind == TOKEN_OPEN && listed.range_count > 1;
    for (int k = 0; k < listed.range_count; k++) {
        Range *range = range_for(ranges, listed.ranges[k].index);
        if (!range)
            return NULL;
        if (!names_pairs && run_length(values) > 0)
            range->values = values;
    }
    return values.end;
}

bool ranges_read_all(Arena *arena, Ranges *ranges, Run run)
{
    while (run.first < run.end) {
        run.first = ranges_read_one(arena, ranges, run, ~(Letters)0, true);
        if (!run.first)
            return false;
        bool is_parted = token_is_punctuation(run.first) || run.first->kind == TOKEN_COLON ||
                         run.first->kind == TOKEN_FOR_ALL || token_is_one_of(run.first, " and och if ");
        if (run.first < run.end && !is_parted)
            return false;
        run.first += run.first < run.end;
    }
    return ranges->range_count > 0;
}
