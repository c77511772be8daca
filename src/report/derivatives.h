/* Gradients and Hessians as formulas, which a worked solution gives before any numbers. */
#pragma once

#include "report/notation.h"
#include "report/section.h"

/* Returns a partial derivative as markup in the notation's arena, or NULL if it has no readable formula. */
const char *show_derivative(const Notation *notation, const Expr *expr, int variable);
/* Adds ∇f, the Hessian and each ∇gᵢ, as far as they are short enough to be read. */
void add_derivatives(Section *section, const Notation *notation);
