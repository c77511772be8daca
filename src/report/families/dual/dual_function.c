/* The dual function of one multiplier as a formula, piece by piece, and its best value. It is shown in the
 * user's sense. */
#include "report/families/dual/shared.h"
#include "report/structure.h"
#include "solver/tolerances.h"

#include <math.h>

/* Adds residue/(u − pole)^power. The residue's denominator joins the other, as in 1/(2u). */
static void append_pole(GString *sum, const Notation *notation, double residue, double pole, bool is_squared)
{
    Arena *arena = notation->arena;
    long numerator = 0, denominator = 1;
    bool is_split = notation->form != NUMBERS_DECIMALS &&
                    simple_fraction(fabs(residue), MAX_SNAPPED_DENOMINATOR, &numerator, &denominator) &&
                    denominator > 1;
    const char *below =
        pole == 0 ? "u"
                  : arena_printf(arena, "u %s %s", pole < 0 ? "+" : "−", show_number(notation, fabs(pole)));
    if (pole != 0 && (is_split || is_squared))
        below = arena_printf(arena, "(%s)", below);
    sum_append(sum, residue < 0 ? "−1" : "1",
               arena_printf(arena, "\\frac{%s}{%s%s%s}",
                            show_number(notation, is_split ? (double)numerator : fabs(residue)),
                            is_split ? arena_printf(arena, "%ld", denominator) : "", below,
                            is_squared ? "^2" : ""));
}

static const char *show_formula(const Notation *notation, const PartialFractions *function, int sign)
{
    static const char *const powers[] = {"", "u", "u^2"};
    GString *sum = arena_string(notation->arena);
    for (int k = 0; k < 3; k++)
        sum_append(sum, show_stacked(notation, sign * function->polynomial[k]), powers[k]);
    for (int k = 0; k < function->pole_count; k++)
        append_pole(sum, notation, sign * function->residues[k], function->poles[k], false);
    return sum_finish(sum);
}

static const char *show_slope(const Notation *notation, const PartialFractions *function, int sign)
{
    GString *sum = arena_string(notation->arena);
    sum_append(sum, show_stacked(notation, sign * function->polynomial[1]), "");
    sum_append(sum, show_stacked(notation, sign * 2 * function->polynomial[2]), "u");
    for (int k = 0; k < function->pole_count; k++)
        append_pole(sum, notation, -sign * function->residues[k], function->poles[k], true);
    return sum_finish(sum);
}

static const double *solution_at(const ExplanationContext *context, const DualPiece *piece, double u)
{
    double *x = vector_new(context->arena, context->problem->n);
    for (int j = 0; j < context->problem->n; j++)
        x[j] = dual_piece_rounded(partial_fractions_value(&piece->x[j], u),
                                  fabs(piece->x[j].polynomial[0]) / 100);
    return x;
}

static const char *show_minimiser(const ExplanationContext *context, const DualPiece *piece)
{
    int n = context->problem->n;
    if (dual_is_piecewise_linear(context->problem))
        return show_solution(context->notation, solution_at(context, piece, 0), "x(u)");
    const char **parts = arena_array(context->arena, const char *, n);
    for (int j = 0; j < n; j++)
        parts[j] = show_formula(context->notation, &piece->x[j], 1);
    return arena_printf(context->arena, n == 1 ? "$x(u) = %s$" : "$x(u) = \\fence{(}{%s}{)}$",
                        show_list(context->notation, parts, n));
}

static const char *show_interval(const Notation *notation, const DualPiece *piece)
{
    bool is_open[] = {partial_fractions_has_pole(&piece->dual, piece->from),
                      partial_fractions_has_pole(&piece->dual, piece->to)};
    if (isinf(piece->from) && isinf(piece->to))
        return "−∞ < u < ∞";
    if (isinf(piece->to))
        return arena_printf(notation->arena, "u %s %s", is_open[0] ? ">" : "≥",
                            show_number(notation, piece->from));
    const char *upper =
        arena_printf(notation->arena, "u %s %s", is_open[1] ? "<" : "≤", show_number(notation, piece->to));
    if (isinf(piece->from))
        return upper;
    return arena_printf(notation->arena, "%s %s %s", show_number(notation, piece->from),
                        is_open[0] ? "<" : "≤", upper);
}

void add_dual_piece(const ExplanationContext *context, const DualPiece *piece)
{
    section_add(context->section, "$%s$:$\\quad$%s$\\quad φ(u) = %s$",
                show_interval(context->notation, piece), show_minimiser(context, piece),
                show_formula(context->notation, &piece->dual, problem_sign(context->problem)));
}

/* Says what lies beyond the first or the last piece. */
static void add_beyond(const ExplanationContext *context, const DualPiece *piece, int side, bool is_infinite)
{
    double end = side < 0 ? piece->from : piece->to;
    if (isinf(end) || (side < 0 && end == least_multiplier(context->problem)))
        return;
    if (is_infinite)
        section_add(context->section, _("$u %s %s$: the subproblem is unbounded, so $φ(u) = %s$."),
                    side < 0 ? "<" : ">", show_number(context->notation, end),
                    problem_sign(context->problem) > 0 ? "−∞" : "∞");
    else
        section_add_math(context->section, "⋮");
}

static void add_best_multiplier(const ExplanationContext *context, const DualFunction *function)
{
    const Notation *notation = context->notation;
    const DualPiece *best = function->best;
    int sign = problem_sign(context->problem);
    const char *u = show_number(notation, function->u),
               *slope = show_number(notation, sign * partial_fractions_slope(&best->dual, function->u));
    if (function->maximum == MAXIMUM_STATIONARY)
        section_add_math(context->section, "φ′(u) = %s = 0 ⇒ u^* = %s",
                         show_slope(notation, &best->dual, sign), u);
    else if (function->maximum == MAXIMUM_FLAT)
        section_add(context->section,
                    _("$φ′(u) = 0$ for $%s$, so any such $u$ is optimal, as is $u^* = %s$."),
                    show_interval(notation, best), u);
    else if (function->maximum == MAXIMUM_KINK)
        section_add(context->section, _("The slope of $φ$ changes sign, from $%s$ to $%s$, at $u^* = %s$."),
                    show_number(notation, sign * partial_fractions_slope(&best[-1].dual, function->u)), slope,
                    u);
    else if (function->maximum == MAXIMUM_AT_FIRST)
        section_add(context->section, _("The bound only worsens as $u$ grows, so $u^* = %s$."), u);
    else
        section_add(context->section, _("The bound improves as long as it is finite, so $u^* = %s$."), u);
}

/* At a kink of a convex problem, every point between the two solutions solves the subproblem. */
static const double *solution_at_kink(const ExplanationContext *context, const DualFunction *function)
{
    const Problem *problem = context->problem;
    if (function->maximum != MAXIMUM_KINK || problem_has_integers(problem) || problem_is_on_graph(problem) ||
        !problem_has_linear_constraints(problem))
        return NULL;
    const DualPiece *after = function->best, *before = after - 1;
    const double *from = solution_at(context, before, function->u),
                 *to = solution_at(context, after, function->u);
    double rise = partial_fractions_slope(&before->dual, function->u),
           share = rise / (rise - partial_fractions_slope(&after->dual, function->u)),
           *x = vector_new(context->arena, problem->n);
    for (int j = 0; j < problem->n; j++)
        x[j] = without_noise((1 - share) * from[j] + share * to[j], from[j]);
    section_add(context->section,
                _("There, every point between $%s$ and $%s$ solves the subproblem. One has $g = 0$:"),
                show_point(context->notation, from, problem->n),
                show_point(context->notation, to, problem->n));
    return x;
}

/* The subproblem's solution is optimal if it is feasible and u·g = 0. */
static void add_best_value(const ExplanationContext *context, const DualFunction *function)
{
    const Problem *problem = context->problem;
    const DualPiece *best = function->best;
    const char *value = show_number(context->notation,
                                    problem_sign(problem) *
                                        dual_piece_rounded(partial_fractions_value(&best->dual, function->u),
                                                           fabs(best->dual.polynomial[0]) / 100));
    bool is_optimal = function->maximum == MAXIMUM_STATIONARY || function->maximum == MAXIMUM_FLAT ||
                      (function->maximum == MAXIMUM_AT_FIRST && function->u == least_multiplier(problem));
    const double *x =
        is_optimal ? solution_at(context, best, function->u) : solution_at_kink(context, function);
    if (!x) {
        section_add(context->section, _("The best bound is $φ(u^*) = %s$."), value);
        return;
    }
    section_add(context->section, "%s$\\quad φ(u^*) = %s$",
                show_solution(context->notation, x, is_optimal ? "x^* = x(u^*)" : "x^*"), value);
    section_add(context->section, "%s",
                _("This point is feasible and has $u^*g(x^*) = 0$, so it is optimal."));
}

void explain_dual_function(const ExplanationContext *context)
{
    const DualFunction *function = dual_record(context->trace)->function;
    context->section->title = _("The dual function in full");
    add_beyond(context, function->pieces, -1, function->is_infinite_below);
    for (int k = 0; k < function->count; k++)
        add_dual_piece(context, &function->pieces[k]);
    add_beyond(context, &function->pieces[function->count - 1], 1, function->is_infinite_above);
    if (function->maximum == MAXIMUM_NONE) {
        section_add(context->section, "%s", _("None of these $u$ is the best: the bound keeps improving."));
        return;
    }
    add_best_multiplier(context, function);
    add_best_value(context, function);
}
