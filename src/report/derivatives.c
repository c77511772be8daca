#include "report/derivatives.h"

#include "base/i18n.h"
#include "math/derivative.h"
#include "report/formula.h"

enum {
    MAX_VARIABLES_WRITTEN = 6,
    MAX_CONSTRAINTS_WRITTEN = 10,
    LONGEST_ENTRY = 90, /* A formula with more nodes helps no reader. */
    WIDEST_ROW = 36,    /* A row with more nodes is too wide, and its entries get a line each. */
};

static const Expr *partial(const Notation *notation, const Expr *expr, int variable)
{
    const Expr *derivative =
        expr ? expr_derivative(notation->arena, expr, variable, notation->form == NUMBERS_DECIMALS) : NULL;
    return derivative && derivative->size <= LONGEST_ENTRY ? derivative : NULL;
}

const char *show_derivative(const Notation *notation, const Expr *expr, int variable)
{
    const Expr *derivative = partial(notation, expr, variable);
    return derivative ? show_expr(notation, derivative) : NULL;
}

/* Returns the derivatives of each function by each variable, row by row, or NULL if one has no formula. */
static const Expr **jacobian_of(const Notation *notation, const Expr *const *functions, int count)
{
    int n = notation->problem->n;
    const Expr **entries = arena_array(notation->arena, const Expr *, (size_t)count *n);
    for (int k = 0; k < count * n; k++) {
        entries[k] = partial(notation, functions[k / n], k % n);
        if (!entries[k])
            return NULL;
    }
    return entries;
}

static bool is_wide(const Expr *const *entries, int rows, int columns)
{
    double width = 0;
    for (int j = 0; j < columns; j++) {
        double widest = 0;
        for (int i = 0; i < rows; i++)
            widest = MAX(widest, entries[i * columns + j]->size);
        width += widest;
    }
    return columns > 1 && width > WIDEST_ROW;
}

static const char **shown(const Notation *notation, const Expr *const *entries, int count)
{
    const char **cells = arena_array(notation->arena, const char *, count);
    for (int k = 0; k < count; k++)
        cells[k] = show_expr(notation, entries[k]);
    return cells;
}

static const char *show_gradient(const Notation *notation, const Expr *const *entries)
{
    int n = notation->problem->n;
    const char **cells = shown(notation, entries, n);
    if (n == 1 || is_wide(entries, 1, n))
        return show_matrix(notation, cells, n, 1);
    const char *list = show_list(notation, cells, n);
    return arena_printf(notation->arena, strstr(list, "\\frac") ? "\\fence{(}{%s}{)}^T" : "(%s)^T", list);
}

static const char *variable_name(const Notation *notation, int j)
{
    return show_name(notation, notation->problem->names[j]);
}

/* In one variable the argument has its own name, and otherwise x stands for them all. */
static const char *argument(const Notation *notation)
{
    const Problem *problem = notation->problem;
    if (problem->n > 1 && variables_are_numbered(problem))
        return "x";
    const char **names = arena_array(notation->arena, const char *, problem->n);
    for (int j = 0; j < problem->n; j++)
        names[j] = variable_name(notation, j);
    return show_names(notation, names, problem->n);
}

static void add_hessian(Section *section, const Notation *notation, const Expr *const *gradient)
{
    int n = notation->problem->n;
    const Expr **entries = jacobian_of(notation, gradient, n);
    if (!entries || function_is_linear(&notation->problem->f))
        return;
    for (int k = 0; k < n * n; k++)
        if (entries[k % n * n + k / n]->size <= entries[k]->size)
            entries[k] = entries[k % n * n + k / n];
    const char **cells = shown(notation, entries, n * n);
    if (!is_wide(entries, n, n)) {
        section_add_math(section, "∇^2f(%s) = %s", argument(notation), show_matrix(notation, cells, n, n));
        return;
    }
    for (int i = 0; i < n; i++)
        for (int j = i; j < n; j++)
            section_add_math(section, "\\frac{∂^2f}{∂%s%s%s} = %s", variable_name(notation, i),
                             i == j ? "^2" : "∂", i == j ? "" : variable_name(notation, j), cells[i * n + j]);
}

static void add_equations(Section *section, const Notation *notation)
{
    const Problem *problem = notation->problem;
    for (int i = 0; i < problem->equation_count && problem->equation_count <= MAX_CONSTRAINTS_WRITTEN; i++) {
        const Function *h = &problem->equations[i].g;
        const Expr **gradient = jacobian_of(notation, &h->expr, 1);
        if (gradient)
            section_add_math(section, "h_{%d} = %s\\quad ∇h_{%d} = %s", i + 1, show_function(notation, h),
                             i + 1, show_gradient(notation, gradient));
    }
}

static void add_constraints(Section *section, const Notation *notation)
{
    const Problem *problem = notation->problem;
    for (int i = 0; i < problem->m && problem->m <= MAX_CONSTRAINTS_WRITTEN; i++) {
        const Function *g = &problem->constraints[i].g;
        const Expr **gradient = jacobian_of(notation, &g->expr, 1);
        if (gradient)
            section_add_math(section, "g_{%d} = %s\\quad ∇g_{%d} = %s", i + 1, show_function(notation, g),
                             i + 1, show_gradient(notation, gradient));
    }
}

void add_derivatives(Section *section, const Notation *notation)
{
    const Problem *problem = notation->problem;
    if (problem->n > MAX_VARIABLES_WRITTEN || problem->structure)
        return;
    if (problem->goal == GOAL_SOLVE)
        add_equations(section, notation);
    const Expr **gradient =
        problem_is_least_squares(problem) ? NULL : jacobian_of(notation, &problem->f.expr, 1);
    if (gradient) {
        section_add_math(section, "∇f(%s) = %s", argument(notation), show_gradient(notation, gradient));
        add_hessian(section, notation, gradient);
    }
    add_constraints(section, notation);
}
