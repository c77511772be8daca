/* The worked steps of the cutting-plane method. */
#include "report/families/pivot/shared.h"

static void add_fractional_parts(const ExplanationContext *context, const Pivot *optimum)
{
    const char **cells = arena_array(context->arena, const char *, 3 * (MAX_COLUMNS_SHOWN + 1));
    Rational *fraction = rationals_new(context->arena, 1);
    cells[0] = "";
    cells[1] = "\\bar{b}";
    cells[2] = arena_printf(context->arena, "\\text{%s}", _("fractional part"));
    int count = 0;
    for (int i = 0; i < optimum->form->rows; i++) {
        fractional_part(fraction, &optimum->values[i]);
        if (mpq_sgn(fraction) == 0 || ++count > MAX_COLUMNS_SHOWN)
            continue;
        cells[3 * count] = show_variable(context, optimum->basis[i]);
        cells[3 * count + 1] = show_rational(context->notation, &optimum->values[i], false);
        cells[3 * count + 2] = show_rational(context->notation, fraction, false);
    }
    section_add_math(context->section, "%s",
                     show_table(context->notation, "table", cells, MIN(count, MAX_COLUMNS_SHOWN) + 1, 3));
    if (count > MAX_COLUMNS_SHOWN)
        section_add(context->section, _("and %d more"), count - MAX_COLUMNS_SHOWN);
}

static void add_source_row(const ExplanationContext *context, const Pivot *optimum, const GomoryCut *cut)
{
    Rational *fraction = rationals_new(context->arena, 1);
    int tied = 0, larger = 0;
    for (int i = 0; i < optimum->form->rows; i++) {
        fractional_part(fraction, &optimum->values[i]);
        int order = mpq_cmp(fraction, &cut->fractions[optimum->columns]);
        tied += order == 0;
        larger += order > 0;
    }
    const char *name = show_variable(context, optimum->basis[cut->row]);
    if (context->problem->settings.pivot == PIVOT_MANUAL)
        section_add(context->section, _("You take the row of $%s$."), name);
    else if (larger > 0)
        section_add(
            context->section,
            _("The row of $%s$ is taken. Those with larger parts give no cut, because of a free variable."),
            name);
    else if (tied > 1)
        section_add(
            context->section,
            _("The largest fractional parts tie. The row of $%s$ is the first of them, and gives the cut."),
            name);
    else
        section_add(context->section, _("$%s$ has the largest fractional part, so its row gives the cut."),
                    name);
}

void explain_source_row(const ExplanationContext *context)
{
    const Pivot *optimum = pivot_of(context->iterate);
    const GomoryCut *cut = cut_round(context->trace, context->k)->cut;
    Reason end = context->trace->outcome.reason;
    Section *section = context->section;
    if (!cut && end == REASON_REDUCED_COSTS) {
        section->title = _("Optimality test");
        section_add(
            section, "%s",
            _("Every variable is an integer, and no integer point has been cut off. So this point is optimal."));
        return;
    }
    section->title = _("Row for the cut");
    add_fractional_parts(context, optimum);
    if (cut)
        add_source_row(context, optimum, cut);
    else if (reason_type(end)->concerns_choice)
        section_add(section, "%s", _("The choice is yours."));
    else
        section_add(section, "%s", _("The point is not integer, but no more cuts are made."));
}

static bool is_written_out(const Pivot *optimum)
{
    return optimum->columns - optimum->form->rows <= MAX_COLUMNS_SHOWN;
}

void explain_split(const ExplanationContext *context)
{
    const Pivot *optimum = pivot_of(context->iterate);
    const GomoryCut *cut = cut_round(context->trace, context->k)->cut;
    Section *section = context->section;
    int count = optimum->columns;
    section->title = _("Integer and fractional parts");
    if (is_written_out(optimum))
        section_add_math(section, "%s = %s", sum_finish(sum_of_columns(context, cut->entries, count)),
                         show_rational(context->notation, &cut->entries[count], true));
    section_add(
        section, "%s",
        _("Each number is rounded down, which leaves a fractional part $0 ≤ f < 1$. The integer parts go to the left:"));
    if (is_written_out(optimum)) {
        Rational *negated = rationals_new(context->arena, count + 1);
        mpq_neg(&negated[count], &cut->floors[count]);
        GString *left = sum_of_columns(context, cut->floors, count), *right = arena_string(context->arena);
        sum_append(left, show_rational(context->notation, &negated[count], true), "");
        sum_append(right, show_rational(context->notation, &cut->fractions[count], true), "");
        for (int j = 0; j < count; j++) {
            mpq_neg(&negated[j], &cut->fractions[j]);
            sum_append(right, show_rational(context->notation, &negated[j], true), show_variable(context, j));
        }
        section_add_math(section, "%s = %s", sum_finish(left), sum_finish(right));
    }
    section_add(
        section,
        _("At an integer point the left side is an integer. The right side is at most $%s < 1$, so it is $≤ 0$."),
        show_rational(context->notation, &cut->fractions[count], false));
}

void explain_cut(const ExplanationContext *context)
{
    const Pivot *optimum = pivot_of(context->iterate);
    const CutRound *round = cut_round(context->trace, context->k);
    const Pivot *first = &round->pivots[0];
    const Rational *fractions = round->cut->fractions;
    Section *section = context->section;
    int count = optimum->columns;
    section->title = _("The cut");
    if (is_written_out(optimum)) {
        section_add_math(section, "%s ≥ %s", sum_finish(sum_of_columns(context, fractions, count)),
                         show_rational(context->notation, &fractions[count], true));
        section_add(section, _("In the problem’s own variables: $%s$"),
                    show_inequality(context->notation, round->cut->lowest));
    }
    section_add(
        section,
        _("Every integer point of the region satisfies it, but $x^{(%d)}$ does not. Its slack variable $%s = %s$ is basic in a new row."),
        context->k + 1, show_variable(context, count),
        show_rational(context->notation, &first->values[first->form->rows - 1], false));
    if (tableau_is_shown(context, first))
        add_tableau(context, first, false);
}

void explain_dual_pivot(const ExplanationContext *context)
{
    const Pivot *pivot = pivot_of_step(context);
    context->section->title = _("Dual pivot");
    add_dual_leaving(context, pivot);
    add_dual_ratio_test(context, pivot);
    if (pivot->entering < 0)
        return;
    const Pivot *next = pivot + 1;
    section_add_math(context->section, "β = %s\\quad \\bar{b} = %s",
                     show_basis(context->notation, next->basis, next->form->rows),
                     show_column(context->notation,
                                 show_exact_point(context->notation, next->values, next->form->rows),
                                 next->form->rows));
    if (next->dual_infeasible)
        section_add(context->section, "%s",
                    _("A reduced cost is negative, so this basis is not dual feasible."));
    else if (next->infeasible)
        section_add(context->section, "%s",
                    _("A basic variable is still negative, so another pivot follows."));
    if (next->infeasible && tableau_is_shown(context, next))
        add_tableau(context, next, false);
    else if (next->infeasible)
        section_add_math(context->section, "r = %s",
                         show_column(context->notation,
                                     show_exact_point(context->notation, next->reduced_costs, next->columns),
                                     next->columns));
}
