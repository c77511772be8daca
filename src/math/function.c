#include "math/function.h"

Function function_compiled(Arena *arena, const Expr *expr)
{
    return (Function){.expr = expr, .tape = tape_compile(arena, expr)};
}

Function function_expanded(Arena *arena, const Expr *expr)
{
    Function function = function_compiled(arena, expr);
    function.quadratic = quadratic_of(arena, expr);
    return function;
}

void function_prove_curvature(Function *function)
{
    function->curvature = function->quadratic ? quadratic_curvature(function->quadratic)
                                              : curvature_within(function->expr, NULL);
}

Function function_new(Arena *arena, const Expr *expr)
{
    Function function = function_expanded(arena, expr);
    function_prove_curvature(&function);
    return function;
}
