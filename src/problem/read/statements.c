#include "problem/read/statements.h"

#include "problem/read/bare_tables.h"
#include "problem/read/bullets.h"
#include "problem/read/cost_tables.h"
#include "problem/read/definitions.h"
#include "problem/read/goal_line.h"
#include "problem/read/labels.h"
#include "problem/read/named_indices.h"
#include "problem/read/phrases.h"
#include "problem/read/sentences.h"
#include "problem/read/solver_calls.h"
#include "problem/read/solver_formats.h"
#include "problem/read/start_phrases.h"
#include "problem/read/structure_words.h"
#include "problem/read/thousands.h"

typedef struct {
    Arena *arena;
    const char *text;
    GArray *statements;
    const Token *heading; /* of a truss or a network, or NULL */
    bool has_objective, after_subject, after_where;
} Grouping;

Span tokens_span(const Token *tokens)
{
    const Token *last = tokens;
    while (last->kind != TOKEN_END && last[1].kind != TOKEN_END)
        last++;
    return span_join(tokens->span, last->span);
}

static Run trim_end(Run run)
{
    while (run_length(run) > 1 && (token_is_punctuation(run.end - 1) || run.end[-1].keyword == KEYWORD_AND))
        run.end--;
    return run;
}

static Statement *add_statement(Grouping *grouping, StatementKind kind, Run whole, Run body)
{
    Statement statement = {.kind = kind,
                           .span = span_join(whole.first->span, whole.end[-1].span),
                           .tokens = run_terminated(grouping->arena, body, whole.end[-1].span.end),
                           .follows_subject = grouping->after_subject,
                           .follows_where = grouping->after_where};
    if (kind != STATEMENT_CONSTRAINT)
        statement.head = arena_copy(grouping->arena, whole.first, sizeof(Token));
    g_array_append_val(grouping->statements, statement);
    return &g_array_index(grouping->statements, Statement, grouping->statements->len - 1);
}

/* The token after `z =` or `f(x, y) =`, or the first if there is no such name. */
static const Token *skip_name(Run body)
{
    const Token *token = body.first + 1;
    if (run_length(body) < 2 || body.first->kind != TOKEN_WORD)
        return body.first;
    if (token->kind == TOKEN_OPEN) {
        token++;
        while (token < body.end && (token->kind == TOKEN_WORD || token->kind == TOKEN_COMMA))
            token++;
        if (token == body.end || (token++)->kind != TOKEN_CLOSE)
            return body.first;
    }
    return token < body.end && (token->kind == TOKEN_EQUAL || token->kind == TOKEN_COLON) ? token + 1
                                                                                          : body.first;
}

/* All that stands before a colon is the name, as in `machine time: …`. Returns the colon, or NULL. */
static const Token *end_of_name(Run body)
{
    for (const Token *token = body.first; token < body.end; token++) {
        if (token->kind == TOKEN_COLON)
            return token;
        if (token_is_relation(token) || token->kind == TOKEN_ELEMENT_OF || token->kind == TOKEN_FOR_ALL ||
            token->kind == TOKEN_OPEN_BRACE || token->kind == TOKEN_SUM || token->kind == TOKEN_PLUS)
            break;
    }
    return NULL;
}

static Token *name_token(Grouping *grouping, Run run)
{
    GString *text = arena_string(grouping->arena);
    for (const Token *part = run.first; part < run.end; part++) {
        g_string_append(text, text->len && part->spaced ? " " : "");
        if (part->kind == TOKEN_WORD || part->kind == TOKEN_NUMBER)
            g_string_append(text, part->text);
        else
            g_string_append(text, part->kind == TOKEN_MINUS
                                      ? "-"
                                      : text_quote(grouping->arena, grouping->text, part->span));
    }
    Token *name = arena_item(grouping->arena, Token);
    *name = (Token){.kind = TOKEN_WORD, .span = run_span(run), .text = text->str};
    return name;
}

/* Returns the first token that it has not taken. */
static const Token *add_first_constraint(Grouping *grouping, Run run)
{
    while (run_length(run) > 0 && (run.first->keyword == KEYWORD_AND || token_is_punctuation(run.first)))
        run.first++;
    if (run_length(run) == 0)
        return run.end;
    Run body = trim_end(run);
    Token *name = NULL;
    for (const Token *colon = NULL; (colon = end_of_name(body)); body.first = colon + 1)
        name = colon > body.first ? name_token(grouping, (Run){body.first, colon}) : name;
    /* Brackets around whole constraints say nothing. */
    if (run_length(body) > 2 && body.first->kind != TOKEN_OPEN_SQUARE &&
        token_closing(body.first) == body.end - 1 && run_has_relation(body))
        body = (Run){body.first + 1, body.end - 1};
    /* AMPL puts an index between the name and the colon. */
    if (run_length(body) > 1 && body.first->kind == TOKEN_WORD && body.first[1].kind == TOKEN_OPEN_BRACE &&
        token_closing(body.first + 1) && token_closing(body.first + 1)[1].kind == TOKEN_COLON) {
        name = name_token(grouping, (Run){body.first, body.first + 1});
        body.first++;
    }
    /* g1(x) = … <= 0 */
    const Token *definition = skip_name(body), *end = definition;
    for (int depth = 0;
         end < body.end && !token_is_relation(end) && (depth > 0 || end->keyword != KEYWORD_AND) &&
         (depth > 0 || !token_is_punctuation(end) || !end[1].spaced);
         end++)
        depth += token_nesting(end);
    if (definition - body.first > 2 && end < body.end && token_is_relation(end) && !body.first->is_function &&
        !run_find((Run){definition, end}, TOKEN_FOR_ALL) &&
        !run_find((Run){definition, end}, TOKEN_SEMICOLON)) {
        name = name ? name : arena_copy(grouping->arena, body.first, sizeof(Token));
        body.first = definition;
        /* Another named constraint may follow on the line. */
        for (const Token *token = end; token < body.end; token++)
            if (token_is_punctuation(token) || token->keyword == KEYWORD_AND) {
                if (skip_name((Run){token + 1, body.end}) - token <= 3)
                    continue;
                add_statement(grouping, STATEMENT_CONSTRAINT, (Run){run.first, token},
                              (Run){body.first, token})
                    ->name = name;
                return token + 1;
            }
    }
    add_statement(grouping, STATEMENT_CONSTRAINT, run, body)->name = name;
    return run.end;
}

static void add_constraint(Grouping *grouping, Run run)
{
    while (run.first < run.end)
        run.first = add_first_constraint(grouping, run);
}

/* Returns the token after `total profit Z =`, `Profit (Z) =` or `f(x) =`, and gives the name in it; or
 * returns the first token if there is no such name. */
static const Token *skip_objective_name(Run body, const Token **name)
{
    for (const Token *word = body.first; word < body.end && word->kind == TOKEN_WORD; word++) {
        const Token *after = skip_name((Run){word, body.end});
        bool is_starred = run_length((Run){word, body.end}) > 3 && word[1].kind == TOKEN_TIMES &&
                          word[2].kind == TOKEN_EQUAL;
        if (after != word || is_starred) {
            bool is_explained = token_is_plain_word(word) && after - word == 5 && word[1].spaced;
            *name = is_explained ? word + 2 : word;
            return is_starred ? word + 3 : after;
        }
        if (!token_is_plain_word(word))
            break;
        word += word[1].kind == TOKEN_COMMA;
    }
    return body.first;
}

static void add_objective(Grouping *grouping, Run run)
{
    Run body = trim_end(run);
    body.first +=
        1 + (run_length(body) > 1 && (body.first[1].kind == TOKEN_COLON || body.first[1].kind == TOKEN_DOT));
    const Token *name = NULL;
    for (const Token *before = NULL; token_is_min_or_max(run.first) && before != body.first;) {
        before = body.first;
        body.first = skip_objective_name(body, &name);
    }
    name = name ? arena_copy(grouping->arena, name, sizeof(Token)) : NULL;
    /* The y(t) of a fit is the column y. */
    const Token *model = run.first->keyword == KEYWORD_FIT ? skip_name(body) : body.first;
    if (model - body.first > 2 && !body.first->is_function) {
        Token *tokens = arena_copy(grouping->arena, model - 2, sizeof(Token) * (body.end - model + 3));
        *tokens = *body.first;
        body = (Run){tokens, tokens + (body.end - model + 2)};
    }
    grouping->has_objective = true;
    if (run.first->keyword == KEYWORD_SOLVE) {
        add_statement(grouping, STATEMENT_OBJECTIVE, run, (Run){body.first, body.first});
        add_constraint(grouping, body);
    } else {
        add_statement(grouping, STATEMENT_OBJECTIVE, run, body)->name = name;
    }
}

/* let a = 2 in [0, 5], b = 3 */
static void add_parameters(Grouping *grouping, Run run)
{
    Run rest = trim_end(run);
    rest.first++;
    do {
        const Token *definition = skip_name(rest);
        if (definition - rest.first > 2) {
            add_statement(grouping, STATEMENT_CONSTRAINT, run, rest)->head =
                arena_copy(grouping->arena, run.first, sizeof(Token));
            return;
        }
        bool named =
            run_length(rest) > 1 && rest.first->kind == TOKEN_WORD && rest.first[1].kind == TOKEN_EQUAL;
        Run body = {rest.first + (named ? 2 : 0), rest.end};
        const Token *in = NULL;
        for (const Token *token = body.first; token + 1 < body.end; token++) {
            if ((token->keyword == KEYWORD_IN || token->kind == TOKEN_ELEMENT_OF) &&
                token_nesting(token + 1) > 0)
                in = token;
            bool separates =
                token->kind == TOKEN_COMMA || token->kind == TOKEN_SEMICOLON || token->keyword == KEYWORD_AND;
            if (separates && token + 2 < body.end && token[1].kind == TOKEN_WORD &&
                token[2].kind == TOKEN_EQUAL)
                body.end = token;
        }
        Statement *statement =
            add_statement(grouping, STATEMENT_PARAMETER, run, (Run){body.first, in ? in : body.end});
        statement->name = named ? arena_copy(grouping->arena, rest.first, sizeof(Token)) : NULL;
        statement->range = in ? run_terminated(grouping->arena, (Run){in + 1, body.end}, 0) : NULL;
        rest.first = body.end + 1;
    } while (rest.first < rest.end);
}

/* `max(x, y) <= 1` begins with a function, and `fit <= 3` with a variable. */
static bool begins_objective(const Grouping *grouping, Run run)
{
    Keyword keyword = run.first->keyword;
    if (run_length(run) > 1 && token_is_relation(run.first + 1))
        return false;
    if (keyword == KEYWORD_MIN || keyword == KEYWORD_MAX)
        return !(grouping->has_objective && run_has_relation(run) && token_nesting(run.first + 1) > 0);
    return !grouping->has_objective && (keyword == KEYWORD_SOLVE || keyword == KEYWORD_FIT);
}

/* A graph also has constraints. */
static bool is_part(const Grouping *grouping, Run run)
{
    StructureWord word = structure_word_of(run.first);
    return !structure_heading_is_graph(grouping->heading) ||
           run.first->span.start == grouping->heading->span.start || word == WORD_NODE || word == WORD_ARC ||
           word == WORD_EDGE;
}

static void add_run(Grouping *grouping, Run run)
{
    if (run_length(run) == 0)
        return;
    if (run.first->kind == TOKEN_SETTING)
        add_statement(grouping, STATEMENT_SETTING, run, (Run){run.first + 1, trim_end(run).end});
    else if (run.first->keyword == KEYWORD_LET)
        add_parameters(grouping, run);
    else if (grouping->heading && is_part(grouping, run))
        add_statement(grouping,
                      run.first->span.start == grouping->heading->span.start ? STATEMENT_STRUCTURE
                                                                             : STATEMENT_PART,
                      run, run);
    else if (!grouping->heading && begins_objective(grouping, run))
        add_objective(grouping, run);
    else
        add_constraint(grouping, run);
}

/* `st` may also be s·t. */
static bool is_subject_to(const Token *token, Run line, const Token *last_relation)
{
    if (token->kind != TOKEN_WORD || g_ascii_strcasecmp(token->text, "st") != 0)
        return token->kind == TOKEN_SUBJECT_TO;
    const Token *next = token + 1;
    if (next < line.end && token_is_infix(next) && next->kind != TOKEN_MINUS)
        return false;
    if (token == line.first)
        return true;
    return line.first->keyword != KEYWORD_NONE && token - line.first > 1 && token->spaced &&
           !token_is_infix(token - 1) && last_relation && token < last_relation;
}

/* The statement that is being gathered from one or more lines. */
typedef struct {
    GArray *tokens;
    int depth, squares; /* the numbers of open brackets, and of square ones among them */
    bool is_objective, has_relation;
} Pending;

static Run pending_run(const Pending *pending)
{
    const Token *first = (const Token *)pending->tokens->data;
    return (Run){first, first + pending->tokens->len};
}

/* Whether the line, or one that an operator joins to it, has a relation. */
static bool leads_to_relation(Run line)
{
    const Token *last = line.first;
    for (const Token *token = line.first; token->kind != TOKEN_END && token->kind != TOKEN_SUBJECT_TO;
         token++) {
        if (token >= line.end && !token_is_infix(last) && (token == line.end || token->kind == TOKEN_NEWLINE))
            return token->kind == TOKEN_NEWLINE && token_is_relation(token + 1);
        if (run_has_relation((Run){token, token + 1}))
            return true;
        last = token->kind == TOKEN_NEWLINE ? last : token;
    }
    return false;
}

static bool continues(const Pending *pending, Run line)
{
    Run current = pending_run(pending);
    if (run_length(current) == 0 || line.first->kind == TOKEN_SETTING || line.first->keyword == KEYWORD_LET)
        return false;
    const Token *last = current.end - 1;
    if (current.first->kind == TOKEN_SETTING)
        return (pending->depth > 0 || last->kind == TOKEN_COMMA) && !run_has_relation(line);
    bool objective = pending->is_objective;
    bool only_keyword = objective && run_length(current) <= 1 + (last->kind == TOKEN_COLON);
    bool adds_a_kind = line.first->keyword == KEYWORD_AND && token_declares(line.first + 1);
    if (only_keyword || token_is_infix(last) || last->kind == TOKEN_COLON || (adds_a_kind && !objective))
        return true;
    bool declares = !objective && token_declares(last);
    bool complete = pending->has_relation || declares || (objective && token_is_min_or_max(current.first));
    const Token *close = pending->squares > 0 ? run_find(line, TOKEN_CLOSE_SQUARE) : NULL;
    if (close && !run_has_relation((Run){line.first, close}) &&
        !run_find((Run){line.first, close}, TOKEN_OPEN_SQUARE))
        return true;
    if (complete && leads_to_relation(line))
        return false;
    return pending->depth > 0 || token_is_infix(line.first) || (last->kind == TOKEN_COMMA && !complete);
}

/* An end follows the run, so that any token of it may look at the next. */
static void flush(Grouping *grouping, Pending *pending)
{
    Token end = {.kind = TOKEN_END, .text = ""};
    g_array_append_val(pending->tokens, end);
    Run run = pending_run(pending);
    add_run(grouping, (Run){run.first, run.end - 1});
    g_array_set_size(pending->tokens, 0);
    pending->depth = pending->squares = 0;
    pending->has_relation = false;
}

static void add_line(Grouping *grouping, Pending *pending, Run line)
{
    if (run_length(line) == 0)
        return;
    if (!continues(pending, line) || (grouping->heading && structure_word_of(line.first) != WORD_NONE)) {
        flush(grouping, pending);
        pending->is_objective = begins_objective(grouping, line);
    }
    /* In [ ], a new line is a new row. */
    Run current = pending_run(pending);
    if (pending->squares > 0 && current.first->kind != TOKEN_SETTING && !pending->is_objective &&
        !token_is_infix(current.end - 1) && token_nesting(current.end - 1) <= 0 &&
        (line.first->kind == TOKEN_MINUS || !token_is_infix(line.first)) && pending->has_relation &&
        current.end[-1].kind != TOKEN_COMMA && current.end[-1].kind != TOKEN_SEMICOLON) {
        Token row_end = {.kind = TOKEN_SEMICOLON, .span = line.first->span, .text = ""};
        g_array_append_val(pending->tokens, row_end);
    }
    guint first = pending->tokens->len;
    g_array_append_vals(pending->tokens, line.first, run_length(line));
    g_array_index(pending->tokens, Token, first).spaced = true;
    for (const Token *token = line.first; token < line.end; token++) {
        pending->depth += token_nesting(token);
        pending->squares += (token->kind == TOKEN_OPEN_SQUARE) - (token->kind == TOKEN_CLOSE_SQUARE);
    }
    pending->squares = MIN(pending->squares, pending->depth);
    pending->has_relation = pending->has_relation || run_has_relation(line);
}

/* Each pass takes one kind of notation back to the plain language. */
static void tidy(Transcript *transcript)
{
    bool is_structure = structure_heading((const Token *)transcript->tokens->data);
    if (!is_structure) {
        remark_on_named_method(transcript);
        translate_solver_format(transcript);
        translate_solver_call(transcript);
        remove_descriptions(transcript);
        read_fit_sentence(transcript);
        take_tables_as_parameters(transcript);
        take_cost_table(transcript);
        join_thousands(transcript);
        read_start_phrase(transcript);
        read_goal_after_formula(transcript);
    }
    normalize_phrases(transcript);
    if (!is_structure)
        remove_bullets(transcript);
    remove_labels(transcript);
    if (!is_structure) {
        normalize_goal_line(transcript);
        remove_questions(transcript);
        write_out_named_indices(transcript);
    }
}

static bool says_where(const Token *token)
{
    return g_str_equal(token->text, "where") || g_str_equal(token->text, "där") ||
           g_str_equal(token->text, "with") || g_str_equal(token->text, "med");
}

Outline outline_of(Arena *arena, const char *text)
{
    Grouping grouping = {.arena = arena, .text = text, .statements = arena_list(arena, sizeof(Statement))};
    Pending pending = {.tokens = arena_list(arena, sizeof(Token))};
    Transcript transcript = transcript_new(arena, text);
    if (transcript.tokens->len > MAX_TOKENS + 1)
        return (Outline){.statements = arena_item(arena, Statement),
                         .remarks = transcript.remarks,
                         .excess = g_array_index(transcript.tokens, Token, MAX_TOKENS).span};
    tidy(&transcript);
    const Token *tokens = (const Token *)transcript.tokens->data;
    grouping.heading = structure_heading(tokens);
    bool swedish = grouping.heading && structure_heading_is_swedish(grouping.heading);
    for (const Token *token = tokens; token->kind != TOKEN_END;) {
        Run line = {token, token};
        const Token *last_relation = NULL;
        for (; line.end->kind != TOKEN_NEWLINE && line.end->kind != TOKEN_END; line.end++) {
            swedish = swedish || line.end->swedish;
            last_relation = run_has_relation((Run){line.end, line.end + 1}) ? line.end : last_relation;
        }
        for (; token < line.end; token++)
            if ((!grouping.heading || token == line.first) && is_subject_to(token, line, last_relation)) {
                add_line(&grouping, &pending, (Run){line.first, token});
                flush(&grouping, &pending);
                grouping.after_where = grouping.after_subject && says_where(token);
                grouping.after_subject = true;
                token += token[1].kind == TOKEN_COLON || token[1].kind == TOKEN_DOT;
                line.first = token + 1;
            }
        add_line(&grouping, &pending, line);
        token += token->kind == TOKEN_NEWLINE;
    }
    flush(&grouping, &pending);
    grouping.statements = classify_definitions(arena, grouping.statements);
    return (Outline){.statements = (Statement *)grouping.statements->data,
                     .count = (int)grouping.statements->len,
                     .swedish = swedish,
                     .format = transcript.format,
                     .remarks = transcript.remarks,
                     .refusal = transcript.refusal};
}
