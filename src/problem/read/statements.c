#include "problem/read/statements.h"

#include "problem/read/structure_words.h"

typedef struct {
    Arena *arena;
    GArray *statements;
    const Token *heading; /* of a truss or a network, or NULL */
    bool has_objective, after_subject;
} Grouping;

/* Some tokens in a row. */
typedef struct {
    const Token *first, *end;
} Run;

Span tokens_span(const Token *tokens)
{
    const Token *last = tokens;
    while (last->kind != TOKEN_END && last[1].kind != TOKEN_END)
        last++;
    return span_join(tokens->span, last->span);
}

static long length_of(Run run)
{
    return run.end - run.first;
}

static const Token *terminated(Arena *arena, Run run, int empty_at)
{
    long count = length_of(run);
    Token *tokens = arena_array(arena, Token, count + 1);
    for (long i = 0; i < count; i++)
        tokens[i] = run.first[i];
    int end = count ? run.end[-1].span.end : empty_at;
    tokens[count] = (Token){.kind = TOKEN_END, .span = {end, end}, .text = ""};
    return tokens;
}

static bool has_relation(Run run)
{
    for (const Token *token = run.first; token < run.end; token++)
        if (token_is_relation(token) || token->kind == TOKEN_ELEMENT_OF)
            return true;
    return false;
}

static bool is_label(const Token *token)
{
    return (token[0].kind == TOKEN_OPEN || token[0].kind == TOKEN_OPEN_SQUARE) &&
           token_is_whole_number(&token[1]) && token[2].kind == token_closer(token);
}

static bool is_punctuation(const Token *token)
{
    return token->kind == TOKEN_COMMA || token->kind == TOKEN_SEMICOLON || token->kind == TOKEN_DOT;
}

/* Drops closing punctuation, and the (2) that numbers a line. */
static Run trim_end(Run run)
{
    for (;;) {
        const Token *last = run.end - 1;
        if (length_of(run) > 1 && is_punctuation(last))
            run.end--;
        else if (length_of(run) > 3 && is_label(last - 2) && last[-2].spaced &&
                 (token_ends_operand(last - 3) || is_punctuation(last - 3)))
            run.end -= 3;
        else
            return run;
    }
}

static Statement *add_statement(Grouping *grouping, StatementKind kind, Run whole, Run body)
{
    Statement statement = {.kind = kind,
                           .span = span_join(whole.first->span, whole.end[-1].span),
                           .tokens = terminated(grouping->arena, body, whole.end[-1].span.end),
                           .follows_subject = grouping->after_subject};
    if (kind != STATEMENT_CONSTRAINT)
        statement.head = arena_copy(grouping->arena, whole.first, sizeof(Token));
    g_array_append_val(grouping->statements, statement);
    return &g_array_index(grouping->statements, Statement, grouping->statements->len - 1);
}

/* The token after `z =` or `f(x, y) =`, or the first if there is no such name. */
static const Token *skip_name(Run body)
{
    const Token *token = body.first + 1;
    if (length_of(body) < 2 || body.first->kind != TOKEN_WORD)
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

static void add_constraint(Grouping *grouping, Run run)
{
    if (length_of(run) == 0)
        return;
    Run body = trim_end(run);
    Token *name = NULL;
    if (length_of(body) > 4 && is_label(body.first) && body.first[3].spaced &&
        (body.first[3].kind == TOKEN_MINUS || !token_is_infix(body.first + 3)))
        body.first += 3 + (body.first[3].kind == TOKEN_COLON);
    else if (length_of(body) > 2 && token_is_whole_number(body.first) && body.first[1].kind == TOKEN_CLOSE)
        body.first += 2;

    /* All before a colon is the name: `machine time: …` */
    const Token *colon = body.first;
    while (colon < body.end && (colon->kind == TOKEN_WORD || colon->kind == TOKEN_NUMBER ||
                                (colon->kind == TOKEN_MINUS && !colon->spaced)))
        colon++;
    if (colon > body.first && colon < body.end && colon->kind == TOKEN_COLON) {
        GString *text = arena_string(grouping->arena);
        for (const Token *part = body.first; part < colon; part++)
            g_string_append_printf(text, "%s%s", text->len && part->spaced ? " " : "",
                                   part->kind == TOKEN_MINUS ? "-" : part->text);
        name = arena_item(grouping->arena, Token);
        *name = (Token){
            .kind = TOKEN_WORD, .span = span_join(body.first->span, colon[-1].span), .text = text->str};
        body.first = colon + 1;
    }
    /* g1(x) = … <= 0 */
    const Token *definition = skip_name(body), *end = definition;
    for (int depth = 0;
         end < body.end && !token_is_relation(end) && (depth > 0 || !is_punctuation(end) || !end[1].spaced);
         end++)
        depth += token_nesting(end);
    if (definition - body.first > 2 && end < body.end && token_is_relation(end) &&
        !operator_named(body.first->text)) {
        name = name ? name : arena_copy(grouping->arena, body.first, sizeof(Token));
        body.first = definition;
    }
    add_statement(grouping, STATEMENT_CONSTRAINT, run, body)->name = name;
}

static void add_objective(Grouping *grouping, Run run)
{
    Run body = trim_end(run);
    body.first += 1 + (length_of(body) > 1 && body.first[1].kind == TOKEN_COLON);
    const Token *name = NULL, *after_name = skip_name(body);
    if (token_is_min_or_max(run.first) && after_name != body.first) {
        name = arena_copy(grouping->arena, body.first, sizeof(Token));
        body.first = after_name;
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
        bool named =
            length_of(rest) > 1 && rest.first->kind == TOKEN_WORD && rest.first[1].kind == TOKEN_EQUAL;
        Run body = {rest.first + (named ? 2 : 0), rest.end};
        const Token *in = NULL;
        for (const Token *token = body.first; token + 1 < body.end; token++) {
            if ((token->keyword == KEYWORD_IN || token->kind == TOKEN_ELEMENT_OF) &&
                token_nesting(token + 1) > 0)
                in = token;
            bool separates = token->kind == TOKEN_COMMA || token->kind == TOKEN_SEMICOLON;
            if (separates && token + 2 < body.end && token[1].kind == TOKEN_WORD &&
                token[2].kind == TOKEN_EQUAL)
                body.end = token;
        }
        Statement *statement =
            add_statement(grouping, STATEMENT_PARAMETER, run, (Run){body.first, in ? in : body.end});
        statement->name = named ? arena_copy(grouping->arena, rest.first, sizeof(Token)) : NULL;
        statement->range = in ? terminated(grouping->arena, (Run){in + 1, body.end}, 0) : NULL;
        rest.first = body.end + 1;
    } while (rest.first < rest.end);
}

/* `max(x, y) <= 1` begins with a function, and `fit <= 3` with a variable. */
static bool begins_objective(const Grouping *grouping, Run run)
{
    Keyword keyword = run.first->keyword;
    if (length_of(run) > 1 && token_is_relation(run.first + 1))
        return false;
    if (keyword == KEYWORD_MIN || keyword == KEYWORD_MAX)
        return !(grouping->has_objective && has_relation(run) && token_nesting(run.first + 1) > 0);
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
    if (length_of(run) == 0)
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
    int depth;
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
        if (has_relation((Run){token, token + 1}))
            return true;
        last = token->kind == TOKEN_NEWLINE ? last : token;
    }
    return false;
}

static bool continues(const Pending *pending, Run line)
{
    Run current = pending_run(pending);
    if (length_of(current) == 0 || line.first->kind == TOKEN_SETTING || line.first->keyword == KEYWORD_LET)
        return false;
    const Token *last = current.end - 1;
    if (current.first->kind == TOKEN_SETTING)
        return (pending->depth > 0 || last->kind == TOKEN_COMMA) && !has_relation(line);
    bool objective = pending->is_objective;
    bool only_keyword = objective && length_of(current) <= 1 + (last->kind == TOKEN_COLON);
    if (only_keyword || token_is_infix(last) || last->kind == TOKEN_COLON)
        return true;
    bool declares = !objective && token_declares(last);
    bool complete = pending->has_relation || declares || (objective && token_is_min_or_max(current.first));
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
    pending->depth = 0;
    pending->has_relation = false;
}

static void add_line(Grouping *grouping, Pending *pending, Run line)
{
    if (length_of(line) == 0)
        return;
    const Token *after_label = line.first + 3; /* (P) min … */
    if (length_of(line) > 3 && line.first->kind == TOKEN_OPEN && line.first[2].kind == TOKEN_CLOSE &&
        !grouping->has_objective && pending->depth == 0 && after_label->spaced &&
        (after_label->keyword == KEYWORD_MIN || after_label->keyword == KEYWORD_MAX) &&
        token_nesting(after_label + 1) == 0)
        line.first = after_label;
    if (!continues(pending, line) || (grouping->heading && structure_word_of(line.first) != WORD_NONE)) {
        flush(grouping, pending);
        pending->is_objective = begins_objective(grouping, line);
    }
    /* In [ ], a new line is a new row. */
    Run current = pending_run(pending);
    if (pending->depth > 0 && current.first->keyword == KEYWORD_LET && length_of(current) > 4 &&
        current.first[3].kind == TOKEN_OPEN_SQUARE && !token_is_infix(current.end - 1) &&
        current.end[-1].kind != TOKEN_COMMA && current.end[-1].kind != TOKEN_SEMICOLON) {
        Token row_end = {.kind = TOKEN_SEMICOLON, .span = line.first->span, .text = ""};
        g_array_append_val(pending->tokens, row_end);
    }
    guint first = pending->tokens->len;
    g_array_append_vals(pending->tokens, line.first, length_of(line));
    g_array_index(pending->tokens, Token, first).spaced = true;
    for (const Token *token = line.first; token < line.end; token++)
        pending->depth += token_nesting(token);
    pending->has_relation = pending->has_relation || has_relation(line);
}

Outline outline_of(Arena *arena, const char *text)
{
    Grouping grouping = {.arena = arena, .statements = arena_list(arena, sizeof(Statement))};
    Pending pending = {.tokens = arena_list(arena, sizeof(Token))};
    const GArray *all = tokenize(arena, text);
    const Token *tokens = (const Token *)all->data;
    if (all->len > MAX_TOKENS + 1)
        return (Outline){.statements = arena_item(arena, Statement), .excess = tokens[MAX_TOKENS].span};
    grouping.heading = structure_heading(tokens);
    bool swedish = grouping.heading && structure_heading_is_swedish(grouping.heading);
    for (const Token *token = tokens; token->kind != TOKEN_END;) {
        Run line = {token, token};
        const Token *last_relation = NULL;
        for (; line.end->kind != TOKEN_NEWLINE && line.end->kind != TOKEN_END; line.end++) {
            swedish = swedish || line.end->swedish;
            last_relation = has_relation((Run){line.end, line.end + 1}) ? line.end : last_relation;
        }
        for (; token < line.end; token++)
            if ((!grouping.heading || token == line.first) && is_subject_to(token, line, last_relation)) {
                add_line(&grouping, &pending, (Run){line.first, token});
                flush(&grouping, &pending);
                grouping.after_subject = true;
                token += token[1].kind == TOKEN_COLON || token[1].kind == TOKEN_DOT;
                line.first = token + 1;
            }
        add_line(&grouping, &pending, line);
        token += token->kind == TOKEN_NEWLINE;
    }
    flush(&grouping, &pending);
    return (Outline){.statements = (Statement *)grouping.statements->data,
                     .count = (int)grouping.statements->len,
                     .swedish = swedish};
}
