#include "problem/read/solver_calls.h"

#include "base/i18n.h"

enum { MAX_ARGUMENTS = 8 };

/* Each argument is a name, perhaps negated, or NULL for []. Returns their number, or 0 if one is neither. */
static int read_arguments(Arena *arena, const Token *open, const char **arguments)
{
    const Token *token = open;
    int count = 0;
    do {
        bool is_negated = (++token)->kind == TOKEN_MINUS;
        token += is_negated;
        if (token->kind == TOKEN_WORD)
            arguments[count] = arena_printf(arena, is_negated ? "(-%s)" : "%s", token->text);
        else if (token->kind != TOKEN_OPEN_SQUARE || (++token)->kind != TOKEN_CLOSE_SQUARE)
            return 0;
        count++;
    } while ((++token)->kind == TOKEN_COMMA && count < MAX_ARGUMENTS);
    return token->kind == TOKEN_CLOSE && *arguments ? count : 0;
}

/* Returns the problem that the call solves, or NULL. SciPy's linprog has other defaults than MATLAB's. */
static const char *problem_of_call(const Transcript *transcript, const Token *call)
{
    Arena *arena = transcript->arena;
    const char *arguments[MAX_ARGUMENTS] = {0};
    int count = read_arguments(arena, call + 1, arguments);
    bool is_quadratic = token_is_word(call, "quadprog");
    if (count > 0 && g_str_has_prefix(call->text, "fmin"))
        return arena_printf(arena, "min %s", *arguments);
    const char **cost = arguments + is_quadratic, **rows = cost + 1;
    if (count < 3 || count > MAX_ARGUMENTS - !is_quadratic || !*cost || !rows[0] != !rows[1] ||
        !rows[2] != !rows[3] || g_regex_match_simple("import|np\\.|scipy|\\[\\s*\\[", transcript->text, 0, 0))
        return NULL;
    GString *problem = g_string_append(arena_string(arena), "min ");
    if (is_quadratic)
        g_string_append_printf(problem, "1/2 x'*%s*x + ", *arguments);
    g_string_append_printf(problem, "dot(%s, x)", *cost);
    for (int k = 0; k < 4; k += 2)
        if (rows[k])
            g_string_append_printf(problem, "; %s*x %s %s", rows[k], k == 0 ? "<=" : "=", rows[k + 1]);
    for (int k = 4; k < 6; k++)
        if (rows[k])
            g_string_append_printf(problem, "; x %s %s", k == 4 ? ">=" : "<=", rows[k]);
    return problem->str;
}

void refuse_solver_call(Transcript *transcript)
{
    Arena *arena = transcript->arena;
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line))
        for (const Token *call = line.first; call < line.end; call++) {
            if (call->kind != TOKEN_WORD || call[1].kind != TOKEN_OPEN ||
                !token_is_one_of(call, " linprog quadprog fminunc fminsearch "))
                continue;
            const char *problem = problem_of_call(transcript, call);
            transcript->refusal = (Remark){
                .span = call->span,
                .text = arena_printf(arena, _("a call of %s is not read; write the problem, as in “%s”"),
                                     call->text, problem ? problem : "min c'x; A*x <= b; x >= 0")};
            if (problem)
                transcript->refusal.fix = (Fix){.span = run_span(line_run(line)),
                                                .replacement = arena_printf(arena, "%s", problem),
                                                .label = arena_printf(arena, "%s", _("Write the problem"))};
            return;
        }
}
