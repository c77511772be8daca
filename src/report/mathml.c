#include "report/mathml.h"

#include "report/markup.h"

#include <stdbool.h>
#include <string.h>

/* A browser does not break a formula, so one that has more characters than this is cut after such a sign. */
enum { LONGEST_UNBROKEN = 14 };
static const char BREAKING_SIGNS[] = "=≤≥≠≈⇒→<>+−,;";

const char *text_to_xml(Arena *arena, const char *text)
{
    GString *out = arena_string(arena);
    for (const char *at = text; *at; at = g_utf8_next_char(at)) {
        gunichar sign = g_utf8_get_char(at);
        if (sign == '<')
            g_string_append(out, "&lt;");
        else if (sign == '>')
            g_string_append(out, "&gt;");
        else if (sign == '&')
            g_string_append(out, "&amp;");
        else if (sign == '"')
            g_string_append(out, "&quot;");
        else
            g_string_append_unichar(out,
                                    g_unichar_iscntrl(sign) || sign == 0xfffe || sign == 0xffff ? ' ' : sign);
    }
    return out->str;
}

static void append_node(Arena *arena, GString *out, const Node *node);

static void append_element(Arena *arena, GString *out, const char *tag, Node *const *parts, int count)
{
    g_string_append_printf(out, "<%s>", tag);
    for (int i = 0; i < count; i++)
        if (parts[i])
            append_node(arena, out, parts[i]);
    g_string_append_printf(out, "</%s>", tag);
}

/* The markup has its own spaces, so an operator gets none. */
#define OPERATOR "<mo lspace=\"0\" rspace=\"0\">"

/* Digits that follow digits and a decimal sign belong to the same number. */
static void append_digits(GString *out, const char *digits)
{
    static const char point[] = "</mn>" OPERATOR ".</mo>", comma[] = "</mn>" OPERATOR ",</mo>";
    const char *end = out->str + out->len - MIN(out->len, strlen(point));
    bool has_point = g_str_equal(end, point);
    if (has_point || g_str_equal(end, comma))
        g_string_append_c(g_string_truncate(out, end - out->str), has_point ? '.' : ',');
    else
        g_string_append(out, "<mn>");
    g_string_append_printf(out, "%s</mn>", digits);
}

static void append_upright(Arena *arena, GString *out, const char *text)
{
    const char *escaped = text_to_xml(arena, text);
    if (g_ascii_isdigit(*text) && !text[strspn(text, "0123456789")]) {
        append_digits(out, text);
    } else if (g_utf8_strlen(text, -1) != 1 || g_unichar_isalpha(g_utf8_get_char(text))) {
        /* MathML drops the blanks at the ends of a text, but not no-break spaces. */
        g_auto(GStrv) words = g_strsplit(escaped, " ", -1);
        g_autofree char *joined = g_strjoinv("\u00a0", words);
        g_string_append_printf(out, "<mtext>%s</mtext>", joined);
    } else {
        g_string_append_printf(out,
                               strchr("()[]{}|", *text) || g_str_equal(text, "‖")
                                   ? "<mo stretchy=\"false\">%s</mo>"
                                   : OPERATOR "%s</mo>",
                               escaped);
    }
}

static void append_table(Arena *arena, GString *out, const Node *node)
{
    if (node->kind == NODE_MATRIX)
        g_string_append(out, "<mtable>");
    else
        g_string_append_printf(out, "<mtable class=\"%s\">", node->kind == NODE_TABLE ? "table" : "tableau");
    for (int first = 0; first < node->count; first += node->columns) {
        g_string_append(out, "<mtr>");
        for (int i = first; i < MIN(node->count, first + node->columns); i++)
            append_element(arena, out, "mtd", &node->parts[i], 1);
        g_string_append(out, "</mtr>");
    }
    g_string_append(out, "</mtable>");
}

static bool holds_matrix(const Node *node)
{
    for (int i = 0; node->kind == NODE_ROW && i < node->count; i++)
        if (holds_matrix(node->parts[i]))
            return true;
    return node->kind == NODE_MATRIX;
}

/* A bracket grows only in a mathematical font, which a phone may lack. So a matrix gets its brackets from the
 * style. */
static void append_fence(Arena *arena, GString *out, const Node *node)
{
    const char *opening = node->parts[0]->text, *closing = node->parts[2]->text;
    if (holds_matrix(node->parts[1]) && *opening && *closing && strchr("([", *opening)) {
        g_string_append_printf(out, "<mrow class=\"%s\">", *opening == '(' ? "round" : "square");
        append_node(arena, out, node->parts[1]);
        g_string_append(out, "</mrow>");
        return;
    }
    g_string_append_printf(out, "<mrow><mo>%s</mo>", text_to_xml(arena, opening));
    append_node(arena, out, node->parts[1]);
    g_string_append_printf(out, "<mo>%s</mo></mrow>", text_to_xml(arena, closing));
}

static void append_scripts(Arena *arena, GString *out, const Node *node)
{
    if (node->parts[1] && node->parts[2])
        append_element(arena, out, "msubsup", node->parts, 3);
    else
        append_element(arena, out, node->parts[1] ? "msub" : "msup", node->parts, 3);
}

static void append_node(Arena *arena, GString *out, const Node *node)
{
    switch (node->kind) {
    case NODE_ROW:
        if (node->count == 1)
            append_node(arena, out, node->parts[0]);
        else
            append_element(arena, out, "mrow", node->parts, node->count);
        break;
    case NODE_SCRIPTS:
        append_scripts(arena, out, node);
        break;
    case NODE_FRACTION:
        append_element(arena, out, "mfrac", node->parts, 2);
        break;
    case NODE_ROOT:
        append_element(arena, out, "msqrt", node->parts, 1);
        break;
    case NODE_BAR:
        g_string_append(out, "<mrow class=\"bar\">");
        append_node(arena, out, node->parts[0]);
        g_string_append(out, "</mrow>");
        break;
    case NODE_FENCE:
        append_fence(arena, out, node);
        break;
    case NODE_MATRIX:
    case NODE_TABLE:
    case NODE_TABLEAU:
        append_table(arena, out, node);
        break;
    case NODE_ITALIC:
        g_string_append_printf(out, "<mi>%s</mi>", text_to_xml(arena, node->text));
        break;
    case NODE_MATH_SPACE:
    case NODE_WORD_SPACE:
        g_string_append(out, "<mspace width=\".25em\"/>");
        break;
    case NODE_WIDE_SPACE:
        g_string_append(out, "<mspace width=\"1em\"/>");
        break;
    default:
        append_upright(arena, out, node->text);
    }
}

static bool is_breaking_sign(const Node *node)
{
    return node->kind == NODE_UPRIGHT && g_utf8_strlen(node->text, -1) == 1 &&
           strstr(BREAKING_SIGNS, node->text);
}

const char *markup_to_html(Arena *arena, const char *markup)
{
    const Node *row = markup_parse(arena, markup);
    GString *out = arena_string(arena);
    int length = 0; /* So many parts are in the open formula. */
    for (int i = 0; i < row->count; i++) {
        const Node *part = row->parts[i];
        bool is_prose = part->kind == NODE_PROSE || part->kind == NODE_WORD_SPACE;
        bool breaks =
            part->kind == NODE_WIDE_SPACE || (part->kind == NODE_MATH_SPACE && length > LONGEST_UNBROKEN &&
                                              is_breaking_sign(row->parts[i - 1]));
        if (length > 0 && (is_prose || breaks)) {
            g_string_append(out, "</math>");
            length = 0;
        }
        if (is_prose) {
            g_string_append(out, text_to_xml(arena, part->text));
        } else if (breaks) {
            g_string_append(out, part->kind == NODE_WIDE_SPACE ? "\u2003" : " ");
        } else {
            g_string_append(out, length == 0 ? "<math>" : "");
            append_node(arena, out, part);
            length += 1 + part->count;
        }
    }
    return g_string_append(out, length > 0 ? "</math>" : "")->str;
}
