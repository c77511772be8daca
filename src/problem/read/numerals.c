#include "problem/read/numerals.h"

#include "base/i18n.h"
#include "problem/read/values.h"

/* The point in "x ≥ 0,5." ends the sentence, and is no part of the number. */
static bool has_full_stop(const Token *number)
{
    return number[1].kind == TOKEN_END && g_str_has_suffix(number->text, ".");
}

/* A comma with digits close on both sides. */
static bool is_bare_comma(const Token *comma)
{
    return comma->kind == TOKEN_COMMA && !comma->spaced && token_is_whole_number(comma - 1) &&
           comma[1].kind == TOKEN_NUMBER && !comma[1].spaced &&
           (!strchr(comma[1].text, '.') || has_full_stop(comma + 1));
}

static const char *digits_after(Reading *reading, const Token *comma)
{
    return arena_strndup(reading->scratch, comma[1].text, strcspn(comma[1].text, "."));
}

static void doubt(Reading *reading, const Token *comma, bool in_list)
{
    reading_doubt_comma(reading, span_join(comma[-1].span, comma[1].span), comma[-1].text,
                        digits_after(reading, comma), in_list ? ", " : "");
}

bool list_commas_separate(Parser *parser, int length)
{
    const Token *bare = NULL;
    int depth = 0, commas = 0;
    bool spaces = false;
    for (const Token *token = parser->at; token->kind != TOKEN_END; token++) {
        if (depth == 0 && token > parser->at) {
            if (token->kind == TOKEN_SEMICOLON && parser->in_matrix)
                break;
            if (token->kind == TOKEN_SEMICOLON || (token->kind == TOKEN_COMMA && token[1].spaced))
                return false;
            commas += token->kind == TOKEN_COMMA;
            bare = is_bare_comma(token) ? token : bare;
            spaces = spaces || (parser->in_matrix && token->spaced && token_nesting(token) >= 0);
        }
        depth += token_nesting(token);
        if (depth < 0)
            break;
    }
    if (!bare || spaces)
        return false;
    if (length != LIST_OF_ANY_LENGTH)
        return length == LIST_WITHOUT_DECIMALS || commas + 1 == length || (commas > 1 && length > 1);
    if (commas > 1 || (parser->in_matrix && !parser->reading->commas.settled))
        return true;
    if (parser->in_matrix)
        reading_remark(parser->reading, bare->span,
                       _("a comma between digits is read as a decimal comma; put a space between entries"));
    if (!g_str_equal(bare[-1].text, "0"))
        doubt(parser->reading, bare, true);
    return false;
}

static bool is_thousands_group(const Token *token)
{
    return token->kind == TOKEN_NUMBER && token->spaced && strspn(token->text, G_CSET_DIGITS) == 3 &&
           token_is_whole_number(token - 1) && strlen(token[-1].text) <= 3;
}

static void weigh_decimal_comma(Reading *reading, const Token *first, const Token *comma)
{
    const char *whole = comma[-1].text;
    CommaEvidence *evidence = &reading->commas;
    if (evidence->doubt.message && span_contains(evidence->doubt.span, comma->span.start))
        return;
    if (first == comma - 1 && *whole != '0' && strlen(whole) <= 3 &&
        strlen(digits_after(reading, comma)) == 3) {
        doubt(reading, comma, false);
        g_array_append_val(evidence->thousands, comma->span);
    } else {
        evidence->settled = true;
    }
}

static int compare_starts(const void *a, const void *b)
{
    return ((const Span *)a)->start - ((const Span *)b)->start;
}

void fix_doubtful_thousands(Reading *reading)
{
    GArray *commas = reading->commas.thousands;
    Span first = reading->error->span;
    if (commas->len == 0 || !span_contains(first, g_array_index(commas, Span, 0).start))
        return;
    g_array_sort(commas, compare_starts);
    const char *text = reading->problem->text;
    GString *mended = arena_string(reading->scratch);
    int start = g_array_index(commas, Span, 0).start, end = start, count = 0;
    for (guint k = 0; k < commas->len; k++) {
        Span comma = g_array_index(commas, Span, k);
        const char *written = reading_quote(reading, comma);
        if (comma.start < end || !(g_str_equal(written, ",") || g_str_equal(written, "{,}")))
            continue;
        g_string_append_len(mended, text + end, comma.start - end);
        end = comma.end;
        count++;
    }
    if (count > 0)
        diagnostic_set_fix(reading->error, (Span){start, end}, mended->str,
                           count == 1 ? _("Write as thousands") : _("Write all as thousands"));
}

static Value parse_vulgar_fraction(Parser *parser)
{
    Rational *value = rationals_new(parser->reading->scratch, 1);
    mpq_set_str(value, parser->at->text, 10);
    return value_scalar(parser->reading, expr_rational(parser->reading->arena, value), (parser->at++)->span);
}

/* NULL if it has too many digits. */
static const Expr *number_written(Reading *reading, const char *digits)
{
    const Expr *number = g_hash_table_lookup(reading->numerals, digits);
    if (number)
        return number;
    mpq_t value;
    mpq_init(value);
    if (rational_from_decimal(value, digits)) {
        number = expr_rational(reading->arena, value);
        g_hash_table_insert(reading->numerals, arena_strndup(reading->scratch, digits, strlen(digits)),
                            (void *)number);
    }
    mpq_clear(value);
    return number;
}

Value parse_numeral(Parser *parser)
{
    Reading *reading = parser->reading;
    const Token *first = parser->at;
    if (first->kind == TOKEN_FRACTION)
        return parse_vulgar_fraction(parser);
    g_autoptr(GString) text = g_string_new((parser->at++)->text);
    while (!parser->in_matrix && !parser->in_exponent && *first->text != '0' &&
           is_thousands_group(parser->at))
        g_string_append(text, (parser->at++)->text);
    if (!parser->commas_separate && is_bare_comma(parser->at)) {
        weigh_decimal_comma(reading, first, parser->at);
        g_string_append_printf(text, ".%s", digits_after(reading, parser->at));
        parser->at += 2;
        if (is_bare_comma(parser->at)) {
            diagnostic_clear(&reading->commas.doubt);
            return value_refused(
                reading, span_join(first->span, parser->at[1].span),
                _("a number has at most one comma; write thousands as 1000000 or 1 000 000, and a "
                  "list with a space after each comma"));
        }
    }
    Span span = span_join(first->span, parser->at[-1].span);
    const Expr *number = number_written(reading, text->str);
    if (!number) {
        diagnose(reading->error, span, _("the number has too many digits: the limit is %d"),
                 RATIONAL_MAX_DIGITS);
        return (Value){0};
    }
    return value_scalar(reading, number, span);
}
