/* A basis as a tableau, and the table of all basic solutions. */
#include "report/families/pivot/shared.h"

enum { MAX_ROWS = 12, MAX_COLUMNS = 20, MAX_LISTED = 40 };

bool tableau_is_shown(const ExplanationContext *context, const Pivot *pivot)
{
    return context->problem->settings.tableaux && pivot->form->rows <= MAX_ROWS &&
           pivot->columns <= MAX_COLUMNS;
}

/* The last row holds the reduced costs, and minus the value of what is minimised. */
void add_tableau(const ExplanationContext *context, const Pivot *pivot, bool marks_pivot)
{
    const StandardForm *form = pivot->form;
    Arena *arena = context->arena;
    Matrix tableau = tableau_of(arena, form, pivot);
    int width = pivot->columns + 2, last = form->rows + 1;
    const char **cells = arena_array(arena, const char *, width *(last + 1));
    Rational *corner = rationals_new(arena, 1);
    mpq_neg(corner, pivot->cost);
    cells[0] = "";
    cells[width - 1] = "\\bar{b}";
    cells[last * width] = "r";
    cells[last * width + width - 1] = show_rational(context->notation, corner, false);
    for (int j = 0; j < pivot->columns; j++) {
        cells[j + 1] = show_standard_variable(context->notation, form, j);
        cells[last * width + j + 1] = show_rational(context->notation, &pivot->reduced_costs[j], false);
    }
    for (int i = 0; i < form->rows; i++) {
        const char **row = cells + (i + 1) * width;
        row[0] = cells[pivot->basis[i] + 1];
        row[width - 1] = show_rational(context->notation, &pivot->values[i], false);
        for (int j = 0; j < pivot->columns; j++)
            row[j + 1] = arena_printf(
                arena, marks_pivot && i == pivot->leaving_row && j == pivot->entering ? "[%s]" : "%s",
                show_rational(context->notation, exact_at(tableau, i, j), false));
    }
    section_add_math(context->section, "%s",
                     show_table(context->notation, "tableau", cells, last + 1, width));
}

void explain_basic_solutions(const ExplanationContext *context)
{
    const GArray *solutions = pivot_record(context->trace)->basic_solutions;
    const Problem *problem = context->problem;
    Arena *arena = context->arena;
    context->section->title = _("All basic solutions");
    if (!solutions) {
        section_add(context->section, _("There are too many to show: the limit is %d choices of columns."),
                    MAX_BASES);
        return;
    }
    int listed = MIN((int)solutions->len, MAX_LISTED), feasible = 0;
    const char **cells = arena_array(arena, const char *, 4 * (listed + 1));
    memcpy(cells, (const char *[]){"β", "x", show_objective_name(context->notation), ""}, sizeof(char *[4]));
    for (int k = 0; k < (int)solutions->len; k++) {
        const BasicSolution *it = &g_array_index(solutions, BasicSolution, k);
        feasible += it->feasible;
        if (k >= listed)
            continue;
        const char **row = cells + 4 * (k + 1);
        row[0] = show_basis(context->notation, it->basis, pivot_record(context->trace)->form->rows);
        row[1] = show_exact_point(context->notation, it->x, problem->n);
        row[2] =
            show_number(context->notation,
                        function_value(&problem->objective, rationals_to_doubles(arena, it->x, problem->n)));
        row[3] = it->feasible ? "" : arena_printf(arena, "\\text{%s}", _("infeasible"));
    }
    section_add(context->section, _("Bases: %d, of which feasible: %d."), (int)solutions->len, feasible);
    section_add_math(context->section, "%s", show_table(context->notation, "table", cells, listed + 1, 4));
    if (listed < (int)solutions->len)
        section_add(context->section, _("and %d more"), (int)solutions->len - listed);
}
