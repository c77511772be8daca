#include "report/blackboard.h"

#include "base/i18n.h"
#include "report/explain.h"
#include "report/formula.h"
#include "report/statement.h"

enum { MAX_CONSTRAINTS_SHOWN = 10, MAX_STEPS_SHOWN = 12 };

/* Returns whether the constraint is xⱼ ≥ 0. */
static bool is_sign_constraint(const Constraint *constraint)
{
    bool is_reversed = constraint->relation == RELATION_AT_MOST;
    const Expr *variable = is_reversed ? constraint->right : constraint->left,
               *bound = is_reversed ? constraint->left : constraint->right;
    return !constraint_is_equality(constraint) && !constraint->name && variable->op == OP_VARIABLE &&
           bound->op == OP_NUMBER && !bound->name && bound->value == 0;
}

/* Adds the constraints, and puts a run of signs together as “(4)–(6) x₁, x₂, x₃ ≥ 0”. */
static void add_constraints(GPtrArray *items, const Notation *notation)
{
    Arena *arena = notation->arena;
    const Problem *problem = notation->problem;
    const char **names = arena_array(arena, const char *, problem->m);
    for (int i = 0, count = 0; i < problem->m; i += MAX(1, count)) {
        if (items->len >= MAX_CONSTRAINTS_SHOWN && i + 1 < problem->m) {
            g_ptr_array_add(items, arena_printf(arena, _("and %d more"), problem->m - i));
            return;
        }
        const Constraint *first = &problem->constraints[i];
        for (count = 0; i + count < problem->m && is_sign_constraint(first + count); count++)
            names[count] = show_name(notation, problem->names[constraint_bounded_variable(first + count)]);
        if (count > 1)
            g_ptr_array_add(items, arena_printf(arena, "$\\text{(%d–%d)}  %s ≥ 0$", i + 1, i + count,
                                                show_names(notation, names, count)));
        else
            g_ptr_array_add(items,
                            arena_printf(arena, "$(%d)  %s$", i + 1, show_constraint(notation, first)));
    }
}

BlackboardProblem blackboard_problem(Arena *arena, const Problem *problem)
{
    Notation notation = notation_for(arena, problem);
    /* The statement has any equations, the objective, a line for each constraint, and last the integers. */
    int most = MAX_CONSTRAINTS_SHOWN;
    const GPtrArray *lines = statement_of(arena, problem, most).lines;
    int equations = problem_is_least_squares(problem) ? MIN(problem->equation_count, most) : 0;
    BlackboardProblem shown = {.objective = lines->pdata[equations], .constraints = arena_pointers(arena)};
    for (int i = 0; i < equations; i++)
        g_ptr_array_add(shown.constraints, lines->pdata[i]);
    add_constraints(shown.constraints, &notation);
    if (problem_has_integers(problem) || problem_is_on_graph(problem))
        g_ptr_array_add(shown.constraints, lines->pdata[lines->len - 1]);
    return shown;
}

Blackboard blackboard_at(Arena *arena, const Trace *trace, int step)
{
    step = CLAMP(step, 0, trace_step_count(trace) - 1);
    int iterate = trace_step(trace, step).iterate, first = step;
    while (first > 0 && step - first + 1 < MAX_STEPS_SHOWN && trace_step(trace, first - 1).iterate == iterate)
        first--;
    Blackboard board = {.heading = explain_iteration(arena, trace, iterate),
                        .first_step = first,
                        .count = step - first + 1,
                        .steps = arena_array(arena, Section, step - first + 1)};
    for (int k = 0; k < board.count; k++)
        board.steps[k] = explain_step(arena, trace, first + k);
    return board;
}
