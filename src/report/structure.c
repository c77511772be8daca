#include "report/structure.h"

#include "base/i18n.h"
#include "report/formula.h"
#include "solver/families/equality/record.h"

enum { MAX_LISTED = 40, MAX_NAMED = 12 };

double joint_response(const Trace *trace, int joint, int axis)
{
    int equation = trace->problem->structure->joints[joint].equation[axis];
    return equation == NO_EQUATION
               ? 0
               : (trace->outcome.reason == REASON_CONFLICT ? 1 : -1) * trace->outcome.multipliers[equation] +
                     0.0;
}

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
    int freedoms =
        equality_record(trace)->qp ? trace->problem->m - equality_record(trace)->qp->equations.rank : 0;
    if (trace->problem->structure->kind == STRUCTURE_TRUSS)
        return freedoms > 0
                   ? _("The truss is a mechanism that happens to carry this load, so the displacements are not unique.")
                   : NULL;
    return freedoms > 1 ? _("The network has several parts, and the last node of each has potential 0.")
                        : NULL;
}

static const char *word(Arena *arena, const char *text)
{
    return arena_printf(arena, "\\text{%s}", markup_escape(arena, text));
}

static void add_members(Section *section, const Notation *notation, const Trace *trace)
{
    const Structure *structure = trace->problem->structure;
    Arena *arena = section->arena;
    bool truss = structure->kind == STRUCTURE_TRUSS;
    int count = MIN(trace->problem->n, MAX_LISTED), width = 3 + truss;
    const char **cells = arena_array(arena, const char *, width *(count + 1));
    memcpy(cells,
           (const char *[]){"", word(arena, truss ? _("bar") : _("link")),
                            word(arena, truss ? _("force") : _("current")), ""},
           sizeof(char *) * width);
    for (int j = 0; j < count; j++) {
        const char **row = cells + width * (j + 1);
        const Member *member = &structure->members[j];
        double value = trace->outcome.x[j];
        row[0] = show_name(notation, trace->problem->names[j]);
        row[1] =
            word(arena, arena_printf(arena, truss ? "%s–%s" : "%s → %s", structure->joints[member->from].name,
                                     structure->joints[member->to].name));
        row[2] = trace->exact_x ? show_rational(notation, &trace->exact_x[j], false)
                                : show_number(notation, value);
        if (truss)
            row[3] = word(arena, value > 0 ? _("tension") : value < 0 ? _("compression") : "");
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
    Matrix u = exact_negated(arena, trace->method == &lagrange_method ? equality_record(trace)->qp->kkt_u
                                                                      : equality_record(trace)->qp->u);
    cells[0] = word(arena, _("node"));
    cells[1] = word(arena, structure->kind == STRUCTURE_TRUSS ? _("displacement") : _("potential"));
    for (int k = 0; k < count; k++) {
        Rational *response = rationals_new(arena, structure->dimension);
        for (int axis = 0; axis < structure->dimension; axis++)
            if (structure->joints[k].equation[axis] != NO_EQUATION)
                mpq_set(&response[axis], &u.cells[structure->joints[k].equation[axis]]);
        cells[2 * k + 2] = word(arena, structure->joints[k].name);
        cells[2 * k + 3] = show_exact_point(notation, response, structure->dimension);
    }
    section_add_math(section, "%s", show_table(notation, "table", cells, count + 1, 2));
    if (count < structure->joint_count)
        section_add(section, _("and %d more"), structure->joint_count - count);
}

const char *show_solution(const Notation *notation, const double *x, const char *name)
{
    const Problem *problem = notation->problem;
    const Structure *graph = problem->structure;
    if (!problem_is_on_graph(problem))
        return arena_printf(notation->arena, "$%s = %s$", name, show_point(notation, x, problem->n));
    GString *out = g_string_append(arena_string(notation->arena),
                                   graph->kind == STRUCTURE_PATH ? graph->joints[graph->ends[0]].name : "");
    for (int j = 0; graph->kind == STRUCTURE_TREE && j < problem->n; j++)
        if (x[j] != 0)
            g_string_append_printf(out, "%s%s–%s", out->len ? ", " : "",
                                   graph->joints[graph->members[j].from].name,
                                   graph->joints[graph->members[j].to].name);
    for (int node = graph->ends[0], came_by = -1, j = 0;
         graph->kind == STRUCTURE_PATH && node != graph->ends[1] && j < problem->n; j++)
        if (x[j] != 0 && j != came_by && (graph->members[j].from == node || graph->members[j].to == node)) {
            node = graph->members[j].from + graph->members[j].to - node;
            g_string_append_printf(out, "–%s", graph->joints[node].name);
            came_by = j;
            j = -1;
        }
    return markup_escape(notation->arena, out->str);
}

void structure_add_reading(Section *section, const Trace *trace)
{
    Notation notation = notation_for(section->arena, trace->problem);
    section->title = trace->problem->structure->kind == STRUCTURE_TRUSS ? _("Forces and displacements")
                                                                        : _("Currents and potentials");
    add_members(section, &notation, trace);
    add_joints(section, &notation, trace);
}
