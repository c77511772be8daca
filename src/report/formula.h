/* Names and expressions as mathematical markup. */
#pragma once

#include "report/notation.h"

/* x₁ for "x1". */
const char *show_name(const Notation *notation, const char *name);
/* The user's objective: its name, or a letter. For a max it is never f, which is what the methods minimise.
 */
const char *show_objective_name(const Notation *notation);
const char *show_expr(const Notation *notation, const Expr *expr);
const char *show_quadratic(const Notation *notation, const Quadratic *q);
const char *show_constraint(const Notation *notation, const Constraint *constraint);
/* The g of g ≤ 0. */
const char *show_function(const Notation *notation, const Function *function);
/* c₂t² + c₁t + c₀ */
const char *show_polynomial(const Notation *notation, const double *coefficients, int degree,
                            const char *variable);
/* c₀ + c₁u + c₂u² */
const char *show_rising_polynomial(const Notation *notation, const double *coefficients, int degree,
                                   const char *variable);

/* Adds a term to a sum. The coefficient is markup, and the factor may be "". */
void sum_append(GString *sum, const char *coefficient, const char *factor);
/* "0" for an empty one. */
const char *sum_finish(const GString *sum);
