/* The number t that the optimal value is drawn against: a parameter, or a right-hand side. */
#pragma once

#include "solver/program.h"

/* Returns the quantity that the text names; or else the first parameter, or the first constraint that is no
 * sign condition. A right-hand side that is a parameter is returned as that parameter. */
Quantity quantity_of(const Problem *problem);
double quantity_value(const Problem *problem, Quantity quantity);
/* Returns 1 or −1, by which a constraint's g rises when its right-hand side rises by 1. */
int quantity_bound_rate(const Problem *problem, int constraint);
bool quantity_is_editable(const Problem *problem, Quantity quantity);
/* Returns the text with the quantity set to t, for the caller to free; or NULL if it is not editable. */
char *quantity_edit(const Problem *problem, Quantity quantity, double t);
/* Sets the program for the value t, in the arena. Returns false if the problem cannot be read with that
 * value, or then has another size. */
bool quantity_program(Arena *arena, const Problem *problem, Quantity quantity, double t, Program *program);

static inline bool quantities_are_equal(Quantity a, Quantity b)
{
    return a.is_parameter == b.is_parameter && a.index == b.index;
}
