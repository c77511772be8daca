#include "problem/read/latex.h"

#include "problem/read/spellings.h"
#include "problem/read/word_lexer.h"

/* These commands only choose how their argument looks. */
static const char styles[] =
    " text textrm textbf textit textsf textnormal textup emph mbox hbox mathrm mathbf mathit "
    "mathsf mathbb mathcal mathop boldsymbol bm pmb vec operatorname boxed substack "
    "mathclap ensuremath ";
static const char switches[] = " displaystyle textstyle rm bf it sf cal ";

static bool is_one_of(const char *name, const char *words)
{
    g_autofree char *padded = g_strdup_printf(" %s ", name);
    return strstr(words, padded);
}

/* Skips {…} on this line, and returns what it held. */
static const char *skip_group(Lexer *lexer)
{
    const char *from = skip_blanks(lexer->at), *p = from;
    if (*p != '{')
        return "";
    for (int depth = 0; *p && *p != '\n' && (p == from || depth > 0); p++)
        depth += (*p == '{') - (*p == '}');
    lexer->at = p;
    return arena_strndup(lexer->arena, from, p - from);
}

static void push_brace(Lexer *lexer, BraceRole role, const char *from)
{
    if (lexer->braces < MAX_KNOWN_BRACES)
        lexer->open_braces[lexer->braces] =
            (OpenBrace){.role = role, .start = (int)(from - lexer->text), .first_token = lexer->tokens->len};
    lexer->braces++;
}

/* Steps into the group that follows, whose braces give no tokens. */
static void enter_silent_group(Lexer *lexer, const char *from)
{
    const char *brace = skip_blanks(lexer->at);
    if (*brace == '{' && lexer->braces < MAX_KNOWN_BRACES) {
        push_brace(lexer, BRACE_SILENT, from);
        lexer->at = brace + 1;
    } else {
        lexer->at = brace;
    }
}

void lex_open_brace(Lexer *lexer)
{
    const char *from = lexer->at, *inside = skip_blanks(from + 1);
    if (*inside == '}') { /* An empty group only makes space. */
        lexer->at = inside + 1;
        return;
    }
    g_autofree char *command =
        *inside == '\\' ? g_strndup(inside + 1, strspn(inside + 1, G_CSET_a_2_z)) : g_strdup("");
    const Token *last = lexer_earlier(lexer, 1);
    bool is_argument = last->kind == TOKEN_CARET || last->kind == TOKEN_SUBSCRIPT ||
                       last->kind == TOKEN_FRAC || last->kind == TOKEN_ROOT || last->kind == TOKEN_DIVIDE ||
                       (last->kind == TOKEN_CLOSE_BRACE && !lexer->spaced);
    bool is_style =
        is_one_of(command, styles) && (last->kind == TOKEN_NEWLINE || starts_with(command, "text"));
    if (!is_argument && lexer->braces < MAX_KNOWN_BRACES &&
        (is_style || is_one_of(command, switches) || is_one_of(command, " begin underset min max "))) {
        enter_silent_group(lexer, from);
        return;
    }
    lexer->at++;
    push_brace(lexer, last->kind == TOKEN_SUBSCRIPT && *last->text ? BRACE_UNDERSET : BRACE_GROUP, from);
    lexer_emit(lexer, TOKEN_OPEN_BRACE, from, NULL);
}

void lex_close_brace(Lexer *lexer)
{
    const char *from = lexer->at++;
    OpenBrace brace = {.role = BRACE_GROUP};
    if (lexer->braces > 0 && --lexer->braces < MAX_KNOWN_BRACES)
        brace = lexer->open_braces[lexer->braces];
    if (brace.role != BRACE_SILENT) {
        lexer_emit(lexer, TOKEN_CLOSE_BRACE, from, NULL);
        if (brace.role == BRACE_UNDERSET)
            enter_silent_group(lexer, lexer->at);
        return;
    }
    if (lexer->tokens->len != brace.first_token + 1)
        return;
    /* The span of \mathbf{x} is all of it, so that an edit of the text leaves no half behind. */
    Token *only = &g_array_index(lexer->tokens, Token, brace.first_token), word = *only;
    only->span = (Span){brace.start, (int)(lexer->at - lexer->text)};
    if (word.kind == TOKEN_WORD && *skip_blanks(lexer->at) == '_') {
        g_array_set_size(lexer->tokens, brace.first_token);
        lexer->at = skip_blanks(lexer->at);
        lexer->spaced = word.spaced;
        lex_word(lexer, lexer->text + brace.start, word.text);
    }
}

/* A matrix environment may also be used to line up constraints. */
static bool holds_constraints(const char *body)
{
    enum { FARTHEST = 200 };
    for (int i = 0; i < FARTHEST && body[i] && !starts_with(body + i, "\\end"); i++)
        if (strchr("<=>", body[i]) || starts_with(body + i, "\\ge") ||
            (starts_with(body + i, "\\le") && body[i + 3] != 'f'))
            return true;
    return false;
}

static void lex_environment(Lexer *lexer, const char *from, bool begins)
{
    const char *environment = skip_group(lexer);
    bool is_array = strstr(environment, "{array");
    if (begins && (is_array || strstr(environment, "alignat") || strstr(environment, "tabular"))) {
        if (*lexer->at == '[' && lexer->at[1] && lexer->at[2] == ']')
            lexer->at += strlen("[t]");
        skip_group(lexer);
    }
    TokenKind last = lexer_earlier(lexer, 1)->kind;
    bool is_matrix =
        strstr(environment, "matrix") || (is_array && (last == TOKEN_OPEN || last == TOKEN_OPEN_SQUARE));
    if (begins ? is_matrix && !holds_constraints(lexer->at) : lexer->in_matrix) {
        lexer->in_matrix = begins;
        lexer_emit(lexer, begins ? TOKEN_OPEN_SQUARE : TOKEN_CLOSE_SQUARE, from, NULL);
    }
}

static void lex_known_command(Lexer *lexer, const char *from, const Spelling *command)
{
    if (command->kind == TOKEN_WORD) {
        lex_word(lexer, from, command->text);
        return;
    }
    lexer_emit_spelling(lexer, command, from);
    for (int i = 0; command->kind == TOKEN_FRAC && i < 2 && g_ascii_isdigit(*skip_blanks(lexer->at)); i++) {
        const char *digit = skip_blanks(lexer->at); /* \frac12 is a half. */
        lexer->at = digit + 1;
        lexer_emit(lexer, TOKEN_NUMBER, digit, arena_strndup(lexer->arena, digit, 1));
    }
}

static bool is_brace_before_array(const char *p)
{
    return starts_with(p, "\\{") && starts_with(p + 2 + strspn(p + 2, " \t\n"), "\\begin");
}

void lex_command(Lexer *lexer)
{
    const char *from = lexer->at++;
    size_t length = strspn(lexer->at, G_CSET_a_2_z G_CSET_A_2_Z);
    if (length == 0 && *lexer->at && *lexer->at != '\n')
        length = g_utf8_next_char(lexer->at) - lexer->at;
    const char *name = arena_strndup(lexer->arena, lexer->at, length);
    lexer->at += length;
    const Spelling *command = spelling_of_command(name);

    if (command) {
        lex_known_command(lexer, from, command);
    } else if (is_function_name(name)) {
        lex_word(lexer, from, name);
    } else if (*name == '\\') {
        if (*lexer->at == '[' && g_ascii_isdigit(lexer->at[1 + (lexer->at[1] == '-')])) /* \\[2mm] */
            lexer->at += strcspn(lexer->at, "]\n") + (lexer->at[strcspn(lexer->at, "]\n")] == ']');
        lexer_emit(lexer, lexer->in_matrix ? TOKEN_SEMICOLON : TOKEN_NEWLINE, from, NULL);
    } else if (is_one_of(name, " begin end ")) {
        lex_environment(lexer, from, *name == 'b');
    } else if (is_one_of(name, styles)) {
        lexer->at += *lexer->at == '*';
        enter_silent_group(lexer, from);
    } else if (g_str_equal(name, "multicolumn")) {
        skip_group(lexer);
        skip_group(lexer);
        enter_silent_group(lexer, from);
    } else if (g_str_equal(name, "underset")) {
        lexer_emit(lexer, TOKEN_SUBSCRIPT, from, name);
    } else if (g_str_equal(name, "left") && is_brace_before_array(lexer->at)) {
        lexer->at += strlen("\\{");
    } else if (is_one_of(name, " label tag hspace vspace phantom hphantom color ")) {
        lexer->at += *lexer->at == '*';
        skip_group(lexer);
    } else if (is_one_of(
                   name,
                   " left right middle big Big bigl bigr Bigl Bigr bigg Bigg biggl biggr limits nolimits ")) {
        lexer->at += *lexer->at == '.';
    } else if (is_one_of(name, " quad qquad hfill ")) {
        lexer->spaced = lexer->wide = true;
    } else if (
        !*name || *name == ' ' || is_one_of(name, switches) ||
        is_one_of(
            name,
            " , ; : ! [ ] ( ) $ enspace thinspace nonumber notag noindent item hline toprule midrule bottomrule centering ")) {
        lexer->spaced = true;
    } else {
        lexer_emit(lexer, TOKEN_BAD, from, NULL);
    }
}
