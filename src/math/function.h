/* An expression made ready for use: compiled, expanded if it is quadratic, and with its proven curvature. */
#pragma once

#include "math/curvature.h"
#include "math/tape.h"

typedef struct {
    const Expr *expr;
    const Tape *tape;
    const Quadratic *quadratic; /* It is NULL unless the degree is at most 2. */
    Curvature curvature;
} Function;

Function function_new(Arena *arena, const Expr *expr);
/* Returns a function for evaluation only: nothing is expanded or proven. */
Function function_compiled(Arena *arena, const Expr *expr);
/* These are the two halves of function_new, for a caller that checks the size before it pays for the proof.
 */
Function function_expanded(Arena *arena, const Expr *expr);
void function_prove_curvature(Function *function);

static inline bool function_is_linear(const Function *function)
{
    return function->quadratic && function->quadratic->degree <= 1;
}

static inline double function_value(const Function *function, const double *x)
{
    return tape_value(function->tape, x);
}
