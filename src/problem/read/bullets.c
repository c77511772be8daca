#include "problem/read/bullets.h"

#include "base/i18n.h"

/* The minus sign of Unicode is never the mark of a list. */
static bool begins_with_dash(const Transcript *transcript, TokenLine line)
{
    return strncmp(transcript->text + line.first->span.start, "−", strlen("−")) != 0 &&
           line.first->kind == TOKEN_MINUS &&
           (line.first[1].spaced || line.first[1].kind == TOKEN_SUBJECT_TO);
}

/* A line that only goes on with the one before is no item. */
static bool is_item(TokenLine line)
{
    return run_has_relation(line_run(line)) || token_declares(line.end - 1) ||
           run_find(line_run(line), TOKEN_COLON) || token_is_min_or_max(line.first + 1) ||
           (line.end == line.first + 1 && line.end->kind == TOKEN_SUBJECT_TO);
}

static bool is_zero(const Token *token)
{
    return token->kind == TOKEN_NUMBER && g_ascii_strtod(token->text, NULL) == 0 &&
           token[1].kind != TOKEN_COMMA;
}

/* Whether nobody would write the line with a minus sign, as with - x, y >= 0. */
static bool must_be_a_bullet(const Transcript *transcript, TokenLine line)
{
    const Token *first = line.first + 1;
    const char *after_dash = transcript->text + line.first->span.end;
    after_dash += strspn(after_dash, " \t");
    if (first == line.end || first->kind == TOKEN_MINUS || strchr("$*`", *after_dash) ||
        strncmp(after_dash, "\\(", 2) == 0 || !run_has_relation(line_run(line)) ||
        run_find(line_run(line), TOKEN_COLON))
        return true;
    if (first->kind != TOKEN_WORD)
        return is_zero(first) && token_is_relation(first + 1);
    return first[1].kind == TOKEN_COMMA || first[1].kind == TOKEN_ELEMENT_OF ||
           (token_is_min_or_max(first) && first[1].kind != TOKEN_OPEN) ||
           (first[1].kind == TOKEN_AT_LEAST && is_zero(first + 2) && !token_is_infix(first + 3));
}

/* Whether the line looks like a constraint that was multiplied by −1, as - x <= 0 and - x - y <= -2 do. */
static bool looks_negated(TokenLine line)
{
    const Token *relation = run_find(line_run(line), TOKEN_AT_MOST);
    return relation &&
           (relation[1].kind == TOKEN_MINUS || (relation == line.first + 2 && is_zero(relation + 1)));
}

static bool is_sign_constraint(TokenLine line)
{
    const Token *relation = run_find(line_run(line), TOKEN_AT_LEAST);
    return relation && is_zero(relation + 1) && !run_find(line_run(line), TOKEN_PLUS) &&
           !run_find(line_run(line), TOKEN_MINUS);
}

typedef struct {
    GPtrArray *dashes;     /* of Token */
    int other_constraints; /* the number of those that begin with no dash, and give more than a sign */
    bool is_list, is_negated, follows_colon;
} Dashes;

static Dashes survey_dashes(const Transcript *transcript)
{
    Dashes found = {.dashes = arena_pointers(transcript->arena)};
    const Token *previous = NULL, *tokens = (const Token *)transcript->tokens->data;
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line)) {
        bool starts_line = line.first == tokens || line.first[-1].kind == TOKEN_NEWLINE;
        bool goes_on = previous && token_is_infix(previous);
        if (line_is_mathematics(line) && starts_line && !goes_on && begins_with_dash(transcript, line) &&
            is_item(line)) {
            found.is_list = found.is_list || must_be_a_bullet(transcript, line);
            found.is_negated = found.is_negated || looks_negated(line);
            found.follows_colon = found.follows_colon || (previous && previous->kind == TOKEN_COLON);
            g_ptr_array_add(found.dashes, line.first);
        } else if (line_is_mathematics(line) && !token_is_min_or_max(line.first) &&
                   line.first->keyword != KEYWORD_LET) {
            found.other_constraints += run_has_relation(line_run(line)) && !is_sign_constraint(line);
        } else if (token_is_min_or_max(line.first) && line.first[1].kind == TOKEN_MINUS &&
                   line.first[2].spaced) {
            found.is_negated = true; /* The writer puts a space after a minus sign. */
        }
        previous = line.first < line.end ? line.end - 1 : previous;
    }
    return found;
}

static Fix fix_without_dashes(const Transcript *transcript, const GPtrArray *dashes)
{
    const Token *first = dashes->pdata[0];
    GString *rest = arena_string(transcript->arena);
    int at = first->span.start;
    for (guint i = 0; i < dashes->len; i++) {
        const Token *dash = dashes->pdata[i];
        g_string_append_len(rest, transcript->text + at, dash->span.start - at);
        at = dash->span.end + (transcript->text[dash->span.end] == ' ');
    }
    return (Fix){
        .span = {first->span.start, at}, .replacement = rest->str, .label = (char *)_("Remove the dashes")};
}

static bool looks_like_a_list(const Dashes *found)
{
    if (found->dashes->len == 1)
        return found->follows_colon && found->other_constraints == 0;
    return found->follows_colon || found->other_constraints == 0;
}

static void judge_dashes(Transcript *transcript)
{
    Dashes found = survey_dashes(transcript);
    if (found.dashes->len == 0)
        return;
    Span span = ((const Token *)found.dashes->pdata[0])->span;
    if (found.is_list) {
        transcript_remark(transcript, span,
                          _("the dashes are read as the marks of a list, and not as minus signs"));
        for (guint i = 0; i < found.dashes->len; i++)
            drop_tokens(found.dashes->pdata[i], (Token *)found.dashes->pdata[i] + 1);
    } else if (!found.is_negated && looks_like_a_list(&found)) {
        transcript->refusal = (Remark){
            .span = span,
            .text = _(
                "the dash may be the mark of a list or a minus sign; remove it, or write it close, as in -x"),
            .fix = fix_without_dashes(transcript, found.dashes)};
    } else if (!found.is_negated && found.other_constraints == 0) {
        transcript_remark(transcript, span, _("the dash is read as a minus sign"));
    }
}

void remove_bullets(Transcript *transcript)
{
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line)) {
        const Token *first = line.first;
        if (first == line.end || !first[1].spaced)
            continue;
        bool is_number = first->kind == TOKEN_NUMBER && g_str_has_suffix(first->text, ".") &&
                         (first[1].kind == TOKEN_MINUS ? !first[2].spaced : !token_is_infix(first + 1));
        if ((is_number || first->kind == TOKEN_TIMES) && is_item(line))
            drop_tokens(line.first, first + 1);
    }
    judge_dashes(transcript);
    transcript_settle(transcript);
}
