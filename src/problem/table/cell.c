#include "problem/table/cell.h"

#include <float.h>
#include <string.h>

enum { MAX_UNIT_LENGTH = 5, GROUP_LENGTH = 3 };

static bool says_missing(const char *text)
{
    static const char *const words[] = {"NA",   "N/A",     "#N/A",   "<NA>",     "NaN", "null",
                                        "None", "missing", "saknas", "#SAKNAS!", "-",   "–",
                                        "—",    "--",      ".",      "..",       "?"};
    for (size_t k = 0; k < G_N_ELEMENTS(words); k++)
        if (g_ascii_strcasecmp(text, words[k]) == 0)
            return true;
    return false;
}

static const char *copy_sign(const char *p, GString *number)
{
    gunichar c = g_utf8_get_char(p);
    bool is_minus = c == '-' || c == 0x2212 || c == 0x2013;
    if (is_minus)
        g_string_append_c(number, '-');
    return is_minus || c == '+' ? g_utf8_next_char(p) : p;
}

/* A space or an apostrophe between groups of digits is dropped, as in 12 000. */
static const char *copy_digits(const char *p, GString *number)
{
    for (const char *first = p;; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        if (g_ascii_isdigit(*p) || c == '.' || c == ',') {
            g_string_append_c(number, *p);
            continue;
        }
        size_t digits = c == ' ' || c == '\'' || c == 0x2019 ? strspn(g_utf8_next_char(p), G_CSET_DIGITS) : 0;
        if (p == first || digits == 0 || digits % GROUP_LENGTH != 0)
            return p;
    }
}

static const char *copy_exponent(const char *p, GString *number)
{
    if (g_ascii_tolower(*p) != 'e')
        return p;
    size_t length = number->len;
    const char *digits = copy_sign(p + 1, g_string_append_c(number, 'e'));
    size_t count = strspn(digits, G_CSET_DIGITS);
    if (count == 0) {
        g_string_truncate(number, length);
        return p;
    }
    g_string_append_len(number, digits, (gssize)count);
    return digits + count;
}

static bool is_unit(const char *text)
{
    for (const char *p = text; *p; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        bool continues = p > text && (c == '/' || c == 0xb2 || c == 0xb3);
        if (!g_unichar_isalpha(c) && c != '%' && c != 0xb0 && !continues &&
            g_unichar_type(c) != G_UNICODE_CURRENCY_SYMBOL)
            return false;
    }
    return g_utf8_strlen(text, -1) <= MAX_UNIT_LENGTH && !g_str_equal(text, "π") &&
           !g_str_equal(text, "pi") && g_ascii_strcasecmp(text, "e") != 0;
}

/* Returns whether the mark stands as it would between thousands, and before any other mark. */
static bool may_group(const char *number, char mark)
{
    const char *p = number + (*number == '-');
    size_t first = strspn(p, G_CSET_DIGITS);
    if (first == 0 || first > GROUP_LENGTH || *p == '0' || p[first] != mark)
        return false;
    for (p += first; *p == mark; p += 1 + GROUP_LENGTH)
        if (strspn(p + 1, G_CSET_DIGITS) != GROUP_LENGTH)
            return false;
    return *p != 'e' && !strchr(p, mark);
}

/* A date such as 05.01.2024 has several marks, and they do not separate thousands. */
static bool has_usable_marks(const char *number)
{
    const char *first = strpbrk(number, ",.");
    return !first || !strpbrk(first + 1, ",.") || may_group(number, *first);
}

Cell cell_of(Arena *arena, const char *text, bool is_quoted)
{
    Cell cell = {.kind = CELL_TEXT, .text = text, .unit = "", .is_quoted = is_quoted};
    if (!*text || says_missing(text)) {
        cell.kind = *text ? CELL_MISSING : CELL_EMPTY;
        return cell;
    }
    g_autoptr(GString) number = g_string_new(NULL);
    const char *p = copy_sign(text + (*text == '\''), number), *currency = NULL;
    if (g_unichar_type(g_utf8_get_char(p)) == G_UNICODE_CURRENCY_SYMBOL) {
        currency = arena_strndup(arena, p, g_utf8_next_char(p) - p);
        p += strlen(currency);
        p = copy_sign(p + (*p == ' '), number);
    }
    p = copy_digits(p, number);
    if (!strpbrk(number->str, G_CSET_DIGITS) || number->str[number->len - 1] == ',' ||
        !has_usable_marks(number->str))
        return cell;
    p = copy_exponent(p, number);
    p += *p == ' ';
    if (currency ? *p != '\0' : !is_unit(p))
        return cell;
    cell.kind = CELL_NUMBER;
    cell.number = g_str_equal(number->str, text) ? text : arena_strndup(arena, number->str, number->len);
    cell.unit = currency ? currency : p;
    return cell;
}

void number_marks_learn(NumberMarks *marks, const Cell *cell)
{
    if (cell->kind != CELL_NUMBER)
        return;
    const char *first = strpbrk(cell->number, ",.");
    bool has_several = first && strpbrk(first + 1, ",.");
    marks->comma_groups = marks->comma_groups || (has_several && may_group(cell->number, ','));
    marks->point_groups = marks->point_groups || (has_several && may_group(cell->number, '.'));
    marks->comma_is_decimal =
        marks->comma_is_decimal || (strchr(cell->number, ',') && !may_group(cell->number, ','));
}

bool cell_is_common_unit(const char *text)
{
    static const char *const units[] = {"s",   "ms", "min", "h",   "m",  "mm",  "cm", "km", "g", "kg", "N",
                                        "V",   "mV", "A",   "mA",  "W",  "J",   "K",  "°C", "C", "Pa", "kPa",
                                        "bar", "Hz", "%",   "m/s", "kr", "mol", "l",  "ml", NULL};
    return g_strv_contains(units, text);
}

bool cell_has_doubtful_comma(const Cell *cell, NumberMarks marks)
{
    return cell->kind == CELL_NUMBER && !marks.comma_groups && !marks.point_groups &&
           !marks.comma_is_decimal && may_group(cell->number, ',');
}

bool cell_value(const Cell *cell, NumberMarks marks, Rational *value)
{
    if (cell->kind != CELL_NUMBER)
        return false;
    g_autoptr(GString) plain = g_string_new(cell->number);
    if (marks.comma_groups && may_group(cell->number, ','))
        g_string_replace(plain, ",", "", 0);
    else if (marks.point_groups && may_group(cell->number, '.'))
        g_string_replace(plain, ".", "", 0);
    return rational_from_decimal(value, g_strdelimit(plain->str, ",", '.')) &&
           rational_digits(value) <= DBL_MAX_10_EXP;
}
