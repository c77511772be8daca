/* What is particular to each method of the penalty family: one row for each, at the end. */
#include "report/families/penalty/shared.h"

/* With more constraints than this, the terms are written as a sum. */
enum { MAX_TERMS_SHOWN = 6 };

/* `weight` is the μ or μΣ that stands before the term. */
static void add_penalty_term(const ExplanationContext *context, GString *terms, const char *weight,
                             const char *g, bool is_equality)
{
    double p = context->problem->settings.p;
    if (is_equality)
        g_string_append_printf(terms, " + %s\u2009\\fence{|}{%s}{|}", weight, g);
    else
        g_string_append_printf(terms, " + %s\u2009\\text{max}(0%s%s)", weight, list_separator(), g);
    if (p != 1)
        g_string_append_printf(terms, "^{%s}", show_decimal(context->notation, p));
}

static const char *show_penalty_terms(const ExplanationContext *context)
{
    const Problem *problem = context->problem;
    GString *terms = arena_string(context->arena);
    if (problem->m > MAX_TERMS_SHOWN) {
        add_penalty_term(context, terms, "μ Σ", "g_i", false);
        if (has_equality(problem))
            add_penalty_term(context, terms, "μ Σ", "h_i", true);
        return terms->str;
    }
    for (int i = 0; i < problem->m; i++)
        add_penalty_term(context, terms, "μ", show_function(context->notation, &problem->constraints[i].g),
                         constraint_is_equality(&problem->constraints[i]));
    return terms->str;
}

/* The slack −g is written as the greater side minus the lesser. */
static const char *show_slack(const ExplanationContext *context, const Constraint *constraint)
{
    bool reversed = constraint->relation == RELATION_AT_LEAST;
    const Expr *greater = reversed ? constraint->left : constraint->right;
    const Expr *lesser = reversed ? constraint->right : constraint->left;
    Function slack = function_new(context->arena, expr_subtract(context->arena, greater, lesser));
    if (function_is_linear(&slack) && constraint->in_vector)
        return show_quadratic(context->notation, slack.quadratic);
    return show_expr(context->notation, slack.expr);
}

static const char *show_barrier_terms(const ExplanationContext *context)
{
    const Problem *problem = context->problem;
    bool is_log = problem->settings.barrier == BARRIER_LOG;
    if (problem->m > MAX_TERMS_SHOWN)
        return is_log ? " − μ Σ\u2009\\text{ln}(−g_i)" : " + μ Σ\u2009\\frac{1}{−g_i}";
    GString *terms = arena_string(context->arena);
    for (int i = 0; i < problem->m; i++)
        if (!constraint_is_equality(&problem->constraints[i]))
            g_string_append_printf(terms, is_log ? " − μ\u2009\\text{ln}(%s)" : " + \\frac{μ}{%s}",
                                   show_slack(context, &problem->constraints[i]));
    return terms->str;
}

static const PenaltyMethodReport rows[] = {
    {.method = &penalty_method,
     .title = N_("Penalty function"),
     .letter = "P",
     .show_terms = show_penalty_terms},
    {.method = &barrier_method,
     .title = N_("Barrier function"),
     .letter = "B",
     .show_terms = show_barrier_terms,
     .stays_feasible = true},
};

const PenaltyMethodReport *penalty_method_report(const Method *method)
{
    for (size_t k = 0; k < G_N_ELEMENTS(rows); k++)
        if (rows[k].method == method)
            return &rows[k];
    return NULL;
}
