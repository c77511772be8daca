/* What an optimal basis tells: the dual program, the shadow prices and the ranges. */
#include "report/explanation.h"
#include "solver/families/pivot/record.h"

enum { MAX_SHOWN = 10, MAX_LISTED = 40 };

static const char *dual_variable(const ExplanationContext *w, int row)
{
    return arena_printf(w->notation->arena, "λ_{%d}",
                        pivot_record(w->trace)->sensitivity->rows[row].constraint + 1);
}

/* Σ λᵢ·aᵢⱼ for a variable, or Σ λᵢ·bᵢ for NO_VARIABLE. */
static GString *dual_sum(const ExplanationContext *w, int variable)
{
    GString *sum = arena_string(w->notation->arena);
    for (int i = 0; i < pivot_record(w->trace)->form->rows; i++) {
        const PricedRow *row = &pivot_record(w->trace)->sensitivity->rows[i];
        sum_append(
            sum, show_rational(w->notation, variable == NO_VARIABLE ? row->b.value : &row->a[variable], true),
            dual_variable(w, i));
    }
    return sum;
}

/* A price is positive where a larger b raises the objective: for ≤ in a max, and for ≥ in a min. */
static void add_sign_conditions(const ExplanationContext *w)
{
    int m = pivot_record(w->trace)->form->rows, sign = problem_sign(w->trace->problem);
    for (Relation relation = RELATION_AT_MOST; relation <= RELATION_EQUAL; relation++) {
        const char **names = arena_array(w->notation->arena, const char *, m);
        int count = 0;
        for (int i = 0; i < m; i++)
            if (pivot_record(w->trace)->sensitivity->rows[i].relation == relation)
                names[count++] = dual_variable(w, i);
        if (count > 0 && relation == RELATION_EQUAL)
            section_add(w->section, _("Free: $%s$"), show_names(w->notation, names, count));
        else if (count > 0)
            section_add_math(w->section, "%s %s 0", show_names(w->notation, names, count),
                             (relation == RELATION_AT_LEAST) == (sign > 0) ? "≥" : "≤");
    }
}

void explain_dual_program(const ExplanationContext *w)
{
    const Problem *problem = w->trace->problem;
    const StandardForm *form = pivot_record(w->trace)->form;
    const Sensitivity *sensitivity = pivot_record(w->trace)->sensitivity;
    Arena *arena = w->notation->arena;
    bool is_min = problem_sign(problem) > 0;
    const Rational *constant =
        &quadratic_linear_part(arena, problem->objective.quadratic, problem->n)[problem->n];
    Rational *prices = rationals_new(arena, form->rows), *value = rationals_copy(arena, constant, 1);
    const char **names = arena_array(arena, const char *, form->rows);
    for (int i = 0; i < form->rows; i++) {
        names[i] = dual_variable(w, i);
        mpq_set(&prices[i], sensitivity->rows[i].price);
        rational_add_product(value, 1, &prices[i], sensitivity->rows[i].b.value);
    }
    w->section->title = _("The dual problem");
    if (form->rows <= MAX_SHOWN && problem->n <= MAX_SHOWN) {
        GString *objective = dual_sum(w, NO_VARIABLE);
        sum_append(objective, show_rational(w->notation, constant, true), "");
        section_add_math(w->section, "\\text{%s} %s", is_min ? "max" : "min", sum_finish(objective));
        for (int j = 0; j < problem->n; j++)
            section_add_math(w->section, "%s %s %s", sum_finish(dual_sum(w, j)),
                             form->column[j].constraint < 0 ? "="
                             : is_min                       ? "≤"
                                                            : "≥",
                             show_rational(w->notation, sensitivity->costs[j].value, true));
    } else {
        section_add(w->section, _("$\\text{%s} b^Tλ$ with $A^Tλ %s c$, and $=$ for a free variable"),
                    is_min ? "max" : "min", is_min ? "≤" : "≥");
    }
    add_sign_conditions(w);
    section_add(w->section,
                _("Its solution is $y$, with the signs of the problem as it is written: $λ = %s$"),
                show_exact_point(w->notation, prices, form->rows));
    section_add(w->section, _("Its value is $%s$, the same as $%s^*$."),
                show_rational(w->notation, value, false), show_objective_name(w->notation));
}

static void fill_range(const ExplanationContext *w, const char **cells, Range range)
{
    cells[0] = show_rational(w->notation, range.value, false);
    cells[1] = range.low ? show_rational(w->notation, range.low, false) : "−∞";
    cells[2] = range.high ? show_rational(w->notation, range.high, false) : "∞";
}

static void add_ranges(const ExplanationContext *w, bool of_rows)
{
    const Sensitivity *sensitivity = pivot_record(w->trace)->sensitivity;
    Arena *arena = w->notation->arena;
    int all = of_rows ? pivot_record(w->trace)->form->rows : w->trace->problem->n,
        count = MIN(all, MAX_LISTED), width = 4 + of_rows;
    const char **cells = arena_array(arena, const char *, width *(count + 1));
    /* Translators: the heads of a table's columns, for the ends of a range. */
    const char *heads[] = {"", of_rows ? "b" : "c", arena_printf(arena, "\\text{%s}", _("from")),
                           arena_printf(arena, "\\text{%s}", _("to")), "λ"};
    memcpy(cells, heads, sizeof(char *) * width);
    for (int k = 0; k < count; k++) {
        const char **row = cells + width * (k + 1);
        row[0] = of_rows ? arena_printf(arena, "(%d)", sensitivity->rows[k].constraint + 1)
                         : show_name(w->notation, w->trace->problem->names[k]);
        fill_range(w, row + 1, of_rows ? sensitivity->rows[k].b : sensitivity->costs[k]);
        if (of_rows)
            row[4] = show_rational(w->notation, sensitivity->rows[k].price, false);
    }
    if (count > 0)
        section_add_math(w->section, "%s", show_table(w->notation, "table", cells, count + 1, width));
    if (count < all)
        section_add(w->section, _("and %d more"), all - count);
}

void explain_ranges(const ExplanationContext *w)
{
    w->section->title = _("Shadow prices and ranges");
    section_add(
        w->section,
        _("The basis stays optimal while one number moves within its range. There $%s^*$ changes by the shadow price $λ$ for each unit of $b$."),
        show_objective_name(w->notation));
    add_ranges(w, true);
    add_ranges(w, false);
    if (pivot_record(w->trace)->sensitivity->degenerate)
        section_add(
            w->section, "%s",
            _("The optimum is degenerate, so another basis may give the same point with other prices and ranges."));
}
