#include "problem/read/subscripts.h"

#include "base/i18n.h"

enum { LONGEST_WORD = 48 };

typedef struct {
    Subscripts *shared;
    GArray *out;
    Letters certain;  /* the statement says that these are indices */
    Letters possible; /* these are indices after the stem of a family */
    Letters used;
    int depth;
} Marker;

static bool runs_through_values(const Token *sign, const Token *end)
{
    const Token *first = sign + 1;
    if (first >= end || first->kind == TOKEN_SET || first->kind == TOKEN_OPEN_SQUARE)
        return false;
    if (sign->kind != TOKEN_EQUAL)
        return sign->kind == TOKEN_ELEMENT_OF || token_is_one_of(sign, " in ");
    const Token *next = first + 1;
    return first->kind == TOKEN_OPEN_BRACE ||
           (first->kind == TOKEN_NUMBER &&
            (next->kind == TOKEN_ELLIPSIS || next->kind == TOKEN_COLON ||
             token_is_one_of(next, " to till ") ||
             (next->kind == TOKEN_COMMA &&
              (next[1].kind == TOKEN_ELLIPSIS ||
               (next[1].kind == TOKEN_NUMBER && (next[1].spaced || next[2].kind == TOKEN_COMMA))))));
}

Letters declared_indices(Run run)
{
    Letters letters = 0, listed = 0;
    bool is_announced = false;
    for (const Token *token = run.first; token < run.end; token++) {
        bool announces = (token->kind == TOKEN_FOR_ALL && !*token->text) || token->kind == TOKEN_SUM;
        bool goes_on = token->kind == TOKEN_COMMA || token->kind == TOKEN_SUBSCRIPT ||
                       (token_nesting(token) > 0 && token > run.first && token[-1].kind != TOKEN_SUM);
        Letters letter = letter_of(token);
        listed = letter || token->kind == TOKEN_COMMA ? listed | letter : 0;
        if (letter &&
            ((is_announced && (token[-1].kind != TOKEN_SUM || token[1].kind == TOKEN_EQUAL)) ||
             runs_through_values(token + 1, run.end) || (token->in_limits && token[1].kind == TOKEN_EQUAL)))
            letters |= listed;
        if (token->kind == TOKEN_SUM)
            letters |= letters_named("ijk");
        is_announced = announces || (is_announced && (goes_on || (letter && token[1].kind == TOKEN_COMMA)));
    }
    return letters;
}

static const Symbol *parameter_named(const Subscripts *subscripts, const char *name)
{
    return g_hash_table_lookup(subscripts->reading->symbols, name);
}

static bool is_family(const Subscripts *subscripts, const char *stem)
{
    const Symbol *parameter = parameter_named(subscripts, stem);
    return (parameter && !value_is_scalar(parameter->value)) ||
           families_members(subscripts->families, stem) || g_hash_table_contains(subscripts->stems, stem);
}

static void learn_words(Subscripts *subscripts, const Statement *statement, bool *is_python)
{
    Run run = run_of(statement->tokens);
    bool lists = statement->kind == STATEMENT_SETTING && statement->head->key == SETTING_VARIABLES;
    bool has_no_index =
        statement->kind == STATEMENT_OBJECTIVE && !run_find(run, TOKEN_SUM) && !run_find(run, TOKEN_ELLIPSIS);
    if (statement->name && statement->kind != STATEMENT_CONSTRAINT)
        g_hash_table_add(subscripts->plain_names, (char *)statement->name->text);
    for (const Token *token = run.first; token < run.end; token++) {
        *is_python = *is_python || (token->kind == TOKEN_TIMES && *token->text == '@') ||
                     (token_is_word(token, "range") && token[1].kind == TOKEN_OPEN &&
                      token[2].kind != TOKEN_END && (token[3].kind == TOKEN_CLOSE || *token[2].text == '0'));
        if (token->kind != TOKEN_WORD)
            continue;
        g_autofree char *stem = g_strndup(token->text, strcspn(token->text, "_"));
        if (lists || (has_no_index && strchr(token->text, '_') && !is_family(subscripts, stem)))
            g_hash_table_add(subscripts->plain_names, (char *)token->text);
        if (token_nesting(token + 1) <= 0 || token[1].spaced || token[2].kind != TOKEN_NUMBER ||
            (token_nesting(token + 3) >= 0 && token[3].kind != TOKEN_COMMA) || token->is_function)
            continue;
        bool is_zero = g_str_equal(token[2].text, "0") && token[1].kind == TOKEN_OPEN_SQUARE &&
                       token[3].kind != TOKEN_COMMA;
        *is_python = *is_python || is_zero;
        if (is_zero)
            reading_remark(subscripts->reading, span_join(token->span, token[3].span),
                           _("the entries are numbered from 1 here, so that x[0] is x1"));
        bool is_decimal = token[3].kind == TOKEN_COMMA && !strchr("xyz", *token->text);
        if (is_zero || (g_str_equal(token[2].text, "1") && !is_decimal))
            g_hash_table_add(subscripts->bracketed, (char *)token->text);
    }
}

Subscripts subscripts_new(Reading *reading, const Families *families)
{
    Subscripts subscripts = {.reading = reading,
                             .families = families,
                             .stems = arena_name_table(reading->scratch),
                             .plain_names = arena_name_table(reading->scratch),
                             .bracketed = arena_name_table(reading->scratch),
                             .counts_from_zero = strstr(reading->problem->text, "np.")};
    for (int i = 0; i < reading->outline.count; i++) {
        const Statement *statement = &reading->outline.statements[i];
        learn_words(&subscripts, statement, &subscripts.counts_from_zero);
        subscripts.elsewhere |= declared_indices(run_of(statement->tokens));
        const Symbol *parameter = statement->kind == STATEMENT_PARAMETER && statement->name
                                      ? parameter_named(&subscripts, statement->name->text)
                                      : NULL;
        if (parameter && value_is_scalar(parameter->value) && parameter->value.cells[0]->exact &&
            rational_is_whole(parameter->value.cells[0]->exact))
            subscripts.numbers |= letter_of(statement->name);
    }
    return subscripts;
}

static void append(Marker *marker, TokenKind kind, const char *text, size_t length, const Token *source)
{
    Token token = {.kind = kind,
                   .span = source->span,
                   .text = arena_strndup(marker->shared->reading->scratch, text, length),
                   .spaced = source->spaced};
    g_array_append_val(marker->out, token);
}

/* The longest run of subscripts at `p` that has at most `most` of them. Returns its end. */
static const char *take_subscripts(Marker *marker, const char *p, int most, Letters allowed,
                                   const Token *word)
{
    for (int count = 0; count < most; count++) {
        const char *next = p + (*p == '_');
        size_t length = strspn(next, G_CSET_DIGITS);
        Letters letter = letters_named((char[]){*next, 0}) & allowed;
        if (length == 0 && !letter)
            return NULL;
        if (count > 0)
            append(marker, TOKEN_COMMA, "", 0, word);
        append(marker, letter ? TOKEN_WORD : TOKEN_NUMBER, next, MAX(length, 1), word);
        marker->used |= letter;
        p = next + MAX(length, 1);
    }
    return p;
}

static bool mark_pieces(Marker *marker, const char *p, const Token *word);

static bool mark_piece(Marker *marker, const char *p, size_t stem_bytes, const Token *word)
{
    g_autofree char *stem = g_strndup(p, stem_bytes);
    Letters allowed = marker->certain;
    if (is_family(marker->shared, stem))
        allowed |= marker->possible;
    else if (p[stem_bytes] == '_')
        allowed |= marker->possible & letters_named("ijk");
    guint before = marker->out->len;
    Letters used = marker->used;
    for (int count = MAX_SUBSCRIPTS; count > 0 && !is_function_name(stem); count--) {
        append(marker, TOKEN_INDEXED, p, stem_bytes, word);
        append(marker, TOKEN_OPEN, "", 0, word);
        const char *rest = take_subscripts(marker, p + stem_bytes, count, allowed, word);
        append(marker, TOKEN_CLOSE, "", 0, word);
        if (rest && mark_pieces(marker, rest, word))
            return true;
        g_array_set_size(marker->out, before);
        marker->used = used;
    }
    return false;
}

/* Reads a word such as c_jx_j or aijxj as names with subscripts. Returns false, and adds nothing, if it is
 * not. */
static bool mark_pieces(Marker *marker, const char *p, const Token *word)
{
    enum { MAX_ATTEMPTS = 64 };
    if (!*p)
        return true;
    if (!g_unichar_isalpha(g_utf8_get_char(p)) || marker->depth++ > MAX_ATTEMPTS)
        return false;
    guint before = marker->out->len;
    if (p == word->text && (letters_named((char[]){*p, 0}) & marker->certain) && g_ascii_isalpha(p[1]) &&
        p[2]) {
        append(marker, TOKEN_WORD, p, 1, word);
        if (mark_pieces(marker, p + 1, word))
            return true;
        g_array_set_size(marker->out, before);
    }
    size_t letter = g_utf8_next_char(p) - p, stem = strcspn(p, "_");
    return mark_piece(marker, p, letter, word) ||
           (p[stem] && stem > letter && mark_piece(marker, p, stem, word));
}

static bool mark_word(Marker *marker, const Token *word)
{
    Subscripts *shared = marker->shared;
    bool is_pi =
        token_is_word(word, "pi") && !(is_family(shared, "p") && (marker->certain & letters_named("i")));
    if (token_is_letter(word) || word->is_function || word->keyword != KEYWORD_NONE || is_pi ||
        !word->text[strspn(word->text, "ijkl")] || strlen(word->text) > LONGEST_WORD ||
        !(letters_named(word->text + 1) & (marker->certain | marker->possible)) ||
        g_hash_table_contains(shared->plain_names, word->text))
        return false;
    guint before = marker->out->len;
    Letters used = marker->used;
    marker->used = 0;
    marker->depth = 0;
    bool is_marked = mark_pieces(marker, word->text, word) && marker->used;
    marker->used |= used;
    if (!is_marked)
        g_array_set_size(marker->out, before);
    for (guint i = before; i < marker->out->len; i++)
        if (g_array_index(marker->out, Token, i).kind == TOKEN_INDEXED)
            g_hash_table_add(shared->stems, (char *)g_array_index(marker->out, Token, i).text);
    return is_marked;
}

/* Whether the bracket after a name holds subscripts, and not a factor. */
static bool holds_subscripts(const Marker *marker, const Token *name, const Token *open)
{
    const Subscripts *shared = marker->shared;
    const Token *close = open->spaced || open->kind == TOKEN_OPEN_BRACE ? NULL : token_closing(open);
    const Symbol *parameter = parameter_named(shared, name->text);
    if (!close || close == open + 1 || name->is_function ||
        (parameter && value_is_scalar(parameter->value)) ||
        g_hash_table_contains(shared->reading->functions, name->text) || token_is_word(name, "range") ||
        (letter_of(name) & marker->certain) ||
        (open->kind == TOKEN_OPEN && token_is_one_of(name, " f g h ") && !parameter))
        return false;
    bool is_known = parameter || g_hash_table_contains(shared->bracketed, name->text) ||
                    g_hash_table_contains(shared->stems, name->text);
    bool has_index = false, has_arithmetic = false;
    for (const Token *token = open + 1; token < close; token++) {
        bool is_index =
            letter_of(token) &
            (marker->certain | (is_known || open->kind == TOKEN_OPEN_SQUARE ? marker->possible : 0));
        bool is_operator = token_is_sign(token) || token->kind == TOKEN_TIMES;
        if (!is_index && !is_operator && token->kind != TOKEN_COMMA &&
            !(token_is_whole_number(token) && token[1].kind != TOKEN_NUMBER))
            return false;
        has_index = has_index || is_index;
        has_arithmetic = has_arithmetic || is_operator;
    }
    return has_index || (is_known && !has_arithmetic);
}

/* Marks x_{i+1} and x[i][j]. Returns the last token that it has taken, or NULL. */
static const Token *mark_brackets(Marker *marker, const Token *name)
{
    bool is_subscript = name[1].kind == TOKEN_SUBSCRIPT && !name->is_function && token_closing(name + 2);
    const Token *open = name + 1 + is_subscript, *close = NULL;
    if (!is_subscript && !holds_subscripts(marker, name, open))
        return NULL;
    guint first = marker->out->len;
    bool from_zero = open->kind == TOKEN_OPEN_SQUARE && marker->shared->counts_from_zero;
    append(marker, TOKEN_INDEXED, name->text, strlen(name->text), name);
    append(marker, TOKEN_OPEN, "0", from_zero, name);
    do {
        if (close)
            append(marker, TOKEN_COMMA, "", 0, name);
        close = token_closing(open);
        g_array_append_vals(marker->out, open + 1, close - open - 1);
        marker->used |= letters_in((Run){open, close}) & (marker->certain | letters_named("ijk"));
        open = close + 1;
    } while (open->kind == TOKEN_OPEN_SQUARE && holds_subscripts(marker, name, open));
    append(marker, TOKEN_CLOSE, "", 0, close);
    g_array_index(marker->out, Token, first).span.end = close->span.end;
    g_hash_table_add(marker->shared->stems, (char *)name->text);
    return close;
}

const Token *subscripts_mark(Subscripts *subscripts, const Statement *statement, Letters *indices)
{
    Run run = run_of(statement->tokens);
    Marker marker = {.shared = subscripts,
                     .out = g_array_new(FALSE, FALSE, sizeof(Token)),
                     .certain = declared_indices(run) | subscripts->declared,
                     .possible = letters_named(run_find(run, TOKEN_ELLIPSIS) ? "ijknmN" : "ijk") |
                                 subscripts->numbers | subscripts->elsewhere};
    Letters constants = (letters_named("nmN") & ~subscripts->elsewhere) | subscripts->numbers;
    bool has_changed = false;
    for (const Token *token = run.first; token <= run.end; token++) {
        const Token *last = token->kind == TOKEN_WORD ? mark_brackets(&marker, token) : NULL;
        bool is_marked = last || (token->kind == TOKEN_WORD && mark_word(&marker, token));
        if (!is_marked)
            g_array_append_vals(marker.out, token, 1);
        has_changed = has_changed || is_marked;
        token = last ? last : token;
    }
    *indices = marker.used & ~(constants & ~marker.certain);
    const Token *marked = has_changed ? arena_copy(subscripts->reading->scratch, marker.out->data,
                                                   sizeof(Token) * marker.out->len)
                                      : statement->tokens;
    g_array_unref(marker.out);
    return marked;
}

int subscripts_of(const Token *indexed, Run subscripts[MAX_SUBSCRIPTS])
{
    const Token *close = token_closing(indexed + 1), *first = indexed + 2;
    int count = 0;
    for (const Token *token = first; close && token <= close; token++) {
        if (token != close && token->kind != TOKEN_COMMA)
            continue;
        if (count == MAX_SUBSCRIPTS || token == first)
            return 0;
        subscripts[count++] = (Run){first, token};
        first = token + 1;
    }
    return count;
}

bool subscripts_count_from_zero(const Token *indexed)
{
    return *indexed[1].text == '0';
}
