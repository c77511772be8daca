#include "report/markup.h"

#include <string.h>

typedef struct {
    Arena *arena;
    const char *at;
    bool math;
} Scanner;

static Node *parse_row(Scanner *scanner, const char *ends);

static Node *leaf(Scanner *scanner, NodeKind kind, const char *start, size_t length)
{
    Node *node = arena_item(scanner->arena, Node);
    *node = (Node){.kind = kind, .text = arena_strndup(scanner->arena, start, length)};
    return node;
}

static Node *branch(Scanner *scanner, NodeKind kind, void *parts, int count)
{
    Node *node = arena_item(scanner->arena, Node);
    *node = (Node){.kind = kind,
                   .text = "",
                   .count = count,
                   .columns = count,
                   .parts = arena_copy(scanner->arena, parts, sizeof(Node *) * count)};
    return node;
}

static bool accept(Scanner *scanner, const char *word)
{
    bool found = g_str_has_prefix(scanner->at, word);
    scanner->at += found ? strlen(word) : 0;
    return found;
}

/* Reads the characters up to one of `ends`, with escapes resolved. */
static Node *parse_literal(Scanner *scanner, NodeKind kind, const char *ends)
{
    g_autoptr(GString) text = g_string_new(NULL);
    while (*scanner->at && !strchr(ends, *scanner->at)) {
        scanner->at += scanner->at[0] == '\\' && scanner->at[1];
        g_string_append_c(text, *scanner->at++);
    }
    return leaf(scanner, kind, text->str, text->len);
}

static Node *parse_braced_literal(Scanner *scanner, NodeKind kind)
{
    accept(scanner, "{");
    Node *node = parse_literal(scanner, kind, "}");
    accept(scanner, "}");
    return node;
}

static Node *parse_matrix(Scanner *scanner, NodeKind kind)
{
    GPtrArray *cells = arena_pointers(scanner->arena);
    int columns = 0;
    for (bool more = true; more;) {
        g_ptr_array_add(cells, parse_row(scanner, "}&"));
        if (accept(scanner, "&"))
            continue;
        columns = columns ? columns : (int)cells->len;
        more = accept(scanner, "\\\\");
    }
    accept(scanner, "}");
    Node *node = branch(scanner, kind, cells->pdata, (int)cells->len);
    node->columns = columns;
    return node;
}

static bool is_italic(gunichar sign)
{
    bool capital_greek = sign >= 0x391 && sign <= 0x3a9, letterlike_symbol = sign >= 0x2100 && sign <= 0x214f;
    return g_unichar_isalpha(sign) && !capital_greek && !letterlike_symbol;
}

static Node *parse_atom(Scanner *scanner)
{
    const char *start = scanner->at;
    if (accept(scanner, "{")) {
        Node *row = parse_row(scanner, "}");
        accept(scanner, "}");
        return row;
    }
    if (accept(scanner, "\\frac")) {
        Node *numerator = parse_atom(scanner), *denominator = parse_atom(scanner);
        return branch(scanner, NODE_FRACTION, (Node *[]){numerator, denominator}, 2);
    }
    if (accept(scanner, "\\sqrt") || accept(scanner, "\\bar"))
        return branch(scanner, start[1] == 's' ? NODE_ROOT : NODE_BAR, (Node *[]){parse_atom(scanner)}, 1);
    if (accept(scanner, "\\text") || accept(scanner, "\\name"))
        return parse_braced_literal(scanner, start[1] == 't' ? NODE_UPRIGHT : NODE_ITALIC);
    if (accept(scanner, "\\fence")) {
        Node *opening = parse_braced_literal(scanner, NODE_UPRIGHT), *body = parse_atom(scanner);
        return branch(scanner, NODE_FENCE,
                      (Node *[]){opening, body, parse_braced_literal(scanner, NODE_UPRIGHT)}, 3);
    }
    if (accept(scanner, "\\matrix{"))
        return parse_matrix(scanner, NODE_MATRIX);
    if (accept(scanner, "\\table{"))
        return parse_matrix(scanner, NODE_TABLE);
    if (accept(scanner, "\\tableau{"))
        return parse_matrix(scanner, NODE_TABLEAU);
    if (accept(scanner, "\\quad ") || accept(scanner, "\\quad"))
        return leaf(scanner, NODE_WIDE_SPACE, "   ", 3);
    if (accept(scanner, " "))
        return leaf(scanner, NODE_MATH_SPACE, " ", 1);
    start += start[0] == '\\' && start[1];
    if (g_ascii_isdigit(*start))
        scanner->at = start + strspn(start, "0123456789");
    else
        scanner->at = *start ? g_utf8_next_char(start) : start;
    return leaf(scanner, is_italic(g_utf8_get_char(start)) ? NODE_ITALIC : NODE_UPRIGHT, start,
                scanner->at - start);
}

static Node *parse_scripted(Scanner *scanner)
{
    Node *parts[3] = {parse_atom(scanner)};
    while (*scanner->at == '_' || *scanner->at == '^') {
        int place = *scanner->at++ == '_' ? 1 : 2;
        /* A second script of the same kind applies to all that comes before it. */
        if (parts[place])
            memcpy(parts, (Node *[]){branch(scanner, NODE_SCRIPTS, parts, 3), NULL, NULL}, sizeof parts);
        parts[place] = parse_atom(scanner);
    }
    return parts[1] || parts[2] ? branch(scanner, NODE_SCRIPTS, parts, 3) : parts[0];
}

static Node *parse_row(Scanner *scanner, const char *ends)
{
    g_autoptr(GPtrArray) parts = g_ptr_array_new();
    bool in_matrix = strchr(ends, '&');
    while (*scanner->at && !strchr(ends, *scanner->at) &&
           !(in_matrix && g_str_has_prefix(scanner->at, "\\\\"))) {
        if (accept(scanner, "$"))
            scanner->math = !scanner->math;
        else if (scanner->math)
            g_ptr_array_add(parts, parse_scripted(scanner));
        else if (accept(scanner, " "))
            g_ptr_array_add(parts, leaf(scanner, NODE_WORD_SPACE, " ", 1));
        else
            g_ptr_array_add(parts, parse_literal(scanner, NODE_PROSE, " $"));
    }
    return branch(scanner, NODE_ROW, parts->pdata, (int)parts->len);
}

const Node *markup_parse(Arena *arena, const char *markup)
{
    return parse_row(&(Scanner){.arena = arena, .at = markup}, "");
}

const char *markup_escape(Arena *arena, const char *text)
{
    GString *out = arena_string(arena);
    for (; *text; text++)
        g_string_append_printf(out, "%s%c", strchr("\\${}^_&", *text) ? "\\" : "",
                               g_ascii_iscntrl(*text) ? ' ' : *text);
    return out->str;
}

static void write_node(Arena *arena, GString *out, const Node *node);

static const char *text_of(Arena *arena, const Node *node)
{
    GString *out = arena_string(arena);
    write_node(arena, out, node);
    return out->str;
}

static void write_grouped(GString *out, const char *text)
{
    bool simple = !strpbrk(text, " /");
    g_string_append_printf(out, simple ? "%s" : "(%s)", text);
}

static void write_script(GString *out, const char *text, bool raised)
{
    const char *plain = raised ? "0123456789+−()Tkpn*" : "0123456789+−()ijkβ";
    const char *small = raised ? "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵀᵏᵖⁿ*" : "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ᵢⱼₖᵦ";
    gsize start = out->len;
    for (const char *p = text; *p; p = g_utf8_next_char(p)) {
        const char *found = g_utf8_strchr(plain, -1, g_utf8_get_char(p));
        if (!found) {
            g_string_append(g_string_truncate(out, start), raised ? "^" : "_");
            bool is_phrase = raised ? g_utf8_strlen(text, -1) > 1 : strstr(text, "∈") != NULL;
            g_string_append_printf(out, is_phrase ? "(%s)" : "%s", text);
            return;
        }
        g_string_append_unichar(
            out, g_utf8_get_char(g_utf8_offset_to_pointer(small, g_utf8_pointer_to_offset(plain, found))));
    }
}

static bool begins_factor(const Node *node)
{
    bool is_compound = node->kind != NODE_ROW && node->count > 0;
    return node->kind == NODE_ITALIC || is_compound || *node->text == '(';
}

static void write_row(Arena *arena, GString *out, const Node *row)
{
    for (int i = 0; i < row->count; i++) {
        bool is_factor =
            row->parts[i]->kind == NODE_FRACTION && i + 1 < row->count && begins_factor(row->parts[i + 1]);
        g_string_append(out, is_factor ? "(" : "");
        write_node(arena, out, row->parts[i]);
        g_string_append(out, is_factor ? ")" : "");
    }
}

static int width_of(const char *text)
{
    int width = 0;
    for (; *text; text = g_utf8_next_char(text))
        width += !g_unichar_iszerowidth(g_utf8_get_char(text));
    return width;
}

/* Writes a line for each row, with the cells flush right. */
static void write_table(Arena *arena, GString *out, const Node *table)
{
    const char **cells = arena_array(arena, const char *, table->count);
    int *widths = arena_array(arena, int, table->columns);
    for (int i = 0; i < table->count; i++) {
        cells[i] = text_of(arena, table->parts[i]);
        widths[i % table->columns] = MAX(widths[i % table->columns], width_of(cells[i]));
    }
    for (int i = 0; i < table->count; i++) {
        int column = i % table->columns;
        bool ruled = table->kind == NODE_TABLEAU && (column == 1 || column == table->columns - 1);
        if (!*cells[i] && column == table->columns - 1)
            continue;
        if (column > 0)
            g_string_append(out, ruled ? " │ " : "  ");
        else if (i > 0)
            g_string_append_c(out, '\n');
        g_string_append_printf(out, "%*s%s", widths[column] - width_of(cells[i]), "", cells[i]);
    }
}

static void write_node(Arena *arena, GString *out, const Node *node)
{
    switch (node->kind) {
    case NODE_TABLE:
    case NODE_TABLEAU:
        write_table(arena, out, node);
        break;
    case NODE_SCRIPTS:
        write_node(arena, out, node->parts[0]);
        for (int place = 1; place <= 2; place++)
            if (node->parts[place])
                write_script(out, text_of(arena, node->parts[place]), place == 2);
        break;
    case NODE_FRACTION:
        write_grouped(out, text_of(arena, node->parts[0]));
        g_string_append_printf(out, node->parts[1]->count > 1 ? "/(%s)" : "/%s",
                               text_of(arena, node->parts[1]));
        break;
    case NODE_ROOT:
        g_string_append_printf(out, node->parts[0]->count > 1 ? "√(%s)" : "√%s",
                               text_of(arena, node->parts[0]));
        break;
    case NODE_BAR:
        g_string_append_printf(out, "%s\u0304", text_of(arena, node->parts[0]));
        break;
    case NODE_MATRIX:
        for (int i = 0; i < node->count; i++) {
            if (i > 0)
                g_string_append(out, i % node->columns ? "  " : "; ");
            g_string_append(out, text_of(arena, node->parts[i]));
        }
        break;
    case NODE_ROW:
    case NODE_FENCE:
        write_row(arena, out, node);
        break;
    default:
        g_string_append(out, node->text);
    }
}

const char *markup_to_text(Arena *arena, const char *markup)
{
    return text_of(arena, markup_parse(arena, markup));
}
