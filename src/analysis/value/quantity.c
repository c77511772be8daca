#include "analysis/value/quantity.h"

#include "problem/edit.h"
#include "problem/read/read.h"

static Quantity default_quantity(const Problem *problem)
{
    if (problem->parameter_count > 0)
        return (Quantity){.is_parameter = true};
    for (int i = 0; i < problem->m; i++)
        if (constraint_bounded_variable(&problem->constraints[i]) == NO_VARIABLE ||
            quantity_value(problem, (Quantity){.index = i}) != 0)
            return (Quantity){.index = i};
    return (Quantity){0};
}

Quantity quantity_of(const Problem *problem)
{
    Quantity quantity =
        problem->settings.given[SETTING_VARY] ? problem->settings.vary : default_quantity(problem);
    const Parameter *parameter = quantity.is_parameter ? NULL : edit_bound_parameter(problem, quantity.index);
    return parameter ? (Quantity){.is_parameter = true, .index = (int)(parameter - problem->parameters)}
                     : quantity;
}

double quantity_value(const Problem *problem, Quantity quantity)
{
    double rate = 1;
    return quantity.is_parameter ? problem->parameters[quantity.index].value
                                 : edit_constraint_bound(problem, quantity.index, &rate);
}

int quantity_bound_rate(const Problem *problem, int constraint)
{
    double rate = 1;
    edit_constraint_bound(problem, constraint, &rate);
    return (int)rate;
}

bool quantity_is_editable(const Problem *problem, Quantity quantity)
{
    return quantity.is_parameter || edit_can_set_bound(problem, quantity.index);
}

/* The quantity is named in the text once a move could make another one the default. */
char *quantity_edit(const Problem *problem, Quantity quantity, double t)
{
    if (quantity.is_parameter)
        return edit_slide_parameter(problem, &problem->parameters[quantity.index], t);
    if (!quantity_is_editable(problem, quantity))
        return NULL;
    g_autofree char *moved = edit_move_constraint(problem, quantity.index, t),
                    *number = g_strdup_printf("%d", quantity.index + 1);
    if (problem->settings.given[SETTING_VARY] ||
        constraint_bounded_variable(&problem->constraints[quantity.index]) == NO_VARIABLE)
        return g_steal_pointer(&moved);
    return edit_setting(moved, SETTING_VARY, number);
}

static Program with_bound(Arena *arena, const Problem *problem, int index, double t)
{
    double rate = 1;
    Rational *numbers = rationals_new(arena, 2);
    rational_from_double(&numbers[0], t);
    rational_from_double(&numbers[1], edit_constraint_bound(problem, index, &rate));
    mpq_sub(numbers, &numbers[1], &numbers[0]);
    rational_set_signed(numbers, (int)rate, numbers);
    Program program = program_of(arena, problem);
    ProgramConstraint *constraints = arena_copy(arena, program.constraints, sizeof *constraints * program.m);
    constraints[index].g =
        function_new(arena, expr_subtract(arena, constraints[index].g.expr, expr_rational(arena, numbers)));
    program.constraints = constraints;
    return program;
}

bool quantity_program(Arena *arena, const Problem *problem, Quantity quantity, double t, Program *program)
{
    if (!quantity.is_parameter) {
        *program = with_bound(arena, problem, quantity.index, t);
        return true;
    }
    g_auto(Diagnostic) ignored = {0};
    g_autofree char *text = quantity_edit(problem, quantity, t);
    Problem *other = text ? problem_read(text, &ignored) : NULL;
    if (!other)
        return false;
    arena_own(arena, other, (GDestroyNotify)problem_unref);
    *program = program_of(arena, other);
    return other->n == problem->n && other->m == problem->m;
}
