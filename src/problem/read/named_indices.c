#include "problem/read/named_indices.h"

enum { MAX_INDICES = 2, MAX_VALUES = 40 };

typedef struct {
    char letter;
    const char *values[MAX_VALUES];
    int count, current;
} NamedIndex;

typedef struct {
    NamedIndex indices[MAX_INDICES];
    int count;
} NamedIndices;

static bool begins_range(const Token *token)
{
    return token_is_one_of(token, " i j k ") &&
           (token[1].kind == TOKEN_EQUAL || token[1].kind == TOKEN_ELEMENT_OF ||
            token_is_word(token + 1, "in"));
}

/* Returns whether lists of values fill the run, with a name among the values. */
static bool read_ranges(Run run, NamedIndices *ranges)
{
    bool has_name = false;
    const Token *token = run.first;
    while (token < run.end && begins_range(token) && ranges->count < MAX_INDICES) {
        NamedIndex *index = &ranges->indices[ranges->count++];
        index->letter = *token->text;
        token += 2 + (token[2].kind == TOKEN_OPEN_BRACE);
        while (token < run.end && !begins_range(token) && index->count < MAX_VALUES &&
               (token->kind == TOKEN_WORD || token_is_whole_number(token))) {
            has_name = has_name || token->kind == TOKEN_WORD;
            index->values[index->count++] = (token++)->text;
            if (token < run.end && token_nesting(token) >= 0 && !token_is_punctuation(token))
                return false;
            while (token < run.end && (token_nesting(token) < 0 || token_is_punctuation(token)))
                token++;
        }
        if (index->count < 2)
            return false;
    }
    return has_name && token == run.end;
}

/* Returns the name that x_i or xij stands for now; the word itself if it has no index; or NULL if the text
 * has no such name. */
static const char *member(const NamedIndices *ranges, GHashTable *names, const char *word)
{
    const char *underscore = strrchr(word, '_'), *stem_end = underscore ? underscore : g_utf8_next_char(word);
    const char *letters = stem_end + (underscore != NULL);
    if (!*letters || letters[strspn(letters, "ijk")])
        return strchr("ijk", *word) && !word[1] ? NULL : word;
    for (int underscores = 0; underscores < 4; underscores++) {
        g_autoptr(GString) name = g_string_new_len(word, stem_end - word);
        for (const char *p = letters; *p; p++) {
            const NamedIndex *index = ranges->indices + (ranges->indices[0].letter != *p);
            if (index->letter != *p)
                return NULL;
            g_string_append(name, underscores & (p == letters ? 1 : 2) ? "_" : "");
            g_string_append(name, index->values[index->current]);
        }
        const char *found = g_hash_table_lookup(names, name->str);
        if (found)
            return found;
    }
    return NULL;
}

static bool advance(NamedIndices *ranges)
{
    for (int k = ranges->count; k-- > 0;) {
        if (++ranges->indices[k].current < ranges->indices[k].count)
            return true;
        ranges->indices[k].current = 0;
    }
    return false;
}

static bool write_members(Transcript *transcript, Run body, NamedIndices *ranges, GHashTable *names,
                          TokenKind separator)
{
    guint before = transcript->insertions->len;
    bool has_index = false, is_known = true;
    do {
        if (transcript->insertions->len > before)
            transcript_insert_mark(transcript, body.first, separator);
        for (const Token *token = body.first; token < body.end && is_known; token++) {
            Token copy = *token;
            copy.text = token->kind == TOKEN_WORD ? member(ranges, names, token->text) : token->text;
            has_index = has_index || copy.text != token->text;
            is_known = copy.text && token->kind != TOKEN_SUM && transcript->insertions->len < MAX_TOKENS;
            transcript_insert(transcript, body.first, copy);
        }
    } while (is_known && advance(ranges));
    if (!is_known || !has_index)
        g_array_set_size(transcript->insertions, before);
    return is_known && has_index;
}

/* Returns the end of the product at `token`. */
static Token *end_of_product(Token *token, const Token *end)
{
    while (token < end && !token_is_reserved(token) &&
           (token->kind == TOKEN_WORD || token->kind == TOKEN_NUMBER || token->kind == TOKEN_TIMES ||
            token->kind == TOKEN_DIVIDE || token->kind == TOKEN_CARET || closing_bracket(token)))
        token = (closing_bracket(token) ? closing_bracket(token) : token) + 1;
    return token;
}

/* Whether the term ends its sum: no later term of the same side has the index. */
static bool ends_sum(Run rest, const NamedIndices *ranges, GHashTable *names)
{
    if (run_length(rest) > 0 && !token_is_sign(rest.first) && !token_is_relation(rest.first))
        return false;
    for (const Token *token = rest.first;
         token < rest.end && !token_is_relation(token) && token->kind != TOKEN_SUM; token++)
        if (token->kind == TOKEN_WORD && member(ranges, names, token->text) != token->text)
            return false;
    return true;
}

/* sum_{i = A, B} x_i becomes (x_A + x_B). */
static void write_out_sums(Transcript *transcript)
{
    GHashTable *names = NULL;
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line))
        for (Token *sum = line.first; sum < line.end; sum++) {
            bool has_limits = sum->kind == TOKEN_SUM && g_str_equal(sum->text, SUM_OF_ENTRIES) &&
                              sum[1].kind == TOKEN_SUBSCRIPT;
            Token *close = has_limits ? closing_bracket(sum + 2) : NULL;
            NamedIndices ranges = {0};
            if (!close || close >= line.end || !read_ranges((Run){sum + 3, close}, &ranges))
                continue;
            names = names ? names : transcript_names(transcript);
            Token *end = end_of_product(close + 1, line.end);
            if (end == close + 1 || end > line.end || close[1].kind == TOKEN_CARET ||
                token_is_infix(end - 1) || !ends_sum((Run){end, line.end}, &ranges, names) ||
                !write_members(transcript, (Run){close + 1, end}, &ranges, names, TOKEN_PLUS))
                continue;
            Span span = run_span((Run){sum, end});
            drop_tokens(sum, end);
            *sum = (Token){.kind = TOKEN_OPEN, .span = span, .text = "", .spaced = true};
            end[-1] = (Token){.kind = TOKEN_CLOSE, .span = span, .text = ""};
        }
    transcript_settle(transcript);
}

void write_out_named_indices(Transcript *transcript)
{
    write_out_sums(transcript);
    GHashTable *names = NULL;
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line)) {
        Run body = {line.first, line.first};
        while (body.end < line.end && !begins_range(body.end))
            body.end++;
        NamedIndices ranges = {0};
        if (!read_ranges((Run){body.end, line.end}, &ranges) || !run_has_relation(body))
            continue;
        while (token_is_punctuation(body.end - 1) || body.end[-1].kind == TOKEN_FOR_ALL ||
               body.end[-1].kind == TOKEN_OPEN)
            body.end--;
        names = names ? names : transcript_names(transcript);
        if (write_members(transcript, body, &ranges, names, TOKEN_NEWLINE))
            drop_tokens(line.first, line.end);
    }
    transcript_settle(transcript);
}
