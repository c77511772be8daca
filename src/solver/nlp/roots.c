#include "solver/nlp/roots.h"

#include "solver/tolerances.h"

#include <math.h>

enum { MAX_FUNCTION_SIZE = 5000 };

/* An operand counts as crossing 0, and not just touching it, if its gradient is this many times its value's
 * root. */
static const double CROSSING_SLOPE = 100;

typedef struct {
    Arena *arena;
    int n;
    const double *x;
    double margin;
    double epsilon;       /* If it is positive, distances are smoothed. Otherwise vanishing roots become 0. */
    GPtrArray *equations; /* These keep the vanishing roots at 0. */
    VanishingRoots found;
} RootWalk;

/* Returns NaN for what is no root. */
static double exponent_of(const Expr *expr)
{
    if (expr->op == OP_SQRT)
        return 0.5;
    double p = expr->op == OP_POWER && expr->b->constant ? expr->b->value : NAN;
    return p > 0 && p < 2 && p != 1 ? p : NAN;
}

/* A quadratic that is never negative is 0 only where its gradient is. */
static void add_gradient_equations(RootWalk *walk, const Quadratic *q)
{
    Arena *arena = walk->arena;
    for (int j = 0; j < walk->n; j++) {
        GPtrArray *terms = arena_pointers(arena);
        for (const Term *term = q->terms; term < q->terms + q->count; term++) {
            const Expr *c = expr_rational(arena, term->coefficient);
            if (term->i == j)
                g_ptr_array_add(
                    terms, (void *)expr_binary(arena, OP_MULTIPLY, c, expr_variable(arena, "x", term->j)));
            if (term->j == j && term->i != NO_VARIABLE)
                c = expr_binary(arena, OP_MULTIPLY, c, expr_variable(arena, "x", term->i));
            if (term->j == j)
                g_ptr_array_add(terms, (void *)c);
        }
        if (terms->len > 0)
            g_ptr_array_add(walk->equations, (void *)expr_sum(arena, terms));
    }
}

/* √(1 + x²) is a distance too, but is smooth everywhere. */
static bool can_vanish(Arena *arena, const Expr *square)
{
    const Expr *lowered = expr_subtract(arena, square, expr_real(arena, STALLED_TOLERANCE));
    const Quadratic *q = quadratic_of(arena, lowered);
    return !q || !quadratic_is_nonnegative(q);
}

/* Returns what replaces the root, or NULL if it stays. */
static const Expr *replacement(RootWalk *walk, const Expr *root)
{
    Arena *arena = walk->arena;
    double *gradient = vector_new(arena, walk->n);
    double value = walk->x ? tape_gradient(tape_compile(arena, root->a), walk->x, walk->n, gradient) : 0;
    if (!(fabs(value) <= walk->margin))
        return NULL;
    const Quadratic *q = quadratic_of(arena, root->a);
    bool is_distance = q && q->degree == 2 && quadratic_is_nonnegative(q);
    bool crosses =
        (q && q->degree == 1) || vector_max_norm(gradient, walk->n) > CROSSING_SLOPE * sqrt(fabs(value));
    walk->found.any = true;
    walk->found.has_distance |= is_distance && (walk->x || can_vanish(arena, root->a));
    walk->found.has_corner |= !is_distance && exponent_of(root) < 1;
    walk->found.has_infinite_slope |= !is_distance && crosses && exponent_of(root) < 1;
    if (walk->epsilon > 0) {
        const Expr *raised =
            expr_binary(arena, OP_ADD, root->a, expr_real(arena, walk->epsilon * walk->epsilon));
        return is_distance ? expr_binary(arena, root->op, raised, root->b) : NULL;
    }
    if (is_distance)
        add_gradient_equations(walk, q);
    else
        g_ptr_array_add(walk->equations, (void *)root->a);
    return expr_whole(arena, 0);
}

static const Expr *walked(RootWalk *walk, const Expr *expr)
{
    if (expr->constant || expr->op == OP_VARIABLE)
        return expr;
    if (walk->x && (expr->op == OP_ASIN || expr->op == OP_ACOS || expr->op == OP_ACOSH)) {
        double operand = tape_value(tape_compile(walk->arena, expr->a), walk->x);
        walk->found.has_infinite_slope |= operator_distance_to_kink(expr->op, operand, 0) <= walk->margin;
    }
    const Expr *other = isnan(exponent_of(expr)) ? NULL : replacement(walk, expr);
    if (other)
        return other;
    const Expr *a = walked(walk, expr->a), *b = expr->b ? walked(walk, expr->b) : NULL;
    return a == expr->a && b == expr->b ? expr : expr_binary(walk->arena, expr->op, a, b);
}

static const Expr *walked_function(RootWalk *walk, const Function *function)
{
    if (!walk->equations)
        walk->equations = arena_pointers(walk->arena);
    return function->quadratic || function->expr->size > MAX_FUNCTION_SIZE ? function->expr
                                                                           : walked(walk, function->expr);
}

VanishingRoots vanishing_roots(const Function *function, int n, const double *x, double margin)
{
    g_autoptr(Arena) arena = arena_new();
    RootWalk walk = {.arena = arena, .n = n, .x = x, .margin = margin};
    walked_function(&walk, function);
    return walk.found;
}

VanishingRoots program_vanishing_roots(const Program *program, const double *x, double margin)
{
    g_autoptr(Arena) arena = arena_new();
    RootWalk walk = {.arena = arena, .n = program->n, .x = x, .margin = margin};
    for (int i = -1; i < program->m; i++)
        walked_function(&walk, i < 0 ? &program->f : &program->constraints[i].g);
    return walk.found;
}

static Program walked_program(RootWalk *walk, const Program *program)
{
    Program result = *program;
    walk->equations = arena_pointers(walk->arena);
    ProgramConstraint *constraints =
        arena_copy(walk->arena, program->constraints, sizeof(ProgramConstraint) * program->m);
    result.constraints = constraints;
    for (int i = -1; i < program->m; i++) {
        Function *function = i < 0 ? &result.f : &constraints[i].g;
        const Expr *expr = walked_function(walk, function);
        if (expr != function->expr)
            *function = function_new(walk->arena, expr);
    }
    for (guint k = 0; k < walk->equations->len; k++)
        result = program_with(walk->arena, &result, walk->equations->pdata[k], true);
    return result;
}

Program program_on_roots(Arena *arena, const Program *program, const double *x, double margin)
{
    return walked_program(&(RootWalk){.arena = arena, .n = program->n, .x = x, .margin = margin}, program);
}

Program program_smoothed(Arena *arena, const Program *program, double epsilon)
{
    return walked_program(&(RootWalk){.arena = arena, .n = program->n, .epsilon = epsilon}, program);
}
