#include "solver/defaults.h"

#include "solver/method_list.h"
#include "solver/nlp/pieces.h"

enum {
    MAX_LAGRANGE_SIZE = 150,       /* With more variables and constraints, the fractions grow too long. */
    MAX_ACTIVE_SET_VARIABLES = 50, /* With more, it takes hundreds of steps where SQP takes one. */
};

static bool applies(const Method *method, const Problem *problem)
{
    return !method->check_applicable(problem);
}

/* A start or a limit asks for a method that takes steps. A distance alone is smooth almost everywhere. */
static bool prefers_reformulation(const Problem *problem)
{
    if (problem->settings.start || problem->settings.given[SETTING_ITERATIONS])
        return false;
    g_autoptr(Arena) arena = arena_new();
    Program program = program_of(arena, problem);
    return program_has_kinks(&program) && applies(&reformulation_method, problem);
}

/* These are the signs that the user wants the Lagrangian relaxation of an integer problem. */
static bool asks_for_relaxation(const Problem *problem)
{
    const Settings *settings = &problem->settings;
    return settings->given[SETTING_U] || settings->given[SETTING_RELAX] || settings->given[SETTING_STEP] ||
           settings->given[SETTING_STEP_RULE] || settings->given[SETTING_ITERATIONS] ||
           settings->view == VIEW_DUAL || settings->view == VIEW_DUAL_SURFACE ||
           settings->view == VIEW_IMAGE || problem_is_on_graph(problem);
}

const Method *method_default(const Problem *problem)
{
    if (problem_has_integers(problem))
        return asks_for_relaxation(problem) ? &subgradient_method : &branch_and_bound_method;
    if (problem_is_linear(problem))
        return &simplex_method;
    if (problem->structure)
        return &lagrange_method;
    if (applies(&newton_raphson_method, problem))
        return &newton_raphson_method;
    if (applies(&gauss_newton_method, problem))
        return &gauss_newton_method;
    if (prefers_reformulation(problem))
        return &reformulation_method;
    if (problem->m == 0)
        return &newton_method;
    if (applies(&lagrange_method, problem) && problem->n + problem->m <= MAX_LAGRANGE_SIZE)
        return &lagrange_method;
    if (applies(&active_set_method, problem) && problem->n <= MAX_ACTIVE_SET_VARIABLES)
        return &active_set_method;
    return &sqp_method;
}

bool default_needs_fallback(const Method *method, Reason reason)
{
    if (method == &reformulation_method)
        return !status_type(reason_status(reason))->is_conclusive;
    /* The other families' defaults are exact, or solve problems that no fallback can. */
    if (method->family->id != FAMILY_LINE)
        return false;
    if (reason_type(reason)->is_unfinished)
        return true;
    if (reason == REASON_DIVERGED)
        return method->has_safeguarded_form;
    if (reason == REASON_KINK)
        return true;
    if (reason == REASON_INFINITE_DERIVATIVE || reason == REASON_NO_MULTIPLIERS)
        return method == &sqp_method;
    return reason_status(reason) == STATUS_STATIONARY && method == &gauss_newton_method;
}

static const struct {
    const Method *method;
    bool needs_constraints; /* Without them it would be steepest descent, which is too slow to help. */
} fallbacks[] = {
    {.method = &reformulation_method},
    {.method = &newton_method},
    {.method = &quasi_newton_method},
    {.method = &sqp_method},
    {.method = &gradient_projection_method, .needs_constraints = true},
    {.method = &penalty_method},
    {.method = &barrier_method},
};

int fallback_count(void)
{
    return G_N_ELEMENTS(fallbacks);
}

const Method *fallback_for(const Problem *problem, int index)
{
    const Method *method = fallbacks[index].method;
    if (fallbacks[index].needs_constraints && problem->m == 0)
        return NULL;
    /* A list of μ would end the run before it has converged. */
    return method_obeys(method, SETTING_MU) && problem->settings.mu_count > 0 ? NULL : method;
}

const Method *method_for_subproblem(InnerMethod inner, bool has_equalities)
{
    if (inner == INNER_STEEPEST_DESCENT)
        return has_equalities ? &gradient_projection_method : &steepest_descent_method;
    return has_equalities ? &sqp_method : &newton_method;
}
