/* Names and expressions as mathematical markup. The results are static or in the notation's arena. */
#pragma once

#include "report/notation.h"

/* Returns x₁ for "x1". */
const char *show_name(const Notation *notation, const char *name);
/* Returns whether the variables are x₁ … xₙ, in that order. */
bool variables_are_numbered(const Problem *problem);
/* Returns x if the variables are x₁ … xₙ, f if they are the forces of a truss, and otherwise their list. */
const char *show_point_name(const Notation *notation);
/* Returns the name of the user's objective, or a letter for it. For a max it is never f, which is what the
 * methods minimise. */
const char *show_objective_name(const Notation *notation);
const char *show_expr(const Notation *notation, const Expr *expr);
const char *show_quadratic(const Notation *notation, const Quadratic *q);
const char *show_relation(Relation relation);
const char *show_constraint(const Notation *notation, const Constraint *constraint);
/* Returns a function such as the g of g ≤ 0, simplified if it is linear. */
const char *show_function(const Notation *notation, const Function *function);
/* Returns c₂t² + c₁t + c₀. The coefficient of power k has index k. */
const char *show_polynomial(const Notation *notation, const double *coefficients, int degree,
                            const char *variable);
/* Returns c₀ + c₁u + c₂u². */
const char *show_rising_polynomial(const Notation *notation, const double *coefficients, int degree,
                                   const char *variable);

/* Adds a term to a sum. The coefficient is markup, and the factor may be "". */
void sum_append(GString *sum, const char *coefficient, const char *factor);
/* Returns the text of the sum, or "0" if it is empty. */
const char *sum_finish(const GString *sum);
