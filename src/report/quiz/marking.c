#include "report/explanation.h"
#include "report/quiz/question.h"
#include "solver/families/dual/record.h"
#include "solver/families/dual/relaxation.h"
#include "solver/families/line/record.h"
#include "solver/families/penalty/landscape.h"
#include "solver/families/penalty/record.h"
#include "solver/families/pivot/record.h"

#include <math.h>

typedef struct {
    Arena *arena;
    const Notation *notation;
    const Trace *trace;
    const Iterate *iterate;
    Answer answer;
    int n;
} Marking;

#define RIGHT(...) ((Feedback){true, arena_printf(m->arena, __VA_ARGS__)})
#define WRONG(...) ((Feedback){false, arena_printf(m->arena, __VA_ARGS__)})

static const char *variable(const Marking *m, int column)
{
    return show_standard_variable(m->notation, pivot_record(m->trace)->form, column);
}

static const char *number(const Marking *m, double value)
{
    return show_number(m->notation, value);
}

static Feedback judge_entering(const Marking *m)
{
    const Pivot *pivot = pivot_of(m->iterate);
    int column = m->answer.choice;
    if (column == OPTION_NONE)
        return pivot->entering < 0
                   ? RIGHT("%s", _("No reduced cost is negative."))
                   : WRONG("%s", _("A reduced cost is negative, so the objective can still improve."));
    const char *cost = show_rational(m->notation, &pivot->reduced_costs[column], false);
    if (mpq_sgn(&pivot->reduced_costs[column]) >= 0 || pivot->entering < 0)
        return WRONG(_("$%s$ has the reduced cost $%s$, so raising it does not improve the objective."),
                     variable(m, column), cost);
    return column == pivot->entering
               ? RIGHT(_("Its reduced cost is $%s$."), cost)
               : RIGHT(_("Its reduced cost is $%s$. The rule takes $%s$, so we go on with that."), cost,
                       variable(m, pivot->entering));
}

static Feedback judge_leaving(const Marking *m)
{
    const Pivot *pivot = pivot_of(m->iterate);
    int row = m->answer.choice;
    if (row == OPTION_NONE)
        return pivot->t_max
                   ? WRONG(_("Some basic variable falls as $%s$ rises."), variable(m, pivot->entering))
                   : RIGHT("%s", _("No basic variable falls, so there is a ray."));
    const char *name = variable(m, pivot->basis[row]);
    if (mpq_sgn(&pivot->column[row]) <= 0)
        return WRONG(_("$%s$ does not fall as $%s$ rises, since its entry of $\\bar{a}$ is $%s$."), name,
                     variable(m, pivot->entering), show_rational(m->notation, &pivot->column[row], false));
    Rational *ratio = rationals_new(m->arena, 1);
    mpq_div(ratio, &pivot->values[row], &pivot->column[row]);
    const char *t = show_rational(m->notation, ratio, false);
    if (!mpq_equal(ratio, pivot->t_max))
        return WRONG(_("$%s$ reaches 0 at $t = %s$, but another variable is negative by then."), name, t);
    return row == pivot->leaving_row
               ? RIGHT(_("It reaches 0 first, at $t = %s$."), t)
               : RIGHT(_("It ties with $%s$, which the rule takes, so we go on with that."),
                       variable(m, pivot->basis[pivot->leaving_row]));
}

static bool is_active(const Marking *m, const Linearization *at, int i)
{
    return fabs(at->g[i]) <= 1e-9 * constraint_scale(at, i, m->n);
}

/* An equality is always active, and may be left out. */
static Feedback judge_active(const Marking *m)
{
    Linearization at = program_linearize(m->arena, &m->trace->program, m->iterate->x);
    for (int i = 0; i < m->trace->problem->m; i++) {
        if (m->answer.set[i] && !is_active(m, &at, i))
            return WRONG(_("(%d) has the slack $%s$ there, so it is not active."), i + 1,
                         number(m, -at.g[i]));
        if (!m->answer.set[i] && is_active(m, &at, i) && !m->trace->program.constraints[i].equality)
            return WRONG(_("(%d) also holds with equality there."), i + 1);
    }
    return RIGHT("%s", _("Just these hold with equality."));
}

/* ∞ if nothing is in the way. Rates within the slack count as 0. */
static double reach_along(const Marking *m, const Linearization *at, const double *d, double slack,
                          int *blocking)
{
    double reach = INFINITY;
    for (int i = 0; i < m->trace->problem->m; i++) {
        const double *normal = matrix_row(at->jacobian, i, m->n);
        double rate = constraint_violation(&m->trace->program.constraints[i], vector_dot(normal, d, m->n)),
               t = is_active(m, at, i) ? 0 : -at->g[i] / rate;
        if (rate > slack * vector_norm(normal, m->n) * vector_norm(d, m->n) && t < reach) {
            reach = t;
            *blocking = i;
        }
    }
    return reach;
}

static const char *rule_of_direction(const Method *method)
{
    if (method == &steepest_descent_method)
        return _("Steepest descent takes $d = −∇f$.");
    if (method == &newton_method)
        return _("Newton’s direction solves $Fd = −∇f$, with the Hessian $F$.");
    if (method == &zoutendijk_method)
        return _("Another feasible $d$ with $−1 ≤ d_j ≤ 1$ makes $∇f^Td$ smaller.");
    if (method == &frank_wolfe_method)
        return _("Frank–Wolfe aims at the feasible $y$ that minimises $∇f^Ty$.");
    if (method == &gradient_projection_method)
        return _("The method projects $−∇f$ on the constraints that it keeps active.");
    if (method == &active_set_method)
        return _("The method aims at the minimum on the constraints that it keeps active.");
    return _("It is not the direction that this method takes.");
}

/* Any positive multiple will do, and so will another solution of the method's LP. */
static Feedback judge_direction(const Marking *m)
{
    const double *d = m->answer.values, *own = line_step_of(m->iterate)->direction;
    const Method *method = m->trace->method;
    Linearization at = program_linearize(m->arena, &m->trace->program, m->iterate->x);
    double length = vector_norm(d, m->n), slope = vector_dot(at.gradient, d, m->n),
           *off = arena_doubles(m->arena, d, m->n);
    vector_axpy(off, off, -length / vector_norm(own, m->n), own, m->n);
    if (length > 0 && vector_norm(off, m->n) <=
                          m->answer.slack * length + fmin(2 * m->answer.rounding * sqrt(m->n), 0.05 * length))
        return RIGHT(_("The method writes it as $d = %s$."), show_point(m->notation, own, m->n));
    int blocking = -1;
    double reach = method == &sqp_method ? INFINITY : reach_along(m, &at, d, 1e-9, &blocking);
    if (reach == 0)
        return WRONG(_("That direction breaks the active constraint (%d) at once."), blocking + 1);
    if (slope >= 0 && method != &sqp_method)
        return WRONG(_("Along it $∇f^Td = %s$, so $f$ does not fall."), number(m, slope));
    double gain = method == &zoutendijk_method    ? slope / vector_max_norm(d, m->n)
                  : method == &frank_wolfe_method ? slope * reach
                                                  : 0;
    if (gain < 0 && gain <= vector_dot(at.gradient, own, m->n) * (1 - 1e-9))
        return RIGHT(_("It solves the LP too. The method takes $d = %s$, so we go on with that."),
                     show_point(m->notation, own, m->n));
    return WRONG("%s", rule_of_direction(method));
}

static bool is_near(const Marking *m, double right)
{
    double t = m->answer.values[0];
    return t == right ||
           (isfinite(right) && fabs(t - right) <= m->answer.slack * fabs(right) + m->answer.rounding);
}

static Feedback judge_step(const Marking *m, StepKind kind)
{
    const LineStep *line = line_step_of(m->iterate);
    double t = m->answer.values[0], right = kind == STEP_LONGEST_STEP ? line->t_max : line->t;
    if (is_near(m, right))
        return RIGHT("$%s = %s$", kind == STEP_LONGEST_STEP ? "t_{\\text{max}}" : "t", number(m, right));
    if (t < 0)
        return WRONG("%s", _("A step length is never negative."));
    if (t > line->t_max && line->blocking >= 0)
        return WRONG(_("So long a step breaks constraint (%d)."), line->blocking + 1);
    if (kind == STEP_LONGEST_STEP)
        return WRONG("%s",
                     t < right ? _("A longer step is feasible too.") : _("The method does not go so far."));
    if (kind == STEP_HALVING || isinf(t))
        return WRONG("%s", kind == STEP_HALVING
                               ? _("The step is the first of 1, 1/2, 1/4, … that lowers $f$.")
                               : _("The step must be finite."));
    double *x = vector_new(m->arena, m->n);
    vector_axpy(x, m->iterate->x, t, line->direction, m->n);
    double slope =
        vector_dot(program_linearize(m->arena, &m->trace->program, x).gradient, line->direction, m->n);
    return !isfinite(slope) || fabs(slope) < 1e-12 ? WRONG("%s", _("$f$ is lower elsewhere along the line."))
           : slope < 0 && t < right
               ? WRONG(_("There $φ′(t) = %s$, so $f$ is still falling."), number(m, slope))
           : slope > 0 ? WRONG(_("There $φ′(t) = %s$, so you have gone past a minimum."), number(m, slope))
                       : WRONG("%s", _("The method does not go so far."));
}

static Feedback judge_price(const Marking *m, int k)
{
    const Problem *problem = m->trace->problem;
    double slope = dual_step_of(m->iterate)->subgradient[k];
    bool is_blocked = slope < 0 && dual_step_of(m->iterate)->u[k] == 0 &&
                      !constraint_is_equality(&problem->constraints[problem->settings.relaxed[k]]);
    int right = is_blocked ? 0 : (slope > 0) - (slope < 0);
    Slopes slopes = relaxation_slopes(problem, m->iterate, k);
    if (m->answer.choice == 0 && right != 0 && slopes.before >= 0 && slopes.after <= 0)
        return RIGHT(
            "%s", _("This is a kink of $φ$, where 0 is a subgradient too. The method goes on with its own."));
    if (m->answer.choice != right && dual_step_of(m->iterate)->u[k] != 0 &&
        (m->answer.choice > 0 ? slopes.before > 0 : m->answer.choice < 0 && slopes.after < 0))
        return RIGHT(
            "%s", _("Another solution of the subproblem points that way. The method goes on with its own."));
    return (Feedback){
        m->answer.choice == right,
        arena_printf(m->arena,
                     is_blocked  ? _("$g(\\bar{x}) = %s$, but the price is 0 already and cannot be negative.")
                     : right > 0 ? _("$g(\\bar{x}) = %s$ is positive, so the price is too low.")
                     : right < 0 ? _("$g(\\bar{x}) = %s$ is negative, so the price is too high.")
                                 : _("$g(\\bar{x}) = %s$, so the constraint holds exactly."),
                     number(m, slope))};
}

/* Another point of a set of minima is as good. */
static Feedback judge_minimum(const Marking *m)
{
    const LandscapeStep *step = landscape_step_of(m->iterate);
    Function landscape = landscape_function(m->arena, m->trace->problem, m->trace->method, step->mu);
    double value = function_value(&landscape, m->answer.values);
    bool keeps_equalities = m->trace->method == &penalty_method ||
                            program_first_violated(&m->trace->program, m->answer.values, 1e-9) < 0;
    if (vector_distance(m->answer.values, m->iterate->x, m->n) <=
            m->answer.slack * vector_norm(m->iterate->x, m->n) + m->answer.rounding * sqrt(m->n) + 1e-9 ||
        (keeps_equalities && value <= step->value + 1e-13 * fabs(step->value)))
        return RIGHT(_("The method comes to $x(μ) = %s$."), show_point(m->notation, m->iterate->x, m->n));
    return isfinite(value) && keeps_equalities
               ? WRONG(_("There the function is $%s$, but it goes down to $%s$."), number(m, value),
                       number(m, step->value))
               : WRONG("%s", _("The function is not defined there."));
}

Feedback answer_mark(Arena *arena, const Question *question, Answer answer)
{
    const Trace *trace = question->trace;
    Notation notation = notation_for(arena, trace->problem);
    const Marking *m = &(Marking){
        arena, &notation, trace, trace_iterate(trace, question->step.iterate), answer, trace->problem->n};
    switch (question->step.kind) {
    case STEP_ENTERING:
        return judge_entering(m);
    case STEP_RATIO_TEST:
        return judge_leaving(m);
    case STEP_GRADIENT:
        return judge_active(m);
    case STEP_DIRECTION:
        return judge_direction(m);
    case STEP_SUBGRADIENT:
        return judge_price(m, question->multiplier);
    case STEP_LANDSCAPE_MINIMUM:
        return judge_minimum(m);
    default:
        return judge_step(m, question->step.kind);
    }
}
