#include "report/verdict.h"

#include "report/family.h"
#include "report/infimum.h"
#include "report/number_form.h"
#include "report/reasons.h"
#include "report/sign.h"
#include "report/structure.h"
#include "solver/tolerances.h"
#include "solver/verify/probe.h"

#include <math.h>

enum {
    MAX_VARIABLES_IN_BRIEF = 8,
    LONGEST_BARE_FRACTION = 8, /* A value with more characters is also given in decimals. */
};

/* A converged point may be off by this many times the tolerance. */
static const double CONVERGENCE_MARGIN = 4;

static const struct {
    const char *id, *claim;
} statuses[STATUS_COUNT] = {
    [STATUS_OPTIMAL] = {.id = "optimal", .claim = N_("Global optimum")},
    [STATUS_LOCAL_OPTIMUM] = {.id = "local-optimum", .claim = N_("Local optimum")},
    [STATUS_STATIONARY] = {.id = "stationary", .claim = N_("Stationary point")},
    [STATUS_UNBOUNDED] = {.id = "unbounded", .claim = N_("Unbounded")},
    [STATUS_INFEASIBLE] = {.id = "infeasible", .claim = N_("No feasible point")},
    [STATUS_STOPPED] = {.id = "stopped", .claim = N_("Stopped")},
};

const char *status_id(Status status)
{
    return statuses[status].id;
}

static const VerdictNotes *notes_of(const Trace *trace)
{
    return &family_report(trace->method)->verdict;
}

static const char *claim_of(const Trace *trace)
{
    if (trace->outcome.reason == REASON_AWAITING_CHOICE)
        return _("Your choice");
    const char *own = notes_of(trace)->claim ? notes_of(trace)->claim(trace) : NULL;
    if (!own)
        own = infimum_claim(trace);
    return own ? own : _(statuses[reason_status(trace->outcome.reason)].claim);
}

static void add_search_result(GString *text, const Notation *notation, const Trace *trace);

static const char *reason_in(const Notation *notation, const Trace *trace)
{
    const VerdictNotes *notes = notes_of(trace);
    GString *text = arena_string(notation->arena);
    if (trace->ignores_integers)
        sentence_append(text, "%s",
                        _("This method ignores the integer conditions, so it solved the relaxation."));
    const char *general = infimum_wording(notation, trace);
    if (!general)
        general = reason_wording(notation, trace);
    sentence_append(text, "%s", notes->reason ? notes->reason(notation, trace, general) : general);
    if (trace->problem->goal == GOAL_SOLVE && outcome_is_kkt_point(&trace->outcome) &&
        trace->outcome.reason != REASON_ZERO_RESIDUAL)
        sentence_append(text, "%s", _("The residual is not zero, so this is no root."));
    if (notes->add_remarks)
        notes->add_remarks(text, notation, trace);
    add_search_result(text, notation, trace);
    return text->str;
}

const char *verdict_reason(Arena *arena, const Trace *trace)
{
    Notation notation = notation_for(arena, trace->problem);
    return reason_in(&notation, trace);
}

/* Returns the most digits to which all numbers within the error round alike. */
static int digits_within(const Notation *notation, double value, double error)
{
    Notation plain = {.arena = notation->arena, .digits = notation->digits};
    while (plain.digits > 1 &&
           !g_str_equal(show_decimal(&plain, value - error), show_decimal(&plain, value + error)))
        plain.digits--;
    return plain.digits;
}

/* Only the digits that are known are shown, and what lies within the error of 0 is 0. */
static const char *show_final(const Notation *notation, const Trace *trace, const double *values, int count)
{
    if (trace->accuracy == 0 || notes_of(trace)->has_exact_values)
        return show_point(notation, values, count);
    const char **items = arena_array(notation->arena, const char *, count);
    for (int i = 0; i < count; i++) {
        double error = trace->accuracy * (1 + fabs(values[i]));
        Notation known = *notation;
        known.digits = digits_within(notation, values[i], error);
        items[i] = show_number(&known, fabs(values[i]) > error ? values[i] : 0);
    }
    return count == 1 ? items[0] : arena_printf(notation->arena, "(%s)", show_list(notation, items, count));
}

static const char *final_value(const Notation *notation, const Trace *trace)
{
    if (!trace->exact_objective) {
        bool is_rough_zero = trace->accuracy > 0 && fabs(trace->objective) < SUM_ROUNDING &&
                             outcome_is_minimum(&trace->outcome);
        return show_number(notation, is_rough_zero || vanishes_at(&trace->problem->objective,
                                                                  trace->outcome.x, trace->problem->n)
                                         ? 0
                                         : trace->objective);
    }
    const char *exact = show_rational(notation, trace->exact_objective, false);
    return strchr(exact, '/') && strlen(exact) > LONGEST_BARE_FRACTION
               ? arena_printf(notation->arena, "%s ≈ %s", exact, show_decimal(notation, trace->objective))
               : exact;
}

static void add_better_point(GString *text, const Notation *notation, const Trace *trace)
{
    const Problem *problem = trace->problem;
    const Outcome *better = &trace->better;
    /* A run that stops short does not give a hidden optimum away. */
    if ((problem->settings.hidden >> LAYER_OPTIMUM & 1) &&
        reason_status(trace->outcome.reason) == STATUS_STOPPED)
        return;
    double *x = vector_new(notation->arena, problem->n),
           value = function_value(&problem->objective, better->x);
    for (int j = 0; j < problem->n; j++)
        x[j] = fabs(better->x[j]) <= CONVERGENCE_MARGIN * INTERNAL_TOLERANCE ? 0 : better->x[j];
    const char *point = arena_printf(notation->arena, "%s = %s", show_point_name(notation),
                                     show_point(notation, x, problem->n)),
               *level = arena_printf(notation->arena, "%s = %s", show_objective_name(notation),
                                     show_number(notation, fabs(value) < SUM_ROUNDING ? 0 : value));
    bool is_global = reason_status(better->reason) == STATUS_OPTIMAL;
    if (better->ray) {
        sentence_append(
            text,
            _("There is no global optimum: a better point lies on the ray from $%s$ in the direction $%s$, along which the objective improves without end."),
            point, show_point(notation, better->ray, problem->n));
    } else if (reason_status(better->reason) == STATUS_UNBOUNDED) {
        sentence_append(text, "%s",
                        _("There is no global optimum, since the objective is unbounded on the region."));
    } else if (problem_sign(problem) * (trace->objective - value) > STALLED_TOLERANCE * fabs(value) ||
               !outcome_is_minimum(better)) {
        sentence_append(text, _("A better point is known: $%s$, with $%s$."), point, level);
        if (is_global)
            sentence_append(text, "%s", _("That is the global optimum."));
    } else {
        sentence_append(text,
                        is_global ? _("The global optimum is at $%s$, with $%s$.")
                                  : _("There is a local optimum at $%s$, with $%s$."),
                        point, level);
    }
}

static void add_search_result(GString *text, const Notation *notation, const Trace *trace)
{
    if ((trace->outcome.reason == REASON_INTERVAL_BOUND || trace->outcome.reason == REASON_ZERO_GAP) &&
        !trace->outcome.multipliers && !problem_has_integers(trace->problem) &&
        !problem_is_on_graph(trace->problem) && lacks_multipliers(&trace->program, trace->outcome.x))
        sentence_append(
            text, "%s",
            _("It is no KKT point: the gradients of the active constraints are dependent here, as at a cusp."));
    if (trace->starts_from_search)
        sentence_append(text, "%s",
                        _("The start was chosen near the best point that a search of the region found."));
    if (trace->ends_from_search)
        sentence_append(
            text, "%s",
            _("The method’s own steps did not reach this point; a search of the region found it."));
    if (trace->better.x)
        add_better_point(text, notation, trace);
}

static void add_point(Section *section, const Notation *notation, const Trace *trace)
{
    const Problem *problem = trace->problem;
    const char *star = outcome_is_minimum(&trace->outcome) ? "^*" : "";
    const char *point = trace->exact_x ? show_exact_point(notation, trace->exact_x, problem->n)
                                       : show_final(notation, trace, trace->outcome.x, problem->n);
    section_add_math(section, "%s%s = %s%s\\quad %s%s = %s", show_point_name(notation), star, point,
                     g_strchomp(arena_printf(notation->arena, "%s", list_separator())),
                     show_objective_name(notation), star, final_value(notation, trace));
}

/* Σuᵢgᵢ is at most 0 at any feasible point, but is a positive constant. */
static void add_contradiction(Section *section, const Notation *notation, const Trace *trace)
{
    enum { MAX_TERMS = 8 };
    const Problem *problem = trace->problem;
    const double *u = trace->outcome.multipliers, *origin = vector_new(notation->arena, problem->n);
    double constant = 0, least = INFINITY;
    int count = 0;
    for (int i = 0; i < problem->m; i++) {
        constant += u[i] * function_value(&problem->constraints[i].g, origin);
        least = u[i] != 0 ? fmin(least, fabs(u[i])) : least;
        count += u[i] != 0;
    }
    GString *sum = arena_string(notation->arena);
    for (int i = 0; i < problem->m && count <= MAX_TERMS; i++)
        if (u[i] != 0) {
            const Constraint *constraint = &problem->constraints[i];
            section_add_math(section, "g_{%d} = %s %s 0", i + 1,
                             show_quadratic(notation, constraint->g.quadratic),
                             constraint_is_equality(constraint) ? "=" : "≤");
            sum_append(sum, show_stacked(notation, u[i] / copysign(least, constant)),
                       arena_printf(notation->arena, "g_{%d}", i + 1));
        }
    if (count <= MAX_TERMS)
        section_add(section, _("But $%s = %s > 0$ for every $x$."), sum_finish(sum),
                    show_stacked(notation, fabs(constant) / least));
}

static void add_multipliers(Section *section, const Notation *notation, const Trace *trace)
{
    double *shown = vector_new(notation->arena, trace->problem->m);
    vector_axpy(shown, shown, multiplier_factor(trace), trace->outcome.multipliers, trace->problem->m);
    section_add(section, _("Multipliers: $u = %s$"), show_final(notation, trace, shown, trace->problem->m));
}

typedef struct {
    const Trace *trace;
    bool details;
} VerdictRequest;

static void write_verdict(Section *section, const Notation *notation, const void *data)
{
    const VerdictRequest *request = data;
    const Trace *trace = request->trace;
    bool details = request->details;
    const Outcome *outcome = &trace->outcome;
    int n = trace->problem->n, m = trace->problem->m;
    section->title = claim_of(trace);
    bool is_brief = !details && n > MAX_VARIABLES_IN_BRIEF;
    if (trace->infimum.direction) {
        add_infimum(section, notation, trace);
        section_add(section, "%s", reason_in(notation, trace));
        return;
    }
    if (outcome->x && problem_is_on_graph(trace->problem))
        section_add(section, "%s", show_solution(notation, outcome->x, "x"));
    if (outcome->x && (is_brief || problem_is_on_graph(trace->problem)))
        section_add_math(section, "%s%s = %s", show_objective_name(notation),
                         outcome_is_minimum(outcome) ? "^*" : "", final_value(notation, trace));
    else if (outcome->x)
        add_point(section, notation, trace);
    if (outcome->ray && !is_brief)
        section_add(section, _("Ray: $x + td$ with $d = %s$"), show_point(notation, outcome->ray, n));
    if (notes_of(trace)->add_lines)
        notes_of(trace)->add_lines(section, notation, trace);
    if (details && m > 0 && outcome->multipliers && outcome_is_kkt_point(outcome))
        add_multipliers(section, notation, trace);
    if (details && notes_of(trace)->shows_contradiction && outcome->multipliers &&
        !trace->problem->structure && reason_status(outcome->reason) == STATUS_INFEASIBLE)
        add_contradiction(section, notation, trace);
    if (details && m == 0 && outcome->curvatures)
        section_add(section, _("Eigenvalues of the Hessian: $%s$"),
                    show_point(notation, outcome->curvatures, outcome->curvature_count));
    section_add(section, "%s", reason_in(notation, trace));
}

Section verdict_of(Arena *arena, const Trace *trace, bool details)
{
    return section_in_one_form(arena, trace->problem, write_verdict,
                               &(VerdictRequest){.trace = trace, .details = details});
}
