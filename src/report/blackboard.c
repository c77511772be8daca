#include "report/blackboard.h"

#include "base/i18n.h"
#include "report/explain.h"
#include "report/family.h"
#include "report/formula.h"
#include "report/markup.h"
#include "report/statement.h"

enum { MAX_CONSTRAINTS_SHOWN = 10, MAX_STEPS_SHOWN = 12, MAX_VARIABLES_DRAWN = 3, LONGEST_BRIEF_REMARK = 44 };

bool is_sign_constraint(const Constraint *constraint)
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

bool blackboard_has_tableaux(const Trace *trace)
{
    const Settings *settings = &trace->problem->settings;
    if (!method_obeys(trace->method, SETTING_TABLEAUX))
        return false;
    if (settings->given[SETTING_TABLEAUX])
        return settings->tableaux;
    return settings->pivot == PIVOT_MANUAL || trace->problem->n > MAX_VARIABLES_DRAWN;
}

/* The setting changes only the wording, so the same run can be worded with it. */
static const Trace *with_tableaux(Arena *arena, const Trace *trace)
{
    Problem *problem = arena_array(arena, Problem, 1);
    Trace *copy = arena_array(arena, Trace, 1);
    *problem = *trace->problem;
    problem->settings.tableaux = true;
    *copy = *trace;
    copy->problem = problem;
    return copy;
}

bool line_is_tableau(const char *markup)
{
    return strstr(markup, "\\tableau{") != NULL;
}

bool line_is_formula(const char *markup)
{
    return *markup == '$' && g_str_has_suffix(markup, "$");
}

/* Removes all tableaux but the last `kept`, and returns the last one; or NULL. */
static const char *remove_tableaux(Blackboard *board, int kept)
{
    const char *latest = NULL;
    for (int k = board->count - 1; k >= 0; k--) {
        GPtrArray *lines = board->steps[k].lines;
        for (guint i = lines->len; i-- > 0;) {
            if (!line_is_tableau(lines->pdata[i]))
                continue;
            latest = latest ? latest : lines->pdata[i];
            if (kept-- <= 0)
                g_ptr_array_remove_index(lines, i);
        }
    }
    return latest;
}

void blackboard_take_out_tableau(Blackboard *board)
{
    board->tableau = remove_tableaux(board, 0);
}

GPtrArray *blackboard_brief_lines(Arena *arena, const Section *step)
{
    GPtrArray *brief = arena_pointers(arena);
    for (guint i = 0; i < step->lines->len; i++) {
        const char *line = step->lines->pdata[i];
        if (line_is_formula(line) || g_utf8_strlen(markup_to_text(arena, line), -1) <= LONGEST_BRIEF_REMARK)
            g_ptr_array_add(brief, (char *)line);
    }
    return brief->len > 0 ? brief : step->lines;
}

static bool restates_problem(const Trace *trace, int step)
{
    for (const StepWording *row = family_report(trace->method)->steps; row->explain; row++)
        if (row->kind == trace_step(trace, step).kind)
            return row->restates_problem;
    return false;
}

Blackboard blackboard_at(Arena *arena, const Trace *trace, int step)
{
    int last = trace_step_count(trace) - 1;
    if (last > 0 && trace->outcome.reason == REASON_AWAITING_CHOICE)
        last--;
    step = CLAMP(step, 0, last);
    if (blackboard_has_tableaux(trace))
        trace = with_tableaux(arena, trace);
    int iterate = trace_step(trace, step).iterate, first = step;
    while (first > 0 && step - first + 1 < MAX_STEPS_SHOWN && trace_step(trace, first - 1).iterate == iterate)
        first--;
    if (first + 1 < step && restates_problem(trace, first))
        first++;
    Blackboard board = {.heading = explain_iteration(arena, trace, iterate),
                        .first_step = first,
                        .count = step - first + 1,
                        .steps = arena_array(arena, Section, step - first + 1)};
    for (int k = 0; k < board.count; k++)
        board.steps[k] = explain_step(arena, trace, first + k);
    remove_tableaux(&board, 1);
    return board;
}
