/* The penalty and barrier methods. */
#include "report/steps/steps.h"

#include <math.h>

enum { MOST_TERMS_SHOWN = 6 };

/* `weight` is the μ or μΣ that stands before the term. */
static const char *term_of(const Working *w, const char *weight, const char *g, bool equality)
{
    Arena *arena = w->passage->arena;
    const Settings *settings = &w->trace->problem->settings;
    if (w->trace->method == METHOD_BARRIER && settings->barrier == BARRIER_LOG)
        return arena_printf(arena, "%s\u2009\\text{ln}(%s)", weight, g);
    if (w->trace->method == METHOD_BARRIER)
        return g_str_equal(weight, "μ") ? arena_printf(arena, "\\frac{μ}{%s}", g)
                                        : arena_printf(arena, "%s\u2009\\frac{1}{%s}", weight, g);
    const char *power =
        settings->p == 1 ? "" : arena_printf(arena, "^{%s}", show_decimal(w->notation, settings->p));
    if (equality)
        return arena_printf(arena, "%s\u2009\\fence{|}{%s}{|}%s", weight, g, power);
    return arena_printf(arena, "%s\u2009\\text{max}(0%s%s)%s", weight, list_separator(), g, power);
}

/* −g for a barrier, written as the slack that it is: right − left. */
static const char *inner_of(const Working *w, const Constraint *constraint)
{
    if (w->trace->method == METHOD_PENALTY)
        return show_function(w->notation, &constraint->g);
    Arena *arena = w->passage->arena;
    bool reversed = constraint->relation == RELATION_AT_LEAST;
    Function slack = function_new(arena, expr_subtract(arena, reversed ? constraint->left : constraint->right,
                                                       reversed ? constraint->right : constraint->left));
    return function_is_linear(&slack) && constraint->in_vector ? show_quadratic(w->notation, slack.quadratic)
                                                               : show_expr(w->notation, slack.expr);
}

static void explain_landscape(const Working *w)
{
    const Problem *problem = w->trace->problem;
    bool penalty = w->trace->method == METHOD_PENALTY;
    const char *sign = !penalty && problem->settings.barrier == BARRIER_LOG ? "−" : "+";
    const char *mu = show_decimal(w->notation, w->iterate->landscape->mu);
    GString *terms = arena_string(w->passage->arena);
    w->passage->title = penalty ? _("Penalty function") : _("Barrier function");
    for (const Constraint *it = problem->constraints;
         it < problem->constraints + problem->m && problem->m <= MOST_TERMS_SHOWN; it++)
        if (penalty || !constraint_is_equality(it))
            g_string_append_printf(terms, " %s %s", sign,
                                   term_of(w, "μ", inner_of(w, it), constraint_is_equality(it)));
    if (terms->len == 0)
        g_string_append_printf(terms, " %s %s", sign, term_of(w, "μ Σ", penalty ? "g_i" : "−g_i", false));
    bool has_equality = false;
    for (int i = 0; i < problem->m; i++)
        has_equality = has_equality || constraint_is_equality(&problem->constraints[i]);
    if (has_equality && penalty && problem->m > MOST_TERMS_SHOWN)
        g_string_append_printf(terms, " + %s", term_of(w, "μ Σ", "h_i", true));
    if (problem->goal == GOAL_MAXIMIZE)
        passage_add(w->passage, _("The method minimises $f = −%s$."), show_objective_name(w->notation));
    passage_add_math(w->passage, "%s(x) = f(x)%s", penalty ? "P" : "B", terms->str);
    passage_add_math(w->passage, "μ = %s", mu);
    if (has_equality && !penalty)
        passage_add(w->passage, "%s", _("The equalities are kept as constraints."));
}

/* The factor of ∇gᵢ in the gradient of the penalty or barrier function. */
static double multiplier_estimate(const Working *w, const Constraint *constraint, double g)
{
    const Settings *settings = &w->trace->problem->settings;
    double mu = w->iterate->landscape->mu;
    if (w->trace->method == METHOD_BARRIER)
        return constraint_is_equality(constraint) ? NAN
               : settings->barrier == BARRIER_LOG ? -mu / g
                                                  : mu / (g * g);
    if (settings->p == 1)
        return NAN;
    return g > 0 || constraint_is_equality(constraint)
               ? copysign(mu * settings->p * pow(fabs(g), settings->p - 1), g)
               : 0;
}

static void explain_minimum(const Working *w)
{
    const Problem *problem = w->trace->problem;
    const LandscapeStep *step = w->iterate->landscape;
    Passage *passage = w->passage;
    passage->title = _("Its minimum");
    if (!w->iterate->x) {
        passage_add(passage, "%s",
                    _("No minimum was found for this $μ$: the function keeps falling as $x$ runs away."));
        return;
    }
    Linearization at = program_linearize(passage->arena, &w->trace->program, w->iterate->x);
    double *estimates = vector_new(passage->arena, problem->m);
    for (int i = 0; i < problem->m; i++) {
        at.g[i] = without_noise(at.g[i], condition_scale(&at, i, problem->n));
        estimates[i] = multiplier_estimate(w, &problem->constraints[i], at.g[i]);
    }
    passage_add_math(passage, "x(%s) = %s", show_decimal(w->notation, step->mu),
                     show_point(w->notation, w->iterate->x, problem->n));
    passage_add_math(passage, "f = %s\\quad %s = %s", show_number(w->notation, at.f),
                     w->trace->method == METHOD_PENALTY ? "P" : "B", show_number(w->notation, step->value));
    passage_add_math(passage, "g = %s", show_point(w->notation, at.g, problem->m));
    if (vector_is_finite(estimates, problem->m) && step->mu > 0)
        passage_add(passage, _("Estimate of the multipliers: $u ≈ %s$"),
                    show_point(w->notation, estimates, problem->m));
    if (!step->settled)
        passage_add(passage, "%s",
                    _("The minimisation did not converge, so this point is only approximate."));
}

void explain_sequential(const Working *working)
{
    (working->kind == STEP_LANDSCAPE ? explain_landscape : explain_minimum)(working);
}
