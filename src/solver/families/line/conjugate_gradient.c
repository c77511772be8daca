/* Conjugate gradients take d = −∇f + β·d₋ with an exact line search, where ₋ marks the iteration before, and
 * β = ∇fᵀ(∇f − ∇f₋)/|∇f₋|² (Polak–Ribière). The method restarts with d = −∇f if β < 0 or d is no descent
 * direction, and after every n steps unless f is quadratic. */
#include "base/i18n.h"
#include "solver/families/line/descent.h"

static void find_direction(Trace *trace, void *state, const double *x, LineStep *line, bool converged)
{
    int n = trace->problem->n, *since_restart = state;
    const LineStep *before = previous_line_step(trace);
    if (converged)
        return;
    double *direction = negative_gradient(trace, line);
    if (before) {
        line->beta = (vector_dot(line->gradient, line->gradient, n) -
                      vector_dot(line->gradient, before->gradient, n)) /
                     vector_dot(before->gradient, before->gradient, n);
        vector_axpy(direction, direction, line->beta, before->direction, n);
        line->restarted = (++*since_restart >= n && !trace->problem->f.quadratic) || !(line->beta >= 0) ||
                          !(vector_dot(direction, line->gradient, n) < 0);
        if (line->restarted)
            *since_restart = 0;
    }
    line->direction = line->restarted ? negative_gradient(trace, line) : direction;
}

static bool conjugate_gradient_run(Trace *trace, Diagnostic *error)
{
    return descent_run(
        trace, &(Descent){.direction = find_direction, .step_length = step_by_rule, .state = &(int){0}},
        error);
}

const Method conjugate_gradient_method = {
    .id = "conjugate-gradient",
    .name = N_("Conjugate gradients"),
    .swedish_id = "konjugerade-gradienter",
    .also_called = "konjugerad gradient|CG",
    .family = &line_family,
    .start = START_ANYWHERE,
    .variant = &(const LineVariant){.usual = STEP_RULE_EXACT},
    .settings = step_rule_settings,
    .steps = line_steps,
    .check_applicable = unconstrained_check_applicable,
    .why_idle = step_rule_why_idle,
    .run = conjugate_gradient_run,
};
