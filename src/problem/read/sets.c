#include "problem/read/sets.h"

#include "base/i18n.h"
#include "problem/read/families.h"
#include "problem/read/names.h"
#include "problem/read/parser.h"
#include "problem/read/values.h"

/* From this size, a bound in the format of LINDO or CPLEX is infinite. */
static const double SOLVER_INFINITY = 1e20;

bool accept_infinity(Parser *parser, int sign)
{
    const Reading *reading = parser->reading;
    const Token *word = parser->at + token_is_sign(parser->at);
    bool is_huge = word->kind == TOKEN_NUMBER && reading->outline.format.mark.end > 0 &&
                   g_ascii_strtod(word->text, NULL) >= SOLVER_INFINITY;
    bool is_named =
        token_is_one_of(word, " inf infinity ") && !g_hash_table_contains(reading->listed, word->text);
    if ((!is_huge && !is_named) || (parser->at->kind == TOKEN_MINUS) != (sign < 0) ||
        (token_is_infix(word + 1) && !token_is_relation(word + 1)))
        return false;
    parser->at = word + 1;
    return true;
}

/* An infinite end has no cells. */
typedef struct {
    Value ends[2];
    Span span;
} Ends;

static bool read_ends(Parser *parser, Ends *interval)
{
    Reading *reading = parser->reading;
    const Token *open = parser->at, *close = token_closing(open);
    if (!close)
        return diagnose(reading->error, open->span, _("this bracket is never closed"));
    *interval = (Ends){.span = span_join(open->span, close->span)};
    Parser inner = {.reading = reading, .at = open + 1};
    bool is_infinite =
        token_is_one_of(close - 1, " inf infinity ") || token_is_one_of(open + 2, " inf infinity ");
    if (is_infinite) {
        for (int k = 0; k < 2; k++) {
            if (!accept_infinity(&inner, k ? 1 : -1) && !(interval->ends[k] = parse_expression(&inner)).cells)
                return false;
            inner.at += k == 0 && token_is_punctuation(inner.at);
        }
    } else {
        bool is_parted =
            run_find((Run){open, close}, TOKEN_COMMA) || run_find((Run){open, close}, TOKEN_SEMICOLON);
        inner.at = open + is_parted;
        Value list = is_parted ? parse_list(&inner, 2) : parse_expression(&inner);
        if (!list.cells)
            return false;
        if (value_size(list) != 2)
            return diagnose(reading->error, interval->span, _("a range has two ends, as in [0, 5]"));
        inner.at = inner.at > close ? close : inner.at;
        for (int k = 0; k < 2; k++)
            interval->ends[k] = value_scalar(reading, list.cells[k], interval->span);
    }
    if (inner.at != close)
        return parser_expected(&inner, "“]”");
    if ((open->kind == TOKEN_OPEN && interval->ends[0].cells) ||
        (close->kind == TOKEN_CLOSE && interval->ends[1].cells))
        reading_remark(reading, interval->span, _("< and > are read as ≤ and ≥"));
    parser->at = close + 1;
    return true;
}

static bool confine(ConstraintLine *line, Value subject, const Ends *interval, bool is_plain)
{
    guint first = line->into->len;
    Span span = span_join(g_array_index(line->subjects, Value, 0).span, interval->span);
    for (int k = 0; k < 2; k++)
        if (interval->ends[k].cells &&
            !line_add_constraint(line, subject, k ? RELATION_AT_MOST : RELATION_AT_LEAST, interval->ends[k],
                                 span))
            return false;
    for (guint i = first; i < line->into->len && !is_plain; i++)
        g_array_index(line->into, Constraint, i).is_implied = true;
    return true;
}

/* Each variable gets its own factor of [0, 1] × [0, 2]. */
static bool read_box(ConstraintLine *line, Parser *parser)
{
    Reading *reading = line->reading;
    for (guint k = 0; k < line->subjects->len; k++) {
        Value subject = g_array_index(line->subjects, Value, k);
        if (value_turns_out_a_vector(reading, subject))
            return false;
        for (int i = 0; i < value_size(subject); i++) {
            Ends interval = {0};
            if (k + i > 0 && !parser_accept(parser, TOKEN_TIMES) &&
                !(token_is_word(parser->at, "x") && parser_accept(parser, TOKEN_WORD)))
                return parser_expected(parser, _("a range for each variable"));
            if (!read_ends(parser, &interval) ||
                !confine(line, value_scalar(reading, subject.cells[i], subject.span), &interval, false))
                return false;
        }
    }
    return true;
}

static bool read_interval(ConstraintLine *line, Parser *parser)
{
    const Token *open = parser->at, *close = token_closing(open);
    if (close && (close[1].kind == TOKEN_TIMES || token_is_word(close + 1, "x")))
        return read_box(line, parser);
    Ends interval = {0};
    if (!read_ends(parser, &interval))
        return false;
    bool has_power = parser_accept(parser, TOKEN_CARET), is_unnamed = open[-2].kind == TOKEN_EVERY_VARIABLE;
    if (has_power && parser->at->kind != TOKEN_END)
        parser->at = token_closing(parser->at) ? token_closing(parser->at) + 1 : parser->at + 1;
    if (is_unnamed && *open[-2].text && !has_power &&
        !value_is_scalar(g_array_index(line->subjects, Value, 0)))
        return diagnose(line->reading->error, interval.span,
                        _("name the variables that lie in this range, as in x ∈ [0, 5]"));
    bool is_plain = !has_power && !is_unnamed && line->into->len == line->first_constraint;
    for (guint k = 0; k < line->subjects->len; k++)
        if (!confine(line, g_array_index(line->subjects, Value, k), &interval, is_plain))
            return false;
    return true;
}

static bool bound_subjects(ConstraintLine *line, Relation relation, long bound, Span where)
{
    for (guint k = 0; k < line->subjects->len; k++)
        if (!line_add_implied(line, g_array_index(line->subjects, Value, k), relation, bound, where))
            return false;
    return true;
}

/* Reads {0, 1, 2} and {0, 1, 2, …}, which must leave no whole number out. */
static bool read_whole_numbers(ConstraintLine *line, Parser *parser)
{
    enum { MAX_DIGITS = 9 };
    const Token *open = parser->at, *close = token_closing(open), *token = open + 1;
    long first = 0, count = 0;
    for (; close && token < close; token += token_is_punctuation(token), count++) {
        const Token *digits = token + (token->kind == TOKEN_MINUS);
        long value = g_ascii_strtoll(digits->text, NULL, 10) * (digits > token ? -1 : 1);
        if (!token_is_whole_number(digits) || strlen(digits->text) > MAX_DIGITS ||
            (count > 0 && value != first + count))
            break;
        first = count == 0 ? value : first;
        token = digits + 1;
    }
    bool is_endless = token->kind == TOKEN_ELLIPSIS && token + 1 == close;
    if (!close || count < 2 || (token != close && !is_endless))
        return parser_expected(parser, _("ℤ, ℝ, {0, 1} or a range such as [0, 5]"));
    Span span = span_join(open->span, close->span);
    parser->at = close + 1;
    return line_declare(line, KEYWORD_INTEGER, span) &&
           bound_subjects(line, RELATION_AT_LEAST, first, span) &&
           (is_endless || bound_subjects(line, RELATION_AT_MOST, first + count - 1, span));
}

static bool read_named_set(ConstraintLine *line, const Token *set)
{
    char letter = set->text[0], sign = set->text[1];
    long dimension = strlen(set->text) < sizeof "R+99999" ? g_ascii_strtoll(set->text + 2, NULL, 10) : 0;
    const Value *only = line->subjects->len == 1 ? &g_array_index(line->subjects, Value, 0) : NULL;
    /* In x ∈ ℝ², x is a vector, unless it is one of the variables x and y. */
    if (only && only->bare && dimension > 1 && !g_hash_table_contains(line->reading->words, "y") &&
        names_count_components(line->reading, only->bare->name) < dimension &&
        stem_length(only->bare->name) == strlen(only->bare->name)) {
        names_make_vector(line->reading, only->bare, (int)dimension);
        return false;
    }
    Keyword kind = letter == 'R' ? KEYWORD_FREE : KEYWORD_INTEGER;
    if (!line_declare(line, letter == 'B' ? KEYWORD_BINARY : kind, set->span))
        return false;
    if (letter == 'N' && sign == '+')
        return bound_subjects(line, RELATION_AT_LEAST, 1, set->span);
    if (letter == 'N' || sign != ' ')
        return line_declare(line, sign == '-' ? KEYWORD_NONPOSITIVE : KEYWORD_NONNEGATIVE, set->span);
    return true;
}

bool read_set(ConstraintLine *line, Parser *parser)
{
    const Token *set = parser->at;
    if (line->subjects->len == 0)
        return line_declare(line, KEYWORD_FREE, set[-1].span);
    line->is_declared = true;
    if (set->kind == TOKEN_OPEN_SQUARE || set->kind == TOKEN_OPEN)
        return read_interval(line, parser);
    if (set->kind == TOKEN_OPEN_BRACE)
        return read_whole_numbers(line, parser);
    if (!parser_accept(parser, TOKEN_SET))
        return parser_expected(parser, _("ℤ, ℝ, {0, 1} or a range such as [0, 5]"));
    return read_named_set(line, set);
}
