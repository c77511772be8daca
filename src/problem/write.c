#include "problem/write.h"

#include <math.h>

void write_rational(GString *out, const Rational *value)
{
    g_autoptr(Arena) arena = arena_new();
    const char *decimal = rational_to_decimal(arena, value);
    g_string_append(out, decimal ? decimal : rational_to_fraction(arena, value));
}

void write_real(GString *out, double value)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    long numerator = 0, denominator = 1;
    g_ascii_formatd(text, sizeof text, "%.15g", value + 0.0);
    if (strlen(text) > 12 && simple_fraction(value, 10000, &numerator, &denominator) && denominator > 1)
        g_string_append_printf(out, "%ld/%ld", numerator, denominator);
    else
        g_string_append(out, text);
}

void write_term(GString *out, bool first, const Rational *coefficient, const char *name)
{
    g_autoptr(Arena) arena = arena_new();
    Rational *size = rationals_new(arena, 1);
    mpq_abs(size, coefficient);
    if (mpq_sgn(coefficient) < 0)
        g_string_append(out, first ? "-" : " - ");
    else if (!first)
        g_string_append(out, " + ");
    if (!name || mpq_cmp_si(size, 1, 1) != 0) {
        write_rational(out, size);
        /* 2x1, but 2 chairs, and 2 e1, which would otherwise be 20. */
        bool close = name && g_ascii_tolower(*name) != 'e' &&
                     !g_unichar_isalpha(g_utf8_get_char(g_utf8_next_char(name)));
        g_string_append(out, name && !close ? " " : "");
    }
    g_string_append(out, name ? name : "");
}

void write_relation(GString *out, Relation relation)
{
    static const char *const signs[] = {
        [RELATION_AT_MOST] = " <= ", [RELATION_AT_LEAST] = " >= ", [RELATION_EQUAL] = " = "};
    g_string_append(out, signs[relation]);
}

static void write_operand(GString *out, const Expr *expr)
{
    bool plain_number =
        expr->op == OP_NUMBER && expr->value >= 0 && expr->exact && rational_is_whole(expr->exact);
    bool bare = expr->name || plain_number || operator_name(expr->op);
    g_string_append(out, bare ? "" : "(");
    write_expr(out, expr);
    g_string_append(out, bare ? "" : ")");
}

void write_expr(GString *out, const Expr *expr)
{
    static const char *const signs[] = {[OP_MULTIPLY] = "*", [OP_DIVIDE] = "/", [OP_POWER] = "^"};
    if (expr->name) {
        g_string_append(out, expr->name);
    } else if (expr->op == OP_NUMBER && expr->exact) {
        write_rational(out, expr->exact);
    } else if (expr->op == OP_NUMBER) {
        write_real(out, expr->value);
    } else if (expr->op == OP_NEGATE) {
        g_string_append(out, "-");
        write_operand(out, expr->a);
    } else if (expr->op == OP_ADD) {
        write_expr(out, expr->a);
        g_string_append(out, " + ");
        write_expr(out, expr->b);
    } else if (operator_name(expr->op)) {
        g_string_append_printf(out, "%s(", operator_name(expr->op));
        write_expr(out, expr->a);
        if (expr->b)
            write_expr(g_string_append(out, ", "), expr->b);
        g_string_append(out, ")");
    } else {
        write_operand(out, expr->a);
        g_string_append(out, signs[expr->op]);
        write_operand(out, expr->b);
    }
}
