/* The solution of a truss or a network, in its own terms. */
#include "report/structure.h"
#include "report/families/equality/shared.h"

enum { MAX_LISTED = 40, MAX_NAMED = 12 };

/* The contradiction's weights are a motion that stretches no bar, or are constant on one part of a network.
 */
const char *structure_conflict(Arena *arena, const Trace *trace)
{
    const Structure *structure = trace->problem->structure;
    GString *names = arena_string(arena);
    int count = 0;
    double sum = 0;
    for (int k = 0; k < structure->joint_count; k++) {
        bool involved = false;
        for (int axis = 0; axis < structure->dimension; axis++)
            involved = involved || joint_response(trace, k, axis) != 0;
        sum += involved ? structure->joints[k].load[0] : 0;
        if (involved && count++ <= MAX_NAMED)
            g_string_append_printf(names, "%s%s", names->len ? ", " : "",
                                   count > MAX_NAMED ? "…" : markup_escape(arena, structure->joints[k].name));
    }
    Notation notation = notation_for(arena, trace->problem);
    if (structure->kind == STRUCTURE_NETWORK)
        return arena_printf(
            arena,
            translate_plural(
                "The current fed into node %s is $%s$, not 0, and has nowhere to go.",
                "The currents fed into the connected nodes %s sum to $%s$, not 0, and the rest has nowhere to go.",
                count),
            names->str, show_number(&notation, sum));
    return arena_printf(
        arena,
        translate_plural(
            "The truss is a mechanism: node %s can move without stretching any bar, and the load pushes it that way. It needs another bar or support.",
            "The truss is a mechanism: the nodes %s can move without stretching any bar, and the load pushes them that way. It needs another bar or support.",
            count),
        names->str);
}

const char *structure_freedom(const Trace *trace)
{
    int freedoms = trace->problem->m - equality_record(trace)->qp->equations.rank;
    if (trace->problem->structure->kind == STRUCTURE_TRUSS)
        return freedoms > 0
                   ? _("The truss is a mechanism that happens to carry this load, so the displacements are not unique.")
                   : NULL;
    return freedoms > 1 ? _("The network has several parts, and the last node of each has potential 0.")
                        : NULL;
}

static const char *upright(Arena *arena, const char *text)
{
    return arena_printf(arena, "\\text{%s}", markup_escape(arena, text));
}

static const char *kind_of_force(double force)
{
    if (force > 0)
        return _("tension");
    return force < 0 ? _("compression") : "";
}

static void add_members(Section *section, const Notation *notation, const Trace *trace)
{
    const Structure *structure = trace->problem->structure;
    Arena *arena = section->arena;
    bool truss = structure->kind == STRUCTURE_TRUSS;
    int count = MIN(trace->problem->n, MAX_LISTED), width = 3 + truss;
    const char **cells = arena_array(arena, const char *, width *(count + 1));
    memcpy(cells,
           (const char *[]){"", upright(arena, truss ? _("bar") : _("link")),
                            upright(arena, truss ? _("force") : _("current")), ""},
           sizeof(char *) * width);
    for (int j = 0; j < count; j++) {
        const char **row = cells + width * (j + 1);
        const Member *member = &structure->members[j];
        double value = trace->outcome.x[j];
        row[0] = show_name(notation, trace->problem->names[j]);
        row[1] = upright(arena, arena_printf(arena, truss ? "%s–%s" : "%s → %s",
                                             structure->joints[member->from].name,
                                             structure->joints[member->to].name));
        row[2] = trace->exact_x ? show_rational(notation, &trace->exact_x[j], false)
                                : show_number(notation, value);
        if (truss)
            row[3] = upright(arena, kind_of_force(value));
    }
    section_add_math(section, "%s", show_table(notation, "table", cells, count + 1, width));
    if (count < trace->problem->n)
        section_add(section, _("and %d more"), trace->problem->n - count);
}

static void add_joints(Section *section, const Notation *notation, const Trace *trace)
{
    const Structure *structure = trace->problem->structure;
    Arena *arena = section->arena;
    int count = MIN(structure->joint_count, MAX_LISTED);
    const char **cells = arena_array(arena, const char *, 2 * (count + 1));
    const EqualityQp *qp = equality_record(trace)->qp;
    /* The multipliers come from the KKT system if the method solved it. */
    Matrix u = exact_negated(arena, qp->kkt_u.cells ? qp->kkt_u : qp->u);
    cells[0] = upright(arena, _("node"));
    cells[1] = upright(arena, structure->kind == STRUCTURE_TRUSS ? _("displacement") : _("potential"));
    for (int k = 0; k < count; k++) {
        Rational *response = rationals_new(arena, structure->dimension);
        for (int axis = 0; axis < structure->dimension; axis++)
            if (structure->joints[k].equation[axis] != NO_EQUATION)
                mpq_set(&response[axis], &u.cells[structure->joints[k].equation[axis]]);
        cells[2 * k + 2] = upright(arena, structure->joints[k].name);
        cells[2 * k + 3] = show_exact_point(notation, response, structure->dimension);
    }
    section_add_math(section, "%s", show_table(notation, "table", cells, count + 1, 2));
    if (count < structure->joint_count)
        section_add(section, _("and %d more"), structure->joint_count - count);
}

void explain_structure(const ExplanationContext *context)
{
    context->section->title = context->problem->structure->kind == STRUCTURE_TRUSS
                                  ? _("Forces and displacements")
                                  : _("Currents and potentials");
    add_members(context->section, context->notation, context->trace);
    add_joints(context->section, context->notation, context->trace);
}
