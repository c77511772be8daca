/* What an optimal basis tells: the dual program, the shadow prices and the ranges. */
#include "report/families/pivot/shared.h"

enum { MAX_SHOWN = 10, MAX_LISTED = 40 };

static const char *dual_variable(const ExplanationContext *context, int row)
{
    return arena_printf(context->arena, "λ_{%d}",
                        pivot_record(context->trace)->sensitivity->rows[row].constraint + 1);
}

/* Returns Σ λᵢ·aᵢⱼ for a variable, or Σ λᵢ·bᵢ for NO_VARIABLE. */
static GString *dual_sum(const ExplanationContext *context, int variable)
{
    GString *sum = arena_string(context->arena);
    for (int i = 0; i < pivot_record(context->trace)->form->rows; i++) {
        const PricedRow *row = &pivot_record(context->trace)->sensitivity->rows[i];
        sum_append(sum,
                   show_rational(context->notation,
                                 variable == NO_VARIABLE ? row->b.value : &row->a[variable], true),
                   dual_variable(context, i));
    }
    return sum;
}

/* A price is positive where a larger b raises the objective: for ≤ in a max, and for ≥ in a min. */
static void add_sign_conditions(const ExplanationContext *context)
{
    int m = pivot_record(context->trace)->form->rows, sign = problem_sign(context->problem);
    static const Relation relations[] = {RELATION_AT_MOST, RELATION_AT_LEAST, RELATION_EQUAL};
    for (size_t k = 0; k < G_N_ELEMENTS(relations); k++) {
        Relation relation = relations[k];
        const char **names = arena_array(context->arena, const char *, m);
        int count = 0;
        for (int i = 0; i < m; i++)
            if (pivot_record(context->trace)->sensitivity->rows[i].relation == relation)
                names[count++] = dual_variable(context, i);
        if (count > 0 && relation == RELATION_EQUAL)
            section_add(context->section, _("Free: $%s$"), show_names(context->notation, names, count));
        else if (count > 0)
            section_add_math(context->section, "%s %s 0", show_names(context->notation, names, count),
                             (relation == RELATION_AT_LEAST) == (sign > 0) ? "≥" : "≤");
    }
}

/* u is −y for a row that is its constraint's g, and y for one that is −g. */
static void add_sign_relations(const ExplanationContext *context)
{
    const StandardForm *form = pivot_record(context->trace)->form;
    const PricedRow *rows = pivot_record(context->trace)->sensitivity->rows;
    const char **relations = arena_array(context->arena, const char *, form->rows);
    bool are_alike = true;
    for (int i = 0; i < form->rows; i++) {
        int u_sign = -rows[i].y_sign * form->row_sign[i];
        are_alike = are_alike && rows[i].constraint == i && rows[i].y_sign == rows[0].y_sign &&
                    form->row_sign[i] == form->row_sign[0];
        relations[i] =
            arena_printf(context->arena, "%s = %sy_{%d} = %su_{%d}", dual_variable(context, i),
                         rows[i].y_sign < 0 ? "−" : "", i + 1, u_sign < 0 ? "−" : "", rows[i].constraint + 1);
    }
    section_add(
        context->section,
        _("$y$ belongs to the standard form, $λ$ to the problem as it is written, and $u$ to the constraints as $g ≤ 0$. They differ only in sign: $%s$"),
        are_alike ? arena_printf(context->arena, "λ_i = %sy_i = %su_i", rows[0].y_sign < 0 ? "−" : "",
                                 rows[0].y_sign * form->row_sign[0] > 0 ? "−" : "")
                  : show_list(context->notation, relations, form->rows));
}

void explain_dual_program(const ExplanationContext *context)
{
    const Problem *problem = context->problem;
    const StandardForm *form = pivot_record(context->trace)->form;
    const Sensitivity *sensitivity = pivot_record(context->trace)->sensitivity;
    Arena *arena = context->arena;
    bool is_min = problem_sign(problem) > 0;
    const char *inequality = is_min ? "≤" : "≥";
    const Rational *constant =
        &quadratic_linear_part(arena, problem->objective.quadratic, problem->n)[problem->n];
    Rational *prices = rationals_new(arena, form->rows), *value = rationals_copy(arena, constant, 1);
    const char **names = arena_array(arena, const char *, form->rows);
    for (int i = 0; i < form->rows; i++) {
        names[i] = dual_variable(context, i);
        mpq_set(&prices[i], sensitivity->rows[i].price);
        rational_add_product(value, 1, &prices[i], sensitivity->rows[i].b.value);
    }
    context->section->title = _("The dual problem");
    if (form->rows <= MAX_SHOWN && problem->n <= MAX_SHOWN) {
        GString *objective = dual_sum(context, NO_VARIABLE);
        sum_append(objective, show_rational(context->notation, constant, true), "");
        section_add_math(context->section, "\\text{%s} %s", is_min ? "max" : "min", sum_finish(objective));
        for (int j = 0; j < problem->n; j++)
            section_add_math(context->section, "%s %s %s", sum_finish(dual_sum(context, j)),
                             form->column[j].constraint < 0 ? "=" : inequality,
                             show_rational(context->notation, sensitivity->costs[j].value, true));
    } else {
        section_add(context->section, _("$\\text{%s} b^Tλ$ with $A^Tλ %s c$, and $=$ for a free variable"),
                    is_min ? "max" : "min", inequality);
    }
    add_sign_conditions(context);
    section_add(context->section,
                _("Its solution is $y$, with the signs of the problem as it is written: $λ = %s$"),
                show_exact_point(context->notation, prices, form->rows));
    section_add(context->section, _("Its value is $%s$, the same as $%s^*$."),
                show_rational(context->notation, value, false), show_objective_name(context->notation));
    add_sign_relations(context);
}

static void fill_range(const ExplanationContext *context, const char **cells, Range range)
{
    cells[0] = show_rational(context->notation, range.value, false);
    cells[1] = range.low ? show_rational(context->notation, range.low, false) : "−∞";
    cells[2] = range.high ? show_rational(context->notation, range.high, false) : "∞";
}

static void add_ranges(const ExplanationContext *context, bool of_rows)
{
    const Sensitivity *sensitivity = pivot_record(context->trace)->sensitivity;
    Arena *arena = context->arena;
    int all = of_rows ? pivot_record(context->trace)->form->rows : context->problem->n,
        count = MIN(all, MAX_LISTED), width = 4 + of_rows;
    const char **cells = arena_array(arena, const char *, width *(count + 1));
    /* Translators: the heads of a table's columns, for the ends of a range. */
    const char *heads[] = {"", of_rows ? "b" : "c", arena_printf(arena, "\\text{%s}", _("from")),
                           arena_printf(arena, "\\text{%s}", _("to")), "λ"};
    memcpy(cells, heads, sizeof(char *) * width);
    for (int k = 0; k < count; k++) {
        const char **row = cells + width * (k + 1);
        row[0] = of_rows ? arena_printf(arena, "(%d)", sensitivity->rows[k].constraint + 1)
                         : show_name(context->notation, context->problem->names[k]);
        fill_range(context, row + 1, of_rows ? sensitivity->rows[k].b : sensitivity->costs[k]);
        if (of_rows)
            row[4] = show_rational(context->notation, sensitivity->rows[k].price, false);
    }
    if (count > 0)
        section_add_math(context->section, "%s",
                         show_table(context->notation, "table", cells, count + 1, width));
    if (count < all)
        section_add(context->section, _("and %d more"), all - count);
}

void explain_ranges(const ExplanationContext *context)
{
    context->section->title = _("Shadow prices and ranges");
    section_add(
        context->section,
        _("The basis stays optimal while one number moves within its range. There $%s^*$ changes by the shadow price $λ$ for each unit of $b$."),
        show_objective_name(context->notation));
    add_ranges(context, true);
    add_ranges(context, false);
    if (pivot_record(context->trace)->sensitivity->degenerate)
        section_add(
            context->section, "%s",
            _("The optimum is degenerate, so another basis may give the same point with other prices and ranges."));
}
