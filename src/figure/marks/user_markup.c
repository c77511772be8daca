#include "figure/marks/user_markup.h"

#include "report/markup.h"

#include <string.h>

/* Each spelling is followed by its markup. */
static const char COMMANDS[] =
    " alpha:α beta:β gamma:γ delta:δ epsilon:ε varepsilon:ε zeta:ζ eta:η theta:θ iota:ι kappa:κ lambda:λ mu:μ"
    " nu:ν xi:ξ pi:π rho:ρ sigma:σ tau:τ upsilon:υ phi:φ varphi:φ chi:χ psi:ψ omega:ω Gamma:Γ Delta:Δ Theta:Θ"
    " Lambda:Λ Xi:Ξ Pi:Π Sigma:Σ Phi:Φ Psi:Ψ Omega:Ω nabla:∇ partial:∂ infty:∞ le:≤ leq:≤ ge:≥ geq:≥ ne:≠ neq:≠"
    " approx:≈ in:∈ to:→ rightarrow:→ cdot:· times:× pm:± dots:… ldots:… ast:* star:* ell:ℓ top:T sum:Σ left:"
    " right: frac:\\frac tfrac:\\frac dfrac:\\frac sqrt:\\sqrt bar:\\bar overline:\\bar quad:\\quad ";
static const char FUNCTIONS[] = " sin cos tan exp ln log min max ";
static const char *const SIGNS[][2] = {{"<=", "≤"}, {">=", "≥"}, {"!=", "≠"}, {"->", "→"},
                                       {"-", "−"},  {"'", "′"},  {"&", "\\&"}};

/* Appends the command whose backslash is at p, and returns what follows it. An unknown one is text. */
static const char *append_command(Arena *arena, GString *out, const char *p)
{
    size_t length = strspn(p + 1, G_CSET_a_2_z G_CSET_A_2_Z);
    const char *name = arena_strndup(arena, p + 1, length), *after = p + 1 + length;
    const char *known = length > 0 ? strstr(COMMANDS, arena_printf(arena, " %s:", name)) : NULL;
    if (known) {
        known += length + 2;
        g_string_append_len(out, known, (gssize)strcspn(known, " "));
        return after + (*after == ' ' && (*known == '\\' || g_ascii_isalnum(after[1])));
    }
    if ((g_str_equal(name, "text") || g_str_equal(name, "mathrm")) && *after == '{' && strchr(after, '}')) {
        size_t inner = strcspn(after + 1, "}");
        g_string_append_printf(out, "\\text{%s}",
                               markup_escape(arena, arena_strndup(arena, after + 1, inner)));
        return after + inner + 2;
    }
    if (length == 0 && *after && strchr("{}_^&#%$,; ", *after)) {
        g_string_append(out, strchr(",; ", *after) ? " " : arena_printf(arena, "\\%c", *after));
        return after + 1;
    }
    bool is_function = length > 0 && strstr(FUNCTIONS, arena_printf(arena, " %s ", name));
    g_string_append_printf(out, "\\text{%s%s}", is_function ? "" : "\\\\", name);
    return after;
}

/* Braces are kept in pairs, and digits straight after a letter are a subscript, as they are in a problem. */
static void append_mathematics(Arena *arena, GString *out, const char *text)
{
    int depth = 0;
    g_string_append_c(out, '$');
    for (const char *p = text; *p;) {
        size_t sign = 0, digits = strspn(p, G_CSET_DIGITS);
        while (sign < G_N_ELEMENTS(SIGNS) && !g_str_has_prefix(p, SIGNS[sign][0]))
            sign++;
        if (sign < G_N_ELEMENTS(SIGNS)) {
            g_string_append(out, SIGNS[sign][1]);
            p += strlen(SIGNS[sign][0]);
        } else if (*p == '\\') {
            p = append_command(arena, out, p);
        } else if (digits > 0 && p > text && g_ascii_isalpha(p[-1]) &&
                   (p == text + 1 || !(g_ascii_isalpha(p[-2]) || strchr("_^", p[-2])))) {
            g_string_append_printf(out, "_{%.*s}", (int)digits, p);
            p += digits;
        } else {
            bool is_stray = (*p == '}' && depth == 0) || (strchr("_^", *p) && (!p[1] || strchr("}_^", p[1])));
            depth += (*p == '{') - (*p == '}' && !is_stray);
            g_string_append_printf(out, "%s%c", is_stray ? "\\" : "", *p++);
        }
    }
    for (; depth > 0; depth--)
        g_string_append_c(out, '}');
    /* A command that lacks its arguments must not take the closing sign for one. */
    g_string_append(out, g_regex_match_simple("\\\\(?:frac|sqrt|bar)", out->str, 0, 0) ? "{}{}$" : "$");
}

/* Returns the first dollar sign that has no backslash before it, or NULL. */
static const char *find_dollar(const char *text)
{
    const char *sign = strchr(text, '$');
    while (sign && sign > text && sign[-1] == '\\')
        sign = strchr(sign + 1, '$');
    return sign;
}

static void append_prose(Arena *arena, GString *out, const char *text, size_t length)
{
    GString *prose = g_string_append_len(arena_string(arena), text, (gssize)length);
    g_string_replace(prose, "\\$", "$", 0);
    g_string_append(out, markup_escape(arena, prose->str));
}

const char *user_markup(Arena *arena, const char *text)
{
    GString *out = arena_string(arena);
    if (g_regex_match_simple("^[A-Za-zα-ω][0-9]*'*$", text, 0, 0)) {
        append_mathematics(arena, out, text);
        return out->str;
    }
    for (const char *open = NULL, *close = NULL;
         (open = find_dollar(text)) && (close = find_dollar(open + 1)); text = close + 1) {
        append_prose(arena, out, text, open - text);
        append_mathematics(arena, out, arena_strndup(arena, open + 1, close - open - 1));
    }
    append_prose(arena, out, text, strlen(text));
    return out->str;
}
