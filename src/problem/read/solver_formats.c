#include "problem/read/solver_formats.h"

#include "problem/read/prose.h"

static bool is_heading(TokenLine line, const char *words)
{
    return line.end - line.first == 1 && token_is_one_of(line.first, words);
}

/* Returns the `max` of a linear text that begins with `max:` and ends every line with a semicolon, or NULL.
 */
static const Token *find_lp_solve_mark(const Transcript *transcript)
{
    const Token *mark = NULL;
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line)) {
        if (!line_is_mathematics(line))
            continue;
        mark = mark ? mark : line.first;
        TokenLine next = line_next_written(line);
        bool goes_on = token_is_infix(line.end - 1) || (next.first && token_is_infix(next.first));
        if (!token_is_min_or_max(mark) || mark[1].kind != TOKEN_COLON ||
            (line.end[-1].kind != TOKEN_SEMICOLON && !goes_on))
            return NULL;
        for (const Token *token = line.first; token < line.end; token++)
            if (token->kind == TOKEN_CARET || token_nesting(token) > 0 || token->kind == TOKEN_BAR ||
                token->kind == TOKEN_DIVIDE || token->kind == TOKEN_PRIME ||
                (token->kind == TOKEN_TIMES && token > mark && token[-1].kind == TOKEN_WORD))
                return NULL;
    }
    return mark;
}

/* Returns the word that only these formats have, or NULL. */
static const Token *find_mark(const Transcript *transcript)
{
    bool has_goal = false, has_subject_to = false;
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line)) {
        if (!has_goal && token_is_min_or_max(line.first) && line.first[1].kind == TOKEN_EQUAL &&
            line.end[-1].kind == TOKEN_SEMICOLON)
            return line.first;
        has_goal = has_goal || token_is_min_or_max(line.first);
        has_subject_to =
            has_subject_to || line.end->kind == TOKEN_SUBJECT_TO || token_is_one_of(line.first, " st ");
        if (has_goal && has_subject_to && is_heading(line, " end bounds general generals binaries "))
            return line.first;
        if (has_goal && line.end - line.first == 1 && token_is_word(line.first, "END"))
            return line.first;
    }
    return NULL;
}

static bool is_list_of_names(TokenLine line)
{
    for (const Token *token = line.first; token < line.end; token++)
        if (token->kind != TOKEN_WORD && token->kind != TOKEN_COMMA && token->kind != TOKEN_ELLIPSIS)
            return false;
    return true;
}

/* `x y` under a heading becomes `x, y integer`. */
static void declare(Transcript *transcript, TokenLine names, Keyword kind)
{
    if (names.first == names.end)
        return;
    for (const Token *name = names.first + 1; name < names.end; name++)
        if (name->kind == TOKEN_WORD && name[-1].kind == TOKEN_WORD)
            transcript_insert_mark(transcript, name, TOKEN_COMMA);
    Token word = {
        .kind = TOKEN_WORD, .keyword = kind, .span = names.end[-1].span, .text = "integer", .spaced = true};
    transcript_insert(transcript, names.end, word);
}

static Keyword kind_named(const Token *word, bool after_end)
{
    if (token_is_one_of(word,
                        " int inte integer integers ")) /* LINDO's INT, which comes after END, is binary. */
        return after_end ? KEYWORD_BINARY : KEYWORD_INTEGER;
    if (token_is_one_of(word, " gin gen general generals "))
        return KEYWORD_INTEGER;
    return token_is_one_of(word, " bin binary binaries ") ? KEYWORD_BINARY : KEYWORD_NONE;
}

/* GIN 2 is about the first two variables of the objective. */
static void declare_first_variables(Transcript *transcript, TokenLine line, Keyword kind)
{
    const Token *token = (const Token *)transcript->tokens->data;
    while (token < line.first && !token_is_min_or_max(token))
        token++;
    gint64 wanted = g_ascii_strtoll(line.first[1].text, NULL, 10), count = 0;
    const Token *end = token;
    for (; end < line.first && count < MIN(wanted, MAX_VARIABLES) && !token_is_relation(end) &&
           end->kind != TOKEN_SUBJECT_TO;
         end++)
        count += end > token && end->kind == TOKEN_WORD && !token_is_one_of(end, " st ");
    if (count != wanted)
        return;
    for (token++; token < end; token++) {
        if (token->kind != TOKEN_WORD)
            continue;
        transcript_insert(transcript, line.end,
                          (Token){.kind = TOKEN_WORD, .span = line.first[1].span, .text = token->text});
        transcript_insert_mark(transcript, line.end, TOKEN_COMMA);
    }
    transcript_insert(
        transcript, line.end,
        (Token){.kind = TOKEN_WORD, .keyword = kind, .span = line.first->span, .text = "integer"});
    drop_tokens(line.first, line.end);
}

/* These are LINDO's commands: SUB X 4 and SLB X 1 are bounds. */
static void translate_command(Transcript *transcript, TokenLine line)
{
    Keyword kind = kind_named(line.first, true);
    if (kind != KEYWORD_NONE && line.end - line.first == 2 && token_is_whole_number(line.first + 1)) {
        declare_first_variables(transcript, line, kind);
    } else if (token_is_one_of(line.first, " title go leave ")) {
        drop_tokens(line.first, line.end);
    } else if (token_is_one_of(line.first, " sub slb ") && line.end - line.first > 2) {
        transcript_insert_mark(transcript, line.first + 2,
                               token_is_one_of(line.first, " sub ") ? TOKEN_AT_MOST : TOKEN_AT_LEAST);
        drop_tokens(line.first, line.first + 1);
    }
}

/* A name may have points in it, and ship.a.1 becomes ship_a_1. So x.1 is x1, unless the text has that too. */
static void join_dotted_names(Transcript *transcript)
{
    GHashTable *names = transcript_names(transcript);
    for (Token *name = (Token *)transcript->tokens->data; name->kind != TOKEN_END; name++) {
        Token *end = name + 1;
        while (name->kind == TOKEN_WORD && !end->spaced &&
               ((end->kind == TOKEN_NUMBER && *end->text == '.') ||
                (end->kind == TOKEN_DOT && end[1].kind == TOKEN_WORD && !end[1].spaced) ||
                (end->kind == TOKEN_WORD && end > name + 1)))
            end++;
        if (end == name + 1)
            continue;
        GString *text = arena_string(transcript->arena);
        for (const Token *part = name; part < end; part++)
            g_string_append(text, part->kind == TOKEN_DOT ? "." : part->text);
        size_t stem = strlen(name->text);
        g_autofree char *joined = g_strconcat(name->text, text->str + stem + 1, NULL);
        if (name[1].kind == TOKEN_NUMBER && g_ascii_isalpha(name->text[stem - 1]) &&
            !g_hash_table_contains(names, joined))
            g_string_assign(text, joined);
        *name = (Token){.kind = TOKEN_WORD,
                        .span = run_span((Run){name, end}),
                        .text = g_strdelimit(text->str, ".", '_'),
                        .spaced = name->spaced};
        drop_tokens(name + 1, end);
    }
    transcript_settle(transcript);
}

/* Whether the statement is `2x >= -6;` or `-x <= 3;`, which lp_solve takes for a lower bound. Returns the
 * variable, or NULL. */
static const Token *variable_with_scaled_bound(const Token *first)
{
    bool is_negated = first->kind == TOKEN_MINUS;
    const Token *name = first + token_is_sign(first);
    name += name->kind == TOKEN_NUMBER;
    if (name == first || name->kind != TOKEN_WORD ||
        name[1].kind != (is_negated ? TOKEN_AT_MOST : TOKEN_AT_LEAST))
        return NULL;
    const Token *number = name + 2 + (name[2].kind == TOKEN_MINUS);
    bool is_negative = (number > name + 2) != is_negated;
    return is_negative && number->kind == TOKEN_NUMBER && number[1].kind == TOKEN_SEMICOLON ? name : NULL;
}

/* Each statement gets a line of its own. A bound may stand anywhere. */
static void translate_lp_solve(Transcript *transcript, const Token *mark)
{
    transcript->format = (SolverFormat){.mark = mark->span};
    for (const Token *token = mark; token->kind != TOKEN_END; token++) {
        if (token->kind != TOKEN_SEMICOLON)
            continue;
        const Token *next = token + 1;
        while (next->kind == TOKEN_NEWLINE)
            next++;
        const Token *name = variable_with_scaled_bound(next);
        if (next == token + 1)
            transcript_insert_mark(transcript, next, TOKEN_NEWLINE);
        if (!name)
            continue;
        transcript_insert(transcript, next, *name);
        transcript_insert(transcript, next,
                          (Token){.kind = TOKEN_WORD,
                                  .keyword = KEYWORD_FREE,
                                  .span = name->span,
                                  .text = "free",
                                  .spaced = true});
        transcript_insert_mark(transcript, next, TOKEN_NEWLINE);
    }
    transcript_settle(transcript);
}

/* LINDO's END may stand on the line of the last constraint. */
static void part_end_from_constraint(Transcript *transcript)
{
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line))
        if (line.end - line.first > 3 && token_is_word(line.end - 1, "END") && line.end[-1].spaced &&
            line.end[-2].kind == TOKEN_NUMBER && occurs_once(transcript, line.end - 1))
            transcript_insert_mark(transcript, line.end - 1, TOKEN_NEWLINE);
    transcript_settle(transcript);
}

void translate_solver_format(Transcript *transcript)
{
    part_end_from_constraint(transcript);
    const Token *mark = find_mark(transcript);
    if (!mark) {
        mark = find_lp_solve_mark(transcript);
        if (mark)
            translate_lp_solve(transcript, mark);
        return;
    }
    transcript->format = (SolverFormat){.mark = mark->span, .bounds_from = G_MAXINT};
    join_dotted_names(transcript);
    Keyword section = KEYWORD_NONE;
    bool after_end = false;
    for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line)) {
        if (!line_is_mathematics(line))
            continue;
        for (Token *token = line.first; token < line.end; token++)
            if (token_is_relation(token)) /* These formats write < for ≤. */
                token->text = "";
        Keyword kind = is_list_of_names(line) ? kind_named(line.first, after_end) : KEYWORD_NONE;
        if (is_heading(line, " end bound bounds ")) {
            after_end = after_end || is_heading(line, " end ");
            transcript->format.bounds_from = MIN(transcript->format.bounds_from, line.first->span.start);
            section = KEYWORD_NONE;
            drop_tokens(line.first, line.end);
        } else if (kind != KEYWORD_NONE) {
            section = after_end ? KEYWORD_NONE : kind;
            declare(transcript, (TokenLine){line.first + 1, line.end}, kind);
            drop_tokens(line.first, line.first + 1);
        } else if (section != KEYWORD_NONE && is_list_of_names(line) && !token_declares(line.end - 1)) {
            declare(transcript, line, section);
        } else if (token_is_min_or_max(line.first) && line.first[1].kind == TOKEN_EQUAL) {
            drop_tokens(line.first + 1, line.first + 2);
        } else if (!run_has_relation(line_run(line)) &&
                   (after_end || token_is_one_of(line.first, " title "))) {
            translate_command(transcript, line);
        }
    }
    transcript_settle(transcript);
}
