#include "report/notation.h"

#include "base/i18n.h"
#include "math/enclosure.h"
#include "math/linalg.h"
#include "math/tolerances.h"
#include "solver/tolerances.h"

#include <math.h>

enum {
    LONGEST_LIST = 16,
    FULL_DIGITS = 6,           /* A notation with fewer digits is brief, as in a figure. */
    LARGEST_DENOMINATOR = 300, /* A fraction with a larger one is no easier to read than its decimal. */
    LARGEST_DENOMINATOR_IN_BRIEF = 40,
    LONGEST_FRACTION = 14,  /* A longer one, in characters, is shown only for exact data and in full. */
    LARGEST_RADICAND = 100, /* This also limits the denominator of a root's square. */
    LARGEST_ROOT = 1000,
    LARGEST_WHOLE = 10000000, /* A smaller number keeps all the digits before its decimal sign. */
    SCANNED_BYTES = 500,      /* This much of a formula tells whether the user writes decimals. */
    SCANNED_ROWS = 20,
};

/* Cancellation leaves a residue below this size, with only a few significant bits. */
static const double LARGEST_RESIDUE = 1e-13;
enum { RESIDUE_BITS = 6 };

/* A comma counts only after a lone 0, since (1,2) is a list. */
static bool has_decimals(const char *text, Span span)
{
    for (int at = (int)span.start + 1; at < MIN((int)span.end, (int)span.start + SCANNED_BYTES) && text[at];
         at++) {
        bool is_comma = text[at] == ',' && text[at - 1] == '0' &&
                        (at == 1 || !g_ascii_isalnum(text[at - 2])) && (at == 1 || text[at - 2] != '(');
        if ((text[at] == '.' || is_comma) && g_ascii_isdigit(text[at - 1]) && g_ascii_isdigit(text[at + 1]))
            return true;
    }
    return false;
}

/* Only the numbers that enter the calculation count, and not those of the title or the view. */
static bool writes_decimals(const Problem *problem)
{
    static const SettingKey keys[] = {SETTING_START, SETTING_U, SETTING_MU, SETTING_STEP, SETTING_DATA};
    bool found = has_decimals(problem->text, problem->objective_span);
    for (int i = 0; i < MIN(problem->m, SCANNED_ROWS); i++)
        found = found || has_decimals(problem->text, problem->constraints[i].span);
    for (int i = 0; i < MIN(problem->equation_count, SCANNED_ROWS); i++)
        found = found || has_decimals(problem->text, problem->equations[i].span);
    for (int i = 0; i < MIN(problem->parameter_count, SCANNED_ROWS); i++)
        found = found || has_decimals(problem->text, problem->parameters[i].span);
    for (size_t k = 0; k < G_N_ELEMENTS(keys); k++)
        found = found || has_decimals(problem->text, problem->settings.spans[keys[k]]);
    return found;
}

Notation notation_for(Arena *arena, const Problem *problem)
{
    bool exact = problem && problem_is_exact(problem);
    return (Notation){.arena = arena,
                      .problem = problem,
                      .fractions = exact,
                      .digits = problem && problem->settings.digits ? problem->settings.digits : FULL_DIGITS,
                      .form = problem ? problem->settings.numbers : NUMBERS_AUTOMATIC,
                      .roots = problem && !exact && problem->f.quadratic &&
                               problem_has_linear_constraints(problem),
                      .decimals = problem && writes_decimals(problem)};
}

/* Gives a number from printf a true minus sign, and the language's decimal sign. */
static const char *localized(Arena *arena, const char *digits)
{
    GString *out = arena_string(arena);
    for (; *digits; digits++)
        if (*digits == '-')
            g_string_append(out, "−");
        else
            g_string_append_c(out, *digits == '.' && language_uses_decimal_comma() ? ',' : *digits);
    return out->str;
}

/* Writes a number from printf with a power of 10 in place of its e. */
static const char *typeset_decimal(Arena *arena, char *text)
{
    char *exponent = strchr(text, 'e');
    if (!exponent)
        return localized(arena, text);
    *exponent++ = '\0';
    const char *power =
        localized(arena, arena_printf(arena, "10^{%d}", (int)g_ascii_strtoll(exponent, NULL, 10)));
    if (g_str_equal(text + (*text == '-'), "1"))
        return arena_printf(arena, "%s%s", *text == '-' ? "−" : "", power);
    return arena_printf(arena, "%s·%s", localized(arena, text), power);
}

const char *show_decimal(const Notation *notation, double value)
{
    Arena *arena = notation->arena;
    if (isnan(value))
        return "\\text{?}";
    if (isinf(value))
        return value > 0 ? "∞" : "−∞";
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    int whole_digits =
        fabs(value) >= 1 && fabs(value) < LARGEST_WHOLE ? (int)log10(fabs(value) + 0.5) + 1 : 0;
    g_ascii_formatd(text, sizeof text, arena_printf(arena, "%%.%dg", MAX(notation->digits, whole_digits)),
                    value + 0.0);
    bool is_rounded = fabs(g_ascii_strtod(text, NULL) - value) > FRACTION_TOLERANCE * fabs(value);
    if (!notation->tally || !is_rounded)
        return typeset_decimal(arena, text);
    notation->tally->has_rounded = true;
    return arena_printf(arena, "%s" ROUNDED_MARK, typeset_decimal(arena, text));
}

/* Returns the decimal of a number for which a fraction would have done, had it been simple. */
static const char *in_place_of_fraction(const Notation *notation, double value)
{
    if (notation->tally && isfinite(value) && fabs(value - round(value)) > FRACTION_TOLERANCE * fabs(value))
        notation->tally->has_decimal = true;
    return show_decimal(notation, value);
}

static const char *tallied_fraction(const Notation *notation, const char *markup)
{
    if (notation->tally)
        notation->tally->has_fraction = true;
    return markup;
}

static const char *fraction(Arena *arena, const char *text, bool stacked)
{
    const char *slash = strchr(text, '/'), *start = text + (*text == '-');
    if (!stacked || !slash)
        return localized(arena, text);
    return arena_printf(arena, "%s\\frac{%.*s}{%s}", *text == '-' ? "−" : "", (int)(slash - start), start,
                        slash + 1);
}

/* With value² = p/q, the value is √(pq)/q. Returns NULL unless that is short and irrational. */
static const char *as_root(const Notation *notation, double value, bool stacked)
{
    long p = 0, q = 1, outside = 1;
    if (!notation->roots || fabs(value) > LARGEST_ROOT ||
        !simple_fraction(value * value, LARGEST_RADICAND, &p, &q) || p == 0)
        return NULL;
    long inside = p * q;
    for (long k = 2; k * k <= inside; k++)
        for (; inside % (k * k) == 0; inside /= k * k)
            outside *= k;
    for (long k = 2; k <= q; k++)
        for (; q % k == 0 && outside % k == 0; q /= k)
            outside /= k;
    if (inside == 1 || inside > LARGEST_RADICAND)
        return NULL;
    const char *top = arena_printf(notation->arena, "%s\\sqrt{%ld}",
                                   outside == 1 ? "" : arena_printf(notation->arena, "%ld", outside), inside),
               *sign = value < 0 ? "−" : "";
    if (q == 1)
        return arena_printf(notation->arena, "%s%s", sign, top);
    return arena_printf(notation->arena, stacked ? "%s\\frac{%s}{%ld}" : "%s%s/%ld", sign, top, q);
}

static bool asks_for_fractions(const Notation *notation)
{
    return notation->problem && notation->problem->settings.numbers == NUMBERS_FRACTIONS;
}

static bool is_brief(const Notation *notation)
{
    return !notation->tally && notation->digits < FULL_DIGITS;
}

static long largest_denominator(const Notation *notation)
{
    if (is_brief(notation))
        return LARGEST_DENOMINATOR_IN_BRIEF;
    return asks_for_fractions(notation) ? MAX_RECOGNISED_DENOMINATOR : LARGEST_DENOMINATOR;
}

static const char *number(const Notation *notation, double value, bool stacked)
{
    long numerator = 0, denominator = 1;
    if (notation->tally)
        value = without_residue(value);
    if (notation->form == NUMBERS_DECIMALS)
        return show_decimal(notation, value);
    if (as_root(notation, value, stacked))
        return tallied_fraction(notation, as_root(notation, value, stacked));
    bool is_simple = (notation->fractions || notation->tally) &&
                     simple_fraction(value, largest_denominator(notation), &numerator, &denominator);
    /* By itself, 7/2 reads well as a fraction, and 569/20 better as 28.45. */
    bool is_short_decimal = notation->form == NUMBERS_AUTOMATIC && 1000 % denominator == 0 &&
                            (denominator > 8 || (denominator == 5 && notation->decimals));
    if (!is_simple || denominator == 1 || is_short_decimal)
        return in_place_of_fraction(notation, value);
    return tallied_fraction(
        notation,
        fraction(notation->arena, arena_printf(notation->arena, "%ld/%ld", numerator, denominator), stacked));
}

const char *show_number(const Notation *notation, double value)
{
    return number(notation, value, false);
}

const char *show_bound(const Notation *notation, double value, int side)
{
    const char *nearest = show_number(notation, value);
    if (!strstr(nearest, ROUNDED_MARK))
        return nearest;
    double unit = pow(10, floor(log10(fabs(value))) + 1 - notation->digits);
    if (fabs(value) < LARGEST_WHOLE)
        unit = fmin(unit, 1);
    return show_decimal(notation, side * ceil(side * value / unit) * unit);
}

const char *show_stacked(const Notation *notation, double value)
{
    return number(notation, value, true);
}

const char *show_rational(const Notation *notation, const Rational *value, bool stacked)
{
    double near = rational_to_double(value);
    if (notation->form == NUMBERS_DECIMALS && !rational_is_whole(value))
        return show_decimal(notation, near);
    if (as_root(notation, near, stacked))
        return tallied_fraction(notation, as_root(notation, near, stacked));
    /* A fraction with this many digits is too long for certain, and is slow to write out. */
    if (rational_digits(value) > 4 * (size_t)LONGEST_FRACTION)
        return in_place_of_fraction(notation, near);
    const char *text = rational_to_fraction(notation->arena, value);
    if (strlen(text) > 2 * LONGEST_FRACTION ||
        (strlen(text) > LONGEST_FRACTION && (!notation->fractions || is_brief(notation))))
        return in_place_of_fraction(notation, near);
    const char *markup = fraction(notation->arena, text, stacked);
    return rational_is_whole(value) ? markup : tallied_fraction(notation, markup);
}

const char *show_operand(const Notation *notation, const char *number)
{
    return g_str_has_prefix(number, "−") ? arena_printf(notation->arena, "(%s)", number) : number;
}

const char *list_separator(void)
{
    return language_uses_decimal_comma() ? "; " : ", ";
}

/* A long list is cut short in the middle, so the items there need not be made. */
static bool list_shows(int index, int count)
{
    return count <= LONGEST_LIST || index < LONGEST_LIST - 2 || index == count - 1;
}

static const char *joined(Arena *arena, const char *const *items, int count, const char *separator)
{
    GString *out = arena_string(arena);
    for (int i = 0; i < count; i++) {
        if (!list_shows(i, count)) {
            g_string_append_printf(out, "%s…", separator);
            i = count - 1;
        }
        g_string_append_printf(out, "%s%s", i ? separator : "", items[i]);
    }
    return out->str;
}

const char *show_list(const Notation *notation, const char *const *items, int count)
{
    return joined(notation->arena, items, count, list_separator());
}

const char *show_names(const Notation *notation, const char *const *names, int count)
{
    return joined(notation->arena, names, count, ", ");
}

static const char *bracketed(const Notation *notation, const char *const *items, int count)
{
    return count == 1 ? items[0] : arena_printf(notation->arena, "(%s)", show_list(notation, items, count));
}

const char *show_point(const Notation *notation, const double *values, int count)
{
    const char **items = arena_array(notation->arena, const char *, count);
    double size = vector_max_norm(values, count);
    for (int i = 0; i < count; i++)
        items[i] = show_number(notation, without_noise(values[i], size));
    return bracketed(notation, items, count);
}

const char *show_exact_point(const Notation *notation, const Rational *values, int count)
{
    const char **items = arena_array(notation->arena, const char *, count);
    for (int i = 0; i < count; i++)
        if (list_shows(i, count))
            items[i] = show_rational(notation, &values[i], false);
    return bracketed(notation, items, count);
}

const char *show_column(const Notation *notation, const char *point, int count)
{
    return count == 1 ? point : arena_printf(notation->arena, "%s^T", point);
}

const char *show_table(const Notation *notation, const char *kind, const char *const *cells, int rows,
                       int columns)
{
    GString *out = arena_string(notation->arena);
    for (int i = 0; i < rows * columns; i++) {
        if (i > 0)
            g_string_append(out, i % columns ? "&" : "\\\\");
        g_string_append(out, cells[i]);
    }
    return arena_printf(notation->arena, "\\%s{%s}", kind, out->str);
}

const char *show_matrix(const Notation *notation, const char *const *cells, int rows, int columns)
{
    if (rows * columns == 1)
        return cells[0];
    return arena_printf(notation->arena, "\\fence{[}{%s}{]}",
                        show_table(notation, "matrix", cells, rows, columns));
}

/* In a square matrix, an entry is measured against the diagonal entries of its row and its column, which are
 * themselves kept however small they are. */
const char *show_computed_matrix(const Notation *notation, const double *values, int rows, int columns)
{
    const char **cells = arena_array(notation->arena, const char *, (size_t)rows *columns);
    double largest = vector_max_norm(values, rows * columns);
    for (int i = 0; i < rows; i++)
        for (int j = 0; j < columns; j++) {
            double scale =
                rows == columns ? sqrt(fabs(values[i * columns + i] * values[j * columns + j])) : largest;
            cells[i * columns + j] = show_number(notation, without_noise(values[i * columns + j], scale));
        }
    return show_matrix(notation, cells, rows, columns);
}

const char *show_constraint_numbers(const Notation *notation, const int *indices, int count)
{
    const char **items = arena_array(notation->arena, const char *, count);
    for (int i = 0; i < count; i++)
        items[i] = arena_printf(notation->arena, "(%d)", indices[i] + 1);
    return joined(notation->arena, items, count, ", ");
}

double without_noise(double value, double scale)
{
    return isfinite(scale) && fabs(value) <= SUM_ROUNDING * fabs(scale) ? 0 : value;
}

double without_residue(double value)
{
    int exponent = 0;
    double bits = ldexp(frexp(value, &exponent), RESIDUE_BITS);
    return fabs(value) < LARGEST_RESIDUE && bits == round(bits) ? 0 : value;
}

bool vanishes_at(const Function *function, const double *x, int n)
{
    enum { LARGEST_ENCLOSED = 5000 };
    double value = fabs(function_value(function, x));
    if (function->expr->size > LARGEST_ENCLOSED || !(value < LARGEST_RESIDUE))
        return false;
    g_autofree Interval *box = g_new(Interval, n);
    for (int j = 0; j < n; j++)
        box[j] = interval_between(x[j] - SUM_ROUNDING * fabs(x[j]), x[j] + SUM_ROUNDING * fabs(x[j]));
    Interval range = enclose(function->expr, box);
    return range.low <= 0 && range.high >= 0;
}
