#include "problem/read/structure_program.h"

#include "base/i18n.h"
#include "problem/read/names.h"
#include "problem/read/structure_lines.h"
#include "problem/read/structure_words.h"

#include <math.h>

/* A member's variable, and its column of A at the node `to`; at `from` it is the opposite. */
typedef struct {
    const Expr *variable, *column[3];
} Unknown;

static const Expr *property_of(Arena *arena, const Draft *draft, const DraftMember *member, int property,
                               long otherwise)
{
    return member->properties[property] ? member->properties[property]
           : draft->defaults[property]  ? draft->defaults[property]
                                        : expr_whole(arena, otherwise);
}

/* The value alone, so that the program shows numbers and not how they came about. */
static const Expr *plain(Arena *arena, const Expr *constant)
{
    return constant->exact ? expr_rational(arena, constant->exact) : expr_real(arena, constant->value);
}

/* Gives the unit vector along the bar, and returns length/(area·modulus). */
static const Expr *measure_bar(Arena *arena, const Draft *draft, const DraftMember *bar, const Expr **unit)
{
    GPtrArray *squares = arena_pointers(arena);
    for (int axis = 0; axis < draft->dimension; axis++) {
        unit[axis] = expr_subtract(arena, bar->to->position.cells[axis], bar->from->position.cells[axis]);
        g_ptr_array_add(squares, (void *)expr_binary(arena, OP_MULTIPLY, unit[axis], unit[axis]));
    }
    const Expr *length = expr_unary(arena, OP_SQRT, expr_sum(arena, squares));
    for (int axis = 0; axis < draft->dimension; axis++)
        unit[axis] = fabs(unit[axis]->value) <= 1e-14 * length->value && !unit[axis]->exact
                         ? expr_whole(arena, 0)
                         : expr_binary(arena, OP_DIVIDE, unit[axis], length);
    return expr_binary(arena, OP_DIVIDE, length,
                       expr_binary(arena, OP_MULTIPLY, property_of(arena, draft, bar, 0, 1),
                                   property_of(arena, draft, bar, 1, 1)));
}

static const Expr *add_variable(Reading *reading, const char *name, Span span)
{
    if (g_hash_table_contains(reading->symbols, name)) {
        diagnose(reading->error, span,
                 _("“%s” is this member’s variable, so no parameter can have that name"), name);
        return NULL;
    }
    Symbol *symbol = names_define(reading, name, (Value){.span = span});
    symbol->variable = expr_variable(reading->arena, symbol->name, 0);
    g_ptr_array_add(reading->variables, symbol);
    return symbol->variable;
}

static void add_term(Arena *arena, GPtrArray *terms, int sign, const Expr *coefficient, const Expr *factor)
{
    if (coefficient->value != 0)
        g_ptr_array_add(terms,
                        (void *)expr_binary(
                            arena, OP_MULTIPLY,
                            plain(arena, sign < 0 ? expr_unary(arena, OP_NEGATE, coefficient) : coefficient),
                            factor));
}

static int index_of(const Draft *draft, const DraftJoint *joint)
{
    guint index = 0;
    g_ptr_array_find(draft->joints, joint, &index);
    return (int)index;
}

static const Expr *add_members(Reading *reading, const Draft *draft, Member *members, Unknown *unknowns)
{
    Arena *arena = reading->arena;
    bool truss = draft->kind == STRUCTURE_TRUSS;
    GPtrArray *terms = arena_pointers(reading->scratch);
    for (int k = 0; k < (int)draft->members->len; k++) {
        const DraftMember *member = &g_array_index(draft->members, DraftMember, k);
        const Expr *x =
            add_variable(reading, arena_printf(arena, "%c%d", truss ? 'f' : 'x', k + 1), member->span);
        unknowns[k] = (Unknown){x, {expr_whole(arena, -1)}};
        const Expr *resistance = truss ? measure_bar(arena, draft, member, unknowns[k].column)
                                       : property_of(arena, draft, member, 0, 1);
        const Expr *battery = truss ? expr_whole(arena, 0) : property_of(arena, draft, member, 1, 0);
        if (x && !(resistance->value > 0 && isfinite(resistance->value)))
            diagnose(reading->error, member->span,
                     _("this bar has no length, or its numbers are out of range"));
        if (!x || reading->error->message)
            return NULL;
        members[k] = (Member){index_of(draft, member->from), index_of(draft, member->to), resistance->value,
                              battery->value, member->span};
        add_term(arena, terms, 1, expr_binary(arena, OP_DIVIDE, resistance, expr_whole(arena, 2)),
                 expr_binary(arena, OP_POWER, x, expr_whole(arena, 2)));
        add_term(arena, terms, -1, battery, x);
    }
    return expr_sum(arena, terms);
}

/* The balance of forces along an axis, or of currents. */
static void add_equation(Reading *reading, const Draft *draft, const Unknown *unknowns,
                         const DraftJoint *joint, int axis)
{
    Arena *arena = reading->arena;
    GPtrArray *terms = arena_pointers(reading->scratch);
    for (guint k = 0; k < draft->members->len; k++) {
        const DraftMember *member = &g_array_index(draft->members, DraftMember, k);
        if (member->from == joint || member->to == joint)
            add_term(arena, terms, member->to == joint ? 1 : -1, unknowns[k].column[axis],
                     unknowns[k].variable);
    }
    Constraint equation = {
        draft->kind == STRUCTURE_TRUSS ? arena_printf(arena, "%s, %c", joint->name, 'x' + axis) : joint->name,
        expr_sum(arena, terms),
        joint->load.cells ? plain(arena, joint->load.cells[axis]) : expr_whole(arena, 0),
        .relation = RELATION_EQUAL, .in_vector = true};
    g_array_append_val(reading->constraints, equation);
}

static Joint add_joint(Reading *reading, const Draft *draft, const Unknown *unknowns,
                       const DraftJoint *draft_joint)
{
    Joint joint = {draft_joint->name, .placed = draft_joint->position.cells,
                   .load_span = draft_joint->load.span, .equation = {NO_EQUATION, NO_EQUATION, NO_EQUATION}};
    for (int axis = 0; joint.placed && axis < draft->dimension; axis++)
        joint.position[axis] = draft_joint->position.cells[axis]->value;
    for (int axis = 0; axis < (draft->kind == STRUCTURE_TRUSS ? draft->dimension : 1); axis++) {
        joint.load[axis] = draft_joint->load.cells ? draft_joint->load.cells[axis]->value : 0;
        if (!draft_joint->held[axis]) {
            joint.equation[axis] = (int)reading->constraints->len;
            add_equation(reading, draft, unknowns, draft_joint, axis);
        }
    }
    return joint;
}

static int compare_joints(const void *a, const void *b)
{
    return names_compare((*(DraftJoint *const *)a)->name, (*(DraftJoint *const *)b)->name);
}

const Expr *read_structure(Reading *reading, const Statement *heading)
{
    Draft draft = {structure_word_of(heading->head) == WORD_TRUSS ? STRUCTURE_TRUSS : STRUCTURE_NETWORK, 0,
                   arena_pointers(reading->scratch), arena_list(reading->scratch, sizeof(DraftMember))};
    bool truss = draft.kind == STRUCTURE_TRUSS;
    const Statement *order = reading_find_setting(reading, SETTING_VARIABLES);
    if (order)
        diagnose(reading->error, order->span, _("the variables follow the order of the members"));
    else if (read_structure_lines(reading, &draft) && draft.members->len == 0)
        diagnose(reading->error, heading->span, "%s",
                 truss ? _("the truss has no bars; write one as “bar A B”")
                       : _("the network has no links; write one as “link 1 2”"));
    if (reading->error->message)
        return NULL;
    if (!truss)
        g_ptr_array_sort(draft.joints, compare_joints);
    Member *members = arena_array(reading->arena, Member, draft.members->len);
    Joint *joints = arena_array(reading->arena, Joint, draft.joints->len);
    Unknown *unknowns = arena_array(reading->scratch, Unknown, draft.members->len);
    const Expr *objective = add_members(reading, &draft, members, unknowns);
    for (guint i = 0; objective && i < draft.joints->len; i++)
        joints[i] = add_joint(reading, &draft, unknowns, draft.joints->pdata[i]);
    Structure structure = {draft.kind, truss ? draft.dimension : 1, (int)draft.joints->len, joints, members};
    reading->problem->structure = arena_copy(reading->arena, &structure, sizeof structure);
    reading->problem->objective_from_matrices = true;
    reading->problem->objective_name = truss ? "W" : "P";
    return objective;
}
