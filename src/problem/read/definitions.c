#include "problem/read/definitions.h"

typedef struct {
    Arena *arena;
    GArray *result;
    GHashTable *constants, *arrays, *functions; /* the names that are defined so far */
    GHashTable *factors; /* the names that stand in some formula without a bracket after them */
    GHashTable *limits;  /* the names that end the range of an index */
    GHashTable *sets;    /* the names that follow ∈ */
    bool above_objective, has_constraint, objective_is_f;
    bool has_squares;      /* the objective has a sum and a power, or a norm */
    bool counts_variables; /* a setting lists the variables, or has a value for each */
    bool follows_data;     /* the statement before gave a value without `let` */
} Classifier;

static void learn_uses(Classifier *classifier, const Statement *statement)
{
    const Token *first = statement->tokens;
    if (statement->kind == STATEMENT_OBJECTIVE) {
        Run all = run_of(first);
        const Token *bar = run_find(all, TOKEN_BAR);
        classifier->has_squares = (run_find(all, TOKEN_CARET) && (run_find(all, TOKEN_SUM) || bar)) ||
                                  token_is_word(first, "norm") || (bar && bar[1].kind == TOKEN_BAR);
    }
    for (const Token *token = first; token->kind != TOKEN_END; token++) {
        if (token->kind != TOKEN_WORD)
            continue;
        bool stands_alone = token == first && (token[1].kind == TOKEN_END || token_is_relation(token + 1));
        if (token[1].kind != TOKEN_OPEN && !stands_alone)
            g_hash_table_add(classifier->factors, (char *)token->text);
        if (token > first && (token[-1].kind == TOKEN_ELEMENT_OF || token[-1].keyword == KEYWORD_IN))
            g_hash_table_add(classifier->sets, (char *)token->text);
        bool after_dots =
            token - first > 1 && (token[-1].kind == TOKEN_ELLIPSIS || token[-2].kind == TOKEN_ELLIPSIS);
        if (token->in_limits || after_dots)
            g_hash_table_add(classifier->limits,
                             (char *)token->text + (after_dots ? strlen(token->text) - 1 : 0));
    }
}

/* Returns the = of `a =` or `f(x, y) =`, or NULL. */
static const Token *defining_sign(const Token *name)
{
    if (name->kind != TOKEN_WORD)
        return NULL;
    const Token *token = name + 1;
    if (token->kind == TOKEN_OPEN && token[1].kind == TOKEN_WORD) {
        for (token += 2;
             token->kind == TOKEN_COMMA || token->kind == TOKEN_ELLIPSIS || token->kind == TOKEN_WORD;)
            token++;
        if ((token++)->kind != TOKEN_CLOSE)
            return NULL;
    }
    return token->kind == TOKEN_EQUAL && !token->in_limits ? token : NULL;
}

static bool is_separator(const Token *token)
{
    return token->kind == TOKEN_COMMA || token->kind == TOKEN_SEMICOLON || token->keyword == KEYWORD_AND;
}

/* A clause runs up to a separator that comes before another definition, or after a matrix or a semicolon. */
static Run clause_at(const Token *first)
{
    const Token *end = first;
    bool defines = defining_sign(first);
    for (int depth = 0; end->kind != TOKEN_END; end++) {
        depth += token_nesting(end);
        if (depth > 0 || !is_separator(end) || end == first)
            continue;
        if (defining_sign(end + 1 + is_separator(end + 1)) ||
            (defines && (token_nesting(end - 1) < 0 || end->kind == TOKEN_SEMICOLON)))
            break;
    }
    return (Run){first, end};
}

static bool depends_on_arguments(Run arguments, Run body)
{
    for (const Token *token = body.first; token < body.end; token++)
        if (token->kind == TOKEN_WORD && !token->is_function && strchr(token->text, *arguments.first->text))
            return true;
    for (const Token *token = body.first; token < body.end; token++)
        if (token_is_word(token, arguments.end[-1].text))
            return true;
    return false;
}

static bool is_constant(const Classifier *classifier, Run body)
{
    for (const Token *token = body.first; token < body.end; token++)
        if (token->kind == TOKEN_ELLIPSIS ||
            (token->kind == TOKEN_WORD && !token->is_function &&
             !g_hash_table_contains(classifier->constants, token->text) && !token_is_word(token, "pi") &&
             !(token_is_word(token, "e") && token[1].kind == TOKEN_CARET) &&
             !(token_is_word(token, "T") && token > body.first)))
            return false;
    return run_length(body) > 0;
}

static bool is_array(const Classifier *classifier, Run body)
{
    for (const Token *token = body.first; token < body.end; token++) {
        const Token *close = token > body.first && token[-1].is_function ? NULL : token_closing(token);
        Run inside = {token + 1, close};
        if (close && (run_find(inside, TOKEN_COMMA) || run_find(inside, TOKEN_SEMICOLON) ||
                      (token->kind == TOKEN_OPEN_SQUARE && run_length(inside) > 1)))
            return true;
        if (g_hash_table_contains(classifier->arrays, token->text) ||
            (token->is_function && token_is_one_of(token, " zeros ones eye ")))
            return true;
    }
    return false;
}

static bool is_named_like_a_variable(const Token *name)
{
    return strchr("xyz", *name->text) && !token_is_plain_word(name);
}

static int count_numbers(Run run)
{
    int count = 0;
    for (const Token *token = run.first; token < run.end; token++)
        count += token->kind == TOKEN_NUMBER;
    return count;
}

static bool is_parameter(const Classifier *classifier, const Statement *statement, const Token *name,
                         Run value)
{
    if (!is_constant(classifier, value) || g_hash_table_contains(classifier->constants, name->text))
        return false;
    g_autofree char *lower = g_utf8_strdown(name->text, -1);
    if (setting_key_of(lower) != SETTING_COUNT && !token_is_letter(name) &&
        !g_hash_table_contains(classifier->factors, name->text))
        return false;
    bool is_index = token_is_one_of(name, " i j k ") && run_length(value) > 2 &&
                    value.first[1].kind != TOKEN_DIVIDE && token_nesting(value.first) == 0 &&
                    (*name->text != 'k' || value.first[2].spaced || run_length(value) > 3);
    if (is_index || run_find(value, TOKEN_COLON))
        return false;
    /* Ax = b is a constraint wherever it stands. */
    g_autofree char *factor = g_strndup(name->text, 1);
    const char *rest = g_utf8_next_char(name->text);
    if (*rest && !rest[1] && g_ascii_isalpha(*rest) &&
        (g_hash_table_contains(classifier->arrays, factor) ||
         (g_ascii_isupper(*factor) && strchr("xyz", *rest))))
        return false;
    if (classifier->above_objective && !statement->follows_subject)
        return !(classifier->has_constraint && is_named_like_a_variable(name));
    bool is_written_out =
        run_find(value, TOKEN_OPEN_SQUARE) || value.first->kind == TOKEN_OPEN || value.first->is_function;
    bool is_start_point = g_str_equal(name->text, "x0") && is_array(classifier, value);
    /* The y = [2.7, 7.4, 20.1] of a fit holds measurements, and fixes no variables. */
    bool is_measured = classifier->has_squares && token_is_letter(name) && is_array(classifier, value) &&
                       count_numbers(value) > 2 && (!statement->follows_subject || statement->follows_where);
    return (!is_named_like_a_variable(name) || is_start_point || is_measured) &&
           ((is_array(classifier, value) && is_written_out) || statement->follows_where ||
            classifier->follows_data ||
            (g_hash_table_contains(classifier->limits, name->text) && run_length(value) == 1 &&
             !token_is_one_of(name, " i j k ")));
}

static void note_parameter(Classifier *classifier, const Statement *parameter)
{
    g_hash_table_add(classifier->constants, (char *)parameter->name->text);
    if (is_array(classifier, run_of(parameter->tokens)))
        g_hash_table_add(classifier->arrays, (char *)parameter->name->text);
}

/* In `f = x^2 + y^2` above `min f`, f is no variable, unless a setting may count it as one. */
static bool names_the_objective(const Classifier *classifier, const Statement *statement, const Token *name,
                                Run value)
{
    return token_is_word(name, "f") && (classifier->above_objective || statement->follows_where) &&
           !classifier->counts_variables && !g_hash_table_contains(classifier->factors, "f") &&
           classifier->objective_is_f && !is_constant(classifier, value);
}

/* Returns the statement that a clause is, which may be a constraint. */
static Statement classify_clause(Classifier *classifier, const Statement *statement, Run clause)
{
    Statement result = *statement;
    const Token *name = clause.first, *sign = defining_sign(name);
    Run body = {sign ? sign + 1 : clause.first, clause.end}, value = body;
    for (const Token *token = body.first; sign == name + 1 && token + 1 < body.end; token++)
        if ((token->keyword == KEYWORD_IN || token->kind == TOKEN_ELEMENT_OF) &&
            token[1].kind == TOKEN_OPEN_SQUARE)
            value.end = token;
    if (!sign || run_has_relation(value) || run_length(value) == 0 || token_is_reserved(name))
        return result;
    if (sign > name + 1) {
        Run arguments = {name + 2, sign - 1};
        bool is_free = !(name->is_function && (!statement->head || is_reserved_function_name(name->text))) &&
                       !g_hash_table_contains(classifier->functions, name->text) &&
                       (statement->head || token_is_one_of(name, " f ") ||
                        !g_hash_table_contains(classifier->factors, name->text));
        if (!is_free || !(statement->head || depends_on_arguments(arguments, body)))
            return result;
        result.kind = STATEMENT_FUNCTION;
        result.arguments = run_terminated(classifier->arena, arguments, 0);
        g_hash_table_add(classifier->functions, (char *)name->text);
    } else if (names_the_objective(classifier, statement, name, value)) {
        result.kind = STATEMENT_FUNCTION;
        result.arguments = run_terminated(classifier->arena, (Run){sign, sign}, 0);
    } else if (g_hash_table_contains(classifier->sets, name->text)) {
        result.kind = STATEMENT_RANGE;
    } else if (is_parameter(classifier, statement, name, value)) {
        result.kind = STATEMENT_PARAMETER;
        result.range = value.end < body.end
                           ? run_terminated(classifier->arena, (Run){value.end + 1, body.end}, 0)
                           : NULL;
    } else {
        return result;
    }
    result.name = name;
    result.span = run_span(clause);
    result.tokens = run_terminated(classifier->arena, value, 0);
    if (result.kind == STATEMENT_PARAMETER)
        note_parameter(classifier, &result);
    return result;
}

static void keep_constraints(Classifier *classifier, const Statement *statement, Run run)
{
    while (run_length(run) > 0 && is_separator(run.end - 1))
        run.end--;
    if (run_length(run) == 0)
        return;
    classifier->has_constraint = true;
    Statement rest = *statement;
    if (run.first != statement->tokens || run.end->kind != TOKEN_END)
        rest.tokens = run_terminated(classifier->arena, run, 0);
    g_array_append_val(classifier->result, rest);
}

static void classify_constraint(Classifier *classifier, const Statement *statement)
{
    const Token *kept = statement->tokens, *first = kept;
    if (first->kind == TOKEN_END)
        g_array_append_vals(classifier->result, statement, 1);
    while (first->kind != TOKEN_END) {
        Run clause = clause_at(first);
        Statement classified = classify_clause(classifier, statement, clause);
        for (first = clause.end; is_separator(first);)
            first++;
        classifier->follows_data = classified.kind == STATEMENT_PARAMETER;
        if (classified.kind == STATEMENT_CONSTRAINT)
            continue;
        keep_constraints(classifier, statement, (Run){kept, clause.first});
        g_array_append_val(classifier->result, classified);
        kept = first;
    }
    keep_constraints(classifier, statement, (Run){kept, first});
}

GArray *classify_definitions(Arena *arena, const GArray *statements)
{
    Classifier classifier = {.arena = arena,
                             .result = arena_list(arena, sizeof(Statement)),
                             .constants = arena_name_table(arena),
                             .arrays = arena_name_table(arena),
                             .functions = arena_name_table(arena),
                             .factors = arena_name_table(arena),
                             .limits = arena_name_table(arena),
                             .sets = arena_name_table(arena)};
    const Statement *first = (const Statement *)statements->data, *end = first + statements->len;
    for (const Statement *statement = first; statement < end; statement++) {
        if (statement->kind != STATEMENT_SETTING)
            learn_uses(&classifier, statement);
        if (statement->kind == STATEMENT_PARAMETER && statement->name)
            note_parameter(&classifier, statement);
        if (statement->kind == STATEMENT_SETTING &&
            (statement->head->key == SETTING_START || statement->head->key == SETTING_VARIABLES))
            classifier.counts_variables = true;
        if (statement->kind == STATEMENT_OBJECTIVE)
            classifier.objective_is_f =
                token_is_word(statement->tokens, "f") && statement->tokens[1].kind == TOKEN_END;
        classifier.above_objective = classifier.above_objective || statement->kind == STATEMENT_OBJECTIVE;
    }
    for (const Statement *statement = first; statement < end; statement++) {
        classifier.above_objective = classifier.above_objective && statement->kind != STATEMENT_OBJECTIVE;
        if (statement->kind == STATEMENT_CONSTRAINT) {
            classify_constraint(&classifier, statement);
            continue;
        }
        /* A column of a table has no `let` of its own. */
        classifier.follows_data = statement->kind == STATEMENT_PARAMETER && statement->name &&
                                  statement->head->span.start == statement->name->span.start;
        Statement copy = *statement;
        if (copy.kind == STATEMENT_PARAMETER && copy.name &&
            g_hash_table_contains(classifier.sets, copy.name->text) &&
            copy.tokens->kind != TOKEN_OPEN_SQUARE && run_length(run_of(copy.tokens)) > 1)
            copy.kind = STATEMENT_RANGE;
        g_array_append_val(classifier.result, copy);
    }
    return classifier.result;
}
