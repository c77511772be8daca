#include "problem/edit.h"

#include "problem/edit_swedish.h"
#include "problem/read/statements.h"
#include "problem/write.h"

#include <math.h>

static char *replaced(const char *text, Span span, const char *replacement)
{
    return g_strdup_printf("%.*s%s%s", span.start, text, replacement, text + span.end);
}

static const Statement *find_setting(Outline outline, SettingKey key)
{
    for (int i = 0; i < outline.count; i++)
        if (outline.statements[i].kind == STATEMENT_SETTING && outline.statements[i].head->key == key)
            return &outline.statements[i];
    return NULL;
}

static const Statement *find_parameter(Outline outline, const char *name)
{
    for (int i = 0; i < outline.count; i++) {
        const Statement *statement = &outline.statements[i];
        if (statement->kind == STATEMENT_PARAMETER && statement->name &&
            g_str_equal(statement->name->text, name))
            return statement;
    }
    return NULL;
}

static int line_start(const char *text, int offset)
{
    while (offset > 0 && text[offset - 1] != '\n')
        offset--;
    return offset;
}

Span edit_span_to_remove(const char *text, Span span)
{
    span.end += (int)strspn(text + span.end, " \t");
    int start = line_start(text, span.start);
    bool shares_line = start + (int)strspn(text + start, " \t") < span.start || text[span.end] == ',';
    return text[span.end] == '#' || shares_line ? span : (Span){start, span.end + (text[span.end] == '\n')};
}

static char *without_statement(const char *text, const Statement *statement)
{
    return replaced(text, edit_span_to_remove(text, statement->span), "");
}

/* A new setting goes last, but before a table of data. */
static char *with_line(const char *text, Outline outline, const char *line)
{
    const Statement *data = find_setting(outline, SETTING_DATA);
    int at = data ? line_start(text, data->span.start) : (int)strlen(text);
    g_autofree char *whole = g_strdup_printf("%s%s\n", at > 0 && text[at - 1] != '\n' ? "\n" : "", line);
    return replaced(text, (Span){at, at}, whole);
}

/* A Swedish word may be all that shows the text to be Swedish, so decimal commas come only with one that
 * stays. */
static char *with_setting(const char *text, SettingKey key, const char *value, bool as_typed)
{
    g_autoptr(Arena) arena = arena_new();
    Outline outline = outline_of(arena, text);
    const Statement *statement = find_setting(outline, key);
    if (!value)
        return statement ? without_statement(text, statement) : g_strdup(text);
    bool swedish = outline.swedish || (!as_typed && text_takes_swedish(arena, text));
    bool shows_swedish = outline.swedish || (!statement && setting_word_is_swedish(setting_name(key, true)));
    const char *written = swedish && shows_swedish && !as_typed ? value_in_swedish(arena, key, value) : value;
    if (!statement)
        return with_line(text, outline, arena_printf(arena, "%s: %s", setting_name(key, swedish), written));
    if (setting_type(key)->kind != VALUE_PROSE)
        return replaced(text, tokens_span(statement->tokens), written);
    /* A new title stands for every language. */
    g_autofree char *rest = without_statement(text, statement);
    return with_setting(rest, key, value, as_typed);
}

bool edit_writes_swedish(const char *text)
{
    g_autoptr(Arena) arena = arena_new();
    return text_takes_swedish(arena, text);
}

char *edit_setting(const char *text, SettingKey key, const char *value)
{
    return with_setting(text, key, value, false);
}

char *edit_setting_as_typed(const char *text, SettingKey key, const char *value)
{
    return with_setting(text, key, value, true);
}

char *edit_parameter(const char *text, const char *name, const char *value)
{
    g_autoptr(Arena) arena = arena_new();
    const Statement *statement = find_parameter(outline_of(arena, text), name);
    return statement ? replaced(text, tokens_span(statement->tokens), value) : NULL;
}

/* Returns numbers with the decimal mark of the problem's text. */
static const char *numbers_for(Arena *arena, const Problem *problem, char *numbers)
{
    arena_own(arena, numbers, g_free);
    return outline_of(arena, problem->text).swedish ? numbers_in_swedish(arena, numbers) : numbers;
}

/* Replaces a part of the objective or of a constraint. */
static char *with_formula(const Problem *problem, Span span, const char *formula)
{
    g_autoptr(Arena) arena = arena_new();
    if (outline_of(arena, problem->text).swedish)
        formula = formula_in_swedish(arena, formula, problem->text);
    return replaced(problem->text, span, formula);
}

char *edit_slide_parameter(const Problem *problem, const Parameter *parameter, double value)
{
    g_autoptr(Arena) arena = arena_new();
    const char *text = numbers_for(arena, problem, edit_format_number(value));
    if (!parameter->has_range)
        text = arena_printf(
            arena, "%s %s [%s]", text, outline_of(arena, problem->text).swedish ? "i" : "in",
            numbers_for(arena, problem,
                        edit_format_list((double[]){parameter->low, parameter->high}, 2, false)));
    return edit_parameter(problem->text, parameter->name, text);
}

static bool mentions(const Statement *statement, const char *name)
{
    for (const Token *token = statement->tokens; token->kind != TOKEN_END; token++)
        if (token_is_word(token, name))
            return true;
    return false;
}

static const char *commented_out(Arena *arena, const char *text, Span span)
{
    GString *lines = g_string_append_len(g_string_append(arena_string(arena), "# "), text + span.start,
                                         span.end - span.start);
    g_string_replace(lines, "\n", "\n# ", 0);
    return arena_own(arena, replaced(text, span, lines->str), g_free);
}

/* With one variable fewer, the settings that count the variables no longer fit. They become comments. */
static const char *without_variable(Arena *arena, const char *text, const char *name)
{
    Outline outline = outline_of(arena, text);
    const Statement *list = find_setting(outline, SETTING_VARIABLES);
    bool is_variable = false;
    for (int i = 0; i < outline.count; i++)
        is_variable = is_variable || ((outline.statements[i].kind == STATEMENT_OBJECTIVE ||
                                       outline.statements[i].kind == STATEMENT_CONSTRAINT) &&
                                      mentions(&outline.statements[i], name));
    if (list ? !mentions(list, name) : !is_variable)
        return text;
    for (int i = outline.count - 1; i >= 0; i--) {
        const Statement *statement = &outline.statements[i];
        SettingKey key = statement->kind == STATEMENT_SETTING ? statement->head->key : SETTING_COUNT;
        if (key == SETTING_START || key == SETTING_BASIS || key == SETTING_AXES || key == SETTING_VARIABLES)
            text = commented_out(arena, text, statement->span);
    }
    return text;
}

char *edit_add_parameter(const char *text, const char *name)
{
    g_autoptr(Arena) arena = arena_new();
    text = without_variable(arena, text, name);
    Outline outline = outline_of(arena, text);
    int at = (int)strlen(text);
    for (int i = outline.count - 1; i >= 0; i--)
        if (outline.statements[i].kind != STATEMENT_SETTING)
            at = line_start(text, outline.statements[i].span.start);
    const char *line = arena_printf(
        arena, text_takes_swedish(arena, text) ? "låt %s = 1 i [0, 5]\n" : "let %s = 1 in [0, 5]\n", name);
    return replaced(text, (Span){at, at}, line);
}

Span edit_find_setting(const char *text, SettingKey key)
{
    g_autoptr(Arena) arena = arena_new();
    const Statement *statement = find_setting(outline_of(arena, text), key);
    return statement ? statement->span : (Span){0};
}

Span edit_find(const char *text, const char *name)
{
    g_autoptr(Arena) arena = arena_new();
    Outline outline = outline_of(arena, text);
    const Statement *statement = find_parameter(outline, name);
    if (!statement)
        statement = find_setting(outline, setting_key_of(name));
    return statement ? statement->span : (Span){0};
}

/* The side that a move rewrites is the constant one; without one, a number is added on the right. */
static bool moves_left_side(const Constraint *constraint)
{
    return constraint->left->constant && !constraint->right->constant;
}

const Parameter *edit_bound_parameter(const Problem *problem, int index)
{
    const Constraint *constraint = &problem->constraints[index];
    const Expr *side = moves_left_side(constraint) ? constraint->left : constraint->right;
    for (int i = 0; side->op == OP_NUMBER && i < problem->parameter_count; i++)
        if (g_strcmp0(problem->parameters[i].name, side->name) == 0)
            return &problem->parameters[i];
    return NULL;
}

/* Returns the number that ends the right-hand side, as the 2 of `y <= x + 2`, or NULL. */
static const Expr *trailing_number(const Problem *problem, const Constraint *constraint)
{
    if (!g_ascii_isdigit(problem->text[constraint->right_span.end - 1]))
        return NULL;
    const Expr *right = constraint->right, *last = right;
    while (last->op == OP_ADD)
        last = last->b;
    const Expr *number = last->op == OP_NEGATE ? last->a : last;
    return last != right && number->op == OP_NUMBER && !number->name ? last : NULL;
}

/* Returns where entry `row` of the vector of this name is written, as in `let b = (30, 6, 50)`. */
static Span entry_span(const Problem *problem, const char *name, int row)
{
    g_autoptr(Arena) arena = arena_new();
    const Statement *vector = find_parameter(outline_of(arena, problem->text), name);
    if (!vector || token_nesting(vector->tokens) <= 0)
        return (Span){0};
    const Token *open = vector->tokens;
    open += open[1].kind == TOKEN_OPEN_SQUARE; /* NumPy writes ([30, 6, 50]). */
    const Token *token = open + 1;
    for (int i = 0;; i++) {
        const Token *first = token;
        token += token->kind == TOKEN_MINUS;
        if (token->kind != TOKEN_NUMBER)
            return (Span){0};
        const Token *next = token + 1;
        bool separated = (next->kind == TOKEN_COMMA && next[1].spaced) || next->kind == TOKEN_SEMICOLON;
        bool begins_entry = next->kind == TOKEN_NUMBER || (next->kind == TOKEN_MINUS && !next[1].spaced);
        if (!separated && token_nesting(next) >= 0 &&
            !(open->kind == TOKEN_OPEN_SQUARE && next->spaced && begins_entry))
            return (Span){0};
        if (i == row)
            return span_join(first->span, token->span);
        token = next + separated;
    }
}

/* Returns the indices of the constraints that were written together with this one, as a half-open range. */
static Span group_of(const Problem *problem, int index)
{
    Span group = {index, index + 1};
    int start = problem->constraints[index].span.start;
    while (group.start > 0 && problem->constraints[group.start - 1].span.start == start)
        group.start--;
    while (group.end < problem->written_count && problem->constraints[group.end].span.start == start)
        group.end++;
    return group;
}

static Span vector_entry_span(const Problem *problem, int index)
{
    const Constraint *constraint = &problem->constraints[index];
    if (constraint->array)
        return entry_span(problem, constraint->array, constraint->entry);
    Span side = moves_left_side(constraint) ? constraint->left_span : constraint->right_span;
    g_autofree char *name = g_strndup(problem->text + side.start, side.end - side.start);
    return entry_span(problem, name, index - group_of(problem, index).start);
}

bool edit_can_move_constraint(const Problem *problem, int index)
{
    return function_is_linear(&problem->constraints[index].g) && edit_can_set_bound(problem, index);
}

bool edit_can_set_bound(const Problem *problem, int index)
{
    const Constraint *constraint = &problem->constraints[index];
    if (index >= problem->written_count || problem->structure)
        return false;
    if (constraint->array)
        return vector_entry_span(problem, index).end > 0;
    if (constraint->left_span.start == constraint->right_span.start) /* A call of a solver has no sides. */
        return false;
    Span group = group_of(problem, index);
    for (int i = group.start; i < group.end; i++)
        if (problem->constraints[i].is_implied)
            return false;
    if (!constraint->in_vector)
        return true;
    bool left = moves_left_side(constraint);
    const Expr *bound = left ? constraint->left : constraint->right,
               *other = left ? constraint->right : constraint->left;
    return bound->constant && (other->op == OP_VARIABLE || group.end == group.start + 1 ||
                               vector_entry_span(problem, index).end > 0);
}

double edit_constraint_bound(const Problem *problem, int index, double *slope)
{
    const Constraint *constraint = &problem->constraints[index];
    bool left = moves_left_side(constraint);
    *slope = left == (constraint->relation == RELATION_AT_LEAST) ? -1 : 1;
    if (left || constraint->right->constant)
        return (left ? constraint->left : constraint->right)->value;
    const Expr *number = trailing_number(problem, constraint);
    return number ? number->value : 0;
}

/* Writes the variable's name, or what was written for the side. */
static void write_side(GString *out, const Problem *problem, const Constraint *constraint, bool left)
{
    const Expr *side = left ? constraint->left : constraint->right;
    Span span = left ? constraint->left_span : constraint->right_span;
    if (side->op == OP_VARIABLE || constraint->in_vector || problem->text[span.start] == '[')
        write_expr(out, side);
    else
        g_string_append_len(out, problem->text + span.start, span.end - span.start);
}

static void write_moved_side(GString *out, const Problem *problem, const Constraint *constraint, double bound)
{
    if (moves_left_side(constraint) || constraint->right->constant) {
        write_real(out, bound);
        return;
    }
    g_autofree char *written = g_strndup(problem->text + constraint->right_span.start,
                                         constraint->right_span.end - constraint->right_span.start);
    if (trailing_number(problem, constraint)) {
        g_autoptr(Arena) arena = arena_new();
        const GArray *tokens = tokenize(arena, written);
        const Token *sign = &g_array_index(tokens, Token, tokens->len - 1);
        while (sign > (const Token *)tokens->data && sign->kind != TOKEN_PLUS && sign->kind != TOKEN_MINUS)
            sign--;
        while (sign > (const Token *)tokens->data &&
               (sign[-1].kind == TOKEN_PLUS || sign[-1].kind == TOKEN_MINUS))
            sign--;
        written[sign->span.start] = '\0';
    }
    g_string_append(out, g_strchomp(written));
    if (bound != 0) {
        g_string_append(out, bound < 0 ? " - " : " + ");
        write_real(out, fabs(bound));
    }
}

char *edit_move_constraint(const Problem *problem, int index, double bound)
{
    const Constraint *constraint = &problem->constraints[index];
    const Parameter *parameter = edit_bound_parameter(problem, index);
    if (parameter)
        return edit_slide_parameter(problem, parameter, bound);

    g_autoptr(GString) out = g_string_new(NULL);
    bool left = moves_left_side(constraint);
    Span side = left ? constraint->left_span : constraint->right_span, group = group_of(problem, index);
    int sharing = 0;
    for (int i = group.start; i < group.end; i++)
        sharing += span_contains(problem->constraints[i].left_span, side.start) +
                   span_contains(problem->constraints[i].right_span, side.start);
    Span entry = constraint->in_vector ? vector_entry_span(problem, index) : (Span){0};
    if (entry.end > 0 || sharing == 1) {
        write_moved_side(out, problem, constraint, bound);
        return entry.end > 0 ? replaced(problem->text, entry, out->str)
                             : with_formula(problem, side, out->str);
    }
    /* x1, x2 >= 0 is written out, so that only one of them moves. The semicolon keeps 0 <= x; y <= 1 two
     * bounds. */
    for (int i = group.start; i < group.end; i++) {
        const Constraint *member = &problem->constraints[i];
        g_string_append(out, i > group.start ? "; " : "");
        for (int part = 0; part < 2; part++) {
            if (i == index && left == (part == 0))
                write_moved_side(out, problem, member, bound);
            else
                write_side(out, problem, member, part == 0);
            if (part == 0)
                write_relation(out, member->relation);
        }
    }
    return with_formula(problem, constraint->span, out->str);
}

char *edit_turn_objective(const Problem *problem, const int variables[2], const double coefficients[2])
{
    g_autoptr(Arena) arena = arena_new();
    Rational *part = quadratic_linear_part(arena, problem->objective.quadratic, problem->n);
    for (int k = 0; k < 2; k++)
        rational_from_double(&part[variables[k]], coefficients[k]);
    GString *out = arena_string(arena);
    for (int j = 0; j <= problem->n; j++) /* A zero stays, so that its variable does. */
        if (j < problem->n || mpq_sgn(&part[j]) != 0)
            write_term(out, out->len == 0, &part[j], j < problem->n ? problem->names[j] : NULL);
    return with_formula(problem, problem->objective_span, out->str);
}

char *edit_add_setting(const char *text, SettingKey key, const char *value)
{
    g_autoptr(Arena) arena = arena_new();
    const char *line =
        arena_printf(arena, "%s: %s", setting_name(key, text_takes_swedish(arena, text)), value);
    return with_line(text, outline_of(arena, text), line);
}

char *edit_remove_pins(const char *text)
{
    g_autofree char *fewer = edit_setting(text, SETTING_PIN, NULL);
    return g_str_equal(fewer, text) ? g_strdup(text) : edit_remove_pins(fewer);
}

char *edit_load(const Problem *problem, int joint, const double *load)
{
    g_autoptr(Arena) arena = arena_new();
    const char *value =
        numbers_for(arena, problem, edit_format_list(load, problem->structure->dimension, true));
    return replaced(problem->text, problem->structure->joints[joint].load_span, value);
}

char *edit_choices(const Problem *problem, int kept, int added)
{
    g_autoptr(GString) list = g_string_new(NULL);
    for (int k = 0; k < kept + (added >= 0); k++) {
        if (k > 0)
            g_string_append(list, k % 2 ? ", " : "; ");
        g_string_append_printf(list, "%d", 1 + (k < kept ? problem->settings.choices[k] : added));
    }
    return edit_setting(problem->text, SETTING_CHOICES, list->len ? list->str : NULL);
}

char *edit_format_number(double value)
{
    return edit_format_list(&value, 1, false);
}

char *edit_format_list(const double *values, int count, bool bracketed)
{
    GString *out = g_string_new(bracketed ? "(" : "");
    for (int i = 0; i < count; i++) {
        g_string_append(out, i ? ", " : "");
        write_real(out, values[i]);
    }
    return g_string_free(g_string_append(out, bracketed ? ")" : ""), FALSE);
}

char *edit_format_window(Bounds window)
{
    /* The ends are rounded to about a ten-thousandth of the extent, which is finer than a pixel. */
    double ends[] = {window.x_min, window.x_max, window.y_min, window.y_max};
    for (int axis = 0; axis < 4; axis += 2) {
        double unit = pow(10, floor(log10(ends[axis + 1] - ends[axis])) - 3);
        for (int i = axis; i < axis + 2; i++)
            ends[i] = round(ends[i] / unit) * unit;
    }
    g_autofree char *x = edit_format_list(ends, 2, false), *y = edit_format_list(ends + 2, 2, false);
    return g_strdup_printf("[%s] x [%s]", x, y);
}
