#include "report/latex.h"

#include "report/markup.h"

#include <stdbool.h>
#include <string.h>

/* Each sign is followed by its command in mathematics. */
static const char MATH_SIGNS[] =
    " α\\alpha β\\beta γ\\gamma δ\\delta ε\\varepsilon ζ\\zeta η\\eta θ\\theta ι\\iota κ\\kappa λ\\lambda"
    " μ\\mu µ\\mu ν\\nu ξ\\xi οo π\\pi ρ\\rho σ\\sigma ς\\varsigma τ\\tau υ\\upsilon φ\\varphi ϕ\\phi χ\\chi"
    " ψ\\psi ω\\omega Γ\\Gamma Δ\\Delta Θ\\Theta Λ\\Lambda Ξ\\Xi Π\\Pi Σ\\Sigma Φ\\Phi Ψ\\Psi Ω\\Omega −- ∗*"
    " ·\\cdot ×\\times ±\\pm ≤\\le ≥\\ge ≠\\ne ≈\\approx ∼\\sim ∈\\in ⇒\\Rightarrow →\\to ←\\leftarrow"
    " ∂\\partial ∇\\nabla ∞\\infty √\\surd ✓\\surd ✗\\times ⋮\\vdots …\\dots ′{}' ″{}'' ℓ\\ell ℝ\\mathbf{R}"
    " ℤ\\mathbf{Z} °{}^\\circ ½\\tfrac12 ¹{}^1 ²{}^2 ³{}^3 ᵀ{}^T ₀{}_0 ₁{}_1 ₂{}_2 ₃{}_3 ₄{}_4 ₅{}_5 ₆{}_6"
    " ₇{}_7 ₈{}_8 ₉{}_9 ᵢ{}_i ⱼ{}_j \u2009\\, << >> || \\\\backslash {\\{ }\\} ";
/* Each of these signs is followed by its command in text. */
static const char TEXT_SIGNS[] =
    " #\\# $\\$ %\\% &\\& _\\_ ^\\^{} ~\\~{} \"'' –-- —--- ‘` ’' “`` ”'' \u00a0~"
    " …\\dots{} ß\\ss{} æ\\ae{} Æ\\AE{} ø\\o{} Ø\\O{} å\\aa{} Å\\AA{} ł\\l{} Ł\\L{}"
    " §\\S{} €\\texteuro{} £\\pounds{} «{\\fontencoding{T1}\\selectfont\\guillemotleft}"
    " »{\\fontencoding{T1}\\selectfont\\guillemotright} ";
static const char ACCENTS[] =
    " \u0300\\` \u0301\\' \u0302\\^ \u0303\\~ \u0304\\= \u0306\\u \u0307\\. \u0308\\\""
    " \u030a\\r \u030b\\H \u030c\\v \u0327\\c ";

static const char *look_up(Arena *arena, const char *table, gunichar sign)
{
    char key[8] = " ";
    key[1 + g_unichar_to_utf8(sign, key + 1)] = '\0';
    const char *found = sign == ' ' ? NULL : strstr(table, key);
    return found ? arena_strndup(arena, found + strlen(key), strcspn(found + strlen(key), " ")) : NULL;
}

static void append_text_sign(Arena *arena, GString *out, gunichar sign)
{
    const char *in_text = look_up(arena, TEXT_SIGNS, sign), *in_math = look_up(arena, MATH_SIGNS, sign);
    gunichar letter = 0, accent = 0;
    if (in_text)
        g_string_append(out, in_text);
    else if (in_math)
        g_string_append_printf(out, "\\ensuremath{%s}", in_math);
    else if (sign < 0x7f)
        g_string_append_c(out, (char)(sign < ' ' ? ' ' : sign));
    else if (g_unichar_decompose(sign, &letter, &accent) && letter < 0x7f && look_up(arena, ACCENTS, accent))
        g_string_append_printf(out, "%s{%c}", look_up(arena, ACCENTS, accent), (char)letter);
    else
        g_string_append_printf(out, "[U+%04X]", sign);
}

const char *text_to_latex(Arena *arena, const char *text)
{
    GString *out = arena_string(arena);
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        /* An empty group keeps TeX from making a ligature. */
        if (at > text && ((*at == '-' && at[-1] == '-') || *at == '`'))
            g_string_append(out, "{}");
        append_text_sign(arena, out, g_utf8_get_char(at));
    }
    return out->str;
}

/* A command's name would swallow a letter that follows it. */
static void append_token(GString *out, const char *token)
{
    gsize at = out->len;
    while (at > 0 && g_ascii_isalpha(out->str[at - 1]))
        at--;
    if (at > 0 && at < out->len && out->str[at - 1] == '\\' && g_ascii_isalpha(*token))
        g_string_append_c(out, ' ');
    g_string_append(out, token);
}

static void append_leaf(Arena *arena, GString *out, const Node *leaf)
{
    const char *text = leaf->text;
    bool is_one = g_utf8_strlen(text, -1) == 1, is_italic = leaf->kind == NODE_ITALIC;
    const char *sign = is_one ? look_up(arena, MATH_SIGNS, g_utf8_get_char(text)) : NULL;
    if (sign)
        append_token(out, sign);
    else if (!text[strspn(text, "0123456789+-=()[]/.,;:!?*'")] ||
             (is_one && is_italic && g_ascii_isalpha(*text)))
        append_token(out, text);
    else
        g_string_append_printf(out, is_italic ? "\\textit{%s}" : "\\text{%s}", text_to_latex(arena, text));
}

static void append_math(Arena *arena, GString *out, const Node *node);

static void append_group(Arena *arena, GString *out, const char *command, const Node *node)
{
    g_string_append_printf(out, "%s{", command);
    append_math(arena, out, node);
    g_string_append_c(out, '}');
}

static bool is_sign(const Node *row, int at, const char *signs)
{
    return at >= 0 && at < row->count && row->parts[at]->kind == NODE_UPRIGHT &&
           g_utf8_strlen(row->parts[at]->text, -1) == 1 && strstr(signs, row->parts[at]->text);
}

static bool is_kind(const Node *row, int at, NodeKind kind)
{
    return at >= 0 && at < row->count && row->parts[at]->kind == kind;
}

/* TeX spaces operators by itself. It would take a minus after a space for a binary operator, and a decimal
 * comma for punctuation, so these get braces.
 */
static void append_part(Arena *arena, GString *out, const Node *row, int at)
{
    static const char spaced[] = "=≤≥≠≈∼∈⇒→←<>+−±×,;";
    bool is_unary = is_sign(row, at + 1, "−") && !is_kind(row, at + 2, NODE_MATH_SPACE);
    if (is_kind(row, at, NODE_MATH_SPACE))
        g_string_append(
            out, is_sign(row, at - 1, spaced) || (is_sign(row, at + 1, spaced) && !is_unary) ? " " : "\\ ");
    else if (is_sign(row, at, ",") && at + 1 < row->count && !is_kind(row, at + 1, NODE_MATH_SPACE) &&
             !is_kind(row, at + 1, NODE_WIDE_SPACE))
        g_string_append(out, "{,}");
    else if (is_sign(row, at, "−") && g_str_has_suffix(out->str, "\\ "))
        g_string_append(out, "{-}");
    else
        append_math(arena, out, row->parts[at]);
}

static void append_matrix(Arena *arena, GString *out, const Node *node)
{
    g_string_append(out, node->kind == NODE_MATRIX ? "\\begin{array}{@{}" : "\\begin{array}{");
    for (int j = 0; j < node->columns; j++)
        g_string_append(out, node->kind == NODE_TABLEAU && (j == 1 || j == node->columns - 1) ? "|r" : "r");
    g_string_append(out, node->kind == NODE_MATRIX ? "@{}}" : "}");
    for (int i = 0, column = 0; i < node->count; i++, column = column + 1 < node->columns ? column + 1 : 0) {
        bool is_ruled = (node->kind != NODE_MATRIX && i == node->columns) ||
                        (node->kind == NODE_TABLEAU && i == node->count - node->columns);
        if (column > 0)
            g_string_append(out, " & ");
        else if (i > 0)
            g_string_append(out, is_ruled ? " \\\\ \\hline " : " \\\\ {}");
        append_math(arena, out, node->parts[i]);
    }
    g_string_append(out, "\\end{array}");
}

static void append_fence(Arena *arena, GString *out, const char *command, const Node *sign)
{
    g_string_append_printf(out, "%s%s%s", command, *sign->text && strchr("{}", *sign->text) ? "\\" : "",
                           *sign->text ? sign->text : ".");
}

static void append_math(Arena *arena, GString *out, const Node *node)
{
    switch (node->kind) {
    case NODE_ROW:
        for (int i = 0; i < node->count; i++)
            append_part(arena, out, node, i);
        break;
    case NODE_SCRIPTS:
        if (node->parts[0]->kind == NODE_SCRIPTS || node->parts[0]->kind == NODE_ROW)
            append_group(arena, out, "", node->parts[0]);
        else
            append_math(arena, out, node->parts[0]);
        for (int place = 1; place <= 2; place++)
            if (node->parts[place])
                append_group(arena, out, place == 1 ? "_" : "^", node->parts[place]);
        break;
    case NODE_FRACTION:
        append_group(arena, out, "\\frac", node->parts[0]);
        append_group(arena, out, "", node->parts[1]);
        break;
    case NODE_ROOT:
    case NODE_BAR:
        append_group(arena, out, node->kind == NODE_ROOT ? "\\sqrt" : "\\bar", node->parts[0]);
        break;
    case NODE_FENCE:
        append_fence(arena, out, "\\left", node->parts[0]);
        append_math(arena, out, node->parts[1]);
        append_fence(arena, out, "\\right", node->parts[2]);
        break;
    case NODE_MATRIX:
    case NODE_TABLE:
    case NODE_TABLEAU:
        append_matrix(arena, out, node);
        break;
    case NODE_MATH_SPACE:
    case NODE_WORD_SPACE:
        g_string_append(out, "\\ ");
        break;
    case NODE_WIDE_SPACE:
        g_string_append(out, "\\quad\\allowbreak ");
        break;
    default:
        append_leaf(arena, out, node);
    }
}

/* TeX cannot break a fence, a table or a fraction. One that is this long as text may be wider than the line.
 */
enum { LONGEST_UNFITTED = 30 };

static int length_of(const Node *node)
{
    int length = (int)strlen(node->text);
    for (int i = 0; i < node->count; i++)
        length += node->parts[i] ? length_of(node->parts[i]) : 0;
    return length;
}

static void append_breakable_part(Arena *arena, GString *out, const Node *row, int at)
{
    bool may_overrun = row->parts[at]->count > 0 && length_of(row->parts[at]) > LONGEST_UNFITTED;
    g_string_append(out, may_overrun ? "\\fit{$" : "");
    append_part(arena, out, row, at);
    g_string_append(out, may_overrun ? "$}" : "");
    if (is_kind(row, at, NODE_MATH_SPACE) && is_sign(row, at - 1, ",;"))
        g_string_append(out, "\\allowbreak ");
}

static const char *row_to_latex(Arena *arena, const char *markup, bool is_paragraph)
{
    const Node *row = markup_parse(arena, markup);
    GString *out = arena_string(arena);
    bool in_math = false;
    for (int i = 0; i < row->count; i++) {
        bool is_math = !is_kind(row, i, NODE_PROSE) && !is_kind(row, i, NODE_WORD_SPACE);
        g_string_append(out, is_math != in_math ? "$" : "");
        in_math = is_math;
        if (!is_math)
            g_string_append(out, text_to_latex(arena, row->parts[i]->text));
        else if (is_paragraph)
            append_breakable_part(arena, out, row, i);
        else
            append_part(arena, out, row, i);
    }
    return g_string_append(out, in_math ? "$" : "")->str;
}

const char *markup_to_latex(Arena *arena, const char *markup)
{
    return row_to_latex(arena, markup, false);
}

const char *markup_to_latex_paragraph(Arena *arena, const char *markup)
{
    return row_to_latex(arena, markup, true);
}
