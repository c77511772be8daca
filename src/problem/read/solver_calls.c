#include "problem/read/solver_calls.h"

#include "base/i18n.h"
#include "problem/read/lexer.h"

enum { MAX_ARGUMENTS = 8 };

/* Returns the line `name = [];`, or one whose `first` is NULL. */
static TokenLine empty_definition(const Transcript *transcript, const char *name)
{
    TokenLine line = transcript_first_line(transcript);
    while (line.first && !(line.end - line.first >= 4 && token_is_word(line.first, name) &&
                           line.first[1].kind == TOKEN_EQUAL && line.first[2].kind == TOKEN_OPEN_SQUARE &&
                           line.first[3].kind == TOKEN_CLOSE_SQUARE &&
                           line.first + 4 + (line.first[4].kind == TOKEN_SEMICOLON) == line.end))
        line = line_after(line);
    return line;
}

/* Each argument is a name, perhaps negated, or NULL for []. Returns their number, or 0 if one is neither. */
static int read_arguments(const Transcript *transcript, const Token *open, const char **arguments)
{
    const Token *token = open;
    int count = 0;
    do {
        bool is_negated = (++token)->kind == TOKEN_MINUS;
        token += is_negated;
        if (token->kind == TOKEN_WORD)
            arguments[count] =
                empty_definition(transcript, token->text).first
                    ? NULL
                    : arena_printf(transcript->arena, is_negated ? "(-%s)" : "%s", token->text);
        else if (token->kind != TOKEN_OPEN_SQUARE || (++token)->kind != TOKEN_CLOSE_SQUARE)
            return 0;
        count++;
    } while ((++token)->kind == TOKEN_COMMA && count < MAX_ARGUMENTS);
    return token->kind == TOKEN_CLOSE && *arguments ? count : 0;
}

static bool is_python(const Transcript *transcript)
{
    return g_regex_match_simple("import|np\\.|scipy|\\[\\s*\\[", transcript->text, 0, 0);
}

/* Returns the problem that the call solves, or NULL. SciPy's linprog has other defaults than MATLAB's. */
static const char *problem_of_call(const Transcript *transcript, const Token *call)
{
    Arena *arena = transcript->arena;
    const char *arguments[MAX_ARGUMENTS] = {0};
    int count = read_arguments(transcript, call + 1, arguments);
    bool is_quadratic = token_is_word(call, "quadprog");
    bool is_general = g_str_has_prefix(call->text, "fmin");
    if (count > 0 && is_general && !token_is_word(call, "fmincon"))
        return arena_printf(arena, "min %s", *arguments);
    const char **cost = arguments + is_quadratic, **rows = arguments + 1 + (is_quadratic || is_general);
    if (count < 3 || count > MAX_ARGUMENTS - (rows == arguments + 1) || !*cost || !rows[0] != !rows[1] ||
        !rows[2] != !rows[3] || is_python(transcript))
        return NULL;
    GString *problem = g_string_append(arena_string(arena), "min ");
    if (is_quadratic)
        g_string_append_printf(problem, "1/2 x'*%s*x + ", *arguments);
    g_string_append_printf(problem, is_general ? "%s" : "dot(%s, x)", *cost);
    for (int k = 0; k < 4; k += 2)
        if (rows[k])
            g_string_append_printf(problem, "; %s*x %s %s", rows[k], k == 0 ? "<=" : "=", rows[k + 1]);
    for (int k = 4; k < 6; k++)
        if (rows[k])
            g_string_append_printf(problem, "; x %s %s", k == 4 ? ">=" : "<=", rows[k]);
    return problem->str;
}

/* Whether the line is only the call, and perhaps the names that get its results. */
static bool is_whole_line(TokenLine line, const Token *call)
{
    const Token *close = token_closing(call + 1);
    if (!close || close + 1 + (close[1].kind == TOKEN_SEMICOLON) != line.end)
        return false;
    return call == line.first || (call[-1].kind == TOKEN_EQUAL &&
                                  (call - line.first == 2 || token_closing(line.first) == call - 2));
}

static void replace_call(Transcript *transcript, TokenLine line, const Token *call, const char *problem)
{
    Arena *arena = transcript->arena;
    Span span = run_span(line_run(line));
    for (const Token *token = (const Token *)tokenize(arena, problem)->data; token->kind != TOKEN_END;
         token++) {
        Token copy = *token;
        copy.span = span;
        transcript_insert(transcript, line.first, copy);
    }
    transcript_remark(transcript, call->span, arena_printf(arena, _("the call is read as “%s”"), problem));
    for (const Token *argument = call + 1; argument < line.end; argument++) {
        TokenLine empty =
            argument->kind == TOKEN_WORD ? empty_definition(transcript, argument->text) : (TokenLine){0};
        if (empty.first)
            drop_tokens(empty.first, empty.end);
    }
    drop_tokens(line.first, line.end);
    transcript_settle(transcript);
}

void translate_solver_call(Transcript *transcript)
{
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line))
        for (const Token *call = line.first; call < line.end; call++) {
            if (call->kind != TOKEN_WORD || call[1].kind != TOKEN_OPEN ||
                !token_is_one_of(call, " linprog quadprog fminunc fminsearch fmincon "))
                continue;
            const char *problem = problem_of_call(transcript, call);
            bool is_scipy = token_is_word(call, "linprog") && is_python(transcript);
            if (problem && is_whole_line(line, call))
                replace_call(transcript, line, call, problem);
            else
                transcript->refusal = (Remark){
                    .span = call->span,
                    .text = arena_printf(
                        transcript->arena,
                        is_scipy ? _("SciPy’s %s is not read, only MATLAB’s; write the problem, as in “%s”")
                                 : _("this call of %s is not read; write the problem, as in “%s”"),
                        call->text, problem ? problem : "min c'x; A*x <= b; x >= 0")};
            return;
        }
}
