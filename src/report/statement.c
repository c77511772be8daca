#include "report/statement.h"

#include "base/i18n.h"
#include "report/formula.h"

#include <float.h>

static const char *objective_class(Arena *arena, const Problem *problem)
{
    const Function *objective = &problem->objective;
    if (problem->goal == GOAL_FIT)
        return arena_printf(arena,
                            translate_plural("Least-squares fit to %d row", "Least-squares fit to %d rows",
                                             problem->data_rows),
                            problem->data_rows);
    if (problem->goal == GOAL_SOLVE)
        return arena_printf(arena, translate_plural("%d equation", "%d equations", problem->equation_count),
                            problem->equation_count);
    if (function_is_linear(objective))
        return _("Linear objective");
    if (objective->curvature & CURVATURE_CONVEX)
        return objective->quadratic ? _("Convex quadratic objective") : _("Convex objective");
    if (objective->curvature & CURVATURE_CONCAVE)
        return objective->quadratic ? _("Concave quadratic objective") : _("Concave objective");
    return objective->quadratic ? _("Quadratic objective") : _("Nonlinear objective");
}

static const char *structure_name(const Structure *structure)
{
    if (structure->kind != STRUCTURE_TRUSS)
        return _("Resistor network");
    return structure->dimension == 2 ? _("Plane truss") : _("Space truss");
}

static const char *structure_class(Arena *arena, const Problem *problem)
{
    const Structure *structure = problem->structure;
    bool truss = structure->kind == STRUCTURE_TRUSS;
    if (problem_is_on_graph(problem))
        return arena_printf(arena,
                            structure->kind == STRUCTURE_PATH
                                ? _("Cheapest path, of %d; further constraints: %d")
                                : _("Cheapest spanning tree, of %d; further constraints: %d"),
                            structure->edge_sets->len, problem->m);
    return arena_printf(arena, "%s, %s, %s", structure_name(structure),
                        arena_printf(arena, translate_plural("%d node", "%d nodes", structure->joint_count),
                                     structure->joint_count),
                        arena_printf(arena,
                                     truss ? translate_plural("%d bar", "%d bars", problem->n)
                                           : translate_plural("%d link", "%d links", problem->n),
                                     problem->n));
}

static const char *class_of(Arena *arena, const Problem *problem)
{
    if (problem->structure)
        return structure_class(arena, problem);
    int linear = 0, integers = 0;
    for (int i = 0; i < problem->written_count; i++)
        linear += function_is_linear(&problem->constraints[i].g);
    for (int j = 0; j < problem->n; j++)
        integers += problem->integer[j];
    int nonlinear = problem->written_count - linear;
    GString *out = g_string_append(arena_string(arena), objective_class(arena, problem));
    if (problem->m == 0 && !problem_is_least_squares(problem))
        g_string_append(g_string_append(out, ", "), _("no constraints"));
    if (linear > 0)
        g_string_append_printf(g_string_append(out, ", "),
                               translate_plural("%d linear constraint", "%d linear constraints", linear),
                               linear);
    if (nonlinear > 0)
        g_string_append_printf(
            g_string_append(out, ", "),
            translate_plural("%d nonlinear constraint", "%d nonlinear constraints", nonlinear), nonlinear);
    if (integers > 0)
        g_string_append_printf(g_string_append(out, ", "),
                               translate_plural("%d integer variable", "%d integer variables", integers),
                               integers);
    return out->str;
}

static void add_objective(Section *section, const Notation *notation, int max_rows)
{
    const Problem *problem = notation->problem;
    if (problem_is_least_squares(problem)) {
        for (int i = 0; i < MIN(problem->equation_count, max_rows); i++)
            section_add_math(section, "%s", show_constraint(notation, &problem->equations[i]));
        section_add_math(section, "\\text{min} \\quad f = \\frac{1}{2} Σ h_i^2");
        return;
    }
    const Function *objective = &problem->objective;
    section_add_math(section, "\\text{%s} %s = %s", problem->goal == GOAL_MAXIMIZE ? "max" : "min",
                     show_objective_name(notation),
                     problem->objective_from_matrices && objective->quadratic
                         ? show_quadratic(notation, objective->quadratic)
                         : show_expr(notation, objective->expr));
}

Section statement_of(Arena *arena, const Problem *problem, int max_rows)
{
    Section section = section_new(arena);
    Notation notation = notation_for(arena, problem);
    section.title = class_of(arena, problem);
    add_objective(&section, &notation, max_rows);
    for (int i = 0; i < MIN(problem->m, max_rows); i++) {
        const Constraint *constraint = &problem->constraints[i];
        section_add(&section, "$(%d)\\quad %s$%s%s", i + 1, show_constraint(&notation, constraint),
                    constraint->name ? "   " : "",
                    constraint->name ? markup_escape(arena, constraint->name) : "");
    }
    if (problem->m > max_rows)
        section_add(&section, _("and %d more"), problem->m - max_rows);
    if (problem_is_on_graph(problem)) {
        section_add(&section, "%s",
                    problem->structure->kind == STRUCTURE_PATH
                        ? _("$x_j = 1$ if edge $j$ is on the path, and else 0")
                        : _("$x_j = 1$ if edge $j$ is in the tree, and else 0"));
        return section;
    }
    const char **integers = arena_array(arena, const char *, problem->n);
    int count = 0;
    for (int j = 0; j < problem->n; j++)
        if (problem->integer[j])
            integers[count++] = show_name(&notation, problem->names[j]);
    if (count > 0)
        section_add_math(&section, "%s ∈ ℤ", show_names(&notation, integers, count));
    return section;
}

Section statement_in_full(Arena *arena, const Problem *problem)
{
    Section section = statement_of(arena, problem, MAX_CONSTRAINTS);
    Notation notation = {.arena = arena, .problem = problem, .digits = DBL_DIG};
    for (int i = 0; i < problem->parameter_count; i++)
        section_add_math(&section, "%s = %s", show_name(&notation, problem->parameters[i].name),
                         show_decimal(&notation, problem->parameters[i].value));
    return section;
}
