#include "problem/read/structure_lines.h"

#include "base/i18n.h"
#include "problem/read/parser.h"
#include "problem/read/structure_words.h"

typedef struct {
    Reading *reading;
    Draft *draft;
    const Statement *statement;
    Parser parser;
} Line;

static bool is_truss(const Line *line)
{
    return line->draft->kind == STRUCTURE_TRUSS;
}

/* 0 or 1 for a word that names a property of this kind of member; else -1. */
static int property_of(const Line *line, const Token *token)
{
    int property = (int)structure_word_of(token) - (is_truss(line) ? WORD_AREA : WORD_RESISTANCE);
    return property >= 0 && property < MEMBER_PROPERTIES ? property : -1;
}

/* A parser for the tokens up to the next word of the structure, past which the line's own parser is moved. */
static Parser take_value(Line *line)
{
    const Token *first = line->parser.at, *end = first;
    while (end->kind != TOKEN_END && structure_word_of(end) == WORD_NONE)
        end++;
    line->parser.at = end;
    Token *tokens = arena_copy(line->reading->scratch, first, sizeof(Token) * (end - first + 1));
    tokens[end - first].kind = TOKEN_END;
    if (end > first && end[-1].kind == TOKEN_COMMA)
        tokens[end - first - 1].kind = TOKEN_END;
    return (Parser){.reading = line->reading,
                    .at = tokens + (tokens->kind == TOKEN_EQUAL || tokens->kind == TOKEN_COLON)};
}

static Value read_number(Line *line)
{
    Parser parser = take_value(line);
    Value value = parse_expression(&parser);
    if (!value.cells || !parser_finish(&parser))
        return (Value){0};
    if (!value_is_scalar(value))
        diagnose(line->reading->error, value.span, _("a single number is needed here"));
    return line->reading->error->message ? (Value){0} : value;
}

/* Bare commas may be decimal commas, so they count only where there is no other separator. */
static int likely_length(const Token *tokens)
{
    int sure = 0, bare = 0;
    for (const Token *token = tokens; token->kind != TOKEN_END; token++) {
        sure += token->kind == TOKEN_SEMICOLON || (token->kind == TOKEN_COMMA && token[1].spaced);
        bare += token->kind == TOKEN_COMMA;
    }
    return MAX(2, 1 + (sure ? sure : bare));
}

/* It has as many components as the first position had. */
static Value read_vector(Line *line)
{
    Parser parser = take_value(line);
    Span span = tokens_span(parser.at);
    int *dimension = &line->draft->dimension;
    Value value = parse_bracketed_list(&parser, *dimension ? *dimension : likely_length(parser.at));
    if (!value.cells || !parser_finish(&parser))
        return (Value){0};
    if (*dimension == 0 && value_size(value) >= 2 && value_size(value) <= 2 + is_truss(line))
        *dimension = value_size(value);
    if (value_size(value) != *dimension) {
        diagnose(line->reading->error, span,
                 is_truss(line) ? _("all positions and loads have two coordinates, or all have three")
                                : _("a position has two coordinates"));
        return (Value){0};
    }
    value.span = span;
    return value;
}

static DraftJoint *take_joint(Line *line, bool may_be_new)
{
    const Token *name = line->parser.at;
    if (name->kind != TOKEN_WORD && !token_is_whole_number(name)) {
        parser_expected(&line->parser, _("the name or number of a node"));
        return NULL;
    }
    line->parser.at++;
    GPtrArray *joints = line->draft->joints;
    for (guint i = 0; i < joints->len; i++)
        if (g_str_equal(((DraftJoint *)joints->pdata[i])->name, name->text))
            return joints->pdata[i];
    if (!may_be_new || joints->len >= MAX_VARIABLES) {
        diagnose(line->reading->error, name->span,
                 may_be_new ? _("“%s” is one node too many: the limit is 500") : _("there is no node “%s”"),
                 name->text);
        return NULL;
    }
    DraftJoint *joint = arena_item(line->reading->scratch, DraftJoint);
    *joint = (DraftJoint){arena_printf(line->reading->arena, "%s", name->text), line->statement->span};
    g_ptr_array_add(joints, joint);
    return joint;
}

/* `holds y`, or `holds x, z`. */
static bool read_held_directions(Line *line, DraftJoint *joint)
{
    bool all = structure_word_of(line->parser.at) != WORD_HOLDS;
    for (int axis = 0; axis < 3; axis++)
        joint->held[axis] = all;
    for (line->parser.at += !all; !all; parser_accept(&line->parser, TOKEN_COMMA)) {
        const Token *name = line->parser.at;
        int axis = name->kind == TOKEN_WORD && !name->text[1] ? name->text[0] - 'x' : -1;
        if (axis < 0 || axis >= line->draft->dimension)
            return parser_expected(&line->parser, line->draft->dimension == 2 ? "x, y" : "x, y, z");
        joint->held[axis] = true;
        all = (++line->parser.at)->kind == TOKEN_END;
    }
    return true;
}

static bool read_joint(Line *line, bool is_support)
{
    guint known = line->draft->joints->len;
    DraftJoint *joint = take_joint(line, true);
    if (joint && line->draft->joints->len == known)
        return diagnose(line->reading->error, line->parser.at[-1].span, _("“%s” is defined twice"),
                        joint->name);
    if (!joint || (!is_truss(line) && line->parser.at->kind == TOKEN_END))
        return joint;
    joint->position = read_vector(line);
    return joint->position.cells && (!is_support || read_held_directions(line, joint));
}

static bool read_properties(Line *line, const Expr **properties)
{
    for (int property; (property = property_of(line, line->parser.at)) >= 0;) {
        const Token *word = line->parser.at++;
        if (properties[property])
            return diagnose(line->reading->error, word->span, _("“%s” is defined twice"), word->text);
        Value value = read_number(line);
        if (!value.cells)
            return false;
        if (!(value.cells[0]->value > 0) && structure_word_of(word) != WORD_BATTERY)
            return diagnose(line->reading->error, value.span, _("“%s” must be above 0"), word->text);
        properties[property] = value.cells[0];
    }
    return line->parser.at->kind == TOKEN_END ||
           parser_expected(&line->parser,
                           is_truss(line) ? _("“area” or “modulus”") : _("“resistance” or “battery”"));
}

static bool read_member(Line *line)
{
    DraftMember member = {take_joint(line, !is_truss(line)), .span = line->statement->span};
    if (!parser_accept(&line->parser, TOKEN_MINUS))
        parser_accept(&line->parser, TOKEN_COMMA);
    if (!member.from || !(member.to = take_joint(line, !is_truss(line))))
        return false;
    if (member.from == member.to)
        return diagnose(line->reading->error, member.span, _("the two ends must be different nodes"));
    if (line->draft->members->len >= MAX_VARIABLES)
        return diagnose(line->reading->error, member.span,
                        _("this is one member too many: the limit is 500"));
    parser_accept(&line->parser, TOKEN_COMMA);
    return read_properties(line, member.properties) && g_array_append_val(line->draft->members, member);
}

static bool read_load(Line *line)
{
    DraftJoint *joint = take_joint(line, false);
    if (joint && joint->load.cells)
        return diagnose(line->reading->error, line->statement->span, _("this is already set, on line %d"),
                        text_position(line->reading->problem->text, joint->load.span.start).line);
    line->parser.at += !is_truss(line) && structure_word_of(line->parser.at) == WORD_CURRENT;
    if (joint)
        joint->load = is_truss(line) ? read_vector(line) : read_number(line);
    return joint && joint->load.cells;
}

/* Nodes are read first, then members, then loads, so that the lines can come in any order. */
static bool read_line(Line *line, int pass)
{
    StructureWord word = structure_word_of(line->parser.at);
    bool truss = is_truss(line), read = true;
    if (property_of(line, line->parser.at) >= 0)
        return pass > 0 || read_properties(line, line->draft->defaults);
    line->parser.at++;
    if (word == WORD_NODE || (truss && word == WORD_SUPPORT))
        read = pass != 0 || (read_joint(line, word == WORD_SUPPORT) && parser_finish(&line->parser));
    else if (word == (truss ? WORD_BAR : WORD_LINK))
        read = pass != 1 || read_member(line);
    else if (word == (truss ? WORD_LOAD : WORD_SOURCE))
        read = pass != 2 || (read_load(line) && parser_finish(&line->parser));
    else
        read =
            diagnose(line->reading->error, line->statement->tokens->span, "%s",
                     truss ? _("a line of a truss begins with node, support, bar, load, area or modulus")
                           : _("a line of a network begins with node, link, source, resistance or battery"));
    return read;
}

bool read_structure_lines(Reading *reading, Draft *draft)
{
    for (int pass = 0; pass < 3; pass++)
        for (int i = 0; i < reading->outline.count; i++) {
            const Statement *statement = &reading->outline.statements[i];
            if (statement->kind == STATEMENT_PART &&
                !read_line(&(Line){reading, draft, statement, {.reading = reading, .at = statement->tokens}},
                           pass))
                return false;
        }
    return true;
}
