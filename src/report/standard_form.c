#include "report/standard_form.h"

#include "report/formula.h"

/* Added variables continue x₁ … xₙ if those are the user's; otherwise they take a letter that is not in use.
 */
static char added_letter(const Problem *problem)
{
    bool numbered = variables_are_numbered(problem);
    for (const char *letter = "swvqpkmn"; *letter && !numbered; letter++) {
        bool used = false;
        for (int j = 0; j < problem->n; j++)
            used = used || (problem->names[j][0] == *letter && g_ascii_isdigit(problem->names[j][1]));
        if (!used)
            return *letter;
    }
    return 'x';
}

const char *show_standard_variable(const Notation *notation, const StandardForm *form, int column)
{
    Column it = form->column[column];
    if (it.kind == COLUMN_SLACK || it.kind == COLUMN_ARTIFICIAL)
        return arena_printf(notation->arena, "%c_{%d}", added_letter(notation->problem), column + 1);
    const char *part = "";
    if (it.kind == COLUMN_NEGATIVE_PART)
        part = "^−";
    else if (it.constraint < 0)
        part = "^+";
    return arena_printf(notation->arena, "%s%s", show_name(notation, notation->problem->names[it.owner]),
                        part);
}

const char *show_basis(const Notation *notation, const int *columns, int count)
{
    const char **items = arena_array(notation->arena, const char *, count);
    for (int i = 0; i < count; i++)
        items[i] = arena_printf(notation->arena, "%d", columns[i] + 1);
    return arena_printf(notation->arena, "(%s)", show_list(notation, items, count));
}

const char *show_inequality(const Notation *notation, const Rational *numbers)
{
    const Problem *problem = notation->problem;
    int sign = -1;
    for (int j = 0; j < problem->n; j++)
        if (mpq_sgn(&numbers[j]) > 0)
            sign = 1;
    GString *sum = arena_string(notation->arena);
    Rational *number = rationals_new(notation->arena, 1);
    for (int j = 0; j < problem->n; j++) {
        rational_set_signed(number, sign, &numbers[j]);
        sum_append(sum, show_rational(notation, number, true), show_name(notation, problem->names[j]));
    }
    rational_set_signed(number, sign, &numbers[problem->n]);
    return arena_printf(notation->arena, "%s %s %s", sum_finish(sum), sign > 0 ? "≤" : "≥",
                        show_rational(notation, number, true));
}
