/* The worked steps of the dual simplex method. */
#include "report/families/pivot/shared.h"

static int count_equal(const Rational *values, int count, const Rational *value)
{
    int equal = 0;
    for (int i = 0; i < count; i++)
        equal += mpq_equal(&values[i], value) != 0;
    return equal;
}

void add_dual_leaving(const ExplanationContext *context, const Pivot *pivot)
{
    Section *section = context->section;
    const Rational *value = &pivot->values[pivot->leaving_row];
    const char *name = show_variable(context, pivot->basis[pivot->leaving_row]),
               *shown = show_rational(context->notation, value, false);
    if (pivot->chosen)
        section_add(section, _("You let $%s = %s$ leave."), name, shown);
    else if (pivot->bland)
        section_add(section, _("$%s = %s$ is the negative one with the lowest index, and leaves."), name,
                    shown);
    else if (count_equal(pivot->values, pivot->form->rows, value) > 1)
        section_add(section,
                    _("$%s = %s$ ties for the most negative. It is in the first of those rows, and leaves."),
                    name, shown);
    else
        section_add(section, _("$%s = %s$ is the most negative, and leaves."), name, shown);
    if (mpq_sgn(value) >= 0)
        section_add(section, "%s", _("It is not negative, so this pivot repairs no broken constraint."));
}

void explain_dual_leaving(const ExplanationContext *context)
{
    const Pivot *pivot = pivot_of(context->iterate);
    Section *section = context->section;
    section->title = pivot->infeasible ? _("Leaving variable") : _("Optimality test");
    if (pivot->leaving_row >= 0) {
        add_dual_leaving(context, pivot);
    } else if (!pivot->infeasible) {
        section_add(section, "%s", _("$\\bar{b} ≥ 0$ and $r_ν ≥ 0$, so the basis is feasible and optimal."));
        add_other_optima(context);
    } else if (context->trace->outcome.reason == REASON_LIMIT) {
        section_add(section, "%s", _("A basic variable is negative, but no iterations are left."));
    } else {
        section_add(section, "%s", _("The choice is yours."));
    }
}

/* The row is written as an equation, since that is what proves a region empty. */
static void add_leaving_row(const ExplanationContext *context, const Pivot *pivot)
{
    int p = pivot->leaving_row;
    if (pivot->columns - pivot->form->rows > MAX_COLUMNS_SHOWN)
        return;
    section_add(context->section, _("Row %d of $A_β^{−1}Ax = \\bar{b}$ is $%s = %s$."), p + 1,
                sum_finish(sum_of_columns(context, pivot->row, pivot->columns)),
                show_rational(context->notation, &pivot->values[p], true));
}

/* Adds the least ratio, and returns how many columns have it. */
static int add_ratios(const ExplanationContext *context, const Pivot *pivot)
{
    const char **ratios = arena_array(context->arena, const char *, pivot->columns);
    Rational *ratio = rationals_new(context->arena, 2), *size = ratio + 1;
    int count = 0, tied = 0;
    for (int j = 0; j < pivot->columns; j++) {
        if (!pivot_dual_ratio(pivot, j, ratio))
            continue;
        tied += mpq_equal(ratio, pivot->least_ratio) != 0;
        mpq_abs(size, &pivot->row[j]);
        ratios[count++] = arena_printf(context->arena, "\\frac{%s}{%s}",
                                       show_rational(context->notation, &pivot->reduced_costs[j], false),
                                       show_rational(context->notation, size, false));
    }
    section_add(context->section,
                _("Among the negative entries, the least $r_j/|\\bar{a}_{%dj}|$ keeps $r ≥ 0$:"),
                pivot->leaving_row + 1);
    add_least_ratio(context, "θ", ratios, count, pivot->least_ratio);
    return tied;
}

static void add_chosen_entering(const ExplanationContext *context, const Pivot *pivot)
{
    Rational *ratio = rationals_new(context->arena, 1);
    const char *name = show_variable(context, pivot->entering);
    if (!pivot_dual_ratio(pivot, pivot->entering, ratio)) {
        section_add(context->section, _("You let $%s$ enter, though its entry is positive."), name);
        return;
    }
    section_add(context->section, _("You let $%s$ enter, with the ratio $%s$."), name,
                show_rational(context->notation, ratio, false));
    if (mpq_cmp(ratio, pivot->least_ratio) > 0)
        section_add(context->section, "%s",
                    _("That is not the least, so another reduced cost turns negative."));
}

void add_dual_ratio_test(const ExplanationContext *context, const Pivot *pivot)
{
    Section *section = context->section;
    if (tableau_is_shown(context, pivot) && pivot->entering >= 0)
        add_tableau(context, pivot, true);
    else
        add_leaving_row(context, pivot);
    if (!pivot->least_ratio && mpq_sgn(&pivot->values[pivot->leaving_row]) < 0) {
        section_add(
            section, "%s",
            _("No entry is negative, so for $x ≥ 0$ the left side is $≥ 0$, while the right side is negative. There is no feasible point."));
        return;
    }
    if (pivot->entering < 0) {
        section_add(section, "%s", _("The choice is yours."));
        return;
    }
    int tied = pivot->least_ratio ? add_ratios(context, pivot) : 0;
    const char *name = show_variable(context, pivot->entering);
    if (pivot->chosen)
        add_chosen_entering(context, pivot);
    else if (tied > 1)
        section_add(section, _("The ratios tie. $%s$ has the lowest index and enters."), name);
    else
        section_add(section, _("$%s$ has that ratio, and enters."), name);
}

void explain_dual_ratio_test(const ExplanationContext *context)
{
    context->section->title = _("Dual ratio test");
    add_dual_ratio_test(context, pivot_of(context->iterate));
}
