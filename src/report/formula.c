#include "report/formula.h"

#include <float.h>
#include <math.h>

enum {
    LARGEST_SHOWN = 600, /* An expression with more nodes is cut short. */
    MAX_TERMS = 40,
    LARGE_EXPONENT = 12,       /* With this many nodes, e^x is written exp(x). */
    LONG_MARKUP = 200,         /* Markup this long gets plain brackets, so that its line can be broken. */
    LONGEST_DATA_FRACTION = 6, /* A number of the problem's own with more digits is shown as a decimal. */
};

static const char MINUS[] = "−";

static const char *greek_letter(const char *word)
{
    static const char *const letters[][2] = {{"pi", "π"},    {"alpha", "α"},  {"beta", "β"}, {"gamma", "γ"},
                                             {"delta", "δ"}, {"lambda", "λ"}, {"theta", "θ"}};
    for (size_t i = 0; i < G_N_ELEMENTS(letters); i++)
        if (g_str_equal(word, letters[i][0]))
            return letters[i][1];
    return word;
}

const char *show_name(const Notation *notation, const char *name)
{
    Arena *arena = notation->arena;
    size_t stem = strlen(name);
    while (stem > 1 && g_ascii_isdigit(name[stem - 1]))
        stem--;
    const char *word = greek_letter(arena_strndup(arena, name, stem));
    const char *base = arena_printf(arena, "\\name{%s}", markup_escape(arena, word));
    return name[stem] ? arena_printf(arena, "%s_{%s}", base, name + stem) : base;
}

bool variables_are_numbered(const Problem *problem)
{
    for (int j = 0; j < problem->n; j++) {
        g_autofree char *expected = g_strdup_printf("x%d", j + 1);
        if (!g_str_equal(problem->names[j], expected))
            return false;
    }
    return true;
}

const char *show_point_name(const Notation *notation)
{
    const Problem *problem = notation->problem;
    if (problem->structure && problem->structure->kind == STRUCTURE_TRUSS)
        return "f";
    if (problem->n == 1)
        return show_name(notation, problem->names[0]);
    if (problem->n > 1 && variables_are_numbered(problem))
        return "x";
    const char **names = arena_array(notation->arena, const char *, problem->n);
    for (int j = 0; j < problem->n; j++)
        names[j] = show_name(notation, problem->names[j]);
    return arena_printf(notation->arena, "(%s)", show_list(notation, names, problem->n));
}

static bool names_a_variable(const Problem *problem, char letter)
{
    for (int j = 0; j < problem->n; j++)
        if (problem->names[j][0] == letter && !problem->names[j][1])
            return true;
    return false;
}

const char *show_objective_name(const Notation *notation)
{
    const Problem *problem = notation->problem;
    bool is_max = problem->goal == GOAL_MAXIMIZE;
    if (problem->objective_name && !(is_max && g_str_equal(problem->objective_name, "f")))
        return show_name(notation, problem->objective_name);
    /* The first of these letters that names no variable is taken. */
    const char *letters = is_max ? "vzJV" : "fJV";
    if (problem_is_linear(problem))
        letters = is_max ? "zvJV" : "zfJV";
    while (letters[1] && names_a_variable(problem, *letters))
        letters++;
    return arena_strndup(notation->arena, letters, 1);
}

static bool is_negative(const char *markup)
{
    return g_str_has_prefix(markup, MINUS);
}

/* A word or a function needs a space beside it, where a letter does not. */
static bool begins_with_word(const char *markup)
{
    const size_t command = strlen("\\name{");
    return g_str_has_prefix(markup, "\\text") ||
           (g_str_has_prefix(markup, "\\name{") && *g_utf8_next_char(markup + command) != '}');
}

void sum_append(GString *sum, const char *coefficient, const char *factor)
{
    if (g_str_equal(coefficient, "0"))
        return;
    bool negative = is_negative(coefficient);
    const char *size = coefficient + (negative ? strlen(MINUS) : 0);
    if (sum->len > 0)
        g_string_append(sum, negative ? " − " : " + ");
    else if (negative)
        g_string_append(sum, MINUS);
    if (!*factor || !(g_str_equal(size, "1") || g_str_equal(size, "1" ROUNDED_MARK)))
        g_string_append_printf(sum, "%s%s", size, begins_with_word(factor) ? "\u2009" : "");
    g_string_append(sum, factor);
}

const char *sum_finish(const GString *sum)
{
    return sum->len ? sum->str : "0";
}

/* A number of the problem's own is shown as it was typed, if it is a short decimal. */
static const char *show_given_number(const Notation *notation, const Rational *value)
{
    const char *decimal = rational_to_decimal(notation->arena, value);
    Notation precise = {.arena = notation->arena, .digits = DBL_DIG};
    if (notation->tally && notation->form == NUMBERS_FRACTIONS &&
        (notation->fractions || notation->decimals) && rational_digits(value) <= LONGEST_DATA_FRACTION)
        return show_rational(notation, value, true);
    if (decimal && strlen(decimal) <= DBL_DIG)
        return show_decimal(&precise, rational_to_double(value));
    return rational_digits(value) > LONGEST_DATA_FRACTION ? show_decimal(notation, rational_to_double(value))
                                                          : show_rational(notation, value, true);
}

static const char *in_brackets(const Notation *notation, const char *markup)
{
    bool tall = strstr(markup, "\\frac") && strlen(markup) < LONG_MARKUP;
    return arena_printf(notation->arena, tall ? "\\fence{(}{%s}{)}" : "(%s)", markup);
}

static const char *show_factor(const Notation *notation, const Expr *expr, bool may_be_negative)
{
    const char *markup = show_expr(notation, expr);
    return expr->op == OP_ADD || (is_negative(markup) && !may_be_negative) ? in_brackets(notation, markup)
                                                                           : markup;
}

static const char *show_product(const Notation *notation, const Expr *expr)
{
    const char *left = show_factor(notation, expr->a, true), *right = show_factor(notation, expr->b, false);
    const Expr *last = expr->a->op == OP_MULTIPLY ? expr->a->b : expr->a;
    bool needs_dot = g_ascii_isdigit(*right) || g_str_has_prefix(right, "\\frac");
    bool needs_space =
        begins_with_word(right) || (last->name && begins_with_word(show_name(notation, last->name)));
    if (needs_dot)
        return arena_printf(notation->arena, "%s·%s", left, right);
    return arena_printf(notation->arena, "%s%s%s", left, needs_space ? "\u2009" : "", right);
}

static const char *show_exponent(const Notation *notation, const Expr *expr)
{
    if (expr->op != OP_DIVIDE || !operator_is_leaf(expr->b->op))
        return show_expr(notation, expr);
    return arena_printf(notation->arena, "%s/%s", show_factor(notation, expr->a, true),
                        show_factor(notation, expr->b, false));
}

static const char *show_power(const Notation *notation, const Expr *expr)
{
    const char *base = show_expr(notation, expr->a);
    bool is_atom =
        expr->a->name || expr->a->op == OP_ABS || strspn(base, "0123456789.," ROUNDED_MARK) == strlen(base);
    return arena_printf(notation->arena, "%s^{%s}", is_atom ? base : in_brackets(notation, base),
                        show_exponent(notation, expr->b));
}

static const char *show_function_name(Arena *arena, Operator op)
{
    static const char *const names[OP_COUNT] = {
        [OP_LOG10] = "\\text{log}_{10}", [OP_LOG2] = "\\text{log}_{2}", [OP_ASIN] = "\\text{arcsin}",
        [OP_ACOS] = "\\text{arccos}",    [OP_ASINH] = "\\text{arsinh}", [OP_ACOSH] = "\\text{arcosh}",
        [OP_ATANH] = "\\text{artanh}"};
    return names[op] ? names[op] : arena_printf(arena, "\\text{%s}", operator_name(op));
}

static const char *show_call(const Notation *notation, const Expr *expr)
{
    Arena *arena = notation->arena;
    if (expr->op == OP_EXP && expr->a->size < LARGE_EXPONENT)
        return arena_printf(arena, "e^{%s}", show_exponent(notation, expr->a));
    const char *argument = show_expr(notation, expr->a);
    if (expr->op == OP_SQRT || expr->op == OP_ABS)
        return arena_printf(arena, expr->op == OP_SQRT ? "\\sqrt{%s}" : "\\fence{|}{%s}{|}", argument);
    if (expr->b)
        argument = arena_printf(arena, "%s%s%s", argument, list_separator(), show_expr(notation, expr->b));
    return arena_printf(arena, "%s%s", show_function_name(arena, expr->op), in_brackets(notation, argument));
}

const char *show_expr(const Notation *notation, const Expr *expr)
{
    Arena *arena = notation->arena;
    if (expr->name)
        return show_name(notation, expr->name);
    if (expr->size > LARGEST_SHOWN && expr->op != OP_ADD)
        return "…";
    if (expr->size > LARGEST_SHOWN)
        return arena_printf(arena, "%s%s", show_expr(notation, expr->a),
                            expr->a->size > LARGEST_SHOWN ? "" : " + …");
    switch (expr->op) {
    case OP_NUMBER:
        return expr->exact ? show_given_number(notation, expr->exact) : show_stacked(notation, expr->value);
    case OP_ADD: {
        const char *right = show_expr(notation, expr->b);
        return arena_printf(arena, "%s %s %s", show_expr(notation, expr->a), is_negative(right) ? MINUS : "+",
                            right + (is_negative(right) ? strlen(MINUS) : 0));
    }
    case OP_NEGATE:
        return arena_printf(arena, "−%s", show_factor(notation, expr->a, false));
    case OP_MULTIPLY:
        return show_product(notation, expr);
    case OP_DIVIDE: {
        const char *numerator = show_expr(notation, expr->a);
        bool sign_outside = expr->a->op != OP_ADD && is_negative(numerator);
        return arena_printf(arena, "%s\\frac{%s}{%s}", sign_outside ? MINUS : "",
                            numerator + (sign_outside ? strlen(MINUS) : 0), show_expr(notation, expr->b));
    }
    case OP_POWER:
        return show_power(notation, expr);
    default:
        return show_call(notation, expr);
    }
}

static const char *show_monomial(const Notation *notation, const Term *term)
{
    const char **names = notation->problem->names;
    if (term->i == NO_VARIABLE)
        return term->j == NO_VARIABLE ? "" : show_name(notation, names[term->j]);
    return arena_printf(notation->arena, "%s%s", show_name(notation, names[term->i]),
                        term->i == term->j ? "^2" : show_name(notation, names[term->j]));
}

const char *show_quadratic(const Notation *notation, const Quadratic *q)
{
    GString *sum = arena_string(notation->arena);
    int shown = 0;
    for (int degree = 2; degree >= 0; degree--)
        for (const Term *term = q->terms; term < q->terms + q->count; term++)
            if ((term->i != NO_VARIABLE) + (term->j != NO_VARIABLE) == degree && shown++ < MAX_TERMS)
                sum_append(sum, show_given_number(notation, term->coefficient),
                           show_monomial(notation, term));
    if (shown > MAX_TERMS)
        g_string_append(sum, " + …");
    return sum_finish(sum);
}

static const char *show_side(const Notation *notation, const Expr *side, bool expanded)
{
    const Quadratic *q = expanded && !side->name ? quadratic_of(notation->arena, side) : NULL;
    return q ? show_quadratic(notation, q) : show_expr(notation, side);
}

const char *show_relation(Relation relation)
{
    static const char *const signs[] = {
        [RELATION_AT_MOST] = "≤", [RELATION_AT_LEAST] = "≥", [RELATION_EQUAL] = "="};
    return signs[relation];
}

const char *show_constraint(const Notation *notation, const Constraint *constraint)
{
    return arena_printf(
        notation->arena, "%s %s %s", show_side(notation, constraint->left, constraint->in_vector),
        show_relation(constraint->relation), show_side(notation, constraint->right, constraint->in_vector));
}

const char *show_function(const Notation *notation, const Function *function)
{
    bool is_difference = function->expr->op == OP_ADD && function->expr->b->op == OP_NEGATE;
    if (!function_is_linear(function))
        return show_expr(notation, function->expr);
    if (!is_difference || !function->expr->a->constant || function->quadratic->count == 0 ||
        function->quadratic->terms[0].j != NO_VARIABLE)
        return show_quadratic(notation, function->quadratic);
    /* The constant comes first, since one rewrites x₁ + x₂ ≥ 1 as 1 − x₁ − x₂ ≤ 0. */
    GString *sum = arena_string(notation->arena);
    for (int k = 0; k < MIN(function->quadratic->count, MAX_TERMS); k++)
        sum_append(sum, show_given_number(notation, function->quadratic->terms[k].coefficient),
                   show_monomial(notation, &function->quadratic->terms[k]));
    return sum_finish(g_string_append(sum, function->quadratic->count > MAX_TERMS ? " + …" : ""));
}

static const char *power_of(Arena *arena, const char *variable, int power)
{
    if (power == 0)
        return "";
    return power == 1 ? variable : arena_printf(arena, "%s^%d", variable, power);
}

static const char *polynomial(const Notation *notation, const double *coefficients, int degree,
                              const char *variable, bool rising)
{
    GString *sum = arena_string(notation->arena);
    double size = 0;
    for (int power = 0; power <= degree; power++)
        size = fmax(size, fabs(coefficients[power]));
    for (int power = rising ? 0 : degree; power >= 0 && power <= degree; power += rising ? 1 : -1)
        sum_append(sum, show_stacked(notation, without_noise(coefficients[power], size)),
                   power_of(notation->arena, variable, power));
    return sum_finish(sum);
}

const char *show_polynomial(const Notation *notation, const double *coefficients, int degree,
                            const char *variable)
{
    return polynomial(notation, coefficients, degree, variable, false);
}

const char *show_rising_polynomial(const Notation *notation, const double *coefficients, int degree,
                                   const char *variable)
{
    return polynomial(notation, coefficients, degree, variable, true);
}
